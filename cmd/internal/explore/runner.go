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

// policy makes the decisions of one run.
type policy interface {
	// decide gives the choice to take, or false to end the run. Usual is the candidate that would not be a preemption.
	decide(r *runner, c runtime.Choice, usual uint64) (choice, bool)
}

// runner makes runs for one worker. It takes the operations that need no decision, and leaves the rest to a policy.
type runner struct {
	approaches
	recorder
	*search
	writer stateWriter
	// For the systematic policy: the state as a vector, and the cells that are not 0 in it.
	vector     vector
	translated []cell

	plan
	alone     bool // no process has yet had a rival
	nobodyRan bool // since the last point
	quiet     stretch
	last      choice // the latest decision
	// passedOver are the keys of those that could have gone on quietly
	// at the latest decision. They now wait to be chosen.
	passedOver []uint64
	reentered  source.Span // the signal after which the running process is expected only to leave
	output     bytes.Buffer
	seenUses   map[use]bool
	outcome    *outcome
}

// plan is how one run is to be made.
type plan struct {
	policy policy
	look   adjacency
	// detecting means that the race detector watches too. It sees the races that no schedule makes adjacent.
	detecting bool
	// checking means that the run looks for breaches of what the search assumes.
	checking bool
	seed     uint64
}

// outcome is what one run found.
type outcome struct {
	trail         trail
	decisions     []choice
	script        script // enough to replay it
	points        int
	partsCaptured int

	uses        []use
	busySignals []source.Span
	lockShapes  []lockShape
	lingered    bool
	dataTooFine bool

	fault     *interp.RunError
	cut       string // why a limit ended it
	ended     bool
	output    string
	usedInput bool
	usedTime  bool
}

func (s *search) newRunner() *runner {
	r := &runner{search: s, seenUses: map[use]bool{}}
	r.writer.runner = r
	r.machine = s.program.Instrument(s.options.Config, probe.Mode{Explore: true, Rules: &s.rules, Seed: s.seeds[0]})
	return r
}

func (r *runner) run(ctx context.Context, p plan) *outcome {
	r.approaches = approaches{machine: r.machine, waiting: r.waiting[:0]}
	r.plan, r.alone, r.last, r.recording = p, true, choice{key: noKey}, false
	r.quiet, r.passedOver, r.reentered, r.nobodyRan = stretch{}, r.passedOver[:0], source.Span{}, false
	o := &outcome{script: script{rules: &r.rules, seed: p.seed, detecting: p.detecting}}
	r.outcome = o
	r.output.Reset()
	clear(r.seenUses)
	input := &recordedInput{all: r.input}
	hooks := probe.Hooks{
		Chooser: r, Watcher: r, Uneventful: r.isUneventful, Draw: r.draw, Noticed: r.noticed,
		Race: p.detecting, Seed: &p.seed, KeepFiles: true,
		Stdin: input, Stdout: io.Discard, Stderr: io.Discard,
	}
	if r.options.Outputs {
		hooks.Stdout, hooks.Unbuffered = &r.output, true
	}
	err := r.verdict(r.machine.Run(ctx, hooks))
	r.endLastStep()
	kernel := r.machine.Kernel()
	o.points, o.usedInput, o.usedTime, o.lingered = r.points, input.used, kernel.Now() > 0, kernel.Lingered()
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

// noKey stands where a candidate's key would, before any has been chosen.
const noKey = ^uint64(0)

// indexOf is the candidate that has a key, or -1.
func indexOf(c runtime.Choice, key uint64) int {
	for i := range c.Candidates {
		if c.Candidates[i].Key() == key {
			return i
		}
	}
	return -1
}

// drawOf is the random choice that a candidate is about to make, or nil.
func (r *runner) drawOf(c *runtime.Candidate) *probe.Access {
	if c.Op.Kind == runtime.OpAccess {
		if access := r.of(c.Process); access.Kind == probe.Draw {
			return access
		}
	}
	return nil
}

// valuesFor is the number of ways in which a candidate can go on.
func (r *runner) valuesFor(c *runtime.Candidate) int {
	if access := r.drawOf(c); access != nil {
		return int(access.Size)
	}
	return 1
}

// draw is for probe.Hooks. A random choice always comes straight after a decision.
func (r *runner) draw() int64 {
	r.outcome.script.draws = append(r.outcome.script.draws, r.last.value)
	return int64(r.last.value)
}

// Approach implements probe.Watcher.
func (r *runner) Approach(access *probe.Access) {
	look := r.plan.look
	if look != ignoreAll && !r.needsDecision(access) {
		look = ignoreAll
	}
	r.add(access, look)
}

// Make implements probe.Watcher.
func (r *runner) Make(access *probe.Access) {
	r.remove(access)
	p := r.machine.Kernel().Current()
	if access.Kind == probe.Write && !access.Inert {
		r.quiet.wrote = true
	}
	if r.recording {
		r.recordAccess(p, access)
	}
	if r.checking && (!r.alone || p.ID() != 0) && !r.isIrrelevant(access) && access.Kind < probe.Failure {
		r.checkUse(p, access)
	}
}

// checkUse notes whatever is new in an access.
func (r *runner) checkUse(p *runtime.Process, access *probe.Access) {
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

// arrive is told of each point: who has come to it, and what that process does next.
func (r *runner) arrive(next runtime.OpKind) {
	r.points++
	r.settleWrite()
	if signal := r.reentered; signal.File != nil {
		if r.reentered = (source.Span{}); next != runtime.OpLeave && !slices.Contains(r.outcome.busySignals, signal) {
			r.outcome.busySignals = append(r.outcome.busySignals, signal)
		}
	}
}

// isUneventful answers as Choose would for the current process's
// quiet operations, and spares the kernel listing the candidates.
func (r *runner) isUneventful(kind runtime.OpKind, condition *runtime.Condition) bool {
	p := r.machine.Kernel().Current()
	if r.alone || r.ending != nil || r.wantsGlance(kind) || r.options.naive || !r.isQuiet(p, kind, condition) {
		return false
	}
	r.arrive(kind)
	r.nobodyRan = false
	r.quiet.points++
	if r.recording {
		op := runtime.Op{Kind: kind, Condition: condition}
		if condition != nil || kind == runtime.OpLeave {
			op.Monitor = p.Innermost()
		}
		r.recordOperation(p, op)
	}
	return true
}

// Choose implements runtime.Chooser.
func (r *runner) Choose(c runtime.Choice) int {
	current, next := r.machine.Kernel().Current(), runtime.OpResume
	if r.nobodyRan {
		current = nil
	}
	if current != nil {
		if next = current.Next().Kind; r.recording {
			acted := r.acting(current)
			acted.gotOn = acted.gotOn || current.State() == runtime.Ended
		}
	}
	if r.arrive(next); r.ending != nil {
		r.outcome.script.racePoint = r.points
		return runtime.Stop
	}
	r.alone = r.alone && len(c.Candidates) == 1
	i := -1
	if current == nil || !r.mustGiveWay(current, next) {
		i = r.quietChoice(c)
	}
	if i < 0 {
		if i = r.decision(c); i < 0 {
			return runtime.Stop
		}
	}
	r.take(&c.Candidates[i])
	if i != 0 {
		r.outcome.script.moves = append(r.outcome.script.moves, move{r.points, i})
	}
	return i
}

func (r *runner) take(c *runtime.Candidate) {
	p := c.Process
	// The kernel only moves such a one to another queue, and asks again.
	r.nobodyRan = p == nil || c.Op.Kind == runtime.OpTimeout || c.Op.Kind == runtime.OpEnter && p.Activity() != nil
	if p == nil {
		r.quiet.rounds++ // a periodic interrupt is a loop too
		return
	}
	if c.Op.Kind == runtime.OpEnter && r.onlyLeaves(p) {
		r.reentered = r.machine.Where(p)
	}
	if r.recording {
		r.recordOperation(p, c.Op)
	}
	if r.checking && c.Op.Kind == runtime.OpLock {
		r.outcome.lockShapes = r.lockNames.appendNew(r.outcome.lockShapes, c.Op.Locks)
	}
}

func (r *runner) decision(c runtime.Choice) int {
	usual := r.last.key
	if indexOf(c, usual) < 0 {
		usual = eldest(c.Candidates)
	}
	chosen, ok := r.policy.decide(r, c, usual)
	if !ok {
		return -1
	}
	r.quiet, r.last, r.passedOver = stretch{}, chosen, r.passedOver[:0]
	r.outcome.decisions = append(r.outcome.decisions, chosen)
	for i := range c.Candidates {
		if other := &c.Candidates[i]; other.Key() != chosen.key && r.isQuietCandidate(other) {
			r.passedOver = append(r.passedOver, other.Key())
		}
	}
	return indexOf(c, chosen.key)
}

// eldest is the key of the candidate that was created first, so that a story meets the processes in their order.
func eldest(candidates []runtime.Candidate) uint64 {
	best := 0
	for i := range candidates {
		if p := candidates[i].Process; p != nil &&
			(candidates[best].Process == nil || p.ID() < candidates[best].Process.ID()) {
			best = i
		}
	}
	return candidates[best].Key()
}
