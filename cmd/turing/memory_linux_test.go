package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestControlGroupLimit(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"none": {nil, unlimited},
		"no limit": {
			map[string]string{"/proc/self/cgroup": "0::/\n", "/sys/fs/cgroup/memory.max": "max\n"}, unlimited,
		},
		"a container": {map[string]string{"/proc/self/cgroup": "0::/\n", "/sys/fs/cgroup/memory.max": "500\n"}, 500},
		"a parent's": {map[string]string{
			"/proc/self/cgroup":                   "0::/class/ann\n",
			"/sys/fs/cgroup/class/memory.max":     "300\n",
			"/sys/fs/cgroup/class/ann/memory.max": "400\n",
		}, 300},
		"version 1, shown as the root": {map[string]string{
			"/proc/self/cgroup":                           "5:cpu:/other\n4:memory:/docker/1f\n0::/\n",
			"/sys/fs/cgroup/memory/memory.limit_in_bytes": "200\n",
		}, 200},
	} {
		assert.Equal(t, c.want, controlGroupLimit(func(path string) string { return c.files[path] }), name)
	}
}

func TestReadSystemFile(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), "cgroup"), strings.Repeat("0::/class/ann\n", 100)
	assert.Empty(t, readSystemFile(path))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	assert.Equal(t, text, readSystemFile(path))
}

func TestRunsShareTheRoom(t *testing.T) {
	const small = room(600 << 20)
	assert.Equal(t, 1, small.jobs(0, usualTestMemory))
	assert.Equal(t, 4, small.jobs(4, usualTestMemory))
	assert.EqualValues(t, 150<<20, small.limit(0, usualTestMemory, 4))
	assert.EqualValues(t, 1<<30, small.limit(1<<30, usualTestMemory, 4))
	assert.EqualValues(t, usualMemory, room(unlimited).limit(0, usualMemory, 64))
}

func TestDefaultMemoryLimitFitsUlimit(t *testing.T) {
	t.Parallel()
	if underRace() {
		t.Skip("Go's race detector cannot start under such a limit")
	}
	files := map[string]string{
		"heap.t":    "var p : ^string loop new p end loop",
		"array.t":   "var a : flexible array 1 .. 1 of real loop new a, 2 * upper (a) end loop",
		"forks.t":   "process idler pause 1 end idler loop fork idler end loop",
		"recurse.t": "procedure down var a : array 1 .. 100 of int down end down down",
	}
	limits := []string{"-d 300000"}
	if builtWith("CGO_ENABLED", "0") { // as releases are; the C library would reserve addresses for each thread
		limits = append(limits, "-v 1600000")
	}
	for _, limit := range limits {
		for name := range files {
			c := startChild(t, files, "sh", "-c", "ulimit "+limit+" && exec turing "+name)
			_, ending := c.finish()
			assert.Equal(t, failed, ending, "%s under ulimit %s", name, limit)
			assert.Regexp(t, `\A\S+ runtime error: out of memory`, fmt.Sprintf("%.200s", c.stderr.String()))
		}
	}
}
