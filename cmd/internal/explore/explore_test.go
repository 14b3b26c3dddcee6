package explore

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

func compile(t require.TestingT, text string) *interp.Program {
	program, err := interp.Compile("test.t", interp.Options{Source: []byte(text)})
	require.NoError(t, err, text)
	return program
}

func report(t *testing.T, text string, options Options) (*Result, string) {
	t.Helper()
	options.Timeout = time.Minute
	result, err := Search(t.Context(), compile(t, text), options)
	require.NoError(t, err)
	return result, result.Report(func(token string) string { return token }, false)
}

const (
	adders = `var total := 0
process adder
    total := total + 1
end adder
fork adder
fork adder
`
	forks = `monitor class Fork export take, drop
		var taken := false  var dropped : condition
		procedure take  if taken then wait dropped end if  taken := true  end take
		procedure drop  taken := false  signal dropped  end drop
	end Fork
	var forks : array 0 .. 3 of ^Fork
	for i : 0 .. 3  new forks (i)  end for
	process diner (left, right : int)
		for : 1 .. 2
			forks (left) -> take;  forks (right) -> take;  forks (left) -> drop;  forks (right) -> drop
		end for
	end diner
	for i : 0 .. 2  fork diner (i, i + 1)  end for
	`
	semaphore = `monitor S export P, V, slow
		var n := 0  var c : condition
		procedure P  if n = 0 then wait c end if  n -= 1  end P
		procedure V  n += 1  signal c  end V
		procedure slow  pause 1  end slow
	end S
	`
)

func TestFaultsAreFoundToldAndReplayed(t *testing.T) {
	for _, c := range []struct {
		name, text, told string
		options          Options
	}{
		{"a lost update", adders, "adder#2 reads total = 0 and writes 1 at line 3", Options{}},
		{"a race before a pause ends", adders + "pause 1", "adder#1 writes 1 to total at line 3\n\n", Options{}},
		{"a lost update among many", adders + "for : 1 .. 18 fork adder end for",
			"reads total = 0 and writes 1", Options{}},
		{"a cycle of monitors", forks + "fork diner (3, 0)", "result: deadlock", Options{}},
		{"before the program exits", "process p  assert false  end p  fork p  Sys.Exit",
			"p#1 fails an assertion at line 1", Options{}},
		{"beside a loop that never gives way",
			"process idle  loop end loop  end idle  process p  assert false  end p  fork idle  fork p",
			"result: assertion failed", Options{}},
		{"after polling the clock", "process p  loop exit when Time.Elapsed > 50 end loop  assert false  end p  fork p",
			"result: assertion failed", Options{}},
		{"a cell freed first", `var shared : ^int  new shared  ^shared := 1
			process p (own : ^int)  put ^own  end p  process q (own : ^int)  var copy := own  free copy  end q
			fork p (shared)  fork q (shared)`, "has been freed", Options{NoRace: true}},
		{"a signaller kept out", semaphore + `process p  S.P  end p  process q  S.slow  end q  fork p  pause 1  fork q
			S.V  assert simutime = 1 or simutime = 3`, "simutime", Options{}},
		{"a monitor held for a lock", `import Lock  monitor M export go, other
			procedure go  Lock.Add ("a")  end go  procedure other  end other  end M
			process p  M.go  end p  fork p  Lock.Add ("a(1)")  M.other`, "M.other at line 3 and is kept out",
			Options{}},
		{"a timer", `monitor D : 1 export check  var n := 0
			procedure tick : 1  n += 1  end tick  procedure check  assert n = 0  end check  end D
			pause 5;  D.check`, "device 1 interrupts",
			Options{Config: interp.Config{Timers: []interp.Timer{{Device: 1, At: 5}}}}},
		{"a race that a delay hides", "var x := 0  process p  delay (9)  x := 1  end p  fork p  x := 2",
			"result: data race", Options{}},
	} {
		t.Run(c.name, func(t *testing.T) {
			result, text := report(t, c.text, c.options)
			require.NotNil(t, result.Fault, text)
			assert.Contains(t, text, c.told)
			err := Replay(t.Context(), compile(t, c.text), c.options.Config, result.Fault.Token, nil)
			require.EqualError(t, err, result.Fault.Err.Error())
			c.options.Jobs = 3
			_, again := report(t, c.text, c.options)
			assert.Equal(t, text, again)
		})
	}
}

func TestLearntStepsSpareRunsAndNoState(t *testing.T) {
	text := forks + "fork diner (0, 3)\n"
	learnt, _ := report(t, text, Options{Jobs: 2})
	ran, _ := report(t, text, Options{Jobs: 2, verify: true})
	require.Nil(t, learnt.Fault)
	require.Empty(t, learnt.Shortfall)
	assert.Equal(t, ran.States, learnt.States)
	assert.Less(t, learnt.Schedules, ran.Schedules/10)
}

func TestAFreedCellIsNotSeenReused(t *testing.T) {
	program := compile(t, `var shared : ^int  new shared  ^shared := 0
		process p  var own : ^int  new own  end p  process q  const seen := shared  put ^seen  end q
		fork p  fork q  free shared`)
	assert.Equal(t, faultsOf(survey(program, Options{NoRace: true, naive: true})),
		faultsOf(survey(program, Options{NoRace: true})))
}

func TestADelayCanEndBeforeAProcessThatABusyWaitHoldsUp(t *testing.T) {
	result, _ := report(t, `var done, ready := false
		process spinner  loop exit when done end loop  end spinner
		process checker  delay (100)  done := true  assert ready  end checker
		fork spinner  fork checker  ready := true`, Options{NoRace: true})
	require.NotNil(t, result.Fault)
	assert.Equal(t, interp.Assertion, result.Fault.Err.Fault)
}

func TestADelayEndsDuringABusyWait(t *testing.T) {
	result, _ := report(t, `var go := false
		process setter  delay (100)  go := true  end setter
		process poller  loop exit when go  delay (10)  end loop  put "poller"  end poller
		fork setter  fork poller  loop exit when go end loop  put "main"`, Options{NoRace: true, Outputs: true})
	assert.Empty(t, result.Shortfall)
	assert.Equal(t, []string{"main\npoller\n", "poller\nmain\n"}, result.Outputs)
}

func TestPrivateWorkMakesNoStates(t *testing.T) {
	result, _ := report(t, `var a, b : array 1 .. 5000 of int
		process p  for i : 1 .. 5000  a (i) := i  end for  end p
		process q  for i : 1 .. 5000  b (i) := i  end for  for : 1 .. 50000 end for  end q
		fork p  fork q`, Options{})
	assert.Empty(t, result.Shortfall)
	assert.Zero(t, result.States)
}

func TestALimitOrCancellationIsNoProof(t *testing.T) {
	endless := "var n := 0  process p  loop  n += 1  assert n > 0  end loop  end p  fork p"
	_, text := report(t, endless, Options{Config: interp.Config{MaxSteps: 5000}})
	assert.True(t, strings.HasSuffix(text, "result: no fault found (incomplete)\n"), text)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := Search(ctx, compile(t, endless),
		Options{Timeout: time.Minute, Progress: func(Coverage) { cancel() }})
	require.NoError(t, err)
	assert.Equal(t, "it was interrupted", result.Shortfall)
}
