package graphics

import (
	"image"
	"slices"
)

// Polygon draws the sides of a polygon.
func (c *Canvas) Polygon(corners []image.Point, colour Colour) {
	c.strokeClosed(c.traceCorners(corners), colour)
}

// FillPolygon draws a polygon and its inside. Where it crosses itself, what it encloses twice is outside.
func (c *Canvas) FillPolygon(corners []image.Point, colour Colour) {
	outline := c.traceCorners(corners)
	c.fillInside(outline, colour)
	c.strokeClosed(outline, colour)
}

// traceCorners returns an outline, which like every outline is good until the next is traced.
func (c *Canvas) traceCorners(corners []image.Point) []subpoint {
	c.outline = c.outline[:0]
	for _, corner := range corners {
		c.outline = append(c.outline, toSubpoint(corner))
	}
	return c.outline
}

func (c *Canvas) stroke(outline []subpoint, colour Colour) {
	for i := 1; i < len(outline); i++ {
		c.segment(outline[i-1], outline[i], Solid, colour)
	}
}

func (c *Canvas) strokeClosed(outline []subpoint, colour Colour) {
	if len(outline) > 0 {
		c.stroke(outline, colour)
		c.segment(outline[len(outline)-1], outline[0], Solid, colour)
	}
}

func (c *Canvas) fillInside(outline []subpoint, colour Colour) {
	c.touch(boundsOf(outline))
	c.scan(outline, func(y int, s span) { c.paint(y, s, colour, c.Xor) })
}

// scan visits the spans on the canvas that are inside a closed outline, by the even-odd rule. A pixel whose
// centre is on the outline is inside if it is on a top or left side.
func (c *Canvas) scan(outline []subpoint, visit func(y int, s span)) {
	area := boundsOf(outline).Intersect(c.Bounds())
	if area.Empty() {
		return
	}
	if c.crossings == nil {
		c.crossings = make([][]int32, c.Height)
	}
	previous := outline[len(outline)-1]
	for _, next := range outline {
		c.noteCrossings(previous, next)
		previous = next
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		columns := c.crossings[y]
		slices.Sort(columns)
		for i := 0; i+1 < len(columns); i += 2 {
			if s := (span{int(columns[i]), int(columns[i+1])}); !s.empty() {
				visit(y, s)
			}
		}
		c.crossings[y] = columns[:0]
	}
}

// noteCrossings notes, for each row that a side crosses, the first column at or right of the crossing.
func (c *Canvas) noteCrossings(a, b subpoint) {
	top := max(ceilDiv(min(a.y, b.y), unit), 0)
	bottom := min(ceilDiv(max(a.y, b.y), unit), int64(c.Height))
	if top >= bottom {
		return
	}
	column := newRamp(subpoint{a.y, a.x}, subpoint{b.y, b.x}, top)
	for y := top; y < bottom; y++ {
		c.crossings[y] = append(c.crossings[y], int32(min(max(column.value, 0), int64(c.Width))))
		column.advance()
	}
}

// boundsOf returns a rectangle that holds every pixel that an outline can affect.
func boundsOf(outline []subpoint) image.Rectangle {
	if len(outline) == 0 {
		return image.Rectangle{}
	}
	low, high := outline[0], outline[0]
	for _, p := range outline[1:] {
		low = subpoint{min(low.x, p.x), min(low.y, p.y)}
		high = subpoint{max(high.x, p.x), max(high.y, p.y)}
	}
	return Through(low.pixel(), high.pixel()).Inset(-1)
}
