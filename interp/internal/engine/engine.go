// Package engine builds and runs the executable nodes of a checked program.
//
// It is a tree walker, over a tree made for walking. Each checked node becomes,
// once, a typed closure, so that a run does no name look-up, type switch or
// boxing, and allocates nothing for a call or a scalar. A program's data lies flat
// in blocks that Go's collector does not scan, with a reserved bit pattern for "no
// value". Whether shared accesses are watched is settled when the closures are
// built, so an ordinary run pays nothing for race detection or exploration.
package engine

import (
	"io"

	"turing/internal/files"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/source"
)

// New builds the nodes of a program.
func New(program *ir.Program, config Config, mode probe.Mode, fsys files.FS, sandboxed bool) probe.Machine {
	m := newMachine(config, mode, fsys, config.Race && isConcurrent(program))
	m.sandboxed = sandboxed
	m.main = m.load(program)
	return m
}

// Config is the surroundings and limits of one run. The zero value gives no input and discards the output.
type Config struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Args           []string
	// Dir is the folder in which the program's file names start. By default it is the working
	// folder, and a file that is not there is looked for beside the program. In a sandbox it is
	// always the program's own.
	Dir string

	// Seed, if not nil, picks another legal schedule, with frequent preemption, and fixes Rand.
	Seed *uint64
	// Until, if not nil, ends the run normally after the events at that simulated time.
	Until *int64
	// VirtualClock makes delay and the clock routines use a clock that jumps ahead.
	VirtualClock bool
	// AllowBlocked accepts processes left waiting on conditions after the main program has ended.
	AllowBlocked bool
	// Race ends the run at the first data race.
	Race bool

	// Timers are interrupts at simulated times.
	Timers []Timer
	// Interrupts delivers interrupts, by device number, from outside. Until it is
	// closed, waiting for one of the Devices (any device, if that is nil) is no deadlock.
	Interrupts <-chan int64
	Devices    []int64

	// The limits. Zero means none, except that MaxMemory is then 4 GiB.
	// Real time is limited by the context.
	MaxSteps, MaxMemory, MaxOutput int64
}

// Timer is an interrupt from a device at a simulated time, and then every Period units if that is not 0.
type Timer struct{ Device, At, Period int64 }

// Fault is why a run did not end normally.
type Fault uint8

// The faults.
const (
	Exception Fault = iota + 1 // that no handler caught; or the output could not be written
	Assertion                  // an exception from assert, pre, post or invariant
	Race
	Deadlock
	Limit     // of steps, output or the context's deadline
	Cancelled // by the context
	BadConfig // such as an interrupt for a device that no procedure handles; nothing ran
)

// RunError says how and where a run went wrong.
type RunError struct {
	Fault      Fault
	Code       int // the number that a handler would have received, for an Exception or Assertion
	Diagnostic source.Diagnostic
	cause      error
}

func (e *RunError) Error() string { return e.Diagnostic.String() }

// Unwrap is the error of the context or of a writer, if that was the cause.
func (e *RunError) Unwrap() error { return e.cause }
