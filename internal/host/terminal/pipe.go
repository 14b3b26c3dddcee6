package terminal

import (
	"context"
	"io"
	"os"
)

// Pipe is a standard input that is not a terminal, with a wait that gives way to a context.
//
// Where the system can say that a file is ready, that is all it takes. Any other reader
// is read by a goroutine; if the wait is given up, it lasts until its Read returns,
// and what it read is kept for the next wait.
type Pipe struct {
	reader  io.Reader
	file    *os.File // the reader, if it can be polled
	arrival chan chunk
	buffer  []byte
	chunk
}

type chunk struct {
	data []byte
	err  error // once it has failed or ended, it stays so
}

// NewPipe makes a Pipe.
func NewPipe(reader io.Reader) *Pipe {
	if file, ok := reader.(*os.File); ok && canPoll(file) {
		return &Pipe{reader: reader, file: file}
	}
	return &Pipe{reader: reader}
}

// Ready reports whether Wait is sure to return at once.
func (p *Pipe) Ready() bool {
	return len(p.data) > 0 || p.err != nil || p.file != nil && typed(p.file, 0)
}

// Wait returns when Read won't block, or with the context's error.
func (p *Pipe) Wait(ctx context.Context) error {
	if len(p.data) > 0 || p.err != nil {
		return nil
	}
	if p.file != nil {
		for ctx.Err() == nil && !typed(p.file, patience) {
		}
		return ctx.Err()
	}
	if p.arrival == nil {
		if p.buffer == nil {
			p.buffer = make([]byte, 32<<10)
		}
		p.arrival = make(chan chunk, 1)
		go func(arrival chan<- chunk) {
			n, err := p.reader.Read(p.buffer)
			arrival <- chunk{p.buffer[:n], err}
		}(p.arrival)
	}
	select {
	case p.chunk = <-p.arrival:
		p.arrival = nil
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Read gives what a Wait has found.
func (p *Pipe) Read(data []byte) (n int, err error) {
	if p.file != nil && p.err == nil {
		n, p.err = p.file.Read(data)
		return n, p.err
	}
	if len(p.data) == 0 {
		return 0, p.err
	}
	n = copy(data, p.data)
	p.data = p.data[n:]
	return n, nil
}
