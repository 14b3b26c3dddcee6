package explore

import (
	"slices"
	"sync"
	"sync/atomic"
)

// The sizes of the work that is done at once.
const (
	statesPerChunk = 128
	chunksPerBatch = 64
	// longestStride is how deep a schedule may go before it counts as one more preemption. An endless one
	// must let the others have a turn.
	longestStride = 1000
)

// frontier holds the states that have yet to be given their edges, by the preemptions that lead to them.
type frontier struct {
	queues [][]stateID
	count  int
}

func (f *frontier) push(preemptions uint32, id stateID) {
	for len(f.queues) <= int(preemptions) {
		f.queues = append(f.queues, nil)
	}
	f.queues[preemptions] = append(f.queues[preemptions], id)
	f.count++
}

// take removes some states, all with the fewest preemptions.
func (f *frontier) take(most int) (batch []stateID, preemptions uint32) {
	level := slices.IndexFunc(f.queues, func(queue []stateID) bool { return len(queue) > 0 })
	queue := f.queues[level]
	batch = queue[:min(most, len(queue))]
	f.queues[level], f.count = queue[len(batch):], f.count-len(batch)
	return batch, uint32(level)
}

// chunk is one worker's share of a batch, and what it has found.
type chunk struct {
	states    []stateID
	results   []expansion // for each
	order     []place     // of the successors
	byShard   [shards][]successor
	packed    []byte
	edges     []edge // of the states that are whole
	improved  []queued
	misses    []miss
	usedExact []string
	vector    vector
	key       []byte
	undo      []change
}

// place is where a successor is kept. They are kept by shard so that no two workers write to one cache line.
type place struct{ shard, index int32 }

type queued struct {
	id          stateID
	preemptions uint32
}

type expansion struct {
	first, count int32 // of its successors
	status       expansionStatus
}

type expansionStatus uint8

const (
	finished  expansionStatus = iota // it had its edges already
	whole                            // every step from it is known
	needsRuns                        // some are not, and should be run now
	postponed                        // those that are not would be preemptions, which can wait
)

type successor struct {
	hash       uint64
	start, end int32 // in the chunk's packed
	arrival
	id       stateID
	improved bool
}

// miss is a step that only a run can show.
type miss struct {
	from   stateID
	choice choice
	// lacking is the same for the misses that one run is likely to settle.
	lacking lack
}

type lack struct {
	process change
	value   uint8
	branch  branch
	inState stateID // if it is no other state's; otherwise noState
}

// inParallel calls work for each number below count, on as many workers as are worth it.
func (s *search) inParallel(count int, work func(worker, i int)) {
	var next atomic.Int64
	serve := func(worker int) {
		for i := int(next.Add(1) - 1); i < count; i = int(next.Add(1) - 1) {
			work(worker, i)
		}
	}
	var done sync.WaitGroup
	for worker := 1; worker < min(s.options.Jobs, count); worker++ {
		done.Go(func() { serve(worker) })
	}
	serve(0)
	done.Wait()
}

// expand gives their edges to the next states whose steps are all known, and lists the runs that the others need.
func (s *search) expand() []miss {
	batch, level := s.frontier.take(s.batchSize)
	s.result.Preemptions = int(level)
	count := (len(batch) + statesPerChunk - 1) / statesPerChunk
	for len(s.chunks) < count {
		s.chunks = append(s.chunks, &chunk{})
	}
	chunks := s.chunks[:count]
	s.inParallel(count, func(_, i int) {
		s.findSuccessors(chunks[i], batch[i*statesPerChunk:min((i+1)*statesPerChunk, len(batch))], level)
	})
	if count == 1 {
		for shard := range shards {
			s.number(chunks, shard)
		}
	} else {
		s.inParallel(shards, func(_, shard int) { s.number(chunks, shard) })
	}
	s.inParallel(count, func(_, i int) { chunks[i].gather() })
	var misses []miss
	for _, c := range chunks {
		s.commit(c, level)
		misses = append(misses, c.misses...)
	}
	return misses
}

// findSuccessors changes nothing but the chunk.
func (s *search) findSuccessors(c *chunk, states []stateID, level uint32) {
	c.states, c.results, c.order, c.packed = states, c.results[:0], c.order[:0], c.packed[:0]
	c.misses, c.usedExact, c.vector = c.misses[:0], c.usedExact[:0], s.cells.grow(c.vector)
	for i := range c.byShard {
		c.byShard[i] = c.byShard[i][:0]
	}
	for _, id := range states {
		result := expansion{first: int32(len(c.order))}
		if s.graph.node(id).edges == 0 {
			result.status = s.findSuccessorsOf(c, id, level)
		}
		result.count = int32(len(c.order)) - result.first
		c.results = append(c.results, result)
	}
}

func (s *search) findSuccessorsOf(c *chunk, id stateID, level uint32) expansionStatus {
	from, v, status, exactBefore := s.graph.node(id), c.vector, whole, len(c.usedExact)
	s.cells.unpack(v, s.graph.packed(id))
	running, canContinue := s.stillRunning(from, v)
	for _, number := range s.cells.choosable {
		about := s.cells.about(v, number)
		if !s.cells.canRun(v, about) {
			continue
		}
		key := s.cells.all[number].id.key
		next := arrival{parent: id, depth: from.depth + 1, preemptions: from.preemptions}
		if canContinue && key != running || next.depth%longestStride == 0 {
			next.preemptions++
		}
		for drawn, first := range about.steps {
			m := miss{id, choice{key, uint8(drawn)}, lack{change{number, v[number]}, uint8(drawn), branch{}, noState}}
			switch {
			case s.addLearnt(c, first, next, &m.lacking) || s.addExact(c, m.choice, next):
			case next.preemptions <= level:
				c.misses, status = append(c.misses, m), needsRuns
			case status == whole:
				status = postponed
			}
		}
	}
	if status != whole {
		c.usedExact = c.usedExact[:exactBefore]
	}
	return status
}

// stillRunning is the process whose step led to a state, and whether it can go on.
func (s *search) stillRunning(n *node, v vector) (key uint64, canContinue bool) {
	if n.parent == noState {
		return 0, false
	}
	key = s.steps.labels[n.label].key
	for _, number := range s.cells.choosable {
		if s.cells.all[number].id.key == key {
			return key, s.cells.canRun(v, s.cells.about(v, number))
		}
	}
	return key, false
}

// addLearnt adds the successor of the chunk's vector if the tests from
// first lead to one, and else says what is lacking.
func (s *search) addLearnt(c *chunk, first testID, how arrival, lacking *lack) bool {
	if !s.learnsSteps || s.options.verify {
		lacking.inState = how.parent
		return false
	}
	v := c.vector
	leaf, missing := s.steps.find(first, v)
	if lacking.branch = missing; leaf == nil {
		return false
	}
	c.undo = c.undo[:0]
	for _, made := range leaf.changes {
		c.undo = append(c.undo, change{made.cell, v[made.cell]})
		v[made.cell] = made.value
	}
	holds := !s.cells.needsRun(v, s.lookInStates())
	if holds {
		start := len(c.packed)
		c.packed = s.cells.pack(c.packed, v)
		how.label = leaf.label
		c.add(start, how)
	} else {
		lacking.inState = how.parent
	}
	for _, undone := range c.undo {
		v[undone.cell] = undone.value
	}
	return holds
}

// lookInStates says which races a state has to be examined for.
func (s *search) lookInStates() adjacency {
	if !s.sharing.racy {
		return ignoreAll
	}
	return s.look
}

func (s *search) addExact(c *chunk, chosen choice, how arrival) bool {
	c.key = appendExactKey(c.key[:0], s.graph.packed(how.parent), chosen)
	step, known := s.steps.exact[string(c.key)]
	if !known {
		return false
	}
	c.usedExact, how.label = append(c.usedExact, string(c.key)), step.label
	if start := len(c.packed); step.ends {
		c.keep(successor{arrival: how, id: noState})
	} else {
		c.packed = append(c.packed, step.packed...)
		c.add(start, how)
	}
	return true
}

// add makes a successor of the end of the chunk's packed.
func (c *chunk) add(start int, how arrival) {
	c.keep(successor{hash: hashPacked(c.packed[start:]), start: int32(start), end: int32(len(c.packed)), arrival: how})
}

func (c *chunk) keep(next successor) {
	shard := next.hash % shards
	c.order = append(c.order, place{int32(shard), int32(len(c.byShard[shard]))})
	c.byShard[shard] = append(c.byShard[shard], next)
}

// number finds or adds the successors that belong to one shard.
func (s *search) number(chunks []*chunk, shard int) {
	for _, c := range chunks {
		for i := range c.byShard[shard] {
			if next := &c.byShard[shard][i]; next.id != noState {
				next.id, next.improved = s.graph.reach(next.hash, c.packed[next.start:next.end], next.arrival)
			}
		}
	}
}

// gather makes edges of the successors, now that they have their numbers.
func (c *chunk) gather() {
	total := 0
	for _, result := range c.results {
		if result.status == whole {
			total += int(result.count)
		}
	}
	c.edges, c.improved = make([]edge, 0, total), c.improved[:0]
	for _, result := range c.results {
		for _, at := range c.order[result.first:][:result.count] {
			next := &c.byShard[at.shard][at.index]
			if next.improved {
				c.improved = append(c.improved, queued{next.id, next.preemptions})
			}
			if result.status == whole {
				c.edges = append(c.edges, edge{next.id, next.label})
			}
		}
	}
}

// commit queues a chunk's new states, and gives its edges to the graph.
func (s *search) commit(c *chunk, level uint32) {
	for _, next := range c.improved {
		s.frontier.push(next.preemptions, next.id)
	}
	s.work += len(c.order)
	page, firstEdge := uint32(len(s.graph.pages)), uint32(0)
	if len(c.edges) > 0 {
		s.graph.pages, s.graph.edgeCount = append(s.graph.pages, c.edges), s.graph.edgeCount+len(c.edges)
	}
	for i, id := range c.states {
		switch result := c.results[i]; result.status {
		case needsRuns:
			s.frontier.push(level, id)
		case postponed:
			s.frontier.push(level+1, id)
		case whole:
			n := s.graph.node(id)
			if n.edges == 0 { // it may be in the batch twice
				s.graph.expanded = append(s.graph.expanded, id)
			}
			n.page, n.firstEdge, n.edges = page, firstEdge, uint32(result.count)
			firstEdge += n.edges
		}
	}
	for _, key := range c.usedExact {
		s.steps.forget(key)
	}
}
