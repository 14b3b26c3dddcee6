package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExpandPatterns(t *testing.T) {
	folder := t.TempDir() + string(filepath.Separator)
	for _, name := range []string{"a.t", "B.T", "ab.t", "a.tu", "._a.t", "c[1].t", "ann/x.t", "bob/x.t", "bob/y.t"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(folder+name), 0o777))
		require.NoError(t, os.WriteFile(folder+name, nil, 0o666))
	}
	for pattern, want := range map[string]string{
		"*.t":      "B.T a.t ab.t c[1].t",
		"?.t":      "B.T a.t",
		"c[1].*":   "c[1].t",
		".*.t":     "._a.t",
		"*/x.t":    "ann/x.t bob/x.t",
		"b*/*.t":   "bob/x.t bob/y.t",
		"*/":       "ann/ bob/",
		"absent.t": "absent.t",
	} {
		found, err := expandPatterns([]string{folder + pattern})
		require.NoError(t, err, pattern)
		assert.Equal(t, want, strings.ReplaceAll(strings.Join(found, " "), folder, ""), pattern)
	}
	_, err := expandPatterns([]string{folder + "*.pas"})
	assert.ErrorContains(t, err, "no file matches")
}
