package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// module is one declaration of a module, monitor or class.
type module struct {
	name               string
	symbol             *symbol
	code               *ir.Module   // a module's implementation shares its interface's
	class              *types.Class // nil unless it is a class
	outer              *module
	scope              *scope
	initialiser        *routine
	exports            map[string]*ast.Export
	exportsAll         *ast.Export
	unqualified        []*symbol
	complete           bool
	immediateCondition *ast.ConditionType // the first of its conditions that a device monitor could not have

	parent      *module     // what it inherits or implements
	depth       int         // the number of its ancestors
	jump        *module     // a remoter ancestor, which makes descends logarithmic
	inheritable *symbolTrie // what its children inherit, once there is one
}

func (m *module) noun() string { return moduleNoun(m.code.Monitor, m.class != nil) }

func moduleNoun(monitor, class bool) string {
	switch {
	case monitor && class:
		return "monitor class"
	case monitor:
		return "monitor"
	case class:
		return "class"
	}
	return "module"
}

// descends reports whether m is ancestor, or inherits or implements it.
func (m *module) descends(ancestor *module) bool {
	for ancestor != nil && m.depth > ancestor.depth {
		if m.jump.depth >= ancestor.depth {
			m = m.jump
		} else {
			m = m.parent
		}
	}
	return m == ancestor
}

// within reports whether the checker is inside m, or inside something that inherits or implements it.
func (c *checker) within(m *module) bool {
	for around := c.module; around != nil && m != nil; around = around.outer {
		if around.descends(m) {
			return true
		}
	}
	return false
}

// setParent makes m the child of parent.
func (m *module) setParent(parent *module) {
	m.parent, m.depth, m.jump, m.immediateCondition = parent, parent.depth+1, parent, parent.immediateCondition
	if up := parent.jump; up != nil && up.jump != nil && parent.depth-up.depth == up.depth-up.jump.depth {
		m.jump = up.jump
	}
	if parent.inheritable == nil {
		parent.inheritable = parent.scope.inherited
		for _, sym := range parent.scope.symbols {
			parent.inheritable = parent.inheritable.with(sym)
		}
	}
	m.scope.inherited, m.scope.namesUnknown = parent.inheritable, parent.scope.namesUnknown
	if m.class == nil {
		m.code = parent.code
		return
	}
	m.class.Parent, m.code.Parent = parent.class, parent.code
	m.code.Device, m.code.Level = parent.code.Device, parent.code.Level
}

// moduleDecl checks a module, monitor or class. Only a class has no statement to initialise it.
func (c *checker) moduleDecl(d *ast.ModuleDecl) (*module, *ir.Initialise) {
	c.checkModulePlace(d)
	m := c.newModule(d)
	m.symbol = &symbol{name: m.name, at: d.Name.At, kind: moduleSymbol, pervasive: d.Pervasive, module: m}
	if d.Class {
		m.symbol.typ = m.class
		c.declareCompleting(m.symbol)
	} else {
		c.declare(m.symbol)
	}

	outer := c.surroundings
	c.scope = m.scope
	own := link(m.name, d.Name.At, m.symbol)
	own.redeclarable = true
	c.enter(own)
	for _, item := range d.Imports {
		c.importItem(item)
	}
	c.readExports(m, d.Exports)
	c.module, c.routine, c.loop, m.scope.closed = m, m.initialiser, 0, true
	body := c.moduleBody(d)
	c.checkExports(m, d.Exports)
	c.names.useAtEnd(d.Name, d.End)
	c.closeScope()
	c.surroundings, m.complete = outer, true

	c.bringUnqualified(m, d.Name.At)
	if d.Class {
		m.code.Initialiser.Body = body
		return m, nil
	}
	return m, &ir.Initialise{Loc: ir.Loc{At: d.At}, Module: m.code, Body: body}
}

func (c *checker) checkModulePlace(d *ast.ModuleDecl) {
	noun := moduleNoun(d.Monitor, d.Class)
	if c.atOutermostLevel(d.Name, noun) && c.module != nil && (c.module.code.Monitor || c.module.class != nil) {
		c.misplacedf(d.Name.At, "a %s cannot be declared inside a %s", noun, c.module.noun()).
			help("declare `%s` above `%s`, and import it there", d.Name.Name, c.module.name)
	}
}

// newModule makes the record of a module, monitor or class before its body is checked. Its statements are
// treated as a routine that first calls its parent's, so that the rules about calls cover them too. A module
// that implements another shares that one's code, and so is not listed again.
func (c *checker) newModule(d *ast.ModuleDecl) *module {
	name := d.Name.Name
	own := &ir.Module{Name: name, At: d.Name.At, End: d.End, Monitor: d.Monitor}
	m := &module{name: name, code: own, outer: c.module, scope: &scope{outer: c.scope, kind: moduleScope, name: name}}
	if d.Class {
		m.class = &types.Class{Name: name, Parent: types.AnyClass}
		own.Class, c.classes[m.class] = m.class, m
	}
	c.findParent(m, d)
	c.deviceLevel(m, d)
	statements := &ir.Routine{
		Name:      name,
		At:        d.Name.At,
		End:       d.End,
		Kind:      ir.Initialiser,
		Signature: &types.Signature{},
		Owner:     m.code,
	}
	m.initialiser = &routine{code: statements, owner: m}
	c.routines = append(c.routines, m.initialiser)
	if m.parent != nil {
		m.initialiser.calls = []callEdge{{at: d.Name.At, callee: m.parent.initialiser}}
	}
	if d.Class {
		own.Initialiser, c.program.Routines = statements, append(c.program.Routines, statements)
	}
	if m.code == own {
		c.program.Modules = append(c.program.Modules, own)
	}
	return m
}

// findParent follows an inherit or implement clause.
func (c *checker) findParent(m *module, d *ast.ModuleDecl) {
	for _, clause := range []*ast.Import{d.Implement, d.ImplementBy} {
		if clause != nil && (c.unit == nil || c.module != nil) {
			c.errorf(clause.At, "`implement` can be used only in a unit").
				help("put the interface and its implementation in files of their own, each beginning with `unit`")
			m.scope.namesUnknown = true
			return
		}
	}
	item, verb := d.Inherit, "inherit"
	if item == nil {
		item, verb = d.Implement, "implement"
	} else if d.Implement != nil {
		c.errorf(d.Implement.At, "a class cannot have both an `inherit` and an `implement` clause")
	}
	if item == nil {
		return
	}
	sym := c.importedSymbol(item, c.scope)
	m.scope.namesUnknown = true
	switch noun := moduleNoun(d.Monitor, d.Class); {
	case sym == nil || sym.kind == invalidSymbol:
	case d.Inherit != nil && !d.Class:
		c.errorf(item.At, "only a class can inherit, but `%s` is a %s", m.name, noun)
	case sym.class() == types.AnyClass && d.Inherit != nil:
		m.scope.namesUnknown = false
	case sym.kind != moduleSymbol || sym.module == nil || sym.noun() != noun:
		f := c.errorf(item.At, "a %s can %s only a %[1]s, but `%[3]s` is %[4]s",
			noun, verb, sym.name, indefinite(sym.noun())).declared(sym)
		if sym.class() != nil && sym.module != nil && d.Class {
			f.help("make both of them monitor classes, or neither")
		}
	case !sym.module.complete && sym.module.class != types.Activity:
		c.misplacedf(item.At, "`%s` cannot %s `%s`, which it is inside", m.name, verb, sym.name)
	default:
		m.setParent(sym.module)
	}
}

func (c *checker) moduleBody(d *ast.ModuleDecl) []ir.Stmt {
	var body []ir.Stmt
	claim := func(e ast.Expr, claim ir.Claim, keyword string) {
		if e != nil {
			body = append(body, &ir.Assert{Loc: ir.Loc{At: e.Span()}, Claim: claim, Test: c.booleanTest(e, keyword)})
		}
	}
	claim(d.Pre, ir.Precondition, "pre")
	for _, s := range d.Body {
		if invariant, ok := s.(*ast.InvariantStmt); ok {
			c.module.code.Invariants = append(c.module.code.Invariants, c.booleanTest(invariant.Test, "invariant"))
		} else {
			body = c.statement(s, body)
		}
	}
	claim(d.Post, ir.Postcondition, "post")
	return body
}
