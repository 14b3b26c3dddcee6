package lexer_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/lexer"
	"turing/source"
)

func TestVerbatim(t *testing.T) {
	stream := lexer.Verbatim(source.NewFile("a.t", []byte(`#!/usr/bin/env turing
include "missing.t" % why
#if debug then
  proc /* a
b */ p x ~= 16#FF & y not in z
#else
  endif $
#end if`)))
	kinds := map[lexer.Kind]string{lexer.Comment: "c:", lexer.Directive: "d:", lexer.Keyword: "k:", lexer.Invalid: "?:"}
	var got []string
	for _, token := range stream.Tokens {
		got = append(got, kinds[token.Kind]+token.Text)
	}
	assert.Equal(t, []string{
		"c:#!/usr/bin/env turing", "k:include", `"missing.t"`, "c:% why", "d:#if debug then", "k:proc", "c:/* a\nb */",
		"p", "x", "k:~", "=", "16#FF", "k:&", "y", "k:not", "k:in", "z", "d:#else", "k:endif", "?:$", "d:#end if", "",
	}, got)
	assert.Len(t, stream.Diagnostics, 1)
	assert.True(t, stream.Tokens[5].StartsLine)
	assert.EqualValues(t, 2, stream.Tokens[5].Indent)
}

func FuzzVerbatimLosesNothing(f *testing.F) {
	paths, err := filepath.Glob("../testdata/[im]*/*.t")
	require.NoError(f, err)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(text)
	}
	f.Add([]byte("put “a” [1] != 'bc // d\n{ x++ } 1e 2#9 é # if\n#else /* x"))
	f.Add([]byte(strings.Repeat("$ (", 2000)))
	f.Fuzz(func(t *testing.T, text []byte) {
		file := source.NewFile("a.t", text)
		stream, end := lexer.Verbatim(file), int32(0)
		if len(stream.Tokens) == 1 && stream.Partial {
			return // it is no plain text
		}
		isBlank := func(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' }
		for _, token := range stream.Tokens {
			require.GreaterOrEqual(t, token.At.Start, end)
			require.Empty(t, strings.TrimFunc(file.Text[end:token.At.Start], isBlank))
			require.Equal(t, token.At.Text(), token.Text)
			end = token.At.End
		}
	})
}
