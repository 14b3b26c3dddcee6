package engine_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/probe"
	"turing/interp"
)

// parked leaves processes in each way of waiting, and an activity in the middle of its code.
const parked = `import Activity, Lock, Sim
monitor gate export pass, unbar, hold
	var opened : condition  var barred := true
	procedure pass  if barred then wait opened end if  signal opened  end pass
	procedure unbar  barred := false  signal opened  end unbar
	procedure hold  pause 5  end hold
end gate
class Job inherit Activity  body procedure Run  Sim.Passivate  end Run  end Job
process walker  gate.pass  end walker
process holder  gate.hold  end holder
process locker  Lock.Add ("a")  pause 9  end locker
var job : ^Job  new job  Sim.Activate (job)
for : 1 .. 40  fork walker  end for
fork locker  fork locker  fork holder  fork walker  pause 1
`

type cancelling context.CancelFunc

func (c cancelling) Write(text []byte) (int, error) {
	c()
	return len(text), nil
}

// kernelGoroutines counts those that run processes, whatever other tests have left.
func kernelGoroutines() int {
	stacks := make([]byte, 1<<20)
	return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "(*Kernel).work")
}

func TestNoGoroutineOutlivesARun(t *testing.T) {
	for ending, wanted := range map[string]interp.Fault{
		"gate.unbar":                 0,
		"Sys.Exit":                   0,
		"assert false":               interp.Assertion,
		"gate.pass":                  interp.Deadlock,
		"loop end loop":              interp.Limit,
		"put 1  delay (1000 * 1000)": interp.Cancelled,
	} {
		ctx, cancel := context.WithCancel(t.Context())
		err := compile(t, parked+ending).Run(ctx, interp.Config{Stdout: cancelling(func() {
			assert.Greater(t, kernelGoroutines(), 40)
			cancel()
		}), MaxSteps: 100_000})
		cancel()
		var fault interp.Fault
		if failure, ok := errors.AsType[*interp.RunError](err); ok {
			fault = failure.Fault
		}
		assert.Equal(t, wanted, fault, "%s: %v", ending, err)
		assert.Zero(t, kernelGoroutines(), ending)
	}
}

func TestAForkIsAStep(t *testing.T) {
	_, failure := run(
		t,
		"process p  pause 1  fork p  end p  fork p",
		interp.Config{MaxSteps: 1000, Until: new(int64(100_000))},
	)
	require.ErrorContains(t, failure, "limit of 1000 steps")
}

func TestEntriesAndSwitchesAllocateNothing(t *testing.T) {
	const monitor = `monitor m export touch, meet
		var n := 0  var c : condition
		procedure touch  n += 1  end touch
		procedure meet  if empty (c) then wait c else signal c end if  end meet
	end m
	process p  for : 1 .. %d  %s  end for  end p
	fork p  fork p`
	for _, step := range []string{"m.touch", "m.meet", "pause 0", "pause 1"} {
		allocations := func(rounds int) float64 {
			machine := compile(t, fmt.Sprintf(monitor, rounds, step)).Instrument(interp.Config{}, probe.Mode{})
			return testing.AllocsPerRun(3, func() { require.NoError(t, machine.Run(t.Context(), probe.Hooks{})) })
		}
		assert.InDelta(t, allocations(3000), allocations(10_000), 5, step)
	}
}

func TestRaceDetectionAmongManyProcesses(t *testing.T) {
	const crowd = `const pervasive n := 20000
	var cell : array 1 .. n of int
	monitor barrier export arrive
		var come := 0  var everyone : deferred condition
		procedure arrive  come += 1  if come < n then wait everyone end if  signal everyone  end arrive
	end barrier
	process p (i : int)  cell (i) := i  barrier.arrive  %s  end p
	for i : 1 .. n  fork p (i)  end for`
	_, failure := run(t, fmt.Sprintf(crowd, "assert cell (n + 1 - i) > 0"), interp.Config{Race: true})
	require.Nil(t, failure)
	_, failure = run(t, fmt.Sprintf(crowd, "cell (max (i, 2)) += 1"), interp.Config{Race: true})
	require.ErrorContains(t, failure, "data race on `cell (2)`")
}

// goroutineCounter is an output that notes how many goroutines there are when it is written to.
type goroutineCounter struct{ count int }

func (c *goroutineCounter) Write(text []byte) (int, error) {
	c.count = runtime.NumGoroutine()
	return len(text), nil
}

func TestOutputIsWrittenBeforeProcessesAreUnwound(t *testing.T) {
	program := compile(
		t,
		`process p  pause 9  end p  for : 1 .. 500  fork p  end for  pause 1  put "kept"  assert false`,
	)
	var output goroutineCounter
	require.Error(t, program.Run(t.Context(), interp.Config{Stdout: &output}))
	require.Greater(t, output.count, 500)
}
