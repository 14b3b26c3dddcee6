package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/ast"
	"turing/check"
	"turing/lexer"
	"turing/parser"
	"turing/source"
)

// recorded gives a line for each name: its kind, its type, and the lines of its declaration and uses.
func recorded(text string) (lines []string) {
	var names check.Names
	check.File(source.NewFile("a.t", []byte(text)), check.Config{Names: &names})
	for _, name := range names.All {
		line := fmt.Sprintf("%s, %s, %s: %d", name.Text, name.Kind, name.Type, name.Declaration.Line())
		for _, use := range name.Uses {
			line += fmt.Sprint(" ", use.Line())
		}
		lines = append(lines, line)
	}
	return lines
}

func TestNames(t *testing.T) {
	assert.ElementsMatch(t, []string{
		"suit, type, enum (clubs, hearts): 1 2 14",
		"clubs, enum value, suit: 1",
		"hearts, enum value, suit: 1 14",
		"card, type, record kind : suit end record: 2 13",
		"kind, field, suit: 2 14",
		"Shape, class, : 3 6 8",
		"area, function, function area (scale : int) : real: 5 4 9 11",
		"scale, parameter, int: 5 9 10",
		"Square, class, : 7 12",
		"sqrt, function, function sqrt (r : real) : real: 0 10",
		"top, variable, card: 13 14",
	}, recorded(`type suit : enum (clubs, hearts)
type card : record kind : suit end record
class Shape
    export area
    deferred function area (scale : int) : real
end Shape
class Square
    inherit Shape
    body function area (scale : int) : real
        result sqrt (scale)
    end area
end Square
var top : card
top.kind := suit.hearts`))
}

func TestNamesInAProgramWithErrors(t *testing.T) {
	assert.ElementsMatch(t, []string{
		"total, variable, int: 1 2 3 4 6",
		"step, variable, int: 5 6",
		"half, name, : 3",
	}, recorded(`var total := 0
total := "none" + missing
var half : := total div
if total > then
    var step := 2
    total += step
end if`))
}

func goldenPrograms(t *testing.T) map[string][]byte {
	paths, err := filepath.Glob("../testdata/*/*.t")
	require.NoError(t, err)
	programs := map[string][]byte{}
	for _, path := range paths {
		programs[path], err = os.ReadFile(path)
		require.NoError(t, err)
	}
	return programs
}

func TestEveryNameOfACorrectProgramIsRecorded(t *testing.T) {
	checked := 0
	for path, text := range goldenPrograms(t) {
		var names check.Names
		file := source.NewFile(path, text)
		if program, _ := check.File(file, check.Config{Names: &names}); program == nil {
			continue
		}
		checked++
		tree, _ := parser.Parse(file, nil)
		ast.Walk(tree, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok && !lexer.IsKeyword(id.Name) {
				name := names.At(file, int(id.At.Start))
				isRight := name != nil && strings.HasSuffix("."+name.Text, "."+id.Name) && name.Kind != "name"
				assert.True(t, isRight, "%s:%d: %s", path, id.At.Line(), id.Name)
			}
			return true
		})
	}
	require.Greater(t, checked, 300)
}

// An editor sees every program half typed.
func TestRecordingNamesChangesNoDiagnostic(t *testing.T) {
	for path, text := range goldenPrograms(t) {
		tokens := lexer.Scan(source.NewFile(path, text), nil).Tokens
		for i := len(path) % 37; i < min(len(tokens), 400); i += 37 {
			whole, at := tokens[i].At.File.Text, tokens[i].At
			file := source.NewFile(path, []byte(whole[:at.Start]+whole[at.End:]))
			var names check.Names
			_, with := check.File(file, check.Config{Names: &names})
			_, without := check.File(file, check.Config{})
			require.Equal(t, without, with, file.Text)
			for _, name := range names.All {
				for _, use := range name.Uses {
					require.Same(t, name, names.At(use.File, int(use.End)-1), file.Text)
				}
			}
		}
	}
}
