package engine

import (
	"cmp"
	"slices"

	"turing/interp/internal/memory"
)

// region is a block of an arena. Shared data is known by its location, which,
// unlike its address, is the same in every run.
type region struct {
	start, size addr
	location    uint64
	marks       [2][]uint64 // for a filter: of each word, and of each byte
}

// The spaces of locations, one for each arena. Only the first two hold anything that can be shared.
const (
	staticSpace uint64 = iota << 48 // as probe.Space has them
	heapSpace
	stackSpace
	constantSpace

	spaces = 4
)

func (r *region) has(a addr) bool { return a-r.start < r.size }

func (r *region) locate(a addr) uint64 { return r.location + uint64(a-r.start) }

// regionOf is the region that holds an address, or nil.
func (m *machine) regionOf(a addr) *region {
	w := m.watcher
	if w.recent != nil && w.recent.has(a) {
		return w.recent
	}
	regions := m.regions()
	low, high := 0, len(regions)
	for high-low > 1 {
		if middle := (low + high) / 2; regions[middle].start <= a {
			low = middle
		} else {
			high = middle
		}
	}
	if !regions[low].has(a) {
		return nil
	}
	w.recent = regions[low]
	return w.recent
}

func (m *machine) regions() []*region {
	w := m.watcher
	for space, a := range [spaces]*memory.Arena{&m.statics, &m.heap, &m.stacks, &m.constants} {
		if w.known[space] == len(a.Blocks) {
			continue
		}
		location := uint64(space) * heapSpace
		for i, block := range a.Blocks {
			if i >= w.known[space] {
				r := &region{start: memory.StartOf(block), size: addr(len(block) * wordSize), location: location}
				at, _ := slices.BinarySearchFunc(w.regions, r.start,
					func(r *region, a addr) int { return cmp.Compare(r.start, a) })
				w.regions = slices.Insert(w.regions, at, r)
			}
			location += uint64(len(block) * wordSize)
		}
		w.known[space] = len(a.Blocks)
	}
	return w.regions
}

func (m *machine) addressOf(location uint64) addr {
	for _, r := range m.regions() {
		if location-r.location < uint64(r.size) {
			return r.start + addr(location-r.location)
		}
	}
	return 0
}
