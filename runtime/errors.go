package runtime

import (
	"context"
	"errors"
	"fmt"
)

// ErrorKind classifies misuse of the kernel.
type ErrorKind uint8

const (
	NegativeTime      ErrorKind = iota + 1 // also a period of 0
	NegativePriority                       // of a process or of a wait
	ConditionFull                          // a second waiter on a single condition
	OutsideMonitor                         // a wait or signal outside the condition's monitor
	DeviceMonitorCall                      // a call of a monitor from a device monitor
	WaitInInterrupt                        // a wait in an interrupt procedure
	UnknownDevice                          // an interrupt that no procedure handles
	InUse                                  // retiring a monitor or activity that is in use
	Freed                                  // using a retired monitor
	NilActivity                            // nil given for an activity
	NotAnActivity                          // Passivate in another kind of process
	InsideMonitor                          // passivating or terminating an activity inside a monitor
	NoEvent                                // EventTime of an activity that has no event
	BadLockName                            // a malformed name
	NoTransaction                          // Commit with no Begin
	M41                                    // releasing, in a transaction, a lock held when it began
)

// An Error is an operation that the kernel refused.
type Error struct {
	Kind    ErrorKind
	Message string
}

func (e *Error) Error() string { return e.Message }

func misuse(kind ErrorKind, format string, args ...any) error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

func negativeTime(what string, units int64) error {
	return misuse(NegativeTime, "the %s must not be negative, but is %d", what, units)
}

func outsideMonitor(verb string, c *Condition) error {
	return misuse(OutsideMonitor,
		"cannot %s condition `%s` from outside its monitor, `%s`", verb, c.Name(), c.Monitor().Name())
}

func deviceMonitorCall(from *Monitor, to string) error {
	return misuse(DeviceMonitorCall, "device monitor `%s` must not call monitor `%s`", from.Name(), to)
}

func unknownDevice(number int64) error {
	return misuse(UnknownDevice, "no interrupt procedure handles device %d", number)
}

// ErrStopped ends a run whose Chooser answered Stop.
var ErrStopped = errors.New("the schedule was cut short")

// A ProcessError is the error that a Task returned.
type ProcessError struct {
	Process *Process
	Err     error
}

func (e *ProcessError) Error() string {
	if device, ok := e.Process.Device(); ok {
		return fmt.Sprintf("in interrupt procedure %s, for device %d: %v", e.Process.Name(), device, e.Err)
	}
	return fmt.Sprintf("in %s: %v", e.Process.Name(), e.Err)
}

func (e *ProcessError) Unwrap() error { return e.Err }

// A Crash is a Go panic that escaped from a Task. It comes inside a ProcessError.
type Crash struct {
	Value string
	Stack string
}

func newCrash(value any, stack []byte) error {
	return &Crash{Value: fmt.Sprint(value), Stack: string(stack)}
}

func (e *Crash) Error() string { return "internal error: " + e.Value + "\n" + e.Stack }

// A StepLimitError ends a run that tried to exceed Config.MaxSteps.
type StepLimitError struct {
	Limit   int64
	Process *Process // the last to run, or nil
}

func (e *StepLimitError) Error() string {
	return fmt.Sprintf("the limit of %d steps was reached", e.Limit)
}

// A CancelledError ends a run whose context is done.
type CancelledError struct {
	Cause   error
	Process *Process // the last to run, or nil
}

func newCancelled(ctx context.Context, p *Process) error {
	return &CancelledError{Cause: context.Cause(ctx), Process: p}
}

func (e *CancelledError) Error() string { return "the run was stopped: " + e.Cause.Error() }

func (e *CancelledError) Unwrap() error { return e.Cause }
