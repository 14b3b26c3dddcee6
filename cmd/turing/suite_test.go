package main

import (
	"flag"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"turing/cmd/internal/golden"
)

var update = flag.Bool("update", false, "rewrite the .out files of the golden suite and the examples")

const root = "../.."

// longestWait is far more time than any test needs, even on a busy machine under -race.
const longestWait = 2 * time.Minute

// TestSuite runs the golden programs. Those in monitors must not depend on the schedule.
func TestSuite(t *testing.T) {
	t.Parallel()
	testFolder(t, "testdata", func(name string) (seeds int) {
		if strings.HasPrefix(name, "monitors/") {
			return 20
		}
		return 0
	})
}

func testFolder(t *testing.T, folder string, seeds func(name string) int) {
	folder = filepath.Join(root, folder)
	cases, err := golden.Find(t.Context(), []string{folder}, "", golden.Options{})
	require.NoError(t, err)
	for _, c := range cases {
		name := filepath.ToSlash(strings.TrimSuffix(c.Program[len(folder)+1:], ".t"))
		marks := readMarks(t, c.Program)
		if marks.expect {
			c.Skip = ""
		} else if c.Skip != "" {
			continue // a unit or an included file
		}
		t.Run(name, func(t *testing.T) {
			if runtime.GOOS != "js" { // where a command takes over this process's folder and streams
				t.Parallel()
			}
			if slowUnderRace(name) {
				t.Skip("it takes too long under -race")
			}
			marks.apply(t, &c)
			require.False(t, c.Execute != nil && seeds(name) > 0,
				"a case that runs through the command line gets no seeds")
			demandPass(t, c, golden.Options{Update: *update, Seeds: seeds(name)})
		})
	}
}

// slowUnderRace picks out the programs that start 100,000 processes or more, which Go's race detector makes very slow.
func slowUnderRace(name string) bool {
	return underRace() && (name == "kernel/many-processes" || name == "queue")
}

func underRace() bool { return builtWith("-race", "true") }

func builtWith(key, value string) bool {
	build, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(build.Settings, debug.BuildSetting{Key: key, Value: value})
}

func demandPass(t *testing.T, c golden.Case, options golden.Options) {
	options.Timeout = longestWait
	if result := c.Test(t.Context(), options); result.Verdict != golden.Passed && result.Verdict != golden.Updated {
		t.Errorf("%s\n%s", result.Reason, result.Detail)
	}
}
