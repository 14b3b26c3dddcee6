package explore

import (
	"math/rand/v2"
	"slices"

	"turing/runtime"
)

// path is the decisions that lead to a state, last first. Paths share their beginnings.
type path struct {
	before *path
	choice int32
}

func (p *path) choices() []int {
	var choices []int
	for ; p != nil; p = p.before {
		choices = append(choices, int(p.choice))
	}
	slices.Reverse(choices)
	return choices
}

// visit is a state that a systematic run came to.
type visit struct {
	state      fingerprint
	candidates int
	taken      int  // runtime.Stop if the run went no further
	continuing bool // any other candidate would be a preemption
}

// longestStride is how many new states one run may visit before it lets others have a turn.
const longestStride = 1000

// systematic follows a path, and then goes on without preemption until it meets a known state.
type systematic struct {
	prefix []int
	made   int
	own    map[fingerprint]bool
}

func (s *systematic) decide(r *runner, c runtime.Choice, usual int, continuing bool) int {
	if s.made++; s.made <= len(s.prefix) {
		r.learning = s.made == len(s.prefix)
		return s.prefix[s.made-1]
	}
	v := visit{candidates: len(c.Candidates), taken: usual, continuing: continuing}
	if !r.options.enumerate {
		v.state = r.fingerprint()
		_, known := r.seen[v.state]
		switch again := s.own[v.state]; {
		case again && c.Sleepers:
			// This is a busy wait, during which the clock would have run on.
			v.candidates, v.taken = 0, runtime.SkipAhead
		case again || known:
			return runtime.Stop
		case s.own == nil:
			s.own = map[fingerprint]bool{}
		}
		s.own[v.state] = true
	}
	if len(r.outcome.visits) >= max(longestStride, len(s.prefix)) && v.taken >= 0 {
		v.taken = runtime.Stop
	}
	r.outcome.visits = append(r.outcome.visits, v)
	return v.taken
}

// The bounds of a run that is not systematic.
const (
	longestRandomRun = 20_000
	longestTurn      = 200 // after so many decisions in a row, a process may be in a busy wait
)

// randomised is PCT: each process has a random priority, the highest always
// runs, and at a few random decisions the running process drops to the lowest.
type randomised struct {
	random     *rand.Rand
	priorities map[uint64]int64
	drops      []int
	made, turn int
}

func newRandomised(number, length int) *randomised {
	p := &randomised{random: rand.New(rand.NewPCG(uint64(number), 0)), priorities: map[uint64]int64{}}
	for range number % 5 {
		p.drops = append(p.drops, 1+p.random.IntN(max(length, 1)))
	}
	return p
}

func (p *randomised) decide(r *runner, c runtime.Choice, usual int, continuing bool) int {
	if p.made++; p.made > longestRandomRun {
		return runtime.Stop
	}
	if p.turn++; p.turn > longestTurn && c.Sleepers {
		p.turn = 0
		return runtime.SkipAhead
	}
	if continuing && (p.turn > longestTurn || slices.Contains(p.drops, p.made)) {
		p.priorities[r.last] = -int64(p.made)
	}
	best, highest := 0, int64(-longestRandomRun)
	for i, candidate := range c.Candidates {
		priority, known := p.priorities[candidate.Key()]
		if !known {
			priority = p.random.Int64()
			p.priorities[candidate.Key()] = priority
		}
		if priority > highest {
			best, highest = i, priority
		}
	}
	if best != usual {
		p.turn = 0
	}
	return best
}

// guided follows a plan of keys as far as it can, passing over those that are not candidates.
type guided struct {
	plan  []uint64
	spare int // decisions allowed after the plan
}

func (g *guided) decide(_ *runner, c runtime.Choice, usual int, _ bool) int {
	for len(g.plan) > 0 {
		key := g.plan[0]
		g.plan = g.plan[1:]
		if key == skipKey && c.Sleepers {
			return runtime.SkipAhead
		}
		if i := slices.IndexFunc(c.Candidates, func(c runtime.Candidate) bool { return c.Key() == key }); i >= 0 {
			return i
		}
	}
	if g.spare--; g.spare < 0 {
		return runtime.Stop
	}
	return usual
}
