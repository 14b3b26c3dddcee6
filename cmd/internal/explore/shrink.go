package explore

import (
	"context"
	"slices"

	"turing/interp"
)

// The work allowed for improving a story. It is counted, not timed, so that the story is always the same.
const (
	witnessRuns    = 3000
	witnessStates  = 100_000
	shrinkingRuns  = 3000
	pointsForStory = 3_000_000
)

// explain turns a failing run into the best story that it can find for the fault.
func (s *search) explain(ctx context.Context, found *outcome) *Fault {
	covered := s.coverage()
	look := s.look
	if found.fault.Fault == interp.Race {
		found, look = s.clearestRace(ctx, found)
	}
	found = s.shrink(ctx, found, look)
	s.result.Coverage, s.full = covered, true
	machine := s.runners[0].machine
	plan := script{
		program: checksum(machine.Sources()), seed: *s.options.Config.Seed,
		detecting: found.detecting && found.racePoint == 0, racePoint: found.racePoint, moves: found.moves,
	}
	fault := &Fault{Err: found.fault, Story: s.tell(context.WithoutCancel(ctx), plan), Token: plan.token()}
	if found.usedInput {
		input, _ := s.input()
		fault.Input = string(input)
	}
	return fault
}

// clearestRace looks for a schedule on which the race does its harm in plain
// sight: best, two processes about to write at once, which is a lost update;
// failing that, one about to write what another is about to read.
func (s *search) clearestRace(ctx context.Context, found *outcome) (*outcome, adjacency) {
	isRace := func(o *outcome) bool { return o.fault.Fault == interp.Race }
	budget := min(witnessRuns, pointsForStory/max(found.points, 1))
	for _, look := range []adjacency{twoWrites, anyConflict} {
		s.look, s.detecting, s.result.Schedules = look, false, 0
		s.restart()
		for batches := 1; !s.complete() && s.result.Schedules < budget && len(s.seen) < witnessStates &&
			ctx.Err() == nil; batches++ {
			if clearer := s.step(ctx, s.isRandomTurn(batches), isRace); clearer != nil {
				return clearer, look
			}
		}
	}
	// What is contended may have changed, so the decisions of found no longer fit.
	found.decisions = nil
	return found, ignoreAll
}

// turns splits decisions where the process changes.
func turns(decisions []uint64) [][]uint64 {
	var all [][]uint64
	for start, i := 0, 1; i <= len(decisions); i++ {
		if i == len(decisions) || decisions[i] != decisions[start] {
			all, start = append(all, decisions[start:i]), i
		}
	}
	return all
}

func isSimpler(a, b *outcome) bool {
	x, y := len(turns(a.decisions)), len(turns(b.decisions))
	return x < y || x == y && a.points < b.points
}

// simplifications yields plans with one turn dropped, or joined to another of the same process.
func simplifications(decisions []uint64) func(yield func([]uint64) bool) {
	return func(yield func([]uint64) bool) {
		all := turns(decisions)
		without := func(i int) [][]uint64 { return slices.Delete(slices.Clone(all), i, i+1) }
		for i := range all {
			key := all[i][0]
			isSame := func(turn []uint64) bool { return turn[0] == key }
			plans := [][][]uint64{without(i)}
			if slices.IndexFunc(all, isSame) == i {
				plans = append(plans, slices.DeleteFunc(slices.Clone(all), isSame))
			}
			if next := slices.IndexFunc(all[i+1:], isSame); next >= 0 {
				j := i + 1 + next
				plans = append(plans, slices.Insert(without(j), i+1, all[j]), slices.Insert(without(i), j-1, all[i]))
			}
			for _, plan := range plans {
				if !yield(slices.Concat(plan...)) {
					return
				}
			}
		}
	}
}

// shrink looks for a schedule with the same fault and fewer switches.
func (s *search) shrink(ctx context.Context, best *outcome, look adjacency) *outcome {
	wanted, runs, points := signatureOf(best.fault), 0, 0
	for improved := true; improved; {
		improved = false
		for plan := range simplifications(best.decisions) {
			if runs++; runs > shrinkingRuns || points > pointsForStory || ctx.Err() != nil {
				return best
			}
			o := s.runners[0].run(ctx, &guided{plan, len(best.decisions)}, look, best.detecting, false)
			if points += o.points; o.fault != nil && signatureOf(o.fault) == wanted && isSimpler(o, best) {
				best, improved = o, true
				break
			}
		}
	}
	return best
}
