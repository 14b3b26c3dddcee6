package terminal

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"turing/internal/charset"
	"turing/internal/host"
)

const escape = 0x1B

// The modifiers that a terminal reports, less one.
const (
	shift = 1 << iota
	alt
	control
)

// decodeKey reads the first key of what a terminal sent. The size is 0 if more
// must come, and the key is 0 for a sequence that means nothing to Turing.
func decodeKey(sent []byte) (key host.Key, size int) {
	switch first := sent[0]; {
	case first != escape && !utf8.FullRune(sent):
		return host.NoKey, 0
	case first != escape:
		if key, size = utf8.DecodeRune(sent); size == 1 {
			key = keyOfByte(first)
		}
		return key, size
	case len(sent) == 1:
		return host.NoKey, 0
	case sent[1] == '[' || sent[1] == 'O':
		return decodeSequence(sent)
	}
	if code := altCode(sent[1]); code != 0 {
		return -code, 2
	}
	return host.KeyEscape, 1
}

// keyOfByte takes a byte that is not UTF-8 for Windows-1252.
func keyOfByte(sent byte) host.Key {
	switch sent {
	case '\r':
		return '\n'
	case 0x7F:
		return host.KeyBackspace
	}
	return charset.Rune(sent)
}

// decodeSequence reads ESC [ or ESC O, then perhaps "number;modifiers", then a final character.
func decodeSequence(sent []byte) (key host.Key, size int) {
	end := 2
	for end < len(sent) && ('0' <= sent[end] && sent[end] <= '?' || end == 2 && sent[end] == '[') {
		end++
	}
	if end == len(sent) {
		return 0, 0
	}
	first, second, _ := bytes.Cut(sent[2:end], []byte{';'})
	number, _ := strconv.Atoi(string(first))
	modifiers, _ := strconv.Atoi(string(second))
	modifiers = max(modifiers-1, 0)
	switch final := sent[end]; {
	case sent[2] == '[' && 'A' <= final && final <= 'E': // the Linux console
		key = functionCode(rune(final-'A')+1, 0)
	case 'P' <= final && final <= 'S':
		key = functionCode(rune(final-'P')+1, modifiers)
	case final == '~' && 11 <= number && number <= 24:
		key = functionCode([...]rune{1, 2, 3, 4, 5, 0, 6, 7, 8, 9, 10, 0, 11, 12}[number-11], modifiers)
	case final == '~' && 1 <= number && number <= 8:
		key = movementCode("HixFudHF"[number-1], modifiers)
	case final < 'a':
		key = movementCode(final, modifiers)
	}
	return -key, end + 1
}

// movementCode knows a key by its final letter, or as insert, x for delete, page up and page down.
func movementCode(letter byte, modifiers int) rune {
	const letters = "ABCDEFHZixud"
	i := strings.IndexByte(letters, letter)
	switch {
	case i < 0:
		return 0
	case modifiers&control != 0:
		return [len(letters)]rune{141, 145, 244, 243, 183, 245, 247, 143, 146, 147, 132, 246}[i]
	}
	return [len(letters)]rune{200, 208, 205, 203, 183, 207, 199, 143, 210, 211, 201, 209}[i]
}

func functionCode(number rune, modifiers int) rune {
	if number == 0 {
		return 0
	}
	var f1, f11 rune
	switch {
	case modifiers&alt != 0:
		f1, f11 = 232, 139
	case modifiers&control != 0:
		f1, f11 = 222, 137
	case modifiers&shift != 0:
		f1, f11 = 212, 135
	default:
		f1, f11 = 187, 133
	}
	if number >= 11 {
		return f11 + number - 11
	}
	return f1 + number - 1
}

// altCode follows the rows of a PC's keyboard, as the codes do.
func altCode(char byte) rune {
	for _, row := range [...]struct {
		keys  string
		first rune
	}{{"12345678", 248}, {"90-=", 128}, {"qwertyuiop", 144}, {"asdfghjkl", 158}, {"zxcvbnm", 172}} {
		if i := strings.IndexByte(row.keys, char); i >= 0 {
			return row.first + rune(i)
		}
	}
	return 0
}
