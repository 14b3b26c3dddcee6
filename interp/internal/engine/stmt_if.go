package engine

import (
	"slices"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// condition builds a test whose temporaries are free again once it is decided.
func (b *builder) condition(e ir.Expr) test {
	top := b.top
	t := b.test(e)
	b.top = top
	return t
}

// decision is a test taken apart at its ands and ors. Given what to do either
// way, it makes the node that decides.
type decision func(branchOutcomes) stmtFn

// decide builds the test e or, if negated, its opposite.
func (b *builder) decide(e ir.Expr, negated bool) decision {
	b.depth++ // what it leads to runs beneath it, so the caller puts the depth back
	if b.plain {
		return b.decideByTest(b.condition(e), negated)
	}
	e, negated = withoutNegation(e, negated)
	switch both, ok := e.(*ir.Binary); {
	case ok && (both.Op == ast.And || both.Op == ast.Or):
		return b.decideChain(operandsOf(both, both.Op), both.Op == ast.And != negated, negated)
	case ok && ir.IsComparison(both.Op) && is[*types.Float](both.X.Type()):
		return b.decideByReals(both, negated)
	}
	return b.decideByTest(b.condition(e), negated)
}

// In a search, to be at a test is to know how the earlier ones came out. So each is begun afresh.

func (b *builder) decideByTest(t test, negated bool) decision {
	if negated {
		t = t.negated()
	}
	return func(w branchOutcomes) stmtFn {
		n := &branchNode{branchOutcomes: w}
		n.interval, n.x, n.y = t.terms()
		return b.begun(shapedBranch(n))
	}
}

func (b *builder) decideByReals(e *ir.Binary, negated bool) decision {
	top := b.top
	n, holds := b.realNode(e), accepting(e.Op)
	if b.top = top; negated {
		holds = holds.complement()
	}
	return func(w branchOutcomes) stmtFn {
		return b.begun(shapedRealBranch(&realBranchNode{*n, w, holds.has(-1), holds.has(0), holds.has(1)}))
	}
}

// operandsOf flattens a chain of one operator.
func operandsOf(e ir.Expr, op ast.Operator) []ir.Expr {
	if both, ok := e.(*ir.Binary); ok && both.Op == op {
		return append(operandsOf(both.X, op), operandsOf(both.Y, op)...)
	}
	return []ir.Expr{e}
}

// decideChain decides whether all of some tests hold, or else whether any does.
func (b *builder) decideChain(tests []ir.Expr, needsAll, negated bool) decision {
	var links []decision
	for len(tests) > 0 {
		// Whether any test holds is whether not all of their opposites do.
		run, count := b.cellTests(tests, negated == needsAll)
		if count < 2 {
			links, tests = append(links, b.decide(tests[0], negated)), tests[1:]
			continue
		}
		b.depth++
		links, tests = append(links, decideByCells(run, needsAll)), tests[count:]
	}
	return func(w branchOutcomes) stmtFn {
		node := links[len(links)-1](w)
		for _, link := range slices.Backward(links[:len(links)-1]) {
			if needsAll {
				node = link(branchOutcomes{body: [2]slot{slotOf(node)}, otherwise: w.otherwise})
			} else {
				node = link(branchOutcomes{w.then, node, w.body})
			}
		}
		return node
	}
}

// cellTest compares two int variables or constants.
type cellTest struct {
	x, y cell
	interval
	general *test
}

func (t *cellTest) explain(f frame) *exception {
	t.general.x.get(f)
	t.general.y.get(f)
	panic("interp: a test of cells failed where the general one does not")
}

// allBranchNode is an if on whether all of some tests hold, or on whether they do not.
type allBranchNode struct {
	tests  []cellTest
	wanted bool
	branchOutcomes
}

// cellTests builds as many of the first of some tests as compare cells, and says how many that is.
func (b *builder) cellTests(tests []ir.Expr, negated bool) (run []cellTest, count int) {
	for _, e := range tests {
		e, negated := withoutNegation(e, negated)
		both, ok := e.(*ir.Binary)
		if !ok || !ir.IsComparison(both.Op) || !is[*types.Ordinal](both.X.Type()) ||
			b.cellTerm(both.X).shape != intCell || b.cellTerm(both.Y).shape != intCell {
			break
		}
		t := b.comparison(both)
		if count++; negated {
			t = t.negated()
		}
		next := cellTest{t.x.cell, t.y.cell, t.interval, &t}
		if len(run) == 0 || !run[len(run)-1].narrow(next) {
			run = append(run, next)
		}
	}
	return run, count
}

// narrow makes t hold only where next does too, and reports whether it could. It can for two bounds of one variable.
func (t *cellTest) narrow(next cellTest) bool {
	first, second := t.general.y.term(), next.general.y.term()
	if t.x != next.x || first.shape != constant || second.shape != constant || t.max() < t.min ||
		next.max() < next.min {
		return false
	}
	const far = 1 << 40 // beyond any difference of two ints
	shift := second.value - first.value
	low, high := max(t.min, max(next.min, -far)+shift), min(t.max(), min(next.max(), far)+shift)
	if low <= high {
		t.interval = between(low, high)
	}
	return low <= high
}

func decideByCells(run []cellTest, wanted bool) decision {
	return func(w branchOutcomes) stmtFn {
		if len(run) > 1 {
			return shapedAllBranch(&allBranchNode{run, wanted, w})
		}
		n := &branchNode{run[0].interval, w, run[0].general.x.term(), run[0].general.y.term()}
		if !wanted {
			n.interval = n.complement()
		}
		return shapedBranch(n)
	}
}

// longestChain is how many branches of an if nest inside one another's nodes.
const longestChain = 16

func (b *builder) ifStatement(s *ir.If) stmtFn {
	depth := b.depth
	defer func() { b.depth = depth }()
	if len(s.Branches) > longestChain {
		return b.longIf(s)
	}
	decisions, bodies := make([]decision, len(s.Branches)), make([][2]slot, len(s.Branches))
	for i, arm := range s.Branches {
		decisions[i] = b.decide(arm.Test, false)
		b.slots(bodies[i][:], arm.Body)
	}
	var otherwise [1]slot
	b.slots(otherwise[:], s.Else)
	node := otherwise[0].node
	for i, decide := range slices.Backward(decisions) {
		node = decide(branchOutcomes{body: bodies[i], otherwise: node})
	}
	return node
}

// longIf tries its branches in a loop, so that no number of them can exhaust the Go stack.
func (b *builder) longIf(s *ir.If) stmtFn {
	tests, bodies := make([]test, len(s.Branches)), make([][]stmtFn, len(s.Branches))
	for i, arm := range s.Branches {
		tests[i], bodies[i] = b.condition(arm.Test), b.block(arm.Body)
	}
	otherwise := b.block(s.Else)
	return func(f frame) flow {
		for i := range tests {
			if t := &tests[i]; t.has(t.x.get(f) - t.y.get(f)) {
				return run(bodies[i], f)
			}
		}
		return run(otherwise, f)
	}
}
