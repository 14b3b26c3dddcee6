package realmath

import "math"

// The natural logarithm of 2. The high part is so short that its products with exponents are exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

const (
	expSteps = 64 // powersOfTwo has this many entries for each doubling

	logSteps     = 128 // logPoints has this many entries for each unit,
	firstLogStep = 96  // and runs from 3/4 to 3/2
)

// logPoint is an entry of logPoints.
type logPoint struct {
	inverse float64 // close to 1 over the point, and only 11 bits long
	log     pair    // of 1 / inverse; the high part is a multiple of 2⁻⁴²
}

// Exp is e to the power x.
func Exp(x float64) float64 { return exp(x, 0) }

// exp is e to the power high + low. It writes that as k/64 × ln 2 + r, and looks up 2 to the power k/64.
func exp(high, low float64) float64 {
	switch {
	case math.IsNaN(high):
		return high
	case high > 710:
		return math.Inf(1)
	case high < -746:
		return 0
	}
	k := nearestWhole(high * (expSteps / math.Ln2))
	r := high - float64(k*(ln2High/expSteps))
	r += low - float64(k*(ln2Low/expSteps))

	r2 := r * r
	series := quadratic(r, 1.0/2, 1.0/6, 1.0/24) + float64(r2*r*(1.0/120+float64(r*(1.0/720))))
	growth := r + float64(r2*series)

	step := int(k) & (expSteps - 1)
	power := powersOfTwo[step]
	fraction := power.high + (power.low + float64(power.high*growth))
	return scale(fraction, (int(k)-step)/expSteps)
}

// scale is x times 2 to the power n.
func scale(x float64, n int) float64 {
	if n < -1022 || n > 1023 {
		return math.Ldexp(x, n)
	}
	return x * math.Float64frombits(uint64(n+1023)<<52)
}

// Log is the natural logarithm of x.
func Log(x float64) float64 {
	switch {
	case x > 0 && x <= math.MaxFloat64:
		high, low := log(x)
		return high + low
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	}
	return x
}

// log is the logarithm of a positive, finite x, to about 68 bits. It writes x as 2ⁿ × (1 + r) / inverse, where the
// inverse comes from the table and r is small.
func log(x float64) (high, low float64) {
	m, n := nearOne(x)
	point := &logPoints[int(float64(m*logSteps)+0.5)-firstLogStep]
	mHigh, mLow := split(m)
	r, rLow := exactSum(float64(mHigh*point.inverse)-1, float64(mLow*point.inverse))

	// The terms r and -r²/2 are large enough for their rounding to matter.
	head, tail := split(r)
	high, lostLinear := exactSum(float64(n*ln2High)+point.log.high, r)
	high, lostSquare := exactSum(high, float64(-0.5*head*head))
	low = float64(n*ln2Low) + point.log.low + (rLow - float64(rLow*r)) - float64(0.5*tail*(r+head))

	r3 := r * r * r
	series := quadratic(r, 1.0/6, -1.0/7, 1.0/8) - float64(r3*(1.0/9))
	series = quadratic(r, 1.0/3, -1.0/4, 1.0/5) - float64(r3*series)
	return high, low + lostLinear + lostSquare + float64(r3*series)
}

// nearOne writes a positive, finite x as m × 2ⁿ, where 3/4 <= m < 3/2.
func nearOne(x float64) (m, n float64) {
	if x < 0x1p-1022 {
		x, n = x*0x1p54, -54
	}
	const threeQuarters = 0x3FE8 << 48
	bits := int64(math.Float64bits(x))
	exponent := (bits - threeQuarters) >> 52
	return math.Float64frombits(uint64(bits - exponent<<52)), n + float64(exponent)
}

// Pow is x to the power y. It is NaN if x is negative; PowInt takes those.
func Pow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1:
		return 1
	case y == 0.5:
		return math.Sqrt(x)
	case !(x > 0 && x <= math.MaxFloat64) || math.Abs(y) > 0x1p70:
		return Exp(y * Log(x)) // 0, infinite or NaN
	}
	high, low := log(x)
	logHigh, logLow := split(high)
	yHigh, yLow := split(y)
	rest := float64(yLow*logHigh) + float64(y*(logLow+low))
	return exp(exactSum(float64(yHigh*logHigh), rest))
}

// PowInt is x to the power n, by repeated squaring. So it agrees with the products that a program might write out,
// such as x * x * x, and is exact whenever they are.
func PowInt(x float64, n int64) float64 {
	if n >= 0 {
		return repeatedProduct(x, uint64(n))
	}
	power := repeatedProduct(x, -uint64(n))
	if math.IsInf(power, 0) { // its inverse may still be above 0
		return repeatedProduct(1/x, -uint64(n))
	}
	return 1 / power
}

func repeatedProduct(x float64, n uint64) float64 {
	product := 1.0
	for ; n > 0; n >>= 1 {
		if n&1 != 0 {
			product *= x
		}
		x *= x
	}
	return float64(product)
}
