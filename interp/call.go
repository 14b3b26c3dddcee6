package interp

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
)

// call is a call of a subprogram.
type call struct {
	arguments []stmtFn // each stores one in the callee's frame
	offset    addr     // of the callee's frame from the caller's
	cost      addr
	number    int64
	target    *code                       // nil if choose must be asked
	choose    func(f, callee frame) *code // for a virtual call or a subprogram variable
	fuel      *int64
	after     []stmtFn

	at       *site
	cache    contextCache
	prepared int64 // the bytes of the callee's frame that the caller fills
}

// invoke makes the call, and returns the frame whose frameResult is set.
func (c *call) invoke(f frame) frame {
	for _, argument := range c.arguments {
		argument(f)
	}
	callee, target := f+c.offset, c.target
	if target == nil {
		target = c.choose(f, callee)
	}
	limit := loadAddr(f+frameLimit) - c.cost
	store(callee+frameLimit, limit)
	store(callee+frameCall, c.number)
	if *c.fuel--; *c.fuel < 0 || callee+target.frameSize > limit || c.after != nil {
		c.invokeSlowly(target, f, callee)
		return callee
	}
	for _, statement := range target.body {
		if statement(callee) != onward {
			break
		}
	}
	return callee
}

func (c *call) invokeSlowly(target *code, f, callee frame) {
	m := c.at.routine.machine
	if *c.fuel < 0 {
		m.tick(f, c.at)
	}
	if callee+target.frameSize > loadAddr(callee+frameLimit) {
		m.running().callInNewChunk(c, target, f, callee)
	} else {
		run(target.body, callee)
	}
	run(c.after, f)
}

func (storedAs[T]) result(c *call) intFn {
	return func(f frame) int64 { return int64(load[T](c.invoke(f) + frameResult)) }
}

func (b *builder) do(e ir.Expr) stmtFn {
	if library, ok := e.(*ir.CallLibrary); ok {
		return b.libraryStatement(library)
	}
	c := b.call(e)
	return func(f frame) flow {
		c.invoke(f)
		return onward
	}
}

// callForPlace builds a call whose result is left in a temporary.
func (b *builder) callForPlace(e ir.Expr) place {
	result := b.temporary(e.Type(), e.Span())
	c, to, size := b.call(e), result.cell, result.layout.size
	if result.layout.isScalar() {
		return result.rerouted(func(f frame) addr {
			copyBytes(to.at(f), c.invoke(f)+frameResult, size)
			return to.at(f)
		})
	}
	c.arguments = append(c.arguments, func(f frame) flow {
		store(f+c.offset+frameResult, to.at(f))
		return onward
	})
	return b.reading(result.rerouted(func(f frame) addr {
		c.invoke(f)
		return to.at(f)
	}))
}

func (b *builder) newCall(at *site) *call {
	c := &call{at: at, cost: costOfNesting(b.depth), number: int64(len(b.calls)), fuel: &b.fuel}
	b.calls = append(b.calls, c)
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
	if declared, ok := e.(*ir.Call); ok && c.target != nil && (declared.Inside || declared.Routine.Owner == nil || !declared.Routine.Owner.Monitor) {
		b.routine.callees = append(b.routine.callees, b.routineOf(declared.Routine))
	} else {
		b.routine.meddles = true
	}
	c.after, b.top = b.takeWriteBacks(pending), top
	return c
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
	c.arguments = []stmtFn{b.assign(callee, e.Callee, assigning, onward)}
	b.prepare(c, typeOf(e.Callee).(*types.Signature), nil, e.Args)
	c.choose = func(f, _ frame) *code {
		number := loadInt(callee.cell.at(f))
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
	size = frameSelf + wordSize*truth(hasSelf)
	for _, param := range signature.Params {
		l := m.layoutOf(param.Type)
		slot := parameter{l, addr(size), l.open || l.isScalar() && !param.Var}
		slots = append(slots, slot)
		if size += wordSize; l.open {
			size += l.size - wordSize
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
		c.arguments, b.top = append(c.arguments, b.assign(self, object, assigning, onward)), end
	}
	for i, arg := range args {
		top, param := b.top, signature.Params[i]
		to := place{layout: slots[i].layout, span: arg.Span(), cell: inFrame(area.offset + slots[i].offset)}
		if slots[i].direct && !to.layout.open {
			c.arguments, b.top = append(c.arguments, b.assign(to, arg, passing(param.Name), onward)), top
			continue
		}
		c.arguments = append(c.arguments, b.passReference(to, arg, param))
		if isPlace(arg) {
			b.top = top
		}
	}
	c.offset, c.prepared = area.offset, size
	if b.top > end {
		// Some arguments live in temporaries, so the callee's frame must begin beyond them.
		moved := b.reserve(size, wordSize)
		c.offset = moved.offset
		c.arguments = append(c.arguments, func(f frame) flow {
			copyBytes(moved.at(f), area.at(f), size)
			return onward
		})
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
		from = to.rerouted(b.set(arg))
	case is[*types.Text](param.Type):
		from = b.stringArgument(to, arg, passing(param.Name))
	case is[*types.Chars](param.Type) && to.layout.open && !isPlace(arg):
		return b.passOpenChars(to, arg)
	default:
		from = b.place(arg)
	}
	slot, l, source := to.cell, to.layout, b.locator(from)
	switch {
	case !l.open && from.layout.open:
		return storeAddress(slot, b.locator(b.contents(from)))
	case !l.open:
		return storeAddress(slot, source)
	}
	// The argument's descriptor, if it has one, gives the first counts, and its type the rest.
	described, counts := 0, make([]int64, l.counts())
	if from.layout.open {
		described, source = min(from.layout.counts(), len(counts)), b.locator(b.reading(from))
	}
	for d := described; d < len(counts); d++ {
		counts[d] = from.layout.fixedCount(d)
	}
	return func(f frame) flow {
		a, descriptor := source.get(f), slot.at(f)
		store(descriptor+descriptorData, from.layout.dataOf(a))
		store[int64](descriptor+descriptorCapacity, 0)
		for d, count := range counts {
			if d < described {
				count = countOf(a, d)
			}
			setCount(descriptor, d, count)
		}
		return onward
	}
}

// stringArgument is the place of a string that is checked against the parameter to as it is located.
func (b *builder) stringArgument(to place, arg ir.Expr, why purpose) place {
	var from place
	if k, ok := arg.(*ir.TextConst); ok && is[*types.Text](k.Of) {
		from = place{layout: b.layoutOf(types.String), span: k.At, cell: absolute(b.constants.allocate(int64(len(k.Value)) + 2))}
		setString(from.cell.offset, []byte(k.Value))
	} else {
		from = b.place(arg)
	}
	if !is[*types.Text](from.layout.typ) {
		temporary := b.temporary(types.String, arg.Span())
		from = temporary.after(b.assign(temporary, arg, why, onward))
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
			text = loadAddr(a + descriptorData)
		}
		reading.noteString(f, text)
		if int64(load[uint8](n.checkedString(f, text))) > capacity {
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
		store(descriptor+descriptorData, buffer.at(f))
		setCount(descriptor, 0, int64(copy(bytesAt(buffer.at(f), room), chars)))
		return onward
	}
}
