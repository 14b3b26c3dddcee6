package otherlang_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/check"
	"turing/source"
)

func diagnose(text string) []source.Diagnostic {
	_, diagnostics := check.File(&source.File{Name: "a.t", Text: "var n := 1\n" + text + "\n"}, check.Config{})
	return diagnostics
}

func TestAHabitGetsOneMessageWithTheTuringForIt(t *testing.T) {
	for text, turing := range map[string]string{
		"repeat\nn += 1\nuntil n > 5":                   "exit when",
		"try\nput 1\ncatch\nput 2":                      "handler",
		`print("hi")`:                                   `put "hi"`,
		`System.out.println("hi");`:                     `put "hi"`,
		"int age = 16;\nput age":                        "var age : int := 16",
		"for i in range(10):\n    print(i)":             "for i : 0 .. 9",
		"while (n < 10) {\n    n++;\n}":                 "exit when",
		"def twice(x):\n    return 2 * x":               "function twice (x : int) : int",
		"for (int i = 0; i < 5; i++) {\n}":              "for i : 0 .. 4",
		"if n == 1:\n    print(n)\nelse:\n    print(0)": "then",
	} {
		diagnostics := diagnose(text)
		require.Len(t, diagnostics, 1, text)
		assert.Contains(t, diagnostics[0].Help, turing)
	}
}

func TestAFixMakesTheProgramCorrect(t *testing.T) {
	for _, text := range []string{`print("hi")`, "int age = 16;", "var total := 0\nput totl"} {
		fix := diagnose(text)[0].Fix
		require.NotNil(t, fix, text)
		whole := fix.Span.File.Text
		mended := whole[:fix.Span.Start] + fix.Text + whole[fix.Span.End:]
		assert.Empty(t, diagnose(strings.TrimPrefix(mended, "var n := 1\n")), mended)
	}
}

func TestWhatRunsInSilenceGetsAWarningAndItsLookalikesDoNot(t *testing.T) {
	for mistake, innocent := range map[string]string{
		"loop\n    break\nend loop": "break",
		"put n % 2":                 "put n % 2 is the answer",
		`put "area in cm^2"`:        `put "bell ^G"`,
		"for i : 10 .. 1\nend for":  "for i : n .. 0\nend for",
		`put "n is {n}"`:            `put "a set {1}"`,
	} {
		diagnostics := diagnose(mistake)
		require.Len(t, diagnostics, 1, mistake)
		assert.Equal(t, source.Warning, diagnostics[0].Severity)
		assert.NotEmpty(t, diagnostics[0].Help)
		assert.Empty(t, diagnose(innocent), innocent)
	}
}
