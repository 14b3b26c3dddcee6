package parser

import (
	"slices"

	"turing/ast"
	"turing/lexer"
)

// This file makes the Bad nodes. An editor mostly sees half-typed programs, so each
// keeps the names that its text seems to declare, and whatever else can be made out.

// badAround stands for a node that has a broken clause, and so can't be checked soundly.
func badAround(node ast.Node) *ast.Bad {
	return &ast.Bad{Loc: ast.Loc{At: node.Span()}, Parts: []ast.Node{node}}
}

// badConstruct is badAround for a subprogram or module. If its heading gave no name, only its body is kept.
func (p *parser) badConstruct(c *construct, node ast.Stmt, name *ast.Ident, body []ast.Stmt) *ast.Bad {
	if name == nil {
		node = &ast.BeginStmt{Loc: ast.Loc{At: node.Span()}, Body: body}
	}
	bad := badAround(node)
	if c.name > 0 {
		bad.Declares = []*ast.Ident{p.identAt(c.name)}
	}
	return bad
}

// bad stands for the tokens that have been passed over since start.
func (p *parser) bad(start int) *ast.Bad {
	bad := &ast.Bad{Loc: p.since(start)}
	if p.looksLikeDeclaration(start) {
		bad.Declares = p.declaredNames(start)
	}
	bad.Parts = p.salvage(start, bad.Declares)
	return bad
}

func (p *parser) looksLikeDeclaration(start int) bool {
	first, second := p.token(start), p.token(start+1)
	switch first.Text {
	case "var", "const", "type", "bind", "forward", "deferred", "external", "import", "def", "array", "enum", "record":
		return true
	}
	if isName(first) {
		return second.Text == ":" || second.Text == "," || lookUpForeignWord(first.Text).declares
	}
	return isStandardType(first.Text)
}

// declaredNames guesses what the broken declaration at start meant to declare. Those are the names
// before its first type or value, and any after a comma that is followed by another type or value.
func (p *parser) declaredNames(start int) []*ast.Ident {
	var names []*ast.Ident
	isImport := p.token(start).Text == "import"
	depth, inNames := 0, true
	for i := start; i < p.at(); i++ {
		switch t := p.token(i); {
		case t.Text == "(":
			depth++
			inNames = inNames && (isImport || i == start+1)
		case t.Text == ")":
			depth--
		case endsNames(t.Text), t.Text == "array":
			inNames = false
		case t.Text == "," && depth <= 0:
			inNames = inNames || endsNames(p.token(i+2).Text)
		case inNames && isName(t):
			// A first word that is not in a list of names is another language's keyword, such as let.
			if next := p.token(i + 1).Text; i > start || next == ":" || next == "," {
				names = append(names, p.identAt(i))
			}
		}
	}
	return names
}

func endsNames(text string) bool { return text == ":" || text == ":=" || text == "=" || text == "to" }

// salvage finds the references among the tokens that have been passed over since start,
// leaving out the names that they declare.
func (p *parser) salvage(start int, declared []*ast.Ident) []ast.Node {
	s := salvager{parser: p, index: start, end: p.at(), declared: declared}
	var found []ast.Node
	for s.index < s.end {
		found = s.step(found)
	}
	return found
}

// salvager reads references, such as a (i).next -> key, from text that is known to be wrong.
// It passes over every other token, and reports nothing.
type salvager struct {
	parser     *parser
	index, end int          // of tokens
	declared   []*ast.Ident // those that are still to come
	depth      int          // bounds the height of the tree, by counting suffixes and arguments
}

// maxSalvageDepth is far more than anyone types.
const maxSalvageDepth = 100

// peek is the text of the next token, or "" at the end.
func (s *salvager) peek() string {
	if s.index >= s.end {
		return ""
	}
	return s.parser.token(s.index).Text
}

// step adds to found the reference that starts here, or else passes over one token.
func (s *salvager) step(found []ast.Node) []ast.Node {
	p, start := s.parser, s.index
	t := p.token(start)
	s.index++
	var x ast.Expr
	switch before := p.token(start - 1).Text; {
	case len(s.declared) > 0 && s.declared[0].At == t.At:
		s.declared = s.declared[1:]
		return found
	case before == "." || before == "->" || before == "end":
		return found // a member of something that could not be made out
	case t.Kind == lexer.Name:
		x = p.identAt(start)
	case t.Text == "self":
		x = &ast.Self{Loc: ast.Loc{At: t.At}}
	default:
		return found
	}
	p.meter.Charge(t.At, treeBytesPerToken)
	if start > 0 && p.token(start-1).Text == "^" {
		start--
		x = &ast.Follow{Loc: p.loc(start, s.index), X: x}
	}
	return append(found, s.suffixes(start, x))
}

// suffixes applies the selections and argument lists that follow x, which began at start.
func (s *salvager) suffixes(start int, x ast.Expr) ast.Expr {
	p, outerDepth := s.parser, s.depth
	defer func() { s.depth = outerDepth }()
	for ; s.depth < maxSalvageDepth; s.depth++ {
		mark := s.peek()
		if !slices.Contains([]string{".", "->", "("}, mark) {
			break
		}
		s.index++
		if mark == "(" {
			args := s.arguments()
			x = &ast.Apply{Loc: p.loc(start, s.index), X: x, Args: args}
			continue
		}
		if s.index == s.end || !isName(p.token(s.index)) {
			return &ast.Select{Loc: p.loc(start, s.index), X: x, Arrow: mark == "->"}
		}
		s.index++
		x = &ast.Select{Loc: p.loc(start, s.index), X: x, Arrow: mark == "->", Name: p.identAt(s.index - 1)}
	}
	return x
}

// arguments reads what follows a (, up to its ) or the end.
func (s *salvager) arguments() []ast.Expr {
	if s.peek() == ")" {
		s.index++
		return nil
	}
	s.depth++
	var args []ast.Expr
	for {
		args = append(args, s.argument())
		mark := s.peek()
		if mark != "" {
			s.index++
		}
		if mark != "," {
			return args
		}
	}
}

// argument is a reference, if that is all there is up to the next comma or ). Otherwise it is a Bad.
func (s *salvager) argument() ast.Expr {
	p, start := s.parser, s.index
	var found []ast.Node
	for open := 0; s.index < s.end; found = s.step(found) {
		switch mark := s.peek(); {
		case mark == "(":
			open++
		case mark == ")" && open > 0:
			open--
		case open == 0 && (mark == ")" || mark == ","):
			return p.salvagedArgument(start, s.index, found)
		}
	}
	return p.salvagedArgument(start, s.index, found)
}

func (p *parser) salvagedArgument(start, end int, found []ast.Node) ast.Expr {
	if start == end {
		return &ast.Bad{Loc: ast.Loc{At: p.endOf(start - 1)}}
	}
	loc := p.loc(start, end)
	if len(found) == 1 && found[0].Span() == loc.At {
		return found[0].(ast.Expr)
	}
	return &ast.Bad{Loc: loc, Parts: found}
}

func asNodes[N ast.Node](list []N) []ast.Node {
	nodes := make([]ast.Node, len(list))
	for i, node := range list {
		nodes[i] = node
	}
	return nodes
}
