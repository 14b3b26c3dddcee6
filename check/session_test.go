package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/ast"
	"turing/check"
	"turing/internal/ir"
	"turing/parser"
	"turing/source"
)

type session struct {
	*check.Session
	t *testing.T
}

func newSession(t *testing.T, entries ...string) session {
	s := session{check.NewSession(split("\funit module u1 export n var n := 1 end u1")), t}
	for _, text := range entries {
		s.accept(text)
	}
	return s
}

func (s session) parse(text string) *ast.File {
	entry, diagnostics, _ := parser.ParseEntry(&source.File{Name: "entry", Text: text + "\n"}, nil)
	require.Empty(s.t, diagnostics)
	return entry
}

func (s session) accept(text string) *check.Program {
	program, diagnostics, _ := s.Check(s.parse(text))
	require.NotNil(s.t, program, "%v", diagnostics)
	return program
}

func (s session) reject(text, message string) {
	program, diagnostics, unfinished := s.Check(s.parse(text))
	require.Nil(s.t, program)
	assert.False(s.t, unfinished)
	assert.Contains(s.t, diagnostics[0].Message, message)
}

func (s session) typeOf(text string) string {
	name, diagnostics := s.TypeOf(s.parse(text))
	require.Empty(s.t, diagnostics)
	return name
}

func TestEntryHoldsOnlyWhatIsNew(t *testing.T) {
	s := newSession(t, "var n := 1\nprocedure p\nend p\nmodule M\nend M")
	program := s.accept("var m := n\np\nm + 1")
	assert.Empty(t, program.Routines)
	assert.Empty(t, program.Modules)
	require.Len(t, program.Main.Body, 3)
	assert.Equal(t, ir.Global, program.Main.Body[0].(*ir.Declare).Vars[0].Storage)
	assert.IsType(t, &ir.Do{}, program.Main.Body[1])
	assert.IsType(t, &ir.Show{}, program.Main.Body[2])
}

func TestLaterEntryMayDeclareAgain(t *testing.T) {
	s := newSession(t, "var n := 1", "function old : int\nresult n\nend old",
		`var n := "one"`, "for n : 1 .. 2\nend for")
	assert.Equal(t, "string", s.typeOf("n"))
	s.reject("var m := 1\nvar m := 2", "already declared")
	s.reject("var length := 1", "predefined")
}

func TestRejectedEntryLeavesNothing(t *testing.T) {
	s := newSession(t, "var n := 1")
	s.reject("import u1, Sim\nvar n := true\nvar m := sqrt\nput missing", "missing")
	assert.Equal(t, "int", s.typeOf("n"))
	s.reject("m", "not been declared")
	s.reject("u1.n", "not been declared")

	program := s.accept("import u1, Sim\nvar f := sqrt")
	assert.Len(t, program.Modules, 2, "the unit and Activity are made afresh")
	assert.Len(t, program.Routines, 3, "and so is the wrapper of sqrt")
	assert.IsType(t, &ir.Initialise{}, program.Main.Body[0])
	assert.Empty(t, s.accept("import u1").Main.Body, "a unit is initialised once")
}

func TestRollbackKeepsWhatRan(t *testing.T) {
	s := newSession(t, `var b := "old"`)
	s.accept("var a := 1\nconst k := 2\nvar b := 1 div 0\ntype later : int")
	s.typeOf("a")
	s.Rollback(1)
	assert.Equal(t, "int", s.typeOf("a + k"))
	assert.Equal(t, "string", s.typeOf("b"))
	s.reject("var c : later", "not been declared")
}

func TestRollbackForgetsUnitThatFailed(t *testing.T) {
	s := newSession(t, "import u1")
	s.Rollback(0)
	s.reject("u1.n", "not been declared")
	assert.Len(t, s.accept("import u1").Main.Body, 1)
}

func TestForwardLeavesEntryUnfinished(t *testing.T) {
	s := newSession(t)
	program, _, unfinished := s.Check(s.parse("forward procedure p"))
	assert.Nil(t, program)
	assert.True(t, unfinished)
	s.accept("forward procedure p\nbody p\nend p")
}

const declarations = `type suit : enum (hearts, spades)
type point : record x, y : int end record
var points : array 1 .. 2 of point
monitor buffer
    export give, take
    var hidden := 0
    procedure give (n : int) end give
    function take : int result 1 end take
end buffer
class Node
    export next, value
    var next : ^Node
    var value : point
end Node
var head : ^Node
process worker (id : int) end worker`

func TestTypeOf(t *testing.T) {
	s := newSession(t, declarations)
	for text, want := range map[string]string{
		"1 / 2":        "real",
		"points":       "array 1 .. 2 of point",
		"head -> next": "^Node",
		"buffer.give":  "procedure give (n : int)",
		"buffer":       "monitor buffer",
		"worker":       "process worker (id : int)",
		"suit":         "type suit : enum (hearts, spades)",
		"point":        "type point : record x : int; y : int end record",
	} {
		assert.Equal(t, want, s.typeOf(text))
	}
	_, diagnostics := s.TypeOf(s.parse("put 1"))
	assert.True(t, source.HasErrors(diagnostics))
}

func TestComplete(t *testing.T) {
	s := newSession(t, declarations)
	for line, want := range map[string][]string{
		"put poi":                    {"point", "points"},
		"put strin":                  {"strint", "strintok"},
		"buffer.":                    {"give", "take"},
		"put 1 + Math.P":             {"PI"},
		"if suit.h":                  {"hearts"},
		"put (head -> ":              {"next", "value"},
		"put head -> next -> value.": {"x", "y"},
		"put points (abs (1)).":      {"x", "y"},
		"put ^head.v":                {"value"},
		"for i : 1 ..hea":            {"head"},
		"missing.":                   {},
		"put ) .":                    {},
	} {
		start, names, _ := s.Complete(line)
		assert.ElementsMatch(t, want, names, line)
		for _, name := range names {
			assert.Equal(t, line[start:], name[:len(line)-start])
		}
	}
}
