package check

import (
	"slices"

	"turing/internal/ir"
	"turing/source"
)

// suspension is a pause, or a call of a predefined routine, that can stop a process without letting go of its monitor.
type suspension struct {
	at   source.Span
	name string // "pause", or the routine's
}

func (c *checker) noteSuspension(at source.Span, name string) {
	c.routine.suspensions = append(c.routine.suspensions, suspension{at, name})
}

// suspends reports whether a call waits for time to pass, or for a lock.
func suspends(call *ir.CallLibrary) bool {
	switch call.Name {
	case "delay", "Time.Delay", "Time.DelaySinceLast", "Lock.Add", "Lock.Set":
		return true
	case "Lock.TryAdd", "Lock.TrySet": // a limit of 0 means one try
		if len(call.Args) < 2 {
			return false
		}
		limit, constant := call.Args[1].(*ir.OrdinalConst)
		return !constant || limit.Value > 0
	}
	return false
}

// holdsOffInterrupts reports whether interrupts may have to wait while r runs.
func (r *routine) holdsOffInterrupts() bool { return r.code.Interrupt || r.inDeviceMonitor() }

// checkSuspensions warns of each suspension in a device monitor or an interrupt procedure, and of
// each call by which one leads to a suspension elsewhere. A call from one such routine to
// another gets no warning, since the callee has its own.
func (c *checker) checkSuspensions(all []*routine, callers map[*routine][]callChain) {
	var starts []*callChain
	for _, r := range all {
		if len(r.suspensions) > 0 && !r.holdsOffInterrupts() {
			starts = append(starts, &callChain{from: r, at: r.suspensions[0].at})
		}
	}
	ordinary := make(map[*routine][]callChain, len(callers))
	for callee, steps := range callers {
		ordinary[callee] = slices.DeleteFunc(slices.Clone(steps), func(step callChain) bool {
			return step.from.holdsOffInterrupts()
		})
	}
	toSuspension := extendToCallers(starts, ordinary)
	for _, r := range c.routines {
		if !r.holdsOffInterrupts() {
			continue
		}
		for _, s := range r.suspensions {
			c.warnOfSuspension(r, s.at, "`"+s.name+"`")
		}
		for _, edge := range r.calls {
			if routes := toSuspension[edge.callee]; routes != nil {
				name := routes[0].last().from.suspensions[0].name
				f := c.warnOfSuspension(r, edge.at, "this call leads to `"+name+"`, which")
				f.noteChain(&callChain{from: r, at: edge.at, next: routes[0]}, "uses `"+name+"`")
			}
		}
	}
}

func (c *checker) warnOfSuspension(r *routine, at source.Span, subject string) *finding {
	place := "the interrupt procedure `" + r.code.Name + "`"
	if !r.code.Interrupt {
		place = "a process in the device monitor `" + r.owner.name + "`"
	}
	return c.warnf(at, "%s can suspend %s, and so hold off interrupts", subject, place).
		help("let a process do the waiting, outside the monitor")
}
