package check

import (
	"slices"

	"turing/internal/ir"
	"turing/source"
)

// callEdge is an edge of the call graph. The graph has only what the text shows: the
// target of a subprogram variable or of an override is checked at run time.
type callEdge struct {
	at     source.Span
	callee *routine
	enters monitorEntry
}

// monitorEntry is a monitor that a call enters. The zero entrance is none.
type monitorEntry struct {
	monitor *ir.Module
	object  bool // it is reached through a pointer, so it may be another object of the caller's own class
}

func (c *checker) noteCall(x *ir.Call, callee *routine) {
	edge := callEdge{at: x.At, callee: callee}
	if _, toSelf := x.Object.(*ir.Self); callee.code.Exported && callee.owner.code.Monitor && !x.Inside && !toSelf {
		edge.enters = monitorEntry{monitor: callee.owner.code, object: x.Object != nil}
	}
	c.routine.calls = append(c.routine.calls, edge)
}

// callChain is a shortest chain of calls to an entrance or, if goal is zero, to a wait.
type callChain struct {
	goal monitorEntry
	from *routine
	at   source.Span // the call or wait in from
	next *callChain
}

// last is the step at which a route reaches its goal.
func (r *callChain) last() *callChain {
	for r.next != nil {
		r = r.next
	}
	return r
}

// checkCallChains applies the rules for device monitors and interrupt procedures.
func (c *checker) checkCallChains() {
	if !slices.ContainsFunc(c.routines, (*routine).holdsOffInterrupts) {
		return
	}
	all, callers := reachable(c.routines)
	var waits, entries []*callChain
	for _, r := range all {
		if r.wait.File != nil {
			waits = append(waits, &callChain{from: r, at: r.wait})
		}
		for _, edge := range r.calls {
			if edge.enters.monitor != nil && !r.inDeviceMonitor() {
				entries = append(entries, &callChain{goal: edge.enters, from: r, at: edge.at})
			}
		}
	}
	toWait := extendToCallers(waits, callers)
	c.checkSuspensions(all, callers)
	// A routine of a device monitor answers for its own calls, so its callers need not.
	for callee, steps := range callers {
		callers[callee] = slices.DeleteFunc(steps, func(step callChain) bool { return step.from.inDeviceMonitor() })
	}
	toMonitor := extendToCallers(entries, callers)
	for _, r := range c.routines {
		if r.code.Interrupt && toWait[r] != nil {
			c.reportInterruptWaits(toWait[r][0])
		}
		if r.inDeviceMonitor() {
			c.checkDeviceCalls(r, toMonitor)
		}
	}
}

func (r *routine) inDeviceMonitor() bool { return r.owner != nil && r.owner.code.Device }

// reachable gives the routines that the roots can call, and the first steps of the routes into each.
func reachable(roots []*routine) (all []*routine, callers map[*routine][]callChain) {
	all, callers = slices.Clone(roots), map[*routine][]callChain{}
	seen := map[*routine]bool{}
	for _, r := range roots {
		seen[r] = true
	}
	for i := 0; i < len(all); i++ {
		for _, edge := range all[i].calls {
			callers[edge.callee] = append(callers[edge.callee], callChain{from: all[i], at: edge.at})
			if !seen[edge.callee] {
				seen[edge.callee], all = true, append(all, edge.callee)
			}
		}
	}
	return all, callers
}

// extendToCallers carries routes back to every caller. A routine keeps routes to two goals
// at most: at least one of them is then not the monitor that asks.
func extendToCallers(queue []*callChain, callers map[*routine][]callChain) map[*routine][]*callChain {
	routes := map[*routine][]*callChain{}
	for i := 0; i < len(queue); i++ {
		r := queue[i]
		if known := routes[r.from]; len(known) == 2 || len(known) == 1 && known[0].goal == r.goal {
			continue
		}
		routes[r.from] = append(routes[r.from], r)
		for _, step := range callers[r.from] {
			step.goal, step.next = r.goal, r
			queue = append(queue, &step)
		}
	}
	return routes
}

func (c *checker) reportInterruptWaits(r *callChain) {
	f := c.errorf(r.at, "the interrupt procedure `%s` cannot `wait`", r.from.code.Name).
		help("an interrupt must finish at once: let it `signal` a process that does the waiting")
	if r.next != nil {
		f.Message += ", but this call leads to one"
		f.noteChain(r, "waits")
	}
}

// checkDeviceCalls reports the calls by which a routine leaves its device monitor for another monitor.
func (c *checker) checkDeviceCalls(r *routine, toMonitor map[*routine][]*callChain) {
	own := r.owner.code
	for _, edge := range r.calls {
		found := &callChain{goal: edge.enters, from: r, at: edge.at}
		if edge.enters.monitor == nil {
			for _, onward := range toMonitor[edge.callee] {
				if found.next == nil && (onward.goal.object || onward.goal.monitor != own) {
					found.goal, found.next = onward.goal, onward
				}
			}
		}
		if found.goal.monitor == nil {
			continue
		}
		f := c.errorf(edge.at, "the device monitor `%s` cannot call another monitor, but this call reaches `%s`",
			own.Name, found.goal.monitor.Name).
			help("it would hold off interrupts while it waited to get in: make the call from a process")
		if found.next != nil {
			f.noteChain(found, "enters `"+found.goal.monitor.Name+"`")
		}
	}
}

// noteChain adds a note for each step of a route.
func (f *finding) noteChain(r *callChain, ending string) {
	const longest = 30
	for steps := 0; r.next != nil; r, steps = r.next, steps+1 {
		if steps == longest {
			f.note(r.at, "the chain goes on from `%s`", r.from.code.Name)
			return
		}
		f.note(r.at, "`%s` calls `%s`", r.from.code.Name, r.next.from.code.Name)
	}
	f.note(r.at, "`%s` %s", r.from.code.Name, ending)
}
