package interp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
)

// run compiles and runs a text. The failure is nil if there was none.
func run(ctx context.Context, t *testing.T, text string, options Options, config Config) *RunError {
	t.Helper()
	options.Source = []byte(text)
	program, err := Compile("test.t", options)
	require.NoError(t, err)
	err = program.Run(ctx, config)
	failure, ok := errors.AsType[*RunError](err)
	require.Equal(t, err != nil, ok, "%v", err)
	return failure
}

func TestEveryFieldOfConfigReachesTheEngine(t *testing.T) {
	config := Config{
		Stdin: broken{}, Stdout: broken{count: 1}, Stderr: broken{count: 2}, Args: []string{"a"}, Dir: "d",
		Seed: new(uint64(1)), Until: new(int64(2)), VirtualClock: true, AllowBlocked: true, Race: true,
		Timers: []Timer{{1, 2, 3}}, Interrupts: make(chan int64), Devices: []int64{4},
		MaxSteps: 5, MaxMemory: 6, MaxOutput: 7,
	}
	converted := reflect.ValueOf(config.forEngine())
	for field, value := range reflect.ValueOf(config).Fields() {
		require.False(t, value.IsZero(), "give %s a value in this test", field.Name)
		assert.Equal(t, fmt.Sprint(value), fmt.Sprint(converted.FieldByName(field.Name)), field.Name)
	}
}

func TestFaults(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const racing = "var n := 0 process p n += 1 end p fork p fork p"
	const stuck = "monitor m export w var c : condition procedure w wait c end w end m m.w"
	for want, failure := range map[Fault]*RunError{
		Exception: run(t.Context(), t, "quit", Options{}, Config{}),
		Assertion: run(t.Context(), t, "assert false", Options{}, Config{}),
		Race:      run(t.Context(), t, racing, Options{}, Config{Race: true}),
		Deadlock:  run(t.Context(), t, stuck, Options{}, Config{}),
		Limit:     run(t.Context(), t, "loop end loop", Options{}, Config{MaxSteps: 10}),
		Cancelled: run(cancelled, t, "loop end loop", Options{}, Config{}),
		BadConfig: run(t.Context(), t, "", Options{}, Config{Timers: []Timer{{Device: 1}}}),
	} {
		require.NotNil(t, failure, want)
		assert.Equal(t, want, failure.Fault, failure.Error())
	}
}

// hooked is a stream that calls a function before each transfer.
type hooked struct {
	hook func()
	io.Reader
}

func (h hooked) Read(data []byte) (int, error) {
	h.hook()
	return h.Reader.Read(data)
}

func (h hooked) Write(data []byte) (int, error) {
	h.hook()
	return len(data), nil
}

// hookedError is an error whose methods call a function.
type hookedError struct{ hook func() }

func (e hookedError) Error() string {
	e.hook()
	return "hooked"
}

// busyProcesses uses every kind of host code, and switches between processes after each use.
const busyProcesses = `
import Host
procedure refused
    handler (reason) end handler
    Host.Refuse
end refused
process p
    var word : string
    for : 1 .. 3
        put "out" pause 1
        put : 0, "error" pause 1
        get word pause 1
        Host.Call pause 1
        refused pause 1
    end for
end p
fork p
fork p`

// runWithHook runs busyProcesses with a hook in one kind of host code.
func runWithHook(t *testing.T, kind string, hook func()) *RunError {
	t.Helper()
	hookFor := func(name string) func() {
		if name == kind {
			return hook
		}
		return func() {}
	}
	options := Options{Routines: []Routine{
		Procedure("Host.Call", func(context.Context, struct{}) error {
			hookFor("Host.Call")()
			return nil
		}),
		Procedure("Host.Refuse", func(context.Context, struct{}) error { return hookedError{hookFor("Host.Refuse")} }),
	}}
	return run(t.Context(), t, busyProcesses, options, Config{
		Stdin:  hooked{hookFor("Config.Stdin"), strings.NewReader("a b c d e f")},
		Stdout: hooked{hook: hookFor("Config.Stdout")},
		Stderr: hooked{hook: hookFor("Config.Stderr")},
	})
}

func TestHostCodeCannotKillTheHost(t *testing.T) {
	for _, kind := range []string{"Config.Stdin", "Config.Stdout", "Config.Stderr", "Host.Call", "Host.Refuse"} {
		t.Run(kind, func(t *testing.T) {
			calls := 0
			assert.Nil(t, runWithHook(t, kind, func() {
				calls++
				runtime.LockOSThread()
			}))
			assert.Positive(t, calls)

			failure := runWithHook(t, kind, func() { panic("boom") })
			require.ErrorContains(t, failure, kind+" panicked: boom")
			assert.Equal(t, Exception, failure.Fault)
			assert.Equal(t, int(excp.SystemError), failure.Code)
			crash, ok := errors.AsType[*PanicError](failure)
			require.True(t, ok)
			assert.Equal(t, "boom", crash.Value)
			assert.Contains(t, string(crash.Stack), "TestHostCodeCannotKillTheHost")

			require.ErrorContains(t, runWithHook(t, kind, runtime.Goexit), kind+" called runtime.Goexit")

			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			assert.Nil(t, runWithHook(t, kind, runtime.UnlockOSThread), "a locked caller")
		})
	}
}

// broken is a stream that gives the same answer to every transfer.
type broken struct {
	count int
	err   error
}

func (b broken) Read([]byte) (int, error)  { return b.count, b.err }
func (b broken) Write([]byte) (int, error) { return b.count, b.err }

func TestBrokenStreamsFailTheRun(t *testing.T) {
	full := errors.New("the disk is full")
	require.ErrorIs(t, run(t.Context(), t, "put 1", Options{}, Config{Stdout: broken{err: full}}), full)
	assert.Nil(t, run(t.Context(), t, "loop put 1 end loop", Options{}, Config{Stdout: broken{err: io.ErrClosedPipe}}))

	failure := run(t.Context(), t, "var n : int get n", Options{}, Config{Stdin: broken{count: 1 << 30}})
	require.ErrorContains(t, failure, "Config.Stdin reported 1073741824 bytes")
	var missing *strings.Builder
	assert.NotNil(t, run(t.Context(), t, "put 1", Options{}, Config{Stdout: missing}))
}

// constant offers a function that gives one value.
func constant[Result int | float64 | bool | string](name string, value Result) Routine {
	return Function(name, func(context.Context, struct{}) (Result, error) { return value, nil })
}

func TestRoutinesPassEveryType(t *testing.T) {
	type args struct {
		N      int
		R      float64
		B      bool
		S      string
		Values []int
	}
	var output strings.Builder
	options := Options{Routines: []Routine{
		Procedure("Host.Show", func(_ context.Context, a args) error {
			_, err := fmt.Fprintln(&output, a)
			return err
		}),
		constant("Host.N", -3), constant("Host.R", 0.5), constant("Host.B", true), constant("Other.S", "né 日本"),
	}}
	failure := run(t.Context(), t, `
import Host, Other
var values : array 1 .. 2 of int := init (8, 9)
put "first " ..
module m
    import Host, values
    Host.Show (Host.N, Host.R, Host.B, Other.S, values)
end m
put Other.S`, options, Config{Stdout: &output})
	assert.Nil(t, failure)
	assert.Equal(t, "first {-3 0.5 true né 日本 [8 9]}\nné 日本\n", output.String())
}

func TestRoutinesRaiseExceptions(t *testing.T) {
	jammed := errors.New("the wheel is jammed")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := Options{Routines: []Routine{
		constant("Host.Big", math.MinInt32), constant("Host.NaN", math.NaN()),
		constant("Host.Long", strings.Repeat("x", 256)), constant("Host.Nul", "\x00"),
		Procedure("Host.Move", func(context.Context, struct{}) error { return jammed }),
		Procedure("Host.Wait", func(ctx context.Context, _ struct{}) error {
			cancel()
			<-ctx.Done()
			return ctx.Err()
		}),
	}}
	for text, want := range map[string]excp.Code{
		"put Host.Big":  excp.IntegerOverflow,
		"put Host.NaN":  excp.RealOverflow,
		"put Host.Long": excp.ResultStringTooBig,
		"put Host.Nul":  excp.IllegalValueInStringConversion,
		"Host.Move":     excp.DefaultException,
	} {
		failure := run(ctx, t, "import Host "+text, options, Config{})
		require.NotNil(t, failure, text)
		assert.Equal(t, int(want), failure.Code, text)
	}
	assert.Same(t, jammed, run(ctx, t, "import Host Host.Move", options, Config{}).Unwrap())
	assert.Equal(t, Cancelled, run(ctx, t, "import Host Host.Wait", options, Config{}).Fault)
}

func TestBadRoutinesAndCallsAreRejected(t *testing.T) {
	one := constant("Host.One", 1)
	for _, c := range []struct {
		text, want string
		routine    Routine
	}{
		{want: "two Turing identifiers", routine: Routine{}},
		{want: "two Turing identifiers", routine: constant("One", 1)},
		{want: "two Turing identifiers", routine: constant("Host.loop", 1)},
		{want: "two Turing identifiers", routine: constant("Host.1", 1)},
		{want: "`Math` is a predefined name", routine: constant("Math.One", 1)},
		{want: "offered twice", routine: one},
		{want: "must be a struct", routine: Procedure[int]("Host.P", nil)},
		{want: "field n must be", routine: Procedure[struct{ n int }]("Host.P", nil)},
		{want: "field N must be", routine: Procedure[struct{ N uint }]("Host.P", nil)},
		{text: "import Host put Host.Onr", want: "nothing called `Onr`", routine: constant("Host.Two", 2)},
		{text: "put Host.One", want: "`Host`", routine: constant("Host.Two", 2)},
	} {
		_, err := Compile("test.t", Options{Source: []byte(c.text), Routines: []Routine{one, c.routine}})
		assert.ErrorContains(t, err, c.want)
		assert.IsType(t, &CompileError{}, err)
	}
}
