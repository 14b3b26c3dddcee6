package strict

import (
	"fmt"
	"slices"

	"turing/source"
)

// nesting is a call that enters one monitor while another is held.
type nesting struct {
	held *lock
	from *context
	edge
}

// checkHierarchy finds what could leave a process waiting for ever to enter a monitor.
func (a *analysis) checkHierarchy() {
	var outer set[*lock]
	nestings := map[*lock][]nesting{}
	known := map[[2]*lock]bool{}
	for _, c := range a.all {
		held := c.held.monitors()
		for _, e := range c.edges {
			for _, l := range held {
				if pair := [2]*lock{l, e.enters}; e.enters != nil && !known[pair] {
					known[pair], nestings[l] = true, append(nestings[l], nesting{l, c, e})
					outer.add(l)
				}
			}
		}
		a.checkSuspensions(c, held)
	}
	search := cycleSearch{analysis: a, nestings: nestings, done: map[*lock]bool{}, onPath: map[*lock]int{}}
	for _, l := range outer.items {
		search.from(l)
	}
	a.checkHandlers()
}

type cycleSearch struct {
	*analysis
	nestings map[*lock][]nesting
	done     map[*lock]bool
	onPath   map[*lock]int // the position in trail of the nesting that leaves it
	trail    []nesting
}

func (s *cycleSearch) from(l *lock) {
	if s.done[l] {
		return
	}
	s.onPath[l] = len(s.trail)
	for _, n := range s.nestings[l] {
		s.trail = append(s.trail, n)
		if start, closes := s.onPath[n.enters]; closes {
			s.reportCycle(s.trail[start:])
		} else {
			s.from(n.enters)
		}
		s.trail = s.trail[:len(s.trail)-1]
	}
	delete(s.onPath, l)
	s.done[l] = true
}

func (a *analysis) reportCycle(cycle []nesting) {
	const longest = 6
	last := cycle[len(cycle)-1]
	names := "`" + last.enters.name + "`"
	for _, n := range cycle[:min(len(cycle), longest)] {
		names += " → `" + n.enters.name + "`"
	}
	message := "monitors call each other in a cycle, so processes could deadlock entering them: " + names
	if last.held.object != nil &&
		!slices.ContainsFunc(cycle, func(n nesting) bool { return n.held.name != last.held.name }) {
		message = fmt.Sprintf("objects of the monitor class `%s` call each other, "+
			"so two processes could deadlock entering them", last.held.name)
	}
	d := a.report(source.Error, last.at, "%s", message)
	d.Help = "monitors must form a hierarchy: make the calls one after the other from a process, or merge the monitors"
	for i, n := range cycle[:min(len(cycle), longest)] {
		opening := "meanwhile, "
		if i == 0 {
			opening = "first, "
		}
		d.Notes = append(d.Notes,
			pathNotes(opening, n.from, n.at,
				fmt.Sprintf("enters `%s` here, holding `%s`", n.enters.name, n.held.name))...)
	}
}

func (a *analysis) checkSuspensions(c *context, held []*lock) {
	for _, h := range c.suspensions {
		switch {
		case h.routine == "" && len(held) > 1:
			d := a.report(source.Warning, h.at, "this `wait` releases `%s`, but `%s` stays held",
				held[0].name, held[1].name)
			d.Help = fmt.Sprintf("if the `signal` can come only through `%s`, it never will", held[1].name)
			d.Notes = pathNotes("", c, h.at, "waits here")
		case h.routine != "" && len(held) > 0:
			d := a.report(source.Error, h.at,
				"`%s` can suspend a process that holds the monitor `%s`, so others could wait for ever to enter",
				h.routine, held[0].name)
			d.Help = "call it outside every monitor"
			d.Notes = pathNotes("", c, h.at, "calls it here")
		}
	}
}

// checkHandlers refuses a handler that lets a process outlive an exception from a monitor, which stays locked.
func (a *analysis) checkHandlers() {
	type entry struct {
		context *context
		edge
	}
	callers := map[*context][]*context{}
	enters := map[*context]entry{}
	var queue []*context
	for _, c := range a.all {
		for _, e := range c.edges {
			if e.to.thread == c.thread {
				callers[e.to] = append(callers[e.to], c)
			}
		}
		if i := slices.IndexFunc(c.edges, func(e edge) bool { return e.enters != nil }); i >= 0 {
			enters[c], queue = entry{c, c.edges[i]}, append(queue, c)
		}
	}
	for i := 0; i < len(queue); i++ {
		c, found := queue[i], enters[queue[i]]
		if c.routine != nil && c.routine.Handler != nil {
			d := a.report(source.Error, c.routine.Handler.Reason.At,
				"this handler could catch an exception from the monitor `%s`, which would then stay locked for ever",
				found.enters.name)
			d.Help = "handle the exception inside the monitor, " +
				"or keep the handler in a subprogram that calls no monitor"
			d.Notes = pathNotes("", found.context, found.at, "enters `"+found.enters.name+"` here")
		}
		for _, caller := range callers[c] {
			if _, known := enters[caller]; !known {
				enters[caller], queue = found, append(queue, caller)
			}
		}
	}
}
