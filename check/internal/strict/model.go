package strict

import (
	"turing/internal/ir"
	"turing/source"
)

// set keeps its items in order of arrival, so that the analysis is repeatable.
type set[T comparable] struct {
	items []T
	has   map[T]bool
}

func (s *set[T]) add(items ...T) (grew bool) {
	for _, item := range items {
		if !s.has[item] {
			if s.has == nil {
				s.has = map[T]bool{}
			}
			s.has[item], s.items, grew = true, append(s.items, item), true
		}
	}
	return grew
}

// value is what a pointer or subprogram variable can hold: one of the two.
type value struct {
	object  *object
	routine *ir.Routine
}

// cell is a variable, a heap value or a function's result, with all its parts.
type cell struct {
	variable *ir.Var
	object   *object // that it is part of
	values   set[value]
	aliases  set[reference] // of a bind or a parameter: the places that it can stand for
	readers  set[*context]  // to be analysed again when either set grows
	accesses []*access      // gathered once the sets are complete
}

func (c *cell) isGlobal() bool { return c.variable != nil && c.variable.Storage == ir.Global }

type cellKey struct {
	variable  *ir.Var
	object    *object  // for an attribute
	temporary ir.Expr  // in place of a variable
	context   *context // for a local or parameter
}

// reference is a way to a cell.
type reference struct {
	cell *cell
	via  whichObject
}

// whichObject says which of the objects that an abstract object stands for a reference leads into.
type whichObject uint8

const (
	anyObject whichObject = iota
	ownObject             // the one whose monitor the process holds, or the activity that it is
	newObject             // the one being initialised, which no other process can reach yet
)

// object stands for all that one new statement makes in one process and, unless
// they are monitors themselves, within one object of a monitor class.
type object struct {
	objectKey
	class      *ir.Module // nil for a heap value
	whole      *cell      // a heap value's contents; an object's existence
	attributes []*cell
	lock       *lock // of a monitor object or an activity
	shared     bool  // another process can get a pointer to it
	leaked     bool  // a pointer to it can get outside the monitor object that made it
}

type objectKey struct {
	site   *ir.New
	thread *thread
	maker  *object
}

func (o *object) isMonitor() bool { return o.class != nil && o.class.Monitor }

// lock is what gives exclusion: a monitor, a monitor object, or being a certain activity.
type lock struct {
	name   string
	object *object // nil for a monitor that is not a class
	entry  bool    // it can be entered, which an activity cannot
}

// heldLocks is a list of locks, innermost first. Equal lists are one pointer.
type heldLocks struct {
	lock  *lock
	outer *heldLocks
}

func (h *heldLocks) has(l *lock) bool {
	for ; h != nil; h = h.outer {
		if h.lock == l {
			return true
		}
	}
	return false
}

// monitors leaves out the lock of an activity, which is always the outermost.
func (h *heldLocks) monitors() []*lock {
	var locks []*lock
	for ; h != nil && h.lock.entry; h = h.outer {
		locks = append(locks, h.lock)
	}
	return locks
}

// thread stands for the main program, or for the processes that one fork
// statement, interrupt procedure or new statement of an activity starts.
type thread struct {
	name      string
	at        source.Span
	interrupt bool // it is an interrupt procedure, or one may start it: so it can run before any fork
	forks     int  // how often its fork may run; exact only up to 2
	many      bool // several may run at once
	ofObject  bool // it is an activity, or the interrupt procedure of an object
	firstStep int  // the first step of the main program that may start it, counted from 1
}

type threadKey struct {
	fork    *ir.Fork
	routine *ir.Routine
	object  *object
}

// context is one way in which some code can run.
type context struct {
	contextKey
	caller *context    // on a shortest path from the start of its thread
	at     source.Span // the call in caller
	result cell
	queued bool

	// These are remade each time it is analysed.
	accesses    []access
	edges       []edge
	suspensions []suspension

	runs     int // 0, 1, or 2 for more
	lastStep int // the last step of the main program that leads to it
}

type contextKey struct {
	routine    *ir.Routine
	step       ir.Stmt    // in place of the routine's body: one statement of the main program
	invariants *ir.Module // in place of it: the invariants of this module
	thread     *thread
	held       *heldLocks
	self       *object
	via        whichObject // to self
	beforeFork bool        // no process has been forked yet
}

// edge is a call, or the start of a thread.
type edge struct {
	to       *context
	at       source.Span
	repeated bool  // it can be taken more than once each time its context runs
	enters   *lock // the monitor that it waits to enter
}

// access is a read or write of a cell that another process might reach.
type access struct {
	reference
	context     *context
	at          source.Span
	write       bool
	free        bool
	beforeFork  bool
	declaration bool
	guards      []*lock // filled in once the sets are complete
}

// suspension is a statement that suspends a process, and so matters if a monitor is held.
type suspension struct {
	at      source.Span
	routine string // of the library; empty for a wait
}

func (a *analysis) cell(key cellKey) *cell {
	c := a.cells[key]
	if c == nil {
		c = &cell{variable: key.variable, object: key.object}
		a.cells[key] = c
		if key.object != nil {
			key.object.attributes = append(key.object.attributes, c)
		} else if c.isGlobal() {
			a.globals = append(a.globals, c)
		}
	}
	return c
}

func (a *analysis) context(key contextKey) *context {
	c := a.contexts[key]
	if c == nil {
		c = &context{contextKey: key}
		a.contexts[key], a.all = c, append(a.all, c)
		a.work += contextWork
		a.schedule(c)
	}
	return c
}

func (a *analysis) schedule(contexts ...*context) {
	for _, c := range contexts {
		if !c.queued {
			c.queued, a.queue = true, append(a.queue, c)
		}
	}
}

func (a *analysis) flow(into *cell, values []value) {
	if a.work += len(values); into.values.add(values...) {
		a.schedule(into.readers.items...)
	}
}

func (a *analysis) alias(c *cell, places []reference) {
	if a.work += len(places); c.aliases.add(places...) {
		a.schedule(c.readers.items...)
	}
}

func (a *analysis) monitorLock(m *ir.Module) *lock {
	if a.locks[m] == nil {
		a.locks[m] = &lock{name: m.Name, entry: true}
	}
	return a.locks[m]
}

// hold adds a lock to a list. One that is there already is left alone, so that lists stay finite.
func (a *analysis) hold(held *heldLocks, l *lock) *heldLocks {
	if held.has(l) {
		return held
	}
	key := heldLocks{lock: l, outer: held}
	if a.lockLists[key] == nil {
		a.lockLists[key] = &key
	}
	return a.lockLists[key]
}
