package engine

import (
	"bytes"
	"math"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// test is a boolean in the one form that every branching node evaluates in
// line: x - y lies in an interval. That covers all six comparisons of ordinals
// with no closure of their own. Any other boolean is a node compared with 0.
type test struct {
	x, y operand
	interval
}

// accepting is the differences x - y for which x op y holds.
func accepting(op ast.Operator) interval {
	switch op {
	case ast.Equal:
		return between(0, 0)
	case ast.NotEqual:
		return between(0, 0).complement()
	case ast.Less:
		return between(math.MinInt64, -1)
	case ast.LessEqual:
		return between(math.MinInt64, 0)
	case ast.Greater:
		return between(1, math.MaxInt64)
	default:
		return between(0, math.MaxInt64)
	}
}

func (t test) negated() test {
	t.interval = t.complement()
	return t
}

// value is the test as a node.
//
//go:noinline
func (t test) value() intFn {
	n := &t
	return func(f frame) int64 { return boolToInt(n.has(n.x.get(f) - n.y.get(f))) }
}

func (b *builder) test(e ir.Expr) test {
	defer b.nest().unnest()
	if inner, negated := withoutNegation(e, false); inner != e && negated {
		return b.test(inner).negated()
	} else if inner != e {
		return b.test(inner)
	}
	if both, ok := e.(*ir.Binary); ok && ir.IsComparison(both.Op) {
		return b.comparison(both)
	}
	return test{b.operand(e), b.fixed(0), accepting(ast.NotEqual)}
}

func (b *builder) comparison(e *ir.Binary) test {
	t := test{y: b.fixed(0), interval: accepting(e.Op)}
	switch x := typeOf(e.X); {
	case is[*types.Float](x):
		t.x = b.computed(shapedRealOrder(b.realNode(e)))
	case isText(x) && isOneCharacter(e.X) && isOneCharacter(e.Y):
		t.x, t.y = b.character(e.X), b.character(e.Y)
	case isText(x):
		left, right := b.text(e.X), b.text(e.Y)
		t.x = b.computed(func(f frame) int64 { return int64(bytes.Compare(left(f), right(f))) })
	case is[*types.Set](x):
		t.x, t.interval = b.computed(partialOrder(e.Op, b.inclusion(e))), accepting(ast.NotEqual)
	case x == types.ClassValue:
		t.x, t.interval = b.computed(partialOrder(e.Op, b.ancestry(e))), accepting(ast.NotEqual)
	default:
		t.x, t.y = b.operand(e.X), b.operand(e.Y)
	}
	return t
}

// partialOrder compares sets or classes, given whether x <= y and whether x >= y.
func partialOrder(op ast.Operator, relate func(frame) (below, above bool)) intFn {
	holds := accepting(op)
	return func(f frame) int64 {
		below, above := relate(f)
		if !below && !above {
			return boolToInt(op == ast.NotEqual)
		}
		return boolToInt(holds.has(boolToInt(above) - boolToInt(below)))
	}
}

// logical builds an operator whose result is boolean.
func (b *builder) logical(e *ir.Binary) intFn {
	switch {
	case ir.IsComparison(e.Op):
		return b.comparison(e).value()
	case e.Op == ast.In || e.Op == ast.NotIn:
		return b.membership(e)
	case e.Op == ast.Xor:
		x, y := b.operand(e.X), b.operand(e.Y)
		return func(f frame) int64 { return x.get(f) ^ y.get(f) }
	}
	// The answer is settled, without the right operand, when the left test holds.
	n := &struct {
		left, right test
		settled     int64
	}{b.test(e.X), b.test(e.Y), boolToInt(e.Op != ast.And)}
	if e.Op != ast.Or {
		n.left = n.left.negated()
	}
	return func(f frame) int64 {
		if n.left.has(n.left.x.get(f) - n.left.y.get(f)) {
			return n.settled
		}
		return boolToInt(n.right.has(n.right.x.get(f) - n.right.y.get(f)))
	}
}
