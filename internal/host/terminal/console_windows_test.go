package terminal

import (
	"os"
	"testing"
	"unicode/utf16"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"

	typing "turing/internal/keyboard"
)

var kernel32 = windows.NewLazySystemDLL("kernel32.dll")

// openConsole opens one side of the process's console, and first makes a console if there is none.
func openConsole(t *testing.T, side string) *os.File {
	file, err := os.OpenFile(side, os.O_RDWR, 0)
	if err != nil {
		// Without a terminal, Wine gives a process a console that cannot be opened, and that prevents a new one.
		_, _, _ = kernel32.NewProc("FreeConsole").Call()
		ok, _, failure := kernel32.NewProc("AllocConsole").Call()
		require.NotZero(t, ok, failure)
		file, err = os.OpenFile(side, os.O_RDWR, 0)
	}
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, file.Close()) })
	return file
}

func modeOf(t *testing.T, file *os.File) (mode uint32) {
	require.NoError(t, windows.GetConsoleMode(windows.Handle(descriptor(file)), &mode))
	return mode
}

func TestAConsoleObeysEscapesOnlyWhileAMessageIsWritten(t *testing.T) {
	t.Setenv("TERM", "")
	t.Setenv("NO_COLOR", "")
	const escapes = windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	console := openConsole(t, "CONOUT$")
	restore, ok := changeMode(console, 0, escapes)
	require.True(t, ok)
	defer restore()

	require.NoError(t, WriteStyled(console, func(colour bool) string {
		assert.True(t, colour)
		assert.NotZero(t, modeOf(t, console)&escapes)
		return ""
	}))
	assert.Zero(t, modeOf(t, console)&escapes)
}

func TestALineIsEditedAtAConsole(t *testing.T) {
	console := openConsole(t, "CONIN$")
	before := modeOf(t, console)
	reader := typing.NewReader(Connect(console, t.Output()).Keyboard)
	reader.SetEcho(false)

	press := func(event keyEvent) {
		event.down, event.repeat = 1, 1
		record, count := inputRecord{kind: windows.KEY_EVENT, keyEvent: event}, uint32(0)
		ok, _, err := kernel32.NewProc("WriteConsoleInputW").Call(
			uintptr(descriptor(console)), uintptr(unsafe.Pointer(&record)), 1, uintptr(unsafe.Pointer(&count)))
		require.NotZero(t, ok, err)
	}
	typeText := func(text string) {
		for _, unit := range utf16.Encode([]rune(text)) {
			press(keyEvent{char: unit})
		}
	}
	typeText("Zë")
	press(keyEvent{virtualKey: windows.VK_LEFT})
	typeText("o\r")

	line := make([]byte, 100)
	n, err := reader.ReadLine(line)
	require.NoError(t, err)
	assert.Equal(t, "Zoë\n", string(line[:n]))
	reader.Restore()
	assert.Equal(t, before, modeOf(t, console))
}
