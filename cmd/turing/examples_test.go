package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestExamples holds each example to its .out file; testdata/examples.txtar tries what their comments claim.
func TestExamples(t *testing.T) {
	t.Parallel()
	testFolder(t, "examples", func(name string) (seeds int) {
		return map[string]int{"buffer": 5, "disk": 5, "pipeline": 5, "philosophers": 20}[name]
	})
}

// The example seeds Rand itself, and TestExamples shows that it prints this file.
func TestQueueAgreesWithTheory(t *testing.T) {
	output, err := os.ReadFile(filepath.Join(root, "examples", "queue.out"))
	require.NoError(t, err)

	const arrivalRate, serviceRate = 1.0 / 1000, 1.0 / 800
	for row, theory := range map[string]float64{
		"load": arrivalRate / serviceRate, "time in system": 1 / (serviceRate - arrivalRate),
	} {
		found := regexp.MustCompile(`(?m)^` + row + ` +(\S+)`).FindStringSubmatch(string(output))
		require.NotNil(t, found, string(output))
		measured, err := strconv.ParseFloat(found[1], 64)
		require.NoError(t, err)
		assert.InEpsilon(t, theory, measured, 0.05, row)
	}
}
