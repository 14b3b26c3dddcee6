package runtime

// ConditionKind says how a condition queues its waiters and what a signal does.
type ConditionKind uint8

const (
	Plain    ConditionKind = iota // the first waiter runs at once
	Priority                      // as Plain, lowest number first
	Deferred                      // the signaller goes on
	Timeout                       // as Deferred, with a limit on each wait
	Single                        // one waiter, which gets the monitor when the signaller leaves
)

// A Condition is a queue of processes in a monitor. It must not be copied.
type Condition struct {
	waiters queue
	array   *conditionArray
	index   int
}

// conditionArray is what the conditions of one declaration share.
type conditionArray struct {
	monitor  *Monitor
	kind     ConditionKind
	number   int
	name     func(index int) string
	elements []Condition
	ranked   []heap[Process] // the waiters of each element, if kind is Priority
}

// NewConditions returns count conditions of the monitor. name is called only for reports.
func (m *Monitor) NewConditions(kind ConditionKind, count int, name func(index int) string) []Condition {
	a := &conditionArray{monitor: m, kind: kind, number: len(m.conditions), name: name,
		elements: make([]Condition, count)}
	if kind == Priority {
		a.ranked = make([]heap[Process], count)
	}
	for i := range a.elements {
		a.elements[i] = Condition{array: a, index: i}
	}
	m.conditions = append(m.conditions, a)
	return a.elements
}

// Awaited lists the monitor's conditions that have waiters.
func (m *Monitor) Awaited() []*Condition {
	var list []*Condition
	for _, a := range m.conditions {
		for i := range a.elements {
			if c := &a.elements[i]; c.first() != nil {
				list = append(list, c)
			}
		}
	}
	return list
}

// Name returns the condition's name.
func (c *Condition) Name() string { return c.array.name(c.index) }

// Kind returns the condition's kind.
func (c *Condition) Kind() ConditionKind { return c.array.kind }

// Monitor returns the monitor to which the condition belongs.
func (c *Condition) Monitor() *Monitor { return c.array.monitor }

// Key identifies the condition in the same way on every schedule.
func (c *Condition) Key() uint64 {
	return combine(combine(c.array.monitor.key, uint64(c.array.number)), uint64(c.index))
}

// Waiters lists the waiting processes in the order in which signals would wake them.
func (c *Condition) Waiters() []*Process {
	list := c.waiters.appendTo(nil)
	if c.array.kind == Priority {
		for _, r := range c.array.ranked[c.index].sorted() {
			list = append(list, r.item)
		}
	}
	return list
}

func (c *Condition) first() *Process {
	if c.array.kind == Priority && len(c.array.ranked[c.index]) > 0 {
		return c.array.ranked[c.index][0].item
	}
	return c.waiters.head
}

// Empty reports whether no process waits on c.
func (k *Kernel) Empty(c *Condition) bool {
	if k.exploring {
		k.offer(Op{Kind: OpEmpty, Monitor: c.Monitor(), Condition: c})
	}
	return c.first() == nil
}

// Wait releases c's monitor, and returns when the current process has been
// signalled and has the monitor again. The argument is the priority for a
// Priority condition, the limit for a Timeout condition, and otherwise ignored.
func (k *Kernel) Wait(c *Condition, argument int64) error {
	p, m, kind := k.current, c.array.monitor, c.array.kind
	if k.exploring {
		k.offer(Op{Kind: OpWait, Monitor: m, Condition: c})
	}
	switch {
	case p.interrupt != nil:
		return misuse(WaitInInterrupt, "interrupt procedure %s must not wait (on condition `%s`)", p.Name(), c.Name())
	case p.Innermost() != m:
		return outsideMonitor("wait on", c)
	case kind == Priority && argument < 0:
		return misuse(NegativePriority, "the priority of a wait must not be negative, but is %d", argument)
	case kind == Timeout && argument < 0:
		return negativeTime("timeout", argument)
	case kind == Single && c.waiters.head != nil:
		return misuse(ConditionFull,
			"single condition `%s` holds one process, and %s is already waiting on it", c.Name(), c.waiters.head.Name())
	}
	if kind == Priority {
		c.array.ranked[c.index].push(argument, k.arrive(), p)
	} else {
		c.waiters.pushBack(p)
	}
	if kind == Timeout {
		k.setTimer(p, argument)
	}
	p.condition = c
	m.waiting++
	k.waiting++
	if k.observer != nil {
		k.emit(Event{Kind: Waited, Process: p, Monitor: m, Condition: c})
	}
	k.vacate(m)
	k.transfer(k.block(Waiting))
	return nil
}

// Signal wakes the first waiter on c, if there is one. For a Single condition
// it only promises the monitor to the waiter; the caller is to leave at once.
func (k *Kernel) Signal(c *Condition) error {
	p, m := k.current, c.array.monitor
	if p.Innermost() != m {
		return outsideMonitor("signal", c)
	}
	if k.exploring {
		k.offer(Op{Kind: OpSignal, Monitor: m, Condition: c})
	}
	waiter := c.first()
	if k.observer != nil {
		k.emit(Event{Kind: Signalled, Process: p, Other: waiter, Monitor: m, Condition: c})
	}
	if waiter == nil {
		return nil
	}
	k.leaveCondition(waiter)
	switch c.array.kind {
	case Plain, Priority:
		m.admit(p)
		k.disown(m)
		k.setState(p, Signalling)
		k.grant(m, waiter)
		k.transfer(k.handOff(waiter))
	case Deferred, Timeout:
		k.events.cancel(&waiter.timer)
		k.awaken(waiter)
	case Single:
		if m.heir == nil {
			m.heir = waiter
		}
		k.awaken(waiter)
	}
	return nil
}

func (k *Kernel) leaveCondition(p *Process) {
	c := p.condition
	if c.array.kind != Priority {
		c.waiters.remove(p)
	} else if waiters := &c.array.ranked[c.index]; c.first() == p {
		waiters.pop()
	} else {
		waiters.drop(func(q *Process) bool { return q == p })
	}
	p.condition = nil
	c.array.monitor.waiting--
	k.waiting--
}

// awaken lets p, which has left a condition, back into its monitor when that is free.
func (k *Kernel) awaken(p *Process) {
	m := p.Innermost()
	if m.holder == nil && !k.exploring {
		k.grant(m, p)
		k.makeReady(p)
		return
	}
	m.admit(p)
	k.setState(p, Awakened)
	k.checkCycle(p)
}
