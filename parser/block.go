package parser

import (
	"slices"

	"turing/ast"
	"turing/lexer"
)

// block reads statements and declarations, up to the word that ends or divides the open construct.
func (p *parser) block() []ast.Stmt {
	open := p.innermost()
	if p.token(p.at()-1).Text == "else" {
		open.sawElse = true
	}
	var list []ast.Stmt
	for p.skipSemicolons(); !p.stopped; p.skipSemicolons() {
		p.repairWord()
		if p.atBlockEnd() {
			break
		}
		if t := p.peek(); open.firstOutdented == 0 && t.StartsLine && open.opener >= 0 &&
			t.Indent <= p.token(open.opener).Indent {
			open.firstOutdented = p.at()
		}
		list = append(list, p.statement())
	}
	return list
}

// statement reads a statement or declaration, or else passes over something that isn't one.
func (p *parser) statement() ast.Stmt {
	outer := p.start
	p.start = p.at()
	stmt, err := p.chooseStatement()
	if err == nil {
		err = p.checkWhatFollows(stmt)
	}
	if err != nil {
		open, first := p.innermost(), p.token(p.start)
		open.hasError = true
		open.mayHaveOpened = open.mayHaveOpened ||
			first.Text != "end" && p.token(p.nextLine(p.start)).Indent > first.Indent
		p.skipStatement()
		stmt = p.bad(p.start)
	}
	p.start = outer
	return stmt
}

// chooseStatement picks the grammar rule by the first token. Knowing the rule before it fails is what lets an
// error say what was expected. A construct, which has a body and an `end`, is also pushed on the stack of
// open constructs.
func (p *parser) chooseStatement() (ast.Stmt, error) {
	start, first := p.at(), p.peek()
	if first.Kind == lexer.Keyword && p.assignsAt(start+1) && first.Text != "self" {
		return nil, p.keywordAsName(start)
	}
	switch first.Text {
	case "var":
		return parseRule(p, (*variableDeclaration).lower)
	case "const":
		return parseRule(p, (*constantDeclaration).lower)
	case "type":
		return parseRule(p, (*typeDeclaration).lower)
	case "bind":
		return parseRule(p, (*bindDeclaration).lower)
	case "procedure", "function", "process", "body":
		return parseConstruct(p, p.namedConstruct(), (*subprogramDeclaration).lower)
	case "forward", "deferred":
		return parseRule(p, (*forwardOrDeferredDeclaration).lower)
	case "external":
		return parseRule(p, (*externalDeclaration).lower)
	case "module", "monitor", "class":
		return parseConstruct(p, p.namedConstruct(), (*moduleDeclaration).lower)

	case "if":
		return parseConstruct(p, &construct{opener: start, word: "if"}, (*ifStatement).lower)
	case "case":
		return parseConstruct(p, &construct{opener: start, word: "case"}, (*caseStatement).lower)
	case "loop":
		return parseConstruct(p, &construct{opener: start, word: "loop"}, (*loopStatement).lower)
	case "for":
		return parseConstruct(p, &construct{opener: start, word: "for"}, (*forStatement).lower)
	case "begin":
		return parseConstruct(p, &construct{opener: start}, (*beginStatement).lower)
	case "exit":
		return parseRule(p, (*exitStatement).lower)
	case "return", "checked", "unchecked", "break":
		return parseRule(p, (*wordStatement).lower)
	case "result", "assert", "invariant", "signal", "pause":
		return parseRule(p, (*valueStatement).lower)
	case "quit":
		return parseRule(p, (*quitStatement).lower)
	case "new", "free":
		return parseRule(p, (*newOrFreeStatement).lower)
	case "tag":
		return parseRule(p, (*tagStatement).lower)
	case "fork":
		return parseRule(p, (*forkStatement).lower)
	case "wait":
		return parseRule(p, (*waitStatement).lower)
	case "asm":
		return parseRule(p, (*asmStatement).lower)

	case "put":
		return parseRule(p, (*putStatement).lower)
	case "get":
		return parseRule(p, (*getStatement).lower)
	case "open":
		if p.token(start+1).Text == "(" {
			return parseRule(p, (*olderOpenStatement).lower)
		}
		return parseRule(p, (*openStatement).lower)
	case "close":
		return parseRule(p, (*closeStatement).lower)
	case "read", "write":
		return parseRule(p, (*readOrWriteStatement).lower)
	case "seek":
		return parseRule(p, (*seekStatement).lower)
	case "tell":
		return parseRule(p, (*tellStatement).lower)
	}
	return p.unmarkedStatement()
}

// isStatementKeyword holds for the keywords that chooseStatement knows.
func isStatementKeyword(word string) bool {
	return lexer.IsKeyword(word) && slices.Contains(statementKeywords[:], word)
}

// The commonest come first, to be preferred as the meaning of a misspelling.
var statementKeywords = [...]string{
	"put", "get", "var", "if", "for", "loop", "exit", "const", "procedure", "function", "result", "return", "case",
	"type", "begin", "assert", "open", "close", "read", "write", "seek", "tell", "new", "free", "module", "monitor",
	"class", "process", "fork", "wait", "signal", "pause", "forward", "deferred", "body", "external", "bind", "tag",
	"quit", "invariant", "checked", "unchecked", "break", "asm",
}

// unmarkedStatement reads a statement that starts with no keyword of its own.
func (p *parser) unmarkedStatement() (ast.Stmt, error) {
	start := p.at()
	if err := p.refuseForeignWord(); err != nil {
		return nil, err
	}
	if p.token(start-1).Text == "else" && !p.peek().StartsLine && p.lineHas(start, "then") && !p.lineHas(start, "if") &&
		!p.lineHas(start, "elsif") {
		p.innermost().sawElse = false
		return nil, p.failAt(start, "`else` takes no condition", "to test another one, write `elsif`")
	}
	after := p.afterReference(start)
	assigns := after > start && p.assignsAt(after)
	if p.interactive && len(p.open) == 1 && startsExpression(p.peek()) && (!assigns || p.token(after).Text == "=") {
		x, err := p.expression()
		return &ast.ExprStmt{Loc: p.since(start), X: x}, err
	}
	switch {
	case assigns:
		return parseRule(p, (*assignment).lower)
	case after > start && p.peek().Text != "#":
		return parseRule(p, (*procedureCall).lower)
	}
	return nil, p.notAStatement()
}

// afterReference is the index of the token after the reference at i, judging by its outline alone.
// If no reference starts there, it is i.
func (p *parser) afterReference(i int) int {
	start := i
	for p.token(i).Text == "#" || p.token(i).Text == "^" {
		i++
	}
	switch t := p.token(i); {
	case isName(t), t.Text == "self", t.Text == "bits", t.Text == "cheat", t.Text == "objectclass":
		i++
	case isStandardType(t.Text) && p.token(p.afterType(i)).Text == "@":
		i = p.afterType(i)
	case t.Text != "(" || i == start:
		return start
	}
	for {
		switch p.token(i).Text {
		case "(":
			i = p.afterParentheses(i)
		case ".", "->":
			i += 2
		case "@":
			i++
		default:
			return i
		}
	}
}

// afterParentheses is the index after the ) that matches the ( at i, or else of a token that no expression holds.
func (p *parser) afterParentheses(i int) int {
	for depth := 0; ; i++ {
		switch t := p.token(i); {
		case t.Text == "(":
			depth++
		case t.Text == ")":
			if depth--; depth == 0 {
				return i + 1
			}
		case t.Text == ":=", t.Kind == lexer.EOF:
			return i
		}
	}
}

// assignsAt reports whether an assignment operator, or the = that is taken for one, starts at i.
func (p *parser) assignsAt(i int) bool {
	text := p.token(i).Text
	if text == ":=" || text == "=" {
		return true
	}
	op, level := infix(text)
	return level != notInfix && level != comparison && op != ast.Rem && p.token(i+1).Text == "="
}
