package parser

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2"

	"turing/ast"
	"turing/internal/english"
	"turing/lexer"
	"turing/source"
)

// What can be expected, beside a quoted token.
const (
	aName              = "a name"
	aType              = "a type"
	anExpression       = "an expression"
	aFileName          = "a file name in double quotes"
	aCapability        = "`get`, `put`, `read`, `write`, `seek` or `mod`"
	aHeader            = "`procedure` or `function`"
	typeOrValue        = "`:` and a type, or `:=` and a value"
	commaOrParenthesis = "`,` or `)`"
)

func quoted(text string) string {
	const longest = 30
	return english.Code(english.Shorten(text, longest))
}

// describe names a token as it was written.
func describe(t *lexer.Token) string {
	if t.Kind == lexer.EOF {
		return "the end of the file"
	}
	if t.Kind == lexer.Keyword && len(t.At.Text()) > 1 {
		return quoted(t.Text)
	}
	return quoted(t.At.Text())
}

// mismatch explains a failure that participle found in rule R.
func mismatch[R any](p *parser, err error) error {
	if _, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		return p.expected(wantedBy[R](p))
	}
	p.record(source.Diagnostic{Span: p.peek().At,
		Message: fmt.Sprintf("this list is longer than the limit of %d items", participle.MaxIterations)})
	p.stopped = true
	return errReported
}

// expected reports that the next token doesn't fit.
func (p *parser) expected(what string) error {
	at, found := p.at(), p.peek()
	before := p.token(at - 1)
	switch {
	case p.endsTooSoon():
		return errReported
	case p.errors > 0 &&
		(p.usedAsName[found.Text] && !found.StartsLine || p.usedAsName[p.token(p.start).Text] && at == p.start+1):
		return errReported
	case p.isKeywordAsName(what):
		return p.keywordAsName(at)
	}

	d := source.Diagnostic{Span: found.At, Help: p.hintForExpected(what)}
	place, description := "", describe(found)
	if at > p.start && (before.Kind == lexer.Symbol || before.Kind == lexer.Keyword) && before.Text != ")" &&
		!isStandardType(before.Text) {
		place = " after " + describe(before)
	}
	// The fault is on the line that stopped short, not on the next, which is probably right.
	if found.StartsLine && at > p.start && found.Kind != lexer.Symbol {
		d.Span, description = p.endOf(at-1), "the end of the line"
	}
	d.Message = "expected " + what + place + ", found " + description
	if open := p.unclosedParenthesis(at); open >= 0 && (what == "`)`" || what == commaOrParenthesis) &&
		(d.Help == "" || found.StartsLine) {
		d.Notes = []source.Note{{Span: p.token(open).At, Message: "this `(` is still open"}}
	}
	p.report(d)
	return errReported
}

// isKeywordAsName reports whether the next token is a keyword that stands where, and as, a name would.
func (p *parser) isKeywordAsName(what string) bool {
	at := p.at()
	found, before, after := p.peek(), p.token(at-1), p.token(at+1)
	if found.Kind != lexer.Keyword || len(found.At.Text()) == 1 {
		return false
	}
	declared := after.Text == ":" || after.Text == ":=" || after.Text == "," || after.Text == "="
	switch what {
	case aName:
		return declared && (!found.StartsLine || at == p.start) ||
			!found.StartsLine && (after.StartsLine || after.Text == "(" || after.Text == ")" || before.Text == ".")
	case "`:`":
		return declared && (before.Text == "for" || before.Text == "decreasing" || before.Text == "union")
	}
	return false
}

// keywordAsName reports that the keyword at token i is used as a name. A program that does so once does so
// throughout, so each word is reported only once.
func (p *parser) keywordAsName(i int) error {
	word := p.token(i).Text
	if p.usedAsName[word] {
		return errReported
	}
	if p.usedAsName == nil {
		p.usedAsName = map[string]bool{}
	}
	p.usedAsName[word] = true
	if isCloser(word) {
		p.outline().unended[word]--
	}
	if word == "result" && i == p.start && p.enclosingSubprogram() == "function" {
		return p.failAt(i, "`result` is a statement, not a variable",
			"write the value straight after it, as in `result n * 2`")
	}
	written := p.token(i).At.Text()
	capital := strings.ToUpper(written[:1]) + written[1:]
	help := "choose another name, such as " + quoted("my"+capital)
	if owner := p.token(i - 2).Text; p.token(i-1).Text == "." && isName(p.token(i-2)) && !p.outline().declared[owner] {
		help = "did you mean " + quoted(owner+"."+capital) + "?"
	}
	return p.failAt(i, quoted(written)+" is a keyword, so it cannot be used as a name", help)
}

// enclosingSubprogram is the keyword of the subprogram that the cursor is in, if any.
func (p *parser) enclosingSubprogram() string {
	for i := len(p.open) - 1; i > 0; i-- {
		if c := p.open[i]; c.named {
			if p.keywordOf(c) == "body" {
				return p.token(c.opener + 1).Text
			}
			return p.keywordOf(c)
		}
	}
	return ""
}

// notAType explains an expression that stands, from start, where a type should.
func (p *parser) notAType(start int, x ast.Expr) error {
	before := p.token(start - 1)
	if apply, ok := x.(*ast.Apply); ok && before.Text == ":" && isStandardType(strings.ToLower(apply.X.Span().Text())) {
		return p.failAt(start,
			"expected a type, found "+describe(p.token(start)), lowerCaseHelp(strings.ToLower(p.token(start).Text)))
	}
	keyword := p.token(p.start).Text
	if before.Text == ":" && (keyword == "var" || keyword == "const") && (p.peek().StartsLine || p.peek().Text == ";") {
		return p.failOver(x.Span(), "expected a type after `:`, found a value",
			"to give it this value, write `:=` in place of `:`")
	}
	return p.expected("`..`")
}
