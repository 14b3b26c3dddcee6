package check

import (
	"math"

	"turing/ast"
	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// builtin checks a use of one of the builtinNames.
func (c *checker) builtin(at source.Span, name string, args []ast.Expr) ir.Expr {
	least, most := 1, 1
	switch name {
	case "nil":
		least = 0
	case "upper", "lower":
		most = 2
	case "min", "max":
		least, most = 2, 2
	}
	if len(args) < least || len(args) > most {
		takes := english.CountOrNo(most, "argument")
		if least < most {
			takes = countOrNone(least) + " or " + takes
		}
		f := c.errorf(at, "`%s` takes %s, but is given %s", name, takes, countOrNone(len(args)))
		if least == 2 && len(args) > 2 {
			f.help("nest the calls: `%s (a, %[1]s (b, c))`", name)
		}
		c.checkForErrors(args...)
		return bad(at)
	}
	switch name {
	case "nil":
		return c.nilPointer(at, args)
	case "upper", "lower":
		return c.upperOrLower(at, name, args)
	case "sizeof":
		return c.sizeOf(at, args[0])
	case "min", "max":
		return c.minOrMax(at, name, c.value(args[0]), c.value(args[1]))
	}
	x := c.value(args[0])
	switch {
	case isBad(x):
		return bad(at)
	case name == "abs":
		return c.abs(at, x)
	case name == "succ":
		return c.succOrPred(at, name, ir.Succ, x, 1)
	case name == "pred":
		return c.succOrPred(at, name, ir.Pred, x, -1)
	case name == "ord":
		return c.ord(at, x)
	case name == "chr":
		return c.chr(at, x)
	case name == "length":
		return c.length(at, x)
	}
	if c.conditionOperand(x, name) == nil {
		return bad(at)
	}
	return builtinCall(at, types.Boolean, ir.Empty, x)
}

func builtinCall(at source.Span, t types.Type, function ir.Function, args ...ir.Expr) ir.Expr {
	return &ir.Builtin{Typed: typed(at, t), Function: function, Args: args}
}

func (c *checker) wrongArgument(at source.Span, name, wanted string, x ir.Expr, like types.Type) ir.Expr {
	c.suggestConversion(c.errorf(x.Span(), "expected %s for `%s`, but %s", wanted, name, c.describeExpr(x)), x, like)
	return bad(at)
}

func (c *checker) nilPointer(at source.Span, args []ast.Expr) ir.Expr {
	if len(args) == 0 {
		return &ir.Nil{Typed: typed(at, types.Nil)}
	}
	if arg, ok := args[0].(*ast.TypeArg); ok {
		return &ir.Nil{Typed: typed(at, pointerTo(c.typeSpec(arg.Type, typeSite{}), false))}
	}
	return &ir.Nil{Typed: typed(at, c.pointerToNamed(c.operand(args[0]), false))}
}

func (c *checker) abs(at source.Span, x ir.Expr) ir.Expr {
	if !c.family(x.Type()).numeric() {
		return c.wrongArgument(at, "abs", "a number", x, types.Real)
	}
	of := typed(at, c.root(x.Type()))
	switch k := x.(type) {
	case *ir.RealConst:
		return &ir.RealConst{Typed: of, Value: math.Abs(k.Value)}
	case *ir.OrdinalConst:
		if folded := integerResult(of, max(k.Value, -k.Value)); folded != nil {
			return folded
		}
	}
	return builtinCall(at, of.Of, ir.Abs, x)
}

// minOrMax accepts whatever `<=` can order, by checking that comparison and borrowing its conversions. If the
// comparison folds, so does the call, so that `max (1, 2)` can be an array bound.
func (c *checker) minOrMax(at source.Span, name string, x, y ir.Expr) ir.Expr {
	if isBad(x) || isBad(y) {
		return bad(at)
	}
	fx, fy := c.family(x.Type()), c.family(y.Type())
	test := &ir.Binary{Op: ast.LessEqual, X: x, Y: y}
	if c.comparison(test, fx, fy); test.Of == nil || fx == setFamily || fx == classFamily {
		c.errorf(at, "`%s` needs two numbers, strings, chars or enum values, but is given %s and %s",
			name, c.describe(x.Type()), c.describe(y.Type()))
		return bad(at)
	}
	x, y = test.X, test.Y
	t := c.root(x.Type())
	switch c.family(t) {
	case integerFamily:
		t = c.integerType(ast.Add, x, y)
	case textFamily:
		t = types.String
	}
	function := map[string]ir.Function{"min": ir.Min, "max": ir.Max}[name]
	if inOrder, ok := fold(test).(*ir.OrdinalConst); ok {
		chosen := y
		if (inOrder.Value == 1) == (function == ir.Min) {
			chosen = x
		}
		if storedAs(chosen, t) != nil && c.family(t) != textFamily {
			return constantAt(chosen, typed(at, t))
		}
	}
	return builtinCall(at, t, function, x, y)
}

func (c *checker) succOrPred(at source.Span, name string, function ir.Function, x ir.Expr, by int64) ir.Expr {
	if c.family(x.Type()) == textFamily && c.mayHaveLength(x, 1) {
		x = asChar(x)
	}
	if c.ordinal(x.Type()) == nil {
		return c.wrongArgument(at, name, "an integer, char or enum value", x, types.Int)
	}
	t := c.root(x.Type())
	if k, ok := x.(*ir.OrdinalConst); ok {
		if next := storedAs(ordinalConst(at, t, k.Value+by), t); next != nil {
			return next
		}
	}
	return builtinCall(at, t, function, x)
}

func (c *checker) ord(at source.Span, x ir.Expr) ir.Expr {
	f := c.family(x.Type())
	if f == textFamily && !c.mayHaveLength(x, 1) || f != textFamily && c.ordinal(x.Type()) == nil {
		return c.wrongArgument(at, "ord", "a character or an enum value", x, types.Char)
	}
	switch k := x.(type) {
	case *ir.OrdinalConst:
		return integerConst(at, types.Int, k.Value)
	case *ir.TextConst:
		if len(k.Value) == 1 {
			return ordinalConst(at, types.Int, int64(k.Value[0]))
		}
	}
	if f == integerFamily {
		return builtinCall(at, c.root(x.Type()), ir.Ord, x)
	}
	return builtinCall(at, types.Int, ir.Ord, x)
}

func (c *checker) chr(at source.Span, x ir.Expr) ir.Expr {
	if c.family(x.Type()) != integerFamily {
		return c.wrongArgument(at, "chr", "an integer", x, types.Int)
	}
	if storedAs(x, types.Char) != nil {
		return constantAt(x, typed(at, types.Char))
	}
	return builtinCall(at, types.Char, ir.Chr, x)
}

func (c *checker) length(at source.Span, x ir.Expr) ir.Expr {
	if _, isArray := c.seenType(x.Type()).(*types.Array); isArray {
		c.errorf(x.Span(), "expected a string for `length`, but %s", c.describeExpr(x)).
			help("the last subscript of an array is `upper (%s)`", excerpt(x.Span()))
		return bad(at)
	}
	if !c.family(x.Type()).textual() {
		return c.wrongArgument(at, "length", "a string", x, types.String)
	}
	if text, ok := constantText(x); ok {
		return ordinalConst(at, types.Int, int64(len(text)))
	}
	if c.family(x.Type()) == charFamily {
		x = c.asText(x, &types.Chars{Length: 1})
	}
	return builtinCall(at, types.Int, ir.Length, x)
}

// typeOrValue checks an argument that may be either. For a type, x is nil.
func (c *checker) typeOrValue(e ast.Expr) (t types.Type, x ir.Expr) {
	if arg, ok := e.(*ast.TypeArg); ok {
		return c.typeSpec(arg.Type, typeSite{}), nil
	}
	op := c.operand(e)
	if op.names(typeSymbol) {
		return c.completeType(op), nil
	}
	x = c.load(op)
	return x.Type(), x
}

// upperOrLower checks upper and lower.
func (c *checker) upperOrLower(at source.Span, name string, args []ast.Expr) ir.Expr {
	t, x := c.typeOrValue(args[0])
	if array, ok := c.seenType(t).(*types.Array); ok {
		return c.arrayBound(at, name, array, x, args[1:])
	}
	if t == types.Invalid {
		c.checkForErrors(args[1:]...)
		return bad(at)
	}
	if len(args) > 1 {
		c.errorf(args[1].Span(), "only an array has dimensions, but %s is %s", quote(args[0].Span()), c.describe(t))
		return bad(at)
	}
	capacity, isText := 0, c.family(t) == textFamily
	switch t := c.seenType(t).(type) {
	case *types.Ordinal:
		if x == nil || t.Subrange {
			value := map[string]int64{"lower": t.Min, "upper": t.Max}[name]
			if t.Kind <= types.NatKind {
				return integerConst(at, types.Int, value)
			}
			return ordinalConst(at, rootOrdinal(t), value)
		}
	case *types.Text:
		capacity = t.Capacity
	case *types.Chars:
		capacity = t.Length
	}
	switch {
	case !isText:
		c.explainOpaque(c.errorf(args[0].Span(),
			"expected an array, a string or a subrange type for `%s`, but %s is %s",
			name, quote(args[0].Span()), c.describe(t)), t)
		return bad(at)
	case name == "lower":
		return ordinalConst(at, types.Int, 1)
	case capacity == types.Open:
		return &ir.Upper{Typed: typed(at, types.Int), X: x}
	}
	return ordinalConst(at, types.Int, int64(capacity))
}

// arrayBound checks `lower` or `upper` of an array type, or of the array x. The optional argument, which,
// names the dimension.
//
// The upper bound of a fixed array is folded, but Turing does not count it as a compile-time value when it is
// asked of a variable; runTimeFolds records that.
func (c *checker) arrayBound(at source.Span, name string, t *types.Array, x ir.Expr, which []ast.Expr) ir.Expr {
	n := int64(1)
	if len(which) > 0 {
		var ok bool
		if n, ok = c.constantIn(which[0], 1, int64(len(t.Dimensions)), "the dimension"); !ok {
			return bad(at)
		}
	}
	switch d := t.Dimensions[n-1]; {
	case name == "lower":
		return integerConst(at, types.Int, d.Index.Min)
	case d.Open:
		return &ir.Upper{Typed: typed(at, types.Int), X: x, Dimension: int(n - 1)}
	default:
		if x != nil {
			c.runTimeFolds++
		}
		return integerConst(at, types.Int, d.Index.Max)
	}
}

func (c *checker) sizeOf(at source.Span, arg ast.Expr) ir.Expr {
	t, _ := c.typeOrValue(arg)
	switch _, special := t.(*types.Special); {
	case t == types.Invalid:
	case special:
		c.errorf(arg.Span(), "expected a type or variable for `sizeof`, but %s is %s", quote(arg.Span()), c.describe(t))
	case c.traitsOf(t).open:
		c.errorf(arg.Span(), "`sizeof` needs a size that is known at compile time, but %s is %s",
			quote(arg.Span()), c.describe(t))
	case c.layout.Size(t) > types.MaxInt:
		c.errorf(arg.Span(), "the size of %s is too large for an int", quote(arg.Span()))
	default:
		return ordinalConst(at, types.Int, c.layout.Size(t))
	}
	return bad(at)
}
