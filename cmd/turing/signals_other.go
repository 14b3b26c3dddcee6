//go:build !unix

package main

import (
	"fmt"
	"os"
	"syscall"
)

func signalNamed(name string) (os.Signal, error) {
	return nil, fmt.Errorf("%s is a Unix signal, which this system does not have", name)
}

// raise does nothing, since a process here cannot die of a signal.
func raise(syscall.Signal) {}
