package repl

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	escape     = 0x1B
	longestKey = 32 // bytes
)

// A move is a key that takes the cursor out of the line that liner is editing.
type move uint8

const (
	accept move = iota // Enter, or whatever else makes liner return
	up
	down
	openLine
)

var moves = map[string]move{
	"\x1b[A": up, "\x1bOA": up, "\x10": up, // Ctrl-P
	"\x1b[B": down, "\x1bOB": down, "\x0e": down, // Ctrl-N
	"\x0f": openLine, // Ctrl-O
}

// linerKeys are the sequences that liner acts on. It would type part of any other.
var linerKeys = []string{
	"\x1b[C", "\x1b[D", "\x1b[F", "\x1b[H", "\x1b[Z", "\x1b[1~", "\x1b[3~", "\x1b[4~", "\x1b[7~", "\x1b[8~",
	"\x1b[1;5C", "\x1b[1;5D", "\x1bOc", "\x1bOd", "\x1bOF", "\x1bOH", "\x1bb", "\x1bd", "\x1bf", "\x1by",
	"\x1b\x7f", "\x1b",
}

// keyLength is the size of the first key in some text, or 0 if the text ends inside its sequence.
func keyLength(text string) int {
	switch {
	case text[0] != escape:
		return 1
	case len(text) == 1:
		return 0
	case text[1] < ' ':
		return 1
	case text[1] != '[' && text[1] != 'O':
		_, size := utf8.DecodeRuneInString(text[1:])
		return 1 + size
	}
	start := len("\x1b[")
	if strings.HasPrefix(text, "\x1b[[") { // a function key of Linux's own console
		start++
	}
	// Its parameters are digits and signs, and a letter or the like ends them.
	end := strings.IndexFunc(text[start:], func(r rune) bool { return r < '0' || r > '?' })
	switch {
	case end < 0:
		return 0
	case text[start+end] < ' ':
		return start + end
	}
	return start + end + 1
}

func isUnfinishedKey(text string) bool { return keyLength(text) == 0 }

// splitAtMove gives the keys for liner up to the first move, and the text after that.
func splitAtMove(text string) (forLiner string, first move, rest string) {
	var kept strings.Builder
	for text != "" {
		key := text[:cmp.Or(keyLength(text), len(text))]
		if text = text[len(key):]; moves[key] != accept {
			return kept.String(), moves[key], text
		}
		if key[0] != escape || slices.Contains(linerKeys, key) {
			kept.WriteString(key)
		}
	}
	return kept.String(), accept, ""
}
