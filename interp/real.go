package interp

import (
	"math"

	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
)

func (m *machine) computedReal(eval realFn) realOperand {
	return realOperand{m.realConstant(math.NaN()), eval}
}

func (b *builder) realOperand(e ir.Expr) realOperand {
	defer b.nest().unnest()
	switch e := e.(type) {
	case *ir.RealConst:
		return realOperand{b.realConstant(e.Value), func(frame) float64 { return e.Value }}
	case *ir.Convert:
		if is[*types.Float](e.X.Type()) {
			return b.realOperand(e.X)
		}
		x := b.operand(e.X)
		return b.computedReal(func(f frame) float64 { return float64(x.get(f)) })
	case *ir.Unary:
		x := b.realOperand(e.X)
		return b.computedReal(func(f frame) float64 { return -x.get(f) })
	case *ir.Binary:
		return b.computedReal(b.realBinary(e))
	case *ir.Builtin:
		return b.computedReal(b.realBuiltin(e))
	case *ir.Call, *ir.CallValue:
		if !b.exploring() && b.layoutOf(e.Type()).size == wordSize {
			c := b.call(e)
			return b.computedReal(func(f frame) float64 { return loadReal(c.invoke(f) + frameResult) })
		}
	case *ir.CallLibrary:
		return b.computedReal(b.libraryReal(e))
	}
	return b.loadRealOperand(b.place(e))
}

// realArithmetic is an operation on two reals.
type realArithmetic struct {
	x, y realOperand
	fail func(frame, int64) *exception
}

// finite checks a result for overflow.
func (n *realArithmetic) finite(f frame, v float64) float64 {
	if spread := v - v; spread != spread { // only an infinity gives a NaN
		raise(n.fail, f, 0)
	}
	return v
}

func (b *builder) realArithmetic(e *ir.Binary) *realArithmetic {
	return &realArithmetic{b.realOperand(e.X), b.realOperand(e.Y), b.realOverflow(e)}
}

func (b *builder) realOverflow(e ir.Expr) func(frame, int64) *exception {
	at := b.site(e.Span())
	return func(f frame, _ int64) *exception {
		return at.fail(f, excp.RealOverflow, "real overflow: %s is beyond the largest real (about 1.8e308)", at.quote())
	}
}

// realSum is x + y * sign, where sign is 1 or -1, so the product is exact.
type realSum struct {
	realArithmetic
	sign float64
}

func (b *builder) realSum(e *ir.Binary) *realSum {
	n := &realSum{*b.realArithmetic(e), 1}
	if e.Op == ast.Subtract {
		n.sign = -1
	}
	return n
}

func (b *builder) realBinary(e *ir.Binary) realFn {
	if e.Op == ast.Power {
		return b.realPower(e)
	}
	n, at := b.realArithmetic(e), b.site(e.At)
	switch e.Op {
	case ast.Add:
		return func(f frame) float64 { return n.finite(f, n.x.get(f)+n.y.get(f)) }
	case ast.Subtract:
		return func(f frame) float64 { return n.finite(f, n.x.get(f)-n.y.get(f)) }
	case ast.Multiply:
		return func(f frame) float64 { return n.finite(f, n.x.get(f)*n.y.get(f)) }
	case ast.Divide:
		return func(f frame) float64 { return n.finite(f, n.x.get(f)/at.divisor(f, n.y.get(f))) }
	}
	whole := math.Floor
	if e.Op == ast.Rem {
		whole = math.Trunc
	}
	return func(f frame) float64 {
		x, y := n.x.get(f), at.divisor(f, n.y.get(f))
		// The conversion keeps the product from being fused, which would round differently on some machines.
		return n.finite(f, x-float64(y*whole(x/y)))
	}
}

func (s *site) divisor(f frame, v float64) float64 {
	if v == 0 {
		panic(s.divisionByZero(f))
	}
	return v
}

// realQuotient builds div of reals, which is an int.
func (b *builder) realQuotient(e *ir.Binary) intFn {
	n, at := b.realArithmetic(e), b.site(e.At)
	return func(f frame) int64 {
		quotient := math.Trunc(n.x.get(f) / at.divisor(f, n.y.get(f)))
		if math.Abs(quotient) > types.MaxInt {
			panic(at.fail(f, excp.IntegerOverflow, "integer overflow: %s is %g, too large for an int", at.quote(), quotient))
		}
		return int64(quotient)
	}
}

func (b *builder) realPower(e *ir.Binary) realFn {
	n, at := &realArithmetic{x: b.realOperand(e.X), fail: b.realOverflow(e)}, b.site(e.At)
	whole := !is[*types.Float](e.Y.Type())
	if whole {
		exponent := b.operand(e.Y)
		n.y = b.computedReal(func(f frame) float64 { return float64(exponent.get(f)) })
	} else {
		n.y = b.realOperand(e.Y)
	}
	return func(f frame) float64 {
		base, exponent := n.x.get(f), n.y.get(f)
		switch {
		case base == 0 && exponent == 0:
			panic(at.zeroToZero(f))
		case base == 0 && exponent < 0:
			panic(at.fail(f, excp.ZeroTakenToNegativePower, "zero cannot be raised to the negative power %g", exponent))
		case base < 0 && !whole:
			panic(at.fail(f, excp.NegativeValueTakenToRealPower,
				"the negative number %g cannot be raised to a real power; make the exponent an integer", base))
		case exponent == 2:
			return n.finite(f, base*base)
		}
		return n.finite(f, math.Pow(base, exponent))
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

// orderOfReals is -1, 0 or 1.
func (b *builder) orderOfReals(left, right ir.Expr) intFn {
	n := &realArithmetic{x: b.realOperand(left), y: b.realOperand(right)}
	return func(f frame) int64 {
		x, y := n.x.get(f), n.y.get(f)
		return truth(x > y) - truth(x < y)
	}
}
