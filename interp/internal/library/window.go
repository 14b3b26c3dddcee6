package library

import (
	"fmt"
	"image"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/host/display"
)

func windowBodies() bodies {
	return bodies{
		"Open":  inWindow(openWindow),
		"Close": onNumberedWindow(closeWindow),
		"Select": onNumberedWindow(func(c *Call, target *console) error {
			c.Env.config.Caller.Local().selected = target
			return nil
		}),
		"SetActive": onNumberedWindow(func(c *Call, target *console) error {
			c.Env.config.Caller.Local().selected = target
			c.Env.windows.desktop.Activate(target.window)
			return nil
		}),
		"GetSelect": inWindow(func(c *Call, w *desktop.Window) error {
			c.Result.Int = int64(w.ID)
			return nil
		}),
		"GetActive": inWindow(func(c *Call, _ *desktop.Window) error {
			c.Result.Int = noActiveWindow
			if active := c.Env.windows.desktop.Active(); active != nil {
				c.Result.Int = int64(active.ID)
			}
			return nil
		}),
		"Hide": changeWindow(func(_ *Call, s *desktop.Settings) { s.Visibility = desktop.Hidden }),
		"Show": changeWindow(func(_ *Call, s *desktop.Settings) { s.Visibility = desktop.Visible }),
		"IsVisible": onNumberedWindow(func(c *Call, target *console) error {
			c.Result.Int = truth(target.window.Settings().Visibility == desktop.Visible)
			return nil
		}),
		"Set": onNumberedWindow(func(c *Call, target *console) error { return target.setOptions(c.utf8(1)) }),
		"SetPosition": changeWindow(func(c *Call, s *desktop.Settings) {
			s.Place = display.Place{X: offsetOf(c.int(1)), Y: offsetOf(c.int(2))}
		}),
		"GetPosition": onNumberedWindow(func(c *Call, target *console) error {
			settings := target.window.Settings()
			corner := settings.Place.Corner(settings.Size, c.Env.windows.display.ScreenSize())
			c.Args[1].Int, c.Args[2].Int = int64(corner.X), int64(corner.Y)
			return nil
		}),
		"Update": onNumberedWindow(func(c *Call, target *console) error {
			c.Env.update(target.window, target.window.Bounds())
			return nil
		}),
		"UpdateArea": onNumberedWindow(func(c *Call, target *console) error {
			c.Env.update(target.window, c.box(target.window, 1))
			return nil
		}),
		"SetTransparentColor": onNumberedWindow(func(c *Call, target *console) error {
			return setWindowKey(target.window, c.int(1))
		}),
	}
}

// onNumberedWindow makes a routine that acts on the window that its first argument names.
func onNumberedWindow(act func(c *Call, target *console) error) Body {
	return inWindow(func(c *Call, _ *desktop.Window) error {
		target, err := c.Env.windowNumbered(c.Args[0].Int)
		if err != nil {
			return err
		}
		defer target.spendWork()
		return act(c, target)
	})
}

func changeWindow(change func(*Call, *desktop.Settings)) Body {
	return onNumberedWindow(func(c *Call, target *console) error {
		settings := target.window.Settings()
		change(c, &settings)
		target.window.Apply(settings)
		return nil
	})
}

func (e *Env) windowNumbered(number int64) (*console, error) {
	switch found := e.consoleAt(number); {
	case found != nil:
		return found, nil
	case isStandard(number):
		return e.windows.first, nil
	case 0 < number && number <= int64(len(e.slots)) && e.slot(number).stream != nil:
		return nil, excp.New(excp.IoOnIncompatibleStream, "%d is the number of the file %q, and not of a window",
			number, e.slot(number).path)
	case 0 < number && number <= int64(len(e.slots)) && e.slot(number).access != 0:
		return nil, excp.New(excp.IoOnClosedStream, "window %d has been closed", number)
	}
	return nil, excp.New(excp.IoOnUnopenedStream,
		"there is no window %d: use a number from `Window.Open`, or `defWinID`", number)
}

func openWindow(c *Call, _ *desktop.Window) error {
	e := c.Env
	number, ok := e.freeNumber()
	if !ok {
		return excp.New(excp.SystemError,
			"%d windows and files are open, which is the limit; close some with `Window.Close`", maxStreams)
	}
	usual := desktop.UsualSettings(e.usualTitle(), desktop.Visible)
	settings, bad := usual.With(c.utf8(0), e.windows.display.ScreenSize)
	if bad != nil {
		e.warnOnce(fmt.Sprintf("the window ignores its options from a bad one on: %v", bad))
	}
	if err := e.charge(settings.Bytes()); err != nil {
		return err
	}
	opened := e.newWindowConsole(int(number), settings)
	*e.slot(number) = slot{console: opened, access: Get | Put, path: settings.Title}
	e.config.Caller.Local().selected = opened
	e.spendPixels(settings.Size.X * settings.Size.Y)
	c.Result.Int = number
	return nil
}

func closeWindow(c *Call, target *console) error {
	e := c.Env
	if target == e.windows.first {
		return excp.New(excp.CloseOfStandardStream,
			"the window that a program begins with cannot be closed; use `Window.Hide (defWinID)`")
	}
	wasSelected := target == e.current()
	err := e.slot(int64(target.window.ID)).close()
	_ = e.charge(-target.window.Settings().Bytes()) // giving back cannot fail
	e.windows.desktop.Close(target.window)
	if active := e.windows.desktop.Active(); wasSelected && active != nil {
		e.config.Caller.Local().selected = e.consoleAt(int64(active.ID))
	}
	return err
}

// setOptions is View.Set for a window. As in the original, one bad option spoils them all.
func (c *console) setOptions(options string) error {
	e, old := c.env, c.window.Settings()
	settings, bad := old.With(options, e.windows.display.ScreenSize)
	if bad != nil {
		e.explain(eWindowSetBadOption, bad.Error())
		e.warnOnce(fmt.Sprintf("none of these options was set, because %v", bad))
		return nil
	}
	if err := e.charge(settings.Bytes() - old.Bytes()); err != nil {
		return err
	}
	c.window.Apply(settings)
	if c.keys != nil {
		c.keys.SetEcho(settings.Echo)
	}
	return nil
}

// offsetOf reads a coordinate of Window.SetPosition, which may be one of the constants that begin with winPos.
func offsetOf(coordinate int) display.Offset {
	const left, centre, right, top, middle, trueMiddle, bottom = -9911, -9912, -9913, -9914, -9915, -9916, -9917
	switch coordinate {
	case left, bottom:
		return display.Offset{Anchor: display.AtLow}
	case centre, middle, trueMiddle:
		return display.Offset{Anchor: display.AtMiddle}
	case right, top:
		return display.Offset{Anchor: display.AtHigh}
	}
	return display.Offset{Anchor: display.AtPixel, Pixels: coordinate}
}

func setWindowKey(w *desktop.Window, colour int) error {
	if err := checkColour(w, colour); err != nil {
		return err
	}
	w.SetKey(w.Palette.At(colour))
	return nil
}

// point is the pixel at arguments i and i + 1.
func (c *Call) point(w *desktop.Window, i int) image.Point { return w.Point(c.int(i), c.int(i+1)) }

// box is the rectangle that has two opposite corner pixels at the four arguments from i on.
func (c *Call) box(w *desktop.Window, i int) image.Rectangle {
	return graphics.Through(c.point(w, i), c.point(w, i+2))
}
