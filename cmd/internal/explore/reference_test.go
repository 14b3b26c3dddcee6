package explore

import (
	"context"
	"fmt"
	"slices"

	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
)

// odometer is a policy that goes through every schedule in turn, and compares no states.
type odometer struct {
	taken, offered []int
	made           int
}

func (o *odometer) decide(r *runner, c runtime.Choice, _ uint64) (choice, bool) {
	var all []choice
	for i := range c.Candidates {
		for value := range r.valuesFor(&c.Candidates[i]) {
			all = append(all, choice{c.Candidates[i].Key(), uint8(value)})
		}
	}
	if o.made == len(o.taken) {
		o.taken, o.offered = append(o.taken, 0), append(o.offered, len(all))
	}
	o.made++
	return all[o.taken[o.made-1]], o.made < longestEnumerated
}

const longestEnumerated = 100

func (o *odometer) turn() bool {
	for last := len(o.taken) - 1; last >= 0; last-- {
		if o.taken[last]++; o.taken[last] < o.offered[last] {
			o.taken, o.offered, o.made = o.taken[:last+1], o.offered[:last+1], 0
			return true
		}
	}
	return false
}

// enumerate runs every schedule to its end. It is nil if there are too many, or one is too long.
func enumerate(program *interp.Program, options Options) *search {
	options.allFaults = true
	s, policy := newSearch(program, options), &odometer{}
	for more := true; more; more = policy.turn() {
		o := s.runners[0].run(context.Background(), plan{policy: policy})
		if s.count(o, false); o.fault != nil {
			s.faults[signatureOf(o.fault)] = true
		}
		if s.work > mostWork || policy.made == longestEnumerated {
			return nil
		}
	}
	s.finish()
	return s
}

// verdictsOf names every endless fault that a search finds in its graph.
func verdictsOf(s *search) map[string]bool {
	verdicts := map[string]bool{}
	s.judge(context.Background())
	for _, fault := range s.endless {
		if fault.timeStands {
			verdicts["timeless"] = true
		}
		if fault.verdict == probe.Livelock {
			verdicts["livelock"] = true
			continue
		}
		for _, key := range fault.stuck {
			switch {
			case fault.verdict == probe.Starvation:
				verdicts[fmt.Sprint("starved ", key)] = true
			case runsFrom(s, fault.entry, key):
				verdicts[fmt.Sprint("spinning ", key)] = true
			default:
				verdicts[fmt.Sprint("blocked ", key)] = true
			}
		}
	}
	return withoutOverlap(verdicts)
}

// withoutOverlap drops starvation beside livelock. A component that has both is told as whichever comes first.
func withoutOverlap(verdicts map[string]bool) map[string]bool {
	for verdict := range verdicts {
		if verdicts["livelock"] && verdict[:2] == "st" {
			delete(verdicts, verdict)
		}
	}
	return verdicts
}

type stateSet map[stateID]bool

// reachable is the states to which a path leads that is not empty and uses only the allowed edges.
func reachable(s *search, from stateID, allowed func(edge) bool) stateSet {
	seen := stateSet{}
	for pending := []stateID{from}; len(pending) > 0; pending = pending[1:] {
		for _, e := range s.graph.edgesOf(pending[0]) {
			if allowed(e) && !seen[e.to] {
				if seen[e.to] = true; e.to != noState {
					pending = append(pending, e.to)
				}
			}
		}
	}
	return seen
}

func anyEdge(edge) bool { return true }

// someStep reports whether any edge from some states is wanted.
func someStep(s *search, states stateSet, wanted func(edge, *label) bool) bool {
	for id := range states {
		isWanted := func(e edge) bool { return wanted(e, &s.steps.labels[e.label]) }
		if id != noState && slices.ContainsFunc(s.graph.edgesOf(id), isWanted) {
			return true
		}
	}
	return false
}

func runsFrom(s *search, id stateID, key uint64) bool {
	return someStep(s, reachable(s, id, anyEdge), func(_ edge, l *label) bool { return l.actor(key) != nil })
}

// waitsIn gives what each process of a state waits for.
func waitsIn(s *search, id stateID) map[uint64]waitKind {
	waits := map[uint64]waitKind{}
	j := &judgement{search: s, vector: s.cells.grow(nil)}
	j.eachProcess(id, func(key uint64, wait waitKind) { waits[key] = wait })
	return waits
}

// naiveVerdicts goes by the definitions, one state at a time.
func naiveVerdicts(s *search) map[string]bool {
	verdicts, futures := map[string]bool{}, map[stateID]stateSet{}
	keys := map[uint64]bool{}
	for _, id := range s.graph.expanded {
		futures[id] = reachable(s, id, anyEdge)
		for key := range waitsIn(s, id) {
			keys[key] = true
		}
	}
	for id, future := range futures {
		alwaysReturns := !future[noState]
		for other := range future {
			alwaysReturns = alwaysReturns && futures[other][id]
		}
		if alwaysReturns {
			judgeFuture(s, id, future, verdicts)
		}
	}
	for _, cycle := range fairCycles(s, func(l *label) bool { return !l.anyGotOn() }) {
		if cycle.has(s, func(l *label) bool { return len(l.actors) > 0 }) {
			verdicts["livelock"] = true
		}
	}
	for key := range keys {
		for _, cycle := range fairCycles(s, func(l *label) bool { return l.actor(key) == nil || !l.actor(key).gotOn }) {
			wait, isAlive := waitsIn(s, cycle.entry)[key]
			waits := isAlive && (isBlocked(wait) || cycle.has(s, func(l *label) bool { return l.actor(key) != nil }))
			if waits && cycle.has(s, (*label).anyGotOn) {
				verdicts[fmt.Sprint("starved ", key)] = true
			}
		}
	}
	return withoutOverlap(verdicts)
}

func judgeFuture(s *search, id stateID, future stateSet, verdicts map[string]bool) {
	timeStands := !s.options.Untimed && !someStep(s, future, func(_ edge, l *label) bool { return l.timeMoved })
	for key, wait := range waitsIn(s, id) {
		runs := someStep(s, future, func(_ edge, l *label) bool { return l.actor(key) != nil })
		does := someStep(s, future, func(_ edge, l *label) bool {
			return l.actor(key) != nil && (l.actor(key).gotOn || l.actor(key).changed)
		})
		switch {
		case runs && !does:
			verdicts[fmt.Sprint("spinning ", key)] = true
		case !runs && isBlocked(wait):
			verdicts[fmt.Sprint("blocked ", key)] = true
		case !runs && wait == waitsForTime && timeStands:
			verdicts["timeless"] = true
		}
	}
	v, alwaysScheduled := s.cells.grow(nil), true
	for other := range future {
		s.cells.unpack(v, s.graph.packed(other))
		alwaysScheduled = alwaysScheduled && s.cells.about(v, restCell).interruptsScheduled
	}
	if timeStands && alwaysScheduled {
		verdicts["timeless"] = true
	}
}

// fairCycle is all the states that some fair cycle through its entry passes.
type fairCycle struct {
	entry   stateID
	states  stateSet
	allowed func(*label) bool
}

func (c fairCycle) has(s *search, wanted func(*label) bool) bool {
	return someStep(s, c.states, func(e edge, l *label) bool { return c.states[e.to] && c.allowed(l) && wanted(l) })
}

// fairCycles strikes out states until each that is left is on a cycle that takes every choice offered in it.
func fairCycles(s *search, allowed func(*label) bool) (cycles []fairCycle) {
	left := stateSet{}
	for _, id := range s.graph.expanded {
		left[id] = true
	}
	for settled := false; !settled; {
		settled, cycles = true, nil
		futures := map[stateID]stateSet{}
		for id := range left {
			futures[id] = reachable(s, id, func(e edge) bool { return left[e.to] && allowed(&s.steps.labels[e.label]) })
		}
		for id, future := range futures {
			c := fairCycle{id, stateSet{}, allowed}
			for other := range future {
				if futures[other][id] {
					c.states[other] = true
				}
			}
			isShirked := func(e edge) bool {
				offered := &s.steps.labels[e.label]
				return !c.has(s, func(l *label) bool {
					return l.choice == offered.choice && l.drawSite == offered.drawSite ||
						offered.drawSite == 0 && l.actor(offered.key) != nil
				})
			}
			if slices.ContainsFunc(s.graph.edgesOf(id), isShirked) {
				delete(left, id)
				settled = false
			}
			cycles = append(cycles, c)
		}
	}
	return cycles
}
