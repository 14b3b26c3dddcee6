//go:build unix

package main

import (
	"fmt"
	"os"
	"strings"
	"syscall"
)

func signalNamed(name string) (os.Signal, error) {
	signal, ok := map[string]os.Signal{
		"USR1": syscall.SIGUSR1, "USR2": syscall.SIGUSR2, "HUP": syscall.SIGHUP, "INT": syscall.SIGINT, "QUIT": syscall.SIGQUIT,
		"TERM": syscall.SIGTERM, "ALRM": syscall.SIGALRM, "WINCH": syscall.SIGWINCH, "CHLD": syscall.SIGCHLD, "CONT": syscall.SIGCONT,
	}[strings.TrimPrefix(strings.ToUpper(name), "SIG")]
	if !ok {
		return nil, fmt.Errorf("%q is not one of SIGUSR1, SIGUSR2, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGWINCH, SIGCHLD and SIGCONT", name)
	}
	return signal, nil
}
