package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"
)

// patience is how long a run may take to end after a signal. It is exceeded
// only if the run is stuck in the operating system, as in a write that nothing reads,
// or has a great many processes to unwind.
const patience = 2 * time.Second

// listen turns signals into the interrupts that are asked for, and the other
// signals that would end the process into the end of a context, so that files are
// flushed and the terminal is restored.
func listen(interrupts []interrupt) (ctx context.Context, devices <-chan int64) {
	ctx, cancel := context.WithCancel(context.Background())
	const backlog = 1024
	signals, raised := make(chan os.Signal, backlog), make(chan int64, backlog)
	wanted := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
	for _, i := range interrupts {
		if i.signal != nil {
			wanted, devices = append(wanted, i.signal), raised
		}
	}
	signal.Ignore(syscall.SIGPIPE) // the write fails instead
	signal.Notify(signals, wanted...)
	go func() {
		for received := range signals {
			if !slices.ContainsFunc(interrupts, func(i interrupt) bool { return i.signal == received }) {
				cancel()
			}
			for _, i := range interrupts {
				if i.signal == received {
					raised <- i.Device
				}
			}
		}
	}()
	return ctx, devices
}

// giveUpAfter ends the process if it is still going a while after ctx has ended.
func giveUpAfter(ctx context.Context) (stop func()) {
	done := make(chan struct{})
	unregister := context.AfterFunc(ctx, func() {
		select {
		case <-done:
		case <-time.After(patience):
			why, outcome := "interrupted", interrupted
			if ctx.Err() == context.DeadlineExceeded {
				why, outcome = "stopped at its time limit", limited
			}
			time.AfterFunc(patience/10, func() { os.Exit(int(outcome)) }) // in case this write is stuck too
			fmt.Fprintf(os.Stderr, "turing: the program was %s, and did not wind up in time\n", why)
			os.Exit(int(outcome))
		}
	})
	return func() {
		unregister()
		close(done)
	}
}
