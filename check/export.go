package check

import (
	"turing/ast"
	"turing/source"
)

func (c *checker) readExports(m *module, list []*ast.Export) {
	m.exports = make(map[string]*ast.Export, len(list))
	for _, export := range list {
		switch {
		case export.Name == nil:
			m.exportsAll = export
			if len(list) > 1 {
				c.errorf(export.At, "`all` must be the only item of an export list")
			}
		case m.exports[export.Name.Name] != nil:
			c.warnf(export.Name.At, "`%s` is exported twice", export.Name.Name).
				note(m.exports[export.Name.Name].At, "it is first exported here")
		default:
			m.exports[export.Name.Name] = export
		}
	}
}

// addMember makes a symbol a member of the current module, which may export it.
func (c *checker) addMember(sym *symbol) {
	m := c.module
	if m == nil || m.scope != c.scope { // the module's imports are still being read
		return
	}
	sym.owner, sym.export = m, m.exports[sym.name]
	if sym.export == nil {
		sym.export = m.exportsAll
	}
}

// checkExports holds an export list against what the module turned out to declare.
func (c *checker) checkExports(m *module, list []*ast.Export) {
	for _, export := range list {
		if export.Name != nil && m.exports[export.Name.Name] == export {
			c.checkExport(m, export)
		}
	}
	for sym := range m.scope.own() {
		if sym.owner == m && sym.export != nil && sym.export.Unqualified && (m.class == nil || !belongsToObject(sym)) {
			m.unqualified = append(m.unqualified, sym)
		}
	}
}

// checkExport checks one item of an export list. It runs after the module's body, since the list comes before
// the declarations that it names.
func (c *checker) checkExport(m *module, export *ast.Export) {
	name, at := export.Name.Name, export.Name.At
	switch sym := c.names.use(at, m.scope.find(name)); {
	case sym == nil && m.scope.namesUnknown, sym != nil && sym.kind == invalidSymbol:
	case sym == nil || sym.kind == linkSymbol:
		f := c.misplacedf(at, "`%s` exports `%s`, but does not declare it", m.name, name)
		c.suggest(f, name, m.scope.namesWhere(func(sym *symbol) bool { return sym.owner == m }))
	case sym.owner != m && sym.export != nil:
		c.warnf(at, "`%s` is already exported by `%s`, and so by all its descendants", name, sym.owner.name).
			help("remove it from this list")
	case sym.owner != m:
		c.errorf(at, "`%s` cannot export `%s`, which it inherits", m.name, name).
			help("export it from `%s`, which declares it", sym.owner.name).declared(sym)
	case export.Opaque && sym.kind != typeSymbol:
		c.errorf(at, "only a type can be `opaque`, but `%s` is %s", name, indefinite(sym.noun())).declared(sym)
	case export.Unqualified && m.class != nil && belongsToObject(sym):
		c.errorf(at, "a class cannot export the %s `%s` unqualified, since each object has its own", sym.noun(), name)
	case export.Var && sym.role != variableRole && sym.kind != collectionSymbol && sym.kind != moduleSymbol:
		c.warnf(at, "`var` has no effect here, since `%s` is %s", name, indefinite(sym.noun()))
	}
}

// bringUnqualified makes a module's unqualified exports visible where its own name has just become so.
func (c *checker) bringUnqualified(m *module, at source.Span) {
	for _, member := range m.unqualified {
		if old := c.scope.find(member.name); old != nil && old.resolved() == member {
			continue
		}
		sym := link(member.name, at, member)
		sym.pervasive = member.export.Pervasive
		if outer := c.visible(member.name); outer != nil && outer.resolved() == member {
			c.enter(sym)
		} else {
			c.declare(sym)
		}
	}
}

// warnIfReadOnly is for a use that may change a module or class, which another module may have exported without var.
func (c *checker) warnIfReadOnly(m *module, at source.Span, use string) {
	if sym := m.symbol; sym.export != nil && !sym.export.Var && !c.within(sym.owner) && !c.within(m) {
		c.warnf(at, "`%s` exports `%s` without `var`, but %s counts as changing it", sym.owner.name, m.name, use).
			help("write `export var %s`", m.name).note(sym.export.At, "it is exported here")
	}
}
