package engine

import (
	"fmt"
	"math"
	"slices"

	"turing/ast"
	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/source"
)

// storeReason is why a value is stored, which decides the exception if it does not fit.
type storeReason struct {
	outOfRange, tooLong excp.Code
	destination         string // in place of the variable's own name
}

var assigning = storeReason{outOfRange: excp.AssignmentValueOutOfRange, tooLong: excp.StringValueTooLarge}

func passing(parameter string) storeReason {
	destination := "the parameter " + english.Code(parameter)
	return storeReason{excp.ValueParameterOutOfRange, excp.StringParameterTooLarge, destination}
}

func returningFrom(function string) storeReason {
	return storeReason{excp.ResultValueOutOfRange, excp.StringValueTooLarge, "the result of " + english.Code(function)}
}

func (why storeReason) name(p place) string {
	if why.destination != "" {
		return why.destination
	}
	return quote(p.span)
}

// assign builds the statement that locates p, stores value there, and ends as then says.
func (b *builder) assign(p place, value ir.Expr, why storeReason, then flow) stmtFn {
	defer b.nest().unnest()
	if items, ok := value.(*ir.Aggregate); ok {
		return b.fill(p, items)
	}
	switch p.layout.typ.(type) {
	case *types.Ordinal, *types.Signature, *types.Pointer, *types.Special:
		return b.assignWord(p, value, why, then)
	case *types.Float:
		return b.assignReal(p, value, then)
	case *types.Text, *types.Chars:
		return b.assignText(p, value, why, then)
	case *types.Set:
		return b.copyValue(p, b.locator(p.rerouted(b.set(value))), then)
	}
	from := b.place(value)
	if p.layout.open || from.layout.open {
		return b.copyOpenArray(p, from, then)
	}
	return b.copyValue(p, b.locator(b.snapshot(from)), then)
}

// sink is a place that is given a value computed outside the tree, as by get.
type sink[V int64 | float64 | []byte] struct {
	locator
	put func(f frame, a addr, v V)
}

func (s *sink[V]) take(f frame, v V) { s.put(f, s.get(f), v) }

//go:noinline
func (s *sink[V]) from(value func(frame) V, then flow) stmtFn {
	return func(f frame) flow {
		a := s.get(f)
		s.put(f, a, value(f))
		return then
	}
}

// fits guards the values stored in p. A failure is placed at span.
func (b *builder) fits(p place, why storeReason, span source.Span) guard {
	t, ok := p.layout.typ.(*types.Ordinal)
	if !ok {
		return guard{interval: interval{span: math.MaxUint64}}
	}
	at := b.site(span)
	return guard{between(t.Min, t.Max), func(f frame, v int64) *exception {
		limits := t.Range()
		if !t.Subrange {
			limits = fmt.Sprintf("%s (%s)", t, limits)
		}
		return at.fail(f, why.outOfRange, "the value %s is out of range: %s holds only %s",
			t.Format(v), why.name(p), limits)
	}}
}

func (b *builder) wordSink(p place, g guard) *sink[int64] {
	storage, writing := p.layout.storage(), b.writing(p)
	return &sink[int64]{b.locator(p), func(f frame, a addr, v int64) {
		g.check(f, v)
		writing.note(f, a)
		storage.set(a, v)
	}}
}

// ordinalSink is the sink for the place e, or nil if there is no e.
func (b *builder) ordinalSink(e ir.Expr) *sink[int64] {
	if e == nil {
		return nil
	}
	p := b.target(e)
	return b.wordSink(p, b.fits(p, assigning, e.Span()))
}

func (storedAs[T]) get(a addr) int64 { return int64(memory.Load[T](a)) }

func (storedAs[T]) set(a addr, v int64) { memory.Store(a, T(v)) }

// storesPlainly reports whether stores to p must go through its sink.
func (b *builder) storesPlainly(p place) bool { return b.plain || b.watches(p) }

func (b *builder) assignWord(p place, value ir.Expr, why storeReason, then flow) stmtFn {
	g := b.fits(p, why, value.Span())
	if b.watches(p) {
		return p.layout.storage().watchedAssign(b, p, b.operand(value), g, then)
	}
	if b.plain {
		return b.wordSink(p, g).from(b.word(value), then)
	}
	if e, ok := value.(*ir.Binary); ok && b.shapeOf(p).shape == intCell && isIntSum(e) {
		n := b.sumNode(e)
		n.guard, n.to, n.then = n.guard.then(g), p.cell, then
		return shapedSumStore(n)
	}
	if e, ok := value.(*ir.Binary); ok {
		if node := b.storeDivision(p, e, g, then); node != nil {
			return node
		}
	}
	return b.storeWord(p, b.operand(value), g, then)
}

// storeDivision fuses the store of a div or mod by a constant, or returns nil.
func (b *builder) storeDivision(p place, e *ir.Binary, g guard, then flow) stmtFn {
	by, ok := b.constantDivisor(e)
	to, family := b.targetTerm(p), shapedModulusStore
	isOffered := slices.Contains([]shape{intCell, intElement, intMatrix, intField}, to.shape)
	if e.Op == ast.Div {
		family, isOffered = shapedQuotientStore, to.shape == intCell
	}
	if !ok || !isOffered {
		return nil
	}
	return family(&divisionStoreNode{by, storeNode{g, then, to, b.operand(e.X).term()}})
}

// storeWord stores x, with no report to a watcher.
func (b *builder) storeWord(p place, x operand, g guard, then flow) stmtFn {
	to := b.targetTerm(p)
	for _, family := range [...]func(*storeNode) stmtFn{shapedIntStore, shapedByteStore, shapedPointerStore} {
		if node := family(&storeNode{g, then, to, x.term()}); node != nil {
			return node
		}
	}
	return p.layout.storage().assign(b, p, x, g, then)
}

func isIntSum(e *ir.Binary) bool {
	t, ok := typeOf(e).(*types.Ordinal)
	return ok && t.Kind == types.IntKind && (e.Op == ast.Add || e.Op == ast.Subtract)
}

// writer stores a checked value.
type writer struct {
	value operand
	guard
	then flow
}

func (storedAs[T]) assign(b *builder, p place, value operand, g guard, then flow) stmtFn {
	w := writer{value, g, then}
	if p.route == throughElement && p.element.dimensions == 1 {
		n := &struct {
			element
			writer
			offset addr
		}{*p.element, w, p.offset}
		return func(f frame) flow {
			array, i := n.array.get(f), n.first.get(f)-n.first.low
			data, count := n.bounds(array)
			a := data + addr(n.first.within(f, i, count)*n.size) + n.offset
			memory.Store(a, T(n.check(f, n.value.get(f))))
			return n.then
		}
	}
	n := &struct {
		to locator
		writer
	}{b.locator(p), w}
	return func(f frame) flow {
		a := n.to.get(f)
		memory.Store(a, T(n.check(f, n.value.get(f))))
		return n.then
	}
}

func (b *builder) realSink(p place) *sink[float64] {
	writing, at, single := b.writing(p), b.site(p.span), p.layout.size == 4
	return &sink[float64]{b.locator(p), func(f frame, a addr, v float64) {
		if single && math.IsInf(float64(float32(v)), 0) {
			panic(at.fail(f, excp.RealOverflow, "real overflow: %g is too large for a real4", v))
		}
		writing.note(f, a)
		if single {
			memory.Store(a, float32(v))
		} else {
			memory.Store(a, v)
		}
	}}
}

func (b *builder) assignReal(p place, value ir.Expr, then flow) stmtFn {
	if b.storesPlainly(p) || p.layout.size == 4 {
		return b.realSink(p).from(b.realOperand(value).eval, then)
	}
	to := b.targetTerm(p)
	if e, ok := value.(*ir.Binary); ok && to.shape == realCell && (e.Op == ast.Add || e.Op == ast.Subtract) {
		n := b.realNode(e)
		if n.to, n.then = to, then; e.Op == ast.Add {
			return shapedRealSumStore(n)
		}
		return shapedRealDifferenceStore(n)
	}
	x := b.realOperand(value)
	if node := shapedRealStore(&realNode{to: to, x: x.term(), then: then}); node != nil {
		return node
	}
	n := &struct {
		to    locator
		value realOperand
		then  flow
	}{b.locator(p), x, then}
	return func(f frame) flow {
		a := n.to.get(f)
		memory.Store(a, n.value.get(f))
		return n.then
	}
}

// copyValue copies a whole set, array or record, with or without values.
func (b *builder) copyValue(p place, from locator, then flow) stmtFn {
	to, size, writing := b.locator(p), p.layout.size, b.writing(p)
	return func(f frame) flow {
		a, value := to.get(f), from.get(f)
		writing.note(f, a)
		memory.Copy(a, value, size)
		return then
	}
}

// copyOpenArray copies between arrays whose sizes must be compared at run time.
func (b *builder) copyOpenArray(p, from place, then flow) stmtFn {
	to, value, at := b.storageOf(p), b.storageOf(from), b.site(p.span)
	reading, writing := b.watchedRead(from), b.writing(p)
	return func(f frame) flow {
		target, source := to(f), value(f)
		if target.size != source.size {
			panic(at.fail(f, excp.AssignmentValueOutOfRange, "%s and %s have different bounds",
				at.quote(), quote(from.span)))
		}
		reading.noteBlock(f, source)
		writing.noteBlock(f, target)
		memory.Copy(target.at, source.at, target.size)
		return then
	}
}

// storageOf gives the bytes that hold the value at p, whether or not it is open.
func (b *builder) storageOf(p place) func(frame) block {
	from, l := b.locator(p), p.layout
	return func(f frame) block {
		a := from.get(f)
		if l.open {
			return block{memory.LoadAddr(a + descriptorData), l.dataSize(a)}
		}
		return block{a, l.size}
	}
}
