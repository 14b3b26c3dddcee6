package stdlib

import (
	"math"

	"turing/internal/excp"
	"turing/internal/numeral"
	"turing/internal/types"
)

const degree = math.Pi / 180

func mathModule() *Module {
	ofReal := function(types.Real, in(types.Real, "r"))
	total := func(name, doc string, f func(float64) float64) Entry {
		return Pure.routine(name, ofReal, doc, func(c *Call) error {
			c.Result.Real = f(c.Args[0].Real)
			return nil
		})
	}
	inverse := func(name, doc string, f func(float64) float64, unit float64) Entry {
		return Pure.routine(name, ofReal, doc, func(c *Call) error {
			r := c.Args[0].Real
			if r < -1 || r > 1 {
				return excp.New(excp.TrigArgumentTooLarge, "`%s` needs a value from -1 to 1, but was given %s", name, showReal(r))
			}
			c.Result.Real = f(r) / unit
			return nil
		})
	}
	return newModule("Math", "Mathematical functions.",
		constant("PI", "The ratio of a circle's circumference to its diameter.", Constant{Type: types.Real, Real: math.Pi}),
		constant("E", "The base of natural logarithms.", Constant{Type: types.Real, Real: math.E}),
		Pure.routine("sqrt", ofReal, "The square root; `r` must not be negative.", func(c *Call) error {
			r := c.Args[0].Real
			if r < 0 {
				return excp.New(excp.DomainError, "cannot take the square root of the negative number %s", showReal(r))
			}
			c.Result.Real = math.Sqrt(r)
			return nil
		}),
		Pure.routine("ln", ofReal, "The natural logarithm; `r` must be above zero.", func(c *Call) error {
			r := c.Args[0].Real
			if r <= 0 {
				return excp.New(excp.DomainError, "`ln` needs a value above zero, but was given %s", showReal(r))
			}
			c.Result.Real = math.Log(r)
			return nil
		}),
		Pure.routine("exp", ofReal, "`Math.E` to the power `r`.", func(c *Call) error {
			return c.finite("exp", math.Exp(c.Args[0].Real))
		}),
		Pure.routine("sign", function(types.NewSubrange(types.Int, -1, 1), in(types.Real, "r")),
			"-1, 0 or 1, as `r` is negative, zero or positive.", func(c *Call) error {
				c.Result.Int = truth(c.Args[0].Real > 0) - truth(c.Args[0].Real < 0)
				return nil
			}),
		total("sin", "The sine of an angle in radians.", sine),
		total("cos", "The cosine of an angle in radians.", cosine),
		total("tan", "The tangent of an angle in radians.", tangent),
		total("sind", "The sine of an angle in degrees.", func(r float64) float64 { return sine(float64(r * degree)) }),
		total("cosd", "The cosine of an angle in degrees.", func(r float64) float64 { return cosine(float64(r * degree)) }),
		Pure.routine("tand", ofReal, "The tangent of an angle in degrees; a right angle has none.", func(c *Call) error {
			r := c.Args[0].Real
			if math.Abs(math.Mod(r, 180)) == 90 {
				return excp.New(excp.RealOverflow, "real overflow: the tangent of %s degrees is infinite", showReal(r))
			}
			c.Result.Real = tangent(float64(r * degree))
			return nil
		}),
		inverse("arcsin", "The angle in radians whose sine is `r`.", math.Asin, 1),
		inverse("arccos", "The angle in radians whose cosine is `r`.", math.Acos, 1),
		total("arctan", "The angle in radians whose tangent is `r`.", math.Atan),
		inverse("arcsind", "The angle in degrees whose sine is `r`.", math.Asin, degree),
		inverse("arccosd", "The angle in degrees whose cosine is `r`.", math.Acos, degree),
		total("arctand", "The angle in degrees whose tangent is `r`.", func(r float64) float64 { return math.Atan(r) / degree }),
		Pure.routine("Distance", function(types.Real, in(types.Real, "x1", "y1", "x2", "y2")),
			"The distance between two points.", func(c *Call) error {
				a := c.Args
				return c.finite("Math.Distance", norm(a[0].Real-a[2].Real, a[1].Real-a[3].Real))
			}),
		Pure.routine("DistancePointLine", function(types.Real, in(types.Real, "px", "py", "x1", "y1", "x2", "y2")),
			"The distance from a point to a line segment.", distancePointLine),
	)
}

// hugeAngle is where the methods of sine and cosine would lose too many digits.
const hugeAngle = 1 << 30

// sine takes half turns off r in two parts, by Cody and Waite's method, because a table
// shows the method at every zero: in Turing, sind (180) is 1.22464e-16, not 1.224647e-16.
func sine(r float64) float64 {
	const leading = 3217.0 / 1024 // so short that its multiples are exact
	if math.Abs(r) >= hugeAngle {
		return math.Sin(r)
	}
	halves := math.RoundToEven(r * (1 / math.Pi))
	r = math.Sin(r - halves*leading - float64(halves*(math.Pi-leading)))
	if int(halves)&1 != 0 {
		return -r
	}
	return r
}

// cosine is a shifted sine, for the same reason.
func cosine(r float64) float64 {
	if math.Abs(r) >= hugeAngle {
		return math.Cos(r)
	}
	return sine(math.Abs(r) + math.Pi/2)
}

func tangent(r float64) float64 { return sine(r) / cosine(r) }

func distancePointLine(c *Call) error {
	a := c.Args
	px, py := a[0].Real-a[2].Real, a[1].Real-a[3].Real
	dx, dy := a[4].Real-a[2].Real, a[5].Real-a[3].Real
	along := 0.0
	if dx != 0 || dy != 0 {
		along = min(max((px*dx+py*dy)/(dx*dx+dy*dy), 0), 1)
	}
	return c.finite("Math.DistancePointLine", norm(px-along*dx, py-along*dy))
}

// norm is exact for whole distances such as 3, 4, 5, which math.Hypot doesn't promise.
func norm(dx, dy float64) float64 { return math.Sqrt(dx*dx + dy*dy) }

// finite makes r the result, unless it has overflowed.
func (c *Call) finite(routine string, r float64) error {
	if math.IsInf(r, 0) || math.IsNaN(r) {
		return excp.New(excp.RealOverflow, "real overflow: the result of `%s` is too large for a real (its first argument is %s)",
			routine, showReal(c.Args[0].Real))
	}
	c.Result.Real = r
	return nil
}

func showReal(r float64) string { return string(numeral.AppendReal(nil, r)) }

func limitsModule() *Module {
	return newModule("Limits", "The limits of numbers. A real is f × `Radix` ** e, where 1 / `Radix` <= abs (f) < 1.",
		intConstant("minint", types.MinInt, "The least `int`."),
		intConstant("maxint", types.MaxInt, "The greatest `int`."),
		intConstant("minnat", 0, "The least `nat`."),
		constant("maxnat", "The greatest `nat`.", Constant{Type: types.Nat, Int: types.MaxNat}),
		intConstant("DefaultFW", numeral.DefaultFractionWidth, "The decimals in the default form of a real."),
		intConstant("DefaultEW", 2, "The default width of an exponent."),
		intConstant("Radix", 2, "The base of reals."),
		intConstant("NumDigits", 53, "The binary digits in f."),
		intConstant("MinExp", -1021, "The least e."),
		intConstant("MaxExp", 1023, "The greatest e."),
		Pure.routine("GetExp", function(types.Int, in(types.Real, "r")), "The e of `r`.", func(c *Call) error {
			_, exponent := math.Frexp(c.Args[0].Real)
			c.Result.Int = int64(exponent)
			return nil
		}),
		Pure.routine("SetExp", function(types.Real, in(types.Real, "r"), in(types.Int, "e")), "`r` with another e.", func(c *Call) error {
			fraction, _ := math.Frexp(c.Args[0].Real)
			return c.finite("Limits.SetExp", math.Ldexp(fraction, int(c.Args[1].Int)))
		}),
		Pure.routine("Rreb", function(types.Real), "The bound on the relative error of rounding.", func(c *Call) error {
			c.Result.Real = 0x1p-52
			return nil
		}),
	)
}
