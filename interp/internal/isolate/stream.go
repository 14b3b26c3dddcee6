package isolate

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
)

// Reader is r with each call isolated. The standard types hold no code of the host's, and stay
// as they are, so that a terminal is still seen to be one.
func (g *Guard) Reader(origin string, r io.Reader) io.Reader {
	switch r.(type) {
	case nil, *os.File, *bytes.Buffer, *bytes.Reader, *strings.Reader:
		return r
	}
	return transfer{g, origin, r.Read}
}

// Writer is as Reader, for output.
func (g *Guard) Writer(origin string, w io.Writer) io.Writer {
	switch w.(type) {
	case nil, *os.File, *bytes.Buffer, *strings.Builder:
		return w
	}
	return transfer{g, origin, w.Write}
}

// transfer isolates a Read or a Write method.
type transfer struct {
	guard  *Guard
	origin string
	method func([]byte) (int, error)
}

func (t transfer) Write(data []byte) (int, error) { return t.Read(data) }

func (t transfer) Read(data []byte) (count int, err error) {
	err = t.guard.Call(t.origin, func() error {
		n, err := t.method(data)
		if n < 0 || n > len(data) {
			return fmt.Errorf("%s reported %d bytes of %d", t.origin, n, len(data))
		}
		count = n
		return err
	})
	return count, err
}
