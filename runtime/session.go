package runtime

import "context"

// A Session keeps a kernel alive across the entries of an interactive user.
// Between its calls nothing runs, and the kernel may be inspected, told of
// devices and given interrupts. Config.MaxSteps applies to each call.
type Session struct {
	// TimeRuns lets simulated time pass whenever an entry is blocked, as in a
	// whole program, and not only when it pauses or waits with a limit.
	TimeRuns bool
	// RunsOn lets the other processes run with no budget, and wait for time and
	// input, until nothing more can happen. Advance then first cuts each Await
	// short, since the host may have taken in the input that it waits for.
	RunsOn bool

	kernel   *Kernel
	budget   int64
	deadline int64 // the step at which the other processes must stop
	horizon  int64 // the time up to which Advance takes events
	result   Result
}

// A Result is what came of a call of a Session.
type Result struct {
	// Err is why the entry did not complete: its own [*ProcessError], or an error
	// as from [Kernel.Run]. A monitor that a failed entry was in stays locked; any
	// other entry is unwound and gives its monitors up.
	Err error
	// Failures are those of other processes, each of which ended only itself.
	Failures []*ProcessError
	// Busy means that processes could still run when the budget was spent.
	Busy bool
}

// Session returns the session that drives k, in place of Run. After each
// entry, the other processes run for at most about budget steps.
func (k *Kernel) Session(budget int64) *Session {
	k.session = &Session{kernel: k, budget: budget}
	k.main = k.newProcess(noEntry{}, nil)
	return k.session
}

// noEntry is the Task of the main process before the first entry.
type noEntry struct{}

func (noEntry) Run() error   { return nil }
func (noEntry) Name() string { return "main" }

// Run runs an entry as the main process, which keeps its priority and locks
// from one entry to the next, and then lets the others run.
func (s *Session) Run(ctx context.Context, entry Task) Result {
	k := s.kernel
	s.begin(ctx, 0)
	k.main.task, k.main.midSlice = entry, false
	k.refuel(k.main)
	k.transfer(k.dispatch(k.main)) // ahead of the rest, so that no runaway process can keep the user out
	if k.main.state != Passive {
		k.beforeUnwind()
		k.kill(k.main)
	}
	for _, d := range k.interrupts.devices {
		d.expected, d.early = 0, nil // a monitor that this entry did not reach will never come
	}
	return s.end()
}

// Advance lets some units of simulated time pass, whoever is in a delay or
// awaits input. Each instant has its own budget, and time stops at one that
// spends it. Advance(ctx, 0) just lets the processes run.
func (s *Session) Advance(ctx context.Context, units int64) Result {
	if units < 0 {
		return Result{Err: negativeTime("time to advance", units)}
	}
	k := s.kernel
	s.begin(ctx, units)
	if s.RunsOn {
		for p := range k.processes.all() {
			if p.state == Reading {
				k.wakeReader(p)
			}
		}
	}
	k.poll()
	k.reschedule()
	return s.end()
}

// Kill ends a process other than the main one, which gives up its monitors and locks.
func (s *Session) Kill(p *Process) {
	if p != s.kernel.main && p.state != Ended {
		s.kernel.kill(p)
	}
}

// Unlock frees a monitor that an exception left locked.
func (s *Session) Unlock(m *Monitor) {
	if m.abandoned {
		m.abandoned = false
		s.kernel.vacate(m)
	}
}

// Disconnect stops interrupts from reaching a monitor's procedures.
func (s *Session) Disconnect(m *Monitor) {
	s.kernel.detachHandlers(m)
	m.handlers = nil
}

// Close ends every process and goroutine.
func (s *Session) Close() { s.kernel.close() }

func (s *Session) begin(ctx context.Context, units int64) {
	s.kernel.begin(ctx)
	s.horizon = saturatingAdd(s.kernel.events.now, units)
	s.result = Result{}
	s.refill()
}

func (s *Session) end() Result {
	if s.result.Err == nil {
		s.result.Err = s.kernel.outcome
	}
	return s.result
}

func (s *Session) refill() {
	s.deadline = saturatingAdd(s.kernel.Steps(), s.budget)
	s.kernel.workUntilPoll = 0 // the clock has moved on since the last poll
}

func (s *Session) fail(failure *ProcessError) {
	if failure.Process == s.kernel.main {
		s.result.Err = failure
	} else {
		s.result.Failures = append(s.result.Failures, failure)
	}
}

func (s *Session) checkBudget() {
	if k := s.kernel; k.main.state == Passive && k.steps > s.deadline && !s.RunsOn {
		s.result.Busy = true
		k.halt(nil)
	}
}

func (s *Session) timeMayPass() bool { return s.TimeRuns || s.kernel.main.timer.scheduled() }

// idle is called when no entry is under way and no process can run.
func (s *Session) idle() {
	switch k := s.kernel; {
	case k.events.now < s.horizon:
		k.advance(min(k.nextTime(), s.horizon))
		s.refill()
	case len(k.clock.sleepers) > 0 && k.clock.virtual:
		k.skipAhead()
	case s.RunsOn && (len(k.clock.sleepers) > 0 || k.clock.readers > 0):
		k.sleep()
	case s.RunsOn && k.awaitsTime():
		k.advance(k.nextTime())
	default:
		k.halt(nil)
	}
}
