package library

import (
	"errors"
	"io"

	"turing/internal/excp"
	"turing/internal/graphics/desktop"
	"turing/internal/host"
	"turing/internal/keyboard"
	"turing/internal/stream"
)

// console is the standard input and output, or a window, with the streams that put and get use on it.
type console struct {
	env     *Env
	device  host.Console    // a window has only its Keyboard, if that
	window  *desktop.Window // nil for the standard input and output
	screen  host.TextGrid
	keys    *keyboard.Reader // nil unless someone types at it
	in, out *stream.Stream
	keyRest []byte // of a foreign character that getch has begun to give
}

// current is the console of a put, get or screen routine that names no stream.
// Nothing else decides which screen and keyboard the running process has.
func (e *Env) current() *console {
	if e.windows == nil {
		return e.standard
	}
	if selected := e.config.Caller.Local().selected; selected != nil && !selected.window.Closed() {
		return selected
	}
	return e.windows.first
}

// consoles lists those that are open.
func (e *Env) consoles() []*console {
	if e.windows == nil {
		return []*console{e.standard}
	}
	all := []*console{e.windows.first}
	for _, s := range e.slots {
		if s.console != nil {
			all = append(all, s.console)
		}
	}
	return all
}

// Terminal is the standard output itself, even if put goes to a window.
func (e *Env) Terminal() *stream.Stream { return e.standard.out }

// TerminalInput is likewise the standard input.
func (e *Env) TerminalInput() *stream.Stream { return e.standard.in }

// Stdout is the stream of a put that names none.
func (e *Env) Stdout() *stream.Stream { return e.current().out }

// Stdin is the stream of a get that names none.
func (e *Env) Stdin() *stream.Stream { return e.current().in }

// newConsole makes the standard streams.
func (e *Env) newConsole(device host.Console) *console {
	c := &console{env: e, device: device, screen: device.Screen}
	var source stream.Source = pipedInput{c}
	if device.Keyboard != nil {
		c.keys = keyboard.NewReader(device.Keyboard)
		source = typedInput{c}
	}
	c.in = stream.NewInput("the input", source, &e.foreign)
	c.out = stream.NewOutput("the output", screenOutput{c}, &e.foreign)
	c.paceOutput()
	return c
}

// show makes the output visible, before a wait.
func (c *console) show() error {
	if err := c.out.Flush(); err != nil {
		return err
	}
	return outputFailure(c.screen.Sync())
}

// paceOutput says when the output leaves its buffer: at once for a
// live screen, and otherwise no later than the item that passes the limit.
func (c *console) paceOutput() {
	if limit := c.env.config.MaxOutput; c.screen.Live() {
		c.out.FlushAt(0)
	} else if limit > 0 {
		c.out.FlushAt(limit - c.env.written + 1)
	}
}

// restore gives the device back as it was found, without keys that were typed but not read.
func (c *console) restore() error {
	movedDown, err := c.device.Screen.Restore()
	if movedDown {
		c.out.StartLine()
	}
	if c.keys != nil {
		c.keys.Restore()
		c.in.Discard()
	}
	return outputFailure(err)
}

// hasKey reports whether readKey would return at once with a key.
func (c *console) hasKey() (bool, error) {
	if c.borrowsKeys() {
		return c.env.standard.hasKey()
	}
	if c.keys != nil {
		return c.in.Buffered() || len(c.keyRest) > 0 || c.keys.HasKey(), nil
	}
	ended, err := c.in.EOF()
	return !ended, err
}

// readKey waits for a key. What a get has left of its line comes first.
func (c *console) readKey() (byte, error) {
	if c.borrowsKeys() {
		c.window.PopUp()
		return c.env.standard.readKey()
	}
	for len(c.keyRest) == 0 {
		if c.keys == nil || c.in.Buffered() {
			return c.in.GetChar()
		}
		key, err := c.keys.ReadKey()
		switch {
		case errors.Is(err, io.EOF):
			return 0, excp.New(excp.ReadPastEof, "expected a key, but reached the end of %s (eof)", c.in.Name())
		case key < 0:
			return byte(-key), nil
		case key > 0:
			if c.window == nil { // in a window, getch never echoes
				c.keys.EchoKey(key)
			}
			c.keyRest = []byte(c.env.foreign.Narrow(string(key)))
		default:
			if err := c.awaitTyping(); err != nil {
				return 0, err
			}
		}
	}
	key := c.keyRest[0]
	c.keyRest = c.keyRest[1:]
	return key, nil
}

// discardKeys drops what has been typed. Input that nobody types is kept.
func (c *console) discardKeys() {
	if c.borrowsKeys() {
		c.env.standard.discardKeys()
	} else if c.keys != nil {
		c.in.Discard()
		c.keyRest = nil
		c.keys.Discard()
	}
}

// awaitTyping suspends the running process, and no other, until a key may have come.
func (c *console) awaitTyping() error {
	if err := firstOf(c.out.Finish(), c.show()); err != nil {
		return err
	}
	if c.window != nil {
		return c.awaitTypingInWindow()
	}
	c.env.await(c.device.Keyboard.Waiter())
	return nil
}

// screenOutput is the sink of a console's output.
type screenOutput struct{ *console }

func (o screenOutput) Write(text []byte) (int, error) {
	n, err := o.env.writeWithinLimit(o.screen, text)
	o.paceOutput()
	return n, err
}

// pipedInput stops the whole run while it waits, so that the schedule doesn't depend on when bytes arrive.
type pipedInput struct{ *console }

func (p pipedInput) Wait() error {
	if !p.device.Input.Ready() {
		if err := p.show(); err != nil {
			return err
		}
	}
	return p.device.Input.Wait(p.env.config.Context)
}

func (p pipedInput) Read(text []byte) (int, error) { return p.device.Input.Read(text) }

// typedInput gives whole lines.
type typedInput struct{ *console }

func (t typedInput) Wait() error {
	if err := t.env.FollowScript(); err != nil || t.keys.HasLine() {
		return err
	}
	return t.awaitTyping()
}

func (t typedInput) Read(text []byte) (int, error) {
	n, err := t.keys.ReadLine(text)
	if n > 0 && text[n-1] == '\n' && t.screen.Live() && t.keys.Echoes() {
		t.out.StartLine()
	}
	if n > 0 && t.env.config.CopiesText && t.keys.Echoes() {
		_, err = t.env.standard.out.Write(text[:n])
	}
	return n, err
}
