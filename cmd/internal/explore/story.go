package explore

import (
	"context"
	"io"
	"slices"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/runtime"
)

// tell replays a script for its story.
func (s *search) tell(ctx context.Context, plan script) *story.Story {
	machine := s.runners[0].machine
	r := &raceFinisher{replayer: replayer{script: plan}}
	r.machine = machine
	hooks := probe.Hooks{
		Chooser: r, Watcher: r, Race: plan.detecting, KeepFiles: true,
		Stdin: &recordedInput{all: s.input}, Stdout: io.Discard, Stderr: io.Discard,
	}
	recorder := story.Attach(machine, &hooks)
	return recorder.Finish(r.verdict(machine.Run(ctx, hooks)))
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
