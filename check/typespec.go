package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// Limits on types, so that their values stay within reach.
const (
	maxSetElements = 1 << 20
	maxCharsLength = 1 << 24
)

// typeSite says where a type is written, which decides the forms that it may take.
// The zero site allows only types of fixed size.
type typeSite struct {
	name      string     // the type is the whole of this type declaration
	parameter bool       // upper bounds may be *
	uppers    *[]ir.Expr // the type is the whole of a variable's, and its run-time bounds go here
	condition bool       // the type is a variable's, or the element of its array
	packed    bool       // the type is written within a packed array, record or union
	items     *ast.Init  // the variable's values, which give the length of array n .. *
}

// typeSpec gives the type that a specification describes, or types.Invalid.
func (c *checker) typeSpec(spec ast.Type, where typeSite) types.Type {
	t := c.typeForm(spec, where)
	if c.traitsOf(t).depth > maxNesting {
		c.errorf(spec.Span(), "this type nests more than %d levels deep", maxNesting)
		return types.Invalid
	}
	return t
}

// typeForm gives the type that spec describes. Some forms are allowed only in some places, which is what
// where tells.
func (c *checker) typeForm(spec ast.Type, where typeSite) types.Type {
	switch spec := spec.(type) {
	case *ast.StandardType:
		return c.standardType(spec, where)
	case *ast.NamedType:
		return c.namedType(spec.Name)
	case *ast.SubrangeType:
		return c.subrangeType(spec, where)
	case *ast.EnumType:
		return c.enumType(spec, where)
	case *ast.SetType:
		return c.setType(spec, where.name)
	case *ast.ArrayType:
		return c.arrayType(spec, where)
	case *ast.RecordType:
		return c.recordType(spec, where)
	case *ast.UnionType:
		return c.unionType(spec, where)
	case *ast.PointerType:
		return c.pointerType(spec)
	case *ast.ConditionType:
		return c.conditionType(spec, where)
	case *ast.Header:
		if spec.Number != nil {
			c.errorf(spec.Number.Span(), "a subprogram type cannot have a device number")
		}
		signature := c.signature(spec)
		c.names.declareWithoutSymbol(spec.Name, signatureNoun(signature), signature)
		return signature
	case *ast.Bad:
		c.salvage(spec)
	case *ast.CollectionType:
		c.errorf(spec.At, "a collection can only be the whole type of a `var` declaration")
	}
	return types.Invalid
}

func (c *checker) standardType(spec *ast.StandardType, where typeSite) types.Type {
	switch spec.Name {
	case "string":
		return c.stringType(spec.Length, where)
	case "char":
		return c.charType(spec.Length, where)
	}
	for _, t := range [...]types.Type{
		types.Int, types.Real, types.Boolean, types.Nat, types.Int1, types.Int2, types.Int4,
		types.Nat1, types.Nat2, types.Nat4, types.Real4, types.Real8, types.AddressInt,
	} {
		if t.String() == spec.Name {
			return t
		}
	}
	return types.Invalid
}

func (c *checker) stringType(length ast.Expr, where typeSite) types.Type {
	switch length := length.(type) {
	case nil:
		return types.String
	case *ast.Star:
		if c.starAllowed(length, where.parameter) {
			return &types.Text{Capacity: types.Open}
		}
	default:
		if n, ok := c.constantIn(length, 1, types.MaxString, "the maximum length of a string"); ok {
			return &types.Text{Capacity: int(n)}
		}
	}
	return types.Invalid
}

// charType checks `char`, `char (n)` and `char (*)`. The length of a variable's own type may be computed at
// run time; it is then added to where.uppers, for the declaration to evaluate.
func (c *checker) charType(length ast.Expr, where typeSite) types.Type {
	const what = "the length of a char (n)"
	switch length := length.(type) {
	case nil:
		return types.Char
	case *ast.Star:
		if c.starAllowed(length, where.parameter) {
			return &types.Chars{Length: types.Open}
		}
	default:
		n, known := c.evaluate(length, types.Int, purpose{phrase: what})
		if !known && !isBad(n) && where.uppers != nil {
			*where.uppers = append(*where.uppers, n)
			return &types.Chars{Length: types.Open}
		}
		if n, ok := c.requireIn(n, known, 1, maxCharsLength, what); ok {
			return &types.Chars{Length: int(n)}
		}
	}
	return types.Invalid
}

func (c *checker) starAllowed(star *ast.Star, allowed bool) bool {
	if !allowed || star.Minus != nil {
		c.errorf(star.At, "a bound can be `*` only in a parameter, or in a one-dimensional array that has an `init`")
		return false
	}
	return true
}

func (c *checker) namedType(name ast.Expr) types.Type {
	op := c.operand(name)
	switch {
	case op.invalid():
	case op.names(typeSymbol):
		return c.completeType(op)
	case op.kind == nameOperand && op.sym.class() != nil:
		c.errorf(op.at, "%s is a class, and its objects are reached only through pointers", quote(op.at)).
			help("write `pointer to %s`, and make the object with `new`", excerpt(op.at))
	default:
		c.errorf(op.at, "expected a type, but %s is %s", quote(op.at), c.describeOperand(op)).declared(op.sym)
	}
	return types.Invalid
}

// completeType is the type that a name stands for, which must not still be forward.
func (c *checker) completeType(op operand) types.Type {
	if op.sym.typ != nil {
		return op.sym.typ
	}
	c.errorf(op.at, "the type `%s` is not yet complete here, so only a pointer to it can be declared", op.sym.name).
		help("write `pointer to %s`", op.sym.name).declared(op.sym)
	return types.Invalid
}

// subrangeType checks low .. high. As in the original, it is packed only by a packed type around it.
func (c *checker) subrangeType(spec *ast.SubrangeType, where typeSite) types.Type {
	d, ok := c.dimension(spec, typeSite{}, false)
	if !ok {
		c.checkForErrors(spec.Size)
		return types.Invalid
	}
	t := d.Index
	if size := c.storageSize(t, spec.Size, where.packed); size != 0 && t.Kind != types.CharKind {
		t.Packed = size
	}
	return t
}

// enumType needs a type declaration around it, since the values are written with the type's name.
func (c *checker) enumType(spec *ast.EnumType, where typeSite) types.Type {
	if where.name == "" {
		return c.reportUnnamed(spec.At, "an enum")
	}
	first := map[string]*ast.Ident{}
	var values []string
	for _, id := range spec.Values {
		if c.distinct(first, id, "a value of this enum") {
			values = append(values, id.Name)
		}
	}
	if len(values) == 0 {
		return types.Invalid
	}
	t := types.NewEnum(where.name, values...)
	t.Packed = c.storageSize(t, spec.Size, spec.Packed)
	t.Enum.Packed = t.Packed
	c.names.declareEnumValues(spec.Values, t.Enum)
	return t
}

// distinct notes a name that must differ from the others of its list.
func (c *checker) distinct(first map[string]*ast.Ident, id *ast.Ident, what string) bool {
	if old := first[id.Name]; old != nil {
		c.errorf(id.At, "`%s` is already %s", id.Name, what).note(old.At, "the first `%s` is here", id.Name)
		return false
	}
	first[id.Name] = id
	return true
}

func (c *checker) enumValue(enum *types.Enum, name string) (int64, bool) {
	index := c.enumValues[enum]
	if index == nil {
		index = make(map[string]int64, len(enum.Values))
		for i, value := range enum.Values {
			index[value] = int64(i)
		}
		c.enumValues[enum] = index
	}
	value, ok := index[name]
	return value, ok
}

func (c *checker) reportUnnamed(at source.Span, what string) types.Type {
	c.errorf(at, "%s type must have a name of its own", what).
		help("declare it first, as in `type name : %s`, and use that name here", excerpt(at))
	return types.Invalid
}

func (c *checker) setType(spec *ast.SetType, name string) types.Type {
	if name == "" {
		return c.reportUnnamed(spec.At, "a set")
	}
	base := c.indexType(spec.Base, "the elements of a set")
	if base == nil {
		return types.Invalid
	}
	if base.Count() > maxSetElements {
		c.errorf(spec.Base.Span(), "a set can have at most %d possible elements, but this has %d",
			maxSetElements, base.Count())
		return types.Invalid
	}
	return &types.Set{Name: name, Base: base}
}

// indexType is a type whose values can be listed, or nil after an error.
func (c *checker) indexType(spec ast.Type, what string) *types.Ordinal {
	t := c.typeSpec(spec, typeSite{})
	index := c.ordinal(t)
	if index != nil && (index.Subrange || index.Kind > types.NatKind || index.Size < 4) {
		return index
	}
	if t != types.Invalid {
		c.errorf(spec.Span(), "expected a subrange, an enum, char or boolean for %s, but found %s", what, t).
			help("give a range, such as `1 .. 10`")
	}
	return nil
}

// arrayType checks an array type, and decides when its size is known: at compile time, when it is declared
// (dynamic), from the argument (`*`), or anew at each `new` (flexible). Only the outermost array can have an
// open size, but a parameter's elements can be `string (*)`.
func (c *checker) arrayType(spec *ast.ArrayType, where typeSite) types.Type {
	t, valid := &types.Array{}, true
	if spec.Flexible && where.uppers == nil {
		f := c.errorf(spec.At, "a flexible array can only be the whole type of a variable")
		if where.parameter {
			f.help("leave out `flexible` and write `*` for the upper bound: that accepts flexible arrays too")
		}
		return types.Invalid
	}
	if len(spec.Indexes) > 1 {
		where.items = nil
	}
	for _, index := range spec.Indexes {
		d, ok := c.dimension(index, where, spec.Flexible)
		t.Dimensions, valid = append(t.Dimensions, d), valid && ok
		switch {
		case !d.Open:
		case spec.Flexible:
			t.Extent = types.Flexible
		case where.parameter:
			t.Extent = types.Star
		default:
			t.Extent = types.Dynamic
		}
	}
	_, ofText := spec.Element.(*ast.StandardType)
	t.Element = c.typeSpec(spec.Element, typeSite{
		parameter: where.parameter && ofText,
		condition: where.condition,
		packed:    where.packed || spec.Packed,
	})
	if !valid || t.Element == types.Invalid {
		return types.Invalid
	}
	if spec.Flexible && c.traitsOf(t.Element).condition {
		c.errorf(spec.At, "an array of conditions cannot be flexible: shrinking it would lose the processes that wait")
		return types.Invalid
	}
	return t
}

// dimension checks one index range of an array or, at the zero site, a subrange type.
func (c *checker) dimension(spec ast.Type, where typeSite, flexible bool) (types.Dimension, bool) {
	open := func(low int64, index *types.Ordinal, upper ir.Expr) (types.Dimension, bool) {
		if upper != nil {
			*where.uppers = append(*where.uppers, upper)
		}
		root := rootOrdinal(index)
		return types.Dimension{Index: types.NewSubrange(root, low, max(low, root.Max)), Open: true}, true
	}
	bounds, ok := spec.(*ast.SubrangeType)
	if !ok {
		index := c.indexType(spec, "the subscripts of an array")
		if index != nil && flexible {
			return open(index.Min, index, ordinalConst(spec.Span(), rootOrdinal(index), index.Max))
		}
		return types.Dimension{Index: index}, index != nil
	}

	low, root := c.lowerBound(bounds.Low)
	if root == nil {
		c.checkForErrors(bounds.High)
		return types.Dimension{}, false
	}
	if star, ok := bounds.High.(*ast.Star); ok {
		switch {
		case !c.starAllowed(star, where.parameter || where.items != nil && !flexible):
			return types.Dimension{}, false
		case where.parameter:
			return open(low, root, nil)
		}
		return c.fixedRange(bounds.At, root, low, low+int64(len(where.items.Items))-1)
	}
	high, known := c.evaluate(bounds.High, root, purpose{phrase: "the upper bound"})
	constant, folded := high.(*ir.OrdinalConst)
	switch {
	case isBad(high):
	case flexible, where.uppers != nil && (!known || !folded):
		return open(low, root, high)
	case known && folded:
		return c.fixedRange(bounds.At, root, low, constant.Value)
	default:
		f := c.notCompileTime(high, "the upper bound")
		switch {
		case where.parameter:
			f.help("write `*` to take the bound from the argument")
		case storedAs(high, high.Type()) == nil && !known:
			f.help("only an array that is the whole type of a variable can get its upper bound at run time")
		}
	}
	return types.Dimension{}, false
}

// lowerBound gives the value and root type of a range's first bound. The type is nil after an error.
func (c *checker) lowerBound(e ast.Expr) (int64, *types.Ordinal) {
	const what = "the lower bound"
	x, known := c.evaluate(e, nil, purpose{})
	x = c.ordinalValue(x, what)
	value, ok := c.requireOrdinal(x, known, what)
	if !ok {
		return 0, nil
	}
	root := rootOrdinal(c.ordinal(x.Type()))
	if root == types.Nat && value <= types.MaxInt {
		root = types.Int
	}
	return value, root
}

func (c *checker) fixedRange(at source.Span, root *types.Ordinal, low, high int64) (types.Dimension, bool) {
	switch {
	case high < low:
		c.errorf(at, "the range %s .. %s is empty: its upper bound is below its lower bound",
			root.Format(low), root.Format(high)).
			help("only a flexible array may have no elements")
	case root.Kind > types.NatKind && high > root.Max:
		c.errorf(at, "this range would run past %s, the last value of %s", root.Format(root.Max), root)
	case low < 0 && high > types.MaxInt:
		c.errorf(at, "the range %d .. %d fits in neither int nor nat", low, high)
	default:
		return types.Dimension{Index: types.NewSubrange(root, low, high)}, true
	}
	return types.Dimension{}, false
}

func (c *checker) pointerType(spec *ast.PointerType) types.Type {
	named, ok := spec.Target.(*ast.NamedType)
	if !ok {
		return pointerTo(c.typeSpec(spec.Target, typeSite{}), spec.Unchecked)
	}
	return c.pointerToNamed(c.operand(named.Name), spec.Unchecked)
}

// pointerToNamed is the type of pointers to a class, a collection or a type, perhaps a forward one.
func (c *checker) pointerToNamed(op operand, unchecked bool) types.Type {
	switch {
	case op.invalid():
	case op.names(collectionSymbol):
		return pointerTo(op.sym.typ, unchecked || op.sym.role == uncheckedRole)
	case op.names(typeSymbol) && op.sym.typ == nil:
		shared := &op.sym.forward.pointers[0]
		if unchecked {
			shared = &op.sym.forward.pointers[1]
		}
		if *shared == nil {
			*shared = &types.Pointer{Unchecked: unchecked}
			c.traitsOf(*shared)
		}
		return *shared
	case op.names(typeSymbol), op.kind == nameOperand && op.sym.class() != nil:
		return pointerTo(op.sym.typ, unchecked)
	default:
		c.errorf(op.at, "expected a type, class or collection to point to, but %s is %s",
			quote(op.at), c.describeOperand(op)).
			declared(op.sym)
	}
	return types.Invalid
}

func pointerTo(target types.Type, unchecked bool) types.Type {
	if target == types.Invalid {
		return target
	}
	return &types.Pointer{Target: target, Unchecked: unchecked}
}
