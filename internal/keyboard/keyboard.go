// Package keyboard turns the keys of any host.Keyboard into what getch and get read:
// single keys, and lines that the user has edited.
//
// Nothing here blocks. When there is nothing to read, the caller waits with the
// device's Waiter and asks again, so that other processes can run meanwhile.
package keyboard

import (
	"io"

	"turing/internal/host"
)

// Reader is one keyboard, as a program reads it.
type Reader struct {
	// Ahead, if not nil, gives back typing that the host has read: at most a line at a time, or "".
	Ahead func() string

	device host.Keyboard
	idle   host.KeyUse // how the device listens between lines
	silent bool
	closed bool // the device has gone
	ended  bool // the user has typed the end of input

	keys   []host.Key // taken from the device, but not yet used
	editor editor
	lines  []byte // finished, but not yet read
}

// NewReader makes a Reader, which echoes typing.
func NewReader(device host.Keyboard) *Reader { return &Reader{device: device} }

// Echoes reports whether typing is shown.
func (r *Reader) Echoes() bool { return !r.silent }

// SetEcho says whether typing is shown.
func (r *Reader) SetEcho(on bool) {
	r.silent = !on
	if r.silent {
		r.idle = max(r.idle, host.ForLines) // or a terminal would echo what is typed early
		r.device.Listen(r.idle)
	}
}

// HasKey reports whether ReadKey would give a key.
func (r *Reader) HasKey() bool {
	r.idle = host.ForKeys
	return r.fill(host.ForKeys)
}

// ReadKey gives the next key, without showing it; or host.NoKey, or io.EOF if the device has gone.
func (r *Reader) ReadKey() (host.Key, error) {
	switch {
	case r.HasKey():
		return r.takeKey(), nil
	case r.closed:
		return host.NoKey, io.EOF
	}
	return host.NoKey, nil
}

// EchoKey shows a key from ReadKey, if it is a character and typing is shown.
func (r *Reader) EchoKey(key host.Key) {
	if key >= ' ' || key == '\n' {
		r.echo(string(key))
	}
}

// Discard drops everything typed so far.
func (r *Reader) Discard() {
	for r.HasKey() {
		r.keys = nil
	}
	r.editor, r.lines = editor{}, nil
}

// HasLine edits the line with the keys that have come, and reports
// whether ReadLine would give text or the end of input.
func (r *Reader) HasLine() bool {
	if len(r.lines) > 0 || r.ended {
		return true
	}
	for r.fill(host.ForLines) {
		switch key := r.takeKey(); {
		case key == '\n':
			r.echo(r.editor.moveTo(len(r.editor.line)) + "\n")
			r.lines = append(r.lines, string(r.editor.line)+"\n"...)
			r.editor = editor{}
		case (key == ctrlD || key == ctrlZ) && len(r.editor.line) == 0:
			r.ended = true
		default:
			r.echo(r.editor.press(key))
			continue
		}
		r.device.Listen(r.idle)
		return true
	}
	return r.closed
}

// ReadLine gives finished lines as UTF-8, or nothing, or io.EOF.
func (r *Reader) ReadLine(text []byte) (int, error) {
	if r.HasLine() && len(r.lines) == 0 {
		return 0, io.EOF
	}
	n := copy(text, r.lines)
	r.lines = r.lines[n:]
	return n, nil
}

// Restore gives the device back, and forgets unread typing and any end of input.
func (r *Reader) Restore() {
	r.device.Restore()
	*r = Reader{Ahead: r.Ahead, device: r.device, closed: r.closed}
}

// fill reports whether there is a key to take. It takes no more from the
// device than one, so that what a program never asks for is left to the shell.
func (r *Reader) fill(use host.KeyUse) bool {
	if len(r.keys) == 0 && r.Ahead != nil {
		r.keys = []host.Key(r.Ahead())
	}
	if len(r.keys) == 0 && !r.closed {
		r.device.Listen(use)
		key, err := r.device.ReadKey()
		r.closed = err != nil
		if key != host.NoKey {
			r.keys = append(r.keys, key)
		}
	}
	return len(r.keys) > 0
}

func (r *Reader) takeKey() host.Key {
	key := r.keys[0]
	r.keys = r.keys[1:]
	return key
}

func (r *Reader) echo(text string) {
	if !r.silent && text != "" {
		r.device.Echo(text)
	}
}
