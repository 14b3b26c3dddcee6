package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"turing/internal/english"
	"turing/parser"
	"turing/runtime"
	"turing/source"
)

// How much of a long listing is shown.
const (
	maxRows  = 200
	maxNames = 8
)

func (r *repl) listProcesses(string) {
	kernel, processes := r.machine.Kernel(), r.others()
	var text strings.Builder
	fmt.Fprintf(&text, "time %d, %s\n", r.now(), english.CountOrNo(len(processes), "process"))
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, p := range processes[:min(len(processes), maxRows)] {
		state := kernel.Describe(p)
		if locks := p.Locks(); len(locks) > 0 {
			state += "; has locked " + joined(locks, runtime.LockName.String)
		}
		if _, isInterrupt := p.Device(); !isInterrupt && p.Priority() != runtime.DefaultPriority {
			state += fmt.Sprintf("; priority %d", p.Priority())
		}
		if at := r.machine.Where(p); at.File != nil {
			state += fmt.Sprintf(" (%s:%d)", at.File.Name, at.Line())
		}
		fmt.Fprintf(table, "%3d\t%s\t%s\n", p.ID(), p.Name(), state)
	}
	_ = table.Flush() // into memory
	if len(processes) > maxRows {
		fmt.Fprintf(&text, "and %d more\n", len(processes)-maxRows)
	}
	if locks := kernel.Processes()[0].Locks(); len(locks) > 0 {
		fmt.Fprintf(&text, "main has locked %s\n", joined(locks, runtime.LockName.String))
	}
	r.say("%s", strings.TrimSuffix(text.String(), "\n"))
}

func (r *repl) listMonitors(string) {
	monitors := r.machine.Kernel().Monitors()
	latest := map[string]*runtime.Monitor{}
	for _, m := range monitors {
		latest[m.Name()] = m
	}
	// One whose name has been declared again matters only while it is in use.
	monitors = slices.DeleteFunc(monitors, func(m *runtime.Monitor) bool {
		return latest[m.Name()] != m && (m.Holder() == nil || m.Abandoned()) && len(m.Entrants())+len(m.Awaited()) == 0
	})
	var lines []string
	for _, m := range monitors[:min(len(monitors), maxRows)] {
		name := m.Name()
		if latest[name] != m {
			name += " (declared earlier)"
		}
		lines = append(lines, name+": "+occupancy(m))
		if entrants := m.Entrants(); len(entrants) > 0 {
			lines = append(lines, "  waiting to enter: "+joined(entrants, (*runtime.Process).Name))
		}
		for _, c := range m.Awaited() {
			lines = append(lines, "  waiting on "+c.Name()+": "+joined(c.Waiters(), (*runtime.Process).Name))
		}
	}
	if len(monitors) > maxRows {
		lines = append(lines, fmt.Sprintf("and %d more", len(monitors)-maxRows))
	} else if len(monitors) == 0 {
		lines = append(lines, "no monitors")
	}
	r.say("%s", strings.Join(lines, "\n"))
}

func occupancy(m *runtime.Monitor) string {
	switch {
	case m.Abandoned():
		return "left locked by an exception in " + m.Holder().Name()
	case m.Holder() != nil:
		return "held by " + m.Holder().Name()
	}
	return "free"
}

func joined[T any](items []T, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), maxNames)] {
		names = append(names, name(item))
	}
	if len(items) > maxNames {
		names = append(names, fmt.Sprintf("and %d more", len(items)-maxNames))
	}
	return strings.Join(names, ", ")
}

// subjectOf begins a sentence about some processes.
func subjectOf(processes []*runtime.Process) string {
	switch len(processes) {
	case 1:
		return processes[0].Name() + " is"
	case 2:
		return processes[0].Name() + " and " + processes[1].Name() + " are"
	}
	return fmt.Sprintf("%d processes are", len(processes))
}

// listVariables shows each value as an entry of its name alone would.
func (r *repl) listVariables(string) {
	variables := r.checker.Variables()
	if len(variables) == 0 {
		r.say("no variables")
	}
	r.endOutput(false)
	for _, v := range variables[:min(len(variables), maxRows)] {
		r.write(v.Kind + " " + v.Text + " : " + v.Type)
		tree, _, _ := parser.ParseEntry(&source.File{Text: v.Text + "\n"}, nil)
		program, _, _ := r.checker.Check(tree)
		if program == nil {
			r.write("\n")
			continue
		}
		r.write(" := ")
		outcome, _ := r.machine.Run(context.Background(), program)
		r.endOutput(false)
		r.reportFailures(outcome.Failures)
		r.reportFailure(outcome.Err)
	}
	if len(variables) > maxRows {
		r.say("and %d more", len(variables)-maxRows)
	}
}
