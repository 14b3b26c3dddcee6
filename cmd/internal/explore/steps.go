package explore

import (
	"encoding/binary"
	"slices"
)

// choice is one way to go on from a state.
type choice struct {
	key   uint64 // of a runtime.Candidate
	value uint8  // of its random choice, counted from 0
}

// label is what the verdicts need to know of a step.
type label struct {
	choice
	drawSite  int32 // 0 unless it begins with a random choice
	timeMoved bool
	actors    []actor
}

// actor is a process that ran in a step.
type actor struct {
	key     uint64
	gotOn   bool // it printed, ended, or went round a loop that has no exit
	changed bool // it changed shared data
}

type labelID uint32

func (l *label) actor(key uint64) *actor {
	for i := range l.actors {
		if l.actors[i].key == key {
			return &l.actors[i]
		}
	}
	return nil
}

// steps remembers what runs have shown.
//
// A step depends only on the parts that it uses. So for each state of a process there is a tree of tests, each
// of which looks at one cell, and at whose leaves are the changes that the process then makes. A step that may
// have depended on anything is remembered for its one state, until that has been given its edges.
type steps struct {
	tests    []test // the first is unused
	overflow map[branch]testID
	exact    map[string]exactStep

	labels   []label
	labelIDs map[string]labelID
	bytes    int
}

// testID is 0 where nothing is known.
type testID uint32

// test looks at a cell, or else is a leaf.
type test struct {
	cell    cell
	next    []testID // by value; those from fewValues up are in steps.overflow
	isLeaf  bool
	label   labelID
	changes []change
}

const fewValues = 64

type change struct {
	cell  cell
	value value
}

// branch is one outcome of a test.
type branch struct {
	test  testID
	value value
}

type exactStep struct {
	packed []byte
	ends   bool // the run, so that there is no next state
	label  labelID
}

func newSteps() *steps {
	return &steps{
		tests: make([]test, 1), overflow: map[branch]testID{},
		exact: map[string]exactStep{}, labelIDs: map[string]labelID{},
	}
}

func (s *steps) follow(b branch) testID {
	switch next := s.tests[b.test].next; {
	case int(b.value) < len(next):
		return next[b.value]
	case b.value < fewValues:
		return 0
	}
	return s.overflow[b]
}

// find goes down from a first test. It gives a leaf or, if there is none, the branch that leads nowhere.
func (s *steps) find(at testID, v vector) (leaf *test, missing branch) {
	for at != 0 {
		t := &s.tests[at]
		if t.isLeaf {
			return t, branch{}
		}
		missing = branch{at, v[t.cell]}
		at = s.follow(missing)
	}
	return nil, missing
}

// learn records a step from a state, given all the cells that it used or changed.
// The tests already on its way may look at other cells too, which does no harm.
func (s *steps) learn(first *testID, from vector, used []cell, leaf test) {
	var last branch
	for at := *first; at != 0; at = s.follow(last) {
		t := &s.tests[at]
		if t.isLeaf {
			return
		}
		used = slices.DeleteFunc(used, func(c cell) bool { return c == t.cell })
		last = branch{at, from[t.cell]}
	}
	for _, c := range used {
		added := s.attach(first, last, test{cell: c})
		last = branch{added, from[c]}
	}
	s.attach(first, last, leaf)
}

// attach adds a test on a branch, or as the first if there is none.
func (s *steps) attach(first *testID, on branch, t test) testID {
	const bytesPerTest = 130
	id := testID(len(s.tests))
	s.tests = append(s.tests, t)
	s.bytes += bytesPerTest + 8*len(t.changes)
	switch parent := &s.tests[on.test]; {
	case on.test == 0:
		*first = id
	case on.value >= fewValues:
		s.overflow[on] = id
	default:
		parent.next = append(parent.next, make([]testID, max(int(on.value)+1-len(parent.next), 0))...)
		parent.next[on.value] = id
	}
	return id
}

func appendExactKey(key, packed []byte, c choice) []byte {
	return append(binary.LittleEndian.AppendUint64(append(key, packed...), c.key), c.value)
}

func exactBytes(key string, step exactStep) int { return 100 + len(key) + len(step.packed) }

func (s *steps) remember(packed []byte, c choice, step exactStep) {
	key := string(appendExactKey(nil, packed, c))
	if _, known := s.exact[key]; !known {
		s.exact[key] = step
		s.bytes += exactBytes(key, step)
	}
}

func (s *steps) forget(key string) {
	s.bytes -= exactBytes(key, s.exact[key])
	delete(s.exact, key)
}

func (s *steps) labelOf(l label) labelID {
	var key byteSink
	key.number(l.key)
	key.number(uint64(l.value))
	key.number(uint64(l.drawSite))
	key.flag(l.timeMoved)
	for _, a := range l.actors {
		key.number(a.key)
		key.flag(a.gotOn)
		key.flag(a.changed)
	}
	id, known := s.labelIDs[string(key.Bytes())]
	if !known {
		id = labelID(len(s.labels))
		s.labelIDs[key.String()], s.labels = id, append(s.labels, l)
		s.bytes += 100 + 3*key.Len()
	}
	return id
}
