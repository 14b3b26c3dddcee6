package main

import (
	"context"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts a `turing` command on the PATH, so that any test here can run
// the real command line in a process of its own.
func TestMain(m *testing.M) {
	if runtime.GOOS == "js" { // which has no processes
		os.Exit(m.Run())
	}
	// Under -race, each such process would otherwise sleep for a second as it exits.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0 "+os.Getenv("GORACE")); err != nil {
		log.Fatal(err)
	}
	testscript.Main(tests{m}, map[string]func(){"turing": main})
}

type tests struct{ *testing.M }

// Run catches any signal that the tests were started ignoring, as under nohup, so that their commands don't ignore it.
func (t tests) Run() int {
	for _, s := range []os.Signal{syscall.SIGINT, hangUp} {
		if signal.Ignored(s) {
			signal.Notify(make(chan os.Signal, 1), s)
		}
	}
	return t.M.Run()
}

// turingCommand runs the command line in a process of its own. If the tests are running in an emulator that the system
// does not start by itself, EMULATOR names it.
func turingCommand(ctx context.Context, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, "turing", args...)
	if emulator := os.Getenv("EMULATOR"); emulator != "" {
		return exec.CommandContext(ctx, emulator, append([]string{command.Path}, args...)...)
	}
	return command
}
