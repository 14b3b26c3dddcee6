package engine

import (
	"context"
	"errors"

	"turing/internal/ir"
	"turing/internal/quota"
	"turing/source"
)

// What the meter is charged while nodes are built, in bytes.
const (
	nodeBytes     = 200 // for a closure, with its operands
	siteBytes     = 160 // with the closure that reports a failure there
	variableBytes = 300 // for what describes a variable, beside its value
)

// loadWithinLimits builds the nodes of a program. If ctx or the memory limit stops that,
// the machine is left with no main routine, and each run fails before it starts.
func (m *machine) loadWithinLimits(ctx context.Context, program *ir.Program) {
	if ctx == nil {
		ctx = context.Background()
	}
	m.meter = quota.New(ctx, m.config.MaxMemory)
	err := m.meter.Run(func() { m.main = m.load(program) })
	m.meter = nil // layouts may still be made during a run
	if stop, ok := errors.AsType[*quota.Error](err); ok {
		m.buildFailure = Stopped(stop)
		m.globalScope = nil
	}
}

// Stopped is the failure of a run whose compiling was stopped.
func Stopped(stop *quota.Error) *RunError {
	failure := &RunError{Fault: Limit, Diagnostic: stop.Diagnostic, cause: stop.Cause}
	if errors.Is(stop, context.Canceled) {
		failure.Fault = Cancelled
	}
	return failure
}

// chargeBuild counts memory that the node being built will keep.
func (m *machine) chargeBuild(bytes int64) { m.meter.Charge(source.Span{}, bytes) }
