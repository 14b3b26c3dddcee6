package check

import (
	"strings"
	"unicode"

	"turing/ast"
	"turing/internal/units"
	"turing/source"
)

// meansBuiltInGUI reports whether an import is of the library's GUI, given the file that it names, if there is one.
//
// The original ignores such a file, and students often have a copy of its own GUI lying beside their programs.
// But a unit of the user's own that has everything which the program asks of it is what was meant.
func meansBuiltInGUI(item *ast.Import, local *source.File) bool {
	if item.Path != nil {
		name := strings.ToLower(strings.ReplaceAll(item.Path.Value, `\`, "/"))
		name = strings.TrimSuffix(name, ".tu")
		if strings.HasPrefix(name, "%oot/") && strings.HasSuffix(name, "/gui") {
			return true
		}
	}
	if item.Path != nil && item.Path.Value != "GUI" || item.Path == nil && importedName(item) != "GUI" {
		return false
	}
	return local == nil || strings.Contains(local.Text, `"%oot`) || !mentionsAll(local, item.At.File)
}

// mentionsAll reports whether a unit's text has each name that follows "GUI." in a program's, outside line comments.
func mentionsAll(unit, program *source.File) bool {
	endsName := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for line := range strings.Lines(program.Text) {
		code, _, _ := strings.Cut(line, "%")
		for _, rest := range strings.Split(code, "GUI.")[1:] {
			if end := strings.IndexFunc(rest, endsName); end >= 0 {
				rest = rest[:end]
			}
			if !strings.Contains(unit.Text, rest) {
				return false
			}
		}
	}
	return true
}

// builtIn reads a file of a built-in unit once. Such a file is not listed among the program's own.
func (l *fileList) builtIn(name string) (*source.File, error) {
	if file := l.builtIns[name]; file != nil {
		return file, nil
	}
	file, err := units.Load(name)
	if err == nil {
		if l.builtIns == nil {
			l.builtIns = map[string]*source.File{}
		}
		l.builtIns[name] = file
	}
	return file, err
}
