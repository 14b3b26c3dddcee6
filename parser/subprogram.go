package parser

import (
	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
)

// subprogramDeclaration also declares a process.
type subprogramDeclaration struct {
	extent
	Resolves bool               `parser:"@'body'?"`
	Header   heading            `parser:"@@"`
	Imports  clause[importList] `parser:"('import' @@)?"`
	Pre      clause[assertion]  `parser:"('pre' @@)?"`
	Inits    clause[initList]   `parser:"('init' @@)?"`
	Post     clause[assertion]  `parser:"('post' @@)?"`
	Handler  handlerClause      `parser:"('handler' @@)?"`
	Body     statements         `parser:"@@"`
	End      end                `parser:"@@"`
}

func (r *subprogramDeclaration) lower(p *parser) ast.Stmt {
	node := &ast.SubprogramDecl{
		Loc:     p.locOf(r.extent),
		Header:  r.Header.get().Header,
		Imports: ruleOf(r.Imports).lower(p),
		Pre:     assertedBy(r.Pre),
		Post:    assertedBy(r.Post),
		Handler: optional(r.Handler),
		Body:    r.Body.get(),
		End:     r.End.get().At,
	}
	if r.Resolves {
		node.Form = ast.Body
	}
	if list := ruleOf(r.Inits); list != nil {
		node.Inits = lowerEach(p, list.Items, (*initItem).lower)
	}
	if open := p.innermost(); open.hasBrokenClause {
		return p.badConstruct(open, node, node.Header.Name, node.Body)
	}
	return node
}

type assertion struct {
	Test ast.Expr `parser:"@@"`
}

// assertedBy is the condition of a pre or post clause, or nil if there is no clause.
func assertedBy(c clause[assertion]) ast.Expr {
	if c == nil {
		return nil
	}
	found := c.parsed()
	if found.rule == nil {
		return found.bad
	}
	return found.rule.Test
}

type initList struct {
	Items []*initItem `parser:"@@ (',' @@)*"`
}

type initItem struct {
	extent
	Name  plex.Token `parser:"@Name"`
	Sign  plex.Token `parser:"@(':=' | '=')"`
	Value ast.Expr   `parser:"@@"`
}

func (r *initItem) lower(p *parser) *ast.Remembered {
	p.warnOfEquals(r.Sign)
	return &ast.Remembered{Loc: p.locOf(r.extent), Name: p.ident(r.Name), Value: r.Value}
}

type exceptionHandler struct {
	Reason clause[handlerReason] `parser:"@@"`
	Body   statements            `parser:"@@"`
	End    end                   `parser:"@@"`
}

type handlerReason struct {
	Name plex.Token `parser:"'(' @Name ')'"`
}

// handler reads what follows that keyword. It is nil if that is broken.
func (p *parser) handler() *ast.Handler {
	start := p.at() - 1
	handler, err := parseConstruct(p, &construct{opener: start, word: "handler"},
		func(r *exceptionHandler, p *parser) *ast.Handler {
			if reason := ruleOf(r.Reason); reason != nil {
				return &ast.Handler{Loc: p.since(start), Reason: p.ident(reason.Name), Body: r.Body.get()}
			}
			return nil
		})
	if err != nil || handler == nil {
		p.innermost().hasBrokenClause = true
	}
	return handler
}

type forwardOrDeferredDeclaration struct {
	extent
	Deferred bool               `parser:"('forward' | @'deferred') (?= 'procedure' | 'function')"`
	Header   heading            `parser:"@@"`
	Imports  clause[importList] `parser:"('import' @@)?"`
}

func (r *forwardOrDeferredDeclaration) lower(p *parser) ast.Stmt {
	if r.Header.get().broken {
		return p.bad(p.start)
	}
	node := &ast.SubprogramDecl{
		Loc:     p.locOf(r.extent),
		Form:    ast.Forward,
		Header:  r.Header.get().Header,
		Imports: ruleOf(r.Imports).lower(p),
	}
	if r.Deferred {
		node.Form = ast.Deferred
	}
	return node
}

type externalDeclaration struct {
	extent
	Address  ast.Expr             `parser:"'external' ((?! 'procedure' | 'function' | 'var') @@)?"`
	Header   heading              `parser:"( (?= 'procedure' | 'function') @@"`
	Variable *variableDeclaration `parser:"| @@ )"`
}

// lower gives an external variable a header too, since all that can be done with it is to refuse it by name.
func (r *externalDeclaration) lower(p *parser) ast.Stmt {
	found := optional(r.Header)
	header := found.Header
	if r.Variable != nil {
		header = &ast.Header{Loc: p.locOf(r.Variable.extent), Name: p.ident(r.Variable.Names[0])}
	}
	if found.broken {
		return p.bad(p.start)
	}
	return &ast.SubprogramDecl{Loc: p.locOf(r.extent), Form: ast.External, Header: header}
}

// foundHeader is a header or, if it is broken, the part of it before the mistake.
type foundHeader struct {
	*ast.Header
	broken bool
}

// heading reads the header of a declaration, as a clause.
func (p *parser) heading() foundHeader {
	switch word := p.peek().Text; {
	case word == "procedure" || word == "process":
		return parseHeader(p, (*procedureHeader).lower)
	case p.token(p.at()-1).Text == "body":
		return parseHeader(p, (*bodyHeader).lower)
	}
	return parseHeader(p, (*functionHeader).lower)
}

func parseHeader[R any](p *parser, lower func(*R, *parser) *ast.Header) foundHeader {
	start := p.at()
	rule, err := match[R](p)
	if err != nil {
		p.skipClause()
	}
	header := lower(rule, p)
	header.Loc = p.since(start)
	if header.Kind == ast.Function && header.Result == nil && err != nil {
		header.Result = &ast.Bad{Loc: ast.Loc{At: p.endOf(p.at() - 1)}}
	}
	p.skipSemicolons()
	return foundHeader{header, err != nil}
}

type parameterList struct {
	Parens bool        `parser:"(@'('"`
	Params []parameter `parser:" (')' | @@ (',' @@)* ')'))?"`
}

func (r *parameterList) header(p *parser, kind ast.SubprogramKind, name plex.Token) *ast.Header {
	header := &ast.Header{Kind: kind, Name: p.ident(name), Parens: r.Parens}
	for _, param := range r.Params {
		header.Params = append(header.Params, param.get())
	}
	return header
}

// procedureHeader also heads a process. Its Number is a device, or a stack size.
type procedureHeader struct {
	Process   bool       `parser:"('procedure' | @'process')"`
	Pervasive bool       `parser:"@('pervasive' | '*')?"`
	Name      plex.Token `parser:"@Name"`
	parameterList
	Number ast.Expr `parser:"(':' @@)?"`
}

func (r *procedureHeader) lower(p *parser) *ast.Header {
	header := r.header(p, ast.Procedure, r.Name)
	header.Pervasive, header.Number = r.Pervasive, r.Number
	if r.Process {
		header.Kind = ast.Process
	}
	return header
}

type functionHeader struct {
	Pervasive bool       `parser:"'function' @('pervasive' | '*')?"`
	Name      plex.Token `parser:"@Name"`
	parameterList
	ResultName plex.Token `parser:"((?= Name ':') @Name)?"`
	Result     ast.Type   `parser:"':' @@"`
}

func (r *functionHeader) lower(p *parser) *ast.Header {
	header := r.header(p, ast.Function, r.Name)
	header.Pervasive, header.ResultName, header.Result = r.Pervasive, p.ident(r.ResultName), r.Result
	return header
}

// bodyHeader need repeat nothing but the name.
type bodyHeader struct {
	Function  bool       `parser:"@'function'?"`
	Pervasive bool       `parser:"@('pervasive' | '*')?"`
	Name      plex.Token `parser:"@Name"`
	parameterList
	ResultName plex.Token `parser:"((?= Name ':') @Name)?"`
	Result     ast.Type   `parser:"(':' @@)?"`
}

func (r *bodyHeader) lower(p *parser) *ast.Header {
	header := r.header(p, ast.Unstated, r.Name)
	header.Pervasive, header.ResultName, header.Result = r.Pervasive, p.ident(r.ResultName), r.Result
	if r.Function {
		header.Kind = ast.Function
	}
	return header
}

type procedureType struct {
	extent
	Name plex.Token `parser:"'procedure' @Name?"`
	parameterList
}

func (r *procedureType) lower(p *parser) ast.Type {
	header := r.header(p, ast.Procedure, r.Name)
	header.Loc = p.locOf(r.extent)
	return header
}

type functionType struct {
	extent
	Name plex.Token `parser:"'function' @Name?"`
	parameterList
	ResultName plex.Token `parser:"@Name?"`
	Result     ast.Type   `parser:"':' @@"`
}

func (r *functionType) lower(p *parser) ast.Type {
	header := r.header(p, ast.Function, r.Name)
	header.Loc = p.locOf(r.extent)
	header.ResultName, header.Result = p.ident(r.ResultName), r.Result
	return header
}

type paramDeclaration struct {
	extent
	Var   bool         `parser:"@'var'? 'register'?"`
	Names []plex.Token `parser:"@(Name (',' Name)*)"`
	Cheat bool         `parser:"':' @'cheat'?"`
	Type  ast.Type     `parser:"@@"`
}

func (r *paramDeclaration) lower(p *parser) *ast.Param {
	return &ast.Param{Loc: p.locOf(r.extent), Var: r.Var, Cheat: r.Cheat, Names: p.idents(r.Names), Type: r.Type}
}

// parameter is a paramDeclaration, or the header of a subprogram.
func (p *parser) parameter() (parameter, error) {
	start := p.at()
	if word := p.peek().Text; word != "procedure" && word != "function" {
		param, err := parseRule(p, (*paramDeclaration).lower)
		return found[*ast.Param]{param}, err
	}
	if !isName(p.token(start + 1)) {
		p.next()
		return nil, p.expected(aName)
	}
	header, err := p.typeSpec()
	return found[*ast.Param]{&ast.Param{
		Loc:   p.since(start),
		Names: []*ast.Ident{p.identAt(start + 1)},
		Type:  header,
	}}, err
}
