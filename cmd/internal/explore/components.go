package explore

import "context"

// splitter finds the strongly connected components of parts of a graph.
type splitter struct {
	graph  *graph
	marks  []mark // by state
	groups uint32

	// For Gabow's algorithm.
	calls []visit
	open  []stateID
	roots []root
}

type mark struct {
	group uint32 // states that may still be in one component have the same
	place uint32 // in splitter.open, plus 1; 0 until it is visited
}

type visit struct {
	id    stateID
	edges []edge // yet to be followed
}

// root is the first state of a component that is being found.
type root struct {
	place           uint32
	hasCycle, leaks bool
}

// component is a set of states with a cycle through all of them.
type component struct {
	states []stateID
	group  uint32
	// isClosed means that no edge that is followed leads out of it.
	isClosed bool
}

func newSplitter(g *graph) *splitter { return &splitter{graph: g, marks: make([]mark, g.idLimit())} }

func (s *splitter) has(group uint32, id stateID) bool {
	return id != noState && s.marks[id].group == group
}

// split finds the components among some states, by the edges whose labels it follows; nil follows all.
// Found must not keep the list of states, or call split.
func (s *splitter) split(ctx context.Context, states []stateID, follows []bool, found func(component)) {
	group := s.newGroup(states)
	for _, id := range states {
		if s.marks[id].group == group && ctx.Err() == nil {
			s.search(id, group, follows, found)
		}
	}
}

func (s *splitter) newGroup(states []stateID) uint32 {
	s.groups++
	for _, id := range states {
		s.marks[id] = mark{group: s.groups}
	}
	return s.groups
}

func (s *splitter) enter(id stateID) {
	s.open = append(s.open, id)
	s.marks[id].place = uint32(len(s.open))
	s.roots = append(s.roots, root{place: uint32(len(s.open))})
	s.calls = append(s.calls, visit{id, s.graph.edgesOf(id)})
}

func (s *splitter) search(start stateID, group uint32, follows []bool, found func(component)) {
	for s.enter(start); len(s.calls) > 0; {
		call := &s.calls[len(s.calls)-1]
		if len(call.edges) == 0 {
			s.leave(call.id, found)
			continue
		}
		e := call.edges[0]
		switch call.edges = call.edges[1:]; {
		case follows != nil && !follows[e.label]:
		case !s.has(group, e.to):
			s.roots[len(s.roots)-1].leaks = true
		case s.marks[e.to].place == 0:
			s.enter(e.to)
		default:
			s.closeCycle(s.marks[e.to].place)
		}
	}
}

// closeCycle merges the components from the one that has a place onward.
func (s *splitter) closeCycle(place uint32) {
	last, leaks := len(s.roots)-1, false
	for ; s.roots[last].place > place; last-- {
		leaks = leaks || s.roots[last].leaks
	}
	s.roots = s.roots[:last+1]
	s.roots[last].hasCycle, s.roots[last].leaks = true, leaks || s.roots[last].leaks
}

func (s *splitter) leave(id stateID, found func(component)) {
	s.calls = s.calls[:len(s.calls)-1]
	last := s.roots[len(s.roots)-1]
	if last.place != s.marks[id].place {
		return
	}
	states := s.open[last.place-1:]
	if group := s.newGroup(states); last.hasCycle {
		found(component{states, group, !last.leaks})
	}
	s.open, s.roots = s.open[:last.place-1], s.roots[:len(s.roots)-1]
	if len(s.roots) > 0 {
		s.roots[len(s.roots)-1].leaks = true
	}
}
