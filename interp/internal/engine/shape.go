package engine

import (
	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

//go:generate go run ../shapegen .

// Calling a closure costs as much as the work that most nodes do, so the common
// operations have closures that fetch common shapes of operand in line. Those are
// generated, in the shaped_ files. They only detect that something is amiss; to
// say what, they evaluate the operand again with its general node, which is
// harmless since no shape but viaNode has any effect.

// shape is how a term is fetched: a width and a path, unless it is one of these first.
type shape uint8

const (
	viaNode shape = iota
	constant
	realProduct // of the first two factors
	realTriple  // of the first three
	realPair    // the product of the first two, plus sign times that of the others
	realOfInt   // the int in cell
	// These are of the first two factors, which are ints.
	intSum // the first plus value times the second
	intProduct
	intRemainder // as by mod
	intModulus   // the first, mod divisor
	widths
)

// The paths, in the order of each width's shapes.
const (
	cellPath      shape = iota // the variable is in cell
	referencePath              // cell holds its address
	fieldPath                  // cell holds a pointer
	elementPath                // cell is the descriptor of an array, and row is the subscript
	matrixPath                 // likewise, with column too
	computedPath               // as elementPath, but the subscript is what index gives, which calls nothing
	characterPath              // of a string, at row
)

const (
	intCell shape = widths + iota
	intReference
	intField
	intElement
	intMatrix
	intComputed
	_
	byteCell
	byteReference
	byteField
	byteElement
	byteMatrix
	byteComputed
	byteCharacter
	pointerCell
	pointerReference
	pointerField
	pointerElement
	_
	pointerComputed
	_
	realCell
	realReference
	realField
	realElement
	realMatrix
	realComputed
)

type shapes [2]shape

// term is an operand or a target, taken apart for a shaped node.
type term struct {
	cell        cell
	value       int64 // of a constant
	unset       int64 // of a byte
	offset      addr
	size        addr // of an element
	row, column axis
	factors     [4]cell
	sign        float64
	divisor     constantDivisor
	index       intFn
	eval        intFn
	evalReal    realFn
	general     func(frame) // raises whatever exception is due
	shape       shape
}

// axis is a subscript that is an int variable, plus or minus a constant.
type axis struct {
	cell
	low int64
}

// position counts from 0. It is huge if the subscript is too low or has no value.
func (a *axis) position(f frame) addr { return addr(memory.LoadInt(f&a.mask+a.offset) - a.low) }

// fit is how well a term can be fetched as a shape: 0 not at all, then by its own node, as a cell, and exactly.
func (t *term) fit(s shape) int {
	switch {
	case s == viaNode:
		return 1
	case s == t.shape:
		return 4
	case s == intCell && t.shape == constant && t.value == memory.LoadInt(t.cell.offset) && t.value != unsetInt:
		return 3
	}
	return 0
}

// among settles the term's shape as the best of those offered, or else viaNode.
func (t *term) among(offered ...shape) shape {
	best := viaNode
	for _, s := range offered {
		if t.fit(s) > t.fit(best) {
			best = s
		}
	}
	t.shape = best
	return best
}

// bestPair is among for two terms.
func bestPair(x, y *term, offered ...shapes) shapes {
	best, bestFit := shapes{viaNode, viaNode}, 0
	for _, pair := range offered {
		if first, second := x.fit(pair[0]), y.fit(pair[1]); first > 0 && second > 0 && first+second > bestFit {
			best, bestFit = pair, first+second
		}
	}
	x.shape, y.shape = best[0], best[1]
	return best
}

func (t *term) explain(f frame) *exception {
	t.general(f)
	panic("interp: a shaped node failed where the general one does not")
}

// term is the operand, for a shaped node.
func (o operand) term() term {
	if o.shaped == nil {
		return term{eval: o.eval}
	}
	t := *o.shaped
	t.eval = o.eval
	return t
}

func (o realOperand) term() term {
	if o.shaped == nil {
		return term{evalReal: o.eval}
	}
	t := *o.shaped
	t.evalReal = o.eval
	return t
}

// shapeOf takes a place apart. The shape is viaNode if no shaped node can reach it.
func (b *builder) shapeOf(p place) term {
	switch storage := p.layout.storage(); {
	case !p.layout.isScalar():
	case is[*types.Float](p.layout.typ) && p.layout.size == wordSize:
		return b.pathTo(p, realCell)
	case is[*types.Pointer](p.layout.typ):
		return b.pathTo(p, pointerCell)
	case storage == storedAs[int32]{} && p.layout.unsetWord() == unsetInt:
		return b.pathTo(p, intCell)
	case storage == storedAs[uint8]{}:
		return b.pathTo(p, byteCell)
	}
	return term{}
}

// pathTo is the term for a place, given the first shape of a width. Where only the address is wanted, that is intCell.
func (b *builder) pathTo(p place, width shape) term {
	t := term{shape: width, cell: p.cell, offset: p.offset, unset: p.layout.unsetWord()}
	switch {
	case b.storesPlainly(p):
		return term{}
	case p.route == inCell:
	case p.route == throughCell:
		t.shape += referencePath
	case p.route == throughPointer && p.follow.pointer.shaped != nil && p.follow.pointer.shaped.shape == pointerCell:
		t.shape, t.cell = t.shape+fieldPath, p.follow.pointer.cell
	case p.route == throughElement && p.element.shaped != nil:
		e := p.element.shaped
		t.shape, t.cell, t.size, t.row, t.column, t.index = t.shape+e.shape, e.cell, e.size, e.row, e.column, e.index
	default:
		return term{}
	}
	return t
}

// targetTerm is shapeOf, for storing.
func (b *builder) targetTerm(p place) term {
	t := b.shapeOf(p)
	if t.shape != viaNode {
		at := b.locator(p)
		t.general = func(f frame) { at.get(f) }
	}
	return t
}

// axisOf takes a subscript apart, if it has a shape that an axis can fetch.
func (b *builder) axisOf(e ir.Expr, low int64) (axis, bool) {
	if sum, ok := e.(*ir.Binary); ok && (sum.Op == ast.Add || sum.Op == ast.Subtract) {
		k, ok := sum.Y.(*ir.OrdinalConst)
		if !ok || ordinalOf(sum).Kind != types.IntKind {
			return axis{}, false
		}
		e, low = sum.X, low+k.Value
		if sum.Op == ast.Add {
			low -= 2 * k.Value
		}
	}
	t := b.cellTerm(e)
	// A variable with no value must come out below the lower bound.
	return axis{t.cell, low}, t.shape == intCell && low > unsetInt
}

// cellTerm is e with the shape intCell, if it can have that.
func (b *builder) cellTerm(e ir.Expr) (t term) {
	switch e := e.(type) {
	case *ir.OrdinalConst:
		t = b.fixed(e.Value).term()
	case *ir.Use:
		t = b.shapeOf(b.reading(b.place(e)))
	}
	t.among(intCell)
	return t
}

type termNode struct{ x term }

// addressNode stores the address of x.
type addressNode struct {
	x  term
	to cell
}

// memberNode is x in set, or x not in set.
type memberNode struct {
	guard
	wanted bool
	x, set term
}

// sumNode is x + y * sign or x * y, perhaps stored.
type sumNode struct {
	guard
	sign int64
	to   cell
	then flow
	x, y term
}

func (b *builder) sumNode(e *ir.Binary) *sumNode {
	x, y := b.operand(e.X).term(), b.operand(e.Y).term()
	n := &sumNode{x: x, y: y, guard: b.overflow(e), sign: 1}
	if e.Op == ast.Subtract {
		n.sign = -1
	} else if _, isUpdate := e.X.(*ir.Current); !isUpdate {
		commute(&n.x, &n.y)
	}
	return n
}

type storeNode struct {
	guard
	then  flow
	to, x term
}

// realNode is arithmetic on reals, or a load or store of one.
type realNode struct {
	x, y, to term
	then     flow
	sign     float64 // of y, in an increment
	at       *site
}

// explain finds out why a result is not finite.
func (n *realNode) explain(f frame, zeroDivisor bool) *exception {
	for _, t := range [...]*term{&n.x, &n.y} {
		if t.shape != viaNode {
			t.general(f)
		}
	}
	if zeroDivisor {
		return n.at.divisionByZero(f)
	}
	return n.at.realOverflow(f)
}

func (s *site) realOverflow(f frame) *exception {
	return s.fail(f, excp.RealOverflow, "real overflow: %s is beyond the largest real (about 1.8e308)", s.quote())
}

// isFinite is false of an infinity or a NaN, which alone do not cancel themselves. The conversions
// round v: without them arm64 fuses a product into the subtraction, and tests its rounding error.
func isFinite(v float64) bool { return float64(v)-float64(v) >= 0 }

// branchOutcomes are where an if can go.
type branchOutcomes struct {
	then      flow   // how the body ends, if it goes onward
	otherwise stmtFn // nil if empty
	body      [2]slot
}

// branchNode is an if with one comparison of ordinals.
type branchNode struct {
	interval
	branchOutcomes
	x, y term
}

// realBranchNode is an if with one comparison of reals, and the orders in which that holds.
type realBranchNode struct {
	realNode
	branchOutcomes
	below, equal, above bool
}

func orEnd(body stmtFn, f frame) flow {
	if body == nil {
		return flowNext
	}
	return body(f)
}
