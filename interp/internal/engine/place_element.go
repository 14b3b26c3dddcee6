package engine

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// element finds an element of an array.
type element struct {
	array         locator
	first, second subscript
	rest          []subscript
	dimensions    int
	size          int64
	open          bool  // array locates a descriptor
	scratch       cell  // holds the subscripts of an array with more than two
	shaped        *term // its path, if it has one
}

// subscript is the index in one dimension.
type subscript struct {
	operand
	low, count int64 // an open array's count is in its descriptor
	fail       func(f frame, position, count int64) *exception
}

// within checks a position, which is counted from 0.
func (s *subscript) within(f frame, position, count int64) int64 {
	if uint64(position) >= uint64(count) {
		raiseSubscript(s.fail, f, position, count)
	}
	return position
}

func raiseSubscript(fail func(frame, int64, int64) *exception, f frame, position, count int64) {
	panic(fail(f, position, count))
}

// bounds are the first element and the first count of the array at a. They are
// read after the subscripts are evaluated, since that may resize the array.
func (n *element) bounds(a addr) (addr, int64) {
	if n.open {
		return memory.LoadAddr(a + descriptorData), memory.LoadWord(a + descriptorCounts)
	}
	return a, n.first.count
}

func (n *element) columns(a addr) int64 {
	if n.open {
		return memory.LoadWord(a + descriptorCounts + wordSize)
	}
	return n.second.count
}

//go:noinline
func (n *element) locate() addrFn {
	switch n.dimensions {
	case 1:
		return func(f frame) addr {
			a, i := n.array.get(f), n.first.get(f)-n.first.low
			data, count := n.bounds(a)
			return data + addr(n.first.within(f, i, count)*n.size)
		}
	case 2:
		return func(f frame) addr {
			a, i, j := n.array.get(f), n.first.get(f)-n.first.low, n.second.get(f)-n.second.low
			data, rows := n.bounds(a)
			columns := n.columns(a)
			return data + addr((n.first.within(f, i, rows)*columns+n.second.within(f, j, columns))*n.size)
		}
	}
	all := append([]subscript{n.first, n.second}, n.rest...)
	return func(f frame) addr {
		a, positions := n.array.get(f), n.scratch.at(f)
		for d := range all {
			memory.Store(positions+addr(d*wordSize), all[d].get(f)-all[d].low)
		}
		data, _ := n.bounds(a)
		position := int64(0)
		for d := range all {
			count := all[d].count
			if n.open {
				count = countOf(a, d)
			}
			position = position*count + all[d].within(f, memory.LoadWord(positions+addr(d*wordSize)), count)
		}
		return data + addr(position*n.size)
	}
}

func (b *builder) index(e *ir.Index) place {
	whole := b.place(e.Array)
	array, l := whole.layout.typ.(*types.Array), whole.layout.element
	if l.open {
		return b.openElement(e, whole)
	}
	if offset, ok := constantElement(array, e.Subscripts); ok && !b.plain {
		return whole.part(addr(types.Times(offset, l.size)), l)
	}
	effects := b.effects
	n := b.element(e, whole, l.size)
	if n.shaped = b.viewOf(whole); n.shaped != nil && !b.findPath(n, e.Subscripts, b.effects == effects) {
		n.shaped = nil
	}
	if nested := b.asMatrix(e, whole, n); nested != nil {
		n.shaped = nested
	}
	return place{layout: l, shared: whole.shared, inert: whole.inert, route: throughElement, element: n}
}

// asMatrix is the term for a (i) (j), which lies as a (i, j) would, or nil if it has none.
func (b *builder) asMatrix(e *ir.Index, row place, n *element) *term {
	_, isRow := e.Array.(*ir.Index)
	if !isRow || row.route != throughElement || row.element.open || n.dimensions != 1 ||
		row.element.shaped == nil || row.element.shaped.shape != elementPath {
		return nil
	}
	column, ok := b.axisOf(e.Subscripts[0], n.first.low)
	if !ok {
		return nil
	}
	t := *row.element.shaped
	t.shape, t.size, t.column = matrixPath, addr(n.size), column
	return &t
}

// viewOf begins a term for an element of an array, or is nil if shaped nodes cannot reach the array.
func (b *builder) viewOf(whole place) *term {
	t := &term{cell: whole.view, size: addr(whole.layout.element.size)}
	switch array := whole.layout.typ.(*types.Array); {
	case len(array.Dimensions) > 2 || b.plain || b.watches(whole) && array.Extent == types.Flexible:
		return nil
	case whole.route == inCell && whole.layout.open:
		t.cell = whole.cell
	case whole.route == inCell && whole.cell.mask == 0:
		t.cell = absolute(b.constants.Allocate(whole.layout.viewSize()))
		whole.layout.describeAt(t.cell.offset, whole.cell.offset)
	case t.cell == cell{}:
		return nil
	}
	return t
}

// findPath finishes an element's term, and reports whether its subscripts have a shape.
func (b *builder) findPath(n *element, subscripts []ir.Expr, pure bool) (ok bool) {
	t := n.shaped
	t.shape = elementPath
	t.row, ok = b.axisOf(subscripts[0], n.first.low)
	switch {
	case ok && len(subscripts) == 2:
		t.shape = matrixPath
		t.column, ok = b.axisOf(subscripts[1], n.second.low)
	case !ok && len(subscripts) == 1 && pure && b.watcher == nil:
		t.shape, t.index, t.row.low, ok = computedPath, n.first.eval, n.first.low, true
	}
	return ok
}

// viewSize is the size of a descriptor for a value that is not open. Only an array's has
// counts. That of an array of arrays also has the count of the inner ones; see asMatrix.
func (l *layout) viewSize() int64 {
	array, ok := l.typ.(*types.Array)
	switch {
	case !ok:
		return descriptorCounts
	case len(array.Dimensions) == 1 && is[*types.Array](array.Element):
		return descriptorCounts + 2*wordSize
	}
	return descriptorCounts + int64(len(array.Dimensions))*wordSize
}

// describeAt fills in such a descriptor, except for its capacity.
func (l *layout) describeAt(descriptor, data addr) {
	memory.Store(descriptor+descriptorData, data)
	for d := range int(l.viewSize()-descriptorCounts) / wordSize {
		setCount(descriptor, d, l.fixedCount(d))
	}
}

// openElement makes a descriptor for an element of an array of string (*) or char (*).
func (b *builder) openElement(e *ir.Index, whole place) place {
	l, result := whole.layout, b.temporary(e.Of, e.At)
	// Only a parameter has such a type, so locating it twice does no harm.
	array, asIfBytes := b.locator(whole), b.element(e, whole, 1).locate()
	result.shared = whole.shared
	return result.after(func(f frame) flow {
		a, descriptor := array.get(f), result.cell.at(f)
		data, capacity := memory.LoadAddr(a+descriptorData), countOf(a, l.counts()-1)
		memory.Store(descriptor+descriptorData, data+(asIfBytes(f)-data)*addr(l.element.textSize(capacity)))
		setCount(descriptor, 0, capacity)
		return flowNext
	})
}

func (b *builder) element(e *ir.Index, whole place, size int64) *element {
	array := whole.layout.typ.(*types.Array)
	n := &element{array: b.locator(whole), dimensions: len(e.Subscripts), size: size, open: whole.layout.open}
	if array.Extent == types.Flexible {
		n.array = b.locator(b.reading(whole)) // another process may change its bounds
	}
	if n.dimensions > 2 {
		n.scratch = b.reserve(int64(n.dimensions)*wordSize, wordSize)
	}
	for d, x := range e.Subscripts {
		switch s := b.subscript(x, array.Dimensions[d].Index, e.Array); d {
		case 0:
			n.first = s
		case 1:
			n.second = s
		default:
			n.rest = append(n.rest, s)
		}
	}
	return n
}

// constantElement is the position of an element whose subscripts are constant and in range.
func constantElement(array *types.Array, subscripts []ir.Expr) (position int64, ok bool) {
	for d, x := range subscripts {
		index := array.Dimensions[d].Index
		k, ok := x.(*ir.OrdinalConst)
		if !ok || array.Extent != types.Fixed || k.Value < index.Min || k.Value > index.Max {
			return 0, false
		}
		position = types.Times(position, index.Count()) + k.Value - index.Min
	}
	return position, true
}

func (b *builder) subscript(x ir.Expr, index *types.Ordinal, array ir.Expr) subscript {
	at := b.site(x.Span())
	return subscript{b.operand(x), index.Min, index.Count(), func(f frame, position, count int64) *exception {
		value, name := index.Format(index.Min+position), quote(array.Span())
		if count == 0 {
			return at.fail(f, excp.ArraySubscriptOutOfRange, "subscript %s is out of range: %s has no elements",
				value, name)
		}
		return at.fail(f, excp.ArraySubscriptOutOfRange, "subscript %s is out of range: %s has the bounds %s .. %s",
			value, name, index.Format(index.Min), index.Format(index.Min+count-1))
	}}
}

func (b *builder) upper(e *ir.Upper) intFn {
	p := b.place(e.X)
	low := int64(1)
	if array, ok := p.layout.typ.(*types.Array); ok {
		low = array.Dimensions[e.Dimension].Index.Min
	}
	if !p.layout.open {
		return b.fixed(low + p.layout.fixedCount(e.Dimension) - 1).eval
	}
	descriptor := b.locator(b.reading(p))
	return func(f frame) int64 { return low + countOf(descriptor.get(f), e.Dimension) - 1 }
}

// fixedCount is the extent of one dimension of an array or text that is not open.
func (l *layout) fixedCount(dimension int) int64 {
	switch t := l.typ.(type) {
	case *types.Array:
		if dimension == len(t.Dimensions) {
			return l.element.fixedCount(0)
		}
		return t.Dimensions[dimension].Index.Count()
	case *types.Text:
		return int64(t.Capacity)
	}
	return l.size
}
