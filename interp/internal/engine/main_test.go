package engine_test

import (
	"errors"
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turing/internal/probe"
	"turing/interp"
)

func TestMain(m *testing.M) {
	// The command line, parsed later, may choose other values.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func compile(t require.TestingT, text string) *interp.Program {
	program, err := interp.Compile("test.t", interp.Options{Source: []byte(text)})
	require.NoError(t, err, text)
	return program
}

// run gives a program's output, and its failure if it has one.
func run(t *testing.T, text string, config interp.Config) (string, *interp.RunError) {
	t.Helper()
	var output strings.Builder
	config.Stdout = &output
	err := compile(t, text).Instrument(config, probe.Mode{}).Run(t.Context(), probe.Hooks{})
	failure, ok := errors.AsType[*interp.RunError](err)
	require.Equal(t, err != nil, ok, "%v", err)
	return output.String(), failure
}
