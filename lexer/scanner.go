package lexer

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"turing/source"
)

// scanner reads one file.
type scanner struct {
	*lexer
	output *scannedFile
	file   *source.File
	text   string
	offset int

	atLineStart    bool // no token has been found on this line
	lineStart      int
	indent         uint16
	parens         int // open since the last line that began with a keyword
	brackets       int // open ones that stand for parentheses
	ignoredOpeners int // brackets and braces, whose partners need no warning of their own
	operators      int // in the expression that is being read; see countOperators
	conditions     []conditional
	loaded         map[string]*source.File
}

func (s *scanner) run() {
	if strings.HasPrefix(s.text, "#!") {
		s.skipLine()
		s.keep(Comment, 0)
	}
	for s.skipSeparators(); s.offset < len(s.text) && !s.abandoned; s.skipSeparators() {
		s.meter.Poll(s.since(s.offset))
		start := s.offset
		switch c := s.text[s.offset]; {
		case isLetter(c):
			s.word()
		case isDigit(c), c == '.' && isDigit(s.peek(1)):
			s.number()
		case c == '"', c == '\'':
			s.quoted()
		case c == '#' && s.directiveWord() != "":
			s.directive()
		default:
			s.symbol()
		}
		if s.verbatim {
			s.keep(Invalid, max(start, int(s.previous().At.End))) // whatever was reported and passed over
		}
	}
	s.closeConditionals()
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// peek is the byte n past the current one, or 0 past the end.
func (s *scanner) peek(n int) byte {
	if s.offset+n < len(s.text) {
		return s.text[s.offset+n]
	}
	return 0
}

func (s *scanner) rest() string { return s.text[s.offset:] }

// since is the span from start to the current offset.
func (s *scanner) since(start int) source.Span {
	return source.Span{File: s.file, Start: int32(start), End: int32(s.offset)}
}

func (s *scanner) fail(start int, message, help string) {
	s.report(source.Diagnostic{Span: s.since(start), Message: message, Help: help})
}

func (s *scanner) warn(start int, message, help string) {
	s.report(source.Diagnostic{Severity: source.Warning, Span: s.since(start), Message: message, Help: help})
}

// replace reports the text from start to the current offset, with what should take its place.
func (s *scanner) replace(severity source.Severity, start int, message, help, text string) {
	at := s.since(start)
	s.report(source.Diagnostic{
		Severity: severity, Span: at, Message: message, Help: help, Fix: &source.Fix{Span: at, Text: text},
	})
}

// previous is the token before this one in the file, or an EOF if there is none.
func (s *scanner) previous() *Token {
	if tokens := s.output.tokens; len(tokens) > 0 {
		return &tokens[len(tokens)-1]
	}
	return &Token{}
}

// emit adds the token that runs from start to the current offset.
func (s *scanner) emit(kind Kind, text string, start int) {
	if s.verbatim {
		s.keepOnce(kind, start)
		return
	}
	if text == "=" || text == "in" {
		if not := s.previous(); not.Text == "not" {
			not.Kind, not.Text, not.At.End = Symbol, "not=", int32(s.offset)
			if text == "in" {
				not.Text = "not in"
			}
			return
		}
	}
	if s.atLineStart {
		s.indent = indentation(s.text[s.lineStart:start])
		s.brackets = 0
		if kind == Keyword {
			s.parens = 0
		}
	}
	s.countOperators(kind, text, start)
	s.appendToken(kind, text, start)
}

// appendToken adds a token that reaches from start to the current offset.
func (s *scanner) appendToken(kind Kind, text string, start int) {
	if len(s.output.tokens) == cap(s.output.tokens) {
		s.growTokens(start)
	}
	s.output.tokens = append(s.output.tokens,
		Token{text, s.since(start), kind, s.atLineStart, s.indent, s.lockNames && kind == String})
	s.atLineStart = false
}

// growTokens makes room for more tokens, the next of which is at start. Most files
// need one array, since they are short and have less than a token for every three bytes.
func (s *scanner) growTokens(start int) {
	const largestFirst = 1 << 15
	old, bytesLeft := s.output.tokens, len(s.text)-start
	more := min(bytesLeft/3+8, largestFirst)
	if len(old) > 0 {
		more = min(bytesLeft+2, len(old))
	}
	s.meter.Charge(s.since(start), int64(more)*tokenBytes)
	s.output.tokens = append(make([]Token, 0, len(old)+more), old...)
}

// countOperators spares the parser, which has the exact limit, an expression of millions of terms.
func (s *scanner) countOperators(kind Kind, text string, start int) {
	switch {
	case kind == Keyword, text == ",", text == ";", kind != Symbol && s.previous().endsOperand():
		s.operators = 0
	case text == "+", text == "-", text == "*", text == "/", text == "**":
		if s.operators++; s.operators > maxOperators {
			s.abandon(source.Diagnostic{Span: s.since(start),
				Message: fmt.Sprintf("expressions are nested deeper than the limit of %d", maxNesting),
				Help:    "each operator in a chain counts as a level; work out parts of this in separate statements"})
		}
	case text == ":=", text == "=":
		s.operators = 0
	}
}

func indentation(lead string) uint16 {
	columns := 0
	for _, c := range lead {
		if c == '\t' {
			columns |= 7
		}
		columns++
	}
	return uint16(min(columns, math.MaxUint16))
}

func (s *scanner) skipLine() {
	line, _, _ := strings.Cut(s.rest(), "\n")
	s.offset += len(line)
}

func (s *scanner) skipAlphanumerics() {
	for c := s.peek(0); isLetter(c) || isDigit(c); c = s.peek(0) {
		s.offset++
	}
}

// skipSeparators passes over white space and comments.
func (s *scanner) skipSeparators() {
	for s.offset < len(s.text) {
		switch c := s.text[s.offset]; {
		case c == '\n':
			s.offset++
			s.atLineStart, s.lineStart = true, s.offset
		case c == ' ', '\t' <= c && c <= '\r':
			s.offset++
		case c == '%':
			start := s.offset
			s.skipLine()
			s.keep(Comment, start)
		case c == '/' && s.peek(1) == '*':
			s.skipBracketedComment()
		case c >= utf8.RuneSelf:
			// Web pages and word processors leave no-break and zero-width spaces behind.
			r, size := utf8.DecodeRuneInString(s.rest())
			if !unicode.IsSpace(r) && r != '\u200B' && r != '\uFEFF' {
				return
			}
			s.offset += size
		default:
			return
		}
	}
}

func (s *scanner) skipBracketedComment() {
	start := s.offset
	s.offset += len("/*")
	comment, _, closed := strings.Cut(s.rest(), "*/")
	if !closed {
		s.warn(start, "this comment is never closed, so it runs to the end of the file", "end it with `*/`")
		s.Unfinished = len(s.includeChain) == 0
		s.offset = len(s.text)
		s.keep(Comment, start)
		return
	}
	s.offset += len(comment) + len("*/")
	s.keep(Comment, start)
	if last := strings.LastIndexByte(comment, '\n'); last >= 0 && !s.verbatim {
		s.atLineStart, s.lineStart = true, start+len("/*")+last+1
	}
}

func (s *scanner) word() {
	start := s.offset
	if s.skipAlphanumerics(); s.atForeignLetter() {
		s.foreignWord(start)
		return
	}
	word := s.text[start:s.offset]
	if !IsKeyword(word) {
		if word == lockModule && !s.sawLock {
			s.noteLock()
		}
		s.emit(Name, word, start)
		return
	}
	if s.verbatim {
		s.keep(Keyword, start)
		return
	}
	switch word {
	case "include":
		s.include(start)
	case "proc":
		s.emit(Keyword, "procedure", start)
	case "fcn":
		s.emit(Keyword, "function", start)
	case "elseif":
		s.warn(start, "`elseif` is taken to mean `elsif`", "write `elsif`")
		s.emit(Keyword, "elsif", start)
	case "endif", "endfor", "endloop":
		closer := word[len("end"):]
		s.warn(start, fmt.Sprintf("`%s` is taken to mean `end %s`", word, closer), "write it as two words")
		s.emit(Keyword, "end", start)
		s.emit(Keyword, closer, start)
	default:
		s.emit(Keyword, word, start)
	}
}

// symbol reads an operator or a mark. A compound assignment, such as +=, is two tokens.
func (s *scanner) symbol() {
	start := s.offset
	pair := s.text[start:min(start+2, len(s.text))]
	switch pair {
	case ":=", "..", "**", "<=", ">=", "=>", "->":
		s.offset += 2
		s.emit(Symbol, pair, start)
		return
	case "<>", "!=", "==", "&&", "||", "//":
		s.offset += 2
		s.foreignSymbol(pair, start)
		return
	}
	s.offset++
	switch one := pair[:1]; one[0] {
	case '(':
		// The parser has the exact limit. This spares it millions of tokens that it would never reach.
		if s.parens++; s.parens > maxNesting && !s.verbatim {
			s.abandon(source.Diagnostic{Span: s.since(start),
				Message: fmt.Sprintf("parentheses are nested deeper than the limit of %d", maxNesting)})
		}
		s.emit(Symbol, one, start)
	case ')':
		s.parens = max(s.parens-1, 0)
		s.emit(Symbol, one, start)
	case ',', ':', ';', '.', '+', '-', '*', '/', '=', '<', '>', '^', '#', '@':
		s.emit(Symbol, one, start)
	case '&':
		s.emit(Keyword, "and", start)
	case '|':
		s.emit(Keyword, "or", start)
	case '~':
		s.emit(Keyword, "not", start)
	default:
		s.offset = start
		s.stray()
	}
}
