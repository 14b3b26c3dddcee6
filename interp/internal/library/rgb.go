package library

import (
	"math"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/host"
)

func rgbBodies() bodies {
	return bodies{
		"maxcolor": func(c *Call) error {
			c.Result.Int = int64(c.Env.maxColour())
			return nil
		},
		"GetColor": inWindow(func(c *Call, w *desktop.Window) error {
			colour := graphics.White
			if w.Palette.Has(c.int(0)) {
				colour = w.Palette.At(c.int(0))
			}
			red, green, blue := colour.Parts()
			for i, part := range [...]uint8{red, green, blue} {
				c.Args[1+i].Real = float64(part) / math.MaxUint8
			}
			return nil
		}),
		"SetColor": inWindow(func(c *Call, w *desktop.Window) error {
			if w.Palette.Has(c.int(0)) {
				w.Palette.Set(c.int(0), colourOf(c.Args[1:]))
			} else {
				c.Env.note(eRgbBadNum)
			}
			return nil
		}),
		"AddColor": inWindow(addColour),
	}
}

func (e *Env) maxColour() int {
	if e.windows == nil {
		return host.MaxColour
	}
	return e.current().window.Palette.Len() - 1
}

func addColour(c *Call, w *desktop.Window) error {
	for i, part := range c.Args {
		if part.Real < 0 || part.Real > 1 {
			c.Env.note(eRgbRedOutOfRange + errorNumber(i))
			c.Env.warnOnce("the parts of a colour go from 0 to 1, so this gives colour 0; write 128 / 255, and not 128")
			return nil
		}
	}
	number, ok := w.Palette.Add(colourOf(c.Args))
	if c.Result.Int = int64(number); !ok {
		c.Env.explain(eRgbTableFull, "there is no room for another colour")
	}
	return nil
}

// colourOf rounds a red, a green and a blue to 8 bits. As in the original, a part outside 0 to 1 wraps round.
func colourOf(parts []Value) graphics.Colour {
	level := func(i int) uint8 { return uint8(int32(math.Round(min(max(parts[i].Real, -1e6), 1e6) * math.MaxUint8))) }
	return graphics.RGB(level(0), level(1), level(2))
}

func checkColour(w *desktop.Window, number int) error {
	if w.Palette.Has(number) {
		return nil
	}
	return excp.New(excp.ValueParameterOutOfRange, "there is no colour %d: the colours of this window go from 0 to %d",
		number, w.Palette.Len()-1)
}
