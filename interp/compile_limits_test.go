package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

const compileLimit = 32 << 20

// numbered repeats text, with @ standing for 0 to n-1, and $ for the next number.
func numbered(text string, n int) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.NewReplacer("@", fmt.Sprint(i), "$", fmt.Sprint(i+1)).Replace(text))
	}
	return all.String()
}

// writeProgram writes files in a new folder, and gives the path of main.t.
func writeProgram(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return filepath.Join(folder, "main.t")
}

// compileAndRun gives the fault and the report of whichever step failed.
func compileAndRun(ctx context.Context, path string, options interp.Options) (interp.Fault, source.Diagnostic, error) {
	program, err := interp.CompileContext(ctx, path, options)
	if rejection, ok := errors.AsType[*interp.CompileError](err); ok {
		return rejection.Fault, rejection.Diagnostics[0], err
	}
	machine := program.Instrument(interp.Config{MaxMemory: options.MaxMemory}, probe.Mode{Context: ctx})
	err = machine.Run(context.Background(), probe.Hooks{})
	if failure, ok := errors.AsType[*interp.RunError](err); ok {
		return failure.Fault, failure.Diagnostic, err
	}
	return 0, source.Diagnostic{}, err
}

func TestCompilingObeysTheMemoryLimit(t *testing.T) {
	repeat := strings.Repeat
	parts := map[string]string{
		"a.ti": repeat("include \"b.ti\"\n", 60),
		"b.ti": repeat("include \"c.ti\"\n", 60),
		"c.ti": "put 1" + repeat(",1", 1900) + "\n",
	}
	for name, text := range map[string]string{
		"a long list":       "put 1" + repeat(",1", 500_000),
		"repeated includes": `include "a.ti"`,
		"a long constant":   "const a := '" + repeat("x", 100_000) + "'\n" + repeat("put a\n", 1000),
		"many globals":      "var " + numbered("a@, ", 10_000) + "z : array 1 .. 1000 of int",
		"wide case tables":  "var x := 1\n" + repeat("case x of label 1, 1000 : end case\n", 5000),
		"many dimensions": "type T : array " + repeat("1..1,", 5000) + "1..1 of int\n" +
			"procedure p (a : T) end p\nvar a : T\n" + repeat("p (a)\n", 1000),
		"inherited variables": "class c0 end c0\n" + numbered("class c$ inherit c@ var v$ : int end c$\n", 1500),
		"invariants": "module m export all\nvar x := 1\n" + repeat("invariant x > 0\n", 500) +
			numbered("procedure p@ end p@\n", 500) + "end m",
		"unqualified names": "module m export unqualified all\n" + numbered("const v@ := 1\n", 500) + "end m\n" +
			numbered("module n@ import m end n@\n", 500),
	} {
		t.Run(name, func(t *testing.T) {
			parts["main.t"] = text
			fault, report, _ := compileAndRun(t.Context(), writeProgram(t, parts), interp.Options{MaxMemory: 1})
			assert.Equal(t, interp.Limit, fault)
			assert.Equal(t, "the program is too large to compile within the memory limit of 32 MiB", report.Message)
			assert.NotNil(t, report.Span.File)
		})
	}
}

func TestUnitsShareTheMemoryLimit(t *testing.T) {
	items := "1" + strings.Repeat(",1", 10_000)
	files := map[string]string{"body.ti": "const a : array 0 .. * of int := init (" + items + ")"}
	for i := range 20 {
		files[fmt.Sprintf("U%d.tu", i)] = fmt.Sprintf(`unit module U%d include "body.ti" end U%[1]d`, i)
	}
	for imports, want := range map[int]interp.Fault{1: 0, 19: interp.Limit} {
		files["main.t"] = "import " + numbered("U@, ", imports) + "U19"
		fault, _, _ := compileAndRun(t.Context(), writeProgram(t, files), interp.Options{MaxMemory: compileLimit})
		assert.Equal(t, want, fault)
	}
}

// The limit counts estimates. They must be near enough that what is let through really fits.
func TestWhatCompilesFitsTheLimit(t *testing.T) {
	liveBytes := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, line := range []string{"put 1, 2.5, \"a\", x\n", "var v@ := x + @\n", "procedure p@ x += 1 end p@ p@\n"} {
		for lines, accepted := 6000, false; ; lines *= 2 {
			before := liveBytes()
			options := interp.Options{Source: []byte("var x := 0\n" + numbered(line, lines)), MaxMemory: compileLimit}
			program, err := interp.Compile("main.t", options)
			if err != nil {
				require.ErrorContains(t, err, "too large to compile")
				require.True(t, accepted, line)
				break
			}
			accepted = true
			compiled := liveBytes()
			machine := program.Instrument(interp.Config{MaxMemory: compileLimit}, probe.Mode{})
			assert.Less(t, compiled-before, int64(compileLimit), line)
			assert.Less(t, liveBytes()-compiled, int64(compileLimit), line)
			runtime.KeepAlive(machine)
		}
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	polls  int
	reason error
}

func (c *countdown) Err() error {
	if c.polls--; c.polls < 0 {
		return c.reason
	}
	return nil
}

func TestCompilingCanBeStoppedAnywhere(t *testing.T) {
	path := writeProgram(t, map[string]string{
		"main.t":  "import M\ninclude \"part.ti\"\nfork p\nfork p",
		"part.ti": "process p\nM.add (1)\nend p",
		"M.tu":    "unit monitor M export add\nvar n := 0\nprocedure add (k : int) n += k end add\nend M",
	})
	for reason, want := range map[error]interp.Fault{
		context.Canceled: interp.Cancelled, context.DeadlineExceeded: interp.Limit,
	} {
		stoppedIn := map[string]bool{}
		for polls := 0; ; polls++ {
			fault, report, err := compileAndRun(&countdown{t.Context(), polls, reason}, path,
				interp.Options{Strict: true})
			if !strings.HasSuffix(report.Message, "while it was being compiled") {
				break
			}
			require.Equal(t, want, fault)
			require.ErrorIs(t, err, reason)
			stoppedIn[fmt.Sprintf("%T", err)] = true
			stoppedIn[filepath.Base(report.Span.Position().File)] = true
		}
		for _, place := range []string{"main.t", "part.ti", "M.tu", "*interp.CompileError", "*interp.RunError"} {
			assert.True(t, stoppedIn[place], place)
		}
	}
}

func TestRunGivesARunErrorIfTheContextHasEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	failure, ok := errors.AsType[*interp.RunError](interp.Run(ctx, "put 1", nil, nil))
	require.True(t, ok)
	assert.Equal(t, interp.Cancelled, failure.Fault)

	program, err := interp.Compile("main.t", interp.Options{Source: []byte("put 1")})
	require.NoError(t, err)
	assert.ErrorContains(t, program.Run(ctx, interp.Config{}), "interrupted while it was being compiled")
}

func TestOnlyTheFirstThousandErrorsAreKept(t *testing.T) {
	text := "var x := 0\n" + strings.Repeat("x = 1\n", 10) + "put 1" + strings.Repeat(", 1 + true", 1500)
	_, err := interp.Compile("main.t", interp.Options{Source: []byte(text)})
	rejection, ok := errors.AsType[*interp.CompileError](err)
	require.True(t, ok)
	require.Len(t, rejection.Diagnostics, 10+1000)
	assert.Contains(t, rejection.Diagnostics[1009].Render(false), "only the first 1000 errors are shown")
}
