package desktop

import (
	"context"
	"image"
	"slices"

	"turing/internal/host"
	"turing/internal/host/display"
)

// maxClicks is how many presses and releases a window remembers. The oldest are dropped.
const maxClicks = 1024

// A Click is a press or a release of a mouse button.
type Click struct {
	At      image.Point // from the window's bottom left
	Button  int
	Pressed bool
}

// Deliver implements [display.Scene].
func (d *Desktop) Deliver(e display.Event) {
	d.mutex.Lock()
	w := d.receive(e)
	d.mutex.Unlock()
	if e.Kind == display.Focus && w != nil {
		d.Activate(w)
	}
}

// receive records an event, and returns the window that it went to, if any.
func (d *Desktop) receive(e display.Event) *Window {
	w := d.recipient(e.Window)
	isButton := e.Kind == display.MouseDown || e.Kind == display.MouseUp
	switch {
	case e.Kind == display.KeyDown || e.Kind == display.KeyUp:
		d.keysDown[e.Key] = e.Kind == display.KeyDown
	case e.Kind == display.Blur:
		clear(d.keysDown[:])
	case isButton:
		d.buttons[e.Button] = e.Kind == display.MouseDown
	}
	switch {
	case w == nil:
	case e.Kind == display.Typed:
		w.keys.Push(e.Typed)
	case e.Kind == display.MouseMove:
		w.mouse = e.At
	case isButton:
		w.mouse = e.At
		if len(w.clicks) == maxClicks {
			w.clicks = w.clicks[1:]
		}
		w.clicks = append(w.clicks, Click{At: e.At, Button: e.Button, Pressed: e.Kind == display.MouseDown})
		d.wake()
	}
	return w
}

// recipient finds the window that an event names. Input that comes before any window has popped up is for the newest.
func (d *Desktop) recipient(id int) *Window {
	if id == display.ActiveWindow && d.active() != nil {
		return d.active()
	}
	for _, w := range slices.Backward(d.windows) {
		if w.ID == id || id == display.ActiveWindow {
			return w
		}
	}
	return nil
}

func (d *Desktop) wake() {
	if d.arrival != nil {
		close(d.arrival)
		d.arrival = nil
	}
}

// KeysDown says which keys are held, by their numbers.
func (d *Desktop) KeysDown() [256]bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.keysDown
}

// Mouse returns where the mouse is, from the window's bottom left, and the lowest button that is held, or 0.
func (w *Window) Mouse() (at image.Point, button int) {
	w.desktop.mutex.Lock()
	defer w.desktop.mutex.Unlock()
	return w.mouse, max(slices.Index(w.desktop.buttons[:], true), 0)
}

// HasClick reports whether a click that matches is waiting.
func (w *Window) HasClick(matches func(Click) bool) bool {
	w.desktop.mutex.Lock()
	defer w.desktop.mutex.Unlock()
	return slices.ContainsFunc(w.clicks, matches)
}

// TakeClick takes the first click that matches, and drops those before it. If there is
// none, it returns a channel that is closed when it is worth asking again.
func (w *Window) TakeClick(matches func(Click) bool) (click Click, retry <-chan struct{}) {
	d := w.desktop
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if i := slices.IndexFunc(w.clicks, matches); i >= 0 {
		click, w.clicks = w.clicks[i], w.clicks[i+1:]
		return click, nil
	}
	w.clicks = nil
	if d.arrival == nil {
		d.arrival = make(chan struct{})
	}
	return Click{}, d.arrival
}

// Keyboard returns the window's keyboard.
func (w *Window) Keyboard() host.Keyboard { return keyboard{&w.keys, w} }

type keyboard struct {
	*host.KeyQueue
	window *Window
}

func (k keyboard) Echo(text string) { k.window.Echo(text) }

func (k keyboard) ReadKey() (host.Key, error) {
	w := k.window
	w.PopUp()
	key, err := k.KeyQueue.ReadKey()
	if key != host.NoKey && !w.caret.Empty() {
		w.desktop.change(func() { w.caret = image.Rectangle{} })
	}
	return key, err
}

// Waiter shows the caret and takes the keyboard, since the program is about to wait for the user to type here.
func (k keyboard) Waiter() func(context.Context) {
	w := k.window
	w.desktop.Activate(w)
	if w.settings.Cursor && !w.settings.Offscreen {
		w.desktop.change(func() { w.caret = w.cell() })
	}
	return k.KeyQueue.Waiter()
}
