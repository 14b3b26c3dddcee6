package library

import (
	"hash"
	"path/filepath"

	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/host/display"
	"turing/internal/sound"
	"turing/source"
)

// windows is all that a run with a window has beyond one without.
type windows struct {
	display  display.Display
	headless display.Headless // nil if someone is watching
	desktop  *desktop.Desktop
	first    *console // the window that the program begins with
	// copiesText is whether text put in a window also goes to the standard output.
	copiesText bool

	objects     objects
	fonts       fonts
	files       fileCache
	music       music
	multibutton bool
	warned      map[source.Span]bool
}

// Local is the part of the library's state that each process has for itself.
type Local struct {
	selected *console // nil for the first window
	pace     pace     // since it last waited
}

// ForChild is what a process that this one forks begins with.
func (l Local) ForChild() Local { return Local{selected: l.selected} }

// SelectedWindow tells apart processes that would draw in different windows.
func (l Local) SelectedWindow() int64 {
	if l.selected == nil || l.selected.window.Closed() {
		return defaultWindow
	}
	return int64(l.selected.window.ID)
}

// The number of the first window, and what Window.GetActive gives if none shows.
const (
	defaultWindow  = StandardOutput
	noActiveWindow = -5
)

// Show gives the run its first window, which takes the place of the standard input and output.
func (e *Env) Show(shown display.Display) {
	w := &windows{display: shown, desktop: desktop.New(shown), warned: map[source.Span]bool{}}
	w.headless, w.copiesText = shown.(display.Headless)
	if e.config.CopiesText {
		w.copiesText = true
		e.standard.out.FlushAt(0)
	}
	e.windows = w
	// Like the standard streams, it is not charged for; only its growth is.
	w.first = e.newWindowConsole(defaultWindow, desktop.UsualSettings(e.usualTitle(), desktop.PopUp))
}

// ShowBesideTerminal is Show for a session, whose user goes on reading the terminal. A second call does nothing.
func (e *Env) ShowBesideTerminal(shown display.Display) {
	if e.windows == nil {
		e.Show(shown)
		e.windows.copiesText = true
	}
}

func (e *Env) usualTitle() string {
	if len(e.config.Args) == 0 || e.config.Args[0] == "" {
		return "Turing"
	}
	return filepath.Base(e.config.Args[0])
}

func (e *Env) finishWindows() {
	_ = e.FollowScript() // the run is over, whether or not the script would end it
	e.windows.desktop.Finish()
	e.windows.silence(sound.Channels()...)
}

// inWindow makes a routine that acts on the selected window, once that has all that was put before.
func inWindow(act func(c *Call, w *desktop.Window) error) Body {
	return func(c *Call) error {
		selected := c.Env.current()
		if err := firstOf(c.Env.FollowScript(), selected.out.Finish()); err != nil {
			return err
		}
		c.Env.note(eNoError)
		err := act(c, selected.window)
		selected.spendWork()
		return err
	}
}

// paint draws on a window, unless nothing could ever see the pixels.
func (e *Env) paint(w *desktop.Window, draw func(*graphics.Canvas)) {
	if e.config.SkipsPixels {
		w.PopUp()
		return
	}
	w.Draw(draw)
}

// pixelsPerStep is about what can be painted in the microsecond that the virtual clock allows for a step.
const pixelsPerStep = 2000

// spendWork counts the pixels that have been painted. Otherwise a time slice of drawing would last for seconds.
func (c *console) spendWork() {
	if c.window != nil {
		c.env.spendPixels(c.window.TakeWork())
	}
}

func (e *Env) spendPixels(pixels int) { e.config.Caller.Spend(int64(pixels / pixelsPerStep)) }

// warnOnce warns of a mistake the first time that a call makes it.
func (e *Env) warnOnce(message string) {
	if at := e.config.Caller.Where(); !e.windows.warned[at] {
		e.windows.warned[at] = true
		e.config.Caller.Warn(message)
	}
}

// hash adds all but the pixels and the text cursors.
func (w *windows) hash(add func(...int64)) {
	add(truth(w.multibutton), int64(w.fonts.nextFamily), int64(w.fonts.nextSize))
	w.objects.hash(add)
	if active := w.desktop.Active(); active != nil {
		add(int64(active.ID))
	}
	for _, window := range w.desktop.Windows() {
		add(int64(window.ID), window.Digest())
	}
}

// HashPixels adds to Hash for a program that can tell what has been drawn.
func (e *Env) HashPixels(h hash.Hash) {
	for _, window := range e.windows.desktop.Windows() {
		window.WritePixels(h)
	}
	for _, picture := range e.windows.objects.pictures() {
		picture.WritePixels(h)
	}
}
