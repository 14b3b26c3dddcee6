package page

import (
	"context"
	"encoding/json"
	"errors"
	"image"

	"turing/internal/graphics"
	"turing/internal/host"
	"turing/internal/host/display"
)

// ErrClosed is the error of Serve when the user has closed one of the program's windows.
var ErrClosed = errors.New("the window was closed")

// An input is a message from the page.
type input struct {
	Kind   string `json:"kind"`
	Window int    `json:"window"`
	// The place of the mouse, or the size of the screen.
	X      int32  `json:"x"`
	Y      int32  `json:"y"`
	Button int    `json:"button"`
	Key    string `json:"key"` // as display.KeyNamed takes it
	display.Modifiers
}

// receive takes the page's messages until the link fails. It ignores those that make no sense.
func (d *Display) receive(ctx context.Context, link Link, shown chan<- struct{}) error {
	for {
		message, err := link.Receive(ctx)
		if err != nil {
			return err
		}
		var in input
		if json.Unmarshal(message, &in) != nil {
			continue
		}
		switch in.Kind {
		case "close":
			return ErrClosed
		case "shown":
			signal(shown)
		case "screen":
			side := func(pixels int32) int { return min(max(int(pixels), 200), graphics.MaxSide) }
			d.update(func() { d.screen = image.Pt(side(in.X), side(in.Y)) })
			signal(d.greeted)
		default:
			for _, event := range in.events() {
				d.deliver(event)
			}
		}
	}
}

func (in input) events() []display.Event {
	event := display.Event{Window: in.Window, At: image.Pt(int(in.X), int(in.Y)), Button: in.Button}
	as := func(kind display.EventKind) display.Event {
		event.Kind = kind
		return event
	}
	key, isKey := display.KeyNamed(in.Key)
	event.Key, event.Typed = key.Held, key.With(in.Modifiers)
	isButton := display.LeftButton <= in.Button && in.Button <= display.RightButton
	switch {
	case in.Kind == "keydown" && isKey && event.Typed != host.NoKey:
		return []display.Event{as(display.KeyDown), as(display.Typed)}
	case in.Kind == "keydown" && isKey:
		return []display.Event{as(display.KeyDown)}
	case in.Kind == "keyup" && isKey:
		return []display.Event{as(display.KeyUp)}
	case in.Kind == "move":
		return []display.Event{as(display.MouseMove)}
	case in.Kind == "press" && isButton:
		return []display.Event{as(display.MouseDown)}
	case in.Kind == "release" && isButton:
		return []display.Event{as(display.MouseUp)}
	case in.Kind == "focus":
		return []display.Event{as(display.Focus)}
	case in.Kind == "blur":
		return []display.Event{as(display.Blur)}
	}
	return nil
}
