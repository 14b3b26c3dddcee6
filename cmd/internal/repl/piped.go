package repl

import (
	"context"
	"io"
	"iter"
	"slices"

	"turing/internal/charset"
	"turing/internal/host"
	"turing/internal/host/terminal"
	"turing/internal/probe"
	"turing/internal/stream"
)

// A pipedInput is an input that is not a terminal. As with a shell's, a get reads the
// lines that follow its entry. It looks ahead only at what has arrived, so that a
// program at the other end of a pipe can wait for each answer.
type pipedInput struct {
	ctx     context.Context
	pipe    host.Input
	decoder *stream.Stream
	lines   []string // decoded, and not yet read
	err     error    // that follows them

	reader *stream.Stream // the program's end, which is new after a reset
	given  string         // the last line given to the program
	unsent string         // the part of it, with its line end, that did not fit
	sent   int64          // the bytes given in all
}

func newPipedInput(ctx context.Context, from io.Reader) *pipedInput {
	s := &pipedInput{ctx: ctx, pipe: terminal.NewInput(from)}
	s.decoder = stream.NewInput("the input", cancellable{ctx, s.pipe}, &charset.Repertoire{})
	return s
}

// cancellable is a stream.Source.
type cancellable struct {
	ctx context.Context
	host.Input
}

func (c cancellable) Wait() error { return c.Input.Wait(c.ctx) }

// decode adds a line, waiting for it if need be.
func (s *pipedInput) decode() bool {
	if s.err != nil {
		return false
	}
	text, ok, err := s.decoder.ReadLine()
	if s.err = err; err == nil && !ok {
		s.err = io.EOF
	}
	if s.err == nil {
		s.lines = append(s.lines, text)
	}
	return s.err == nil
}

func (s *pipedInput) read(string) (line, error) {
	if len(s.lines) == 0 && !s.decode() {
		return line{}, s.err
	}
	text := s.lines[0]
	s.lines = s.lines[1:]
	return line{text: text}, nil
}

func (s *pipedInput) hasArrived() bool { return s.decoder.Buffered() || s.pipe.Ready() }

func (s *pipedInput) ahead() iter.Seq[line] {
	return func(yield func(line) bool) {
		for i := 0; i < len(s.lines) || s.hasArrived() && s.decode(); i++ {
			if !yield(line{text: s.lines[i]}) {
				return
			}
		}
	}
}

// Read is the program's standard input. It gives a line at a time, so that the program takes no more than it needs.
func (s *pipedInput) Read(data []byte) (int, error) {
	if s.unsent == "" {
		next, err := s.read("")
		if err != nil {
			return 0, err
		}
		s.given, s.unsent = next.text, next.text+"\n"
	}
	n := copy(data, s.unsent)
	s.unsent, s.sent = s.unsent[n:], s.sent+int64(n)
	return n, nil
}

func (s *pipedInput) lend(streams probe.Streams, _ func(string) bool) (context.Context, func()) {
	stdin := streams.Stdin()
	if stdin != s.reader {
		s.reader, s.sent, s.unsent = stdin, 0, ""
	}
	return s.ctx, func() {
		// A line at which the program has only looked, as eof does, is the next entry.
		if s.ctx.Err() != nil || !stdin.Buffered() {
			return
		}
		if unread := s.sent - stdin.Tell() + int64(len(s.unsent)); unread > int64(len(s.given)) {
			stdin.Discard()
			s.lines, s.unsent = slices.Insert(s.lines, 0, s.given), ""
		}
	}
}
