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
		"Color": onScreen(func(c *Call, screen host.Screen) {
			_, back := screen.Colours()
			screen.SetColours(c.colour(), back)
		}),
		"ColorBack": onScreen(func(c *Call, screen host.Screen) {
			text, _ := screen.Colours()
			screen.SetColours(text, c.colour())
		}),
		"WhatColor":     askScreen(host.Screen.Colours, 0),
		"WhatColorBack": askScreen(host.Screen.Colours, 1),
		"Cls":           onScreen(func(_ *Call, screen host.Screen) { screen.Clear() }),
		"Locate":        onScreen(func(c *Call, _ host.Screen) { c.Env.locate(c.Args[0].Int, c.Args[1].Int) }),
		"LocateXY": onScreen(func(c *Call, screen host.Screen) {
			rows, _ := screen.Size()
			c.Env.locate(int64(rows)-c.Args[1].Int/cellHeight, c.Args[0].Int/cellWidth+1)
		}),
		"WhatRow": askScreen(host.Screen.Cursor, 0),
		"WhatCol": askScreen(host.Screen.Cursor, 1),
		"maxrow":  askScreen(host.Screen.Size, 0),
		"maxcol":  askScreen(host.Screen.Size, 1),
	}
}

// askScreen makes a function that gives the first (0) or second (1) of two numbers.
func askScreen(ask func(host.Screen) (int, int), which int) Body {
	return onScreen(func(c *Call, screen host.Screen) {
		first, second := ask(screen)
		c.Result.Int = int64([...]int{first, second}[which])
	})
}

// onScreen makes a routine that acts on the screen once it has all that was put before.
func onScreen(act func(*Call, host.Screen)) func(*Call) error {
	return func(c *Call) error {
		console := c.Env.current()
		if err := console.out.Finish(); err != nil {
			return err
		}
		act(c, console.screen)
		return nil
	}
}

func (c *Call) colour() int {
	c.Env.note(eNoError)
	return c.Env.nearest(c.Args[0].Int, 0, host.MaxColour, eDrawClrNumTooSmall, eDrawClrNumTooLarge)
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

func viewBodies() bodies {
	update := onScreen(func(_ *Call, screen host.Screen) { _ = screen.Sync() }) // the next put reports a failure
	return bodies{
		"Set": onScreen(func(c *Call, _ host.Screen) {
			c.Env.note(eNoError)
			for option := range strings.SplitSeq(strings.ToLower(string(c.Args[0].Text)), ",") {
				name, value, _ := strings.Cut(option, ":")
				c.Env.setOption(strings.TrimSpace(name), value)
			}
		}),
		"Update":     update,
		"UpdateArea": update,
	}
}

func (e *Env) setOption(name, value string) {
	console := e.current()
	name, off := strings.CutPrefix(name, "no")
	switch name {
	case "echo":
		if console.keys != nil {
			console.keys.SetEcho(!off)
		}
	case "cursor":
		console.screen.ShowCursor(!off)
	case "offscreenonly":
		console.screen.Hold(!off)
	case "msdos":
		console.screen.UseDOSCharacters(!off)
	case "text", "screen":
		console.screen.Resize(dimensions(value))
	case "graphics":
		width, height := dimensions(value)
		console.screen.Resize(height/cellHeight, width/cellWidth)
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

func rgbBodies() bodies {
	return bodies{
		"maxcolour": func(c *Call) error {
			c.Result.Int = host.MaxColour
			return nil
		},
	}
}
