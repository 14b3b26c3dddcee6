package engine

import (
	"turing/internal/excp"
	"turing/internal/probe"
	"turing/interp/internal/memory"
	"turing/interp/internal/race"
)

// filter keeps most accesses from the race detector. Repeating an access within
// one segment of a process's run tells the detector nothing, so each variable
// is marked with the epoch of the last segment to use it, plus 1 if that wrote it.
// A node remembers the marks of the region that it used last.
type filter struct {
	start, size addr
	marks       addr
	scale       addr   // bytes of marks per byte of data: 1, or 4 for variables below a word; 0 if it is private
	reading     uint32 // 1 for a read, which any mark of the epoch will do for
	epoch       *uint32
}

func (b *builder) newFilter(kind probe.Kind) filter {
	return filter{reading: uint32(boolToInt(kind == probe.Read)), epoch: &b.watcher.epoch}
}

func (t *filter) mark(a addr) addr { return t.marks + (a-t.start)*t.scale }

// passes reports whether the access at a can be left out.
func (t *filter) passes(a addr) bool {
	return a-t.start < t.size &&
		(t.scale == 0 || memory.LoadUint32(t.marks+(a-t.start)*t.scale)|t.reading == *t.epoch+1)
}

// detectVariable reports an access that the filter did not pass, and marks it.
func (n *access) detectVariable(f frame, a addr) {
	t, r, size := &n.filter, n.regionOf(a), n.layout.size
	if n.layout.isString {
		size = 2 // as in noteString
	}
	if t.start != r.start || t.size == 0 {
		n.aim(f, r, size)
	}
	if t.scale != 0 && !t.passes(a) {
		n.detect(f, block{a, size}, r)
		if memory.LoadUint32(t.mark(a)) != *t.epoch+1 {
			memory.Store(t.mark(a), *t.epoch+1-t.reading)
		}
	}
}

// aim turns the filter to another region.
func (n *access) aim(f frame, r *region, size int64) {
	t, fine := &n.filter, boolToInt(size < 4)
	if t.start, t.size, t.scale = r.start, r.size, 0; r.location >= stackSpace {
		return
	}
	t.scale = addr(1 + 3*fine)
	if r.marks[fine] == nil {
		if !n.budget.Charge(int64(r.size * t.scale)) {
			t.size = 0
			panic(n.exhausted(f))
		}
		r.marks[fine] = make([]uint64, r.size*t.scale/wordSize)
	}
	t.marks = memory.StartOf(r.marks[fine])
}

// detect gives an access to the race detector.
func (n *access) detect(f frame, b block, r *region) {
	w, p := n.watcher, n.running()
	if p.thread.Owner == nil {
		p.thread.Owner = p
	}
	context := w.contexts.number(p.callers(f), n.at)
	switch w.detector.Access(&p.thread, r.locate(b.at), uint64(b.size), n.kind == probe.Write, context) {
	case race.Racing:
		panic(n.raceAt(f, b, w.detector.Earlier()))
	case race.Exhausted:
		panic(n.exhausted(f))
	}
}

func (n *access) exhausted(f frame) *exception {
	return n.at.fail(f, excp.OutOfMemory, "%s", n.budget.Exceeded("the race detector's record of "+n.at.quote(), 0))
}

// renew records that some bytes now belong to a new variable.
func (m *machine) renew(b block) {
	if m.watcher != nil {
		m.forget(b)
	}
}

func (m *machine) forget(b block) {
	if !m.watcher.detecting {
		return
	}
	r := m.regionOf(b.at)
	m.watcher.detector.Forget(r.locate(b.at), uint64(b.size))
	for fine, marks := range r.marks {
		if scale := addr(1 + 3*fine); marks != nil {
			clear(memory.Bytes(memory.StartOf(marks)+(b.at-r.start)*scale, b.size*int64(scale)))
		}
	}
}

func (storedAs[T]) watchedLoad(b *builder, p place) intFn {
	n := &struct {
		placeReader
		*access
	}{placeReader{b.locator(p), reader{unset: p.layout.unsetWord(), fail: b.noValue(p)}}, b.watchedRead(p)}
	return func(f frame) int64 {
		a := n.from.get(f)
		if !n.filter.passes(a) {
			n.detectVariable(f, a)
		}
		return n.checked(f, a, int64(memory.Load[T](a)))
	}
}

func (storedAs[T]) watchedAssign(b *builder, p place, value operand, g guard, then flow) stmtFn {
	n := &struct {
		to locator
		writer
		*access
	}{b.locator(p), writer{value, g, then}, b.writing(p)}
	return func(f frame) flow {
		a := n.to.get(f)
		v := n.check(f, n.value.get(f))
		if !n.filter.passes(a) {
			n.noteVariable(f, a)
		}
		memory.Store(a, T(v))
		return n.then
	}
}
