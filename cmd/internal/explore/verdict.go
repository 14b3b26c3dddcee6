package explore

import (
	"cmp"
	"context"
	"slices"

	"turing/internal/probe"
)

// endlessFault is a fault that never ends, and a schedule that shows it.
type endlessFault struct {
	verdict    probe.Verdict
	timeStands bool
	stuck      []uint64 // the keys of the processes that never get on
	entry      stateID
	cycle      []labelID // from the entry, and back to it
}

// judgement looks for endless faults in the graph as it stands. A state that
// has no edges yet is on no cycle, so all that it finds is true of the whole graph.
type judgement struct {
	*search
	splitter *splitter
	ctx      context.Context
	vector   vector
	// duties numbers, for each label, the thing that a fair schedule may not put off for ever.
	duties    []int
	dutyOf    map[duty]int
	labelSeen []uint32 // the last group in which each was met
	worst     *endlessFault
}

// duty is to run a process that can run or, if it is at a random choice, to give it one of the values.
type duty struct {
	choice
	drawSite int32
}

// judge returns an endless fault, or nil.
func (s *search) judge(ctx context.Context) *endlessFault {
	j := &judgement{
		search: s, splitter: newSplitter(s.graph), ctx: ctx, vector: s.cells.grow(nil),
		dutyOf: map[duty]int{}, labelSeen: make([]uint32, len(s.steps.labels)),
	}
	for _, l := range s.steps.labels {
		d := duty{l.choice, l.drawSite}
		if _, known := j.dutyOf[d]; !known {
			j.dutyOf[d] = len(j.dutyOf)
		}
		j.duties = append(j.duties, j.dutyOf[d])
	}
	if j.splitter.eachTrap(ctx, j.judgeTrap); s.options.Live {
		j.judgeLiveness(s.graph.expanded)
	}
	return j.worst
}

func (j *judgement) wantsMore() bool {
	return j.ctx.Err() == nil && (j.worst == nil || j.options.allFaults)
}

// labelsIn lists the labels of the edges that stay in a component.
func (j *judgement) labelsIn(c component, follows []bool) (labels []labelID) {
	for _, id := range c.states {
		for _, e := range j.graph.edgesOf(id) {
			if j.labelSeen[e.label] != c.group && (follows == nil || follows[e.label]) &&
				j.splitter.has(c.group, e.to) {
				j.labelSeen[e.label], labels = c.group, append(labels, e.label)
			}
		}
	}
	return labels
}

// conduct sums up what a process does in some steps. It is nil if it does not run.
func (j *judgement) conduct(key uint64, labels []labelID) (sum *actor) {
	for _, id := range labels {
		if a := j.steps.labels[id].actor(key); a != nil && sum == nil {
			sum = new(*a)
		} else if a != nil {
			sum.gotOn, sum.changed = sum.gotOn || a.gotOn, sum.changed || a.changed
		}
	}
	return sum
}

// eachProcess visits those of a state.
func (j *judgement) eachProcess(id stateID, visit func(key uint64, wait waitKind)) {
	const mainKey = 0
	j.cells.unpack(j.vector, j.graph.packed(id))
	main, hasMain := j.cells.byID[partID{processPart, mainKey}]
	excused := j.options.Config.AllowBlocked && (!hasMain || j.vector[main] == 0)
	for _, number := range j.cells.choosable {
		if id := j.cells.all[number].id; id.kind == processPart && j.vector[number] != 0 {
			wait := j.cells.about(j.vector, number).wait
			if wait == waitsOnCondition && excused {
				wait = notWaiting
			}
			visit(id.key, wait)
		}
	}
}

// entryOf is the state of a component that has the simplest schedule.
func (j *judgement) entryOf(c component) stateID {
	return slices.MinFunc(c.states, j.compareArrivals)
}

func (j *judgement) compareArrivals(a, b stateID) int {
	x, y := j.graph.node(a), j.graph.node(b)
	return cmp.Or(cmp.Compare(x.preemptions, y.preemptions), cmp.Compare(x.depth, y.depth), cmp.Compare(a, b))
}

// judgeTrap examines a component that no schedule leaves. What does not happen in it never can.
func (j *judgement) judgeTrap(c component) {
	labels := j.labelsIn(c, nil)
	fault := &endlessFault{verdict: probe.Deadlock, entry: j.entryOf(c)}
	awaitsTime := false
	j.eachProcess(fault.entry, func(key uint64, wait waitKind) {
		switch does := j.conduct(key, labels); {
		case does != nil && !does.gotOn && !does.changed:
			fault.verdict, fault.stuck = probe.Hang, append(fault.stuck, key)
		case does != nil:
		case wait == waitsForTime:
			awaitsTime = true
		case wait != notWaiting:
			fault.stuck = append(fault.stuck, key)
		}
	})
	movesTime := func(id labelID) bool { return j.steps.labels[id].timeMoved }
	if !j.options.Untimed && !slices.ContainsFunc(labels, movesTime) && (awaitsTime || j.awaitsInterrupt(c)) {
		fault.verdict, fault.timeStands = probe.Hang, true
	}
	if fault.timeStands || len(fault.stuck) > 0 {
		j.consider(fault, c, nil)
	}
}

// awaitsInterrupt reports whether an interrupt is scheduled in every state of a component.
func (j *judgement) awaitsInterrupt(c component) bool {
	return !slices.ContainsFunc(c.states, func(id stateID) bool {
		j.cells.unpack(j.vector, j.graph.packed(id))
		return !j.cells.about(j.vector, restCell).interruptsScheduled
	})
}

// consider keeps a fault if it is simpler than the last.
func (j *judgement) consider(fault *endlessFault, c component, follows []bool) {
	if j.options.allFaults {
		j.endless = append(j.endless, fault)
	}
	if j.worst == nil || j.compareArrivals(fault.entry, j.worst.entry) < 0 {
		fault.cycle = j.fairCycle(fault.entry, c.group, follows, fault.verdict == probe.Starvation)
		j.worst = fault
	}
}

func (l *label) anyGotOn() bool {
	return slices.ContainsFunc(l.actors, func(a actor) bool { return a.gotOn })
}

// judgeLiveness looks for a fair cycle on which nobody gets on, and then for one on which some process does not.
func (j *judgement) judgeLiveness(states []stateID) {
	follows := make([]bool, len(j.steps.labels))
	for i := range follows {
		follows[i] = !j.steps.labels[i].anyGotOn()
	}
	j.eachFair(states, follows, func(c component, labels []labelID) {
		fault, someRun := &endlessFault{verdict: probe.Livelock, entry: j.entryOf(c)}, false
		j.eachProcess(fault.entry, func(key uint64, wait waitKind) {
			runs := j.conduct(key, labels) != nil
			if someRun = someRun || runs; runs || isBlocked(wait) {
				fault.stuck = append(fault.stuck, key)
			}
		})
		if someRun {
			j.consider(fault, c, follows)
		}
	})
	for _, number := range j.cells.choosable {
		if id := j.cells.all[number].id; id.kind == processPart {
			j.judgeStarvation(id.key, states, follows)
		}
	}
}

func isBlocked(wait waitKind) bool { return wait == waitsOnCondition || wait == waitsForHolder }

func (j *judgement) judgeStarvation(victim uint64, states []stateID, follows []bool) {
	for i := range follows {
		a := j.steps.labels[i].actor(victim)
		follows[i] = a == nil || !a.gotOn
	}
	j.eachFair(states, follows, func(c component, labels []labelID) {
		if !slices.ContainsFunc(labels, func(id labelID) bool { return j.steps.labels[id].anyGotOn() }) {
			return
		}
		entry := j.entryOf(c)
		j.eachProcess(entry, func(key uint64, wait waitKind) {
			if key == victim && (isBlocked(wait) || j.conduct(key, labels) != nil) {
				j.consider(&endlessFault{verdict: probe.Starvation, entry: entry, stuck: []uint64{key}}, c, follows)
			}
		})
	})
}

// eachFair finds the components that have a fair cycle through all their states. In any
// other, no fair cycle passes a state with a duty that is never done, so the rest is split again.
func (j *judgement) eachFair(states []stateID, follows []bool, found func(component, []labelID)) {
	for pending := [][]stateID{states}; len(pending) > 0 && j.wantsMore(); pending = pending[1:] {
		j.splitter.split(j.ctx, pending[0], follows, func(c component) {
			labels := j.labelsIn(c, follows)
			done := make([]bool, len(j.dutyOf))
			for _, id := range labels {
				j.markDone(done, id)
			}
			isOwed := func(e edge) bool { return !done[j.duties[e.label]] }
			rest := slices.DeleteFunc(slices.Clone(c.states), func(id stateID) bool {
				return slices.ContainsFunc(j.graph.edgesOf(id), isOwed)
			})
			if len(rest) == len(c.states) {
				found(c, labels)
			} else if len(rest) > 0 {
				pending = append(pending, rest)
			}
		})
	}
}

// markDone marks the duties that a step does. A process may run without being chosen, when it is signalled.
func (j *judgement) markDone(done []bool, id labelID) {
	done[j.duties[id]] = true
	for _, a := range j.steps.labels[id].actors {
		if number, known := j.dutyOf[duty{choice: choice{key: a.key}}]; known {
			done[number] = true
		}
	}
}

// fairCycle finds a short cycle through a state, which stays in its group and does every duty that arises on it.
func (j *judgement) fairCycle(entry stateID, group uint32, follows []bool, mustGetOn bool) (cycle []labelID) {
	owed, done := make([]bool, len(j.dutyOf)), make([]bool, len(j.dutyOf))
	arriveAt := func(id stateID) {
		for _, e := range j.graph.edgesOf(id) {
			owed[j.duties[e.label]] = true
		}
	}
	isUseful := func(e edge) bool {
		l := &j.steps.labels[e.label]
		doesDuty := func(number int, known bool) bool { return known && owed[number] && !done[number] }
		return doesDuty(j.duties[e.label], true) || mustGetOn && l.anyGotOn() ||
			slices.ContainsFunc(l.actors, func(a actor) bool {
				number, known := j.dutyOf[duty{choice: choice{key: a.key}}]
				return doesDuty(number, known)
			})
	}
	arriveAt(entry)
	for at := entry; ; {
		goal := isUseful
		if !mustGetOn && slices.Equal(owed, both(owed, done)) {
			if at == entry {
				return cycle
			}
			goal = func(e edge) bool { return e.to == entry }
		}
		for _, e := range j.shortestWay(at, group, follows, goal) {
			cycle, at = append(cycle, e.label), e.to
			mustGetOn = mustGetOn && !j.steps.labels[e.label].anyGotOn()
			j.markDone(done, e.label)
			arriveAt(at)
		}
	}
}

func both(a, b []bool) []bool {
	c := make([]bool, len(a))
	for i := range c {
		c[i] = a[i] && b[i]
	}
	return c
}

// shortestWay searches a group breadth first for an edge, which must be there, and gives the way that ends with it.
func (j *judgement) shortestWay(start stateID, group uint32, follows []bool, isGoal func(edge) bool) []edge {
	cameBy := map[stateID]edge{start: {to: noState}} // each leads back
	for queue := []stateID{start}; ; queue = queue[1:] {
		for _, e := range j.graph.edgesOf(queue[0]) {
			if follows != nil && !follows[e.label] || !j.splitter.has(group, e.to) {
				continue
			}
			if isGoal(e) {
				way := []edge{e}
				for at := queue[0]; at != start; at = cameBy[at].to {
					way = append(way, edge{at, cameBy[at].label})
				}
				slices.Reverse(way)
				return way
			}
			if _, known := cameBy[e.to]; !known {
				cameBy[e.to], queue = edge{queue[0], e.label}, append(queue, e.to)
			}
		}
	}
}
