package lexer

import (
	"strings"

	"turing/source"
)

// conditional is an open #if.
type conditional struct {
	at      source.Span
	chosen  bool // one of its sections has been selected, or it is itself in skipped text
	sawElse bool
}

// directiveWord is the keyword after the # at the current offset, if that starts a directive.
func (s *scanner) directiveWord() string {
	start := s.offset
	s.offset++
	word := s.wordOnLine()
	s.offset = start
	switch word {
	case "if", "elsif", "elseif", "else", "end", "endif":
		return word
	}
	return ""
}

func (s *scanner) skipBlanks() {
	s.offset = len(s.text) - len(strings.TrimLeft(s.rest(), " \t\u00A0"))
}

func (s *scanner) wordOnLine() string {
	s.skipBlanks()
	start := s.offset
	s.skipAlphanumerics()
	return s.text[start:s.offset]
}

// accept passes over the next word or mark on the line, if it is one of those given.
func (s *scanner) accept(spellings ...string) bool {
	start := s.offset
	next := s.wordOnLine()
	if next == "" && s.offset < len(s.text) {
		s.offset++
		next = s.text[s.offset-1 : s.offset]
	}
	for _, spelling := range spellings {
		if next == spelling {
			return true
		}
	}
	s.offset = start
	return false
}

// directive obeys a directive, and passes over any text that it leaves unselected.
func (s *scanner) directive() {
	if s.verbatim {
		s.keepDirective()
		return
	}
	skipping := !s.readDirective(false)
	depth := len(s.conditions)
	for skipping && !s.abandoned && s.findDirective() {
		s.meter.Poll(s.since(s.offset))
		nested := len(s.conditions) > depth || s.directiveWord() == "if"
		selects := s.readDirective(nested)
		skipping = nested || !selects
	}
}

func (s *scanner) findDirective() bool {
	for s.skipSeparators(); s.offset < len(s.text); s.skipSeparators() {
		switch c := s.peek(0); {
		case c == '#' && s.directiveWord() != "":
			return true
		case c == '"', c == '\'':
			s.findClosingQuote()
		default:
			s.offset++
		}
	}
	return false
}

// readDirective reads one directive, and reports whether it selects the text that follows.
func (s *scanner) readDirective(inSkippedText bool) bool {
	start := s.offset
	s.offset++
	word := s.wordOnLine()
	if word == "if" {
		s.conditions = append(s.conditions, conditional{at: s.since(start), chosen: inSkippedText})
	} else if len(s.conditions) == 0 {
		s.fail(start, "this `#"+word+"` has no `#if`", "")
		s.skipLine()
		return true
	}
	open := &s.conditions[len(s.conditions)-1]
	if word == "end" || word == "endif" {
		s.conditions = s.conditions[:len(s.conditions)-1]
		s.endDirective(start, word == "endif" || s.accept("if"), "#end if")
		return true
	}
	if open.sawElse {
		s.fail(start, "`#"+word+"` cannot follow `#else`", "")
	}
	holds := true
	if word == "else" {
		open.sawElse = true
		s.endDirective(start, true, "")
	} else {
		var ok bool
		holds, ok = s.disjunction(0)
		s.endDirective(start, ok && s.accept("then"), "#"+word+" flag and not other then")
	}
	selects := holds && !open.chosen
	open.chosen = open.chosen || holds
	return selects
}

func (s *scanner) endDirective(start int, wellFormed bool, example string) {
	if !wellFormed {
		s.skipLine()
		s.fail(start, "this directive is incomplete or misspelt", "write it like `"+example+"`")
		return
	}
	s.skipBlanks()
	if c := s.peek(0); c != 0 && c != '\n' && c != '%' && !strings.HasPrefix(s.rest(), "/*") {
		s.warn(start, "a directive should have its line to itself", "")
	}
}

func (s *scanner) disjunction(depth int) (holds, ok bool) {
	for {
		all, ok := s.factor(depth)
		for ok && s.accept("and", "&") {
			var next bool
			next, ok = s.factor(depth)
			all = all && next
		}
		if holds = holds || all; !ok || !s.accept("or", "|") {
			return holds, ok
		}
	}
}

// factor is false for any flag, since nothing sets one.
func (s *scanner) factor(depth int) (holds, ok bool) {
	switch {
	case depth > maxNesting:
		return false, false
	case s.accept("not", "~"):
		holds, ok = s.factor(depth + 1)
		return !holds, ok
	case s.accept("("):
		holds, ok = s.disjunction(depth + 1)
		return holds, ok && s.accept(")")
	}
	flag := s.wordOnLine()
	return false, flag != "" && flag != "then" && isLetter(flag[0])
}

func (s *scanner) closeConditionals() {
	if len(s.conditions) > 0 {
		s.report(source.Diagnostic{Span: s.conditions[len(s.conditions)-1].at, Message: "this `#if` has no `#end if`"})
		s.Unfinished = len(s.includeChain) == 0
		s.Partial = true
	}
}
