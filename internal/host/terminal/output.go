package terminal

import (
	"bytes"
	"os"
	"strings"
	"sync"
	"time"
)

const (
	// latency is how long output may wait for more to go with it: too short to
	// see, and long enough that a frame of a game is one write and doesn't flicker.
	latency    = 10 * time.Millisecond
	maxPending = 256 << 10
	// maxReplay bounds what is kept for drawing the screen again.
	maxReplay = 256 << 10
)

// The escape sequences that take no number.
const (
	defaultColours = "\x1B[0m"
	hideCursor     = "\x1B[?25l"
	showCursor     = "\x1B[?25h"
	eraseLine      = "\x1B[K"
	eraseBelow     = "\x1B[J" // unlike [2J, this puts no copy of each frame into the terminal's history
	cursorUp       = "\x1B[A"
	cursorHome     = "\x1B[H"
	cursorToBottom = "\x1B[999;1H"
)

// settings are what a screen has changed in the terminal.
type settings struct {
	taken   bool   // the program's row 1 is the terminal's
	hidden  bool   // the cursor
	colours string // the sequence that chose them; empty for the terminal's own
}

// output buffers what goes to a terminal. A timer empties the buffer, so output
// appears even while the program is busy with something else.
type output struct {
	file *os.File

	mutex    sync.Mutex // guards the rest from the timer and from a Job
	pending  []byte
	timer    *time.Timer // not nil while a flush is due
	held     bool
	failure  error
	settings settings
	replay   []byte // what has been written since the screen was cleared, or the end of that
}

// write adds text, which leaves the terminal with the given settings.
func (o *output) write(text []byte, after settings) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.settings = after
	o.remember(text)
	o.pending = append(o.pending, text...)
	if len(o.pending) >= maxPending {
		o.flush()
	} else if o.timer == nil && !o.held {
		o.timer = time.AfterFunc(latency, func() { _ = o.sync() }) // the failure is kept
	}
	return o.failure
}

func (o *output) remember(text []byte) {
	if len(o.replay) > maxReplay {
		newer := o.replay[len(o.replay)-maxReplay/2:]
		start := max(bytes.IndexAny(newer, "\x1B\n"), 0) // not in the middle of a sequence
		o.replay = append(o.replay[:0], newer[start:]...)
	}
	o.replay = append(o.replay, text...)
}

// forget says that nothing written so far is on the screen.
func (o *output) forget() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.replay = o.replay[:0]
}

func (o *output) sync() error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.flush()
	return o.failure
}

func (o *output) flush() {
	if o.timer != nil {
		o.timer.Stop()
		o.timer = nil
	}
	if len(o.pending) > 0 && o.failure == nil {
		_, o.failure = o.file.Write(o.pending)
	}
	o.pending = o.pending[:0]
}

func (o *output) hold(on bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.flush()
	o.held = on
}

// finish flushes, and starts afresh.
func (o *output) finish() error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.flush()
	err := o.failure
	o.held, o.failure, o.settings, o.replay = false, nil, settings{}, o.replay[:0]
	return err
}

// pause undoes the settings, for a shell. Nothing more is written until resume.
func (o *output) pause() {
	o.mutex.Lock()
	if o.settings.colours != "" {
		o.pending = append(o.pending, defaultColours...)
	}
	if o.settings.hidden {
		o.pending = append(o.pending, showCursor...)
	}
	if o.settings.taken {
		o.pending = append(o.pending, cursorToBottom+"\n"...)
	}
	o.flush()
}

// resume ends a pause. If asked to, it draws again what the shell has pushed aside:
// the whole of a screen that was taken over, and otherwise the unfinished line.
func (o *output) resume(redraw bool) {
	defer o.mutex.Unlock()
	if !redraw {
		return
	}
	if rows, _, ok := sizeOf(o.file); ok && o.settings.taken {
		o.pending = append(o.pending, strings.Repeat("\n", rows)+cursorHome...)
		o.pending = append(o.pending, o.replay...)
	} else {
		o.pending = append(o.pending, o.settings.colours...)
		o.pending = append(o.pending, o.replay[bytes.LastIndexByte(o.replay, '\n')+1:]...)
	}
	o.pending = append(o.pending, o.settings.colours...)
	if o.settings.hidden {
		o.pending = append(o.pending, hideCursor...)
	}
	o.flush()
}
