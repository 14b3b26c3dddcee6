package story

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
)

// ending is the fault, in terms of events.
type ending struct {
	// roots are the events of which the fault consists: a failure, the two sides of a race,
	// or the last event of each stuck process.
	roots []*event
	// stuck are the processes that never get on.
	stuck map[*runtime.Process]bool
	// starves means that they could get on, if the others let them.
	starves bool
}

// conclude finds the fault among the events, adding those that no hook was told of. It is nil if there is none.
func (r *Recorder) conclude(outcome error) *ending {
	endless, isEndless := errors.AsType[*probe.Endless](outcome)
	switch failure, failedInRun := errors.AsType[*interp.RunError](outcome); {
	case isEndless:
	case !failedInRun:
		return nil
	case failure.Fault == interp.Race:
		return &ending{roots: r.sidesOfRace(failure)}
	case failure.Fault == interp.Exception || failure.Fault == interp.Assertion:
		e := r.note(failed, r.running)
		e.span = failure.Diagnostic.Span
		e.text = "fails"
		if failure.Fault == interp.Assertion {
			e.text = "fails an assertion"
		}
		return &ending{roots: []*event{e}}
	case failure.Fault != interp.Deadlock:
		return nil
	}
	end := &ending{stuck: map[*runtime.Process]bool{}, starves: isEndless && endless.Verdict == probe.Starvation}
	for _, p := range stuckIn(outcome) {
		end.stuck[p] = true
	}
	found := map[*runtime.Process]bool{}
	for _, e := range slices.Backward(r.events) {
		// If no process is to blame, as when time cannot move, the whole cycle is.
		isToBlame := end.stuck[e.actor] || len(end.stuck) == 0 && e.repeats
		awaitsTime := isEndless && endless.TimeStands && e.kind == paused
		if found[e.actor] || e.kind == released {
			continue
		}
		if found[e.actor] = true; isToBlame || awaitsTime {
			end.roots = append(end.roots, e)
		}
	}
	slices.Reverse(end.roots)
	return end
}

func stuckIn(outcome error) (stuck []*runtime.Process) {
	if endless, ok := errors.AsType[*probe.Endless](outcome); ok {
		return endless.Processes
	}
	if deadlock, ok := errors.AsType[*runtime.DeadlockError](outcome); ok {
		for _, status := range deadlock.Blocked {
			stuck = append(stuck, status.Process)
		}
	}
	return stuck
}

// sidesOfRace finds the two accesses of a race. Either both are about to be made, or they are
// the last access and the latest that conflicts with it.
func (r *Recorder) sidesOfRace(failure *interp.RunError) []*event {
	later := r.intents[r.running]
	if later != nil && later.span == failure.Diagnostic.Span {
		byAge := func(a, b *event) int { return cmp.Compare(a.actor.ID(), b.actor.ID()) }
		for _, earlier := range slices.SortedFunc(maps.Values(r.intents), byAge) {
			if earlier != later && earlier.access.Conflicts(later.access) {
				earlier.pending, later.pending = true, true
				return []*event{r.add(earlier), r.add(later)}
			}
		}
	}
	var sides []*event
	for _, e := range slices.Backward(r.events) {
		switch {
		case !e.isAccess():
		case sides == nil:
			e.pending = r.next.Race // the detector ends the run before the access
			sides = []*event{e}
		case e.actor != sides[0].actor && e.access.Conflicts(sides[0].access):
			return append(sides, e)
		}
	}
	return sides
}
