// Package units holds the parts of the library that are written in Turing. So far that is the unit GUI.
package units

import (
	"embed"
	"io/fs"
	"strings"

	"turing/source"
)

//go:embed gui
var texts embed.FS

// folder begins the name of each built-in file. No file that a user can load has such a name.
const folder = "%oot/lib/"

// GUI is the name of the file of that unit, for [Load].
const GUI = "GUI.tu"

// Load reads the file of a built-in unit, or one that it includes.
func Load(name string) (*source.File, error) {
	text, err := fs.ReadFile(texts, "gui/"+name)
	if err != nil {
		return nil, err
	}
	return source.NewFile(folder+name, text), nil
}

// IsBuiltIn reports whether a file came from Load.
func IsBuiltIn(file *source.File) bool { return file != nil && strings.HasPrefix(file.Name, folder) }
