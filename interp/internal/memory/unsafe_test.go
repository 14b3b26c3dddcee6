package memory_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The files that may import unsafe, and why.
var unsafeFiles = map[string]string{
	"interp/internal/memory/memory.go":         "it loads and stores by address",
	"internal/host/terminal/device_windows.go": "it passes pointers to the console's system calls",
}

func TestNoOtherFileImportsUnsafe(t *testing.T) {
	module := os.DirFS("../../..")
	found := 0
	err := fs.WalkDir(module, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && path != "." && (entry.Name()[0] == '.' || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		text, err := fs.ReadFile(module, path)
		require.NoError(t, err)
		file, err := parser.ParseFile(token.NewFileSet(), path, text, parser.ImportsOnly)
		require.NoError(t, err)
		for _, spec := range file.Imports {
			if spec.Path.Value == `"unsafe"` {
				assert.Contains(t, unsafeFiles, path)
				found++
			}
		}
		return nil
	})
	require.NoError(t, err)
	assert.Positive(t, found)
}
