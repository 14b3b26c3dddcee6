package parser

import (
	"turing/ast"
	"turing/lexer"
)

// precedence says how tightly an operator binds. All infix operators group to the left.
type precedence uint8

const (
	notInfix precedence = iota
	implication
	disjunction
	conjunction
	negation
	comparison
	addition
	multiplication
	sign
	power
)

// infix gives the operator that text spells and how tightly it binds, or notInfix.
func infix(text string) (ast.Operator, precedence) {
	switch text {
	case "=>":
		return ast.Implies, implication
	case "or":
		return ast.Or, disjunction
	case "and":
		return ast.And, conjunction
	case "=":
		return ast.Equal, comparison
	case "not=":
		return ast.NotEqual, comparison
	case "<":
		return ast.Less, comparison
	case "<=":
		return ast.LessEqual, comparison
	case ">":
		return ast.Greater, comparison
	case ">=":
		return ast.GreaterEqual, comparison
	case "in":
		return ast.In, comparison
	case "not in":
		return ast.NotIn, comparison
	case "+":
		return ast.Add, addition
	case "-":
		return ast.Subtract, addition
	case "xor":
		return ast.Xor, addition
	case "*":
		return ast.Multiply, multiplication
	case "/":
		return ast.Divide, multiplication
	case "div":
		return ast.Div, multiplication
	case "mod":
		return ast.Mod, multiplication
	case "rem":
		return ast.Rem, multiplication
	case "shl":
		return ast.Shl, multiplication
	case "shr":
		return ast.Shr, multiplication
	case "**":
		return ast.Power, power
	}
	return ast.NoOperator, notInfix
}

func isInfix(t *lexer.Token) bool {
	_, level := infix(t.Text)
	return level != notInfix
}

func isName(t *lexer.Token) bool { return t.Kind == lexer.Name }

func startsExpression(t *lexer.Token) bool {
	switch t.Kind {
	case lexer.EOF:
		return false
	case lexer.Keyword, lexer.Symbol:
		switch t.Text {
		case "(", "+", "-", "^", "#", "not", "true", "false", "self", "init", "cheat", "bits", "objectclass":
			return true
		}
		return false
	}
	return true
}

// subtree is an expression with its height. A chain such as a + b + c is as tall as it is
// long, though parsing it takes no recursion, and later phases recurse on it.
type subtree struct {
	ast.Expr
	height int
}

// newSubtree makes the subtree for a node whose tallest child has the given height.
func (p *parser) newSubtree(node ast.Expr, below int) (subtree, error) {
	if below >= maxNesting {
		return subtree{}, p.tooDeep("expressions", maxNesting)
	}
	return subtree{node, below + 1}, nil
}

// finish hands a subtree to the grammar.
func (p *parser) finish(x subtree, err error) (ast.Expr, error) {
	p.maxHeight = max(p.maxHeight, x.height)
	return x.Expr, err
}

func (p *parser) expression() (ast.Expr, error) { return p.finish(p.binary(implication)) }

// reference is the start of an assignment or a call.
func (p *parser) reference() (ast.Expr, error) { return p.finish(p.operand()) }

// bound leaves alone a following =, which the original takes for := in var n : 1 .. 6 = 3.
func (p *parser) bound() (ast.Expr, error) {
	start := p.at()
	if p.accept("*") {
		return &ast.Star{Loc: p.since(start)}, nil
	}
	x, err := p.binary(addition)
	if err == nil && p.peek().Text != "=" {
		x, err = p.climb(start, x, implication)
	}
	return p.finish(x, err)
}

// binary reads an expression whose operators bind at least as tightly as weakest.
func (p *parser) binary(weakest precedence) (subtree, error) {
	start := p.at()
	x, err := p.operand()
	if err != nil {
		return x, err
	}
	return p.climb(start, x, weakest)
}

// climb reads the rest of such an expression, whose first operand x began at start.
func (p *parser) climb(start int, x subtree, weakest precedence) (_ subtree, err error) {
	for err == nil {
		op, level := infix(p.peek().Text)
		if level < weakest {
			break
		}
		p.next()
		var y subtree
		if y, err = p.binary(level + 1); err == nil {
			x, err = p.newSubtree(&ast.Binary{Loc: p.since(start), Op: op, X: x.Expr, Y: y.Expr},
				max(x.height, y.height))
		}
	}
	return x, err
}

// operand reads a prefix operator and what it applies to, or else a primary with its suffixes.
func (p *parser) operand() (x subtree, err error) {
	if p.exprDepth > maxNesting {
		return x, p.tooDeep("expressions", maxNesting)
	}
	p.exprDepth++
	defer func() { p.exprDepth-- }()

	start := p.at()
	switch p.peek().Text {
	case "not":
		return p.unary(ast.Not, negation)
	case "+":
		return p.unary(ast.Add, sign)
	case "-":
		return p.unary(ast.Subtract, sign)
	case "#":
		p.next()
		if x, err = p.operand(); err != nil {
			return x, err
		}
		return p.newSubtree(&ast.Cheat{Loc: p.since(start), X: x.Expr}, x.height)
	}

	carets := 0
	for p.accept("^") {
		carets++
	}
	x, err = p.primary()
	for ; carets > 0 && err == nil; carets-- {
		x, err = p.newSubtree(&ast.Follow{Loc: p.since(start + carets - 1), X: x.Expr}, x.height)
	}
	for more := true; more && err == nil; {
		x, more, err = p.suffix(start, x)
	}
	return x, err
}

func (p *parser) unary(op ast.Operator, level precedence) (subtree, error) {
	start := p.at()
	p.next()
	x, err := p.binary(level + 1)
	if err != nil {
		return x, err
	}
	return p.newSubtree(&ast.Unary{Loc: p.since(start), Op: op, X: x.Expr}, x.height)
}

// suffix applies a selection, an argument list or an indirection to x, if one follows.
func (p *parser) suffix(start int, x subtree) (_ subtree, found bool, err error) {
	mark := p.peek().Text
	if !takesSuffix(x.Expr, mark) {
		return x, false, nil
	}
	switch mark {
	case ".", "->":
		p.next()
		if !isName(p.peek()) {
			return x, false, p.expected(aName)
		}
		name := p.identAt(p.at())
		p.next()
		x, err = p.newSubtree(&ast.Select{Loc: p.since(start), X: x.Expr, Arrow: mark == "->", Name: name}, x.height)
	case "(":
		args, height, err := p.list(p.argument, true)
		if err != nil {
			return x, false, err
		}
		x, err = p.newSubtree(&ast.Apply{Loc: p.since(start), X: x.Expr, Args: args}, max(x.height, height))
		return x, true, err
	case "@":
		x, err = p.indirection(start)
	default:
		return x, false, nil
	}
	return x, true, err
}

// takesSuffix reports whether x may be followed by the suffix that starts with mark.
// A reference takes any, and text in quotes takes the parentheses of a substring.
func takesSuffix(x ast.Expr, mark string) bool {
	switch x.(type) {
	case *ast.StringLit, *ast.CharLit:
		return mark == "("
	case *ast.IntLit, *ast.RealLit, *ast.BoolLit, *ast.Paren, *ast.Init:
		return false
	}
	return true
}

// primary parses an operand without its operators or selectors. A token that the lexer has already reported
// becomes ast.Bad, with no second error.
func (p *parser) primary() (subtree, error) {
	start, t := p.at(), p.peek()
	loc := ast.Loc{At: t.At}
	var leaf ast.Expr
	switch t.Kind {
	case lexer.Name:
		if t.StartsLine && p.token(start+1).Text == ":=" && p.typeDepth == 0 && start >= p.afterReference(p.start) {
			// The line before stopped short, and this is the next statement.
			return subtree{}, p.expected(anExpression)
		}
		leaf = &ast.Ident{Loc: loc, Name: t.Text}
	case lexer.Integer:
		leaf = &ast.IntLit{Loc: loc, Value: t.Int()}
	case lexer.Real:
		leaf = &ast.RealLit{Loc: loc, Value: t.Float()}
	case lexer.String:
		leaf = &ast.StringLit{Loc: loc, Value: t.Chars()}
	case lexer.Char:
		leaf = &ast.CharLit{Loc: loc, Value: t.Chars()}
	case lexer.Invalid:
		leaf = &ast.Bad{Loc: loc}
	default:
		switch t.Text {
		case "true", "false":
			leaf = &ast.BoolLit{Loc: loc, Value: t.Text == "true"}
		case "self":
			leaf = &ast.Self{Loc: loc}
		default:
			return p.compoundPrimary()
		}
	}
	p.next()
	return subtree{Expr: leaf}, nil
}

// compoundPrimary parses the operands that take more than one token.
func (p *parser) compoundPrimary() (subtree, error) {
	start := p.at()
	switch word := p.peek().Text; {
	case word == "(":
		x, err := p.parenthesised()
		if err != nil {
			return x, err
		}
		return p.newSubtree(&ast.Paren{Loc: p.since(start), X: x.Expr}, x.height)
	case word == "init":
		p.next()
		items, height, err := p.list(p.initialValue, false)
		if err != nil {
			return subtree{}, err
		}
		return p.newSubtree(&ast.Init{Loc: p.since(start), Items: items}, height)
	case word == "objectclass":
		p.next()
		x, err := p.parenthesised()
		if err != nil {
			return x, err
		}
		return p.newSubtree(&ast.ObjectClass{Loc: p.since(start), X: x.Expr}, x.height)
	case word == "bits":
		return p.bits()
	case word == "cheat":
		return p.cheat()
	case isStandardType(word) && p.token(p.afterType(start)).Text == "@":
		if _, _, err := p.embeddedType(); err != nil {
			return subtree{}, err
		}
		return p.indirection(start)
	}
	return subtree{}, p.expected(anExpression)
}

// initialValue is an item of an init list, the last of which may be followed by a comma.
func (p *parser) initialValue() (subtree, error) {
	x, err := p.binary(implication)
	if err == nil && p.peek().Text == "," && p.token(p.at()+1).Text == ")" {
		p.next()
	}
	return x, err
}

// afterType is the index of the token after a standard type.
func (p *parser) afterType(i int) int {
	if word := p.token(i).Text; (word == "string" || word == "char") && p.token(i+1).Text == "(" {
		return p.afterParentheses(i + 1)
	}
	return i + 1
}

func (p *parser) expect(text string) error {
	if !p.accept(text) {
		return p.expected(quoted(text))
	}
	return nil
}

func (p *parser) parenthesised() (subtree, error) {
	if err := p.expect("("); err != nil {
		return subtree{}, err
	}
	x, err := p.binary(implication)
	if err != nil {
		return x, err
	}
	return x, p.expect(")")
}

// list reads items in parentheses, and gives the height of the tallest.
func (p *parser) list(item func() (subtree, error), mayBeEmpty bool) (items []ast.Expr, height int, err error) {
	if err := p.expect("("); err != nil || mayBeEmpty && p.accept(")") {
		return nil, 0, err
	}
	for {
		x, err := item()
		if err != nil {
			return nil, 0, err
		}
		items, height = append(items, x.Expr), max(height, x.height)
		if p.accept(")") {
			return items, height, nil
		}
		if !p.accept(",") {
			return nil, 0, p.expected(commaOrParenthesis)
		}
	}
}

// argument is an expression, the range of a substring, all, or a standard type.
func (p *parser) argument() (subtree, error) {
	start := p.at()
	if p.accept("all") {
		return subtree{Expr: &ast.All{Loc: p.since(start)}}, nil
	}
	if isStandardType(p.peek().Text) && p.token(start-1).Text == "(" && takesType(p.token(start-2).Text) &&
		p.token(p.afterType(start)).Text != "@" {
		spec, height, err := p.embeddedType()
		if err != nil {
			return subtree{}, err
		}
		return p.newSubtree(&ast.TypeArg{Loc: p.since(start), Type: spec}, height)
	}
	from, err := p.position()
	if err != nil || !p.accept("..") {
		return from, err
	}
	to, err := p.position()
	if err != nil {
		return to, err
	}
	return p.newSubtree(&ast.Range{Loc: p.since(start), From: from.Expr, To: to.Expr}, max(from.height, to.height))
}

func takesType(name string) bool {
	return name == "sizeof" || name == "upper" || name == "lower" || name == "nil"
}

// position is an expression or, counting from the end of a string, * [ - expression ].
func (p *parser) position() (subtree, error) {
	start := p.at()
	if !p.accept("*") {
		return p.binary(implication)
	}
	if !p.accept("-") {
		return subtree{Expr: &ast.Star{Loc: p.since(start)}}, nil
	}
	minus, err := p.binary(implication)
	if err != nil {
		return minus, err
	}
	return p.newSubtree(&ast.Star{Loc: p.since(start), Minus: minus.Expr}, minus.height)
}

// embeddedType reads a type within an expression, and gives the height of the tallest expression in it.
func (p *parser) embeddedType() (spec ast.Type, height int, err error) {
	outer := p.maxHeight
	p.maxHeight = 0
	spec, err = p.typeSpec()
	height, p.maxHeight = p.maxHeight, outer
	return spec, height, err
}

// indirection is @ ( expression ), after a type that began at start.
func (p *parser) indirection(start int) (subtree, error) {
	p.next()
	address, err := p.parenthesised()
	if err != nil {
		return address, err
	}
	return p.newSubtree(&ast.Indirect{Loc: p.since(start), Address: address.Expr}, address.height)
}

// bits is bits ( expression, subrange ).
func (p *parser) bits() (subtree, error) {
	start := p.at()
	p.next()
	args, height, err := p.list(p.argument, false)
	if err != nil {
		return subtree{}, err
	}
	if len(args) != 2 {
		return subtree{}, p.failOver(p.since(start).At, "`bits` takes a number, and which of its bits",
			"write it like `bits (n, 0 .. 3)`")
	}
	return p.newSubtree(&ast.Bits{Loc: p.since(start), X: args[0], Which: args[1]}, height)
}

// cheat is cheat ( type, expression [ : size ] ).
func (p *parser) cheat() (subtree, error) {
	start := p.at()
	p.next()
	var (
		target  ast.Type
		height  int
		x, size subtree
	)
	err := p.expect("(")
	if err == nil {
		target, height, err = p.embeddedType()
	}
	if err == nil {
		err = p.expect(",")
	}
	if err == nil {
		x, err = p.binary(implication)
	}
	if err == nil && p.accept(":") {
		size, err = p.binary(implication)
	}
	if err == nil {
		err = p.expect(")")
	}
	if err != nil {
		return x, err
	}
	return p.newSubtree(&ast.Cheat{
		Loc:  p.since(start),
		Type: target,
		X:    x.Expr,
		Size: size.Expr,
	}, max(height, x.height, size.height))
}
