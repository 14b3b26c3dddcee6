package check

import (
	"math"
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

func ordinalConst(at source.Span, t types.Type, value int64) *ir.OrdinalConst {
	return &ir.OrdinalConst{Typed: typed(at, t), Value: value}
}

// integerConst has the type t if that holds the value, and otherwise the nearest that does.
func integerConst(at source.Span, t *types.Ordinal, value int64) ir.Expr {
	switch {
	case value > types.MaxNat:
		t = types.Nat4
	case value > types.MaxInt:
		t = types.Nat
	case value < types.MinInt:
		t = types.Int4
	}
	return ordinalConst(at, t, value)
}

func booleanConst(at source.Span, value bool) ir.Expr {
	if value {
		return ordinalConst(at, types.Boolean, 1)
	}
	return ordinalConst(at, types.Boolean, 0)
}

func charsConst(at source.Span, text string) ir.Expr {
	switch len(text) {
	case 0:
		return &ir.TextConst{Typed: typed(at, types.String)}
	case 1:
		return ordinalConst(at, types.Char, int64(text[0]))
	}
	return &ir.TextConst{Typed: typed(at, &types.Chars{Length: len(text)}), Value: text}
}

// constantAt is a folded value with another place and type.
func constantAt(x ir.Expr, of ir.Typed) ir.Expr {
	switch x := x.(type) {
	case *ir.OrdinalConst:
		return &ir.OrdinalConst{Typed: of, Value: x.Value}
	case *ir.RealConst:
		return &ir.RealConst{Typed: of, Value: x.Value}
	case *ir.TextConst:
		return &ir.TextConst{Typed: of, Value: x.Value}
	}
	return bad(of.At)
}

// constantText is the value of a folded char or text.
func constantText(x ir.Expr) (string, bool) {
	switch x := x.(type) {
	case *ir.TextConst:
		return x.Value, true
	case *ir.OrdinalConst:
		return string([]byte{byte(x.Value)}), true
	}
	return "", false
}

func fitsString(text string) bool {
	return len(text) <= types.MaxString && strings.IndexByte(text, 0) < 0
}

// storedAs is a folded value as a constant of type t would hold it, or nil if storing it would fail.
func storedAs(x ir.Expr, t types.Type) ir.Expr {
	switch x := x.(type) {
	case *ir.OrdinalConst:
		if t, ok := types.Underlying(t).(*types.Ordinal); ok && t.Min <= x.Value && x.Value <= t.Max {
			return x
		}
	case *ir.RealConst:
		if types.Underlying(t) != types.Real4 {
			return x
		}
		const smallestNormal = 0x1p-126
		if size := math.Abs(x.Value); size == 0 || smallestNormal <= size && size <= math.MaxFloat32 {
			return &ir.RealConst{Typed: x.Typed, Value: float64(float32(x.Value))}
		}
	case *ir.TextConst:
		if t, ok := types.Underlying(t).(*types.Text); !ok || len(x.Value) <= t.Capacity {
			return x
		}
	}
	return nil
}

// evaluate checks an expression, as a value of type t if that is not nil, and
// says whether the language knows its value at compile time.
func (c *checker) evaluate(e ast.Expr, t types.Type, why purpose) (x ir.Expr, known bool) {
	late := c.runTimeFolds
	if t == nil {
		x = c.value(e)
	} else {
		x = c.valueAs(e, t, why)
	}
	return x, late == c.runTimeFolds && c.compileTime(x)
}

// compileTime is true of more than what is folded: sets, structured constants, and operations that will fail.
func (c *checker) compileTime(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.OrdinalConst, *ir.RealConst, *ir.TextConst, *ir.Nil, *ir.RoutineRef:
		return true
	case *ir.Use:
		return c.knownConstants[x.Var]
	case *ir.Unary:
		return c.compileTime(x.X)
	case *ir.Convert:
		return c.compileTime(x.X)
	case *ir.Cheat:
		return c.compileTime(x.X)
	case *ir.Binary:
		return c.compileTime(x.X) && c.compileTime(x.Y)
	case *ir.SetOf:
		return c.allCompileTime(x.Elements)
	case *ir.Builtin:
		return c.allCompileTime(x.Args)
	}
	return false
}

func (c *checker) allCompileTime(list []ir.Expr) bool {
	return !slices.ContainsFunc(list, func(x ir.Expr) bool { return !c.compileTime(x) })
}

func (c *checker) notCompileTime(x ir.Expr, what string) *finding {
	f := c.errorf(x.Span(), "%s must be known at compile time, but %s is not", what, quote(x.Span()))
	switch use, isUse := x.(*ir.Use); {
	case isUse && !use.Var.ReadOnly:
		f.help("if `%s` never changes, declare it with `const`", use.Var.Name).
			note(use.Var.At, "`%s` is a variable", use.Var.Name)
	case isUse:
		f.note(use.Var.At, "`%s` gets its value only when the program runs", use.Var.Name)
	case storedAs(x, x.Type()) != nil:
		f.help("`upper` of an array is never a compile-time value: name the bound with a `const`, " +
			"and use that in both places")
	case c.compileTime(x):
		f.Message = what + " must be known at compile time, but working out " + quote(x.Span()) + " fails"
	}
	return f
}

func (c *checker) requireOrdinal(x ir.Expr, known bool, what string) (int64, bool) {
	if k, ok := x.(*ir.OrdinalConst); ok && known {
		return k.Value, true
	}
	if !isBad(x) {
		c.notCompileTime(x, what)
	}
	return 0, false
}

func (c *checker) requireIn(x ir.Expr, known bool, low, high int64, what string) (int64, bool) {
	value, ok := c.requireOrdinal(x, known, what)
	if ok && (value < low || value > high) {
		c.errorf(x.Span(), "%s must be from %d to %d, but is %d", what, low, high, value)
		return 0, false
	}
	return value, ok
}

// constantIn checks a compile-time integer from low to high.
func (c *checker) constantIn(e ast.Expr, low, high int64, what string) (int64, bool) {
	x, known := c.evaluate(e, types.Int, purpose{phrase: what})
	return c.requireIn(x, known, low, high, what)
}

// labelSet holds the labels of a case or union, to find repeats.
type labelSet map[labelValue]source.Span

type labelValue struct {
	number int64
	text   string
}

// label checks one label, whose type is t.
func (c *checker) label(e ast.Expr, t types.Type, used labelSet) ir.Expr {
	x, known := c.evaluate(e, t, purpose{phrase: "the label"})
	var value labelValue
	switch k := x.(type) {
	case *ir.OrdinalConst:
		value.number = k.Value
	case *ir.TextConst:
		value.text = k.Value
	case *ir.Convert:
		if text, ok := k.X.(*ir.TextConst); ok && c.family(t) == charFamily {
			c.errorf(x.Span(), "expected one character for the label, but %s has %d", quote(x.Span()), len(text.Value))
			return bad(x.Span())
		}
		known = false
	default:
		known = false
	}
	if !known {
		if !isBad(x) {
			c.notCompileTime(x, "a label")
		}
		return bad(x.Span())
	}
	if first, repeated := used[value]; repeated {
		c.errorf(x.Span(), "the label %s repeats an earlier one", quote(x.Span())).
			note(first, "the same value is a label here")
	} else {
		used[value] = x.Span()
	}
	return x
}
