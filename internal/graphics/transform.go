package graphics

import (
	"image"
	"math"
	"slices"
)

// Scale returns the bitmap stretched to a size, neither side of which is 0. A negative side flips it.
// Pixels are repeated or dropped and never mixed, so that a key colour stays exact.
func (b *Bitmap) Scale(size image.Point) *Bitmap {
	columns, rows := stretch(b.Width, size.X), stretch(b.Height, size.Y)
	scaled := NewBitmap(image.Pt(len(columns), len(rows)), Black)
	for y, sourceY := range rows {
		source, target := b.Row(sourceY), scaled.Row(y)
		for x, sourceX := range columns {
			target[x] = source[sourceX]
		}
	}
	return scaled
}

// stretch returns, for each of the new pixels along one side, the old pixel under its middle.
func stretch(from, to int) []int {
	sources := make([]int, abs(to))
	for i := range sources {
		sources[i] = ((2*i+1)*from - 1) / (2 * len(sources))
	}
	if to < 0 {
		slices.Reverse(sources)
	}
	return sources
}

// A Rotation is a turn of a bitmap, planned so that its size is known before it is made.
// Its arithmetic has y upwards, as Turing has.
type Rotation struct {
	Size image.Point

	source   *Bitmap
	sin, cos float64
	// The place, in the source's coordinates, about which it turns; and where the result's bottom left corner is.
	pivotX, pivotY float64
	left, bottom   float64
}

// RotateWhole plans an anticlockwise turn whose result is just large enough for all of the bitmap.
func (b *Bitmap) RotateWhole(degrees int) Rotation {
	r := Rotation{source: b}
	r.sin, r.cos = sinCos(degrees)
	var right, top float64
	r.left, r.bottom, right, top = r.extent()
	r.Size = image.Pt(int(right-r.left+1), int(top-r.bottom+1))
	return r
}

// RotateAbout plans an anticlockwise turn about a place, measured from the bottom left corner, that stays
// where it is. What moves past the left or the bottom is cut off.
func (b *Bitmap) RotateAbout(degrees int, pivot image.Point) Rotation {
	r := Rotation{source: b, pivotX: float64(pivot.X), pivotY: float64(pivot.Y)}
	r.sin, r.cos = sinCos(degrees)
	_, _, right, top := r.extent()
	r.Size = image.Pt(max(int(right+1), 1), max(int(top+1), 1))
	return r
}

// turn returns where a place goes, in a turn whose sine is given.
func (r Rotation) turn(x, y, sin float64) (newX, newY float64) {
	x, y = x-r.pivotX, y-r.pivotY
	return float64(x*r.cos) - float64(y*sin) + r.pivotX, float64(y*r.cos) + float64(x*sin) + r.pivotY
}

// extent returns the bounds of the places to which the corner pixels go.
func (r Rotation) extent() (left, bottom, right, top float64) {
	left, bottom, right, top = math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, x := range []int{0, r.source.Width - 1} {
		for _, y := range []int{0, r.source.Height - 1} {
			newX, newY := r.turn(float64(x), float64(y), r.sin)
			left, bottom, right, top = min(left, newX), min(bottom, newY), max(right, newX), max(top, newY)
		}
	}
	return left, bottom, right, top
}

// Make does the turn. Each new pixel is turned back to find its source, so that no holes are left.
func (r Rotation) Make(outside Colour) *Bitmap {
	turned := NewBitmap(r.Size, outside)
	width, height := float64(r.source.Width), float64(r.source.Height)
	for y := range turned.Height {
		x, up := r.turn(r.left, float64(turned.Height-1-y)+r.bottom, -r.sin)
		column, row := x+0.5, height-1-up+0.5
		for i := range turned.Row(y) {
			if 0 <= column && column < width && 0 <= row && row < height {
				turned.Row(y)[i] = r.source.Row(int(row))[int(column)]
			}
			column, row = column+r.cos, row+r.sin
		}
	}
	return turned
}

// Blend returns a mix of the given percentage of b with the rest from a bitmap of the same size.
func (b *Bitmap) Blend(other *Bitmap, percent int) *Bitmap {
	var share [256]Colour
	for level := range share {
		share[level] = Colour((level*percent + 50) / 100)
	}
	blended := NewBitmap(b.Size(), Black)
	for i := range blended.Pix {
		for shift := 0; shift < 24; shift += 8 {
			first, second := b.Pix[i]>>shift&0xff, other.Pix[i]>>shift&0xff
			blended.Pix[i] |= (share[first] + second - share[second]) << shift
		}
	}
	return blended
}

// Blur returns the bitmap with each pixel mixed a little with the eight round it.
func (b *Bitmap) Blur() *Bitmap {
	weights := [3][3]uint64{{1, 2, 1}, {2, 8, 2}, {1, 2, 1}}
	blurred := NewBitmap(b.Size(), Black)
	for y := range b.Height {
		for x := range b.Width {
			// The three parts are summed at once, 16 bits apart.
			var sums, total uint64
			for v := max(y-1, 0); v <= min(y+1, b.Height-1); v++ {
				for u := max(x-1, 0); u <= min(x+1, b.Width-1); u++ {
					red, green, blue := b.Pix[v*b.Width+u].Parts()
					weight := weights[v-y+1][u-x+1]
					sums += weight * (uint64(red) | uint64(green)<<16 | uint64(blue)<<32)
					total += weight
				}
			}
			mean := func(shift int) uint8 { return uint8(uint16(sums>>shift) / uint16(total)) }
			blurred.Pix[y*b.Width+x] = RGB(mean(0), mean(16), mean(32))
		}
	}
	return blurred
}
