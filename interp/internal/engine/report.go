package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/types"
	"turing/internal/units"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
	"turing/interp/internal/race"
	"turing/runtime"
	"turing/source"
)

// How much of a long report is shown.
const (
	innerCallsShown = 6
	outerCallsShown = 2
)

// report turns the kernel's verdict into a *RunError. The stacks must still be intact.
func (m *machine) report(err error) error {
	if err == nil || errors.Is(err, runtime.ErrStopped) {
		return err
	}
	if e, ok := errors.AsType[*exception](err); ok {
		failed, _ := errors.AsType[*runtime.ProcessError](err)
		return m.reportException(e, failed.Process)
	}
	if e, ok := errors.AsType[*runtime.DeadlockError](err); ok {
		return reportDeadlock(e)
	}
	if e, ok := errors.AsType[*runtime.StepLimitError](err); ok {
		message := fmt.Sprintf("the program was stopped at its limit of %d steps", e.Limit)
		return m.reportStop(Limit, e.Process, message, nil)
	}
	if e, ok := errors.AsType[*runtime.CancelledError](err); ok {
		fault, message := describeFatal(e.Cause)
		return m.reportStop(fault, e.Process, message, e.Cause)
	}
	if e, ok := errors.AsType[*runtime.Crash](err); ok {
		return &RunError{Fault: Exception, Code: int(excp.SystemError), cause: err, Diagnostic: source.Diagnostic{
			Severity: source.RuntimeError,
			Message:  "internal error, which is a fault of turing and not of the program: " + e.Value,
			Notes:    []source.Note{{Message: strings.Join(strings.Fields(e.Stack), " ")}},
		}}
	}
	fault, message := describeFatal(err)
	return m.reportStop(fault, nil, message, err)
}

// describeFatal classifies an error that no handler may catch.
func describeFatal(err error) (Fault, string) {
	switch _, tooMuch := errors.AsType[*library.OutputLimitError](err); {
	case errors.Is(err, context.DeadlineExceeded):
		return Limit, "the program was stopped at its time limit"
	case errors.Is(err, context.Canceled):
		return Cancelled, "the program was interrupted"
	case tooMuch:
		return Limit, err.Error()
	}
	return Exception, err.Error()
}

func (m *machine) reportStop(fault Fault, p *runtime.Process, message string, cause error) *RunError {
	d := source.Diagnostic{Severity: source.RuntimeError, Message: message}
	if p != nil {
		if stack := stackOf(p); len(stack) > 0 {
			d.Span, d.Notes = stack[0].at.span, append(callNotes(stack), processNotes(p)...)
		}
	}
	return &RunError{Fault: fault, Diagnostic: d, cause: cause}
}

func (m *machine) reportException(e *exception, p *runtime.Process) *RunError {
	if finished, ok := errors.AsType[*RunError](e.fatal); ok {
		return finished
	}
	e.stack = withoutBuiltIn(e.stack)
	report := &RunError{Fault: Exception, Code: int(e.code), cause: cmp.Or(e.fatal, e.cause)}
	report.Diagnostic = source.Diagnostic{
		Severity: source.RuntimeError, Span: e.stack[0].at.span, Message: e.message,
		Help: e.help, Notes: append(callNotes(e.stack), processNotes(p)...),
	}
	if e.help == "" {
		report.Diagnostic.Help = usualHelp(e.code, e.message)
	}
	if made := e.process.madeAt; made != nil && report.Diagnostic.Span.File == nil {
		report.Diagnostic.Span = made.span // its class gives no body for Run, which has no place of its own
	}
	if e.fatal != nil {
		report.Fault, report.Diagnostic.Message = describeFatal(e.fatal)
	} else if e.claimed {
		report.Fault = Assertion
		// Programs test an open with assert stream > 0.
		if why := m.env.FailedOpen(); why != "" {
			report.Diagnostic.Notes = append(report.Diagnostic.Notes, source.Note{Message: "earlier, " + why})
		}
	}
	return report
}

func processNotes(p *runtime.Process) []source.Note {
	switch device, isInterrupt := p.Device(); {
	case isInterrupt:
		return []source.Note{{Message: fmt.Sprintf("in the interrupt procedure %s, for device %d", p.Name(), device)}}
	case p.Activity() != nil:
		return []source.Note{{Message: "in the activity " + p.Name()}}
	case p.ID() != 0:
		return []source.Note{{Message: "in the process " + p.Name()}}
	}
	return nil
}

// stackOf is where a process is. It is empty if the process has ended.
func stackOf(of *runtime.Process) []stackEntry { return innerStackOf(of, everyFrame) }

func innerStackOf(of *runtime.Process, frames int) []stackEntry {
	p, ok := of.Task().(*process)
	switch {
	case !ok || p.inUse == 0:
		return nil
	case p.failure != nil:
		return p.failure.stack
	}
	return p.stack(p.frame, p.at, frames)
}

// callNotes show the calls that led to the innermost entry of a stack.
func callNotes(stack []stackEntry) []source.Note {
	var notes []source.Note
	for i := 1; i < len(stack); i++ {
		if last := len(stack) - outerCallsShown; i == innerCallsShown+1 && last > i+1 {
			omitted := 0
			for _, entry := range stack[i:last] {
				omitted += entry.times
			}
			notes, i = append(notes, source.Note{Message: fmt.Sprintf("… and %d more calls …", omitted)}), last
		}
		message := stack[i-1].at.routine.title() + " was called here"
		if stack[i-1].at.routine.Kind == ir.Initialiser {
			message = stack[i-1].at.routine.title() + " began here"
		}
		if stack[i].times > 1 {
			message += fmt.Sprintf(", %d times over", stack[i].times)
		}
		notes = append(notes, source.Note{Span: stack[i].at.span, Message: message})
	}
	return notes
}

// Stack implements probe.Inspector.
func (m *machine) Stack(p *runtime.Process) []source.Note {
	stack := innerStackOf(p, innerCallsShown+outerCallsShown)
	if len(stack) == 0 {
		return nil
	}
	innermost := source.Note{Span: stack[0].at.span, Message: "in " + stack[0].at.routine.title()}
	return append([]source.Note{innermost}, callNotes(stack)...)
}

// Entering implements probe.Machine.
func (m *machine) Entering(of *runtime.Process) (call string, at source.Span) {
	p, stack := of.Task().(*process), innerStackOf(of, 2)
	if len(stack) < 2 || p.at != p.at.routine.entry {
		return "", source.Span{}
	}
	return p.at.routine.Name + p.at.routine.arguments(p.frame), stack[1].at.span
}

// Where implements probe.Inspector.
func (m *machine) Where(of *runtime.Process) source.Span {
	if p, ok := of.Task().(*process); ok {
		return p.at.span
	}
	return source.Span{}
}

// Procedure implements probe.Describer.
func (m *machine) Procedure(of *runtime.Process) string {
	p, ok := of.Task().(*process)
	switch {
	case !ok || p.at.routine.Kind != ir.Subprogram:
		return ""
	case p.at.routine.Owner == nil || p.at.routine.hasSelf():
		return p.at.routine.Name
	}
	return p.at.routine.Owner.Name + "." + p.at.routine.Name
}

// GuardOf implements probe.Describer.
func (m *machine) GuardOf(wait source.Span) probe.Guard {
	guard := probe.Unguarded
	for _, r := range m.routines {
		if r.Owner == nil {
			continue
		}
		r.Walk(func(n ir.Node) bool {
			switch n.(type) {
			case *ir.Loop:
				if hasWait(n, wait) {
					guard = probe.InLoop
				}
			case *ir.If, *ir.Case:
				if hasWait(n, wait) {
					guard = max(guard, probe.UnderIf)
				}
			}
			return true
		})
	}
	return guard
}

func hasWait(within ir.Node, at source.Span) (found bool) {
	ir.Walk(within, func(n ir.Node) bool {
		if wait, ok := n.(*ir.Wait); ok && wait.At == at {
			found = true
		}
		return !found
	})
	return found
}

// racer is one side of a data race.
type racer struct {
	process race.Owner
	stack   []stackEntry
	write   bool
}

func (r racer) verb() string {
	if r.write {
		return "writes"
	}
	return "reads"
}

func reportRace(name string, earlier, later racer) *RunError {
	d := source.Diagnostic{
		Severity: source.RuntimeError, Span: later.stack[0].at.span,
		Message: fmt.Sprintf("data race on %s: %s %s it here, and nothing orders that with another process",
			english.Code(name), later.process.Name(), later.verb()),
		Help: "use it only inside one monitor, or under one lock",
	}
	d.Notes = append(callNotes(later.stack),
		source.Note{
			Span:    earlier.stack[0].at.span,
			Message: fmt.Sprintf("%s %s it here", earlier.process.Name(), earlier.verb()),
		})
	d.Notes = append(d.Notes, callNotes(earlier.stack)...)
	return &RunError{Fault: Race, Diagnostic: d}
}

// raceAt is the exception, which no handler can catch, for a race that the detector has found.
func (n *access) raceAt(f frame, b block, earlier race.Access) *exception {
	w, e := n.watcher, n.at.fail(f, excp.SystemError, "data race")
	e.fatal = reportRace(n.at.sharedName(f, b),
		racer{earlier.Process, w.contexts.stack(earlier.Context), earlier.Write},
		racer{e.process, e.stack, n.kind == probe.Write})
	return e
}

// Race implements probe.Machine.
func (m *machine) Race(first, second *runtime.Process) error {
	side := func(of *runtime.Process) racer {
		p := of.Task().(*process)
		return racer{p, stackOf(of), p.pending.Kind == probe.Write}
	}
	p := second.Task().(*process)
	return reportRace(p.at.sharedName(p.frame, m.blockOf(p.pending)), side(first), side(second))
}

func (m *machine) blockOf(access probe.Access) block {
	return block{m.addressOf(access.Location), int64(access.Size)}
}

// sharedName is the best name for what a site touches.
func (s *site) sharedName(f frame, b block) string {
	var self int64
	if s.routine.hasSelf() {
		self = memory.LoadWord(f + frameSelf)
	}
	if name := s.routine.machine.attributeName(self, b); name != "" {
		return name
	}
	if name, _ := s.nameOf(f, b.at, b.size); name != "" {
		return name
	}
	return strings.Trim(s.quote(), "`")
}

// NameOf implements probe.Machine.
func (m *machine) NameOf(access probe.Access) string {
	p := m.running()
	return p.at.sharedName(p.frame, m.blockOf(access))
}

// ValueOf implements probe.Machine.
func (m *machine) ValueOf(access probe.Access) string {
	l, b := m.sites[access.Site].touches, m.blockOf(access)
	switch {
	case l != nil && l.isString:
		l = m.layoutOf(types.String)
	case l == nil || l.open || l.size != b.size:
		return ""
	}
	return shortened(m.format(l, b.at, briefly))
}

func isBuiltIn(span source.Span) bool { return units.IsBuiltIn(span.File) }

// withoutBuiltIn drops the calls inside a built-in unit, so that the blame falls on a line that the user wrote.
func withoutBuiltIn(stack []stackEntry) []stackEntry {
	own := slices.DeleteFunc(slices.Clone(stack), func(entry stackEntry) bool { return isBuiltIn(entry.at.span) })
	if len(own) == 0 {
		return stack
	}
	return own
}
