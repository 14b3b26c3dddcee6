package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/golden"
)

// traceFolder holds files for a test of --trace.
type traceFolder struct {
	*testing.T
	path string
}

func newTraceFolder(t *testing.T, files map[string]string) traceFolder {
	f := traceFolder{t, t.TempDir()}
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(f.path, name), []byte(text), 0o666))
	}
	return f
}

func (f traceFolder) run(command string) golden.Outcome {
	return runIn(f.Context(), f.T, f.path, "", strings.Fields(command))
}

func (f traceFolder) files() map[string]string {
	entries, err := os.ReadDir(f.path)
	require.NoError(f, err)
	files := map[string]string{}
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			text, err := os.ReadFile(filepath.Join(f.path, entry.Name()))
			require.NoError(f, err)
			files[entry.Name()] = string(text)
		}
	}
	return files
}

const racingAdders = "var n := 0\nprocess adder\nn := n + 1\nend adder\nfork adder\nfork adder\npause 1\nassert n = 2"

func TestTraceIsWrittenOnEveryEndingAndChangesNothingElse(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ ending, command, program string }{
		{"ended normally", "run", "put 1"},
		{"ended normally", "run --until 3", "loop\nput simutime\npause 1\nend loop"},
		{"exception", "run", "var a : array 1 .. 2 of int\nput 1\nput a (1)"},
		{"deadlock", "run", "monitor m\nexport p\nvar c : condition\nprocedure p\nwait c\nend p\nend m\nm.p"},
		{"data race", "run --race", racingAdders},
		{"stopped at a limit", "run --max-steps 100", "loop\nend loop"},
		{"stopped at a limit", "run --max-output 10", "loop\nput 123\nend loop"},
		{"data race", "explore --jobs 1", racingAdders},
		{"assertion failed", "explore --jobs 1 --no-race", racingAdders},
	} {
		t.Run(test.command+": "+test.ending, func(t *testing.T) {
			t.Parallel()
			f := newTraceFolder(t, map[string]string{"a.t": test.program, "a.json": "old"})
			plain := f.run(test.command + " a.t")
			assert.Equal(t, plain, f.run(test.command+" --trace a.json a.t"))
			assert.Equal(t, plain, f.run(test.command+" --trace a.HTML a.t"))
			files := f.files()
			assert.Len(t, files, 3)
			assert.Contains(t, files["a.json"], `"ending":"`+test.ending+`"`)
			assert.Contains(t, files["a.HTML"], `"title":"`+test.ending+`"`)

			logged := f.run(test.command + " --trace - a.t")
			assert.Equal(t, plain.Output, logged.Output)
			assert.Equal(t, plain.Ending, logged.Ending)
			assert.Regexp(t, `(?s)^# turing trace, format 1.*the run end`, logged.Report)
		})
	}
}

func TestBadTraceIsRefusedBeforeTheRun(t *testing.T) {
	t.Parallel()
	files := map[string]string{"a.t": "put 1", "program.html": "put 1"}
	f := newTraceFolder(t, files)
	require.NoError(t, os.Mkdir(filepath.Join(f.path, "folder.html"), 0o777))
	for arguments, complaint := range map[string]string{
		"--trace a.txt a.t":                   "ends in .html or .json",
		"--trace= a.t":                        "ends in .html or .json",
		"--trace a.t a.t":                     "is the program itself",
		"--trace ./program.html program.html": "is the program itself",
		"--trace missing/a.html a.t":          "cannot create missing/a.html",
		"--trace folder.html a.t":             "it is a folder",
	} {
		for _, command := range []string{"run ", "explore "} {
			got := f.run(command + arguments)
			assert.EqualValues(t, rejected, got.Ending, command+arguments)
			assert.Contains(t, got.Report, complaint)
			assert.Empty(t, got.Output)
		}
	}
	assert.Equal(t, files, f.files())
}

func TestTraceFileIsKeptWhenThereIsNoRunToShow(t *testing.T) {
	t.Parallel()
	files := map[string]string{
		"a.t": "put 1", "wrong.t": "put nothing", "old.html": "put 2", "includes.t": `include "old.html"`,
	}
	f := newTraceFolder(t, files)
	for command, ending := range map[string]status{
		"run --trace old.html wrong.t":                 rejected,
		"run --trace old.html --interrupt 2@1 a.t":     rejected,
		"run --trace old.html --schedule nonsense a.t": rejected,
		"explore --trace old.html a.t":                 success,
		"run --trace old.html includes.t":              failed,
	} {
		assert.EqualValues(t, ending, f.run(command).Ending, command)
		assert.Equal(t, files, f.files(), command)
	}
}

func TestFailedWriteLeavesTheOldTrace(t *testing.T) {
	t.Parallel()
	files, full := map[string]string{"a.html": "old"}, errors.New("the disk is full")
	f := newTraceFolder(t, files)
	assert.ErrorIs(t, replaceFile(filepath.Join(f.path, "a.html"), func(w io.Writer) error {
		_, err := io.WriteString(w, "half")
		return errors.Join(err, full)
	}), full)
	assert.Equal(t, files, f.files())
}
