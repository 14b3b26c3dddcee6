package explore

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"turing/interp"
)

// philosophers is the example, with other numbers of diners and meals.
func philosophers(b *testing.B, edits ...string) *interp.Program {
	text, err := os.ReadFile("../../examples/philosophers.t")
	require.NoError(b, err)
	edited := strings.NewReplacer(edits...).Replace(string(text))
	require.Equal(b, len(edits) > 0, edited != string(text))
	program, err := interp.Compile("philosophers.t", interp.Options{Source: []byte(edited)})
	require.NoError(b, err)
	return program
}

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
	program := philosophers(b)
	var result *Result
	for b.Loop() {
		result = prove(b, program, Options{})
	}
	b.ReportMetric(float64(result.Schedules), "schedules")
	b.ReportMetric(float64(result.States), "states")
	b.ReportMetric(float64(result.Schedules)/result.Elapsed.Seconds(), "schedules/s")
}
