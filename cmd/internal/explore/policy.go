package explore

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"turing/runtime"
)

// How much a systematic run may record. It may do more if its way there was longer.
const (
	leastStride    = 32 // steps
	mostSpareParts = 4000
)

const notRepeated = "the program did not repeat what it had done before"

// systematic follows a path, whose last choice is of a step that is not known. It
// records that step, and goes on to record others for as long as it meets such steps.
type systematic struct {
	path    []choice
	made    int
	points  int // on the path
	visited map[fingerprint]bool
}

func (s *systematic) decide(r *runner, c runtime.Choice, usual uint64) (choice, bool) {
	s.made++
	if s.made >= len(s.path) && !r.endStep(c) {
		return choice{}, false
	}
	if s.made > len(s.path) {
		return s.goOn(r, c, usual)
	}
	chosen := s.path[s.made-1]
	if !r.isOffered(c, chosen) {
		r.outcome.cut = notRepeated
		return chosen, false
	}
	if s.made == len(s.path) {
		r.checking, s.points = true, r.points
		r.beginStep(c, chosen)
	}
	return chosen, true
}

func (r *runner) isOffered(c runtime.Choice, wanted choice) bool {
	i := indexOf(c, wanted.key)
	return i >= 0 && int(wanted.value) < r.valuesFor(&c.Candidates[i])
}

func (s *systematic) goOn(r *runner, c runtime.Choice, usual uint64) (choice, bool) {
	isLong := len(r.outcome.trail.steps) >= max(leastStride, len(s.path)) || r.points > 2*s.points+longestQuiet ||
		r.outcome.partsCaptured > s.points+mostSpareParts
	if isLong || s.hasVisited(r.state) {
		return choice{}, false
	}
	chosen, ok := r.unknownStep(c, usual)
	if ok {
		r.beginStep(c, chosen)
	}
	return chosen, ok
}

func (s *systematic) hasVisited(state []part) bool {
	var sum fingerprint
	for i := range state {
		weight := 2*state[i].id.key + 1
		sum[0] += state[i].content[0] * weight
		sum[1] += state[i].content[1] * weight
	}
	if s.visited == nil {
		s.visited = map[fingerprint]bool{}
	}
	again := s.visited[sum]
	s.visited[sum] = true
	return again
}

// unknownStep finds a choice in the run's state whose step is not known, and the usual one if it can.
func (r *runner) unknownStep(c runtime.Choice, usual uint64) (choice, bool) {
	isFamiliar := r.translate()
	defer r.forgetTranslation()
	var packed []byte
	if isFamiliar {
		packed = r.cells.pack(nil, r.vector)
		if id := r.graph.find(packed); id != noState && r.graph.node(id).edges > 0 {
			return choice{}, false
		}
	}
	isKnown := func(way choice) bool {
		_, isExact := r.steps.exact[string(appendExactKey(nil, packed, way))]
		return isFamiliar && isExact || r.isLearnt(way)
	}
	if way := (choice{key: usual}); !isKnown(way) {
		return way, true
	}
	for i := range c.Candidates {
		for value := range r.valuesFor(&c.Candidates[i]) {
			if way := (choice{c.Candidates[i].Key(), uint8(value)}); r.learnsSteps && !isKnown(way) {
				return way, true
			}
		}
	}
	return choice{}, false
}

// translate makes a vector of the run's state, and reports whether every part of it has been met before.
func (r *runner) translate() (isFamiliar bool) {
	r.vector, isFamiliar = r.cells.grow(r.vector), true
	for i := range r.state {
		number, ok := r.cells.byID[r.state[i].id]
		if ok {
			if r.vector[number], ok = r.cells.all[number].values[r.state[i].content]; !ok {
				r.vector[number] = unknownValue
			}
			r.translated = append(r.translated, number)
		}
		isFamiliar = isFamiliar && ok
	}
	return isFamiliar
}

func (r *runner) forgetTranslation() {
	for _, number := range r.translated {
		r.vector[number] = 0
	}
	r.translated = r.translated[:0]
}

func (r *runner) isLearnt(way choice) bool {
	number, ok := r.cells.byID[partID{processPart, way.key}]
	if !ok || r.vector[number] == unknownValue || r.options.verify {
		return false
	}
	leaf, _ := r.steps.find(r.cells.about(r.vector, number).steps[way.value], r.vector)
	return leaf != nil
}

// The bounds of a random run, in decisions.
const (
	shortestRandomRun = 400
	mostDoublings     = 8
	longestTurn       = 200 // after so many in a row, a process may be in a busy wait
)

// randomised is PCT: each process has a random priority, the highest always
// runs, and at a few random decisions the running process drops to the lowest.
type randomised struct {
	random     *rand.Rand
	priorities map[uint64]int64
	drops      []int
	limit      int
	made, turn int
}

// newRandomised takes the number of the run, and the most decisions that one has been seen to need.
// Half of the runs are short, a quarter twice as long, and so on.
func newRandomised(number, length int) *randomised {
	p := &randomised{
		random: rand.New(rand.NewPCG(uint64(number), 0)), priorities: map[uint64]int64{},
		limit: shortestRandomRun << min(bits.TrailingZeros(uint(number+1)), mostDoublings),
	}
	for range number % 5 {
		p.drops = append(p.drops, 1+p.random.IntN(max(min(length, p.limit), 1)))
	}
	return p
}

func (p *randomised) decide(r *runner, c runtime.Choice, usual uint64) (choice, bool) {
	if p.made++; p.made > p.limit || r.points > 4*longestQuiet {
		return choice{}, false
	}
	if p.turn++; usual == r.last.key && (p.turn > longestTurn || slices.Contains(p.drops, p.made)) {
		p.priorities[usual] = -int64(p.made)
	}
	best, highest := 0, int64(-p.limit-1)
	for i := range c.Candidates {
		key := c.Candidates[i].Key()
		priority, known := p.priorities[key]
		if !known {
			priority = p.random.Int64()
			p.priorities[key] = priority
		}
		if priority > highest {
			best, highest = i, priority
		}
	}
	chosen := &c.Candidates[best]
	if chosen.Key() != usual {
		p.turn = 0
	}
	return choice{chosen.Key(), uint8(p.random.IntN(r.valuesFor(chosen)))}, true
}

// guided follows some choices as far as it can, passing over those that are not offered.
type guided struct {
	choices []choice
	spare   int // decisions allowed after them
}

func (g *guided) decide(r *runner, c runtime.Choice, usual uint64) (choice, bool) {
	for len(g.choices) > 0 {
		next := g.choices[0]
		if g.choices = g.choices[1:]; r.isOffered(c, next) {
			return next, true
		}
	}
	g.spare--
	return choice{key: usual}, g.spare >= 0
}
