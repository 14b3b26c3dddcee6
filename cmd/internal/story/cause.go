package story

import (
	"cmp"
	"slices"

	"turing/runtime"
)

// linker finds what each event needs, in one pass over the run.
//
// An event needs the one before it in its process, and whatever it learnt from another: the write that it read or
// replaced, the signal that woke it, the holder that kept it out. Merely entering a monitor or taking a lock after
// another process is no such link, which is how the turns that do not bear on the fault drop out.
type linker struct {
	latest  map[*runtime.Process]*event
	origins map[*runtime.Process]*event // the fork, activation or interrupt that the process's next event needs
	wakers  map[*runtime.Process]*event // the signal or timeout that has ended its wait
	queues  map[*runtime.Condition]*event
	holders map[*runtime.Monitor]*event // the entry of whoever is inside
	grants  []*event                    // of the locks that are held
	freed   map[string]*event           // the last release of a lock, by the first part of its name
	clock   *event
}

func link(events []*event) {
	groupIntoVariables(events)
	l := &linker{
		latest: map[*runtime.Process]*event{}, origins: map[*runtime.Process]*event{},
		wakers: map[*runtime.Process]*event{}, queues: map[*runtime.Condition]*event{},
		holders: map[*runtime.Monitor]*event{}, freed: map[string]*event{},
	}
	for i, e := range events {
		e.index = i
		l.linkProcess(e)
		l.linkData(e)
		l.linkMonitor(e)
		l.linkLock(e)
	}
	// A process that has a part in the cycle is shown going all the way round.
	for _, e := range events {
		if e.repeats && e.actor != nil {
			e.need(l.latest[e.actor])
		}
	}
}

func (e *event) need(other *event) {
	if other != nil {
		e.needs = append(e.needs, other)
	}
}

// groupIntoVariables gives accesses whose bytes overlap the same variable.
func groupIntoVariables(events []*event) {
	accesses := slices.DeleteFunc(slices.Clone(events), func(e *event) bool { return !e.isAccess() })
	slices.SortFunc(accesses, func(a, b *event) int { return cmp.Compare(a.access.Location, b.access.Location) })
	var v *variable
	var end uint64
	for _, e := range accesses {
		if v == nil || e.access.Location >= end {
			v = &variable{firstUser: e.actor}
		}
		end = max(end, e.access.Location+e.access.Size)
		v.shared = v.shared || e.actor != v.firstUser
		e.variable = v
	}
}

func (l *linker) linkProcess(e *event) {
	if e.actor != nil {
		e.previous = l.latest[e.actor]
		l.latest[e.actor] = e
		e.need(e.previous)
		e.need(l.origins[e.actor])
		delete(l.origins, e.actor)
	}
	switch {
	case e.kind == timeMoved:
		l.clock = e
	case e.kind == timedOut, e.kind == raised && e.actor == nil, e.previous != nil && e.previous.kind == paused:
		e.need(l.clock)
	}
	if e.kind == forked || e.kind == activated || e.kind == raised {
		e.need(l.origins[e.other])
		l.origins[e.other] = e
	}
}

func (l *linker) linkData(e *event) {
	if !e.isAccess() {
		return
	}
	const mostExamined = 100
	writes := e.variable.writes
	if len(writes) > 0 {
		e.need(writes[len(writes)-1]) // which needs all the earlier ones
	}
	for _, w := range slices.Backward(writes[max(len(writes)-mostExamined, 0):]) {
		if w.access.Conflicts(e.access) && !w.pending {
			e.source = w
			break
		}
	}
	if e.kind == wrote {
		e.variable.writes = append(e.variable.writes, e)
	}
}

func (l *linker) linkMonitor(e *event) {
	switch e.kind {
	case called:
		l.holders[e.visit.monitor] = e
	case resumed:
		l.holders[e.visit.monitor] = e
		e.source = l.wakers[e.actor]
		e.need(e.source)
		delete(l.wakers, e.actor)
	case released:
		// A stay in a monitor is told whole or not at all.
		if e.visit != nil && l.holders[e.visit.monitor] != nil {
			l.holders[e.visit.monitor].need(e)
		}
	case waited, signalled, testedEmpty, timedOut:
		l.linkCondition(e)
	}
}

func (l *linker) linkCondition(e *event) {
	if e.condition == nil {
		return
	}
	e.need(l.queues[e.condition])
	switch {
	case e.kind == waited:
		l.queues[e.condition] = e
	case e.kind == timedOut:
		l.queues[e.condition], l.wakers[e.actor] = e, e
	case e.other != nil:
		l.queues[e.condition], l.wakers[e.other] = e, e
	}
}

func (l *linker) linkLock(e *event) {
	switch e.kind {
	case locked:
		if release := l.freed[e.locks[0][0]]; release != nil && overlap(release.locks[0], e.locks[0]) {
			if e.previous != nil && e.previous.kind == awaitedLock {
				e.source = release
				e.need(release)
			}
		}
		l.grants = append(l.grants, e)
	case unlocked:
		i := slices.IndexFunc(l.grants, func(g *event) bool { return slices.Equal(g.locks[0], e.locks[0]) })
		if i >= 0 {
			l.grants[i].need(e) // or the story could show two holders at once
			l.grants = slices.Delete(l.grants, i, i+1)
		}
		l.freed[e.locks[0][0]] = e
	case awaitedLock, refusedLock:
		for _, grant := range l.grants {
			if grant.actor != e.actor && grant.obstructs(e) {
				e.source = grant
				e.need(grant)
			}
		}
	}
}

// obstructs reports whether a grant is of a lock that a request wants.
func (e *event) obstructs(request *event) bool {
	return slices.ContainsFunc(request.locks, func(name runtime.LockName) bool { return overlap(name, e.locks[0]) })
}

// keepCauses marks as needed the events that lead to the fault.
func keepCauses(events []*event, end *ending) {
	pending := slices.Concat(end.roots, obstacles(events, end), rivalsInCycle(events, end))
	for len(pending) > 0 {
		e := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !e.needed {
			e.needed = true
			pending = append(pending, e.needs...)
		}
	}
}

// stillHeld lists the entries to monitors, and the grants of locks, that are not given up by the end of the run.
func stillHeld(events []*event) (held []*event) {
	for _, e := range events {
		switch e.kind {
		case called, resumed, locked:
			held = append(held, e)
		case released, unlocked:
			for i, h := range slices.Backward(held) {
				sameLock := e.kind == unlocked && h.kind == locked && slices.Equal(h.locks[0], e.locks[0])
				if sameLock || e.kind == released && h.kind != locked && h.visit == e.visit {
					held = slices.Delete(held, i, i+1)
					break
				}
			}
		}
	}
	return held
}

// holderOf finds, among what is still held, that which a stuck process waits for. It is nil if there is none.
func holderOf(held []*event, root *event) *event {
	for _, h := range held {
		switch {
		case h.kind == locked:
			if root.kind == awaitedLock && h.actor != root.actor && h.obstructs(root) {
				return h
			}
		case root.kind == awaitedLock || root.visit == nil:
		case root.visit != h.visit && root.visit.monitor == h.visit.monitor:
			return h
		}
	}
	return nil
}

// obstacles are the events that explain why nothing wakes the stuck processes, though they did not lead to their
// waits: the taking of what they wait for, the signals that passed them by, and later changes to what they tested.
func obstacles(events []*event, end *ending) (found []*event) {
	if end.stuck == nil {
		return nil
	}
	held := stillHeld(events)
	awaited, tested := map[*runtime.Condition]bool{}, map[*variable]bool{}
	for _, root := range end.roots {
		if holder := holderOf(held, root); holder != nil {
			found = append(found, holder)
		}
		if root.kind == waited {
			awaited[root.condition] = true
			for _, e := range testsBefore(root) {
				tested[e.variable] = true
			}
		}
	}
	for _, e := range slices.Backward(events) {
		switch {
		case e.kind == abandoned:
		case e.kind == signalled && awaited[e.condition]:
			delete(awaited, e.condition)
		case e.kind == wrote && tested[e.variable]:
			delete(tested, e.variable)
		default:
			continue
		}
		found = append(found, e)
	}
	return found
}

// testsBefore lists the reads that a process made in a monitor, since it last got in, before the given event.
func testsBefore(wait *event) (reads []*event) {
	for e := wait.previous; e != nil && e.visit == wait.visit && !e.getsIn(); e = e.previous {
		if e.kind == read {
			reads = append(reads, e)
		}
	}
	return reads
}

// rivalsInCycle are the events of the cycle that use a monitor, lock or variable that a stuck process has used.
func rivalsInCycle(events []*event, end *ending) (found []*event) {
	type resource struct {
		monitor  *runtime.Monitor
		variable *variable
		lock     string
	}
	resourceOf := func(e *event) (resource, bool) {
		switch {
		case e.visit != nil:
			return resource{monitor: e.visit.monitor}, true
		case e.variable != nil:
			return resource{variable: e.variable}, len(e.variable.writes) > 0
		case e.locks != nil:
			return resource{lock: e.locks[0][0]}, true
		}
		return resource{}, false
	}
	used := map[resource]bool{}
	for _, e := range events {
		if r, ok := resourceOf(e); ok && end.stuck[e.actor] {
			used[r] = true
		}
	}
	for _, e := range events {
		if r, ok := resourceOf(e); ok && e.repeats && used[r] {
			found = append(found, e)
		}
	}
	return found
}

// mostKeyRoots bounds the stuck processes whose last steps are key, since thousands may be stuck alike.
const mostKeyRoots = 12

// markKeys marks the events that bear directly on the fault.
func markKeys(events []*event, end *ending) {
	for _, root := range end.roots[max(len(end.roots)-mostKeyRoots, 0):] {
		markLastSteps(root)
	}
	found := obstacles(events, end)
	for _, e := range found[:min(len(found), 2*mostKeyRoots)] {
		e.key = true
	}
}

// markLastSteps marks what a process did at its last line and in its last call of a monitor, with the writes that
// it read there; and its last wait, with the signal that ended that.
func markLastSteps(root *event) {
	const mostMarked = 40 // a loop in the last line or call could make any number
	root.key = true
	marked, last := 0, root.visit
	for e := root; e != nil && marked < mostMarked; e = e.previous {
		if last != nil && e.visit != last || last == nil && !sameLine(e, root) {
			break
		}
		marked++
		if e.key = true; e.source != nil {
			markWrite(e.source)
		}
	}
	for e := root; e != nil; e = e.previous {
		if e.kind == resumed && e.source != nil {
			e.key, e.source.key = true, true
			if wait := waitBefore(e); wait != nil {
				wait.key = true
			}
			return
		}
	}
}

// markWrite marks an event and, if it is a write, the reads of that variable at the same line. If another process
// wrote between those, an update was lost, and that write is marked too.
func markWrite(w *event) {
	w.key = true
	for e := w.previous; w.kind == wrote && e != nil && e.kind == read && sameLine(e, w); e = e.previous {
		if e.variable == w.variable && e.source != w.source && w.source != nil {
			e.key, w.source.key = true, true
		}
	}
}

// waitBefore is the wait from which a process resumed, or nil if the record begins after it.
func waitBefore(resumption *event) *event {
	e := resumption.previous
	for e != nil && e.kind != waited {
		e = e.previous
	}
	return e
}

func sameLine(a, b *event) bool { return a.span.File == b.span.File && a.span.Line() == b.span.Line() }
