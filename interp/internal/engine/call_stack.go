package engine

import (
	"iter"

	"turing/internal/excp"
	"turing/interp/internal/memory"
)

// A frame begins with these words; then come self, in a class, and the parameters.
// A callee's frame begins where its caller's variables and temporaries end,
// which is known when the call is built, so there is no stack pointer.
const (
	frameLimit  = iota * wordSize // the address past which the stack must move to another chunk
	frameCall                     // which call made the frame: a 32-bit index of machine.calls, or -1
	frameResult                   // a scalar result, or the address at which to put any other
	frameSelf

	frameCallers = frameCall + 4 // see process.callers
)

// Running out of Go stack kills the Go process, so its use is counted: each call
// lowers the callee's frameLimit by a cost that grows with how deeply the call is
// nested in nodes. That way one comparison guards both stacks.
const (
	goBytesPerNode = 160 // more than any node's Go frame
	goBytesPerCost = 64
	leastCost      = 1024 / goBytesPerCost
	firstHeadroom  = 384 // small, since a program may have very many processes
)

// The stack overflows once it is past both of these, so heavy calls too can nest 400,000 deep, as in the original.
const (
	greatestDepth = 256 << 20 / goBytesPerCost
	mostCalls     = 450_000
)

func costOfNesting(depth int) addr {
	return addr(max(leastCost, (depth+2)*goBytesPerNode/goBytesPerCost))
}

// chunk is a piece of a process's stack.
type chunk struct {
	block
	limit addr  // the frameLimit of its first frame
	from  frame // where that frame would have been in the chunk before
	depth int64 // the cost of all the calls in earlier chunks
	calls int   // how many those are, or 0 if they have not been counted
}

// openChunk begins a chunk with room for a frame of the given size. It returns
// nil if there is no memory for it.
func (p *process) openChunk(frameSize, headroom int64) *chunk {
	if p.inUse == len(p.chunks) {
		p.chunks = append(p.chunks, chunk{})
	}
	c := &p.chunks[p.inUse]
	if c.size < frameSize+leastCost {
		if c.at != 0 {
			p.stackBlocks.release(c.block)
		}
		if c.block = p.stackBlocks.take(&p.stacks, frameSize+headroom); c.at == 0 {
			c.size = 0
			return nil
		}
	}
	c.limit = c.at + addr(min(c.size, frameSize+largestChunk))
	p.inUse++
	return c
}

// callInNewChunk runs a call whose frame, prepared at callee, does not fit there.
func (p *process) callInNewChunk(c *call, target *code, f, callee frame) {
	before := p.chunks[p.inUse-1]
	depth := before.depth + int64(before.limit-memory.LoadAddr(callee+frameLimit))
	calls := 0
	if depth > greatestDepth {
		if calls = p.countCalls(f, before); calls > mostCalls {
			panic(c.at.fail(f, excp.OutOfStackSpace,
				"stack overflow: the calls are nested %d deep; does the recursion ever reach a case that ends it?",
				calls))
		}
	}
	if goStack := depth * goBytesPerCost / 2; goStack > p.goStack {
		if !p.budget.Charge(goStack - p.goStack) {
			panic(c.at.outOfMemory(f, "the call stack", 0))
		}
		p.goStack = goStack
	}
	next := p.openChunk(int64(target.frameSize), min(4*before.size, largestChunk))
	if next == nil {
		panic(c.at.outOfMemory(f, "the call stack", 0))
	}
	next.from, next.depth, next.calls = callee, depth, calls
	moved := next.at
	memory.Copy(moved, callee, c.prepared)
	memory.Store(moved+frameLimit, next.limit)
	if depth/goStackCost > before.depth/goStackCost {
		runOnNewGoStack(target.body, moved)
	} else {
		run(target.body, moved)
	}
	memory.Store(callee+frameResult, memory.LoadWord(moved+frameResult))
	p.inUse--
}

// countCalls counts the frames from f, which is in the given chunk, outward.
func (p *process) countCalls(f frame, in chunk) (calls int) {
	for outer := range p.frames(f, nil) {
		if calls++; outer == in.at && in.calls > 0 {
			return calls + in.calls
		}
	}
	return calls
}

// runOnNewGoStack carries the process on in a coroutine, through which panics pass.
// So no Go stack comes near Go's limit, nor is a large one ever copied to grow it.
func runOnNewGoStack(body []stmtFn, f frame) {
	finish, stop := iter.Pull(func(func(flow) bool) { run(body, f) })
	defer stop()
	finish()
}

// frames visits a process's frames from f outward, each with the site that it has reached.
func (p *process) frames(f frame, at *site) func(yield func(frame, *site) bool) {
	return func(yield func(frame, *site) bool) {
		for inUse := p.inUse; yield(f, at); {
			number := memory.LoadInt(f + frameCall)
			if number < 0 {
				return
			}
			if c := &p.chunks[inUse-1]; f == c.at {
				f = c.from
				inUse--
			}
			c := p.calls[number]
			f, at = f-c.offset, c.at
		}
	}
}
