package explore

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"turing/internal/splitmix"
)

// stateID numbers a state. Its low bits are its shard.
type stateID uint32

// noState is the target of a step that ends the run, and the parent of the first state.
const noState stateID = math.MaxUint32

// The states are in shards, by their hashes, so that several workers can add to them at once.
const (
	shardBits = 4
	shards    = 1 << shardBits
)

// graph is the states that have been reached, and the steps between them.
type graph struct {
	shards    [shards]shard
	pages     [][]edge // each has the edges of some states
	edgeCount int
	expanded  []stateID // those that have their edges, in the order of those
}

type edge struct {
	to    stateID
	label labelID
}

type shard struct {
	// slots is a table with open addressing. Each has the high half of a hash, and then an index of nodes plus 1.
	slots  []uint64
	nodes  []node
	packed []byte
	_      [56]byte // keeps the shards of two workers out of one cache line
}

type node struct {
	start, end      uint32 // of its packed vector
	page, firstEdge uint32
	edges           uint32 // how many; 0 until all are known
	arrival
}

// arrival is the best way to a state that is known.
type arrival struct {
	parent      stateID
	label       labelID
	depth       uint32
	preemptions uint32
}

func (g *graph) node(id stateID) *node { return &g.shards[id%shards].nodes[id>>shardBits] }

func (g *graph) packed(id stateID) []byte {
	n := g.node(id)
	return g.shards[id%shards].packed[n.start:n.end]
}

func (g *graph) edgesOf(id stateID) []edge {
	n := g.node(id)
	if n.edges == 0 {
		return nil
	}
	return g.pages[n.page][n.firstEdge:][:n.edges]
}

func (g *graph) states() (count int) {
	for i := range g.shards {
		count += len(g.shards[i].nodes)
	}
	return count
}

// idLimit is above every state's number.
func (g *graph) idLimit() (limit int) {
	for i := range g.shards {
		limit = max(limit, len(g.shards[i].nodes)*shards)
	}
	return limit
}

// bytes counts what the verdicts will need too.
func (g *graph) bytes() int {
	const bytesPerNode = 36 + 44
	total := 8*g.edgeCount + 32*len(g.pages)
	for i := range g.shards {
		s := &g.shards[i]
		total += 8*len(s.slots) + bytesPerNode*len(s.nodes) + cap(s.packed)
	}
	return total
}

// hashPacked does not depend on the Go process, so that states are numbered alike in every search.
func hashPacked(packed []byte) uint64 {
	hash := uint64(len(packed))
	for ; len(packed) >= 8; packed = packed[8:] {
		hash = (hash ^ binary.LittleEndian.Uint64(packed)) * splitmix.Gamma
		hash ^= hash >> 29
	}
	var tail uint64
	for _, b := range packed {
		tail = tail<<8 | uint64(b)
	}
	return splitmix.Mix(hash ^ tail)
}

// slotOf is where a state is in the table, or would be.
func (s *shard) slotOf(hash uint64, packed []byte) *uint64 {
	mask := uint64(len(s.slots) - 1)
	for i := hash >> 32; ; i++ {
		slot := &s.slots[i&mask]
		if *slot == 0 {
			return slot
		}
		if *slot>>32 == hash>>32 {
			if n := &s.nodes[uint32(*slot)-1]; bytes.Equal(s.packed[n.start:n.end], packed) {
				return slot
			}
		}
	}
}

// find is the number of a state, or noState.
func (g *graph) find(packed []byte) stateID {
	hash := hashPacked(packed)
	if s := &g.shards[hash%shards]; len(s.slots) > 0 {
		if slot := *s.slotOf(hash, packed); slot != 0 {
			return stateID(slot-1)<<shardBits | stateID(hash%shards)
		}
	}
	return noState
}

// reach adds a state if it is new. It reports whether that is so, or this way to it is
// better than the last and it has yet to be given its edges. It touches only the state's shard.
func (g *graph) reach(hash uint64, packed []byte, how arrival) (id stateID, improved bool) {
	s := &g.shards[hash%shards]
	if 2*len(s.nodes) >= len(s.slots) {
		s.grow()
	}
	slot := s.slotOf(hash, packed)
	if *slot == 0 {
		start := len(s.packed)
		s.packed = append(s.packed, packed...)
		s.nodes = append(s.nodes, node{start: uint32(start), end: uint32(len(s.packed)), arrival: how})
		*slot, improved = hash>>32<<32|uint64(len(s.nodes)), true
	} else if n := &s.nodes[uint32(*slot)-1]; n.edges == 0 && how.preemptions < n.preemptions {
		n.arrival, improved = how, true
	}
	return stateID(*slot-1)<<shardBits | stateID(hash%shards), improved
}

func (s *shard) grow() {
	old := s.slots
	s.slots = make([]uint64, max(2*len(old), 16))
	mask := uint64(len(s.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := slot >> 32
		for s.slots[i&mask] != 0 {
			i++
		}
		s.slots[i&mask] = slot
	}
	s.nodes = slices.Grow(s.nodes, len(s.slots)/2-len(s.nodes))
}

// pathTo lists the choices that lead to a state.
func (g *graph) pathTo(id stateID, labels []label) []choice {
	path := make([]choice, 0, g.node(id).depth+1)
	for n := g.node(id); n.parent != noState; n = g.node(n.parent) {
		path = append(path, labels[n.label].choice)
	}
	slices.Reverse(path)
	return path
}
