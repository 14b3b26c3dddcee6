package library

import (
	"bytes"
	"math"

	"turing/internal/excp"
	"turing/internal/numeral"
	"turing/internal/types"
)

func typeConvBodies() bodies {
	return bodies{
		"round": func(c *Call) error {
			r := c.Args[0].Real
			whole := math.Floor(r)
			if r-whole >= 0.5 {
				whole++
			}
			return c.giveWhole("round", whole)
		},
		"floor": func(c *Call) error {
			return c.giveWhole("floor", math.Floor(c.Args[0].Real))
		},
		"ceil": func(c *Call) error {
			return c.giveWhole("ceil", math.Ceil(c.Args[0].Real))
		},
		"intreal": integerToReal,
		"natreal": integerToReal,
		"intstr":  integerToString,
		"natstr":  integerToString,
		"realstr": formatReal(func(text []byte, a []Value) []byte {
			return numeral.AppendReal(text, a[0].Real)
		}),
		"frealstr": formatReal(func(text []byte, a []Value) []byte {
			return numeral.AppendFixed(text, a[0].Real, int(a[2].Int))
		}),
		"erealstr": formatReal(func(text []byte, a []Value) []byte {
			return numeral.AppendExponent(text, a[0].Real, int(a[2].Int), int(a[3].Int))
		}),
		"strint":   stringToInteger(types.Int),
		"strintok": testInteger(types.Int),
		"strnat":   stringToInteger(types.Nat),
		"strnatok": testInteger(types.Nat),
		"strreal":  stringToReal,
		"strrealok": func(c *Call) error {
			r, ok := parseReal(c.Args[0].Text)
			c.Result.Int = truth(ok && !math.IsInf(r, 0))
			return nil
		},
	}
}

// giveWhole makes a whole number the result, if it fits an int.
func (c *Call) giveWhole(routine string, r float64) error {
	if types.MinInt <= r && r <= types.MaxInt {
		c.Result.Int = int64(r)
		return nil
	}
	return excp.New(excp.IntegerOverflow,
		"integer overflow: `%s (%s)` does not fit an int", routine, showReal(c.Args[0].Real))
}

func integerToReal(c *Call) error {
	c.Result.Real = float64(c.Args[0].Int)
	return nil
}

func integerToString(c *Call) error {
	width, base := c.Args[1].Int, c.Args[2].Int
	if width < 0 || width > types.MaxString {
		return badWidth(width)
	}
	if base < 2 || base > 36 {
		return badBase(base)
	}
	c.Result.Text = numeral.PadLeft(numeral.AppendInt(c.Result.Text, c.Args[0].Int, int(base)), 0, int(width))
	return nil
}

// formatReal makes a routine whose arguments are a real and then widths. It pads what format gives to the first.
func formatReal(format func(text []byte, args []Value) []byte) Body {
	return func(c *Call) error {
		for i := 1; i < len(c.Args); i++ {
			if width := c.Args[i].Int; width < 0 || width > types.MaxString {
				return badWidth(width)
			}
		}
		text := format(c.Result.Text, c.Args)
		if len(text) > types.MaxString {
			return tooLong(int64(len(text)))
		}
		c.Result.Text = numeral.PadLeft(text, 0, int(c.Args[1].Int))
		return nil
	}
}

func badWidth(width int64) error {
	if width < 0 {
		return excp.New(excp.NegativeFieldWidthSpecified, "a width is %d, but it must not be negative", width)
	}
	return excp.New(excp.ResultStringTooBig,
		"a width is %d, but a string holds at most %d characters", width, types.MaxString)
}

func badBase(base int64) error {
	return excp.New(excp.IllegalStringConversionBase, "the base is %d, but it must be from 2 to 36", base)
}

// parseInteger reads the arguments of strint, strnat and their tests. The number may be outside the range of t.
func parseInteger(args []Value, t *types.Ordinal) (n int64, wellFormed bool, err error) {
	text, base := bytes.TrimLeft(args[0].Text, " "), args[1].Int
	if base < 2 || base > 36 {
		return 0, false, badBase(base)
	}
	n, wellFormed = numeral.ParseInt(text, base)
	return n, wellFormed && (t.Min < 0 || text[0] != '-'), nil
}

// stringToInteger makes strint or strnat.
func stringToInteger(t *types.Ordinal) Body {
	return func(c *Call) error {
		n, wellFormed, err := parseInteger(c.Args, t)
		switch {
		case err != nil:
			return err
		case !wellFormed && c.Args[1].Int != 10:
			return excp.New(excp.StringFormatIncorrect,
				"cannot convert %s to %s in base %d", quote(c.Args[0].Text), t, c.Args[1].Int)
		case !wellFormed:
			return excp.New(excp.StringFormatIncorrect,
				"cannot convert %s to %s; `str%sok` tells beforehand", quote(c.Args[0].Text), t, t)
		case n < t.Min || n > t.Max:
			return excp.New(excp.IntegerOverflow,
				"integer overflow: %s is outside the range of %s, %d .. %d", quote(c.Args[0].Text), t, t.Min, t.Max)
		}
		c.Result.Int = n
		return nil
	}
}

// testInteger makes strintok or strnatok.
func testInteger(t *types.Ordinal) Body {
	return func(c *Call) error {
		n, wellFormed, err := parseInteger(c.Args, t)
		c.Result.Int = truth(wellFormed && t.Min <= n && n <= t.Max)
		return err
	}
}

func parseReal(text []byte) (float64, bool) { return numeral.ParseReal(bytes.TrimLeft(text, " \t")) }

func stringToReal(c *Call) error {
	r, ok := parseReal(c.Args[0].Text)
	if !ok {
		return excp.New(excp.StringFormatIncorrect,
			"cannot convert %s to real; `strrealok` tells beforehand", quote(c.Args[0].Text))
	}
	if math.IsInf(r, 0) {
		return excp.New(excp.RealOverflow, "real overflow: %s is too large for a real", quote(c.Args[0].Text))
	}
	c.Result.Real = r
	return nil
}
