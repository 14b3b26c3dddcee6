//go:build unix

package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"
)

// screenRun is a command on a pseudo-terminal of 24 rows.
type screenRun struct {
	*testing.T
	command      *exec.Cmd
	user, device *os.File
	modes        *term.State

	mutex sync.Mutex
	shown strings.Builder
	seen  int // how much of shown earlier waits have passed
}

func runOnScreen(t *testing.T, args ...string) *screenRun {
	command := exec.CommandContext(t.Context(), "turing", append([]string{"run"}, args...)...)
	return startOnScreen(t, command, 80, "NO_COLOR=")
}

func startOnScreen(t *testing.T, command *exec.Cmd, columns uint16, environment ...string) *screenRun {
	user, device, err := pty.Open()
	require.NoError(t, err)
	require.NoError(t, pty.Setsize(user, &pty.Winsize{Rows: 24, Cols: columns}))
	r := &screenRun{T: t, command: command, user: user, device: device}
	r.modes, err = term.GetState(int(user.Fd()))
	require.NoError(t, err)

	r.command.Env = slices.Concat(os.Environ(), []string{"TERM=xterm"}, environment)
	r.command.Stdin, r.command.Stdout, r.command.Stderr = device, device, device
	r.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	require.NoError(t, r.command.Start())
	t.Cleanup(func() { _, _ = device.Close(), user.Close() })
	go func() { _, _ = io.Copy(r, user) }()
	return r
}

func runTextOnScreen(t *testing.T, program string, flags ...string) *screenRun {
	return runOnScreen(t, append(flags, writeProgram(t, program))...)
}

func writeProgram(t *testing.T, program string) (path string) {
	path = filepath.Join(t.TempDir(), "program.t")
	require.NoError(t, os.WriteFile(path, []byte(program), 0o666))
	return path
}

func (r *screenRun) Write(text []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.shown.Write(text)
}

// await passes the output up to the end of want.
func (r *screenRun) await(want string) {
	r.Helper()
	require.EventuallyWithT(r, func(t *assert.CollectT) {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		fresh := r.shown.String()[r.seen:]
		if assert.Contains(t, fresh, want) {
			r.seen += strings.Index(fresh, want) + len(want)
		}
	}, 30*time.Second, 2*time.Millisecond)
}

func (r *screenRun) press(keys string) {
	_, err := r.user.WriteString(keys)
	require.NoError(r, err)
}

// ends checks the exit status, and that the terminal's modes are as they were.
func (r *screenRun) ends(status int) {
	r.Helper()
	if err := r.command.Wait(); err != nil {
		_, exited := errors.AsType[*exec.ExitError](err)
		require.True(r, exited, err)
	}
	assert.EqualValues(r, status, shellStatus(r.command.ProcessState))
	r.hasItsOwnModes()
}

func (r *screenRun) hasItsOwnModes() {
	r.Helper()
	modes, err := term.GetState(int(r.user.Fd()))
	require.NoError(r, err)
	assert.Equal(r, r.modes, modes)
}

func TestSnakeIsPlayable(t *testing.T) {
	t.Parallel()
	// What draws a cell of the board, in ANSI colours on black.
	cell := func(row, column, colour int, picture string) string {
		return fmt.Sprintf("\x1B[%d;%dH\x1B[0;38;5;%d;48;5;16m%s", row+2, 2*column+1, colour, picture)
	}
	r := runOnScreen(t, "--seed", "1", filepath.Join("..", "..", "examples", "snake.t"))
	r.await("\x1B[?25l")
	r.await(cell(9, 3, 11, "@@"))
	r.await("Press any key")
	r.press(" \x1B[A\x1B[D") // start, up, left
	r.await("Arrow keys steer")
	r.await(cell(8, 1, 11, "@@"))
	r.await(cell(8, 0, 9, "XX"))
	r.await("Game over.")
	r.await("\x1B[?25h\x1B[0m\x1B[21;1H\r\n")
	r.ends(0)
}

func TestPromptsShowAndOnlyTheReaderWaits(t *testing.T) {
	t.Parallel()
	r := runTextOnScreen(t, `
		process ticker
			delay (50)
			put "(tick) " ..
		end ticker
		fork ticker
		var name : string
		put "Name? " ..
		get name : *
		put length (name), " letters, on row ", whatrow
		put "Key? " ..
		put ord (getchar)
		put "More? " ..
		put eof`)
	r.await("Name? (tick) ")
	r.press("Zoë\r")
	r.await("3 letters, on row 2\r\nKey? ")
	r.press("\x1BOP")
	r.await("187\r\nMore? ")
	r.press("\x04")
	r.await("true")
	r.ends(0)
}

func TestAGetHasLineEditing(t *testing.T) {
	t.Parallel()
	r := runTextOnScreen(t, `var s : string put "? " .. get s : * put "[", s, "]"`)
	r.await("? ")
	const left, home = "\x1B[D", "\x1B[H"
	r.press("urng" + left + left + "i" + home + "T\r")
	r.await("[Turing]")
	r.ends(0)
}

func TestMaxrowAndMaxcolFollowAResize(t *testing.T) {
	t.Parallel()
	r := runTextOnScreen(t, `put maxrow, " by ", maxcol  Input.Pause  put maxrow, " by ", maxcol`)
	r.await("24 by 80")
	require.NoError(t, pty.Setsize(r.user, &pty.Winsize{Rows: 30, Cols: 100}))
	r.press(" ")
	r.await("30 by 100")
	r.ends(0)
}

func TestCtrlZGivesTheTerminalToTheShell(t *testing.T) {
	t.Parallel()
	program := writeProgram(t, `
		setscreen ("nocursor") color (red)
		var name : string
		put "Name? " ..
		get name
		put "Hello, ", name`)
	const script = `turing "$0"; echo "stopped"; read line; fg`
	r := startOnScreen(t, exec.CommandContext(t.Context(), "sh", "-mc", script, program), 80, "NO_COLOR=")
	r.await("Name? ")
	r.press("Ad")
	r.await("Ad")
	r.press("\x1A")
	r.await("\x1B[0m\x1B[?25h")
	r.await("stopped")
	r.hasItsOwnModes()
	r.press("\r")
	r.await("Name? Ad")
	r.await("\x1B[?25l")
	r.press("a\r")
	r.await("Hello, Ada")
	r.ends(0)
}

func TestTheTerminalIsRestoredAfterAnyEnding(t *testing.T) {
	t.Parallel()
	for name, ending := range map[string]struct {
		code, keys string
		flags      []string
		status     int
	}{
		"Ctrl-C awaiting a key": {code: "Input.Pause", keys: "\x03", status: 130},
		"Ctrl-C in a busy loop": {code: "loop exit when hasch end loop", keys: "\x03", status: 130},
		"Ctrl-\\ in a get":      {code: "var n : int get n", keys: "\x1C", status: 131},
		"a failure":             {code: "assert false", status: 1},
		"a limit":               {code: "Input.Pause", flags: []string{"--timeout", "1s"}, status: 4},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := runTextOnScreen(t, `setscreen ("noecho,nocursor") color (red) put "ready" `+ending.code,
				ending.flags...)
			r.await("ready")
			r.press(ending.keys)
			r.await("\x1B[?25h\x1B[0m")
			r.ends(ending.status)
			assert.NotContains(t, r.transcript(), "goroutine")
		})
	}
}
