// Package explore runs a program under every schedule that can differ, and
// tells the story of the first fault that it finds.
//
// A process is a goroutine and cannot be copied, so the search is by replay: a
// schedule is a list of choices, and each run repeats a known prefix, takes an
// untried choice, and goes on until it ends or meets a state seen before. Three
// things keep that small. States are hashed, which also ends busy waits. A step
// that no other process could notice is taken at once, without a choice; which
// accesses are such steps is learnt as the search goes (see sharing). And a choice
// whose effect has been seen before is followed without a run (see recall).
//
// Schedules with few preemptions come first, because most bugs need few and
// their stories are short. In a space too large to finish, random priorities
// (PCT) take a growing share of the runs.
//
// Runs are made in batches against tables that stay still, and their findings are
// merged in order. So the result does not depend on the number of workers.
package explore

import (
	"context"
	"hash/maphash"
	"io"
	"time"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/interp"
)

// Options say what to search for, and how.
type Options struct {
	// Config is for every run. Its standard input is read at most once.
	Config  interp.Config
	NoRace  bool
	Outputs bool
	Jobs    int
	Timeout time.Duration // 0 means none
	// Progress, if not nil, is called from time to time.
	Progress func(Coverage)

	// For testing the pruning.
	everyStep bool // take no step without a decision, and recall none
	enumerate bool // with everyStep, prune nothing: do not even compare states
	allFaults bool // go on after a fault
}

// Coverage is how much has been searched.
type Coverage struct {
	Schedules int // runs made, whole or as far as a state seen before
	Random    int // how many of those were chosen at random
	States    int
	Pending   int // choices still to be tried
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

	listed bool               // outputs were asked for
	faults map[signature]bool // for allFaults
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
	found := s.run(limited)
	switch {
	case found != nil && found.fault.Fault == interp.BadConfig:
		return nil, found.fault
	case found != nil:
		s.result.Fault, s.result.Shortfall = s.explain(ctx, found), ""
	case ctx.Err() != nil:
		s.result.Shortfall = "it was interrupted"
	case !s.complete() && s.result.Shortfall == "":
		s.result.Shortfall = "its time ran out"
	}
	return s.finish(), nil
}

// Replay runs the schedule that a token names, with config as it was for the
// search. Observe, if not nil, may add to the hooks. Files are left unchanged, as
// they were in the search, so that a replay can be repeated.
func Replay(ctx context.Context, program *interp.Program, config interp.Config, token string,
	observe func(probe.Machine, *probe.Hooks),
) error {
	s, err := parseToken(token)
	if err != nil {
		return err
	}
	config.Seed = &s.seed
	machine := program.Instrument(config, probe.Mode{Explore: true, Seed: maphash.MakeSeed()})
	if s.program != checksum(machine.Sources()) {
		return &TokenError{"it was made for another program, or for this one before it was changed"}
	}
	r := &replayer{script: s}
	r.machine = machine
	hooks := probe.Hooks{Chooser: r, Watcher: r, KeepFiles: true, Race: s.detecting || config.Race}
	if observe != nil {
		observe(machine, &hooks)
	}
	return r.verdict(machine.Run(ctx, hooks))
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
