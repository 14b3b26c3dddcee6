//go:build unix

package terminal

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// editsLines says that the terminal's own line editing can be waited for without reading.
const editsLines = true

// selectable is the number of descriptors that select can watch.
const selectable = 1024

// IsBrokenPipe reports whether a write failed because the reader has gone.
func IsBrokenPipe(err error) bool { return errors.Is(err, unix.EPIPE) }

func canPoll(file *os.File) bool { return descriptor(file) >= 0 }

// typed reports whether a read would return at once, waiting up to timeout for that.
// A signal does not cut the wait short, which would split an arrow key's sequence.
func typed(file *os.File, timeout time.Duration) bool {
	for deadline := time.Now().Add(timeout); ; timeout = max(time.Until(deadline), 0) {
		ready, err := awaitInput(file, timeout)
		if !errors.Is(err, unix.EINTR) {
			return ready || err != nil // the read will say what is wrong
		}
	}
}

func awaitInput(file *os.File, timeout time.Duration) (ready bool, err error) {
	var n int
	switch fd := descriptor(file); {
	case fd < 0:
		return true, nil
	case fd < selectable: // macOS can't poll a terminal
		var set unix.FdSet
		set.Set(fd)
		n, err = unix.Select(fd+1, &set, nil, nil, new(unix.NsecToTimeval(timeout.Nanoseconds())))
	default:
		n, err = unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, int(timeout.Milliseconds()))
	}
	return n > 0, err
}

// readTyped appends to sent, within its capacity.
func readTyped(file *os.File, sent []byte) ([]byte, error) {
	n, err := file.Read(sent[len(sent):cap(sent)])
	return sent[:len(sent)+n], err
}

// enterKeyMode makes keys arrive one by one, unechoed. Ctrl-C keeps its signal. The
// keys that would stop the process with the terminal in this mode become ordinary.
func enterKeyMode(file *os.File) (leave func()) {
	fd := descriptor(file)
	before, err := unix.IoctlGetTermios(fd, getModes)
	if err != nil {
		return func() {}
	}
	modes := *before
	modes.Lflag &^= unix.ICANON | unix.ECHO | unix.IEXTEN
	modes.Iflag &^= unix.IXON
	modes.Cc[unix.VMIN], modes.Cc[unix.VTIME] = 1, 0
	modes.Cc[unix.VQUIT], modes.Cc[unix.VSUSP] = noCharacter, noCharacter
	// A terminal that refuses has gone, and the next read will say so.
	_ = unix.IoctlSetTermios(fd, setModes, &modes)
	return func() { _ = unix.IoctlSetTermios(fd, setModes, before) }
}

func enableEscapes(*os.File) (restore func()) { return func() {} }

// echoDirectly shows typing when the standard output goes elsewhere.
func echoDirectly(keyboard *os.File, text string) { _, _ = keyboard.WriteString(text) }
