package memory

import "turing/internal/types"

const (
	smallestBlock = 4 << 10
	largestBlock  = 1 << 20 // unless one request needs more
)

// Arena hands out zeroed memory, and takes none back until it is reset.
type Arena struct {
	Budget    *Budget    // nil for an arena that grows only with the source text
	Blocks    [][]uint64 // in the order in which they were added
	Next, End Addr       // the free part of the block that small requests come from
	former    [][]uint64 // the blocks of an earlier run
	growth    int64      // the size of the next block
}

// Allocate returns size bytes, aligned to a word, or 0 if the budget forbids it.
func (a *Arena) Allocate(size int64) Addr {
	size = types.Align(max(size, 1), WordSize)
	if a.Budget != nil && !a.Budget.Charge(size) {
		return 0
	}
	if size > int64(a.End-a.Next) {
		a.growth = min(max(2*a.growth, smallestBlock), largestBlock)
		if size > a.growth/8 && a.Next != 0 {
			return a.addBlock(size) // so that what is left of the current block is not wasted
		}
		a.Next = a.addBlock(max(size, a.growth))
		a.End = a.Next + Addr(max(size, a.growth))
	}
	at := a.Next
	a.Next += Addr(size)
	return at
}

func (a *Arena) addBlock(size int64) Addr {
	var block []uint64
	if i := len(a.Blocks); i < len(a.former) && int64(len(a.former[i]))*WordSize == size {
		block = a.former[i]
		clear(block)
	} else {
		block = make([]uint64, size/WordSize)
	}
	a.Blocks = append(a.Blocks, block)
	return StartOf(block)
}

// Wipe zeroes everything allocated, and leaves it allocated.
func (a *Arena) Wipe() {
	for _, block := range a.Blocks {
		clear(block)
	}
}

// Reset forgets every allocation. The next run will most likely ask for the same blocks, so they are kept for it.
func (a *Arena) Reset() {
	if len(a.Blocks) >= len(a.former) {
		a.former = append(a.former[:0], a.Blocks...)
	}
	*a = Arena{Budget: a.Budget, Blocks: a.Blocks[:0], former: a.former}
}
