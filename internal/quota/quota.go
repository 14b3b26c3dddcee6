// Package quota holds compiling to a context and a memory limit.
//
// Each phase charges a Meter for what it is about to allocate. The charges are estimates, and
// not readings of Go's heap, so a program gets the same verdict on every machine, and whatever
// else the process is doing. A charge also looks at the context, so work that is charged for
// can be interrupted.
//
// The phases are deeply recursive, and have no use for half a result. So a Meter that has run
// out panics, and Meter.Run, which surrounds each phase, turns that into an error.
package quota

import (
	"context"
	"errors"
	"fmt"

	"turing/source"
)

const (
	defaultLimit = 4 << 30
	// leastLimit lets an ordinary program compile, however little memory its data is allowed.
	leastLimit = 32 << 20
)

// ErrMemory is the cause of an Error for the memory limit.
var ErrMemory = errors.New("out of memory")

// Error says why compiling stopped, and how far it had got.
type Error struct {
	Diagnostic source.Diagnostic
	Cause      error // ErrMemory, or the context's error
}

func (e *Error) Error() string { return e.Diagnostic.String() }

func (e *Error) Unwrap() error { return e.Cause }

// Meter counts for one compilation, on one goroutine. A nil Meter allows everything.
type Meter struct {
	ctx         context.Context
	used, limit int64
	at          source.Span // the latest place that was charged for
	stopped     *Error
}

// New is a Meter for at most limit bytes, or 32 MiB if that is more. A limit of 0 means 4 GiB.
func New(ctx context.Context, limit int64) *Meter {
	if limit <= 0 {
		limit = defaultLimit
	}
	return &Meter{ctx: ctx, limit: max(limit, leastLimit)}
}

type contextKey struct{}

// Context carries the Meter through a public function, so that all the files of a program share it.
func (m *Meter) Context() context.Context {
	if m == nil {
		return context.Background()
	}
	return context.WithValue(m.ctx, contextKey{}, m)
}

// Of is the Meter that ctx carries, or else a new one with the default limit.
func Of(ctx context.Context) *Meter {
	if m, ok := ctx.Value(contextKey{}).(*Meter); ok {
		return m
	}
	return New(ctx, 0)
}

// Run calls phase, and gives an *Error if the Meter ended it.
func (m *Meter) Run(phase func()) (err error) {
	if m == nil {
		phase()
		return nil
	}
	defer func() {
		// Any other panic is left alone, so that it keeps its stack.
		if m.stopped != nil && recover() != nil {
			err = m.stopped
		}
	}()
	phase()
	return nil
}

// Charge counts memory for the construct at a place, which may be nowhere. It ends the phase if that
// passes the limit, if the context is done, or if the Meter has already ended an inner phase.
func (m *Meter) Charge(at source.Span, bytes int64) {
	if m == nil {
		return
	}
	if at.File != nil {
		m.at = at
	}
	m.used += bytes
	if m.stopped == nil {
		m.stopped = m.reasonToStop()
	}
	if m.stopped != nil {
		panic(m.stopped)
	}
}

// Poll is Charge for work that takes no memory.
func (m *Meter) Poll(at source.Span) { m.Charge(at, 0) }

// Release gives back memory that was needed only for a while.
func (m *Meter) Release(bytes int64) {
	if m != nil {
		m.used -= bytes
	}
}

func (m *Meter) reasonToStop() *Error {
	cause := m.ctx.Err()
	if cause == nil && m.used <= m.limit {
		return nil
	}
	d := source.Diagnostic{Span: m.at}
	switch {
	case cause == nil:
		cause = ErrMemory
		d.Message = fmt.Sprintf("the program is too large to compile within the memory limit of %d MiB", m.limit>>20)
		d.Help = "a file counts each time that it is included; a long table of values can be read from a data file"
	case errors.Is(cause, context.DeadlineExceeded):
		d.Message = "the program was stopped at its time limit, while it was being compiled"
	default:
		d.Message = "the program was interrupted while it was being compiled"
	}
	return &Error{Diagnostic: d, Cause: cause}
}
