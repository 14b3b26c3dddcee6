package runtime

import "slices"

// A cycleReporter is a Task that wants to hear of a deadlock that leaves other processes able to go on.
type cycleReporter interface {
	// ReportCycle is called when the Task's process closes a cycle of monitors or locks.
	ReportCycle(*DeadlockError)
}

// checkCycle is called when p has begun to wait for a monitor or for locks. Only such a wait
// can close a cycle, since a process that is given what it wanted waits for nobody.
func (k *Kernel) checkCycle(p *Process) {
	if (len(p.held) > 1 || p.holdsLocks()) && !k.exploring && k.mayBeAwaited(p) {
		k.reportCycle(p)
	}
}

// mayBeAwaited reports whether some process may want what p holds. It is nearly always false, and
// spares the search for a cycle, which takes as long as the chain of waiting processes.
func (k *Kernel) mayBeAwaited(p *Process) bool {
	for _, m := range p.held {
		if m.holder == p && (m.entrants.head != nil || m.urgent.head != nil) {
			return true
		}
	}
	if !p.holdsLocks() {
		return false
	}
	const mostExamined = 16
	examined := 0
	for n := range p.locks.held.all() {
		if examined++; examined > mostExamined {
			return true
		}
		for ; n != nil; n = n.parent {
			if n.waiters.head != nil {
				return true
			}
		}
	}
	return k.locks.listAwaited
}

// needsHolder reports whether only the holder of a monitor or lock can end p's wait.
func (p *Process) needsHolder() bool {
	if p.wantsMonitor() {
		return p.Innermost().holder != nil && !p.Innermost().abandoned
	}
	return p.state == Locking && !p.timer.scheduled()
}

// appendHolders appends the processes that have what p waits for, perhaps more than once.
func (k *Kernel) appendHolders(holders []*Process, p *Process) []*Process {
	if p.wantsMonitor() {
		return append(holders, p.Innermost().holder)
	}
	if owner := p.locks.obstacle.owner; owner != nil && len(p.locks.wanted) == 1 && owner != p {
		return append(holders, owner)
	}
	for _, h := range k.lockHolders(p) {
		holders = append(holders, h.Process)
	}
	return holders
}

// cycleThrough searches breadth first for processes of which each waits for the next, and the last for p.
func (k *Kernel) cycleThrough(p *Process) []*Process {
	var buffer [4]*Process
	awaitedBy := map[*Process]*Process{}
	for pending := append(make([]*Process, 0, 8), p); len(pending) > 0; pending = pending[1:] {
		waiter := pending[0]
		if !waiter.needsHolder() {
			continue
		}
		for _, holder := range k.appendHolders(buffer[:0], waiter) {
			if holder == p {
				var cycle []*Process
				for q := waiter; q != nil; q = awaitedBy[q] {
					cycle = append(cycle, q)
				}
				slices.Reverse(cycle)
				return cycle
			}
			if holder.needsHolder() && awaitedBy[holder] == nil {
				awaitedBy[holder] = waiter
				pending = append(pending, holder)
			}
		}
	}
	return nil
}

func (k *Kernel) reportCycle(p *Process) {
	cycle := k.cycleThrough(p)
	reporter, wanted := p.task.(cycleReporter)
	if cycle == nil || !wanted || !k.mayGoOn() {
		return
	}
	e := &DeadlockError{Time: k.events.now, Cycle: cycle}
	for _, q := range slices.SortedFunc(slices.Values(cycle), func(a, b *Process) int { return a.id - b.id }) {
		e.Blocked = append(e.Blocked, k.StatusOf(q))
	}
	reporter.ReportCycle(e)
}

// mayGoOn reports whether anything more can happen. If not, the run is about to end with a full report.
func (k *Kernel) mayGoOn() bool {
	for p := range k.processes.all() {
		switch p.state {
		case Ready, Running, Delayed, Reading, Activating:
			return true
		}
	}
	return k.awaitsTime() || k.awaitsOutside()
}
