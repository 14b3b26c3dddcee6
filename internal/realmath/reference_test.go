package realmath

import (
	"math"
	"math/big"
)

// This file computes the same functions slowly, with math/big, and by other methods than the package's.

const (
	usualBits = 160
	piBits    = 1400 // enough to take the whole turns from the largest real
)

func wide(x float64) *big.Float { return new(big.Float).SetPrec(usualBits).SetFloat64(x) }

func add(a, b *big.Float) *big.Float { return new(big.Float).Add(a, b) }
func sub(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func mul(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func quo(a, b *big.Float) *big.Float { return new(big.Float).Quo(a, b) }
func sqrt(a *big.Float) *big.Float   { return new(big.Float).Sqrt(a) }

func rounded(x *big.Float) float64 {
	r, _ := x.Float64()
	return r
}

func truncated(x *big.Float) *big.Int {
	whole, _ := x.Int(nil)
	return whole
}

// sumSeries adds up terms until they no longer matter. Term n, from 1, is the one before times x times ratio(n).
func sumSeries(first, x *big.Float, ratio func(n float64) (above, below float64)) *big.Float {
	sum, term := first, first
	for n := 1.0; term.Sign() != 0 && term.MantExp(nil) > sum.MantExp(nil)-int(sum.Prec()); n++ {
		above, below := ratio(n)
		term = quo(mul(mul(term, x), wide(above)), wide(below))
		sum = add(sum, term)
	}
	return sum
}

func wideExp(x *big.Float) *big.Float {
	const halvings = 16
	power := sumSeries(wide(1), quo(x, wide(1<<halvings)), func(n float64) (float64, float64) { return 1, n })
	for range halvings {
		power = mul(power, power)
	}
	return power
}

// wideLog improves a guess by Halley's method.
func wideLog(x float64) *big.Float {
	fraction, exponent := math.Frexp(x)
	guess := wide(math.Log(2*fraction) + float64(exponent-1)*math.Ln2)
	power := wideExp(guess)
	return add(guess, quo(mul(wide(2), sub(wide(x), power)), add(wide(x), power)))
}

// wideAtan halves the angle three times, and then sums its series.
func wideAtan(x *big.Float) *big.Float {
	for range 3 {
		x = quo(x, add(wide(1), sqrt(add(wide(1), mul(x, x)))))
	}
	return mul(wide(8), sumSeries(x, mul(x, x), func(n float64) (float64, float64) { return 1 - 2*n, 2*n + 1 }))
}

func widePi() *big.Float { return mul(wide(4), wideAtan(wide(1).SetPrec(piBits))) }

func wideSin(x, pi *big.Float) *big.Float {
	turn := add(pi, pi)
	x = sub(x, mul(turn, new(big.Float).SetInt(truncated(quo(x, turn))))).SetPrec(usualBits)
	return sumSeries(x, mul(x, x), func(n float64) (float64, float64) { return -1, 2 * n * (2*n + 1) })
}

// wideAngle is the angle of the direction (x, y), where y is not 0.
func wideAngle(y, x *big.Float) *big.Float {
	length := sqrt(add(mul(x, x), mul(y, y)))
	if x.Sign() < 0 {
		return mul(wide(2), wideAtan(quo(sub(length, x), y)))
	}
	return mul(wide(2), wideAtan(quo(y, add(length, x))))
}
