// Turing runs, checks, explores and tests programs in the Turing language.
//
// This package is only the command line: flags, exit statuses and what goes to
// which stream. Each subcommand has a file.
package main

import (
	"context"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// status is the exit status.
type status int

const (
	success     status = 0
	failed      status = 1 // a run-time error, a race, a fault found, a failed test
	rejected    status = 2 // before running
	deadlocked  status = 3
	limited     status = 4
	interrupted status = 130
)

// command is a subcommand whose flags have been parsed. Its context ends when a signal asks it to stop.
type command interface {
	execute(ctx context.Context) status
}

type commandLine struct {
	Repl    replCommand    `cmd:"" help:"Enter Turing at a prompt. This is the default."`
	Run     runCommand     `cmd:"" help:"Run a program."`
	Check   checkCommand   `cmd:"" help:"Report a program's errors without running it."`
	Explore exploreCommand `cmd:"" help:"Run a program under every schedule, and tell the story of any fault."`
	Test    testCommand    `cmd:"" help:"Run programs, and compare their output with what is expected."`
	Mark    markCommand    `cmd:"" help:"Mark a class: run each student's program on every case."`
	Fmt     fmtCommand     `cmd:"" help:"Lay out programs in the style of the manual."`
	Doc     docCommand     `cmd:"" help:"Explain a routine, module or keyword, with an example."`
	Lsp     lspCommand     `cmd:"" help:"Serve an editor, by the Language Server Protocol."`
	Version versionCommand `cmd:"" help:"Print the version."`
}

const description = `Turing runs programs in the Turing language, with its processes and monitors.

Examples:

	turing                        the REPL
	turing hello.t                run a program
	turing explore buffer.t       search its schedules for a fault
	turing test homework          compare each program's output with its .out file
	turing mark cases class       mark each student's program on every case

Exit status: 0 success; 1 run-time error, race, fault or failed test; 2 rejected before running; 3 deadlock;
4 a limit; 130 interrupted.`

func main() {
	reserveStack(0)
	os.Exit(int(dispatch(os.Args[1:])))
}

func dispatch(args []string) status {
	if meant := misspeltCommand(args); meant != "" {
		return refuse("there is no command or file \"%s\"; did you mean `turing %s`?", args[0], meant)
	}
	// Building the parser for flags would be a good part of a short run's time.
	if file, rest, ok := plainRun(args); ok {
		return executeUntilSignal(&runCommand{File: file, Args: rest})
	}
	parser := kong.Must(&commandLine{}, kong.Name("turing"), kong.Description(description), kong.Help(printHelp),
		kong.ConfigureHelp(kong.HelpOptions{NoExpandSubcommands: true}),
		kong.Vars{"interruptHelp": interruptHelp, "traceHelp": traceHelp, "listenHelp": listenHelp},
		kong.KindMapper(reflect.String, kong.MapperFunc(decodeString)))
	args = withCommand(args)
	parsed, err := parser.Parse(args)
	if err != nil {
		return refuseUsage(args[0], err)
	}
	return executeUntilSignal(parsed.Selected().Target.Addr().Interface().(command))
}

// decodeString keeps every byte of an argument. Kong's own way passes through JSON, which mends what is not UTF-8.
func decodeString(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err == nil {
		target.SetString(token.String())
	}
	return err
}

var commandNames = [...]string{
	"repl", "run", "check", "explore", "test", "mark", "fmt", "doc", "lsp", "version", "help",
}

// withCommand supplies the subcommand that may be left out.
func withCommand(args []string) []string {
	switch {
	case len(args) == 0:
		return []string{"repl"}
	case isProgramOfEarlierRelease(args[0]):
		return append([]string{"run"}, args...)
	case args[0] == "help":
		return append(args[1:], "--help")
	case args[0] == "--version" || args[0] == "-v":
		return []string{"version"}
	case args[0] == "-h" || args[0] == "--help" || slices.Contains(commandNames[:], args[0]):
		return args
	}
	return append([]string{"run"}, args...)
}

// isProgramOfEarlierRelease keeps `turing mark` running a file called mark, as it did before that was a command.
func isProgramOfEarlierRelease(word string) bool {
	if !slices.Contains([]string{"mark", "fmt", "doc", "lsp"}, word) {
		return false
	}
	info, err := os.Stat(word)
	return err == nil && info.Mode().IsRegular()
}

// plainRun recognises a run with no flags.
func plainRun(args []string) (file string, rest []string, ok bool) {
	if args = withCommand(args); len(args) < 2 || args[0] != "run" || strings.HasPrefix(args[1], "-") {
		return "", nil, false
	}
	return args[1], args[2:], true
}

// refuse reports bad usage.
func refuse(format string, args ...any) status {
	fmt.Fprintf(os.Stderr, "turing: error: "+format+"\n", args...)
	return rejected
}
