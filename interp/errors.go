package interp

import (
	"errors"
	"strings"

	"turing/internal/excp"
	"turing/interp/internal/engine"
	"turing/interp/internal/isolate"
	"turing/source"
)

// CompileError says why a program was rejected.
type CompileError struct {
	Diagnostics []source.Diagnostic // errors and warnings, in source order
	// Fault is Limit or Cancelled if compiling was stopped, and 0 if the program is wrong.
	Fault Fault
	cause error
}

// Unwrap is the error of the context, or a *[PanicError], if that was the cause.
func (e *CompileError) Unwrap() error { return e.cause }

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
	Exception Fault = iota + 1 // no handler caught one, the output could not be written, or the host panicked
	Assertion                  // an assert, pre, post or invariant was false
	Race                       // Config.Race found a data race
	Deadlock                   // no process could go on
	Limit                      // the steps, the output or the context's deadline ran out
	Cancelled                  // the context was cancelled
	BadConfig                  // nothing ran: there was, say, a Timer for a device that no procedure handles
)

// RunError says how and where a run went wrong.
type RunError struct {
	Fault      Fault
	Code       int               // the number that a handler would have received, for an Exception or Assertion
	Diagnostic source.Diagnostic // the place, the message, and notes such as the call stack
	cause      error
}

func (e *RunError) Error() string { return e.Diagnostic.String() }

// Unwrap is the cause, if there was one: the error of the context, a writer or a [Routine], or a *[PanicError].
func (e *RunError) Unwrap() error { return e.cause }

// PanicError is the cause of a RunError or CompileError when code of the host's has panicked, or called runtime.Goexit.
type PanicError struct {
	Value any    // as recover gave it; nil after runtime.Goexit
	Stack []byte // of the goroutine that panicked
	text  string
}

func (e *PanicError) Error() string { return e.text }

// rejection is a CompileError that has no place in the program.
func rejection(cause error) *CompileError {
	return &CompileError{Diagnostics: []source.Diagnostic{{Message: cause.Error()}}}
}

// publicError turns the engine's RunError into this package's. Any other error stays as it is.
func publicError(err error) error {
	failure, ok := errors.AsType[*engine.RunError](err)
	if !ok {
		return err
	}
	if crash, ok := errors.AsType[*isolate.Panic](failure); ok {
		return panicked(crash, failure)
	}
	return &RunError{
		Fault:      Fault(failure.Fault),
		Code:       failure.Code,
		Diagnostic: failure.Diagnostic,
		cause:      isolate.Original(failure.Unwrap()),
	}
}

// panicked reports a panic, at the place where the engine says that the run ended, if it does.
func panicked(crash *isolate.Panic, ending error) *RunError {
	diagnostic := source.Diagnostic{Severity: source.RuntimeError, Message: crash.Error()}
	if failure, ok := errors.AsType[*engine.RunError](ending); ok {
		diagnostic.Span = failure.Diagnostic.Span
	}
	return &RunError{Fault: Exception, Code: int(excp.SystemError), Diagnostic: diagnostic, cause: publicPanic(crash)}
}

func publicPanic(crash *isolate.Panic) *PanicError {
	return &PanicError{Value: crash.Value, Stack: crash.Stack, text: crash.Error()}
}
