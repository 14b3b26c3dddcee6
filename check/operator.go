package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// unary checks a sign or `not`, and folds it over a constant. On an integer, `not` flips all 32 bits and
// gives a nat.
func (c *checker) unary(at source.Span, op ast.Operator, x ir.Expr) ir.Expr {
	f := c.family(x.Type())
	k, constant := x.(*ir.OrdinalConst)
	result := &ir.Unary{Typed: typed(at, c.root(x.Type())), Op: op, X: x}
	switch {
	case isBad(x):
	case op == ast.Add && f.numeric():
		return x
	case op == ast.Subtract && f == realFamily:
		if k, ok := x.(*ir.RealConst); ok {
			return &ir.RealConst{Typed: result.Typed, Value: -k.Value}
		}
		return result
	case op == ast.Subtract && f == integerFamily:
		result.Of = types.Int
		if constant && integerResult(result.Typed, -k.Value) != nil {
			return integerResult(result.Typed, -k.Value)
		}
		return result
	case op == ast.Not && f == booleanFamily:
		if constant {
			return booleanConst(at, k.Value == 0)
		}
		return result
	case op == ast.Not && f == integerFamily:
		if result.Of = types.Nat; constant {
			return integerResult(result.Typed, int64(^uint32(k.Value)))
		}
		return result
	case op == ast.Not:
		wrong := c.errorf(x.Span(), "expected a boolean after `not`, but %s", c.describeExpr(x))
		c.suggestConversion(wrong, x, types.Boolean)
	default:
		wrong := c.errorf(x.Span(), "expected a number after the sign `%s`, but %s", op, c.describeExpr(x))
		c.suggestConversion(wrong, x, types.Int)
	}
	return bad(at)
}

// infixOperand checks an operand of an infix operator, which alone may be the name of a class.
func (c *checker) infixOperand(e ast.Expr) ir.Expr {
	op := c.operand(e)
	if op.kind == nameOperand && op.sym.class() != nil {
		return &ir.ClassRef{Typed: typed(op.at, types.ClassValue), Class: op.sym.class()}
	}
	return c.load(op)
}

// binary checks x op y, converts the operands to a common type, and folds the result. Each case sets the type
// of the result if it accepts the operands, so a nil type afterwards means that none did.
func (c *checker) binary(at source.Span, op ast.Operator, x, y ir.Expr) ir.Expr {
	if isBad(x) || isBad(y) {
		return bad(at)
	}
	if long := c.longChars(at, op, x, y); long != nil {
		return long
	}
	b := &ir.Binary{Typed: typed(at, nil), Op: op, X: x, Y: y}
	switch fx, fy := c.family(x.Type()), c.family(y.Type()); {
	case op == ast.In || op == ast.NotIn:
		c.membership(b)
	case ir.IsComparison(op):
		c.comparison(b, fx, fy)
	case fx == integerFamily && fy == integerFamily && op != ast.Divide:
		b.Of = c.integerType(op, x, y)
	case fx.numeric() && fy.numeric():
		c.realOperation(b)
	case fx == booleanFamily && fy == booleanFamily && ast.And <= op && op <= ast.Implies:
		b.Of = types.Boolean
	case fx.textual() && fy.textual() && op == ast.Add:
		b.Of, b.X, b.Y = types.String, c.asTextOperand(x, y), c.asTextOperand(y, x)
	case fx == setFamily && (op == ast.Add || op == ast.Subtract || op == ast.Multiply || op == ast.Xor) &&
		c.equivalent(x.Type(), y.Type()):
		b.Of = x.Type()
	}
	if b.Of == nil {
		c.reportOperands(at, op, x, y)
		return bad(at)
	}
	if types.IsSmallSet(x.Type()) && ir.MakesCalls(y) {
		b.X = copyOfSmallSet(x) // the call might change it
	}
	return fold(b)
}

// longChars joins constants in single quotes into a char (n) that no string could hold.
func (c *checker) longChars(at source.Span, op ast.Operator, x, y ir.Expr) ir.Expr {
	quoted := func(x ir.Expr) (string, bool) {
		if op != ast.Add || !c.family(x.Type()).textual() {
			return "", false
		}
		return constantText(x)
	}
	a, first := quoted(x)
	b, second := quoted(y)
	if _, isString := c.seenType(y.Type()).(*types.Text); !first || !second || isString ||
		len(a)+len(b) > maxLongChars ||
		fitsString(a+b) {
		return nil
	}
	if _, isString := c.seenType(x.Type()).(*types.Text); isString && len(a)+len(b) <= types.MaxString {
		return nil
	}
	return charsConst(at, a+b)
}

const maxLongChars = 32767

// integerType is the type of an operation on two integers, or nil if there is none.
//
// As in the original, arithmetic is on nats if one side is a nat and the other is
// a nat or a constant that is not negative. Any other mixture gives an int.
func (c *checker) integerType(op ast.Operator, x, y ir.Expr) types.Type {
	isNat := func(x ir.Expr) bool { return c.ordinal(x.Type()).Kind == types.NatKind }
	natural := func(x ir.Expr) bool {
		k, constant := x.(*ir.OrdinalConst)
		return isNat(x) || constant && k.Value >= 0
	}
	switch {
	case op == ast.Implies:
		return nil
	case ast.Shl <= op && op <= ast.Xor:
		return types.Nat
	case isNat(x) && natural(y), natural(x) && isNat(y) && op != ast.Subtract:
		return types.Nat
	}
	return types.Int
}

func (c *checker) realOperation(b *ir.Binary) {
	if b.Op > ast.Power {
		return
	}
	b.Of, b.X = types.Real, c.asReal(b.X)
	if b.Op != ast.Power {
		b.Y = c.asReal(b.Y)
	}
	if b.Op == ast.Div {
		b.Of = types.Int
	}
}

// asTextOperand makes a char into a text that can meet other.
func (c *checker) asTextOperand(x, other ir.Expr) ir.Expr {
	if c.family(x.Type()) != charFamily {
		return x
	}
	if _, ok := c.seenType(other.Type()).(*types.Chars); ok {
		return c.asText(x, &types.Chars{Length: 1})
	}
	return c.asText(x, types.String)
}

func (c *checker) membership(b *ir.Binary) {
	set, ok := c.seenType(b.Y.Type()).(*types.Set)
	if element := c.ordinal(b.X.Type()); ok && element != nil && sameRoot(element, set.Base) {
		b.Of = types.Boolean
	}
}

// comparison makes b a boolean if its operands can be compared by its operator, and otherwise leaves its type
// nil. Numbers and texts are first converted to match; booleans, pointers and subprograms have no order.
func (c *checker) comparison(b *ir.Binary, fx, fy family) {
	equality := b.Op == ast.Equal || b.Op == ast.NotEqual
	switch {
	case fx.numeric() && fy.numeric():
		if fx != fy {
			b.X, b.Y = c.asReal(b.X), c.asReal(b.Y)
		}
	case fx.textual() && fy.textual():
		b.X, b.Y = c.alikeTexts(b.X, b.Y)
	case fx != fy || fx == otherFamily:
		return
	case fx == enumFamily && c.ordinal(b.X.Type()).Enum == c.ordinal(b.Y.Type()).Enum:
	case fx == classFamily, fx == booleanFamily && equality:
	case fx == setFamily || fx == subprogramFamily && equality:
		if !c.equivalent(b.X.Type(), b.Y.Type()) {
			return
		}
	case fx == pointerFamily && equality && c.relatedPointers(b.X, b.Y):
	default:
		return
	}
	b.Of = types.Boolean
}

// alikeTexts makes both sides chars, if it can without a check at run time, and otherwise texts.
func (c *checker) alikeTexts(x, y ir.Expr) (ir.Expr, ir.Expr) {
	isChar := func(x ir.Expr) bool { return c.family(x.Type()) == charFamily }
	single := func(x ir.Expr) bool {
		k, ok := x.(*ir.TextConst)
		return ok && len(k.Value) == 1
	}
	switch {
	case isChar(x) && isChar(y):
		return x, y
	case isChar(x) && single(y):
		return x, asChar(y)
	case single(x) && isChar(y):
		return asChar(x), y
	}
	return c.asTextOperand(x, y), c.asTextOperand(y, x)
}

func (c *checker) relatedPointers(x, y ir.Expr) bool {
	if x.Type() == types.Nil || y.Type() == types.Nil {
		return true
	}
	_, forwards := c.coerce(x, y.Type(), purpose{})
	_, backwards := c.coerce(y, x.Type(), purpose{})
	return forwards || backwards
}

// reportOperands reports operands that do not suit their operator, with help for the slip that their types
// suggest.
func (c *checker) reportOperands(at source.Span, op ast.Operator, x, y ir.Expr) {
	fx, fy := c.family(x.Type()), c.family(y.Type())
	left, right := c.describe(x.Type()), c.describe(y.Type())
	f := c.errorf(at, "`%s` cannot combine %s with %s", op, left, right)
	switch {
	case fx == subprogramFamily && fy != fx:
		c.suggestCall(f, x)
	case fy == subprogramFamily && fy != fx:
		c.suggestCall(f, y)
	case op == ast.In || op == ast.NotIn:
		c.explainMembership(f, x, y)
	case ir.IsComparison(op):
		f.Message = "cannot compare " + left + " with " + right
		c.explainComparison(f, op, x, y)
	case ast.And <= op && op <= ast.Implies && (fx == booleanFamily) != (fy == booleanFamily):
		c.explainLogic(f, op, x, y)
	case op == ast.Implies:
		f.help("`=>` means \"implies\"; \"greater than or equal\" is written `>=`")
	case op == ast.Add && fx.textual() && fy.numeric():
		c.suggestConversion(f, y, types.String)
	case op == ast.Add && fx.numeric() && fy.textual():
		c.suggestConversion(f, x, types.String)
	case op == ast.Multiply && fx.textual() && fy == integerFamily:
		f.help("to repeat a string, write `repeat (%s, %s)`", excerpt(x.Span()), excerpt(y.Span()))
	case fx == enumFamily && fy == integerFamily:
		f.help("step through an enum with `succ` and `pred`")
	case fx != integerFamily && fy.numeric():
		c.suggestConversion(f, x, y.Type())
	case fx.numeric():
		c.suggestConversion(f, y, x.Type())
	default:
		c.explainOpaque(f, x.Type())
	}
}

func (c *checker) explainMembership(f *finding, x, y ir.Expr) {
	set, ok := c.seenType(y.Type()).(*types.Set)
	if !ok {
		f.Span, f.Message = y.Span(), "expected a set after `in`, but "+c.describeExpr(y)
		if c.family(y.Type()).textual() {
			f.help("to search a string, write `index (%s, %s) > 0`", excerpt(y.Span()), excerpt(x.Span()))
		}
		return
	}
	f.Span, f.Message = x.Span(), "expected "+c.describe(rootOrdinal(set.Base))+" before `in`, but "+c.describeExpr(x)
	if set.Base.Kind == types.CharKind && c.family(x.Type()) == textFamily {
		f.help("use single quotes for a character, or first assign the string to a `char` variable")
	}
}

// explainComparison adds help to a failed comparison. The first case is the chain `a < b < c`.
func (c *checker) explainComparison(f *finding, op ast.Operator, x, y ir.Expr) {
	fx, fy := c.family(x.Type()), c.family(y.Type())
	first, chained := x.(*ir.Binary)
	switch {
	case chained && ir.IsComparison(first.Op) && fy != booleanFamily:
		f.help("join two comparisons with `and`: `%s and %s %s %s`",
			excerpt(x.Span()), excerpt(first.Y.Span()), op, excerpt(y.Span()))
	case fx == fy && (fx == booleanFamily || fx == pointerFamily || fx == subprogramFamily) && op != ast.Equal &&
		op != ast.NotEqual:
		f.Message += " using `" + op.String() + "`"
		f.help("they have no order: only `=` and `not=` apply")
	case fx == otherFamily && fy == otherFamily:
		f.help("arrays, records and unions are compared one part at a time")
		c.explainOpaque(f, x.Type())
	case fx == otherFamily:
		c.explainMismatch(f, x, y.Type())
	default:
		c.suggestConversion(f, y, x.Type())
	}
}

// explainLogic rewords the error for `x = 1 or 2`, where only one side of `and` or `or` is a boolean. The
// help repeats the nearest comparison around the bare value.
func (c *checker) explainLogic(f *finding, op ast.Operator, x, y ir.Expr) {
	test, bare := x, y
	if c.family(y.Type()) == booleanFamily {
		test, bare = y, x
	}
	f.Span, f.Message = bare.Span(), "expected a boolean on each side of `"+op.String()+"`, but "+c.describeExpr(bare)
	last, ok := test.(*ir.Binary)
	for ok && !ir.IsComparison(last.Op) {
		last, ok = last.Y.(*ir.Binary)
	}
	switch {
	case ok && test == x:
		f.help("each side must be a whole comparison: `… %s %s %s %s`",
			op, excerpt(last.X.Span()), last.Op, excerpt(bare.Span()))
	case ok:
		f.help("each side must be a whole comparison: `%s %s %s %s …`",
			excerpt(bare.Span()), last.Op, excerpt(last.Y.Span()), op)
	default:
		c.suggestConversion(f, bare, types.Boolean)
	}
}
