package charset

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/encoding/charmap"
)

func TestEveryWayOfSavingGivesOneText(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":                "é€\nx\n",
		"marked, CRLF":         "\xEF\xBB\xBFé€\r\nx\r\n",
		"marked, a stray byte": "\xEF\xBB\xBF\xE9€\nx\n",
		"a stray byte":         "\xE9€\nx\n",
		"UTF-16LE, no mark":    "\xE9\x00\xAC\x20\n\x00x\x00\n\x00",
		"UTF-16BE, no mark":    "\x00\xE9\x20\xAC\x00\n\x00x\x00\n",
		"Windows-1252, CR":     "\xE9\x80\rx\r",
		"Ctrl-Z":               "\xE9\x80\r\nx\r\n\x1A",
		"UTF-16LE":             "\xFF\xFE\xE9\x00\xAC\x20\r\x00\n\x00x\x00\n\x00\x1A\x00",
		"UTF-16BE":             "\xFE\xFF\x00\xE9\x20\xAC\x00\n\x00x\x00\n",
	} {
		assert.Equal(t, "é€\nx\n", Decode([]byte(data)), name)
	}
}

func TestMixedEncodings(t *testing.T) {
	for data, want := range map[string]string{
		"世界 it\x92s café\n":       "世界 it’s café\n",
		"\xE9\xE9\xE9 é\n":        "ééé é\n",
		"CAF\xC9\x85 caf\xE9\n":   "CAFÉ… café\n",
		"put 1\n\x00\x00\x00\x00": "put 1\n\x00\x00\x00\x00",
	} {
		assert.Equal(t, want, Decode([]byte(data)))
	}
}

func TestBrokenUTF16(t *testing.T) {
	assert.Equal(t, "😀\uFFFDa\uFFFD", Decode([]byte("\xFF\xFE\x3D\xD8\x00\xDE\x3D\xD8a\x00b")))
}

func TestCharsAreWindows1252(t *testing.T) {
	for i := range 256 {
		char := byte(i)
		if want := charmap.Windows1252.DecodeByte(char); want != '\uFFFD' {
			assert.Equal(t, want, Rune(char))
		}
		back, ok := Char(Rune(char))
		assert.True(t, ok)
		assert.Equal(t, char, back)
	}
}

func TestNarrowKeepsOtherScripts(t *testing.T) {
	assert.Equal(t, "caf\xE9 \x80 世", Narrow("café € 世"))
	assert.Equal(t, "café € 世", Display(Narrow("café € 世")))
}

func TestOnlyKnownCharactersPassThrough(t *testing.T) {
	var plain, learned Repertoire
	learned.AddSource("Ʌ")
	chars := []byte(Narrow("É…"))
	assert.Equal(t, "É…", plain.Widen(chars))
	assert.Equal(t, "Ʌ", learned.Widen(chars))
}

func TestAppendHoldsBackOnlyAPossibleStart(t *testing.T) {
	var p Repertoire
	world := []byte(p.Narrow("世"))
	text, rest := p.Append(nil, append([]byte("a\xE9"), world[:2]...), false)
	assert.Equal(t, "aé", string(text))
	assert.Equal(t, world[:2], rest)
	text, rest = p.Append(nil, world[:2], true)
	assert.Equal(t, "ä¸", string(text))
	assert.Empty(t, rest)
}
