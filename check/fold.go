package check

import (
	"cmp"
	"math"
	"math/bits"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// fold works out an operation on constants. One that would fail is left for the
// run, since it is an error only if it is reached.
func fold(x *ir.Binary) ir.Expr {
	var folded ir.Expr
	switch a := x.X.(type) {
	case *ir.OrdinalConst:
		if b, ok := x.Y.(*ir.OrdinalConst); ok {
			folded = foldOrdinals(x, a.Value, b.Value)
		}
	case *ir.RealConst:
		if b, ok := x.Y.(*ir.RealConst); ok {
			folded = foldReals(x, a.Value, b.Value)
		}
	case *ir.TextConst:
		if b, ok := x.Y.(*ir.TextConst); ok {
			folded = foldTexts(x, a.Value, b.Value)
		}
	}
	if folded == nil {
		return x
	}
	return folded
}

func foldComparison(x *ir.Binary, order int) ir.Expr {
	switch x.Op {
	case ast.Equal:
		return booleanConst(x.At, order == 0)
	case ast.NotEqual:
		return booleanConst(x.At, order != 0)
	case ast.Less:
		return booleanConst(x.At, order < 0)
	case ast.LessEqual:
		return booleanConst(x.At, order <= 0)
	case ast.Greater:
		return booleanConst(x.At, order > 0)
	default:
		return booleanConst(x.At, order >= 0)
	}
}

func foldOrdinals(x *ir.Binary, a, b int64) ir.Expr {
	switch {
	case ir.IsComparison(x.Op):
		return foldComparison(x, cmp.Compare(a, b))
	case x.Op == ast.Implies:
		return booleanConst(x.At, a <= b)
	}
	value, ok := integerOperation(x.Op, a, b)
	if !ok {
		return nil
	}
	return integerResult(x.Typed, value)
}

// integerResult is a constant, or nil if the value needs more than the 32 bits of its type.
func integerResult(of ir.Typed, value int64) ir.Expr {
	switch {
	case of.Of == types.Boolean:
		return ordinalConst(of.At, types.Boolean, value)
	case of.Of == types.Int && math.MinInt32 <= value && value <= math.MaxInt32:
		return integerConst(of.At, types.Int, value)
	case of.Of == types.Nat && 0 <= value && value <= math.MaxUint32:
		return integerConst(of.At, types.Nat, value)
	}
	return nil
}

// integerOperation folds a op b. It gives up where the operation would fail, so that the failure is reported
// when, and only if, the program reaches it.
func integerOperation(op ast.Operator, a, b int64) (int64, bool) {
	switch op {
	case ast.Add:
		return a + b, true
	case ast.Subtract:
		return a - b, true
	case ast.Multiply:
		return product(a, b)
	case ast.Power:
		return power(a, b)
	case ast.And:
		return int64(uint32(a & b)), true
	case ast.Or:
		return int64(uint32(a | b)), true
	case ast.Xor:
		return int64(uint32(a ^ b)), true
	case ast.Shl:
		value, ok := product(a, 1<<(b&31))
		return value, ok && a >= 0
	case ast.Shr:
		return int64(uint32(a) >> (b & 31)), true
	}
	switch {
	case b == 0:
		return 0, false
	case op == ast.Div:
		return a / b, true
	case op == ast.Mod:
		return (a%b + b) % b, true
	}
	return a % b, true
}

func product(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= math.MaxUint32
}

func power(base, exponent int64) (value int64, ok bool) {
	if exponent < 0 || exponent == 0 && base == 0 {
		return 0, false
	}
	// Only 0, 1 and -1 survive a larger exponent, and for them only its parity matters.
	const largest = 34
	if exponent > largest {
		exponent = largest + exponent%2
	}
	for value, ok = 1, true; ok && exponent > 0; exponent-- {
		value, ok = product(value, base)
	}
	return value, ok
}

// foldReals folds an operation on two real constants. It returns nil, leaving the work to run time, if the
// result would overflow or underflow.
func foldReals(x *ir.Binary, a, b float64) ir.Expr {
	var value float64
	switch x.Op {
	case ast.Add:
		value = a + b
	case ast.Subtract:
		value = a - b
	case ast.Multiply:
		value = a * b
	case ast.Divide:
		value = a / b
	case ast.Div:
		if quotient := math.Trunc(a / b); math.Abs(quotient) <= types.MaxInt {
			return integerResult(x.Typed, int64(quotient))
		}
		return nil
	case ast.Mod, ast.Rem, ast.Power: // their rounding is the interpreter's to decide
		return nil
	default:
		return foldComparison(x, cmp.Compare(a, b))
	}
	const smallestNormal = 0x1p-1022
	if size := math.Abs(value); size == 0 || smallestNormal <= size && size <= math.MaxFloat64 {
		return &ir.RealConst{Typed: x.Typed, Value: value}
	}
	return nil
}

func foldTexts(x *ir.Binary, a, b string) ir.Expr {
	if ir.IsComparison(x.Op) {
		return foldComparison(x, cmp.Compare(a, b))
	}
	if len(a)+len(b) > types.MaxString || !fitsString(a+b) {
		return nil
	}
	return &ir.TextConst{Typed: x.Typed, Value: a + b}
}
