package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func openQuietly(t *testing.T, path string) *history {
	return openHistory(path, func(problem string) { t.Error(problem) })
}

func TestHistoryKeepsEntriesWhole(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "history")
	h := openQuietly(t, path)
	for _, entry := range []string{
		"put \"é\\n\"", "loop\n\texit\nend loop", "loop\n\texit\nend loop", " ", strings.Repeat("x", maxEntrySize+1),
	} {
		h.add(entry)
	}
	assert.Equal(t, []string{"put \"é\\n\"", "loop\n\texit\nend loop"}, openQuietly(t, path).entries)
}

func TestPromptsShareAHistory(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	var prompts sync.WaitGroup
	var all []string
	for prompt := range 4 {
		for i := range 50 {
			all = append(all, fmt.Sprint("put ", prompt, ", ", i))
		}
		own := all[len(all)-50:]
		prompts.Go(func() {
			h := openQuietly(t, path)
			for _, entry := range own {
				h.add(entry)
			}
		})
	}
	prompts.Wait()
	assert.ElementsMatch(t, all, openQuietly(t, path).entries)
}

func TestDamageCostsOnlyItsRecord(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	const damaged = historyHeader + "\"a\"\n\x00\xFFjunk\n\n\"\\x1b[2J\"\n\"b\"\n\"cut sh"
	require.NoError(t, os.WriteFile(path, []byte(damaged), 0o600))
	openQuietly(t, path).add("c")
	assert.Equal(t, []string{"a", "b", "c"}, openQuietly(t, path).entries)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.True(t, strings.HasPrefix(string(text), damaged))
}

func TestOnlyTheLatestEntriesAreRecalled(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	text := []byte(historyHeader)
	for i := range 200_000 {
		text = fmt.Appendf(text, "\"%d\"\n", i)
	}
	require.NoError(t, os.WriteFile(path, text, 0o600))
	entries := openQuietly(t, path).entries
	require.Len(t, entries, maxRecalled)
	assert.Equal(t, "199999", entries[maxRecalled-1])
}

func TestAFileThatIsNotOursIsLeftAlone(t *testing.T) {
	for _, c := range []struct{ name, content, below, problem string }{
		{"a later version", "turing history 12\n\"a\"\n", "", "another version"},
		{"something else", "my notes", "", "something else"},
		{"a file in the way", "my notes", "history", "will not be kept"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "file")
			require.NoError(t, os.WriteFile(path, []byte(c.content), 0o600))
			var problems []string
			h := openHistory(filepath.Join(path, c.below),
				func(problem string) { problems = append(problems, problem) })
			h.add("x")
			h.add("y")
			assert.Equal(t, []string{"x", "y"}, h.entries)
			require.Len(t, problems, 1)
			assert.Contains(t, problems[0], c.problem)
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, c.content, string(text))
		})
	}
}

func TestHistoryPath(t *testing.T) {
	state := t.TempDir()
	t.Setenv("XDG_STATE_HOME", state)
	t.Setenv("TURING_HISTORY", "")
	assert.Empty(t, HistoryPath())
	require.NoError(t, os.Unsetenv("TURING_HISTORY"))
	assert.Equal(t, filepath.Join(state, "turing", "history"), HistoryPath())
}
