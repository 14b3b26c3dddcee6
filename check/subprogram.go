package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// routine is a subprogram or process, the main program, or the statements of a module or class.
type routine struct {
	code        *ir.Routine // for a module's statements, one that is in no program
	owner       *module
	params      []*ast.Ident
	resultName  *ast.Ident
	overridable bool // exported or deferred
	needsBody   bool // forward or deferred, and still without a body
	calls       []callEdge
	wait        source.Span // its first wait statement
	suspensions []suspension
}

func (r *routine) isSubprogram() bool {
	return r.code.Kind == ir.Subprogram || r.code.Kind == ir.Process
}

func (r *routine) noun() string {
	if r.code.Kind == ir.Process {
		return "process"
	}
	return signatureNoun(r.code.Signature)
}

// signature gives the type of a header. A function whose result type was lost to a syntax error gets the
// invalid type, so that it is not taken for a procedure.
func (c *checker) signature(h *ast.Header) *types.Signature {
	t := &types.Signature{Parens: h.Parens}
	for _, p := range h.Params {
		parameter := c.typeSpec(p.Type, typeSite{parameter: true})
		if p.Var && h.Kind == ast.Process {
			c.errorf(p.At, "a process cannot have `var` parameters, since it may outlive the variable").
				help("pass a value, or share the variable through a monitor")
		}
		for _, id := range p.Names {
			t.Params = append(t.Params, types.Param{Name: id.Name, Type: parameter, Var: p.Var, Cheat: p.Cheat})
			c.names.declareWithoutSymbol(id, parameterRole, parameter)
		}
	}
	switch {
	case h.Result != nil:
		t.Result = c.typeSpec(h.Result, typeSite{})
	case h.Kind == ast.Function:
		t.Result = types.Invalid
	}
	c.names.declareWithoutSymbol(h.ResultName, "result", t.Result)
	return t
}

// subprogramDecl checks a procedure, function or process in any of its forms: whole, a `forward` or
// `deferred` header, or the `body` of an earlier header. The name is declared before the body is checked,
// which allows recursion.
func (c *checker) subprogramDecl(d *ast.SubprogramDecl) {
	h := d.Header
	switch {
	case h == nil || h.Name == nil:
		return
	case d.Form == ast.External:
		c.errorf(h.Name.At,
			"the `external` subprogram `%s` is not supported: this Turing cannot call code in other languages",
			h.Name.Name)
		c.declareInvalid(h.Name)
		return
	}
	c.checkSubprogramPlace(d)
	if d.Form == ast.Body {
		if r := c.routineForBody(h); r != nil {
			c.subprogramBody(d, r)
		}
		return
	}
	r := c.newRoutine(h.Name, c.signature(h))
	r.code.End, r.resultName = d.End, h.ResultName
	for _, p := range h.Params {
		r.params = append(r.params, p.Names...)
	}
	if h.Kind == ast.Process {
		r.code.Kind = ir.Process
	}
	sym := c.declare(&symbol{name: h.Name.Name, at: h.Name.At, kind: routineSymbol, pervasive: h.Pervasive, routine: r})
	r.code.Exported = sym.export != nil
	r.overridable = r.owner != nil && (r.code.Exported || d.Form == ast.Deferred)
	c.headerNumber(h, sym)
	if d.Form == ast.Whole {
		c.subprogramBody(d, r)
		return
	}
	r.needsBody, r.code.Missing, r.code.End = true, true, h.Name.At
	if d.Form == ast.Forward {
		c.scope.forwards = append(c.scope.forwards, sym)
	}
	c.inRoutine(r, d.Imports, func() {})
}

func (c *checker) checkSubprogramPlace(d *ast.SubprogramDecl) {
	h, noun := d.Header, "subprogram"
	if h.Kind == ast.Process {
		noun = "process"
	}
	switch {
	case !c.atOutermostLevel(h.Name, noun):
	case h.Kind == ast.Process && d.Form != ast.Whole:
		c.errorf(h.Name.At,
			"a process is declared in one piece: only procedures and functions can be `forward` or `deferred`")
	case h.Kind == ast.Process && c.inMonitor():
		c.misplacedf(h.Name.At, "a process cannot be declared inside a %s", c.module.noun()).
			help("declare it outside `%s`, and let it call what `%[1]s` exports", c.module.name)
	case d.Form == ast.Deferred && c.module == nil:
		c.misplacedf(h.Name.At, "a `deferred` subprogram must be in a module, monitor or class").
			help("to give its body further down, write `forward`")
	}
}

// atOutermostLevel demands that a subprogram, process or module is in no subprogram or block.
func (c *checker) atOutermostLevel(id *ast.Ident, noun string) bool {
	switch {
	case c.routine.isSubprogram():
		outer := c.routine.code
		c.misplacedf(id.At, "the %s `%s` cannot be declared inside the %s `%s`",
			noun, id.Name, c.routine.noun(), outer.Name).
			help("move it above `%s`", outer.Name).note(outer.At, "`%s` begins here", outer.Name)
	case c.scope.kind == blockScope:
		c.misplacedf(id.At, "the %s `%s` cannot be declared inside a statement", noun, id.Name).
			help("move it above the `if`, `loop`, `for`, `case` or `begin` that holds it")
	default:
		return true
	}
	return false
}

func (c *checker) newRoutine(id *ast.Ident, signature *types.Signature) *routine {
	r := &routine{code: &ir.Routine{Name: id.Name, At: id.At, Signature: signature}, owner: c.module}
	if c.module != nil {
		r.code.Owner = c.module.code
		r.code.Owner.Routines = append(r.code.Owner.Routines, r.code)
	}
	c.routines, c.program.Routines = append(c.routines, r), append(c.program.Routines, r.code)
	return r
}

// routineForBody finds or makes the routine that a body declaration fills in. It is nil after an error.
func (c *checker) routineForBody(h *ast.Header) *routine {
	name := h.Name.Name
	sym := c.names.use(h.Name.At, c.scope.find(name))
	inherited := sym != nil && c.scope.names[name] != sym
	switch {
	case sym != nil && sym.kind == invalidSymbol, sym == nil && c.scope.namesUnknown:
	case sym == nil || sym.kind == linkSymbol:
		f := c.misplacedf(h.Name.At,
			"there is no forward, deferred or inherited subprogram `%s` for this `body` to complete", name).
			help("leave out `body`, or declare `%s` as `forward` first, at the same level", name)
		c.suggest(f, name, c.scope.namesWhere(func(sym *symbol) bool { return sym.kind == routineSymbol }))
		c.declareInvalid(h.Name)
	case sym.kind != routineSymbol || sym.routine.code.Kind == ir.Process:
		c.errorf(h.Name.At, "`%s` is %s, so it cannot be given a `body`", name, indefinite(sym.noun())).declared(sym)
	case !inherited && !sym.routine.needsBody && (sym.owner == nil || sym.owner == c.module):
		c.misplacedf(h.Name.At, "`%s` already has a body", name).note(sym.routine.code.At, "its body is here")
	case inherited && !sym.routine.overridable:
		c.errorf(h.Name.At, "`%s` cannot be overridden, because `%s` neither exports nor defers it",
			name, sym.owner.name).
			help("add `%s` to the export list of `%s`", name, sym.owner.name).declared(sym)
	default:
		c.compareHeaders(h, sym)
		r := sym.routine
		if inherited {
			r = c.override(h.Name, sym)
		} else if !r.needsBody {
			c.warnf(h.Name.At, "`%s` is overridden twice, and only this body counts", name).
				note(r.code.At, "the other is here")
		}
		r.calls, r.wait, r.suspensions = nil, source.Span{}, nil
		r.needsBody, r.code.Missing, r.code.At = false, false, h.Name.At
		if h.ResultName != nil {
			r.resultName = h.ResultName
		}
		return r
	}
	return nil
}

// override makes a class's own version of an inherited routine. A module has only
// one of each routine, so its implementation replaces the body.
func (c *checker) override(id *ast.Ident, inherited *symbol) *routine {
	sym, first := *inherited, inherited.routine
	if c.module.class != nil {
		r := c.newRoutine(id, first.code.Signature)
		r.params, r.resultName, r.overridable = first.params, first.resultName, true
		r.code.Exported, r.code.Overrides = first.code.Exported, first.code
		if first.code.Overrides != nil {
			r.code.Overrides = first.code.Overrides
		}
		sym.routine = r
	}
	sym.at = id.At
	c.enter(&sym)
	return sym.routine
}

// compareHeaders checks what a body repeats of its first header, which is the one that counts.
func (c *checker) compareHeaders(h *ast.Header, sym *symbol) {
	first := sym.routine.code.Signature
	if h.Kind != ast.Unstated && (h.Kind == ast.Function) != (first.Result != nil) {
		c.errorf(h.Name.At, "`%s` was declared as a %s", sym.name, sym.noun()).
			help("write `body %s %s`", sym.noun(), sym.name).declared(sym)
		return
	}
	if !h.Parens && h.Result == nil {
		return
	}
	c.names.useRepeatedParameters(h, sym.routine.params)
	repeated := c.signature(h)
	if h.Result == nil {
		repeated.Result = first.Result
	}
	if !h.Parens {
		repeated.Params = first.Params
	}
	same := c.equivalent(first, repeated)
	for i := 0; same && i < len(first.Params); i++ {
		same = first.Params[i].Name == repeated.Params[i].Name
	}
	if !same {
		c.warnf(h.Name.At, "this header differs from the first one of `%s`, and is ignored", sym.name).
			help("the one that counts is `%s`", spellHeader(first, sym.name)).declared(sym)
	}
}

// inRoutine runs check in the scope of a subprogram's imports and parameters.
func (c *checker) inRoutine(r *routine, imports []*ast.Import, check func()) {
	outer := c.surroundings
	s := c.openScope(routineScope)
	s.name = r.code.Name
	for _, item := range imports {
		if item.Access != ast.AsForward {
			c.importItem(item)
		} else {
			c.names.useLater(item.Name, outer.scope)
		}
	}
	c.routine, c.loop, s.closed = r, 0, len(imports) > 0
	if own := outer.scope.find(s.name); own != nil {
		own = link(s.name, own.at, own)
		own.redeclarable = true
		c.enter(own)
	}
	r.code.Params = nil
	for i, p := range r.code.Signature.Params {
		r.code.Params = append(r.code.Params,
			c.declareVariable(r.params[i], p.Type, parameterRole, !p.Var, false).variable)
	}
	check()
	c.closeScope()
	c.surroundings = outer
}

func (c *checker) subprogramBody(d *ast.SubprogramDecl, r *routine) {
	code := r.code
	code.End = d.End
	if c.isCompletingOutside(d.At) {
		return
	}
	c.inRoutine(r, d.Imports, func() {
		code.Pre = c.booleanTest(d.Pre, "pre")
		c.postcondition(d, r)
		code.Handler = nil
		if d.Handler != nil {
			c.openScope(blockScope)
			code.Handler = &ir.Handler{
				Reason: c.declareVariable(d.Handler.Reason, types.Int, constantRole, true, false).variable,
			}
			code.Handler.Body = c.statements(d.Handler.Body)
			c.closeScope()
		}
		code.Body = c.statements(d.Body)
	})
}

// postcondition checks the init and post clauses, whose names the body cannot see.
func (c *checker) postcondition(d *ast.SubprogramDecl, r *routine) {
	code := r.code
	code.Inits, code.Result = nil, nil
	c.openScope(blockScope)
	for _, remembered := range d.Inits {
		value := c.value(remembered.Value)
		v := c.declareVariable(remembered.Name, c.inferredType(value, false), constantRole, true, false).variable
		code.Inits = append(code.Inits, &ir.Declare{Loc: ir.Loc{At: remembered.At}, Vars: []*ir.Var{v}, Value: value})
	}
	if r.resultName != nil && code.Signature.Result != nil {
		code.Result = c.declareVariable(r.resultName, code.Signature.Result, constantRole, true, false).variable
	}
	code.Post = c.booleanTest(d.Post, "post")
	c.closeScope()
}
