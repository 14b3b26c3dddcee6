// Package explore runs a program under every schedule that can differ, and
// tells the story of the first fault that it finds.
//
// The search builds the graph of the program's states (graph.go). An edge is a step: one
// choice of who goes on, and all that then follows with no need of another. An operation
// that no other process could notice needs none; which accesses are such is learnt as
// the search goes (sharing.go). Faults that never end are found in the graph's strongly
// connected components (verdict.go).
//
// A process is a goroutine and cannot be copied, so the only way to take a step is to
// run the program again from its start (runner.go). That is slow, and so it is rarely
// done. A state is a vector of small parts: each process, monitor, condition and word of
// data (state.go, cells.go). A run notes which parts each step used and changed (record.go),
// and wherever those parts recur, the step's result is known without a run (steps.go).
//
// Schedules with few preemptions come first, because most bugs need few and their stories
// are short. Random priorities (PCT) get a tenth of the work, and more if no proof is in sight.
//
// Work is done in batches against tables that stay still, and its findings are
// merged in order. So the result does not depend on the number of workers.
package explore

import (
	"context"
	"io"
	"time"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

// Options say what to search for, and how.
type Options struct {
	// Config is for every run. Its standard input is read at most once, and its Seed pins Rand.
	Config  interp.Config
	NoRace  bool
	Outputs bool
	Live    bool // look for starvation and livelock too
	Untimed bool // let a pause, timeout or timed interrupt end at any point
	Jobs    int
	Timeout time.Duration // 0 means none
	// Progress, if not nil, is called from time to time.
	Progress func(Coverage)

	// For testing the pruning.
	allFaults bool // go on after a fault
	naive     bool // make a choice at every point, run every step, and leave nothing out of the state
	verify    bool // run every step, and compare it with what has been learnt
}

// Coverage is how much has been searched.
type Coverage struct {
	Schedules int // runs made, whole or as far as a state seen before
	Random    int // how many of those were chosen at random
	States    int
	Pending   int // states whose choices are still to be tried
	// Preemptions is the number in the schedules now being tried.
	Preemptions int
	Elapsed     time.Duration
}

// Result is what a search found.
type Result struct {
	Coverage
	// Fault is nil if none was found.
	Fault *Fault
	// Shortfall says why the search was not exhaustive; it is empty if it was, or found a fault.
	Shortfall string
	// Outputs are those of the runs that ended normally, sorted, if they were asked for.
	// There are DistinctOutputs in all, of which perhaps not every one is kept.
	Outputs         []string
	DistinctOutputs int
	// Endless means that no schedule that was tried came to an end.
	Endless bool

	// Assumptions are those on which the result leans, each as a clause.
	Assumptions []string
	// Unreached are the statements that no schedule ran, and Caught the failed assertions that a handler caught.
	Unreached, Caught []source.Span

	mainFile *source.File
	listed   bool // outputs were asked for
}

// Fault is a failing schedule.
type Fault struct {
	Err   *interp.RunError
	Story *story.Story
	Token string
	Input string // the standard input, if the run read any
}

// Search explores a program. It returns early, with what it has covered, if ctx
// is cancelled. Its error is a *interp.RunError, for a Config that cannot run.
func Search(ctx context.Context, program *interp.Program, options Options) (*Result, error) {
	s := newSearch(program, options)
	limited, cancel := ctx, context.CancelFunc(func() {})
	if options.Timeout > 0 {
		limited, cancel = context.WithTimeout(ctx, options.Timeout)
	}
	defer cancel()
	failing, endless := s.run(limited)
	if failing == nil && endless == nil && !s.complete() && ctx.Err() == nil {
		afterwards, cancel := context.WithTimeout(ctx, lastLook)
		defer cancel()
		endless = s.judge(afterwards)
	}
	s.updateCoverage()
	switch {
	case failing != nil && failing.fault.Fault == interp.BadConfig:
		return nil, failing.fault
	case failing != nil:
		s.result.Fault, s.result.Shortfall = s.explain(ctx, failing), ""
	case endless != nil:
		s.result.Fault = s.explainEndless(ctx, endless)
	case ctx.Err() != nil:
		s.result.Shortfall = "it was interrupted"
	case !s.judged && s.result.Shortfall == "":
		s.result.Shortfall = "its time ran out"
	}
	return s.finish(), nil
}

// lastLook is the time allowed, after the timeout, for judging what has been searched.
const lastLook = 2 * time.Second

func (o *Options) rules() probe.Rules {
	return probe.Rules{Untimed: o.Untimed, PinnedRand: o.Config.Seed != nil, Output: o.Outputs, Everything: o.naive}
}

// recordedInput lets many runs read one input, which is read only if one of them wants it.
type recordedInput struct {
	all    func() ([]byte, error)
	offset int
	used   bool
}

func (r *recordedInput) Read(buffer []byte) (int, error) {
	data, err := r.all()
	if r.used = true; r.offset == len(data) {
		if err == nil {
			err = io.EOF
		}
		return 0, err
	}
	n := copy(buffer, data[r.offset:])
	r.offset += n
	return n, nil
}
