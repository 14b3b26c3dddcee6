package explore

import (
	"math/rand/v2"
	"slices"

	"turing/runtime"
)

// path is the decisions that lead to a state, last first. Paths share their beginnings.
type path struct {
	before *path
	choice uint64 // a candidate's key, or skipKey
}

// These stand where a candidate's key would.
const (
	skipKey = ^uint64(iota) // the clock was moved to the end of the first delay
	noKey                   // nothing was chosen
)

func (p *path) choices() []uint64 {
	var choices []uint64
	for ; p != nil; p = p.before {
		choices = append(choices, p.choice)
	}
	slices.Reverse(choices)
	return choices
}

// answerFor is the answer to c that a key stands for, or runtime.Stop if there is none.
func answerFor(c runtime.Choice, key uint64) int {
	if key == skipKey && c.Sleepers {
		return runtime.SkipAhead
	}
	for i := range c.Candidates {
		if c.Candidates[i].Key() == key {
			return i
		}
	}
	return runtime.Stop
}

// visit is a state that a systematic run came to.
type visit struct {
	*state
	ran   []uint64 // the processes that have run since the decision before
	taken uint64
}

// longestStride is how many new states one run may visit before it lets others have a turn.
const longestStride = 1000

// systematic follows a path, and then goes on without preemption until it meets a known state.
type systematic struct {
	prefix []uint64
	made   int
	points int // in the prefix
	own    map[fingerprint]bool
}

func (s *systematic) decide(r *runner, c runtime.Choice, usual int, _ bool) int {
	if s.made++; s.made <= len(s.prefix) {
		if r.learning, s.points = s.made == len(s.prefix), r.points; r.learning && r.recalls() {
			r.outcome.origin = r.capture(c)
		}
		answer := answerFor(c, s.prefix[s.made-1])
		if answer == runtime.Stop {
			r.outcome.cut = "the program did not repeat what it had done before"
		}
		return answer
	}
	v := visit{r.capture(c), slices.Clone(r.ran), c.Candidates[usual].Key()}
	if len(r.outcome.visits) >= max(longestStride, len(s.prefix)) || r.points > 2*s.points+longestQuiet {
		v.taken = noKey
	}
	if !r.options.enumerate {
		here := v.fingerprint()
		_, known := r.seen[here]
		switch again := s.own[here]; {
		case again || known:
			v.taken, r.outcome.spun = noKey, again && c.Sleepers
		case s.own == nil:
			s.own = map[fingerprint]bool{here: true}
		default:
			s.own[here] = true
		}
	}
	r.outcome.visits = append(r.outcome.visits, v)
	return answerFor(c, v.taken)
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
	if p.made++; p.made > longestRandomRun || r.points > 4*longestQuiet {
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
		if answer := answerFor(c, key); answer != runtime.Stop {
			return answer
		}
	}
	if g.spare--; g.spare < 0 {
		return runtime.Stop
	}
	return usual
}
