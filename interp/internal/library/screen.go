package library

import (
	"strconv"
	"strings"

	"turing/internal/host"
)

// The pixels of a character in the original's window, for the routines that count in pixels.
const (
	cellWidth  = 8
	cellHeight = 16
)

func textBodies() bodies {
	return bodies{
		"Color": onScreen(func(c *Call, screen host.TextGrid) {
			_, back := screen.Colours()
			screen.SetColours(c.colour(), back)
		}),
		"ColorBack": onScreen(func(c *Call, screen host.TextGrid) {
			text, _ := screen.Colours()
			screen.SetColours(text, c.colour())
		}),
		"WhatColor":     askScreen(host.TextGrid.Colours, 0),
		"WhatColorBack": askScreen(host.TextGrid.Colours, 1),
		"Cls":           onScreen(func(_ *Call, screen host.TextGrid) { screen.Clear() }),
		"Locate":        onScreen(func(c *Call, _ host.TextGrid) { c.Env.locate(c.Args[0].Int, c.Args[1].Int) }),
		"LocateXY": onScreen(func(c *Call, screen host.TextGrid) {
			if w := c.Env.current().window; w != nil {
				row, column := w.CellAt(c.int(0), c.int(1))
				c.Env.locate(int64(row), int64(column))
				return
			}
			rows, _ := screen.Size()
			c.Env.locate(int64(rows)-c.Args[1].Int/cellHeight, c.Args[0].Int/cellWidth+1)
		}),
		"WhatRow": askScreen(host.TextGrid.Cursor, 0),
		"WhatCol": askScreen(host.TextGrid.Cursor, 1),
		"maxrow":  askScreen(host.TextGrid.Size, 0),
		"maxcol":  askScreen(host.TextGrid.Size, 1),
	}
}

// askScreen makes a function that gives the first (0) or second (1) of two numbers.
func askScreen(ask func(host.TextGrid) (int, int), which int) Body {
	return onScreen(func(c *Call, screen host.TextGrid) {
		first, second := ask(screen)
		c.Result.Int = int64([...]int{first, second}[which])
	})
}

// onScreen makes a routine that acts on the screen once it has all that was put before.
func onScreen(act func(*Call, host.TextGrid)) func(*Call) error {
	return func(c *Call) error {
		console := c.Env.current()
		if err := firstOf(c.Env.FollowScript(), console.out.Finish()); err != nil {
			return err
		}
		act(c, console.screen)
		console.spendWork()
		return nil
	}
}

func (c *Call) colour() int {
	c.Env.note(eNoError)
	return c.Env.nearest(c.Args[0].Int, 0, c.Env.maxColour(), eDrawClrNumTooSmall, eDrawClrNumTooLarge)
}

func (e *Env) locate(row, column int64) {
	e.note(eNoError)
	screen := e.current().screen
	rows, columns := screen.Size()
	screen.Locate(
		e.nearest(row, 1, rows, eTextRowTooSmall, eTextRowTooLarge),
		e.nearest(column, 1, columns, eTextColTooSmall, eTextColTooLarge),
	)
}

// nearest brings n into a range, with a warning if it was outside.
func (e *Env) nearest(n int64, low, high int, tooSmall, tooLarge errorNumber) int {
	switch {
	case n < int64(low):
		e.note(tooSmall)
		return low
	case n > int64(high):
		e.note(tooLarge)
		return high
	}
	return int(n)
}

// setScreenOptions is View.Set for a program that has no window.
func (e *Env) setScreenOptions(options string) {
	e.note(eNoError)
	for option := range strings.SplitSeq(strings.ToLower(options), ",") {
		name, value, _ := strings.Cut(option, ":")
		e.setOption(strings.TrimSpace(name), value)
	}
}

func (e *Env) setOption(name, value string) {
	console, screen := e.standard, e.standard.device.Screen
	name, off := strings.CutPrefix(name, "no")
	switch name {
	case "echo":
		if console.keys != nil {
			console.keys.SetEcho(!off)
		}
	case "cursor":
		screen.ShowCursor(!off)
	case "offscreenonly":
		screen.Hold(!off)
	case "msdos":
		screen.UseDOSCharacters(!off)
	case "text", "screen":
		screen.Resize(dimensions(value))
	case "graphics":
		width, height := dimensions(value)
		screen.Resize(height/cellHeight, width/cellWidth)
	case "", "title", "position", "buttonbar", "xor", "visible", "invisible", "popup": // these concern only a window
	default:
		e.note(eViewSetUnknownSetCommand)
	}
}

// dimensions reads "25;80". Anything but a number, such as "max", is 0.
func dimensions(value string) (first, second int) {
	before, after, _ := strings.Cut(value, ";")
	first, _ = strconv.Atoi(strings.TrimSpace(before))
	second, _ = strconv.Atoi(strings.TrimSpace(after))
	return first, second
}
