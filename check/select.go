package check

import (
	"iter"
	"slices"

	"turing/ast"
	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// selection checks X.Name and X -> Name.
func (c *checker) selection(e *ast.Select) operand {
	base := c.operand(e.X)
	c.completeMember(e, base)
	switch {
	case e.Name == nil:
		return invalid(e.At)
	case base.kind == nameOperand && c.signatureOf(base) == nil:
		if !e.Arrow {
			return c.qualified(e, base)
		}
		c.errorf(e.At, "expected a pointer before `->`, but %s is %s", quote(base.at), c.describeOperand(base)).
			help("to select from a module, write `%s.%s`", excerpt(base.at), e.Name.Name)
		return invalid(e.At)
	case e.Arrow:
		pointer := c.load(base)
		if _, isRecord := c.seenType(pointer.Type()).(*types.Record); isRecord {
			c.errorf(e.At, "expected a pointer before `->`, but %s", c.describeExpr(pointer)).
				help("write `%s.%s`", excerpt(base.at), e.Name.Name)
			return invalid(e.At)
		}
		base = c.follow(base.at, pointer)
	case base.converted:
		base.kind = objectOperand
	case base.kind != objectOperand:
		base = c.loaded(base)
	}
	if base.kind == objectOperand {
		return c.objectMember(e, base.x)
	}
	return c.recordField(e, base)
}

// follow is what a pointer locates.
func (c *checker) follow(at source.Span, pointer ir.Expr) operand {
	t, ok := c.seenType(pointer.Type()).(*types.Pointer)
	switch {
	case isBad(pointer):
	case !ok:
		c.explainOpaque(c.errorf(pointer.Span(), "expected a pointer to follow, but %s", c.describeExpr(pointer)),
			pointer.Type())
	case !c.completeTarget(pointer, t):
	case classOf(t) != nil:
		return operand{at: at, kind: objectOperand, x: pointer}
	default:
		return operand{at: at, x: &ir.Follow{Typed: typed(at, t.Element()), Pointer: pointer}, access: writable}
	}
	return invalid(at)
}

func (c *checker) completeTarget(pointer ir.Expr, t *types.Pointer) bool {
	if t.Element() == nil {
		c.misplacedf(pointer.Span(), "%s points to a forward type that has not yet been declared in full",
			quote(pointer.Span()))
	}
	return t.Element() != nil
}

func classOf(t types.Type) *types.Class {
	if pointer, ok := t.(*types.Pointer); ok {
		class, _ := pointer.Target.(*types.Class)
		return class
	}
	return nil
}

// recordField checks `record.field`. The field can be changed if the record can, except for a union's tag.
func (c *checker) recordField(e *ast.Select, base operand) operand {
	name := e.Name.Name
	t, ok := c.seenType(base.x.Type()).(*types.Record)
	if !ok {
		if !base.invalid() {
			c.reportNoFields(e, base)
		}
		return invalid(e.At)
	}
	field := c.field(t, name)
	if field == nil {
		f := c.errorf(e.Name.At, "%s has no field called `%s`", c.describe(t), name)
		f.mayBeEcho = true
		const few = 8
		if !c.suggest(f, name, fieldNames(t)) && len(t.Fields) > 0 && len(t.Fields) <= few {
			f.help("its fields are %s", listed(slices.Collect(fieldNames(t))))
		}
		return invalid(e.At)
	}
	c.names.useField(e.Name, field)
	op := base.part(&ir.Field{Typed: typed(e.At, field.Type), Record: base.x, Field: field})
	if field == t.Tag && op.access > readOnly {
		op.access = unionTag
	}
	return op
}

func (c *checker) reportNoFields(e *ast.Select, base operand) {
	name := e.Name.Name
	f := c.errorf(e.At, "cannot select `%s`, because %s is %s", name, quote(base.at), c.describe(base.x.Type()))
	switch c.seenType(base.x.Type()).(type) {
	case *types.Pointer:
		f.help("follow the pointer: `%s -> %s`", excerpt(base.at), name)
	case *types.Array:
		f.help("choose an element first: `%s (…).%s`", excerpt(base.at), name)
		if name == "length" || name == "size" {
			f.help("the last subscript of an array is `upper (%s)`", excerpt(base.at))
		}
	case *types.Text:
		if form := stringMethod(name); form != "" {
			f.help("write `"+form+"`", excerpt(base.at))
		}
	}
	c.explainOpaque(f, base.x.Type())
}

func (c *checker) explainOpaque(f *finding, t types.Type) {
	if opaque, ok := c.seenType(t).(*types.Opaque); ok {
		f.help("only `%s` can look inside this type: elsewhere its values can just be assigned and passed",
			c.opaques[opaque].name)
	}
}

func listed(names []string) string { return english.List(names, len(names), english.Code) }

// qualified is a member of a module, class or enumeration.
func (c *checker) qualified(e *ast.Select, base operand) operand {
	switch sym := base.sym; {
	case sym.kind == libraryModule:
		return c.symbolOperand(c.names.use(e.Name.At, c.libraryMember(sym.library, e.Name)), e.At)
	case sym.class() != nil:
		return c.classMember(e, sym.module)
	case sym.kind == moduleSymbol:
		return c.symbolOperand(c.member(sym.module, e.Name, c.within(sym.module)), e.At)
	case sym.kind == typeSymbol && sym.typ == types.Invalid:
		return invalid(e.At)
	case sym.kind == typeSymbol && c.family(sym.typ) == enumFamily:
		t := rootOrdinal(c.ordinal(sym.typ))
		if value, ok := c.enumValue(t.Enum, e.Name.Name); ok {
			c.names.useEnumValue(e.Name, t.Enum)
			return operandOf(ordinalConst(e.At, t, value))
		}
		f := c.errorf(e.Name.At, "the enum `%s` has no value called `%s`", sym.name, e.Name.Name).declared(sym)
		c.suggest(f, e.Name.Name, slices.Values(t.Enum.Values))
		return invalid(e.At)
	}
	f := c.errorf(e.At, "cannot select `%s`, because %s is %s", e.Name.Name, quote(base.at), c.describeOperand(base))
	if _, isRecord := c.seenType(base.sym.typ).(*types.Record); isRecord {
		f.help("declare a variable of that type, and select the field from the variable")
	}
	c.explainOpaque(f, base.sym.typ)
	return invalid(e.At)
}

// member finds what a module or class declares or inherits, or reports it and gives nil. For anyclass, m is nil.
func (c *checker) member(m *module, id *ast.Ident, inside bool) *symbol {
	if m == nil {
		c.errorf(id.At, "`anyclass` exports nothing, so `%s` cannot be selected", id.Name).
			help("convert the pointer to its class first, as in `Class (p).%s`", id.Name)
		return nil
	}
	sym := c.names.use(id.At, m.scope.find(id.Name))
	switch {
	case sym != nil && sym.kind != linkSymbol && (inside || sym.export != nil || sym.kind == invalidSymbol):
		return sym
	case sym != nil && sym.kind != linkSymbol:
		c.misplacedf(id.At, "`%s` does not export `%s`", m.name, id.Name).
			help("add `%s` to the export list of `%s`", id.Name, sym.owner.name).declared(sym)
	case m.scope.namesUnknown, m.exports[id.Name] != nil && m.complete: // the export has its own error
	case m.exports[id.Name] != nil:
		c.misplacedf(id.At, "`%s` is used before its declaration in `%s`", id.Name, m.name).
			help("move the declaration above this line or, for a subprogram, announce it with `forward`")
	default:
		f := c.misplacedf(id.At, "the %s `%s` has nothing called `%s`", m.noun(), m.name, id.Name)
		if !c.suggest(f, id.Name, m.exportedNames()) {
			c.suggestDescendant(f, m, id.Name)
		}
	}
	return nil
}

func (c *checker) suggestDescendant(f *finding, m *module, name string) {
	if m.class == nil || !c.maySuggest() {
		return
	}
	for _, code := range c.program.Modules {
		if child := c.classes[code.Class]; child != nil && child.exports[name] != nil && child.descends(m) {
			f.help("its descendant `%s` exports `%s`: if the object is one, write `%[1]s (…).%[2]s`", child.name, name)
			return
		}
	}
}

func (m *module) exportedNames() iter.Seq[string] {
	return m.scope.namesWhere(func(sym *symbol) bool { return sym.export != nil })
}

// classMember is Class.name, which needs no object unless it stands in the class or a descendant.
func (c *checker) classMember(e *ast.Select, m *module) operand {
	inside := c.within(m)
	sym := c.member(m, e.Name, inside)
	if sym != nil && !inside && belongsToObject(sym) {
		c.errorf(e.At, "`%s` belongs to each object of the class `%s`, not to the class", sym.name, m.name).
			help("reach it through a pointer to an object, as in `p -> %s`", sym.name)
		return invalid(e.At)
	}
	op := c.symbolOperand(sym, e.At)
	op.static = op.kind == nameOperand
	return op
}

func belongsToObject(sym *symbol) bool {
	sym = sym.resolved()
	return sym.kind == variableSymbol || sym.kind == routineSymbol
}

// objectMember is an export of the object that pointer locates.
func (c *checker) objectMember(e *ast.Select, pointer ir.Expr) operand {
	sym := c.member(c.classes[classOf(c.seenType(pointer.Type()))], e.Name, false)
	op := c.symbolOperand(sym, e.At)
	switch {
	case op.invalid():
	case sym.kind == variableSymbol:
		op.x = &ir.Member{Typed: typed(e.At, sym.typ), Pointer: pointer, Var: sym.variable}
	case sym.kind == routineSymbol:
		op.x = pointer
	}
	return op
}

func (c *checker) objectClass(e *ast.ObjectClass) ir.Expr {
	pointer := c.value(e.X)
	if classOf(c.seenType(pointer.Type())) != nil {
		return &ir.ObjectClass{Typed: typed(e.At, types.ClassValue), Pointer: pointer}
	}
	if !isBad(pointer) {
		c.errorf(pointer.Span(), "expected a pointer to a class for `objectclass`, but %s", c.describeExpr(pointer))
	}
	return bad(e.At)
}
