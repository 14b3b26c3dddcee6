// Package terminal is the standard streams when they are files of the operating system: a
// text screen driven by ANSI sequences, a keyboard, and a pipe that can be waited for.
//
// A program that only uses put leaves the terminal alone. The first positioning call takes
// the screen over, and the keyboard's modes change only while the program wants keys;
// Restore gives each back. The terminal is never asked where its cursor is: the screen
// follows it from what is written. No goroutine reads ahead, so a host such as the REPL
// can share the keyboard.
package terminal

import (
	"io"
	"os"

	"golang.org/x/term"

	"turing/internal/host"
	"turing/internal/host/plain"
)

// Connect is a host.Connector. A stream that is a terminal becomes a screen or a keyboard; any other is plain.
func Connect(stdin io.Reader, stdout io.Writer) host.Console {
	var console host.Console
	var display *screen
	var keys *keyboard
	if file := FileOf(stdout); IsTerminal(file) {
		display = newScreen(file)
		console.Screen = display
	} else {
		console.Screen = plain.NewScreen(stdout)
	}
	if file, ok := stdin.(*os.File); ok && IsTerminal(file) {
		keys = &keyboard{device: device{file: file}, screen: display}
		console.Keyboard = keys
	} else {
		console.Input = NewInput(stdin)
	}
	if job, ok := stdout.(*Job); ok && (display != nil || keys != nil) {
		job.attach(display, keys)
	}
	return console
}

// FileOf is the file that a writer stands for, or nil.
func FileOf(w io.Writer) *os.File {
	switch w := w.(type) {
	case *os.File:
		return w
	case *Job:
		return w.file
	}
	return nil
}

// IsTerminal reports whether a file, which may be nil, is a terminal or a console.
func IsTerminal(file *os.File) bool { return file != nil && term.IsTerminal(descriptor(file)) }

// EnableEscapes reports whether escape sequences may be written to a file. A Windows
// console obeys them only when it has been told to, which lasts until restore is called.
func EnableEscapes(file *os.File) (restore func(), ok bool) {
	if !IsTerminal(file) || os.Getenv("TERM") == "dumb" {
		return func() {}, false
	}
	return enableEscapes(file)
}

// WriteStyled writes a message, in colour if the file can show that and the user has not set NO_COLOR.
func WriteStyled(w io.Writer, render func(colour bool) string) error {
	restore, ok := EnableEscapes(FileOf(w))
	defer restore()
	_, err := io.WriteString(w, render(ok && os.Getenv("NO_COLOR") == ""))
	return err
}

// descriptor is file.Fd without its side effect of making the file blocking.
func descriptor(file *os.File) int {
	number := -1
	if raw, err := file.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { number = int(fd) }) // a closed file keeps -1
	}
	return number
}
