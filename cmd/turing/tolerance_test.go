package main

import (
	"image"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"turing/internal/graphics"
)

// A tolerance says how near a picture must be to one that was recorded from the original, whose curves and glyphs
// are not quite ours. A pixel strays if the other picture has nothing like it nearby.
type tolerance struct {
	distance, levels int
	// percent is how many pixels may stray, of those that are not the recording's background.
	percent int
}

func tolerances() map[string]*tolerance {
	return map[string]*tolerance{"near": {1, 24, 5}, "loose": {3, 110, 20}}
}

func levelsOf(colour graphics.Colour) []int {
	red, green, blue := colour.Parts()
	return []int{int(red), int(green), int(blue)}
}

// within reports whether each part of a colour lies among those of some others.
func (t *tolerance) within(colour graphics.Colour, others []graphics.Colour) bool {
	for part, level := range levelsOf(colour) {
		below, above := false, false
		for _, other := range others {
			below = below || levelsOf(other)[part] <= level+t.levels
			above = above || levelsOf(other)[part] >= level-t.levels
		}
		if !below || !above {
			return false
		}
	}
	return true
}

func (t *tolerance) allows(recorded, drawn *graphics.Bitmap) bool {
	if recorded.Size() != drawn.Size() {
		return false
	}
	counts := map[graphics.Colour]int{}
	for _, pixel := range recorded.Pix {
		counts[pixel]++
	}
	background := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b graphics.Colour) int {
		return counts[a] - counts[b]
	})
	inked, strays := 0, 0
	for i, pixel := range recorded.Pix {
		if pixel != background && !t.within(pixel, []graphics.Colour{background}) {
			inked++
		}
		if pixel == drawn.Pix[i] {
			continue
		}
		at := image.Pt(i%drawn.Width, i/drawn.Width)
		near := graphics.Through(at, at).Inset(-t.distance).Intersect(drawn.Bounds())
		if !t.within(pixel, drawn.Crop(near).Pix) || !t.within(drawn.Pix[i], recorded.Crop(near).Pix) {
			strays++
		}
	}
	return 100*strays <= t.percent*inked
}

func TestAToleranceAllowsOnlyANearShape(t *testing.T) {
	line := func(y int, colour graphics.Colour) *graphics.Bitmap {
		canvas := graphics.NewCanvas(graphics.NewBitmap(image.Pt(40, 40), graphics.White))
		canvas.Line(image.Pt(5, y), image.Pt(35, y), graphics.Solid, colour)
		return canvas.Bitmap
	}
	near := tolerances()["near"]
	assert.True(t, near.allows(line(20, graphics.Black), line(21, graphics.Black)))
	assert.False(t, near.allows(line(20, graphics.Black), line(22, graphics.Black)))
	assert.False(t, near.allows(line(20, graphics.Black), line(20, graphics.RGB(255, 0, 0))))
}
