package check

import (
	"turing/ast"
	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/types"
)

// What messages call the kinds of variable.
const (
	variableRole  = "variable"
	constantRole  = "constant"
	parameterRole = "parameter"
	counterRole   = "`for` counter"
	aliasRole     = "name bound"
	uncheckedRole = "unchecked" // marks a collection whose pointers are unchecked
)

// declareVariable makes a variable with the storage that its place gives it, and declares its name.
func (c *checker) declareVariable(id *ast.Ident, t types.Type, role string, readOnly, pervasive bool) *symbol {
	v := &ir.Var{Name: id.Name, At: id.At, Type: t, Storage: ir.Local, ReadOnly: readOnly}
	sym := c.declare(&symbol{
		name:      id.Name,
		at:        id.At,
		kind:      variableSymbol,
		role:      role,
		pervasive: pervasive,
		typ:       t,
		variable:  v,
	})
	switch {
	case role == parameterRole:
		v.Storage = ir.Parameter
	case role == aliasRole:
		v.Storage = ir.Alias
	case c.scope.kind == fileScope:
		v.Storage = ir.Global
	case c.scope.kind == moduleScope:
		v.Storage, v.Owner, v.Exported = ir.Global, c.module.code, sym.export != nil
		if c.module.class != nil {
			v.Storage, v.Owner.Attributes = ir.Attribute, append(v.Owner.Attributes, v)
		}
	}
	return sym
}

// varDecl checks a `var` or `const` declaration. A constant with a simple compile-time value needs no
// storage: each use becomes the value, and the result is nil.
func (c *checker) varDecl(d *ast.VarDecl) ir.Stmt {
	if spec, ok := d.Type.(*ast.CollectionType); ok {
		c.collectionDecl(d, spec)
		return nil
	}
	s := &ir.Declare{Loc: ir.Loc{At: d.At}}
	t, known := c.typeAndValue(d, s)
	if d.Const && known {
		if value := storedAs(s.Value, t); value != nil {
			for _, id := range d.Names {
				c.declare(&symbol{
					name:      id.Name,
					at:        id.At,
					kind:      constantSymbol,
					pervasive: d.Pervasive,
					typ:       t,
					value:     value,
				})
			}
			return nil
		}
	}
	role := variableRole
	if d.Const {
		role = constantRole
	}
	for _, id := range d.Names {
		v := c.declareVariable(id, t, role, d.Const, d.Pervasive).variable
		if d.Const && known {
			c.knownConstants[v] = true
		}
		s.Vars = append(s.Vars, v)
	}
	return s
}

// typeAndValue fills in the bounds and value of a declaration. It gives the
// type, and says whether the value is known at compile time.
func (c *checker) typeAndValue(d *ast.VarDecl, s *ir.Declare) (t types.Type, known bool) {
	if len(d.Names) == 0 {
		return types.Invalid, false
	}
	items, _ := d.Value.(*ast.Init)
	if d.Type == nil {
		s.Value, known = c.evaluate(d.Value, nil, purpose{})
		if d.Const {
			s.Value = c.fittedLiteral(d.Value, s.Value)
			if text, ok := s.Value.Type().(*types.Text); ok && text.Capacity != types.Open && !c.layout.Layout1 {
				return text, known // unlike a variable, it keeps the capacity
			}
		}
		return c.inferredType(s.Value, d.Const && known), known
	}
	t = c.typeSpec(d.Type, typeSite{uppers: &s.Uppers, condition: !d.Const, items: items})
	why := purpose{name: d.Names[0].Name}
	switch _, isArray := t.(*types.Array); {
	case d.Value == nil:
	case c.traitsOf(t).condition:
		c.errorf(d.Value.Span(), "a condition has no value: it starts with no process waiting")
	case isArray && c.traitsOf(t).open:
		c.errorf(d.Value.Span(), "%s cannot be given a first value, since its size is known only at run time",
			c.describe(t)).
			help("assign its elements one by one")
	case items != nil:
		s.Value, known = c.aggregate(items, t), true
	default:
		s.Value, known = c.evaluate(d.Value, t, why)
	}
	return t, known && len(s.Uppers) == 0
}

// inferredType is the type of a name that is declared with only a value.
func (c *checker) inferredType(x ir.Expr, constant bool) types.Type {
	t := c.storable(x, "copied").Type()
	if root := c.root(t); root != t {
		if constant && storedAs(x, t) != nil && storedAs(x, root) == nil {
			return t // only a sized integer holds it
		}
		return root
	}
	switch {
	case t == types.Nil && !constant:
		c.errorf(x.Span(), "`nil` does not say what the variable will point to").
			help("give the type, as in `var p : pointer to T := nil`")
	case c.traitsOf(t).open:
		c.errorf(x.Span(), "%s, whose size is known only at run time, so it cannot be copied as a whole",
			c.describeExpr(x)).
			help("declare the copy with its own bounds, and assign the elements one by one")
	default:
		return t
	}
	return types.Invalid
}

// aggregate checks init (...) for a value of type t.
func (c *checker) aggregate(e *ast.Init, t types.Type) ir.Expr {
	x := &ir.Aggregate{Typed: typed(e.At, t)}
	items := e.Items
	switch t := c.seenType(t).(type) {
	case *types.Array:
		if !c.itemsMatchArray(e, t) {
			break
		}
		for _, item := range items {
			x.Items = append(x.Items, c.initItem(item, t.Element, purpose{phrase: "an element"}))
		}
		return x
	case *types.Record:
		fields := t.Fields
		if t.Tag != nil && len(items) > 0 {
			tag := c.initialTag(items[0], t)
			if items = items[1:]; tag == nil {
				break
			}
			x.Items, fields = append(x.Items, tag), nil
			if variant := t.Select(tag.Value); variant != nil {
				fields = variant.Fields
			}
		}
		if len(items) != len(fields) {
			c.errorf(e.At, "this `init` gives %s for %s",
				english.CountOrNo(len(items), "value"), english.CountOrNo(len(fields), "field"))
			break
		}
		for i, item := range items {
			x.Items = append(x.Items,
				c.initItem(item, fields[i].Type, purpose{phrase: "the field", name: fields[i].Name}))
		}
		return x
	default:
		if t != types.Invalid {
			c.explainOpaque(c.errorf(e.At, "`init` is for arrays, records and unions, but here %s is expected",
				c.describe(t)), t)
		}
	}
	c.checkForErrors(items...)
	return bad(e.At)
}

// itemsMatchArray reports whether an `init` has one item for each element. If not, the help depends on the
// usual slip: nesting the rows of a table, or failing to nest the items of records.
func (c *checker) itemsMatchArray(e *ast.Init, t *types.Array) bool {
	given := int64(len(e.Items))
	if given == t.Length() {
		return true
	}
	f := c.errorf(e.At, "this `init` gives %s, but the array has %s",
		english.CountOrNo(given, "value"), english.CountOrNo(t.Length(), "element"))
	nested := false
	if given > 0 {
		_, nested = e.Items[0].(*ast.Init)
	}
	_, ofArrays := c.seenType(t.Element).(*types.Array)
	_, ofRecords := c.seenType(t.Element).(*types.Record)
	switch {
	case nested && !ofArrays && !ofRecords:
		f.help("list all the values in one `init`, row by row")
	case !nested && (ofArrays || ofRecords):
		f.help("give each element an `init` of its own: `init (init (…), init (…))`")
	case len(t.Dimensions) == 1:
		f.help("give one value for each element, or write `*` for the upper bound to have them counted")
	}
	return false
}

func (c *checker) initialTag(e ast.Expr, union *types.Record) *ir.OrdinalConst {
	const what = "the tag of the union"
	index := c.ordinal(union.Tag.Type)
	x, known := c.evaluate(e, index, purpose{phrase: what})
	value, ok := c.requireOrdinal(x, known, what)
	if ok && storedAs(x, index) == nil {
		c.errorf(x.Span(), "the tag %s is outside its range, %s", index.Format(value), index.Range())
		return nil
	}
	if !ok {
		return nil
	}
	return x.(*ir.OrdinalConst)
}

func (c *checker) initItem(e ast.Expr, t types.Type, why purpose) ir.Expr {
	if nested, ok := e.(*ast.Init); ok {
		return c.aggregate(nested, t)
	}
	x, known := c.evaluate(e, t, why)
	if !known && !isBad(x) {
		c.notCompileTime(x, "a value in `init`")
	}
	return x
}

// collectionDecl declares collections. With `collection of forward t`, the element type stays unknown until t
// is declared, which then completes every collection that waits for it.
func (c *checker) collectionDecl(d *ast.VarDecl, spec *ast.CollectionType) {
	switch {
	case d.Const || d.Value != nil:
		c.errorf(d.At, "a collection is declared with `var`, and has no first value")
	case c.routine.isSubprogram():
		c.misplacedf(spec.At, "a collection cannot be declared inside a subprogram").
			help("move it outside `%s`", c.routine.code.Name)
	}
	// The elements may point to their own collection, so its name comes first.
	collections := make([]*types.Collection, len(d.Names))
	for i, id := range d.Names {
		collections[i] = &types.Collection{Name: id.Name}
		sym := &symbol{name: id.Name, at: id.At, kind: collectionSymbol, pervasive: d.Pervasive, typ: collections[i]}
		if spec.Unchecked {
			sym.role = uncheckedRole
		}
		c.declareCompleting(sym)
	}
	if spec.Forward != nil {
		element := c.awaitedType(spec.Forward.Name)
		if element == nil {
			element = c.declareForwardType(spec.Forward, false)
		}
		element.forward.collections = append(element.forward.collections, collections...)
		return
	}
	element := c.typeSpec(spec.Element, typeSite{})
	for _, collection := range collections {
		collection.Element = element
	}
}

func (c *checker) declareForwardType(id *ast.Ident, pervasive bool) *symbol {
	sym := c.declare(&symbol{name: id.Name, at: id.At, kind: typeSymbol, pervasive: pervasive, forward: &forwardType{}})
	c.scope.forwards = append(c.scope.forwards, sym)
	return sym
}

// awaitedType is the forward type of this name that the current scope has yet to complete, or nil.
func (c *checker) awaitedType(name string) *symbol {
	if sym := c.scope.names[name]; sym != nil && sym.kind == typeSymbol && sym.typ == nil {
		return sym
	}
	return nil
}

// complete gives a forward type its meaning.
func (sym *symbol) complete(t types.Type) {
	sym.typ = t
	for _, pointer := range sym.forward.pointers {
		if pointer != nil {
			pointer.Target = t
		}
	}
	for _, collection := range sym.forward.collections {
		collection.Element = t
	}
}

// declareCompleting declares a class or collection, which pointers may be waiting for.
func (c *checker) declareCompleting(sym *symbol) {
	if awaited := c.awaitedType(sym.name); awaited != nil && len(awaited.forward.collections) == 0 {
		c.names.use(sym.at, awaited)
		awaited.complete(sym.typ)
		awaited.redeclarable = true
	}
	c.declare(sym)
}

func (c *checker) typeDecl(d *ast.TypeDecl) {
	if d.Type == nil {
		c.declareForwardType(d.Name, d.Pervasive)
		return
	}
	// The name is forward within its own specification, so that a record can point to its own type.
	sym := c.names.use(d.Name.At, c.awaitedType(d.Name.Name))
	if sym == nil {
		sym = c.declare(&symbol{name: d.Name.Name, at: d.Name.At, kind: typeSymbol, forward: &forwardType{}})
	}
	sym.at, sym.pervasive = d.Name.At, sym.pervasive || d.Pervasive
	t := c.typeSpec(d.Type, typeSite{name: sym.name})
	if sym.export != nil && sym.export.Opaque && t != types.Invalid {
		opaque := &types.Opaque{Name: c.module.name + "." + sym.name, Hidden: t}
		c.opaques[opaque], t = c.module, opaque
	}
	sym.complete(t)
}

func (c *checker) bindDecl(d *ast.BindDecl, out []ir.Stmt) []ir.Stmt {
	if c.scope.kind == fileScope || c.scope.kind == moduleScope {
		c.misplacedf(d.At, "`bind` cannot stand at the outermost level of a program, module or class").
			help("put it, with the statements that use it, between `begin` and `end`")
	}
	for _, b := range d.Bindings {
		op := c.operand(b.Target)
		if k, isText := op.x.(*ir.TextConst); isText && op.sym != nil && !b.Var {
			c.declare(&symbol{name: b.Name.Name, at: b.Name.At, kind: constantSymbol, typ: k.Of, value: k})
			continue
		}
		target := c.bindTarget(op, b.Var)
		sym := c.declareVariable(b.Name, target.Type(), aliasRole, !b.Var, false)
		c.aliases[sym.variable] = target
		out = append(out, &ir.Bind{Loc: ir.Loc{At: b.At}, Var: sym.variable, Target: target})
	}
	return out
}

func (c *checker) bindTarget(op operand, changeable bool) ir.Expr {
	_, isBits := op.x.(*ir.Bits)
	switch {
	case op.invalid():
	case changeable && isInCopy(op.x):
		c.errorf(op.at, "`bind var` to this type cheat is not supported: changes would not reach the variable").
			help("assign to the cheat itself, or pass it to a `var` parameter")
	case changeable && !isBits:
		return c.changeable(op, "`bind var` to")
	case op.access >= readOnly && !isBits:
		return op.x
	default:
		c.errorf(op.at, "expected a variable to bind to, but %s is %s", quote(op.at), c.describeOperand(op)).
			help("to name a value, use `const`")
	}
	return bad(op.at)
}
