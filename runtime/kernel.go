// Package runtime is the kernel on which concurrent Turing programs run:
// processes, simulated and real time, monitors and conditions, interrupts, M's
// locks and SIMULA's activities. It knows nothing of Turing's syntax; a process
// is a [Task], which is plain Go.
//
// Exactly one process runs at a time, so nothing here is locked. A process that
// must wait joins a queue, decides who runs next, and resumes that process's
// goroutine directly. Every mechanism is a queue on this one scheduler, which
// takes, in this order: an interrupt procedure of a high enough level; the code
// that was interrupted in a device monitor, or that began an active phase; the
// ordinary process of best priority; an activity; the next event.
//
// The kernel counts steps, never wall time, so a schedule is the same on every
// machine. What the language leaves open is first come, first served, unless a
// [Chooser] says otherwise; an [Observer] sees what happens. Neither costs more
// than a test for nil when it is absent.
//
// Methods of [Kernel] act on the current process, are called on its goroutine,
// and return when it runs again. Misuse is returned as an [*Error] and changes
// nothing. A process that is never to run again is unwound by a panic with a
// private value, which a Task must let pass.
package runtime

import (
	"context"
	"math"
	"time"
)

// A Task is the code of a process.
type Task interface {
	// Run is called once. An error ends the whole run.
	Run() error
	// Name identifies the process in reports.
	Name() string
}

// Config says how a kernel runs. The zero value is the default.
type Config struct {
	// Fuel is the step counter, which one kernel at a time may use. At each step a Task does
	//
	//	*Fuel--
	//	if *Fuel < 0 { k.Tick() }
	//
	// It may be nil if the Tasks count no steps.
	Fuel *int64
	// MaxSteps is the number of steps allowed; 0 means no limit.
	MaxSteps int64
	// Until, if HasUntil, ends the run normally after the events at that time.
	Until    int64
	HasUntil bool
	// AllowBlocked accepts processes left waiting on conditions after the main one has ended.
	AllowBlocked bool
	// VirtualClock makes Delay and Elapsed use a clock that jumps ahead and creeps on with steps.
	VirtualClock bool

	// Devices has an entry for each interrupt procedure that the program declares.
	Devices []Device
	// Interrupts delivers device numbers from outside. Until it is closed, waiting
	// for a device in External (any device, if External is nil) is no deadlock.
	Interrupts <-chan int64
	External   []int64

	// Chooser makes the open choices; nil is first come, first served.
	Chooser Chooser
	// Explore offers the Chooser every legal schedule; see [Choice]. It implies VirtualClock.
	Explore bool
	// Uneventful, if not nil, is asked first when exploring. If it says true, the current process goes on
	// with its operation, as if the Chooser had picked it. It must say false for OpEnter, which may have to wait.
	Uneventful func(OpKind, *Condition) bool

	Observer Observer

	// BeforeSleep is called before the kernel waits in real time.
	BeforeSleep func()
	// BeforeUnwind is called with the error that ends a run or a session's
	// entry, while the stacks of the processes are still intact.
	BeforeUnwind func(error)
}

// A Kernel runs the processes of one program, once.
type Kernel struct {
	fuel          *int64 // steps left before the next Tick
	granted       int64  // the fuel when steps was last brought up to date
	steps         int64
	maxSteps      int64
	workUntilPoll int64 // work left before the next poll

	current   *Process
	chooser   Chooser
	observer  Observer
	exploring bool
	rules     searchRules
	lingered  bool
	halted    bool // control is to return to the host
	closed    bool
	outcome   error

	ready      readyQueue
	urgent     queue      // ready interrupt procedures, by level and arrival
	suspended  []*Process // a stack of those that go on before any ordinary process
	phases     queue      // ready activities
	graceUntil int64      // the step before which a Chooser may not preempt
	lastEvent  int64      // the step at which an event was last attended to
	candidates []Candidate

	fiber *fiber // the goroutine that has control
	host  fiber  // the goroutine that called Run
	spare []*fiber

	main      *Process
	processes chain[Process]
	monitors  chain[Monitor]
	created   int    // processes so far
	arrivals  uint64 // numbers whatever is served in order of arrival
	waiting   int    // processes on conditions

	clock      clock
	interrupts interruptTable
	locks      lockTable
	events     timeline

	config  Config
	ctx     context.Context
	session *Session
	scratch []byte
}

// New returns a kernel with no processes.
func New(config Config) *Kernel {
	k := &Kernel{
		config:    config,
		chooser:   config.Chooser,
		observer:  config.Observer,
		exploring: config.Explore && config.Chooser != nil,
	}
	if k.fuel = config.Fuel; k.fuel == nil {
		k.fuel = new(int64)
	}
	*k.fuel = 0
	k.fiber = &k.host
	k.events.due.reset()
	k.adoptRules()
	k.clock.virtual = config.VirtualClock || config.Explore
	if !k.clock.virtual {
		k.clock.start = time.Now()
	}
	k.interrupts.outside = config.Interrupts
	for _, d := range config.Devices {
		k.Declare(d)
	}
	return k
}

// Run runs main and every process that comes of it. The error is a
// [*ProcessError], [*DeadlockError], [*StepLimitError] or [*CancelledError];
// [ErrStopped]; or an [*Error] for an interrupt that no procedure handles.
// No goroutine of the kernel outlives the call.
func (k *Kernel) Run(ctx context.Context, main Task) error {
	k.main = k.newProcess(main, nil)
	k.begin(ctx)
	k.makeReady(k.main)
	if !k.exploring {
		k.takeDue(false) // interrupts scheduled for time 0 precede the program
	}
	k.poll()
	k.reschedule()
	k.beforeUnwind()
	k.close()
	return k.outcome
}

// begin prepares for the host to give up control.
func (k *Kernel) begin(ctx context.Context) {
	k.ctx, k.halted, k.outcome = ctx, false, nil
	k.maxSteps = math.MaxInt64
	if limit := k.config.MaxSteps; limit > 0 {
		k.maxSteps = saturatingAdd(k.steps, limit)
	}
}

// halt sends control back to the host at the next switch or step. The first reason stands.
func (k *Kernel) halt(outcome error) {
	if !k.halted {
		k.halted, k.outcome = true, outcome
		k.account()
		*k.fuel, k.granted = 0, 0
	}
}

func (k *Kernel) beforeUnwind() {
	if k.outcome != nil && k.config.BeforeUnwind != nil {
		k.config.BeforeUnwind(k.outcome)
	}
}

// close ends every goroutine. Queues are left as they are, for reports.
func (k *Kernel) close() {
	k.closed, k.observer, k.chooser, k.exploring = true, nil, nil, false
	for p := range k.processes.all() {
		k.stopReading(p)
		k.unwind(p)
	}
	for _, f := range k.spare {
		k.transfer(f)
	}
	k.spare = nil
}

// Steps returns the number of steps taken so far by all processes.
func (k *Kernel) Steps() int64 { return k.steps + k.granted - *k.fuel }

// Current returns the running process, or nil outside a run.
func (k *Kernel) Current() *Process { return k.current }

// arrive returns the next number in the order of arrival.
func (k *Kernel) arrive() uint64 {
	k.arrivals++
	return k.arrivals
}

// saturatingAdd adds two numbers that are not negative.
func saturatingAdd(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }
