package interp

import (
	"context"

	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/interp/internal/engine"
	"turing/interp/internal/isolate"
	"turing/runtime"
)

// This file is the one door by which this module's own tools reach the engine.
// Every error that passes through it goes through publicError.

// CompileConfined is for this module's own tools, and is no part of the API. The
// program is in a sandbox, where it sees only the given files.
func CompileConfined(ctx context.Context, path string, options Options, system host.FileSystem) (*Program, error) {
	options.Sandbox = true
	return compile(ctx, path, options, system)
}

// Instrument is for this module's own tools, and is no part of the API.
func (p *Program) Instrument(config Config, mode probe.Mode) probe.Machine {
	return machine{p.machine(config, mode, &isolate.Guard{})}
}

// NewSession is for this module's own REPL, and is no part of the API. After
// each entry, other processes run for at most about budget steps.
func NewSession(config Config, budget int64) probe.Session {
	return session{engine.NewSession(config.forEngine(), files.New(disk.FS{}, config.Dir), budget)}
}

type machine struct{ probe.Machine }

func (m machine) Run(ctx context.Context, hooks probe.Hooks) error {
	return publicError(m.Machine.Run(ctx, hooks))
}

func (m machine) Race(first, second *runtime.Process) error {
	return publicError(m.Machine.Race(first, second))
}

func (m machine) ReportEndless(fault *probe.Endless) error {
	return publicError(m.Machine.ReportEndless(fault))
}

type session struct{ probe.Session }

func (s session) Run(ctx context.Context, entry *ir.Program) (probe.Outcome, int) {
	outcome, finished := s.Session.Run(ctx, entry)
	return publicOutcome(outcome), finished
}

func (s session) Advance(ctx context.Context, units int64) probe.Outcome {
	return publicOutcome(s.Session.Advance(ctx, units))
}

func (s session) Close() error { return publicError(s.Session.Close()) }

func publicOutcome(outcome probe.Outcome) probe.Outcome {
	outcome.Err = publicError(outcome.Err)
	for i, failure := range outcome.Failures {
		outcome.Failures[i] = publicError(failure)
	}
	return outcome
}
