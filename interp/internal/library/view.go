package library

import (
	"image"

	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/host"
)

func viewBodies() bodies {
	showText := onScreen(func(_ *Call, screen host.TextGrid) { _ = screen.Sync() }) // the next put reports a failure
	return bodies{
		"Set": inWindowOrOnScreen(
			func(c *Call, _ *desktop.Window) error { return c.Env.current().setOptions(c.utf8(0)) },
			onScreen(func(c *Call, _ host.TextGrid) { c.Env.setScreenOptions(string(c.Args[0].Text)) })),
		"Update": inWindowOrOnScreen(func(c *Call, w *desktop.Window) error {
			c.Env.update(w, w.Bounds())
			return nil
		}, showText),
		"UpdateArea": inWindowOrOnScreen(func(c *Call, w *desktop.Window) error {
			c.Env.update(w, c.box(w, 0))
			return nil
		}, showText),
		"maxx": func(c *Call) error {
			c.Result.Int = int64(c.Env.current().window.Bounds().Dx() - 1)
			return nil
		},
		"maxy": func(c *Call) error {
			c.Result.Int = int64(c.Env.current().window.Bounds().Dy() - 1)
			return nil
		},
		"ClipSet": clipping(func(c *Call, w *desktop.Window, canvas *graphics.Canvas) {
			canvas.ClipOff()
			canvas.ClipAdd(c.clipBox(w))
		}),
		"ClipAdd": clipping(func(c *Call, w *desktop.Window, canvas *graphics.Canvas) { canvas.ClipAdd(c.clipBox(w)) }),
		"ClipAddOval": clipping(func(c *Call, w *desktop.Window, canvas *graphics.Canvas) {
			canvas.ClipAddOval(c.oval(w))
		}),
		"ClipOff": clipping(func(_ *Call, _ *desktop.Window, canvas *graphics.Canvas) { canvas.ClipOff() }),
		"Scroll":  doNothing,
		"WhatDotColor": inWindow(func(c *Call, w *desktop.Window) error {
			if at := c.point(w, 0); at.In(w.Bounds()) {
				c.Result.Int = int64(w.Palette.Nearest(w.Pixels().Row(at.Y)[at.X]))
			}
			return nil
		}),
		"SetTransparentColor": inWindow(func(c *Call, w *desktop.Window) error { return setWindowKey(w, c.int(0)) }),
	}
}

func doNothing(*Call) error { return nil }

// inWindowOrOnScreen makes a routine that programs with no window have too.
func inWindowOrOnScreen(act func(*Call, *desktop.Window) error, withoutWindow Body) Body {
	withWindow := inWindow(act)
	return func(c *Call) error {
		if c.Env.windows == nil {
			return withoutWindow(c)
		}
		return withWindow(c)
	}
}

func clipping(change func(*Call, *desktop.Window, *graphics.Canvas)) Body {
	return inWindow(func(c *Call, w *desktop.Window) error {
		w.Clip(func(canvas *graphics.Canvas) { change(c, w, canvas) })
		return nil
	})
}

// clipBox leaves out the right side and the bottom of the box that the arguments give.
func (c *Call) clipBox(w *desktop.Window) image.Rectangle {
	return image.Rectangle{Min: c.point(w, 0), Max: c.point(w, 2)}.Canon()
}
