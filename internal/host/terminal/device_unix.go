//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"

	"turing/internal/host"
)

const terminalPath = "/dev/tty"

const (
	// selectable is the number of descriptors that select can watch.
	selectable = 1024
	// escapeDelay tells the Esc key from the start of a sequence.
	escapeDelay = 25 * time.Millisecond
	// longestLine is the most that a terminal's own editing holds.
	longestLine = 4096
	ctrlD       = 4
)

func enableEscapes(*os.File) (restore func(), ok bool) { return func() {}, true }

func canPoll(file *os.File) bool { return descriptor(file) >= 0 }

// isReadable reports whether a read would return at once, waiting up to timeout for that.
// A signal does not cut the wait short, which would split an arrow key's sequence.
func isReadable(file *os.File, timeout time.Duration) bool {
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

// device is the input side of a terminal.
type device struct {
	file  *os.File
	own   *unix.Termios // the terminal's own modes, while it is in ours
	bytes []byte        // read, but not yet decoded
}

// setMode makes keys arrive one by one, unechoed, or undoes that. Ctrl-C always keeps
// its signal. A terminal that refuses has gone, and the next read will say so.
func (d *device) setMode(mode host.KeyUse) {
	fd := descriptor(d.file)
	if d.own == nil {
		own, err := unix.IoctlGetTermios(fd, getModes)
		if err != nil {
			return
		}
		d.own = own
	}
	modes := *d.own
	if mode == host.ForNothing {
		d.own = nil
	} else {
		modes.Lflag &^= unix.ICANON | unix.ECHO | unix.IEXTEN
		modes.Cc[unix.VMIN], modes.Cc[unix.VTIME] = 1, 0
	}
	if mode == host.ForKeys {
		modes.Iflag &^= unix.IXON
		modes.Cc[unix.VQUIT], modes.Cc[unix.VSUSP] = noCharacter, noCharacter
	}
	_ = unix.IoctlSetTermios(fd, setModes, &modes)
}

// editsLines reports whether the terminal is doing its own editing, whatever it was last told.
func (d *device) editsLines() bool {
	modes, err := unix.IoctlGetTermios(descriptor(d.file), getModes)
	return err == nil && modes.Lflag&unix.ICANON != 0
}

// readEditedLine gives the keys of a line that the terminal's own editing has finished, if there is one.
func (d *device) readEditedLine() (keys []host.Key) {
	if !isReadable(d.file, 0) || !d.editsLines() {
		return nil
	}
	line := make([]byte, longestLine)
	n, err := d.file.Read(line)
	if errors.Is(err, io.EOF) {
		return []host.Key{ctrlD}
	}
	for line = line[:n]; len(line) > 0; {
		key, size := decodeKey(line)
		if key != host.NoKey {
			keys = append(keys, key)
		}
		line = line[max(size, 1):]
	}
	return keys
}

// readKey gives the next key that has been typed, or host.NoKey. It
// reads a byte at a time, so that it takes nothing beyond that key.
func (d *device) readKey(mode host.KeyUse) (host.Key, error) {
	for {
		if len(d.bytes) == 0 {
			if more, err := d.readByte(0); !more {
				return host.NoKey, err
			}
		}
		key, size := decodeKey(d.bytes)
		if size == 0 {
			if more, _ := d.readByte(escapeDelay); more {
				continue
			}
			key, size = keyOfByte(d.bytes[0]), 1
		}
		if mode == host.ForLines && key == host.KeyEscape && len(d.bytes) > 1 && d.bytes[1] >= ' ' {
			size = len(d.bytes) // Alt with some key, which must not type that key
		}
		d.bytes = d.bytes[size:]
		if key != host.NoKey {
			return key, nil
		}
	}
}

func (d *device) readByte(timeout time.Duration) (ok bool, err error) {
	if !isReadable(d.file, timeout) {
		return false, nil
	}
	var one [1]byte
	n, err := d.file.Read(one[:])
	d.bytes = append(d.bytes, one[:n]...)
	return n > 0, err
}
