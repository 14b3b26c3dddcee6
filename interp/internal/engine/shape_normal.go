package engine

import (
	"math"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// One thing can be written in many ways, and the shaped nodes serve only
// one of them. This file brings the others to it.
// A program must not be able to tell: each exception is still raised by the general node for what was written.

// commute exchanges two terms, and reports whether it did, if the second is the more
// complex. The shaped nodes have many shapes for a first operand, and few for a second.
func commute(x, y *term) bool {
	isComplex := y.shape != viaNode && y.shape != constant && y.shape != intCell && y.shape != intElement &&
		y.shape != intModulus
	switch {
	case x.shape == constant && y.shape != constant:
	case x.shape == intCell && isComplex:
		// If both are amiss, the one that was written first is to blame.
		first, general, eval := x.eval, y.general, y.eval
		y.general = func(f frame) { first(f); general(f) }
		y.eval = func(f frame) int64 { first(f); return eval(f) }
	default:
		return false
	}
	*x, *y = *y, *x
	return true
}

// mirrored has the negations of the values of i, leaving out any beyond the differences of two integers.
func (i interval) mirrored() interval {
	if i.max() < i.min {
		return i.complement().mirrored().complement()
	}
	return between(-i.max(), -max(i.min, -math.MaxInt64))
}

// terms takes a test apart for a shaped node.
func (t test) terms() (holds interval, x, y term) {
	if x, y = t.x.term(), t.y.term(); commute(&x, &y) {
		return t.mirrored(), x, y
	}
	return t.interval, x, y
}

// withoutNegation strips not, = true and the like from a boolean.
func withoutNegation(e ir.Expr, negated bool) (ir.Expr, bool) {
	switch e := e.(type) {
	case *ir.Unary:
		return withoutNegation(e.X, !negated)
	case *ir.Binary:
		if e.Op != ast.Equal && e.Op != ast.NotEqual || !isBoolean(e.X) {
			break
		}
		for _, sides := range [...][2]ir.Expr{{e.X, e.Y}, {e.Y, e.X}} {
			// A cheat can leave any byte in a boolean, and only 1 equals true. What is computed is 0 or 1.
			if k, ok := sides[1].(*ir.OrdinalConst); ok && isComputed(sides[0]) {
				return withoutNegation(sides[0], negated != (k.Value == 0) != (e.Op == ast.NotEqual))
			}
		}
	}
	return e, negated
}

func isBoolean(e ir.Expr) bool {
	t, ok := typeOf(e).(*types.Ordinal)
	return ok && t.Kind == types.BooleanKind
}

func isComputed(e ir.Expr) bool {
	binary, isBinary := e.(*ir.Binary)
	_, isUnary := e.(*ir.Unary)
	return isUnary || isBinary && binary.Op != ast.Xor
}

// isSquare reports whether e is something to the power 2.
func (b *builder) isSquare(e *ir.Binary) bool {
	exponent, ok := e.Y.(*ir.OrdinalConst)
	return ok && e.Op == ast.Power && exponent.Value == 2 && !b.plain
}

// arithmeticTerm is an operation on two int variables or constants as one term, if there is a shape for that.
func (b *builder) arithmeticTerm(e *ir.Binary) (t term) {
	if ordinalOf(e).Kind != types.IntKind || b.plain {
		return term{}
	}
	x, y := b.cellTerm(e.X), b.cellTerm(e.Y)
	if x.shape != intCell || y.shape != intCell {
		return term{}
	}
	t.factors[0], t.factors[1] = x.cell, y.cell
	divisor, isConstant := b.constantDivisor(e)
	switch {
	case e.Op == ast.Add:
		t.shape, t.value = intSum, 1
	case e.Op == ast.Subtract:
		t.shape, t.value = intSum, -1
	case e.Op == ast.Multiply:
		t.shape = intProduct
	case b.isSquare(e):
		t.shape, t.factors[1] = intProduct, x.cell
	case e.Op == ast.Mod && isConstant:
		t.shape, t.divisor = intModulus, divisor
	case e.Op == ast.Mod:
		t.shape = intRemainder
	}
	return t
}

// realSquare builds x ** 2.
func (b *builder) realSquare(e *ir.Binary) realOperand {
	n := &realNode{x: b.realOperand(e.X).term(), at: b.site(e.At)}
	if n.x.shape != realCell {
		return b.computedReal(shapedRealSquare(n))
	}
	n.y = n.x
	t := b.polynomial(ast.Multiply, n.x, n.y)
	return b.withRealShape(shapedRealProduct(n), t)
}

// withRealShape makes an operand of a node, which may also be fetched as a term.
func (b *builder) withRealShape(eval realFn, t term) realOperand {
	o := b.computedReal(eval)
	if t.shape != viaNode {
		t.general, o.shaped = func(f frame) { eval(f) }, &t
	}
	return o
}
