package interp

import (
	"hash/maphash"
	"math"
	"slices"

	"turing/internal/excp"
	"turing/internal/probe"
	"turing/internal/race"
	"turing/internal/stdlib"
)

// watcher is the part of a machine that sees shared accesses, for the race
// detector or a search of schedules. An ordinary machine has none, and its nodes
// are built without any of what is in this file.
type watcher struct {
	exploring bool
	detecting bool
	seed      maphash.Seed

	// Of the run under way.
	tool     probe.Watcher
	detector *race.Detector
	regions  []region // sorted
	recent   region
	scratch  []byte
	contexts contexts
	owners   []*process // by race.Owner, from 1
}

// region is a block of an arena. Shared data is known by its location, which,
// unlike its address, is the same in every run.
type region struct {
	start, size addr
	location    uint64
}

// The spaces of locations. Only the first two hold anything that can be shared.
const (
	staticSpace uint64 = iota << 48
	heapSpace
	stackSpace
	constantSpace
)

// locate is the location of an address, if it is in an arena at all.
func (m *machine) locate(a addr) (location uint64, ok bool) {
	w := m.watcher
	if a-w.recent.start >= w.recent.size {
		regions := m.regions()
		i, _ := slices.BinarySearchFunc(regions, a, func(r region, a addr) int { return int(2*truth(r.start > a) - 1) })
		if i == 0 || a-regions[i-1].start >= regions[i-1].size {
			return 0, false
		}
		w.recent = regions[i-1]
	}
	return w.recent.location + uint64(a-w.recent.start), true
}

func (m *machine) regions() []region {
	w := m.watcher
	if len(w.regions) == len(m.statics.blocks)+len(m.heap.blocks)+len(m.stacks.blocks)+len(m.constants.blocks) {
		return w.regions
	}
	w.regions = w.regions[:0]
	for i, a := range [...]*arena{&m.statics, &m.heap, &m.stacks, &m.constants} {
		location := uint64(i) * heapSpace
		for _, block := range a.blocks {
			w.regions = append(w.regions, region{startOf(block), addr(len(block) * wordSize), location})
			location += uint64(len(block) * wordSize)
		}
	}
	slices.SortFunc(w.regions, func(a, b region) int { return int(2*truth(a.start > b.start) - 1) })
	return w.regions
}

func (m *machine) addressOf(location uint64) addr {
	for _, r := range m.regions() {
		if location-r.location < uint64(r.size) {
			return r.start + addr(location-r.location)
		}
	}
	return 0
}

// access reports what one node reads or writes. A nil *access reports nothing.
type access struct {
	*machine
	at     *site
	kind   probe.Kind
	layout *layout
	shared bool
	cache  contextCache
}

func (b *builder) watches(p place) bool { return b.watcher != nil && p.shared }

func (b *builder) access(p place, kind probe.Kind) *access {
	n := &access{machine: b.machine, at: b.site(p.span), kind: kind, layout: p.layout, shared: p.shared}
	n.at.touches = p.layout
	return n
}

// writing reports the writes to p.
func (b *builder) writing(p place) *access {
	if !b.watches(p) {
		return nil
	}
	return b.access(p, probe.Write)
}

// watchedRead reports the reads of p. A search needs those of private data too; see observe.
func (b *builder) watchedRead(p place) *access {
	if !b.watches(p) && (!b.exploring() || p.steady) {
		return nil
	}
	return b.access(p, probe.Read)
}

// reading is p, made to report a read each time that it is located.
func (b *builder) reading(p place) place {
	n := b.watchedRead(p)
	if n == nil {
		return p
	}
	from := b.locator(p)
	p = p.rerouted(func(f frame) addr {
		a := from.get(f)
		n.note(f, a)
		return a
	})
	p.shared = false
	return p
}

// snapshot is reading for a value that is used where it lies. In a search, other
// processes may run between the read and the use, so it is copied.
func (b *builder) snapshot(p place) place {
	if !b.exploring() || !p.shared {
		return b.reading(p)
	}
	copied := b.temporary(p.layout.typ, p.span)
	from := b.locator(b.reading(p))
	return copied.after(func(f frame) flow {
		a := from.get(f)
		copyBytes(copied.cell.at(f), a, p.layout.sizeInUse(a))
		return onward
	})
}

// sizeInUse is the size of the value at a, less any room that a string has to spare.
func (l *layout) sizeInUse(a addr) int64 {
	if l.isString && !l.open {
		return max(int64(load[uint8](a)), 1) + 1
	}
	return l.size
}

func (n *access) note(f frame, a addr) {
	if n != nil {
		n.noteVariable(f, a)
	}
}

func (n *access) noteVariable(f frame, a addr) {
	if n.layout.isString && !n.layout.open {
		n.noteString(f, a)
	} else {
		n.noteBlock(f, block{a, n.layout.size})
	}
}

// noteString treats a string as one variable, known by its first two bytes.
func (n *access) noteString(f frame, a addr) {
	if n != nil {
		n.report(f, block{a, 2})
		n.observeBytes(f, block{a, int64(load[uint8](a)) + 1})
	}
}

func (n *access) noteBlock(f frame, b block) {
	if n != nil {
		n.report(f, b)
		n.observeBytes(f, b)
	}
}

// noteFree reports that a cell is being freed. In a search that may let another process free it first.
func (n *access) noteFree(f frame, pointer, size int64) {
	if n.noteBlock(f, block{cellOf(pointer), cellHeader + size}); !isLive(pointer) {
		panic(n.at.cannotFree(f, pointer))
	}
}

func (n *access) report(f frame, b block) {
	if !n.shared {
		return
	}
	location, ok := n.locate(b.at)
	if !ok || location >= stackSpace || b.size == 0 {
		return
	}
	w := n.watcher
	if w.exploring {
		n.offer(f, n.at, probe.Access{Kind: n.kind, Location: location, Size: uint64(b.size)})
	}
	if w.detecting {
		n.detect(f, b, location)
	}
}

// offer lets a search run other processes before an access.
func (m *machine) offer(f frame, at *site, access probe.Access) {
	p, tool := m.running(), m.watcher.tool
	access.Site, access.Span = at.number, at.span
	p.frame, p.at, p.pending = f, at, access
	tool.Approach(&p.pending)
	m.kernel.Preempt()
	tool.Make(&p.pending)
}

// usingWorld is called before a use of the library's shared state, or of the kernel through the library.
func (m *machine) usingWorld(f frame, at *site, kind probe.Kind) {
	if m.reach(f, at); m.exploring() {
		m.offer(f, at, probe.Access{Kind: kind})
	}
}

func (m *machine) exploring() bool { return m.watcher != nil && m.watcher.exploring }

// renew records that some bytes now belong to a new variable.
func (m *machine) renew(b block) {
	if m.watcher != nil {
		m.forget(b)
	}
}

func (m *machine) forget(b block) {
	if location, ok := m.locate(b.at); ok && m.watcher.detecting {
		m.watcher.detector.Forget(location, uint64(b.size))
	}
}

// A search compares states, but part of a process's state is in Go variables: the
// values that its unfinished statements have computed so far. Those follow from
// what each statement has read, so each frame keeps a hash of that.

// begun makes a statement start its frame's record of observations afresh.
func (b *builder) begun(statement stmtFn) stmtFn {
	if !b.exploring() {
		return statement
	}
	observed := b.routine.observed
	return func(f frame) flow {
		store[int64](observed.at(f), 0)
		return statement(f)
	}
}

func (m *machine) observe(f frame, at *site, word int64) {
	if m.exploring() {
		observed := at.routine.observed.at(f)
		store(observed, scramble(scramble(loadWord(observed)+1)^word))
	}
}

// scramble is the finaliser of SplitMix64: one for one, and every bit affects every other.
func scramble(word int64) int64 {
	x := uint64(word)
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return int64(x ^ x>>31)
}

func (n *access) observeBytes(f frame, b block) {
	switch {
	case n.kind != probe.Read || !n.watcher.exploring:
	case b.size < wordSize: // too small to hold an address
		n.observe(f, n.at, fromBytes(bytesAt(b.at, b.size), false))
	default:
		n.watcher.scratch = n.appendCanonical(n.watcher.scratch[:0], b)
		n.observeText(f, n.at, n.watcher.scratch)
	}
}

func (m *machine) observeText(f frame, at *site, text []byte) {
	if m.exploring() {
		m.observe(f, at, int64(maphash.Bytes(m.watcher.seed, text)))
	}
}

func (m *machine) observeValue(f frame, at *site, v *stdlib.Value) {
	m.observe(f, at, v.Int)
	m.observe(f, at, int64(math.Float64bits(v.Real)))
	m.observeText(f, at, v.Text)
}

// detect gives an access to the race detector.
func (n *access) detect(f frame, b block, location uint64) {
	w, p := n.watcher, n.running()
	if p.thread.Owner == 0 {
		w.owners = append(w.owners, p)
		p.thread.Owner = race.Owner(len(w.owners))
	}
	context := n.cache.context(&w.contexts, p.callers(f), n.at)
	switch w.detector.Access(&p.thread, location, uint64(b.size), n.kind == probe.Write, context) {
	case race.Racing:
		panic(n.raceAt(f, b, w.detector.Earlier()))
	case race.Exhausted:
		panic(n.at.fail(f, excp.OutOfMemory, "%s", n.budget.complaint("the race detector's record of "+n.at.quote(), 0)))
	}
}

// growStack gives a new goroutine a larger stack at one stroke. A search starts
// very many, and growing each by stages, deep in its nodes, was a fifth of its time.
//
//go:noinline
func growStack() byte {
	var room [10 << 10]byte
	return keep(&room)
}

//go:noinline
func keep(room *[10 << 10]byte) byte { return room[0] }
