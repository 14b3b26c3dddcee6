package runtime

import "math"

// Now returns the simulated time.
func (k *Kernel) Now() int64 { return k.events.now }

// Pause blocks the current process for some units of simulated time.
func (k *Kernel) Pause(units int64) error {
	if units < 0 {
		return negativeTime("pause", units)
	}
	k.pause(units)
	return nil
}

func (k *Kernel) pause(units int64) {
	if k.exploring && k.current.activity != nil {
		k.offer(Op{Kind: OpSim, Activity: k.current.activity})
	}
	if k.current.interrupt != nil {
		k.interrupts.pausing++
	}
	k.setTimer(k.current, units)
	k.transfer(k.block(Paused))
}

func (k *Kernel) setTimer(p *Process, units int64) {
	k.events.schedule(&p.timer, saturatingAdd(k.events.now, units), k.arrive())
}

// awaitsTime reports whether anything can come of letting simulated time pass.
func (k *Kernel) awaitsTime() bool {
	if k.events.count > 0 {
		return true
	}
	for _, s := range k.interrupts.periodic {
		if k.mayWake(s.item.device) {
			return true
		}
	}
	return false
}

// nextTime returns the time of the next event, or the end of time.
func (k *Kernel) nextTime() int64 {
	next, ok := k.events.next()
	if !ok {
		next = math.MaxInt64
	}
	if periodic := k.interrupts.periodic; len(periodic) > 0 {
		next = min(next, periodic[0].key)
	}
	return next
}

func (k *Kernel) advance(time int64) {
	k.events.advance(time)
	k.makePeriodicDue()
	if k.observer != nil {
		k.emit(Event{Kind: TimeAdvanced})
	}
}

// takeDue takes the first event that is due, and with it those that cannot
// overtake it: pauses that end, which then compete by priority, and interrupts
// that follow an interrupt, which compete by level. A timeout waits, since an
// earlier process may yet prevent it. An activity's event is taken alone, and
// not at all while processes are busy.
func (k *Kernel) takeDue(busy bool) {
	k.lastEvent = k.steps
	first, onlyInterrupts := true, true
	due := &k.events.due
	for next := due.next; next != due; {
		e, p := next, next.process
		next = e.next
		switch {
		case p == nil:
			if !onlyInterrupts {
				return
			}
		case p.state != Paused:
			if !first {
				return
			}
		case p.activity != nil:
			if busy {
				continue
			}
			if first {
				k.fire(e)
			}
			return
		}
		first, onlyInterrupts = false, onlyInterrupts && p == nil
		k.fire(e)
	}
}

// takeOverdue lets a busy wait for a due event make progress.
func (k *Kernel) takeOverdue() {
	p := k.current
	switch {
	case p == nil || k.exploring:
	case p.activity != nil:
		k.lastEvent = k.steps
	case k.steps-k.lastEvent >= eventDelay && (p.state == Running || k.ready.best() != nil):
		k.takeDue(true)
	}
}

func (k *Kernel) fire(e *event) {
	if k.rules.untimed {
		k.bringForward(e)
	}
	k.events.cancel(e)
	p := e.process
	if p == nil {
		k.fireSource(e.source)
		return
	}
	p.woken = true
	switch p.state {
	case Waiting:
		k.emit(Event{Kind: TimedOut, Process: p, Monitor: p.Innermost(), Condition: p.condition})
		k.leaveCondition(p)
		k.awaken(p)
	case Locking:
		k.emit(Event{Kind: TimedOut, Process: p})
		k.stopLocking(p)
		k.makeReady(p)
	default:
		if p.interrupt != nil {
			k.interrupts.pausing--
		}
		k.makeReady(p)
	}
}
