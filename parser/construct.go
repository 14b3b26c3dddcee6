package parser

import (
	"strings"

	"turing/lexer"
)

// construct is something that has been opened, and awaits its end. The outermost is the file itself.
type construct struct {
	opener int    // the index of its first token; -1 for the file
	word   string // what must follow its end: a keyword, a name, or nothing for begin
	named  bool   // it is a subprogram or a module
	name   int    // the index of that name, or 0 if it has none

	sawElse        bool
	firstOutdented int  // the index of its first statement that is indented no further than it is, or 0
	hasError       bool // it holds an error
	// mayHaveOpened is set once it holds a broken line that may have been meant to open
	// something, which would explain a stray end or else.
	mayHaveOpened   bool
	hasBrokenClause bool // one of its clauses is broken
}

func (p *parser) innermost() *construct { return p.open[len(p.open)-1] }

// enclosing finds the nearest construct that fits, leaving out the innermost and the file.
func (p *parser) enclosing(fits func(*construct) bool) *construct {
	for i := len(p.open) - 2; i > 0; i-- {
		if fits(p.open[i]) {
			return p.open[i]
		}
	}
	return nil
}

func (p *parser) keywordOf(c *construct) string { return p.token(c.opener).Text }

func (p *parser) indentOf(c *construct) uint16 { return p.token(c.opener).Indent }

func opensModule(word string) bool { return word == "module" || word == "monitor" || word == "class" }

func opensSubprogram(word string) bool {
	return word == "procedure" || word == "function" || word == "process" || word == "body"
}

// parseConstruct reads and lowers the rule for a construct.
func parseConstruct[R, N any](p *parser, c *construct, lower func(*R, *parser) N) (node N, err error) {
	if len(p.open) > maxNesting {
		return node, p.tooDeep("statements", maxNesting)
	}
	p.open = append(p.open, c)
	node, err = parseRule(p, lower)
	p.open = p.open[:len(p.open)-1]
	return node, err
}

// namedConstruct is the subprogram or module that starts at the cursor.
func (p *parser) namedConstruct() *construct {
	c := &construct{opener: p.at(), named: true}
	i := p.at() + 1
	first, second := p.peek().Text, p.token(i).Text
	if first == "body" && opensSubprogram(second) || first == "monitor" && second == "class" {
		i++
	}
	if word := p.token(i).Text; word == "pervasive" || word == "*" {
		i++
	}
	if t := p.token(i); isName(t) || t.Kind == lexer.Keyword && !t.StartsLine {
		c.word, c.name = t.Text, i
	}
	return c
}

// closer is how a construct's end is written.
func (c *construct) closer() string { return strings.TrimSpace("end " + c.word) }

// title is how messages speak of a construct.
func (p *parser) title(c *construct) string {
	keyword := p.keywordOf(c)
	switch {
	case !c.named:
		return quoted(keyword)
	case keyword == "body":
		return "the body of " + quoted(c.word)
	case c.word == "":
		return "a " + keyword
	}
	return keyword + " " + quoted(c.word)
}

// divides reports whether word can start another part of a construct.
func (p *parser) divides(word string, c *construct) bool {
	switch keyword := p.keywordOf(c); word {
	case "else", "elsif":
		return keyword == "if" && !c.sawElse
	case "label":
		return keyword == "case" || keyword == "union"
	case "post":
		return opensModule(keyword)
	}
	return false
}

// atBlockEnd reports whether the next token ends the innermost construct's block, rightly or not.
func (p *parser) atBlockEnd() bool {
	at, t, open := p.at(), p.peek(), p.innermost()
	if t.Kind != lexer.Keyword || open.opener < 0 || p.assignsAt(at+1) {
		return t.Kind == lexer.EOF
	}
	switch {
	case t.Text == "end":
		return p.matchEnd(p.endingAt(at)) != endsNothing
	case t.Text == "else", t.Text == "elsif", t.Text == "label", t.Text == "post":
		return p.divides(t.Text, open) ||
			!p.hasItsEnd(open) && p.enclosing(func(c *construct) bool { return p.divides(t.Text, c) }) != nil
	case opensSubprogram(t.Text) || opensModule(t.Text):
		// These can't stand inside a statement or a subprogram, so here is where one of those should have ended.
		return !opensModule(p.keywordOf(open)) && t.StartsLine && t.Indent <= p.indentOf(open) && !p.interactive &&
			!p.hasItsEnd(open)
	}
	return false
}

// hasItsEnd guesses whether the program holds an end for a construct.
func (p *parser) hasItsEnd(c *construct) bool {
	switch {
	case c.named && c.word == "":
		return true
	case c.named:
		return p.outline().lastEnd[c.word] >= p.at()
	case c.word == "":
		return p.outline().unended["begin"] <= 0 || p.peek().Indent > p.indentOf(c)
	}
	return p.outline().unended[c.word] <= 0
}
