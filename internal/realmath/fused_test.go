package realmath

import (
	"debug/elf"
	"debug/gosym"
	"encoding/binary"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These tests hold the rest of the module to this package's rules. The tools in cmd are exempt: what they compute
// with reals, such as a rate of progress, is no part of a program's result.

const moduleRoot = "../.."

func TestArm64BuildFusesNoProduct(t *testing.T) {
	if os.Getenv("CI") != "true" {
		t.Skip("it builds the whole command for arm64, so it runs only with CI=true")
	}
	path := filepath.Join(t.TempDir(), "turing")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", path, "turing/cmd/turing")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	said, err := build.CombinedOutput()
	require.NoError(t, err, "%s", said)

	executable, err := elf.Open(path)
	require.NoError(t, err)
	defer func() { assert.NoError(t, executable.Close()) }()
	text := executable.Section(".text")
	code, err := text.Data()
	require.NoError(t, err)
	lines, err := executable.Section(".gopclntab").Data()
	require.NoError(t, err)
	table, err := gosym.NewTable(nil, gosym.NewLineTable(lines, text.Addr))
	require.NoError(t, err)

	elsewhere := 0
	for offset := 0; offset+4 <= len(code); offset += 4 {
		const fusedOpcode = 0x1F // the top byte of FMADD, FMSUB, FNMADD and FNMSUB, and of nothing else
		if binary.LittleEndian.Uint32(code[offset:])>>24 != fusedOpcode {
			continue
		}
		file, line, function := table.PCToLine(text.Addr + uint64(offset))
		if function != nil && computesResults(function.Name) {
			t.Errorf("%s:%d: %s fuses a product with a sum; wrap the product in float64(…)", file, line, function.Name)
		} else {
			elsewhere++
		}
	}
	assert.NotZero(t, elsewhere, "Go's runtime has fused instructions, so the scan should have found some")
}

func computesResults(function string) bool {
	return strings.HasPrefix(function, "turing/") && !strings.HasPrefix(function, "turing/cmd/")
}

func TestNoInexactFunctionOfGoIsUsed(t *testing.T) {
	inexact := regexp.MustCompile(`\bmath\.(A?(?i:sin|cos|tan)\w*|Exp\w*|Log\w*|Pow|Hypot|Cbrt|Erf\w*|Gamma)\b`)
	files := 0
	err := fs.WalkDir(os.DirFS(moduleRoot), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case path == "cmd" || path == "bench" || entry.Name() == "node_modules" || entry.Name() == ".git":
			return fs.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		files++
		text, err := os.ReadFile(filepath.Join(moduleRoot, path))
		for line := range strings.Lines(string(text)) {
			code, _, _ := strings.Cut(line, "//")
			if strings.Contains(code, "math.") {
				assert.Empty(t, inexact.FindString(code), "%s should use realmath", path)
			}
		}
		return err
	})
	require.NoError(t, err)
	assert.NotZero(t, files)
}
