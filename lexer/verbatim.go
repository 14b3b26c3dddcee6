package lexer

import (
	"strings"
	"unicode"

	"turing/source"
)

// Verbatim reads a file for an editor or a formatter. Unlike [Scan], it keeps comments, each spelling as it is written,
// include lines and every arm of an #if, and it reads no other file. The text of each token is that of its span, and
// only white space lies between them. A character that has no place in Turing is an Invalid token.
func Verbatim(file *source.File) *Stream {
	l := newLexer(nil)
	l.verbatim = true
	return l.stream(file)
}

// keep adds a token of the text from start to the current offset, in verbatim mode.
func (s *scanner) keep(kind Kind, start int) {
	if !s.verbatim || start == s.offset {
		return
	}
	if s.atLineStart {
		s.indent = indentation(s.text[s.lineStart:start])
	}
	s.appendToken(kind, s.text[start:s.offset], start)
}

// keepOnce is keep for a piece of text for which Scan may give any number of tokens.
func (s *scanner) keepOnce(kind Kind, start int) {
	if start >= int(s.previous().At.End) {
		s.keep(kind, start)
	}
}

// keepDirective makes one token of a directive, whether or not it selects what follows.
func (s *scanner) keepDirective() {
	start := s.offset
	s.readDirective(false)
	s.offset = start + len(strings.TrimRightFunc(s.text[start:s.offset], unicode.IsSpace))
	s.keep(Directive, start)
}
