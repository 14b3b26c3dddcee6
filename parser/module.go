package parser

import (
	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
)

// moduleDeclaration also declares a monitor or a class.
type moduleDeclaration struct {
	extent
	Monitor     bool                  `parser:"( 'module' | @'monitor'?"`
	Class       bool                  `parser:"             @'class'? )"`
	Heading     clause[moduleHeading] `parser:"@@"`
	Inherit     clause[expansion]     `parser:"('inherit' @@)?"`
	Implement   clause[expansion]     `parser:"((?! 'implement' 'by') 'implement' @@)?"`
	ImplementBy clause[expansion]     `parser:"((?= 'implement' 'by') 'implement' 'by' @@)?"`
	Imports     clause[importList]    `parser:"('import' @@)?"`
	Exports     clause[exportList]    `parser:"('export' @@)?"`
	Pre         clause[assertion]     `parser:"('pre' @@)?"`
	Body        statements            `parser:"@@"`
	Post        clause[assertion]     `parser:"('post' @@)?"`
	End         end                   `parser:"@@"`
}

type moduleHeading struct {
	Pervasive bool       `parser:"@('pervasive' | '*')?"`
	Name      plex.Token `parser:"@Name"`
	Level     ast.Expr   `parser:"(':' @@)?"`
}

func (r *moduleDeclaration) lower(p *parser) ast.Stmt {
	node := &ast.ModuleDecl{
		Loc:         p.locOf(r.extent),
		Monitor:     r.Monitor,
		Class:       r.Class,
		Inherit:     ruleOf(r.Inherit).lower(p),
		Implement:   ruleOf(r.Implement).lower(p),
		ImplementBy: ruleOf(r.ImplementBy).lower(p),
		Imports:     ruleOf(r.Imports).lower(p),
		Pre:         assertedBy(r.Pre),
		Body:        r.Body.get(),
		Post:        assertedBy(r.Post),
		End:         r.End.get().At,
	}
	if head := ruleOf(r.Heading); head != nil {
		node.Pervasive, node.Name, node.Level = head.Pervasive, p.ident(head.Name), head.Level
	}
	if list := ruleOf(r.Exports); list != nil {
		node.Exports = lowerEach(p, list.Items, (*exportItem).lower)
	}
	if open := p.innermost(); open.hasBrokenClause {
		return p.badConstruct(open, node, node.Name, node.Body)
	}
	if node.Level != nil && !node.Monitor {
		p.errorOver(node.Level.Span(), "only a monitor can have a level after its name", "")
		node.Level = nil
	}
	return node
}

// expansion is what follows inherit, implement or implement by.
type expansion struct {
	Item *importItem `parser:"'(' @@ ')' | @@"`
}

func (r *expansion) lower(p *parser) *ast.Import {
	if r == nil {
		return nil
	}
	return r.Item.lower(p)
}

type importList struct {
	Items []*importItem `parser:"'(' (')' | @@ (',' @@)* ')') | @@ (',' @@)*"`
}

func (r *importList) lower(p *parser) []*ast.Import {
	if r == nil {
		return nil
	}
	return lowerEach(p, r.Items, (*importItem).lower)
}

type importItem struct {
	extent
	Access string     `parser:"@('var' | 'const' | 'forward')?"`
	Name   plex.Token `parser:"( @Name"`
	Path   plex.Token `parser:"  ('in' @String)? | @String )"`
}

func (r *importItem) lower(p *parser) *ast.Import {
	node := &ast.Import{Loc: p.locOf(r.extent), Name: p.ident(r.Name)}
	switch r.Access {
	case "var":
		node.Access = ast.AsVar
	case "const":
		node.Access = ast.AsConst
	case "forward":
		node.Access = ast.AsForward
	}
	if r.Path.Value != "" {
		path := p.token(r.Path.Pos.Offset)
		node.Path = &ast.StringLit{Loc: ast.Loc{At: path.At}, Value: path.Chars()}
	}
	return node
}

type exportList struct {
	Items []*exportItem `parser:"'(' (')' | @@ (',' @@)* ')') | @@ (',' @@)*"`
}

type exportItem struct {
	extent
	Var         bool       `parser:"( @'var'"`
	Unqualified bool       `parser:"| @'unqualified' | @'not' '.'"` // ~. arrives as not .
	Pervasive   bool       `parser:"| @('pervasive' | '*')"`
	Opaque      bool       `parser:"| @'opaque' )*"`
	Name        plex.Token `parser:"(@Name | 'all')"`
}

func (r *exportItem) lower(p *parser) *ast.Export {
	return &ast.Export{
		Loc:         p.locOf(r.extent),
		Var:         r.Var,
		Unqualified: r.Unqualified,
		Pervasive:   r.Pervasive,
		Opaque:      r.Opaque,
		Name:        p.ident(r.Name),
	}
}
