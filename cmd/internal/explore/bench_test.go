package explore

import (
	"bytes"
	"os"
	"path/filepath"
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

// BenchmarkProofs proves the programs that docs/performance.md compares with SPIN.
func BenchmarkProofs(b *testing.B) {
	paths, err := filepath.Glob("../../../bench/proofs/*.t")
	require.NoError(b, err)
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			text, err := os.ReadFile(path)
			require.NoError(b, err)
			program := compile(b, string(text))
			var result *Result
			for b.Loop() {
				result = prove(b, program, Options{NoRace: bytes.Contains(text, []byte("--no-race"))})
			}
			b.ReportMetric(float64(result.Schedules), "runs")
			b.ReportMetric(float64(result.States), "states")
		})
	}
}
