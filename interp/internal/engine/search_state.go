package engine

import (
	"encoding/binary"
	"hash"
	"math"

	"turing/internal/probe"
	"turing/internal/splitmix"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/runtime"
)

// WriteShared implements probe.Searchable.
func (m *machine) WriteShared(h hash.Hash) {
	m.kernel.WriteState(h)
	if m.env.Hash(h); m.facts.readsCursor {
		m.env.HashCursor(h)
	}
	if m.facts.readsPixels {
		m.env.HashPixels(h)
	}
	if m.facts.ReadsClock {
		m.env.HashClock(h)
	}
	state := m.watcher.scratch[:0]
	word := func(v int64) { state = binary.LittleEndian.AppendUint64(state, uint64(v)) }
	if m.facts.ReadsTime {
		word(m.kernel.Now())
	}
	word(int64(len(m.heap.Blocks)))
	word(int64(m.heap.End - m.heap.Next))
	word(m.searcher.placements)
	// Handles are numbered in order of creation, which the kernel's keys are not.
	for _, held := range m.monitors.values {
		if held != nil {
			word(int64(held.Key()))
		}
	}
	for _, held := range m.activities.values {
		if held != nil {
			word(int64(held.Process().Key()))
		}
	}
	if len(m.heap.Blocks) > 0 {
		word(m.freeStorage())
	}
	h.Write(state)
	m.watcher.scratch = state
}

// AppendData implements probe.Searchable. Each byte's place in it is that of its location in the space.
func (m *machine) AppendData(data []byte, space probe.Space) []byte {
	a, start := [...]*memory.Arena{probe.Globals: &m.statics, probe.Heap: &m.heap}[space], len(data)
	for i, words := range a.Blocks {
		used := block{memory.StartOf(words), int64(len(words)) * wordSize}
		if i == len(a.Blocks)-1 && a.End == used.at+addr(used.size) {
			used.size = int64(a.Next - used.at)
		}
		data = m.appendCanonical(data, used, nil)
	}
	for location, size := range m.searcher.inertData {
		if offset := location - space.Start(); offset < uint64(len(data)-start) {
			copy(data[start+int(offset):][:size], inertValue)
		}
	}
	return data
}

// inertValue stands for any value of an inert number. No type has it for "no value".
const inertValue = "\x01\x01\x01\x01\x01\x01\x01\x01"

// Bytes implements probe.Searchable.
func (m *machine) Bytes(access *probe.Access) []byte {
	return memory.Bytes(m.addressOf(access.Location), int64(access.Extent))
}

// freeStorage sums up where the next arrays will be put.
func (m *machine) freeStorage() (sum int64) {
	for _, l := range m.layouts {
		for _, spare := range l.blocks {
			digest := int64(0)
			for _, a := range spare {
				digest = splitmix.Mix(digest + int64(m.regionOf(a).locate(a)))
			}
			sum += digest
		}
	}
	return sum
}

// WriteStack implements probe.Searchable.
func (m *machine) WriteStack(h hash.Hash, p *runtime.Process) {
	w := m.watcher
	w.scratch = p.Task().(*process).appendState(binary.LittleEndian.AppendUint64(w.scratch[:0], p.Key()))
	h.Write(w.scratch)
}

func (p *process) appendState(state []byte) []byte {
	word := func(v int64) { state = binary.LittleEndian.AppendUint64(state, uint64(v)) }
	for _, e := range [...]*exception{p.handling, p.failure} {
		if word(boolToInt(e != nil)); e != nil {
			word(int64(e.code))
			word(int64(e.stack[0].at.number))
		}
	}
	if p.inUse == 0 || p.failure != nil {
		return state
	}
	word(p.local.SelectedWindow())
	for f, at := range p.frames(p.frame, p.at) {
		word(int64(at.number))
		word(memory.LoadWord(at.routine.observed.at(f)))
		if at.routine.hasSelf() {
			state = p.appendCanonical(state, block{f + frameSelf, wordSize}, p)
		}
		for v := at.live; v != nil; v = v.outer {
			stored := block{v.cell.at(f), wordSize}
			if v.inert && !v.reference {
				word(boolToInt(v.layout.hasNoValue(stored.at)))
				continue
			}
			if !v.reference {
				stored.size = v.layout.sizeInUse(stored.at)
			}
			state = p.appendCanonical(state, stored, p)
		}
	}
	for _, copied := range p.copies {
		state = p.appendCanonical(state, copied, p)
	}
	word(-1)
	return state
}

// hasNoValue is for an ordinal or a real.
func (l *layout) hasNoValue(a addr) bool {
	switch {
	case is[*types.Ordinal](l.typ):
		return l.storage().get(a) == l.unsetWord()
	case l.size == 4:
		return math.IsNaN(float64(memory.Load[float32](a)))
	}
	return math.IsNaN(memory.LoadReal(a))
}

// ownLocation is where an address is in the process's own stack. Unlike a location among
// all the stacks, that does not depend on the order in which the processes began.
func (p *process) ownLocation(a addr) (location uint64, ok bool) {
	const numberShift = 32
	for i, c := range p.chunks[:p.inUse] {
		if offset := a - c.at; offset < addr(c.size) {
			return stackSpace + uint64(2*i)<<numberShift + uint64(offset), true
		}
	}
	for i, copied := range p.copies {
		if offset := a - copied.at; offset < addr(copied.size) {
			return stackSpace + uint64(2*i+1)<<numberShift + uint64(offset), true
		}
	}
	return 0, false
}

// appendCanonical appends some memory, with locations in place of addresses. It
// needs no types: data that merely looks like an address is changed one for one.
// The owner, which may be nil, is the process into whose stack the addresses may point.
func (m *machine) appendCanonical(state []byte, b block, owner *process) []byte {
	start := len(state)
	state = append(state, memory.Bytes(b.at, b.size)...)
	regions := m.regions()
	low, high := regions[0].start, regions[len(regions)-1].start+regions[len(regions)-1].size
	for offset := -b.at % wordSize; int64(offset)+wordSize <= b.size; offset += wordSize {
		if word := memory.LoadWord(b.at + offset); cellOf(word)-low < high-low {
			if r := m.regionOf(cellOf(word)); r != nil {
				location := r.locate(cellOf(word))
				if owner != nil {
					if own, ok := owner.ownLocation(cellOf(word)); ok {
						location = own
					}
				}
				canonical := uint64(word&^addressMask) | 1<<47 | location/heapSpace<<45 | location%heapSpace
				binary.LittleEndian.PutUint64(state[start+int(offset):], canonical)
			}
		}
	}
	return state
}
