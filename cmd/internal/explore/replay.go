package explore

import (
	"context"
	"hash/maphash"
	"slices"

	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
)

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
	machine := program.Instrument(config, probe.Mode{Explore: true, Rules: s.rules, Seed: maphash.MakeSeed()})
	if s.program != checksum(machine.Sources()) {
		return &TokenError{"it was made for another program, or for this one before it was changed"}
	}
	r := &replayer{script: s}
	hooks := r.hooks(machine)
	if hooks.Race = hooks.Race || config.Race; observe != nil {
		observe(machine, &hooks)
	}
	r.cycleBegins = hooks.CycleBegins
	return r.verdict(machine.Run(ctx, hooks))
}

// replayer follows a script.
type replayer struct {
	approaches
	script
	cycleBegins func() // may be nil
	drawn       int64
}

func (r *replayer) hooks(machine probe.Machine) probe.Hooks {
	r.machine = machine
	return probe.Hooks{
		Chooser: r, Watcher: r, Draw: func() int64 { return r.drawn },
		Seed: &r.seed, Race: r.detecting, KeepFiles: true,
	}
}

func (r *replayer) leaveSchedule() {
	r.ending = &TokenError{"the run has left its schedule; give it the same input and flags as the search had"}
}

// Approach implements probe.Watcher.
func (r *replayer) Approach(access *probe.Access) {
	look := ignoreAll
	if r.points+1 == r.racePoint {
		look = anyConflict
	}
	r.add(access, look)
}

// Make implements probe.Watcher.
func (r *replayer) Make(access *probe.Access) {
	r.remove(access)
	switch r.drawn = 0; {
	case access.Kind != probe.Draw:
	case len(r.draws) == 0 || uint64(r.draws[0]) >= access.Size:
		r.leaveSchedule()
	default:
		r.drawn, r.draws = int64(r.draws[0]), r.draws[1:]
	}
}

// Choose implements runtime.Chooser.
func (r *replayer) Choose(c runtime.Choice) int {
	if r.points++; r.points == r.lap.end && r.ending == nil {
		r.endLap()
	}
	if r.ending != nil {
		return runtime.Stop
	}
	if r.points == r.lap.start && r.cycleBegins != nil {
		r.cycleBegins()
	}
	choice := 0
	if len(r.moves) > 0 && r.moves[0].point == r.points {
		choice, r.moves = r.moves[0].choice, r.moves[1:]
	}
	if choice >= len(c.Candidates) || choice < 0 && (choice != runtime.SkipAhead || !c.Sleepers) {
		r.leaveSchedule()
		return runtime.Stop
	}
	return choice
}

func (r *replayer) endLap() {
	fault := &probe.Endless{Verdict: r.lap.verdict, TimeStands: r.lap.timeStands, Looping: map[*runtime.Process]bool{}}
	processes := r.machine.Kernel().Processes()
	for _, stuck := range r.lap.stuck {
		i := slices.IndexFunc(processes, func(p *runtime.Process) bool { return p.ID() == stuck.id })
		if i < 0 {
			r.leaveSchedule()
			return
		}
		fault.Processes, fault.Looping[processes[i]] = append(fault.Processes, processes[i]), stuck.loops
	}
	r.ending = r.machine.ReportEndless(fault)
}
