package parser

import (
	"slices"
	"strings"

	"turing/ast"
	"turing/lexer"
	"turing/source"
)

// ending is an end, with the word that follows it.
type ending struct {
	at, width int
	word      string
}

func (e ending) String() string { return strings.TrimSpace("end " + e.word) }

func isCloser(word string) bool {
	switch word {
	case "if", "loop", "for", "case", "record", "union", "handler":
		return true
	}
	return false
}

// endingAt reads the `end` at the given token, and decides whether the next word belongs to it. Line breaks
// mean nothing in Turing, but when the word is not the expected one they are the best evidence: in `end`
// followed by `loop` on the next line, the `loop` most likely starts a statement.
func (p *parser) endingAt(at int) ending {
	if word, ok := p.fusedEnds[at]; ok {
		return ending{at: at, width: 1, word: word}
	}
	open, next := p.innermost(), p.token(at+1)
	bare, whole := ending{at: at, width: 1}, ending{at, 2, next.Text}
	alone := p.token(at + 2).StartsLine
	switch {
	case next.Kind != lexer.Name && next.Kind != lexer.Keyword:
		return bare
	case next.Text == open.word:
		return whole
	case next.StartsLine:
		if open.named && isName(next) && alone {
			return whole
		}
		return bare
	case p.keywordOf(open) == "begin":
		// Any statement may follow the end of a begin, even on its line.
		closesOuter := p.enclosing(func(c *construct) bool { return c.word == next.Text }) != nil
		if alone && (closesOuter || isCloser(next.Text) && next.Text != "loop") {
			return whole
		}
		return bare
	case isName(next) || isCloser(next.Text) || alone:
		return whole
	}
	return bare
}

// endMatch is what an end has to do with the innermost construct.
type endMatch uint8

const (
	endsThis         endMatch = iota
	endsThisMisspelt          // it closes it, with the wrong word
	endsOuter                 // it belongs to an outer construct, so this one lacks its own
	endsNothing               // it closes nothing
)

// matchEnd decides what an `end` was meant to close. If it does not match the innermost construct, there are
// three readings: it closes an outer construct, and the inner one lacks its end; it is a spare end; or it is
// the right end with the wrong word. The outline tells which ends the file has too many or too few of, and
// indentation breaks ties.
func (p *parser) matchEnd(e ending) endMatch {
	open := p.innermost()
	if open.opener < 0 {
		return endsNothing
	}
	if e.word == open.word && (e.word != "" || !open.named) {
		return p.matchEndByIndent(e, open)
	}
	outer := p.enclosing(func(c *construct) bool { return c.word == e.word && (e.word != "" || !c.named) })
	if open.named && isName(p.token(e.at+1)) && e.width == 2 {
		// The original only warns of a wrong name, so any other reading needs more evidence.
		switch lastEnd := p.outline().lastEnd; {
		case outer != nil && !p.hasItsEnd(open) && lastEnd[e.word] == e.at && !p.interactive:
			return endsOuter
		case open.mayHaveOpened && open.word != "" && p.hasItsEnd(open):
			return endsNothing
		}
		return endsThisMisspelt
	}

	indent := p.token(e.at).Indent
	if outer != nil {
		inLineWithOpen, inLineWithOuter := indent == p.indentOf(open), indent == p.indentOf(outer)
		spare := p.outline().unended[e.word] < 0 || outer.named && p.outline().lastEnd[e.word] > e.at
		if e.word == "" {
			spare = inLineWithOpen && !inLineWithOuter
		}
		if !spare || inLineWithOuter && !inLineWithOpen {
			return endsOuter
		}
	}
	if p.hasItsEnd(open) && (!open.named || open.word != "" || isCloser(e.word)) &&
		!strings.EqualFold(e.word, open.word) {
		return endsNothing
	}
	return endsThisMisspelt
}

// matchEndByIndent considers an end that has the right word. If the program has too many
// or too few of those, it is wrong somewhere, and indentation may show that this is the place.
func (p *parser) matchEndByIndent(e ending, open *construct) endMatch {
	t, own := p.token(e.at), p.indentOf(open)
	if open.named || open.word == "" || p.interactive || !t.StartsLine {
		return endsThis
	}
	switch {
	case p.isElseIf(open):
		following := p.token(e.at + e.width)
		paired := following.Text == "end" && p.token(e.at+e.width+1).Text == "if" && following.Indent >= own
		if !paired && t.Indent <= own && !p.hasItsEnd(open) {
			return endsOuter
		}
	case t.Indent < own:
		inLine := func(c *construct) bool { return c.word == e.word && p.indentOf(c) == t.Indent }
		if !p.hasItsEnd(open) && p.enclosing(inLine) != nil {
			return endsOuter
		}
	case t.Indent > own && p.outline().unended[e.word] < 0:
		i := slices.IndexFunc(p.tokens[e.at:], func(t lexer.Token) bool { return t.StartsLine && t.Indent <= own })
		if line := p.token(e.at + i); line.Indent == own &&
			(line.Text == "end" && p.token(e.at+i+1).Text == e.word || p.divides(line.Text, open)) {
			return endsNothing
		}
	}
	return endsThis
}

func (p *parser) isElseIf(c *construct) bool {
	return c.word == "if" && !p.token(c.opener).StartsLine && p.token(c.opener-1).Text == "else"
}

// end reads the end of the innermost construct, or explains its absence.
func (p *parser) end() ast.Loc {
	open := p.innermost()
	if open.named && !p.stopped && p.peek().Text != "end" && p.peek().Kind != lexer.EOF && p.hasItsEnd(open) {
		p.errorAt(p.at(), "expected "+quoted(open.closer())+", found "+describe(p.peek()),
			"`post` is the last thing in a module")
		open.hasBrokenClause = true
		for p.block(); p.accept("post"); {
			parseClause[assertion](p)
			p.block()
		}
	}
	start := p.at()
	if p.stopped {
		return p.loc(start, start)
	}
	if p.peek().Text != "end" {
		p.reportUnclosed(open, describe(p.peek()))
		return p.loc(start-1, start)
	}
	e := p.endingAt(start)
	switch p.matchEnd(e) {
	case endsOuter, endsNothing:
		p.reportUnclosed(open, quoted(e.String()))
		return p.loc(start-1, start)
	case endsThisMisspelt:
		p.reportMisspeltEnd(open, e)
	}
	for range e.width {
		p.next()
	}
	return p.since(start)
}

func (p *parser) beginsHere(c *construct) source.Note {
	at, title := p.token(c.opener).At, p.title(c)
	if !c.named {
		title = "the " + title
	}
	return source.Note{Span: at.To(p.token(max(c.name, c.opener)).At), Message: title + " begins here"}
}

func (p *parser) stillOpen(c *construct) []source.Note {
	if c.opener < 0 {
		return nil
	}
	note := p.beginsHere(c)
	note.Message += ", and is still open"
	return []source.Note{note}
}

// reportUnclosed reports that open has no end, and corrects the outline as if it had, so that the same gap is
// not blamed again. The place where the parser notices is often far from the mistake, so the message points
// at the opener, or at where the indentation says that the end belongs.
func (p *parser) reportUnclosed(open *construct, found string) {
	at := p.at()
	if p.endsTooSoon() {
		return
	}
	if isCloser(open.word) {
		if p.hasItsEnd(open) {
			p.outline().lateEnds[open.word]++
		}
		p.outline().unended[open.word]--
	}
	if opener := p.token(open.opener); p.hasErrorOnLine(opener.At) && (open.hasBrokenClause || !opener.StartsLine) {
		return // it may never have been meant to open anything
	}
	d := source.Diagnostic{Span: p.token(at).At, Notes: []source.Note{p.beginsHere(open)},
		Message: "expected " + quoted(open.closer()) + ", found " + found}
	switch {
	case p.isElseIf(open):
		d = source.Diagnostic{Span: p.loc(open.opener-1, open.opener+1).At,
			Message: "`else if` opens a second `if`, which has no `end if` of its own",
			Help:    "write `elsif`, so that one `end if` closes them all"}
	case p.token(open.opener-1).Text == "end" && !p.token(open.opener).StartsLine:
		d = source.Diagnostic{Span: p.loc(open.opener-1, open.opener+1).At, Message: "`begin` is closed by `end` alone"}
	case p.token(at).Kind == lexer.EOF:
		d.Span = p.endOf(at - 1)
	case found == quoted(open.closer()):
		d = source.Diagnostic{Span: p.token(open.opener).At, Message: "this " + p.title(open) + " has no " + found,
			Notes: []source.Note{{
				Span:    p.loc(at, at+p.endingAt(at).width).At,
				Message: "this one lines up with an outer " + p.title(open),
			}}}
	case p.token(at).Text == "end":
		d.Span = p.loc(at, at+p.endingAt(at).width).At
	}
	if len(d.Notes) > 0 && open.firstOutdented > 0 && p.indentsItsBody(open) {
		d.Notes = append(d.Notes, source.Note{Span: p.token(open.firstOutdented).At,
			Message: "going by the indentation, " + quoted(open.closer()) + " belongs before this"})
	}
	p.record(d)
}

// indentsItsBody reports whether the line after a construct's first is indented further.
func (p *parser) indentsItsBody(c *construct) bool {
	return p.token(p.nextLine(c.opener)).Indent > p.indentOf(c)
}

// reportMisspeltEnd reports an end with the wrong word, and corrects the outline as if it had the right one.
// The wrong name after `end` is only a warning, as in the original.
func (p *parser) reportMisspeltEnd(open *construct, e ending) {
	if open.named && open.word == "" {
		return
	}
	d := source.Diagnostic{Span: p.loc(e.at, e.at+e.width).At, Notes: []source.Note{p.beginsHere(open)},
		Message: "expected " + quoted(open.closer()) + ", found " + quoted(e.String())}
	switch {
	case open.named && e.width == 2 && isName(p.token(e.at+1)):
		d.Severity, d.Message = source.Warning, quoted(e.String())+" is taken to mean "+quoted(open.closer())
		d.Help = "the name after `end` should be the one that was declared"
	case open.named:
		d.Help = "a " + p.keywordOf(open) + " ends with its own name"
	case strings.EqualFold(e.word, open.word):
		d.Help = lowerCaseHelp(open.word)
	default:
		p.outline().unended[open.word]--
	}
	if isCloser(e.word) {
		p.outline().unended[e.word]++
	}
	p.report(d)
}

// strayEnd passes over an end that closes nothing.
func (p *parser) strayEnd() error {
	e, open, known := p.endingAt(p.at()), p.innermost(), p.outline()
	for range e.width {
		p.next()
	}
	known.unended[e.word]++
	if known.lateEnds[e.word] > 0 {
		known.lateEnds[e.word]--
		return errReported
	}
	if open.mayHaveOpened {
		return errReported
	}
	d := source.Diagnostic{Span: p.since(e.at).At, Message: "this " + quoted(e.String()) + " has nothing to close"}
	if isCloser(e.word) {
		d.Message = "this " + quoted(e.String()) + " has no " + quoted(e.word) + " to close"
	}
	if e.word == open.word && open.opener >= 0 {
		d.Message = "this " + quoted(e.String()) + " is one too many"
		d.Notes = []source.Note{{
			Span:    p.token(open.opener).At,
			Message: "a later one lines up with this " + p.title(open),
		}}
	} else {
		d.Notes = p.stillOpen(open)
	}
	p.report(d)
	return errReported
}
