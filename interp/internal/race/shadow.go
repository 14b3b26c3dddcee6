package race

import "slices"

// record is a remembered access. The zero record precedes everything.
type record struct {
	stamp, lane uint32
	owner       uint32
	context     uint32
}

// slot is what is remembered of one location.
type slot struct {
	written, read record
	readers       *[]record // earlier reads that read does not follow
}

const (
	slotBytes = 40
	pageShift = 9
	pageSize  = 1 << pageShift
	// Locations are dense within a few spaces, which their high bits tell apart.
	spaceShift = 48
	coarse     = 2 // most variables are whole 4-byte words
)

// page has a slot for every 4 bytes until it sees a finer access, and then for every byte.
type page struct {
	slots []slot
	shift uint8
}

// shadow holds a slot for each location that has been used.
type shadow struct {
	spaces [2][]page
	charge func(bytes int64) bool
}

// slots are those for the bytes from location to end, as far as they lie in one
// page. They are nil if there is no memory for them.
func (s *shadow) slots(location, end uint64) (slots []slot, covered uint64) {
	space, number := &s.spaces[location>>spaceShift&1], int(location&(1<<spaceShift-1)>>pageShift)
	if number >= len(*space) {
		*space = append(*space, make([]page, number+1-len(*space))...)
	}
	p, first := &(*space)[number], location%pageSize
	last := min(first+end-location, pageSize)
	if p.slots == nil || (first|last)&(1<<p.shift-1) != 0 {
		if !s.refine(p, (first|last)%(1<<coarse) == 0) {
			return nil, 0
		}
	}
	return p.slots[first>>p.shift : last>>p.shift], last - first
}

// refine gives a page its slots, or one for each byte where it had one for each word.
func (s *shadow) refine(p *page, words bool) bool {
	fresh := page{}
	if words {
		fresh.shift = coarse
	}
	if !s.charge(int64(pageSize>>fresh.shift-len(p.slots)) * slotBytes) {
		return false
	}
	fresh.slots = make([]slot, pageSize>>fresh.shift)
	for i := range len(p.slots) << coarse {
		fresh.slots[i] = p.slots[i>>coarse]
		if readers := fresh.slots[i].readers; readers != nil {
			fresh.slots[i].readers = new(slices.Clone(*readers))
		}
	}
	*p = fresh
	return true
}

func (s *shadow) forget(location, end uint64) {
	space := s.spaces[location>>spaceShift&1]
	for location < end {
		covered := min(end-location, pageSize-location%pageSize)
		number := int(location & (1<<spaceShift - 1) >> pageShift)
		if number < len(space) && space[number].slots != nil {
			slots, _ := s.slots(location, end)
			clear(slots)
		}
		location += covered
	}
}

// keepReader adds a read to a slot's readers. Before the list grows, it drops those that are needless.
func (s *shadow) keepReader(in *slot, r record, needless func(*record) bool) {
	if in.readers == nil {
		in.readers = new([]record)
	}
	readers := *in.readers
	if len(readers) == cap(readers) {
		kept := readers[:0]
		for i := range readers {
			if !needless(&readers[i]) {
				kept = append(kept, readers[i])
			}
		}
		// Leaving as much room again keeps the cost of these sweeps constant for each read.
		readers = slices.Grow(kept, len(kept)+1)
	}
	readers = append(readers, r)
	*in.readers = readers
}
