package engine

import (
	"errors"
	"fmt"
	"slices"

	"turing/internal/english"
	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

// How much of a long report is shown.
const (
	groupsShown = 12
	namesShown  = 4
)

// waiters are processes of which a report would say the same.
type waiters struct {
	processes []*runtime.Process
	status    string
	stack     []stackEntry
}

// describeWaiters makes a diagnostic that says where each process is, and what it is doing there.
func describeWaiters(message string, all []runtime.Status, describe func(runtime.Status) string) source.Diagnostic {
	var groups []*waiters
	others := 0
	for _, blocked := range all {
		status, stack := describe(blocked), stackOf(blocked.Process)
		i := slices.IndexFunc(groups, func(g *waiters) bool {
			return g.status == status && slices.Equal(g.stack, stack)
		})
		switch {
		case i >= 0:
			groups[i].processes = append(groups[i].processes, blocked.Process)
		case len(groups) < groupsShown && len(stack) > 0:
			groups = append(groups, &waiters{[]*runtime.Process{blocked.Process}, status, stack})
		default:
			others++
		}
	}
	d := source.Diagnostic{Severity: source.RuntimeError, Message: message}
	for _, g := range groups {
		stack := g.stack
		if stack[0].at == stack[0].at.routine.entry && len(stack) > 1 {
			stack = stack[1:] // it has not got in, so its place is the call
		}
		d.Notes = append(d.Notes, source.Note{Span: stack[0].at.span, Message: subject(g.processes) + g.status})
		d.Notes = append(d.Notes, callNotes(stack)...)
	}
	if len(d.Notes) > 0 {
		d.Span, d.Notes[0].Span = d.Notes[0].Span, source.Span{}
	}
	if others > 0 {
		d.Notes = append(d.Notes, source.Note{Message: fmt.Sprintf("%d more processes are blocked", others)})
	}
	return d
}

func reportDeadlock(e *runtime.DeadlockError) *RunError {
	d := describeWaiters(e.Summary(), e.Blocked, runtime.Status.Quoted)
	if cycle := e.DescribeCycle(); cycle != "" {
		d.Notes = append(d.Notes, source.Note{Message: "the cycle: " + cycle})
	}
	return &RunError{Fault: Deadlock, Diagnostic: d, cause: e}
}

const othersGoOn = "; the others go on"

// ReportCycle is how the kernel tells of a deadlock that p has just completed, beside processes that go on.
func (p *process) ReportCycle(e *runtime.DeadlockError) {
	if p.warned == nil {
		return
	}
	warning := reportDeadlock(e).Diagnostic
	warning.Severity = source.Warning
	warning.Message += othersGoOn
	p.env.BeforeSleep() // so that the output so far comes first
	p.warned(warning)
}

// ReportEndless implements probe.Searchable.
func (m *machine) ReportEndless(fault *probe.Endless) error {
	var statuses []runtime.Status
	for _, p := range fault.Processes {
		statuses = append(statuses, m.kernel.StatusOf(p))
	}
	if fault.Verdict == probe.Deadlock {
		blocked := slices.DeleteFunc(statuses, func(s runtime.Status) bool { return fault.Looping[s.Process] })
		report := reportDeadlock(&runtime.DeadlockError{Time: m.kernel.Now(), Blocked: blocked,
			Cycle: cycleIn(blocked)})
		report.Diagnostic.Message += othersGoOn
		report.cause = errors.Join(report.cause, fault)
		return report
	}
	if fault.TimeStands {
		statuses = append(statuses, m.concernedWithTime(fault)...)
	}
	message, help := explainEndless(fault)
	d := describeWaiters(message, statuses, func(s runtime.Status) string {
		switch {
		case fault.Looping[s.Process]:
			return "going round a loop here"
		case s.State == runtime.Ready || s.State == runtime.Running:
			return "still running"
		}
		return s.Quoted()
	})
	d.Help = help
	return &RunError{Fault: Exception, Diagnostic: d, cause: fault}
}

// concernedWithTime lists the other processes that keep the time from moving, or that wait for it to.
func (m *machine) concernedWithTime(fault *probe.Endless) []runtime.Status {
	var running, timed []runtime.Status
	for _, p := range m.kernel.Processes() {
		switch s := m.kernel.StatusOf(p); {
		case slices.Contains(fault.Processes, p):
		case s.Timed && s.Until > m.kernel.Now():
			timed = append(timed, s)
		case s.State == runtime.Ready || s.State == runtime.Running:
			running = append(running, s)
		}
	}
	return append(running, timed...)
}

func explainEndless(fault *probe.Endless) (message, help string) {
	looping := slices.DeleteFunc(slices.Clone(fault.Processes), func(p *runtime.Process) bool {
		return !fault.Looping[p]
	})
	switch {
	case fault.TimeStands:
		return "hang: an event is to come, but simulated time can never move",
			"time moves only when no process can run or is in a `delay`; let each loop `pause` or `wait`"
	case fault.Verdict == probe.Hang && len(looping) == 1:
		return "hang: " + names(looping) + " can never leave its loop", ""
	case fault.Verdict == probe.Hang:
		return "hang: " + names(looping) + " can never leave their loops", ""
	case fault.Verdict == probe.Starvation:
		return "starvation: " + names(fault.Processes) + " can wait for ever, while others get on", ""
	}
	return "livelock: every process can wait for ever, though not all are blocked", ""
}

// cycleIn finds processes of which each waits for what the next holds, and the last for the first.
func cycleIn(blocked []runtime.Status) []*runtime.Process {
	awaited := map[*runtime.Process]*runtime.Process{}
	for _, s := range blocked {
		for _, h := range s.Holders {
			isBlocked := func(other runtime.Status) bool { return other.Process == h.Process }
			if !s.Abandoned && slices.ContainsFunc(blocked, isBlocked) {
				awaited[s.Process] = h.Process
			}
		}
	}
	for _, s := range blocked {
		var chain []*runtime.Process
		for p := s.Process; p != nil && !slices.Contains(chain, p); p = awaited[p] {
			if chain = append(chain, p); awaited[p] == s.Process {
				return chain
			}
		}
	}
	return nil
}

// names lists some processes: "a, b and c".
func names(processes []*runtime.Process) string {
	return english.List(processes, namesShown, (*runtime.Process).Name)
}

// subject begins a sentence about some processes: "a and b are ".
func subject(processes []*runtime.Process) string {
	if len(processes) > 1 {
		return names(processes) + " are "
	}
	return names(processes) + " is "
}
