package engine

import (
	"slices"

	"turing/ast"
	"turing/internal/ir"
	"turing/interp/internal/memory"
)

// update builds a compound assignment.
func (b *builder) update(s *ir.Update) stmtFn {
	p := b.target(s.Target)
	if fused := b.addInPlace(p, s.Value); fused != nil {
		return fused
	}
	if fused := b.addRealInPlace(p, s.Value); fused != nil {
		return fused
	}
	if fused := b.changeSetInPlace(p, s.Value); fused != nil {
		return fused
	}
	var steps []stmtFn
	// Locating a place that has a shape is quick and has no effect, so it may as well be done twice.
	if p.route != inCell && p.route != throughCell && b.shapeOf(p).shape == viaNode {
		var locate stmtFn
		p, locate = b.pin(p)
		steps = append(steps, locate)
	}
	b.current = p
	return sequence(append(steps, b.assign(p, s.Value, assigning, flowNext))...)
}

// addInPlace fuses p += y or p -= y for an int, or returns nil.
func (b *builder) addInPlace(p place, value ir.Expr) stmtFn {
	e, ok := value.(*ir.Binary)
	if !ok || !isIntSum(e) || b.storesPlainly(p) || b.exploring() || p.layout.storage() != (storedAs[int32]{}) {
		return nil
	}
	if b.shapeOf(p).shape != viaNode {
		b.current = p
		n := b.sumNode(e)
		n.guard = n.guard.then(b.fits(p, assigning, e.At))
		return shapedIncrement(n)
	}
	n := &struct {
		placeReader
		writer
		sign int64
	}{
		placeReader{b.locator(p), reader{unset: p.layout.unsetWord(), fail: b.noValue(p)}},
		writer{value: b.operand(e.Y), guard: b.overflow(e).then(b.fits(p, assigning, e.At))},
		1,
	}
	if e.Op == ast.Subtract {
		n.sign = -1
	}
	return func(f frame) flow {
		a := n.from.get(f)
		memory.Store(a, int32(n.check(f, n.checked(f, a, memory.LoadInt(a))+n.value.get(f)*n.sign)))
		return flowNext
	}
}

// addRealInPlace fuses p += y or p -= y for a real that is not simply a variable, or returns nil.
func (b *builder) addRealInPlace(p place, value ir.Expr) stmtFn {
	e, ok := value.(*ir.Binary)
	if !ok || e.Op != ast.Add && e.Op != ast.Subtract || b.exploring() ||
		!slices.Contains([]shape{realElement, realField, realReference}, b.shapeOf(p).shape) {
		return nil
	}
	b.current = p
	n := b.realNode(e)
	n.sign = float64(2*boolToInt(e.Op == ast.Add) - 1)
	return shapedRealIncrement(n)
}
