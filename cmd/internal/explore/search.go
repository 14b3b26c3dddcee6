package explore

import (
	"context"
	"hash/maphash"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

// The bounds that keep a search's memory to a few hundred MiB.
const (
	mostStates       = 3_000_000
	mostPending      = 3_000_000
	mostWords        = 2_000_000
	mostOutputs      = 1_000_000
	mostOutputBytes  = 16 << 20
	longestOutput    = 16 << 20
	largestBatch     = 256
	mostRecalled     = 50_000 // between two batches
	fewRuns          = 200
	severalRuns      = 5000
	manyRuns         = 500_000
	progressInterval = 100 * time.Millisecond
)

// search is the state that all workers share. It changes only between batches.
type search struct {
	program *interp.Program
	options Options
	input   func() ([]byte, error)
	seeds   [2]maphash.Seed
	runners []*runner
	traits  probe.Traits
	began   time.Time

	sharing   sharing
	reentries reentries
	seen      map[fingerprint]struct{}
	recall    recall
	frontier  [][]branch // the untried choices, by their number of preemptions
	pending   int
	full      bool // there is no room for more, so only random runs are left
	hurried   bool // a process has spun beside a delay, so the clock can run on while others could too
	longest   int  // the most decisions in a run that ended

	// What ends a run as a race.
	look      adjacency
	detecting bool

	outputs     map[fingerprint]struct{}
	outputBytes int
	result      Result
}

func newSearch(program *interp.Program, options Options) *search {
	stdin := options.Config.Stdin
	if options.Config.Seed == nil {
		options.Config.Seed = new(uint64)
	}
	if options.Outputs && options.Config.MaxOutput == 0 {
		options.Config.MaxOutput = longestOutput
	}
	s := &search{
		program: program, options: options, began: time.Now(),
		seeds:     [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()},
		sharing:   sharing{words: map[uint64]*usage{}},
		reentries: reentries{busy: map[source.Span]bool{}},
		outputs:   map[fingerprint]struct{}{},
		result:    Result{Endless: true, listed: options.Outputs, faults: map[signature]bool{}},
		input: sync.OnceValues(func() ([]byte, error) {
			if stdin == nil {
				return nil, nil
			}
			return io.ReadAll(io.LimitReader(stdin, longestOutput))
		}),
	}
	if !options.NoRace {
		s.look, s.detecting = anyConflict, true
	}
	s.restart()
	return s
}

func (s *search) restart() {
	s.seen, s.recall, s.frontier, s.pending, s.full = map[fingerprint]struct{}{}, recall{}, [][]branch{{{}}}, 1, false
}

// recalls reports whether a decision whose effect is known can go without a run. Only a run can tell
// a busy wait that a delay would end, or see a race between two accesses that no schedule makes adjacent.
func (s *search) recalls() bool {
	hidesRaces := s.detecting && s.sharing.racy && (s.traits.HasDevices || s.traits.HasActivities)
	return !s.options.everyStep && !s.traits.Delays && !hidesRaces
}

func (s *search) complete() bool { return s.pending == 0 && !s.full }

// branch is a choice that has yet to be tried.
type branch struct {
	from   *path  // ends with the choice
	origin *state // in which it is made; nil if its effect is not to be recalled
}

// task is one run to make.
type task struct {
	branch
	preemptions int
	random      bool
}

// run searches until it is complete, finds a fault, or ctx ends.
func (s *search) run(ctx context.Context) *outcome {
	reported := s.began
	for batches := 1; !s.complete() && ctx.Err() == nil; batches++ {
		if found := s.step(ctx, s.isRandomTurn(batches),
			func(*outcome) bool { return !s.options.allFaults }); found != nil {
			return found
		}
		if s.options.Progress != nil && time.Since(reported) > progressInterval {
			reported = time.Now()
			s.options.Progress(s.coverage())
		}
	}
	return nil
}

// isRandomTurn says which batches are random. Many processes have countless schedules even
// without preemption, so some come early; then few, while a proof is in reach; then many.
func (s *search) isRandomTurn(batch int) bool {
	switch runs := s.result.Schedules; {
	case s.full:
		return true
	case runs < fewRuns:
		return false
	case runs < severalRuns || runs > manyRuns:
		return batch%4 == 0
	}
	return batch%32 == 0
}

// step makes one batch of runs, and returns the first whose fault is wanted.
func (s *search) step(ctx context.Context, random bool, wanted func(*outcome) bool) *outcome {
	tasks := s.take(min(max(s.result.Schedules/8, 1), largestBatch), random)
	outcomes := s.perform(ctx, tasks)
	restart := false
	for i, o := range outcomes {
		if o == nil || o.cut != "" && ctx.Err() != nil {
			if !tasks[i].random {
				s.enqueue(tasks[i].branch, tasks[i].preemptions) // it is still to be done
			}
			continue
		}
		s.result.Schedules++
		if o.fault != nil {
			if s.result.faults[signatureOf(o.fault)] = true; wanted(o) || o.fault.Fault == interp.BadConfig {
				return o
			}
		}
		for _, n := range o.uses {
			restart = s.sharing.learn(n) || restart
		}
		restart = s.reentries.learn(o) || restart || o.spun && !s.hurried
		s.hurried = s.hurried || o.spun
		s.record(o)
		if tasks[i].random {
			s.result.Random++
		} else {
			s.extend(tasks[i], o)
		}
	}
	if restart {
		s.restart()
	}
	if len(s.seen) > mostStates || s.pending > mostPending || len(s.sharing.words) > mostWords {
		s.coverage()
		s.seen, s.recall, s.frontier, s.pending, s.full = nil, recall{}, nil, 0, true
		s.result.Shortfall = "the program has too many states to remember"
	}
	return nil
}

// take returns the next runs to make. On the way it follows the choices whose effects are known.
func (s *search) take(count int, random bool) []task {
	var tasks []task
	for random && len(tasks) < count {
		tasks = append(tasks, task{random: true})
	}
	var next state
	for preemptions, recalled := 0, 0; preemptions < len(s.frontier) && len(tasks) == 0 &&
		recalled < mostRecalled; preemptions++ {
		for len(s.frontier[preemptions]) > 0 && len(tasks) < count && recalled < mostRecalled {
			queue := s.frontier[preemptions]
			b := queue[0]
			queue[0], s.frontier[preemptions] = branch{}, queue[1:]
			s.pending, s.result.Preemptions = s.pending-1, preemptions
			if b.origin == nil || !s.recall.next(b.origin, b.from.choice, &next) {
				tasks = append(tasks, task{branch: b, preemptions: preemptions})
			} else if recalled++; s.isNew(&next) {
				s.branchOut(b.from, &state{next.shared, slices.Clone(next.stacks), next.candidates}, noKey, preemptions)
			}
		}
	}
	return tasks
}

// isNew reports whether the search has yet to come to a state, and notes that it now has.
func (s *search) isNew(here *state) bool {
	known := len(s.seen)
	s.seen[here.fingerprint()] = struct{}{}
	return len(s.seen) > known
}

// branchOut queues the choices in a state, but for one that a run has taken.
func (s *search) branchOut(to *path, here *state, taken uint64, preemptions int) {
	continuing, origin := to != nil && slices.Contains(here.candidates, to.choice), here
	if !s.recalls() || len(here.stacks) > mostRunners {
		origin = nil
	}
	for _, choice := range here.candidates {
		switch {
		case choice == taken:
		case continuing && choice != to.choice:
			s.enqueue(branch{&path{to, choice}, origin}, preemptions+1)
		default:
			s.enqueue(branch{&path{to, choice}, origin}, preemptions)
		}
	}
}

func (s *search) enqueue(b branch, preemptions int) {
	for len(s.frontier) <= preemptions {
		s.frontier = append(s.frontier, nil)
	}
	s.frontier[preemptions] = append(s.frontier[preemptions], b)
	s.pending++
}

// perform makes runs on all workers. An outcome is nil if its run was not begun.
func (s *search) perform(ctx context.Context, tasks []task) []*outcome {
	outcomes := make([]*outcome, len(tasks))
	workers := min(max(s.options.Jobs, 1), len(tasks))
	for len(s.runners) < workers {
		s.runners = append(s.runners, s.newRunner())
	}
	var next atomic.Int64
	var done sync.WaitGroup
	for _, r := range s.runners[:workers] {
		done.Go(func() {
			for i := int(next.Add(1) - 1); i < len(tasks) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
				var p policy = &systematic{prefix: tasks[i].from.choices()}
				if tasks[i].random {
					p = newRandomised(s.result.Random+i, s.longest)
				}
				outcomes[i] = r.run(ctx, p, s.look, s.detecting && (s.sharing.racy || s.options.everyStep),
					tasks[i].from == nil && len(s.sharing.words) <= mostWords)
			}
		})
	}
	done.Wait()
	return outcomes
}

// extend adds the choices that a systematic run passed by.
func (s *search) extend(t task, o *outcome) {
	if s.full {
		return
	}
	here, before := t.from, o.origin
	for _, v := range o.visits {
		if before != nil && s.recalls() && len(before.stacks) <= mostRunners {
			s.recall.learn(before, here.choice, v.state, v.ran)
		}
		switch {
		case !s.options.enumerate && !s.isNew(v.state):
			return
		case v.taken == noKey:
			s.branchOut(here, v.state, noKey, t.preemptions+1) // an endless schedule must let the others go first
		default:
			s.branchOut(here, v.state, v.taken, t.preemptions)
		}
		here, before = &path{here, v.taken}, v.state
	}
}

// record notes how a run ended.
func (s *search) record(o *outcome) {
	s.longest = max(s.longest, min(len(o.decisions), longestStride))
	if o.cut != "" {
		s.result.Shortfall = "on some schedules " + o.cut
	}
	if s.result.Endless = s.result.Endless && !o.ended; !o.ended || !s.options.Outputs {
		return
	}
	key := fingerprint{maphash.String(s.seeds[0], o.output), maphash.String(s.seeds[1], o.output)}
	if _, known := s.outputs[key]; known {
		return
	}
	if len(s.outputs) == mostOutputs {
		s.result.Shortfall = "the program has too many outputs to count"
		return
	}
	s.outputs[key] = struct{}{}
	if s.outputBytes += len(o.output); s.outputBytes <= mostOutputBytes {
		s.result.Outputs = append(s.result.Outputs, o.output)
	}
}

func (s *search) coverage() Coverage {
	if !s.full {
		s.result.States = len(s.seen)
	}
	s.result.Pending, s.result.Elapsed = s.pending, time.Since(s.began)
	return s.result.Coverage
}

func (s *search) finish() *Result {
	s.coverage()
	s.result.DistinctOutputs = len(s.outputs)
	slices.Sort(s.result.Outputs)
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
