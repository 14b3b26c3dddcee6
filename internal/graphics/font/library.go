package font

import (
	"image"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

// The built-in families, by the names of the Windows fonts that they stand for.
const (
	Mono  = "Courier New"
	Sans  = "Arial"
	Serif = "Times New Roman"
)

// A Style is a sum of Bold and Italic.
type Style uint8

// The parts of a style.
const (
	Bold Style = 1 << iota
	Italic
)

// Installed is the fonts of the user's machine.
type Installed interface {
	// Families lists their names.
	Families() []string
	// Load returns the face nearest to a style of one of those families, or nil.
	Load(family string, style Style) *sfnt.Font
}

// A Library opens the fonts of one run, and keeps their glyphs.
type Library struct {
	installed  Installed // nil if only the built-in fonts are to be used
	faces      map[faceKey]*face
	glyphs     map[glyphKey]*image.Alpha
	glyphBytes int
}

type faceKey struct {
	family string
	style  Style
}

type glyphKey struct {
	font *Font
	r    rune
}

// NewLibrary returns a library of the built-in fonts and, if installed is not nil, of those too.
func NewLibrary(installed Installed) *Library {
	return &Library{installed: installed, faces: map[faceKey]*face{}, glyphs: map[glyphKey]*image.Alpha{}}
}

// Families lists every family, in alphabetical order.
func (l *Library) Families() []string {
	families := []string{Sans, Mono, Serif}
	if l.installed != nil {
		families = append(families, l.installed.Families()...)
	}
	slices.Sort(families)
	return slices.Compact(families)
}

// Find returns the family that a name stands for, in any letter case. If there is none it returns Sans, and false.
func (l *Library) Find(name string) (family string, found bool) {
	switch strings.ToLower(name) {
	case "arial":
		return Sans, true
	case "times new roman", "serif", "times", "times roman", "timesroman":
		return Serif, true
	case "courier new", "mono", "monospace", "monospaced", "courier":
		return Mono, true
	}
	for _, family := range l.Families() {
		if strings.EqualFold(family, name) {
			return family, true
		}
	}
	return Sans, false
}

// Open returns the font asked for. If its family is not found it returns the like in Sans, and false.
func (l *Library) Open(request Request) (font *Font, found bool) {
	key := faceKey{}
	if request.Bold {
		key.style |= Bold
	}
	if request.Italic {
		key.style |= Italic
	}
	key.family, found = l.Find(request.Family)
	f := l.face(key)
	if f == nil {
		f, found = l.face(faceKey{Sans, key.style}), false
	}
	return newFont(l, f, request), found
}

// face returns nil only for an installed font that cannot be read.
func (l *Library) face(key faceKey) *face {
	if f, known := l.faces[key]; known {
		return f
	}
	var outlines *sfnt.Font
	if key.family == Sans || key.family == Serif || key.family == Mono {
		outlines, _ = sfnt.Parse(builtInFile(key.family, key.style))
	} else {
		outlines = l.installed.Load(key.family, key.style)
	}
	var f *face
	if outlines != nil {
		f, _ = newFace(key.family, outlines)
	}
	l.faces[key] = f
	return f
}

// glyph returns a character's mask, placed relative to the pen.
func (l *Library) glyph(f *Font, r rune) *image.Alpha {
	const mostGlyphBytes, entryBytes = 16 << 20, 128
	key := glyphKey{f, r}
	mask := l.glyphs[key]
	if mask == nil {
		mask = f.rasterise(r)
		if l.glyphBytes > mostGlyphBytes {
			clear(l.glyphs)
			l.glyphBytes = 0
		}
		l.glyphs[key] = mask
		l.glyphBytes += len(mask.Pix) + entryBytes
	}
	return mask
}
