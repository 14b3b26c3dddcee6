// Package story tells how a run came to its fault.
//
// It works from one run, and so does not depend on how the schedule was found. There are four passes.
//
//   - The [Recorder] notes every event: accesses to shared data, and operations of the kernel (record.go).
//   - Each event is linked to its causes, and only those that lead to the fault are kept (cause.go).
//     The events nearest to the fault are marked as key, and are never left out.
//   - What is left is searched for the patterns of some common mistakes (hint.go).
//   - Events that tell the reader nothing new are dropped (filter.go), and the rest are put into words,
//     with one step for each line of the program or stay in a monitor (words.go).
package story

import (
	"slices"

	"turing/source"
)

// Story is how a run came to its fault.
type Story struct {
	Turns []Turn
	// Hints are the likely causes, each a few sentences.
	Hints []string
}

// Turn is what one process did before another took over, or else a gap in a long story.
type Turn struct {
	Actor string // empty for the passing of time
	Steps []Step
	// Repeats means that the turn is in the cycle of an endless fault.
	Repeats bool
	// Omitted is the number of steps that a gap stands for.
	Omitted int
}

// Step is what a process did at one line, or in one stay in a monitor.
type Step struct {
	Text string // such as "reads total = 0 at line 4"
	Span source.Span
	// Key means that the step bears directly on the fault.
	Key bool
	// First and Last are what [Recorder.Clock] gave for its first and last events.
	First, Last int64
}

// Finish tells the story of the run, which has ended with the given error. It has no turns if that is no fault.
func (r *Recorder) Finish(outcome error) *Story {
	r.settle()
	if !r.isConcurrent {
		return &Story{}
	}
	end := r.conclude(outcome)
	if end == nil {
		return &Story{}
	}
	link(r.events)
	keepCauses(r.events, end)
	if !r.watched { // what passed between the processes through data is unknown, so any event may have mattered
		for _, e := range r.events {
			e.needed = true
		}
	}
	markKeys(r.events, end)
	n := newNamer(r.events, r.machine.Sources()[0])
	hints := findHints(r.events, end, n, r.machine.GuardOf)
	return &Story{Turns: intoTurns(abridge(n.steps(worthTelling(r.events)))), Hints: hints}
}

// A story of up to mostSteps is told whole. Of a longer one, the key steps and the last closingSteps are told.
const (
	mostSteps    = 80
	closingSteps = 40
)

// abridge replaces each long stretch of early steps that are not key by a gap.
func abridge(steps []told) (kept []told) {
	if len(steps) <= mostSteps {
		return steps
	}
	const shortestGap = 3
	early := steps[:len(steps)-closingSteps]
	for len(early) > 0 {
		gap := slices.IndexFunc(early, func(s told) bool { return s.Key })
		if gap < 0 {
			gap = len(early)
		}
		if gap >= shortestGap {
			kept = append(kept, told{omitted: gap, repeats: early[0].repeats})
		} else {
			gap = max(gap, 1)
			kept = append(kept, early[:gap]...)
		}
		early = early[gap:]
	}
	return append(kept, steps[len(steps)-closingSteps:]...)
}

// intoTurns gathers the consecutive steps of each process.
func intoTurns(steps []told) (turns []Turn) {
	for i, s := range steps {
		if s.omitted > 0 {
			turns = append(turns, Turn{Omitted: s.omitted, Repeats: s.repeats})
			continue
		}
		if i == 0 || steps[i-1].omitted > 0 || steps[i-1].actor != s.actor || steps[i-1].repeats != s.repeats {
			turn := Turn{Repeats: s.repeats}
			if s.actor != nil {
				turn.Actor = s.actor.Name()
			}
			turns = append(turns, turn)
		}
		last := &turns[len(turns)-1]
		last.Steps = append(last.Steps, s.Step)
	}
	return turns
}
