// Package splitmix is the SplitMix64 generator, and its mixing function, which also serves as a hash.
// Seeds and schedule tokens that users have stored depend on every bit of it.
package splitmix

// Gamma is what the state grows by for each number: 2⁶⁴ divided by the golden ratio, made odd.
const Gamma = 0x9E3779B97F4A7C15

// Generator is the state of a sequence. Any value is a good seed.
type Generator uint64

// Next gives the next number of the sequence.
func (g *Generator) Next() uint64 {
	*g += Gamma
	return Mix(uint64(*g))
}

// Mix maps words one to one, so that every bit of the result depends on every bit of the word.
func Mix[W int64 | uint64](word W) W {
	x := uint64(word)
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return W(x ^ x>>31)
}
