package library

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"turing/internal/files"
	"turing/internal/host/terminal"
	"turing/internal/stream"
)

// Stdout is the stream of a put that names none.
func (e *Env) Stdout() *stream.Stream { return e.stdout }

// Stdin is the stream of a get that names none.
func (e *Env) Stdin() *stream.Stream {
	if e.stdin == nil {
		e.stdin = stream.NewInput("the input", e.newSource(), &e.foreign)
	}
	return e.stdin
}

func (e *Env) errorStream() *stream.Stream {
	if e.stderr == nil {
		e.stderr = stream.NewOutput("the error output", standardError{e}, &e.foreign)
		e.stderr.FlushAt(0)
	}
	return e.stderr
}

// show makes the standard output visible, before a wait.
func (e *Env) show() error {
	if err := e.stdout.Flush(); err != nil {
		return err
	}
	return outputFailure(e.screen.Sync())
}

// paceOutput says when the standard output leaves its buffer: at once for a
// terminal, and otherwise no later than the item that passes the limit.
func (e *Env) paceOutput() {
	if e.screen.Live() {
		e.stdout.FlushAt(0)
	} else if e.config.MaxOutput > 0 {
		e.stdout.FlushAt(e.config.MaxOutput - e.written + 1)
	}
}

// metered writes as many whole characters as the limit on output allows.
func (e *Env) metered(w io.Writer, text []byte) (int, error) {
	var limit error
	if room := e.config.MaxOutput - e.written; e.config.MaxOutput > 0 && int64(len(text)) > room {
		for room > 0 && !utf8.RuneStart(text[room]) {
			room--
		}
		text, limit = text[:room], &OutputLimitError{e.config.MaxOutput}
	}
	n, err := w.Write(text)
	e.written += int64(n)
	e.paceOutput()
	return n, firstOf(outputFailure(err), limit)
}

func outputFailure(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.ErrClosedPipe) || terminal.IsBrokenPipe(err):
		return ErrClosedPipe
	}
	return fmt.Errorf("cannot write the output: %w", files.Cause(err))
}

type standardOutput struct{ env *Env }

func (o standardOutput) Write(text []byte) (int, error) { return o.env.metered(&o.env.screen, text) }

type standardError struct{ env *Env }

// Write keeps the order of the two outputs, which often go to one place.
func (o standardError) Write(text []byte) (int, error) {
	if err := o.env.show(); err != nil {
		return 0, err
	}
	return o.env.metered(o.env.config.Stderr, text)
}

func (e *Env) newSource() stream.Source {
	switch input := e.config.Stdin.(type) {
	case nil:
		return storedInput{strings.NewReader("")}
	case *bytes.Reader, *bytes.Buffer, *strings.Reader:
		return storedInput{input}
	}
	if e.keyboard = terminal.OpenKeyboard(e.config.Stdin, &e.screen); e.keyboard != nil {
		return typedInput{e}
	}
	return pipedInput{e, terminal.NewPipe(e.config.Stdin)}
}

// storedInput is all there already.
type storedInput struct{ io.Reader }

func (storedInput) Wait() error { return nil }

// pipedInput stops the whole run while it waits, so that the schedule doesn't depend on when bytes arrive.
type pipedInput struct {
	env *Env
	*terminal.Pipe
}

func (p pipedInput) Wait() error {
	if !p.Ready() {
		if err := p.env.show(); err != nil {
			return err
		}
	}
	return p.Pipe.Wait(p.env.config.Context)
}

// typedInput gives whole lines, and suspends only the process that waits for one.
type typedInput struct{ env *Env }

func (t typedInput) Wait() error {
	if t.env.keyboard.HasLine() {
		return nil
	}
	return t.env.awaitTyping()
}

func (t typedInput) Read(text []byte) (int, error) {
	n, err := t.env.keyboard.ReadLine(text)
	if n > 0 && text[n-1] == '\n' && t.env.screen.Live() && t.env.keyboard.Echoes() {
		t.env.stdout.StartLine()
	}
	return n, err
}

func (e *Env) awaitTyping() error {
	if err := firstOf(e.stdout.Finish(), e.show()); err != nil {
		return err
	}
	wait := e.keyboard.Waiter()
	if e.hostReads {
		return wait(e.config.Context)
	}
	e.await(wait)
	return nil
}
