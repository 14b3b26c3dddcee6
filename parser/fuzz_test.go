package parser

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turing/ast"
	"turing/lexer"
	"turing/source"
)

func FuzzParse(f *testing.F) {
	f.Add(typicalProcedure)
	for _, program := range programs(f) {
		var code strings.Builder
		for line := range strings.SplitSeq(string(program.Data), "\n") {
			line, _, _ = strings.Cut(line, " % ")
			code.WriteString(line + "\n")
		}
		f.Add(code.String())
	}
	f.Fuzz(checkAnyText)
}

// FuzzParseWords spends its time on the grammar: each byte stands for a whole token.
func FuzzParseWords(f *testing.F) {
	const others = `a b End Put unit single while 1 1.5 "s" 'c' ( ) , : := = ; . .. + - * ^ # @ -> <`
	words := append(lexer.Keywords(), strings.Fields(others)...)
	words = append(words, "\n", "\n  ", "\n    ")
	f.Add([]byte("\x00\x10\x20\x30\x40\x50\x60\x70\x80"))
	f.Fuzz(func(t *testing.T, choices []byte) {
		var text strings.Builder
		for _, choice := range choices {
			text.WriteString(words[int(choice)%len(words)] + " ")
		}
		checkAnyText(t, text.String())
	})
}

func checkAnyText(t *testing.T, text string) {
	tree, diagnostics := parse(text)
	checkTree(t, reflect.ValueOf(tree.Body), source.HasErrors(diagnostics))
	for _, d := range diagnostics {
		require.NotContains(t, d.Message, "unexpected token", "participle's own words")
		require.NotNil(t, d.Span.File)
		require.NotContains(t, d.Render(false), "\x1b")
	}
	if tree, diagnostics, incomplete := parseEntry(text); !incomplete {
		checkTree(t, reflect.ValueOf(tree.Body), source.HasErrors(diagnostics))
	}
}

// checkTree demands that every node has a place, that no list has a gap, and that nothing is Bad in silence.
func checkTree(t *testing.T, v reflect.Value, hasErrors bool) {
	switch v.Kind() {
	case reflect.Interface:
		checkTree(t, v.Elem(), hasErrors)
	case reflect.Slice:
		for _, item := range v.Seq2() {
			require.False(t, item.IsNil())
			checkTree(t, item, hasErrors)
		}
	case reflect.Pointer:
		if v.IsNil() {
			return
		}
		node := v.Interface().(ast.Node)
		at := node.Span()
		require.True(t, at.File != nil && at.Start <= at.End && int(at.End) <= len(at.File.Text), "%T", node)
		switch node := node.(type) {
		case *ast.Bad:
			require.True(t, hasErrors)
		case *ast.SubprogramDecl:
			require.NotNil(t, node.Header)
			require.NotNil(t, node.Header.Name)
		case *ast.ModuleDecl:
			require.NotNil(t, node.Name)
		}
		for _, field := range v.Elem().Fields() {
			checkTree(t, field, hasErrors)
		}
	}
}
