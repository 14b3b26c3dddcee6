package source

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// spanOf is the first place where part stands in text.
func spanOf(text, part string) Span {
	file := NewFile("a.t", []byte(text))
	start := strings.Index(file.Text, part)
	return Span{file, int32(start), int32(start + len(part))}
}

func TestPosition(t *testing.T) {
	assert.Equal(t, "a.t:1:1", spanOf("", "").Position().String())
	assert.Equal(t, "a.t:2:1", spanOf("a\r\nb", "b").Position().String())
	assert.Equal(t, "a.t:1:2", spanOf("a\nb", "\n").Position().String())
	assert.Equal(t, "a.t:3:4", spanOf("\r\r\té x", "x").Position().String())
	assert.Equal(t, Position{}, Span{}.Position())
}

func TestLine(t *testing.T) {
	file := NewFile("a.t", []byte("one\ntwo"))
	assert.Equal(t, []string{"", "one", "two", ""}, []string{file.Line(0), file.Line(1), file.Line(2), file.Line(3)})
}

func TestRender(t *testing.T) {
	at := spanOf("loop"+strings.Repeat("\n", 9)+"end for", "end for")
	d := Diagnostic{Span: at, Message: "wrong end", Help: "one\ntwo",
		Notes: []Note{{Span{at.File, 0, 4}, "opened here"}, {Message: "nowhere"}}}
	assert.Equal(t, `a.t:10:1: error: wrong end
  10 | end for
     | ^~~~~~~
     = help: one
             two
a.t:1:1: note: opened here
   1 | loop
     | ^~~~
     = note: nowhere
`, d.Render(false))
	assert.Contains(t, d.Render(true), "\x1b[1;31merror:\x1b[0m")
	assert.Equal(t, "a.t:10:1: error: wrong end", d.String())
	assert.Equal(t, "runtime error: ␛[2J\n", Diagnostic{Severity: RuntimeError, Message: "\x1b[2J"}.Render(false))
}

func TestUnderline(t *testing.T) {
	long := strings.Repeat("a", 500)
	for _, c := range []struct{ text, part, line, mark string }{
		{"a\tb\tc", "b\tc", "a       b       c", "        ^~~~~~~~~"},
		{"世界 世", " 世", "世界 世", "    ^~~"},
		{"e\u0301 x", "x", "e\u0301 x", "  ^"},
		{"\x1b[2J\u202E\u009B x", "x", "␛[2J�� x", "       ^"},
		{"if x\nend if", "x\nend", "if x", "   ^"},
		{"ab\nc", "\n", "ab", "  ^"},
		{"x" + long, "x", "x" + long[:119] + "...", "^"},
		{long + "x" + long, "x", "..." + long[:40] + "x" + long[:79] + "...", strings.Repeat(" ", 43) + "^"},
		{long, long, long[:120] + "...", "^" + strings.Repeat("~", 119)},
	} {
		lines := strings.Split(Diagnostic{Span: spanOf(c.text, c.part)}.Render(false), "\n")
		assert.Equal(t, []string{"  1 | " + c.line, "    | " + c.mark, ""}, lines[1:])
	}
}

func TestWriteJSON(t *testing.T) {
	var out strings.Builder
	require.NoError(t, WriteJSON(&out, nil))
	assert.JSONEq(t, `{"version": 1, "diagnostics": []}`, out.String())

	out.Reset()
	require.NoError(t,
		WriteJSON(&out, []Diagnostic{{Warning, spanOf("é ab\nc", "ab\nc"), "m", "h", []Note{{Message: "n"}}, nil}}))
	assert.JSONEq(t, `{"version": 1, "diagnostics": [{"severity": "warning", "message": "m", "file": "a.t",
		"line": 1, "column": 3, "endLine": 2, "endColumn": 2, "help": "h", "notes": [{"message": "n"}]}]}`,
		out.String())
}

func TestHasErrors(t *testing.T) {
	assert.False(t, HasErrors([]Diagnostic{{Severity: Warning}}))
	assert.True(t, HasErrors([]Diagnostic{{Severity: Warning}, {Severity: Error}}))
}

func TestColumnsOfALongLine(t *testing.T) {
	file := &File{Text: "é\n" + strings.Repeat("aé€", 2*blockSize)}
	column := 0
	for offset := range file.Text[3:] {
		column++
		at := Span{File: file, Start: int32(3 + offset)}
		assert.Equal(t, Position{Line: 2, Column: column}, at.Position())
	}
}
