package runtime

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"turing/internal/english"
)

// A Status is a snapshot of what a process is doing, and what keeps it waiting.
type Status struct {
	Process *Process
	State   State
	// Monitor is the one that it waits to enter or re-enter, or that Condition belongs to.
	Monitor   *Monitor
	Condition *Condition
	// Abandoned means that an exception in Holders[0] left Monitor locked.
	Abandoned bool
	// Locks are the names that it has asked for.
	Locks []LockName
	// Holders are those that have what it wants.
	Holders []Holder
	// Holding lists the monitors that it keeps from others.
	Holding []*Monitor
	// Until, if Timed, is the simulated time at which the wait ends by itself.
	Until int64
	Timed bool

	quote string // goes round the names of monitors, conditions and locks
}

// A Holder is a process that has a monitor or lock that another wants.
type Holder struct {
	Process *Process
	State   State
	Lock    LockName // nil for a monitor
}

// blockedAt returns the monitor that p waits for or in, or nil.
func (p *Process) blockedAt() *Monitor {
	if p.wantsMonitor() || p.state == Waiting {
		return p.Innermost()
	}
	return nil
}

// StatusOf returns what p is doing.
func (k *Kernel) StatusOf(p *Process) Status {
	s := Status{Process: p, State: p.state, Monitor: p.blockedAt(), Condition: p.condition}
	if p.timer.scheduled() {
		s.Until, s.Timed = p.timer.time, true
	}
	holding := p.held
	if m := s.Monitor; m != nil {
		holding = holding[:len(holding)-1]
		if m.holder != nil && (p.state != Waiting || m.abandoned) {
			s.Abandoned = m.abandoned
			s.Holders = []Holder{{Process: m.holder, State: m.holder.state}}
		}
	}
	s.Holding = append(s.Holding, holding...)
	if p.state == Locking {
		s.Locks = p.locks.wanted
		s.Holders = k.lockHolders(p)
	}
	return s
}

// lockHolders returns each process that keeps p from its names, with one name that it holds.
func (k *Kernel) lockHolders(p *Process) []Holder {
	first := map[*Process]*lockNode{}
	var visit func(*lockNode)
	visit = func(n *lockNode) {
		if n.owner == nil {
			for _, key := range slices.Sorted(maps.Keys(n.children)) {
				visit(n.children[key])
			}
		} else if n.owner != p && first[n.owner] == nil {
			first[n.owner] = n
		}
	}
	for _, name := range p.locks.wanted {
		if n := k.locks.obstacle(p, name); n != nil {
			visit(n)
		}
	}
	holders := make([]Holder, 0, len(first))
	for q, n := range first {
		holders = append(holders, Holder{Process: q, State: q.state, Lock: n.name()})
	}
	slices.SortFunc(holders, func(a, b Holder) int { return cmp.Compare(a.Process.id, b.Process.id) })
	return holders
}

// Describe returns p's status as a phrase.
func (k *Kernel) Describe(p *Process) string { return k.StatusOf(p).String() }

// String returns a phrase that can follow the process's name and "is".
func (s Status) String() string {
	text := s.doing()
	if s.Timed {
		text += fmt.Sprintf(" until time %d", s.Until)
	}
	if len(s.Holders) > 0 {
		text += ", " + list(s.Holders, s.describeHolder)
	}
	if len(s.Holding) > 0 {
		text += ", while holding " + english.Plural(len(s.Holding), "monitor") + " " + list(s.Holding, s.monitor)
	}
	return text
}

// Quoted is String for a diagnostic, in which the program's names stand in backticks.
func (s Status) Quoted() string {
	s.quote = "`"
	return s.String()
}

func (s Status) monitor(m *Monitor) string { return s.quote + m.Name() + s.quote }
func (s Status) lock(n LockName) string    { return s.quote + n.String() + s.quote }

func (s Status) doing() string {
	switch s.State {
	case Ready:
		return "ready to run"
	case Delayed:
		return "in a delay"
	case Reading:
		return "waiting for input"
	case Entering:
		return "waiting to enter monitor " + s.monitor(s.Monitor)
	case Signalling:
		return "waiting to re-enter monitor " + s.monitor(s.Monitor) + " after its signal"
	case Awakened:
		return "waiting to re-enter monitor " + s.monitor(s.Monitor) + " after its wait"
	case Waiting:
		return "waiting on condition " + s.quote + s.Condition.Name() + s.quote + " of monitor " + s.monitor(s.Monitor)
	case Locking:
		return "waiting for " + english.Plural(len(s.Locks), "lock") + " " + list(s.Locks, s.lock)
	case Activating:
		return "waiting for an active phase to end"
	default:
		return s.State.String()
	}
}

func (s Status) describeHolder(h Holder) string {
	who := h.Process.Name()
	switch {
	case s.Abandoned:
		return "which an exception in " + who + " left locked"
	case h.Process == s.Process:
		return "which it already holds further out"
	case h.State == Passive && h.Process.activity != nil:
		who += " (passive)"
	}
	if h.Lock == nil || len(s.Locks) == 1 && slices.Equal(h.Lock, s.Locks[0]) {
		return "held by " + who
	}
	return "with " + s.lock(h.Lock) + " held by " + who
}

// longestList bounds the items that a phrase names.
const longestList = 8

func list[T any](items []T, name func(T) string) string {
	return english.List(items, longestList, name)
}
