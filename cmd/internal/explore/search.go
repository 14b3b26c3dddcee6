package explore

import (
	"context"
	"hash/maphash"
	"io"
	"slices"
	"sync"
	"time"

	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

// The bounds that keep a search within 1 GiB.
const (
	mostTableBytes  = 560 << 20
	mostWords       = 1_000_000
	mostOutputs     = 1_000_000
	mostOutputBytes = 16 << 20
	longestOutput   = 16 << 20
)

// Work is counted, and not timed, so that a search always goes the same way. A learnt step is one unit.
const (
	workPerPoint = 2
	workPerRun   = 400
	workPerPart  = 4 // of a state that is captured

	warmUp     = 100_000    // has no random runs
	outOfReach = 80_000_000 // after this, random runs get a third of the work

	mostRunsAtOnce   = 128
	mostSamplingRuns = 20_000
	mostJudgedEarly  = 300_000 // states
	progressInterval = 100 * time.Millisecond
)

// Data is cut into pieces of 1 << grain bytes.
const (
	finestGrain = 2
	grainStep   = 3
)

// search is the state that all workers share. It changes only between batches.
type search struct {
	program *interp.Program
	options Options
	rules   probe.Rules
	input   func() ([]byte, error)
	seeds   [2]maphash.Seed
	runners []*runner
	traits  probe.Traits
	began   time.Time

	// What is assumed until a run shows otherwise. The search then begins again.
	sharing     sharing
	reentries   reentries
	lockNames   lockNames
	grain       uint
	learnsSteps bool

	// What ends a run as a race.
	look      adjacency
	detecting bool

	attempt

	work, randomWork int
	longest          int // the most decisions in a run
	usedInput        bool
	usedTime         bool
	surprises        int  // see learn
	mispredicted     bool // a learnt step has differed from a run
	outputs          map[fingerprint]struct{}
	outputBytes      int
	faults           map[signature]bool
	endless          []*endlessFault // for allFaults
	result           Result
}

// attempt is what is lost when the search begins again.
type attempt struct {
	begun     bool
	judged    bool // it is complete, and has no endless fault
	full      bool // there is no room for more, so only random runs are left
	firstData [probe.Spaces][]byte
	cells     *cells
	steps     *steps
	graph     *graph
	frontier  frontier
	// tried has what runs have been made for. If it is still lacking, then each state needs a run of its own.
	tried map[lack]bool

	batchSize        int
	chunks           []*chunk
	learning, before vector
}

func newSearch(program *interp.Program, options Options) *search {
	stdin := options.Config.Stdin
	if options.Outputs && options.Config.MaxOutput == 0 {
		options.Config.MaxOutput = longestOutput
	}
	s := &search{
		program: program, options: options, rules: options.rules(), began: time.Now(), grain: finestGrain,
		seeds:     [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()},
		sharing:   sharing{words: map[uint64]*usage{}},
		reentries: reentries{busy: map[source.Span]bool{}},
		lockNames: lockNames{lengths: map[string]int{}},
		outputs:   map[fingerprint]struct{}{},
		faults:    map[signature]bool{},
		result:    Result{Endless: true, listed: options.Outputs},
		input: sync.OnceValues(func() ([]byte, error) {
			if stdin == nil {
				return nil, nil
			}
			return io.ReadAll(io.LimitReader(stdin, longestOutput))
		}),
	}
	s.runners = []*runner{s.newRunner()}
	s.traits = s.runners[0].machine.Traits()
	// With devices or activities, whether a process can run depends on the others. Freeing an object can fail
	// on account of any of them.
	s.learnsSteps = !s.traits.HasDevices && !s.traits.HasActivities && !s.traits.FreesObjects && !options.naive
	if !options.NoRace {
		s.look, s.detecting = anyConflict, true
	}
	s.restart()
	return s
}

func (s *search) restart() {
	s.attempt = attempt{
		cells: newCells(), steps: newSteps(), graph: &graph{}, tried: map[lack]bool{}, batchSize: statesPerChunk,
	}
	for _, r := range s.runners {
		r.vector = nil
	}
}

func (s *search) complete() bool { return s.begun && s.frontier.count == 0 && !s.full }

// task is one run to make.
type task struct {
	miss
	random bool
}

// run searches until it is complete, finds a fault of either kind, or ctx ends.
func (s *search) run(ctx context.Context) (*outcome, *endlessFault) {
	reported, nextJudgement := s.began, 64
	wanted := func(*outcome) bool { return !s.options.allFaults }
	for ctx.Err() == nil && (!s.judged || s.wantsSamples()) {
		if failing := s.advance(ctx, wanted); failing != nil {
			return failing, nil
		}
		states := s.graph.states()
		isFull := s.isFull()
		if !s.judged && (s.complete() || isFull || states >= nextJudgement && states <= mostJudgedEarly) {
			if endless := s.judge(ctx); endless != nil && !s.options.allFaults {
				return nil, endless
			}
			s.judged, nextJudgement = s.complete() && ctx.Err() == nil, 4*states
		}
		if isFull {
			s.updateCoverage()
			s.restart()
			s.full, s.result.Shortfall = true, "the program has too many states to remember"
		}
		if s.options.Progress != nil && time.Since(reported) > progressInterval {
			reported = time.Now()
			s.updateCoverage()
			s.options.Progress(s.result.Coverage)
		}
	}
	return nil, nil
}

func (s *search) isFull() bool {
	bytes := s.graph.bytes() + s.steps.bytes + s.cells.bytes + 64*len(s.tried) + 8*s.frontier.count
	return !s.full && (bytes > mostTableBytes || len(s.sharing.words) > mostWords)
}

// wantsSamples reports whether more random runs may show what the graph, made with one seed, does not.
func (s *search) wantsSamples() bool {
	return s.result.Random < mostSamplingRuns &&
		slices.ContainsFunc(s.runners, func(r *runner) bool { return len(r.machine.Findings().Sampled) > 0 })
}

// advance does one batch of work, and returns the first run whose fault is wanted.
func (s *search) advance(ctx context.Context, wanted func(*outcome) bool) *outcome {
	var tasks []task
	switch count := s.randomRunsDue(); {
	case count > 0:
		tasks = slices.Repeat([]task{{random: true}}, count)
	case !s.begun:
		tasks = []task{{miss: miss{from: noState}}}
	default:
		tasks = s.worthRunning(s.expand())
	}
	return s.merge(ctx, tasks, s.perform(ctx, tasks), wanted)
}

// randomRunsDue is how many to make now. Many processes have countless schedules even without preemption.
func (s *search) randomRunsDue() int {
	if s.full || s.complete() {
		return mostRunsAtOnce
	}
	share := (s.work - warmUp) / 9
	if s.work > outOfReach {
		share += (s.work - outOfReach) / 2
	}
	usualWork := (s.randomWork + warmUp/10) / (s.result.Random + 1)
	count := min((share-s.randomWork)/usualWork, mostRunsAtOnce)
	if s.options.allFaults || count < min(1+s.result.Random/4, 16) { // enough to keep the workers busy
		return 0
	}
	return count
}

// worthRunning picks the misses to run now, and suits the size of the next batch to how many there were.
func (s *search) worthRunning(misses []miss) (tasks []task) {
	const mostDecisions = 50_000
	picked, decisions := map[lack]bool{}, 0
	most := min(1+s.result.Schedules/4, mostRunsAtOnce)
	for _, m := range misses {
		if s.tried[m.lacking] {
			m.lacking.inState = m.from
		}
		if picked[m.lacking] {
			continue
		}
		if len(tasks) == most || decisions > mostDecisions && len(tasks) >= 8 {
			s.batchSize = max(s.batchSize/2, statesPerChunk)
			return tasks
		}
		picked[m.lacking], tasks = true, append(tasks, task{miss: m})
		decisions += int(s.graph.node(m.from).depth)
	}
	s.batchSize = min(2*s.batchSize, statesPerChunk*chunksPerBatch)
	return tasks
}

// perform makes runs on all workers. An outcome is nil if its run was not begun.
func (s *search) perform(ctx context.Context, tasks []task) []*outcome {
	outcomes := make([]*outcome, len(tasks))
	for len(s.runners) < min(s.options.Jobs, len(tasks)) {
		s.runners = append(s.runners, s.newRunner())
	}
	s.inParallel(len(tasks), func(worker, i int) {
		if ctx.Err() == nil {
			outcomes[i] = s.runners[worker].run(ctx, s.planFor(tasks[i], i))
		}
	})
	return outcomes
}

func (s *search) planFor(t task, i int) plan {
	// Only a device monitor or an activity can keep two accesses apart without ordering them.
	hidesRaces := (s.sharing.racy || s.options.naive) && (s.traits.HasDevices || s.traits.HasActivities)
	p := plan{look: s.look, detecting: s.detecting && hidesRaces}
	switch {
	case t.random:
		p.policy, p.checking = newRandomised(s.result.Random+i, s.longest), !s.full
		p.seed = uint64(s.result.Random + i + 1)
	case t.from == noState:
		p.policy, p.checking = &systematic{}, true
	default:
		p.policy = &systematic{path: append(s.graph.pathTo(t.from, s.steps.labels), t.choice)}
	}
	if s.rules.PinnedRand {
		p.seed = *s.options.Config.Seed
	}
	return p
}

// merge takes in the outcomes of a batch, in order.
func (s *search) merge(ctx context.Context, tasks []task, outcomes []*outcome, wanted func(*outcome) bool) *outcome {
	restart := false
	for i, o := range outcomes {
		if o == nil || o.cut != "" && ctx.Err() != nil {
			continue
		}
		s.count(o, tasks[i].random)
		if o.fault != nil {
			if s.faults[signatureOf(o.fault)] = true; wanted(o) || o.fault.Fault == interp.BadConfig {
				return o
			}
		}
		if restart = s.revise(o) || restart; !restart && !tasks[i].random {
			s.learnFrom(tasks[i], o)
		}
	}
	if s.cells.varyingData > mostDataCells ||
		slices.ContainsFunc(outcomes, func(o *outcome) bool { return o != nil && o.dataTooFine }) {
		s.grain, restart = s.grain+grainStep, true
	}
	if s.mispredicted && s.learnsSteps { // this is not known to happen, but no proof may rest on it
		s.learnsSteps, restart = false, true
	}
	if restart && !s.full {
		s.restart()
	}
	return nil
}

// revise reports whether a run has broken something that the search assumes.
func (s *search) revise(o *outcome) (broken bool) {
	for _, n := range o.uses {
		broken = s.sharing.learn(n) || broken
	}
	broken = s.reentries.learn(o) || broken
	return s.lockNames.learn(o.lockShapes) || broken
}

func (s *search) learnFrom(t task, o *outcome) {
	if o.dataTooFine {
		return
	}
	if s.begun = true; o.trail.from != nil {
		s.learn(o.trail, t.from)
	}
	if t.from == noState {
		return
	}
	if t.lacking.inState == noState {
		s.tried[t.lacking] = true
	}
	if len(o.trail.steps) == 0 { // a limit ended the run on its way
		end := exactStep{ends: true, label: s.steps.labelOf(label{choice: t.choice})}
		s.steps.remember(s.graph.packed(t.from), t.choice, end)
	}
}

// count notes how a run ended, and what it cost.
func (s *search) count(o *outcome, random bool) {
	work := workPerRun + workPerPoint*o.points + workPerPart*o.partsCaptured
	if s.result.Schedules++; random {
		s.result.Random++
		s.randomWork += work
	} else {
		s.work += work
	}
	s.longest = max(s.longest, min(len(o.decisions), longestStride))
	s.usedInput, s.usedTime = s.usedInput || o.usedInput, s.usedTime || o.usedTime
	if o.cut != "" {
		s.result.Shortfall = "on some schedules " + o.cut
	}
	if s.result.Endless = s.result.Endless && !o.ended; o.ended && s.options.Outputs {
		s.noteOutput(o.output)
	}
}

func (s *search) noteOutput(output string) {
	key := s.fingerprint([]byte(output))
	if _, known := s.outputs[key]; known {
		return
	}
	if len(s.outputs) == mostOutputs {
		s.result.Shortfall = "the program has too many outputs to count"
		return
	}
	s.outputs[key] = struct{}{}
	if s.outputBytes += len(output); s.outputBytes <= mostOutputBytes {
		s.result.Outputs = append(s.result.Outputs, output)
	}
}

func (s *search) updateCoverage() {
	if !s.full {
		s.result.States = s.graph.states()
	}
	s.result.Pending, s.result.Elapsed = s.frontier.count, time.Since(s.began)
}

func (s *search) finish() *Result {
	s.result.DistinctOutputs = len(s.outputs)
	slices.Sort(s.result.Outputs)
	if s.result.Fault == nil {
		s.qualify()
	}
	return &s.result
}

// signature is what makes two failures the same fault.
type signature struct {
	fault interp.Fault
	code  int
	span  source.Span
}

func signatureOf(e *interp.RunError) signature {
	if e.Fault == interp.Race || e.Fault == interp.Deadlock {
		return signature{fault: e.Fault}
	}
	return signature{e.Fault, e.Code, e.Diagnostic.Span}
}
