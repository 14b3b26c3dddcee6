package library

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
)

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
