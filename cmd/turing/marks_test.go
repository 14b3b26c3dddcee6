package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/golden"
	"turing/internal/charset"
	"turing/internal/host/terminal"
)

// marks are the comments in which one of the project's own programs says how to
// run it and what to expect. They are described in docs/contributing/tests.md.
type marks struct {
	program        string
	args           []string
	ending         golden.Ending
	errors         map[int]string // by line, words of the message
	stdout, stderr []*regexp.Regexp
	tolerance      *tolerance // for its picture; nil for none
	expect         bool       // they say more than how to run it
}

var (
	errorMark = regexp.MustCompile(`%\s*(ERROR|FAILS)\b(?:\s+"([^"]*)")?`)
	directive = regexp.MustCompile(`^%\s*(args|exit|stdout|stderr|picture):\s*(.*?)\s*$`)
)

func readMarks(t *testing.T, program string) marks {
	data, err := os.ReadFile(program)
	require.NoError(t, err)
	return parseMarks(t, filepath.Base(program), charset.Decode(data))
}

func parseMarks(t *testing.T, program, text string) marks {
	m := marks{program: program, errors: map[int]string{}}
	for i, line := range strings.Split(text, "\n") {
		if mark := errorMark.FindStringSubmatch(line); mark != nil {
			if m.errors[i+1] = mark[2]; m.ending == golden.Completed {
				m.ending = map[string]golden.Ending{"ERROR": golden.Rejected, "FAILS": golden.Faulted}[mark[1]]
			}
			m.expect = true
		}
		if found := directive.FindStringSubmatch(line); found != nil {
			m.obey(t, found[1], found[2])
		}
	}
	return m
}

func (m *marks) obey(t *testing.T, key, value string) {
	switch key {
	case "args":
		m.args = strings.Fields(value)
		return
	case "picture":
		m.tolerance = tolerances()[value]
		return
	case "exit":
		status, err := strconv.Atoi(value)
		require.NoError(t, err)
		m.ending = golden.Ending(status)
	case "stdout":
		m.stdout = append(m.stdout, regexp.MustCompile("(?i)"+value))
	case "stderr":
		m.stderr = append(m.stderr, regexp.MustCompile("(?i)"+value))
	}
	m.expect = true
}

// judge says how a run falls short of the marks.
func (m marks) judge(outcome golden.Outcome) string {
	if outcome.Ending != m.ending {
		return fmt.Sprintf("exit %d, want %d\n%s", outcome.Ending, m.ending, outcome.Output)
	}
	heads := regexp.MustCompile(`(?m)^(?:\S.*[/\\])?` + regexp.QuoteMeta(m.program) +
		`:(\d+):\d+: (?:runtime )?error: (.*)`)
	said := map[int]string{}
	for _, head := range heads.FindAllStringSubmatch(outcome.Report, -1) {
		line, _ := strconv.Atoi(head[1])
		if _, marked := m.errors[line]; !marked && len(m.errors) > 0 {
			return fmt.Sprintf("the error on line %d is not marked", line)
		}
		said[line] += strings.ToLower(head[2]) + "\n"
	}
	for line, words := range m.errors {
		if said[line] == "" || !strings.Contains(said[line], strings.ToLower(words)) {
			return fmt.Sprintf("no error on line %d says %q", line, words)
		}
	}
	for _, pattern := range m.stdout {
		if !pattern.MatchString(outcome.Output) {
			return fmt.Sprintf("stdout lacks /%s/ in\n%s", pattern, outcome.Output)
		}
	}
	for _, pattern := range m.stderr {
		if !pattern.MatchString(outcome.Report) {
			return fmt.Sprintf("stderr lacks /%s/", pattern)
		}
	}
	return ""
}

// apply makes a case obey its marks. One that gives arguments, or looks at the
// standard error, runs through the real command line in a copy of its folder.
func (m marks) apply(t *testing.T, c *golden.Case) {
	if m.expect {
		c.Judge = m.judge
	}
	if m.tolerance != nil {
		c.Alike = m.tolerance.allows
	}
	if m.args == nil && m.stderr == nil {
		return
	}
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(filepath.Dir(c.Program))))
	c.Execute = func(ctx context.Context, input io.Reader) golden.Outcome {
		typed, err := io.ReadAll(input)
		require.NoError(t, err)
		run := func(args ...string) golden.Outcome { return runIn(ctx, t, folder, string(typed), args) }
		outcome := run(append(slices.Clone(m.args), m.program)...)
		if slices.Index(m.args, "explore") == 0 && outcome.Ending == golden.Faulted {
			checkReplay(t, outcome.Output, run)
		}
		return outcome
	}
}

func runIn(ctx context.Context, t *testing.T, folder, input string, args []string) golden.Outcome {
	if runtime.GOOS == "js" {
		return runInThisProcess(t, folder, input, args)
	}
	var stdout, stderr strings.Builder
	command := turingCommand(ctx, args...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = folder, strings.NewReader(input), &stdout, &stderr
	err := command.Run()
	require.NotNil(t, command.ProcessState, "turing did not start: %v", err)
	assert.NotRegexp(t, `(?m)^goroutine \d+ |internal error`, stderr.String())
	return golden.Outcome{
		Ending: golden.Ending(command.ProcessState.ExitCode()), Output: stdout.String(), Report: stderr.String(),
	}
}

// runInThisProcess is for WebAssembly, which can start no other.
func runInThisProcess(t *testing.T, folder, input string, args []string) golden.Outcome {
	home, err := os.Getwd()
	require.NoError(t, err)
	// t.Chdir refuses a test whose parent is parallel.
	enter := func(path string) { require.NoError(t, os.Chdir(path)) } //nolint:usetesting // as above
	enter(folder)
	defer enter(home)

	streams, paths := []**os.File{&os.Stdin, &os.Stdout, &os.Stderr}, make([]string, 3)
	for i, stream := range streams {
		paths[i] = filepath.Join(t.TempDir(), "stream")
		require.NoError(t, os.WriteFile(paths[i], []byte([]string{input, "", ""}[i]), 0o666))
		file, err := os.OpenFile(paths[i], os.O_RDWR, 0)
		require.NoError(t, err)
		defer func(usual *os.File) {
			*stream = usual
			assert.NoError(t, file.Close())
		}(*stream)
		*stream = file
	}
	standardOutput = terminal.NewJob(os.Stdout)
	ending := golden.Ending(dispatch(args))
	read := func(path string) string {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(data)
	}
	return golden.Outcome{Ending: ending, Output: read(paths[1]), Report: read(paths[2])}
}

// checkReplay demands that the command in explore's report ends in the fault that the report tells.
func checkReplay(t *testing.T, report string, run func(args ...string) golden.Outcome) {
	command := regexp.MustCompile(`(?m)^replay: turing (.*)$`).FindStringSubmatch(report)
	require.NotNil(t, command, "no replay command in\n%s", report)
	fault := regexp.MustCompile(`(?m)^.*runtime error: .*$`).FindString(report)
	require.NotEmpty(t, fault, "no diagnostic in\n%s", report)
	ending := golden.Faulted
	if strings.HasSuffix(report, "result: deadlock\n") {
		ending = golden.Deadlocked
	}
	replay := run(strings.Fields(command[1])...)
	assert.Equal(t, ending, replay.Ending, "the ending of the replay")
	assert.Contains(t, replay.Report, fault, "the fault in the replay")
}

func TestMarksCanFail(t *testing.T) {
	const rejection = "dir/a.t:1:5: error: `x` is Unknown\n"
	for _, test := range []struct {
		text      string
		outcome   golden.Outcome
		complaint string
	}{
		{`put x % ERROR "unknown"`, golden.Outcome{Ending: golden.Rejected, Report: rejection}, ""},
		{`put x % ERROR "other"`, golden.Outcome{Ending: golden.Rejected, Report: rejection}, "no error on line 1"},
		{"put x\nput y % ERROR", golden.Outcome{Ending: golden.Rejected, Report: rejection}, "line 1 is not marked"},
		{"put x % ERROR", golden.Outcome{Ending: golden.Rejected, Report: "a.t:1:5: warning: x\n"},
			"no error on line 1"},
		{"put x % FAILS", golden.Outcome{Ending: golden.Rejected, Report: rejection}, "exit 2, want 1"},
		{"% exit: 3", golden.Outcome{}, "exit 0, want 3"},
		{"% stdout: b+", golden.Outcome{Output: "a", Report: "b"}, "stdout lacks"},
		{"% stderr: b+", golden.Outcome{Output: "b", Report: "a"}, "stderr lacks"},
	} {
		complaint := parseMarks(t, "a.t", test.text).judge(test.outcome)
		assert.Contains(t, complaint, test.complaint, test.text)
		assert.Equal(t, test.complaint == "", complaint == "", test.text)
	}
}
