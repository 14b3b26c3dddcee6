package stream

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/charset"
	"turing/internal/excp"
)

type ready struct{ io.Reader }

func (ready) Wait() error { return nil }

func reading(r io.Reader) *Stream { return NewInput("the input", ready{r}, &charset.Repertoire{}) }

func onFile(t *testing.T, contents string) (*Stream, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, []byte(contents), 0o666))
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = file.Close() })
	return NewFile("file", file, &charset.Repertoire{}), path
}

const operations = "tl3cnirse"

// play does the gets that script names, and lists what each gave, or "!" and its exception.
func play(s *Stream, script string) string {
	var results []string
	for _, operation := range script {
		var text []byte
		var err error
		switch operation {
		case 't':
			text, err = s.GetToken(nil, 12)
		case 'l':
			text, err = s.GetLine(nil, 12)
		case '3':
			text, err = s.GetCount(nil, 3, 12)
		case 'c':
			text = []byte{0}
			text[0], err = s.GetChar()
		case 'n':
			text = make([]byte, 2)
			err = s.GetChars(text)
		case 'i':
			n, failed := s.GetInt(-128, 127)
			text, err = fmt.Append(nil, n), failed
		case 'r':
			r, failed := s.GetReal()
			text, err = fmt.Append(nil, r), failed
		case 's':
			err = s.Skip()
		case 'e':
			ended, failed := s.EOF()
			text, err = fmt.Append(nil, ended), failed
		}
		if err != nil {
			text = fmt.Append([]byte("!"), err.(*excp.Error).Code) //nolint:errorlint // any other error fails the test
		}
		results = append(results, string(text))
	}
	return strings.Join(results, "|")
}

var scans = []struct{ input, script, want string }{
	{"12  \nnext\n", "ile", "12|next|true"},
	{"12   rest\n\n", "ilet", "12|rest|false|!80"},
	{"\"a b\"on 'x \"\\t^B\\\"^?\"", "tttt", "a b|on|'x|\t\x02\"\x7F"},
	{"\"open\nx", "tt", "!70|x"},
	{"1.5 200 \"1\" 7", "iiii", "!70|!70|!70|7"},
	{"1e999 .5 x", "rrr", "!70|0.5|!70"},
	{"0123456789abc ok a\x00b", "ttt", "!35|ok|!70"},
	{"a\r\nbcd\re", "3333cl3", "a\n|bcd|\n|e|!80|!80|"},
	{"a\nb", "nc", "a\n|b"},
	{" \n\t xyz", "scnn", "|x|yz|!80"},
	{"a\x1Ab\r\n\x1A", "le", "a\x1Ab|true"},
	{"\xEF\xBB\xBFthé €世", "tt", "th\xE9|\x80世"},
	{"th\xE9 \x80\xE9", "tt", "th\xE9|\x80\xE9"},
	{"\xFF\xFE\xE9\x00\x16\x4E\r\x00\n\x00\x3D\xD8\x00\xDE", "lce3e", "\xE9世|\xF0|false|\x9F\x98\x80|true"},
}

func TestGet(t *testing.T) {
	for _, c := range scans {
		assert.Equal(t, c.want, play(reading(strings.NewReader(c.input)), c.script), "%q", c.input)
	}
}

// Whatever the input, get gives the same however the bytes arrive, and every line end is as good as another.
func FuzzGet(f *testing.F) {
	for _, c := range scans {
		f.Add(c.input, c.script)
	}
	f.Fuzz(func(t *testing.T, input, script string) {
		script = strings.Map(func(r rune) rune {
			if strings.ContainsRune(operations, r) {
				return r
			}
			return rune(operations[int(r)%len(operations)])
		}, script)
		whole := reading(strings.NewReader(input))
		want := play(whole, script)
		require.LessOrEqual(t, whole.Tell(), int64(len(input)))
		require.Equal(t, want, play(reading(iotest.OneByteReader(strings.NewReader(input))), script))
		if encoding, _ := charset.Sniff([]byte(input)); !encoding.Wide() && !strings.Contains(input, "\r") {
			require.Equal(t, want, play(reading(strings.NewReader(strings.ReplaceAll(input, "\n", "\r\n"))), script))
		}
	})
}

func TestGetWaitsForNothingBeyondTheLine(t *testing.T) {
	for _, line := range []string{"7\n", "\xE9\n", "\xEF\n"} {
		s := reading(io.MultiReader(strings.NewReader(line), iotest.ErrReader(io.ErrNoProgress)))
		assert.Equal(t, line[:1], play(s, "t"))
	}
}

func TestLegacyTextIsNotTakenForAnotherScript(t *testing.T) {
	for input, want := range map[string]string{
		"CAF\xC9\x85 caf\xE9\n": "CAFÉ… café", "Ʌ é": "Ʌ é", "世界 caf\xE9\n": "世界 café",
	} {
		line, ok, err := reading(strings.NewReader(input)).ReadLine()
		require.NoError(t, err)
		assert.True(t, ok)
		assert.Equal(t, want, line)
	}
}

func TestPut(t *testing.T) {
	var out bytes.Buffer
	var foreign charset.Repertoire
	foreign.AddSource("世")
	s := NewOutput("the output", &out, &foreign)
	for _, err := range []error{
		s.PutText([]byte("caf\xE9"), 5), s.PutInt(-7, 4), s.PutReal(2.5, 4), s.PutFixed(1, 5, 2),
		s.PutExponent(10, 8, 1, 2), s.PutNewline(),
		s.PutChar("世"[0], 0), s.Flush(), s.PutChar("世"[1], 0), s.PutChar("世"[2], 0),
		s.PutChar(0xE4, 0), s.PutInt(1, 0), s.PutChar(0xE4, 2), s.PutChar(0xE4, 0), s.Finish(),
	} {
		require.NoError(t, err)
	}
	assert.Equal(t, "café   -7 2.5 1.00 1.0e+01\n世ä1ä ä", out.String())
	assert.True(t, s.MidLine())

	for want, failures := range map[excp.Code][]error{
		excp.NegativeFieldWidthSpecified: {
			s.PutInt(1, -1), s.PutText(nil, -1), s.PutFixed(1, 0, -1), s.PutExponent(1, 0, 0, -1),
		},
		excp.PutItemTooBig: {s.PutInt(1, 256), s.PutFixed(1e300, 0, 1)},
	} {
		for _, err := range failures {
			var failure *excp.Error
			require.ErrorAs(t, err, &failure)
			assert.Equal(t, want, failure.Code)
		}
	}
}

func TestPositionsAreByteOffsets(t *testing.T) {
	for contents, second := range map[string]int64{
		"\xEF\xBB\xBFé\r\nb\r\n":            7,
		"\xFF\xFE\xE9\x00\n\x00b\x00\n\x00": 6,
	} {
		s, _ := onFile(t, contents)
		require.NoError(t, s.SeekTo(second))
		assert.Equal(t, "b", play(s, "l"))
		require.NoError(t, s.SeekTo(0))
		assert.Equal(t, "\xE9", play(s, "l"))
		assert.Equal(t, second, s.Tell())
	}
}

func TestAFileTurnsBetweenReadingAndWriting(t *testing.T) {
	s, path := onFile(t, "one two three")
	assert.Equal(t, "one", play(s, "t"))
	require.NoError(t, s.PutString("TWO", 0))
	assert.Equal(t, "three", play(s, "t"))
	require.NoError(t, s.SeekTo(15))
	_, err := s.Write([]byte{0xFF})
	require.NoError(t, err)
	require.NoError(t, s.SeekTo(14))
	n, err := s.Read(make([]byte, 4))
	assert.Equal(t, 2, n)
	assert.ErrorContains(t, err, "wanted 4 bytes, but 2 were left")

	require.NoError(t, s.Close())
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "one TWO three\x00\x00\xFF", string(data))
	assert.Equal(t, "!75", play(s, "t"))
	assert.ErrorContains(t, s.PutInt(1, 0), "closed")
	assert.ErrorContains(t, s.SeekTo(0), "closed")
}

func TestItemsAllocateNothing(t *testing.T) {
	in := reading(strings.NewReader(strings.Repeat("12 2.5 word\n", 20000)))
	out := NewOutput("", io.Discard, &charset.Repertoire{})
	text := make([]byte, 0, 255)
	assert.Zero(t, testing.AllocsPerRun(10000, func() {
		n, _ := in.GetInt(0, 99)
		r, _ := in.GetReal()
		word, _ := in.GetToken(text, 255)
		_, _, _, _, _ = out.PutInt(n, 4), out.PutReal(r, 0), out.PutText(word, 0), out.PutString("true", 0),
			out.PutChar('x', 0)
	}))
}

func BenchmarkGetInt(b *testing.B) {
	s := reading(strings.NewReader(strings.Repeat("123456 ", b.N)))
	b.ResetTimer()
	for range b.N {
		_, _ = s.GetInt(0, 1<<30)
	}
}

func BenchmarkPutInt(b *testing.B) {
	s := NewOutput("", io.Discard, &charset.Repertoire{})
	for b.Loop() {
		_ = s.PutInt(123456, 0)
	}
}

func BenchmarkPutReal(b *testing.B) {
	s := NewOutput("", io.Discard, &charset.Repertoire{})
	for b.Loop() {
		_ = s.PutReal(1234.56789, 0)
	}
}
