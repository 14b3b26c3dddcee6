//go:build js

package golden

import (
	"context"
	"strings"
	"syscall/js"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/quota"
	"turing/interp"
)

// These tests are of the WebAssembly build, under Node with a small stack. See .ci/node.

func TestWasmRunsTheExamples(t *testing.T) {
	cases, err := Find(t.Context(), []string{"../../../examples"}, "", Options{})
	require.NoError(t, err)
	for _, c := range cases {
		if c.Skip == "" {
			result := c.Test(t.Context(), Options{Timeout: 2 * time.Minute})
			assert.Equal(t, Passed, result.Verdict, result.Render(false))
		}
	}
}

func TestWasmGoesDeep(t *testing.T) {
	const depth = `
		function depth (n : int) : int
			if n = 0 then
				result 0
			end if
			result 1 + depth (n - 1)
		end depth
	`
	for name, c := range map[string]struct{ program, output string }{
		"calls":              {depth + "put depth (400000)", "400000\n"},
		"calls in a process": {depth + "process p pause 1 put depth (100000) end p fork p", "100000\n"},
	} {
		var output strings.Builder
		require.NoError(t, interp.Run(t.Context(), c.program, nil, &output), name)
		assert.Equal(t, c.output, output.String(), name)
	}
	err := interp.Run(t.Context(), depth+"put depth (-1)", nil, nil)
	assert.ErrorContains(t, err, "stack overflow")
}

func TestWasmNestsUpToItsLimit(t *testing.T) {
	const declarations = "var x := 1 function f (n : int) : int result n end f "
	for _, c := range []struct {
		levels                       int
		start, before, inside, after string
	}{
		{quota.MaxNesting, "", "if x = 1 then ", "put x ", "end if "},
		{quota.MaxNesting, "", "for : 1 .. x ", "put x ", "end for "},
		{quota.MaxNesting, "", "case x of label 1 : ", "put x ", "end case "},
		{quota.MaxNesting, "put ", "f (", "x", ")"},
		{quota.MaxNesting / 2, "put ", "x * (", "x", ")"},
		{quota.MaxNesting, "put ", "", "x", " * x"},
		{quota.MaxTypeNesting, "put x var r : ", "record a : ", "int ", "end record "},
	} {
		nested := func(levels int) string {
			before, after := strings.Repeat(c.before, levels), strings.Repeat(c.after, levels)
			return declarations + c.start + before + c.inside + after
		}
		var output strings.Builder
		require.NoError(t, interp.Run(t.Context(), nested(c.levels-5), nil, &output), c)
		assert.Equal(t, "1\n", output.String(), c)
		assert.ErrorContains(t, interp.Run(t.Context(), nested(990), nil, nil), "deeper than the limit", c)
	}
}

func TestWasmStopsAnEndlessLoop(t *testing.T) {
	t.Run("by a timer", func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		assert.ErrorIs(t, interp.Run(ctx, "loop end loop", nil, nil), context.DeadlineExceeded)
	})
	t.Run("from JavaScript", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		stop := js.FuncOf(func(js.Value, []js.Value) any {
			cancel()
			return nil
		})
		defer stop.Release()
		js.Global().Call("setTimeout", stop, 200)
		assert.ErrorIs(t, interp.Run(ctx, "loop end loop", nil, nil), context.Canceled)
	})
}
