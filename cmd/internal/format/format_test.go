package format

import (
	"bytes"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/source"
)

func formatted(t *testing.T, text string) string {
	result, diagnostics := File("a.t", []byte(text), nil)
	require.Empty(t, diagnostics)
	return string(result)
}

const model = `% A heading
include "absent.t"
type Shape :
    union round : boolean of
        label true :
            radius : real
        label false : side : real
    end union
type Action : procedure x (n : int)
var a : array -1 .. 1, 1 .. 2 of ^Shape
forward proc later (p : function f : int)
monitor class Gate
    export var opened, ~.pass
    var opened : deferred condition
    deferred procedure knock
    procedure pass (first : int,
            second : int)
        pre first > 0
        open : f, "name", get
        get : f, line : *
        seek : f, *
        put line (2 .. * - 1), -first : 3, 2 ** -1 ..
        n div= #m - (-n)
        % before the end
    end pass
end Gate
body proc later
    if a and
            a &
            b then
        p -> q := a
            + b
    % about the else
    else
        begin
        end
        if c then endif
    end if
    #if flag then
    loop
    #else
    loop
    #end if
    end loop
end later
`

func TestTheStyle(t *testing.T) {
	assert.Equal(t, model, formatted(t, model))
	assert.Equal(t, "for i : 1 .. f (x, -y) by 2\n    put a.b (i) * 2 % why\nend for\n",
		formatted(t, "  for i:1..f( x ,- y )by 2  \n\t\tput a . b(i)*2% why \nend   for"))
}

func TestCommentsStayLinedUp(t *testing.T) {
	assert.Equal(t, "a := 1      % one\n            % more\nb := 22     % two\n% three\n",
		formatted(t, "a:=1        % one\n            % more\nb:=22       % two\n  % three\n"))
}

func TestEncodingsAndLineEndsAreKept(t *testing.T) {
	wide := func(text string) (data string) {
		for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
			data += string([]byte{byte(unit), byte(unit >> 8)})
		}
		return data
	}
	for before, after := range map[string]string{
		"put\"caf\xe9\"\r\nput 1+1":             "put \"caf\xe9\"\r\nput 1 + 1\r\n",
		"\uFEFF put\"é\"%é \xe9 \rput(1)\n\x1a": "\uFEFFput \"é\" %é \xe9\rput (1)\n\x1a",
		wide("put\"😀é\"\r\n  x:=1\r\n"):         wide("put \"😀é\"\r\nx := 1\r\n"),
		"":                                      "",
	} {
		assert.Equal(t, after, formatted(t, before))
	}
}

func TestUnitsAndFragments(t *testing.T) {
	assert.Equal(t, "unit\nmodule M\n    export x\nend M\n", formatted(t, "unit\nmodule M\nexport x\nend M"))
	assert.Equal(t, "export a, b\nvar a := 1\n", formatted(t, "export a,b\nvar a:=1"))
	assert.Equal(t, "x, y : int\n", formatted(t, "x,y:int"))
	result, diagnostics := File("a.t", []byte("put 1\nif x then"), nil)
	assert.Nil(t, result)
	assert.Contains(t, diagnostics[0].String(), "end if")
}

func TestIndentationOfUnfinishedText(t *testing.T) {
	before := []string{"proc p", "case n of", "label 1 :"}
	for line, want := range map[string]int{"": 3, "label 2": 2, "end case": 1} {
		indent, known := Indentation(before, line)
		assert.True(t, known)
		assert.Equal(t, strings.Repeat(Indent, want), indent, line)
	}
	_, known := Indentation([]string{"/* a"}, "b */")
	assert.False(t, known)
}

func TestDiff(t *testing.T) {
	assert.Equal(t, "--- a.t\n+++ a.t\n@@ -2,1 +2,1 @@\n-x:=1\n\\ No newline at end of file\n+x := 1\n",
		Diff("a.t", "put 1\nx:=1", "put 1\nx := 1\n"))
}

func programsIn(t testing.TB, folders ...string) map[string][]byte {
	programs := map[string][]byte{}
	for _, folder := range folders {
		require.NoError(t, filepath.WalkDir("../../../"+folder, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && slices.Contains([]string{".t", ".tu", ".ti"}, filepath.Ext(path)) {
				programs[path], err = os.ReadFile(path)
			}
			return err
		}))
	}
	require.NotEmpty(t, programs)
	return programs
}

func TestOurOwnProgramsAreFormatted(t *testing.T) {
	for path, data := range programsIn(t, "examples", "bench", "internal/units") {
		assert.Equal(t, string(data), formatted(t, string(data)), path)
	}
}

func spellings(data []byte) (texts []string) {
	for _, token := range tokensOf(source.NewFile("", data)) {
		texts = append(texts, spelling(token))
	}
	return texts
}

// demandProperties holds for any text: if it is formatted at all, it keeps its tokens and lines, and is then final.
func demandProperties(t *testing.T, name string, data []byte) (accepted bool) {
	once, diagnostics := File(name, data, nil)
	if diagnostics != nil {
		require.NotEqual(t, ErrUnsafe.Error(), diagnostics[0].Message, "%s: %q", name, data)
		return false
	}
	require.Equal(t, spellings(data), spellings(once), name)
	lines := func(data []byte) int {
		return strings.Count(strings.TrimRight(source.NewFile("", data).Text, " \t\n"),
			"\n")
	}
	require.Equal(t, lines(data), lines(once), name)
	require.Equal(t, string(once), formatted(t, string(once)), name)
	return true
}

func TestFormattingChangesNoTokenAndIsIdempotent(t *testing.T) {
	accepted := 0
	for path, data := range programsIn(t, "testdata") {
		if !demandProperties(t, path, data) {
			continue
		}
		accepted++
		// The same program again, with its gaps changed at random.
		random := rand.New(rand.NewPCG(uint64(len(data)), 1))
		file := source.NewFile(path, data)
		var shaken strings.Builder
		end := int32(0)
		for _, token := range tokensOf(file) {
			shaken.WriteString(file.Text[end:token.At.Start] + []string{"", "", " ", "\t ",
				"\n"}[random.IntN(5)] + token.Text)
			end = token.At.End
		}
		demandProperties(t, path, []byte(shaken.String()))
	}
	assert.Greater(t, accepted, 400)
}

func FuzzFormat(f *testing.F) {
	f.Add([]byte(model))
	f.Add([]byte("a:=1\t% one\r\n\t% two\r\nput - -a,1 .. 2"))
	f.Fuzz(func(t *testing.T, data []byte) {
		// Blanks can tip a file with many zeros into looking like UTF-16, and it is then refused.
		if !bytes.Contains(data, []byte{0}) {
			demandProperties(t, "a.t", data)
		}
	})
}
