package lexer

import (
	"errors"
	"io/fs"
	"strings"

	"turing/source"
)

// The Lock module takes M's names, such as "^stock(1)", where ^s would be a control character.
// So once a program has imported that module, a caret that starts a string, or an item of a
// list in one, is only a caret. No program for the original imports it, so none is changed.

const lockModule = "Lock"

// ScanAfterImports is Scan for text that continues a program which has imported the given names, without paths.
func ScanAfterImports(file *source.File, loader source.Loader, imported []string) *Stream {
	l := newLexer(loader)
	for _, name := range imported {
		if name == lockModule && !l.sawLock {
			l.sawLock, l.lockNames = true, l.lockIsBuiltIn(file)
		}
	}
	return l.stream(file)
}

func (l *lexer) lockIsBuiltIn(from *source.File) bool {
	if l.loader == nil {
		return true
	}
	_, err := l.loader.Load(from, lockModule)
	return errors.Is(err, fs.ErrNotExist)
}

// noteLock considers the program's first mention of Lock, which has just been read.
// If that is not an import, the program has a Lock of its own.
func (s *scanner) noteLock() {
	s.sawLock = true
	end := s.offset
	hasPath := s.accept("in")
	s.offset = end
	s.lockNames = !hasPath && awaitsImportItem(s.output.tokens) && s.lockIsBuiltIn(s.file)
}

// awaitsImportItem reports whether tokens end within an import list, where a name should come next.
func awaitsImportItem(tokens []Token) bool {
	afterItem := false // going backwards, a name or a path must be followed by a comma or in
	for i := len(tokens) - 1; i >= 0; i-- {
		switch t := tokens[i]; {
		case t.Text == "import":
			return true
		case t.Text == "(":
			return i > 0 && tokens[i-1].Text == "import"
		case t.Text == ",", t.Text == "in":
			afterItem = true
		case t.Text == "var", t.Text == "const", t.Text == "forward":
		case afterItem && (t.Kind == Name || t.Kind == String):
			afterItem = false
		default:
			return false
		}
	}
	return false
}

// startsLockName reports whether a caret that follows before, in a string, would start a name.
func startsLockName(before string) bool {
	before = strings.TrimRight(before, " ")
	return before == "" || strings.HasSuffix(before, ",")
}
