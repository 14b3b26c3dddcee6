package runtime

import "slices"

// DefaultPriority is the priority of the main process. A lower number runs first.
const DefaultPriority = 1000

// State is what a process is doing.
type State uint8

const (
	Passive    State = iota // an activity with no event, or a session's main process between entries
	Ready                   // able to run
	Running                 // the current process
	Paused                  // waiting for a simulated time
	Delayed                 // waiting for a time on the clock
	Reading                 // waiting for input
	Entering                // waiting to enter a monitor
	Signalling              // waiting to re-enter a monitor after an immediate signal
	Awakened                // waiting to re-enter a monitor after being signalled or timed out
	Waiting                 // waiting on a condition
	Locking                 // waiting for locks
	Activating              // waiting for the end of the active phase that it began
	Ended
)

func (s State) String() string {
	return [...]string{
		"passive", "ready", "running", "paused", "delayed", "reading", "entering",
		"signalling", "awakened", "waiting", "locking", "activating", "ended",
	}[s]
}

// A Process is a Task under the kernel's control.
type Process struct {
	state     State
	woken     bool // made ready by an event or the clock, and not run since
	midSlice  bool // preempted, with slice steps of its turn left
	cancelled bool // its wait for a monitor or for locks was cut short by Cancel

	queue      *queue
	prev, next *Process
	rank       *rank
	slice      int64
	fiber      *fiber
	activity   *Activity
	interrupt  *delivery
	timer      event

	// held lists the monitors that it is inside, outermost first. The last is
	// not its own while it waits to enter, to re-enter or on a condition.
	held      []*Monitor
	fewHeld   [2]*Monitor
	condition *Condition
	locks     *lockOwner
	reader    *reader
	op        *Op // what it is about to do; kept only when exploring

	task      Task
	id        int
	key       uint64
	offspring uint64
	link      link[Process]
}

// Task returns the code that p runs.
func (p *Process) Task() Task { return p.task }

// Name returns the name of p's Task.
func (p *Process) Name() string { return p.task.Name() }

// ID numbers the processes from 0, the main one, in order of creation. None is reused.
func (p *Process) ID() int { return p.id }

// Key identifies p by its ancestry, so that, unlike ID, it is the same on every schedule.
func (p *Process) Key() uint64 { return p.key }

// State returns what p is doing.
func (p *Process) State() State { return p.state }

// Priority returns p's priority.
func (p *Process) Priority() int64 { return p.rank.priority }

// Activity returns the activity that p is, or nil.
func (p *Process) Activity() *Activity { return p.activity }

// Device returns the device for which p runs, if p is an interrupt procedure.
func (p *Process) Device() (device int64, ok bool) {
	if p.interrupt == nil {
		return 0, false
	}
	return p.interrupt.device, true
}

// Innermost returns the last monitor that p called and has not left, or nil.
func (p *Process) Innermost() *Monitor {
	if len(p.held) == 0 {
		return nil
	}
	return p.held[len(p.held)-1]
}

// nextKey returns the key of the next process or monitor that p creates.
func (p *Process) nextKey() uint64 {
	p.offspring++
	return combine(p.key, p.offspring)
}

// newProcess returns a passive process.
func (k *Kernel) newProcess(task Task, parent *Process) *Process {
	p := &Process{task: task, id: k.created}
	k.created++
	p.held = p.fewHeld[:0]
	p.timer.process = p
	if parent != nil {
		p.rank, p.key = parent.rank, parent.nextKey()
	} else {
		p.rank = k.ready.rankOf(DefaultPriority)
	}
	k.processes.add(&p.link, p)
	return p
}

// Fork starts a process with the priority of the current one.
func (k *Kernel) Fork(task Task) *Process {
	p := k.newProcess(task, k.current)
	k.emit(Event{Kind: Forked, Process: k.current, Other: p})
	k.makeReady(p)
	k.reconsider()
	return p
}

// Priority returns the priority of the current process.
func (k *Kernel) Priority() int64 { return k.current.rank.priority }

// SetPriority sets the priority of the current process.
func (k *Kernel) SetPriority(priority int64) error {
	if priority < 0 {
		return misuse(NegativePriority, "priority %d is negative", priority)
	}
	k.current.rank = k.ready.rankOf(priority)
	k.reconsider()
	return nil
}

// Processes lists those that have not ended, in order of creation.
func (k *Kernel) Processes() []*Process { return slices.Collect(k.processes.all()) }

// finish deals with the end of p's Task.
func (k *Kernel) finish(p *Process, err error) {
	if err != nil {
		failure := &ProcessError{Process: p, Err: err}
		if k.session == nil {
			k.halt(failure)
			return
		}
		k.Abandon(0)
		k.session.fail(failure)
	}
	k.retire(p)
}

// kill ends a process that is not running.
func (k *Kernel) kill(p *Process) {
	k.withdraw(p)
	k.unwind(p)
	k.retire(p)
}

// retire gives up what p holds. A session's main process keeps its locks, and lives on.
func (k *Kernel) retire(p *Process) {
	for _, m := range slices.Backward(p.held) {
		if m.holder == p && !m.abandoned {
			k.vacate(m)
		}
	}
	p.held = p.held[:0]
	if k.session != nil && p == k.main {
		k.setState(p, Passive)
		k.session.refill()
		return
	}
	k.dropLocks(p)
	k.setState(p, Ended)
	k.processes.remove(&p.link)
}

// withdraw takes p out of whatever it is waiting in.
func (k *Kernel) withdraw(p *Process) {
	k.events.cancel(&p.timer)
	switch p.state {
	case Waiting:
		k.leaveCondition(p)
	case Awakened:
		if m := p.Innermost(); m.heir == p {
			m.heir = nil
		}
	case Locking:
		k.stopLocking(p)
	case Delayed:
		k.clock.sleepers.drop(func(q *Process) bool { return q == p })
	case Reading:
		k.stopReading(p)
	case Ready, Activating:
		if i := slices.Index(k.suspended, p); i >= 0 {
			k.suspended = slices.Delete(k.suspended, i, i+1)
		}
	}
	if p.queue != nil {
		p.queue.remove(p)
	}
}
