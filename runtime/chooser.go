package runtime

import "turing/internal/splitmix"

// A Chooser makes the choices that the language leaves open.
type Chooser interface {
	// Choose returns the index of a candidate, or Stop, or SkipAhead. It may read
	// the kernel's state but not change it, and must not keep the candidates.
	Choose(Choice) int
	// Slice returns the number of steps in the next time slice. There are no slices when exploring.
	Slice() int64
}

const (
	// Stop ends the run with ErrStopped, as does any other answer out of range.
	Stop = -1
	// SkipAhead moves the virtual clock to the end of the first delay, and asks
	// again. It is allowed if Choice.Sleepers is set, and is needed when every
	// candidate is in a busy wait, which a running clock would end in time.
	SkipAhead = -2
)

// ChoiceKind says what is being chosen.
type ChoiceKind uint8

const (
	NextProcess ChoiceKind = iota // who runs
	NextEntrant                   // who gets a monitor; never asked when exploring
)

// A Choice is a point at which the schedule can go several ways.
//
// Ordinarily the candidates are the first few of the best priority, or of a
// monitor's entrants, in the default order; the Chooser is asked only if there
// are two or more.
//
// When exploring, it is asked before every operation that another process could
// observe, even if there is one candidate. The candidates are every process
// that can go on, whatever its priority, and every event that is due. One that
// is about to enter a monitor is a candidate only while the monitor is free.
// What is guaranteed still holds: the rank and levels of interrupts, device
// monitors, active phases and the order of activities' events.
type Choice struct {
	Kind       ChoiceKind
	Candidates []Candidate
	// Continuing means that the first candidate is the running process, so that any other answer preempts it.
	Continuing bool
	// Sleepers means that SkipAhead is allowed.
	Sleepers bool
}

// A Candidate is one way to go on.
type Candidate struct {
	// Process is nil for a scheduled interrupt.
	Process *Process
	// Op is what it does first; set only when exploring.
	Op Op

	event *event
}

// Key identifies the candidate in the same way on every schedule. Interrupts
// from one device that are due together are alike, and share a key.
func (c *Candidate) Key() uint64 {
	if c.Process == nil {
		return combine(^uint64(0), uint64(c.Op.Device))
	}
	return c.Process.key
}

// OpKind classifies the operations that other processes can observe.
type OpKind uint8

const (
	OpResume    OpKind = iota // starts, or goes on after blocking, and does nothing observable before the next choice
	OpAccess                  // whatever the Task called Preempt for
	OpEnter                   // enters or re-enters Monitor
	OpLeave                   // leaves Monitor
	OpWait                    // waits on Condition, of Monitor
	OpSignal                  // signals Condition, of Monitor
	OpEmpty                   // tests Condition, of Monitor
	OpRetire                  // frees Monitor
	OpTimeout                 // times out on Condition, of Monitor, or on Locks
	OpLock                    // asks for Locks
	OpUnlock                  // releases Locks; if that is nil, any that it holds
	OpInterrupt               // raises, schedules, cancels, begins to handle or is an interrupt of Device
	OpSim                     // reads or changes the state or event of Activity, and perhaps the order of events
	OpDelay                   // reads the clock and sleeps
	OpYield                   // has taken many steps with no other operation, and does nothing observable
)

// An Op is what a candidate is about to do.
type Op struct {
	Kind      OpKind
	Monitor   *Monitor
	Condition *Condition
	Locks     []LockName
	Device    int64
	Activity  *Activity
}

// Preempt lets the Chooser run another process before the current one touches shared data.
func (k *Kernel) Preempt() {
	if k.chooser != nil {
		k.offer(Op{Kind: OpAccess})
	}
}

// offer lets the Chooser, if there is one, run others before the current process does op.
func (k *Kernel) offer(op Op) {
	p := k.current
	if k.chooser == nil || p == nil {
		return
	}
	if k.exploring {
		if k.config.Uneventful != nil && !k.outranked(p) && k.config.Uneventful(op.Kind, op.Condition) {
			k.account()
			k.refuel(p)
			return
		}
		if p.op == nil {
			p.op = new(Op)
		}
		*p.op = op
	} else if p.shielded() || k.Steps() < k.graceUntil || k.ready.best() == nil {
		return
	}
	k.setAside(p)
	k.reschedule()
	if p.op != nil {
		*p.op = Op{}
	}
}

// window bounds the candidates outside exploring, so that a choice takes constant time.
const window = 32

// chooseAmong picks one of first and those behind it. Processes woken by events start in their order.
func (k *Kernel) chooseAmong(kind ChoiceKind, first *Process) *Process {
	candidates, sawWoken := k.candidates[:0], false
	for p, n := first, 0; p != nil && n < window; p, n = p.next, n+1 {
		if !p.woken || !sawWoken || kind == NextEntrant {
			candidates = append(candidates, Candidate{Process: p})
		}
		sawWoken = sawWoken || p.woken
	}
	k.candidates = candidates
	if len(candidates) == 1 {
		return first
	}
	i := k.chooser.Choose(Choice{Kind: kind, Candidates: candidates, Continuing: first.state == Running})
	if i < 0 || i >= len(candidates) {
		k.halt(ErrStopped)
		return first
	}
	return candidates[i].Process
}

// Seeded returns a Chooser that preempts often and picks at random, in the same way on every machine.
func Seeded(seed uint64) Chooser { return &seeded{state: seed} }

// seeded draws from SplitMix64.
type seeded struct {
	state uint64
}

// combine derives a key from another and a number.
func combine(key, n uint64) uint64 { return splitmix.Mix(splitmix.Mix(key+splitmix.Gamma) + n) }

func (s *seeded) below(n int) int {
	s.state += splitmix.Gamma
	return int(splitmix.Mix(s.state) % uint64(n))
}

func (s *seeded) Choose(c Choice) int {
	if c.Continuing && s.below(2) == 0 {
		return 0
	}
	return s.below(len(c.Candidates))
}

// Slice gives mostly very short turns, and now and then one long enough for a process to get well ahead.
func (s *seeded) Slice() int64 {
	limit := 1 << s.below(4)
	if s.below(16) == 0 {
		limit = 256
	}
	return 1 + int64(s.below(limit))
}
