package graphics

import (
	"image"
	"slices"
)

// NoKey is the key of a picture that has no transparent colour. No pixel of a canvas equals it.
const NoKey Colour = 1 << 24

// A Picture is a bitmap that never changes, with one colour that merging leaves out.
type Picture struct {
	*Bitmap
	// Key is the transparent colour. As in the original, a change after the first merge has no effect on merging.
	Key Colour

	// solid has, for each row, the runs of pixels that are not the key.
	solid [][]run
}

// A run is a span, stored small: a speckled picture has as many runs as half its pixels.
type run struct{ from, to uint16 }

// NewPicture returns a picture of b, which is no wider than MaxPictureSide.
func NewPicture(b *Bitmap, key Colour) *Picture { return &Picture{Bitmap: b, Key: key} }

func (p *Picture) solidRuns() [][]run {
	if p.solid != nil {
		return p.solid
	}
	p.solid = make([][]run, p.Height)
	var runs []run
	for y := range p.solid {
		runs = runs[:0]
		for x, pixel := range p.Row(y) {
			switch last := len(runs) - 1; {
			case pixel == p.Key:
			case last >= 0 && int(runs[last].to) == x:
				runs[last].to++
			default:
				runs = append(runs, run{uint16(x), uint16(x + 1)})
			}
		}
		p.solid[y] = slices.Clone(runs)
	}
	return p.solid
}

// A Mode says how a picture combines with what is under it.
type Mode int

// The modes, in the order of their numbers in Turing.
const (
	Copy       Mode = iota // every pixel
	Xor                    // every pixel, by exclusive or
	Merge                  // all but the picture's key colour
	UnderMerge             // as Merge, but only over the background colour
)

// Draw draws a picture with its top left corner at the given place. Only UnderMerge and Xor use background.
func (c *Canvas) Draw(p *Picture, at image.Point, mode Mode, background Colour) {
	area := c.touch(p.Bounds().Add(at))
	if mode == Merge && c.clip == nil && area.Dx() == p.Width {
		c.mergeWholeRows(p, at, area)
		return
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		source, target := p.Row(y-at.Y), c.Row(y)
		c.visibleParts(y, span{area.Min.X, area.Max.X}, func(part span) {
			if mode == Copy || mode == Xor {
				combine(target[part.from:part.to], source[part.from-at.X:], mode, background)
				return
			}
			for _, solid := range p.solidRuns()[y-at.Y] {
				if s := part.intersect(span{int(solid.from) + at.X, int(solid.to) + at.X}); !s.empty() {
					combine(target[s.from:s.to], source[s.from-at.X:], mode, background)
				}
			}
		})
	}
}

// mergeWholeRows is the usual case in a game, where nothing cuts a row short.
func (c *Canvas) mergeWholeRows(p *Picture, at image.Point, area image.Rectangle) {
	c.painted += area.Dx() * area.Dy()
	solid := p.solidRuns()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		source, target := p.Row(y-at.Y), c.Row(y)[at.X:]
		for _, r := range solid[y-at.Y] {
			copy(target[r.from:r.to], source[r.from:r.to])
		}
	}
}

// combine changes each pixel of target, from the pixel of source that is to lie on it.
func combine(target, source []Colour, mode Mode, background Colour) {
	switch mode {
	case Xor:
		for i := range target {
			target[i] ^= source[i] ^ background
		}
	case UnderMerge:
		for i := range target {
			if target[i] == background {
				target[i] = source[i]
			}
		}
	default:
		copy(target, source)
	}
}
