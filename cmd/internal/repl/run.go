package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"turing/ast"
	"turing/check"
	"turing/internal/host"
	"turing/internal/host/terminal"
	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
	"turing/source"
)

// After an entry, the other processes run in rounds until they are blocked. Those
// that compute get many rounds; those that would flood the screen get few.
const (
	stepsInRound = 10_000
	maxRounds    = 500
	maxOutput    = 32 << 10
)

// run runs a checked entry, or nothing if it was rejected. A whole program may
// wait for simulated time in any way, as it would if it were run from its file.
func (r *repl) run(tree *ast.File, program *check.Program, isProgram bool) {
	if program == nil || r.done {
		return
	}
	r.imports = append(r.imports, tree.Imports...)
	r.hinted = r.hinted && !isProgram
	r.execute(r.now(), func(ctx context.Context) probe.Outcome {
		if err := r.showWindow(ctx, program); err != nil {
			r.checker.Rollback(0)
			return probe.Outcome{Err: err}
		}
		ctx, stop := r.untilWindowCloses(ctx)
		defer stop()
		r.machine.Processes().TimeRuns = isProgram
		outcome, finished := r.machine.Run(ctx, program)
		if finished < len(program.Main.Body) {
			r.checker.Rollback(finished)
		}
		return outcome
	})
}

func (r *repl) now() int64 { return r.machine.Kernel().Now() }

func (r *repl) advanceBy(units int64) {
	r.execute(r.now()+units, func(ctx context.Context) probe.Outcome { return r.machine.Advance(ctx, units) })
}

// execute calls begin, lets the processes run on up to a simulated time, and reports what came of it.
func (r *repl) execute(until int64, begin func(context.Context) probe.Outcome) {
	streams, locked := r.machine.Streams(), r.lockedMonitors()
	ctx, takeBack := r.input.lend(streams, r.isCode)
	outcome := begin(ctx)
	written := streams.Stdout().Tell()
	for round := 1; outcome.Busy && outcome.Err == nil; round++ {
		if round >= maxRounds || streams.Stdout().Tell()-written >= maxOutput {
			break
		}
		failures := outcome.Failures
		outcome = r.machine.Advance(ctx, max(until-r.now(), 0))
		outcome.Failures = append(failures, outcome.Failures...)
	}
	takeBack()
	if r.interactive {
		r.endOutput(errors.Is(outcome.Err, context.Canceled))
	} else {
		r.handleWriteError(streams.Flush())
	}

	r.reportFailures(outcome.Failures)
	r.reportFailure(outcome.Err)
	switch {
	case r.unlockAfter(outcome, locked):
		r.advanceBy(0)
	case outcome.Busy:
		r.noteBusy(until)
	case outcome.Err == nil:
		r.hint()
	}
}

// unlockAfter deals with the monitors that exceptions have just left locked. Those of
// a failed entry are freed, since a mistake at the prompt must not cost what is in them.
func (r *repl) unlockAfter(outcome probe.Outcome, before []*runtime.Monitor) (freed bool) {
	for _, m := range r.lockedMonitors() {
		switch {
		case slices.Contains(before, m):
		case outcome.Err != nil && m.Holder().ID() == 0:
			r.machine.Processes().Unlock(m)
			r.note("monitor %s is free again; in a program, the exception would leave it locked", m.Name())
			freed = true
		default:
			r.note("an exception in %s has left monitor %s locked", m.Holder().Name(), m.Name())
		}
	}
	return freed
}

func (r *repl) lockedMonitors() []*runtime.Monitor {
	return slices.DeleteFunc(r.machine.Kernel().Monitors(), func(m *runtime.Monitor) bool { return !m.Abandoned() })
}

// others are the processes, apart from the main one, that are in any of the states, or all if none is given.
func (r *repl) others(states ...runtime.State) []*runtime.Process {
	return slices.DeleteFunc(r.machine.Kernel().Processes(), func(p *runtime.Process) bool {
		return p.ID() == 0 || len(states) > 0 && !slices.Contains(states, p.State())
	})
}

func (r *repl) noteBusy(until int64) {
	subject := "processes are"
	if busy := r.others(runtime.Ready); len(busy) > 0 {
		subject = subjectOf(busy)
	}
	if r.now() < until {
		r.note("%s still running, so time has stopped at %d (see :ps, :run and :kill)", subject, r.now())
	} else {
		r.note("%s still running, and will go on after the next entry (see :ps, :run and :kill)", subject)
	}
}

// hint tells a newcomer, once, why processes that would go on in a program have stopped.
func (r *repl) hint() {
	if !r.interactive || r.hinted {
		return
	}
	r.hinted = true
	if reading := r.others(runtime.Reading); len(reading) > 0 {
		r.note("%s waiting for input; to give it, use :run", subjectOf(reading))
	} else if paused := r.others(runtime.Paused); len(paused) > 0 {
		r.note("%s paused; simulated time moves on `pause N`, :advance N or :run", subjectOf(paused))
	} else if delayed := r.others(runtime.Delayed); len(delayed) > 0 {
		r.note("%s in a delay; nothing runs while the prompt waits, so use :run", subjectOf(delayed))
	} else {
		r.hinted = false
	}
}

func (r *repl) reportFailures(failures []error) {
	const maxShown = 5
	for _, failure := range failures[:min(len(failures), maxShown)] {
		r.reportFailure(failure)
	}
	if len(failures) > maxShown {
		r.note("%d processes failed in all", len(failures))
	}
}

func (r *repl) reportFailure(err error) {
	failure, ok := errors.AsType[*interp.RunError](err)
	if !ok {
		r.handleWriteError(err)
		return
	}
	d := failure.Diagnostic
	if deadlock, ok := errors.AsType[*runtime.DeadlockError](err); ok {
		d = rewordDeadlock(d, deadlock)
	} else if failure.Fault == interp.Cancelled {
		d.Message = "interrupted"
		if r.interactive && len(r.others()) > 0 {
			d.Notes = append(d.Notes, source.Note{Message: "forked processes live on (see :ps and :kill)"})
		}
	}
	r.report(d)
}

// rewordDeadlock rewords the report of a deadlock, which here ends only the entry.
func rewordDeadlock(d source.Diagnostic, deadlock *runtime.DeadlockError) source.Diagnostic {
	d.Message = "this would block for ever, so it was given up"
	if deadlock.TimeStopped {
		d.Message = "this would block for ever while simulated time stands still, so it was given up"
		d.Help = "let time pass with :advance N and try again, or fork a process to do the waiting"
	}
	if len(d.Notes) > 0 && d.Notes[0].Span == d.Span {
		d.Notes[0].Span = source.Span{} // it has just been shown
	}
	return d
}

// endOutput gives the terminal back as it was found, with its cursor at the start of a line.
func (r *repl) endOutput(afterCtrlC bool) {
	streams := r.machine.Streams()
	r.handleWriteError(streams.Suspend())
	if streams.MidLine() {
		r.write("\n")
		streams.StartLine()
	} else if afterCtrlC {
		fmt.Fprintln(r.config.Machine.Stderr) // the terminal has echoed it
	}
}

// write adds to the standard output, which must have been flushed.
func (r *repl) write(text string) {
	if _, err := fmt.Fprint(r.config.Machine.Stdout, text); host.IsBrokenPipe(err) {
		r.done = true
	} else if err != nil {
		r.handleWriteError(fmt.Errorf("cannot write the output: %w", err))
	}
}

// say shows the answer to a command.
func (r *repl) say(format string, args ...any) {
	r.endOutput(false)
	r.write(fmt.Sprintf(format, args...) + "\n")
}

// handleWriteError deals with a failure to write.
func (r *repl) handleWriteError(err error) {
	if errors.Is(err, probe.ErrClosedPipe) {
		r.done = true
	} else if failure, ok := errors.AsType[*interp.RunError](err); ok {
		r.report(failure.Diagnostic)
	} else if err != nil {
		r.fail(err.Error(), "")
	}
}

func (r *repl) report(diagnostics ...source.Diagnostic) {
	r.failed = r.failed || source.HasErrors(diagnostics)
	for _, d := range diagnostics {
		r.print(d)
	}
}

func (r *repl) print(d source.Diagnostic) {
	_ = terminal.WriteStyled(r.config.Machine.Stderr, d.Render) // there is nowhere else to report a failure
}

// fail reports an error that has no place in an entry.
func (r *repl) fail(message, help string) { r.report(source.Diagnostic{Message: message, Help: help}) }

func (r *repl) note(format string, args ...any) {
	fmt.Fprintf(r.config.Machine.Stderr, "note: "+format+"\n", args...)
}
