package library

import (
	"math/bits"
	"math/rand/v2"

	"turing/internal/excp"
	"turing/internal/predefined"
)

// randomness is the state of Rand.
type randomness struct {
	main     generator
	numbered [predefined.RandSequences]generator
	reset    bool
}

func (r *randomness) seed(seed uint64) {
	r.main = generator(seed)
	for i := range r.numbered {
		r.numbered[i] = generator(i + 1)
	}
}

// generator is SplitMix64: one word of state to hash, and the same numbers on every machine.
type generator uint64

func (g *generator) next() uint64 {
	*g += 0x9E3779B97F4A7C15
	z := uint64(*g)
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

func (g *generator) real() float64 { return float64(g.next()>>11|1) * 0x1p-53 }

func (g *generator) between(low, high int64) (int64, error) {
	if low > high {
		return 0, excp.New(excp.IllegalRangeForRandInt, "cannot choose a random integer from %d to %d: the low bound is above the high one", low, high)
	}
	offset, _ := bits.Mul64(g.next(), uint64(high-low+1))
	return low + int64(offset), nil
}

func randBodies() bodies {
	return bodies{
		"Real": func(c *Call) error {
			c.Result.Real = c.Env.random.main.real()
			return nil
		},
		"Int": func(c *Call) (err error) {
			c.Result.Int, err = c.Env.random.main.between(c.Args[0].Int, c.Args[1].Int)
			return err
		},
		"Set": func(c *Call) error {
			c.Env.random.main = generator(c.Args[0].Int)
			return nil
		},
		"Reset": func(c *Call) error {
			if random := &c.Env.random; !random.reset {
				random.main, random.reset = 0, true
			}
			return nil
		},
		"Next": randNext,
		"Seed": func(c *Call) error {
			c.Env.random.numbered[c.Args[1].Int-1] = generator(c.Args[0].Int)
			return nil
		},
	}
}

func randomize(c *Call) error {
	fresh := c.Env.config.Seed
	if !c.Env.config.Seeded {
		fresh = rand.Uint64()
	}
	main := &c.Env.random.main
	*main = generator(main.next() ^ fresh)
	return nil
}

func randNext(c *Call) error {
	c.Result.Real = c.Env.random.numbered[c.Args[0].Int-1].real()
	return nil
}
