package graphics

import "image"

// unit is the number of subpixels in a pixel. Whole pixels have their centres at its multiples.
const unit = 16

// A subpoint is a place in subpixels.
type subpoint struct{ x, y int64 }

func toSubpoint(p image.Point) subpoint { return subpoint{int64(p.X) * unit, int64(p.Y) * unit} }

// pixel returns the nearest pixel; of two that are as near, the upper or the left.
func (p subpoint) pixel() image.Point {
	return image.Pt(int(ceilDiv(p.x-unit/2, unit)), int(ceilDiv(p.y-unit/2, unit)))
}

// A LineStyle is a pattern of dashes.
type LineStyle int

// The styles, in the order of their numbers in Turing.
const (
	Solid LineStyle = iota
	Dash
	Dot
	DashDot
	DashDotDot
)

// dashPeriod is the number of pixels after which every pattern repeats.
const dashPeriod = 24

// lit reports whether the style paints the pixel that is the given number from the start of a line.
func (s LineStyle) lit(pixel int64) bool {
	if s == Solid {
		return true
	}
	pattern := [...]string{
		Dash:       "##################......",
		Dot:        "###...###...###...###...",
		DashDot:    "#########......###......",
		DashDotDot: "#########...###...###...",
	}[s]
	return pattern[pixel%dashPeriod] == '#'
}

// Line draws a line one pixel wide, with both of its ends.
func (c *Canvas) Line(from, to image.Point, style LineStyle, colour Colour) {
	c.segment(toSubpoint(from), toSubpoint(to), style, colour)
	c.Dot(to, colour)
}

// segment lights each pixel whose diamond the segment leaves. A pixel's diamond is the square that has
// its corners at the middles of the pixel's sides. So the last pixel is left to the next segment, and a
// chain of segments paints no pixel twice, which matters for Xor.
//
// It steps along the axis in which the segment is longer, over the part that lies on the canvas.
func (c *Canvas) segment(from, to subpoint, style LineStyle, colour Colour) {
	if from == to || c.touch(Through(from.pixel(), to.pixel()).Inset(-1)).Empty() {
		return
	}
	startsInside, endsInside := inDiamond(from, to), inDiamond(to, from)
	steep := abs(to.y-from.y) > abs(to.x-from.x)
	extent := int64(c.Width)
	if steep {
		from, to, extent = subpoint{from.y, from.x}, subpoint{to.y, to.x}, int64(c.Height)
	}
	direction := int64(1)
	if to.x < from.x {
		direction = -1
	}
	first, end := nextColumn(from.x, startsInside, direction), nextColumn(to.x, endsInside, direction)
	low, high := first, end-1
	if direction < 0 {
		low, high = end+1, first
	}
	low, high = max(low, 0), min(high, extent-1)
	if low > high {
		return
	}

	// Taking half a pixel off and rounding up sends a tie to the upper or the left pixel.
	across := newRamp(subpoint{from.x, from.y - unit/2}, subpoint{to.x, to.y - unit/2}, low)
	for along := low; along <= high; along++ {
		switch {
		case !style.lit(abs(along - first)):
		case steep:
			c.plot(int(across.value), int(along), colour)
		default:
			c.plot(int(along), int(across.value), colour)
		}
		across.advance()
	}
}

// nextColumn returns the first column whose diamond a segment has yet to leave when it is at x.
func nextColumn(x int64, inside bool, direction int64) int64 {
	switch {
	case inside:
		return ceilDiv(x-unit/2, unit)
	case direction > 0:
		return ceilDiv(x, unit)
	}
	return floorDiv(x, unit)
}

// inDiamond reports whether p, an end of a segment, is in the diamond of its pixel. Of the rim, the bottom
// and right corners count, and so does a lower side that the segment runs along.
func inDiamond(p, otherEnd subpoint) bool {
	centre := toSubpoint(p.pixel())
	dx, dy := p.x-centre.x, p.y-centre.y
	if distance := abs(dx) + abs(dy); distance != unit/2 {
		return distance < unit/2
	}
	if dx == unit/2 || dy == unit/2 {
		return true
	}
	runX, runY := otherEnd.x-p.x, otherEnd.y-p.y
	return dy > 0 && (dx > 0 && runX == -runY || dx < 0 && runX == runY)
}

// A ramp follows the straight line through two subpoints. At each whole pixel of x it has y in pixels, rounded up.
type ramp struct {
	value     int64
	shortfall int64 // how far the true y is below value, in parts of which a pixel has divisor
	divisor   int64
	// What advancing by a pixel adds to value, and takes from shortfall.
	wholeStep, partStep int64
}

// newRamp returns the ramp through a and b, which differ in x, at the given pixel of x.
func newRamp(a, b subpoint, pixel int64) ramp {
	if b.x < a.x {
		a, b = b, a
	}
	run, rise, offset := b.x-a.x, b.y-a.y, pixel*unit-a.x
	r := ramp{divisor: run * unit}

	// The products below may overflow. But an estimate in floating point leaves a small
	// remainder, and arithmetic that wraps round gets a small result exactly.
	estimate := a.y/unit + int64(float64(rise)*float64(offset)/float64(r.divisor))
	remainder := a.y*run + rise*offset - estimate*r.divisor
	correction := ceilDiv(remainder, r.divisor)
	r.value, r.shortfall = estimate+correction, correction*r.divisor-remainder

	r.wholeStep = floorDiv(rise*unit, r.divisor)
	r.partStep = rise*unit - r.wholeStep*r.divisor
	return r
}

func (r *ramp) advance() {
	r.value += r.wholeStep
	r.shortfall -= r.partStep
	if r.shortfall < 0 {
		r.value++
		r.shortfall += r.divisor
	}
}

// floorDiv divides by a positive number, rounding down.
func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// ceilDiv divides by a positive number, rounding up.
func ceilDiv(a, b int64) int64 { return -floorDiv(-a, b) }

func abs[T int | int64](n T) T { return max(n, -n) }
