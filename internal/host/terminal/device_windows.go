package terminal

import (
	"errors"
	"os"
	"time"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// editsLines is false because a console's own line editing blocks from the first key until Enter.
const editsLines = false

// IsBrokenPipe reports whether a write failed because the reader has gone.
func IsBrokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

func canPoll(*os.File) bool { return false }

// typed reports whether a console has an event, waiting up to timeout for one.
func typed(file *os.File, timeout time.Duration) bool {
	event, err := windows.WaitForSingleObject(windows.Handle(descriptor(file)), uint32(timeout.Milliseconds()))
	return err != nil || event == windows.WAIT_OBJECT_0
}

// inputRecord is an INPUT_RECORD, laid out for a key event.
type inputRecord struct {
	kind, _            uint16
	down               int32
	repeat, _, _, char uint16
	_                  uint32
}

var readConsoleInput = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReadConsoleInputW")

// readTyped appends the characters of the waiting events, which may be none.
// Reading the console as a file would block on an event that isn't a key.
func readTyped(file *os.File, sent []byte) ([]byte, error) {
	var records [256]inputRecord
	var count uint32
	// The system writes at most len(records) records, and their count.
	if ok, _, err := readConsoleInput.Call(uintptr(descriptor(file)), uintptr(unsafe.Pointer(&records)),
		uintptr(len(records)), uintptr(unsafe.Pointer(&count))); ok == 0 {
		return sent, err
	}
	var units []uint16
	for _, record := range records[:count] {
		if record.kind == windows.KEY_EVENT && record.down != 0 && record.char != 0 {
			for range max(record.repeat, 1) {
				units = append(units, record.char)
			}
		}
	}
	return append(sent, string(utf16.Decode(units))...), nil
}

// enterKeyMode makes keys arrive one by one, unechoed, as a Unix terminal spells them. Ctrl-C keeps its signal.
func enterKeyMode(file *os.File) (leave func()) {
	return changeMode(file, windows.ENABLE_VIRTUAL_TERMINAL_INPUT|windows.ENABLE_PROCESSED_INPUT,
		windows.ENABLE_LINE_INPUT|windows.ENABLE_ECHO_INPUT)
}

func enableEscapes(file *os.File) (restore func()) {
	return changeMode(file, windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING|windows.ENABLE_PROCESSED_OUTPUT, 0)
}

func changeMode(file *os.File, set, unset uint32) (restore func()) {
	handle := windows.Handle(descriptor(file))
	var before uint32
	if windows.GetConsoleMode(handle, &before) != nil || windows.SetConsoleMode(handle, before&^unset|set) != nil {
		return func() {}
	}
	return func() { _ = windows.SetConsoleMode(handle, before) }
}

// echoDirectly shows typing when the standard output goes elsewhere.
func echoDirectly(_ *os.File, text string) {
	if console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
		_, _ = console.WriteString(text)
		_ = console.Close()
	}
}
