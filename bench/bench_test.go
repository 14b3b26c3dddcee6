package main

import (
	"bytes"
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

// The programs take too long to run here; `make bench` checks their output.
func TestEveryProgramCompilesAndIsMeasured(t *testing.T) {
	twinned, err := filepath.Glob("*.t")
	require.NoError(t, err)
	loads, err := filepath.Glob("loads/*.t")
	require.NoError(t, err)
	for _, path := range append(loads, twinned...) {
		_, err := interp.Compile(path, interp.Options{})
		assert.NoError(t, err)
	}
	var measured []string
	for name := range strings.FieldsSeq(sequential + " " + others + " " + concurrent) {
		measured = append(measured, name+".t")
		assert.FileExists(t, name+".lua")
		assert.FileExists(t, name+".out")
	}
	assert.ElementsMatch(t, twinned, measured)
}

func TestLongProgramIsCorrect(t *testing.T) {
	var text bytes.Buffer
	require.NoError(t, writeLongProgram(&text, 1000))
	assert.InDelta(t, 1000, strings.Count(text.String(), "\n"), 5)
	program, err := interp.Compile("long.t", interp.Options{Source: text.Bytes()})
	require.NoError(t, err)
	assert.Empty(t, program.Warnings())
}

func TestRatiosPairRunsOfOneTurn(t *testing.T) {
	ours, base := series{{cpu: 1}, {cpu: 9}, {cpu: 4}, {cpu: 2}}, series{{cpu: 1}, {cpu: 3}, {cpu: 1}, {cpu: 1}}
	assert.InDelta(t, 2.5, ours.over(base, cpu), 0)
	assert.InDelta(t, 4, ours[:3].median(cpu), 0)
}

func TestMissesAreCounted(t *testing.T) {
	b := bench{report: io.Discard}
	for _, figure := range []float64{0.5, 1, 1.01, math.NaN()} {
		b.target("figure", figure, 1, "")
	}
	assert.Equal(t, 2, b.missed)
}
