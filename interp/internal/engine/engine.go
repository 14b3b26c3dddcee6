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
	"turing/internal/host"
	"turing/internal/host/display"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/interp/internal/library"
	"turing/source"
)

// New builds the nodes of a program.
func New(program *ir.Program, config Config, mode probe.Mode, fsys files.FS, sandboxed bool) probe.Machine {
	m := newMachine(config, mode, fsys, config.Race && isConcurrent(program))
	m.sandboxed = sandboxed
	if mode.Rules != nil {
		m.adoptRules(program, *mode.Rules)
	}
	m.loadWithinLimits(mode.Context, program)
	return m
}

// Config is the surroundings and limits of one run. interp.Config describes the fields that it shares.
type Config struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Connect        host.Connector
	NewDisplay     func() display.Display // for a program that needs a window, if the run is given no display
	Args           []string
	Dir            string
	Externals      library.Externals

	Seed         *uint64
	Until        *int64
	VirtualClock bool
	AllowBlocked bool
	Race         bool

	Timers     []Timer
	Interrupts <-chan int64
	Devices    []int64

	MaxSteps, MaxMemory, MaxOutput int64
}

// Timer is interp.Timer.
type Timer struct{ Device, At, Period int64 }

// Fault is interp.Fault, and has the same numbers.
type Fault uint8

// The faults.
const (
	Exception Fault = iota + 1
	Assertion
	Race
	Deadlock
	Limit
	Cancelled
	BadConfig
)

// RunError becomes an interp.RunError as it leaves the engine.
type RunError struct {
	Fault      Fault
	Code       int
	Diagnostic source.Diagnostic
	cause      error
}

func (e *RunError) Error() string { return e.Diagnostic.String() }

func (e *RunError) Unwrap() error { return e.cause }
