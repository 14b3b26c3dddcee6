package repl

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"turing/cmd/internal/manual"
	"turing/internal/probe"
	"turing/internal/types"
	"turing/parser"
	"turing/runtime"
	"turing/source"
)

// A command is a line that starts with a colon.
type command struct {
	name     string
	argument string // as the help shows it; in brackets if it may be left out
	example  string // of the argument
	summary  string
	do       func(r *repl, argument string)
}

func commands() []command {
	return []command{
		{":ps", "", "", "show each process and what it waits for", (*repl).listProcesses},
		{":monitors", "", "", "show each monitor, its holder and its queues", (*repl).listMonitors},
		{":advance", "N", "10", "let N units of simulated time pass", (*repl).advance},
		{":run", "", "", "let processes, time and input run on, as in a program", (*repl).runOn},
		{":interrupt", "N", "2", "raise an interrupt from device N", (*repl).interrupt},
		{":kill", "N", "1", "end the process that :ps numbers N", (*repl).kill},
		{":type", "EXPR", "1 / 2", "show the type of an expression, or what a name stands for", (*repl).showType},
		{":vars", "", "", "show each variable and constant, with its type and value", (*repl).listVariables},
		{":edit", "", "", "open the last entry in your editor, and run what you save", (*repl).editEntry},
		{":load", "FILE", "buffer.t", "run a program, and keep its declarations and processes", (*repl).load},
		{":reset", "", "", "forget every declaration and process", (*repl).reset},
		{":help", "[NAME]", "", "show this, or explain a routine, module or keyword", (*repl).help},
		{":quit", "", "", "leave; so does Ctrl-D", func(r *repl, _ string) { r.done = true }},
	}
}

// commandsFor gives the commands that a name could be short for.
func commandsFor(name string) []command {
	name = strings.ToLower(name)
	return slices.DeleteFunc(commands(), func(c command) bool { return !strings.HasPrefix(c.name, name) })
}

func splitCommand(text string) (name, argument string) {
	text = strings.TrimSpace(text)
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// isCommand tells a command from Turing. Within an entry, where a line may well
// start with a colon, only a command's full name counts.
func isCommand(text string, withinEntry bool) bool {
	name, _ := splitCommand(text)
	if !strings.HasPrefix(name, ":") {
		return false
	}
	if withinEntry {
		return slices.ContainsFunc(commands(), func(c command) bool { return c.name == name })
	}
	return !strings.HasPrefix(name, ":=")
}

func (r *repl) command(text string) {
	name, argument := splitCommand(text)
	if name == ":?" {
		name = ":help"
	}
	switch found := commandsFor(name); {
	case len(found) == 0 || name == ":":
		help := ":help lists the commands"
		if similar := commandsFor(name[:min(len(name), 3)]); len(similar) == 1 {
			help = "did you mean " + similar[0].name + "? " + help
		} else if strings.EqualFold(name, ":exit") {
			help = "to leave, use :quit or Ctrl-D"
		}
		r.fail(fmt.Sprintf("there is no command `%s`", name), help)
	case len(found) > 1:
		r.fail(fmt.Sprintf("`%s` could be %s or %s", name, found[0].name, found[1].name), "")
	case found[0].argument == "" && !isEmpty(argument):
		r.fail(fmt.Sprintf("%s takes no argument, but was given `%s`", found[0].name, argument), "")
	case found[0].example != "" && argument == "":
		c := found[0]
		help := fmt.Sprintf("for example, %s %s", c.name, c.example)
		r.fail(fmt.Sprintf("%s needs an argument: %[1]s %s", c.name, c.argument), help)
	default:
		found[0].do(r, argument)
	}
}

// number reads an argument that is a whole number, or reports that it is not.
func (r *repl) number(argument, what string) (n int64, ok bool) {
	digits, _, _ := strings.Cut(argument, "%")
	n, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
	if err != nil || n < 0 || n > types.MaxInt {
		const format = "expected %s, a whole number from 0 to %d, but found `%s`"
		r.fail(fmt.Sprintf(format, what, types.MaxInt, argument), "")
		return 0, false
	}
	return n, true
}

func (r *repl) advance(argument string) {
	if units, ok := r.number(argument, "the units of time"); ok {
		r.advanceBy(units)
		r.sayTime()
	}
}

func (r *repl) runOn(string) {
	before := r.now()
	r.execute(before, func(ctx context.Context) probe.Outcome {
		processes := r.machine.Processes()
		processes.RunsOn = true
		defer func() { processes.RunsOn = false }()
		return r.machine.Advance(ctx, 0)
	})
	if r.now() != before {
		r.sayTime()
	}
	left := r.others(runtime.Waiting, runtime.Entering, runtime.Signalling, runtime.Awakened, runtime.Locking)
	if len(left) > 0 {
		r.note("%s blocked (see :ps)", subjectOf(left))
	}
}

func (r *repl) sayTime() {
	if r.interactive {
		r.say("time %d", r.now())
	}
}

func (r *repl) interrupt(argument string) {
	device, ok := r.number(argument, "a device")
	if !ok {
		return
	}
	if err := r.machine.Kernel().Raise(device); err != nil {
		help := fmt.Sprintf("an interrupt procedure is declared in a monitor, as `procedure name : %d`", device)
		r.fail(err.Error(), help)
		return
	}
	r.advanceBy(0)
}

func (r *repl) kill(argument string) {
	id, ok := r.number(argument, "the number of a process")
	if !ok {
		return
	}
	processes := r.others()
	i := slices.IndexFunc(processes, func(p *runtime.Process) bool { return int64(p.ID()) == id })
	if i < 0 {
		r.fail(fmt.Sprintf("there is no process %d to end", id), ":ps shows the numbers")
		return
	}
	r.machine.Processes().Kill(processes[i])
	r.advanceBy(0)
}

func (r *repl) showType(argument string) {
	file := source.NewFile(":type", []byte(argument+"\n"))
	tree, diagnostics, incomplete := parser.ParseEntry(file, nil, r.imports...)
	if incomplete {
		whole := source.Span{File: file, End: int32(len(argument))}
		r.report(source.Diagnostic{Span: whole, Message: "this expression is unfinished"})
		return
	}
	var spelled string
	if !source.HasErrors(diagnostics) {
		spelled, diagnostics = r.checker.TypeOf(tree)
	}
	r.report(diagnostics...)
	if !source.HasErrors(diagnostics) {
		r.say("%s", spelled)
	}
}

func (r *repl) load(argument string) { r.loadFile(pathOf(argument)) }

// pathOf does for a file's name what a shell would have done.
func pathOf(argument string) string {
	if last := len(argument) - 1; last > 0 && argument[0] == argument[last] && strings.ContainsAny(argument[:1], `"'`) {
		argument = argument[1:last]
	}
	if rest, ok := strings.CutPrefix(argument, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home + string(filepath.Separator) + rest
		}
	}
	return argument
}

func (r *repl) loadFile(path string) {
	r.sources.expire()
	file, err := r.sources.Load(nil, path)
	if err != nil {
		var again error
		if file, again = r.sources.Load(nil, path+".t"); again != nil {
			r.fail(err.Error(), "")
			return
		}
	}
	tree, diagnostics := parser.Parse(file, r.sources)
	r.report(diagnostics...)
	if !source.HasErrors(diagnostics) {
		program, findings, _ := r.checker.Check(tree)
		r.report(findings...)
		r.run(tree, program, true)
	}
}

func (r *repl) reset(string) {
	r.endOutput(false)
	r.handleWriteError(r.machine.Close())
	r.closeWindow()
	r.start()
	if r.interactive {
		r.say("All declarations and processes are gone.")
	}
}

func (r *repl) help(name string) {
	if !isEmpty(name) {
		r.explain(name)
		return
	}
	var table strings.Builder
	for _, c := range commands() {
		fmt.Fprintf(&table, "  %-14s %s\n", c.name+" "+c.argument, c.summary)
	}
	r.say(`Enter a declaration or a statement, or an expression to see its value.
Forked processes live on, and run after each entry until they are blocked.

%s
Tab completes, Up and Ctrl-R recall, and Ctrl-C cancels a line or running code.`, &table)
}

// explain looks for a name among the commands, the session's own names, and then in the manual.
func (r *repl) explain(name string) {
	if found := commandsFor(name); len(found) == 1 {
		r.say("%s: %s", strings.TrimSpace(found[0].name+" "+found[0].argument), found[0].summary)
		return
	}
	if _, declared, _ := r.checker.Complete(name); manual.Find(name) == nil && slices.Contains(declared, name) {
		r.showType(name)
	} else if text, err := manual.Explain(name); err != nil {
		r.fail(err.Error(), "")
	} else {
		r.say("%s", strings.TrimSuffix(text, "\n"))
	}
}
