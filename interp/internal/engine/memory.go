package engine

import "unsafe"

// This file holds all of the package's unsafe code.
//
// Invariant: an addr that is loaded or stored lies inside a block of one of the
// machine's arenas, or the race filter's marks, suitably aligned. It holds because
//   - an arena keeps its blocks until the run is over, and Go's heap never moves;
//   - every subscript is checked, and every pointer is checked before it is followed;
//   - heap cells and array blocks are reused only for values of the same layout,
//     and the alternatives of a union do not overlap, so a stale reference finds
//     a value of the type it expects;
//   - neither a type cheat nor a read statement can make a pointer or a descriptor.
//
// Blocks hold no Go pointers, so the collector never scans a program's data.
// The pointer checks of a -race build cannot tell which block an addr came from,
// so they are turned off here.

// addr is the address of some of a program's data.
type addr uintptr

// scalar is how a Turing scalar, or one of the interpreter's own words, is stored.
type scalar interface {
	integer | float32 | float64
}

type integer interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32 | int64 | addr
}

//go:nocheckptr
func load[T scalar](a addr) T { return *(*T)(unsafe.Add(nil, a)) }

//go:nocheckptr
func store[T scalar](a addr, v T) { *(*T)(unsafe.Add(nil, a)) = v }

// The hottest nodes use these, which cost the inliner less than the generic forms.

//go:nocheckptr
func loadInt(a addr) int64 { return int64(*(*int32)(unsafe.Add(nil, a))) }

//go:nocheckptr
func storeInt(a addr, v int64) { *(*int32)(unsafe.Add(nil, a)) = int32(v) }

//go:nocheckptr
func loadByte(a addr) int64 { return int64(*(*uint8)(unsafe.Add(nil, a))) }

//go:nocheckptr
func loadMark(a addr) uint32 { return *(*uint32)(unsafe.Add(nil, a)) }

//go:nocheckptr
func loadAddr(a addr) addr { return *(*addr)(unsafe.Add(nil, a)) }

//go:nocheckptr
func loadWord(a addr) int64 { return *(*int64)(unsafe.Add(nil, a)) }

//go:nocheckptr
func loadReal(a addr) float64 { return *(*float64)(unsafe.Add(nil, a)) }

// bytesAt is the n bytes at a, in place.
//
//go:nocheckptr
func bytesAt(a addr, n int64) []byte { return unsafe.Slice((*byte)(unsafe.Add(nil, a)), n) }

// startOf is the address of a block.
func startOf(block []uint64) addr { return addr(unsafe.Pointer(unsafe.SliceData(block))) }
