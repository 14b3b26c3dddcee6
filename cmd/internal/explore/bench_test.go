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
