package runtime

import (
	"math"
	"slices"
)

// A Device announces one interrupt procedure of the program.
type Device struct {
	Number int64
	// InClass marks a procedure of a monitor class, which has any number of
	// objects. Any other is sure to come, and misses no interrupt raised before.
	InClass bool
}

// An InterruptProcedure is run, as a process of its own, for each interrupt from a device.
type InterruptProcedure struct {
	Device int64
	// NewTask returns the code for one interrupt, and must not call the kernel.
	// The kernel enters and leaves the monitor on the Task's behalf.
	NewTask func() Task
	// Confined promises that it enters no other monitor, and never forks,
	// activates or causes an interrupt. Its interrupts are then known not to end
	// a deadlock in which nobody waits on a condition of its own monitor.
	Confined bool
}

type handler struct {
	InterruptProcedure
	monitor  *Monitor
	key      uint64
	attached bool
	link     link[handler]
}

type device struct {
	number   int64
	handlers chain[handler] // in order of initialisation
	expected int            // handlers declared in monitors that are not yet initialised
	early    []arrival      // interrupts that expected handlers have yet to see
	orphans  []arrival      // interrupts that wait for a first object
	raised   uint64
	sources  chain[source]
}

// An arrival is one interrupt.
type arrival struct {
	order  uint64 // among everything
	serial uint64 // among those of its device
}

// A delivery is an interrupt as one procedure sees it.
type delivery struct {
	device int64
	level  int64
	order  uint64
	// Of the earlier procedures for the same interrupt: the last, and the last that has a lower level.
	previous, lower *Process
}

// A source is a scheduled interrupt.
type source struct {
	event
	device *device
	period int64 // 0 if it comes once
	link   link[source]
}

type interruptTable struct {
	devices []*device
	// Periodic sources stay off the timeline until they are due, since they
	// neither keep a run alive nor lose their place in the order of scheduling.
	periodic heap[source]
	pausing  int // interrupt procedures that have an event
	outside  <-chan int64
	drained  bool
}

func (t *interruptTable) find(number int64) *device {
	for _, d := range t.devices {
		if d.number == number {
			return d
		}
	}
	return nil
}

func (t *interruptTable) findOrAdd(number int64) *device {
	d := t.find(number)
	if d == nil {
		d = &device{number: number}
		t.devices = append(t.devices, d)
	}
	return d
}

// Declare adds to Config.Devices.
func (k *Kernel) Declare(declared Device) {
	d := k.interrupts.findOrAdd(declared.Number)
	if !declared.InClass {
		d.expected++
	}
}

// Handle gives an interrupt procedure to a monitor that is being initialised.
func (m *Monitor) Handle(procedure InterruptProcedure) {
	m.handlers = append(m.handlers,
		&handler{InterruptProcedure: procedure, monitor: m, key: combine(m.key, uint64(len(m.handlers)))})
}

func (k *Kernel) attachHandlers(m *Monitor) {
	for _, h := range m.handlers {
		d := k.interrupts.findOrAdd(h.Device)
		d.handlers.add(&h.link, h)
		h.attached = true
		missed := d.orphans
		d.orphans = nil
		if !m.spec.Object && d.expected > 0 {
			missed = d.early
			if d.expected--; d.expected == 0 {
				d.early = nil
			}
		}
		for _, a := range missed {
			k.deliver(h, a)
		}
	}
}

func (k *Kernel) detachHandlers(m *Monitor) {
	for _, h := range m.handlers {
		if h.attached {
			k.interrupts.find(h.Device).handlers.remove(&h.link)
		}
	}
}

// Raise causes an interrupt now. A session may also call it between entries.
func (k *Kernel) Raise(number int64) error {
	k.offer(Op{Kind: OpInterrupt, Device: number})
	d := k.interrupts.find(number)
	if d == nil || d.handlers.head == nil && d.expected == 0 {
		return unknownDevice(number)
	}
	k.raise(d, k.current, 0)
	k.reconsider()
	return nil
}

// RaiseAfter schedules an interrupt, which keeps the run alive until it has come.
// Like RaiseEvery, it may be called before Run.
func (k *Kernel) RaiseAfter(number, units int64) error { return k.addSource(number, units, 0) }

// RaiseEvery schedules an interrupt after first units, and another every period units from then on.
func (k *Kernel) RaiseEvery(number, first, period int64) error {
	if period < 0 {
		return negativeTime("period of an interrupt", period)
	}
	if period == 0 {
		return misuse(NegativeTime, "the period of an interrupt must be positive, but is 0")
	}
	return k.addSource(number, first, period)
}

func (k *Kernel) addSource(number, units, period int64) error {
	if units < 0 {
		return negativeTime("time until an interrupt", units)
	}
	k.offer(Op{Kind: OpInterrupt, Device: number})
	d := k.interrupts.find(number)
	if d == nil {
		return unknownDevice(number)
	}
	s := &source{device: d, period: period}
	s.source, s.time, s.order = s, saturatingAdd(k.events.now, units), k.arrive()
	d.sources.add(&s.link, s)
	if period > 0 && units > 0 {
		k.interrupts.periodic.push(s.time, s.order, s)
	} else {
		k.events.schedule(&s.event, s.time, s.order)
	}
	k.emit(Event{Kind: InterruptScheduled, Process: k.current, Device: number, Source: s.order})
	return nil
}

// CancelInterrupts drops the device's scheduled interrupts. Those that have come are still served.
func (k *Kernel) CancelInterrupts(number int64) error {
	k.offer(Op{Kind: OpInterrupt, Device: number})
	d := k.interrupts.find(number)
	if d == nil {
		return unknownDevice(number)
	}
	for s := range d.sources.all() {
		k.events.cancel(&s.event)
	}
	d.sources = chain[source]{}
	k.interrupts.periodic.drop(func(s *source) bool { return s.device == d })
	return nil
}

// makePeriodicDue merges the periodic interrupts of this instant into the events that are due.
func (k *Kernel) makePeriodicDue() {
	periodic, due := &k.interrupts.periodic, &k.events.due
	for next := due.next; len(*periodic) > 0 && (*periodic)[0].key <= k.events.now; {
		s := periodic.pop()
		for next != due && next.order < s.order {
			next = next.next
		}
		k.events.insertBefore(next, &s.event)
	}
}

func (k *Kernel) fireSource(s *source) {
	if s.period > 0 && s.time < math.MaxInt64 {
		s.time = saturatingAdd(s.time, s.period)
		k.interrupts.periodic.push(s.time, s.order, s)
	} else {
		s.device.sources.remove(&s.link)
	}
	if s.period == 0 || !k.onlyInterruptsRemain() {
		k.raise(s.device, nil, s.order)
	}
}

// onlyInterruptsRemain reports whether the program has finished, and time passes only
// because interrupt procedures pause. Periodic interrupts could prolong that for ever.
func (k *Kernel) onlyInterruptsRemain() bool {
	if k.main.state != Ended || k.events.count != k.interrupts.pausing || k.interrupts.pausing == 0 {
		return false
	}
	for p := range k.processes.all() {
		if p.interrupt == nil && p.state != Passive {
			return false
		}
	}
	return true
}

func (k *Kernel) raise(d *device, raiser *Process, source uint64) {
	k.steps++ // so that a limit ends a run made of nothing but interrupts
	d.raised++
	a := arrival{order: k.arrive(), serial: d.raised}
	k.emit(Event{Kind: InterruptRaised, Process: raiser, Device: d.number, Serial: a.serial, Source: source})
	if d.expected > 0 {
		d.early = append(d.early, a)
	} else if d.handlers.head == nil {
		d.orphans = append(d.orphans, a)
	}
	var previous *Process
	for h := range d.handlers.all() {
		p := k.deliver(h, a)
		lower := previous
		for lower != nil && lower.interrupt.level >= p.interrupt.level {
			lower = lower.interrupt.lower
		}
		p.interrupt.previous, p.interrupt.lower, previous = previous, lower, p
	}
}

func (k *Kernel) deliver(h *handler, a arrival) *Process {
	m := h.monitor
	p := k.newProcess(h.NewTask(), nil)
	if p.key = combine(^h.key, a.serial); k.rules.given {
		p.key = k.spareKey(h)
	}
	p.interrupt = &delivery{device: h.Device, level: m.spec.Level, order: a.order}
	p.held = append(p.held, m)
	k.emit(Event{Kind: InterruptDelivered, Process: p, Monitor: m, Device: h.Device, Serial: a.serial})
	if m.holder == nil {
		k.grant(m, p)
		k.makeReady(p)
	} else {
		m.admit(p)
		k.setState(p, Entering)
	}
	return p
}

func arrivedEarlier(a, b *Process) bool {
	x, y := a.interrupt.order, b.interrupt.order
	return x < y || x == y && a.id < b.id
}

func moreUrgent(a, b *Process) bool {
	x, y := a.interrupt.level, b.interrupt.level
	return x > y || x == y && arrivedEarlier(a, b)
}

// heldBack keeps the procedures of one interrupt in order of initialisation
// in spite of their levels, as long as the earlier ones are able to run.
func (k *Kernel) heldBack(p *Process, mask int64) bool {
	for q := p.interrupt.lower; q != nil; q = q.interrupt.previous {
		first := q
		if q.state == Entering && q.Innermost().holder != nil && q.Innermost().holder.interrupt != nil {
			first = q.Innermost().holder // q goes in as soon as that procedure has run
		}
		if first != p &&
			(first.queue == &k.urgent && first.interrupt.level > mask || slices.Contains(k.suspended, first)) {
			return true
		}
	}
	return false
}

// displaceInterrupt takes m back from an interrupt procedure that has not
// started, so that an active phase need not stop for it.
func (k *Kernel) displaceInterrupt(m *Monitor) bool {
	p := m.holder
	if p.queue != &k.urgent || p.fiber != nil {
		return false
	}
	k.urgent.remove(p)
	k.disown(m)
	m.admit(p)
	k.setState(p, Entering)
	return true
}

// mayWake reports whether an interrupt could help when every process is
// blocked. It can release nothing that others hold, only signal.
func (k *Kernel) mayWake(d *device) bool {
	if k.waiting == 0 {
		return false
	}
	for h := range d.handlers.all() {
		if h.monitor.holder == nil && (!h.Confined || h.monitor.waiting > 0) {
			return true
		}
	}
	return false
}

func (k *Kernel) awaitsOutside() bool {
	return k.interrupts.outside != nil && slices.ContainsFunc(k.interrupts.devices, func(d *device) bool {
		return (k.config.External == nil || slices.Contains(k.config.External, d.number)) && k.mayWake(d)
	})
}

// receiveInterrupts takes those that have come from outside, and reports
// whether there were any. It is bounded, so that a flood cannot stop the program.
func (k *Kernel) receiveInterrupts() bool {
	if k.interrupts.outside == nil {
		return false
	}
	limit := len(k.interrupts.outside) + 1
	for n := range limit {
		select {
		case number, open := <-k.interrupts.outside:
			k.received(number, open)
		default:
			return n > 0
		}
	}
	return true
}

// lastInterrupts gives a run that is about to end one chance to serve those already sent.
func (k *Kernel) lastInterrupts() bool {
	first := !k.interrupts.drained
	k.interrupts.drained = true
	return first && k.receiveInterrupts()
}

func (k *Kernel) received(number int64, open bool) {
	if !open {
		k.interrupts.outside = nil
	} else if d := k.interrupts.find(number); d != nil {
		k.raise(d, nil, 0)
	} else {
		k.halt(unknownDevice(number))
	}
}
