// Package realmath computes the elementary functions of reals, with the same bits on every machine.
//
// Go's math package doesn't promise that. Some of its functions are assembly that depends on the processor, and the
// compiler may fuse a product with the sum that follows it, which rounds once where other machines round twice.
// The code here uses only operations that IEEE 754 defines exactly, and wraps each product that feeds a sum in
// float64(…), which forbids the fusing. Math's exact functions, such as Sqrt, Floor, Mod and Ldexp, are safe.
//
// Each function brings its argument close to a point whose result is known, and sums a short Taylor series for the
// rest. Where one real would lose digits on the way, a number is carried as the sum of two, called high and low.
//
// Users keep the output of programs, so a change to any result here is a change to the language.
package realmath

import "math"

//go:generate go test -run TestTables -update

// pair is the number high + low, where low is much the smaller.
type pair struct{ high, low float64 }

// exactSum gives a + b rounded, and what the rounding lost.
func exactSum(a, b float64) (sum, lost float64) {
	sum = a + b
	partOfB := sum - a
	return sum, (a - (sum - partOfB)) + (b - partOfB)
}

// split parts x into its first 26 bits and the rest. The product of two such high parts is exact.
func split(x float64) (high, low float64) {
	const lowBits = 1<<27 - 1
	high = math.Float64frombits(math.Float64bits(x) &^ lowBits)
	return high, x - high
}

// nearestWhole rounds an x that is below 2⁵¹ in size.
func nearestWhole(x float64) float64 {
	const shift = 0x1.8p52 // a real of this size has no bits for a fraction
	return (float64(x) + shift) - shift
}

// quadratic is a + bx + cx². Longer series are built from several of these, which a processor can sum side by side.
func quadratic(x, a, b, c float64) float64 {
	return a + float64(x*(b+float64(x*c)))
}

// Distance is the length of the vector (dx, dy). It is exact for whole lengths, such as that of (3, 4).
func Distance(dx, dy float64) float64 {
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}
