package engine

import (
	"math/bits"

	"turing/internal/types"
	"turing/interp/internal/memory"
)

// A pointer is the address of a heap cell, with a generation in its top 16 bits;
// nil is 0. A live cell's first word is the one pointer that may reach it, so one
// comparison detects every stale copy. A free cell's first word holds its next
// generation and a link to the next free cell.
const (
	cellHeader    = wordSize
	addressMask   = 1<<48 - 1
	oneGeneration = 1 << 48
	largestImage  = 512
)

func cellOf(pointer int64) addr { return addr(pointer & addressMask) }

func isLive(pointer int64) bool { return pointer != 0 && memory.LoadWord(cellOf(pointer)) == pointer }

// cellPool keeps the freed cells of one layout or class.
type cellPool struct {
	free  addr
	image []byte // a blank value, if that is small
}

// newCell returns a pointer to size bytes, or 0 if memory has run out.
func (m *machine) newCell(pool *cellPool, size int64) int64 {
	cell, generation := pool.free, int64(0)
	// A search reuses no cell, or what a process reads through a pointer that it has
	// just checked could depend on when others allocate, which the search does not vary.
	if cell != 0 && !m.exploring() {
		header := memory.LoadWord(cell)
		pool.free, generation = cellOf(header), header&^addressMask
	} else if cell = m.heap.Allocate(cellHeader + size); cell == 0 {
		return 0
	}
	pointer := int64(cell) | generation
	memory.Store(cell, pointer)
	return pointer
}

// newValue returns a pointer to a variable with no value, or 0 if memory has run out.
func (m *machine) newValue(l *layout) int64 {
	pointer := m.newCell(&l.cells, l.size)
	if pointer == 0 {
		return 0
	}
	value := cellOf(pointer) + cellHeader
	if l.cells.image != nil {
		copy(memory.Bytes(value, l.size), l.cells.image)
		return pointer
	}
	l.blank(value)
	if l.size <= largestImage {
		l.cells.image = append(l.cells.image, memory.Bytes(value, l.size)...)
	}
	return pointer
}

func (pool *cellPool) release(pointer int64) {
	cell, generation := cellOf(pointer), pointer&^addressMask+oneGeneration
	if generation == 0 {
		memory.Store[int64](cell, 0) // every generation is used up, so the cell is retired
		return
	}
	memory.Store(cell, generation|int64(pool.free))
	pool.free = cell
}

// block is the storage of an array, or of some frames.
type block struct {
	at   addr
	size int64
}

// blockPool keeps freed blocks by size class. Each power of two is split in four
// classes, so a block is at most a quarter larger than what it holds.
type blockPool map[int64][]addr

func sizeClass(size int64) int64 {
	return types.Align(size, max(int64(1)<<bits.Len64(uint64(size))/8, 2*wordSize))
}

// take returns a block of at least size bytes; its address is 0 if memory has run out.
func (pool blockPool) take(from *memory.Arena, size int64) block {
	size = sizeClass(size)
	if spare := pool[size]; len(spare) > 0 {
		pool[size] = spare[:len(spare)-1]
		return block{spare[len(spare)-1], size}
	}
	return block{from.Allocate(size), size}
}

func (pool *blockPool) release(b block) {
	if *pool == nil {
		*pool = blockPool{}
	}
	(*pool)[b.size] = append((*pool)[b.size], b.at)
}

// ownedArray is a descriptor whose data must be released when its variable ends.
type ownedArray struct {
	descriptor addr
	element    *layout
}

// grow makes room for size bytes, keeping the first kept of them. It reports
// whether there was the memory.
func (h ownedArray) grow(m *machine, kept, size int64) bool {
	capacity := memory.LoadWord(h.descriptor + descriptorCapacity)
	if size <= capacity {
		return true
	}
	// Doubling keeps growth by one element at a time linear.
	fresh := h.element.blocks.take(&m.heap, max(size, 2*capacity))
	if fresh.at == 0 {
		if fresh = h.element.blocks.take(&m.heap, size); fresh.at == 0 {
			return false
		}
	}
	if kept > 0 {
		memory.Copy(fresh.at, memory.LoadAddr(h.descriptor+descriptorData), kept)
	}
	h.release()
	memory.Store(h.descriptor+descriptorData, fresh.at)
	memory.Store(h.descriptor+descriptorCapacity, fresh.size)
	return true
}

func (h ownedArray) release() {
	if capacity := memory.LoadWord(h.descriptor + descriptorCapacity); capacity > 0 {
		h.element.blocks.release(block{memory.LoadAddr(h.descriptor + descriptorData), capacity})
		memory.Store[int64](h.descriptor+descriptorCapacity, 0)
	}
}

// handles numbers Go values from 1, so that flat storage can refer to them.
type handles[T comparable] struct {
	values []T
	spare  []int32
}

func (h *handles[T]) add(value T) int32 {
	if n := len(h.spare); n > 0 {
		handle := h.spare[n-1]
		h.spare, h.values[handle-1] = h.spare[:n-1], value
		return handle
	}
	h.values = append(h.values, value)
	return int32(len(h.values))
}

// at is the value whose handle is stored at a, or the zero T if there is none yet.
func (h *handles[T]) at(a addr) (value T) {
	if handle := memory.Load[int32](a); handle > 0 {
		value = h.values[handle-1]
	}
	return value
}

// remove gives up the handle stored at a.
func (h *handles[T]) remove(a addr) {
	if handle := memory.Load[int32](a); handle > 0 {
		var none T
		h.values[handle-1], h.spare = none, append(h.spare, handle)
		memory.Store[int32](a, 0)
	}
}
