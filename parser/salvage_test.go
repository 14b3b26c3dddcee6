package parser

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/ast"
	"turing/lexer"
	"turing/source"
)

func TestHalfTypedStatements(t *testing.T) {
	for text, want := range map[string]string{
		"put a.":                        "Bad{[Select{X=a}]}",
		"a (i).next ->":                 "Bad{[Select{X=Select{X=Apply{X=a Args=[i]} Name=next} Arrow}]}",
		"x := ^p.":                      "Bad{[x Select{X=Follow{X=p}}]}",
		"f (a, ":                        "Bad{[Apply{X=f Args=[a Bad{}]}]}",
		"f ((a + 1) * b, g (":           "Bad{[Apply{X=f Args=[Bad{[a b]} Apply{X=g Args=[Bad{}]}]}]}",
		"var a : T := b +":              "Bad{Declares=[a] [T b]}",
		"if a. then p end if":           "IfStmt{Branches=[Branch{Test=Bad{[Select{X=a}]} Body=[ExprStmt{X=p}]}]}",
		"for i : n ..\nexit\nend for":   "Bad{[ForStmt{Counter=i Range=Bad{[n]} Body=[ExitStmt{}]}]}",
		"case a. of label b : end case": "Bad{[CaseStmt{Selector=Bad{[Select{X=a}]} Arms=[Arm{Labels=[b]}]}]}",
		"procedure (\nexit\nend p":      "Bad{[BeginStmt{Body=[ExitStmt{}]}]}",
		"function f (a : T, b\nresult a\nend f": "Bad{Declares=[f] [SubprogramDecl{" +
			"Header=Header{Kind=2 Name=f Parens Params=[Param{Names=[a] Type=T}] Result=Bad{}} " +
			"Body=[ResultStmt{Value=a}]}]}",
		"module M\nexport a, 1\nvar a : T\nend M": "Bad{Declares=[M] " +
			"[ModuleDecl{Name=M Body=[VarDecl{Names=[a] Type=T}]}]}",
		"type R : record\na : T\nb :\nend record": "TypeDecl{Name=R " +
			"Type=Bad{[RecordType{Fields=[Field{Names=[a] Type=T}]}]}}",
	} {
		tree, diagnostics := parse(text)
		assert.True(t, source.HasErrors(diagnostics), text)
		assert.Equal(t, "["+want+"]", show(reflect.ValueOf(tree.Body)), text)
	}
}

// However much of a line of the body has been typed, every name in the program is somewhere in the tree.
func TestTypingALineLosesNoName(t *testing.T) {
	lines := strings.SplitAfter(typicalProcedure, "\n")
	for i := 2; i < len(lines)-3; i++ {
		if strings.Contains(lines[i], "end") {
			continue
		}
		for typed := range len(lines[i]) {
			text := strings.Join(lines[:i], "") + lines[i][:typed] + "\n" + strings.Join(lines[i+1:], "")
			tree, _ := parse(text)
			kept := map[source.Span]bool{}
			ast.Walk(tree, func(node ast.Node) bool {
				if name, ok := node.(*ast.Ident); ok {
					kept[name.At] = true
				}
				return true
			})
			for _, token := range lexer.Scan(tree.Source, nil).Tokens {
				if token.Text == "list" || token.Text == "place" || token.Text == "count" || token.Text == "item" {
					require.True(t, kept[token.At], "%v in\n%s", token.At.Position(), text)
				}
			}
		}
	}
}

func TestSalvagedTreesAreShallow(t *testing.T) {
	var height func(node ast.Node) int
	height = func(node ast.Node) int {
		tallest := 0
		ast.Walk(node, func(child ast.Node) bool {
			if child != node {
				tallest = max(tallest, height(child))
			}
			return child == node
		})
		return tallest + 1
	}
	for _, rest := range []string{" a (1 +", ".b", " (1)"} {
		tree, _ := parse("put ) a" + strings.Repeat(rest, 900))
		assert.Less(t, height(tree), 3*maxSalvageDepth, rest)
		assert.Greater(t, height(tree), 10, rest)
	}
}
