package explore

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"turing/interp"
)

func prove(b *testing.B, program *interp.Program, options Options) *Result {
	options.Jobs, options.Timeout = runtime.GOMAXPROCS(0), 5*time.Minute
	result, err := Search(b.Context(), program, options)
	require.NoError(b, err)
	require.Nil(b, result.Fault)
	require.Empty(b, result.Shortfall)
	return result
}

// BenchmarkPhilosophers proves five philosophers who eat twice each.
func BenchmarkPhilosophers(b *testing.B) {
	program, err := interp.Compile("../../../examples/philosophers.t", interp.Options{})
	require.NoError(b, err)
	var result *Result
	for b.Loop() {
		result = prove(b, program, Options{})
	}
	b.ReportMetric(float64(result.Schedules), "schedules")
	b.ReportMetric(float64(result.States), "states")
	b.ReportMetric(float64(result.Schedules)/result.Elapsed.Seconds(), "schedules/s")
}

// BenchmarkPruning compares the search with a plain enumeration, on a program small enough for that.
func BenchmarkPruning(b *testing.B) {
	program := compile(b, `monitor counter export add  var n := 0  procedure add  n += 1  end add  end counter
		process adder  counter.add  end adder
		fork adder  fork adder  fork adder`)
	var pruned, plain *Result
	for b.Loop() {
		pruned, plain = prove(b, program, Options{}), prove(b, program, Options{everyStep: true, enumerate: true})
	}
	b.ReportMetric(float64(pruned.Schedules), "schedules")
	b.ReportMetric(float64(plain.Schedules-plain.Random), "enumerated")
	b.ReportMetric(float64(plain.Schedules-plain.Random)/float64(pruned.Schedules), "gain")
}
