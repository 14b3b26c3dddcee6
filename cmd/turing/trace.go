package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"turing/cmd/internal/timeline"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/probe"
)

const traceHelp = "Record the run as a timeline: a web page (.html), a file for Perfetto (.json), " +
	"or a log on standard error (-)."

type tracing struct {
	Trace *string `placeholder:"FILE" help:"${traceHelp}"`
}

// observer adds to the hooks of a run that is about to start.
type observer = func(probe.Machine, *probe.Hooks)

// runner makes a run.
type runner = func(context.Context, observer) error

// traceToLog is the name that stands for standard error.
const traceToLog = "-"

func (t *tracing) wanted() bool { return t.Trace != nil }

// checkTrace comes first, so that no run or search is spent on a trace that cannot be saved.
func (t *tracing) checkTrace(program string) error {
	if !t.wanted() || *t.Trace == traceToLog {
		return nil
	}
	path := *t.Trace
	switch {
	case sameFile(path, program):
		return fmt.Errorf("--trace: %s is the program itself", path)
	case traceFormat(path) == nil:
		return fmt.Errorf("--trace: expected a name that ends in .html or .json, or - for a log, but found %q", path)
	}
	if err := canReplace(path); err != nil {
		return fmt.Errorf("--trace: cannot create %s: %w", path, files.Cause(err))
	}
	return nil
}

func traceFormat(path string) func(*timeline.Timeline, io.Writer) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html", ".htm":
		return (*timeline.Timeline).WriteHTML
	case ".json":
		return (*timeline.Timeline).WriteJSON
	}
	return nil
}

// traced makes a run, and gives how it ended to conclude.
func (t *tracing) traced(ctx context.Context, run runner, conclude func(error) status) status {
	if !t.wanted() {
		return conclude(run(ctx, func(probe.Machine, *probe.Hooks) {}))
	}
	record := t.save
	if *t.Trace == traceToLog {
		record = logRun
	}
	outcome, lost := record(ctx, run)
	result := conclude(outcome)
	if lost == nil {
		return result
	}
	fmt.Fprintf(os.Stderr, "turing: error: the trace could not be written to %s: %v\n", *t.Trace, files.Cause(lost))
	return cmp.Or(result, failed)
}

// save makes a run, and writes its timeline to a file. A run that is refused leaves the file alone.
func (t *tracing) save(ctx context.Context, run runner) (outcome, lost error) {
	path, recorder, isSource := *t.Trace, timeline.NewRecorder(), false
	outcome = run(ctx, func(machine probe.Machine, hooks *probe.Hooks) {
		for _, file := range machine.Sources() {
			isSource = isSource || sameFile(path, file.Name)
		}
		recorder.Attach(machine, hooks)
	})
	switch {
	case !recorder.Started():
		return outcome, nil
	case isSource:
		return outcome, errors.New("it is part of the program")
	}
	return outcome, replaceFile(path, func(w io.Writer) error { return traceFormat(path)(recorder.Finish(outcome), w) })
}

// logRun makes a run, and logs it. As with the program's own output, a failed write ends the run,
// quietly if the pipe was closed.
func logRun(ctx context.Context, run runner) (outcome, lost error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	recorder := timeline.NewLogger(os.Stderr, func(err error) {
		lost = err
		cancel()
	})
	outcome = run(ctx, func(machine probe.Machine, hooks *probe.Hooks) {
		hooks.Unbuffered = true // the two often go to one place
		recorder.Attach(machine, hooks)
	})
	if recorder.Started() {
		recorder.Finish(outcome)
	}
	if lost != nil && errors.Is(outcome, context.Canceled) {
		outcome = nil
	}
	if lost != nil && host.IsBrokenPipe(lost) {
		lost = nil
	}
	return outcome, lost
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
