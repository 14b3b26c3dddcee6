// Package race finds data races in one run: two accesses to the same bytes, one
// of them a write, that nothing orders.
//
// Order is kept in vector clocks, but not with an entry for each process, of
// which there may be 100,000. A process's run is cut into segments at each point
// where it passes order on; a segment that touches shared data joins a lane, a
// chain of segments each ordered after the last. A clock has an entry for each
// lane, and processes that share data properly need very few. The advance of
// simulated time orders everything, so it simply empties every clock.
//
// Each location remembers its last write and its unordered reads, as in FastTrack.
package race

import (
	"math"

	"turing/runtime"
)

// Access is one side of a race.
type Access struct {
	Process Owner
	Context uint32 // the caller's number for the place and its call stack
	Write   bool
}

// Owner is a process, as a report knows it.
type Owner interface{ Name() string }

// Thread is what the detector knows of one process.
type Thread struct {
	Owner Owner

	era    uint32 // the detector's barrier when clock was last used
	number uint32 // its place in the detector's owners, from 1
	clock  clock
	passed *clock // where clock last went, unless it has taken up another since
	open   bool   // a segment is under way
	stamp  uint32 // of the open segment, or else the last
	lane   uint32
}

// Detector watches one run. It is the kernel's Observer, and is told of each access.
type Detector struct {
	threadOf func(*runtime.Process) *Thread
	epoch    *uint32
	stamp    uint32   // the latest given to a segment
	barrier  uint32   // every segment up to this one is ordered before all later ones
	lanes    []uint32 // the stamp of each lane's last segment
	owners   []Owner  // of the accesses since the barrier
	relays   relays
	shadow   shadow
	earlier  Access
}

// New makes a detector. Its shadow of the program's data is charged for by
// calling charge; if that refuses, Access reports Exhausted.
//
// After an Access, epoch holds an even number that is that segment's own, until
// the segment ends or another process runs. Meanwhile the caller may leave out
// any access that it has already reported in the epoch.
func New(threadOf func(*runtime.Process) *Thread, epoch *uint32, charge func(bytes int64) bool) *Detector {
	*epoch = noEpoch
	return &Detector{threadOf: threadOf, epoch: epoch, shadow: shadow{charge: charge}}
}

// noEpoch belongs to no segment.
const noEpoch = math.MaxUint32 - 1

// Verdict is what came of an access.
type Verdict uint8

// The verdicts.
const (
	Ordered   Verdict = iota
	Racing            // with Detector.Earlier
	Exhausted         // there is no memory to remember it
)

// Earlier is the other side of the race just found.
func (d *Detector) Earlier() Access { return d.earlier }

// Access checks and records that t reads or writes size bytes at location.
func (d *Detector) Access(t *Thread, location, size uint64, write bool, context uint32) Verdict {
	if !t.open || t.era != d.barrier {
		d.beginSegment(t)
	}
	*d.epoch = 2 * t.stamp
	now := record{t.stamp, t.lane, t.number, context}
	for end := location + size; location < end; {
		slots, covered := d.shadow.slots(location, end)
		if slots == nil {
			return Exhausted
		}
		for i := range slots {
			if s := &slots[i]; write && !d.write(t, s, now) || !write && !d.read(t, s, now) {
				return Racing
			}
		}
		location += covered
	}
	return Ordered
}

// Forget drops what is known of some bytes, which now belong to a new variable.
func (d *Detector) Forget(location, size uint64) { d.shadow.forget(location, location+size) }

// precedes reports whether an access is ordered before what t does now.
func (d *Detector) precedes(r *record, t *Thread) bool {
	return r.stamp <= d.barrier || r.stamp <= t.clock.at(r.lane)
}

// follows is precedes, and notes the access as one side of a race if it is not.
func (d *Detector) follows(t *Thread, r *record, write bool) bool {
	if d.precedes(r, t) {
		return true
	}
	d.earlier = Access{d.owners[r.owner-1], r.context, write}
	return false
}

func (d *Detector) read(t *Thread, s *slot, now record) bool {
	if s.read.stamp == now.stamp || s.written.stamp == now.stamp {
		return true
	}
	if !d.follows(t, &s.written, true) {
		return false
	}
	if !d.precedes(&s.read, t) {
		// A write must follow every reader, so the one displaced is kept.
		kept := s.read
		d.shadow.keepReader(s, kept, func(r *record) bool { return r.lane == kept.lane || d.precedes(r, t) })
	}
	s.read = now
	return true
}

func (d *Detector) write(t *Thread, s *slot, now record) bool {
	if s.written.stamp == now.stamp {
		s.written = now
		return true
	}
	if !d.follows(t, &s.written, true) || !d.follows(t, &s.read, false) {
		return false
	}
	if s.readers != nil {
		for i := range *s.readers {
			if !d.follows(t, &(*s.readers)[i], false) {
				return false
			}
		}
	}
	*s = slot{written: now}
	return true
}
