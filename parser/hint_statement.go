package parser

import (
	"strings"

	"turing/ast"
	"turing/lexer"
	"turing/source"
)

// This file explains tokens that stand where a statement should start, and don't start one.

// checkWhatFollows refuses a statement if the rest of its line shows that it isn't what was meant.
func (p *parser) checkWhatFollows(stmt ast.Stmt) error {
	at, next := p.at(), p.peek()
	if next.StartsLine || next.Text == ";" || p.stopped || p.token(at-1).Text == ";" || p.token(at-2).Text == "end" {
		return nil
	}
	if _, broken := stmt.(*ast.Bad); broken || !p.isLeftOver(stmt) {
		return nil
	}
	if p.usedAsName[next.Text] || p.usedAsName[p.token(p.start).Text] ||
		p.token(p.nextLine(at)-1).Kind == lexer.Invalid {
		return errReported
	}
	message, help := p.explainLeftOver(stmt)
	if advice := p.hintForToken(); advice != "" {
		help = advice
	}
	return p.failAt(at, message, help)
}

// isLeftOver reports whether the token that follows a statement on its line can't be the start of another.
func (p *parser) isLeftOver(stmt ast.Stmt) bool {
	at, next := p.at(), p.peek()
	if exit, ok := stmt.(*ast.ExitStmt); ok && exit.When == nil && isCloser(next.Text) {
		return p.outline().unended[next.Text] > 0 && !p.interactive
	}
	if isStatementKeyword(next.Text) || isClauseWord(next.Text) && next.Text != "init" {
		return false
	}
	after := p.afterReference(at)
	_, returns := stmt.(*ast.ReturnStmt)
	switch {
	case after == at:
		return true
	case p.assignsAt(after):
		_, exits := stmt.(*ast.ExitStmt)
		return exits && p.token(after).Text == "=" && p.token(at-1).Text == "exit" &&
			p.token(p.nextLine(at)-1).Text != "if"
	case !isName(next) || returns && p.enclosingSubprogram() == "function":
		return next.Text == "#" || next.Text == "^" && p.token(at+1).Kind >= lexer.Integer || returns
	}
	known, end := p.outline(), p.token(after)
	if !known.declared[next.Text] && !known.hasImports &&
		(lexer.IsKeyword(strings.ToLower(next.Text)) || p.isEnglishWord(at-1)) {
		return true
	}
	return known.isVariable(next.Text) && !p.selectsBetween(at, after) ||
		!end.StartsLine && end.Text != ";" && !isClauseWord(end.Text) && !p.startsStatement(after)
}

// selectsBetween reports whether the reference from one index up to another chooses a member, which may be a procedure.
func (p *parser) selectsBetween(from, to int) bool {
	for i := from + 1; i < to; i++ {
		if text := p.token(i).Text; text == "(" {
			i = p.afterParentheses(i) - 1
		} else if text == "." || text == "->" {
			return true
		}
	}
	return false
}

// isEnglishWord reports whether the token at i is a capitalised word that names nothing, first in a statement or a put.
func (p *parser) isEnglishWord(i int) bool {
	word := p.token(i).Text
	return (i == p.start || p.token(i-1).Text == "put") && 'A' <= word[0] && word[0] <= 'Z' &&
		!strings.Contains(word, "_") &&
		!p.outline().declared[word]
}

// explainLeftOver words the error when stmt parsed but its line goes on with something that starts no
// statement. The kind of statement and the next token usually show what was meant.
func (p *parser) explainLeftOver(stmt ast.Stmt) (message, help string) {
	at, next := p.at(), p.peek()
	after, found := p.token(at+1), ", found "+describe(next)
	isValue := startsExpression(next)
	if next.Text == ")" {
		return "this `)` has no `(` to close", ""
	}
	switch stmt := stmt.(type) {
	case *ast.ExprStmt:
		if p.interactive && len(p.open) == 1 && next.Text != ":" && next.Text != ":=" && !isQualifiedName(stmt.X) {
			break
		}
		return p.explainBareReference(stmt.X)
	case *ast.PutStmt:
		switch {
		case stmt.Continued:
			return "expected the end of the `put` after `..`" + found,
				"`..` comes last, to stay on the same line of output"
		case next.Text == ".":
			return "expected `,` or `..`" + found,
				"join items with commas; two dots at the end stay on the same line of output"
		case isValue && isName(p.token(at-1)) && isName(next) && !p.outline().declared[p.token(at-1).Text]:
			return "expected `,`" + found, "text goes in double quotes, as in `put \"Hello there\"`"
		case isValue:
			return "expected `,`" + found, "separate the items of a `put` with commas"
		}
	case *ast.GetStmt:
		if isValue {
			return "expected `,`" + found, "separate the items of a `get` with commas"
		}
	case *ast.ExitStmt:
		if stmt.When == nil {
			return "expected `when` or the end of the statement" + found,
				"write `exit` alone, or like `exit when count > 10`"
		}
	case *ast.ReturnStmt:
		if isValue {
			return "`return` takes no value", "a function gives its value with `result`, as in `result n * 2`"
		}
	case *ast.QuitStmt:
		return "expected `:` or the end of the statement" + found, "a reason is given like `quit : 3`"
	case *ast.VarDecl:
		switch {
		case next.Text == "," && !isNumber(after):
			help = "names in one declaration share a type and a value; start another `" + p.token(p.start).Text +
				"` for the next"
		case stmt.Value == nil && next.Text == "(":
			help = "an array is declared like `var marks : array 1 .. 10 of int`"
		case stmt.Value == nil && isValue:
			help = "write `:=` before the value"
		case next.Text == ":" && after.Text != "=":
			help = "the type comes before the value, as in `var count : int := 0`"
		}
	}
	switch {
	case help != "":
	case next.Text == ":=":
		help = "a statement can assign only once; to compare, write `=`"
	case next.Text == "then":
		help = "only `if` and `elsif` take `then`"
	case next.Text == "," && isNumber(after) && after.At.Start == next.At.End && len(after.Text) > 1:
		help = "a number has no commas in it, and its decimal point is a full stop"
	case isValue:
		return "expected an operator or the end of the statement" + found, ""
	}
	return "expected the end of the statement" + found, help
}

// explainBareReference explains a reference that is followed by neither an assignment nor another statement.
func (p *parser) explainBareReference(x ast.Expr) (message, help string) {
	at, next := p.at(), p.peek()
	after, name := p.token(at+1), x.Span().Text()
	message = "expected `:=` or the end of the statement, found " + describe(next)
	if len(name) > 20 || strings.Contains(name, "\n") {
		name = "n"
	}
	switch {
	case p.lineHas(at, "then"):
		return message, "a test starts with `if` or `elsif`"
	case (next.Text == "+" || next.Text == "-") && after.Text == next.Text:
		return "Turing has no " + quoted(next.Text+next.Text), "write `" + name + " " + next.Text + "= 1`"
	case next.Text == "rem" && after.Text == "=":
		return "Turing has no `rem=`", "write `" + name + " := " + name + " rem ...`"
	case next.Text == "<" && after.Text == "-":
		return message, "assignment is written `:=`"
	case next.Text == ":" && (isStandardType(after.Text) || after.Text == "array"):
		return "a declaration must start with `var`", usageHint("var")
	case next.Text == ":" && p.keywordOf(p.innermost()) == "case":
		return message, "each alternative starts like `label 1, 2 :`"
	case next.Text == ":":
		return message, "assignment is written `:=`"
	case next.Text == ",":
		return message, "assign to one variable at a time; a declaration starts with `var`"
	case isInfix(next):
		return message, "a value must be used: assign it with `:=`, or show it with `put`"
	case !startsExpression(next):
		return message, ""
	case p.outline().isVariable(name):
		return message, "assignment is written `:=`"
	case p.outline().callable[name] || !isName(next):
		return message, "arguments go in parentheses, as in `" + name + " (...)`"
	}
	return message, "if this is a comment, start it with `%`"
}

// notAStatement explains the next token, with which no statement starts.
func (p *parser) notAStatement() error {
	at, t, open := p.at(), p.peek(), p.innermost()
	next, before := p.token(at+1), p.token(at-1)
	help := ""
	switch {
	case p.usedAsName[t.Text] && t.Text != "end":
		return errReported
	case t.Text == "end":
		return p.strayEnd()
	case t.Text == "else", t.Text == "elsif", t.Text == "label":
		return p.strayDivider()
	case isClauseWord(t.Text) && (t.Text != "init" || isName(next)):
		return p.strayClause()
	case t.Text == "def":
		open.mayHaveOpened = true
		return p.failAt(at, "Turing has no `def` statement", lookUpForeignWord("def").help)
	case isStandardType(t.Text) && isName(next):
		return p.failAt(at, "a declaration cannot start with its type", "write `var "+next.Text+" : "+t.Text+"`")
	case t.Text == "#" && next.Text != "(":
		return p.failAt(at, "expected a statement, found `#`", "a comment starts with `%`")
	case t.Text == ")":
		return p.failAt(at, "this `)` has no `(` to close", "")
	case t.Text == "then", t.Text == ":" && (before.Text == "else" || before.Text == "loop"):
		help = "only `if` and `elsif` take `then`"
		if t.Text == ":" || before.Text == "then" {
			help = "remove it"
		}
		p.errorAt(at, "expected a statement, found "+describe(t), help)
		p.next()
		return errReported
	case t.Text == "record", t.Text == "enum", t.Text == "array":
		help = "a type is given a name like `type Name : " + t.Text + " ...`"
		if t.Text == "record" {
			p.errorAt(at, "expected a statement, found `record`", help)
			_, _ = p.typeSpec() // only to pass over its fields
			return errReported
		}
	case t.Text == "by":
		help = usageHint("for")
	case t.Text == "when":
		help = "leave a loop with `exit when`"
	case p.keywordOf(open) == "case" && t.Kind >= lexer.Integer && (next.Text == ":" || next.Text == ","):
		help = "each alternative starts like `label 1, 2 :`"
	case t.Kind == lexer.String && t.StartsLine:
		help = "to show it, write `put` before it; to continue a `put`, end the line before with a comma"
	case t.Kind >= lexer.Integer && p.assignsAt(at+1):
		help = "the variable goes on the left of `:=`"
	case t.Kind == lexer.Integer && t.StartsLine && !next.StartsLine && (next.Kind == lexer.Keyword || isName(next)) &&
		!isInfix(next):
		help = "if this is a line number, remove it"
	case !t.StartsLine:
		help = p.hintForToken()
	}
	return p.failAt(at, "expected a statement, found "+describe(t), help)
}

// strayDivider explains an else, elsif or label that has no place in the open construct.
func (p *parser) strayDivider() error {
	at, word, open := p.at(), p.peek().Text, p.innermost()
	owner := "if"
	if word == "label" {
		owner = "case"
	}
	d := source.Diagnostic{Span: p.peek().At, Message: "this " + quoted(word) + " has no " + quoted(owner)}
	switch keyword := p.keywordOf(open); {
	case owner == "if" && keyword == "if":
		d.Message, d.Help = quoted(word)+" cannot follow `else`",
			"`else` is the last part of an `if`; for an earlier part, use `elsif`"
		d.Notes = []source.Note{p.beginsHere(open)}
	case word == "else" && keyword == "case":
		d.Help = "in a `case`, the alternative for all other values is written `label :`"
	case p.token(at-2).Text == "end" && p.token(at-1).Text == owner:
		d.Notes = []source.Note{{Span: p.loc(at-2, at).At, Message: "the " + quoted(owner) + " has already ended here"}}
	default:
		d.Notes = p.stillOpen(open)
	}
	if !open.mayHaveOpened {
		p.report(d)
	}
	open.mayHaveOpened = true
	p.next()
	return errReported
}

// strayClause explains a clause that is not at the head of a module or subprogram.
func (p *parser) strayClause() error {
	at, word, open := p.at(), p.peek().Text, p.innermost()
	const (
		inModule = "a module or class starts with `inherit`, `implement`, `import`, `export` and `pre`, " +
			"in that order, each at most once"
		inSubprogram = "a subprogram starts with `import`, `pre`, `init`, `post` and `handler`, in that order, " +
			"each at most once"
	)
	help := inModule
	switch keyword := p.keywordOf(open); {
	case opensModule(keyword) && word != "handler" && word != "init":
	case word == "import" && open.opener < 0:
		help = "a program has one `import` list, with commas between the names, before all its statements"
	case word != "export" && word != "inherit" && word != "implement":
		help = inSubprogram
	}
	p.errorAt(at, quoted(word)+" cannot stand here", help)
	open.hasBrokenClause = true
	if p.next(); word == "handler" {
		p.handler()
	}
	return errReported
}
