package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

// TestScripts runs the scripts in testdata, which use the command line as people do.
func TestScripts(t *testing.T) {
	t.Parallel()
	examples, err := filepath.Abs(filepath.Join(root, "examples"))
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata", RequireExplicitExec: true, RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			env.Setenv("SUITE", filepath.Join(examples, "..", "testdata"))
			return nil
		},
		Condition: func(condition string) (bool, error) {
			switch condition {
			case "devfull":
				_, err := os.Stat("/dev/full")
				return err == nil && runtime.GOOS != "windows", nil
			case "links":
				return canLink(t.TempDir()), nil
			}
			return false, errors.New("unknown condition")
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// canLink looks for the link that it has made, since Wine reports success and makes none.
func canLink(folder string) bool {
	link := filepath.Join(folder, "link")
	_ = os.Symlink("target", link)
	_, err := os.Lstat(link)
	return err == nil
}

// exits is the command "exits STATUS PROGRAM ARG…": exec, for an exact exit status.
func exits(script *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		script.Fatalf("usage: exits STATUS PROGRAM ARG…")
	}
	got := 0
	err := script.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		script.Fatalf("exit status %d, want %s", got, args[0])
	}
}
