package sysfonts

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"turing/internal/graphics/font"
)

func TestAnInstalledFontIsFoundByItsName(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a.TTF": goregular.TTF, "b.ttf": gobold.TTF,
		"c.ttf": goregular.TTF[:99]} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), data, 0o666))
	}
	library := font.NewLibrary(In(folder, filepath.Join(folder, "absent")))
	assert.Equal(t, []string{"Arial", "Courier New", "Go", "Times New Roman"}, library.Families())
	plain, found := library.Open(font.Request{Family: "GO", Pixels: 40})
	assert.True(t, found)
	bold, _ := library.Open(font.Request{Family: "go", Pixels: 40, Bold: true, Italic: true})
	assert.Greater(t, bold.Width("bold"), plain.Width("bold"))
}
