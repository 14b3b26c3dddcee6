package library

import (
	"fmt"
	"io"
	"unicode/utf8"

	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/stream"
)

// OutputLimitError ends a run that would write more than Config.MaxOutput.
type OutputLimitError struct{ Limit int64 }

func (e *OutputLimitError) Error() string {
	return fmt.Sprintf("the output reached its limit of %d bytes", e.Limit)
}

// writeWithinLimit writes as many whole characters as the limit on output allows.
func (e *Env) writeWithinLimit(w io.Writer, text []byte) (int, error) {
	var limit error
	if room := e.config.MaxOutput - e.written; e.config.MaxOutput > 0 && int64(len(text)) > room {
		for room > 0 && !utf8.RuneStart(text[room]) {
			room--
		}
		text, limit = text[:room], &OutputLimitError{e.config.MaxOutput}
	}
	n, err := w.Write(text)
	e.written += int64(n)
	return n, firstOf(outputFailure(err), limit)
}

func outputFailure(err error) error {
	switch {
	case err == nil:
		return nil
	case host.IsBrokenPipe(err):
		return ErrClosedPipe
	}
	return fmt.Errorf("cannot write the output: %w", files.Cause(err))
}

func (e *Env) errorStream() *stream.Stream {
	if e.stderr == nil {
		e.stderr = stream.NewOutput("the error output", standardError{e}, &e.foreign)
		e.stderr.FlushAt(0)
	}
	return e.stderr
}

// standardError is the sink of stream 0.
type standardError struct{ env *Env }

// Write keeps the order of the two outputs, which often go to one place.
func (o standardError) Write(text []byte) (int, error) {
	if err := o.env.standard.show(); err != nil {
		return 0, err
	}
	n, err := o.env.writeWithinLimit(o.env.config.Stderr, text)
	o.env.standard.paceOutput()
	return n, err
}
