package library

import (
	"context"
	"strings"

	"turing/internal/excp"
	"turing/internal/graphics/desktop"
	"turing/internal/host/display"
)

func mouseBodies() bodies {
	return bodies{
		"Where": polling(func(c *Call, w *desktop.Window) error {
			at, button := w.Mouse()
			c.Args[0].Int, c.Args[1].Int, c.Args[2].Int = int64(at.X), int64(at.Y), truth(button != 0)
			if c.Env.windows.multibutton {
				codes := [...]int64{display.LeftButton: 1, display.MiddleButton: 10, display.RightButton: 100}
				c.Args[2].Int = codes[button]
			}
			return nil
		}),
		"ButtonMoved": polling(func(c *Call, w *desktop.Window) error {
			matches, err := motionOf(c.Args[0].Text)
			c.Result.Int = truth(err == nil && w.HasClick(matches))
			return err
		}),
		"ButtonWait":   inWindow(waitForButton),
		"ButtonChoose": chooseButtons,
		"Hide":         doNothing,
		"Show":         doNothing,
	}
}

// polling makes a routine that looks at the selected window's input, and does not wait for any.
func polling(look func(*Call, *desktop.Window) error) Body {
	return func(c *Call) error {
		if err := c.Env.poll(); err != nil {
			return err
		}
		w := c.Env.current().window
		w.PopUp()
		return look(c, w)
	}
}

func motionOf(motion []byte) (matches func(desktop.Click) bool, err error) {
	switch strings.ToLower(string(motion)) {
	case "down":
		return func(click desktop.Click) bool { return click.Pressed }, nil
	case "up":
		return func(click desktop.Click) bool { return !click.Pressed }, nil
	case "updown", "downup":
		return func(desktop.Click) bool { return true }, nil
	}
	return nil, excp.New(excp.StringFormatIncorrect,
		`%s is not a motion of a mouse button: use "down", "up" or "updown"`, quote(motion))
}

func waitForButton(c *Call, w *desktop.Window) error {
	matches, err := motionOf(c.Args[0].Text)
	w.PopUp()
	for err == nil {
		click, retry := w.TakeClick(matches)
		if retry == nil {
			if !c.Env.windows.multibutton {
				click.Button = display.LeftButton
			}
			for i, value := range [...]int{click.At.X, click.At.Y, click.Button, int(truth(click.Pressed))} {
				c.Args[1+i].Int = int64(value)
			}
			return nil
		}
		if w.Closed() {
			return excp.New(excp.IoOnClosedStream, "window %d was closed while this waited for a click in it", w.ID)
		}
		err = c.Env.awaitEvent("a click", func(ctx context.Context) {
			select {
			case <-retry:
			case <-ctx.Done():
			}
		})
	}
	return err
}

func chooseButtons(c *Call) error {
	switch strings.ToLower(string(c.Args[0].Text)) {
	case "multibutton":
		c.Env.windows.multibutton = true
	case "singlebutton", "onebutton":
		c.Env.windows.multibutton = false
	default:
		return excp.New(excp.StringFormatIncorrect,
			`%s is not a mode of the mouse: use "singlebutton" or "multibutton"`, quote(c.Args[0].Text))
	}
	return nil
}
