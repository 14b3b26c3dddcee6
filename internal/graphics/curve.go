package graphics

import (
	"math"
	"math/bits"

	"turing/internal/realmath"
)

// This file turns parts of ellipses into cubic Bézier curves, and those into straight segments.
// Each product of reals is converted by itself, so that no processor fuses it with a sum.

// A direction is a vector of length 1, with y upwards.
type direction struct{ x, y float64 }

func towards(x, y float64) direction {
	length := math.Sqrt(float64(x*x) + float64(y*y))
	return direction{x / length, y / length}
}

// axis returns the direction in which a quadrant begins. Quadrants are counted anticlockwise from the right.
func axis(quadrant int) direction { return [4]direction{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}[quadrant%4] }

func (d direction) quadrant() int {
	switch {
	case d.x > 0 && d.y >= 0:
		return 0
	case d.y > 0:
		return 1
	case d.x < 0:
		return 2
	}
	return 3
}

// turned returns d after a quarter turn anticlockwise.
func (d direction) turned() direction { return direction{-d.y, d.x} }

// cross and dot return the sine and the cosine of the angle from d to other.
func (d direction) cross(other direction) float64 { return float64(d.x*other.y) - float64(d.y*other.x) }
func (d direction) dot(other direction) float64   { return float64(d.x*other.x) + float64(d.y*other.y) }

// sinCos returns the sine and cosine of an angle in degrees, exactly where they are 0, ½ or 1.
func sinCos(degrees int) (sin, cos float64) {
	degrees %= 360
	const pi = 3.14159265 // the original's, which decides where a picture turned by 45° has its ties
	radians := float64(float64(degrees)*pi) / 180
	exactly := func(value float64) float64 {
		if nearest := float64(math.Round(2*value) / 2); math.Abs(value-nearest) < 1e-6 {
			return nearest
		}
		return value
	}
	return exactly(realmath.Sin(radians)), exactly(realmath.Cos(radians))
}

// A curve is the four control points of a cubic Bézier curve.
type curve [4]subpoint

// An ellipse is measured in subpixels.
type ellipse struct {
	centre           subpoint
	radiusX, radiusY int64
	flatness         int64
}

func (e ellipse) at(d direction) subpoint { return e.scale(d.x, d.y) }

// scale returns the place on the ellipse's plane of a point on the unit circle's.
func (e ellipse) scale(x, y float64) subpoint {
	return subpoint{
		e.centre.x + int64(math.Round(x*float64(e.radiusX))),
		e.centre.y - int64(math.Round(y*float64(e.radiusY))),
	}
}

// between returns the curve for an arc of at most a quarter turn. Its handles are 4/3 tan (angle / 4) long.
func (e ellipse) between(from, to direction) curve {
	tanHalf := from.cross(to) / (1 + from.dot(to))
	tanQuarter := tanHalf / (1 + math.Sqrt(1+float64(tanHalf*tanHalf)))
	handle := func(end direction, length float64) subpoint {
		tangent := end.turned()
		return e.scale(end.x+float64(length*tangent.x), end.y+float64(length*tangent.y))
	}
	length := 4 * tanQuarter / 3
	return curve{e.at(from), handle(from, length), handle(to, -length), e.at(to)}
}

// quadrant returns the curve for a whole quadrant, with its handles rounded as Windows rounds them.
func (e ellipse) quadrant(quadrant int) curve {
	// A handle falls short of the radius by this many 2³²nds of it.
	const shortfall = 0x729d7775
	cut := func(radius int64, roundUp uint64) int64 {
		high, low := bits.Mul64(uint64(radius), shortfall)
		low, carry := bits.Add64(low, roundUp, 0)
		return radius - int64((high+carry)<<32|low>>32)
	}
	rx, ry := e.radiusX, e.radiusY
	handleX, handleY := cut(rx, 0), cut(ry, 1<<32-1)

	offsets := curve{{rx, 0}, {rx, -handleY}, {handleX, -ry}, {0, -ry}}
	if quadrant%2 == 1 {
		offsets = curve{{0, -ry}, {-handleX, -ry}, {-rx, -handleY}, {-rx, 0}}
	}
	sign := int64(1)
	if quadrant >= 2 {
		sign = -1
	}
	for i, offset := range offsets {
		offsets[i] = subpoint{e.centre.x + sign*offset.x, e.centre.y + sign*offset.y}
	}
	return offsets
}

// Curves are divided with this many bits below the subpixel.
const guardBits = 16

// A curve is flat enough when the second differences of its control points are at most this, in subpixels
// with guard bits. Windows allows a rim two thirds of a pixel; the ends of thick lines are too small for that.
const (
	rimFlatness  = 0x2aa0 << (guardBits - 10)
	fineFlatness = unit / 8 << guardBits
)

// appendCurve adds to the outline, which ends at the curve's start, the ends of segments that follow the curve.
func (c *Canvas) appendCurve(b curve, flatness int64) {
	for i, p := range b {
		b[i] = subpoint{p.x << guardBits, p.y << guardBits}
	}
	c.flatten(b, flatness)
}

// flatten halves a curve until its pieces are flat. A piece that is off the canvas is taken as flat,
// which keeps a huge oval cheap.
func (c *Canvas) flatten(b curve, flatness int64) {
	if b.bend() <= flatness || c.misses(b) {
		c.outline = append(c.outline, dropGuardBits(b[3]))
		return
	}
	middle := func(p, q subpoint) subpoint { return subpoint{(p.x + q.x) >> 1, (p.y + q.y) >> 1} }
	left, centre, right := middle(b[0], b[1]), middle(b[1], b[2]), middle(b[2], b[3])
	before, after := middle(left, centre), middle(centre, right)
	halfway := middle(before, after)
	c.flatten(curve{b[0], left, before, halfway}, flatness)
	c.flatten(curve{halfway, after, right, b[3]}, flatness)
}

func (b curve) bend() int64 {
	return max(
		abs(b[0].x-2*b[1].x+b[2].x), abs(b[1].x-2*b[2].x+b[3].x),
		abs(b[0].y-2*b[1].y+b[2].y), abs(b[1].y-2*b[2].y+b[3].y))
}

func (c *Canvas) misses(b curve) bool {
	for i, p := range b {
		b[i] = dropGuardBits(p)
	}
	return !boundsOf(b[:]).Overlaps(c.Bounds())
}

func dropGuardBits(p subpoint) subpoint {
	const half = 1 << (guardBits - 1)
	return subpoint{(p.x + half) >> guardBits, (p.y + half) >> guardBits}
}
