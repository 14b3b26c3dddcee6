// Package isolate runs the code of an embedding host where it can do no harm to a run, nor a run to it.
//
// Turing processes are coroutines, and Go ends the whole program if a coroutine switches after its
// thread has been locked or unlocked. A panic or runtime.Goexit in a helper goroutine is as fatal.
// So every call of the host's code gets a goroutine of its own, for which the caller waits.
package isolate

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync/atomic"
)

// Panic is the error of a call that did not return.
type Panic struct {
	Origin string // what was called
	Value  any    // what it panicked with; nil if it called runtime.Goexit
	Stack  []byte
	text   string
}

func (p *Panic) Error() string { return p.text }

// Call runs f on a new goroutine, and waits until it has ended. The result is nil if f returned.
func Call(origin string, f func()) *Panic {
	ended := make(chan *Panic)
	go func() {
		var failure *Panic
		returned := false
		defer func() { ended <- failure }()
		defer func() {
			if !returned {
				failure = &Panic{Origin: origin, Value: recover(), Stack: debug.Stack()}
				failure.describe()
			}
		}()
		f()
		returned = true
	}()
	return <-ended
}

// describe makes the message, which may call the methods of Value.
func (p *Panic) describe() {
	p.text = p.Origin + " called runtime.Goexit"
	if p.Value != nil {
		p.text = fmt.Sprintf("%s panicked: %v", p.Origin, p.Value)
	}
}

// Guard isolates the host's streams and files during one run, and remembers the first panic.
// The program might take that for an ordinary failure and go on, so the Guard also stops the run.
type Guard struct {
	Stop  func() // may be nil
	first atomic.Pointer[Panic]
}

// Panic is the first one, or nil.
func (g *Guard) Panic() *Panic { return g.first.Load() }

// Call runs f in isolation. Its error is a *Panic, or f's own, made safe to examine.
func (g *Guard) Call(origin string, f func() error) (err error) {
	failure := Call(origin, func() { err = capture(f()) })
	if failure == nil {
		return err
	}
	if g.first.CompareAndSwap(nil, failure) && g.Stop != nil {
		g.Stop()
	}
	return failure
}

// hostError stands for an error of the host's, whose methods are the host's code too.
type hostError struct {
	text string
	err  error
}

// capture must be called in isolation.
func capture(err error) error {
	if err == nil || err == io.EOF { //nolint:errorlint // readers give io.EOF itself, and their callers compare it
		return err
	}
	return &hostError{err.Error(), err}
}

func (e *hostError) Error() string { return e.text }

// Is and As take the place of Unwrap, which would let errors.Is call the host's methods directly.
func (e *hostError) Is(target error) (found bool) {
	return Call("an error", func() { found = errors.Is(e.err, target) }) == nil && found
}

func (e *hostError) As(target any) (found bool) {
	return Call("an error", func() { found = errors.As(e.err, target) }) == nil && found
}

// Original is the host's own error, if err stands for one, and otherwise err.
func Original(err error) error {
	if captured, ok := err.(*hostError); ok { //nolint:errorlint // what wraps it is not to be dropped
		return captured.err
	}
	return err
}
