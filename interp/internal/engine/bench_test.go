package engine_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turing/interp"
)

// BenchmarkPrograms runs the programs of bench/, for profiling.
func BenchmarkPrograms(b *testing.B) {
	paths, err := filepath.Glob("../../../bench/*.t")
	require.NoError(b, err)
	everyday, err := filepath.Glob("../../../bench/everyday/*.t")
	require.NoError(b, err)
	for _, path := range append(paths, everyday...) {
		name := strings.TrimSuffix(path, ".t")
		b.Run(filepath.Base(name), func(b *testing.B) {
			program, err := interp.Compile(path, interp.Options{})
			require.NoError(b, err)
			input, _ := os.ReadFile(name + ".in") // most have none
			for b.Loop() {
				config := interp.Config{Stdin: strings.NewReader(string(input)), Stdout: io.Discard}
				require.NoError(b, program.Run(b.Context(), config))
			}
		})
	}
}
