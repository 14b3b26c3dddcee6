package main

import (
	"cmp"
	"math"
	"runtime"
	"runtime/debug"
)

// The limits on memory when no flag gives one, and there is room for them.
const (
	usualMemory     = 4 << 30
	usualTestMemory = 512 << 20
)

const unlimited = math.MaxInt64

// room is the memory that programs may take together, before the system would end the whole process.
type room int64

// measureRoom leaves part of what the system allows to Go: its garbage, its stacks and the programs' nodes.
// It also tells Go's collector to work harder as the system's limit comes near.
func measureRoom() room {
	allowed := allowedMemory()
	if allowed == unlimited {
		return unlimited
	}
	const reserve = 32 << 20
	allowed = max(allowed-reserve, reserve)
	lowerCollectorLimit(allowed / 4 * 3)
	return room(allowed / 3 * 2)
}

// lowerCollectorLimit lowers the size of heap that Go's collector tries to stay below.
func lowerCollectorLimit(bytes int64) {
	debug.SetMemoryLimit(min(bytes, debug.SetMemoryLimit(-1)))
}

// limit is the memory for each of some runs that go on at once: what the flag says, or else what fits of the usual.
func (r room) limit(flag size, usual int64, jobs int) int64 {
	const mebibyte = 1 << 20
	share := max(int64(r)/int64(jobs)/mebibyte, 1) * mebibyte
	return cmp.Or(int64(flag), min(usual, share))
}

// jobs is how many runs to make at once: what the flag says, or else one for each core, while each gets its memory.
func (r room) jobs(flag positive, memory int64) int {
	fitting := min(max(int64(r)/memory, 1), int64(runtime.GOMAXPROCS(0)))
	return cmp.Or(int(flag), int(fitting))
}

// memoryLimit is the limit for a command that makes one run at a time.
func memoryLimit(flag size) int64 { return measureRoom().limit(flag, usualMemory, 1) }
