package library

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/internal/host/plain"
)

// queuedKeyboard is a keyboard such as a window has.
type queuedKeyboard struct {
	host.KeyQueue
	echoed strings.Builder
}

func (k *queuedKeyboard) Echo(text string) { k.echoed.WriteString(text) }

func TestAConsoleHasAStreamNumber(t *testing.T) {
	var standard, shown strings.Builder
	env, keys := NewEnv(Config{Stdout: &standard}), &queuedKeyboard{}
	number, ok := env.openConsole(host.Console{Screen: plain.NewScreen(&shown), Keyboard: keys}, "window")
	require.True(t, ok)

	require.NoError(t, find(t, env, number, Put).PutString("n? ", 0))
	keys.Push('4', '2', host.KeyLeft, '1', '\n', 'k')
	n, err := find(t, env, number, Get).GetInt(0, 999)
	require.NoError(t, err)
	assert.EqualValues(t, 412, n)
	key, err := env.consoleAt(number).readKey()
	require.NoError(t, err)
	assert.EqualValues(t, 'k', key)
	assert.Equal(t, "42\b12\b2\n", keys.echoed.String())

	_, err = env.Stream(number, Seek)
	assertRaises(t, excp.IoOnIncompatibleStream, "window", err)
	require.NoError(t, env.closeConsole(number))
	assert.Nil(t, env.consoleAt(number))
	require.NoError(t, env.Close())
	assert.Equal(t, [2]string{"", "n? "}, [2]string{standard.String(), shown.String()})
}

func TestEachFailedOpenKeepsItsReason(t *testing.T) {
	env := NewEnv(Config{Files: files.New(disk.FS{}, t.TempDir())})
	absent, folder := open(t, env, "absent", Get), open(t, env, ".", Put)
	noArgument, err := env.OpenArgument(3, Get)
	require.NoError(t, err)
	assert.Equal(t, []int64{-10, -11, -12, -10}, []int64{absent, folder, noArgument, open(t, env, "absent", Get)})

	var last int64
	for i := range 2 * maxFailures {
		last = open(t, env, fmt.Sprint("other", i), Get)
	}
	for number, why := range map[int64]string{
		absent: `"absent" could not be opened`, folder: "it is a folder", noArgument: "no argument 3", last: "other511",
	} {
		for _, need := range []Access{Get, Put, Read, Write, Seek} {
			_, err := env.Stream(number, need)
			assertRaises(t, excp.DefaultException, why, err)
		}
		assertRaises(t, excp.DefaultException, why, env.CloseStream(number))
	}
}

func TestWindowsErrorsHaveTheirOwnNumbers(t *testing.T) {
	for err, want := range map[error]string{
		host.ErrInUse:        "eFsysAccessDenied",
		host.ErrReservedName: "eFsysMalformedPathname",
		host.ErrBadCharacter: "eFsysBadCharInPathname",
		errors.New("other"):  "eFsysUnknownError",
	} {
		assert.Equal(t, want, numberOf(err).name())
	}
}
