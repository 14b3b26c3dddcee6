package check_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turing/check"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// pages holds a program's files in one text: after each form feed comes a unit, named u1.tu, u2.tu and so on.
type pages []*source.File

func split(text string) pages {
	var files pages
	for i, page := range strings.Split(text, "\f") {
		files = append(files, source.NewFile("u"+string(rune('0'+i))+".tu", []byte(page)))
	}
	return files
}

func (p pages) Load(_ *source.File, name string) (*source.File, error) {
	for _, file := range p {
		if file.Name == name {
			return file, nil
		}
	}
	return nil, fs.ErrNotExist
}

// FuzzFile demands a verdict on any text, and a whole tree for any text that passes.
func FuzzFile(f *testing.F) {
	for _, pattern := range []string{"testdata/*.t", "testdata/strict/*.t"} {
		paths, err := filepath.Glob(pattern)
		require.NoError(f, err)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(f, err)
			f.Add(markPattern.ReplaceAllString(string(text), ""))
		}
	}
	f.Add("import u1\nu1.p\n\funit module u1 implement by u2 export p deferred proc p end u1\funit module u2 " +
		"implement u1 body p end p end u2")
	f.Fuzz(func(t *testing.T, text string) {
		files := split(text)
		program, diagnostics := check.File(files[0], check.Config{Loader: files, Strict: true, Names: &check.Names{}})
		require.Equal(t, source.HasErrors(diagnostics), program == nil)
		for _, d := range diagnostics {
			require.NotNil(t, d.Span.File, d.Message)
			require.NotContains(t, strings.ReplaceAll(d.Render(false), text, ""), "(MISSING)")
		}
		if program == nil {
			return
		}
		for _, r := range append(program.Routines, program.Main) {
			r.Walk(func(n ir.Node) bool {
				if e, ok := n.(ir.Expr); ok {
					require.NotEqual(t, types.Type(types.Invalid), e.Type(), "an error in %q was not reported",
						e.Span().Text())
				}
				return true
			})
		}
	})
}
