package library

import (
	"fmt"
	"image"
	"strings"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/graphics/font"
)

// defaultFont is defFontID.
const defaultFont = -10

// An openFont is shared by every Font.New that describes it in the same words, since programs call that in loops.
type openFont struct {
	*font.Font
	description string
	found       bool // its family was
	uses        int
}

type fonts struct {
	numbers              map[string]int64 // by description
	nextFamily, nextSize int              // in the lists of Font.GetName and Font.GetSize
}

func fontBodies() bodies {
	return bodies{
		"New":  inWindow(newFont),
		"Free": inWindow(freeFont),
		"Draw": inWindow(drawText),
		"Width": withFont(1, func(c *Call, f *font.Font) error {
			c.Result.Int = int64(f.Width(c.utf8(0)))
			return nil
		}),
		"Sizes": withFont(0, func(c *Call, f *font.Font) error {
			for i, size := range [...]int{f.Ascent + f.Descent, f.Ascent, f.Descent, f.Leading} {
				c.Args[1+i].Int = int64(size)
			}
			return nil
		}),
		"Name": withFont(0, func(c *Call, f *font.Font) error { return c.give(f.Name) }),
		"StartName": func(c *Call) error {
			c.Env.windows.fonts.nextFamily = 0
			return nil
		},
		"GetName": func(c *Call) error {
			families, next := c.Env.windows.desktop.Fonts.Families(), &c.Env.windows.fonts.nextFamily
			if *next >= len(families) {
				return nil
			}
			*next++
			return c.give(families[*next-1])
		},
		"GetStyle": func(c *Call) error {
			_, found := c.Env.windows.desktop.Fonts.Find(c.utf8(0))
			c.Args[1].Int, c.Args[2].Int, c.Args[3].Int = truth(found), truth(found), truth(found)
			return nil
		},
		"StartSize": func(c *Call) error {
			c.Env.windows.fonts.nextSize = -1 // every font is an outline, which has any size
			return nil
		},
		"GetSize": func(c *Call) error {
			c.Result.Int, c.Env.windows.fonts.nextSize = int64(c.Env.windows.fonts.nextSize), 0
			return nil
		},
	}
}

func withFont(argument int, use func(*Call, *font.Font) error) Body {
	return func(c *Call) error {
		f, err := c.font(argument)
		if err != nil {
			return err
		}
		return use(c, f)
	}
}

func (c *Call) font(i int) (*font.Font, error) {
	if c.Args[i].Int == defaultFont {
		return c.Env.windows.desktop.TextFont(), nil
	}
	o, err := c.object(i, fontKind())
	if err != nil {
		return nil, err
	}
	return o.font.Font, nil
}

func newFont(c *Call, _ *desktop.Window) error {
	w, description := c.Env.windows, c.utf8(0)
	number, known := w.fonts.numbers[description]
	if !known {
		request, bad := font.Parse(description)
		if bad != nil {
			return excp.New(excp.StringFormatIncorrect, "%v", bad)
		}
		opened := &openFont{description: description}
		opened.Font, opened.found = w.desktop.Fonts.Open(request)
		var err error
		if number, err = c.Env.addObject(&object{font: opened}); err != nil {
			return err
		}
		if w.fonts.numbers == nil {
			w.fonts.numbers = map[string]int64{}
		}
		w.fonts.numbers[description] = number
	}
	opened := w.objects.byNumber[number].font
	if opened.uses++; !opened.found {
		family, _, _ := strings.Cut(description, ":")
		c.Env.explain(eFontUnknownError, fmt.Sprintf("there is no font %q, so %s is used", family, opened.Name))
	}
	c.Result.Int = number
	return nil
}

func freeFont(c *Call, _ *desktop.Window) error {
	if c.Args[0].Int == defaultFont {
		return nil
	}
	o, err := c.object(0, fontKind())
	if err != nil {
		return err
	}
	if o.font.uses--; o.font.uses == 0 {
		delete(c.Env.windows.fonts.numbers, o.font.description)
		c.Env.freeObject(c.Args[0].Int)
	}
	return nil
}

func drawText(c *Call, w *desktop.Window) error {
	f, err := c.font(3)
	if err = firstOf(err, checkColour(w, c.int(4))); err != nil {
		return err
	}
	text, under := strings.Map(w.Glyph, c.utf8(0)), c.point(w, 1).Add(image.Pt(0, 1))
	c.Env.paint(w, func(canvas *graphics.Canvas) { f.Draw(canvas, text, under, w.Palette.At(c.int(4))) })
	return nil
}
