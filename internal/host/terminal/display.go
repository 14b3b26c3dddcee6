package terminal

import (
	"os"
	"sync"
	"time"
)

const (
	// latency is how long output may wait for more to go with it: too short to
	// see, and long enough that a frame of a game is one write and doesn't flicker.
	latency    = 10 * time.Millisecond
	maxPending = 256 << 10
)

// display buffers output to a terminal. A timer empties the buffer, so output
// appears even while the program is busy with something else.
type display struct {
	file    *os.File
	plain   bool   // it knows no escape sequences
	restore func() // undoes understandEscapes

	mutex   sync.Mutex // guards the rest from the timer
	pending []byte
	timer   *time.Timer // not nil while a flush is due
	held    bool
	failure error
}

func (d *display) understandEscapes() {
	if d.restore == nil {
		d.restore = enableEscapes(d.file)
	}
}

func (d *display) write(text []byte) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.pending = append(d.pending, text...); len(d.pending) >= maxPending {
		d.flush()
	} else if d.timer == nil && !d.held {
		d.timer = time.AfterFunc(latency, func() { _ = d.sync() }) // the failure is kept
	}
	return d.failure
}

func (d *display) sync() error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.flush()
	return d.failure
}

func (d *display) flush() {
	if d.timer != nil {
		d.timer.Stop()
		d.timer = nil
	}
	if len(d.pending) > 0 && d.failure == nil {
		_, d.failure = d.file.Write(d.pending)
	}
	d.pending = d.pending[:0]
}

func (d *display) hold(on bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.flush()
	d.held = on
}

func (d *display) close() error {
	err := d.sync()
	if d.restore != nil {
		d.restore()
	}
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
