//go:build unix

package terminal

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"turing/internal/host"
	typing "turing/internal/keyboard"
)

type console struct {
	*testing.T
	user, device *os.File
	screen       host.Screen
	keys         host.Keyboard
	keyboard     *typing.Reader
}

func newConsole(t *testing.T) *console {
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
	user, device, err := pty.Open()
	require.NoError(t, err)
	t.Cleanup(func() { _, _ = user.Close(), device.Close() })
	require.NoError(t, pty.Setsize(user, &pty.Winsize{Rows: 5, Cols: 10}))
	c := &console{T: t, user: user, device: device}
	connected := Connect(device, device)
	c.screen, c.keys = connected.Screen, connected.Keyboard
	c.keyboard = typing.NewReader(c.keys)
	return c
}

func (c *console) put(text string) {
	_, err := io.WriteString(c.screen, text)
	require.NoError(c, err)
}

// shows checks what the terminal receives next.
func (c *console) shows(want string) {
	c.Helper()
	want = strings.ReplaceAll(want, "\n", "\r\n")
	got := make([]byte, len(want))
	n := 0
	for n < len(got) && isReadable(c.user, 10*time.Second) {
		more, err := c.user.Read(got[n:])
		require.NoError(c, err)
		n += more
	}
	require.Equal(c, want, string(got[:n]))
}

func (c *console) press(keys string, ready func() bool) {
	_, err := c.user.WriteString(keys)
	require.NoError(c, err)
	ctx, cancel := context.WithTimeout(c.Context(), 10*time.Second)
	defer cancel()
	for !ready() {
		c.keys.Waiter()(ctx)
		require.NoError(c, ctx.Err())
	}
}

func (c *console) line(keys string) string {
	c.keyboard.HasLine() // the program asks before the user types
	c.press(keys, c.keyboard.HasLine)
	text := make([]byte, 100)
	n, err := c.keyboard.ReadLine(text)
	if err != nil {
		return err.Error()
	}
	return string(text[:n])
}

func TestOutputAppearsUnasked(t *testing.T) {
	c := newConsole(t)
	c.put("name? ")
	c.shows("name? ")
}

func TestTakingTheScreenAndGivingItBack(t *testing.T) {
	c := newConsole(t)
	c.put("one\n")
	c.screen.ShowCursor(false)
	c.screen.Locate(4, 2)
	c.screen.SetColours(4, host.White)
	c.put("x\n")
	c.screen.Locate(1, 1)
	movedDown, err := c.screen.Restore()
	require.NoError(t, err)
	assert.True(t, movedDown)
	c.shows("one\n\x1B[?25l\x1B[0m\n\n\n\x1B[0m\x1B[4;2H\x1B[0;38;5;1mx\x1B[K\n\x1B[1;1H" +
		"\x1B[?25h\x1B[0m\x1B[4;1H\n\x1B[J")
}

func TestLinesAndKeys(t *testing.T) {
	c := newConsole(t)
	before, err := unix.IoctlGetTermios(descriptor(c.device), getModes)
	require.NoError(t, err)

	// A line that was typed before the program asked is not shown twice.
	c.press("early\r", func() bool { return isReadable(c.device, time.Minute) })
	assert.Equal(t, "early\n", c.line(""))
	c.shows("early\n")
	row, _ := c.screen.Cursor()
	assert.Equal(t, 2, row)

	assert.False(t, c.keyboard.HasKey())
	for keys, want := range map[string]host.Key{"\x1B[A": -200, "\x1B": escape, "\x1A": 26} {
		c.press(keys, c.keyboard.HasKey)
		key, err := c.keyboard.ReadKey()
		require.NoError(t, err)
		assert.Equal(t, want, key)
	}
	assert.Equal(t, "éa\n", c.line("q\x15ax\x7F\x1B[D\x1B[15~\x1BXé\r"))
	c.shows("q\b \bax\b \b\béa\ba\n")

	c.keyboard.SetEcho(false)
	assert.Equal(t, "secret\n", c.line("secret\r"))
	assert.Equal(t, "EOF", c.line("\x04"))
	c.put("end")
	c.shows("end")

	c.keyboard.Restore()
	after, err := unix.IoctlGetTermios(descriptor(c.device), getModes)
	require.NoError(t, err)
	assert.Equal(t, before.Lflag&^unix.PENDIN, after.Lflag&^unix.PENDIN)
	assert.Equal(t, before.Cc, after.Cc)
	assert.False(t, c.keyboard.HasLine())
}

func TestEditingCrossesRows(t *testing.T) {
	c := newConsole(t)
	c.put("1234567 ")
	assert.Equal(t, "ac\n", c.line("abc\x1B[D\x7F\r"))
	c.shows("1234567 ab\nc\b" + "\x1B[A\x1B[10Gc\n \b\x1B[A\x1B[10G" + "c\n\n")
}

func TestTheSizeFollowsTheTerminal(t *testing.T) {
	c := newConsole(t)
	require.NoError(t, pty.Setsize(c.user, &pty.Winsize{Rows: 30, Cols: 100}))
	rows, columns := c.screen.Size()
	assert.Equal(t, [2]int{30, 100}, [2]int{rows, columns})
}

func TestTypingHandedBackComesFirst(t *testing.T) {
	c := newConsole(t)
	ahead := []string{"one\n", "tw", "the host's\n"}
	c.keyboard.Ahead = func() (text string) {
		if len(ahead) > 1 {
			text, ahead = ahead[0], ahead[1:]
		}
		return text
	}
	assert.Equal(t, "one\n", c.line(""))
	assert.False(t, c.keyboard.HasLine())
	assert.Equal(t, "two\n", c.line("o\r"))

	ahead = append(ahead, "")
	c.keyboard.Restore()
	assert.Len(t, ahead, 2, "what the program never asked for stays with the host")
}

func TestAPipeGivesWayAndLosesNothing(t *testing.T) {
	fileReader, fileWriter, err := os.Pipe()
	require.NoError(t, err)
	otherReader, otherWriter := io.Pipe()
	for reader, writer := range map[io.ReadCloser]io.WriteCloser{fileReader: fileWriter, otherReader: otherWriter} {
		p := NewInput(reader)
		assert.False(t, p.Ready())
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		require.ErrorIs(t, p.Wait(ctx), context.DeadlineExceeded)
		cancel()

		_, err := io.WriteString(writer, "late")
		require.NoError(t, err)
		require.NoError(t, p.Wait(t.Context()))
		data := make([]byte, 10)
		n, err := p.Read(data)
		require.NoError(t, err)
		assert.Equal(t, "late", string(data[:n]))
		require.NoError(t, writer.Close())
		require.NoError(t, reader.Close())
	}
}
