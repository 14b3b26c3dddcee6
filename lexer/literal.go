package lexer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"turing/internal/charset"
	"turing/source"
)

const maxStringLength = 255

// Int is the value of an Integer token.
func (t Token) Int() int64 {
	value, _ := integerValue(t.Text) // the scanner has checked it
	return int64(value)
}

// Float is the value of a Real token.
func (t Token) Float() float64 {
	value, _ := strconv.ParseFloat(t.Text, 64) // the scanner has checked it
	return value
}

// Chars is the value of a String or Char token, with a byte for each Turing character.
func (t Token) Chars() string {
	text := charset.Narrow(t.Text[1 : len(t.Text)-1])
	if !strings.ContainsAny(text, `\^`) {
		return text
	}
	chars := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '\\':
			i++
			c, _ = escaped(text[i])
		case c == '^' && (!t.lockNames || !startsLockName(text[:i])):
			i++
			if c = text[i] & 0x1F; text[i] == '?' {
				c = 0x7F
			}
		}
		chars = append(chars, c)
	}
	return string(chars)
}

// escaped is the character that c stands for after a backslash.
func escaped(c byte) (meant byte, ok bool) {
	const written, meanings = `"'\^0bBdDeEfFnNrRtT`, "\"'\\^\x00\b\b\x7F\x7F\x1B\x1B\f\f\n\n\r\r\t\t"
	if i := strings.IndexByte(written, c); i >= 0 {
		return meanings[i], true
	}
	return 0, false
}

var errBase = errors.New("the base is out of range")

func integerValue(text string) (uint64, error) {
	prefix, digits, based := strings.Cut(text, "#")
	if !based {
		return strconv.ParseUint(text, 10, 32)
	}
	base, err := strconv.Atoi(prefix)
	if err != nil || base < 2 || base > 36 {
		return 0, errBase
	}
	return strconv.ParseUint(digits, base, 32)
}

func (s *scanner) skipDigits() {
	for isDigit(s.peek(0)) {
		s.offset++
	}
}

func (s *scanner) number() {
	start, kind := s.offset, Integer
	s.skipDigits()
	if s.peek(0) == '#' {
		s.offset++
		s.skipAlphanumerics()
	} else {
		if s.peek(0) == '.' && s.peek(1) != '.' {
			s.offset++
			s.skipDigits()
			kind = Real
		}
		if s.skipExponent() {
			kind = Real
		}
	}
	text := s.text[start:s.offset]
	if message, help := checkNumber(kind, text); message != "" {
		s.fail(start, message, help)
		kind = Invalid
	}
	s.emit(kind, text, start)
}

func (s *scanner) skipExponent() bool {
	lead := 1
	if s.peek(1) == '+' || s.peek(1) == '-' {
		lead++
	}
	if s.peek(0)|0x20 != 'e' || !isDigit(s.peek(lead)) {
		return false
	}
	s.offset += lead
	s.skipDigits()
	return true
}

func checkNumber(kind Kind, text string) (message, help string) {
	if kind == Real {
		if _, err := strconv.ParseFloat(text, 64); err != nil {
			return "this number is too large", "the largest real is about 1.8e308"
		}
		return "", ""
	}
	_, err := integerValue(text)
	switch {
	case err == nil:
		return "", ""
	case errors.Is(err, errBase):
		return "the base before `#` must be from 2 to 36", ""
	case errors.Is(err, strconv.ErrRange):
		return "this integer is too large; the largest is 4294967295", "for a real number, add a decimal point"
	}
	prefix, digits, _ := strings.Cut(text, "#")
	base, _ := strconv.Atoi(prefix)
	for _, digit := range digits {
		if _, err := strconv.ParseUint(string(digit), base, 8); err != nil {
			return fmt.Sprintf("`%c` is not a digit in base %d", digit, base), ""
		}
	}
	return "expected digits after `#`", "a number in another base is written without blanks, as in `16#FF`"
}

func (s *scanner) quoted() {
	start := s.offset
	kind := s.skipQuoted()
	s.emit(kind, s.text[start:s.offset], start)
}

// skipQuoted passes over a literal in straight quotes, and reports its first fault.
func (s *scanner) skipQuoted() Kind {
	start, quote := s.offset, s.peek(0)
	closed, badEscape := s.findClosingQuote()
	token := Token{Text: s.text[start:s.offset], lockNames: s.lockNames}
	switch {
	case !closed:
		help := hintForUnclosed(token.Text)
		if before := s.previous(); before.Kind == Name && int(before.At.End) == start {
			help = "either the opening quote is missing, or this one is inside a string and needs a `\\` before it"
		}
		s.fail(start, "this string has no closing quote", help)
	case badEscape > 0:
		_, size := utf8.DecodeRuneInString(s.text[badEscape+1:])
		end := s.offset
		s.offset = badEscape + 1 + size
		s.fail(badEscape, "`"+s.text[badEscape:s.offset]+"` is not an escape that Turing knows",
			"for a backslash, write two: `\\\\`")
		s.offset = end
	case token.Text == "''":
		s.fail(start, "single quotes must hold at least one character", "the empty string is written `\"\"`")
	case quote == '\'':
		return Char
	case len(token.Text) > maxStringLength && len(token.Chars()) > maxStringLength:
		s.fail(start,
			fmt.Sprintf("this string has %d characters; the limit is %d", len(token.Chars()), maxStringLength),
			"split it into several strings, which `put` can write one after another")
	default:
		s.warnOfEscapes(start)
		return String
	}
	return Invalid
}

// warnOfEscapes looks in the string that has just been read for a caret or a backslash that was meant as itself.
func (s *scanner) warnOfEscapes(start int) {
	text, end := s.text[start:s.offset], s.offset
	defer func() { s.offset = end }()
	if looksLikePath(text[1:]) {
		s.warn(start,
			"a backslash and the letter after it make one special character, so this is not the path that it seems",
			"write `/` between folders")
		return
	}
	for i := 1; i < len(text)-2; i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == '^' && !s.lockNames {
			// A control character is written with a capital, or stands alone.
			if next := text[i+1]; len(text) > len(`"^c"`) && (next < '?' || next > '_') {
				s.offset = start + i + 1
				s.replace(source.Warning, start+i,
					"`^` and the character after it make one control character, which does not show",
					"for a caret, write `\\^`", `\^`)
				return
			}
			i++
		}
	}
}

// looksLikePath recognises C:\temp, but not a label with a tab or a line end after it, such as A:\t or Q:\nWhy.
func looksLikePath(text string) bool {
	return len(text) > 4 && isLetter(text[0]) && text[1:3] == `:\` && isLetter(text[3]) &&
		'a' <= text[4] && text[4] <= 'z'
}

// findClosingQuote moves from an opening quote to just past its partner, or else to
// the end of the line. It also gives the offset of the first unknown escape, or 0.
func (s *scanner) findClosingQuote() (closed bool, badEscape int) {
	quote, first := s.peek(0), s.offset+1
	for s.offset++; s.offset < len(s.text) && s.peek(0) != '\n'; {
		c := s.peek(0)
		s.offset++
		if c == quote {
			return true, badEscape
		}
		if c == '^' && s.lockNames && quote == '"' && startsLockName(s.text[first:s.offset-1]) {
			continue
		}
		if (c == '\\' || c == '^') && s.offset < len(s.text) && s.peek(0) != '\n' {
			if _, known := escaped(s.peek(0)); c == '\\' && !known && badEscape == 0 {
				badEscape = s.offset - 1
			}
			s.offset++
		}
	}
	return false, badEscape
}

func hintForUnclosed(literal string) string {
	quote := literal[:1]
	switch {
	case quote == `"` && strings.ContainsAny(literal, curlyDouble),
		quote == "'" && strings.ContainsAny(literal, curlySingle):
		return "a curly quote from a word processor does not close it; retype that as `" + quote + "`"
	case strings.Contains(literal, "^"+quote):
		return "`^` and the character after it make a control character; for a caret, write `\\^`"
	case strings.Contains(literal, `\`+quote):
		return "`\\" + quote + "` is a quote inside the string; for a backslash, write two: `\\\\`"
	}
	return "add `" + quote + "`; a string must end on the line where it starts"
}
