package runtime

import "slices"

// ActivityState is one of SIMULA's four states, in the order of Sim.State.
type ActivityState uint8

const (
	ActivityActive ActivityState = iota
	ActivitySuspended
	ActivityPassive
	ActivityTerminated
)

func (s ActivityState) String() string {
	return [...]string{"active", "suspended", "passive", "terminated"}[s]
}

// An Activity is a process of SIMULA's. From when it is resumed until it next
// blocks, its active phase, it is neither time-sliced nor interrupted.
type Activity struct {
	process *Process
}

// Task returns the activity's code.
func (a *Activity) Task() Task { return a.process.task }

// Process returns the process that the activity is.
func (a *Activity) Process() *Process { return a.process }

func (a *Activity) state() ActivityState {
	switch a.process.state {
	case Running:
		return ActivityActive
	case Passive:
		return ActivityPassive
	case Ended:
		return ActivityTerminated
	default:
		return ActivitySuspended
	}
}

// NewActivity returns a passive activity.
func (k *Kernel) NewActivity(task Task) *Activity {
	p := k.newProcess(task, k.current)
	p.activity = &Activity{process: p}
	k.emit(Event{Kind: Forked, Process: k.current, Other: p})
	return p.activity
}

// CurrentActivity returns the active activity, or nil in any other process.
func (k *Kernel) CurrentActivity() *Activity { return k.current.activity }

// simOperation begins every operation on an activity.
func (k *Kernel) simOperation(a *Activity) error {
	if a == nil {
		return misuse(NilActivity, "the activity is nil")
	}
	if k.exploring {
		k.offer(Op{Kind: OpSim, Activity: a})
	}
	return nil
}

// StateOf returns a's state.
func (k *Kernel) StateOf(a *Activity) (ActivityState, error) {
	if err := k.simOperation(a); err != nil {
		return 0, err
	}
	return a.state(), nil
}

// EventTime returns the time of a's event. As in SIMULA, an activity whose phase is under way has one now.
func (k *Kernel) EventTime(a *Activity) (int64, error) {
	if err := k.simOperation(a); err != nil {
		return 0, err
	}
	switch p := a.process; {
	case p.timer.scheduled():
		return p.timer.time, nil
	case p.state == Running || p.state == Activating || p.state == Ready:
		return k.events.now, nil
	case a.state() == ActivitySuspended:
		return 0, misuse(NoEvent, "activity %s has no event: it is %s", p.Name(), k.Describe(p))
	default:
		return 0, misuse(NoEvent, "activity %s has no event: it is %s", p.Name(), a.state())
	}
}

// Activate runs the next phase of a passive activity now, and returns when that ends.
func (k *Kernel) Activate(a *Activity) error {
	if err := k.simOperation(a); err != nil || a.process.state != Passive {
		return err
	}
	k.runPhase(a.process)
	return nil
}

func (k *Kernel) runPhase(p *Process) {
	caller := k.current
	k.emit(Event{Kind: Activated, Process: caller, Other: p})
	k.saveSlice(caller)
	k.suspended = append(k.suspended, caller)
	k.setState(caller, Activating)
	k.transfer(k.dispatch(p))
	k.reconsider()
}

// ActivateAt schedules a passive activity behind the events at a time. A past time means now.
func (k *Kernel) ActivateAt(a *Activity, time int64) error {
	if time < 0 {
		return negativeTime("time of an activation", time)
	}
	return k.ActivateIn(a, max(time-k.events.now, 0))
}

// ActivateIn schedules a passive activity some units from now.
func (k *Kernel) ActivateIn(a *Activity, units int64) error {
	if units < 0 {
		return negativeTime("time until an activation", units)
	}
	if err := k.simOperation(a); err != nil || a.process.state != Passive {
		return err
	}
	k.setTimer(a.process, units)
	k.activated(a.process, Paused)
	return nil
}

// ActivateBefore schedules a passive activity just before b's event, if b has one.
func (k *Kernel) ActivateBefore(a, b *Activity) error {
	if err := k.simOperationOnPair(a, b); err != nil || a.process.state != Passive {
		return err
	}
	switch p, q := a.process, b.process; {
	case q.timer.scheduled():
		k.scheduleBefore(p, q.timer.time, q.timer.order, &q.timer)
	case q.state == Running:
		k.runPhase(p)
	case q.queue == &k.phases:
		k.phases.insertAfter(q.prev, p)
		k.activated(p, Ready)
	case q.state == Activating || q.state == Ready:
		k.suspended = slices.Insert(k.suspended, slices.Index(k.suspended, q)+1, p)
		k.activated(p, Ready)
	}
	return nil
}

// ActivateAfter schedules a passive activity just after b's event, if b has one.
func (k *Kernel) ActivateAfter(a, b *Activity) error {
	if err := k.simOperationOnPair(a, b); err != nil || a.process.state != Passive {
		return err
	}
	switch p, q := a.process, b.process; {
	case q.timer.scheduled():
		k.scheduleBefore(p, q.timer.time, q.timer.order, q.timer.next)
	case q.queue == &k.phases:
		k.phases.insertAfter(q, p)
		k.activated(p, Ready)
	case q.state == Running || q.state == Activating || q.state == Ready:
		k.scheduleBefore(p, k.events.now, 0, k.events.due.next)
	}
	return nil
}

func (k *Kernel) simOperationOnPair(a, b *Activity) error {
	if b == nil {
		return k.simOperation(b)
	}
	return k.simOperation(a)
}

func (k *Kernel) scheduleBefore(p *Process, time int64, order uint64, next *event) {
	p.timer.time, p.timer.order = time, order
	k.events.insertBefore(next, &p.timer)
	k.activated(p, Paused)
}

func (k *Kernel) activated(p *Process, s State) {
	k.emit(Event{Kind: Activated, Process: k.current, Other: p})
	k.setState(p, s)
}

// Passivate makes the current activity passive.
func (k *Kernel) Passivate() error {
	if k.current.activity == nil {
		return misuse(NotAnActivity, "only an activity can passivate, and %s is not one", k.current.Name())
	}
	return k.Cancel(k.current.activity)
}

// Cancel makes a passive. If it was waiting to enter a monitor or for locks, it
// tries again when it is next activated. It must not be inside a monitor.
func (k *Kernel) Cancel(a *Activity) error {
	if err := k.simOperation(a); err != nil {
		return err
	}
	p := a.process
	inside := p.held
	if p.state == Entering {
		inside = inside[:len(inside)-1]
	}
	switch {
	case p.state == Passive || p.state == Ended:
	case len(inside) > 0:
		return misuse(InsideMonitor,
			"activity %s cannot become passive inside monitor `%s`", p.Name(), inside[len(inside)-1].Name())
	case p == k.current:
		k.transfer(k.block(Passive))
	default:
		p.cancelled = p.cancelled || p.state == Entering || p.state == Locking
		k.withdraw(p)
		p.held = inside
		k.setState(p, Passive)
	}
	return nil
}

// Terminate ends a, which must not hold a monitor. If a is current, it does not return.
func (k *Kernel) Terminate(a *Activity) error {
	if err := k.simOperation(a); err != nil || a.process.state == Ended {
		return err
	}
	p := a.process
	for _, m := range p.held {
		if m.holder == p && !m.abandoned {
			return misuse(InsideMonitor, "activity %s cannot be terminated inside monitor `%s`", p.Name(), m.Name())
		}
	}
	if p == k.current {
		panic(unwinding{})
	}
	k.kill(p)
	k.reconsider()
	return nil
}

// RetireActivity terminates an activity that is being freed. Its phase must not be under way.
func (k *Kernel) RetireActivity(a *Activity) error {
	if a != nil && (a.process.state == Running || a.process.state == Activating) {
		return misuse(InUse, "cannot free activity %s during its active phase", a.process.Name())
	}
	return k.Terminate(a)
}
