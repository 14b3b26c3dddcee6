package stdlib

import (
	"strconv"
	"strings"

	"turing/internal/host/terminal"
	"turing/internal/types"
)

// The pixels of a character in the original's window, for the routines that count in pixels.
const (
	cellWidth  = 8
	cellHeight = 16
)

func textModule() *Module {
	colour, number := procedure(in(types.Int, "colour")), function(types.Int)
	query := func(name, doc string, ask func(*terminal.Screen) (int, int), which int) Entry {
		return World.routine(name, number, doc, onScreen(func(c *Call, screen *terminal.Screen) {
			first, second := ask(screen)
			c.Result.Int = int64([...]int{first, second}[which])
		}))
	}
	setText := World.routine("Color", colour, "Sets the colour of text.", onScreen(func(c *Call, screen *terminal.Screen) {
		_, back := screen.Colours()
		screen.SetColours(c.colour(), back)
	}))
	setBack := World.routine("ColorBack", colour, "Sets the colour behind text.", onScreen(func(c *Call, screen *terminal.Screen) {
		text, _ := screen.Colours()
		screen.SetColours(text, c.colour())
	}))
	whatText := query("WhatColor", "The colour of text.", (*terminal.Screen).Colours, 0)
	whatBack := query("WhatColorBack", "The colour behind text.", (*terminal.Screen).Colours, 1)
	return newModule("Text", "The text screen. A place or colour out of range becomes the nearest one, and sets `Error.Last`.",
		World.routine("Cls", procedure(), "Fills the screen with the background colour, and moves to its top left.",
			onScreen(func(_ *Call, screen *terminal.Screen) { screen.Clear() })),
		World.routine("Locate", procedure(in(types.Int, "row", "column")), "Moves the cursor; the top left is 1, 1.",
			onScreen(func(c *Call, _ *terminal.Screen) { c.Env.locate(c.Args[0].Int, c.Args[1].Int) })),
		World.routine("LocateXY", procedure(in(types.Int, "x", "y")), "Moves it in pixels from the bottom left, at 8 by 16 to a character.",
			onScreen(func(c *Call, screen *terminal.Screen) {
				rows, _ := screen.Size()
				c.Env.locate(int64(rows)-c.Args[1].Int/cellHeight, c.Args[0].Int/cellWidth+1)
			})),
		setText, setText.as("Colour"), setBack, setBack.as("ColourBack"),
		whatText, whatText.as("WhatColour"), whatBack, whatBack.as("WhatColourBack"),
		query("WhatRow", "The cursor's row.", (*terminal.Screen).Cursor, 0).reading(Cursor),
		query("WhatCol", "The cursor's column.", (*terminal.Screen).Cursor, 1).reading(Cursor),
		query("maxrow", "The number of rows.", (*terminal.Screen).Size, 0),
		query("maxcol", "The number of columns.", (*terminal.Screen).Size, 1),
	).with(refused(graphics, "WhatChar"))
}

// onScreen makes a routine that acts on the screen once it has all that was put before.
func onScreen(act func(*Call, *terminal.Screen)) func(*Call) error {
	return func(c *Call) error {
		if err := c.Env.stdout.Finish(); err != nil {
			return err
		}
		act(c, &c.Env.screen)
		return nil
	}
}

func (c *Call) colour() int {
	c.Env.note(eNoError)
	return c.Env.nearest(c.Args[0].Int, 0, terminal.MaxColour, eDrawClrNumTooSmall, eDrawClrNumTooLarge)
}

func (e *Env) locate(row, column int64) {
	e.note(eNoError)
	rows, columns := e.screen.Size()
	e.screen.Locate(e.nearest(row, 1, rows, eTextRowTooSmall, eTextRowTooLarge), e.nearest(column, 1, columns, eTextColTooSmall, eTextColTooLarge))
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

func viewModule() *Module {
	update := onScreen(func(_ *Call, screen *terminal.Screen) { screen.Update() })
	return newModule("View", "The screen's modes.",
		World.routine("Set", procedure(in(types.String, "options")), "Sets options, separated by commas: see \"The text screen\".",
			onScreen(func(c *Call, _ *terminal.Screen) {
				c.Env.note(eNoError)
				for option := range strings.SplitSeq(strings.ToLower(string(c.Args[0].Text)), ",") {
					name, value, _ := strings.Cut(option, ":")
					c.Env.setOption(strings.TrimSpace(name), value)
				}
			})),
		World.routine("Update", procedure(), "Shows what has been put under `offscreenonly`.", update),
		World.routine("UpdateArea", procedure(in(types.Int, "x1", "y1", "x2", "y2")), "The same, whatever the area.", update),
	).with(refused(graphics, `maxx maxy ClipSet ClipAdd ClipAddOval ClipOff Scroll WhatDotColor WhatDotColour
		SetTransparentColor SetTransparentColour`))
}

func (e *Env) setOption(name, value string) {
	name, off := strings.CutPrefix(name, "no")
	switch name {
	case "echo":
		if keyboard := e.terminalKeyboard(); keyboard != nil {
			keyboard.SetEcho(!off)
		}
	case "cursor":
		e.screen.ShowCursor(!off)
	case "offscreenonly":
		e.screen.Hold(!off)
	case "msdos":
		e.screen.UseDOSCharacters(!off)
	case "text", "screen":
		e.screen.Resize(dimensions(value))
	case "graphics":
		width, height := dimensions(value)
		e.screen.Resize(height/cellHeight, width/cellWidth)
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
