package engine

import (
	"hash/maphash"
	"math"

	"turing/internal/probe"
	"turing/internal/splitmix"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
)

// A search compares states, but part of a process's state is in Go variables: the
// values that its unfinished statements have computed so far. Those follow from
// what each statement has read, so each frame keeps a hash of that.

// begun makes a statement start its frame's record of observations afresh.
//
//go:noinline
func (b *builder) begun(statement stmtFn) stmtFn {
	if !b.exploring() {
		return statement
	}
	observed := b.routine.observed
	return func(f frame) flow {
		memory.Store[int64](observed.at(f), 0)
		return statement(f)
	}
}

func (m *machine) observe(f frame, at *site, word int64) {
	if m.exploring() {
		observed := at.routine.observed.at(f)
		memory.Store(observed, splitmix.Mix(splitmix.Mix(memory.LoadWord(observed)+1)^word))
	}
}

func (n *access) observeBytes(f frame, b block) {
	switch {
	case n.kind != probe.Read || !n.watcher.exploring || n.inert:
	case b.size < wordSize: // too small to hold an address
		n.observe(f, n.at, fromBytes(memory.Bytes(b.at, b.size), false))
	default:
		n.watcher.scratch = n.appendCanonical(n.watcher.scratch[:0], b, n.running())
		n.observeText(f, n.at, n.watcher.scratch)
	}
}

func (m *machine) observeText(f frame, at *site, text []byte) {
	if m.exploring() {
		m.observe(f, at, int64(maphash.Bytes(m.watcher.seed, text)))
	}
}

func (m *machine) observeValue(f frame, at *site, v *library.Value) {
	m.observe(f, at, v.Int)
	m.observe(f, at, int64(math.Float64bits(v.Real)))
	m.observeText(f, at, v.Text)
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
