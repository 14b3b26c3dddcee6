package stdlib

import (
	"math/bits"
	"math/rand/v2"

	"turing/internal/excp"
	"turing/internal/types"
)

const (
	randRealDoc = "A random number above 0 and below 1."
	randIntDoc  = "A random integer from `low` to `high`."
	sequences   = 10
)

// randomness is the state of Rand.
type randomness struct {
	main     generator
	numbered [sequences]generator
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

func randModule() *Module {
	seed, sequence := in(types.Int, "seed"), in(types.NewSubrange(types.Int, 1, sequences), "sequence")
	return newModule("Rand", "Random numbers. They differ from run to run unless the program or `--seed` fixes them, "+
		"and a seed gives the same numbers on every machine, though not the original's.",
		World.routine("Real", function(types.Real), randRealDoc, func(c *Call) error {
			c.Result.Real = c.Env.random.main.real()
			return nil
		}),
		World.routine("Int", function(types.Int, in(types.Int, "low", "high")), randIntDoc, func(c *Call) (err error) {
			c.Result.Int, err = c.Env.random.main.between(c.Args[0].Int, c.Args[1].Int)
			return err
		}),
		World.routine("Set", procedure(seed), "Restarts the random numbers from a seed.", func(c *Call) error {
			c.Env.random.main = generator(c.Args[0].Int)
			return nil
		}),
		World.routine("Reset", procedure(), "Restarts them from a fixed seed; only the first call counts.", func(c *Call) error {
			if random := &c.Env.random; !random.reset {
				random.main, random.reset = 0, true
			}
			return nil
		}),
		World.routine("Next", function(types.Real, sequence), "The next number of one of ten repeatable sequences.", func(c *Call) error {
			c.Result.Real = c.Env.random.numbered[c.Args[0].Int-1].real()
			return nil
		}),
		World.routine("Seed", procedure(seed, sequence), "Restarts one of the ten sequences.", func(c *Call) error {
			c.Env.random.numbered[c.Args[1].Int-1] = generator(c.Args[0].Int)
			return nil
		}),
	)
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
