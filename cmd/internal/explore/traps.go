package explore

import (
	"context"
	"slices"
)

// A trap is a component that no schedule leaves. A correct program usually has one, which is nearly all of its
// graph. Going depth first through that waits for memory at every edge. So it is first sought by sweeps over the
// edges in the order in which they lie, with one bit for each state.

// mostSweeps bounds those that are worth making. A graph that needs more is searched depth first.
const mostSweeps = 24

type stateBits []uint64

func (b stateBits) has(id stateID) bool { return b[id/64]&(1<<(id%64)) != 0 }
func (b stateBits) add(id stateID)      { b[id/64] |= 1 << (id % 64) }
func (b stateBits) remove(id stateID)   { b[id/64] &^= 1 << (id % 64) }

func (g *graph) newBits() stateBits { return make(stateBits, g.idLimit()/64+1) }

// eachTrap finds them all. Found must not keep the list of states.
func (s *splitter) eachTrap(ctx context.Context, found func(component)) {
	g, suspects := s.graph, s.graph.expanded
	if len(suspects) == 0 {
		return
	}
	pivot := suspects[len(suspects)-1]
	if stranded, ok := g.strandedFrom(pivot); ok {
		if trap, ok := g.futureOf(pivot, stranded); ok {
			if suspects = stranded; len(trap) > 0 {
				found(component{states: trap, group: s.newGroup(trap), isClosed: true})
			}
		}
	}
	s.split(ctx, suspects, nil, func(c component) {
		if c.isClosed {
			found(c)
		}
	})
}

// strandedFrom lists the states from which no schedule comes to the pivot, ends, or leaves what has been searched.
func (g *graph) strandedFrom(pivot stateID) (stranded []stateID, ok bool) {
	undecided := g.newBits()
	for _, id := range g.expanded {
		if id != pivot {
			undecided.add(id)
		}
	}
	getsOut := func(e edge) bool { return e.to == noState || !undecided.has(e.to) }
	stranded = slices.DeleteFunc(slices.Clone(g.expanded), func(id stateID) bool { return id == pivot })
	for range mostSweeps {
		left := stranded[:0]
		for _, id := range stranded {
			if slices.ContainsFunc(g.edgesOf(id), getsOut) {
				undecided.remove(id)
			} else {
				left = append(left, id)
			}
		}
		if len(left) == len(stranded) {
			return left, true
		}
		stranded = left
		slices.Reverse(stranded) // so that a long way is followed in one sweep, whichever way it runs
	}
	return nil, false
}

// futureOf lists the states that can follow the pivot if they are a trap, and otherwise none.
func (g *graph) futureOf(pivot stateID, stranded []stateID) (trap []stateID, ok bool) {
	inside := g.newBits() // where a trap with the pivot may lie
	for _, id := range g.expanded {
		inside.add(id)
	}
	for _, id := range stranded {
		inside.remove(id)
	}
	reached, waiting := g.newBits(), slices.Clone(g.expanded)
	reached.add(pivot)
	for range mostSweeps {
		slices.Reverse(waiting)
		left := waiting[:0]
		for _, id := range waiting {
			if !reached.has(id) {
				left = append(left, id)
				continue
			}
			trap = append(trap, id)
			for _, e := range g.edgesOf(id) {
				if e.to == noState || !inside.has(e.to) {
					return nil, true
				}
				reached.add(e.to)
			}
		}
		if len(left) == len(waiting) {
			return trap, true
		}
		waiting = left
	}
	return nil, false
}
