package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/host/disk"
)

// editor drives a server. In the texts that it opens, a ‸ marks the cursor.
type editor struct {
	testing.TB
	*server
	folder    string
	cursor    query
	published map[string][]diagnostic
	answer    message
}

func newEditor(t testing.TB, saved map[string]string) *editor {
	e := &editor{TB: t, folder: t.TempDir(), published: map[string][]diagnostic{}}
	for name, text := range saved {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(e.folder, name)), 0o777))
		require.NoError(t, os.WriteFile(filepath.Join(e.folder, name), []byte(text), 0o666))
	}
	e.server = &server{workspace: newWorkspace(context.Background(), disk.FS{}), send: func(data []byte) {
		var params struct {
			URI         string
			Diagnostics []diagnostic
		}
		e.answer = message{}
		require.NoError(t, json.Unmarshal(data, &e.answer))
		if e.answer.Method != "" {
			require.NoError(t, json.Unmarshal(e.answer.Params, &params))
			e.published[e.nameOf(params.URI)] = params.Diagnostics
		}
	}}
	e.handlers = e.methods()
	ask[json.RawMessage](e, "initialize", initializeParams{RootURI: uriOf(e.folder)})
	return e
}

func (e *editor) nameOf(uri string) string { return strings.TrimPrefix(uri, uriOf(e.folder)+"/") }

func try[Params any](e *editor, method string, params Params) message {
	raw, err := json.Marshal(params)
	require.NoError(e, err)
	data, err := json.Marshal(message{ID: json.RawMessage("1"), Method: method, Params: raw})
	require.NoError(e, err)
	e.handle(data)
	return e.answer
}

func ask[Result, Params any](e *editor, method string, params Params) (result Result) {
	answer := try(e, method, params)
	require.Nil(e, answer.Error)
	require.NoError(e, json.Unmarshal(answer.Result, &result))
	return result
}

func at[Result any](e *editor, method string) Result {
	return ask[Result](e, "textDocument/"+method, e.cursor)
}

func (e *editor) put(name, text string) *editor {
	var c change
	c.TextDocument.URI, c.TextDocument.Text = uriOf(filepath.Join(e.folder, name)), strings.Replace(text, "‸", "", 1)
	e.cursor = query{TextDocument: identifier{c.TextDocument.URI}}
	if before, _, found := strings.Cut(text, "‸"); found {
		e.cursor.Position = position{strings.Count(before, "\n"), units(before[strings.LastIndex(before, "\n")+1:])}
	}
	ask[nothing](e, "textDocument/didOpen", c)
	return e
}

func (e *editor) settle() *editor {
	for len(e.pending) > 0 {
		e.publishNext()
	}
	return e
}

func (e *editor) places(list []location) (places []string) {
	for _, l := range list {
		places = append(places, fmt.Sprintf("%s:%d:%d", e.nameOf(l.URI), l.Range.Start.Line, l.Range.Start.Character))
	}
	return places
}

func TestColumnsAreCountedInUTF16(t *testing.T) {
	e := newEditor(t, nil).put("a b.t", "var total := 1\r\nput \"😀é\", totl\r\n").settle()
	wrong := extent{position{1, 11}, position{1, 15}}
	require.Len(t, e.published["a%20b.t"], 1)
	assert.Equal(t, wrong, e.published["a%20b.t"][0].Range)
	e.cursor.Range = wrong
	fixes := at[[]codeAction](e, "codeAction")
	require.Len(t, fixes, 1)
	assert.Equal(t, []textEdit{{wrong, "total"}}, fixes[0].Edit.Changes[e.cursor.TextDocument.URI])

	e.handle(fmt.Appendf(nil,
		`{"method": "textDocument/didChange", "params": {"textDocument": {"uri": %q}, "contentChanges":
		[{"range": {"start": {"line": 1, "character": 14}, "end": {"line": 1, "character": 14}}, "text": "a"}]}}`,
		e.cursor.TextDocument.URI))
	assert.Empty(t, e.settle().published["a%20b.t"])
}

func TestAFragmentIsCheckedInItsProgramAndNeedNotBeSaved(t *testing.T) {
	e := newEditor(t, map[string]string{"main.t": "var n := 1\ninclude \"parts/Step.t\"\n", "parts/step.t": "n +="})
	assert.Empty(t, e.put("parts/step.t", "n += 1").settle().published["parts/step.t"])
	e.put("main.t", "include \"new.t\"\nput fresh").settle()
	require.Len(t, e.published["main.t"], 1)
	assert.Empty(t, e.put("new.t", "const fresh := 2").settle().published["main.t"])

	e = newEditor(t, map[string]string{"part.t": "\nput absent"}).put("main.t", "include \"part.t\"").settle()
	assert.Contains(t, e.published["main.t"][0].Message, "in part.t, line 2: `absent`")
}

func TestHover(t *testing.T) {
	for text, want := range map[string]string{
		"% The <b>score</b>\nvar n := 1.5\nput ‸n":     "variable n : real\n```\n\nThe \\<b\\>score",
		"proc greet (s : string)\nend greet\ngre‸et (": "procedure greet (s : string)",
		"put Rand.I‸nt (1, 6)":                         "Rand.Int (low, high : int) : int",
		"put ro‸und (1.5)":                             "The nearest integer",
		"moni‸tor M\n":                                 "only one process",
		"import GUI\nGUI.Qu‸it":                        "GUI.Quit",
	} {
		found := at[*hover](newEditor(t, nil).put("a.t", text), "hover")
		require.NotNil(t, found, text)
		assert.Contains(t, found.Contents.Value, want)
	}
	assert.Nil(t, at[*hover](newEditor(t, nil).put("a.t", "% a lo‸op"), "hover"))
}

func TestCompletionInHalfTypedPrograms(t *testing.T) {
	const head = "var p : ^record x, y : int end record\nproc q (hidden : int)\nend q\n" +
		"class C export m proc m end m proc private end private end C\nvar c : ^C\n"
	for text, want := range map[string]string{
		"proc r (mine : int)\nif mi‸": "mine p -hidden loop sqrt Draw",
		"put p -> ‸":                  "x y -p -loop",
		"loop\nc -> ‸\nput 1":         "m -private",
		"Draw.Fi‸":                    "FillOval -loop",
		"put Rand.‸\nput 2":           "Int Real",
		"Draw.Dot (1, p->‸":           "x",
		"put \"a ‸\"":                 "-p",
		"put 1 >‸":                    "-p",
	} {
		var labels []string
		for _, item := range at[[]completionItem](newEditor(t, nil).put("a.t", head+text), "completion") {
			labels = append(labels, item.Label)
		}
		for word := range strings.FieldsSeq(want) {
			label, absent := strings.CutPrefix(word, "-")
			assert.Equal(t, !absent, slices.Contains(labels, label), "%s in %q", word, text)
		}
	}
}

func TestSignatureHelp(t *testing.T) {
	for text, want := range map[string]string{
		"Draw.Dot (1, max (2, 3), ‸":                         "colour : int",
		"proc p (a : int, var s : string)\nend p\np (1, ‸":   "var s : string",
		"var a : array 1 .. 2 of int\nput Rand.Int (‸a (1)":  "low",
		"var a : array 1 .. 2 of int\nput Rand.Int (1, a (‸": "high : int",
	} {
		help := at[*signatureHelp](newEditor(t, nil).put("a.t", text), "signatureHelp")
		require.NotNil(t, help, text)
		active := help.Signatures[0].Parameters[help.ActiveParameter].Label
		assert.Equal(t, want, help.Signatures[0].Label[active[0]:active[1]])
	}
}

var project = map[string]string{
	"Stack.tu":  "unit module Stack\nexport push\nvar size := 0\nproc push\nend push\nend Stack\n",
	"game.t":    "import Stack\nStack.push\ninclude \"more.ti\"\n",
	"more.ti":   "Stack.push\n",
	"sub/try.t": "import Stack in \"../Stack.tu\"\nStack.push\n",
}

func TestNamesAreFollowedAcrossIncludesAndUnits(t *testing.T) {
	e := newEditor(t, project).put("more.ti", "Stack.pu‸sh\n")
	assert.Equal(t, []string{"Stack.tu:3:5"}, e.places([]location{at[location](e, "definition")}))
	uses := []string{"Stack.tu:1:7", "Stack.tu:4:4", "game.t:1:6", "more.ti:0:6", "sub/try.t:1:6"}
	assert.Equal(t, uses, e.places(at[[]location](e, "references")))

	e.cursor.NewName = "add"
	var changed []location
	for uri, edits := range at[workspaceEdit](e, "rename").Changes {
		for _, edit := range edits {
			changed = append(changed, location{uri, edit.Range})
		}
	}
	assert.ElementsMatch(t, append(uses, "Stack.tu:3:5"), e.places(changed))
}

func TestARenamingThatWouldChangeTheProgramIsRefused(t *testing.T) {
	const program = "var outer, other := 1\nproc p\nvar ‸inner := 2\nput outer + inner\nend p\nput sqrt (4)"
	for newName, want := range map[string]string{
		"outer": "already means", "loop": "cannot be a name", "two words": "cannot be a name", "sqrt": "an error",
	} {
		e := newEditor(t, nil).put("a.t", program)
		e.cursor.NewName = newName
		assert.ErrorContains(t, try(e, "textDocument/rename", e.cursor).Error, want)
	}
	e := newEditor(t, nil).put("a.t", "put sq‸rt (4)")
	assert.ErrorContains(t, try(e, "textDocument/prepareRename", e.cursor).Error, "predefined")
}

func TestOutlineAndFormatting(t *testing.T) {
	e := newEditor(t, nil).put("a.t", "module M\nvar x:=1\nproc p\nif x then\nend p\nend M")
	outline := at[[]symbol](e, "documentSymbol")
	require.Len(t, outline, 1)
	assert.Equal(t, []string{"M", "x", "p"},
		[]string{outline[0].Name, outline[0].Children[0].Name, outline[0].Children[1].Name})
	assert.ErrorContains(t, try(e, "textDocument/formatting", e.cursor).Error, "must be mended first")
	assert.Equal(t, []textEdit{{extent{position{1, 0}, position{1, 7}}, "put \"😀\"\n"}},
		at[[]textEdit](e.put("a.t", "put 1\r\nput\"😀\""), "formatting"))
}

func TestEveryRequestWorksAnywhereInAProgramThatIsBeingTyped(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, example := range []string{"queue", "bank", "bricks"} {
		data, err := os.ReadFile("../../../examples/" + example + ".t")
		require.NoError(t, err)
		e := newEditor(t, nil)
		for range 25 {
			cut := random.IntN(len(data))
			e.put("a.t", string(data[:cut])+"‸"+string(data[min(cut+random.IntN(400), len(data)):])).settle()
			assert.NotContains(t, fmt.Sprint(e.published), "internal error")
			e.cursor.NewName = "renamed"
			for _, method := range slices.Sorted(maps.Keys(e.handlers)) {
				if strings.HasPrefix(method, "textDocument/") && !strings.Contains(method, "/did") {
					failed := try(e, method, e.cursor).Error
					assert.True(t, failed == nil || failed.Code == requestFailed, "%s at %d: %v", method, cut, failed)
				}
			}
		}
	}
}

func framed(bodies ...string) (stream string) {
	for _, body := range bodies {
		stream += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return stream
}

func TestTheServerSurvivesAnyMessage(t *testing.T) {
	in := "noise\r\n\r\nContent-Length: -1\r\n\r\n" + framed(`{`, `[]`, `{"id": 1}`, `{"id": 2, "method": "absent"}`,
		`{"id": 3, "method": "textDocument/hover", "params": 7}`, `{"id": 4, "method": "textDocument/hover"}`,
		`{"method": "textDocument/didChange", "params": {}}`, `{"id": 9, "result": null}`,
		`{"method": "$/cancelRequest"}`,
		`{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:1", "text": "put 1"}}}`,
		`{"id": 5, "method": "textDocument/hover",
			"params": {"textDocument": {"uri": "untitled:1"}, "position": {"line": -3, "character": 99}}}`,
		`{"id": "last", "method": "shutdown"}`, `{"method": "exit"}`)
	var out bytes.Buffer
	require.NoError(t, Serve(t.Context(), strings.NewReader(in), &out, disk.FS{}))
	var answers []string
	for reader := bufio.NewReader(&out); ; {
		data, err := readMessage(reader)
		if err != nil {
			break
		}
		m := message{Error: &failure{}}
		require.NoError(t, json.Unmarshal(data, &m))
		if m.Method == "" {
			answers = append(answers, fmt.Sprint(string(m.ID), " ", m.Error.Code))
		}
	}
	assert.Equal(t, []string{
		"null -32700", "null -32600", "1 -32600", "2 -32601", "3 -32602", "4 -32803", "5 0", `"last" 0`,
	}, answers)
	assert.ErrorIs(t, Serve(t.Context(), strings.NewReader(""), &out, nil), ErrNoShutdown)
}

func FuzzMessages(f *testing.F) {
	f.Add("put Rand.Int (1, ", 0, 9)
	f.Fuzz(func(t *testing.T, text string, line, character int) {
		e := newEditor(t, nil).put("a.t", text).settle()
		e.cursor.Position = position{line, character}
		for _, method := range []string{"hover", "completion", "signatureHelp", "documentSymbol", "formatting"} {
			failed := try(e, "textDocument/"+method, e.cursor).Error
			assert.True(t, failed == nil || failed.Code == requestFailed, "%s: %v", method, failed)
		}
	})
}

// BenchmarkAChangeIn5000Lines times a change and its answer, with the collector set as the command sets it.
func BenchmarkAChangeIn5000Lines(b *testing.B) {
	defer debug.SetGCPercent(debug.SetGCPercent(GCPercent))
	var program strings.Builder
	for i := range 500 {
		fmt.Fprintf(&program, `%% Adds up some numbers.
function sum%[1]d (limit : int) : int
    var total := 0
    for i : 1 .. limit
        if i mod 3 = 0 then
            total += Rand.Int (1, i) * 2
        end if
    end for
    result total
end sum%[1]d
`, i)
	}
	for name, c := range map[string]struct {
		last   string
		answer func(*editor)
	}{
		"diagnostics":            {"put sum1 (2)", func(e *editor) { e.settle() }},
		"diagnostics-half-typed": {"put sum1 (", func(e *editor) { e.settle() }},
		"completion":             {"put 1 + (su‸", func(e *editor) { at[json.RawMessage](e, "completion") }},
	} {
		b.Run(name, func(b *testing.B) {
			e := newEditor(b, nil)
			for b.Loop() {
				c.answer(e.put("a.t", program.String()+c.last))
			}
		})
	}
}
