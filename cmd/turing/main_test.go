package main

import (
	"log"
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts a `turing` command on the PATH, so that any test here can run
// the real command line in a process of its own.
func TestMain(m *testing.M) {
	// Under -race, each such process would otherwise sleep for a second as it exits.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0 "+os.Getenv("GORACE")); err != nil {
		log.Fatal(err)
	}
	testscript.Main(m, map[string]func(){"turing": main})
}
