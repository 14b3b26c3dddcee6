package engine

import (
	"hash/maphash"

	"turing/internal/probe"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/interp/internal/race"
	"turing/source"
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
	epoch    uint32 // see filter
	filters  []*filter
	regions  []*region // sorted
	recent   *region
	known    [spaces]int // how many blocks of each arena have regions
	scratch  []byte
	contexts contexts
}

// access reports what one node reads or writes. A nil *access reports nothing.
type access struct {
	*machine
	at     *site
	kind   probe.Kind
	layout *layout
	shared bool
	inert  bool
	filter filter
}

func (b *builder) watches(p place) bool { return b.watcher != nil && p.shared }

func (b *builder) access(p place, kind probe.Kind) *access {
	n := &access{machine: b.machine, at: b.site(p.span), kind: kind, layout: p.layout, shared: p.shared, inert: p.inert}
	n.at.touches = p.layout
	if !b.exploring() && p.layout != nil && !p.layout.open && (p.layout.isScalar() || p.layout.isString) {
		n.filter = b.newFilter(kind)
		b.watcher.filters = append(b.watcher.filters, &n.filter)
	}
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
	if !b.watches(p) && (!b.exploring() || p.immutable || p.inert) {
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
		if !n.filter.passes(a) {
			n.noteVariable(f, a)
		}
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
		memory.Copy(copied.cell.at(f), a, p.layout.sizeInUse(a))
		return flowNext
	})
}

// watchedPointer is a pointer that is about to be followed. In a search, another process
// may free its cell first, so the check that it is live counts as a read of the cell's header.
func (b *builder) watchedPointer(pointer pointerOperand, span source.Span) pointerOperand {
	if !b.exploring() || span.File == nil || pointer.eval == nil {
		return pointer
	}
	n := b.access(place{span: span, shared: true}, probe.Read)
	return b.asPointer(b.computed(func(f frame) int64 {
		value := pointer.get(f)
		if n.facts.frees && isLive(value) {
			n.report(f, block{cellOf(value), cellHeader})
		}
		return value
	}))
}

// sizeInUse is the size of the value at a, less any room that a string has to spare.
func (l *layout) sizeInUse(a addr) int64 {
	if l.isString && !l.open {
		return max(int64(memory.Load[uint8](a)), 1) + 1
	}
	return l.size
}

func (n *access) note(f frame, a addr) {
	if n != nil {
		n.noteVariable(f, a)
	}
}

func (n *access) noteVariable(f frame, a addr) {
	switch {
	case n.filter.passes(a):
	case n.filter.epoch != nil:
		n.detectVariable(f, a)
	default:
		n.noteWhole(f, a)
	}
}

func (n *access) noteWhole(f frame, a addr) {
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
		n.observeBytes(f, block{a, int64(memory.Load[uint8](a)) + 1})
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
	if !n.shared || b.size == 0 {
		return
	}
	w, r := n.watcher, n.regionOf(b.at)
	if r.location >= stackSpace {
		return
	}
	if w.exploring {
		n.offerData(f, b, r)
	}
	if w.detecting {
		n.detect(f, b, r)
	}
}

func (n *access) offerData(f frame, b block, r *region) {
	access := probe.Access{Kind: n.kind, Location: r.locate(b.at), Size: uint64(b.size), Inert: n.inert}
	access.Extent = access.Size
	switch l := n.layout; {
	case l == nil || !l.isString:
	case l.open:
		access.Extent = uint64(min(types.MaxString+1, r.start+r.size-b.at))
	default:
		access.Extent = uint64(min(addr(l.size), r.start+r.size-b.at))
	}
	if n.offer(f, n.at, access); n.inert && n.kind == probe.Write {
		n.searcher.inertData[access.Location] = access.Size
	}
}

// offer lets a search run other processes before an access.
func (m *machine) offer(f frame, at *site, access probe.Access) {
	p, tool := m.running(), m.watcher.tool
	access.Site, access.Span = at.number, at.span
	p.frame, p.at, p.pending = f, at, access
	tool.Approach(&p.pending)
	m.kernel.Preempt()
	if tool.Make(&p.pending); p.allocating > 0 {
		m.notice(probe.Allocated)
	}
}

// usingWorld is called before a use of the library's shared state, or of the kernel through the library.
func (m *machine) usingWorld(f frame, at *site, kind probe.Kind) {
	if m.reach(f, at); m.exploring() {
		m.offer(f, at, probe.Access{Kind: kind})
	}
}

func (m *machine) exploring() bool { return m.watcher != nil && m.watcher.exploring }
