package graphics

import (
	"flag"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"
)

// TestMain seeds the property tests; -rapid.seed=0 makes them random.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

const ink = Colour(0x123456)

func blank(width, height int) *Canvas { return NewCanvas(NewBitmap(image.Pt(width, height), White)) }

// shapes draws each kind of shape from two points and two angles.
func shapes() map[string]func(c *Canvas, a, b image.Point, from, to int) {
	return map[string]func(*Canvas, image.Point, image.Point, int, int){
		"line":      func(c *Canvas, a, b image.Point, _, _ int) { c.Line(a, b, Solid, ink) },
		"dashed":    func(c *Canvas, a, b image.Point, _, _ int) { c.Line(a, b, DashDot, ink) },
		"thick":     func(c *Canvas, a, b image.Point, width, _ int) { c.ThickLine(a, b, width, ink) },
		"box":       func(c *Canvas, a, b image.Point, _, _ int) { c.Box(Through(a, b), ink) },
		"fill box":  func(c *Canvas, a, b image.Point, _, _ int) { c.FillBox(Through(a, b), ink) },
		"oval":      func(c *Canvas, a, b image.Point, _, _ int) { c.Oval(Oval{a, b}, ink) },
		"fill oval": func(c *Canvas, a, b image.Point, _, _ int) { c.FillOval(Oval{a, b}, ink) },
		"arc":       func(c *Canvas, a, b image.Point, from, to int) { c.Arc(Oval{a, b}, from, to, ink) },
		"fill arc":  func(c *Canvas, a, b image.Point, from, to int) { c.FillArc(Oval{a, b}, from, to, ink) },
		"star":      func(c *Canvas, a, b image.Point, _, _ int) { c.FillPolygon(Star(a, b), ink) },
		"leaf":      func(c *Canvas, a, b image.Point, _, _ int) { c.Polygon(MapleLeaf(a, b), ink) },
		"picture": func(c *Canvas, a, _ image.Point, _, _ int) {
			c.Draw(NewPicture(NewBitmap(image.Pt(9, 7), ink), White), a, Merge, White)
		},
	}
}

func wildInt() *rapid.Generator[int] {
	return rapid.OneOf(rapid.IntRange(-60, 100), rapid.IntRange(-math.MaxInt32, math.MaxInt32),
		rapid.SampledFrom([]int{-math.MaxInt32, math.MaxInt32}))
}

func drawPoint(t *rapid.T, ints *rapid.Generator[int]) image.Point {
	return image.Pt(ints.Draw(t, "x"), ints.Draw(t, "y"))
}

func TestAWildShapeIsClippedCheaplyAndReported(t *testing.T) {
	for name, draw := range shapes() {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			c, clip := blank(40, 30), image.Rect(5, 5, 33, 26)
			c.ClipAdd(clip)
			draw(c, drawPoint(t, wildInt()), drawPoint(t, wildInt()), wildInt().Draw(t, "from"),
				wildInt().Draw(t, "to"))
			drawn := blank(40, 30).Difference(c.Bitmap, image.Point{}, c.Bounds())
			assert.True(t, drawn.In(clip), "it drew on %v", drawn)
			assert.True(t, drawn.In(c.TakeChanged()), "a display would miss some of %v", drawn)
			assert.Less(t, c.TakePainted(), 4*len(c.Pix))
			assert.Less(t, len(c.outline), 2000)
		}))
	}
}

func TestAStraightShapeIsTheSameWhereItLeavesTheCanvas(t *testing.T) {
	for _, name := range []string{"line", "dashed", "box", "fill box", "picture"} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			a, b := drawPoint(t, rapid.IntRange(-60, 100)), drawPoint(t, rapid.IntRange(-60, 100))
			small, large, shift := blank(40, 30), blank(200, 200), image.Pt(70, 70)
			shapes()[name](small, a, b, 0, 0)
			shapes()[name](large, a.Add(shift), b.Add(shift), 0, 0)
			assert.Equal(t, large.Crop(small.Bounds().Add(shift)).Pix, small.Pix)
		}))
	}
}

func TestDrawingTwiceByXorLeavesNoTrace(t *testing.T) {
	for name, draw := range shapes() {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			if name == "picture" {
				return // it has a mode of its own
			}
			c, a, b := blank(40, 30), drawPoint(t, wildInt()), drawPoint(t, rapid.IntRange(-60, 100))
			c.Xor = true
			draw(c, a, b, 10, 200)
			draw(c, a, b, 10, 200)
			assert.Equal(t, blank(40, 30).Pix, c.Pix)
		}))
	}
}

func TestAnOvalHoldsAFlood(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, oval := blank(200, 200), Oval{image.Pt(100, 100), drawPoint(t, rapid.IntRange(3, 95))}
		c.Oval(oval, Black)
		c.Flood(oval.Centre, ink, Black)
		assert.Equal(t, ink, c.Row(100)[100])
		assert.Equal(t, White, c.Pix[0])
	})
}

func TestEveryTransitionBeginsAndEndsWithItsPictures(t *testing.T) {
	before, after := NewBitmap(image.Pt(20, 10), White), NewBitmap(image.Pt(20, 10), ink)
	for _, transition := range []Transition{
		{Style: Wipe, From: image.Pt(1, -1)}, {Style: Wipe}, {Style: WipeIn}, {Style: Grow, From: image.Pt(0, 1)},
		{Style: Slide, From: image.Pt(-1, 0)}, {Style: Fade},
	} {
		assert.Equal(t, before.Pix, transition.Frame(before, after, 0).Pix, transition)
		assert.Equal(t, after.Pix, transition.Frame(before, after, 100).Pix, transition)
		halfway := transition.Frame(before, after, 50).Pix
		assert.False(t, slices.Equal(halfway, before.Pix) || slices.Equal(halfway, after.Pix), transition)
	}
}
