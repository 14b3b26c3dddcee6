package runtime

import (
	"slices"
	"strconv"
	"strings"
)

// maxExponent bounds the length of a number in canonical form.
const maxExponent = 308

// A LockName is a name in canonical form: the head, with its caret and
// environment, and then the value of each subscript. As in M, a number is the
// string that is its canonical form.
type LockName []string

func (n LockName) String() string {
	if len(n) <= 1 {
		return strings.Join(n, "")
	}
	subscripts := slices.Clone(n[1:])
	for i, s := range subscripts {
		scanner := nameScanner{text: s}
		if number, err := scanner.number(); err != nil || number != s {
			subscripts[i] = quoteSubscript(s)
		}
	}
	return n[0] + "(" + strings.Join(subscripts, ",") + ")"
}

func quoteSubscript(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }

// nameScanner reads a list of lock names. Blanks may surround names and subscripts.
type nameScanner struct {
	text string
	at   int
}

func parseLockNames(text string) ([]LockName, error) {
	s := nameScanner{text: text}
	var names []LockName
	for {
		name, err := s.name()
		if err != nil {
			return nil, err
		}
		names = append(names, name)
		if s.skipBlanks(); s.at == len(text) {
			return names, nil
		}
		if !s.accept(',') {
			return nil, s.fail("expected a comma or the end")
		}
	}
}

func (s *nameScanner) fail(problem string) error {
	place := "at the end"
	if s.at < len(s.text) {
		place = "at character " + strconv.Itoa(s.at+1)
	}
	return misuse(BadLockName, "malformed lock name `%s`: %s %s", s.text, problem, place)
}

func (s *nameScanner) accept(c byte) bool {
	if s.at < len(s.text) && s.text[s.at] == c {
		s.at++
		return true
	}
	return false
}

// span reads the longest run of characters that fit.
func (s *nameScanner) span(fits func(byte) bool) string {
	start := s.at
	for s.at < len(s.text) && fits(s.text[s.at]) {
		s.at++
	}
	return s.text[start:s.at]
}

func (s *nameScanner) skipBlanks() { s.span(func(c byte) bool { return c == ' ' || c == '\t' }) }

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func (s *nameScanner) name() (LockName, error) {
	head, err := s.head()
	if err != nil {
		return nil, err
	}
	name := append(make(LockName, 0, 4), head)
	if s.skipBlanks(); !s.accept('(') {
		return name, nil
	}
	for {
		subscript, err := s.subscript()
		if err != nil {
			return nil, err
		}
		name = append(name, subscript)
		if s.skipBlanks(); s.accept(')') {
			return name, nil
		}
		if !s.accept(',') {
			return nil, s.fail("expected a comma or ')'")
		}
	}
}

// head reads what precedes the subscripts, which has only one spelling.
func (s *nameScanner) head() (string, error) {
	s.skipBlanks()
	start := s.at
	s.accept('^')
	if s.accept('|') {
		if !s.accept('"') {
			return "", s.fail("expected a quoted environment")
		}
		if _, err := s.restOfString(); err != nil {
			return "", err
		}
		if !s.accept('|') {
			return "", s.fail("expected '|' after the environment")
		}
	}
	if !s.accept('%') && s.span(isLetter) == "" {
		return "", s.fail("expected a name, which begins with a letter,")
	}
	s.span(func(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' })
	return s.text[start:s.at], nil
}

func (s *nameScanner) subscript() (string, error) {
	s.skipBlanks()
	start := s.at
	if s.accept(',') || s.accept(')') {
		s.at = start
		return "", s.fail("a subscript is empty")
	}
	if !s.accept('"') {
		return s.number()
	}
	value, err := s.restOfString()
	if err == nil && value == "" {
		s.at = start
		return "", s.fail("a subscript is the empty string")
	}
	return value, err
}

// restOfString reads what follows an opening quote. Two quotes stand for one.
func (s *nameScanner) restOfString() (string, error) {
	start := s.at
	for {
		s.span(func(c byte) bool { return c != '"' })
		if !s.accept('"') {
			return "", s.fail("expected a closing quote")
		}
		if !s.accept('"') {
			return strings.ReplaceAll(s.text[start:s.at-1], `""`, `"`), nil
		}
	}
}

func (s *nameScanner) sign() (negative bool) { return !s.accept('+') && s.accept('-') }

// number reads a number and returns its canonical form, exactly, whatever its length.
func (s *nameScanner) number() (string, error) {
	negative := s.sign()
	digits := s.span(isDigit)
	point := len(digits)
	if s.accept('.') {
		digits += s.span(isDigit)
	}
	if digits == "" {
		return "", s.fail("expected a number or a quoted string")
	}
	if s.accept('E') || s.accept('e') {
		down := s.sign()
		exponent, err := strconv.Atoi(s.span(isDigit))
		if err != nil || exponent > maxExponent {
			return "", s.fail("expected an exponent of at most " + strconv.Itoa(maxExponent))
		}
		if down {
			exponent = -exponent
		}
		point += exponent
	}
	return canonicalNumber(negative, digits, point), nil
}

// canonicalNumber writes the number that has point of its digits before the
// decimal point in M's way: no needless zero, point or sign, and no exponent.
func canonicalNumber(negative bool, digits string, point int) string {
	significant := strings.TrimLeft(digits, "0")
	point -= len(digits) - len(significant)
	significant = strings.TrimRight(significant, "0")
	var text string
	switch {
	case significant == "":
		return "0"
	case point <= 0:
		text = "." + strings.Repeat("0", -point) + significant
	case point >= len(significant):
		text = significant + strings.Repeat("0", point-len(significant))
	default:
		text = significant[:point] + "." + significant[point:]
	}
	if negative {
		return "-" + text
	}
	return text
}
