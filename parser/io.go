package parser

import "turing/ast"

type putStatement struct {
	extent
	Stream    ast.Expr             `parser:"'put' (':' @@ ',')?"`
	Items     listOf[*ast.PutItem] `parser:"@@"`
	Continued bool                 `parser:"@'..'?"`
}

type putItem struct {
	extent
	Value    ast.Expr `parser:"'skip' | @@"`
	Width    ast.Expr `parser:"(':' @@"`
	Fraction ast.Expr `parser:"  (':' @@"`
	Exponent ast.Expr `parser:"    (':' @@)? )? )?"`
}

func (r *putStatement) lower(p *parser) ast.Stmt {
	return &ast.PutStmt{Loc: p.locOf(r.extent), Stream: r.Stream, Items: r.Items.get(), Continued: r.Continued}
}

func (r *putItem) lower(p *parser) *ast.PutItem {
	return &ast.PutItem{
		Loc:      p.locOf(r.extent),
		Value:    r.Value,
		Width:    r.Width,
		Fraction: r.Fraction,
		Exponent: r.Exponent,
	}
}

type getStatement struct {
	extent
	Stream ast.Expr             `parser:"'get' (':' @@ ',')?"`
	Items  listOf[*ast.GetItem] `parser:"@@"`
}

type getItem struct {
	extent
	Target ast.Expr `parser:"'skip' | @@"`
	Line   bool     `parser:"(':' ( @'*'"`
	Width  ast.Expr `parser:"     | @@ ))?"`
}

func (r *getStatement) lower(p *parser) ast.Stmt {
	return &ast.GetStmt{Loc: p.locOf(r.extent), Stream: r.Stream, Items: r.Items.get()}
}

func (r *getItem) lower(p *parser) *ast.GetItem {
	return &ast.GetItem{Loc: p.locOf(r.extent), Target: r.Target, Line: r.Line, Width: r.Width}
}

type openStatement struct {
	extent
	Stream ast.Expr `parser:"'open' ':' @@"`
	Name   ast.Expr `parser:"',' @@"`
	First  string   `parser:"',' @('get' | 'put' | 'read' | 'write' | 'seek' | 'mod')"`
	Others []string `parser:"(',' @('get' | 'put' | 'read' | 'write' | 'seek' | 'mod'))*"`
}

func (r *openStatement) lower(p *parser) ast.Stmt {
	node := &ast.OpenStmt{Loc: p.locOf(r.extent), Stream: r.Stream, Name: r.Name, Capabilities: capability(r.First)}
	for _, word := range r.Others {
		node.Capabilities |= capability(word)
	}
	return node
}

func capability(word string) ast.Capability {
	switch word {
	case "get":
		return ast.CanGet
	case "put":
		return ast.CanPut
	case "read":
		return ast.CanRead
	case "write":
		return ast.CanWrite
	case "seek":
		return ast.CanSeek
	}
	return ast.CanMod
}

type olderOpenStatement struct {
	extent
	Stream ast.Expr `parser:"'open' '(' @@"`
	Name   ast.Expr `parser:"',' @@"`
	Mode   ast.Expr `parser:"',' @@ ')'"`
}

func (r *olderOpenStatement) lower(p *parser) ast.Stmt {
	return &ast.OpenStmt{Loc: p.locOf(r.extent), Stream: r.Stream, Name: r.Name, Mode: r.Mode}
}

type closeStatement struct {
	extent
	Stream ast.Expr `parser:"'close' (':' @@ | '(' @@ ')')"`
}

func (r *closeStatement) lower(p *parser) ast.Stmt {
	return &ast.CloseStmt{Loc: p.locOf(r.extent), Stream: r.Stream}
}

type readOrWriteStatement struct {
	extent
	Write  bool                    `parser:"('read' | @'write')"`
	Stream ast.Expr                `parser:"':' @@"`
	Status ast.Expr                `parser:"(':' @@)?"`
	Items  listOf[*ast.BinaryItem] `parser:"',' @@"`
}

type binaryItem struct {
	extent
	Target    ast.Expr `parser:"@@"`
	Requested ast.Expr `parser:"(':' @@"`
	Actual    ast.Expr `parser:"  (':' @@)? )?"`
}

func (r *readOrWriteStatement) lower(p *parser) ast.Stmt {
	return &ast.BinaryStmt{Loc: p.locOf(r.extent), Write: r.Write, Stream: r.Stream, Status: r.Status,
		Items: r.Items.get()}
}

func (r *binaryItem) lower(p *parser) *ast.BinaryItem {
	return &ast.BinaryItem{Loc: p.locOf(r.extent), Target: r.Target, Requested: r.Requested, Actual: r.Actual}
}

type seekStatement struct {
	extent
	Stream   ast.Expr `parser:"'seek' ':' @@"`
	Position ast.Expr `parser:"',' ('*' | @@)"`
}

func (r *seekStatement) lower(p *parser) ast.Stmt {
	return &ast.SeekStmt{Loc: p.locOf(r.extent), Stream: r.Stream, Position: r.Position}
}

type tellStatement struct {
	extent
	Stream ast.Expr `parser:"'tell' ':' @@"`
	Target ast.Expr `parser:"',' @@"`
}

func (r *tellStatement) lower(p *parser) ast.Stmt {
	return &ast.TellStmt{Loc: p.locOf(r.extent), Stream: r.Stream, Target: r.Target}
}
