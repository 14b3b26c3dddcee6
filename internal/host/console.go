package host

import (
	"context"
	"errors"
	"io"
	"runtime"
	"syscall"
)

// Console is where put shows its text and get finds its input, unless the program has a window.
// It has a Keyboard or an Input, never both.
type Console struct {
	Screen   Screen
	Keyboard Keyboard
	Input    Input
}

// Connector makes the Console for a standard input and output. A nil input is empty.
type Connector func(stdin io.Reader, stdout io.Writer) Console

// The colours that a Screen starts with, and the highest of Turing's colour numbers for text.
const (
	White     = 0
	Black     = 7
	MaxColour = 255
)

// TextGrid is a grid of characters, whose top left is row 1, column 1. Only the running process uses it.
type TextGrid interface {
	// Write shows UTF-8 text at the cursor, wrapping and scrolling.
	io.Writer
	// Live reports whether someone is watching, so that each item of a put is written at once.
	Live() bool

	// Size is the rows and columns that the program may use now.
	Size() (rows, columns int)
	// Cursor is where the next character will go.
	Cursor() (row, column int)
	// Locate moves the cursor to a place within Size.
	Locate(row, column int)
	// Clear fills the screen with the background colour, and moves to its top left.
	Clear()

	// Colours gives the colours of text and of what is behind it.
	Colours() (text, back int)
	SetColours(text, back int)

	// Sync shows all that has been written. It is called before each wait for input.
	Sync() error
}

// Screen is the TextGrid of the standard output, with the modes that View.Set gives it.
type Screen interface {
	TextGrid
	// Resize asks for a size; 0 asks for all there is.
	Resize(rows, columns int)
	ShowCursor(show bool)
	// UseDOSCharacters shows chars above 127 as MS-DOS did: mostly the parts of boxes.
	UseDOSCharacters(on bool)

	// Hold makes output wait for Sync, so that a frame appears whole.
	Hold(on bool)
	// Restore shows all that has been written, and undoes any change to a device that others share.
	// The run may go on afterwards. It reports whether it moved the cursor to a fresh line.
	Restore() (movedDown bool, err error)
}

// Key is a character that was typed or, if negative, minus Turing's code for a key that has no character.
type Key = rune

// The keys that edit a line. Enter is '\n'.
const (
	NoKey        Key = 0
	KeyBackspace Key = 8
	KeyEscape    Key = 27
	KeyHome      Key = -199
	KeyLeft      Key = -203
	KeyRight     Key = -205
	KeyEnd       Key = -207
	KeyDelete    Key = -211
	KeyCtrlLeft  Key = -243
	KeyCtrlRight Key = -244
)

// KeyUse is what a program wants keys for.
type KeyUse uint8

// The uses of keys.
const (
	ForNothing KeyUse = iota // a terminal may go back to its own echo
	ForLines                 // a terminal keeps the keys that control jobs, such as Ctrl-Z
	ForKeys                  // every key but Ctrl-C is the program's
)

// Keyboard gives keys as they are typed. Only the running process uses it, and no method blocks.
type Keyboard interface {
	// Listen comes before each ReadKey, and after a line has been read.
	// It matters only to a device that others share.
	Listen(use KeyUse)
	// ReadKey gives the next key, or NoKey, or io.EOF if there will never be another.
	ReadKey() (Key, error)
	// Waiter gives a function that returns once a key has arrived since ReadKey gave NoKey, even if
	// another process has taken it. The function runs in a goroutine of its own, and may return early.
	Waiter() func(context.Context)
	// Echo shows typing. Each '\b' moves back over one character that was echoed,
	// even to the row above, and erases nothing.
	Echo(text string)
	// Restore undoes any change to a device that others share.
	Restore()
}

// Input is a standard input that nobody types at.
type Input interface {
	// Ready reports whether Wait is sure to return at once.
	Ready() bool
	// Wait returns when Read won't block, or with the context's error.
	Wait(ctx context.Context) error
	// Read gives what a Wait has found, which may be nothing.
	io.Reader
}

// IsBrokenPipe reports whether a write failed because the reader has gone.
func IsBrokenPipe(err error) bool {
	const errorBrokenPipe, errorNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" && (errors.Is(err, errorBrokenPipe) || errors.Is(err, errorNoData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, io.ErrClosedPipe)
}
