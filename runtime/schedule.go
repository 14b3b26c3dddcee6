package runtime

import (
	"math"

	"turing/internal/eventloop"
)

const (
	// timeSlice is the number of steps in a turn.
	timeSlice = 1000
	// switchCost is the work that a switch counts for, in steps, so that
	// processes that only switch still poll.
	switchCost = 4
	// eventDelay is the number of steps after which an event that is due stops
	// waiting for the processes before it to block: they may be spinning on it.
	eventDelay = 10 * timeSlice
	// grace is the number of steps for which a Chooser leaves alone a process
	// that an event woke, so that events of one time are seen to come in order.
	grace = 16
)

// shielded reports whether p, when it runs, is safe from ordinary processes.
func (p *Process) shielded() bool {
	return p.activity != nil || p.interrupt != nil || len(p.held) > 0 && p.held[len(p.held)-1].spec.Device
}

// mask returns the level that an interrupt must exceed to preempt p.
func (p *Process) mask() int64 {
	if p.activity != nil {
		return math.MaxInt64
	}
	level := int64(math.MinInt64)
	if p.interrupt != nil {
		level = p.interrupt.level
	}
	if m := p.Innermost(); m != nil && m.spec.Device {
		level = max(level, m.spec.Level)
	}
	return level
}

func (k *Kernel) setState(p *Process, s State) {
	if k.observer != nil {
		k.announce(p, s)
	}
	p.state = s
}

// makeReady puts p behind the others of its kind that can run.
func (k *Kernel) makeReady(p *Process) {
	switch {
	case p.activity != nil:
		k.phases.pushBack(p)
	case p.interrupt != nil:
		k.urgent.insertSorted(p, moreUrgent)
	default:
		k.ready.queueOf(p).pushBack(p)
	}
	k.setState(p, Ready)
}

// setAside queues the running process without its losing its turn.
func (k *Kernel) setAside(p *Process) {
	k.saveSlice(p)
	if p.shielded() {
		k.suspended = append(k.suspended, p)
	} else {
		k.ready.queueOf(p).pushFront(p)
	}
}

// A change of process is two calls in turn: one of block, dispatch and handOff,
// which says where control goes, and then transfer. They are not nested because
// the processor mispredicts every return that is pending across a switch.

// block puts the current process, which has joined some queue, in state s, and dispatches the next.
func (k *Kernel) block(s State) *fiber {
	k.setState(k.current, s)
	return k.dispatch(k.pick())
}

// dispatch makes next the current process and returns its fiber, or the host's if next is nil.
func (k *Kernel) dispatch(next *Process) *fiber {
	if k.fiber.unwinder != nil {
		panic(unwinding{}) // a deferred call tried to go on
	}
	if me := k.current; me != nil && me != next && me.state == Running {
		k.setState(me, Ready)
	}
	k.setCurrent(next)
	return k.fiberOf(next)
}

// reschedule runs whoever is next, and returns when the caller has control again.
func (k *Kernel) reschedule() { k.transfer(k.dispatch(k.pick())) }

func (k *Kernel) setCurrent(p *Process) {
	k.current = p
	if p != nil && p.state != Running {
		k.setState(p, Running)
	}
}

// pick removes and returns the process to run next, letting time pass until
// there is one. It returns nil when control is to go back to the host.
func (k *Kernel) pick() *Process {
	k.account()
	if k.workUntilPoll -= switchCost; k.workUntilPoll < 0 {
		k.poll()
	}
	for !k.halted {
		var p *Process
		if k.exploring {
			p = k.explore()
		} else if p = k.takeRunnable(); p == nil {
			k.idle()
		}
		if p != nil {
			k.refuel(p)
			return p
		}
	}
	return nil
}

func (k *Kernel) takeRunnable() *Process {
	if k.urgent.head != nil || len(k.suspended) > 0 {
		return k.take(k.compelled())
	}
	p := k.ready.best()
	if p == nil {
		if p = k.phases.head; p == nil {
			return nil
		}
	} else if k.chooser != nil && p.next != nil {
		if p = k.chooseAmong(NextProcess, p); k.halted {
			return nil
		}
	}
	p.queue.remove(p)
	return p
}

// compelled returns the process that must run before any ordinary one, or nil.
func (k *Kernel) compelled() *Process {
	var top *Process
	mask := int64(math.MinInt64)
	if n := len(k.suspended); n > 0 {
		top = k.suspended[n-1]
		mask = top.mask()
	}
	for p := k.urgent.head; p != nil && p.interrupt.level > mask; p = p.next {
		if !k.heldBack(p, mask) {
			return p
		}
	}
	return top
}

// take removes p, which is in a queue or on top of the suspended.
func (k *Kernel) take(p *Process) *Process {
	if p.queue != nil {
		p.queue.remove(p)
	} else {
		k.suspended = k.suspended[:len(k.suspended)-1]
	}
	return p
}

// outranked reports whether some process may have a better claim than p to run.
func (k *Kernel) outranked(p *Process) bool {
	if k.urgent.head != nil {
		return true
	}
	if p.shielded() {
		return false
	}
	if len(k.suspended) > 0 {
		return true
	}
	best := k.ready.best()
	return best != nil && best.rank.priority < p.rank.priority && !k.exploring
}

// reconsider ends an operation that may have made a better process ready.
func (k *Kernel) reconsider() {
	if p := k.current; p == nil {
		return
	} else if k.outranked(p) {
		k.setAside(p)
		k.reschedule()
	} else if k.chooser != nil && !k.exploring {
		k.offer(Op{})
	}
}

// handOff dispatches p, which has just been given a monitor, on what is left of the
// current time slice. Two processes that hand off for ever thus share one turn.
func (k *Kernel) handOff(p *Process) *fiber {
	if k.urgent.head != nil && p.activity == nil {
		k.setAside(p)
		k.setState(p, Ready)
		p = k.pick()
	}
	return k.dispatch(p)
}

// account adds the fuel used to the count of steps.
func (k *Kernel) account() {
	used := k.granted - *k.fuel
	k.steps += used
	k.workUntilPoll -= used
	k.granted = *k.fuel
}

func (k *Kernel) saveSlice(p *Process) { p.slice, p.midSlice = *k.fuel, true }

// refuel begins p's time slice, or what is left of it.
func (k *Kernel) refuel(p *Process) {
	slice := p.slice
	if !p.midSlice || k.exploring { // where a process next yields must follow from its state alone
		slice = timeSlice
		if k.chooser != nil && !k.exploring {
			slice = max(k.chooser.Slice(), 1)
		}
	}
	p.midSlice, k.graceUntil = false, 0
	if p.woken {
		p.woken = false
		k.lastEvent, k.graceUntil = k.steps, k.steps+grace
		slice = max(slice, grace)
	}
	*k.fuel = max(min(slice, k.maxSteps-k.steps), 0)
	k.granted = *k.fuel
}

// Tick is called when the fuel has run out. It ends the time slice, and
// attends to limits, cancellation, the clock and interrupts from outside.
func (k *Kernel) Tick() {
	k.account()
	k.poll()
	p := k.current
	switch {
	case k.exploring && !k.halted:
		k.offer(Op{Kind: OpYield})
		return
	case !k.halted && k.urgent.head == nil && (p.shielded() || len(k.suspended) == 0 && k.ready.best() == nil):
		k.refuel(p)
		return
	case p.shielded():
		k.suspended = append(k.suspended, p)
	default:
		k.ready.queueOf(p).pushBack(p)
	}
	k.reschedule()
}

// poll attends to everything that does not come from the processes' own operations.
func (k *Kernel) poll() {
	k.workUntilPoll = timeSlice
	if k.steps > k.maxSteps {
		k.halt(&StepLimitError{Limit: k.config.MaxSteps, Process: k.current})
		return
	}
	eventloop.Yield()
	select {
	case <-k.ctx.Done():
		k.cancel()
		return
	default:
	}
	if k.session != nil {
		k.session.checkBudget()
	}
	k.wakeSleepers()
	k.wakeReaders()
	k.receiveInterrupts()
	k.takeOverdue()
}

func (k *Kernel) cancel() {
	k.halt(newCancelled(k.ctx, k.current))
}

// idle lets time pass when no process can run, or ends the run if that would not help.
func (k *Kernel) idle() {
	switch {
	case !k.events.due.empty():
		k.takeDue(false)
	case k.session != nil && k.main.state == Passive:
		k.session.idle()
	case len(k.clock.sleepers) > 0 && k.clock.virtual:
		k.skipAhead()
	case len(k.clock.sleepers) > 0 || k.clock.readers > 0:
		k.sleep()
	case k.awaitsTime() && (k.session == nil || k.session.timeMayPass()):
		if next := k.nextTime(); k.config.HasUntil && next > k.config.Until {
			k.halt(nil)
		} else {
			k.advance(next)
		}
	case k.awaitsOutside():
		k.sleep()
	case !k.lastInterrupts():
		k.halt(k.verdict())
	}
}
