package strict

import (
	"slices"
	"strings"

	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// argument is what a call passes: a scalar's value, or the places that a parameter will stand for.
type argument struct {
	values []value
	places []reference
}

func byReference(p types.Param) bool {
	switch types.Underlying(p.Type).(type) {
	case *types.Ordinal, *types.Float, *types.Pointer, *types.Signature:
		return p.Var
	}
	return true
}

func (v *visitor) arguments(signature *types.Signature, args []ir.Expr) []argument {
	passed := make([]argument, len(args))
	for i, arg := range args {
		if !byReference(signature.Params[i]) {
			passed[i].values = v.value(arg)
			continue
		}
		passed[i].places = v.place(arg)
		// A value may be checked or copied on its way in, before any monitor is entered.
		switch types.Underlying(arg.Type()).(type) {
		case *types.Text, *types.Set:
			if !signature.Params[i].Var {
				v.read(passed[i].places, arg)
			}
		}
	}
	return passed
}

func (v *visitor) pass(callee *context, args []argument) {
	for i, arg := range args {
		parameter := v.cell(cellKey{variable: callee.routine.Params[i], context: callee})
		v.flow(parameter, arg.values)
		v.alias(parameter, arg.places)
	}
}

// receivers gives the objects for which a call or fork may run r. Outside a class that is the one object nil.
func (v *visitor) receivers(r *ir.Routine, pointer ir.Expr) []*object {
	if _, toSelf := pointer.(*ir.Self); pointer != nil && !toSelf {
		return v.follow(pointer)
	}
	if r.InClass() {
		return []*object{v.self}
	}
	return []*object{nil}
}

func (v *visitor) call(e *ir.Call) []value {
	_, toSelf := e.Object.(*ir.Self)
	targets := v.receivers(e.Routine, e.Object)
	args := v.arguments(e.Routine.Signature, e.Args)
	var results set[value]
	for _, o := range targets {
		key := contextKey{routine: e.Routine, self: o, via: v.via}
		if o == nil || e.Object != nil && !toSelf {
			key.via = anyObject
		}
		if o != nil && (e.Virtual || e.Object != nil) {
			key.routine = v.method(o.class, firstDeclaration(e.Routine))
		}
		if key.routine != nil {
			results.add(v.invoke(key, args, e.At, e.Inside, toSelf)...)
		}
	}
	return results.items
}

func (v *visitor) callValue(e *ir.CallValue) []value {
	callees := v.value(e.Callee)
	signature := types.Underlying(e.Callee.Type()).(*types.Signature)
	args := v.arguments(signature, e.Args)
	var results set[value]
	for _, callee := range callees {
		// A record can hold subprograms of several types, and they are not told apart.
		if r := callee.routine; r != nil && len(r.Params) == len(args) {
			results.add(v.invoke(contextKey{routine: r}, args, e.At, false, false)...)
		}
	}
	return results.items
}

// invoke runs a subprogram. Unless the call is from inside, that enters its monitor.
func (v *visitor) invoke(key contextKey, args []argument, at source.Span, inside, toSelf bool) []value {
	owner := key.routine.Owner
	key.thread, key.held, key.beforeFork = v.thread, v.held, v.stillBeforeFork
	var enters *lock
	if !inside && !toSelf && owner != nil && owner.Monitor {
		if key.self != nil {
			enters, key.via = key.self.lock, ownObject
		} else {
			enters = v.monitorLock(owner)
		}
		key.held = v.hold(v.held, enters)
		if key.self == nil && v.held != nil && v.held.lock == enters { // it is already the innermost
			enters = nil
		}
	}
	callee := v.link(key, at, enters)
	v.pass(callee, args)
	results := v.contents(&callee.result)
	if !inside && owner != nil {
		key.beforeFork = key.beforeFork && !v.starts.routines[firstDeclaration(key.routine)]
		v.checkInvariants(owner, key, at)
	}
	if enters != nil && key.self != nil {
		v.flow(&v.crossesMonitor, results)
		for _, arg := range args {
			v.flow(&v.crossesMonitor, arg.values)
			v.flow(&v.crossesMonitor, v.contentsOf(arg.places))
		}
	}
	return results
}

func (v *visitor) checkInvariants(m *ir.Module, key contextKey, at source.Span) {
	if key.self != nil {
		m = key.self.class
	}
	for key.routine, key.step = nil, nil; m != nil; m = m.Parent {
		if v.work++; len(m.Invariants) > 0 {
			key.invariants = m
			v.link(key, at, nil)
		}
	}
}

type method struct {
	class *ir.Module
	first *ir.Routine
}

// method is the body that a class has for a routine, or nil if it is not of a class that has one.
func (a *analysis) method(class *ir.Module, first *ir.Routine) *ir.Routine {
	key := method{class, first}
	body, known := a.methods[key]
	for m := class; !known && body == nil && m != nil; m = m.Parent {
		a.work += len(m.Routines)
		if i := slices.IndexFunc(m.Routines, func(r *ir.Routine) bool { return firstDeclaration(r) == first }); i >= 0 {
			body = m.Routines[i]
		}
	}
	a.methods[key] = body
	return body
}

func (v *visitor) callLibrary(e *ir.CallLibrary) []value {
	for i, arg := range e.Args {
		if e.Routine.Signature.Params[i].Var {
			v.change(arg)
		} else {
			v.flow(&v.givenAway, v.value(arg))
		}
	}
	switch e.Name {
	case "Lock.Add", "Lock.Set", "Sim.Activate", "Sim.Passivate", "Sim.Cancel", "Sim.Terminate":
		v.suspensions = append(v.suspensions, suspension{at: e.At, routine: e.Name})
	}
	if _, givesPointer := e.Type().(*types.Pointer); givesPointer && strings.HasPrefix(e.Name, "Sim.") {
		return v.contents(&v.activities)
	}
	return nil
}

// create makes the object of a new statement, initialises it, and starts any threads that it has.
func (v *visitor) create(s *ir.New) *object {
	class := implementation(s.Class)
	key := objectKey{site: s, thread: v.thread}
	if class == nil || !class.Monitor && !isActivity(class) {
		if v.held != nil && v.held.lock.entry {
			key.maker = v.held.lock.object
		}
	} else if v.thread.ofObject {
		key.thread = nil // or objects and their threads could make each other without end
	}
	o := v.objects[key]
	if o == nil {
		o = &object{objectKey: key, class: class, shared: key.thread == nil}
		o.whole = &cell{object: o}
		if class != nil && (class.Monitor || isActivity(class)) {
			o.lock = &lock{name: class.Name, object: o, entry: class.Monitor}
		}
		v.objects[key] = o
	}
	if class != nil {
		v.initialise(o, s.At)
	}
	return o
}

func isActivity(class *ir.Module) bool { return class.Class.Descends(types.Activity) }

func (v *visitor) initialise(o *object, at source.Span) {
	key := contextKey{thread: v.thread, held: v.held, self: o, via: newObject, beforeFork: v.stillBeforeFork}
	if o.isMonitor() {
		key.held = v.hold(v.held, o.lock)
	}
	switch {
	case !v.starts.revealsSelf[o.class]:
	case o.isMonitor():
		key.via = ownObject
	default:
		key.via = anyObject
	}
	for m := o.class; m != nil; m = m.Parent {
		key.routine = m.Initialiser
		v.link(key, at, nil)
		v.serveInterrupts(m, o, at)
		if m.Class == types.Activity {
			run := v.method(o.class, m.Routines[0])
			v.flow(&v.activities, []value{{object: o}})
			v.startFor(o, run, o.lock, at, "the activity `"+o.class.Name+"`")
		}
	}
	v.checkInvariants(o.class, key, at)
}

func (v *visitor) serveInterrupts(m *ir.Module, o *object, at source.Span) {
	for _, r := range m.Routines {
		if !r.Interrupt {
			continue
		}
		held := v.monitorLock(m)
		if o != nil {
			held = o.lock
		}
		key := v.startFor(o, r, held, at, "the interrupt procedure `"+r.Name+"`")
		key.thread.interrupt = true
		v.checkInvariants(m, key, r.At)
	}
}

// startFor starts a thread that the kernel runs for a monitor or an activity.
func (v *visitor) startFor(o *object, r *ir.Routine, held *lock, at source.Span, name string) contextKey {
	t := v.threadFor(threadKey{routine: r, object: o}, name, r.At)
	t.many, t.ofObject = true, o != nil
	if o != nil {
		v.flow(&v.givenAway, []value{{object: o}})
	}
	key := contextKey{routine: r, thread: t, held: v.hold(nil, held), self: o, via: ownObject}
	v.link(key, at, nil)
	return key
}

func (a *analysis) threadFor(key threadKey, name string, at source.Span) *thread {
	if a.threads[key] == nil {
		a.threads[key] = &thread{name: name, at: at}
	}
	return a.threads[key]
}

// fork starts a process. An argument passed by reference is copied unless it is global.
func (v *visitor) fork(s *ir.Fork) {
	v.stillBeforeFork = v.stillBeforeFork && !v.starts.inOperands(s)
	objects := v.receivers(s.Process, s.Object)
	args := v.arguments(s.Process.Signature, s.Args)
	for i := range args {
		arg := &args[i]
		if arg.places != nil {
			arg.values = v.read(arg.places, s.Args[i])
		}
		arg.places = slices.DeleteFunc(slices.Clone(arg.places),
			func(place reference) bool { return !place.cell.isGlobal() })
		v.flow(&v.givenAway, arg.values)
		v.flow(&v.crossesMonitor, arg.values)
	}
	v.evaluate(s.StackSize)
	t := v.threadFor(threadKey{fork: s}, "the process `"+s.Process.Name+"`", s.At)
	for _, o := range objects {
		if o != nil {
			v.flow(&v.givenAway, []value{{object: o}})
		}
		v.pass(v.link(contextKey{routine: s.Process, thread: t, self: o}, s.At, nil), args)
	}
	v.stillBeforeFork = false
	v.change(s.Status)
	v.change(s.Identity)
}
