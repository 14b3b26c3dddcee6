package runtime

import (
	"iter"
	"slices"
)

// A queue is a list of processes, linked through the processes themselves so
// that waiting allocates nothing. A process is in at most one.
type queue struct {
	head, tail *Process
}

// insertAfter puts p behind prev, or first if prev is nil.
func (q *queue) insertAfter(prev, p *Process) {
	p.queue, p.prev = q, prev
	if prev == nil {
		p.next, q.head = q.head, p
	} else {
		p.next, prev.next = prev.next, p
	}
	if p.next == nil {
		q.tail = p
	} else {
		p.next.prev = p
	}
}

func (q *queue) pushBack(p *Process)  { q.insertAfter(q.tail, p) }
func (q *queue) pushFront(p *Process) { q.insertAfter(nil, p) }

// insertSorted searches from the back, where a newcomer nearly always belongs.
func (q *queue) insertSorted(p *Process, precedes func(a, b *Process) bool) {
	prev := q.tail
	for prev != nil && precedes(p, prev) {
		prev = prev.prev
	}
	q.insertAfter(prev, p)
}

func (q *queue) remove(p *Process) {
	if p.prev == nil {
		q.head = p.next
	} else {
		p.prev.next = p.next
	}
	if p.next == nil {
		q.tail = p.prev
	} else {
		p.next.prev = p.prev
	}
	p.queue, p.prev, p.next = nil, nil, nil
}

func (q *queue) appendTo(list []*Process) []*Process {
	for p := q.head; p != nil; p = p.next {
		list = append(list, p)
	}
	return list
}

// A chain lists things in order of creation; each holds its own link.
type chain[T any] struct {
	head, tail *link[T]
}

type link[T any] struct {
	prev, next *link[T]
	item       *T
}

func (c *chain[T]) add(l *link[T], item *T) {
	*l = link[T]{prev: c.tail, item: item}
	if c.tail == nil {
		c.head = l
	} else {
		c.tail.next = l
	}
	c.tail = l
}

func (c *chain[T]) remove(l *link[T]) {
	if l.prev == nil {
		c.head = l.next
	} else {
		l.prev.next = l.next
	}
	if l.next == nil {
		c.tail = l.prev
	} else {
		l.next.prev = l.prev
	}
	*l = link[T]{}
}

// all allows the item in hand to be removed.
func (c *chain[T]) all() iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for l := c.head; l != nil; {
			item := l.item
			l = l.next
			if !yield(item) {
				return
			}
		}
	}
}

// A heap yields its items by key, and equal keys by order. The first is at index 0.
type heap[T any] []ranked[T]

type ranked[T any] struct {
	key   int64
	order uint64
	item  *T
}

func (a ranked[T]) precedes(b ranked[T]) bool {
	return a.key < b.key || a.key == b.key && a.order < b.order
}

func (h *heap[T]) push(key int64, order uint64, item *T) {
	entry := ranked[T]{key, order, item}
	*h = append(*h, entry)
	s := *h
	for i := len(s) - 1; i > 0; {
		parent := (i - 1) / 2
		if !entry.precedes(s[parent]) {
			break
		}
		s[i], s[parent] = s[parent], entry
		i = parent
	}
}

func (h *heap[T]) pop() *T {
	s := *h
	first, last := s[0].item, len(s)-1
	s[0] = s[last]
	s[last].item = nil
	*h = s[:last]
	if last > 1 {
		h.sink(0)
	}
	return first
}

func (h *heap[T]) sink(i int) {
	s := *h
	for {
		child := 2*i + 1
		if child+1 < len(s) && s[child+1].precedes(s[child]) {
			child++
		}
		if child >= len(s) || !s[child].precedes(s[i]) {
			return
		}
		s[i], s[child] = s[child], s[i]
		i = child
	}
}

// drop removes the unwanted items, in linear time.
func (h *heap[T]) drop(unwanted func(*T) bool) {
	*h = slices.DeleteFunc(*h, func(r ranked[T]) bool { return unwanted(r.item) })
	for i := len(*h)/2 - 1; i >= 0; i-- {
		h.sink(i)
	}
}

// sorted returns the entries in the order in which pop would.
func (h *heap[T]) sorted() []ranked[T] {
	rest := slices.Clone(*h)
	list := make([]ranked[T], 0, len(rest))
	for len(rest) > 0 {
		list = append(list, rest[0])
		rest.pop()
	}
	return list
}
