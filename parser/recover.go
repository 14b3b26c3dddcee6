package parser

import (
	"strings"

	"turing/lexer"
)

// This file finds where to go on after an error. Turing ignores line breaks, but its programmers don't.

// skipStatement passes over the rest of a broken statement.
func (p *parser) skipStatement() {
	if p.at() == p.start {
		p.next()
	}
	p.skipUntil("")
}

// skipClause passes over the rest of a broken clause, and marks its construct.
func (p *parser) skipClause() {
	last := ""
	switch p.token(p.start).Text {
	case "if", "elsif":
		last = "then"
	case "case", "union":
		last = "of"
	case "label":
		last = ":"
	case "forward", "deferred", "external":
		p.skipUntil("")
		return
	}
	p.innermost().hasBrokenClause = true
	p.skipUntil(last)
}

// skipUntil moves to where a statement seems to start, or past the word last if that comes first.
func (p *parser) skipUntil(last string) {
	p.countFailure()
	for !p.stopped && p.peek().Kind != lexer.EOF && !p.resumesAt(p.at()) {
		switch word := p.peek().Text; {
		case (word == "record" || word == "union") && p.token(p.at()-1).Text != "end" &&
			p.lineHas(p.nextLine(p.at()), ":") &&
			!isStatementKeyword(p.token(p.nextLine(p.at())).Text):
			if _, err := p.typeSpec(); err != nil { // its fields are no statements
				return
			}
		case word == "then" && last != "then", word == "do", word == "loop", word == "for", word == "if":
			p.innermost().mayHaveOpened = true
			p.next()
		case strings.EqualFold(p.next().Text, last):
			return
		}
	}
}

// resumesAt reports whether parsing can start again at token i after an error. Resuming too early reports the
// rest of the broken statement as more errors, and too late hides real ones.
//
// Within a line, only a word that closes or divides a construct, or a semicolon, is trusted. A new line is
// trusted unless it looks like a continuation: it is indented deeper, follows a comma or operator, or reads
// like the middle of an expression.
func (p *parser) resumesAt(i int) bool {
	t, before := p.token(i), p.token(i-1)
	if !t.StartsLine {
		switch t.Text {
		case "end":
			return isCloser(p.token(i+1).Text) || p.token(i+1).Text == p.innermost().word
		case "else", "elsif":
			return p.divides(t.Text, p.innermost()) && !p.assignsAt(i+1)
		case "loop":
			return p.token(i+1).StartsLine && before.Text != "end" && p.outline().unended["loop"] <= 0
		}
		return before.Text == ";" && p.startsStatement(i) && p.token(p.start).Text != "for" && !p.isInParentheses(i)
	}

	deeper := t.Indent > p.token(p.start).Indent
	continued := before.Text == "," || before.Text == "(" || isInfix(before)
	switch {
	case t.Text == "record", t.Text == "union":
		return false
	case t.Kind == lexer.Keyword && (p.startsStatement(i) || isClauseWord(t.Text)):
		return !deeper || !continued || p.token(p.start).Text == "put" || t.Text == "put" || t.Text == "end"
	case !p.startsStatement(i):
		return !deeper && !continued && t.Kind != lexer.Symbol && !isInfix(t) && t.Text != "then" && t.Text != "of"
	}
	after := p.afterReference(i)
	if p.token(after).Text == ":=" {
		return true
	}
	next := p.token(after)
	midway := !next.StartsLine &&
		(next.Text == ":" || next.Text == "," || next.Text == ")" || next.Text == "then" || next.Text == ".." ||
			isInfix(next) && !p.assignsAt(after) || p.lineHas(i, "then"))
	return !continued && (!deeper || !midway)
}

// maxLookahead bounds a search along a line or a statement, so that making one at every token stays linear.
const maxLookahead = 500

// nextLine is the index of the first token on a later line than the one at i, or of one far along.
func (p *parser) nextLine(i int) int {
	next := i + 1
	for next < i+maxLookahead && !p.token(next).StartsLine {
		next++
	}
	return next
}

// lineHas reports whether word is at i, or after it on its line.
func (p *parser) lineHas(i int, word string) bool {
	for end := p.nextLine(i); i < end; i++ {
		if strings.EqualFold(p.token(i).Text, word) {
			return true
		}
	}
	return false
}

// startsStatement reports whether a statement could start at i.
func (p *parser) startsStatement(i int) bool {
	return isStatementKeyword(p.token(i).Text) || p.afterReference(i) > i
}

// isClauseWord holds for the keywords that end or divide a construct, or start one of its clauses.
func isClauseWord(word string) bool {
	switch word {
	case "end", "else", "elsif", "label", "import", "export", "inherit", "implement", "pre", "post", "init", "handler":
		return true
	}
	return false
}

func (p *parser) isInParentheses(i int) bool { return p.unclosedParenthesis(i) >= 0 }

// unclosedParenthesis is the index of the statement's innermost ( that is open at i, or -1.
func (p *parser) unclosedParenthesis(i int) int {
	depth := 0
	for j := i - 1; j >= max(p.start, i-maxLookahead); j-- {
		switch p.tokens[j].Text {
		case ")":
			depth++
		case "(":
			if depth--; depth < 0 {
				return j
			}
		}
	}
	return -1
}

// atField reports whether the next token should be taken as a field of the open record or union.
func (p *parser) atField() bool {
	at, open := p.at(), p.innermost()
	p.repairEnd()
	t, next := p.peek(), p.token(at+1).Text
	switch {
	case p.stopped, t.Kind == lexer.EOF, t.Text == "end" && next != ":", t.Text == "label" && open.word == "union":
		return false
	case isName(t) && (next == ":" || next == ","):
		return true
	}
	return p.hasItsEnd(open) && (t.Text != "label" || next == ":") || !t.StartsLine || t.Indent > p.indentOf(open)
}

func (p *parser) skipField() {
	p.countFailure()
	if p.at() == p.start {
		p.next()
	}
	for t := p.peek(); !t.StartsLine && t.Text != ";" && t.Text != "end"; t = p.peek() {
		p.next()
	}
}
