//go:build unix

package main

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

func signalNamed(name string) (os.Signal, error) {
	names := []string{
		"SIGUSR1", "SIGUSR2", "SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGWINCH", "SIGCHLD", "SIGCONT",
	}
	full := "SIG" + strings.TrimPrefix(strings.ToUpper(name), "SIG")
	if slices.Contains(names, full) {
		return unix.SignalNum(full), nil
	}
	last := len(names) - 1
	return nil, fmt.Errorf("%q is not one of %s and %s", name, strings.Join(names[:last], ", "), names[last])
}

// raise kills this process with a signal, where that can be done cleanly. Go would answer SIGQUIT with a dump of its
// goroutines, and the first process of a container is immune to its own signals.
func raise(s syscall.Signal) {
	if s == syscall.SIGQUIT || os.Getpid() == 1 {
		return
	}
	signal.Reset(s)
	if syscall.Kill(os.Getpid(), s) == nil {
		time.Sleep(gracePeriod) // another thread may be the one to take it
	}
}
