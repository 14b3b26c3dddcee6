//go:build !unix

package main

import (
	"fmt"
	"os"
)

func signalNamed(name string) (os.Signal, error) {
	return nil, fmt.Errorf("%s is a Unix signal, which this system does not have", name)
}
