//go:build unix

package terminal

import (
	"os"
	"os/signal"

	"golang.org/x/sys/unix"
)

// catchSuspension makes SIGTSTP give the terminal back before the process stops.
func catchSuspension(job *Job) {
	// In the group of a session's leader, no shell could continue the process, and the system ignores Ctrl-Z.
	group, _ := unix.Getpgid(0)
	if session, _ := unix.Getsid(0); session == group || signal.Ignored(unix.SIGTSTP) {
		return
	}
	suspensions := make(chan os.Signal, 1)
	signal.Notify(suspensions, unix.SIGTSTP)
	go func() {
		for range suspensions {
			job.WithoutTerminal(stopUntilContinued)
		}
	}()
}

func stopUntilContinued() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	// Kill may return before the process has stopped.
	if unix.Kill(os.Getpid(), unix.SIGSTOP) == nil {
		<-continued
	}
}

// isForeground is false while a shell has given the terminal to another job.
func isForeground(file *os.File) bool {
	owner, err := unix.IoctlGetInt(descriptor(file), unix.TIOCGPGRP)
	group, _ := unix.Getpgid(0)
	return err != nil || owner == 0 || owner == group
}
