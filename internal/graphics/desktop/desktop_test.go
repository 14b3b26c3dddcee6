package desktop

import (
	"flag"
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"turing/internal/graphics"
	"turing/internal/host/headless"
)

// TestMain seeds the property tests; -rapid.seed=0 makes them random.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

func screenSize() image.Point { return image.Pt(1000, 700) }

// A display that applies every patch has what a screenshot shows, whenever it looks.
func TestPatchesKeepADisplayUpToDate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := New(headless.New(headless.Options{}))
		settings, _ := UsualSettings("", Visible).With("graphics:90;40", screenSize)
		w := d.Open(1, settings)
		sprite := &graphics.Sprite{Picture: graphics.NewPicture(graphics.NewBitmap(image.Pt(9, 9), 77), graphics.White)}
		w.Sprites(func(stage *graphics.Stage) { stage.Add(sprite) })
		shown := graphics.NewBitmap(settings.Size, graphics.Black)
		point := func() image.Point {
			return image.Pt(rapid.IntRange(-9, 99).Draw(t, "x"), rapid.IntRange(-9, 49).Draw(t, "y"))
		}
		t.Repeat(map[string]func(*rapid.T){
			"draw": func(t *rapid.T) {
				colour := graphics.Colour(rapid.IntRange(0, 999).Draw(t, "colour"))
				w.Draw(func(c *graphics.Canvas) { c.FillBox(graphics.Through(point(), point()), colour) })
			},
			"put":    func(*rapid.T) { _, _ = w.Write([]byte("ab\n")) },
			"update": func(*rapid.T) { w.Update(graphics.Through(point(), point())) },
			"set": func(t *rapid.T) {
				option := rapid.SampledFrom([]string{"offscreenonly", "nooffscreenonly", "nobuttonbar", "buttonbar"})
				changed, _ := w.Settings().With(option.Draw(t, "option"), screenSize)
				w.Apply(changed)
			},
			"move": func(t *rapid.T) {
				moved := graphics.Sprite{
					Picture: sprite.Picture, At: point(), Visible: rapid.Bool().Draw(t, "visible"),
					Height: rapid.IntRange(-1, 1).Draw(t, "height"),
				}
				w.Sprites(func(stage *graphics.Stage) { stage.Change(sprite, moved) })
			},
			"look": func(t *rapid.T) {
				for _, patch := range d.Changes(false).Patches {
					shown.Paste(patch.Pixels, patch.At, shown.Bounds())
				}
				assert.Empty(t, shown.Difference(d.Newest(), image.Point{}, shown.Bounds()))
			},
		})
	})
}

func FuzzOptions(f *testing.F) {
	f.Add("graphics:max;300,title:a:b,position:top;center;nocursor")
	f.Add("screen:99999999999999999999;0, text")
	f.Fuzz(func(t *testing.T, options string) {
		settings, _ := UsualSettings("", Visible).With(options, screenSize)
		assert.True(t, settings.Size.In(image.Rect(leastWidth, leastHeight, graphics.MaxSide+1, graphics.MaxSide+1)))
	})
}
