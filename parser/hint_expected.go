package parser

import (
	"strings"

	"turing/internal/spelling"
	"turing/lexer"
)

// hintForExpected suggests a repair for the next token not being what was expected.
func (p *parser) hintForExpected(what string) string {
	at := p.at()
	found, before, after := p.peek(), p.token(at-1), p.token(at+1)
	keyword := p.token(p.start).Text
	if help := p.hintForToken(); help != "" {
		return help
	}
	switch {
	case found.StartsLine && at > p.start && endsInRemainder(before):
		return "`%` starts a comment; a remainder is written with `mod`, as in `n mod 2`"
	case what == "`)`" && found.Text == ".." && p.token(p.unclosedParenthesis(at)-1).Text == "array":
		return "bounds take no parentheses, as in `array 1 .. 10 of int`"
	case what == "`)`" && found.Text == "," && (keyword == "var" || keyword == "const") &&
		p.token(p.unclosedParenthesis(at)-1).Text == ":=":
		return "a list of values is written `init (1, 2, 3)`"
	case found.Text == ":=" && (what == "`then`" || what == "`)`" || what == commaOrParenthesis) &&
		!opensSubprogram(keyword):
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
		return p.hintForExpression()
	case what == aName && isStandardType(found.Text) && isName(after):
		return "the name comes first, as in " + quoted(after.Text+" : "+found.Text)
	case what == aName && isNumber(found):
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
	return usageHint(keyword)
}

func isNumber(t *lexer.Token) bool { return t.Kind == lexer.Integer || t.Kind == lexer.Real }

// endsInRemainder reports whether the comment after a line's last token reads like the rest of an expression.
func endsInRemainder(last *lexer.Token) bool {
	rest, _, _ := strings.Cut(last.At.File.Text[last.At.End:], "\n")
	comment, isComment := strings.CutPrefix(strings.TrimSpace(rest), "%")
	operand := strings.IndexAny(comment, "=<>)")
	if !isComment || operand < 0 {
		return false
	}
	words := strings.Fields(comment[:operand])
	return len(words) == 1 || len(words) == 2 && (words[1] == "not" || words[1] == "~" || words[1] == "!")
}

// hintForToken suggests a repair that the next token calls for, whatever was expected.
func (p *parser) hintForToken() string {
	found, before, after := p.peek(), p.token(p.at()-1), p.token(p.at()+1)
	if found.StartsLine {
		return ""
	}
	lower := strings.ToLower(found.Text)
	switch pair := before.Text + found.Text; {
	case isName(found) && lexer.IsKeyword(lower) && !p.outline().declared[found.Text]:
		return lowerCaseHelp(lower)
	case isName(found) && len(lower) >= len("then") && spelling.OneSlipApart(lower, "then") &&
		!p.outline().declared[found.Text]:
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
	case (isNumber(before) || before.Text == ")") && found.Text == "(",
		before.Kind == lexer.Integer && isName(found) && before.At.End == found.At.Start:
		return "to multiply, write `*` between them"
	}
	return ""
}

// hintForExpression gives help where an expression was expected and none begins, or "" if it knows none.
func (p *parser) hintForExpression() string {
	at := p.at()
	found, before, after := p.peek(), p.token(at-1), p.token(at+1)
	keyword := p.token(p.start).Text
	switch {
	case isStandardType(found.Text) && before.Text == ":" && keyword == "procedure":
		return "only a `function` has a result type"
	case (isStandardType(found.Text) || found.Text == "array") && before.Text == ":=" && keyword == "var" &&
		after.Text != "(":
		return "a type follows `:`, not `:=`"
	case isStandardType(found.Text) && after.Text == "(":
		return "convert with a function such as `round`, `intreal`, `intstr`, `strint`, `chr` or `ord`"
	case isStandardType(found.Text) && before.Text == ":" && keyword == "get":
		return "`get` needs no type; declare the variable first"
	case isInfix(found) && (before.Text == "and" || before.Text == "or"):
		return "each comparison needs both its sides, as in `n > 0 and n < 10`"
	case before.Text == "+" && p.token(at-2).Text == "+", before.Text == "-" && p.token(at-2).Text == "-":
		return "Turing has no " + quoted(before.Text+before.Text) + "; write a statement like " +
			quoted("n "+before.Text+"= 1")
	case before.Text == "put" && (found.StartsLine || found.Text == ";"):
		return "for an empty line, write `put \"\"`"
	case before.Text == "," && (found.StartsLine || found.Text == ".." || found.Text == ")"):
		if keyword == "put" && found.StartsLine {
			return "remove the comma; to stay on the same line of output, end with `..`"
		}
		return "remove the last comma"
	case before.Text == "elsif" && (found.Text == "then" || found.StartsLine):
		return "for all other cases, write `else`"
	case found.Text == "get":
		return "`get` is a statement of its own, as in `get name`"
	case found.Text == "new":
		return "`new` is a statement of its own, as in `new p`"
	case found.Text == "=" && before.Text != "=" && isInfix(before):
		return "an assignment is a statement of its own"
	case found.Kind == lexer.Keyword && !found.StartsLine && !isInfix(found) && !isClauseWord(found.Text) &&
		found.Text != "then" && found.Text != "of":
		return quoted(found.Text) + " is a keyword, so it cannot be a name"
	}
	return ""
}

// usageHint shows the form of the statement or clause that starts with a keyword.
func usageHint(keyword string) string {
	var form string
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
