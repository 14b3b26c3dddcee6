package engine

import (
	"encoding/binary"
	"hash"

	"turing/internal/splitmix"
	"turing/interp/internal/memory"
	"turing/runtime"
)

// WriteShared implements probe.Machine.
func (m *machine) WriteShared(h hash.Hash) {
	m.kernel.WriteState(h)
	if m.env.Hash(h); m.facts.readsCursor {
		m.env.HashCursor(h)
	}
	state := m.watcher.scratch[:0]
	word := func(v int64) { state = binary.LittleEndian.AppendUint64(state, uint64(v)) }
	if m.facts.readsClock {
		word(int64(m.kernel.Clock()))
	}
	if m.facts.readsTime {
		word(m.kernel.Now())
	}
	for _, a := range [...]*memory.Arena{&m.statics, &m.heap} {
		for _, words := range a.Blocks {
			used := block{memory.StartOf(words), int64(len(words)) * wordSize}
			if a.End == used.at+addr(used.size) {
				used.size = int64(a.Next - used.at)
			}
			word(used.size)
			state = m.appendCanonical(state, used)
		}
	}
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

// WriteStack implements probe.Machine.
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
	for f, at := range p.frames(p.frame, p.at) {
		word(int64(at.number))
		word(memory.LoadWord(at.routine.observed.at(f)))
		if at.routine.hasSelf() {
			state = p.appendCanonical(state, block{f + frameSelf, wordSize})
		}
		for v := at.live; v != nil; v = v.outer {
			stored := block{v.cell.at(f), wordSize}
			if !v.reference {
				stored.size = v.layout.sizeInUse(stored.at)
			}
			state = p.appendCanonical(state, stored)
		}
	}
	for _, copied := range p.copies {
		state = p.appendCanonical(state, copied)
	}
	word(-1)
	return state
}

// appendCanonical appends some memory, with locations in place of addresses. It
// needs no types: data that merely looks like an address is changed one for one.
func (m *machine) appendCanonical(state []byte, b block) []byte {
	start := len(state)
	state = append(state, memory.Bytes(b.at, b.size)...)
	regions := m.regions()
	low, high := regions[0].start, regions[len(regions)-1].start+regions[len(regions)-1].size
	for offset := -b.at % wordSize; int64(offset)+wordSize <= b.size; offset += wordSize {
		if word := memory.LoadWord(b.at + offset); cellOf(word)-low < high-low {
			if r := m.regionOf(cellOf(word)); r != nil {
				location := r.locate(cellOf(word))
				canonical := uint64(word&^addressMask) | 1<<47 | location/heapSpace<<45 | location%heapSpace
				binary.LittleEndian.PutUint64(state[start+int(offset):], canonical)
			}
		}
	}
	return state
}
