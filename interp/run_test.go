package interp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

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

// hookedFS calls a function at each use of its files, which cannot seek.
type hookedFS struct {
	hook  func()
	files fs.FS
}

type hookedFile struct {
	fs.File
	hook func()
}

func (h hookedFS) Open(name string) (fs.File, error) {
	file, err := h.files.Open(name)
	if err != nil {
		return nil, err
	}
	return hookedFile{file, h.hook}, nil
}

func (h hookedFile) Read(data []byte) (int, error) { return hooked{h.hook, h.File}.Read(data) }

func (h hookedFile) Close() error {
	h.hook()
	return h.File.Close()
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
    var stream : int
    for : 1 .. 3
        put "out" pause 1
        put : 0, "error" pause 1
        get word pause 1
        open : stream, "data", get pause 1
        get : stream, word pause 1
        close : stream pause 1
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
	options.FS = hookedFS{hookFor("Options.FS"), fstest.MapFS{"data": {Data: []byte("word")}}}
	return run(t.Context(), t, busyProcesses, options, Config{
		Stdin:  hooked{hookFor("Config.Stdin"), strings.NewReader("a b c d e f")},
		Stdout: hooked{hook: hookFor("Config.Stdout")},
		Stderr: hooked{hook: hookFor("Config.Stderr")},
	})
}

func TestHostCodeCannotKillTheHost(t *testing.T) {
	kinds := []string{"Config.Stdin", "Config.Stdout", "Config.Stderr", "Options.FS", "Host.Call", "Host.Refuse"}
	for _, kind := range kinds {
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
	options.FS = fstest.MapFS{"Host.tu": {Data: []byte("unit module Host end Host")}} // which the host's module hides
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
	assert.Nil(t, run(ctx, t, "import Host procedure p handler (e) end handler Host.Move end p p", options, Config{}))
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

// printed is the output of a program that must succeed.
func printed(t *testing.T, path string, options Options) string {
	t.Helper()
	program, err := Compile(path, options)
	require.NoError(t, err)
	var output strings.Builder
	require.NoError(t, program.Run(t.Context(), Config{Stdout: &output}))
	return output.String()
}

func TestFSServesEveryKindOfFile(t *testing.T) {
	fsys := fstest.MapFS{
		"work/main.t": {Data: []byte(`
import Greeter in "lib/greeter.tu"
include "LIB\\\\more.t"
const listing := Dir.Open ("work/lib")
loop
    const name := Dir.Get (listing)
    exit when name = ""
    if name (1) not= "." then put name end if
end loop
put File.FullPath ("../../x") (* - 1 .. *), " ", File.Exists ("Data.txt"), " ", File.Exists ("interp.go")`)},
		"work/lib/more.t": {Data: []byte("Greeter.Greet")},
		"work/lib/greeter.tu": {Data: []byte(
			`unit module Greeter export all proc Greet put "hi" end Greet end Greeter`)},
		"work/data.txt": {},
	}
	assert.Equal(t, "hi\ngreeter.tu\nmore.t\n/x true false\n", printed(t, "work/main.t", Options{FS: fsys}))

	_, err := Compile("interp.go", Options{FS: fsys})
	require.ErrorContains(t, err, `there is no file "interp.go"`)
	_, err = Compile("work/main.t", Options{FS: hookedFS{func() { panic("boom") }, fsys}})
	require.ErrorContains(t, err, "Options.FS panicked: boom")
	assert.ErrorAs(t, err, new(*PanicError))
}

func TestFilesOfAnFSCanSeek(t *testing.T) {
	fsys := fstest.MapFS{"data": {Data: []byte("first\n" + strings.Repeat("padding\n", 20000) + "last\n")}}
	for _, files := range []fs.FS{fsys, hookedFS{func() {}, fsys}} {
		assert.Equal(t, "160011 true last first\n", printed(t, "main.t", Options{FS: files, Source: []byte(`
var stream, size : int
var word : string
open : stream, "data", get, seek
seek : stream, *
tell : stream, size
put size, " ", eof (stream), " " ..
seek : stream, size - 5
get : stream, word
put word, " " ..
seek : stream, 0
get : stream, word
put word`)}))
	}
}

// The cases are the rows of the table in docs/embedding.md.
func TestWhatAProgramCanReach(t *testing.T) {
	t.Setenv("SECRET", "seen")
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("own", 0o777))
	for _, name := range []string{"top", "own/inner"} {
		require.NoError(t, os.WriteFile(filepath.FromSlash(name), nil, 0o666))
	}
	const text = `
function opens (name : string, writing : boolean) : boolean
    var stream : int
    if writing then open : stream, name, put else open : stream, name, get end if
    if stream > 0 then close : stream end if
    result stream > 0
end opens
put opens ("top", false) or opens ("../top", false), " ", opens ("inner", false) or opens ("own/inner", false), " " ..
put opens ("new", true), " ", Sys.GetEnv ("SECRET") ..`
	for _, c := range []struct {
		path    string
		options Options
		want    string
	}{
		{"own/main.t", Options{FS: os.DirFS("."), Sandbox: true}, "false true false "},
		{"main.t", Options{FS: fstest.MapFS{}, Sandbox: true}, "false false false "},
		{"own/main.t", Options{FS: os.DirFS(".")}, "true true false seen"},
		{"own/main.t", Options{Sandbox: true}, "false true false "},
		{"main.t", Options{Sandbox: true}, "true true false "},
		{"own/main.t", Options{}, "true true true seen"},
	} {
		c.options.Source = []byte(text)
		assert.Equal(t, c.want, printed(t, c.path, c.options), "%s, %+v", c.path, c.options.FS)
	}
	var output strings.Builder
	require.NoError(t, Run(t.Context(), text, nil, &output))
	assert.Equal(t, "true true true seen", output.String())
}
