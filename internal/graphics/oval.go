package graphics

import (
	"image"
	"math"
)

// An Oval is an ellipse with upright axes. The signs of its radii matter only to the angles of an arc.
type Oval struct {
	Centre image.Point
	Radii  image.Point
}

// Oval draws the rim of an oval. As in Windows it is the arc from the oval's right end to itself,
// which is not quite the rim that FillOval draws.
func (c *Canvas) Oval(o Oval, colour Colour) {
	end := o.directionOf(o.Centre.Add(image.Pt(o.Radii.X, 0)))
	c.stroke(c.traceArc(o, end, end), colour)
}

// FillOval draws an oval and its inside.
func (c *Canvas) FillOval(o Oval, colour Colour) {
	outline := c.traceOval(o)
	c.fillInside(outline, colour)
	c.stroke(outline, colour)
}

// Arc draws the rim of an oval anticlockwise from one angle to another, in degrees from the right.
// Equal angles draw nothing; other angles that fall on one pixel draw the whole rim.
func (c *Canvas) Arc(o Oval, from, to int, colour Colour) {
	if from == to {
		return
	}
	end := o.pixelAt(to)
	c.stroke(c.traceArc(o, o.directionOf(o.pixelAt(from)), o.directionOf(end)), colour)
	c.Dot(end, colour)
}

// FillArc draws the slice of an oval that has the given arc as its crust.
func (c *Canvas) FillArc(o Oval, from, to int, colour Colour) {
	if from == to {
		return
	}
	c.traceArc(o, o.directionOf(o.pixelAt(from)), o.directionOf(o.pixelAt(to)))
	c.outline = append(c.outline, toSubpoint(o.Centre))
	c.fillInside(c.outline, colour)
	c.strokeClosed(c.outline, colour)
}

// ThickLine draws a line of the given width, with round ends.
func (c *Canvas) ThickLine(from, to image.Point, width int, colour Colour) {
	if width = abs(width); width <= 1 {
		c.Line(from, to, Solid, colour)
		return
	}
	along := direction{1, 0}
	if from != to {
		along = towards(float64(to.X-from.X), float64(from.Y-to.Y))
	}
	left := along.turned()
	right := left.turned().turned()
	radius := int64(width) * unit / 2
	c.outline = c.outline[:0]
	c.appendArc(ellipse{toSubpoint(to), radius, radius, fineFlatness}, right, left)
	c.appendArc(ellipse{toSubpoint(from), radius, radius, fineFlatness}, left, right)
	c.fillInside(c.outline, colour)
}

// pixelAt returns the pixel of the rim at an angle in degrees.
func (o Oval) pixelAt(degrees int) image.Point {
	sin, cos := sinCos(degrees)
	x := float64(o.Centre.X) + float64(float64(o.Radii.X)*cos)
	y := float64(o.Centre.Y) - float64(float64(o.Radii.Y)*sin)
	return image.Pt(int(math.Round(x)), int(math.Round(y)))
}

// directionOf returns where on the rim an arc that is to end at a pixel does end. Windows measures that
// in the box of pixels round the oval, whose middle and radii are each half a pixel more than the oval's.
func (o Oval) directionOf(pixel image.Point) direction {
	offset := pixel.Sub(o.Centre)
	across := float64(2*offset.X-1) / float64(2*abs(o.Radii.X)+1)
	down := float64(2*offset.Y-1) / float64(2*abs(o.Radii.Y)+1)
	return towards(across, -down)
}

func (o Oval) ellipse() ellipse {
	return ellipse{toSubpoint(o.Centre), int64(abs(o.Radii.X)) * unit, int64(abs(o.Radii.Y)) * unit, rimFlatness}
}

func (c *Canvas) traceOval(o Oval) []subpoint {
	e := o.ellipse()
	c.outline = append(c.outline[:0], e.at(axis(0)))
	for quadrant := range 4 {
		c.appendCurve(e.quadrant(quadrant), e.flatness)
	}
	return c.outline
}

func (c *Canvas) traceArc(o Oval, from, to direction) []subpoint {
	c.outline = c.outline[:0]
	c.appendArc(o.ellipse(), from, to)
	return c.outline
}

// appendArc adds to the outline the arc that runs anticlockwise between two directions: one curve
// if it stays in a quadrant, and otherwise the rest of the first quadrant, whole ones, and part of the last.
func (c *Canvas) appendArc(e ellipse, from, to direction) {
	c.outline = append(c.outline, e.at(from))
	first, last := from.quadrant(), to.quadrant()
	if first == last && from.cross(to) > 0 {
		c.appendCurve(e.between(from, to), e.flatness)
		return
	}
	c.appendCurve(e.between(from, axis(first+1)), e.flatness)
	for quadrant := (first + 1) % 4; quadrant != last; quadrant = (quadrant + 1) % 4 {
		c.appendCurve(e.quadrant(quadrant), e.flatness)
	}
	c.appendCurve(e.between(axis(last), to), e.flatness)
}
