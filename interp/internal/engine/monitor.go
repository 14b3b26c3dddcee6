package engine

import (
	"strings"

	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/runtime"
	"turing/source"
)

// The memory charged for the kernel's records.
const (
	monitorOverhead   = 512
	conditionOverhead = 96
)

// monitor is a running monitor, or object of a monitor class.
type monitor struct {
	*runtime.Monitor
	conditions []block // its variables of handles, to give up when the object is freed
}

// monitorCell holds the handle of a monitor that is not a class.
func (m *machine) monitorCell(module *ir.Module) addr {
	if m.monitorCells[module] == 0 {
		m.monitorCells[module] = m.statics.Allocate(4)
	}
	return m.monitorCells[module]
}

// monitorHandle locates the handle of the monitor that module is, for the code being built.
func (b *builder) monitorHandle(module *ir.Module, span source.Span) locator {
	if module.Class == nil {
		return b.locator(place{cell: absolute(b.monitorCell(module))})
	}
	self := b.followed(b.asPointer(b.self()), source.Span{})
	self.follow.at.span = span
	return b.locator(self.part(objectHandle, nil))
}

// newMonitor makes a monitor, held by the running process, and stores its handle.
func (m *machine) newMonitor(f frame, at *site, module *ir.Module, name string, handle addr) *monitor {
	if !m.budget.Charge(monitorOverhead) {
		panic(at.outOfMemory(f, "another monitor", 0))
	}
	m.reach(f, at)
	spec := runtime.MonitorSpec{Name: name, Object: module.Class != nil}
	for ancestor := module; ancestor != nil && !spec.Device; ancestor = ancestor.Parent {
		spec.Device, spec.Level = ancestor.Device, ancestor.Level
	}
	created, err := m.kernel.NewMonitor(spec)
	at.must(f, err)
	fresh := &monitor{Monitor: created}
	memory.Store(handle, m.monitors.add(fresh))
	return fresh
}

// serveInterrupts gives a monitor the interrupt procedures among routines.
func (m *machine) serveInterrupts(in *monitor, routines []*routine, object int64) {
	for _, r := range routines {
		if r.Interrupt {
			in.Handle(runtime.InterruptProcedure{
				Device:   r.Device,
				Confined: r.isConfined(),
				NewTask:  func() runtime.Task { return m.newMethodProcess(r, object) },
			})
		}
	}
}

// retire ends the monitor of an object that is being freed.
func (m *machine) retire(f frame, at *site, handle addr) {
	old := m.monitors.at(handle)
	if old == nil {
		return
	}
	m.reach(f, at)
	at.must(f, m.kernel.RetireMonitor(old.Monitor))
	for _, handles := range old.conditions {
		for offset := int64(0); offset < handles.size; offset += 4 {
			m.conditions.remove(handles.at + addr(offset))
		}
		m.budget.Charge(-handles.size / 4 * conditionOverhead)
	}
	m.monitors.remove(handle)
	m.budget.Charge(-monitorOverhead)
}

func (b *builder) initialise(s *ir.Initialise) stmtFn {
	m, module, at := b.machine, s.Module, b.site(s.Module.At)
	body := append(b.block(s.Body), b.invariants(module, module.End)...)
	if !module.Monitor {
		return single(body...)
	}
	handle, routines := b.monitorCell(module), make([]*routine, len(module.Routines))
	for i, r := range module.Routines {
		routines[i] = b.routineOf(r)
	}
	end := b.site(module.End)
	return func(f frame) flow {
		fresh := m.newMonitor(f, at, module, module.Name, handle)
		m.serveInterrupts(fresh, routines, 0)
		how := run(body, f)
		m.reach(f, end)
		m.kernel.Initialised(fresh.Monitor)
		return how
	}
}

// entry gives the function that wraps r's body for a call from outside its module.
func (b *builder) entry(r *routine) func(body []stmtFn) []stmtFn {
	module := r.Owner
	if module == nil || r.Kind != ir.Subprogram || !module.Monitor && (!r.Exported || len(module.Invariants) == 0) {
		return func(body []stmtFn) []stmtFn { return body }
	}
	m, at, before := b.machine, r.entry, b.invariants(module, r.At)
	live := b.live
	if r.Signature.Result != nil {
		b.bringIntoScope("", b.result())
	}
	end, after := b.site(r.End), b.invariants(module, r.End)
	b.live = live
	if !module.Monitor || r.Interrupt { // the kernel enters the monitor for an interrupt procedure
		return func(body []stmtFn) []stmtFn {
			return []stmtFn{func(f frame) flow {
				run(before, f)
				run(body, f)
				return run(after, f)
			}}
		}
	}
	handle := b.monitorHandle(module, r.At)
	return func(body []stmtFn) []stmtFn {
		return []stmtFn{b.begun(func(f frame) flow {
			target := m.monitors.at(handle.get(f))
			if target == nil {
				panic(at.fail(f, excp.MonitorBusy,
					"the monitor %s is called before it is initialised", english.Code(module.Name)).blamingCaller())
			}
			m.reach(f, at)
			entered, err := m.kernel.Enter(target.Monitor)
			if err != nil {
				panic(at.failure(f, err).blamingCaller())
			}
			if !entered {
				return run(body, f)
			}
			run(before, f)
			run(body, f)
			run(after, f)
			m.reach(f, end)
			m.kernel.Leave(target.Monitor)
			return flowReturn
		})}
	}
}

// conditionIn is the type of the conditions that l is, or is an array of; nil if it holds none.
func conditionIn(l *layout) *types.Condition {
	for is[*types.Array](l.typ) {
		l = l.element
	}
	t, _ := l.typ.(*types.Condition)
	return t
}

func (b *builder) createConditions(v *ir.Var, p place) stmtFn {
	m, at, l, region, handle := b.machine, b.site(v.At), p.layout, b.storageOf(p), b.monitorHandle(v.Owner, v.At)
	kind := [...]runtime.ConditionKind{
		types.Immediate: runtime.Plain, types.Priority: runtime.Priority, types.Deferred: runtime.Deferred,
		types.Timeout: runtime.Timeout, types.Single: runtime.Single,
	}[conditionIn(l).Kind]
	whole := b.locator(p)
	b.facts.ExportsConditions = b.facts.ExportsConditions || v.Exported
	return func(f frame) flow {
		owner, handles, variable := m.monitors.at(handle.get(f)), region(f), whole.get(f)
		count := handles.size / 4
		if !m.budget.Charge(count * conditionOverhead) {
			panic(at.outOfMemory(f, at.quote(), count*conditionOverhead))
		}
		conditions := owner.NewConditions(kind, int(count), func(i int) string {
			var name strings.Builder
			name.WriteString(v.Name)
			l.writePath(&name, variable, handles.at+addr(4*i), 4)
			return name.String()
		})
		for i := range conditions {
			memory.Store(handles.at+addr(4*i), m.conditions.add(&conditions[i]))
		}
		owner.conditions = append(owner.conditions, handles)
		return flowNext
	}
}

// conditionOf finds the condition that e names.
func (b *builder) conditionOf(e ir.Expr) func(frame) *runtime.Condition {
	m, handle, at := b.machine, b.locator(b.place(e)), b.site(e.Span())
	return func(f frame) *runtime.Condition {
		c := m.conditions.at(handle.get(f))
		if c == nil {
			panic(at.tooEarly(f))
		}
		return c
	}
}

func (b *builder) wait(s *ir.Wait) stmtFn {
	m, condition, value, at := b.machine, b.conditionOf(s.Condition), b.optional(s.Value, 0), b.site(s.At)
	return func(f frame) flow {
		c, argument := condition(f), value.get(f)
		m.reach(f, at)
		at.must(f, m.kernel.Wait(c, argument))
		return flowNext
	}
}

func (b *builder) signal(s *ir.Signal) stmtFn {
	m, condition, at, then := b.machine, b.conditionOf(s.Condition), b.site(s.At), flowNext
	if typeOf(s.Condition).(*types.Condition).Kind == types.Single {
		then = flowReturn
	}
	return func(f frame) flow {
		c := condition(f)
		m.reach(f, at)
		at.must(f, m.kernel.Signal(c))
		return then
	}
}

func (b *builder) empty(e ir.Expr) intFn {
	m, condition, at := b.machine, b.conditionOf(e), b.site(e.Span())
	return func(f frame) int64 {
		c := condition(f)
		m.reach(f, at)
		empty := boolToInt(m.kernel.Empty(c))
		m.observe(f, at, empty)
		return empty
	}
}
