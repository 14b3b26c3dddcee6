package engine

import (
	"math"

	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// wordStorage makes the nodes that depend on how wide a stored ordinal, pointer
// or subprogram is, and on whether it has a sign.
type wordStorage interface {
	load(b *builder, p place, unset int64) intFn
	assign(b *builder, p place, value operand, g guard, then flow) stmtFn
	watchedLoad(b *builder, p place) intFn
	watchedAssign(b *builder, p place, value operand, g guard, then flow) stmtFn
	get(a addr) int64
	set(a addr, v int64)
}

// storedAs is the wordStorage of values held as a T.
type storedAs[T memory.Integer] struct{}

func (l *layout) storage() wordStorage {
	t, ok := l.typ.(*types.Ordinal)
	switch signed := !ok || isSigned(t); {
	case l.size == wordSize:
		return storedAs[int64]{}
	case l.size == 4 && signed:
		return storedAs[int32]{}
	case l.size == 4:
		return storedAs[uint32]{}
	case l.size == 2 && signed:
		return storedAs[int16]{}
	case l.size == 2:
		return storedAs[uint16]{}
	case signed:
		return storedAs[int8]{}
	}
	return storedAs[uint8]{}
}

// unsetWord is the number that means "no value", or one that cannot be stored.
func (l *layout) unsetWord() int64 {
	switch t := l.typ.(type) {
	case *types.Pointer:
		return unsetPointer
	case *types.Signature:
		return unsetInt
	case *types.Ordinal:
		if unset, checked := unsetOrdinal(t); checked {
			return unset
		}
	}
	return math.MinInt64
}

// reader loads a variable that must have a value.
type reader struct {
	unset  int64
	offset addr
	fail   func(frame, int64) *exception // given the variable's address
}

func (r *reader) checked(f frame, a addr, v int64) int64 {
	if v == r.unset {
		raise(r.fail, f, int64(a))
	}
	return v
}

func (storedAs[T]) load(b *builder, p place, unset int64) intFn {
	r := reader{unset, p.offset, b.noValue(p)}
	switch {
	case b.plain:
	case p.route == throughPointer:
		n := &struct {
			follow
			reader
		}{*p.follow, r}
		return func(f frame) int64 {
			a := n.target(f, n.pointer.get(f)) + n.offset
			return n.checked(f, a, int64(memory.Load[T](a)))
		}
	case p.route == throughElement && p.element.dimensions == 1:
		n := &elementReader{*p.element, r}
		return func(f frame) int64 {
			array, i := n.array.get(f), n.first.get(f)-n.first.low
			data, count := n.bounds(array)
			a := data + addr(n.first.within(f, i, count)*n.size) + n.offset
			return n.checked(f, a, int64(memory.Load[T](a)))
		}
	case p.route == throughElement && p.element.dimensions == 2:
		n := &elementReader{*p.element, r}
		return func(f frame) int64 {
			array, i, j := n.array.get(f), n.first.get(f)-n.first.low, n.second.get(f)-n.second.low
			data, rows := n.bounds(array)
			columns := n.columns(array)
			a := data + addr((n.first.within(f, i, rows)*columns+n.second.within(f, j, columns))*n.size) + n.offset
			return n.checked(f, a, int64(memory.Load[T](a)))
		}
	}
	n := &placeReader{b.locator(p), r}
	return func(f frame) int64 {
		a := n.from.get(f)
		return n.checked(f, a, int64(memory.Load[T](a)))
	}
}

type elementReader struct {
	element
	reader
}

type placeReader struct {
	from locator
	reader
}

// noValue makes the exception for reading p, at a given address, while it has no value.
func (b *builder) noValue(p place) func(frame, int64) *exception {
	at, size := b.site(p.span), p.layout.size
	return func(f frame, a int64) *exception {
		name := at.quote()
		if exact, isElement := at.nameOf(f, addr(a), size); isElement {
			name = english.Code(exact)
		}
		e := at.fail(f, excp.UninitializedVariable, "%s has no value", name)
		e.help = helpForNoValue(p.span.Text(), p.layout.typ)
		return e
	}
}

// loadOperand reads the ordinal, pointer or subprogram at p.
func (b *builder) loadOperand(p place) operand {
	if b.watches(p) && !b.exploring() {
		return b.computed(p.layout.storage().watchedLoad(b, p))
	}
	p = b.reading(p)
	general := p.layout.storage().load(b, p, p.layout.unsetWord())
	o, t := b.computed(general), b.shapeOf(p)
	if t.shape == viaNode {
		return o
	}
	if t.shape == intCell {
		o.cell = p.cell
	}
	return o.withShape(t)
}

// withShape gives the general operand o a quicker way to be fetched.
func (o operand) withShape(t term) operand {
	general := o.eval
	t.general = func(f frame) { general(f) }
	if quick := shapedLoad(&termNode{t}); quick != nil {
		o.eval = quick
	}
	o.shaped = &t
	return o
}

func (b *builder) pointerOperand(e ir.Expr) pointerOperand { return b.asPointer(b.operand(e)) }

func (m *machine) asPointer(o operand) pointerOperand {
	o.cell = m.constant(unsetPointer)
	if o.shaped != nil && (o.shaped.shape == pointerCell || o.shaped.shape == constant) {
		o.cell = o.shaped.cell
	}
	return pointerOperand(o)
}

// self is the current object.
func (b *builder) self() operand {
	o := b.computed(func(f frame) int64 { return memory.LoadWord(f + frameSelf) })
	if b.plain {
		return o
	}
	return o.withShape(term{shape: pointerCell, cell: inFrame(frameSelf)})
}

// loadRealOperand reads the real at p.
func (b *builder) loadRealOperand(p place) realOperand {
	p = b.reading(p)
	n := &placeReader{b.locator(p), reader{fail: b.noValue(p)}}
	if p.layout.size == 4 {
		return b.computedReal(func(f frame) float64 {
			a := n.from.get(f)
			return n.checkedReal(f, a, float64(memory.Load[float32](a)))
		})
	}
	o := b.computedReal(func(f frame) float64 {
		a := n.from.get(f)
		return n.checkedReal(f, a, memory.LoadReal(a))
	})
	t, general := b.shapeOf(p), o.eval
	if t.shape == viaNode {
		return o
	}
	t.general = func(f frame) { general(f) }
	if o.shaped = &t; t.shape == realCell {
		o.cell = p.cell
	} else {
		o.eval = shapedRealLoad(&realNode{x: t})
	}
	return o
}

func (r *reader) checkedReal(f frame, a addr, v float64) float64 {
	if v != v {
		raise(r.fail, f, int64(a))
	}
	return v
}
