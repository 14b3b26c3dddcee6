package repl

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

// after is a prompt that has taken some lines.
func after(t *testing.T, lines string) *repl {
	r := &repl{
		config: Config{Machine: interp.Config{Stdout: t.Output(), Stderr: t.Output()}}, history: &history{},
		input: newPipedInput(t.Context(), strings.NewReader("")),
	}
	r.start()
	t.Cleanup(func() { assert.NoError(t, r.machine.Close()) })
	for text := range strings.SplitSeq(lines, "\n") {
		r.take(line{text: text})
	}
	require.False(t, r.failed)
	return r
}

func TestTab(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("my lab", 0o777))
	for _, name := range []string{"my lab/one.t", "my lab/one.txt"} {
		require.NoError(t, os.WriteFile(name, nil, 0o666))
	}
	c := &console{complete: after(t, mailbox+"var point : record x, y : int end record").complete}
	for typed, want := range map[string][]string{
		"moni":             {"monitor"},
		"fork send":        {"fork sender"},
		"put \"é\", box.r": {"put \"é\", box.receive"},
		"Math.sq":          {"Math.sqrt"},
		"point.":           {"point.x", "point.y"},
		"point.x.":         nil,
		"nothing":          nil,
		":r":               {":run", ":reset"},
		":adv":             {":advance "},
		":type poin":       {":type point", ":type pointer"},
		":load m":          {":load my lab/"},
		":load my lab/":    {":load my lab/one.t"},
		"":                 {"    "},
		"x := ":            {"x :=    "},
		"put \"moni":       {`put "moni\t`},
		"loop↵exi":         {"loop↵exit"},
	} {
		head, completions, tail := c.pressTab(typed+"|", len([]rune(typed)))
		var got []string
		for _, completion := range completions {
			got = append(got, head+completion)
		}
		assert.Equal(t, want, got, typed)
		assert.Equal(t, "|", tail)
	}
}

func TestNamesOfAnUnfinishedEntryComplete(t *testing.T) {
	_, candidates, _ := after(t, "proc p (quantity : int)").complete("put qua")
	assert.Equal(t, []string{"quantity"}, candidates)
}

func TestALongListKeepsItsEnds(t *testing.T) {
	var names []string
	for i := range 150 {
		names = append(names, fmt.Sprintf("n%03d", i))
	}
	short := shortened(names)
	assert.Equal(t, append(names[:99:99], "n149 (and 50 before it)"), short)
}

func TestFolding(t *testing.T) {
	assert.Equal(t, `if a then↵    put "\t'", '"'  % it's↵end if`,
		fold("if a then\n\tput \"\t'\", '\"'\t% it's\nend if"))
	const entry = "put \"\\\"↵\" % it's\nput 2"
	assert.Equal(t, entry, unfold(fold(entry)))
}

func TestDecodingDoesNotDependOnHowKeysArrive(t *testing.T) {
	const sent = "a\x1b[A\r\n" + pasteStart + "\tb\x03\r\r" + pasteEnd + "c\x03\x04d"
	want := []keys{
		{line: line{text: "a\x1b[A"}, end: '\n'},
		{line: line{text: "\tb", pasted: true}, end: '\n'},
		{line: line{pasted: true}, end: '\n'},
		{line: line{text: "c"}, end: ctrlC},
		{end: ctrlD},
		{line: line{text: "d"}},
	}
	for cut := range len(sent) {
		var typed typing
		typed.decode([]byte(sent[:cut]))
		typed.decode([]byte(sent[cut:]))
		assert.Equal(t, want, typed.queue, "cut at %d", cut)
	}
}

func TestCodeIsToldFromAnswers(t *testing.T) {
	r := after(t, "var total := 0")
	for _, code := range []string{"put 1", "total", "totl := 1", "Put \"x\"", "% why", ":ps", "^p.x += 1"} {
		assert.True(t, r.isCode(code), code)
	}
	for _, answer := range []string{"42", "-1.5", "Ada Lovelace", "true", "\"quoted\"", ""} {
		assert.False(t, r.isCode(answer), answer)
	}
}
