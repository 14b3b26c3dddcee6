package engine

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/source"
)

// largestInline is the size of the largest variable kept in a frame or among the
// globals. A larger one is allocated when its declaration is reached, so that
// frames stay small and running out of memory has a place in the program.
const largestInline = 4 << 10

// allot finds storage for a variable, in cells that reserve provides.
func allot(l *layout, reserve func(size, align int64) cell) place {
	if l.size > largestInline && !l.open {
		descriptor := reserve(l.viewSize(), wordSize)
		return place{layout: l, route: throughCell, cell: descriptor, view: descriptor}
	}
	p := place{layout: l, cell: reserve(l.size, l.align)}
	if is[*types.Array](l.typ) && !l.open && p.cell.mask != 0 {
		p.view = reserve(l.viewSize(), wordSize)
	}
	return p
}

// global is the place of a Global, which is allotted when it is first mentioned.
func (m *machine) global(v *ir.Var) place {
	p, ok := m.globals[v]
	if !ok {
		p = allot(m.layoutOf(v.Type), func(size, _ int64) cell {
			m.meter.Charge(v.At, variableBytes+size)
			return absolute(m.statics.Allocate(size))
		})
		// A constant never changes, and nothing outside a monitor can reach its own scalars.
		guarded := v.Owner != nil && v.Owner.Monitor && !v.Exported && p.layout.isScalar()
		p.shared = m.exploring() || !v.ReadOnly && !guarded
		m.globals[v] = p
		name := v.Name
		if v.Owner != nil {
			name = v.Owner.Name + "." + name
		}
		m.globalScope = p.named(name, m.globalScope)
	}
	return p
}

func (b *builder) declare(s *ir.Declare) stmtFn {
	places := make([]place, len(s.Vars))
	for i, v := range s.Vars {
		if v.Storage == ir.Local {
			b.locals[v] = allot(b.layoutOf(v.Type), b.reserve)
		}
		places[i] = b.variable(v, v.At)
	}
	top := b.top
	var steps []stmtFn
	var extent *bounds
	if places[0].layout.open {
		extent = b.bounds(places[0], s.Uppers)
		steps = append(steps, extent.evaluate)
	}
	for i, p := range places {
		v := s.Vars[i]
		if p.layout.open || p.route == throughCell {
			steps = append(steps, b.allocate(v, p, extent))
		} else if p.view != (cell{}) {
			steps = append(steps, func(f frame) flow {
				p.layout.describeAt(p.view.at(f), p.cell.at(f))
				return flowNext
			})
		}
		switch {
		case conditionIn(p.layout) != nil:
			steps = append(steps, b.createConditions(v, p))
		case s.Value == nil && !p.layout.open:
			steps = append(steps, b.blanking(p))
		case s.Value == nil:
		case i == 0:
			steps = append(steps, b.assign(p, s.Value, assigning, flowNext))
		case p.layout.open:
			steps = append(steps, b.copyOpenArray(p, places[0], flowNext))
		default:
			steps = append(steps, b.copyValue(p, b.locator(places[0]), flowNext))
		}
	}
	b.top = top
	for i, v := range s.Vars {
		if v.Storage == ir.Local {
			b.bringIntoScope(v.Name, places[i])
		}
	}
	return single(steps...)
}

func (b *builder) blanking(p place) stmtFn {
	to, l := b.locator(p), p.layout
	if !l.isScalar() || is[*types.Float](l.typ) {
		return func(f frame) flow {
			l.blank(to.get(f))
			return flowNext
		}
	}
	unset := l.unsetWord()
	if t, ok := l.typ.(*types.Ordinal); ok && !t.Checked {
		unset = 0
	}
	return b.storeWord(p, b.fixed(unset), guard{interval: between(unset, unset)}, flowNext)
}

// allocate gives storage to an open or large variable. A local's is released at
// the end of its block, and an attribute's when its object is freed.
func (b *builder) allocate(v *ir.Var, p place, extent *bounds) stmtFn {
	m, l, at, local := b.machine, p.layout, b.site(v.At), v.Storage == ir.Local
	b.holds = b.holds || local
	element, descriptor := l.element, b.locator(p)
	if !l.open {
		element, descriptor = l, b.locator(place{cell: p.cell})
	}
	return func(f frame) flow {
		h := ownedArray{descriptor.get(f), element}
		if local {
			clear(memory.Bytes(h.descriptor, descriptorCounts))
			process := m.running()
			process.ownedArrays = append(process.ownedArrays, h)
		}
		switch {
		case l.open:
			extent.apply(f, h, 0)
		case h.grow(m, 0, l.size):
			l.describeAt(h.descriptor, memory.LoadAddr(h.descriptor+descriptorData))
			m.renew(block{memory.LoadAddr(h.descriptor + descriptorData), l.size})
		default:
			panic(at.outOfMemory(f, at.quote(), l.size))
		}
		if m.searcher != nil && !local {
			m.noteArrayPlacement(h.descriptor)
		}
		return flowNext
	}
}

// bounds evaluates the upper bounds of an open array, and gives them to it.
type bounds struct {
	*machine
	layout   *layout
	at       *site
	counts   []intFn
	scratch  cell // a descriptor that holds the new counts
	flexible bool
}

// bounds takes an expression for each open dimension or, to resize an array, for every one.
func (b *builder) bounds(p place, uppers []ir.Expr) *bounds {
	n := &bounds{machine: b.machine, layout: p.layout, at: b.site(p.span), scratch: b.reserve(p.layout.size, wordSize)}
	dimensions := []types.Dimension{{Index: types.NewSubrange(types.Int, 1, types.MaxInt), Open: true}}
	if array, ok := p.layout.typ.(*types.Array); ok {
		dimensions, n.flexible = array.Dimensions, array.Extent == types.Flexible
	}
	all := len(uppers) == len(dimensions)
	for _, d := range dimensions {
		switch {
		case len(uppers) == 0 && n.flexible:
			n.counts = append(n.counts, b.fixed(0).eval)
		case d.Open || all:
			n.counts = append(n.counts, b.count(d.Index, uppers[0], n.flexible))
			uppers = uppers[1:]
		default:
			n.counts = append(n.counts, b.fixed(d.Index.Count()).eval)
		}
	}
	return n
}

// count is the number of elements from index's lower bound to upper.
func (b *builder) count(index *types.Ordinal, upper ir.Expr, mayBeEmpty bool) intFn {
	high, at, least := b.operand(upper), b.site(upper.Span()), 1-boolToInt(mayBeEmpty)
	return func(f frame) int64 {
		v := high.get(f)
		if v-index.Min+1 < least {
			panic(at.fail(f, excp.DynamicArrayUpperBoundLessThanLower, "the upper bound %s is below the lower bound %s",
				index.Format(v), index.Format(index.Min)))
		}
		return v - index.Min + 1
	}
}

func (n *bounds) evaluate(f frame) flow {
	for d, count := range n.counts {
		setCount(n.scratch.at(f), d, count(f))
	}
	return flowNext
}

// apply gives the evaluated bounds to an array, whose first kept bytes keep their values.
func (n *bounds) apply(f frame, h ownedArray, kept int64) {
	fresh := n.scratch.at(f)
	size := n.layout.dataSize(fresh)
	if !h.grow(n.machine, kept, size) {
		panic(n.at.outOfMemory(f, n.at.quote(), size))
	}
	memory.Copy(h.descriptor+descriptorCounts, fresh+descriptorCounts, n.layout.size-descriptorCounts)
	if size > kept {
		added := block{memory.LoadAddr(h.descriptor+descriptorData) + addr(kept), size - kept}
		h.element.blankMany(added.at, added.size)
		n.renew(added)
	}
}

func (b *builder) resize(s *ir.Resize) stmtFn {
	p := b.place(s.Array)
	descriptor, n, writing := b.locator(p), b.bounds(p, s.Uppers), b.writing(p)
	return func(f frame) flow {
		h := ownedArray{descriptor.get(f), n.layout.element}
		n.evaluate(f)
		writing.note(f, h.descriptor)
		fresh := n.scratch.at(f)
		kept := min(n.layout.dataSize(h.descriptor), n.layout.dataSize(fresh))
		for d := 1; d < len(n.counts) && kept > 0; d++ {
			if countOf(fresh, d) != countOf(h.descriptor, d) {
				panic(n.at.fail(f, excp.UnimplementedFeature,
					"only the first dimension of %s can change while it has elements; free it first", n.at.quote()))
			}
		}
		n.apply(f, h, kept)
		return flowNext
	}
}

// fill stores the items of an init.
func (b *builder) fill(p place, e *ir.Aggregate) stmtFn {
	var steps []stmtFn
	add := func(offset addr, l *layout, item ir.Expr) {
		top, part := b.top, p.part(offset, l)
		part.shared = false // nothing else can name a variable before its declaration ends
		steps = append(steps, b.assign(part, item, assigning, flowNext))
		b.top = top
	}
	record, ok := p.layout.typ.(*types.Record)
	if !ok {
		for i, item := range e.Items {
			add(addr(int64(i)*p.layout.element.size), p.layout.element, item)
		}
		return single(steps...)
	}
	fields := record.Fields
	if record.Tag != nil {
		tag := e.Items[0].(*ir.OrdinalConst).Value
		steps, fields = append(steps, b.blanking(p)), []*types.Field{record.Tag}
		add(0, b.layoutOf(types.Int4), ordinalConst(int64(alternative(record, tag)), e.At))
		if variant := record.Select(tag); variant != nil {
			fields = append(fields, variant.Fields...)
		}
	}
	for i, field := range fields {
		add(p.layout.offsets[field], b.layoutOf(field.Type), e.Items[i])
	}
	return single(steps...)
}

func ordinalConst(value int64, span source.Span) ir.Expr {
	return &ir.OrdinalConst{Typed: ir.Typed{At: span, Of: types.Int}, Value: value}
}

// bind keeps its target's temporaries, since the alias may name a part of one.
func (b *builder) bind(s *ir.Bind) stmtFn {
	alias, locate := b.pin(b.place(s.Target))
	b.locals[s.Var] = alias
	b.bringIntoScope(s.Var.Name, alias)
	return locate
}
