package explore

import (
	"slices"

	"turing/internal/probe"
	"turing/runtime"
)

// An operation is quiet if taking it at once loses no behaviour: it cannot be disabled,
// and whatever others might do first, they can as well do after it.

func (r *runner) isIrrelevant(a *probe.Access) bool {
	return a.Kind == probe.Output && !r.options.Outputs
}

// sharesClock reports whether the program can tell when a delay or an untimed pause has moved the time.
func (r *runner) sharesClock() bool {
	return r.traits.ReadsClock || r.traits.ReadsTime && r.options.Untimed
}

func (r *runner) needsDecision(a *probe.Access) bool {
	switch a.Kind {
	case probe.Failure:
		return r.options.allFaults
	case probe.Exit, probe.Draw:
		return true
	}
	return r.options.naive || a.Kind == probe.World && r.sharesClock() ||
		!r.isIrrelevant(a) && r.sharing.isContended(a.Site)
}

func (r *runner) isQuiet(p *runtime.Process, kind runtime.OpKind, condition *runtime.Condition) bool {
	switch kind {
	case runtime.OpResume:
		// The end of a pause can keep others out, if it is in a device monitor or comes before an activity's event.
		// When there is no order in time, it moves the time.
		movesTime := r.options.Untimed && (r.traits.ReadsTime || r.hasUntil())
		return p.State() != runtime.Paused || !r.traits.HasActivities && !r.traits.HasDevices && !movesTime
	case runtime.OpYield:
		return true
	case runtime.OpDelay:
		return !r.traits.ReadsClock
	case runtime.OpAccess:
		return !r.needsDecision(r.of(p))
	case runtime.OpEnter:
		return r.onlyLeaves(p)
	case runtime.OpLeave:
		return !r.seesOccupancy()
	case runtime.OpWait, runtime.OpSignal, runtime.OpEmpty:
		return condition.Kind() != runtime.Timeout && !r.traits.ExportsConditions && !r.seesOccupancy()
	}
	return false
}

// seesOccupancy reports whether a monitor's being occupied can do more than keep a process waiting. It makes
// freeing fail, and it lets ordinary processes run between an interrupt and its procedure.
func (r *runner) seesOccupancy() bool { return r.traits.FreesObjects || r.traits.HasDevices }

func (r *runner) isQuietCandidate(c *runtime.Candidate) bool {
	return c.Process != nil && !r.options.naive && r.isQuiet(c.Process, c.Op.Kind, c.Op.Condition)
}

// onlyLeaves reports whether p is a signaller that is to re-enter its monitor just to leave it.
func (r *runner) onlyLeaves(p *runtime.Process) bool {
	return p.State() == runtime.Signalling && !r.seesOccupancy() && !r.traits.HasActivities &&
		!r.reentries.lingering && !r.reentries.busy[r.machine.Where(p)]
}

// quietChoice is the candidate to take with no decision, or -1. It depends
// on nothing but the step under way, since a step is learnt for other states too.
func (r *runner) quietChoice(c runtime.Choice) int {
	best := -1
	for i := range c.Candidates {
		candidate := &c.Candidates[i]
		if !r.isQuietCandidate(candidate) || slices.Contains(r.passedOver, candidate.Key()) {
			continue
		}
		if i == 0 && c.Continuing {
			return 0
		}
		if best < 0 || candidate.Key() < c.Candidates[best].Key() {
			best = i
		}
	}
	if best < 0 && len(c.Candidates) == 1 && r.drawOf(&c.Candidates[0]) == nil && r.hasNoRivals() {
		r.step.usedAnything = true
		return 0
	}
	return best
}

// hasNoRivals reports whether an only candidate should go on with no decision. That
// depends on every other process, so a step that did it could not be learnt.
func (r *runner) hasNoRivals() bool {
	return r.alone || !r.learnsSteps || len(r.machine.Kernel().Processes()) == 1
}

// A loop that makes only quiet operations must still give way, and must make a state for the graph to have its
// cycle. So a decision is made if the running process comes back to where it was, or after very many operations.
const (
	glancedRounds  = 16 // each of the first few rounds of loops gets a glance
	glanceInterval = 64
	lonelyInterval = 4096 // until there is a rival, since the first state should come after the setting up
	longestQuiet   = 1 << 18
)

// stretch follows the quiet operations since the last decision, and looks for a cycle in them by Brent's method.
type stretch struct {
	points, glances int
	rounds          int
	glancedRound    int
	mark            fingerprint
	wrote           bool // since the mark
}

func (r *runner) isRoutineGlance(points int) bool {
	return points%lonelyInterval == 0 || !r.alone && points%glanceInterval == 0
}

func (r *runner) hasNewRound() bool {
	return r.quiet.rounds > max(r.quiet.glancedRound, 1) && r.quiet.rounds <= glancedRounds
}

func (r *runner) wantsGlance(next runtime.OpKind) bool {
	return next == runtime.OpYield || r.isRoutineGlance(r.quiet.points+1) || r.hasNewRound()
}

// mustGiveWay counts a point, and reports whether the quiet operations have gone on for long enough.
func (r *runner) mustGiveWay(p *runtime.Process, next runtime.OpKind) bool {
	q, wanted := &r.quiet, r.wantsGlance(next)
	// Private work that is long but finite yields often, and must not be cut into states.
	if next != runtime.OpYield {
		q.points++
	}
	if !wanted {
		return false
	}
	// A process that comes back to where it was may still be getting on, if its counter is a global.
	isPatient := q.wrote && next != runtime.OpYield && !r.isRoutineGlance(q.points)
	q.glancedRound = q.rounds
	r.machine.WriteStack(&r.writer.one, p)
	here := r.fingerprint(r.writer.one.Bytes())
	r.writer.one.Reset()
	if here == q.mark && !isPatient || q.points >= longestQuiet {
		return true
	}
	if q.glances++; q.glances&(q.glances-1) == 0 {
		q.mark, q.wrote = here, false
	}
	return false
}
