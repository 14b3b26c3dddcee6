// Package font measures and draws text.
//
// The built-in fonts are Liberation's, which have the metrics of Arial, Times New Roman and Courier New.
// Outlines come from package sfnt. They are filled here, in integers, because the usual rasteriser
// works in floating point and its pixels differ between processors.
package font

import (
	"image"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"turing/internal/graphics"
)

// A Font is a typeface at one size and style.
type Font struct {
	// Name is the family that was found, which need not be the one asked for.
	Name string
	// The pixels above and below the baseline, and how many of those above are room for accents.
	Ascent, Descent, Leading int

	library *Library
	face    *face
	request Request
	// A distance in the face's units becomes pixels across when multiplied by the first and divided by the second.
	acrossTimes, acrossOver int64
	advances                map[rune]int
}

func newFont(library *Library, f *face, request Request) *Font {
	em := int64(request.Pixels)
	pixels := func(units int64) int { return int((units*em + f.unitsPerEm/2) / f.unitsPerEm) }
	font := &Font{
		Name: f.family, Ascent: pixels(f.ascent), Descent: pixels(f.descent),
		library: library, face: f, request: request,
		acrossTimes: em, acrossOver: f.unitsPerEm, advances: map[rune]int{},
	}
	font.Leading = max(font.Ascent+font.Descent-request.Pixels, 0)
	if request.Width > 0 {
		font.acrossTimes, font.acrossOver = int64(request.Width), f.averageAdvance()
	}
	return font
}

// Width returns the pixels that a text takes.
func (f *Font) Width(text string) int {
	width := 0
	for _, r := range text {
		width += f.advance(r)
	}
	return width
}

func (f *Font) advance(r rune) int {
	advance, known := f.advances[r]
	if !known {
		advance = int((f.face.advance(r)*f.acrossTimes + f.acrossOver/2) / f.acrossOver)
		f.advances[r] = advance
	}
	return advance
}

// Draw draws a text that begins at the left of the given pixel, and stands just above it.
func (f *Font) Draw(c *graphics.Canvas, text string, at image.Point, colour graphics.Colour) {
	// No glyph strays further than this from its place.
	reach := 3 * max(f.request.Pixels, 2*f.request.Width)
	near := c.Bounds().Inset(-reach)
	pen := at
	for _, r := range text {
		if pen.In(near) {
			c.Stencil(f.library.glyph(f, r), pen, colour)
		}
		pen.X += f.advance(r)
	}
	if f.request.Underline {
		top := at.Y + max(1, f.request.Pixels/10)
		c.Erase(image.Rect(at.X, top, pen.X, top+max(1, f.request.Pixels/14)), colour)
	}
}

// DrawInCell draws a character that stands Ascent below the top of a cell. Nothing outside
// the cell is painted, so that writing over the cell leaves no trace of it.
func (f *Font) DrawInCell(c *graphics.Canvas, r rune, cell image.Rectangle, colour graphics.Colour) {
	pen := cell.Min.Add(image.Pt(0, f.Ascent))
	mask := *f.library.glyph(f, r)
	inside := mask.Rect.Intersect(cell.Sub(pen))
	if !inside.Empty() {
		mask.Pix, mask.Rect = mask.Pix[mask.PixOffset(inside.Min.X, inside.Min.Y):], inside
		c.Stencil(&mask, pen, colour)
	}
}

// A face is the outlines of a typeface in one style. Its measures are in its own units.
type face struct {
	family                      string
	outlines                    *sfnt.Font
	buffer                      sfnt.Buffer
	unitsPerEm, ascent, descent int64
	// How high the small letters and the capitals stand.
	xHeight, capHeight int64
}

func newFace(family string, outlines *sfnt.Font) (*face, error) {
	f := &face{family: family, outlines: outlines, unitsPerEm: int64(outlines.UnitsPerEm())}
	metrics, err := outlines.Metrics(&f.buffer, f.unscaled(), 0)
	if err != nil {
		return nil, err
	}
	f.ascent, f.descent = int64(metrics.Ascent), int64(metrics.Descent)
	f.xHeight = -int64(f.outline('x').Bounds().Min.Y)
	f.capHeight = -int64(f.outline('H').Bounds().Min.Y)
	return f, nil
}

// unscaled is the size at which package sfnt gives the face's own units.
func (f *face) unscaled() fixed.Int26_6 { return fixed.Int26_6(f.unitsPerEm) }

// index finds a character's glyph. A control character gets a blank, and any other that the face lacks its box.
func (f *face) index(r rune) sfnt.GlyphIndex {
	if unicode.IsControl(r) {
		r = ' '
	}
	index, _ := f.outlines.GlyphIndex(&f.buffer, r)
	return index
}

// outline returns the contours of a character, with y downwards. A damaged glyph has none.
func (f *face) outline(r rune) sfnt.Segments {
	segments, _ := f.outlines.LoadGlyph(&f.buffer, f.index(r), f.unscaled(), nil)
	return segments
}

func (f *face) advance(r rune) int64 {
	advance, _ := f.outlines.GlyphAdvance(&f.buffer, f.index(r), f.unscaled(), 0)
	return int64(advance)
}

// averageAdvance stands for the width of a character in running text, to which a requested width refers.
func (f *face) averageAdvance() int64 {
	const sample = "the rain in spain stays on one road "
	var sum int64
	for _, r := range sample {
		sum += f.advance(r)
	}
	return max(sum/int64(len(sample)), f.unitsPerEm/8, 1)
}
