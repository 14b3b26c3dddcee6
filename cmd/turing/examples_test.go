package main

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

// TestExamples holds each example to its .out file; testdata/examples.txtar tries what their comments claim.
func TestExamples(t *testing.T) {
	t.Parallel()
	testFolder(t, "examples", func(name string) (seeds int) {
		return map[string]int{"buffer": 5, "disk": 5, "pipeline": 5, "philosophers": 20}[name]
	})
}

// The example seeds Rand itself.
func TestQueueAgreesWithTheory(t *testing.T) {
	t.Parallel()
	program, err := interp.Compile(filepath.Join(root, "examples", "queue.t"), interp.Options{})
	require.NoError(t, err)
	var output strings.Builder
	require.NoError(t, program.Run(t.Context(), interp.Config{Stdout: &output}))

	const arrivalRate, serviceRate = 1.0 / 1000, 1.0 / 800
	for row, theory := range map[string]float64{"load": arrivalRate / serviceRate, "time in system": 1 / (serviceRate - arrivalRate)} {
		found := regexp.MustCompile(`(?m)^` + row + ` +(\S+)`).FindStringSubmatch(output.String())
		require.NotNil(t, found, output.String())
		measured, err := strconv.ParseFloat(found[1], 64)
		require.NoError(t, err)
		assert.InEpsilon(t, theory, measured, 0.05, row)
	}
}
