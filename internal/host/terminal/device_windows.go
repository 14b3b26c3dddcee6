package terminal

import (
	"os"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"turing/internal/host"
)

const terminalPath = "CONOUT$"

func enableEscapes(file *os.File) (restore func(), ok bool) {
	return changeMode(file, windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING|windows.ENABLE_PROCESSED_OUTPUT, 0)
}

func changeMode(file *os.File, set, unset uint32) (restore func(), ok bool) {
	handle := windows.Handle(descriptor(file))
	var before uint32
	if windows.GetConsoleMode(handle, &before) != nil || windows.SetConsoleMode(handle, before&^unset|set) != nil {
		return func() {}, false
	}
	return func() { _ = windows.SetConsoleMode(handle, before) }, true
}

func canPoll(*os.File) bool { return false }

// isReadable reports whether a console has an event, waiting up to timeout for one.
func isReadable(file *os.File, timeout time.Duration) bool {
	event, err := windows.WaitForSingleObject(windows.Handle(descriptor(file)), uint32(timeout.Milliseconds()))
	return err != nil || event == windows.WAIT_OBJECT_0
}

// device is the input side of a console. It is read as events, which every version of
// Windows gives; reading it as a file would block on an event that isn't a key.
type device struct {
	file        *os.File
	restoreMode func() // not nil while the console is in our mode
	decoder     eventDecoder
	keys        []host.Key // of an event that repeats
}

// setMode makes keys arrive one by one, unechoed, or undoes that. Ctrl-C keeps its signal.
func (d *device) setMode(mode host.KeyUse) {
	switch {
	case mode != host.ForNothing && d.restoreMode == nil:
		d.restoreMode, _ = changeMode(d.file, windows.ENABLE_PROCESSED_INPUT,
			windows.ENABLE_LINE_INPUT|windows.ENABLE_ECHO_INPUT|windows.ENABLE_VIRTUAL_TERMINAL_INPUT)
	case mode == host.ForNothing && d.restoreMode != nil:
		d.restoreMode()
		d.restoreMode = nil
	}
}

// A console edits and echoes a line only while it is being read as a file.

func (*device) editsLines() bool           { return false }
func (*device) readEditedLine() []host.Key { return nil }

// inputRecord is an INPUT_RECORD, laid out for a key event.
type inputRecord struct {
	kind, _ uint16
	keyEvent
}

var readConsoleInput = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReadConsoleInputW")

// readKey gives the next key that has been typed, or host.NoKey.
func (d *device) readKey(host.KeyUse) (host.Key, error) {
	for len(d.keys) == 0 {
		if !isReadable(d.file, 0) {
			return host.NoKey, nil
		}
		var record inputRecord
		var count uint32
		// The system writes at most one record, and their count.
		ok, _, err := readConsoleInput.Call(
			uintptr(descriptor(d.file)), uintptr(unsafe.Pointer(&record)), 1, uintptr(unsafe.Pointer(&count)))
		if ok == 0 {
			return host.NoKey, err
		}
		if count == 1 && record.kind == windows.KEY_EVENT {
			d.keys = d.decoder.decode(record.keyEvent)
		}
	}
	key := d.keys[0]
	d.keys = d.keys[1:]
	return key, nil
}
