package engine

import (
	"turing/ast"
	"turing/internal/ir"
)

// slot is a statement in the body of a shaped node, which has a place of its own
// for each of the first few. The commonest statement of all, an int variable set
// to the sum or difference of two others or of constants, is done there with no
// call. If anything is amiss, its node is called to say what.
type slot struct {
	node     stmtFn // nil in a slot that is not used
	sign     int64  // 0 unless the statement is to := x + y * sign
	x, y, to cell
	interval
}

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
		all = append(all, slot{node: node})
	}
	for i, node := range nodes {
		var s slot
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
			into[last] = slot{node: loopOver(all[last:])} // a longer chain of nodes would use much Go stack
			return
		}
		fillSlots(rest.body[:], all[last:])
		into[last] = slot{node: shapedSequence(rest)}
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
	if target == nil || value == nil {
		return slot{}
	}
	p := b.variable(target, target.At)
	to, left, right, sign := b.shapeOf(p), value, ordinalConst(0, target.At), int64(1)
	if e, ok := value.(*ir.Binary); ok && isIntSum(e) {
		left, right, sign = e.X, e.Y, 2*boolToInt(e.Op == ast.Add)-1
	}
	x, y := b.cellTerm(left), b.cellTerm(right)
	if _, isCurrent := left.(*ir.Current); isCurrent {
		x = to
	}
	if to.shape != intCell || x.shape != intCell || y.shape != intCell {
		return slot{}
	}
	return slot{sign: sign, x: x.cell, y: y.cell, to: to.cell, interval: b.fits(p, assigning, target.At).interval}
}

func variableOf(e ir.Expr) *ir.Var {
	if use, ok := e.(*ir.Use); ok {
		return use.Var
	}
	return nil
}
