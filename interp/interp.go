// Package interp runs Turing programs, and is the API for embedding them:
// [Compile] a program once, then [Program.Run] it as often as you like, at the
// same time if you like.
//
// It is a tree walker, over a tree made for walking. Each checked node becomes,
// once, a typed closure, so that a run does no name look-up, type switch or
// boxing, and allocates nothing for a call or a scalar. A program's data lies flat
// in blocks that Go's collector does not scan, with a reserved bit pattern for "no
// value". Whether shared accesses are watched is settled when the closures are
// built, so an ordinary run pays nothing for race detection or exploration.
package interp

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"turing/check"
	"turing/internal/files"
	"turing/internal/ir"
	"turing/internal/loader"
	"turing/internal/probe"
	"turing/source"
)

// Program is a checked program. It never changes, so runs can share it.
type Program struct {
	tree     *ir.Program
	folder   string
	sandbox  bool
	warnings []source.Diagnostic
}

// Options say how to compile a program.
type Options struct {
	// Source, if not nil, is the program's text, and its file is not read.
	Source []byte
	// Sandbox lets the program, with its includes and units, read only below its
	// own folder. It can change no file, and sees no environment.
	Sandbox bool
	// Strict also demands Concurrent Pascal's guarantees: no data race, and no deadlock on entering monitors.
	Strict bool
}

// Compile reads and checks the program in the named file. Its error is a *CompileError.
func Compile(path string, options Options) (*Program, error) {
	program := &Program{folder: filepath.Dir(path), sandbox: options.Sandbox}
	sources := loader.New(program.files(""))
	var file *source.File
	if options.Source != nil {
		file = source.NewFile(path, options.Source)
	} else if loaded, err := sources.Load(nil, path); err == nil {
		file = loaded
	} else {
		return nil, &CompileError{[]source.Diagnostic{{Message: err.Error()}}}
	}
	program.tree, program.warnings = check.File(file, check.Config{Loader: sources, Strict: options.Strict})
	if program.tree == nil {
		return nil, &CompileError{program.warnings}
	}
	return program, nil
}

// files is the file system of a run whose working folder is dir.
func (p *Program) files(dir string) files.FS {
	if p.sandbox {
		return files.Sandbox(p.folder)
	}
	return files.Disk(dir)
}

// Warnings are the diagnostics that did not stop the program from compiling.
func (p *Program) Warnings() []source.Diagnostic { return p.warnings }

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

// Run runs the program to its end, and flushes what it has written. Its error is a *RunError.
func (p *Program) Run(ctx context.Context, config Config) error {
	return p.Instrument(config, probe.Mode{}).Run(ctx, probe.Hooks{})
}

// Instrument is for this module's own tools, and is no part of the API.
func (p *Program) Instrument(config Config, mode probe.Mode) probe.Machine {
	m := newMachine(config, mode, p.files(config.Dir), config.Race && isConcurrent(p.tree))
	m.sandboxed = p.sandbox
	m.main = m.load(p.tree)
	return m
}

// Run compiles and runs the program whose text is given.
func Run(ctx context.Context, text string, stdin io.Reader, stdout io.Writer) error {
	program, err := Compile("program.t", Options{Source: append([]byte{}, text...)})
	if err != nil {
		return err
	}
	return program.Run(ctx, Config{Stdin: stdin, Stdout: stdout})
}

// CompileError says why a program was rejected.
type CompileError struct {
	Diagnostics []source.Diagnostic // errors and warnings, in source order
}

func (e *CompileError) Error() string {
	var lines []string
	for _, d := range e.Diagnostics {
		if d.Severity != source.Warning {
			lines = append(lines, d.String())
		}
	}
	return strings.Join(lines, "\n")
}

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
