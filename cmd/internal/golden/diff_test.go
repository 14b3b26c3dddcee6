package golden

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func numbered(first, last int) string {
	var text strings.Builder
	for i := first; i <= last; i++ {
		fmt.Fprintln(&text, i)
	}
	return text.String()
}

func TestCompare(t *testing.T) {
	long := strings.Repeat("x", 200)
	for _, test := range []struct{ wanted, printed, where, diff string }{
		{"a\n", "a  \n", "at line 1, column 2, only in trailing blanks", "- 1 | a\n+ 1 | a··\n"},
		{"a b\n", "a\tb\n", "at line 1, column 2, only in spacing", "- 1 | a b\n+ 1 | a→b\n"},
		{"a b\n", "a\u00a0b\n", "at line 1, column 2, only in spacing", "- 1 | a b\n+ 1 | a<U+00A0>b\n"},
		{"éa\n", "éA\n", "at line 1, column 2, only in letter case", "- 1 | éa\n+ 1 | éA\n"},
		{"a", "a\n", "at line 1, column 2, only in the line end", "- 1 | a (no line end)\n+ 1 | a\n"},
		{"a\n", "", "at line 1: nothing was printed", "- 1 | a\n"},
		{"a\n\n", "a\n", "at line 2: it stops early", "  1 | a\n- 2 | \n"},
		{"", "\x1b[2J\n", "at line 1: it goes on past the end", "+ 1 | ␛[2J\n"},
		{long + "a" + long + "\n", long + "b" + long + "\n", "at line 1, column 201",
			fmt.Sprintf("- 1 | …%[1]sa%[2]s…\n+ 1 | …%[1]sb%[2]s…\n", long[:50], long[:49])},
		{numbered(1, 12), numbered(1, 3) + numbered(5, 13), "at line 4, column 1",
			"   2 | 2\n   3 | 3\n-  4 | 4\n   4 | 5\n   5 | 6\n  …\n  10 | 11\n  11 | 12\n+ 12 | 13\n"},
		{numbered(1, 9999), numbered(2, 9999), "at line 1, column 1", "-   1 | 1\n    1 | 2\n    2 | 3\n"},
		{numbered(1, 9999), numbered(2, 9998), "at line 1, column 1",
			"-   1 | 1\n    1 | 2\n    2 | 3\n… and more differences\n"},
	} {
		where, diff := compare(test.wanted, test.printed, "a.out")
		assert.Equal(t, test.where, where)
		assert.Equal(t, "(- a.out, + printed)\n"+test.diff, diff)
	}
}

func TestWhollyDifferentTextsShowBothSides(t *testing.T) {
	_, diff := compare(numbered(1, 5000), numbered(10001, 15000), "a.out")
	assert.Regexp(t, `(?s)\n- +1 \| 1\n.*\n\+ +1 \| 10001\n.*more differences\n$`, diff)
	assert.Less(t, strings.Count(diff, "\n"), linesShown+5)
}

func TestAlignmentHoldsBothTexts(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("ab \n\n")))
		wanted, printed := text.Draw(t, "wanted"), text.Draw(t, "printed")
		var minus, plus string
		for _, e := range align(splitLines(wanted), splitLines(printed), 0) {
			if e.sign != '+' {
				minus += e.text
			}
			if e.sign != '-' {
				plus += e.text
			}
		}
		assert.Equal(t, wanted, minus)
		assert.Equal(t, printed, plus)
		if wanted != printed {
			_, diff := compare(wanted, printed, "a.out")
			assert.Regexp(t, `\n[-+] `, diff)
		}
	})
}

func TestRender(t *testing.T) {
	result := Result{"a\x1b.t", Failed, "it differs", "- 1 | a\n  2 | b\n", nil}
	assert.Equal(t, "FAIL a␛.t: it differs\n     - 1 | a\n       2 | b\n", result.Render(false))
	assert.Equal(t, "\x1b[31mFAIL\x1b[0m a␛.t: it differs\n     \x1b[31m- 1 | a\x1b[0m\n       2 | b\n",
		result.Render(true))
}
