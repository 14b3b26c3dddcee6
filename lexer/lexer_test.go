package lexer

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	plex "github.com/alecthomas/participle/v2/lexer"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/source"
)

type folder map[string]*source.File

func (f folder) add(name, text string) *source.File {
	f[name] = source.NewFile(name, []byte(text))
	return f[name]
}

func (f folder) Load(_ *source.File, name string) (*source.File, error) {
	if file := f[name]; file != nil {
		return file, nil
	}
	return nil, fs.ErrNotExist
}

func scan(text string) *Stream { return Scan(source.NewFile("test.t", []byte(text)), nil) }

func texts(s *Stream) string {
	var all []string
	for _, token := range s.Tokens[:len(s.Tokens)-1] {
		all = append(all, token.Text)
	}
	return strings.Join(all, " ")
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"1..10 1. .5 1.e3 2e-1 1else":       "1 .. 10 1. .5 1.e3 2e-1 1 else",
		"a:=b**c->d=>e<=f+=1":               "a := b ** c -> d => e <= f + = 1",
		"proc fcn & | ~ a ~= b not /**/ in": "procedure function and or not a not= b not in",
		"a % b\n/* c /* d */ e":             "a e",
		"#!/bin/turing\na\u00A0\u200B\fb":   "a b",
		"#a := 16#FF # 2":                   "# a := 16#FF # 2",
		`"a\"%" '^''`:                       `"a\"%" '^''`,

		"#if a then\n1\n#elsif not (a | b) & ~c then\n2\n#elsif not a then\n3\n#else\n4\n#end if\n5": "2 5",
		"#if a then\n#if not a then\n1\n#else\n2\n#end if\n#else\n3\n#end if":                        "3",
		"#if a then\nit's $ \"#else\"\n% #else\n/*\n#else */\ninclude \"x\"\n#end if\n1":             "1",
	} {
		stream := scan(text)
		assert.Empty(t, stream.Diagnostics, text)
		assert.Equal(t, want, texts(stream), text)
	}
}

func TestFilesThatAreNotPrograms(t *testing.T) {
	for text, want := range map[string]string{
		`{\rtf1\ansi put 1}`:        "rich text",
		"%PDF-1.4\n1 0 obj":         "PDF",
		"PK\x03\x04word":            "zip archive",
		"\n<!DOCTYPE html>\n<html>": "web page",
		"\xFF\xFE\x00\x00p\x00\x00\x00u\x00\x00\x00t\x00\x00\x00 \x00\x00\x00": "encoding other than",
		"\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00\x02":                          "binary data",
	} {
		stream := scan(text)
		require.Len(t, stream.Diagnostics, 1, text)
		assert.Contains(t, stream.Diagnostics[0].Message, want)
		assert.True(t, stream.Partial)
	}
	for _, text := range []string{"%PDF maker\nput 1", "put 1\n\x00\x00\x00\x00\x00\x00", "```turing\nput 1\n```\n"} {
		stream := scan(text)
		assert.False(t, source.HasErrors(stream.Diagnostics), text)
		assert.Equal(t, "put 1", texts(stream))
	}
}

func TestValues(t *testing.T) {
	assert.Equal(t, int64(4294967295), scan("16#ffffFFFF").Tokens[0].Int())
	assert.Equal(t, int64(10), scan("010").Tokens[0].Int())
	assert.Zero(t, scan("1e-999").Tokens[0].Float())
	assert.Equal(t, 0.25, scan(".25").Tokens[0].Float())
	assert.Equal(t, "\n\t\x1b\x7f\x00^\b\x7f\"\xe9", scan(`'\N\t\e\d\0\^^H^?"é'`).Tokens[0].Chars())
	assert.Equal(t, String, scan(`"` + strings.Repeat(`é`, 254) + `\n"`).Tokens[0].Kind)
}

func TestLockNames(t *testing.T) {
	last := func(text string, files folder) string {
		stream := Scan(files.add("main", text), files)
		require.Empty(t, stream.Diagnostics, text)
		return stream.Tokens[len(stream.Tokens)-2].Chars()
	}
	for text, want := range map[string]string{
		`import Lock "^a(1), ^b,^c ^d \^"`:      "^a(1), ^b,^c \x04 ^",
		`import (A in "a", var Lock) "^"`:       "^",
		`import Lock '^a'`:                      "\x01",
		`import Lock in "lock.tu" "^a"`:         "\x01",
		`import A p (Lock) "^a"`:                "\x01",
		`import A var Lock "^a"`:                "\x01",
		`module Lock end Lock import Lock "^a"`: "\x01",
	} {
		assert.Equal(t, want, last(text, folder{}), text)
	}
	assert.Equal(t, "\x01", last(`import Lock "^a"`, folder{"Lock": {}}), "a file of that name wins")
}

func TestLayout(t *testing.T) {
	tokens := scan("a\n  \tb c /*\n*/ d").Tokens
	for i, want := range []struct {
		startsLine bool
		indent     uint16
	}{{true, 0}, {true, 8}, {false, 8}, {true, 3}} {
		assert.Equal(t, want.startsLine, tokens[i].StartsLine, i)
		assert.Equal(t, want.indent, tokens[i].Indent, i)
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct{ text, says, tokens string }{
		{"endif", "1:1: warning: `endif` is taken", "end if"},
		{"elseif", "warning: `elseif` is taken", "elsif"},
		{"a != b", "1:3: warning: `!=` is taken to mean `not=`", "a not= b"},
		{"a <> b", "warning: `<>`", "a not= b"},
		{"!a", "warning: `!` does not mean `not`", "a"},
		{"array [1]", "warning: `[` means nothing", "array 1"},
		{"a \x00", "warning: the character U+0000", "a"},
		{"a /* b", "1:3: warning: this comment is never closed", "a"},
		{"café", "warning: a name may hold only", "caf"},
		{"naïve", "error: a name may hold only", "naïve"},
		{"a == b", "error: Turing has no `==`", "a = b"},
		{"a || b", "error: Turing has no `||`", "a or b"},
		{"a // it's\nb", "error: Turing has no `//`", "a b"},
		{"a[i]", "error: Turing has no square brackets", "a ( i )"},
		{"a – b", "error: `–` (U+2013) is not Turing's `-`", "a - b"},
		{"“a b” c", "error: `“` is a curly quote", "“a b” c"},
		{"\"a” c", "a curly quote from a word processor", "\"a” c"},
		{`"x^"`, "for a caret", `"x^"`},
		{`"a\qb" c`, "1:3: error: `\\q` is not an escape", `"a\qb" c`},
		{"''", "at least one character", "''"},
		{"4294967296", "too large", "4294967296"},
		{"1e999", "too large", "1e999"},
		{"37#1", "from 2 to 36", "37#1"},
		{"8#78", "`8` is not a digit in base 8", "8#78"},
		{"2# 1", "expected digits", "2# 1"},
		{"#else\na", "has no `#if`", "a"},
		{"#if not a then\nb", "1:1: error: this `#if` has no `#end if`", "b"},
		{"#if a\n#end if", "incomplete or misspelt", ""},
		{"#if a then\n#else\n#else\n#end if", "cannot follow `#else`", ""},
		{"include a.t\nb", "expected a file name", "b"},
		{`include "a.t"`, "cannot include", ""},
	} {
		stream := scan(c.text)
		require.Len(t, stream.Diagnostics, 1, c.text)
		assert.Contains(t, stream.Diagnostics[0].Render(false), c.says)
		assert.Equal(t, c.tokens, texts(stream), c.text)
	}
	assert.Contains(t, fmt.Sprint(scan(`"`+strings.Repeat("a", 256)+`"`).Diagnostics), "the limit is 255")
}

func TestInclude(t *testing.T) {
	files := folder{}
	inner := files.add(`é\x`, "b")
	files.add("outer", `a include "é\\x" c`)
	stream := Scan(files.add("main", "include \"outer\"\ninclude \"outer\" d"), files)
	assert.Empty(t, stream.Diagnostics)
	assert.Equal(t, "a b c a b c d", texts(stream))
	assert.Same(t, inner, stream.Tokens[4].At.File)
}

func TestIncludeLimits(t *testing.T) {
	chain := func(depth, copies int, last string) *Stream {
		files := folder{}
		for i := range depth {
			files.add(fmt.Sprint(i), strings.Repeat(fmt.Sprintf("include \"%d\"\n", i+1), copies))
		}
		files.add(fmt.Sprint(depth), last)
		return Scan(files["0"], files)
	}
	assert.Equal(t, "a", texts(chain(1000, 1, "a")))
	for says, stream := range map[string]*Stream{
		"nested deeper than the limit of 1000": chain(1001, 1, "a"),
		"larger than the limit of 16 MiB":      chain(100, 2, ""),
		`"1" includes itself`:                  chain(3, 2, `include "1"`),
		`"0" includes itself`:                  chain(0, 1, `include "0"`),
	} {
		require.Len(t, stream.Diagnostics, 1, says)
		assert.Contains(t, stream.Diagnostics[0].Message, says)
		assert.True(t, stream.Partial)
		assert.Empty(t, texts(stream))
	}
}

func TestDefinition(t *testing.T) {
	l, err := Definition{}.Lex("test.t", strings.NewReader(`put a`))
	require.NoError(t, err)
	tokens, err := plex.ConsumeAll(l)
	require.NoError(t, err)
	require.Len(t, tokens, 3)
	assert.Equal(t, plex.Token{
		Type:  Definition{}.Symbols()["Name"],
		Value: "a",
		Pos:   plex.Position{Offset: 1},
	}, tokens[1])
}

func TestKeywordsAreSorted(t *testing.T) { assert.IsIncreasing(t, Keywords()) }

func TestEndlessExpressionIsAbandoned(t *testing.T) {
	scan := func(text string) *Stream { return Scan(&source.File{Text: text}, nil) }
	endless := scan("put 1" + strings.Repeat("+1", maxOperators+1))
	assert.True(t, endless.Partial)
	assert.Len(t, endless.Tokens, 1)
	assert.Empty(t, scan(strings.Repeat("i+=1 ", maxOperators+1)).Diagnostics)
	assert.Empty(t, scan(strings.Repeat("p(-1) ", maxOperators+1)).Diagnostics)
}

func FuzzScan(f *testing.F) {
	for _, seed := range []string{"put \"a\\n^b\", 'c' % d\n/* e */ 16#FF 1..2e3",
		"#if not (a & b) then\nx\n#elsif c then\n#else\n#end if",
		"include \"other\" include \"main\"", `import Lock "^a, ^" "^\\,^^"`, "“é” a[1] != – endif //",
		"\xff\xfea\x00"} {
		f.Add(seed, "a not")
	}
	f.Fuzz(func(t *testing.T, main, other string) {
		files := folder{}
		files.add("other", other)
		stream := Scan(files.add("main", main), files)
		for i, token := range stream.Tokens {
			require.Equal(t, i == len(stream.Tokens)-1, token.Kind == EOF)
			require.Equal(t, token.Kind == EOF, token.At.Text() == "")
			if token.Kind == String {
				require.LessOrEqual(t, len(token.Chars()), maxStringLength)
			}
			if token.Kind == Char {
				require.NotEmpty(t, token.Chars())
			}
		}
		require.True(t, !stream.Partial || source.HasErrors(stream.Diagnostics))
		for _, d := range stream.Diagnostics {
			require.NotContains(t, d.Render(false), "\x1b")
		}
	})
}
