package parser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/lexer"
	"turing/source"
)

// Line breaks only guide guesses about wrong programs, so a right one stays right however it is laid out.
func TestLayoutNeverRefusesARightProgram(t *testing.T) {
	paths, err := filepath.Glob("../testdata/*/*.t")
	require.NoError(t, err)
	texts := []string{
		"var a : array 1 .. 2 of procedure p (n : int)\nvar x := 1\na (1) (2)",
		"var b : array 0 .. 1 of ^C\nvar r : R\nb (0) -> take (r)",
		"procedure one (c : int) end one\nprocedure two (a, c : ^C)\na -> f (c)\nc -> f (a)\nend two",
		"procedure one (q : int) end one\nprocedure two (q : Action)\nput 1\nq\nend two",
		"import Lock, Interrupt\nLock.Add (\"a\")\nm.f\nInterrupt.Raise (1)",
		"for I : 1 .. 3\nput I\ncls\nend for",
		"module m export f procedure f end f end m\nm.f\nText.Cls\nput Math.PI\nText.Cls",
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		texts = append(texts, string(data))
	}
	tried := 0
	for _, text := range texts {
		file := source.NewFile("test.t", []byte(text))
		if _, diagnostics := Parse(file, nil); len(diagnostics) > 0 {
			continue
		}
		tried++
		var words []string
		for _, token := range lexer.Scan(file, nil).Tokens {
			words = append(words, token.At.Text())
		}
		for _, separator := range []string{" ", "\n"} {
			_, diagnostics := parse(strings.Join(words, separator))
			assert.Empty(t, firstLines(diagnostics), "separated by %q: %.60s", separator, text)
		}
	}
	assert.Greater(t, tried, len(paths)/2)
}

func firstLines(diagnostics []source.Diagnostic) (lines []string) {
	for _, d := range diagnostics {
		lines = append(lines, d.String())
	}
	return lines
}
