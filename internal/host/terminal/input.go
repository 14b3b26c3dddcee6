package terminal

import (
	"context"
	"io"
	"os"
	"time"

	"turing/internal/host"
	"turing/internal/host/plain"
)

// pollInterval is how long a wait goes without looking at its context.
const pollInterval = 25 * time.Millisecond

// NewInput makes an Input of a reader. Where the system can say that a file
// is ready, a wait reads nothing, and so leaves nothing behind if it is given up.
func NewInput(reader io.Reader) host.Input {
	if file, ok := reader.(*os.File); ok && canPoll(file) {
		return &polledFile{file: file}
	}
	return plain.NewInput(reader)
}

type polledFile struct {
	file *os.File
	err  error // once it has failed or ended, it stays so
}

func (p *polledFile) Ready() bool { return p.err != nil || isReadable(p.file, 0) }

func (p *polledFile) Wait(ctx context.Context) error {
	if p.err != nil {
		return nil
	}
	for ctx.Err() == nil && !isReadable(p.file, pollInterval) {
	}
	return ctx.Err()
}

func (p *polledFile) Read(data []byte) (n int, err error) {
	if p.err == nil {
		n, p.err = p.file.Read(data)
	}
	return n, p.err
}
