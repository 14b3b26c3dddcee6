package layout

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The test follows the page as a reader would, but takes modules only from the cache.
func TestTheEmbeddingPageWorksFromANewModule(t *testing.T) {
	needGo(t)
	data, err := os.ReadFile(filepath.Join(root, "docs", "embedding.md"))
	require.NoError(t, err)
	block := func(language string) string {
		parts := strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "```"+language+"\n")
		require.Len(t, parts, 2, "the page must have one block of %s", language)
		text, _, _ := strings.Cut(parts[1], "```")
		return text
	}
	checkout, err := filepath.Abs(root)
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "main.go"), []byte(block("go")), 0o666))

	var output []byte
	for line := range strings.Lines(block("sh")) {
		words := strings.Fields(line)
		for i := range words {
			words[i] = strings.Replace(words[i], "../turing", checkout, 1)
		}
		var messages strings.Builder
		command := exec.CommandContext(t.Context(), words[0], words[1:]...)
		command.Dir, command.Stderr = folder, &messages
		command.Env = append(command.Environ(), "GOPROXY=off", "GOSUMDB=off", "GOWORK=off", "GOOS=", "GOARCH=")
		output, err = command.Output()
		require.NoError(t, err, "%s%s", line, &messages)
	}
	assert.Equal(t, block("text"), string(output))
}

func needGo(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("there is no go command")
	}
}
