// Package desktop holds the windows of one run: their pixels, their text cursors, and the input that waits in them.
//
// Two goroutines meet here. The program draws, and a display fetches what has changed and delivers
// input, through [display.Scene]. One lock guards all that both touch. The program is the only one
// to change pixels, so it reads them without the lock.
package desktop

import (
	"image"
	"slices"
	"sync"

	"turing/internal/graphics"
	"turing/internal/graphics/font"
	"turing/internal/host/display"
)

// A Desktop is all the windows of a run.
type Desktop struct {
	// Fonts opens the run's fonts.
	Fonts *font.Library

	display  display.Display
	textFont *font.Font

	mutex    sync.Mutex
	windows  []*Window // in the order they were opened
	stack    []*Window // from back to front; the front one that is visible has the keyboard
	notified bool      // the display has been told of a change that it has not yet fetched
	keysDown [256]bool
	buttons  [display.RightButton + 1]bool
	arrival  chan struct{} // closed by the next press or release of a button; nil if nobody waits
}

// New returns a desktop with no windows, attached to a display.
func New(shown display.Display) *Desktop {
	d := &Desktop{Fonts: font.NewLibrary(shown.Fonts()), display: shown}
	shown.Attach(d)
	return d
}

// TextFont returns the font in which put writes.
func (d *Desktop) TextFont() *font.Font {
	if d.textFont == nil {
		d.textFont, _ = d.Fonts.Open(font.Request{Family: font.Mono, Pixels: 13})
		d.textFont.Ascent, d.textFont.Descent, d.textFont.Leading = cellAscent, cellHeight-cellAscent, cellHeight-13
	}
	return d.textFont
}

// change makes a change that a display may have to show.
func (d *Desktop) change(do func()) {
	d.mutex.Lock()
	do()
	notify := !d.notified
	d.notified = true
	d.mutex.Unlock()
	if notify {
		d.display.Changed()
	}
}

// Open makes a window, with an id other than 0.
func (d *Desktop) Open(id int, settings Settings) *Window {
	w := &Window{ID: id, Palette: graphics.NewPalette(), desktop: d}
	d.change(func() {
		w.apply(settings)
		d.windows = append(d.windows, w)
		d.raise(w)
	})
	return w
}

// Close removes a window for good.
func (d *Desktop) Close(w *Window) {
	isClosing := func(other *Window) bool { return other == w }
	d.change(func() {
		d.windows = slices.DeleteFunc(d.windows, isClosing)
		d.stack = slices.DeleteFunc(d.stack, isClosing)
		d.wake()
	})
	w.closed = true
	w.keys.Close()
}

// Windows lists the open windows, the newest last.
func (d *Desktop) Windows() []*Window { return d.windows }

// Activate brings a window to the front, and gives it the keyboard.
func (d *Desktop) Activate(w *Window) {
	if d.Active() != w {
		d.change(func() { d.raise(w) })
	}
}

func (d *Desktop) raise(w *Window) {
	d.stack = slices.DeleteFunc(d.stack, func(other *Window) bool { return other == w })
	d.stack = append(d.stack, w)
}

// Active returns the window that has the keyboard, or nil if none is visible.
func (d *Desktop) Active() *Window {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.active()
}

func (d *Desktop) active() *Window { return lastVisible(d.stack) }

func lastVisible(windows []*Window) *Window {
	for _, w := range slices.Backward(windows) {
		if w.settings.Visibility == Visible {
			return w
		}
	}
	return nil
}

// Finish shows what was drawn off the screen, as the end of a program does.
func (d *Desktop) Finish() {
	for _, w := range d.windows {
		w.Update(w.Bounds())
		d.change(func() { w.caret = image.Rectangle{} })
	}
}

// Changes implements [display.Scene].
func (d *Desktop) Changes(all bool) display.Frame {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.notified = false
	var frame display.Frame
	for _, topmost := range []bool{false, true} {
		for _, w := range d.stack {
			if w.settings.Visibility != Visible || w.settings.Topmost != topmost {
				continue
			}
			frame.Windows = append(frame.Windows, display.Window{
				ID: w.ID, Title: w.settings.Title, Size: w.settings.Size, Active: w == d.active(),
				Place: w.settings.Place, Caret: w.caret,
			})
			if area := w.takeUnsent(all); !area.Empty() {
				frame.Patches = append(frame.Patches,
					display.Patch{Window: w.ID, At: area.Min, Pixels: w.compose(area)})
			}
		}
	}
	return frame
}

// Newest implements [display.Scene].
func (d *Desktop) Newest() *graphics.Bitmap {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if w := lastVisible(d.windows); w != nil {
		return w.compose(w.Bounds())
	}
	return nil
}
