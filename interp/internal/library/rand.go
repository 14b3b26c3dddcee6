package library

import (
	"math/bits"
	"math/rand/v2"

	"turing/internal/excp"
	"turing/internal/predefined"
	"turing/internal/splitmix"
)

// randomness is the state of Rand.
type randomness struct {
	main     sequence // of Rand.Int and Rand.Real
	aside    sequence // see CallAside
	numbered [predefined.RandSequences]sequence
	wasReset bool
}

func (r *randomness) seed(seed uint64) {
	r.main = sequence{state: splitmix.Generator(seed)}
	r.aside = r.main
	for i := range r.numbered {
		r.numbered[i] = sequence{state: splitmix.Generator(i + 1)}
	}
}

// CallAside runs a routine of Rand on a sequence that Hash leaves out, for numbers that decide nothing.
func CallAside(body Body, c *Call) error {
	r := &c.Env.random
	r.main, r.aside = r.aside, r.main
	err := body(c)
	r.main, r.aside = r.aside, r.main
	return err
}

// hash passes the state to add.
func (r *randomness) hash(add func(numbers ...int64)) {
	add(truth(r.wasReset), int64(r.main.state), truth(r.main.original))
	for _, s := range r.numbered {
		add(int64(s.state), truth(s.original))
	}
}

// sequence gives random numbers, the same ones on every machine. It is SplitMix64, on which stored
// outputs and schedule tokens depend, until the program names a seed. From then on it is the original
// Turing's generator, since a program that names a seed may expect particular numbers.
type sequence struct {
	state    splitmix.Generator
	original bool // state is then an odd number of 32 bits
}

// originalMultiplier steps the original's generator, modulo 2³².
const originalMultiplier = 1664525

// originalSequence is the sequence that the original Turing gives for a seed.
func originalSequence(seed int64) sequence {
	masks := [2]uint32{0xBB40DE7D, 0xA205B064} // for even and odd seeds: either makes the state odd
	return sequence{state: splitmix.Generator(uint32(seed) ^ masks[seed&1]), original: true}
}

// real is the next number, above 0 and below 1.
func (s *sequence) real() float64 {
	if s.original {
		s.state = splitmix.Generator(uint32(s.state) * originalMultiplier)
		return float64(s.state) * 0x1p-32
	}
	return float64(s.state.Next()>>11|1) * 0x1p-53
}

// below is the next number, as an integer from 0 to count - 1.
func (s *sequence) below(count int64) int64 {
	if s.original {
		return int64(float64(count) * s.real())
	}
	scaled, _ := bits.Mul64(s.state.Next(), uint64(count))
	return int64(scaled)
}

// randomInt makes the choice of Rand.Int and randint.
func (e *Env) randomInt(low, high int64) (int64, error) {
	if low > high {
		return 0, excp.New(excp.IllegalRangeForRandInt,
			"cannot choose a random integer from %d to %d: the low bound is above the high one", low, high)
	}
	return low + e.random.main.below(high-low+1), nil
}

func randBodies() bodies {
	return bodies{
		"Real": randReal,
		"Int":  randInt,
		"Set": func(c *Call) error {
			c.Env.random.main = originalSequence(c.Args[0].Int)
			return nil
		},
		"Reset": func(c *Call) error {
			if random := &c.Env.random; !random.wasReset {
				random.main, random.wasReset = sequence{}, true
			}
			return nil
		},
		"Next": randNext,
		"Seed": func(c *Call) error {
			c.Env.random.numbered[c.Args[1].Int-1] = originalSequence(c.Args[0].Int)
			return nil
		},
	}
}

func randReal(c *Call) error {
	c.Result.Real = c.Env.random.main.real()
	return nil
}

func randInt(c *Call) (err error) {
	c.Result.Int, err = c.Env.randomInt(c.Args[0].Int, c.Args[1].Int)
	return err
}

func randNext(c *Call) error {
	c.Result.Real = c.Env.random.numbered[c.Args[0].Int-1].real()
	return nil
}

// randomize starts a new main sequence. In a seeded run that follows from the seed and the old sequence.
func randomize(c *Call) error {
	fresh := c.Env.config.Seed
	if !c.Env.config.Seeded {
		fresh = rand.Uint64()
	}
	main := &c.Env.random.main
	*main = sequence{state: splitmix.Generator(main.state.Next() ^ fresh)}
	return nil
}
