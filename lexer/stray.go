package lexer

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"turing/source"
)

// This file explains what is not Turing. The original drops any character that it
// doesn't know, with a warning. So must we, wherever the program could still be valid.

// foreignSymbol reads a pair of characters that means something in other languages.
func (s *scanner) foreignSymbol(pair string, start int) {
	switch pair {
	case "<>", "!=":
		s.replace(source.Warning, start, "`"+pair+"` is taken to mean `not=`", "write `not=`", "not=")
		s.emit(Symbol, "not=", start)
	case "==":
		s.replace(source.Error, start, "Turing has no `==`", "write `=` to compare, or `:=` to assign", "=")
		s.emit(Symbol, "=", start)
	case "&&":
		s.replace(source.Error, start, "Turing has no `&&`", "write `and`", "and")
		s.emit(Keyword, "and", start)
	case "||":
		s.replace(source.Error, start, "Turing has no `||`", "write `or`", "or")
		s.emit(Keyword, "or", start)
	case "//":
		help := "a comment starts with `%`"
		if !s.atLineStart && s.previous().endsOperand() {
			help += ", and whole numbers are divided with `div`"
		}
		s.fail(start, "Turing has no `//`", help)
		s.skipLine()
	}
}

// stray reads a character that starts no token.
func (s *scanner) stray() {
	start := s.offset
	if s.atForeignLetter() {
		s.foreignWord(start)
		return
	}
	c, size := utf8.DecodeRuneInString(s.rest())
	s.offset += size
	afterOperand := !s.atLineStart && s.previous().endsOperand()
	meant := lookalike(c)
	switch {
	case strings.ContainsRune(curlyDouble+curlySingle, c):
		s.curlyQuoted(c, start)
	case s.atLineStart && strings.HasPrefix(s.text[start:], "```"):
		s.skipLine()
		s.warn(start, "this line marks code in Markdown, and is ignored", "remove it")
	case c == '[' && afterOperand && s.peek(0) != ']':
		s.fail(start, "Turing has no square brackets",
			"a subscript goes in parentheses, as in `marks (i)` or `grid (row, column)`")
		s.brackets++
		s.emit(Symbol, "(", start)
	case c == ']' && s.brackets > 0:
		s.brackets--
		s.emit(Symbol, ")", start)
	case meant != "" && afterOperand:
		s.replace(source.Error, start, fmt.Sprintf("%s is not Turing's `%s`", describe(c), meant),
			"retype it as `"+meant+"`", meant)
		s.emit(Symbol, meant, start)
	case c == '!' && !afterOperand && (isLetter(s.peek(0)) || s.peek(0) == '('):
		s.replace(source.Warning, start, "`!` does not mean `not` in Turing, and is ignored", hintForCharacter(c),
			"not ")
	case (c == ']' || c == '}') && s.ignoredOpeners > 0:
		s.ignoredOpeners--
	case s.warnings < maxProblems:
		if c == '[' || c == '{' {
			s.ignoredOpeners++
		}
		s.warn(start, describe(c)+" means nothing in Turing, and is ignored", hintForCharacter(c))
	}
}

func describe(c rune) string {
	switch {
	case !unicode.IsGraphic(c) || c == utf8.RuneError:
		return fmt.Sprintf("the character %U", c)
	case c == '`':
		return "a back quote"
	case c >= utf8.RuneSelf:
		return fmt.Sprintf("`%c` (%U)", c, c)
	}
	return fmt.Sprintf("`%c`", c)
}

// lookalike is the operator that a typeset sign stands for.
func lookalike(c rune) string {
	switch c {
	case '–', '—', '−', '‐', '‑':
		return "-"
	case '×', '·':
		return "*"
	case '÷':
		return "/"
	case '≤':
		return "<="
	case '≥':
		return ">="
	case '≠':
		return "not="
	}
	return ""
}

func hintForCharacter(c rune) string {
	switch c {
	case '!':
		return "the opposite of a condition is written with `not`"
	case '{', '}':
		return "a block ends with words, as in `if ... then ... end if`; a list of values is written `init (1, 2, 3)`"
	case '[', ']':
		return "bounds need no brackets, as in `array 1 .. 10 of int`; a list of values is written `init (1, 2, 3)`"
	case '\\':
		return "divide with `/` or `div`; a statement may go on to the next line without any mark"
	case '…':
		return "retype it as two full stops, `..`"
	}
	if meant := lookalike(c); meant != "" {
		return "retype it as `" + meant + "`"
	}
	return ""
}

const (
	curlyDouble = "“”„"
	curlySingle = "‘’"
)

// curlyQuoted reads the rest of a literal that was opened by a word processor's quote.
func (s *scanner) curlyQuoted(opener rune, start int) {
	closers, straight := curlyDouble+`"`, `"`
	if strings.ContainsRune(curlySingle, opener) {
		closers, straight = curlySingle+"'", "'"
	}
	s.fail(start, fmt.Sprintf("`%c` is a curly quote, which Turing does not read", opener),
		"word processors put these in; retype the quotes as straight ones, `"+straight+"`")
	for s.offset < len(s.text) && s.peek(0) != '\n' {
		c, size := utf8.DecodeRuneInString(s.rest())
		if s.offset += size; strings.ContainsRune(closers, c) {
			break
		}
	}
	s.emit(Invalid, s.text[start:s.offset], start)
}

func (s *scanner) atForeignLetter() bool {
	if s.peek(0) < utf8.RuneSelf {
		return false
	}
	c, _ := utf8.DecodeRuneInString(s.rest())
	return unicode.IsLetter(c) || unicode.IsMark(c)
}

// foreignWord reads the rest of a name with letters beyond ASCII. The original
// would drop those, which does no harm if one plain name is left.
func (s *scanner) foreignWord(start int) {
	for s.atForeignLetter() {
		_, size := utf8.DecodeRuneInString(s.rest())
		s.offset += size
		s.skipAlphanumerics()
	}
	word := s.text[start:s.offset]
	d := source.Diagnostic{Span: s.since(start), Message: "a name may hold only the letters A to Z, digits and `_`"}
	isForeign := func(c rune) bool { return c >= utf8.RuneSelf }
	if plain := strings.TrimFunc(word, isForeign); plain != "" && isLetter(plain[0]) &&
		!strings.ContainsFunc(plain, isForeign) {
		d.Severity, d.Help, word = source.Warning, "this is read as `"+plain+"`", plain
	}
	s.report(d)
	if IsKeyword(word) {
		s.emit(Keyword, word, start)
	} else {
		s.emit(Name, word, start)
	}
}
