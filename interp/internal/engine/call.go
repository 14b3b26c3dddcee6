package engine

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// call is a call of a subprogram.
type call struct {
	intMoves  [2]move // the leading arguments, while they are only copied
	wordMoves [1]move
	others    stmtFn // stores the rest in the callee's frame; nil if there are none
	offset    addr   // of the callee's frame from the caller's
	cost      addr
	number    int64
	target    *code                       // nil if choose must be asked
	choose    func(f, callee frame) *code // for a virtual call or a subprogram variable
	fuel      *int64

	moves     moveCounts
	moved     []stmtFn  // the general nodes for the moves
	arguments []stmtFn  // the parts of others
	lateMoves *moveList // the last of arguments, if that is one
	after     []stmtFn
	at        *site
	prepared  int64 // the bytes of the callee's frame that the caller fills
}

// move passes an int variable plus a constant, or a pointer or address as it is.
type move struct {
	from     cell
	to       addr
	add      int64
	interval // of the ints for which the sum is an int
}

// moveCounts is how many moves of each width a call has.
type moveCounts struct{ ints, words int }

// The shapes of a call: movesIW has I moves of ints and W of words.
const (
	moves00 shape = iota
	moves01
	moves10
	moves11
	moves20
	moves21
)

func (m moveCounts) among(...shape) shape { return shape(2*m.ints + m.words) }

func (c *call) explain(f frame) *exception {
	run(c.moved, f)
	panic("interp: a move failed where the general node does not")
}

// invokeSlowly finishes a call that has used up the time slice, or does not fit in the stack's chunk.
func (c *call) invokeSlowly(target *code, f, callee frame) {
	m := c.at.routine.machine
	if *c.fuel < 0 {
		m.tick(f, c.at)
	}
	if callee+target.frameSize > memory.LoadAddr(callee+frameLimit) {
		m.running().callInNewChunk(c, target, f, callee)
	} else {
		run(target.body, callee)
	}
}

// invoking is the node that makes a call, and then any write-backs.
func invoking[V flow | int64 | float64 | addr](c *call, family func(*call) func(frame) V) func(frame) V {
	c.others = sequence(c.arguments...)
	invoke := family(c)
	if c.after == nil {
		return invoke
	}
	return func(f frame) V {
		result := invoke(f)
		run(c.after, f)
		return result
	}
}

func (b *builder) do(e ir.Expr) stmtFn {
	if library, ok := e.(*ir.CallLibrary); ok {
		return b.libraryStatement(library)
	}
	return invoking(b.call(e), shapedCall)
}

func (b *builder) callForWord(e ir.Expr) intFn {
	c, storage := b.call(e), b.layoutOf(e.Type()).storage()
	switch storage {
	case storedAs[int32]{}:
		return invoking(c, shapedIntCall)
	case storedAs[int64]{}:
		return invoking(c, shapedWordCall)
	case storedAs[uint8]{}:
		return invoking(c, shapedByteCall)
	}
	result := invoking(c, shapedFrameCall)
	return func(f frame) int64 { return storage.get(result(f)) }
}

// callForPlace builds a call whose result is left in a temporary.
func (b *builder) callForPlace(e ir.Expr) place {
	result := b.temporary(e.Type(), e.Span())
	if declared, ok := e.(*ir.Call); ok {
		result.inert = b.inert.ResultOf(declared.Routine)
	}
	c, to, l := b.call(e), result.cell, result.layout
	scalar := l.isScalar()
	if !scalar {
		c.arguments = append(c.arguments, func(f frame) flow {
			memory.Store(f+c.offset+frameResult, to.at(f))
			return flowNext
		})
	}
	invoke := invoking(c, shapedFrameCall)
	return b.reading(result.rerouted(func(f frame) addr {
		if value := invoke(f); scalar {
			memory.Copy(to.at(f), value, l.size)
		}
		return to.at(f)
	}))
}

func (b *builder) newCall(at *site) *call {
	c := &call{at: at, cost: costOfNesting(b.depth), number: int64(len(b.calls)), fuel: &b.fuel}
	b.calls, b.effects = append(b.calls, c), b.effects+1
	return c
}

// call builds an *ir.Call or *ir.CallValue.
func (b *builder) call(e ir.Expr) *call {
	defer b.nest().unnest()
	c, top, pending := b.newCall(b.site(e.Span())), b.top, len(b.writeBacks)
	switch e := e.(type) {
	case *ir.Call:
		b.callDeclared(c, e)
	case *ir.CallValue:
		b.callValue(c, e)
	}
	if declared, ok := e.(*ir.Call); ok && c.target != nil && !entersMonitor(declared) {
		b.routine.callees = append(b.routine.callees, b.routineOf(declared.Routine))
	} else {
		b.routine.hasUnknownEffects = true
	}
	c.after, b.top = b.takeWriteBacks(pending), top
	return c
}

func entersMonitor(e *ir.Call) bool {
	return !e.Inside && e.Routine.Owner != nil && e.Routine.Owner.Monitor
}

func (b *builder) callDeclared(c *call, e *ir.Call) {
	r := b.routineOf(e.Routine)
	way := fromOutside
	if e.Inside {
		way = fromInside
	}
	if !r.hasSelf() {
		b.prepare(c, e.Routine.Signature, nil, e.Args)
		c.target = &r.code[way]
		return
	}
	object := e.Object
	if object == nil {
		object = &ir.Self{Typed: ir.Typed{At: e.At, Of: &types.Pointer{Target: e.Routine.Owner.Class}}}
	}
	b.prepare(c, e.Routine.Signature, object, e.Args)
	if e.Virtual || e.Object != nil {
		c.choose = b.dispatch(e, object, way)
	} else {
		c.target = &r.code[way]
	}
}

func (b *builder) callValue(c *call, e *ir.CallValue) {
	m, callee := b.machine, b.temporary(e.Callee.Type(), e.Callee.Span())
	c.arguments = []stmtFn{b.assign(callee, e.Callee, assigning, flowNext)}
	b.prepare(c, typeOf(e.Callee).(*types.Signature), nil, e.Args)
	c.choose = func(f, _ frame) *code {
		number := memory.LoadInt(callee.cell.at(f))
		if number == 0 {
			panic(c.at.fail(f, excp.UninitializedVariable, "%s has no value", quote(e.Callee.Span())))
		}
		return &m.routines[number-1].code[fromOutside]
	}
}

// parameter is where an argument goes in the callee's frame.
type parameter struct {
	layout *layout
	offset addr
	direct bool // it holds a scalar or a descriptor, not an address
}

// parameters lays out the part of a frame that the caller fills. Equivalent signatures get the same layout.
func (m *machine) parameters(signature *types.Signature, hasSelf bool) (slots []parameter, size int64) {
	size = frameSelf + wordSize*boolToInt(hasSelf)
	for _, param := range signature.Params {
		l := m.layoutOf(param.Type)
		slot := parameter{l, addr(size), l.open || l.isScalar() && !param.Var}
		slots = append(slots, slot)
		switch {
		case l.open:
			size += l.size
		case is[*types.Array](l.typ):
			size += l.viewSize()
		default:
			size += wordSize
		}
	}
	return slots, size
}

// prepare builds the nodes that evaluate the arguments of c, in order.
func (b *builder) prepare(c *call, signature *types.Signature, object ir.Expr, args []ir.Expr) {
	slots, size := b.parameters(signature, object != nil)
	area := b.reserve(size, wordSize)
	end := b.top
	if object != nil {
		self := place{layout: b.layoutOf(object.Type()), cell: inFrame(area.offset + frameSelf)}
		b.pass(c, self, object, b.assign(self, object, assigning, flowNext), false)
		b.top = end
	}
	for i, arg := range args {
		top, param := b.top, signature.Params[i]
		to := place{layout: slots[i].layout, span: arg.Span(), cell: inFrame(area.offset + slots[i].offset)}
		if slots[i].direct && !to.layout.open {
			b.pass(c, to, arg, b.assign(to, arg, passing(param.Name), flowNext), false)
			b.top = top
			continue
		}
		if b.pass(c, to, arg, b.passReference(to, arg, param), true); isPlace(arg) {
			b.top = top
		}
	}
	c.offset, c.prepared = area.offset, size
	if b.top > end {
		// Some arguments live in temporaries, so the callee's frame must begin beyond them.
		moved := b.reserve(size, wordSize)
		c.offset = moved.offset
		c.arguments = append(c.arguments, func(f frame) flow {
			memory.Copy(moved.at(f), area.at(f), size)
			return flowNext
		})
	}
}

// pass adds the general node for an argument to a call, or a move in its stead.
func (b *builder) pass(c *call, to place, arg ir.Expr, general stmtFn, byReference bool) {
	m, moves, count, ok := move{to: to.cell.offset}, c.wordMoves[:], &c.moves.words, false
	switch use, isVariable := arg.(*ir.Use); {
	case b.plain || b.exploring():
	case byReference:
		if isVariable && (to.layout.isScalar() || is[*types.Record](to.layout.typ)) {
			p := b.place(use)
			m.from, ok = p.cell, p.route == throughCell && use.Var.Storage != ir.Global
		}
	case to.layout.typ == types.Int:
		var a axis
		a, ok = b.axisOf(arg, 0)
		m.from, m.add, moves, count = a.cell, -a.low, c.intMoves[:], &c.moves.ints
		m.interval = between(types.MinInt+max(a.low, 0), types.MaxInt+min(a.low, 0))
	case is[*types.Pointer](to.layout.typ):
		if _, isSelf := arg.(*ir.Self); isSelf || isVariable {
			t := b.operand(arg).term()
			m.from, ok = t.cell, t.shape == pointerCell
		}
	}
	switch {
	case ok && *count < len(moves) && len(c.arguments) == 0:
		moves[*count], c.moved = m, append(c.moved, general)
		*count++
	case ok && count == &c.moves.ints:
		if c.lateMoves == nil {
			c.lateMoves = &moveList{}
			c.arguments = append(c.arguments, c.lateMoves.node())
		}
		c.lateMoves.moves, c.lateMoves.general = append(c.lateMoves.moves, m), append(c.lateMoves.general, general)
	default:
		c.arguments, c.lateMoves = append(c.arguments, general), nil
	}
}

// moveList is some moves of ints in a row, for which a call has no room of its own.
type moveList struct {
	moves   []move
	general []stmtFn
}

//go:noinline
func (l *moveList) node() stmtFn {
	return func(f frame) flow {
		for i := range l.moves {
			m := &l.moves[i]
			v := memory.LoadInt(m.from.at(f))
			if !m.has(v) {
				return run(l.general, f) // which fails
			}
			memory.Store(f+m.to, int32(v+m.add))
		}
		return flowNext
	}
}

// passReference stores the address or descriptor of arg in the cell of to.
func (b *builder) passReference(to place, arg ir.Expr, param types.Param) stmtFn {
	defer b.nest().unnest()
	var from place
	switch {
	case param.Var:
		from = b.target(arg)
	case is[*types.Set](param.Type):
		from = to.rerouted(b.setArgument(arg))
	case is[*types.Text](param.Type):
		from = b.stringArgument(to, arg, passing(param.Name))
	case is[*types.Chars](param.Type) && to.layout.open && !isPlace(arg):
		return b.passOpenChars(to, arg)
	default:
		from = b.place(arg)
	}
	slot, l, source := to.cell, to.layout, b.locator(from)
	size := l.size
	if !l.open {
		if size = l.viewSize(); from.layout.open {
			return b.storeAddress(slot, b.contents(from))
		}
		if !is[*types.Array](l.typ) {
			return b.storeAddress(slot, from)
		}
	}
	// The argument's descriptor, if it has one, gives the first counts, and its type the rest.
	described, counts := 0, make([]int64, (size-descriptorCounts)/wordSize)
	b.chargeBuild(size)
	if from.layout.open {
		described, source = min(from.layout.counts(), len(counts)), b.locator(b.reading(from))
	}
	for d := described; d < len(counts); d++ {
		counts[d] = from.layout.fixedCount(d)
	}
	return func(f frame) flow {
		a, descriptor := source.get(f), slot.at(f)
		memory.Store(descriptor+descriptorData, from.layout.dataOf(a))
		memory.Store[int64](descriptor+descriptorCapacity, 0)
		for d, count := range counts {
			if d < described {
				count = countOf(a, d)
			}
			setCount(descriptor, d, count)
		}
		return flowNext
	}
}

// stringArgument is the place of a string that is checked against the parameter to as it is located.
func (b *builder) stringArgument(to place, arg ir.Expr, why storeReason) place {
	var from place
	if k, ok := arg.(*ir.TextConst); ok && is[*types.Text](k.Of) {
		storage := b.constants.Allocate(int64(len(k.Value)) + 2)
		from = place{layout: b.layoutOf(k.Of), span: k.At, cell: absolute(storage)}
		setString(from.cell.offset, []byte(k.Value))
	} else {
		from = b.place(arg)
	}
	if !is[*types.Text](from.layout.typ) {
		temporary := b.temporary(types.String, arg.Span())
		from = temporary.after(b.assign(temporary, arg, why, flowNext))
	}
	capacity := int64(types.MaxString)
	if !to.layout.open {
		capacity = to.layout.fixedCount(0)
	}
	n, at, open, reading := b.stringReader(from), b.site(arg.Span()), from.layout.open, b.watchedRead(from)
	return from.rerouted(func(f frame) addr {
		a := n.from.get(f)
		text := a
		if open {
			text = memory.LoadAddr(a + descriptorData)
		}
		reading.noteString(f, text)
		if int64(memory.Load[uint8](n.checkedString(f, text))) > capacity {
			panic(at.doesNotFit(f, stringAt(text), why, to, capacity))
		}
		return a
	})
}

// passOpenChars passes a computed text for a char (*).
func (b *builder) passOpenChars(to place, arg ir.Expr) stmtFn {
	room, value := int64(types.MaxString), arg
	if conversion, ok := arg.(*ir.Convert); ok {
		value = conversion.X
	}
	if t, ok := typeOf(value).(*types.Chars); ok {
		room = max(room, int64(t.Length))
	}
	buffer, text, at := b.reserve(room, 1), b.text(arg), b.site(arg.Span())
	return func(f frame) flow {
		chars, descriptor := text(f), to.cell.at(f)
		if int64(len(chars)) > room {
			panic(at.tooLong(f, len(chars)))
		}
		memory.Store(descriptor+descriptorData, buffer.at(f))
		setCount(descriptor, 0, int64(copy(memory.Bytes(buffer.at(f), room), chars)))
		return flowNext
	}
}
