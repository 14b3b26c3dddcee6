package browsertest

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestNeovim uses the settings that we ship. The script says what it does.
func TestNeovim(t *testing.T) {
	editor := need(t, "nvim")
	binary, err := builtCommand()
	require.NoError(t, err)
	project, err := filepath.Abs(root)
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "turing"), readFile(t, binary), 0o777))
	for name, text := range map[string]string{
		"main.t": "include \"part.ti\"\nif total>0 then\nput \"😀\",totl\nend if\n", "part.ti": "var total := 1\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*longestWait)
	defer cancel()
	command := exec.CommandContext(ctx, editor, "--headless", "-n", "-i", "NONE", "-u",
		project+"/editors/neovim/turing.lua",
		"main.t", "-c", "luafile "+project+"/cmd/internal/browsertest/testdata/neovim.lua", "-c", "cquit")
	command.Dir = folder
	command.Env = append(os.Environ(), "PATH="+folder+string(os.PathListSeparator)+os.Getenv("PATH"),
		"XDG_CACHE_HOME="+folder, "XDG_STATE_HOME="+folder, "XDG_CONFIG_HOME="+folder)
	output, err := command.CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, "include \"part.ti\"\nif sum > 0 then\n    put \"😀\", sum\nend if\n",
		string(readFile(t, folder+"/main.t")))
	assert.Equal(t, "var sum := 1\n", string(readFile(t, folder+"/part.ti")))
}
