package lsp

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"turing/internal/host"
	"turing/internal/lazy"
)

// largestMessage has room for the largest source file, with its escapes.
const largestMessage = 128 << 20

// ErrNoShutdown is the error of a server that was left without being told to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// Serve talks to one editor, in messages that each have a Content-Length header.
func Serve(ctx context.Context, in io.Reader, out io.Writer, disk host.FileSystem) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	const backlog = 64 // lets the server see that more changes have come, and check only after the last
	messages := make(chan []byte, backlog)
	go func() {
		defer close(messages)
		for reader := bufio.NewReader(in); ; {
			message, err := readMessage(reader)
			if err != nil {
				return
			}
			select {
			case messages <- message:
			case <-ctx.Done():
				return
			}
		}
	}()
	return Run(ctx, messages, disk, func(message []byte) {
		if _, err := fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(message), message); err != nil {
			cancel(err)
		}
	})
}

var lengthHeader = lazy.Regexp(`(?i)content-length: *(\d{1,12}) *\r?\n`)

// readMessage passes over whatever is no header, so that one broken message does not spoil those after it.
func readMessage(reader *bufio.Reader) ([]byte, error) {
	length := int64(-1)
	for {
		line, err := reader.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
		if found := lengthHeader().FindSubmatch(line); found != nil {
			length, _ = strconv.ParseInt(string(found[1]), 10, 64) // it is a few digits
		} else if length >= 0 && (string(line) == "\r\n" || string(line) == "\n") {
			break
		}
	}
	if length > largestMessage {
		return nil, nil
	}
	return io.ReadAll(io.LimitReader(reader, length))
}
