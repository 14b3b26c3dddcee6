package library

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRandIsRepeatableOnlyWithASeed(t *testing.T) {
	draw := func(config Config, first string) string {
		env := NewEnv(config)
		invoke(t, env, first)
		return invoke(t, env, "Rand.Int|-2147483647|2147483647") + invoke(t, env, "rand")
	}
	seeded := Config{Seeded: true, Seed: 3}
	assert.Equal(t, draw(seeded, "randomize"), draw(seeded, "randomize"))
	assert.NotEqual(t, draw(Config{}, "nargs"), draw(Config{}, "nargs"))
	assert.Equal(t, draw(Config{}, "Rand.Set|5"), draw(seeded, "Rand.Set|5"))
}

func TestRandIntIsEven(t *testing.T) {
	for _, first := range []string{"nargs", "Rand.Set|-7"} {
		env, counts := NewEnv(Config{Seeded: true, Seed: 3}), map[string]int{}
		invoke(t, env, first)
		for range 3000 {
			counts[invoke(t, env, "randint|-1|1")]++
		}
		assert.InDeltaMapValues(t, map[string]int{"-1": 1000, "0": 1000, "1": 1000}, counts, 100, first)
		script(t, env, "Rand.Int|2|1 [!101]")
	}
}

// The numbers are those that the original Turing prints for the seed 42.
func TestANamedSeedGivesTheOriginalsNumbers(t *testing.T) {
	script(t, NewEnv(Config{}), `
		Rand.Set|42
		Rand.Int|1|100 [7]
		randint|1|100 [39]
		Rand.Int|1|100 [40]
		Rand.Int|1|100 [75]
		Rand.Int|1|100 [62]
		rand [0.772227]`)

	env := NewEnv(Config{})
	script(t, env, "Rand.Set|42\nRand.Seed|42|1\nrandseed|42|10")
	for range 10 {
		want := invoke(t, env, "Rand.Real")
		assert.Equal(t, want, invoke(t, env, "Rand.Next|1"))
		assert.Equal(t, want, invoke(t, env, "randnext|10"))
	}
}

// 0.883311 and 0.566562 are SplitMix64's first outputs for the seeds 0 and 1, as fractions.
func TestOtherSequencesAreSplitMix(t *testing.T) {
	script(t, NewEnv(Config{Seeded: true, Seed: 1}), `
		Rand.Seed|42|2
		Rand.Real [0.566562]
		Rand.Next|1 [0.566562]
		Rand.Set|42
		Rand.Reset
		Rand.Real [0.883311]
		Rand.Set|42
		Rand.Reset
		Rand.Int|1|100 [7]`)
}
