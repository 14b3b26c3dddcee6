package stream

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"turing/internal/excp"
	"turing/internal/numeral"
)

// longestItem bounds what is read of a token or line that is too long to keep, so that endless input can't hang a get.
const longestItem = 1 << 20

// EOF reports whether no character is left. In bytes, a Ctrl-Z is data like any other.
func (s *Stream) EOF() (bool, error) {
	if s.raw {
		return !s.need(1), s.takeReadError()
	}
	atStart := !s.started && s.Tell() == 0
	next := s.peek()
	if atStart && s.Tell() > 0 && (s.file != nil || s.offset == 0) {
		_ = s.SeekTo(0) // what looks like a byte-order mark is data to a read; what can't seek stays past it
	}
	return next == end, s.takeReadError()
}

// Skip passes white space, line ends included.
func (s *Stream) Skip() error {
	s.skip(space)
	return s.takeReadError()
}

// GetChar reads one character, whatever it is.
func (s *Stream) GetChar() (byte, error) {
	char := s.peek()
	if char == end {
		return 0, s.pastEnd("a character")
	}
	s.advance()
	return byte(char), nil
}

// GetChars fills a char (n).
func (s *Stream) GetChars(chars []byte) error {
	if n := len(s.collect(chars[:0], 0, len(chars))); n < len(chars) {
		return s.pastEnd(strconv.Itoa(len(chars)) + " characters")
	}
	return nil
}

// GetCount appends count characters for a string of the given capacity. It stops
// early at the end of input, and after a line end, which it keeps.
func (s *Stream) GetCount(text []byte, count int64, capacity int) ([]byte, error) {
	if err := checkCount(count, capacity); err != nil {
		return text, err
	}
	item := s.collect(text, lineEnd, int(count))
	if len(item)-len(text) < int(count) && s.peek() == '\n' {
		s.advance()
		item = append(item, '\n')
	}
	return s.checkString(item, len(text), capacity, "text")
}

// GetFirstChars reads count characters, whatever they are, into the start of a
// char (n). It stops early only at the end of input. The rest stays as it was.
func (s *Stream) GetFirstChars(chars []byte, count int64) error {
	if err := checkCount(count, len(chars)); err != nil {
		return err
	}
	s.collect(chars[:0], 0, int(count))
	return s.takeReadError()
}

func checkCount(count int64, capacity int) error {
	switch {
	case count < 0:
		return negativeWidth("width", count)
	case count > int64(capacity):
		return excp.New(excp.GetWidthTooLargeForParameter,
			"cannot get %d characters into a string that holds at most %d", count, capacity)
	}
	return nil
}

// GetLine appends the rest of the line for a string of the given capacity, and passes its end.
func (s *Stream) GetLine(text []byte, capacity int) ([]byte, error) {
	if s.peek() == end {
		return text, s.pastEnd("a line")
	}
	line := s.collect(text, lineEnd, longestItem)
	if s.peek() == '\n' {
		s.advance()
	}
	return s.checkString(line, len(text), capacity, "line")
}

// GetToken appends a token for a string of the given capacity: a quoted string, or else a word.
func (s *Stream) GetToken(text []byte, capacity int) (token []byte, err error) {
	switch first, missing := s.findToken("a string"); first {
	case end:
		return text, missing
	case '"':
		token, err = s.collectQuoted(text)
	default:
		token = s.collect(text, space, longestItem)
	}
	s.midLineAfterString = !s.finishToken()
	if err != nil {
		return text, err
	}
	return s.checkString(token, len(text), capacity, "word")
}

// GetWord reads up to the next white space. The result lasts until the stream is
// next used. What is wanted is for the message at the end of input: "a boolean".
func (s *Stream) GetWord(wanted string) ([]byte, error) {
	if _, err := s.findToken(wanted); err != nil {
		return nil, err
	}
	s.wordFollowsString, s.midLineAfterString = s.midLineAfterString, false
	s.scratch = s.collect(s.scratch[:0], space, longestItem)
	s.finishToken()
	return s.scratch, s.takeReadError()
}

// findToken passes white space, and gives the next char. At the end of input it gives the exception too.
func (s *Stream) findToken(wanted string) (first int, err error) {
	if first = s.peek(); inClass(first, space) {
		if first = s.skip(space); first == end && s.readError == nil {
			return end, excp.New(excp.ReadPastEof, "expected %s, but reached the end of %s (eof); "+
				"`eof` is false while a blank line remains, so write `get skip` before testing it", wanted, s.name)
		}
	}
	if first == end {
		return end, s.pastEnd(wanted)
	}
	return first, nil
}

// GetInt reads an integer for a variable that holds low to high.
func (s *Stream) GetInt(low, high int64) (int64, error) {
	word, err := s.GetWord("an integer")
	if err != nil {
		return 0, err
	}
	n, ok := numeral.ParseInt(word, 10)
	if !ok {
		return 0, s.Unexpected("an integer", word)
	}
	if n < low || n > high {
		return 0, s.Unexpected(fmt.Sprintf("an integer from %d to %d", low, high), word)
	}
	return n, nil
}

// GetReal reads a number.
func (s *Stream) GetReal() (float64, error) {
	word, err := s.GetWord("a number")
	if err != nil {
		return 0, err
	}
	r, ok := numeral.ParseReal(word)
	if !ok {
		return 0, s.Unexpected("a number", word)
	}
	if math.IsInf(r, 0) {
		return 0, s.Unexpected("a number that fits a real", word)
	}
	return r, nil
}

// Unexpected is the exception for a word that is not what was wanted.
func (s *Stream) Unexpected(wanted string, word []byte) error {
	failure := excp.New(excp.GetItemIllegal, "expected %s, but %s has %s", wanted, s.name, s.quote(word))
	if s.wordFollowsString {
		failure.Help = "the `get` of a string before this took only one word of its line; " +
			"for the whole line, write `: *` after the variable, as in `get name : *`"
	} else if strings.Contains(wanted, "integer") || strings.Contains(wanted, "number") {
		failure.Help = "to allow for such input, `get` a string, and test it with `strintok` or `strrealok`"
	}
	return failure
}

// ReadLine reads a line of any length as UTF-8, without its end. It is false at the end of input.
func (s *Stream) ReadLine() (line string, ok bool, err error) {
	if s.peek() == end {
		return "", false, s.takeReadError()
	}
	chars := s.collect(nil, lineEnd, math.MaxInt32)
	if s.peek() == '\n' {
		s.advance()
	}
	return s.foreign.Widen(chars), true, s.takeReadError()
}

// skip passes chars of a class, and gives the next.
func (s *Stream) skip(class uint8) int {
	for {
		char := s.peek()
		if !inClass(char, class) {
			return char
		}
		s.advance()
	}
}

// finishToken passes the blanks after a token, and the line end if nothing else is on the line.
func (s *Stream) finishToken() (endedLine bool) {
	if endedLine = s.skip(blank) == '\n'; endedLine {
		s.advance()
	}
	return endedLine
}

// collect appends at most limit chars, stopping before any of a class.
func (s *Stream) collect(text []byte, stop uint8, limit int) []byte {
	limit += len(text)
	for {
		text = append(text, s.takePlain(stop, limit-len(text))...)
		if len(text) == limit {
			return text
		}
		char := s.peek()
		if char == end || inClass(char, stop) {
			return text
		}
		s.advance()
		text = append(text, byte(char))
	}
}

// collectQuoted appends the string whose opening quote is next, with its escapes decoded.
func (s *Stream) collectQuoted(text []byte) ([]byte, error) {
	start := len(text)
	s.advance()
	for escape := 0; len(text)-start < longestItem; {
		char := s.peek()
		if char == end || char == '\n' {
			if s.readError != nil {
				return text, s.takeReadError()
			}
			return text, excp.New(excp.GetItemIllegal, "the quoted string %s in %s has no closing quote",
				s.quote(text[start:]), s.name)
		}
		s.advance()
		switch {
		case escape != 0:
			text, escape = append(text, unescape(escape, byte(char))), 0
		case char == '\\' || char == '^':
			escape = char
		case char == '"':
			return text, nil
		default:
			text = append(text, byte(char))
		}
	}
	return text, nil
}

// unescape decodes the char after a backslash or caret. After a backslash, one with no special meaning is itself.
func unescape(escape int, char byte) byte {
	const letters, meanings = "nNtTfFrRbBeEdD0", "\n\n\t\t\f\f\r\r\b\b\x1B\x1B\x7F\x7F\x00"
	if escape == '^' {
		if char == '?' {
			return 0x7F
		}
		return char & 0x1F
	}
	for i := range len(letters) {
		if letters[i] == char {
			return meanings[i]
		}
	}
	return char
}

// checkString makes sure that text[start:] can be the value of a string.
func (s *Stream) checkString(text []byte, start, capacity int, kind string) ([]byte, error) {
	item, err := text[start:], s.takeReadError()
	switch {
	case err != nil:
	case len(item) > capacity:
		size := strconv.Itoa(len(item))
		if len(item) >= longestItem {
			size = "over a million"
		}
		err = excp.New(excp.StringValueTooLarge, "the %s %s in %s has %s characters, but the string holds at most %d",
			kind, s.quote(item), s.name, size, capacity)
	case bytes.IndexByte(item, 0) >= 0:
		err = excp.New(excp.GetItemIllegal, "the %s %s in %s contains chr (0), which no string can hold; "+
			"is it binary data, or UTF-16 without a byte-order mark?", kind, s.quote(item), s.name)
	default:
		return text, nil
	}
	return text[:start], err
}

func (s *Stream) pastEnd(wanted string) error {
	if err := s.takeReadError(); err != nil {
		return err
	}
	return excp.New(excp.ReadPastEof, "expected %s, but reached the end of %s (eof)", wanted, s.name)
}

func (s *Stream) quote(chars []byte) string {
	const shown = 40
	if len(chars) > shown {
		return strconv.Quote(s.foreign.Widen(chars[:shown]) + "…")
	}
	return strconv.Quote(s.foreign.Widen(chars))
}
