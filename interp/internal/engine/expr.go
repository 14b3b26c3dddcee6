package engine

import "turing/interp/internal/memory"

// addr is the address of some of a program's data.
type addr = memory.Addr

const wordSize = memory.WordSize

// frame is the address of a running routine's parameters, locals and temporaries.
type frame = addr

// flow is how a statement ended.
type flow uint8

const (
	flowNext   flow = iota
	flowExit        // the innermost loop
	flowReturn      // from the routine
)

// The executable nodes. Every ordinal, pointer, subprogram and class is an int64;
// a set, array or record is its address.
//
// A small function that makes a node is marked go:noinline. If Go inlines it, it
// compiles the copy of the closure without inlining anything into that.
type (
	intFn  = func(frame) int64
	realFn = func(frame) float64
	textFn = func(frame) []byte
	addrFn = func(frame) addr
	stmtFn = func(frame) flow
)

// cell is an address that takes no work to find: an offset in the frame (the
// mask is all ones), or an absolute address (the mask is 0). So globals, locals
// and constants all cost the same, and one node serves for any mix of them.
type cell struct{ mask, offset addr }

func inFrame(offset addr) cell { return cell{^addr(0), offset} }

func absolute(at addr) cell { return cell{0, at} }

func (c *cell) at(f frame) addr { return f&c.mask + c.offset }

// operand is an ordinal input of a node. Most inputs are variables or constants,
// and calling a closure for them would be most of the cost of running. So the
// node looks in a cell first, and calls eval only if that shows "no value".
// For a variable, eval then raises the exception. For a compound expression, the
// cell is one that never has a value, and eval computes it.
//
// The get methods hand eval to a second function because Go's inliner prices
// calling a parameter low enough to inline both.
type operand struct {
	cell
	eval   intFn
	shaped *term // nil if only eval can fetch it
}

func (o *operand) get(f frame) int64 {
	return orElse(memory.LoadInt(f&o.mask+o.offset), unsetInt, o.eval, f)
}

func orElse(v, missing int64, eval intFn, f frame) int64 {
	if v == missing {
		return eval(f)
	}
	return v
}

// pointerOperand is an operand for a pointer.
type pointerOperand operand

func (o *pointerOperand) get(f frame) int64 {
	return orElse(memory.LoadWord(f&o.mask+o.offset), unsetPointer, o.eval, f)
}

// realOperand is an operand for a real.
type realOperand struct {
	cell
	eval   realFn
	shaped *term
}

func (o *realOperand) get(f frame) float64 {
	return orElseReal(memory.LoadReal(f&o.mask+o.offset), o.eval, f)
}

func orElseReal(v float64, eval realFn, f frame) float64 {
	if v != v {
		return eval(f)
	}
	return v
}

// locator is an operand for an address: the one held in the cell or, if that is
// 0, the one that eval gives, moved by a displacement that may include the frame.
type locator struct {
	cell
	eval addrFn
	by   cell
}

func (l *locator) get(f frame) addr {
	return orElseAddr(memory.LoadAddr(f&l.mask+l.offset), l.eval, f) + f&l.by.mask + l.by.offset
}

func orElseAddr(a addr, eval addrFn, f frame) addr {
	if a == 0 {
		return eval(f)
	}
	return a
}

// interval is the integers from min to min + span, wrapping round if need be.
type interval struct {
	min  int64
	span uint64
}

func between(low, high int64) interval { return interval{low, uint64(high - low)} }

func (i *interval) has(v int64) bool { return uint64(v-i.min) <= i.span }

func (i interval) max() int64 { return i.min + int64(i.span) }

func (i interval) complement() interval { return interval{i.max() + 1, ^i.span - 1} }

// guard raises an exception for a value outside its interval.
type guard struct {
	interval
	fail func(frame, int64) *exception
}

func (g *guard) check(f frame, v int64) int64 {
	if uint64(v-g.min) > g.span {
		raise(g.fail, f, v)
	}
	return v
}

func raise(fail func(frame, int64) *exception, f frame, v int64) { panic(fail(f, v)) }

// then is a guard that makes g's check and then next's, in one comparison.
// The two intervals must overlap.
func (g guard) then(next guard) guard {
	return guard{
		between(max(g.min, next.min), min(g.max(), next.max())),
		func(f frame, v int64) *exception {
			if !g.has(v) {
				return g.fail(f, v)
			}
			return next.fail(f, v)
		},
	}
}

// run executes statements in order until one of them does not go onward.
func run(body []stmtFn, f frame) flow {
	for _, s := range body {
		if how := execute(s, f); how != flowNext {
			return how
		}
	}
	return flowNext
}

// execute lets run be inlined; see operand.
func execute(s stmtFn, f frame) flow { return s(f) }

func boolToInt(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
