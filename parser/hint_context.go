package parser

import (
	"strings"

	"turing/lexer"
)

// outline is a rough view of the whole program, which guides guesses at what a mistake meant.
// It is made only when something looks odd.
type outline struct {
	unended    map[string]int // for each keyword such as if, how many more open than end
	lateEnds   map[string]int // ends that are still to come for constructs already reported as unclosed
	lastEnd    map[string]int // for each name, the index of the last end before it
	declared   map[string]bool
	variables  map[string]bool // names that are given a number or text, or a type that can't be called
	callable   map[string]bool // names that, in some scope, might start a call
	hasImports bool            // names may come from other files
}

// outline scans the whole file's tokens once, on the first error, so a correct program never pays for it. It
// first guesses at the declared names, and then counts openers against ends.
func (p *parser) outline() *outline {
	if p.cachedOutline != nil {
		return p.cachedOutline
	}
	s := &outline{
		unended:    map[string]int{},
		lateEnds:   map[string]int{},
		lastEnd:    map[string]int{},
		declared:   map[string]bool{},
		variables:  map[string]bool{},
		callable:   map[string]bool{},
		hasImports: p.interactive || p.partial,
	}
	p.cachedOutline = s
	for i := range p.tokens {
		switch t := &p.tokens[i]; {
		case t.Text == "import", t.Text == "inherit", t.Text == "implement":
			s.hasImports = true
		case isName(t):
			s.noteName(p, i)
		}
	}
	// What follows end on the next line starts a statement only if that end closes a begin.
	begins := 0
	for i := 0; i < len(p.tokens); i++ {
		word, next := s.keywordMeant(p, i), p.token(i+1)
		switch closer := s.keywordMeant(p, i+1); {
		case word == "begin":
			begins++
		case isCloser(word):
			s.unended[word]++
		case word != "end":
			if rest, fused := strings.CutPrefix(word, "end"); fused && isCloser(rest) {
				s.unended[rest]--
			}
		case begins > 0 && (next.StartsLine || next.Text == ";"):
			begins--
		case isCloser(closer) && (next.Kind == lexer.Keyword || !next.StartsLine):
			s.unended[closer]--
			i++
		default:
			s.lastEnd[next.Text] = i
		}
	}
	s.unended["begin"] = begins
	return s
}

// keywordMeant is the text of a token, in lower case if it is an undeclared name where a keyword might stand.
func (s *outline) keywordMeant(p *parser, i int) string {
	t := p.token(i)
	if isName(t) && !s.declared[t.Text] && (t.StartsLine || strings.EqualFold(p.token(i-1).Text, "end")) {
		return strings.ToLower(t.Text)
	}
	if isName(t) {
		return "" // so that a name is never taken for a keyword
	}
	return t.Text
}

// noteName guesses from its neighbours what the name at token i is. The guesses only choose between hints, so
// a wrong one cannot change what parses.
func (s *outline) noteName(p *parser, i int) {
	name, before, after := p.tokens[i].Text, p.token(i-1).Text, p.token(i+1).Text
	switch before {
	case "procedure", "body", "function", "module", "monitor", "class", "bind", "import":
		s.callable[name] = true
		s.declared[name] = true
	case "var", "const", "type", "process", "export", "for", "decreasing",
		"pervasive", "*", "register", "unqualified", "forward", ",", "(":
		s.declared[name] = true
	}
	for range 16 { // of a list of names, the last has the type or value
		if after != "," || !isName(p.token(i+2)) {
			break
		}
		i += 2
		after = p.token(i + 1).Text
	}
	switch {
	case after != ":" && after != ":=" || before == "label":
	case p.isPlainData(i + 2):
		s.variables[name] = true
	case before == "var", before == "const", before == "pervasive", before == "register",
		after == ":" && (before == "(" || before == ","):
		s.callable[name] = true
	}
}

// isPlainData reports whether a literal or a standard type, or an array of one, starts at i.
func (p *parser) isPlainData(i int) bool {
	for limit := i + 64; p.token(i).Text == "array"; i++ {
		for ; p.token(i).Text != "of"; i++ {
			if i > limit {
				return false
			}
		}
	}
	return isStandardType(p.token(i).Text) || p.token(i).Kind >= lexer.Integer
}

// isVariable reports whether a name surely can't be called.
func (s *outline) isVariable(name string) bool { return s.variables[name] && !s.callable[name] }
