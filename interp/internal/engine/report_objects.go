package engine

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/runtime"
)

// An object has no name of its own, so a report calls it by a variable that points to it: "turnstile",
// "forks (2)", "bank.vault". The variable is looked for when the name is wanted, which costs a run nothing.

// The bounds of the search for a variable.
const (
	mostPointersExamined = 4096
	deepestObject        = 3
)

// reached is a global, or an attribute of an object that the globals lead to.
type reached struct {
	variable
	at    addr
	owner *reachedObject // nil for a global
}

// reachedObject is an object, and the variable in which a pointer to it was found.
type reachedObject struct {
	pointer int64
	in      reached
	slot    addr // of the pointer, within that variable
}

func (v reached) fullName() string {
	if v.owner == nil {
		return v.name
	}
	return v.owner.name() + "." + v.name
}

func (o *reachedObject) header() addr { return cellOf(o.pointer) + cellHeader }

func (o *reachedObject) name() string {
	var name strings.Builder
	name.WriteString(o.in.fullName())
	o.in.layout.writePath(&name, o.in.at, o.slot, wordSize)
	return name.String()
}

// declaredGlobals lists the globals in the order of their declarations.
func (m *machine) declaredGlobals() []*ir.Var {
	if len(m.globalOrder) != len(m.globals) {
		m.globalOrder = slices.SortedFunc(maps.Keys(m.globals), func(a, b *ir.Var) int {
			return cmp.Or(
				cmp.Compare(slices.Index(m.sources, a.At.File), slices.Index(m.sources, b.At.File)),
				cmp.Compare(a.At.Start, b.At.Start))
		})
	}
	return m.globalOrder
}

// reachGlobal locates a global. Its address is 0 if it has no storage yet.
func (m *machine) reachGlobal(v *ir.Var) reached {
	p := m.globals[v]
	found := variable{name: v.Name, cell: p.cell, layout: p.layout, reference: p.route == throughCell}
	if v.Owner != nil {
		found.name = v.Owner.Name + "." + v.Name
	}
	return reached{variable: found, at: found.address(0)}
}

func (m *machine) attributesOf(o *reachedObject) (attributes []reached) {
	for _, v := range m.classAt(o.header()).attributes {
		attributes = append(attributes, reached{variable: v, at: v.address(o.header()), owner: o})
	}
	return attributes
}

// pointsToObjects reports whether a value of this layout is or contains a pointer to a class.
func (l *layout) pointsToObjects() bool {
	switch t := l.typ.(type) {
	case *types.Pointer:
		return is[*types.Class](t.Element())
	case *types.Array:
		return l.element.pointsToObjects()
	}
	return slices.ContainsFunc(l.fields, func(f fieldLayout) bool { return f.pointsToObjects() })
}

// eachObjectPointer visits the address of each pointer to a class in the variable at a, while visit returns true.
func (l *layout) eachObjectPointer(a addr, visit func(slot addr) bool) bool {
	if a == 0 || !l.pointsToObjects() {
		return true
	}
	switch l.typ.(type) {
	case *types.Pointer:
		return visit(a)
	case *types.Array:
		for offset := int64(0); offset < l.sizeOfData(a); offset += l.element.size {
			if !l.element.eachObjectPointer(l.dataOf(a)+addr(offset), visit) {
				return false
			}
		}
	}
	for _, field := range l.fields {
		if !field.eachObjectPointer(a+field.offset, visit) {
			return false
		}
	}
	return true
}

// sizeOfData is the size of the value whose variable is at a.
func (l *layout) sizeOfData(a addr) int64 {
	if l.open {
		return l.dataSize(a)
	}
	return l.size
}

// reachableObjects yields a path to each object that the globals lead to, best first. Short paths come before
// long ones, and arrays and records before plain pointers, which are more often temporaries.
func (m *machine) reachableObjects() iter.Seq[*reachedObject] {
	return func(yield func(*reachedObject) bool) {
		var pending, plain []reached
		for _, v := range m.declaredGlobals() {
			switch l := m.globals[v].layout; {
			case !l.pointsToObjects():
			case l.isScalar():
				plain = append(plain, m.reachGlobal(v))
			default:
				pending = append(pending, m.reachGlobal(v))
			}
		}
		pending = append(pending, plain...)
		var found []*reachedObject
		examined := 0
		for depth := 1; depth <= deepestObject; depth++ {
			for _, v := range pending {
				goOn := v.layout.eachObjectPointer(v.at, func(slot addr) bool {
					examined++
					if pointer := memory.LoadWord(slot); pointer != unsetPointer && isLive(pointer) {
						found = append(found, &reachedObject{pointer, v, slot})
						return yield(found[len(found)-1]) && examined < mostPointersExamined
					}
					return examined < mostPointersExamined
				})
				if !goOn {
					return
				}
			}
			pending = nil
			for _, o := range found {
				pending = append(pending, m.attributesOf(o)...)
			}
			found = nil
		}
	}
}

// objectName is the program's name for the object that a live pointer locates, or "" if it has none.
func (m *machine) objectName(pointer int64) string {
	if guard := m.monitorOfObject(cellOf(pointer) + cellHeader); guard != nil {
		return guard.Name()
	}
	for o := range m.reachableObjects() {
		if o.pointer == pointer {
			return o.name()
		}
	}
	return ""
}

func (m *machine) monitorOfObject(header addr) *runtime.Monitor {
	if module := m.classAt(header).module; module != nil && module.Monitor {
		if guard := m.monitors.at(header + objectHandle); guard != nil {
			return guard.Monitor
		}
	}
	return nil
}

// NameMonitor gives the kernel the program's name for an object of a monitor class, or "" if it has none.
func (p *process) NameMonitor(guard *runtime.Monitor) string {
	for o := range p.reachableObjects() {
		if p.monitorOfObject(o.header()) == guard {
			return o.name()
		}
	}
	return ""
}

// attributeName names some bytes of an object after the object, as in "turnstile.count". It is "" if they are in
// no object that has a name. Self is the object whose code is running, or 0.
func (m *machine) attributeName(self int64, b block) string {
	within := func(pointer int64) string {
		header := cellOf(pointer) + cellHeader
		return m.classAt(header).nameOf(header, b.at, b.size)
	}
	if isLive(self) && within(self) != "" {
		if object := m.objectName(self); object != "" {
			return object + "." + within(self)
		}
		return ""
	}
	for o := range m.reachableObjects() {
		if attribute := within(o.pointer); attribute != "" {
			return o.name() + "." + attribute
		}
	}
	return ""
}

// standbyName begins the name of a new object for when no global leads to it. That is the variable
// given to new, unless it is likely to be a helper's: a parameter, or a function's local.
func (b *builder) standbyName(target ir.Expr, c *class) string {
	use, isVariable := target.(*ir.Use)
	if !isVariable || use.Var.Storage == ir.Parameter || b.routine.Signature.Result != nil {
		return c.Name
	}
	return use.Var.Name
}
