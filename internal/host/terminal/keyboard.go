package terminal

import (
	"context"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"turing/internal/host"
)

// keyboard is a host.Keyboard on a terminal. Whenever the program wants keys, the terminal
// is in a mode that gives them one by one, unechoed; at other times it has its own.
type keyboard struct {
	screen     *screen  // that shows the typing; nil until needed if the standard output goes elsewhere
	ownsScreen bool     // that is the case
	ownFile    *os.File // to be closed with that screen

	mutex  sync.Mutex // guards device and mode from a Job and from waiters
	device device
	mode   host.KeyUse // that the terminal is in

	use     host.KeyUse   // that the program last asked for
	hadKeys bool          // it has asked ForKeys
	reads   atomic.Uint64 // tells a waiter that another process took what it was waiting for
	early   []host.Key    // the rest of a line that was typed before the program asked
	shown   bool          // the terminal itself has echoed the line that is being read
}

func (k *keyboard) Listen(use host.KeyUse) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.use = use
	k.hadKeys = k.hadKeys || use == host.ForKeys
	switch {
	case use == k.mode:
	case use == host.ForNothing && isReadable(k.device.file, 0):
		// More lines have come at once, as from a paste. They are yet to be echoed.
	case use == host.ForLines && k.mode == host.ForNothing && k.takeEarlyLine():
	default:
		k.setMode(use)
	}
}

// takeEarlyLine reports whether the terminal has already edited and echoed the next line.
func (k *keyboard) takeEarlyLine() bool {
	if len(k.early) == 0 && isForeground(k.device.file) {
		k.early = k.device.readEditedLine()
		k.shown = len(k.early) > 0
	}
	return len(k.early) > 0
}

// setMode does nothing in a background job, since the terminal is then the shell's.
func (k *keyboard) setMode(mode host.KeyUse) {
	if isForeground(k.device.file) {
		k.device.setMode(mode)
		k.mode = mode
	}
}

func (k *keyboard) ReadKey() (host.Key, error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if len(k.early) > 0 {
		key := k.early[0]
		k.early = k.early[1:]
		return key, nil
	}
	k.shown = false
	if k.mode == host.ForNothing {
		return host.NoKey, nil
	}
	key, err := k.device.readKey(k.mode)
	if err != nil {
		return host.NoKey, io.EOF
	}
	if key != host.NoKey {
		k.reads.Add(1)
	}
	return key, nil
}

// Waiter also returns when the terminal has lost its mode, as it has after Ctrl-Z: the next Listen sets it again.
func (k *keyboard) Waiter() func(context.Context) {
	reads := k.reads.Load()
	return func(ctx context.Context) {
		for ctx.Err() == nil && k.reads.Load() == reads {
			if !isForeground(k.device.file) {
				sleep(ctx, pollInterval)
			} else if isReadable(k.device.file, pollInterval) || k.hasLostMode() {
				return
			}
		}
	}
}

func (k *keyboard) hasLostMode() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.device.editsLines() {
		k.mode = host.ForNothing
	}
	return k.mode == host.ForNothing
}

func (k *keyboard) Echo(text string) {
	if k.screen == nil {
		file, err := os.OpenFile(terminalPath, os.O_RDWR, 0)
		if err == nil {
			k.ownFile = file
		} else {
			file = k.device.file
		}
		k.screen, k.ownsScreen = newScreen(file), true
	}
	if k.shown {
		k.screen.Follow([]byte(text))
		k.shown = len(k.early) > 0
		return
	}
	k.screen.echo(text)
	if k.ownsScreen {
		_ = k.screen.Sync() // typing that can't be shown is still read
	}
}

// Restore drops the keys that a program which wanted single ones has left, or they would be typed at the shell.
func (k *keyboard) Restore() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for k.hadKeys && k.mode != host.ForNothing {
		if key, _ := k.device.readKey(k.mode); key == host.NoKey {
			break
		}
	}
	if k.mode != host.ForNothing {
		k.setMode(host.ForNothing)
	}
	k.use, k.hadKeys, k.early, k.shown = host.ForNothing, false, nil, false
	if k.ownsScreen {
		_, _ = k.screen.Restore() // it showed only typing
		if k.ownFile != nil {
			_ = k.ownFile.Close()
		}
		k.screen, k.ownFile, k.ownsScreen = nil, nil, false
	}
}

// pause gives the terminal its own mode, for a shell. No key is read until resume.
func (k *keyboard) pause() {
	k.mutex.Lock()
	if k.mode != host.ForNothing {
		k.setMode(host.ForNothing)
	}
}

func (k *keyboard) resume() {
	defer k.mutex.Unlock()
	if k.use != host.ForNothing {
		k.setMode(k.use)
	}
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}
