package engine_test

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
	"turing/interp"
)

func TestHeavyCallsNestDeeply(t *testing.T) {
	output, failure := run(t, `
function depth (n, kind : int) : int
    handler (reason) quit > end handler
    var name := "x"
    if n = 0 then result 0
`+strings.Repeat("elsif kind = 1 and n > 5 then result -1\n", 12)+`
    else result 1 + depth (n - 1, kind)
    end if
end depth
put depth (100000, 0)`, interp.Config{})
	require.Nil(t, failure)
	assert.Equal(t, "100000\n", output)
}

// So deep a process runs on several goroutines, and must still switch, be caught and be ended.
func TestDeepProcessesSwitchAndUnwind(t *testing.T) {
	output, failure := run(t, `
procedure dive (n, id : int)
    if n > 0 then dive (n - 1, id) return end if
    pause id
    put id
    if id = 1 then quit : 5 elsif id = 3 then loop end loop end if
end dive
process diver (id : int)
    handler (reason) put "caught ", reason end handler
    dive (40000, id)
end diver
for decreasing id : 4 .. 1 fork diver (id) end for`, interp.Config{MaxSteps: 200_000})
	assert.Equal(t, "1\ncaught 5\n2\n3\n", output)
	require.NotNil(t, failure)
	assert.Equal(t, interp.Limit, failure.Fault)
}

func TestEndlessGrowthIsAnException(t *testing.T) {
	for name, text := range map[string]string{
		"new":       "var p : ^int loop new p end loop",
		"objects":   "class c var a : flexible array 1 .. 9 of int end c var p : ^c loop new p end loop",
		"flexible":  "var a : flexible array 1 .. 0 of real loop new a, upper (a) + 100 end loop",
		"recursion": "procedure p var s : string p end p p",
		"map":       "const m := IntHashMap.New () for i : 1 .. maxint IntHashMap.Put (m, intstr (i), i) end for",
		"huge":      "var n := maxint var a : array 1 .. n, 1 .. n, 1 .. n of int",
	} {
		_, failure := run(t, text, interp.Config{MaxMemory: 1 << 20})
		require.NotNil(t, failure, name)
		assert.Equal(t, int(excp.OutOfMemory), failure.Code, name)
	}
}

func TestBulkyStatementsAttendToCancellation(t *testing.T) {
	for _, statement := range []string{"a := b", "var c : big", "new p", "new grown, 9", "put cheat (int, a)"} {
		ctx, cancel := context.WithCancel(t.Context())
		// A write to a pipe lasts until it has all been read, so the program goes on only once it is cancelled.
		cue, stderr := io.Pipe()
		go func() {
			_, _ = cue.Read(make([]byte, 1))
			cancel()
			_, _ = io.Copy(io.Discard, cue)
		}()
		var output strings.Builder
		err := compile(t, `type big : array 1 .. 100000 of int
var a, b : big  var p : ^big  var grown : flexible array 1 .. 0 of big
put : 0, "now"  Stream.FlushAll
`+statement+`
put "too late"`).Run(ctx, interp.Config{Stdout: &output, Stderr: stderr})
		require.NoError(t, stderr.Close())
		require.ErrorIs(t, err, context.Canceled, statement)
		assert.Empty(t, output.String(), statement)
	}
}

func TestScalarCallsDoNotAllocate(t *testing.T) {
	allocations := func(calls int) float64 {
		program := compile(t, fmt.Sprintf(`
function mix (n : int, x : real, c : char) : real result n * x + ord (c) end mix
procedure bump (var n : int) n += round (mix (1, 0.5, 'a')) end bump
var total := 0
for : 1 .. %d bump (total) end for`, calls))
		return testing.AllocsPerRun(5, func() { require.NoError(t, program.Run(t.Context(), interp.Config{})) })
	}
	// The slack is for the pools of Go's own library.
	assert.InDelta(t, allocations(10), allocations(20_000), 10)
}

func TestOneProgramRunsConcurrently(t *testing.T) {
	program := compile(t, `
var n : int
get n
var squares : flexible array 1 .. 0 of ^int
process square (i : int) pause i  ^(squares (i)) := i * i end square
for i : 1 .. n new squares, i  new squares (i)  fork square (i) end for
pause n + 1
var total := 0
for i : 1 .. n total += ^(squares (i)) end for
put total`)
	var runs sync.WaitGroup
	for n := range 32 {
		runs.Go(func() {
			var output strings.Builder
			config := interp.Config{Stdin: strings.NewReader(fmt.Sprint(n)), Stdout: &output}
			assert.NoError(t, program.Run(t.Context(), config))
			assert.Equal(t, fmt.Sprintln(n*(n+1)*(2*n+1)/6), output.String())
		})
	}
	runs.Wait()
}
