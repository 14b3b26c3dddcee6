package race

const (
	fanShift = 3
	fan      = 1 << fanShift
)

// clock has, for each lane, the stamp of the last segment known to come before.
//
// Most programs need only the first few lanes. The rest are in a tree that is never
// changed in place, so 100,000 clocks share most of theirs, and a join skips what two share.
type clock struct {
	first  [fan]uint32
	rest   *node
	height int // of rest; 0 for a leaf
}

type node struct {
	stamps   [fan]uint32 // of a leaf
	children [fan]*node
}

func branchOf(lane uint32, height int) uint32 { return lane >> (fanShift * height) % fan }

func (c *clock) reaches(lane uint32) bool { return lane>>(fanShift*(c.height+1)) == 0 }

func (c *clock) at(lane uint32) uint32 {
	if lane < fan {
		return c.first[lane]
	}
	n := c.rest
	for height := c.height; height > 0 && n != nil; height-- {
		n = n.children[branchOf(lane, height)]
	}
	if n == nil || !c.reaches(lane) {
		return 0
	}
	return n.stamps[lane%fan]
}

func (c *clock) grow() {
	if c.height++; c.rest != nil {
		c.rest = &node{children: [fan]*node{c.rest}}
	}
}

func (c *clock) set(lane, stamp uint32) {
	if lane < fan {
		c.first[lane] = stamp
		return
	}
	for !c.reaches(lane) {
		c.grow()
	}
	for link, height := &c.rest, c.height; height >= 0; height-- {
		copied := new(node)
		if *link != nil {
			*copied = **link
		}
		if *link, link = copied, &copied.children[branchOf(lane, height)]; height == 0 {
			copied.stamps[lane%fan] = stamp
		}
	}
}

func (c *clock) join(other clock) {
	for lane, stamp := range other.first {
		c.first[lane] = max(c.first[lane], stamp)
	}
	if other.rest == nil {
		return
	}
	for c.height < other.height {
		c.grow()
	}
	for other.height < c.height {
		other.grow()
	}
	c.rest = joined(c.rest, other.rest)
}

func joined(a, b *node) *node {
	switch {
	case a == nil || a == b:
		return b
	case b == nil:
		return a
	}
	var both node
	for i := range fan {
		both.stamps[i], both.children[i] = max(a.stamps[i], b.stamps[i]), joined(a.children[i], b.children[i])
	}
	switch both {
	case *b:
		return b
	case *a:
		return a
	}
	return new(both)
}
