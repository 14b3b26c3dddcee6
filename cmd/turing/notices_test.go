package main

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestNotices holds notices.txt to the licence files of Go and of every module that is linked on any system.
func TestNotices(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("there is no go command")
	}
	folders := map[string]string{}
	for _, system := range []string{"linux", "darwin", "windows"} {
		list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f",
			"{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", ".")
		list.Env, list.Stderr = append(list.Environ(), "GOOS="+system, "GOARCH="+runtime.GOARCH), os.Stderr
		output, err := list.Output()
		require.NoError(t, err)
		for line := range strings.Lines(string(output)) {
			if module, folder, found := strings.Cut(strings.TrimSpace(line), " "); found {
				folders[module] = folder
			}
		}
	}
	// Go's own licence is that of its modules. A packaged Go may keep its copy elsewhere.
	folders["Go and its standard library"] = folders["golang.org/x/text"]

	var order []string
	users := map[string][]string{} // by the text of a licence
	for _, module := range slices.Sorted(maps.Keys(folders)) {
		text := licencesIn(t, folders[module])
		if users[text] = append(users[text], module); len(users[text]) == 1 {
			order = append(order, text)
		}
	}
	var wanted strings.Builder
	wanted.WriteString("This program includes the following, under these terms.\n")
	for _, text := range order {
		fmt.Fprintf(&wanted, "\n%s\n%s\n%[1]s\n%[3]s", strings.Repeat("=", 79), strings.Join(users[text], "\n"), text)
	}
	if *update {
		require.NoError(t, os.WriteFile("notices.txt", []byte(wanted.String()), 0o666))
		return
	}
	assert.Equal(t, wanted.String(), notices, "go test ./cmd/turing -run Notices -update")
	assert.Contains(t, notices, "SIL OPEN FONT LICENSE")
}

func licencesIn(t *testing.T, folder string) (texts string) {
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	for _, entry := range entries {
		if regexp.MustCompile(`(?i)^(licen[sc]e|copying|notice)`).MatchString(entry.Name()) {
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			require.NoError(t, err)
			texts += "\n" + strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")) + "\n"
		}
	}
	require.NotEmpty(t, texts, "%s has no licence", folder)
	return texts
}
