package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// cheat checks cheat (T, X : Size) and #X.
func (c *checker) cheat(e *ast.Cheat) operand {
	var target types.Type
	if e.Type != nil {
		target = c.typeSpec(e.Type, typeSite{})
	}
	op := c.loaded(c.operand(e.X))
	if target == nil {
		target = c.naturalOfSize(op.x.Type())
	}
	if classOf(c.seenType(target)) != nil && classOf(c.seenType(op.x.Type())) != nil && e.Size == nil {
		// Programs use this to convert between classes, which is safe if the object is checked.
		return operandOf(&ir.Convert{Typed: typed(e.At, target), X: op.x})
	}
	var size int64
	if e.Size != nil {
		op.access, op.sym, size = temporary, nil, c.cheatSize(e.Size, op.x)
	}
	if op.access == unionTag {
		op.access, op.sym = temporary, nil
	}
	return op.part(c.reinterpret(e.At, op.x, target, size))
}

func (c *checker) naturalOfSize(t types.Type) types.Type {
	if !c.traitsOf(t).open {
		switch c.layout.Size(t) {
		case 1:
			return types.Nat1
		case 2:
			return types.Nat2
		}
	}
	return types.Nat4
}

func (c *checker) cheatSize(e ast.Expr, x ir.Expr) int64 {
	size, ok := c.constantIn(e, 1, 8, "the size in a type cheat")
	switch f := c.family(x.Type()); {
	case !ok, isBad(x):
	case f == integerFamily && (size == 1 || size == 2 || size == 4), f == realFamily && (size == 4 || size == 8):
		return size
	default:
		c.errorf(e.Span(), "a size must be 1, 2 or 4 for an integer, or 4 or 8 for a real, but it is %d and %s",
			size, c.describeExpr(x))
	}
	return 0
}

// reinterpret is a type cheat. It never makes or reveals an address.
func (c *checker) reinterpret(at source.Span, x ir.Expr, to types.Type, size int64) ir.Expr {
	if isBad(x) || to == types.Invalid {
		return bad(at)
	}
	for _, t := range []types.Type{x.Type(), to} {
		_, special := t.(*types.Special)
		switch s := c.traitsOf(t); {
		case s.reference || special:
			c.errorf(at, "a type cheat on %s is not supported: this Turing has no %s features",
				c.describe(t), rawMemory).
				help("pointers, subprograms and conditions have no bit patterns that a program can see")
			return bad(at)
		case s.open:
			c.errorf(at, "a type cheat needs sizes that are known at compile time, which %s does not have",
				c.describe(t))
			return bad(at)
		}
	}
	if k, ok := x.(*ir.OrdinalConst); ok && size == 0 && k.Value >= 0 && storedAs(k, to) != nil {
		return ordinalConst(at, to, k.Value)
	}
	return &ir.Cheat{Typed: typed(at, to), X: x, Size: size}
}

// bits checks bits (X, Which).
func (c *checker) bits(e *ast.Bits) operand {
	op := c.loaded(c.operand(e.X))
	x := c.convert(op.x, types.Nat, purpose{phrase: "the first argument of `bits`"})
	low, high, ok := c.bitRange(e.Which)
	if !ok || isBad(x) {
		return invalid(e.At)
	}
	t := c.ordinal(x.Type())
	if high >= int64(t.Size)*8 {
		c.errorf(e.Which.Span(), "%s, which has no bit %d", c.describeExpr(x), high)
		return invalid(e.At)
	}
	if k, ok := x.(*ir.OrdinalConst); ok {
		return operandOf(integerConst(e.At, types.Nat, int64(uint32(k.Value))>>low&(1<<(high-low+1)-1)))
	}
	if t.Kind != types.NatKind || op.access == unionTag {
		op.access, op.sym = temporary, nil
	}
	return op.part(&ir.Bits{Typed: typed(e.At, types.Nat), X: x, Low: low, High: high})
}

// bitRange gives the bits that `bits (x, which)` selects. They can be written as a range, as one number, or
// as the name of a subrange type.
func (c *checker) bitRange(which ast.Expr) (low, high int64, ok bool) {
	const what, last = "the number of a bit", 31
	if bounds, isRange := which.(*ast.Range); isRange {
		if low, ok = c.constantIn(bounds.From, 0, last, what); ok {
			high, ok = c.constantIn(bounds.To, low, last, what)
		}
		return low, high, ok
	}
	late := c.runTimeFolds
	t, x := c.typeOrValue(which)
	if x != nil {
		low, ok = c.requireIn(c.convert(x, types.Int, purpose{phrase: what}), late == c.runTimeFolds, 0, last, what)
		return low, low, ok
	}
	if r := c.ordinal(t); c.family(t) == integerFamily && r.Min >= 0 && r.Max <= last {
		return r.Min, r.Max, true
	}
	if t != types.Invalid {
		c.errorf(which.Span(), "expected a subrange within 0 .. %d for `bits`, but found %s", last, t)
	}
	return 0, 0, false
}

// isInCopy reports whether the place x lies in the copy that a type cheat makes.
func isInCopy(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Index:
		return isInCopy(x.Array)
	case *ir.Field:
		return isInCopy(x.Record)
	case *ir.CharAt:
		return isInCopy(x.Text)
	case *ir.Cheat:
		return !x.Overlays() || isInCopy(x.X)
	}
	return false
}
