package format

import (
	"slices"

	"turing/lexer"
)

// spacer decides the gaps between tokens of code on one line.
type spacer struct {
	previous     lexer.Token
	afterOperand bool // previous ends an operand
	afterPrefix  bool // previous is an operator that applies to what follows it
}

func isAmong(t lexer.Token, texts ...string) bool { return slices.Contains(texts, t.Text) }

func isCode(t lexer.Token) bool { return t.Kind != lexer.Comment && t.Kind != lexer.Directive }

// pass moves on over a token.
func (s *spacer) pass(t lexer.Token) {
	if !isCode(t) {
		return
	}
	s.afterPrefix = !s.afterOperand && isAmong(t, "-", "+") || isAmong(t, "^", "#")
	switch {
	case t.Text == "*": // a bound, as in s (2 .. * - 1), unless it multiplies
		s.afterOperand = !s.afterOperand
	case t.Kind == lexer.Keyword:
		s.afterOperand = isAmong(t, "true", "false", "self")
	default:
		s.afterOperand = t.Kind != lexer.Symbol || t.Text == ")"
	}
	s.previous = t
}

// gapBefore is a blank or nothing. Spaced says whether the author left a gap.
func (s *spacer) gapBefore(t lexer.Token, spaced bool) string {
	before := s.previous
	switch {
	case isAmong(t, ",", ";", ")") || before.Text == "(":
		spaced = false
	case t.Kind == lexer.Invalid || before.Kind == lexer.Invalid || isAmong(before, "~", "!"):
	case t.Text == "=" && !s.afterOperand: // the second half of an operator, as in div= or not =
	case before.Text == "*" && s.afterOperand && t.Kind != lexer.Symbol: // the mark for pervasive
	case t.Text == "." || before.Text == ".":
		spaced = spaced && (isNumber(t) || isNumber(before) || isAmong(t, "..") || isAmong(before, "..", ","))
	default:
		spaced = !s.afterPrefix || isAmong(t, "-", "+") || before.Text == "#" && t.Kind == lexer.Keyword
	}
	if spaced {
		return " "
	}
	return ""
}

func isNumber(t lexer.Token) bool { return t.Kind == lexer.Integer || t.Kind == lexer.Real }
