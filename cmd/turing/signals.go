package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// signalClaimer is a command that has a use of its own for some signals, which then don't end it.
type signalClaimer interface{ claimedSignals() []os.Signal }

// signalError is the cause of a context that a signal ended.
type signalError struct{ signal syscall.Signal }

func (e signalError) Error() string { return e.signal.String() }
func (e signalError) Unwrap() error { return context.Canceled }

// executeUntilSignal turns the signals that would kill a command into the end of its context, so that it flushes its
// files and restores the terminal. The signal then takes its course.
func executeUntilSignal(c command) status {
	if runtime.GOOS == "js" {
		return c.execute(context.Background())
	}
	var claimed []os.Signal
	if claimer, ok := c.(signalClaimer); ok {
		claimed = claimer.claimedSignals()
	}
	signal.Ignore(brokenPipe) // the write fails instead
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, hangUp, syscall.SIGQUIT} {
		// One that is ignored already, as under nohup, must stay so.
		if !signal.Ignored(s) && !slices.Contains(claimed, s) {
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() { cancel(signalError{(<-signals).(syscall.Signal)}) }()
	outcome := c.execute(ctx)
	exitIfSignalled(ctx)
	return outcome
}

// exitIfSignalled ends the process by the signal that ended ctx, if one did. A shell stops a loop only if its command
// died of the signal, and not if it merely gave the same status.
func exitIfSignalled(ctx context.Context) {
	if cause, ok := errors.AsType[signalError](context.Cause(ctx)); ok {
		raise(cause.signal)
		os.Exit(128 + int(cause.signal))
	}
}

// gracePeriod is how long a command may take to end after its context has. It is exceeded only if the command is stuck
// in the operating system, as in a write that nothing reads, or has a great many processes to unwind.
const gracePeriod = 2 * time.Second

// giveUpAfter ends the process if it is still going a while after ctx has ended.
func giveUpAfter(ctx context.Context) (stop func()) {
	exit := func() {
		exitIfSignalled(ctx)
		os.Exit(int(limited))
	}
	done := make(chan struct{})
	unregister := context.AfterFunc(ctx, func() {
		select {
		case <-done:
		case <-time.After(gracePeriod):
			why := "interrupted"
			if errors.Is(ctx.Err(), context.DeadlineExceeded) {
				why = "stopped at its time limit"
			}
			time.AfterFunc(gracePeriod/10, exit) // in case these writes are stuck too
			standardOutput.WithoutTerminal(func() {
				fmt.Fprintf(os.Stderr, "turing: the program was %s, and did not wind up in time\n", why)
				exit()
			})
		}
	})
	return func() {
		unregister()
		close(done)
	}
}

// signalsOf lists the signals that raise interrupts.
func signalsOf(interrupts []interrupt) (signals []os.Signal) {
	for _, i := range interrupts {
		if i.signal != nil {
			signals = append(signals, i.signal)
		}
	}
	return signals
}

// forwardSignals gives the devices that signals interrupt, and a channel that receives one each time that happens.
func forwardSignals(interrupts []interrupt) (devices []int64, raised <-chan int64) {
	for _, i := range interrupts {
		if i.signal != nil {
			devices = append(devices, i.Device)
		}
	}
	if devices == nil {
		return nil, nil
	}
	const backlog = 1024
	signals, forwarded := make(chan os.Signal, backlog), make(chan int64, backlog)
	signal.Notify(signals, signalsOf(interrupts)...)
	go func() {
		for received := range signals {
			for _, i := range interrupts {
				if i.signal == received {
					forwarded <- i.Device
				}
			}
		}
	}()
	return devices, forwarded
}

// SIGHUP and SIGPIPE have these numbers wherever they exist. WebAssembly, where the suite also runs, has no signals.
const (
	hangUp     = syscall.Signal(1)
	brokenPipe = syscall.Signal(13)
)
