package terminal

import (
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const (
	// patience is how long a wait goes without looking at its context.
	patience = 25 * time.Millisecond
	// escapeDelay tells the Esc key from the start of a sequence.
	escapeDelay = 25 * time.Millisecond
)

// Control keys of the line editor.
const (
	ctrlD = 4
	ctrlU = 21
	ctrlZ = 26
)

// Keyboard is a standard input that is a terminal. None of its methods blocks. Until a
// program asks for single keys or for no echo, the terminal edits lines itself; from
// then on it stays in key mode, so that nothing typed is lost, and lines are edited here.
type Keyboard struct {
	// Ahead, if not nil, gives back typing that the host has read: at most a line at a time, or "".
	Ahead func() string

	file   *os.File
	screen *Screen
	leave  func()        // not nil in key mode
	reads  atomic.Uint64 // tells a waiter that another process took what it was waiting for
	silent bool
	closed bool   // the terminal has gone
	ended  bool   // the user has typed the end of input
	sent   []byte // not yet decoded
	keys   []Key
	line   []rune // being edited
	lines  []byte // finished
}

// OpenKeyboard gives nil unless input is a terminal. What is typed is shown on screen.
func OpenKeyboard(input io.Reader, screen *Screen) *Keyboard {
	if file, ok := input.(*os.File); ok && term.IsTerminal(descriptor(file)) {
		return &Keyboard{file: file, screen: screen}
	}
	return nil
}

// Waiter gives a function that returns once something has been typed since this
// call. Unlike the methods, it may run in any goroutine.
func (k *Keyboard) Waiter() func(context.Context) error {
	reads := k.reads.Load()
	return func(ctx context.Context) error {
		for ctx.Err() == nil && k.reads.Load() == reads && !typed(k.file, patience) {
		}
		return ctx.Err()
	}
}

// Echoes reports whether typing is shown.
func (k *Keyboard) Echoes() bool { return !k.silent }

// SetEcho says whether typing is shown.
func (k *Keyboard) SetEcho(on bool) {
	if k.silent = !on; k.silent {
		k.useKeys()
	}
}

// HasKey reports whether ReadKey would give a key.
func (k *Keyboard) HasKey() bool {
	k.useKeys()
	k.takeAhead()
	k.poll()
	return len(k.keys) > 0
}

// ReadKey gives the next key, or 0, or io.EOF if the terminal has gone.
func (k *Keyboard) ReadKey() (Key, error) {
	if !k.HasKey() {
		if k.closed {
			return 0, io.EOF
		}
		return 0, nil
	}
	key := k.keys[0]
	if k.keys = k.keys[1:]; key >= ' ' || key == '\n' {
		k.echo(string(key))
	}
	return key, nil
}

// Discard drops everything typed so far.
func (k *Keyboard) Discard() {
	for k.HasKey() {
		k.keys = nil
	}
	k.line, k.lines = nil, nil
}

// HasLine reports whether ReadLine would give text or the end of input.
func (k *Keyboard) HasLine() bool {
	if !editsLines {
		k.useKeys()
	}
	for len(k.lines) == 0 && !k.ended {
		if k.takeAhead(); len(k.keys) == 0 {
			k.poll()
		}
		if len(k.keys) == 0 {
			break
		}
		k.edit(k.keys[0])
		k.keys = k.keys[1:]
	}
	return len(k.lines) > 0 || k.ended || k.closed
}

// ReadLine gives finished lines as UTF-8, or nothing, or io.EOF.
func (k *Keyboard) ReadLine(text []byte) (int, error) {
	if k.HasLine() && len(k.lines) == 0 {
		return 0, io.EOF
	}
	n := copy(text, k.lines)
	k.lines = k.lines[n:]
	return n, nil
}

// Restore leaves key mode, and forgets unread keys and any end of input.
func (k *Keyboard) Restore() {
	if k.leave != nil {
		for k.receive(0) { // or they would be typed at the shell
			k.sent = nil
		}
		k.leave()
	}
	k.leave, k.silent, k.ended = nil, false, false
	k.keys, k.line, k.lines = nil, nil, nil
}

func (k *Keyboard) useKeys() {
	if k.leave == nil {
		k.leave = enterKeyMode(k.file)
	}
}

func (k *Keyboard) takeAhead() {
	if k.Ahead == nil || len(k.keys) > 0 {
		return
	}
	text := k.Ahead()
	if text != "" && !strings.HasSuffix(text, "\n") {
		k.useKeys() // the terminal can't edit a line that it didn't begin
	}
	k.keys = []Key(text)
}

// poll takes in what has been typed.
func (k *Keyboard) poll() {
	if !k.receive(0) {
		return
	}
	if k.leave == nil {
		k.screen.follow(k.sent) // the terminal has echoed it
		k.lines, k.sent = append(k.lines, k.sent...), k.sent[:0]
		return
	}
	for len(k.sent) > 0 {
		key, size := decodeKey(k.sent)
		if size == 0 {
			if k.receive(escapeDelay) {
				continue
			}
			key, size = rune(k.sent[0]), 1
		}
		if k.sent = k.sent[size:]; key != 0 {
			k.keys = append(k.keys, key)
		}
	}
}

// receive adds to k.sent, and reports whether anything came in time.
func (k *Keyboard) receive(timeout time.Duration) bool {
	if k.closed || !typed(k.file, timeout) {
		return false
	}
	before := len(k.sent)
	sent, err := readTyped(k.file, slices.Grow(k.sent, 4096))
	k.sent = sent
	k.reads.Add(1)
	if err == io.EOF && k.leave == nil { //nolint:errorlint // a file gives it bare
		k.ended = true
	} else if err != nil {
		k.closed = true
	}
	return len(k.sent) > before
}

func (k *Keyboard) edit(key Key) {
	switch {
	case key == '\n':
		k.lines, k.line = append(k.lines, string(k.line)+"\n"...), k.line[:0]
		k.echo("\n")
	case key == backspace:
		k.erase(min(1, len(k.line)))
	case key == ctrlU:
		k.erase(len(k.line))
	case key == ctrlD || key == ctrlZ:
		k.ended = len(k.line) == 0
	case key == '\t':
		k.line = append(k.line, key)
		k.echo(" ") // one column, so that it can be erased
	case key >= ' ':
		k.line = append(k.line, key)
		k.echo(string(key))
	}
}

func (k *Keyboard) erase(count int) {
	for _, r := range k.line[len(k.line)-count:] {
		k.echo(strings.Repeat("\b \b", cells(r)))
	}
	k.line = k.line[:len(k.line)-count]
}

// echo shows typing. If the screen fails, the program's own output will find that out.
func (k *Keyboard) echo(text string) {
	switch {
	case k.silent:
	case k.screen.Live():
		_, _ = k.screen.Write([]byte(text))
	default:
		echoDirectly(k.file, text)
	}
}
