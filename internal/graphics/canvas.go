package graphics

import "image"

// A Canvas is a bitmap to draw on. It clips what is drawn, and keeps track of the area that has changed.
type Canvas struct {
	*Bitmap
	// Xor makes shapes combine their colour with the pixels by exclusive or, in place of replacing them.
	Xor bool

	clip    region // nil if nothing is clipped
	changed image.Rectangle
	painted int

	// Storage that is kept from one shape to the next.
	outline   []subpoint
	crossings [][]int32
}

// NewCanvas returns a canvas that draws on b.
func NewCanvas(b *Bitmap) *Canvas { return &Canvas{Bitmap: b} }

// TakeChanged returns a rectangle round everything drawn since the last call.
func (c *Canvas) TakeChanged() image.Rectangle {
	changed := c.changed
	c.changed = image.Rectangle{}
	return changed
}

// TakePainted returns about how many pixels have been painted since the last call, as a measure of work.
func (c *Canvas) TakePainted() int {
	painted := c.painted
	c.painted = 0
	return painted
}

// touch notes that an area is about to change, and returns the part of it that is on the canvas.
func (c *Canvas) touch(area image.Rectangle) image.Rectangle {
	area = area.Intersect(c.Bounds())
	c.changed = c.changed.Union(area)
	return area
}

// Through returns the rectangle that has a and b as opposite corner pixels.
func Through(a, b image.Point) image.Rectangle {
	r := image.Rectangle{Min: a, Max: b}.Canon()
	r.Max = r.Max.Add(image.Pt(1, 1))
	return r
}

// plot paints one pixel, which may be off the canvas. Its caller has called touch.
func (c *Canvas) plot(x, y int, colour Colour) {
	if !c.visible(x, y) {
		return
	}
	c.painted++
	if c.Xor {
		colour ^= c.Pix[y*c.Width+x]
	}
	c.Pix[y*c.Width+x] = colour
}

// visible reports whether a pixel is on the canvas and inside the clipping region.
func (c *Canvas) visible(x, y int) bool {
	return uint(x) < uint(c.Width) && uint(y) < uint(c.Height) && (c.clip == nil || c.clip.contains(x, y))
}

// visibleParts calls visit for each part of a span in row y that clipping leaves. The span is on the canvas.
func (c *Canvas) visibleParts(y int, s span, visit func(part span)) {
	c.painted += s.to - s.from
	if c.clip == nil {
		visit(s)
		return
	}
	for _, allowed := range c.clip[y] {
		if part := s.intersect(allowed); !part.empty() {
			visit(part)
		}
	}
}

// paint paints a span that is on the canvas. Its caller has called touch.
func (c *Canvas) paint(y int, s span, colour Colour, xor bool) {
	row := c.Row(y)
	c.visibleParts(y, s, func(part span) {
		pixels := row[part.from:part.to]
		if !xor {
			fill(pixels, colour)
			return
		}
		for i := range pixels {
			pixels[i] ^= colour
		}
	})
}

// Dot paints one pixel.
func (c *Canvas) Dot(at image.Point, colour Colour) {
	c.touch(Through(at, at))
	c.plot(at.X, at.Y, colour)
}

// FillBox paints a rectangle. As in Windows, one of a single pixel is not painted.
func (c *Canvas) FillBox(box image.Rectangle, colour Colour) {
	if box.Size() != image.Pt(1, 1) {
		c.paintBox(box, colour, c.Xor)
	}
}

// Erase sets a rectangle to a colour, whatever Xor says.
func (c *Canvas) Erase(box image.Rectangle, colour Colour) { c.paintBox(box, colour, false) }

func (c *Canvas) paintBox(box image.Rectangle, colour Colour, xor bool) {
	box = c.touch(box)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		c.paint(y, span{box.Min.X, box.Max.X}, colour, xor)
	}
}

// Box paints the outermost pixels of a rectangle.
func (c *Canvas) Box(box image.Rectangle, colour Colour) {
	left, top, right, bottom := box.Min.X, box.Min.Y, box.Max.X-1, box.Max.Y-1
	c.Polygon([]image.Point{{left, top}, {right, top}, {right, bottom}, {left, bottom}}, colour)
}

// Stencil paints through a mask whose top left corner is at the given place, mixing where it is partly opaque.
func (c *Canvas) Stencil(mask *image.Alpha, at image.Point, colour Colour) {
	area := c.touch(mask.Rect.Add(at))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := c.Row(y)
		c.visibleParts(y, span{area.Min.X, area.Max.X}, func(part span) {
			weights := mask.Pix[mask.PixOffset(part.from-at.X, y-at.Y):]
			for i, weight := range weights[:part.to-part.from] {
				if weight != 0 {
					row[part.from+i] = row[part.from+i].Mix(colour, weight)
				}
			}
		})
	}
}

// ScrollUp moves the rows above bottom up by distance, and fills the gap. Clipping does not apply.
func (c *Canvas) ScrollUp(bottom, distance int, gap Colour) {
	c.touch(image.Rect(0, 0, c.Width, bottom))
	pixels := c.Pix[:bottom*c.Width]
	c.painted += len(pixels)
	moved := copy(pixels, pixels[distance*c.Width:])
	fill(pixels[moved:], gap)
}
