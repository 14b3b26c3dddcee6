package plain

import (
	"context"
	"io"
)

const pipeBufferSize = 32 << 10

// pipe is an Input whose reader may block, and so is read by a goroutine. If a wait is given
// up, the goroutine lasts until its Read returns, and what it read is kept for the next wait.
type pipe struct {
	reader  io.Reader
	arrival chan chunk // not nil while a goroutine is reading
	buffer  []byte
	chunk
}

type chunk struct {
	data []byte
	err  error // once the reader has failed or ended, it stays so
}

func (p *pipe) Ready() bool { return len(p.data) > 0 || p.err != nil }

func (p *pipe) Wait(ctx context.Context) error {
	if p.Ready() {
		return nil
	}
	if p.arrival == nil {
		p.startReading()
	}
	select {
	case p.chunk = <-p.arrival:
		p.arrival = nil
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *pipe) startReading() {
	if p.buffer == nil {
		p.buffer = make([]byte, pipeBufferSize)
	}
	p.arrival = make(chan chunk, 1)
	go func(arrival chan<- chunk) {
		n, err := p.reader.Read(p.buffer)
		arrival <- chunk{p.buffer[:n], err}
	}(p.arrival)
}

func (p *pipe) Read(data []byte) (int, error) {
	if len(p.data) == 0 {
		return 0, p.err
	}
	n := copy(data, p.data)
	p.data = p.data[n:]
	return n, nil
}
