package engine

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// slot is a statement in the body of a shaped node, which has a place of its own
// for each of the first few. The commonest statement of all, an int variable set
// to the sum or difference of two others or of constants, is done there with no
// call. If anything is amiss, its node is called to say what.
type slot struct {
	kind     slotKind
	node     stmtFn
	x, to    cell
	interval // of the values of x that a move can take
	add      int64

	y    cell
	sign int64
	sum  interval
}

type slotKind uint8

const (
	unusedSlot slotKind = iota
	nodeSlot
	moveSlot // to := x + add, which is also a sumSlot
	sumSlot  // to := x + y * sign
)

func slotOf(node stmtFn) slot { return slot{kind: nodeSlot, node: node} }

func (s *slot) explain(f frame) *exception {
	s.node(f)
	panic("interp: a slot failed where its node does not")
}

// slots builds a block, and puts it in some slots after any nodes that come first.
// The last slot takes all that is left.
func (b *builder) slots(into []slot, statements []ir.Stmt, first ...stmtFn) {
	nodes := b.block(statements)
	var all []slot
	for _, node := range first {
		all = append(all, slotOf(node))
	}
	for i, node := range nodes {
		s := slotOf(node)
		if len(nodes) == len(statements) && !b.plain && !b.exploring() {
			s = b.plainSum(statements[i])
		}
		s.node = node
		all = append(all, s)
	}
	fillSlots(into, all)
}

func fillSlots(into, all []slot) {
	if last := len(into) - 1; copy(into, all) < len(all) {
		rest := new(sequenceNode)
		if len(all)-last > 3*len(rest.body) {
			into[last] = slotOf(loopOver(all[last:])) // a longer chain of nodes would use much Go stack
			return
		}
		fillSlots(rest.body[:], all[last:])
		into[last] = slotOf(shapedSequence(rest))
	}
}

func loopOver(all []slot) stmtFn {
	nodes := make([]stmtFn, len(all))
	for i := range all {
		nodes[i] = all[i].node
	}
	return sequence(nodes...)
}

type sequenceNode struct{ body [6]slot }

// plainSum takes a statement apart, if a slot can do it.
func (b *builder) plainSum(statement ir.Stmt) slot {
	var target *ir.Var
	var value ir.Expr
	switch s := statement.(type) {
	case *ir.Assign:
		target, value = variableOf(s.Target), s.Value
	case *ir.Update:
		target, value = variableOf(s.Target), s.Value
	case *ir.Declare:
		if len(s.Vars) == 1 {
			target, value = s.Vars[0], s.Value
		}
	}
	if target == nil {
		return slot{kind: nodeSlot}
	}
	p := b.variable(target, target.At)
	to := b.shapeOf(p)
	switch {
	case to.shape != intCell:
		return slot{kind: nodeSlot}
	case value == nil: // a declaration takes the value away
		return slot{kind: moveSlot, x: b.constant(unsetInt), to: to.cell, interval: between(unsetInt, unsetInt)}
	}
	left, right, sign := value, ordinalConst(0, target.At), int64(1)
	if e, ok := value.(*ir.Binary); ok && isIntSum(e) {
		left, right, sign = e.X, e.Y, 2*boolToInt(e.Op == ast.Add)-1
	}
	if _, isConstant := left.(*ir.OrdinalConst); isConstant && sign > 0 {
		left, right = right, left
	}
	x, y := b.cellTerm(left), b.cellTerm(right)
	if _, isCurrent := left.(*ir.Current); isCurrent {
		x = to
	}
	if x.shape != intCell || y.shape != intCell {
		return slot{kind: nodeSlot}
	}
	s := slot{kind: sumSlot, sign: sign, x: x.cell, y: y.cell, to: to.cell,
		sum: b.fits(p, assigning, target.At).interval}
	if k, isConstant := right.(*ir.OrdinalConst); isConstant {
		s.add = k.Value * sign
		if low, high := max(s.sum.min-s.add, types.MinInt), s.sum.max()-s.add; low <= high {
			s.kind, s.interval = moveSlot, between(low, high)
		}
	}
	return s
}

func variableOf(e ir.Expr) *ir.Var {
	if use, ok := e.(*ir.Use); ok {
		return use.Var
	}
	return nil
}
