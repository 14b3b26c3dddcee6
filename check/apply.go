package check

import (
	"turing/ast"
	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/types"
)

// apply checks base (Args), which may be a call, a subscript, a substring, a set
// constructor, an element of a collection or a pointer conversion.
func (c *checker) apply(e *ast.Apply, base operand) operand {
	if signature := c.signatureOf(base); signature != nil {
		if !c.subscriptsResult(signature, e.Args) {
			return operandOf(c.functionCall(e, base, signature))
		}
		base = c.loaded(base)
	}
	switch {
	case base.invalid():
	case base.kind == nameOperand:
		return c.applyName(e, base)
	case base.kind == objectOperand:
		c.load(base)
	default:
		switch t := c.seenType(base.x.Type()).(type) {
		case *types.Array:
			return c.subscript(e, base, t)
		case *types.Text, *types.Chars:
			return c.substring(e, base)
		}
		if c.family(base.x.Type()) == charFamily {
			return c.substring(e, operandOf(c.asText(base.x, types.String)))
		}
		c.reportNotApplicable(e, base)
	}
	c.checkForErrors(e.Args...)
	return invalid(e.At)
}

// subscriptsResult reports whether the arguments after a function without a parameter list select from its result.
func (c *checker) subscriptsResult(signature *types.Signature, args []ast.Expr) bool {
	if signature.Parens || len(signature.Params) > 0 || len(args) == 0 {
		return false
	}
	switch c.seenType(signature.Result).(type) {
	case *types.Array, *types.Text, *types.Chars, *types.Signature:
		return true
	}
	return false
}

func (c *checker) reportNotApplicable(e *ast.Apply, base operand) {
	f := c.errorf(e.At, "expected an array, string or subprogram before the parentheses, but %s",
		c.describeExpr(base.x)).
		declared(base.sym)
	if c.family(base.x.Type()).numeric() && len(e.Args) == 1 {
		f.help("to multiply, write `%s * (%s)`", excerpt(base.at), excerpt(e.Args[0].Span()))
	}
	c.explainOpaque(f, base.x.Type())
}

// applyName checks parentheses after a name that is not a value: a predefined function such as `ord`, a set
// type, or a collection or class with the pointer to follow.
func (c *checker) applyName(e *ast.Apply, base operand) operand {
	switch sym := base.sym; {
	case sym.kind == builtinFunction:
		return operandOf(c.builtin(e.At, sym.name, e.Args))
	case sym.kind == typeSymbol && c.family(sym.typ) == setFamily:
		return operandOf(c.setConstructor(e, sym.typ))
	case sym.kind == typeSymbol && sym.typ == types.Invalid:
	case sym.kind != collectionSymbol && sym.class() == nil:
		c.errorf(e.At, "expected an array, string or subprogram before the parentheses, but %s is %s",
			quote(base.at), c.describeOperand(base)).
			declared(sym)
	case len(e.Args) != 1:
		f := c.errorf(e.At, "expected one pointer after the %s `%s`, but found %s",
			sym.noun(), sym.name, english.CountOrNo(len(e.Args), "value"))
		if sym.class() != nil {
			f.help("to make an object, write `new %s, p`", sym.name)
		}
	default:
		return c.applyToPointer(e, sym)
	}
	c.checkForErrors(e.Args...)
	return invalid(e.At)
}

// applyToPointer is an element of a collection, or a pointer seen as one to a class.
func (c *checker) applyToPointer(e *ast.Apply, sym *symbol) operand {
	pointer := c.value(e.Args[0])
	t := &types.Pointer{Target: sym.typ}
	pointer = c.convert(pointer, t, purpose{phrase: sym.noun(), name: sym.name})
	switch {
	case isBad(pointer):
		return invalid(e.At)
	case sym.kind == collectionSymbol:
		return c.follow(e.At, pointer)
	case classOf(c.seenType(pointer.Type())) != sym.class():
		pointer = &ir.Convert{Typed: typed(e.At, t), X: pointer}
	}
	return operand{at: e.At, x: pointer, converted: true}
}

func (c *checker) subscript(e *ast.Apply, base operand, t *types.Array) operand {
	if len(e.Args) != len(t.Dimensions) {
		f := c.errorf(e.At, "%s needs %s, but has %d here",
			quote(base.at), english.CountOrNo(len(t.Dimensions), "subscript"), len(e.Args)).
			declared(base.sym)
		if _, nested := c.seenType(t.Element).(*types.Array); nested && len(e.Args) > len(t.Dimensions) {
			f.help("it is an array of arrays, so each subscript has its own parentheses: `%s (…) (…)`",
				excerpt(base.at))
		}
		c.checkForErrors(e.Args...)
		return invalid(e.At)
	}
	subscripts := make([]ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		subscripts[i] = c.valueAs(arg, rootOrdinal(t.Dimensions[i].Index), purpose{phrase: "the subscript"})
	}
	return base.part(&ir.Index{Typed: typed(e.At, t.Element), Array: base.x, Subscripts: subscripts})
}

// substring checks `s (i)` and `s (i .. j)`. One position of a char (n) is a char that can be assigned to;
// every other form is a new string, which cannot.
func (c *checker) substring(e *ast.Apply, base operand) operand {
	if len(e.Args) != 1 {
		c.errorf(e.At, "%s, so the parentheses after it need one position or one range", c.describeExpr(base.x)).
			help("write `%s (first .. last)`", excerpt(base.at)).declared(base.sym)
		c.checkForErrors(e.Args...)
		return invalid(e.At)
	}
	x := &ir.Substring{Typed: typed(e.At, types.String), Text: base.x}
	if bounds, ok := e.Args[0].(*ast.Range); ok {
		x.From = c.textPosition(bounds.From)
		to := c.textPosition(bounds.To)
		x.To = &to
	} else {
		x.From = c.textPosition(e.Args[0])
		if _, isChars := c.seenType(base.x.Type()).(*types.Chars); isChars {
			return base.part(&ir.CharAt{Typed: typed(e.At, types.Char), Text: base.x, Position: x.From})
		}
	}
	return operand{at: e.At, x: x, access: substring}
}

func (c *checker) textPosition(e ast.Expr) (position ir.Position) {
	if star, ok := e.(*ast.Star); ok {
		position.FromEnd, e = true, star.Minus
	}
	position.Offset = c.optionalInteger(e, "a position in a string")
	return position
}

func (c *checker) setConstructor(e *ast.Apply, t types.Type) ir.Expr {
	x := &ir.SetOf{Typed: typed(e.At, t)}
	if len(e.Args) == 1 {
		if _, x.All = e.Args[0].(*ast.All); x.All {
			return x
		}
	}
	base := rootOrdinal(c.seenType(t).(*types.Set).Base)
	for _, arg := range e.Args {
		x.Elements = append(x.Elements, c.valueAs(arg, base, purpose{phrase: "an element of the set"}))
	}
	return x
}
