//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// child is a running command whose output is read as it comes.
type child struct {
	*exec.Cmd
	t      *testing.T
	pipe   io.Closer
	stdout *bufio.Reader
	stderr strings.Builder
}

// startChild runs a command in a new folder that holds some files.
func startChild(t *testing.T, files map[string]string, name string, args ...string) *child {
	ctx, cancel := context.WithTimeout(t.Context(), longestWait)
	t.Cleanup(cancel)
	c := &child{Cmd: exec.CommandContext(ctx, name, args...), t: t}
	c.Dir, c.Stderr = t.TempDir(), &c.stderr
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(c.Dir, name), []byte(text), 0o666))
	}
	pipe, err := c.StdoutPipe()
	require.NoError(t, err)
	c.pipe, c.stdout = pipe, bufio.NewReader(pipe)
	require.NoError(t, c.Start())
	return c
}

func (c *child) expectLine(want string) {
	line, err := c.stdout.ReadString('\n')
	require.NoError(c.t, err)
	require.Equal(c.t, want+"\n", line)
}

// finish gives the rest of the output, and the exit status.
func (c *child) finish() (string, status) {
	rest, _ := io.ReadAll(c.stdout) // the test may have closed the pipe
	if err := c.Wait(); err != nil {
		require.IsType(c.t, &exec.ExitError{}, err)
	}
	return string(rest), shellStatus(c.ProcessState)
}

// shellStatus is what a shell would give as $?.
func shellStatus(state *os.ProcessState) status {
	if wait := state.Sys().(syscall.WaitStatus); wait.Signaled() {
		return 128 + status(wait.Signal())
	}
	return status(state.ExitCode())
}

func (c *child) file(name string) string {
	data, err := os.ReadFile(filepath.Join(c.Dir, name))
	require.NoError(c.t, err)
	return string(data)
}

func TestSignalRunsInterruptProcedure(t *testing.T) {
	t.Parallel()
	c := startChild(t, map[string]string{"bell.t": `
monitor bell : 1
    export await
    var rung : deferred condition
    procedure ring : 2
        put "ring"
        signal rung
    end ring
    procedure await (n : int)
        put "waiting ", n
        wait rung
    end await
end bell
bell.await (1)
bell.await (2)
put "done"`}, "turing", "run", "--interrupt", "2@SIGUSR1", "bell.t")
	for _, n := range []string{"1", "2"} {
		c.expectLine("waiting " + n)
		require.NoError(t, c.Process.Signal(syscall.SIGUSR1))
		c.expectLine("ring")
	}
	rest, ending := c.finish()
	assert.Equal(t, "done\n", rest)
	assert.Equal(t, success, ending)
}

// logging begins a program that leaves a file open.
const logging = `
var log : int
open : log, "log.txt", put
put : log, "kept"
`

func TestSignalsEndARunAndFlushItsFiles(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		for name, activity := range map[string]string{
			"computing": "loop\nput \"ready\"\nend loop",
			"sleeping":  "put \"ready\"\ndelay (1000000000)",
		} {
			t.Run(signal.String()+" while "+name, func(t *testing.T) {
				t.Parallel()
				c := startChild(t, map[string]string{"a.t": logging + activity}, "turing", "a.t")
				c.expectLine("ready")
				require.NoError(t, c.Process.Signal(signal))
				_, ending := c.finish()
				assert.Equal(t, 128+status(signal), ending)
				assert.Equal(t, signal == syscall.SIGQUIT, c.ProcessState.Exited(), "it should die of the signal")
				assert.NotContains(t, c.stderr.String(), "goroutine")
				assert.Contains(t, c.stderr.String(), "interrupted")
				assert.Equal(t, "kept\n", c.file("log.txt"))
			})
		}
	}
}

func TestAnIgnoredSignalStaysIgnored(t *testing.T) {
	t.Parallel()
	program := "put \"ready\" delay (300) put \"done\""
	for _, command := range []string{"a.t", "repl a.t"} {
		c := startChild(t, map[string]string{"a.t": program}, "nohup", strings.Fields("turing "+command)...)
		c.expectLine("ready")
		require.NoError(t, c.Process.Signal(syscall.SIGHUP))
		rest, ending := c.finish()
		assert.Equal(t, "done\n", rest)
		assert.Equal(t, success, ending)
	}
}

func TestArgumentsNeedNotBeUTF8(t *testing.T) {
	t.Parallel()
	files := map[string]string{"a.t": "put length (fetcharg (1)), \" \", ord (fetcharg (1) (*))"}
	for _, args := range [][]string{{"a.t", "caf\xe9"}, {"run", "--seed", "1", "a.t", "caf\xe9"}} {
		output, _ := startChild(t, files, "turing", args...).finish()
		assert.Equal(t, "4 233\n", output)
	}
}

func TestClosedPipeEndsARunQuietly(t *testing.T) {
	t.Parallel()
	c := startChild(t, map[string]string{"a.t": logging + "loop\nput \"ready\"\nend loop"}, "turing", "a.t")
	c.expectLine("ready")
	require.NoError(t, c.pipe.Close())
	_, ending := c.finish()
	assert.Equal(t, success, ending)
	assert.Empty(t, c.stderr.String())
	assert.Equal(t, "kept\n", c.file("log.txt"))
}

func TestInterruptedTestsAreCountedAndNotUpdated(t *testing.T) {
	t.Parallel()
	files := map[string]string{"a.t": "put 1", "b.t": "put 2\nloop\nend loop", "b.out": "good\n", "c.t": "put 3"}
	c := startChild(t, files, "turing", "test", "--update", "--jobs", "1", "--timeout", "1h", ".")
	c.expectLine("ok   a.t: wrote a.out")
	require.NoError(t, c.Process.Signal(os.Interrupt))
	rest, ending := c.finish()
	assert.Equal(t, "1 updated\n2 not run, because of an interruption\n1 passed, 0 failed\n", rest)
	assert.Equal(t, interrupted, ending)
	assert.Equal(t, "good\n", c.file("b.out"))
	assert.NoFileExists(t, filepath.Join(c.Dir, "c.out"))
}

func TestTimeoutEndsAWaitForANamedPipe(t *testing.T) {
	t.Parallel()
	files := map[string]string{"a.t": `var f : int open : f, "pipe", get`}
	c := startChild(t, files, "sh", "-c", "mkfifo pipe; exec turing run --timeout 500ms a.t")
	_, ending := c.finish()
	assert.Equal(t, limited, ending)
	assert.Contains(t, c.stderr.String(), "a.t:1:13: runtime error: the program was stopped at its time limit")
}
