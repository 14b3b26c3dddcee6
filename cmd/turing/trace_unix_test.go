//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTraceIsWrittenAfterCtrlC(t *testing.T) {
	t.Parallel()
	c := startChild(t, map[string]string{"a.t": "put \"ready\"\ndelay (1000000000)"}, "turing", "run", "--trace",
		"a.json", "a.t")
	c.expectLine("ready")
	require.NoError(t, c.Process.Signal(os.Interrupt))
	_, ending := c.finish()
	assert.Equal(t, interrupted, ending)
	assert.Contains(t, c.file("a.json"), `"ending":"interrupted"`)
}

func TestLogIsStreamedAndAClosedPipeEndsTheRun(t *testing.T) {
	t.Parallel()
	c := startChild(t, map[string]string{"a.t": "loop\npause 1\nend loop"}, "sh", "-c",
		"exec turing run --trace - a.t 2>&1")
	c.expectLine("# turing trace, format 1, of a.t")
	require.NoError(t, c.pipe.Close())
	_, ending := c.finish()
	assert.Equal(t, success, ending)
}

func TestTracedProgramStillHasItsScreen(t *testing.T) {
	t.Parallel()
	f := newTraceFolder(t, nil)
	r := runTextOnScreen(t, "locate (5, 7)\nput \"here \", 1", "--trace", filepath.Join(f.path, "a.json"))
	r.await("\x1B[5;7H")
	r.ends(0)
	assert.Contains(t, f.files()["a.json"], `"name":"here 1"`)
}

func TestTraceFollowsLinksAndKeepsPermissions(t *testing.T) {
	t.Parallel()
	f := newTraceFolder(t, map[string]string{"a.t": "put 1", "real.json": "old"})
	target := filepath.Join(f.path, "real.json")
	require.NoError(t, os.Chmod(target, 0o600))
	require.NoError(t, os.Symlink("real.json", filepath.Join(f.path, "link.json")))
	require.NoError(t, os.Symlink("a.t", filepath.Join(f.path, "program.json")))
	assert.EqualValues(t, rejected, f.run("run --trace program.json a.t").Ending)
	assert.EqualValues(t, success, f.run("run --trace link.json a.t").Ending)
	assert.Contains(t, f.files()["real.json"], "traceEvents")
	info, err := os.Stat(target)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode().Perm())
}

func TestTraceOnAFullDiskIsAnError(t *testing.T) {
	t.Parallel()
	// A limit on the size of files stands in for the full disk.
	c := startChild(t, map[string]string{"a.t": "put 1", "a.html": "old"}, "sh", "-c",
		"ulimit -f 8; exec turing run --trace a.html a.t")
	output, ending := c.finish()
	assert.Equal(t, "1\n", output)
	assert.Equal(t, failed, ending)
	assert.Contains(t, c.stderr.String(), "the trace could not be written to a.html: file too large")
	assert.Equal(t, map[string]string{"a.t": "put 1", "a.html": "old"}, traceFolder{t, c.Dir}.files())
}
