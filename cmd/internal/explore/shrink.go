package explore

import (
	"context"
	"slices"

	"turing/interp"
)

// The work allowed for improving a story. It is counted, not timed, so that the story is always the same.
const (
	workForWitness = 3_000_000
	shrinkingRuns  = 3000
	pointsForStory = 3_000_000
)

// explain turns a failing run into the best story that it can find for the fault.
func (s *search) explain(ctx context.Context, found *outcome) *Fault {
	covered := s.result.Coverage
	look := s.look
	if found.fault.Fault == interp.Race {
		found, look = s.clearestRace(ctx, found)
	}
	found = s.shrink(ctx, found, look)
	s.result.Coverage = covered
	found.script.detecting = found.script.detecting && found.script.racePoint == 0
	fault := s.tell(context.WithoutCancel(ctx), found)
	fault.Err = found.fault
	return fault
}

// clearestRace looks for a schedule on which the race does its harm in plain
// sight: best, two processes about to write at once, which is a lost update;
// failing that, one about to write what another is about to read.
func (s *search) clearestRace(ctx context.Context, found *outcome) (*outcome, adjacency) {
	isRace := func(o *outcome) bool { return o.fault.Fault == interp.Race }
	for _, look := range []adjacency{twoWrites, anyConflict} {
		s.look, s.detecting, s.work, s.randomWork = look, false, 0, 0
		s.restart()
		for !s.complete() && s.work+s.randomWork < workForWitness && ctx.Err() == nil {
			if clearer := s.advance(ctx, isRace); clearer != nil {
				return clearer, look
			}
		}
	}
	// What is contended may have changed, so the decisions of found no longer fit.
	found.decisions = nil
	return found, ignoreAll
}

// turns splits decisions where the process changes.
func turns(decisions []choice) [][]choice {
	var all [][]choice
	for start, i := 0, 1; i <= len(decisions); i++ {
		if i == len(decisions) || decisions[i].key != decisions[start].key {
			all, start = append(all, decisions[start:i]), i
		}
	}
	return all
}

func isSimpler(a, b *outcome) bool {
	x, y := len(turns(a.decisions)), len(turns(b.decisions))
	return x < y || x == y && a.points < b.points
}

// simplifications yields lists of choices with one turn dropped, or joined to another of the same process.
func simplifications(decisions []choice) func(yield func([]choice) bool) {
	return func(yield func([]choice) bool) {
		all := turns(decisions)
		without := func(i int) [][]choice { return slices.Delete(slices.Clone(all), i, i+1) }
		for i := range all {
			key := all[i][0].key
			isSame := func(turn []choice) bool { return turn[0].key == key }
			variants := [][][]choice{without(i)}
			if slices.IndexFunc(all, isSame) == i {
				variants = append(variants, slices.DeleteFunc(slices.Clone(all), isSame))
			}
			if next := slices.IndexFunc(all[i+1:], isSame); next >= 0 {
				j := i + 1 + next
				variants = append(variants, slices.Insert(without(j), i+1, all[j]),
					slices.Insert(without(i), j-1, all[i]))
			}
			for _, variant := range variants {
				if !yield(slices.Concat(variant...)) {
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
		for choices := range simplifications(best.decisions) {
			if runs++; runs > shrinkingRuns || points > pointsForStory || ctx.Err() != nil {
				return best
			}
			o := s.runners[0].run(ctx, plan{
				policy: &guided{choices, len(best.decisions)}, look: look,
				detecting: best.script.detecting, seed: best.script.seed,
			})
			if points += o.points; o.fault != nil && signatureOf(o.fault) == wanted && isSimpler(o, best) {
				best, improved = o, true
				break
			}
		}
	}
	return best
}
