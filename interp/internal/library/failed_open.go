package library

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
)

const (
	// firstFailure is the stream number of the first open that fails, as in the original.
	firstFailure = -10
	// maxFailures bounds the failures that are told apart.
	maxFailures = 256
)

// failedOpen is put into words only if a message needs it, since that may list folders.
type failedOpen struct {
	name  string
	cause error
}

// failedOpens gives each name that could not be opened a negative stream number of its own, so that a
// later use of the number can say why. A name that fails again gets the same number, or a loop that
// retries would never come back to the same state. Past maxFailures, the names share one more number.
type failedOpens struct {
	byNumber []failedOpen // firstFailure - i is at i
	last     failedOpen
}

func (f *failedOpens) add(failure failedOpen) (number int64) {
	f.last = failure
	i := slices.IndexFunc(f.byNumber, func(other failedOpen) bool { return other.name == failure.name })
	if i < 0 {
		i = min(len(f.byNumber), maxFailures)
	}
	if i == len(f.byNumber) {
		f.byNumber = append(f.byNumber, failure)
	} else {
		f.byNumber[i] = failure
	}
	return firstFailure - int64(i)
}

func (e *Env) failOpen(name string, err error) (number int64) {
	e.outcome(err)
	return e.failures.add(failedOpen{name, err})
}

// negativeStream is the exception for doing something with a number below those of the standard streams.
func (e *Env) negativeStream(verb string, number int64) error {
	i := firstFailure - number
	if i < 0 || i >= int64(len(e.failures.byNumber)) {
		return excp.New(excp.IllegalStreamNumber, "%d is not the number of a stream", number)
	}
	why := e.whyOpenFailed(e.failures.byNumber[i])
	if i == maxFailures {
		why = "of the many opens that failed, the last was this: " + why
	}
	return excp.New(excp.DefaultException, "cannot %s stream %d, because its `open` failed: %s", verb, number, why)
}

// FailedOpen says why an open failed, if Error.Last still shows a failure. Otherwise it is empty.
func (e *Env) FailedOpen() string {
	if e.failures.last.cause == nil || e.last.number == eNoError {
		return ""
	}
	return e.whyOpenFailed(e.failures.last)
}

func (e *Env) whyOpenFailed(failure failedOpen) string {
	name := failure.name
	switch {
	case errors.Is(failure.cause, fs.ErrNotExist):
		return fmt.Sprintf("%q could not be opened (%s)%s", name, e.files.Absence(name), e.files.Hint(name))
	case errors.Is(failure.cause, host.ErrBadCharacter):
		return fmt.Sprintf("%q could not be opened (%v)%s", name, host.ErrBadCharacter, e.files.Hint(name))
	case name == "":
		return failure.cause.Error()
	}
	return fmt.Sprintf("%q could not be opened (%v)", name, files.Cause(failure.cause))
}
