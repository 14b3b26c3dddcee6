package realmath

import (
	"math"
	"math/bits"
)

// A right angle in radians. The first two parts are so short that their products with 20-bit numbers are exact.
const (
	rightAngle1 = 0x1.921fb544p0
	rightAngle2 = 0x1.0b4611a6p-34
	rightAngle3 = math.Pi/2 - rightAngle1 - rightAngle2
)

// Sin is the sine of an angle in radians.
func Sin(x float64) float64 {
	switch {
	case x == 0:
		return x
	case x < 0:
		return -turnedSine(-x, 0)
	}
	return turnedSine(x, 0)
}

// Cos is the cosine of an angle in radians.
func Cos(x float64) float64 { return turnedSine(math.Abs(x), 1) }

// turnedSine is the sine of x, which is not negative, plus some right angles.
func turnedSine(x float64, rightAngles int) float64 {
	if !(x <= math.MaxFloat64) {
		return math.NaN()
	}
	quadrant, r := reduce(x)
	switch (quadrant + rightAngles) & 3 {
	case 0:
		return smallSine(r)
	case 1:
		return smallCosine(r)
	case 2:
		return -smallSine(r)
	}
	return -smallCosine(r)
}

// smallSine is for angles of at most π/4 in size.
func smallSine(r pair) float64 {
	z := r.high * r.high
	z3 := z * z * z
	series := quadratic(z, 1.0/6227020800, -1.0/1307674368000, 1.0/355687428096000)
	series = quadratic(z, -1.0/5040, 1.0/362880, -1.0/39916800) + float64(z3*series)
	series = 1.0/120 + float64(z*series)
	cube := z * r.high
	rest := float64(cube*z*series) + (r.low - float64(0.5*z*r.low))
	return r.high + (rest - float64(cube*(1.0/6)))
}

// smallCosine is for angles of at most π/4 in size.
func smallCosine(r pair) float64 {
	z := r.high * r.high
	z3 := z * z * z
	series := quadratic(z, -1.0/3628800, 1.0/479001600, -1.0/87178291200) + float64(z3*(1.0/20922789888000))
	series = quadratic(z, 1.0/24, -1.0/720, 1.0/40320) + float64(z3*series)
	head, tail := split(r.high)
	high, lost := exactSum(1, float64(-0.5*head*head))
	lost -= float64(0.5*tail*(r.high+head)) + float64(r.high*r.low)
	return high + (lost + float64(z*z*series))
}

// reduce takes the nearest whole number of right angles from x, which is finite and not negative.
// Only the last two bits of that number are sure to be right.
func reduce(x float64) (rightAngles int, rest pair) {
	if x <= math.Pi/4 {
		return 0, pair{x, 0}
	}
	if x < 1<<20 {
		k := nearestWhole(x * (2 / math.Pi))
		high, low := exactSum(x-float64(k*rightAngle1), float64(-k*rightAngle2))
		if math.Abs(high) > 0x1p-20 { // or else too many digits have cancelled
			high, low = exactSum(high, low-float64(k*rightAngle3))
			return int(k), pair{high, low}
		}
	}
	return reduceExactly(x)
}

// reduceExactly multiplies x by 2/π in whole numbers, by Payne and Hanek's method. Only 192 bits of 2/π take part:
// those before them would add whole turns, and those after them too little to matter.
func reduceExactly(x float64) (rightAngles int, rest pair) {
	fraction, exponent := math.Frexp(x)
	mantissa := uint64(fraction * (1 << 53))
	window := func(word int) uint64 {
		first := uint(exponent + 9 + 64*word) // puts the point of the product two bits from its top
		return twoOverPi[first/64]<<(first%64) | twoOverPi[first/64+1]>>(64-first%64)
	}
	fromBottom, bottom := bits.Mul64(mantissa, window(2))
	fromMiddle, middle := bits.Mul64(mantissa, window(1))
	middle, carry := bits.Add64(middle, fromBottom, 0)
	top := mantissa*window(0) + fromMiddle + carry

	// Read as a signed number, the bits after the point are the distance from the nearest right angle.
	rightAngles = int((top + 1<<61) >> 62)
	first, second := int64(top<<2|middle>>62), middle<<2|bottom>>62
	const lowBits = 1<<11 - 1 // what a real has no room for
	high, low := exactSum(float64(first&^lowBits), float64(first&lowBits))
	high, lost := exactSum(high, float64(float64(second&^lowBits)*0x1p-64))
	low += lost + float64(float64(second&lowBits)*0x1p-64)

	const (
		unit     = math.Pi / 2 * 0x1p-64
		unitHigh = 0x1.921fb5p-64
	)
	head, tail := split(high)
	high, low = exactSum(float64(head*unitHigh), float64(head*(unit-unitHigh))+float64((tail+low)*unit))
	return rightAngles, pair{high, low}
}
