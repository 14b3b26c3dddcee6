package library_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

func compileText(t testing.TB, text string) *interp.Program {
	program, err := interp.Compile("program.t", interp.Options{Source: []byte(text)})
	require.NoError(t, err)
	return program
}

func TestAnEmbeddedProgramDrawsWithNoScreen(t *testing.T) {
	assert.False(t, compileText(t, `View.Set ("graphics:9;9") put maxcolor`).Windowed())
	program := compileText(t, "var x : int get x drawdot (x, 1, red) put whatdotcolor (7, 1)")
	assert.True(t, program.Windowed())
	var output strings.Builder
	require.NoError(t, program.Run(t.Context(), interp.Config{Stdin: strings.NewReader("7"), Stdout: &output}))
	assert.Equal(t, "4\n", output.String())
}

// BenchmarkFullWindow draws and shows a picture that fills a window of 1280 by 720. Compare it with the next.
func BenchmarkFullWindow(b *testing.B) {
	program := compileText(b, fmt.Sprintf(`
		View.Set ("graphics:1280;720,offscreenonly")
		const picture := Pic.New (0, 0, maxx, maxy)
		for : 1 .. %d
			Pic.Draw (picture, 0, 0, picCopy)
			View.Update
		end for`, b.N))
	require.NoError(b, program.Run(b.Context(), interp.Config{}))
}

func BenchmarkFullWindowsBytesCopied(b *testing.B) {
	from, to := []byte(strings.Repeat("RGBA", 1280*720)), make([]byte, 4*1280*720)
	for b.Loop() {
		copy(to, from)
	}
}
