package explore

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"slices"

	"turing/internal/probe"
	"turing/runtime"
)

// fingerprint is 128 bits, so that a collision is far less likely than a fault in the machine.
type fingerprint [2]uint64

type partKind uint8

const (
	restPart partKind = iota // whatever is in no other part; every step depends on it
	processPart
	interruptPart // an interrupt that is due
	monitorPart
	conditionPart
	lockPart
	dataPart
)

// partID names a part of a state in the same way on every schedule.
type partID struct {
	kind partKind
	key  uint64
}

func (id partID) compare(other partID) int {
	return cmp.Or(cmp.Compare(id.kind, other.kind), cmp.Compare(id.key, other.key))
}

// part is a piece of a state. One that is left out of a list is absent, or for data is as it was in the first state.
type part struct {
	id      partID
	content fingerprint
	absent  bool // in a list of changes
	facts   facts
}

// facts are what the search has to know of a part without running the program. They follow from its content.
type facts struct {
	// Of a process or an interrupt.
	canRun   bool // if needsMonitor, only while that is free
	wait     waitKind
	monitor  uint64 // the key of the one that it is about to enter
	values   uint8  // of the random choice that it is about to make; 0 if it is not
	drawSite int32
	access   conflictable

	needsMonitor        bool
	isFree              bool // of a monitor
	interruptsScheduled bool // of the rest
}

type waitKind uint8

const (
	notWaiting waitKind = iota
	waitsOnCondition
	waitsForHolder // of a monitor or a lock
	waitsForTime
)

// conflictable is the access to contended data that a process is about to make. Its size is 0 if there is none.
type conflictable struct {
	location, size uint64
	write          bool
}

// stateWriter takes the state of a run apart. It is the hash.Hash that the machine and the kernel
// write to: what they write in no part of its own goes to the rest.
type stateWriter struct {
	byteSink
	runner *runner
	choice runtime.Choice

	parts               []part
	processes           []*runtime.Process
	lockWaiters         []*runtime.Process
	interruptsScheduled bool
	one                 byteSink
	data                []byte
}

// byteSink is a hash.Hash that just collects its input.
type byteSink struct{ bytes.Buffer }

func (s *byteSink) Sum(b []byte) []byte { return append(b, s.Bytes()...) }
func (s *byteSink) Size() int           { return s.Len() }
func (s *byteSink) BlockSize() int      { return 1 }

func (s *byteSink) number(n uint64) { s.Write(binary.AppendUvarint(s.AvailableBuffer(), n)) }

func (s *byteSink) flag(b bool) {
	if b {
		s.number(1)
	} else {
		s.number(0)
	}
}

func (s *search) fingerprint(data []byte) fingerprint {
	return fingerprint{maphash.Bytes(s.seeds[0], data), maphash.Bytes(s.seeds[1], data)}
}

// add makes a part of what has been written to w.one.
func (w *stateWriter) add(kind partKind, key uint64, known facts) {
	w.parts = append(w.parts, part{id: partID{kind, key}, content: w.runner.fingerprint(w.one.Bytes()), facts: known})
	w.one.Reset()
}

// capture is the state of the run at a choice, sorted. It is nil if too many pieces of data have changed.
func (w *stateWriter) capture(c runtime.Choice) []part {
	r := w.runner
	w.choice, w.parts, w.processes = c, make([]part, 0, cap(w.parts)), w.processes[:0]
	w.Reset()
	r.machine.WriteShared(w)
	w.one.Write(w.Bytes())
	w.one.flag(r.alone)
	w.one.Write(r.output.Bytes())
	w.add(restPart, 0, facts{interruptsScheduled: w.interruptsScheduled})
	w.addInterrupts()
	w.addLocks()
	if !w.addData() {
		return nil
	}
	slices.SortFunc(w.parts, func(a, b part) int { return a.id.compare(b.id) })
	return w.parts
}

// WriteProcess is for the kernel.
func (w *stateWriter) WriteProcess(p *runtime.Process, state []byte) {
	r, next := w.runner, p.Next()
	known := facts{canRun: indexOf(w.choice, p.Key()) >= 0}
	switch {
	case next.Kind == runtime.OpEnter:
		if known.wait = waitsForHolder; r.learnsSteps {
			known.canRun, known.needsMonitor, known.monitor = true, true, next.Monitor.Key()
		}
	case next.Kind == runtime.OpAccess:
		access := r.of(p)
		w.one.number(uint64(access.Kind))
		w.one.number(access.Location)
		w.one.number(access.Size)
		if access.Kind == probe.Draw {
			known.values, known.drawSite = uint8(access.Size), int32(access.Site)
		} else if access.Kind <= probe.Write && r.needsDecision(access) {
			known.access = conflictable{access.Location, access.Size, access.Kind == probe.Write}
		}
	case known.canRun:
	case next.Kind == runtime.OpTimeout || p.State() == runtime.Paused:
		known.wait = waitsForTime
	case p.State() == runtime.Waiting:
		known.wait = waitsOnCondition
	case p.State() == runtime.Locking:
		known.wait = waitsForHolder
	}
	w.one.flag(known.canRun)
	if r.traits.FreesObjects { // only freeing a monitor can tell its entrant from one who is about to be
		w.one.flag(p.State() == runtime.Ready || p.State() == runtime.Running)
	}
	w.one.Write(state)
	r.machine.WriteStack(&w.one, p)
	w.add(processPart, p.Key(), known)
	w.processes = append(w.processes, p)
}

// WriteCondition is for the kernel.
func (w *stateWriter) WriteCondition(c *runtime.Condition, state []byte) {
	w.one.Write(state)
	w.add(conditionPart, c.Key(), facts{})
}

// WriteMonitor is for the kernel. A signaller that has only to leave goes on with
// no choice when its monitor comes free, so a step that frees it depends on that.
func (w *stateWriter) WriteMonitor(m *runtime.Monitor, state []byte) {
	w.one.Write(state)
	for _, p := range w.processes {
		if p.Innermost() == m && w.runner.onlyLeaves(p) {
			w.one.number(p.Key())
		}
	}
	w.add(monitorPart, m.Key(), facts{isFree: m.Holder() == nil})
}

// WriteLockWaiters is for the kernel.
func (w *stateWriter) WriteLockWaiters(waiters []*runtime.Process) { w.lockWaiters = waiters }

// WriteRest is for the kernel.
func (w *stateWriter) WriteRest(state []byte, interruptsScheduled bool) {
	w.Write(state)
	w.interruptsScheduled = interruptsScheduled
}

func (w *stateWriter) addInterrupts() {
	for i := range w.choice.Candidates {
		if c := &w.choice.Candidates[i]; c.Process == nil && indexOf(w.choice, c.Key()) == i {
			w.add(interruptPart, c.Key(), facts{canRun: true})
		}
	}
}

// addLocks makes a part for each name, of its holder and then its waiters in order.
func (w *stateWriter) addLocks() {
	type claim struct {
		group   uint64
		process *runtime.Process
		name    runtime.LockName // nil for a waiter
	}
	var claims []claim
	for _, p := range w.processes {
		held := p.Locks()
		slices.SortFunc(held, slices.Compare)
		for _, name := range held {
			claims = append(claims, claim{w.runner.lockGroup(name), p, name})
		}
	}
	for _, p := range w.lockWaiters {
		for _, name := range p.Next().Locks {
			claims = append(claims, claim{w.runner.lockGroup(name), p, nil})
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.group, b.group) })
	for i, c := range claims {
		names := []runtime.LockName{c.name}
		if c.name == nil {
			names = c.process.Next().Locks
		}
		w.one.number(c.process.Key())
		w.one.flag(c.name == nil)
		for _, name := range names {
			w.one.number(lockKey(name))
		}
		if i == len(claims)-1 || claims[i+1].group != c.group {
			w.add(lockPart, c.group, facts{})
		}
	}
}

// addData makes a part for each piece that is not as it was in the first state, unless there are too many.
func (w *stateWriter) addData() bool {
	r, pieces := w.runner, 0
	for space := range probe.Space(probe.Spaces) {
		w.data = r.machine.AppendData(w.data[:0], space)
		if r.firstData[space] == nil { // only the first run of a search gets here, and it is made alone
			r.firstData[space] = append([]byte{}, w.data...)
		}
		first, size := r.firstData[space], 1<<r.grain
		if len(w.data) < len(first) {
			w.data = append(w.data, make([]byte, len(first)-len(w.data))...)
		}
		for start := nextDifference(w.data, first, 0); start < len(w.data); {
			start &^= size - 1
			end := min(start+size, len(w.data))
			w.one.Write(bytes.TrimRight(w.data[start:end], "\x00"))
			w.add(dataPart, (space.Start()+uint64(start))>>r.grain, facts{})
			if pieces++; pieces > mostDataCells {
				return false
			}
			start = nextDifference(w.data, first, end)
		}
	}
	return true
}

// nextDifference is the first place, from start on, where data differs from first, which goes on with zeros.
func nextDifference(data, first []byte, start int) int {
	const stride = 32
	for start+stride <= len(first) && bytes.Equal(data[start:start+stride], first[start:start+stride]) {
		start += stride
	}
	for start < len(first) && data[start] == first[start] {
		start++
	}
	for start >= len(first) && start < len(data) && data[start] == 0 {
		start++
	}
	return start
}

// changesBetween lists the parts in which one state differs from an earlier one.
func changesBetween(before, after []part) (changes []part) {
	for len(before) > 0 || len(after) > 0 {
		switch {
		case len(after) == 0 || len(before) > 0 && before[0].id.compare(after[0].id) < 0:
			changes, before = append(changes, part{id: before[0].id, absent: true}), before[1:]
		case len(before) == 0 || before[0].id != after[0].id:
			changes, after = append(changes, after[0]), after[1:]
		default:
			if before[0].content != after[0].content {
				changes = append(changes, after[0])
			}
			before, after = before[1:], after[1:]
		}
	}
	return changes
}
