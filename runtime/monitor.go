package runtime

import (
	"cmp"
	"slices"
)

// MonitorSpec describes a monitor.
type MonitorSpec struct {
	Name string
	// Device marks a device monitor, and Level is its level.
	Device bool
	Level  int64
	// Object marks an object of a monitor class.
	Object bool
}

// A Monitor admits one process at a time.
type Monitor struct {
	holder    *Process
	abandoned bool // an exception left it, so holder has it for ever
	retired   bool
	spec      MonitorSpec
	namer     monitorNamer // nil unless it is an object

	heir     *Process // the entrant to which a single condition promised it
	urgent   queue    // interrupt procedures, which go in ahead of entrants
	entrants queue    // callers, signallers and awakened processes
	waiting  int      // processes on its conditions

	conditions []*conditionArray
	handlers   []*handler
	key        uint64
	link       link[Monitor]
}

// A monitorNamer is a Task that may know a better name for an object that it creates than the one in its MonitorSpec.
type monitorNamer interface {
	NameMonitor(*Monitor) string
}

// Name returns the monitor's name.
func (m *Monitor) Name() string {
	if m.namer == nil {
		return m.spec.Name
	}
	return cmp.Or(m.namer.NameMonitor(m), m.spec.Name)
}

// Key identifies the monitor in the same way on every schedule.
func (m *Monitor) Key() uint64 { return m.key }

// Holder returns the process that has the monitor, or that left it locked, or nil.
func (m *Monitor) Holder() *Process { return m.holder }

// Abandoned reports whether an exception left the monitor locked.
func (m *Monitor) Abandoned() bool { return m.abandoned }

// Entrants lists the processes that wait to enter or re-enter, interrupt procedures first.
func (m *Monitor) Entrants() []*Process { return m.entrants.appendTo(m.urgent.appendTo(nil)) }

// Monitors lists those not retired, in order of creation.
func (k *Kernel) Monitors() []*Monitor { return slices.Collect(k.monitors.all()) }

// NewMonitor returns a monitor held by the current process, which is to
// initialise it and then call Initialised.
func (k *Kernel) NewMonitor(spec MonitorSpec) (*Monitor, error) {
	p := k.current
	if inner := p.Innermost(); inner != nil && inner.spec.Device {
		return nil, deviceMonitorCall(inner, spec.Name)
	}
	if !spec.Device {
		spec.Level = 0
	}
	m := &Monitor{spec: spec, key: p.nextKey()}
	if spec.Object {
		m.namer, _ = p.task.(monitorNamer)
	}
	k.monitors.add(&m.link, m)
	p.held = append(p.held, m)
	k.grant(m, p)
	return m, nil
}

// Initialised leaves a new monitor, and opens it to interrupts.
func (k *Kernel) Initialised(m *Monitor) {
	if k.exploring && len(m.handlers) > 0 {
		k.offer(Op{Kind: OpInterrupt, Device: m.handlers[0].Device})
	}
	k.attachHandlers(m)
	k.Leave(m)
}

// Enter waits for the monitor. It reports false, and no Leave must follow, if
// the monitor is already the innermost of the current process.
func (k *Kernel) Enter(m *Monitor) (entered bool, err error) {
	p := k.current
	if inner := p.Innermost(); inner == m {
		return false, nil
	} else if inner != nil && inner.spec.Device {
		return false, deviceMonitorCall(inner, m.Name())
	}
	if k.chooser != nil {
		depth := len(p.held)
		if k.offer(Op{Kind: OpEnter, Monitor: m}); len(p.held) > depth {
			return true, nil // exploring queued it, and has since let it in
		}
	}
	for !m.retired {
		p.held = append(p.held, m)
		if m.holder == nil || p.activity != nil && k.displaceInterrupt(m) {
			k.grant(m, p)
			return true, nil
		}
		m.admit(p)
		k.setState(p, Entering)
		k.checkCycle(p)
		if k.transfer(k.dispatch(k.pick())); !p.cancelled {
			return true, nil
		}
		p.cancelled = false
	}
	return false, misuse(Freed, "monitor `%s` has been freed", m.Name())
}

// admit queues p for the monitor.
func (m *Monitor) admit(p *Process) {
	if p.interrupt != nil {
		m.urgent.insertSorted(p, arrivedEarlier)
	} else {
		m.entrants.pushBack(p)
	}
}

// Leave leaves m, the innermost monitor of the current process.
func (k *Kernel) Leave(m *Monitor) {
	if k.exploring {
		k.offer(Op{Kind: OpLeave, Monitor: m})
	}
	p := k.current
	p.held = p.held[:len(p.held)-1]
	next := k.release(m)
	switch {
	case next == nil:
		if k.chooser == nil && !m.spec.Device {
			return
		}
	case next.state == Signalling && next.rank == p.rank && k.chooser == nil && !next.shielded() && !p.shielded() &&
		!k.outranked(p):
		// The signaller lent its turn, and gets it back. Were p to go on, it would
		// soon queue behind the signaller, and from then on each would block at every call.
		k.makeReady(p)
		k.transfer(k.handOff(next))
		return
	default:
		k.makeReady(next)
	}
	k.reconsider()
}

func (k *Kernel) grant(m *Monitor, p *Process) {
	m.holder = p
	if k.observer != nil {
		k.emit(Event{Kind: Acquired, Process: p, Monitor: m})
	}
}

// disown leaves m with no holder.
func (k *Kernel) disown(m *Monitor) {
	if k.observer != nil {
		k.emit(Event{Kind: Released, Process: m.holder, Monitor: m})
	}
	m.holder = nil
}

// release passes m to whoever is next, and returns that process for the caller
// to schedule. When exploring, entrants stay queued for a free monitor, so that
// the Chooser can let in any of them, or one that has yet to arrive.
func (k *Kernel) release(m *Monitor) *Process {
	k.disown(m)
	next := m.entrants.head
	switch {
	case m.heir != nil:
		next, m.heir = m.heir, nil
	case m.urgent.head != nil:
		next = m.urgent.head
	case next == nil || k.exploring:
		return nil
	case k.chooser != nil && next.next != nil:
		next = k.chooseAmong(NextEntrant, next)
	}
	next.queue.remove(next)
	k.grant(m, next)
	return next
}

// vacate releases m and makes its next holder ready.
func (k *Kernel) vacate(m *Monitor) {
	if next := k.release(m); next != nil {
		k.makeReady(next)
	}
}

// MonitorDepth returns the number of monitors that the current process is inside.
func (k *Kernel) MonitorDepth() int { return len(k.current.held) }

// Abandon records that an exception has taken the current process out of all
// but its outermost depth monitors. Those stay locked for ever, even to it.
func (k *Kernel) Abandon(depth int) {
	p := k.current
	for len(p.held) > depth {
		m := p.Innermost()
		m.abandoned, k.lingered = true, true
		p.held = p.held[:len(p.held)-1]
		k.emit(Event{Kind: Abandoned, Process: p, Monitor: m})
	}
}

// RetireMonitor ends the life of a monitor and of its interrupt procedures, unless it is in use.
func (k *Kernel) RetireMonitor(m *Monitor) error {
	k.offer(Op{Kind: OpRetire, Monitor: m})
	switch {
	case m.retired:
		return misuse(Freed, "monitor `%s` has already been freed", m.Name())
	case m.holder != nil && !m.abandoned:
		return misuse(InUse, "cannot free monitor `%s` while %s is inside it", m.Name(), m.holder.Name())
	case m.entrants.head != nil || m.urgent.head != nil:
		return misuse(InUse,
			"cannot free monitor `%s` while %s is waiting to enter it", m.Name(), m.Entrants()[0].Name())
	case m.waiting > 0:
		c := m.Awaited()[0]
		return misuse(InUse,
			"cannot free monitor `%s` while %s is waiting on its condition `%s`", m.Name(), c.first().Name(), c.Name())
	}
	m.retired = true
	k.detachHandlers(m)
	k.monitors.remove(&m.link)
	return nil
}
