package library

import (
	"math"

	"turing/internal/excp"
	"turing/internal/numeral"
	"turing/internal/realmath"
)

const degree = math.Pi / 180

func mathBodies() bodies {
	return bodies{
		"sqrt": func(c *Call) error {
			r := c.Args[0].Real
			if r < 0 {
				return excp.New(excp.DomainError, "cannot take the square root of the negative number %s", showReal(r))
			}
			c.Result.Real = math.Sqrt(r)
			return nil
		},
		"ln": func(c *Call) error {
			r := c.Args[0].Real
			if r <= 0 {
				return excp.New(excp.DomainError, "`ln` needs a value above zero, but was given %s", showReal(r))
			}
			c.Result.Real = realmath.Log(r)
			return nil
		},
		"exp": func(c *Call) error {
			return c.finite("exp", realmath.Exp(c.Args[0].Real))
		},
		"sign": func(c *Call) error {
			c.Result.Int = truth(c.Args[0].Real > 0) - truth(c.Args[0].Real < 0)
			return nil
		},
		"sin":  total(sine),
		"cos":  total(cosine),
		"tan":  total(tangent),
		"sind": total(func(r float64) float64 { return sine(float64(r * degree)) }),
		"cosd": total(func(r float64) float64 { return cosine(float64(r * degree)) }),
		"tand": func(c *Call) error {
			r := c.Args[0].Real
			if math.Abs(math.Mod(r, 180)) == 90 {
				return excp.New(excp.RealOverflow, "real overflow: the tangent of %s degrees is infinite", showReal(r))
			}
			c.Result.Real = tangent(float64(r * degree))
			return nil
		},
		"arcsin":  inverse("arcsin", realmath.Asin, 1),
		"arccos":  inverse("arccos", realmath.Acos, 1),
		"arctan":  total(realmath.Atan),
		"arcsind": inverse("arcsind", realmath.Asin, degree),
		"arccosd": inverse("arccosd", realmath.Acos, degree),
		"arctand": total(func(r float64) float64 { return realmath.Atan(r) / degree }),
		"Distance": func(c *Call) error {
			a := c.Args
			return c.finite("Math.Distance", realmath.Distance(a[0].Real-a[2].Real, a[1].Real-a[3].Real))
		},
		"DistancePointLine": distancePointLine,
	}
}

// hugeAngle is where the methods of sine and cosine would lose too many digits.
const hugeAngle = 1 << 30

// sine takes half turns off r in two parts, by Cody and Waite's method, because a table
// shows the method at every zero: in Turing, sind (180) is 1.22464e-16, not 1.224647e-16.
func sine(r float64) float64 {
	const leading = 3217.0 / 1024 // so short that its multiples are exact
	if math.Abs(r) >= hugeAngle {
		return realmath.Sin(r)
	}
	halves := math.RoundToEven(r * (1 / math.Pi))
	r = realmath.Sin(r - float64(halves*leading) - float64(halves*(math.Pi-leading)))
	if int(halves)&1 != 0 {
		return -r
	}
	return r
}

// cosine is a shifted sine, for the same reason.
func cosine(r float64) float64 {
	if math.Abs(r) >= hugeAngle {
		return realmath.Cos(r)
	}
	return sine(math.Abs(r) + math.Pi/2)
}

func tangent(r float64) float64 { return sine(r) / cosine(r) }

// distancePointLine finds the nearest point of the segment, as a fraction of the way along it.
// The conversions keep each product from being fused with a sum; see package realmath.
func distancePointLine(c *Call) error {
	a := c.Args
	px, py := a[0].Real-a[2].Real, a[1].Real-a[3].Real
	dx, dy := a[4].Real-a[2].Real, a[5].Real-a[3].Real
	along := 0.0
	if dx != 0 || dy != 0 {
		projection := float64(px*dx) + float64(py*dy)
		squaredLength := float64(dx*dx) + float64(dy*dy)
		along = min(max(projection/squaredLength, 0), 1)
	}
	return c.finite("Math.DistancePointLine", realmath.Distance(px-float64(along*dx), py-float64(along*dy)))
}

// finite makes r the result, unless it has overflowed.
func (c *Call) finite(routine string, r float64) error {
	if math.IsInf(r, 0) || math.IsNaN(r) {
		return excp.New(excp.RealOverflow,
			"real overflow: the result of `%s` is too large for a real (its first argument is %s)",
			routine, showReal(c.Args[0].Real))
	}
	c.Result.Real = r
	return nil
}

func showReal(r float64) string { return string(numeral.AppendReal(nil, r)) }

// total makes the body of a function that has a value for every real.
func total(f func(float64) float64) Body {
	return func(c *Call) error {
		c.Result.Real = f(c.Args[0].Real)
		return nil
	}
}

// inverse makes the body of arcsin or arccos, giving angles in a unit.
func inverse(name string, f func(float64) float64, unit float64) Body {
	return func(c *Call) error {
		r := c.Args[0].Real
		if r < -1 || r > 1 {
			return excp.New(excp.TrigArgumentTooLarge,
				"`%s` needs a value from -1 to 1, but was given %s", name, showReal(r))
		}
		c.Result.Real = f(r) / unit
		return nil
	}
}

func limitsBodies() bodies {
	return bodies{
		"GetExp": func(c *Call) error {
			_, exponent := math.Frexp(c.Args[0].Real)
			c.Result.Int = int64(exponent)
			return nil
		},
		"SetExp": func(c *Call) error {
			fraction, _ := math.Frexp(c.Args[0].Real)
			return c.finite("Limits.SetExp", math.Ldexp(fraction, int(c.Args[1].Int)))
		},
		"Rreb": func(c *Call) error {
			c.Result.Real = 0x1p-52
			return nil
		},
	}
}
