package runtime

import (
	"cmp"
	"encoding/binary"
	"hash"
	"hash/fnv"
	"slices"
)

// WriteState writes to h all of the kernel's state on which the rest of an
// explored run can depend. It leaves out what exploring ignores, such as the
// order of ready processes, entrants and ordinary events; names things by their
// keys; and gives times relative to now. So two schedules that reach the same
// state write the same bytes. The caller adds the state of each Task, and Now
// and Clock if the program reads them.
func (k *Kernel) WriteState(h hash.Hash) {
	parts, inParts := h.(partWriter)
	if !inParts {
		parts = wholeWriter{h}
	}
	w := stateWriter(k.scratch[:0])
	processes := k.Processes()
	slices.SortFunc(processes, func(a, b *Process) int { return cmp.Compare(a.key, b.key) })
	for _, p := range processes {
		k.writeProcess(&w, p, inParts)
		parts.WriteProcess(p, w.take())
		if c := p.condition; c != nil && c.first() == p {
			w.condition(c)
			parts.WriteCondition(c, w.take())
		}
	}
	monitors := k.Monitors()
	slices.SortFunc(monitors, func(a, b *Monitor) int { return cmp.Compare(a.key, b.key) })
	for _, m := range monitors {
		w.monitor(m)
		parts.WriteMonitor(m, w.take())
	}
	parts.WriteLockWaiters(inOrderOfArrival(processes))
	if k.config.HasUntil {
		w.int(k.config.Until - k.events.now)
	}
	w.processes(k.suspended)
	w.queue(&k.urgent)
	w.queue(&k.phases)
	k.writeActivityEvents(&w)
	k.writeDevices(&w)
	var sleepers uint64
	for _, s := range k.clock.sleepers {
		sleepers += combine(s.item.key, uint64(s.key-int64(k.Clock())))
	}
	w.key(sleepers)
	parts.WriteRest(w.take(), slices.ContainsFunc(k.interrupts.devices, (*device).hasSources))
	k.scratch = w
}

// A partWriter is a hash that wants the state in parts, so as to tell which of them a step depends on.
// It must not keep the bytes.
type partWriter interface {
	WriteProcess(p *Process, state []byte)
	WriteCondition(c *Condition, state []byte) // only if it has waiters
	WriteMonitor(m *Monitor, state []byte)
	WriteLockWaiters(inOrderOfArrival []*Process)
	WriteRest(state []byte, interruptsScheduled bool)
}

// wholeWriter joins the parts, each behind a letter for its kind.
type wholeWriter struct{ hash.Hash }

func (w wholeWriter) write(kind byte, state []byte) {
	w.Write(append([]byte{kind}, state...))
}

func (w wholeWriter) WriteProcess(_ *Process, state []byte)     { w.write('p', state) }
func (w wholeWriter) WriteCondition(_ *Condition, state []byte) { w.write('c', state) }
func (w wholeWriter) WriteMonitor(_ *Monitor, state []byte)     { w.write('m', state) }
func (w wholeWriter) WriteRest(state []byte, _ bool)            { w.write('r', state) }

func (w wholeWriter) WriteLockWaiters(waiters []*Process) {
	var state stateWriter
	state.processes(waiters)
	w.write('l', state)
}

// A stateWriter encodes sequences with their ends marked. A set is written as the sum of its members' keys.
type stateWriter []byte

func (w *stateWriter) key(k uint64) { *w = binary.LittleEndian.AppendUint64(*w, k) }
func (w *stateWriter) int(n int64)  { *w = binary.AppendVarint(*w, n) }

// take returns what has been written, which is good until the next write, and starts afresh.
func (w *stateWriter) take() []byte {
	state := *w
	*w = state[:0]
	return state
}

func (w *stateWriter) flag(b bool) bool {
	if b {
		w.int(1)
	} else {
		w.int(0)
	}
	return b
}

func (w *stateWriter) process(p *Process) {
	if w.flag(p != nil) {
		w.key(p.key)
	}
}

func (w *stateWriter) processes(list []*Process) {
	for _, p := range list {
		w.process(p)
	}
	w.process(nil)
}

func (w *stateWriter) queue(q *queue) {
	for p := q.head; p != nil; p = p.next {
		w.process(p)
	}
	w.process(nil)
}

func (n LockName) key() uint64 {
	h := fnv.New64a()
	h.Write([]byte(n.String()))
	return h.Sum64()
}

// writeProcess leaves it to a partWriter, which knows whether the program frees any
// monitor, to tell an object's entrant from a process that is about to enter it.
func (k *Kernel) writeProcess(w *stateWriter, p *Process, inParts bool) {
	if w.key(p.key); inParts {
		w.key(p.offspring) // so that the keys of those to come follow from the state
	}
	w.int(p.rank.priority)
	op, state, held := p.Next(), p.state, p.held
	switch {
	case p.wantsMonitor() && (inParts || !p.Innermost().spec.Object):
		// Only freeing the monitor could tell an entrant from one about to enter.
		state, held = Ready, held[:len(held)-1]
	case state == Running:
		state = Ready
	}
	w.int(int64(state))
	w.int(int64(len(held)))
	for _, m := range held {
		w.key(m.key)
	}
	w.op(op)
	if w.flag(p.timer.scheduled()) {
		w.int(k.timeUntil(&p.timer))
	}
	if w.flag(p.condition != nil) {
		w.key(p.condition.Key())
	}
	var locks uint64
	if o := p.locks; o != nil {
		locks = uint64(o.depth)
		for n := range o.held.all() {
			count := uint64(2 * n.count)
			if o.depth > 0 && n.transaction != o.transaction {
				count++
			}
			locks += combine(n.name().key(), count)
		}
	}
	w.key(locks)
	w.flag(p.cancelled)
}

func (w *stateWriter) op(op Op) {
	w.int(int64(op.Kind))
	w.int(op.Device)
	if w.flag(op.Monitor != nil) {
		w.key(op.Monitor.key)
	}
	if w.flag(op.Condition != nil) {
		w.key(op.Condition.Key())
	}
	if w.flag(op.Activity != nil) {
		w.key(op.Activity.process.key)
	}
	w.int(int64(len(op.Locks)))
	for _, name := range op.Locks {
		w.key(name.key())
	}
}

func (w *stateWriter) condition(c *Condition) {
	w.key(c.Key())
	if c.array.kind == Priority {
		for _, r := range c.array.ranked[c.index].sorted() {
			w.process(r.item)
			w.int(r.key)
		}
	}
	w.queue(&c.waiters)
}

func (w *stateWriter) monitor(m *Monitor) {
	w.key(m.key)
	w.flag(m.abandoned)
	w.process(m.holder)
	w.process(m.heir)
	w.queue(&m.urgent)
}

func (k *Kernel) writeActivityEvents(w *stateWriter) {
	ring := func(head *event) {
		for e := head.next; e != head; e = e.next {
			if p := e.process; p != nil && p.activity != nil {
				w.process(p)
			}
		}
	}
	ring(&k.events.due)
	for _, b := range k.events.buckets.sorted() {
		ring(b.item)
	}
	w.process(nil)
}

// inOrderOfArrival keeps the processes that wait for locks, in the order that decides grants.
func inOrderOfArrival(processes []*Process) []*Process {
	waiters := slices.DeleteFunc(processes, func(p *Process) bool { return p.state != Locking })
	slices.SortFunc(waiters, func(a, b *Process) int { return cmp.Compare(a.locks.order, b.locks.order) })
	return waiters
}

func (d *device) hasSources() bool { return d.sources.head != nil }

func (k *Kernel) writeDevices(w *stateWriter) {
	var pending heap[Process]
	for _, d := range k.interrupts.devices {
		w.int(d.number)
		for _, a := range slices.Concat(d.early, d.orphans) {
			pending.push(int64(a.order), uint64(d.number), nil)
		}
		var sources uint64
		for s := range d.sources.all() {
			sources += combine(uint64(k.timeUntil(&s.event)), uint64(s.period))
		}
		w.key(sources)
		for h := range d.handlers.all() {
			w.flag(true)
			w.key(h.key)
		}
		w.flag(false)
	}
	// Pending interrupts compete by arrival once their monitors are initialised and free.
	for p := range k.processes.all() {
		if p.interrupt != nil {
			pending.push(int64(p.interrupt.order), uint64(p.id), p)
		}
	}
	w.int(int64(len(pending)))
	for _, r := range pending.sorted() {
		if w.process(r.item); r.item == nil {
			w.key(r.order)
		}
	}
}
