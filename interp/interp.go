// Package interp runs Turing programs, and is the API for embedding them:
// [Compile] a program once, then [Program.Run] it as often as you like, at the
// same time if you like.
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
	"turing/interp/internal/engine"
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

// Run runs the program to its end, and flushes what it has written. Its error is a *RunError.
func (p *Program) Run(ctx context.Context, config Config) error {
	return p.Instrument(config, probe.Mode{}).Run(ctx, probe.Hooks{})
}

// Instrument is for this module's own tools, and is no part of the API.
func (p *Program) Instrument(config Config, mode probe.Mode) probe.Machine {
	return engine.New(p.tree, config, mode, p.files(config.Dir), p.sandbox)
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

// NewSession is for this module's own REPL, and is no part of the API. After
// each entry, other processes run for at most about budget steps.
func NewSession(config Config, budget int64) probe.Session { return engine.NewSession(config, budget) }

// The configuration and failures of a run.
type (
	Config   = engine.Config
	Timer    = engine.Timer
	Fault    = engine.Fault
	RunError = engine.RunError
)

// The faults.
const (
	Exception = engine.Exception
	Assertion = engine.Assertion
	Race      = engine.Race
	Deadlock  = engine.Deadlock
	Limit     = engine.Limit
	Cancelled = engine.Cancelled
	BadConfig = engine.BadConfig
)
