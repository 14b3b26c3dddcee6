package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// testTranscripts runs the command that opens each console block of a page, and compares the rest with what that
// prints. A command can name the page's snippets and the examples. It returns the commands.
func testTranscripts(t *testing.T, page string) (commands string) {
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	folder, updated := t.TempDir(), string(text)
	require.NoError(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(root, "examples"))))
	for _, b := range blocksOf(string(text)) {
		if name := snippetName(b); name != "" {
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(b.text), 0o666))
		}
		if b.language != "console" {
			continue
		}
		line, shown, _ := strings.Cut(b.text, "\n")
		args, isOurs := strings.CutPrefix(line, "$ turing ")
		require.True(t, isOurs, "line %d", b.line)
		command := exec.Command("turing", strings.Fields(args)...)
		command.Dir = folder
		output, _ := command.CombinedOutput() // a fault is exit status 1
		printed := filepath.ToSlash(string(output))
		commands += line + "\n"
		if updated = strings.Replace(updated, b.text+"```", line+"\n"+printed+"```", 1); !*update {
			assert.Equal(t, shown, printed, "line %d", b.line)
		}
	}
	if *update {
		require.NoError(t, os.WriteFile(page, []byte(updated), 0o666))
	}
	return commands
}

// snippetName is the file name that the first line of a Turing block gives, or "".
func snippetName(b block) string {
	named := regexp.MustCompile(`^% *([\w-]+\.(?:t|tu|ti|inc)) *\n`).FindStringSubmatch(b.text)
	if named == nil || b.language != "turing" {
		return ""
	}
	return named[1]
}
