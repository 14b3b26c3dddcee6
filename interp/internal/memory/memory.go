// Package memory is the flat storage of a running program, and all of the engine's unsafe code.
//
// Data lies in blocks of words that hold no Go pointers, so the collector never scans it, and
// the engine reaches it by address.
//
// Invariant: an Addr that is loaded or stored lies inside a block that is still referenced (by
// an Arena, or as the race filter's marks), and is suitably aligned. It holds because
//   - an arena keeps its blocks until the run is over, and Go's heap never moves;
//   - the engine checks every subscript, and checks every pointer before it follows it;
//   - heap values and array blocks are reused only for values of the same layout, and the
//     alternatives of a union do not overlap, so a stale reference finds the type it expects;
//   - neither a type cheat nor a read statement can make a pointer or a descriptor.
//
// The pointer checks of a -race build cannot tell which block an Addr came from, so they are
// turned off here.
package memory

import "unsafe"

// WordSize is the size of an address, and the alignment of every allocation.
const WordSize = 8

// Addr is the address of some of a program's data.
type Addr uintptr

// Scalar is how a Turing scalar, or one of the engine's own words, is stored.
type Scalar interface {
	Integer | float32 | float64
}

// Integer is how an ordinal, a pointer or an address is stored.
type Integer interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32 | int64 | Addr
}

// Load reads the T at a. The hottest nodes use LoadInt and the like, which cost the inliner less.
//
//go:nocheckptr
func Load[T Scalar](a Addr) T { return *(*T)(unsafe.Add(nil, a)) }

// Store writes v at a.
//
//go:nocheckptr
func Store[T Scalar](a Addr, v T) { *(*T)(unsafe.Add(nil, a)) = v }

// LoadInt reads an int32, and widens it.
//
//go:nocheckptr
func LoadInt(a Addr) int64 { return int64(*(*int32)(unsafe.Add(nil, a))) }

// StoreInt writes the low 32 bits of v.
//
//go:nocheckptr
func StoreInt(a Addr, v int64) { *(*int32)(unsafe.Add(nil, a)) = int32(v) }

// LoadByte reads a uint8, and widens it.
//
//go:nocheckptr
func LoadByte(a Addr) int64 { return int64(*(*uint8)(unsafe.Add(nil, a))) }

// LoadUint32 is Load for a uint32.
//
//go:nocheckptr
func LoadUint32(a Addr) uint32 { return *(*uint32)(unsafe.Add(nil, a)) }

// LoadAddr is Load for an Addr.
//
//go:nocheckptr
func LoadAddr(a Addr) Addr { return *(*Addr)(unsafe.Add(nil, a)) }

// LoadWord is Load for an int64.
//
//go:nocheckptr
func LoadWord(a Addr) int64 { return *(*int64)(unsafe.Add(nil, a)) }

// LoadReal is Load for a float64.
//
//go:nocheckptr
func LoadReal(a Addr) float64 { return *(*float64)(unsafe.Add(nil, a)) }

// Bytes is the n bytes at a, in place.
//
//go:nocheckptr
func Bytes(a Addr, n int64) []byte { return unsafe.Slice((*byte)(unsafe.Add(nil, a)), n) }

// Copy copies size bytes, which may overlap.
func Copy(to, from Addr, size int64) { copy(Bytes(to, size), Bytes(from, size)) }

// StartOf is the address of a block. The caller must keep the block for as long as it uses the address.
func StartOf(block []uint64) Addr { return Addr(unsafe.Pointer(unsafe.SliceData(block))) }
