package files

import (
	"context"
	"errors"
	"slices"
	"time"

	"turing/internal/host"
	"turing/internal/host/plain"
)

// writeGrace is how long a write may wait once its context has ended. A run that
// is stopped still writes out its buffers, and a reader that is there should get them.
const writeGrace = 100 * time.Millisecond

// IsCancellation reports whether an operation was given up because its context ended.
func IsCancellation(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

func (f FS) openOrdinary(path string, flag int) (host.File, error) {
	file, err := f.system.Open(path, flag)
	if err != nil || f.context == nil {
		return file, err
	}
	return ordinaryFile{File: file, context: f.context}, nil
}

// ordinaryFile never waits, but may be so long that one statement reads it for minutes.
type ordinaryFile struct {
	host.File
	context func() context.Context
}

func (f ordinaryFile) Read(data []byte) (int, error) {
	if err := f.context().Err(); err != nil {
		return 0, err
	}
	return f.File.Read(data)
}

// openSpecial opens a named pipe or a device. That can wait for another program, and no system
// can call the wait off. So a goroutine waits, and closes the file if nobody wants it any more.
func (f FS) openSpecial(path string, flag int) (host.File, error) {
	if f.context == nil {
		return f.system.Open(path, flag)
	}
	type outcome struct {
		file host.File
		err  error
	}
	ctx, opened := f.context(), make(chan outcome)
	go func() {
		file, err := f.system.Open(path, flag)
		select {
		case opened <- outcome{file, err}:
		case <-ctx.Done():
			if err == nil {
				_ = file.Close() // nothing was written
			}
		}
	}()
	select {
	case result := <-opened:
		if result.err != nil {
			return nil, result.err
		}
		return &specialFile{File: result.file, input: plain.NewInput(result.file), context: f.context}, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// specialFile is a named pipe or a device, whose reads and writes are done by goroutines.
type specialFile struct {
	host.File
	context func() context.Context
	input   host.Input
	writing chan error // the outcome of a write that is under way; nil if none is
}

func (f *specialFile) Read(data []byte) (int, error) {
	ctx := f.context()
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if err := f.input.Wait(ctx); err != nil {
		return 0, err
	}
	return f.input.Read(data)
}

func (f *specialFile) Write(data []byte) (int, error) {
	if err := f.finishWrite(); err != nil {
		return 0, err
	}
	f.writing = make(chan error, 1)
	go func(data []byte, outcome chan<- error) {
		_, err := f.File.Write(data)
		outcome <- err
	}(slices.Clone(data), f.writing)
	if err := f.finishWrite(); err != nil {
		return 0, err
	}
	return len(data), nil
}

// finishWrite waits for the write that is under way. If it gives up, the write goes on.
func (f *specialFile) finishWrite() (err error) {
	if f.writing == nil {
		return nil
	}
	ctx := f.context()
	select {
	case err = <-f.writing:
	case <-ctx.Done():
		select {
		case err = <-f.writing:
		case <-time.After(writeGrace):
			return ctx.Err()
		}
	}
	f.writing = nil
	return err
}
