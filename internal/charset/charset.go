// Package charset converts between the text that people save and Turing's
// one-byte characters.
//
// A char is one Windows-1252 character. A character that Windows-1252 lacks is
// "foreign": it stays in a string as its UTF-8 bytes. That makes the way back
// ambiguous, since É followed by … is also the UTF-8 of another letter, so a run
// keeps a Repertoire of the foreign characters that its source and input really
// held, and only those leave as they came.
package charset

import (
	"bytes"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// EndOfFile is the Ctrl-Z that DOS editors put after the last line.
const EndOfFile = 0x1A

// Encoding is what a byte-order mark announces.
type Encoding uint8

// The encodings. Unmarked text is UTF-8 where it is valid, and Windows-1252 otherwise.
const (
	Unmarked Encoding = iota
	UTF8
	UTF16LE
	UTF16BE
)

// Sniff reads the byte-order mark at the start of data, and gives its size.
func Sniff(data []byte) (encoding Encoding, size int) {
	switch {
	case bytes.HasPrefix(data, []byte("\xEF\xBB\xBF")):
		return UTF8, 3
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return UTF16LE, 2
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return UTF16BE, 2
	}
	return Unmarked, 0
}

// Wide reports whether the encoding is a form of UTF-16.
func (e Encoding) Wide() bool { return e >= UTF16LE }

// DecodeWide gives the first character of UTF-16 data, which must not be empty,
// and its size. A broken character is utf8.RuneError.
func (e Encoding) DecodeWide(data []byte) (r rune, size int) {
	if len(data) < 2 {
		return utf8.RuneError, len(data)
	}
	r = e.unit(data)
	if !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(data) >= 4 {
		if r = utf16.DecodeRune(r, e.unit(data[2:])); r != utf8.RuneError {
			return r, 4
		}
	}
	return utf8.RuneError, 2
}

func (e Encoding) unit(data []byte) rune {
	if e == UTF16LE {
		return rune(data[0]) | rune(data[1])<<8
	}
	return rune(data[0])<<8 | rune(data[1])
}

// Decode turns a whole file into valid UTF-8 whose lines end in \n, without its
// byte-order mark or a final Ctrl-Z.
func Decode(data []byte) string {
	encoding, mark := Sniff(data)
	if data = data[mark:]; encoding == Unmarked {
		encoding = guessWide(data)
	}
	if encoding.Wide() || !utf8.Valid(data) {
		data = transcode(data, encoding)
	}
	text := string(bytes.TrimRight(data, "\x1A"))
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return text
}

// guessWide recognises UTF-16 that has lost its mark, by the zero half of its ASCII characters.
func guessWide(data []byte) Encoding {
	var little, big int
	sample := data[:min(len(data), 512)]
	for i := 0; i+1 < len(sample); i += 2 {
		if first, second := sample[i], sample[i+1]; first != 0 && second == 0 {
			little++
		} else if first == 0 && second != 0 {
			big++
		}
	}
	switch half := max(len(sample)/4, 1); {
	case little > half:
		return UTF16LE
	case big > half:
		return UTF16BE
	}
	return Unmarked
}

// MostlyLegacy reports whether text has more evidence of Windows-1252 than of UTF-8. In
// such text, what is well formed as a foreign character is taken to be so by chance.
// The text may be cut in the middle of a character at either end.
func MostlyLegacy(text []byte) bool {
	for i := 1; i < utf8.UTFMax && len(text) > 0 && !utf8.RuneStart(text[0]); i++ {
		text = text[1:]
	}
	strays, continuations := 0, 0
	for utf8.FullRune(text) {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			strays++
		}
		continuations, text = continuations+size-1, text[size:]
	}
	return strays > 0 && strays >= continuations
}

// transcode decides character by character, since editors mix encodings in one file.
func transcode(data []byte, encoding Encoding) []byte {
	legacy := encoding == Unmarked && MostlyLegacy(data)
	text := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := Rune(data[0]), 1
		if encoding.Wide() {
			r, size = encoding.DecodeWide(data)
		} else if decoded, n := utf8.DecodeRune(data); n > 1 {
			if _, native := Char(decoded); native || !legacy {
				r, size = decoded, n
			}
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text
}

// Narrow turns UTF-8 into Turing's characters.
func Narrow(text string) string {
	if isASCII(text) {
		return text
	}
	narrow := make([]byte, 0, len(text))
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if char, ok := Char(r); ok {
			narrow = append(narrow, char)
		} else {
			narrow = append(narrow, text[:size]...)
		}
		text = text[size:]
	}
	return string(narrow)
}

// Characters 128 to 159, where Windows-1252 differs from Unicode. Its five gaps
// stand for the control characters of the same numbers, so that every char survives a round trip.
var punctuation = [32]rune{
	'€', 0x81, '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', 0x8D, 'Ž', 0x8F,
	0x90, '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', 0x9D, 'ž', 'Ÿ',
}

// Rune is the Unicode character that a char stands for.
func Rune(char byte) rune {
	if char&0xE0 == 0x80 {
		return punctuation[char&0x1F]
	}
	return rune(char)
}

// Char is the char that stands for r, unless r is foreign.
func Char(r rune) (char byte, ok bool) {
	if r < 0x80 || 0xA0 <= r && r <= 0xFF {
		return byte(r), true
	}
	for i, candidate := range &punctuation {
		if candidate == r {
			return 0x80 + byte(i), true
		}
	}
	return 0, false
}

func isASCII[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
