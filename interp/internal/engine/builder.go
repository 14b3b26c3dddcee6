package engine

import (
	"math"

	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/source"
)

// builder turns the checked tree of one routine into executable nodes.
type builder struct {
	*machine
	routine *routine
	locals  map[*ir.Var]place
	top     int64 // the first byte of the frame that is not in use here
	live    *variable
	depth   int   // how many nodes' Go frames lie beneath the node being built
	effects int   // counts the calls built, of the library too
	current place // what ir.Current stands for
	holds   bool  // the block being built declares something that must be released

	changing   *ir.Cheat // the cheat that is being built as a target
	writeBacks []stmtFn  // to run after the statement or call being built; see target
}

// variable names a piece of storage, for reports and for comparing states.
// The variables in scope at a site are a list that runs outward.
type variable struct {
	name      string
	cell      cell
	layout    *layout
	reference bool // the cell holds the variable's address
	inert     bool
	outer     *variable
}

// site is a place in the program where something can fail, call or wait.
type site struct {
	span    source.Span
	routine *routine
	live    *variable
	number  int
	touches *layout // what a watched access here reads or writes
}

func (b *builder) site(span source.Span) *site {
	b.meter.Charge(span, siteBytes)
	s := &site{span: span, routine: b.routine, live: b.live}
	if b.watcher != nil {
		s.number, b.sites = len(b.sites), append(b.sites, s)
	}
	return s
}

// reserve takes room in the frame. It is given back by setting b.top. A call's
// frame begins at b.top, so room must be reserved before building any node that
// can run while it is in use.
func (b *builder) reserve(size, align int64) cell {
	offset := types.Align(b.top, align)
	b.top = min(offset+size, types.Huge)
	b.routine.frameSize = max(b.routine.frameSize, addr(b.top))
	return inFrame(addr(offset))
}

// temporary is a nameless variable that lasts until the end of the statement.
func (b *builder) temporary(t types.Type, span source.Span) place {
	l := b.layoutOf(t)
	return place{layout: l, span: span, cell: b.reserve(l.size, l.align)}
}

// bringIntoScope records a variable of the frame.
func (b *builder) bringIntoScope(name string, p place) {
	b.chargeBuild(variableBytes)
	b.live = p.named(name, b.live)
}

// named is the variable at p, in front of the outer ones.
func (p place) named(name string, outer *variable) *variable {
	return &variable{
		name: name, cell: p.cell, layout: p.layout, reference: p.route == throughCell, inert: p.inert, outer: outer,
	}
}

// nest counts the Go stack that the node being built will use; undo it with unnest.
func (b *builder) nest() *builder {
	b.chargeBuild(nodeBytes)
	b.depth++
	return b
}

func (b *builder) unnest() { b.depth-- }

// constant is a cell that always holds the given word.
func (m *machine) constant(word int64) cell {
	at, ok := m.words[word]
	if !ok {
		at = m.constants.Allocate(wordSize)
		memory.Store(at, word)
		m.words[word] = at
	}
	return absolute(at)
}

// computed makes an operand of a node.
func (m *machine) computed(eval intFn) operand {
	return operand{cell: m.constant(unsetInt), eval: eval}
}

// fixed is the operand for a constant, which all its uses share.
func (m *machine) fixed(v int64) operand {
	if known, ok := m.fixedOperands[v]; ok {
		return known
	}
	m.chargeBuild(2 * nodeBytes)
	o := m.computed(func(frame) int64 { return v })
	if v == int64(int32(v)) {
		o.cell = m.constant(v)
	}
	if !m.plain {
		o.shaped = &term{shape: constant, value: v, cell: o.cell}
	}
	m.fixedOperands[v] = o
	return o
}

func (m *machine) realConstant(v float64) cell { return m.constant(int64(math.Float64bits(v))) }

func typeOf(e ir.Expr) types.Type { return types.Underlying(e.Type()) }

// ordinalOf is the type of an expression that the checker has found to be ordinal.
func ordinalOf(e ir.Expr) *types.Ordinal { return typeOf(e).(*types.Ordinal) }

func is[T types.Type](t types.Type) bool {
	_, ok := types.Underlying(t).(T)
	return ok
}

func isText(t types.Type) bool { return is[*types.Text](t) || is[*types.Chars](t) }

// sequence joins statements into one. It is nil if there are none.
//
//go:noinline
func sequence(body ...stmtFn) stmtFn {
	switch len(body) {
	case 0:
		return nil
	case 1:
		return body[0]
	case 2, 3, 4, 5:
		n := new([5]stmtFn)
		copy(n[:], body)
		return func(f frame) flow {
			if how := n[0](f); how != flowNext {
				return how
			}
			if how := n[1](f); how != flowNext || n[2] == nil {
				return how
			}
			if how := n[2](f); how != flowNext || n[3] == nil {
				return how
			}
			if how := n[3](f); how != flowNext || n[4] == nil {
				return how
			}
			return n[4](f)
		}
	}
	return func(f frame) flow { return run(body, f) }
}

// single is sequence, but never nil.
func single(body ...stmtFn) stmtFn {
	if len(body) == 0 {
		return func(frame) flow { return flowNext }
	}
	return sequence(body...)
}

// split fills the slots of a node that calls a body's statements itself, to save
// calling a sequence. The first is never nil, and the last takes all that are left.
func split(slots, body []stmtFn) {
	last := len(slots) - 1
	slots[0] = single()
	if copy(slots, body) > last {
		slots[last] = sequence(body[last:]...)
	}
}
