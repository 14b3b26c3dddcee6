package runtime

// An Observer is told what happens, in order. It may read the kernel's state but not change it.
type Observer interface {
	Observe(Event)
}

// EventKind says what happened, and which fields of an Event are set.
type EventKind uint8

const (
	// Forked: Process created Other, an ordinary process or a passive activity.
	Forked EventKind = iota
	// StateChanged: Process has gone from Previous to State; Ended is its last. If it is
	// blocked, Monitor and Condition say where, and Kernel.StatusOf tells more.
	StateChanged
	// Acquired: Process has Monitor. A hand-over is Released followed by Acquired.
	Acquired
	// Released: Process gave up Monitor, by leaving, waiting or signalling.
	Released
	// Abandoned: an exception took Process out of Monitor, which stays locked.
	Abandoned
	// Waited: Process joined Condition, of Monitor.
	Waited
	// Signalled: Process signalled Condition, of Monitor, and woke Other, or nil.
	Signalled
	// TimedOut: the wait of Process on Condition, or for locks if that is nil, reached its limit.
	TimedOut
	// LockGranted: Process holds Lock, which it did not before.
	LockGranted
	// LockReleased: Process has given up Lock, and others can see that.
	LockReleased
	// InterruptScheduled: Process (nil before the run) set up Source, for Device.
	InterruptScheduled
	// InterruptRaised: interrupt number Serial of Device came, from Process, or
	// from Source, or from outside if both are zero.
	InterruptRaised
	// InterruptDelivered: Process was created to serve interrupt Serial of Device in Monitor.
	InterruptDelivered
	// Activated: Process gave the passive activity Other an event, or began its phase.
	Activated
	// PhaseBegan: Process, an activity, starts to run.
	PhaseBegan
	// PhaseEnded: Process, an activity, stops running. If a phase was begun by
	// Activate, the caller is the next to go from Activating to Running.
	PhaseEnded
	// TimeAdvanced: simulated time is now Time.
	TimeAdvanced
)

// An Event is one thing that happened.
type Event struct {
	Kind      EventKind
	State     State
	Previous  State
	Time      int64
	Process   *Process
	Other     *Process
	Monitor   *Monitor
	Condition *Condition
	Lock      LockName
	Device    int64
	Serial    uint64
	Source    uint64
}

func (k *Kernel) emit(e Event) {
	if k.observer != nil {
		e.Time = k.events.now
		k.observer.Observe(e)
	}
}

// announce tells the observer that p has changed to state s.
func (k *Kernel) announce(p *Process, s State) {
	if p.activity != nil && p.state == Running {
		k.emit(Event{Kind: PhaseEnded, Process: p})
	}
	previous := p.state
	p.state = s
	k.emit(Event{Kind: StateChanged, Process: p, State: s, Previous: previous, Monitor: p.blockedAt(),
		Condition: p.condition})
	if p.activity != nil && s == Running {
		k.emit(Event{Kind: PhaseBegan, Process: p})
	}
}
