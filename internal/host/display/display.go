// Package display is what a run needs of a screen with windows, a mouse and a loudspeaker.
//
// A run draws in memory, on a [Scene], and only tells its [Display] that something has changed. The display
// fetches the changes when it is ready, on a goroutine of its own, so a slow one drops frames and never
// slows the program.
package display

import (
	"image"
	"time"

	"turing/internal/graphics"
	"turing/internal/graphics/font"
	"turing/internal/sound"
)

// A Display shows the windows of one run. The run calls its methods one at a time.
type Display interface {
	// Attach gives the display its scene, before any other call.
	Attach(Scene)
	// Changed says that the scene has something new. It must not block.
	Changed()
	// ScreenSize returns the size of the largest window that fits.
	ScreenSize() image.Point
	// Fonts returns the user's fonts, or nil if only the built-in ones are to be used.
	Fonts() font.Installed
	// Play starts a sound in place of any other on its channel, and Silence stops a channel. Neither may block.
	Play(*sound.Sound)
	Silence(sound.Channel)
}

// A Headless display shows nothing, so text put in its windows also goes to standard output.
// What it does, it does when the program's clock says.
type Headless interface {
	Display
	// Scripted reports whether keys come from the display, and not from standard input.
	Scripted() bool
	// Advance does what is due by the given time, and reports whether the run is to end there.
	Advance(now time.Duration) (quit bool)
	// Next returns when something is next due.
	Next() (when time.Duration, due bool)
}

// A Scene is the windows of a run. Its methods may be called from any goroutine.
type Scene interface {
	// Changes returns the visible windows, and what has changed in them since the last call, or all of them.
	Changes(all bool) Frame
	// Newest returns what shows in the visible window that was opened last, or nil.
	Newest() *graphics.Bitmap
	// Deliver takes input from the user.
	Deliver(Event)
}

// A Frame brings a display up to date.
type Frame struct {
	Windows []Window // from back to front
	Patches []Patch
}

// A Window is what a display needs to know of a window, but for its pixels.
type Window struct {
	ID     int
	Title  string
	Size   image.Point
	Active bool
	// Place is where the program asked for its bottom left corner to be.
	Place Place
	// Caret is the cell where typing will show, if the program is waiting for keys.
	Caret image.Rectangle
}

// A Place is a position on the screen, measured from the bottom left.
type Place struct{ X, Y Offset }

// Corner returns where the bottom left corner of a window is. One that has asked for no place is in the middle.
func (p Place) Corner(window, screen image.Point) image.Point {
	return image.Pt(p.X.along(screen.X-window.X), p.Y.along(screen.Y-window.Y))
}

func (o Offset) along(spare int) int {
	switch o.Anchor {
	case AtPixel:
		return o.Pixels
	case AtLow:
		return 0
	case AtHigh:
		return spare
	}
	return spare / 2
}

// An Offset is a position along one side of the screen.
type Offset struct {
	Anchor Anchor
	Pixels int // if Anchor is AtPixel
}

// An Anchor says how an offset is given.
type Anchor uint8

// The anchors.
const (
	Anywhere Anchor = iota
	AtPixel
	AtLow // the left or the bottom
	AtMiddle
	AtHigh
)

// A Patch is new pixels for part of a window.
type Patch struct {
	Window int
	At     image.Point // of its top left corner, from the window's
	Pixels *graphics.Bitmap
}
