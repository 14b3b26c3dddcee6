package runtime

// noLimit is the limit of a request that waits as long as it takes.
const noLimit = -1

// LockAdd waits until the current process can have all the names, a
// comma-separated list, and adds one instance of each.
func (k *Kernel) LockAdd(names string) error {
	_, err := k.lock(names, false, noLimit)
	return err
}

// LockTryAdd is LockAdd with a limit in simulated time; 0 means one try.
func (k *Kernel) LockTryAdd(names string, limit int64) (bool, error) {
	return k.tryLock(names, false, limit)
}

// LockSet releases everything, and then is LockAdd.
func (k *Kernel) LockSet(names string) error {
	_, err := k.lock(names, true, noLimit)
	return err
}

// LockTrySet releases everything, and then is LockTryAdd.
func (k *Kernel) LockTrySet(names string, limit int64) (bool, error) {
	return k.tryLock(names, true, limit)
}

func (k *Kernel) tryLock(text string, clearFirst bool, limit int64) (bool, error) {
	if limit < 0 {
		return false, negativeTime("time limit for a lock", limit)
	}
	return k.lock(text, clearFirst, limit)
}

func (k *Kernel) lock(text string, clearFirst bool, limit int64) (bool, error) {
	names, err := parseLockNames(text)
	if err != nil {
		return false, err
	}
	p := k.current
	o := p.lockOwner()
	if clearFirst {
		if err := k.clearLocks(p); err != nil {
			return false, err
		}
	}
	if k.exploring || !clearFirst {
		k.offer(Op{Kind: OpLock, Locks: names})
	}
	for start := k.events.now; ; p.cancelled = false {
		obstacle := k.locks.obstacle(p, names...)
		left := limit - (k.events.now - start)
		if obstacle == nil || limit != noLimit && left <= 0 {
			if obstacle == nil {
				k.acquire(p, names)
			}
			k.reconsider()
			return obstacle == nil, nil
		}
		o.wanted, o.order, o.granted = names, k.arrive(), false
		obstacle.keepWaiting(p)
		if limit != noLimit {
			k.setTimer(p, left)
		}
		k.locks.listAwaited = k.locks.listAwaited || len(names) > 1
		k.setState(p, Locking)
		k.checkCycle(p)
		if k.transfer(k.dispatch(k.pick())); !p.cancelled {
			return o.granted, nil
		}
	}
}

// LockRemove removes one instance of each name. One that is not held is ignored.
func (k *Kernel) LockRemove(names string) error {
	parsed, err := parseLockNames(names)
	if err != nil {
		return err
	}
	k.offer(Op{Kind: OpUnlock, Locks: parsed})
	p := k.current
	if o := p.lockOwner(); o.depth > 0 {
		for _, name := range parsed {
			if n := k.locks.ownedBy(p, name); n != nil && n.transaction != o.transaction {
				return m41(n)
			}
		}
	}
	for _, name := range parsed {
		if n := k.locks.ownedBy(p, name); n != nil {
			k.lower(n, n.count-1)
		}
	}
	k.grantWaiters()
	k.reconsider()
	return nil
}

// LockClear releases everything that the current process holds.
func (k *Kernel) LockClear() error {
	err := k.clearLocks(k.current)
	k.reconsider()
	return err
}

func (k *Kernel) clearLocks(p *Process) error {
	if !p.holdsLocks() {
		return nil
	}
	k.offer(Op{Kind: OpUnlock})
	if oldest := p.locks.held.head.item; p.locks.depth > 0 && oldest.transaction != p.locks.transaction {
		return m41(oldest)
	}
	for n := range p.locks.held.all() {
		k.lower(n, 0)
	}
	k.grantWaiters()
	return nil
}

// lower reduces n's count. At 0 the lock is free, or will be when its owner commits.
func (k *Kernel) lower(n *lockNode, count int) {
	switch o := n.owner.locks; {
	case n.count == 0:
	case count > 0:
		n.count = count
	case o.depth > 0:
		n.count = 0
		o.removed = append(o.removed, n)
	default:
		k.relinquish(n)
	}
}

func m41(n *lockNode) error {
	return misuse(M41, "M41: a transaction cannot release `%s`, which was held when it began", n.name())
}

// LockCount returns how often the current process holds exactly that name.
func (k *Kernel) LockCount(name string) (int, error) {
	parsed, err := parseLockNames(name)
	if err != nil {
		return 0, err
	}
	if len(parsed) > 1 {
		return 0, misuse(BadLockName, "malformed lock name `%s`: expected one name, not a list", name)
	}
	if n := k.locks.ownedBy(k.current, parsed[0]); n != nil {
		return n.count, nil
	}
	return 0, nil
}

// LockBegin begins a transaction. One inside another is part of it.
func (k *Kernel) LockBegin() {
	o := k.current.lockOwner()
	if o.depth++; o.depth == 1 {
		o.transaction = k.arrive()
	}
}

// LockCommit ends a transaction. The outermost lets others see the releases made in it.
func (k *Kernel) LockCommit() error {
	p := k.current
	o := p.lockOwner()
	if o.depth == 0 {
		return misuse(NoTransaction, "Commit has no matching Begin: no transaction is open")
	}
	if o.depth > 1 {
		o.depth--
		return nil
	}
	k.offer(Op{Kind: OpUnlock})
	for _, n := range o.removed {
		if n.owner == p && n.count == 0 {
			k.relinquish(n)
		}
	}
	o.depth, o.transaction, o.removed = 0, 0, nil
	k.grantWaiters()
	k.reconsider()
	return nil
}

// Locks lists the names that p keeps from others, in the order in which it got them.
func (p *Process) Locks() []LockName {
	var names []LockName
	if p.locks != nil {
		for n := range p.locks.held.all() {
			names = append(names, n.name())
		}
	}
	return names
}
