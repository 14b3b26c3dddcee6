package engine

import (
	"fmt"
	"slices"

	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/source"
)

// An object begins with these; then come its attributes, its ancestors' first.
const (
	objectClass      = 0 // the number of its class, negated until it is initialised
	objectHandle     = 4 // of its monitor or activity
	objectAttributes = 8
)

// class is the layout and the methods that the objects of a class share.
type class struct {
	*types.Class
	module     *ir.Module // nil for anyclass
	number     int64      // from 1
	size       int64
	attributes []variable // each cell is an offset in the object
	methods    []*routine
	cells      cellPool
	created    int // how many objects it has had in this run
}

func (m *machine) classOf(id *types.Class) *class {
	if known := m.classFor[id]; known != nil {
		return known
	}
	c := &class{Class: id, module: m.classModules[id], size: objectAttributes}
	if id.Parent != nil {
		parent := m.classOf(id.Parent)
		c.size, c.attributes, c.methods = parent.size, slices.Clone(parent.attributes), slices.Clone(parent.methods)
	}
	m.classes, m.classFor[id] = append(m.classes, c), c
	c.number = int64(len(m.classes))
	if c.module == nil {
		return c
	}
	const inheritedBytes = 64 // for the copy of an attribute or a method
	m.meter.Charge(c.module.At, int64(len(c.attributes)+len(c.methods))*inheritedBytes)
	for _, v := range c.module.Attributes {
		l := m.layoutOf(v.Type)
		offset := types.Align(c.size, l.align)
		m.attributes[v], c.size = addr(offset), min(offset+l.size, types.Huge)
		c.attributes = append(c.attributes, variable{name: v.Name, cell: inFrame(addr(offset)), layout: l})
	}
	for _, r := range c.module.Routines {
		if r.Overrides == nil {
			m.methodSlots[r] = len(c.methods)
			c.methods = append(c.methods, nil)
		} else {
			m.methodSlots[r] = m.methodSlots[r.Overrides]
		}
		c.methods[m.methodSlots[r]] = m.routineOf(r)
	}
	return c
}

// classAt is the class of the object whose header is at a.
func (m *machine) classAt(a addr) *class {
	number := memory.LoadInt(a + objectClass)
	return m.classes[max(number, -number)-1]
}

// object finds the header of the object that a pointer locates.
func (b *builder) object(pointer ir.Expr) locator {
	return b.locator(b.followed(b.pointerOperand(pointer), pointer.Span()))
}

// dispatch checks the object of a call, and chooses the method.
func (b *builder) dispatch(e *ir.Call, object ir.Expr, way int) func(f, callee frame) *code {
	span := object.Span()
	if e.Object == nil {
		span = source.Span{}
	}
	n := &struct {
		follow
		machine   *machine
		slot, way int
	}{*b.followed(pointerOperand{}, span).follow, b.machine, b.methodSlots[e.Routine], way}
	n.at.span = object.Span()
	at, named := b.site(e.At), b.routineOf(e.Routine)
	if !e.Virtual {
		return func(f, callee frame) *code {
			n.target(f, memory.LoadWord(callee+frameSelf))
			return &named.code[way]
		}
	}
	return func(f, callee frame) *code {
		number := memory.LoadInt(n.target(f, memory.LoadWord(callee+frameSelf)) + cellHeader + objectClass)
		if number < 0 {
			panic(at.tooSoon(f, named))
		}
		return &n.machine.classes[number-1].methods[n.slot].code[n.way&1]
	}
}

func (s *site) tooSoon(f frame, method *routine) *exception {
	return s.fail(f, excp.UninitializedVariable,
		"%s is exported or deferred, so it cannot be called until its object is initialised", method.title())
}

func (b *builder) objectClass(e *ir.ObjectClass) intFn {
	m, object := b.machine, b.object(e.Pointer)
	return func(f frame) int64 { return m.classAt(object.get(f)).number }
}

// ancestry says whether each of two classes is an ancestor of the other.
func (b *builder) ancestry(e *ir.Binary) func(frame) (below, above bool) {
	m, x, y := b.machine, b.operand(e.X), b.operand(e.Y)
	return func(f frame) (below, above bool) {
		left, right := m.classes[x.get(f)-1].Class, m.classes[y.get(f)-1].Class
		return right.Descends(left), left.Descends(right)
	}
}

// narrow checks that a pointer is nil or locates an object of the wanted class.
func (b *builder) narrow(e *ir.Convert) intFn {
	n := b.followed(b.pointerOperand(e.X), e.X.Span()).follow
	wanted, isClass := typeOf(e).(*types.Pointer).Target.(*types.Class)
	if !isClass {
		return n.pointer.eval
	}
	m, at := b.machine, b.site(e.At)
	return func(f frame) int64 {
		pointer := n.pointer.get(f)
		if pointer == 0 {
			return 0
		}
		if actual := m.classAt(n.target(f, pointer) + cellHeader); !actual.Descends(wanted) {
			panic(at.fail(f, excp.AssignmentValueOutOfRange,
				"%s locates an object of class %s, which is not %s or a descendant of it",
				n.at.quote(), english.Code(actual.Name), english.Code(wanted.Name)))
		}
		return pointer
	}
}

func (b *builder) newStatement(s *ir.New) stmtFn {
	m, p, at := b.machine, b.target(s.Target), b.site(s.At)
	element := p.layout.typ.(*types.Pointer).Element()
	if is[*types.Class](element) {
		return b.newObject(s, p)
	}
	l, to, writing := b.layoutOf(element), b.locator(p), b.writing(p)
	return func(f frame) flow {
		a := to.get(f)
		writing.note(f, a)
		pointer := m.newValue(l)
		if pointer == 0 {
			panic(at.outOfMemory(f, "another "+english.Code(l.typ.String()), l.size))
		}
		m.renew(block{cellOf(pointer), cellHeader + l.size})
		memory.Store(a, pointer)
		return flowNext
	}
}

func (b *builder) newObject(s *ir.New, p place) stmtFn {
	m, at, c, to := b.machine, b.site(s.At), b.classOf(types.AnyClass), b.wordSink(p, b.fits(p, assigning, s.At))
	for module := s.Class; module != nil; module = module.Implementation {
		c = b.classOf(module.Class)
	}
	fresh := b.temporary(s.Target.Type(), s.At)
	b.bringIntoScope("", fresh)
	var initialisers []stmtFn
	for module := c.module; module != nil; module = module.Parent {
		if module.Initialiser != nil {
			initialisers = append(initialisers, b.initialiser(module, fresh.cell, s.At))
		}
	}
	slices.Reverse(initialisers)
	initialised := b.site(s.At)
	b.live = b.live.outer
	name := b.standbyName(s.Target, c)
	isMonitor, isActivity := c.module != nil && c.module.Monitor, c.Descends(types.Activity)
	b.routine.hasUnknownEffects = true
	b.facts.HasActivities = b.facts.HasActivities || isActivity
	return func(f frame) flow {
		target, pointer := to.get(f), m.newCell(&c.cells, c.size)
		if pointer == 0 {
			panic(at.outOfMemory(f, "another "+english.Code(c.Name), c.size))
		}
		object := cellOf(pointer) + cellHeader
		clear(memory.Bytes(object, c.size))
		memory.Store(object+objectClass, int32(-c.number))
		memory.Store(fresh.cell.at(f), pointer)
		c.created++
		m.renew(block{cellOf(pointer), cellHeader + c.size})
		var guard *monitor
		if isMonitor {
			guard = m.newMonitor(f, initialised, c.module, fmt.Sprintf("%s#%d", name, c.created), object+objectHandle)
			m.serveInterrupts(guard, c.methods, pointer)
		} else if isActivity {
			m.newActivity(f, initialised, c, pointer)
		}
		m.notePlacement(object, c.number<<32|memory.LoadInt(object+objectHandle))
		run(initialisers, f)
		if isLive(pointer) {
			memory.Store(object+objectClass, int32(c.number))
		}
		to.put(f, target, pointer) // only now, so that a failure leaves the variable as it was
		if guard != nil {
			m.reach(f, initialised)
			m.kernel.Initialised(guard.Monitor)
		}
		return flowNext
	}
}

// initialiser calls the statements of one class for the object whose pointer is in a cell.
func (b *builder) initialiser(module *ir.Module, object cell, span source.Span) stmtFn {
	c, top := b.newCall(b.site(span)), b.top
	c.target, c.prepared = &b.routineOf(module.Initialiser).code[fromInside], frameSelf+wordSize
	c.offset, b.top = b.reserve(c.prepared, wordSize).offset, top
	c.arguments = []stmtFn{func(f frame) flow {
		memory.Store(f+c.offset+frameSelf, memory.LoadWord(object.at(f)))
		return flowNext
	}}
	return invoking(c, shapedCall)
}

func (m *machine) newActivity(f frame, at *site, c *class, pointer int64) {
	p := m.newMethodProcess(c.methods[0], pointer) // Run is the one method of Activity
	if p.inUse == 0 {
		panic(at.outOfMemory(f, "another activity", 0))
	}
	p.name, p.object, p.madeAt = fmt.Sprintf("%s#%d", c.Name, c.created), pointer, at
	m.reach(f, at)
	memory.Store(cellOf(pointer)+cellHeader+objectHandle, m.activities.add(m.kernel.NewActivity(p)))
}

func (b *builder) free(s *ir.Free) stmtFn {
	m, p, at := b.machine, b.target(s.Target), b.site(s.Target.Span())
	variable, writing, noValue := b.locator(p), b.writing(p), b.noValue(p)
	var l *layout
	if element := p.layout.typ.(*types.Pointer).Element(); !is[*types.Class](element) {
		l = b.layoutOf(element)
	} else {
		b.facts.FreesObjects = true
	}
	b.facts.frees = true
	freeing := b.writing(place{layout: l, span: s.At, shared: true})
	return func(f frame) flow {
		a := variable.get(f)
		writing.note(f, a)
		pointer := memory.LoadWord(a)
		if pointer == unsetPointer {
			raise(noValue, f, int64(a))
		}
		if !isLive(pointer) {
			panic(at.cannotFree(f, pointer))
		}
		if l == nil {
			m.freeObject(f, at, pointer, freeing)
		} else {
			freeing.noteFree(f, pointer, l.size)
			l.cells.release(pointer)
		}
		memory.Store[int64](a, 0)
		return flowNext
	}
}

func (s *site) cannotFree(f frame, pointer int64) *exception {
	if pointer == 0 {
		return s.fail(f, excp.FreeOfNilPointer, "%s is nil, so there is nothing to free", s.quote())
	}
	return s.fail(f, excp.CollectionElementFreed, "what %s locates has already been freed", s.quote())
}

func (m *machine) freeObject(f frame, at *site, pointer int64, freeing *access) {
	object := cellOf(pointer) + cellHeader
	c := m.classAt(object)
	if c.module != nil && c.module.Monitor {
		m.retire(f, at, object+objectHandle)
	} else if activity := m.activities.at(object + objectHandle); activity != nil {
		m.reach(f, at)
		at.must(f, m.kernel.RetireActivity(activity))
		activity.Task().(*process).abandon()
		m.activities.remove(object + objectHandle)
	}
	freeing.noteFree(f, pointer, c.size)
	for _, v := range c.attributes {
		if v.layout.open {
			ownedArray{v.cell.at(object), v.layout.element}.release()
			clear(memory.Bytes(v.cell.at(object), v.layout.size))
		}
	}
	c.cells.release(pointer)
}
