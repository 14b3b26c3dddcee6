package engine

import (
	"math"

	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/realmath"
	"turing/internal/types"
)

func (m *machine) computedReal(eval realFn) realOperand {
	return realOperand{cell: m.realConstant(math.NaN()), eval: eval}
}

func (b *builder) realOperand(e ir.Expr) realOperand {
	defer b.nest().unnest()
	switch e := e.(type) {
	case *ir.RealConst:
		o := realOperand{cell: b.realConstant(e.Value), eval: func(frame) float64 { return e.Value }}
		if !b.plain {
			o.shaped = &term{shape: realCell, cell: o.cell, general: func(frame) {}}
		}
		return o
	case *ir.Convert:
		if is[*types.Float](e.X.Type()) {
			return b.realOperand(e.X)
		}
		x := b.operand(e.X)
		var t term
		if x.term().shape == intCell {
			t = term{shape: realOfInt, cell: x.cell}
		}
		return b.withRealShape(func(f frame) float64 { return float64(x.get(f)) }, t)
	case *ir.Unary:
		x := b.realOperand(e.X)
		return b.computedReal(func(f frame) float64 { return -x.get(f) })
	case *ir.Binary:
		return b.realBinary(e)
	case *ir.Builtin:
		return b.computedReal(b.realBuiltin(e))
	case *ir.Call, *ir.CallValue:
		if !b.exploring() && b.layoutOf(e.Type()).size == wordSize {
			return b.computedReal(invoking(b.call(e), shapedRealCall))
		}
	case *ir.CallLibrary:
		return b.computedReal(b.libraryReal(e))
	}
	return b.loadRealOperand(b.place(e))
}

func (b *builder) realNode(e *ir.Binary) *realNode {
	return &realNode{x: b.realOperand(e.X).term(), y: b.realOperand(e.Y).term(), at: b.site(e.At)}
}

func (b *builder) realBinary(e *ir.Binary) realOperand {
	switch e.Op {
	case ast.Add, ast.Subtract, ast.Multiply:
		n := b.realNode(e)
		family := [...]func(*realNode) realFn{
			ast.Add: shapedRealSum, ast.Subtract: shapedRealDifference, ast.Multiply: shapedRealProduct,
		}[e.Op]
		t := b.polynomial(e.Op, n.x, n.y)
		return b.withRealShape(family(n), t)
	case ast.Divide:
		return b.computedReal(shapedRealQuotient(b.realNode(e)))
	case ast.Power:
		if b.isSquare(e) {
			return b.realSquare(e)
		}
		return b.computedReal(b.realPower(e))
	}
	left, right, at, whole := b.realOperand(e.X), b.realOperand(e.Y), b.site(e.At), math.Floor
	if e.Op == ast.Rem {
		whole = math.Trunc
	}
	return b.computedReal(func(f frame) float64 {
		x, y := left.get(f), at.divisor(f, right.get(f))
		// The conversion keeps the product from being fused, which would round differently on some machines.
		return at.finite(f, x-float64(y*whole(x/y)))
	})
}

// polynomial is x op y as one term, if it is a short sum or product of real variables and constants.
func (b *builder) polynomial(op ast.Operator, x, y term) term {
	for _, t := range [...]*term{&x, &y} {
		if t.shape == realCell {
			t.factors[0], t.factors[1] = t.cell, b.realConstant(1)
		}
	}
	switch {
	case x.shape != realCell && x.shape != realProduct, y.shape != realCell && y.shape != realProduct:
	case op != ast.Multiply:
		sign := float64(2*boolToInt(op == ast.Add) - 1)
		factors := [4]cell{x.factors[0], x.factors[1], y.factors[0], y.factors[1]}
		return term{shape: realPair, factors: factors, sign: sign}
	case x.shape == realCell && y.shape == realCell:
		return term{shape: realProduct, factors: [4]cell{x.cell, y.cell}}
	case y.shape == realCell:
		return term{shape: realTriple, factors: [4]cell{x.factors[0], x.factors[1], y.cell}}
	}
	return term{}
}

func (s *site) finite(f frame, v float64) float64 {
	if !isFinite(v) {
		panic(s.realOverflow(f))
	}
	return v
}

func (s *site) divisor(f frame, v float64) float64 {
	if v == 0 {
		panic(s.divisionByZero(f))
	}
	return v
}

// realQuotient builds div of reals, which is an int.
func (b *builder) realQuotient(e *ir.Binary) intFn {
	x, y, at := b.realOperand(e.X), b.realOperand(e.Y), b.site(e.At)
	return func(f frame) int64 {
		quotient := math.Trunc(x.get(f) / at.divisor(f, y.get(f)))
		if math.Abs(quotient) > types.MaxInt {
			panic(at.fail(f, excp.IntegerOverflow, "integer overflow: %s is %g, too large for an int",
				at.quote(), quotient))
		}
		return int64(quotient)
	}
}

func (b *builder) realPower(e *ir.Binary) realFn {
	var y realOperand
	x, at := b.realOperand(e.X), b.site(e.At)
	whole := !is[*types.Float](e.Y.Type())
	if whole {
		exponent := b.operand(e.Y)
		y = b.computedReal(func(f frame) float64 { return float64(exponent.get(f)) })
	} else {
		y = b.realOperand(e.Y)
	}
	return func(f frame) float64 {
		base, exponent := x.get(f), y.get(f)
		switch {
		case base == 0 && exponent == 0:
			panic(at.zeroToZero(f))
		case base == 0 && exponent < 0:
			panic(at.fail(f, excp.ZeroTakenToNegativePower, "zero cannot be raised to the negative power %g", exponent))
		case base < 0 && !whole:
			panic(at.fail(f, excp.NegativeValueTakenToRealPower,
				"the negative number %g cannot be raised to a real power; make the exponent an integer", base))
		case exponent == 2:
			return at.finite(f, base*base)
		case whole:
			return at.finite(f, realmath.PowInt(base, int64(exponent)))
		}
		return at.finite(f, realmath.Pow(base, exponent))
	}
}

func (b *builder) realBuiltin(e *ir.Builtin) realFn {
	x := b.realOperand(e.Args[0])
	if e.Function == ir.Abs {
		return func(f frame) float64 { return math.Abs(x.get(f)) }
	}
	y := b.realOperand(e.Args[1])
	if e.Function == ir.Min {
		return func(f frame) float64 { return min(x.get(f), y.get(f)) }
	}
	return func(f frame) float64 { return max(x.get(f), y.get(f)) }
}
