package story

import (
	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

type kind uint8

const (
	read kind = iota
	wrote
	printed
	drew // a random number

	called   // a monitor, and got in
	keptOut  // of a monitor
	resumed  // in a monitor, after a wait or a signal
	released // a monitor
	abandoned
	waited
	signalled
	testedEmpty

	locked
	unlocked
	awaitedLock
	refusedLock // a try failed at once

	forked
	activated
	raised
	paused
	delayed
	timedOut
	timeMoved
	looped
	failed
)

// event is one thing that happened.
type event struct {
	kind     kind
	actor    *runtime.Process // nil for the clock and devices
	span     source.Span
	position int64  // see Recorder.Clock
	visit    *visit // the innermost; nil outside monitors
	repeats  bool   // it is in the cycle

	other     *runtime.Process // forked, activated, woken, or created by an interrupt
	condition *runtime.Condition
	locks     []runtime.LockName
	number    int64 // a time or a device

	access     probe.Access
	name, text string // a variable and its value, or what was printed
	pending    bool   // the run ended just before the access

	// What link finds.
	index    int
	previous *event   // of the same process
	needs    []*event // the others without which it cannot be understood
	source   *event   // the write that it read or replaced, or the signal that woke it
	variable *variable

	needed bool // it leads to the fault
	key    bool // it bears directly on the fault
}

func (e *event) isAccess() bool { return e.kind == read || e.kind == wrote }

// getsIn reports whether a process gets a monitor by this event.
func (e *event) getsIn() bool { return e.kind == called || e.kind == resumed }

// visit is one call of a monitor, from entry to exit.
type visit struct {
	monitor *runtime.Monitor
	call    string      // such as "deposit (1)"; empty for an initialisation or an interrupt
	span    source.Span // of the call
	outer   *visit
	// suspended means that the process has given the monitor up for a wait or signal, and will have it again.
	suspended bool
}

// variable is some bytes that accesses have in common. An array is one variable if it is ever used whole.
type variable struct {
	firstUser *runtime.Process
	shared    bool // a second process uses it
	writes    []*event
}

// overlap reports whether one of two locks is the other, or covers it.
func overlap(a, b runtime.LockName) bool {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return false
		}
	}
	return true
}
