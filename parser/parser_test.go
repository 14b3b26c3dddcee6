package parser

import (
	"fmt"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/ast"
	"turing/source"
)

// programs are the files of the archives in testdata.
func programs(t testing.TB) []txtar.File {
	paths, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	var all []txtar.File
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		require.NoError(t, err)
		all = append(all, archive.Files...)
	}
	return all
}

// TestDiagnostics demands exactly the diagnostics that a program marks, each on its line, as in
//
//	put 1 + % ERROR part of the message % HELP part of its help % NOTE 3 part of a note on line 3
func TestDiagnostics(t *testing.T) {
	marker := regexp.MustCompile(` % (ERROR|WARNING|HELP|NOTE) `)
	for _, program := range programs(t) {
		t.Run(program.Name, func(t *testing.T) {
			lines := strings.Split(string(program.Data), "\n")
			var code []string
			for _, line := range lines {
				code = append(code, marker.Split(line, 2)[0])
			}
			_, rest := parse(strings.Join(code, "\n"))
			var current source.Diagnostic
			for i, line := range lines {
				texts := marker.Split(line, -1)[1:]
				for j, found := range marker.FindAllStringSubmatch(line, -1) {
					switch kind := found[1]; kind {
					case "HELP":
						assert.Contains(t, current.Help, texts[j], "line %d", i+1)
					case "NOTE":
						var notes string
						for _, note := range current.Notes {
							notes += fmt.Sprintln(note.Span.Line(), note.Message)
						}
						assert.Contains(t, notes, texts[j], "line %d", i+1)
					default:
						require.NotEmpty(t, rest, "line %d has no diagnostic", i+1)
						current, rest = rest[0], rest[1:]
						require.Equal(t, i+1, current.Span.Line(), current.String())
						assert.Contains(t, current.String(), ": "+strings.ToLower(kind)+": ")
						assert.Contains(t, current.Message, texts[j], "line %d", i+1)
					}
				}
			}
			assert.Empty(t, rest)
		})
	}
}

func TestNestingLimit(t *testing.T) {
	r := strings.Repeat
	for name, nest := range map[string]func(n int) string{
		"parentheses": func(n int) string { return "put " + r("(", n) + "1" + r(")", n) },
		"terms":       func(n int) string { return "put 1" + r(" + 1", n) },
		"signs":       func(n int) string { return "put " + r("- ", n) + "1" },
		"carets":      func(n int) string { return "put " + r("^", n) + "p" },
		"fields":      func(n int) string { return "a" + r(".b", n) },
		"calls":       func(n int) string { return "a" + r(" (1)", n) },
		"two chains":  func(n int) string { return "put (1" + r(" + 1", n/2) + ")" + r(" + 1", n-n/2-1) },
		"via a type":  func(n int) string { return "put cheat (0 .. 1" + r(" + 1", n/2) + ", x)" + r(" + 1", n-n/2-1) },
		"statements":  func(n int) string { return r("loop\n", n) + "put 1\n" + r("end loop\n", n) },
		"types":       func(n int) string { return "var a : " + r("set of ", n) + "int" },
	} {
		t.Run(name, func(t *testing.T) {
			_, diagnostics := parse(nest(maxNesting))
			assert.Empty(t, diagnostics)
			for _, n := range []int{maxNesting + 1, 100_000} {
				tree, diagnostics := parse(nest(n))
				require.Len(t, diagnostics, 1)
				assert.Contains(t, diagnostics[0].Message, "deeper than the limit of 1000")
				assert.Equal(t, "[Bad{}]", show(reflect.ValueOf(tree.Body)))
			}
		})
	}
}

func TestListsAreNotNesting(t *testing.T) {
	r := strings.Repeat
	tree, diagnostics := parse("if a then\n" + r("elsif b then\n", 3000) + "end if\nconst c : T := init (0" +
		r(", 1", 70_000) + ")")
	require.Empty(t, diagnostics)
	assert.Len(t, tree.Body[0].(*ast.IfStmt).Branches, 3001)
	assert.Len(t, tree.Body[1].(*ast.VarDecl).Value.(*ast.Init).Items, 70_001)
}

func TestDiagnosticsAreCapped(t *testing.T) {
	_, diagnostics := parse(strings.Repeat("put )\n", 5000))
	require.Len(t, diagnostics, maxErrors)
	assert.Contains(t, diagnostics[maxErrors-1].Render(false), "only the first 50 errors")

	tree, diagnostics := parse(strings.Repeat("n = 1\n", 500))
	assert.Len(t, diagnostics, maxWarnings)
	assert.Len(t, tree.Body, 500)
}

func parseEntry(text string) (*ast.File, []source.Diagnostic, bool) {
	return ParseEntry(source.NewFile("entry", []byte(text)), nil)
}

func TestCompleteEntries(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "[]",
		"import Lock\n1":       "[ExprStmt{X=1}]",
		"x = 1":                "[ExprStmt{X=(x = 1)}]",
		"-x + 1":               "[ExprStmt{X=((- x) + 1)}]",
		"input + 1":            "[ExprStmt{X=(input + 1)}]",
		"x += 1\n":             "[AssignStmt{Target=x Op=+ Value=1}]",
		"loop x = 1\nend loop": "[LoopStmt{Body=[AssignStmt{Target=x Value=1}]}]",
	} {
		tree, diagnostics, incomplete := parseEntry(text)
		assert.False(t, incomplete || source.HasErrors(diagnostics), "%q: %v", text, diagnostics)
		assert.Equal(t, want, show(reflect.ValueOf(tree.Body)), text)
	}
}

func TestEntryAfterImportingLock(t *testing.T) {
	first, _, _ := parseEntry("import Lock")
	tree, _, _ := ParseEntry(source.NewFile("entry", []byte(`"^a"`)), nil, first.Imports...)
	assert.Equal(t, "^a", tree.Body[0].(*ast.ExprStmt).X.(*ast.StringLit).Value)
}

func TestIncompleteEntries(t *testing.T) {
	for _, text := range []string{"1 +\n", "put 1,", "f (1", "a.", "x :=", "var x", "/* open", "#if flag then",
		"import A,", "if a", "case n of", "type T : record", "type T : union : boolean of", "procedure p (a : int,",
		"function f : int"} {
		_, diagnostics, incomplete := parseEntry(text)
		assert.True(t, incomplete, text)
		assert.Empty(t, diagnostics, text)
	}
}

func TestEntryTypedLineByLine(t *testing.T) {
	const text = "monitor m\nexport take\nvar c : condition\n" + typicalProcedure + "end m\n"
	typed := ""
	for line := range strings.Lines(text) {
		typed += line
		_, diagnostics, incomplete := parseEntry(typed)
		assert.Empty(t, diagnostics, typed)
		assert.Equal(t, typed != text, incomplete, typed)
	}
}

func TestWrongLineInAnOpenEntry(t *testing.T) {
	for _, text := range []string{"loop\nput 1 + * 2\n", "loop\nend if\n", "procedure p\nif a == b then\n",
		"loop\n1 + 2\n", "loop\nPut 1\n"} {
		_, diagnostics, incomplete := parseEntry(text)
		assert.False(t, incomplete, text)
		require.Len(t, diagnostics, 1, text)
		assert.Equal(t, 2, diagnostics[0].Span.Line(), text)
	}
}

func TestKeywords(t *testing.T) {
	assert.IsIncreasing(t, Keywords())
	assert.Subset(t, Keywords(), statementKeywords[:])
	assert.NotContains(t, Keywords(), "endif")
	assert.NotContains(t, Keywords(), "single")
	for _, keyword := range statementKeywords {
		_, diagnostics := parse(keyword)
		assert.NotContains(t, fmt.Sprint(diagnostics), "expected a statement", keyword)
	}
}

func TestConcurrentParses(t *testing.T) {
	var group sync.WaitGroup
	for n := range 8 {
		group.Go(func() {
			for range 10 {
				tree, diagnostics := parse(strings.Repeat(typicalProcedure, n))
				assert.Empty(t, diagnostics)
				assert.Len(t, tree.Body, n)
			}
		})
	}
	group.Wait()
}
