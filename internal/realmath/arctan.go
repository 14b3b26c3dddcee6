package realmath

import "math"

// atanSteps is how many entries arctangents has after the one for 0.
const atanSteps = 16

// A right angle in radians, as a pair.
const (
	rightAngleHigh = 0x1.921fb54442d18p0
	rightAngleLow  = math.Pi/2 - rightAngleHigh
)

// Atan is the angle in radians, from -π/2 to π/2, whose tangent is x.
func Atan(x float64) float64 { return Atan2(x, 1) }

// Asin is the angle in radians, from -π/2 to π/2, whose sine is x.
func Asin(x float64) float64 { return Atan2(x, otherSide(x)) }

// Acos is the angle in radians, from 0 to π, whose cosine is x.
func Acos(x float64) float64 { return Atan2(otherSide(x), x) }

// otherSide is the third side of a right triangle whose hypotenuse is 1.
func otherSide(x float64) float64 { return math.Sqrt((1 - x) * (1 + x)) }

// Atan2 is the angle in radians, from -π to π, of the direction (x, y). For (0, 0) it is 0.
func Atan2(y, x float64) float64 {
	across, up := math.Abs(x), math.Abs(y)
	var angle pair
	switch {
	case up < across:
		angle = shallowAngle(up, across)
	case up > across:
		angle = shallowAngle(across, up).takenFrom(1)
	case up != across:
		return math.NaN()
	case up > 0:
		angle = arctangents[atanSteps]
	}
	if x < 0 {
		angle = angle.takenFrom(2)
	}
	return math.Copysign(angle.high+angle.low, y)
}

// takenFrom subtracts an angle from one or two right angles.
func (angle pair) takenFrom(rightAngles float64) pair {
	high, lost := exactSum(float64(rightAngles*rightAngleHigh), -angle.high)
	return pair{high, lost + (float64(rightAngles*rightAngleLow) - angle.low)}
}

// shallowAngle is the arctangent of y / x, where 0 <= y < x. It turns the direction (x, y) back by an angle from the
// table, which leaves a small slope t.
func shallowAngle(y, x float64) pair {
	t := y / x
	step := int(float64(t*atanSteps) + 0.5)
	if step < 2 { // turning would lose more than it gains
		return pair{t, atanBeyondLinear(t)}
	}
	if x > 0x1p1000 || x < 0x1p-900 { // the sums below could overflow, or the products lose bits
		x, y = 1, t
	}
	slope := float64(step) / atanSteps
	head, tail := split(x)
	t = (y - float64(slope*head) - float64(slope*tail)) / (x + float64(slope*y))
	known := arctangents[step]
	return pair{known.high, t + (known.low + atanBeyondLinear(t))}
}

// atanBeyondLinear is atan(t) - t, for a t below 3/32 in size.
func atanBeyondLinear(t float64) float64 {
	z := t * t
	z3 := z * z * z
	series := quadratic(z, 1.0/9, -1.0/11, 1.0/13) - float64(z3*(1.0/15))
	series = quadratic(z, -1.0/3, 1.0/5, -1.0/7) + float64(z3*series)
	return float64(t * z * series)
}
