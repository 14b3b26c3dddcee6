package parser

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"

	"turing/ast"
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
	if utf8.RuneCountInString(text) > longest {
		text = string([]rune(text[:min(len(text), 4*longest)])[:longest-3]) + "..."
	}
	return "`" + text + "`"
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

// mismatch explains a failure that participle found.
func (p *parser) mismatch(err error) error {
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok {
		p.record(source.Diagnostic{Span: p.peek().At,
			Message: fmt.Sprintf("this list is longer than the limit of %d items", participle.MaxIterations)})
		p.stopped = true
		return errReported
	}
	return p.expected(p.wanted(unexpected))
}

// wanted is what the grammar needed next. Participle tells that only in its message, as the EBNF
// for the rest of the rule; of that, the first symbol is enough.
func (p *parser) wanted(err *participle.UnexpectedTokenError) string {
	err.Unexpected.Value = "" // so that it can't be mistaken for the rest of the message
	_, rest, _ := strings.Cut(err.Message(), "(expected ")
	rest = strings.TrimLeft(rest, "(")
	keyword, before := p.token(p.start).Text, p.token(p.at()-1)

	literal, isLiteral := strings.CutPrefix(rest, `"`)
	literal, _, _ = strings.Cut(literal, `"`)
	switch {
	case strings.HasPrefix(rest, "<string>"):
		return aFileName
	case rest == "" && keyword == "var" && isName(before):
		return typeOrValue
	case rest == "" && (before.Text == "forward" || before.Text == "deferred"), keyword == "external" && !isLiteral:
		return aHeader
	case !isLiteral:
		return aName
	case literal == "get":
		return aCapability
	case literal == ")" && keyword != "handler" && keyword != "close" && keyword != "open" && p.isInList():
		return commaOrParenthesis
	}
	return quoted(literal)
}

func (p *parser) isInList() bool {
	before := p.token(p.unclosedParenthesis(p.at()) - 1).Text
	return before != "string" && before != "char"
}

// expected reports that the next token doesn't fit.
func (p *parser) expected(what string) error {
	at, found := p.at(), p.peek()
	before := p.token(at - 1)
	switch {
	case p.endsTooSoon():
		return errReported
	case p.errors > 0 && (p.misnamed[found.Text] && !found.StartsLine || p.misnamed[p.token(p.start).Text] && at == p.start+1):
		return errReported
	case p.isKeywordAsName(what):
		return p.keywordAsName(at)
	}

	d := source.Diagnostic{Span: found.At, Help: p.advise(what)}
	place, description := "", describe(found)
	if at > p.start && (before.Kind == lexer.Symbol || before.Kind == lexer.Keyword) && before.Text != ")" && !isStandardType(before.Text) {
		place = " after " + describe(before)
	}
	// The fault is on the line that stopped short, not on the next, which is probably right.
	if found.StartsLine && at > p.start && found.Kind != lexer.Symbol {
		d.Span, description = p.endOf(at-1), "the end of the line"
	}
	d.Message = "expected " + what + place + ", found " + description
	if open := p.unclosedParenthesis(at); open >= 0 && (what == "`)`" || what == commaOrParenthesis) && (d.Help == "" || found.StartsLine) {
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
	switch {
	case what == aName:
		return declared && (!found.StartsLine || at == p.start) ||
			!found.StartsLine && (after.StartsLine || after.Text == "(" || after.Text == ")" || before.Text == ".")
	case what == "`:`":
		return declared && (before.Text == "for" || before.Text == "decreasing" || before.Text == "union")
	}
	return false
}

func (p *parser) keywordAsName(i int) error {
	word := p.token(i).Text
	if p.misnamed[word] {
		return errReported
	}
	if p.misnamed == nil {
		p.misnamed = map[string]bool{}
	}
	p.misnamed[word] = true
	if isCloser(word) {
		p.survey().unended[word]--
	}
	if word == "result" && i == p.start && p.enclosingSubprogram() == "function" {
		return p.failAt(i, "`result` is a statement, not a variable", "write the value straight after it, as in `result n * 2`")
	}
	written := p.token(i).At.Text()
	return p.failAt(i, quoted(written)+" is a keyword, so it cannot be used as a name",
		"choose another name, such as "+quoted("my"+strings.ToUpper(written[:1])+written[1:]))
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
		return p.failAt(start, "expected a type, found "+describe(p.token(start)), lowerCaseHelp(strings.ToLower(p.token(start).Text)))
	}
	keyword := p.token(p.start).Text
	if before.Text == ":" && (keyword == "var" || keyword == "const") && (p.peek().StartsLine || p.peek().Text == ";") {
		return p.failOver(x.Span(), "expected a type after `:`, found a value", "to give it this value, write `:=` in place of `:`")
	}
	return p.expected("`..`")
}

// advise suggests a repair for the next token not being what was expected.
func (p *parser) advise(what string) string {
	at := p.at()
	found, before, after := p.peek(), p.token(at-1), p.token(at+1)
	keyword := p.token(p.start).Text
	if help := p.adviseOnToken(); help != "" {
		return help
	}
	switch {
	case found.Text == ":=" && (what == "`then`" || what == "`)`" || what == commaOrParenthesis) && !opensSubprogram(keyword):
		return "`:=` assigns; to compare, write `=`"
	case what == "`then`" && startsExpression(found) && p.lineHas(at, "then") && !p.lineHas(at, "if"):
		return "an operator is missing here; conditions are joined with `and` or `or`"
	case keyword == "label" && found.Text == "..":
		return "a label cannot be a range; list the values, as in `label 1, 2, 3 :`"
	case what == "`then`" && (found.StartsLine || found.Text == ":" || p.startsStatement(at) && !isName(found)):
		return "write `then` after the condition"
	case what == "`..`" && (found.Text == "to" || found.Text == "." || found.Text == ","):
		return "a range is written with two dots, as in `1 .. 10`"
	case what == "`..`" && keyword != "for":
		return "give both bounds, as in `array 1 .. 10 of int`"
	case what == aType && before.Text == "array":
		return "an array needs bounds, as in `array 1 .. 10 of int`"
	case what == "`of`" && keyword != "case" && keyword != "union":
		return "the type of the elements follows `of`, as in `array 1 .. 10 of int`"
	case found.Text == ";" && what == commaOrParenthesis:
		return "separate the items with commas"
	case (what == "`)`" || what == commaOrParenthesis) && !opensSubprogram(keyword):
		if found.Text == "," {
			return "a list takes no parentheses here"
		}
		return ""
	case what == anExpression:
		return p.adviseOnExpression()
	case what == aName && isStandardType(found.Text) && isName(after):
		return "the name comes first, as in " + quoted(after.Text+" : "+found.Text)
	case what == aName && (found.Kind == lexer.Integer || found.Kind == lexer.Real):
		return "a name cannot start with a digit"
	case what == aName && (before.Text == "." || before.Text == "->"):
		return ""
	case what == typeOrValue && !found.StartsLine && (isStandardType(found.Text) || found.Text == "array"):
		return "put a colon before the type, as in " + quoted(before.Text+" : "+found.Text)
	case what == typeOrValue && !found.StartsLine && (isName(found) || found.Text == "-") && found.Text != "as":
		return "a name is one word, as in `firstName`; several names take commas between them"
	case p.innermost().word == "record" || p.innermost().word == "union" && keyword != "union" && keyword != "label":
		return "a field is written like `name : string`"
	case keyword == "const" && found.Text == ",":
		return "each constant needs a `const` of its own"
	}
	return example(keyword)
}

// adviseOnToken suggests a repair that the next token calls for, whatever was expected.
func (p *parser) adviseOnToken() string {
	found, before, after := p.peek(), p.token(p.at()-1), p.token(p.at()+1)
	if found.StartsLine {
		return ""
	}
	lower := strings.ToLower(found.Text)
	switch pair := before.Text + found.Text; {
	case isName(found) && lexer.IsKeyword(lower) && !p.survey().declared[found.Text]:
		return lowerCaseHelp(lower)
	case lower == "than" || lower == "them" || lower == "thne":
		return "did you mean `then`?"
	case pair == ":=" || found.Text == ":" && after.Text == "=":
		return "write `:=` with no blank inside it"
	case pair == "<=" || pair == ">=":
		return "write " + quoted(pair) + " with no blank inside it"
	case pair == "=<":
		return "\"less than or equal\" is written `<=`"
	case pair == "<<" || pair == ">>":
		return "bits are shifted with `shl` and `shr`"
	case found.Text == "^" && after.Kind >= lexer.Integer:
		return "a power is written with `**`, as in `x ** 2`"
	case found.Text == "not" && (after.Text == "<" || after.Text == ">"):
		return "`not` goes before the whole comparison, as in `not (a < b)`"
	case pair == "*/" || found.Text == "*" && after.Text == "/":
		return "comments do not nest: the first `*/` ends one"
	case before.Kind == lexer.String && isName(found) && after.Kind == lexer.String &&
		before.At.End == found.At.Start:
		return "a quote inside a string is written `\\\"`"
	case (before.Kind == lexer.Integer || before.Kind == lexer.Real || before.Text == ")") && found.Text == "(",
		before.Kind == lexer.Integer && isName(found) && before.At.End == found.At.Start:
		return "to multiply, write `*` between them"
	}
	return ""
}

func (p *parser) adviseOnExpression() string {
	at := p.at()
	found, before, after := p.peek(), p.token(at-1), p.token(at+1)
	keyword := p.token(p.start).Text
	switch {
	case isStandardType(found.Text) && before.Text == ":" && keyword == "procedure":
		return "only a `function` has a result type"
	case (isStandardType(found.Text) || found.Text == "array") && before.Text == ":=" && keyword == "var" && after.Text != "(":
		return "a type follows `:`, not `:=`"
	case isStandardType(found.Text) && after.Text == "(":
		return "convert with a function such as `round`, `intreal`, `intstr`, `strint`, `chr` or `ord`"
	case isStandardType(found.Text) && before.Text == ":" && keyword == "get":
		return "`get` needs no type; declare the variable first"
	case isInfix(found) && (before.Text == "and" || before.Text == "or"):
		return "each comparison needs both its sides, as in `n > 0 and n < 10`"
	case before.Text == "+" && p.token(at-2).Text == "+", before.Text == "-" && p.token(at-2).Text == "-":
		return "Turing has no " + quoted(before.Text+before.Text) + "; write a statement like " + quoted("n "+before.Text+"= 1")
	case before.Text == "put" && (found.StartsLine || found.Text == ";"):
		return "for an empty line, write `put \"\"`"
	case before.Text == "," && (found.StartsLine || found.Text == ".." || found.Text == ")"):
		if keyword == "put" && found.StartsLine {
			return "remove the comma; to stay on the same line of output, end with `..`"
		}
		return "remove the last comma"
	case found.Text == "get":
		return "`get` is a statement of its own, as in `get name`"
	case found.Text == "new":
		return "`new` is a statement of its own, as in `new p`"
	case found.Text == "=" && before.Text != "=" && isInfix(before):
		return "an assignment is a statement of its own"
	case found.Kind == lexer.Keyword && !found.StartsLine && !isInfix(found) && !isClauseWord(found.Text) && found.Text != "then" && found.Text != "of":
		return quoted(found.Text) + " is a keyword, so it cannot be a name"
	}
	return ""
}

// example shows the form of the statement or clause that starts with a keyword.
func example(keyword string) string {
	form := ""
	switch keyword {
	case "var":
		return "a variable is declared like `var count : int` or `var count := 0`"
	case "const":
		return "a constant is declared like `const limit := 10`"
	case "type":
		return "a type is declared like `type Digit : 0 .. 9`"
	case "for":
		return "a counted loop starts like `for i : 1 .. 10` or `for decreasing i : 10 .. 1 by 2`"
	case "procedure":
		return "a procedure starts like `procedure greet (name : string, times : int)`"
	case "function":
		return "a function starts like `function square (n : int) : int`, ending with the type of its result"
	case "process":
		return "a process starts like `process worker (id : int)`"
	case "read":
		return "text is read with `get`; a binary file is read like `read : stream, item`"
	case "write":
		return "text is written with `put`; a binary file is written like `write : stream, item`"
	case "case":
		form = "case choice of"
	case "label":
		form = "label 1, 2 :"
	case "union":
		form = "union kind : 1 .. 3 of"
	case "bind":
		form = "bind var item to list (i)"
	case "handler":
		form = "handler (reason)"
	case "tag":
		form = "tag shape, Kind.circle"
	case "put", "get":
		form = keyword + " : stream, item"
	case "open":
		form = `open : stream, "data.txt", get`
	case "close":
		form = "close : stream"
	case "seek", "tell":
		form = keyword + " : stream, position"
	case "import":
		form = `import Stack, Queue in "queue.tu"`
	default:
		return ""
	}
	return "write it like `" + form + "`"
}
