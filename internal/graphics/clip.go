package graphics

import (
	"fmt"
	"hash"
	"image"
	"slices"
)

// A span is the pixels of a row from one column up to, but not including, another.
type span struct{ from, to int }

func (s span) empty() bool { return s.from >= s.to }

func (s span) intersect(other span) span { return span{max(s.from, other.from), min(s.to, other.to)} }

// A region has, for each row of a canvas, the spans that may be drawn on. They do not overlap.
type region [][]span

func (r region) contains(x, y int) bool {
	return slices.ContainsFunc(r[y], func(s span) bool { return s.from <= x && x < s.to })
}

// add puts a span in row y, joining it with those that it meets.
func (r region) add(y int, added span) {
	kept := r[y][:0]
	for _, s := range r[y] {
		if s.from <= added.to && added.from <= s.to {
			added = span{min(s.from, added.from), max(s.to, added.to)}
		} else {
			kept = append(kept, s)
		}
	}
	kept = append(kept, added)
	r[y] = kept
}

// ClipOff lets all of the canvas be drawn on.
func (c *Canvas) ClipOff() { c.clip = nil }

// ClipAdd adds a rectangle to what may be drawn on. If nothing was clipped, all else now is.
func (c *Canvas) ClipAdd(box image.Rectangle) {
	c.beginClipping()
	box = box.Intersect(c.Bounds())
	for y := box.Min.Y; y < box.Max.Y; y++ {
		c.clip.add(y, span{box.Min.X, box.Max.X})
	}
}

// ClipAddOval is like ClipAdd, for the inside of an oval.
func (c *Canvas) ClipAddOval(o Oval) {
	c.beginClipping()
	c.scan(c.traceOval(o), c.clip.add)
}

func (c *Canvas) beginClipping() {
	if c.clip == nil {
		c.clip = make(region, c.Height)
	}
}

// WriteClip writes the clipping region to a hash.
func (c *Canvas) WriteClip(h hash.Hash) { fmt.Fprint(h, c.clip) }
