package library

import (
	"context"
	"fmt"
	"io"

	"turing/internal/excp"
	"turing/internal/graphics/desktop"
	"turing/internal/keyboard"
	"turing/internal/stream"
)

// newWindowConsole opens a window, with the streams that put and get use on it.
func (e *Env) newWindowConsole(number int, settings desktop.Settings) *console {
	w := e.windows.desktop.Open(number, settings)
	c := &console{env: e, window: w, screen: w}
	name := fmt.Sprintf("window %d", number)
	if headless := e.windows.headless; headless != nil && !headless.Scripted() {
		c.in = stream.NewInput("the input", &borrowedInput{console: c}, &e.foreign)
	} else {
		c.device.Keyboard = w.Keyboard()
		c.keys = keyboard.NewReader(c.device.Keyboard)
		c.keys.SetEcho(settings.Echo)
		c.in = stream.NewInput("the input of "+name, typedInput{c}, &e.foreign)
	}
	c.out = stream.NewOutput(name, windowOutput{c}, &e.foreign)
	c.out.FlushAt(0)
	return c
}

// windowOutput is the sink of a window's output.
type windowOutput struct{ *console }

func (o windowOutput) Write(text []byte) (int, error) {
	e := o.env
	if err := e.FollowScript(); err != nil {
		return 0, err
	}
	n, err := e.writeWithinLimit(o.window, text)
	o.spendWork()
	if e.windows.copiesText {
		e.written -= int64(n) // the copy counts in its place
		_, failure := e.standard.out.Write(text[:n])
		err = firstOf(failure, err)
	}
	return n, err
}

// borrowsKeys reports whether the next key of a window is to come from the standard input.
func (c *console) borrowsKeys() bool { return c.window != nil && c.keys == nil && !c.in.Buffered() }

// borrowedInput gives a headless window the lines of the standard input, and shows each as if it had been typed.
type borrowedInput struct {
	*console
	line  []byte
	ended bool
}

func (b *borrowedInput) Wait() error {
	const longestPiece = 4096
	b.window.PopUp()
	standard := b.env.standard.in
	var chars []byte
	for len(b.line) == 0 && len(chars) < longestPiece && (len(chars) == 0 || chars[len(chars)-1] != '\n') {
		ended, err := standard.EOF()
		if b.ended = ended; err != nil {
			return err
		} else if ended {
			break
		}
		char, err := standard.GetChar()
		if err != nil {
			return err
		}
		chars = append(chars, char)
	}
	text := b.env.foreign.Widen(chars)
	b.line = append(b.line, text...)
	if b.window.Settings().Echo {
		b.window.Echo(text)
	}
	return nil
}

func (b *borrowedInput) Read(text []byte) (int, error) {
	if len(b.line) == 0 && b.ended {
		return 0, io.EOF
	}
	n := copy(text, b.line)
	b.line = b.line[n:]
	return n, nil
}

func (c *console) awaitTypingInWindow() error {
	if c.window.Settings().Visibility == desktop.Hidden {
		return excp.New(excp.IoOnIncompatibleStream,
			"window %d is hidden, so nobody can type in it; call `Window.Show` first", c.window.ID)
	}
	return c.env.awaitEvent("a key", c.device.Keyboard.Waiter())
}

// awaitEvent suspends the running process until wait returns or, with no screen, until the script next acts.
func (e *Env) awaitEvent(wanted string, wait func(context.Context)) error {
	headless := e.windows.headless
	if headless == nil {
		e.await(wait)
		return nil
	}
	switch when, due := headless.Next(); {
	case due:
		return e.delay(when - e.config.Kernel.Clock())
	case headless.Scripted():
		return excp.New(excp.ReadPastEof, "the program is waiting for %s, but its events have run out", wanted)
	}
	return excp.New(excp.ReadPastEof,
		"the program is waiting for %s, but has no screen; a file of events can supply one", wanted)
}

// FollowScript lets a headless display do what is due. It must come before each change
// to a window and each look at its input, so that both happen in the order of the clock.
func (e *Env) FollowScript() error {
	if e.windows != nil && e.windows.headless != nil && e.windows.headless.Advance(e.config.Kernel.Clock()) {
		return ErrExit
	}
	return nil
}
