package explore

import (
	"context"
	"errors"
	"io"
	"slices"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
)

// tell replays a run for its story.
func (s *search) tell(ctx context.Context, found *outcome) *Fault {
	machine := s.runners[0].machine
	found.script.program = checksum(machine.Sources())
	r := &raceFinisher{replayer: replayer{script: found.script}}
	hooks := r.hooks(machine)
	hooks.Chooser, hooks.Stdin, hooks.Stdout, hooks.Stderr = r, &recordedInput{all: s.input}, io.Discard, io.Discard
	recorder := story.Attach(machine, &hooks)
	r.cycleBegins = hooks.CycleBegins
	err := r.verdict(machine.Run(ctx, hooks))
	fault := &Fault{Story: recorder.Finish(err), Token: found.script.token()}
	if fault.Err, _ = errors.AsType[*interp.RunError](err); found.usedInput {
		input, _ := s.input()
		fault.Input = string(input)
	}
	return fault
}

// explainEndless runs to an endless fault and once round its cycle, and tells
// of that. It is nil if a limit prevents it.
func (s *search) explainEndless(ctx context.Context, endless *endlessFault) *Fault {
	lap := &lapPolicy{fault: endless, choices: s.graph.pathTo(endless.entry, s.steps.labels),
		looping: map[uint64]bool{}}
	lap.cycleStart = len(lap.choices)
	for _, id := range endless.cycle {
		l := &s.steps.labels[id]
		lap.choices = append(lap.choices, l.choice)
		for _, a := range l.actors {
			lap.looping[a.key] = true
		}
	}
	ctx = context.WithoutCancel(ctx)
	found := s.runners[0].run(ctx, plan{policy: lap, seed: s.planFor(task{miss: miss{from: noState}}, 0).seed})
	if found.script.lap.end == 0 && found.fault == nil {
		s.result.Shortfall = "a " + string(endless.verdict) + " was found, but on its schedule " + found.cut
		return nil
	}
	s.result.Shortfall = ""
	return s.tell(ctx, found)
}

// lapPolicy makes the choices of an endless fault, and writes the fault into the run's script.
type lapPolicy struct {
	fault      *endlessFault
	choices    []choice
	cycleStart int
	looping    map[uint64]bool
	made       int
}

func (l *lapPolicy) decide(r *runner, c runtime.Choice, _ uint64) (choice, bool) {
	lap := &r.outcome.script.lap
	if l.made == l.cycleStart {
		lap.start = r.points
	}
	if l.made == len(l.choices) {
		l.conclude(lap, r.machine.Kernel())
		lap.end = r.points
		return choice{}, false
	}
	next := l.choices[l.made]
	if l.made++; !r.isOffered(c, next) {
		r.outcome.cut = notRepeated
		return next, false
	}
	return next, true
}

func (l *lapPolicy) conclude(lap *lap, kernel *runtime.Kernel) {
	lap.verdict, lap.timeStands = l.fault.verdict, l.fault.timeStands
	for _, p := range kernel.Processes() {
		if !slices.Contains(l.fault.stuck, p.Key()) {
			continue
		}
		lap.stuck = append(lap.stuck, stuckProcess{p.ID(), l.looping[p.Key()]})
		// Some may loop only because they wait for one that is blocked.
		if lap.verdict == probe.Hang && !lap.timeStands && !l.isHeldUpByLoop(kernel, p, len(l.fault.stuck)) {
			lap.verdict = probe.Deadlock
		}
	}
}

// isHeldUpByLoop reports whether p goes round a loop, or waits through at most so many holders for one that does.
func (l *lapPolicy) isHeldUpByLoop(kernel *runtime.Kernel, p *runtime.Process, most int) bool {
	if l.looping[p.Key()] || most == 0 {
		return l.looping[p.Key()]
	}
	holders := kernel.StatusOf(p).Holders
	return len(holders) > 0 && l.isHeldUpByLoop(kernel, holders[0].Process, most-1)
}

// raceFinisher is a replayer that lets both sides of a race happen, so that the story shows the harm.
type raceFinisher struct {
	replayer
	choicesSinceRace int
}

// Choose implements runtime.Chooser.
func (r *raceFinisher) Choose(c runtime.Choice) int {
	if r.ending == nil {
		return r.replayer.Choose(c)
	}
	r.choicesSinceRace++
	switch r.choicesSinceRace {
	case 1:
		return 0
	case 2:
		return slices.IndexFunc(c.Candidates, func(c runtime.Candidate) bool { return c.Process == r.rival })
	}
	return runtime.Stop
}
