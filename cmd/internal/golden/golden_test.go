package golden

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// folder is the files of a folder, by name.
type folder map[string]string

// enter makes the folder, and works in it.
func (f folder) enter(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range f {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
}

func contents(t *testing.T) folder {
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	found := folder{}
	for _, entry := range entries {
		data, err := os.ReadFile(entry.Name())
		require.NoError(t, err)
		found[entry.Name()] = string(data)
	}
	return found
}

func testAll(t *testing.T, options Options) []Result {
	cases, err := Find(t.Context(), []string{"."}, "", Options{})
	require.NoError(t, err)
	return slices.Collect(Run(t.Context(), cases, options))
}

const (
	endless  = "put 1\nloop\nend loop\n"
	dividing = "var zero := 0\nput 1\nput 1 div zero % overflow\n"
	stuck    = "monitor m\nvar c : condition\nwait c\nend m\n"
	racing   = "process p (n : int)\nfor : 1 .. 5\nput n ..\nend for\nend p\nfork p (1)\nfork p (2)\n"
)

func TestVerdicts(t *testing.T) {
	for name, test := range map[string]struct {
		files   folder
		verdict Verdict
		reason  string
	}{
		"input": {
			folder{"a.t": "var n : int\nget n\nput n * 2", "a.in": "21", "a.out": "42\n"}, Passed, "",
		},
		"wrong output": {
			folder{"a.t": "put 1", "a.out": "2\n"}, Failed, "the output differs from a.out at line 1, column 1",
		},
		"CRLF":         {folder{"a.t": "put 1\nput 2", "a.out": "1\r\n2\r\n"}, Passed, ""},
		"marked UTF-8": {folder{"a.t": `put "é"`, "a.out": "\xEF\xBB\xBFé\r\n"}, Passed, ""},
		"UTF-16":       {folder{"a.t": `put "é"`, "a.out": "\xFF\xFE\xE9\x00\r\x00\n\x00"}, Passed, ""},
		"Windows-1252": {folder{"a.t": `put "é"`, "a.out": "\xE9\r\n\x1A"}, Passed, ""},
		"capitals":     {folder{"A.T": "put 1", "A.OUT": "1\n"}, Passed, ""},
		"own return":   {folder{"a.t": `put "a\rb"`, "a.out": "a\rb\r\n"}, Passed, ""},
		"stray return": {
			folder{"a.t": `put "a\rb"`, "a.out": "a\nb\n"}, Failed, "the output differs from a.out at line 1, column 2",
		},
		"stray return at end": {
			folder{"a.t": `put "a\r" ..`, "a.out": "a\r\n"}, Failed,
			"the output differs from a.out at line 1, column 2, only in the line end",
		},
		"nothing expected": {folder{"a.t": "put 1"}, Skipped, "there is no a.out"},
		"only input":       {folder{"a.t": "put 1", "a.in": ""}, Failed, "there is a.in but no a.out"},
		"folder for a file": {
			folder{"a.t": "put 1", "a.out/x": ""}, Failed, `cannot read "a.out": it is not an ordinary file`,
		},
		"rejected":           {folder{"a.t": "put x", "a.out": ""}, Failed, "it was rejected"},
		"fails after output": {folder{"a.t": dividing, "a.out": "1\n"}, Failed, "it had a run-time error"},
		"deadlock":           {folder{"a.t": stuck, "a.out": ""}, Failed, "it deadlocked"},
		"endless":            {folder{"a.t": endless, "a.out": "1\n"}, Failed, "it reached a limit"},
		"meant to fail": {
			folder{"a.t": dividing, "a.out": "1\n", "a.err": "Division by zero\r\n\r\na.t:3:\r\n"}, Passed, "",
		},
		"meant to be refused": {folder{"a.t": "put x", "a.err": ""}, Passed, ""},
		"meant to deadlock":   {folder{"a.t": stuck, "a.err": "deadlock"}, Passed, ""},
		"does not fail": {
			folder{"a.t": "put 1", "a.err": ""}, Failed, "it ended normally, but a.err says that it should fail",
		},
		"a limit is no error": {folder{"a.t": endless, "a.err": ""}, Failed, "it reached a limit"},
		"fails otherwise": {
			folder{"a.t": dividing, "a.err": "overflow"}, Failed,
			`it had a run-time error, but without the words "overflow" from a.err`,
		},
		"fails with wrong output": {
			folder{"a.t": dividing, "a.out": "2\n", "a.err": ""}, Failed,
			"the output differs from a.out at line 1, column 1",
		},
		"virtual clock": {folder{"a.t": "delay (3600000)\nput Time.Elapsed >= 3600000", "a.out": "true\n"}, Passed, ""},
	} {
		t.Run(name, func(t *testing.T) {
			test.files.enter(t)
			results := testAll(t, Options{MaxSteps: 10_000})
			require.Len(t, results, 1)
			assert.Equal(t, test.verdict, results[0].Verdict)
			assert.Equal(t, test.reason, results[0].Reason)
		})
	}
}

func TestEachRunHasItsOwnFiles(t *testing.T) {
	const appender = `var f, n : int
open : f, "data.txt", get
get : f, n
close : f
open : f, "data.txt", put
put : f, n + 1
close : f
open : f, "data.txt", get
get : f, n
put n
File.Delete ("a.out")
Dir.Create ("made")
`
	files := folder{"data.txt": "6\n", "a.t": appender, "a.out": "7\n", "b.t": appender, "b.out": "7\n"}
	files.enter(t)
	assert.Equal(t, []Result{{Program: "a.t"}, {Program: "b.t"}}, testAll(t, Options{Jobs: 2, Seeds: 2}))
	assert.Equal(t, files, contents(t))
}

func TestUpdateLosesNothing(t *testing.T) {
	files := folder{
		"new.t": "put 1", "stale.t": "put 2", "stale.out": "old\n", "windows.t": "put 3", "windows.out": "3\r\n",
		"rejected.t": "put x", "rejected.out": "good\n", "endless.t": endless, "endless.out": "good\n",
		"dividing.t": dividing, "dividing.out": "good\n", "stuck.t": stuck, "racing.t": racing, "racing.out": "good\n",
		"meant.t": dividing, "meant.err": "zero", "refused.t": "put x", "refused.err": "", "refused.out": "good\n",
		"part.t": "put 4", "whole.t": `include "part.t"`, "u.t": "unit\nmodule U\nend U",
	}
	files.enter(t)
	var tally Tally
	for _, result := range testAll(t, Options{Update: true, Seeds: 5, MaxSteps: 10_000}) {
		tally[result.Verdict]++
	}
	assert.Equal(t, "4 updated\n2 skipped\n6 passed, 5 failed\n", tally.String())
	files["new.out"], files["stale.out"], files["meant.out"], files["whole.out"] = "1\n", "2\n", "1\n", "4\n"
	assert.Equal(t, files, contents(t))
}

func TestSeedsChangeOnlyTheSchedule(t *testing.T) {
	folder{
		"dice.t":   "randomize\nput Rand.Int (1, 1000000), Time.Date",
		"racing.t": racing, "racing.out": "1111122222",
	}.enter(t)
	results := testAll(t, Options{Update: true})
	assert.Equal(t, []Verdict{Updated, Passed}, []Verdict{results[0].Verdict, results[1].Verdict})
	results = testAll(t, Options{Seeds: 20})
	assert.Equal(t, Result{Program: "dice.t"}, results[0])
	assert.Regexp(t, `^under seed \d+, the output differs from racing.out`, results[1].Reason)
	assert.Contains(t, contents(t)["dice.out"], " 1 Jan 00")
}

func TestFind(t *testing.T) {
	folder{
		"b/z.t": "", "b/a.t": `include "..\\b\\PART.t"`, "b/part.t": "", "b/unit.t": "% A unit.\nunit module M end M",
		"b/M.tu":  "",
		"b/._a.t": "", "b/.git/x.t": "", "a.t": `include "a.t"`, "empty/notes.txt": "",
	}.enter(t)
	cases, err := Find(t.Context(), []string{"b", "a.t", "."}, "empty", Options{})
	require.NoError(t, err)
	var found []string
	for _, c := range cases {
		found = append(found, filepath.ToSlash(fmt.Sprint(c.Program, " ", c.Stem, " ", c.Skip)))
	}
	assert.Equal(t, []string{
		"b/a.t empty/a ", "b/part.t empty/part it is included by b/a.t", "b/unit.t empty/unit it is a unit",
		"b/z.t empty/z ", "a.t empty/a ",
	}, found)

	for path, complaint := range map[string]string{
		"absent": "there is no file", "empty": "holds no program", "b/M.tu": "neither a folder",
	} {
		_, err := Find(t.Context(), []string{"a.t", path}, "", Options{})
		assert.ErrorContains(t, err, complaint)
	}
	_, err = Find(t.Context(), []string{"."}, "a.t", Options{})
	assert.EqualError(t, err, `there is no folder "a.t"`)
}

// scripted is a case that calls a function in place of a program.
func scripted(name string, run func(context.Context)) Case {
	return Case{Program: name, Stem: name, Judge: func(Outcome) string { return "" },
		Execute: func(ctx context.Context, _ io.Reader) Outcome {
			run(ctx)
			return Outcome{}
		}}
}

func TestResultsComeInOrder(t *testing.T) {
	last := make(chan struct{})
	cases := []Case{
		scripted("slow", func(context.Context) { <-last }),
		scripted("crashing", func(context.Context) { panic("oh") }),
		scripted("last", func(context.Context) { close(last) }),
	}
	results := slices.Collect(Run(t.Context(), cases, Options{Jobs: 2}))
	assert.Contains(t, results[1].Reason, "internal error")
	assert.Equal(t, []Result{{Program: "slow"}, {"crashing", Failed, results[1].Reason, "", nil}, {Program: "last"}},
		results)
}

func TestInterruptionFailsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cases := []Case{
		scripted("done", func(context.Context) {}),
		scripted("running", func(context.Context) { cancel() }),
		scripted("waiting", func(context.Context) { t.Error("it ran") }),
	}
	assert.Equal(t, []Result{
		{Program: "done"}, {Program: "running", Verdict: Unfinished}, {Program: "waiting", Verdict: Unfinished},
	},
		slices.Collect(Run(ctx, cases, Options{})))
}

func TestStoppingEarlyEndsTheRuns(t *testing.T) {
	started, ended := make(chan struct{}), false
	cases := []Case{scripted("done", func(context.Context) { <-started }),
		scripted("endless", func(ctx context.Context) {
			close(started)
			<-ctx.Done()
			ended = true
		})}
	for range Run(t.Context(), cases, Options{Jobs: 2, Timeout: time.Hour}) {
		break
	}
	assert.True(t, ended)
}

func TestAnUnreadableFolderFailsAndTheRestAreTested(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("it relies on Linux's limit on paths")
	}
	// A path that is too long cannot be read even by the superuser.
	folder := t.TempDir()
	root, err := os.OpenRoot(folder)
	require.NoError(t, err)
	require.NoError(t, root.MkdirAll(strings.Repeat(strings.Repeat("a", 200)+"/", 25), 0o777))
	require.NoError(t, errors.Join(root.WriteFile("z.t", []byte("put 1"), 0o666),
		root.WriteFile("z.out", []byte("1\n"), 0o666), root.Close()))
	cases, err := Find(t.Context(), []string{folder}, "", Options{})
	require.NoError(t, err)
	results := slices.Collect(Run(t.Context(), cases, Options{}))
	require.Len(t, results, 2)
	assert.Equal(t, []Verdict{Failed, Passed}, []Verdict{results[0].Verdict, results[1].Verdict})
	assert.Contains(t, results[0].Reason, "the folder cannot be read")
}
