package story

import (
	"fmt"
	"slices"
	"strings"

	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

// hinter looks for common mistakes. Each hint states only what happened in the run, and marks those events as key.
type hinter struct {
	*namer
	events  []*event
	end     *ending
	held    []*event
	guardOf func(source.Span) probe.Guard
}

func findHints(events []*event, end *ending, n *namer, guardOf func(source.Span) probe.Guard) (hints []string) {
	guards := map[source.Span]probe.Guard{}
	h := &hinter{namer: n, events: events, end: end, held: stillHeld(events)}
	h.guardOf = func(wait source.Span) probe.Guard {
		if _, known := guards[wait]; !known {
			guards[wait] = guardOf(wait)
		}
		return guards[wait]
	}
	finders := []func() string{h.staleTest, h.oppositeOrders, h.nestedMonitor, h.earlySignal}
	if end.starves {
		finders = []func() string{h.overtakenWaiter}
	}
	for _, find := range finders {
		if hint := find(); hint != "" {
			hints = append(hints, hint)
		}
	}
	return hints
}

func markAll(events ...*event) {
	for _, e := range events {
		e.key, e.needed = true, true
	}
}

// staleTest finds a deferred wait under if, where a third party changed what the if tested
// after the signal and before the waiter went on.
func (h *hinter) staleTest() string {
	for _, resumption := range slices.Backward(h.events) {
		signal := resumption.source
		if resumption.kind != resumed || !resumption.needed || signal == nil || signal.kind != signalled {
			continue
		}
		wait := waitBefore(resumption)
		if wait == nil || h.guardOf(wait.span) != probe.UnderIf {
			continue
		}
		if kind := wait.condition.Kind(); kind != runtime.Deferred && kind != runtime.Timeout {
			continue
		}
		for _, test := range testsBefore(wait) {
			change := lastWrite(test.variable, resumption)
			if change == nil || change.index < signal.index || change.visit == signal.visit || !change.needed {
				continue
			}
			markAll(test, wait, signal, change, resumption)
			return fmt.Sprintf("the `wait` at %s is under `if`, but a signal on %s does not hand the monitor over. "+
				"After %s was woken, and before it went on, %s changed %s. "+
				"Put the `wait` in a loop that makes the test again.",
				h.line(wait.span), h.condition(wait.condition), wait.actor.Name(),
				change.actor.Name(), h.variable(change))
		}
	}
	return ""
}

// lastWrite is the last write to a variable before an event, or nil.
func lastWrite(v *variable, before *event) *event {
	i, _ := slices.BinarySearchFunc(v.writes, before.index, func(w *event, index int) int { return w.index - index })
	if i == 0 {
		return nil
	}
	return v.writes[i-1]
}

// earlySignal finds a wait that never ends, whose condition was last signalled before it, to nobody.
// That does no harm if the signaller left word in a variable that the waiter tested.
func (h *hinter) earlySignal() string {
	signals := map[*runtime.Condition]*event{}
	for _, e := range h.events {
		if e.kind == signalled {
			signals[e.condition] = e
		}
	}
	for _, wait := range h.end.roots {
		signal := signals[wait.condition]
		if wait.kind != waited || signal == nil || signal.other != nil || signal.actor == wait.actor {
			continue
		}
		if h.guardOf(wait.span) != probe.Unguarded {
			continue
		}
		markAll(signal, wait)
		return fmt.Sprintf("%s signalled %s at %s before %s waited on it, and a signal that finds no waiter is lost. "+
			"Record the event in a variable of the monitor, and wait only if it has not happened.",
			signal.actor.Name(), h.condition(signal.condition), h.line(signal.span), wait.actor.Name())
	}
	return ""
}

// overtakenWaiter finds a process that stays on a condition while others go on changing what it tested.
func (h *hinter) overtakenWaiter() string {
	for _, wait := range h.end.roots {
		signalsIt := func(e *event) bool { return e.repeats && e.kind == signalled && e.condition == wait.condition }
		if wait.kind != waited || wait.repeats || slices.ContainsFunc(h.events, signalsIt) {
			continue
		}
		for _, test := range testsBefore(wait) {
			values := valuesInCycle(test.variable)
			if len(values) == 0 {
				continue
			}
			markAll(test, wait)
			return fmt.Sprintf("%s waits on %s, which is never signalled in the part that repeats: "+
				"there the others keep %s at %s. Make newcomers to %s wait while that condition is not empty.",
				wait.actor.Name(), h.condition(wait.condition), h.variable(test), strings.Join(values, " or "),
				h.monitor(wait.visit.monitor))
		}
	}
	return ""
}

// valuesInCycle lists the different values that the cycle gives to a variable.
func valuesInCycle(v *variable) (values []string) {
	for _, w := range v.writes {
		if w.repeats && w.text != "" {
			values = append(values, w.text)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// nestedMonitor finds a process that waits on a condition while it keeps an outer monitor from another.
func (h *hinter) nestedMonitor() string {
	waits := map[*runtime.Process]*event{}
	for _, root := range h.end.roots {
		if root.kind == waited {
			waits[root.actor] = root
		}
	}
	for _, entry := range h.end.roots {
		holder := holderOf(h.held, entry)
		if entry.kind != keptOut || holder == nil || waits[holder.actor] == nil {
			continue
		}
		wait, outer := waits[holder.actor], h.monitor(entry.visit.monitor)
		markAll(holder, wait, entry)
		return fmt.Sprintf("the `wait` at %s releases only the innermost monitor, %s. "+
			"%s called that from inside %s, which it still holds, so %s cannot get in. Make the call after leaving %s.",
			h.line(wait.span), h.monitor(wait.visit.monitor), wait.actor.Name(), outer, entry.actor.Name(), outer)
	}
	return ""
}

// oppositeOrders finds stuck processes each of which wants what the next has taken.
func (h *hinter) oppositeOrders() string {
	const mostExamined = 1000
	roots := h.end.roots[:min(len(h.end.roots), mostExamined)]
	wants, blockers := map[*runtime.Process]*event{}, map[*runtime.Process]*event{}
	for _, root := range roots {
		wants[root.actor] = root
	}
	taken := h.takenByCalls()
	for _, root := range roots {
		if root.kind == waited {
			blockers[root.actor] = taken[h.call(root.visit)]
		} else {
			blockers[root.actor] = holderOf(h.held, root)
		}
	}
	for _, root := range roots {
		// Each event of the ring is the taking of something by the process whose want comes next.
		var ring []*event
		for p := root.actor; blockers[p] != nil && len(ring) < len(roots); {
			ring = append(ring, blockers[p])
			if p = blockers[p].actor; p == root.actor {
				if len(ring) > 1 {
					return h.describeRing(append(ring[len(ring)-1:], ring[:len(ring)-1]...), wants)
				}
				break
			}
		}
	}
	return ""
}

// takenByCalls treats a monitor as a semaphore or a table of resources. If a process has come back from a call, such
// as "mutex.P" or "table.pickUp (1)", and has called no other procedure of that monitor since, it has taken something.
func (h *hinter) takenByCalls() map[string]*event {
	type user struct {
		actor   *runtime.Process
		monitor *runtime.Monitor
	}
	unfinished := map[*visit]bool{}
	for _, root := range h.end.roots {
		unfinished[root.visit] = true
	}
	taken, lastProcedure := map[string]*event{}, map[user]string{}
	givenBack := map[user]bool{}
	for _, e := range slices.Backward(h.events) {
		if e.kind != called || e.visit.call == "" || unfinished[e.visit] {
			continue
		}
		who := user{e.actor, e.visit.monitor}
		procedure, _, _ := strings.Cut(e.visit.call, " ")
		if later := lastProcedure[who]; later != "" && later != procedure {
			givenBack[who] = true
		}
		lastProcedure[who] = procedure
		if !givenBack[who] && taken[h.call(e.visit)] == nil {
			taken[h.call(e.visit)] = e
		}
	}
	return taken
}

func (h *hinter) describeRing(ring []*event, wants map[*runtime.Process]*event) string {
	const mostDescribed = 5
	var clauses []string
	for i, taking := range ring[:min(len(ring), mostDescribed)] {
		want, previous := wants[taking.actor], ring[(i+len(ring)-1)%len(ring)]
		markAll(taking, want)
		has := h.resource(taking, wants[previous.actor].kind == waited)
		clauses = append(clauses,
			fmt.Sprintf("%s %s and then %s", taking.actor.Name(), has, h.resource(want, want.kind == waited)))
	}
	if more := len(ring) - mostDescribed; more > 0 {
		clauses = append(clauses, fmt.Sprintf("and so do %d more", more))
	}
	opening := "the processes take their resources in opposite orders: "
	if len(ring) > 2 {
		opening = "the orders in which the processes take their resources form a ring: "
	}
	return opening + strings.Join(clauses, "; ") + ". Have them all follow one order."
}

// resource says what an event takes or asks for: a lock, a monitor or, with byCall, whatever its call stands for.
func (h *hinter) resource(e *event, byCall bool) string {
	switch {
	case e.locks != nil:
		return "locks " + lockList(e.locks)
	case byCall:
		return "calls " + h.call(e.visit)
	}
	return "enters " + h.monitor(e.visit.monitor)
}
