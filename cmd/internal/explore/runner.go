package explore

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
	"turing/source"
)

// A busy wait whose accesses are not yet known to be contended takes only quiet steps, and must still give
// way. So a decision is made if the running process comes back to where it was, or after very many such steps.
const (
	glanceInterval = 64
	longestQuiet   = 1 << 18
)

// stretch follows the quiet steps since the last decision, and looks for a cycle in them by Brent's method.
type stretch struct {
	steps, glances int
	mark           stack
}

// policy makes the decisions of one run.
type policy interface {
	// decide returns a candidate's index, runtime.Stop or runtime.SkipAhead.
	// Usual is the candidate that would not be a preemption.
	decide(r *runner, c runtime.Choice, usual int, continuing bool) int
}

// adjacency says which pairs of accesses end a run when two processes approach them together.
type adjacency uint8

const (
	ignoreAll adjacency = iota
	anyConflict
	twoWrites
)

// approaches keeps the access that each process is about to make.
type approaches struct {
	machine probe.Machine
	waiting []approach
	points  int   // how often the kernel has asked for a choice
	ending  error // a race, or other reason to stop at the next choice
	rival   *runtime.Process
}

type approach struct {
	process *runtime.Process
	access  *probe.Access
}

func (a *approaches) add(access *probe.Access, look adjacency) {
	p := a.machine.Kernel().Current()
	for _, other := range a.waiting {
		if look == ignoreAll || a.ending != nil {
			break
		}
		if access.Conflicts(*other.access) && (look == anyConflict || access.Kind == other.access.Kind) {
			a.ending, a.rival = a.machine.Race(other.process, p), other.process
		}
	}
	a.waiting = append(a.waiting, approach{p, access})
}

func (a *approaches) remove(access *probe.Access) {
	for i := len(a.waiting) - 1; ; i-- {
		if a.waiting[i].access == access {
			a.waiting = slices.Delete(a.waiting, i, i+1)
			return
		}
	}
}

func (a *approaches) of(p *runtime.Process) *probe.Access {
	for i := len(a.waiting) - 1; ; i-- {
		if a.waiting[i].process == p {
			return a.waiting[i].access
		}
	}
}

// Slice implements runtime.Chooser; there are no slices when exploring.
func (a *approaches) Slice() int64 { return 0 }

// verdict is how a run really ended.
func (a *approaches) verdict(err error) error {
	if a.ending != nil {
		return a.ending
	}
	return err
}

// runner makes runs for one worker. It takes the steps that need no decision, and leaves the rest to a policy.
type runner struct {
	approaches
	*search
	digest digest

	policy    policy
	look      adjacency
	learning  bool // the run is past the prefix that earlier runs have covered
	alone     bool // no process has yet had a rival
	quiet     stretch
	ran       []uint64    // the keys of the processes that have run since the last decision
	last      uint64      // the key of the latest decision
	reentered source.Span // the signal after which the running process is expected only to leave
	output    bytes.Buffer
	seenUses  map[use]bool
	outcome   *outcome
}

// outcome is what one run found.
type outcome struct {
	origin    *state   // at the last decision of a systematic run's prefix, if it is to be recalled
	visits    []visit  // after that
	decisions []uint64 // the key of each, or skipKey
	moves     []move   // enough to replay it
	uses      []use
	points    int

	busySignals []source.Span
	lingered    bool
	spun        bool // it ended in a busy wait, with a delay under way

	fault     *interp.RunError
	racePoint int // the point at which two processes were found approaching a race; 0 if not
	detecting bool
	cut       string // why a limit ended it
	ended     bool
	output    string
	usedInput bool
}

func (s *search) newRunner() *runner {
	r := &runner{search: s, seenUses: map[use]bool{}}
	r.machine = s.program.Instrument(s.options.Config, probe.Mode{Explore: true, Seed: s.seeds[0]})
	s.traits = r.machine.Traits()
	return r
}

// run makes one run. With detecting, the race detector watches it too: it sees
// races that only a delay keeps apart, which no schedule makes adjacent.
func (r *runner) run(ctx context.Context, p policy, look adjacency, detecting, learning bool) *outcome {
	r.approaches = approaches{machine: r.machine, waiting: r.waiting[:0]}
	r.policy, r.look, r.learning, r.alone, r.last = p, look, learning, true, noKey
	r.quiet, r.ran, r.reentered = stretch{}, r.ran[:0], source.Span{}
	r.outcome = &outcome{detecting: detecting}
	r.output.Reset()
	clear(r.seenUses)
	input := &recordedInput{all: r.input}
	hooks := probe.Hooks{
		Chooser: r, Watcher: r, Uneventful: r.isUneventful, Race: detecting, KeepFiles: true,
		Stdin: input, Stdout: io.Discard, Stderr: io.Discard, Unbuffered: true,
	}
	if r.options.Outputs {
		hooks.Stdout = &r.output
	}
	err := r.verdict(r.machine.Run(ctx, hooks))
	o := r.outcome
	o.points, o.usedInput, o.lingered = r.points, input.used, r.machine.Kernel().Lingered()
	switch failure, _ := errors.AsType[*interp.RunError](err); {
	case err == nil:
		o.ended, o.output = true, r.output.String()
	case failure == nil:
	case failure.Fault == interp.Limit || failure.Fault == interp.Cancelled:
		o.cut = failure.Diagnostic.Message
	default:
		o.fault = failure
	}
	return o
}

// Approach implements probe.Watcher.
func (r *runner) Approach(access *probe.Access) {
	look := r.look
	if look != ignoreAll && !r.needsDecision(access) {
		look = ignoreAll
	}
	r.add(access, look)
}

// Make implements probe.Watcher.
func (r *runner) Make(access *probe.Access) {
	r.remove(access)
	p := r.machine.Kernel().Current()
	if !r.learning || r.alone && p.ID() == 0 || r.isIrrelevant(access) || access.Kind >= probe.Failure ||
		r.options.everyStep {
		return
	}
	n := use{site: access.Site, process: p.Key(), write: access.Kind != probe.Read}
	if guard := p.Innermost(); guard != nil {
		n.guard = guard.Key()
	}
	first, last := wordsOf(access)
	for offset := range last - first + 1 {
		if n.word = first + offset; !r.sharing.knows(n) && !r.seenUses[n] {
			r.seenUses[n], r.outcome.uses = true, append(r.outcome.uses, n)
		}
	}
}

func (r *runner) isIrrelevant(a *probe.Access) bool {
	return a.Kind == probe.Output && !r.options.Outputs
}

func (r *runner) needsDecision(a *probe.Access) bool {
	switch a.Kind {
	case probe.Failure:
		return r.options.allFaults
	case probe.Exit:
		return true
	}
	// Ending a delay moves the clock, which is part of the world.
	return r.options.everyStep || r.hurried && a.Kind == probe.World || !r.isIrrelevant(a) &&
		r.sharing.isContended(a.Site)
}

// isQuiet reports whether taking a candidate now loses no behaviour: it cannot
// be disabled, and whatever others might do first, they can as well do after it.
func (r *runner) isQuiet(p *runtime.Process, kind runtime.OpKind, condition *runtime.Condition) bool {
	switch kind {
	case runtime.OpResume:
		// An activity's event is taken only if it comes before the pause of an ordinary process ends.
		return !r.traits.HasActivities || p.State() != runtime.Paused
	case runtime.OpYield:
		return true
	case runtime.OpAccess:
		return !r.needsDecision(r.of(p))
	case runtime.OpEnter:
		return r.onlyLeaves(p)
	case runtime.OpLeave:
		return !r.traits.FreesObjects
	case runtime.OpWait, runtime.OpSignal, runtime.OpEmpty:
		return condition.Kind() != runtime.Timeout && !r.traits.ExportsConditions && !r.traits.FreesObjects
	}
	return false
}

// onlyLeaves reports whether p is a signaller that is to re-enter its monitor just to leave it.
func (r *runner) onlyLeaves(p *runtime.Process) bool {
	return p.State() == runtime.Signalling && !r.traits.FreesObjects && !r.traits.HasActivities &&
		!r.traits.HasDevices &&
		!r.reentries.lingering && !r.reentries.busy[r.machine.Where(p)]
}

// isUneventful answers as Choose would for the current process's quiet steps, and spares the kernel listing the
// candidates.
func (r *runner) isUneventful(kind runtime.OpKind, condition *runtime.Condition) bool {
	p := r.machine.Kernel().Current()
	if r.alone || r.ending != nil || kind == runtime.OpYield || (r.quiet.steps+1)%glanceInterval == 0 ||
		r.options.everyStep || !r.isQuiet(p, kind, condition) {
		return false
	}
	r.noteRunning(p, kind)
	r.points++
	r.quiet.steps++
	return true
}

// noteRunning is told of each point: who has come to it, and what that process does next.
func (r *runner) noteRunning(p *runtime.Process, next runtime.OpKind) {
	if signal := r.reentered; signal.File != nil {
		if r.reentered = (source.Span{}); next != runtime.OpLeave && !slices.Contains(r.outcome.busySignals, signal) {
			r.outcome.busySignals = append(r.outcome.busySignals, signal)
		}
	}
	if len(r.ran) <= mostRunners && !slices.Contains(r.ran, p.Key()) {
		r.ran = append(r.ran, p.Key())
	}
}

// mustGiveWay counts a point, and reports whether the quiet steps have gone on for long enough.
func (r *runner) mustGiveWay(p *runtime.Process) bool {
	q, next := &r.quiet, p.Next().Kind
	r.noteRunning(p, next)
	// Private work that is long but finite yields often, and must not be cut into states.
	if next != runtime.OpYield {
		if q.steps++; q.steps%glanceInterval != 0 {
			return false
		}
	}
	here := r.stackOf(p)
	if here == q.mark || q.steps >= longestQuiet {
		return true
	}
	if q.glances++; q.glances&(q.glances-1) == 0 {
		q.mark = here
	}
	return false
}

// Choose implements runtime.Chooser.
func (r *runner) Choose(c runtime.Choice) int {
	if r.points++; r.ending != nil {
		r.outcome.racePoint = r.points
		return runtime.Stop
	}
	r.alone = r.alone && len(c.Candidates) == 1
	choice := r.quietChoice(c)
	if choice < 0 {
		choice = r.decision(c)
	}
	if choice >= 0 && c.Candidates[choice].Op.Kind == runtime.OpEnter && r.onlyLeaves(c.Candidates[choice].Process) {
		r.reentered = r.machine.Where(c.Candidates[choice].Process)
	}
	if choice != 0 && choice != runtime.Stop {
		r.outcome.moves = append(r.outcome.moves, move{r.points, choice})
	}
	return choice
}

func (r *runner) quietChoice(c runtime.Choice) int {
	if p := r.machine.Kernel().Current(); p != nil && r.mustGiveWay(p) {
		return -1
	}
	if len(c.Candidates) == 1 && (!r.hurried || !c.Sleepers) {
		return 0
	}
	for i := 0; i < len(c.Candidates) && !r.options.everyStep; i++ {
		if next := &c.Candidates[i]; r.isQuiet(next.Process, next.Op.Kind, next.Op.Condition) {
			return i
		}
	}
	return -1
}

func (r *runner) decision(c runtime.Choice) int {
	usual := answerFor(runtime.Choice{Candidates: c.Candidates}, r.last)
	continuing := usual >= 0
	if !continuing {
		usual = eldest(c.Candidates)
	}
	choice := r.policy.decide(r, c, usual, continuing)
	r.quiet, r.ran, r.last = stretch{}, r.ran[:0], skipKey
	if choice >= 0 {
		r.last = c.Candidates[choice].Key()
	}
	if choice != runtime.Stop {
		r.outcome.decisions = append(r.outcome.decisions, r.last)
	}
	return choice
}

// eldest is the candidate that was created first, so that a story meets the processes in their order.
func eldest(candidates []runtime.Candidate) int {
	best := 0
	for i := range candidates {
		if p := candidates[i].Process; p != nil &&
			(candidates[best].Process == nil || p.ID() < candidates[best].Process.ID()) {
			best = i
		}
	}
	return best
}
