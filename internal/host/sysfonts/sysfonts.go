// Package sysfonts finds the fonts that are installed on this machine.
//
// It reads only the names in each file, and only once a program asks for a family that is not built in.
package sysfonts

import (
	"io/fs"
	"maps"
	"math/bits"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"

	"turing/internal/graphics/font"
)

// Fonts implements [font.Installed].
type Fonts struct {
	families func() map[string][]face
}

// A face says where one style of a family is.
type face struct {
	path  string
	index int // in the file, which may be a collection
	style font.Style
}

// New returns the fonts in the system's and the user's folders.
func New() *Fonts { return In(usualFolders()...) }

// In returns the fonts below some folders.
func In(folders ...string) *Fonts {
	return &Fonts{sync.OnceValue(func() map[string][]face { return scan(folders) })}
}

func usualFolders() []string {
	home, _ := os.UserHomeDir() // without one, the folders below it are not found
	switch runtime.GOOS {
	case "windows":
		return []string{
			filepath.Join(os.Getenv("SystemRoot"), "Fonts"),
			filepath.Join(home, `AppData\Local\Microsoft\Windows\Fonts`),
		}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library/Fonts")}
	}
	return []string{
		"/usr/share/fonts", "/usr/local/share/fonts", filepath.Join(home, ".fonts"),
		filepath.Join(home, ".local/share/fonts"),
	}
}

func scan(folders []string) map[string][]face {
	families := map[string][]face{}
	for _, folder := range folders {
		// What cannot be read is left out.
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(filepath.Ext(path))) {
				addFaces(families, path)
			}
			return nil
		})
	}
	return families
}

func addFaces(families map[string][]face, path string) {
	file, err := os.Open(path)
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	collection, err := sfnt.ParseCollectionReaderAt(file)
	if err != nil {
		return
	}
	for i := range collection.NumFonts() {
		outlines, err := collection.Font(i)
		if err != nil {
			continue
		}
		family, _ := outlines.Name(nil, sfnt.NameIDFamily)
		subfamily, _ := outlines.Name(nil, sfnt.NameIDSubfamily)
		if family != "" {
			families[family] = append(families[family], face{path, i, styleOf(strings.ToLower(subfamily))})
		}
	}
}

func styleOf(subfamily string) (style font.Style) {
	if strings.Contains(subfamily, "bold") {
		style |= font.Bold
	}
	if strings.Contains(subfamily, "italic") || strings.Contains(subfamily, "oblique") {
		style |= font.Italic
	}
	return style
}

// Families implements [font.Installed].
func (f *Fonts) Families() []string { return slices.Collect(maps.Keys(f.families())) }

// Load implements [font.Installed].
func (f *Fonts) Load(family string, style font.Style) *sfnt.Font {
	faces := f.families()[family]
	if len(faces) == 0 {
		return nil
	}
	unlikeness := func(other face) int { return bits.OnesCount8(uint8(other.style ^ style)) }
	nearest := slices.MinFunc(faces, func(a, b face) int { return unlikeness(a) - unlikeness(b) })
	data, err := os.ReadFile(nearest.path)
	if err != nil {
		return nil
	}
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		return nil
	}
	outlines, _ := collection.Font(nearest.index) // nil if it is damaged
	return outlines
}
