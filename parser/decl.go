package parser

import (
	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
)

type variableDeclaration struct {
	extent
	Pervasive bool         `parser:"'var' @('pervasive' | '*')? 'register'?"`
	Names     []plex.Token `parser:"@(Name (',' Name)*)"`
	Type      ast.Type     `parser:"(?= ':' | ':=' | '=') (':' @@)?"`
	Sign      plex.Token   `parser:"(@(':=' | '=')"`
	Value     ast.Expr     `parser:" @@)?"`
}

func (r *variableDeclaration) lower(p *parser) ast.Stmt {
	p.warnOfEquals(r.Sign)
	return &ast.VarDecl{
		Loc:       p.locOf(r.extent),
		Pervasive: r.Pervasive,
		Names:     p.idents(r.Names),
		Type:      r.Type,
		Value:     r.Value,
	}
}

type constantDeclaration struct {
	extent
	Pervasive bool       `parser:"'const' @('pervasive' | '*')? 'register'?"`
	Name      plex.Token `parser:"@Name"`
	Type      ast.Type   `parser:"(':' @@)?"`
	Sign      plex.Token `parser:"@(':=' | '=')"`
	Value     ast.Expr   `parser:"@@"`
}

func (r *constantDeclaration) lower(p *parser) ast.Stmt {
	p.warnOfEquals(r.Sign)
	return &ast.VarDecl{Loc: p.locOf(r.extent), Const: true, Pervasive: r.Pervasive,
		Names: []*ast.Ident{p.ident(r.Name)}, Type: r.Type, Value: r.Value}
}

type typeDeclaration struct {
	extent
	Pervasive bool       `parser:"'type' @('pervasive' | '*')?"`
	Name      plex.Token `parser:"@Name"`
	Type      ast.Type   `parser:"':' ('forward' | @@)"`
}

func (r *typeDeclaration) lower(p *parser) ast.Stmt {
	return &ast.TypeDecl{Loc: p.locOf(r.extent), Pervasive: r.Pervasive, Name: p.ident(r.Name), Type: r.Type}
}

type bindDeclaration struct {
	extent
	Bindings []*binding `parser:"'bind' @@ (',' @@)*"`
}

type binding struct {
	extent
	Var    bool       `parser:"@'var'? 'register'?"`
	Name   plex.Token `parser:"@Name"`
	Target ast.Expr   `parser:"'to' @@"`
}

func (r *bindDeclaration) lower(p *parser) ast.Stmt {
	return &ast.BindDecl{Loc: p.locOf(r.extent), Bindings: lowerEach(p, r.Bindings, (*binding).lower)}
}

func (r *binding) lower(p *parser) *ast.Binding {
	return &ast.Binding{Loc: p.locOf(r.extent), Var: r.Var, Name: p.ident(r.Name), Target: r.Target}
}
