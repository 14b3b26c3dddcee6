package runtime

import "slices"

// A lockNode is a name in the trie of those that are held, or have a held
// descendant or a waiter. Since each node counts what is held below it, a
// conflict is found by walking one name, however many are held.
type lockNode struct {
	parent   *lockNode
	key      string
	children map[string]*lockNode
	below    int // held descendants

	owner       *Process
	count       int    // 0 if it was removed in a transaction that is not yet committed
	transaction uint64 // the one in which it was granted, or 0
	link        link[lockNode]

	waiters queue // those that it keeps waiting, in order of arrival
	changed bool
}

type lockTable struct {
	root    lockNode
	changed []*lockNode // where releases have yet to be followed by grants
	cursors heap[Process]
	// listAwaited means that some process has waited for several names, and so was queued at only one of its obstacles.
	listAwaited bool
}

// lockOwner is a process's part of the lock table.
type lockOwner struct {
	held  chain[lockNode]
	below map[*lockNode]int // its share of each node's count

	wanted   []LockName
	obstacle *lockNode // where it waits
	order    uint64
	granted  bool

	depth       int
	transaction uint64
	removed     []*lockNode // in the transaction
}

func (p *Process) lockOwner() *lockOwner {
	if p.locks == nil {
		p.locks = &lockOwner{below: map[*lockNode]int{}}
	}
	return p.locks
}

func (p *Process) holdsLocks() bool { return p.locks != nil && p.locks.held.head != nil }

func (n *lockNode) name() LockName {
	var name LockName
	for ; n.parent != nil; n = n.parent {
		name = append(name, n.key)
	}
	slices.Reverse(name)
	return name
}

// ownedBy returns the node of exactly that name if p owns it, or nil.
func (t *lockTable) ownedBy(p *Process, name LockName) *lockNode {
	n := &t.root
	for _, key := range name {
		if n = n.children[key]; n == nil {
			return nil
		}
	}
	if n.owner != p {
		return nil
	}
	return n
}

// obstacle returns a node that keeps p from one of the names, or nil.
func (t *lockTable) obstacle(p *Process, names ...LockName) *lockNode {
	for _, name := range names {
		n := &t.root
		for _, key := range name {
			if n = n.children[key]; n == nil {
				break
			}
			if n.owner != nil && n.owner != p {
				return n
			}
		}
		if n != nil && n.below > p.locks.below[n] {
			return n
		}
	}
	return nil
}

// acquire gives p one instance of each name.
func (k *Kernel) acquire(p *Process, names []LockName) {
	for _, name := range names {
		n := &k.locks.root
		for _, key := range name {
			n = n.child(key)
		}
		if n.count++; n.owner == p {
			continue
		}
		n.owner, n.transaction = p, p.locks.transaction
		p.locks.held.add(&n.link, n)
		for a := n.parent; a.parent != nil; a = a.parent {
			a.below++
			p.locks.below[a]++
		}
		k.emit(Event{Kind: LockGranted, Process: p, Lock: name})
	}
}

func (n *lockNode) child(key string) *lockNode {
	c := n.children[key]
	if c == nil {
		if n.children == nil {
			n.children = map[string]*lockNode{}
		}
		c = &lockNode{parent: n, key: key}
		n.children[key] = c
	}
	return c
}

// relinquish frees n. grantWaiters must follow.
func (k *Kernel) relinquish(n *lockNode) {
	p := n.owner
	if k.observer != nil {
		k.emit(Event{Kind: LockReleased, Process: p, Lock: n.name()})
	}
	n.owner, n.count = nil, 0
	p.locks.held.remove(&n.link)
	k.locks.noteChange(n)
	for a := n.parent; a.parent != nil; a = a.parent {
		a.below--
		if p.locks.below[a]--; p.locks.below[a] == 0 {
			delete(p.locks.below, a)
		}
		k.locks.noteChange(a)
	}
}

func (t *lockTable) noteChange(n *lockNode) {
	if !n.changed {
		n.changed = true
		t.changed = append(t.changed, n)
	}
}

// grantWaiters serves, in order of arrival, the waiters that now fit. Only
// those at changed nodes can, and none at a node that has an owner again.
func (k *Kernel) grantWaiters() {
	t := &k.locks
	for _, n := range t.changed {
		t.consider(n.waiters.head)
	}
	for len(t.cursors) > 0 {
		p := t.cursors.pop()
		if p.locks.obstacle.owner != nil {
			continue
		}
		t.consider(p.next)
		switch obstacle := t.obstacle(p, p.locks.wanted...); obstacle {
		case p.locks.obstacle:
		case nil:
			k.acquire(p, p.locks.wanted)
			p.locks.granted = true
			k.withdraw(p)
			k.makeReady(p)
		default:
			p.queue.remove(p)
			obstacle.keepWaiting(p)
		}
	}
	for _, n := range t.changed {
		n.changed = false
		n.prune()
	}
	clear(t.changed)
	t.changed = t.changed[:0]
}

func (t *lockTable) consider(p *Process) {
	if p != nil {
		t.cursors.push(0, p.locks.order, p)
	}
}

func (n *lockNode) keepWaiting(p *Process) {
	p.locks.obstacle = n
	n.waiters.insertSorted(p, func(a, b *Process) bool { return a.locks.order < b.locks.order })
}

// prune removes n if nothing is held at or below it. Nobody waits at such a node.
func (n *lockNode) prune() {
	if n.owner == nil && n.below == 0 {
		delete(n.parent.children, n.key)
	}
}

func (k *Kernel) stopLocking(p *Process) {
	p.queue.remove(p)
	p.locks.wanted, p.locks.obstacle = nil, nil
}

// dropLocks releases everything that a process holds at its end.
func (k *Kernel) dropLocks(p *Process) {
	if p.holdsLocks() {
		for n := range p.locks.held.all() {
			k.relinquish(n)
		}
		k.grantWaiters()
	}
	p.locks = nil
}
