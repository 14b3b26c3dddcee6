package library

import (
	"image"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
)

// A pen is a call of a routine that draws a shape, with the canvas and the colour to draw with.
type pen struct {
	*Call
	window *desktop.Window
	canvas *graphics.Canvas
	ink    graphics.Colour
}

func (p pen) at(i int) image.Point { return p.point(p.window, i) }

func drawBodies() bodies {
	return bodies{
		"Cls": inWindow(func(_ *Call, w *desktop.Window) error {
			w.ClearTo(0)
			return nil
		}),
		"Dot":           shape(func(p pen) { p.canvas.Dot(p.at(0), p.ink) }),
		"Line":          shape(func(p pen) { p.canvas.Line(p.at(0), p.at(2), graphics.Solid, p.ink) }),
		"ThickLine":     shape(func(p pen) { p.canvas.ThickLine(p.at(0), p.at(2), p.int(4), p.ink) }),
		"DashedLine":    shape(func(p pen) { p.canvas.Line(p.at(0), p.at(2), lineStyle(p.int(4)), p.ink) }),
		"Box":           shape(func(p pen) { p.canvas.Box(p.box(p.window, 0), p.ink) }),
		"FillBox":       shape(func(p pen) { p.canvas.FillBox(p.box(p.window, 0), p.ink) }),
		"Oval":          shape(func(p pen) { p.canvas.Oval(p.oval(p.window), p.ink) }),
		"FillOval":      shape(func(p pen) { p.canvas.FillOval(p.oval(p.window), p.ink) }),
		"Arc":           shape(func(p pen) { p.canvas.Arc(p.oval(p.window), p.int(4), p.int(5), p.ink) }),
		"FillArc":       shape(func(p pen) { p.canvas.FillArc(p.oval(p.window), p.int(4), p.int(5), p.ink) }),
		"Star":          shape(func(p pen) { p.canvas.Polygon(graphics.Star(p.at(0), p.at(2)), p.ink) }),
		"FillStar":      shape(func(p pen) { p.canvas.FillPolygon(graphics.Star(p.at(0), p.at(2)), p.ink) }),
		"MapleLeaf":     shape(func(p pen) { p.canvas.Polygon(graphics.MapleLeaf(p.at(0), p.at(2)), p.ink) }),
		"FillMapleLeaf": shape(func(p pen) { p.canvas.FillPolygon(graphics.MapleLeaf(p.at(0), p.at(2)), p.ink) }),
		"Polygon":       polygon((*graphics.Canvas).Polygon),
		"FillPolygon":   polygon((*graphics.Canvas).FillPolygon),
		"Fill":          inWindow(flood),
		"Text":          inWindow(drawText),
	}
}

// shape makes a routine whose last argument is a colour.
func shape(draw func(pen)) Body {
	return inWindow(func(c *Call, w *desktop.Window) error { return c.drawShape(w, draw) })
}

func (c *Call) drawShape(w *desktop.Window, draw func(pen)) error {
	colour := c.int(len(c.Args) - 1)
	if err := checkColour(w, colour); err != nil {
		return err
	}
	c.Env.paint(w, func(canvas *graphics.Canvas) { draw(pen{c, w, canvas, w.Ink(colour)}) })
	return nil
}

func (c *Call) oval(w *desktop.Window) graphics.Oval {
	return graphics.Oval{Centre: c.point(w, 0), Radii: image.Pt(c.int(2), c.int(3))}
}

// lineStyle takes a number that is no style for a solid line, as Windows does.
func lineStyle(number int) graphics.LineStyle {
	if style := graphics.LineStyle(number); graphics.Solid <= style && style <= graphics.DashDotDot {
		return style
	}
	return graphics.Solid
}

// maxCorners bounds the time and memory of one polygon, each of whose sides may cross every row.
const maxCorners = 16384

func polygon(draw func(*graphics.Canvas, []image.Point, graphics.Colour)) Body {
	return inWindow(func(c *Call, w *desktop.Window) error {
		if c.int(2) > maxCorners {
			return excp.New(excp.ValueParameterOutOfRange,
				"a polygon may have at most %d corners, but this one has %d", maxCorners, c.int(2))
		}
		xs, badX := c.Args[0].Ints().First(c.int(2), "x")
		ys, badY := c.Args[1].Ints().First(c.int(2), "y")
		if err := firstOf(badX, badY); err != nil {
			return err
		}
		corners := make([]image.Point, len(xs))
		for i := range corners {
			corners[i] = w.Point(xs[i], ys[i])
		}
		return c.drawShape(w, func(p pen) { draw(p.canvas, corners, p.ink) })
	})
}

func flood(c *Call, w *desktop.Window) error {
	colour, border := c.int(2), c.int(3)
	if err := firstOf(checkColour(w, colour), checkColour(w, border)); err != nil {
		return err
	}
	c.Env.paint(w, func(canvas *graphics.Canvas) { canvas.Flood(c.point(w, 0), w.Ink(colour), w.Palette.At(border)) })
	return nil
}
