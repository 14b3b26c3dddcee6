package desktop

import (
	"fmt"
	"hash"
	"image"

	"turing/internal/graphics"
	"turing/internal/host"
	"turing/internal/splitmix"
)

// A Window is a canvas with a palette, a text cursor and queues of input.
type Window struct {
	ID      int
	Palette *graphics.Palette

	desktop  *Desktop
	settings Settings
	closed   bool
	canvas   *graphics.Canvas
	stage    graphics.Stage
	key      graphics.Colour // what picUnderMerge paints over, and what low sprites show through

	// Under offscreenonly, front is what shows, and outdated is where the canvas differs from it.
	front    *graphics.Bitmap
	outdated image.Rectangle
	copied   int             // pixels, from the canvas to front
	unsent   image.Rectangle // where what shows has changed, apart from what canvas and stage know of

	text  textCursor
	caret image.Rectangle

	keys   host.KeyQueue
	mouse  image.Point
	clicks []Click
}

// Settings returns the window's settings.
func (w *Window) Settings() Settings { return w.settings }

// Apply changes the settings. A new mode, size or button bar makes the window blank, as in the original.
func (w *Window) Apply(settings Settings) {
	w.desktop.change(func() { w.apply(settings) })
}

func (w *Window) apply(settings Settings) {
	old := w.settings
	w.settings = settings
	if settings.Size != old.Size || settings.TextMode != old.TextMode || settings.ButtonBar != old.ButtonBar {
		if w.canvas == nil {
			w.key = graphics.White
		}
		w.canvas = graphics.NewCanvas(graphics.NewBitmap(settings.Size, w.Palette.At(0)))
		w.front, w.unsent, w.clicks = nil, w.Bounds(), nil
		w.text = textCursor{colour: host.Black, back: host.White}
	}
	w.canvas.Xor = settings.Xor
	switch {
	case settings.Offscreen && w.front == nil:
		w.unsent = w.unsent.Union(w.canvas.TakeChanged())
		w.front, w.outdated = w.canvas.Clone(), image.Rectangle{}
	case !settings.Offscreen && w.front != nil:
		w.front, w.unsent = nil, w.Bounds()
	}
	if settings.Visibility == Visible && old.Visibility != Visible {
		w.appear()
	}
}

func (w *Window) appear() {
	w.settings.Visibility, w.unsent = Visible, w.Bounds()
	w.desktop.raise(w)
}

// PopUp shows a window that has been waiting for its first output or input.
func (w *Window) PopUp() {
	if w.settings.Visibility == PopUp {
		w.desktop.change(w.appear)
	}
}

// Closed reports whether the window has been closed.
func (w *Window) Closed() bool { return w.closed }

// Bounds returns the rectangle of the window's pixels.
func (w *Window) Bounds() image.Rectangle { return w.canvas.Bounds() }

// Point converts one of Turing's places, which are measured from the bottom left, to a pixel of the canvas.
func (w *Window) Point(x, y int) image.Point { return image.Pt(x, w.canvas.Height-1-y) }

// Pixels returns what has been drawn, whether or not it shows yet. The caller must not change it.
func (w *Window) Pixels() *graphics.Bitmap { return w.canvas.Bitmap }

// Ink returns what to draw with for a colour that the palette has. In xor mode that
// is the colour which gives the one asked for when it is drawn on colour 0.
func (w *Window) Ink(number int) graphics.Colour {
	if w.settings.Xor {
		return w.Palette.At(number) ^ w.Palette.At(0)
	}
	return w.Palette.At(number)
}

// Draw lets a function draw on the window.
func (w *Window) Draw(draw func(*graphics.Canvas)) {
	w.PopUp()
	if w.front != nil {
		// The display never looks at the canvas of such a window.
		draw(w.canvas)
		return
	}
	w.desktop.change(func() { draw(w.canvas) })
}

// Clip lets a function change what may be drawn on.
func (w *Window) Clip(change func(*graphics.Canvas)) { change(w.canvas) }

// Digest sums up what a program can find out about the window, but for its text cursor and its pixels.
func (w *Window) Digest() int64 {
	digest, s := w.Palette.Digest(), w.settings
	for _, n := range [...]int{
		s.Size.X, s.Size.Y, int(s.Visibility), int(s.Place.X.Anchor), s.Place.X.Pixels, int(s.Place.Y.Anchor),
		s.Place.Y.Pixels,
	} {
		digest = splitmix.Mix(digest + int64(n))
	}
	return digest
}

// WritePixels writes to a hash what has been drawn, and all that decides what drawing will do.
func (w *Window) WritePixels(h hash.Hash) {
	w.canvas.WritePixels(h)
	w.canvas.WriteClip(h)
	fmt.Fprint(h, w.settings, w.key)
}

// TakeWork returns about how many pixels have been painted or copied since the last call.
func (w *Window) TakeWork() int {
	copied := w.copied
	w.copied = 0
	return copied + w.canvas.TakePainted()
}

// Background returns the colour that a mode of drawing pictures takes for the background.
func (w *Window) Background(mode graphics.Mode) graphics.Colour {
	if mode == graphics.UnderMerge {
		return w.key
	}
	return w.Palette.At(0)
}

// SetKey chooses the colour that picUnderMerge paints over, and that low sprites show through.
func (w *Window) SetKey(colour graphics.Colour) {
	w.desktop.change(func() { w.key, w.unsent = colour, w.Bounds() })
}

// Sprites lets a function change the window's sprites.
func (w *Window) Sprites(change func(*graphics.Stage)) {
	w.desktop.change(func() { change(&w.stage) })
}

// Update shows an area of what has been drawn off the screen.
func (w *Window) Update(area image.Rectangle) {
	if w.front == nil {
		return
	}
	w.outdated = w.outdated.Union(w.canvas.TakeChanged())
	if area = area.Intersect(w.outdated); area.Empty() {
		return
	}
	if area == w.outdated {
		w.outdated = image.Rectangle{}
	}
	w.copied += area.Dx() * area.Dy()
	w.desktop.change(func() {
		w.front.Paste(w.canvas.Bitmap, image.Point{}, area)
		w.unsent = w.unsent.Union(area)
	})
}

// takeUnsent returns the area in which what shows has changed since the last call.
func (w *Window) takeUnsent(all bool) image.Rectangle {
	area := w.unsent.Union(w.stage.TakeChanged())
	if w.front == nil {
		area = area.Union(w.canvas.TakeChanged())
	}
	if w.unsent = (image.Rectangle{}); all {
		return w.Bounds()
	}
	return area.Intersect(w.Bounds())
}

// compose returns a copy of what shows in an area.
func (w *Window) compose(area image.Rectangle) *graphics.Bitmap {
	shown := w.front
	if shown == nil {
		shown = w.canvas.Bitmap
	}
	return w.stage.Compose(shown, area, w.key)
}
