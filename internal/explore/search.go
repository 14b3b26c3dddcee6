package explore

import (
	"context"
	"hash/maphash"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"turing/interp"
	"turing/runtime"
	"turing/source"
)

// The bounds that keep a search's memory to a few hundred MiB.
const (
	mostStates       = 3_000_000
	mostPending      = 6_000_000
	mostWords        = 2_000_000
	mostOutputs      = 1_000_000
	mostOutputBytes  = 16 << 20
	longestOutput    = 16 << 20
	largestBatch     = 1024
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
	began   time.Time

	sharing  sharing
	seen     map[fingerprint]struct{}
	frontier [][]*path // the untried choices, by their number of preemptions
	pending  int
	full     bool // there is no room for more, so only random runs are left
	longest  int  // the most decisions in a run that ended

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
		seeds:   [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()},
		sharing: sharing{words: map[uint64]*usage{}},
		outputs: map[fingerprint]struct{}{},
		result:  Result{Endless: true, listed: options.Outputs, faults: map[signature]bool{}},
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
	s.seen, s.frontier, s.pending, s.full = map[fingerprint]struct{}{}, [][]*path{{nil}}, 1, false
}

func (s *search) complete() bool { return s.pending == 0 && !s.full }

// task is one run to make.
type task struct {
	from        *path
	preemptions int
	random      bool
}

// run searches until it is complete, finds a fault, or ctx ends.
func (s *search) run(ctx context.Context) *outcome {
	reported := s.began
	for batches := 1; !s.complete() && ctx.Err() == nil; batches++ {
		random := s.full || s.result.Schedules > largestBatch && batches%32 == 0 || s.result.Schedules > manyRuns && batches%4 == 0
		if found := s.step(ctx, random, func(*outcome) bool { return !s.options.allFaults }); found != nil {
			return found
		}
		if s.options.Progress != nil && time.Since(reported) > progressInterval {
			reported = time.Now()
			s.options.Progress(s.coverage())
		}
	}
	return nil
}

// step makes one batch of runs, and returns the first whose fault is wanted.
func (s *search) step(ctx context.Context, random bool, wanted func(*outcome) bool) *outcome {
	tasks := s.take(min(max(s.result.Schedules/8, 1), largestBatch), random)
	outcomes := s.perform(ctx, tasks)
	restart := false
	for i, o := range outcomes {
		if o == nil || o.cut != "" && ctx.Err() != nil {
			s.enqueue(tasks[i].from, tasks[i].preemptions) // it is still to be done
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
		s.seen, s.frontier, s.pending, s.full = nil, nil, 0, true
		s.result.Shortfall = "the program has too many states to remember"
	}
	return nil
}

func (s *search) take(count int, random bool) []task {
	var tasks []task
	for random && len(tasks) < count {
		tasks = append(tasks, task{random: true})
	}
	for preemptions := 0; preemptions < len(s.frontier) && len(tasks) == 0; preemptions++ {
		queue := s.frontier[preemptions]
		taken := queue[:min(len(queue), count)]
		for _, from := range taken {
			tasks = append(tasks, task{from: from, preemptions: preemptions})
		}
		clear(taken)
		s.frontier[preemptions], s.pending, s.result.Preemptions = queue[len(taken):], s.pending-len(taken), preemptions
	}
	return tasks
}

func (s *search) enqueue(from *path, preemptions int) {
	for len(s.frontier) <= preemptions {
		s.frontier = append(s.frontier, nil)
	}
	s.frontier[preemptions] = append(s.frontier[preemptions], from)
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
				outcomes[i] = r.run(ctx, p, s.look, s.detecting && s.sharing.racy, tasks[i].from == nil && len(s.sharing.words) <= mostWords)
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
	here := t.from
	for _, v := range o.visits {
		if v.taken != runtime.SkipAhead && !s.options.enumerate {
			if _, known := s.seen[v.state]; known {
				return // an earlier run of this batch got there first
			}
			s.seen[v.state] = struct{}{}
		}
		for choice := range v.candidates {
			switch {
			case choice == v.taken:
			case v.continuing || v.taken == runtime.Stop:
				s.enqueue(&path{here, int32(choice)}, t.preemptions+1)
			default:
				s.enqueue(&path{here, int32(choice)}, t.preemptions)
			}
		}
		here = &path{here, int32(v.taken)}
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
