package engine

import (
	"fmt"

	"turing/internal/types"
)

const (
	wordSize      = 8
	smallestBlock = 4 << 10
	largestBlock  = 1 << 20 // unless one request needs more
)

// budget counts a program's memory before it is allocated, since Go cannot
// recover from running out.
type budget struct{ used, limit int64 }

// charge takes size bytes from the budget, or reports that they are not there.
// A negative size gives them back.
func (b *budget) charge(size int64) bool {
	if size > b.limit-b.used && size > 0 {
		return false
	}
	b.used += size
	return true
}

// arena hands out zeroed memory, and takes none back until it is reset.
type arena struct {
	budget    *budget // nil for the arena that grows only with the source text
	blocks    [][]uint64
	former    [][]uint64 // the blocks of an earlier run
	next, end addr
	growth    int64
}

// allocate returns size bytes, aligned to a word, or 0 if the budget forbids it.
func (a *arena) allocate(size int64) addr {
	size = types.Align(max(size, 1), wordSize)
	if a.budget != nil && !a.budget.charge(size) {
		return 0
	}
	if size > int64(a.end-a.next) {
		a.growth = min(max(2*a.growth, smallestBlock), largestBlock)
		if size > a.growth/8 && a.next != 0 {
			return a.addBlock(size) // so that what is left of the current block is not wasted
		}
		a.next = a.addBlock(max(size, a.growth))
		a.end = a.next + addr(max(size, a.growth))
	}
	at := a.next
	a.next += addr(size)
	return at
}

func (a *arena) addBlock(size int64) addr {
	var block []uint64
	if i := len(a.blocks); i < len(a.former) && int64(len(a.former[i]))*wordSize == size {
		block = a.former[i]
		clear(block)
	} else {
		block = make([]uint64, size/wordSize)
	}
	a.blocks = append(a.blocks, block)
	return startOf(block)
}

// wipe zeroes everything allocated, and leaves it allocated.
func (a *arena) wipe() {
	for _, block := range a.blocks {
		clear(block)
	}
}

// reset forgets every allocation. The next run will most likely ask for the same blocks, so they are kept for it.
func (a *arena) reset() {
	if len(a.blocks) >= len(a.former) {
		a.former = append(a.former[:0], a.blocks...)
	}
	*a = arena{budget: a.budget, blocks: a.blocks[:0], former: a.former}
}

// complaint says that what, of the given size if that is not 0, is past the limit.
func (b *budget) complaint(what string, size int64) string {
	if size >= types.Huge {
		return fmt.Sprintf("out of memory: %s is far larger than the limit of %s", what, inUnits(b.limit))
	}
	if size >= largestBlock {
		what += ", which needs " + inUnits(size) + ","
	}
	return fmt.Sprintf("out of memory: %s does not fit within the limit of %s", what, inUnits(b.limit))
}

func inUnits(size int64) string {
	amount, units := float64(size), []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB"}
	for ; amount >= 1024 && len(units) > 1; units = units[1:] {
		amount /= 1024
	}
	return fmt.Sprintf("%.4g %s", amount, units[0])
}
