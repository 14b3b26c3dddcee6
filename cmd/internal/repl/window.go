package repl

import (
	"context"
	"errors"

	"turing/internal/host/display"
	"turing/internal/host/headless"
	"turing/internal/ir"
)

// A Window is a display that someone can see, and close.
type Window interface {
	display.Display
	// Reopen shows it again if the user has closed it, or gives up when ctx ends.
	Reopen(ctx context.Context) error
	// Closed is closed once the user has closed what Reopen last showed.
	Closed() <-chan struct{}
	Close()
}

// sessionWindow is the display of a session, which lives on between entries.
type sessionWindow struct {
	shown Window // nil if it is headless
}

// showWindow makes sure that there is a window to see, for an entry that needs one.
func (r *repl) showWindow(ctx context.Context, entry *ir.Program) (err error) {
	switch {
	case !entry.Windowed && (r.window == nil || !mayUseWindow(entry)):
	case r.window == nil && (!r.interactive || r.config.OpenWindow == nil):
		r.window = &sessionWindow{}
		r.machine.Show(headless.New(headless.Options{}))
	case r.window == nil:
		var shown Window
		if shown, err = r.config.OpenWindow(ctx); err == nil {
			r.window = &sessionWindow{shown}
			r.machine.Show(shown)
			r.note("`put` now shows in the window too, and `get` and `getch` read its keys; :reset undoes that")
		}
	case r.window.shown != nil:
		err = r.window.shown.Reopen(ctx)
	}
	if errors.Is(err, context.Canceled) {
		return errors.New("the entry was not run, since it has no window")
	}
	return err
}

// mayUseWindow reports whether an entry reads input, or runs code from earlier ones.
func mayUseWindow(entry *ir.Program) (found bool) {
	for _, statement := range entry.Main.Body {
		ir.Walk(statement, func(node ir.Node) bool {
			switch node := node.(type) {
			case *ir.Call, *ir.CallValue, *ir.Fork, *ir.Get:
				found = true
			case *ir.CallLibrary:
				found = found || node.Routine.Module == "Input"
			}
			return !found
		})
	}
	return found
}

// untilWindowCloses gives a context that ends, as on Ctrl-C, if the user closes a window that is now open.
func (r *repl) untilWindowCloses(parent context.Context) (ctx context.Context, stop func()) {
	ctx, stop = context.WithCancel(parent)
	if r.window == nil || r.window.shown == nil {
		return ctx, stop
	}
	closed := r.window.shown.Closed()
	select {
	case <-closed:
		return ctx, stop
	default:
	}
	go func() {
		select {
		case <-closed:
			stop()
		case <-ctx.Done():
		}
	}()
	return ctx, stop
}

func (r *repl) closeWindow() {
	if r.window != nil && r.window.shown != nil {
		r.window.shown.Close()
	}
	r.window = nil
}
