package format

import (
	"slices"

	"turing/ast"
	"turing/internal/otherlang"
	"turing/parser"
	"turing/source"
)

// surroundings are the places where a file may be included, and in which it may have to be read to make sense.
var surroundings = [...][2]string{
	{"module M", "end M"},
	{"procedure p", "end p"},
	{"type t : record", "end record"},
	{"case 0 of", "end case"},
	{"const c : t := init (", ")"},
}

// fragmentName is how the surroundings include the file.
const fragmentName = "the fragment"

// alone is a loader that has one fragment, and for which every other file is empty.
type alone struct{ fragment *source.File }

func (a alone) Load(_ *source.File, name string) (*source.File, error) {
	if name == fragmentName {
		return a.fragment, nil
	}
	return &source.File{Name: name}, nil
}

// ParseAlone parses a file as if its includes were empty.
func ParseAlone(file *source.File) (*ast.File, []source.Diagnostic) {
	return parser.Parse(file, alone{file})
}

// syntaxErrors is nil if a file parses: alone, with its includes, or as a part of another.
func syntaxErrors(file *source.File, loader source.Loader) []source.Diagnostic {
	parses := func(main *source.File, loader source.Loader) bool {
		_, diagnostics := parser.Parse(main, loader)
		return !source.HasErrors(diagnostics)
	}
	_, diagnostics := ParseAlone(file)
	if !source.HasErrors(diagnostics) || loader != nil && parses(file, loader) {
		return nil
	}
	for _, around := range surroundings {
		if parses(&source.File{Text: around[0] + "\ninclude \"" + fragmentName + "\"\n" + around[1]}, alone{file}) {
			return nil
		}
	}
	isWarning := func(d source.Diagnostic) bool { return d.Severity != source.Error }
	return otherlang.Explain(slices.DeleteFunc(diagnostics, isWarning))
}
