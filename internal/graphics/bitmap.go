// Package graphics draws shapes and pictures on bitmaps. It knows nothing of Turing's syntax, nor of any screen.
//
// All drawing is done here, in software and in integers, so that a picture is the same on every machine.
// The pixels follow those of Windows, on which the original ran: students close a shape with lines and arcs
// and then flood it, so one misplaced pixel can spoil a drawing.
//
// Coordinates are those of package image: y grows downwards, and a rectangle leaves out its Max. A shape may
// lie anywhere within 32 bits; the time that it takes is bounded by the size of the canvas.
package graphics

import (
	"encoding/binary"
	"hash"
	"image"
	"image/color"
	"slices"
)

// MaxSide is the greatest width or height of a window, or of a picture that a program asks to have made.
const MaxSide = 4096

// MaxPictureSide is the greatest width or height of any picture, such as one from a file.
const MaxPictureSide = 16384

// A Colour holds red in its lowest byte, then green, then blue.
type Colour uint32

// The two colours that do not depend on a palette.
const (
	Black Colour = 0
	White Colour = 0xffffff
)

// RGB makes a colour from its parts.
func RGB(red, green, blue uint8) Colour {
	return Colour(red) | Colour(green)<<8 | Colour(blue)<<16
}

// Parts returns a colour's red, green and blue.
func (c Colour) Parts() (red, green, blue uint8) { return uint8(c), uint8(c >> 8), uint8(c >> 16) }

// RGBA makes Colour a [color.Color].
func (c Colour) RGBA() (r, g, b, a uint32) {
	red, green, blue := c.Parts()
	return color.RGBA{R: red, G: green, B: blue, A: 0xff}.RGBA()
}

// Mix returns the colour that is weight/255 of the way from c to other.
func (c Colour) Mix(other Colour, weight uint8) Colour {
	var mixed Colour
	for shift := 0; shift < 24; shift += 8 {
		from, to := c>>shift&0xff, other>>shift&0xff
		mixed |= (from*Colour(255-weight) + to*Colour(weight) + 127) / 255 << shift
	}
	return mixed
}

// A Bitmap is a rectangle of opaque pixels, stored row by row from the top left.
type Bitmap struct {
	Width, Height int
	Pix           []Colour
}

// BitmapBytes returns the memory that a bitmap of the given size takes.
func BitmapBytes(size image.Point) int64 { return 4 * int64(size.X) * int64(size.Y) }

// NewBitmap returns a bitmap of one colour.
func NewBitmap(size image.Point, colour Colour) *Bitmap {
	b := &Bitmap{Width: size.X, Height: size.Y, Pix: make([]Colour, size.X*size.Y)}
	if colour != Black {
		fill(b.Pix, colour)
	}
	return b
}

// Size returns the width and height.
func (b *Bitmap) Size() image.Point { return image.Pt(b.Width, b.Height) }

// Bounds returns the rectangle that the bitmap covers.
func (b *Bitmap) Bounds() image.Rectangle { return image.Rectangle{Max: b.Size()} }

// Row returns the pixels of row y.
func (b *Bitmap) Row(y int) []Colour { return b.Pix[y*b.Width : (y+1)*b.Width] }

// Clone returns a copy.
func (b *Bitmap) Clone() *Bitmap {
	return &Bitmap{Width: b.Width, Height: b.Height, Pix: slices.Clone(b.Pix)}
}

// Crop returns a copy of an area. What lies outside the bitmap is white.
func (b *Bitmap) Crop(area image.Rectangle) *Bitmap {
	outside := White
	if area.In(b.Bounds()) {
		outside = Black // which costs nothing to fill in
	}
	cropped := NewBitmap(area.Size(), outside)
	cropped.Paste(b, area.Min.Mul(-1), cropped.Bounds())
	return cropped
}

// Paste copies source with its top left corner at the given place, changing nothing outside within.
func (b *Bitmap) Paste(source *Bitmap, at image.Point, within image.Rectangle) {
	area := source.Bounds().Add(at).Intersect(within).Intersect(b.Bounds())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		copy(b.Row(y)[area.Min.X:area.Max.X], source.Row(y - at.Y)[area.Min.X-at.X:])
	}
}

// Difference returns the rectangle round the pixels that Paste would change.
func (b *Bitmap) Difference(source *Bitmap, at image.Point, within image.Rectangle) image.Rectangle {
	var changed image.Rectangle
	area := source.Bounds().Add(at).Intersect(within).Intersect(b.Bounds())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		before, after := b.Row(y)[area.Min.X:area.Max.X], source.Row(y - at.Y)[area.Min.X-at.X:]
		left, right := 0, len(before)
		for left < right && before[left] == after[left] {
			left++
		}
		for left < right && before[right-1] == after[right-1] {
			right--
		}
		if left < right {
			changed = changed.Union(image.Rect(area.Min.X+left, y, area.Min.X+right, y+1))
		}
	}
	return changed
}

// Image returns a copy in the form that encoders take.
func (b *Bitmap) Image() *image.RGBA {
	return &image.RGBA{Pix: appendRGBA(nil, b.Pix), Stride: 4 * b.Width, Rect: b.Bounds()}
}

// WritePixels writes every pixel to a hash.
func (b *Bitmap) WritePixels(h hash.Hash) {
	var row []byte
	for y := range b.Height {
		row = appendRGBA(row[:0], b.Row(y))
		h.Write(row)
	}
}

// appendRGBA appends four bytes for each pixel: red, green, blue and 255.
func appendRGBA(bytes []byte, pixels []Colour) []byte {
	start := len(bytes)
	bytes = slices.Grow(bytes, 4*len(pixels))[:start+4*len(pixels)]
	for i, pixel := range pixels {
		binary.LittleEndian.PutUint32(bytes[start+4*i:], uint32(pixel)|0xff000000)
	}
	return bytes
}

// fill sets every pixel. Past the first few it doubles what is done with copy, which is faster than a loop.
func fill(pixels []Colour, colour Colour) {
	done := min(len(pixels), 32)
	for i := range done {
		pixels[i] = colour
	}
	for done < len(pixels) {
		done += copy(pixels[done:], pixels[:done])
	}
}

// RunLength counts the pixels at the start that are like the first. Most runs are long, so it takes four at a time.
func RunLength(pixels []Colour) int {
	first, rest := pixels[0], pixels[1:]
	for len(rest) >= 4 && (rest[0]^first)|(rest[1]^first)|(rest[2]^first)|(rest[3]^first) == 0 {
		rest = rest[4:]
	}
	for len(rest) > 0 && rest[0] == first {
		rest = rest[1:]
	}
	return len(pixels) - len(rest)
}
