// Package plain makes a console of any reader and writer: a file, a pipe, or memory.
//
// Its screen writes the program's text and nothing else, but follows the cursor as a
// real screen would, so that whatrow and whatcol give the same answers everywhere.
package plain

import (
	"bytes"
	"context"
	"io"
	"strings"

	"turing/internal/host"
)

// Connect is a host.Connector that takes nothing for a terminal.
func Connect(stdin io.Reader, stdout io.Writer) host.Console {
	return host.Console{Screen: NewScreen(stdout), Input: NewInput(stdin)}
}

// NewInput makes an Input of a reader. A nil reader is empty.
func NewInput(reader io.Reader) host.Input {
	switch reader.(type) {
	case nil:
		return stored{strings.NewReader("")}
	case *bytes.Reader, *bytes.Buffer, *strings.Reader:
		return stored{reader}
	}
	return &pipe{reader: reader}
}

// stored is input that is all there already.
type stored struct{ io.Reader }

func (stored) Ready() bool                { return true }
func (stored) Wait(context.Context) error { return nil }
