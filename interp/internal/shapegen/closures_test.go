package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turing/internal/probe"
	"turing/interp"
)

// This file makes Turing statements from the tables, for each closure and each way in which it can fail, and compares
// what they do with and without shaped nodes. .ci/run demands that the statements reach every closure.

// phrases has, for each shape, a good operand and then bad ones. Their names are declared below.
var phrases = map[string][]string{
	"constant":     {"2", "0", "maxint"},
	"intCell":      {"i", "none", "big", "zero", "low"},
	"intReference": {"ref", "noRef", "late (1)"},
	"intField":     {"p -> n", "blank -> n", "null -> n", "freed -> n"},
	"intElement":   {"a (i)", "a (zero)", "a (big)", "a (none)"},
	"intMatrix":    {"g (i, i)", "g (zero, zero)", "g (big, i)", "g (i, big)"},
	"intComputed":  {"a (i * i - i)", "a (zero * i)", "a (i * 9)", "a (big * big)"},
	"intSum":       {"(i + i)", "(none + i)", "(i - none)", "(big + i)"},
	"intProduct":   {"(i * i)", "(none * i)", "(i * none)", "(big * i)"},
	"intRemainder": {"(big mod i)", "(low mod i)", "(none mod i)", "(i mod none)", "(i mod zero)"},
	"intModulus":   {"(big mod 5)", "(low mod 5)", "(none mod 5)"},
	"viaNode":      {"same (i)", "same (none)", "same (big)", "same (zero)"},
	"realCell":     {"r", "noReal", "huge", "nought"},
	"realOfInt":    {"i", "none", "zero"},
	"realProduct":  {"(r * r)", "(r * noReal)", "(huge * huge)", "(huge * r)"},
	"realTriple":   {"(r * r * r)", "(r * r * noReal)", "(huge * r * huge)", "(huge * r * 1.0)"},
	"realPair":     {"(r * r - r)", "(r + noReal)", "(huge + huge)", "(huge + r)"},

	"byteCharacter": {"s (i)", "s (big)", "noString (i)"},
}

// The other widths have the same paths as int, in variables whose names end with the width.
func phrasesFor(shape, width string) []string {
	switch {
	case shape == "constant" && width != "int":
		return map[string][]string{"byte": {"true"}, "char": {"'b'"}, "pointer": {"nil"}}[width]
	case shape == "viaNode" && width == "real":
		return []string{"samereal (2.5)", "samereal (noReal)", "samereal (huge)", "samereal (-huge)", "samereal (0)"}
	case shape == "viaNode" && width != "int":
		return []string{"same" + width + " (v" + width + ")", "same" + width + " (none" + width + ")"}
	case shape == "byteCell" && width == "char":
		return []string{"vchar", "nonechar"}
	case phrases[shape] != nil:
		return phrases[shape]
	}
	width, path := split(shape)
	if path == "Cell" {
		return []string{"v" + width, "none" + width}
	}
	rename := strings.NewReplacer(
		"ref", "ref"+width, "noRef", "noRef"+width, "> n", "> n"+width, "late", "late"+width,
		"a (", "a"+width+" (", "g (", "g"+width+" (")
	var all []string
	for _, phrase := range phrases["int"+path] {
		all = append(all, rename.Replace(phrase))
	}
	if shape == "realElement" {
		all = append(all, "areal (i - 1)") // which is huge
	}
	return all
}

// declarations are for each width, which stands for #.
const declarations = `
var v# : TYPE := VALUE  var shared#, noShared# : TYPE  shared# := VALUE
var a# : array 0 .. 2 of TYPE  a# (2) := VALUE  var g# : array 0 .. 2, 0 .. 2 of TYPE  g# (2, 2) := VALUE
p -> n# := VALUE
function same# (x : TYPE) : TYPE  result x  end same#`

// lateDeclaration has not been reached when the statements run.
const lateDeclaration = `
var late# : array 1 .. 5000 of TYPE`

const opening = `
type digits : set of 0 .. 9
type cell : record n : int  nbyte : boolean  nchar : char  npointer : ^cell  nreal : real end record
var i := 2  var zero := 0  var big := maxint  var low := minint  var none, k : int  var small : 0 .. 1
var r := 1.5  var nought := 0.0  var huge := 1e308  var noReal : real  var s := "abc"  var noString : string
var p, blank, freed : ^cell  new p  new blank  new freed  var null := freed  free null
var nonebyte : boolean  var nonechar : char  var nonepointer : ^cell
var few := digits (2)  var noSet : digits  var sets : array 0 .. 2 of digits  sets (2) := few
procedure touch (var n : int)  put n  end touch`

const showAll = `
put i, " ", r, " ", v, shared, a (2), g (2, 2), p -> n, vbyte, abyte (2), gbyte (2, 2), p -> nbyte
put vreal, sharedreal, areal (2), greal (2, 2), p -> nreal, vchar, vpointer = p, apointer (2) = p, p -> npointer = p`

// forEachWidth repeats a text for each.
func forEachWidth(text string) (all string) {
	for _, w := range [...]struct{ name, typ, value string }{
		{"", "int", "2"}, {"byte", "boolean", "true"}, {"char", "char", "'b'"}, {"pointer", "^cell", "p"},
		{"real", "real", "1.5"},
	} {
		all += strings.NewReplacer("#", w.name, "TYPE", w.typ, "VALUE", w.value).Replace(text)
	}
	return all
}

// program runs some lines in a procedure that has var parameters of every width.
func program(lines []string) string {
	return strings.Join([]string{
		opening, forEachWidth(declarations), "areal (1) := huge", callees,
		"forward procedure try (" + forEachWidth("var ref#, noRef# : TYPE, ") + "var refSet, noRefSet : digits)",
		"try (" + forEachWidth("shared#, noShared#, ") + "few, noSet)",
		showAll, forEachWidth(lateDeclaration),
		"body try", strings.Join(lines, "\n"), "end try",
	}, "\n")
}

// callees has a subprogram for each count of moves and each kind of result.
var callees = func() (text string) {
	for _, shape := range strings.Fields(callFamily("", "", "").shapes[0]) {
		ints, words := countMoves(shape)
		params := slices.Concat([]string{"a1 : int", "a2 : int"}[:ints], []string{"q : ^cell"}[:words])
		header := shape + " (" + strings.Join(params, ", ") + ")"
		text += fmt.Sprintf("procedure Call%s  put 1;  put 2;  put 3  end Call%s\n", header, shape)
		for name, result := range map[string]string{
			"IntCall": "int  result 1", "WordCall": "^cell  result nil", "ByteCall": "boolean  result true",
			"RealCall": "real  result 1.5", "FrameCall": "string  result \"a\"",
		} {
			text += fmt.Sprintf("function %s%s : %s  end %[1]s%[4]s\n", name, header, result, shape)
		}
	}
	return text
}()

// bodies fill every slot with each kind of statement, and end or fail at each.
func bodies(slots int) (all []string) {
	for _, filler := range []string{"put 0;", "k := i + 1;", "k := i + i;"} {
		for count := range slots + 1 {
			before := strings.Repeat(filler, count)
			all = append(all, before+filler, before+"k := none + 1", before+"small := i + i", before+"return")
		}
	}
	return all
}

// forms has, for each family, the statements in which X and Y stand for its operands, and BODY for its slots.
var forms = map[string][]string{
	"shapedLoad":           {"put SHOW (X)"},
	"shapedLocate":         {"bind var b to X  put b", "X *= 3"},
	"shapedAddressStore":   {"touch (X)"},
	"shapedMembership":     {"put X in Y", "put X not in Y"},
	"shapedSum":            {"put X + Y", "put X - Y"},
	"shapedProduct":        {"put X * Y"},
	"shapedQuotient":       {"put X div 2"},
	"shapedModulus":        {"put X mod 3"},
	"shapedIntStore":       {"X := Y"},
	"shapedByteStore":      {"X := Y"},
	"shapedPointerStore":   {"X := Y"},
	"shapedModulusStore":   {"X := Y mod 3"},
	"shapedQuotientStore":  {"X := Y div 3"},
	"shapedSumStore":       {"i := X + Y", "small := X - Y"},
	"shapedIncrement":      {"X += Y", "X -= Y"},
	"shapedRealSum":        {"put X + Y"},
	"shapedRealDifference": {"put X - Y"},
	"shapedRealProduct":    {"put X * Y"},
	"shapedRealQuotient":   {"put X / Y"},
	"shapedRealSquare":     {"put X ** 2"},
	"shapedRealLoad":       {"put X"},
	"shapedRealStore":      {"X := Y"},
	"shapedRealIncrement":  {"X += Y", "X -= Y"},
	"shapedRealOrder":      {"put X < Y, X = Y"},
	"shapedBranch":         {"if X = Y then BODY else put 1 end if", "if X not= Y then BODY end if"},
	"shapedRealBranch":     {"if X < Y then BODY else put 1 end if", "if X >= Y then BODY end if"},
	"shapedCase":           {"case X of label LABEL : BODY label : put 1 end case", "case X of label LABEL : end case"},
	"shapedSequence":       {"if i = 2 then put 1; BODY end if"},
	"shapedLoop":           {"loop put 1; BODY end loop", "loop BODY end loop"},
	"shapedFor": {"for : 1 .. 2 BODY end for", "for decreasing : 3 .. i by i BODY end for",
		"for : i .. 1 end for"},
	"shapedWhile": {"loop exit when X = Y ; BODY end loop", "loop exit when X not= Y ; BODY end loop"},
	"shapedAllBranch": {
		"if i = 2 and zero < i then BODY end if", "if i = 3 or zero > i then put 1 end if",
		"if i = 2 and none < i then put 1 end if", "if i = 3 and none < i then put 1 end if",
	},

	"shapedRealSumStore":        {"r := X + Y"},
	"shapedRealDifferenceStore": {"r := X - Y"},
}

var setPhrases = map[string][]string{
	"intCell": {"few", "noSet"}, "intReference": {"refSet", "noRefSet"},
	"intElement": {"sets (i)", "sets (zero)", "sets (big)"},
}

// widthOf is what the constants and nodes among some shapes must be.
func widthOf(f family, shapes []string) string {
	for _, width := range []string{"byteCharacter", "byte", "pointer", "real"} {
		if slices.ContainsFunc(shapes, func(shape string) bool { return strings.HasPrefix(shape, width) }) {
			return strings.Replace(width, "byteCharacter", "char", 1)
		}
	}
	if strings.Contains(f.name, "Real") {
		return "real"
	}
	return "int"
}

func callsFor(f family, shape string) (statements []string) {
	ints, words := countMoves(shape)
	good := slices.Concat([]string{"i", "i + 1"}[:ints], []string{"p"}[:words])
	lists := [][]string{good}
	for i := range good {
		lists = append(lists, slices.Clone(good))
		if lists[i+1][i] = "none"; i >= ints {
			lists[i+1][i] = "nonepointer"
		}
	}
	for _, args := range lists {
		call := strings.TrimPrefix(f.name, "shaped") + shape + " (" + strings.Join(args, ", ") + ")"
		if f.name != "shapedCall" {
			call = "const got := " + call
		}
		// The limit on steps falls on a call in one of these two loops.
		repeated := "for : 1 .. 40 " + call + " end for"
		statements = append(statements, call, repeated, "for : 1 .. 1 end for "+repeated)
	}
	return statements
}

// statementsFor gives the statements that try one closure.
func statementsFor(t *testing.T, f family, shapes []string) (statements []string) {
	if f.node == "call" {
		return callsFor(f, shapes[0])
	}
	width, xs, ys := widthOf(f, shapes), []string{""}, []string{""}
	if len(shapes) > 0 {
		xs = phrasesFor(shapes[0], width)
	}
	if len(shapes) > 1 {
		ys = phrasesFor(shapes[1], width)
	}
	if f.name == "shapedMembership" {
		ys = setPhrases[shapes[1]]
	}
	if width == "char" && f.name == "shapedByteStore" {
		xs = phrasesFor(strings.Replace(shapes[0], "byte", "char", 1), width)
	}
	require.NotEmpty(t, forms[f.name], f.name)
	for _, form := range forms[f.name] {
		add := func(x, y, body string) {
			label := map[string]string{"int": "2", "byte": "true", "char": `"b"`}[width]
			shown := map[string]string{"pointer": "nil = ", "char": "ord "}[width]
			replacer := strings.NewReplacer("SHOW ", shown, "LABEL", label, "BODY", body, "X", x, "Y", y)
			statements = append(statements, replacer.Replace(form))
		}
		for _, x := range xs {
			for _, y := range ys {
				add(x, y, "put 2;")
			}
		}
		if slots := strings.Count(f.body, "unusedSlot"); strings.Contains(form, "BODY") {
			for _, body := range bodies(slots) {
				add(xs[0], ys[0], body)
			}
		}
	}
	return statements
}

// outcome runs the statement that is chosen by the input.
func outcome(t *testing.T, machine probe.Machine, chosen int) string {
	var output strings.Builder
	err := machine.Run(t.Context(), probe.Hooks{Stdin: strings.NewReader(fmt.Sprint(chosen)), Stdout: &output})
	if failure, ok := errors.AsType[*interp.RunError](err); ok {
		fmt.Fprintln(&output, failure.Fault, failure.Code, failure.Diagnostic.String())
	}
	return output.String()
}

func TestEveryClosureAgreesWithTheGeneralNodes(t *testing.T) {
	for _, families := range familiesByFile {
		for _, f := range families {
			t.Run(f.name, func(t *testing.T) {
				t.Parallel()
				combinations := f.combinations()
				if len(f.operands) == 0 {
					combinations = [][]string{nil}
				}
				for _, shapes := range combinations {
					compare(t, statementsFor(t, f, shapes))
				}
			})
		}
	}
}

func compare(t *testing.T, statements []string) {
	arms := []string{"var chosen : int  get chosen  case chosen of"}
	for i, statement := range statements {
		arms = append(arms, fmt.Sprintf("label %d : %s", i, statement))
	}
	text := program(append(arms, "end case"))
	compiled, err := interp.Compile("a.t", interp.Options{Source: []byte(text)})
	require.NoError(t, err, statements[0])
	config := interp.Config{MaxSteps: 30}
	general, shaped := compiled.Instrument(config, probe.Mode{Plain: true}), compiled.Instrument(config, probe.Mode{})
	for i, statement := range statements {
		want := outcome(t, general, i)
		require.NotContains(t, want, "internal error", statement)
		require.Equal(t, want, outcome(t, shaped, i), statement)
	}
}
