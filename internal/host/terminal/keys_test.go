package terminal

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKeys(t *testing.T) {
	for sent, want := range map[string]rune{
		"a": 'a', "é": 'é', "\r": '\n', "\x7F": 8, "\x1B[A": -200, "\x1BOB": -208, "\x1B[C": -205, "\x1B[D": -203,
		"\x1B[1;5D": -243, "\x1B[H": -199, "\x1B[4~": -207, "\x1B[3~": -211, "\x1B[5;5~": -132, "\x1B[Z": -143,
		"\x1BOP": -187, "\x1B[[E": -191, "\x1B[21~": -196, "\x1B[24~": -134, "\x1B[15;2~": -216, "\x1Bx": -173,
		"\x1B[200~": 0,
	} {
		key, size := decodeKey([]byte(sent + "z"))
		assert.Equal(t, want, key, "%q", sent)
		assert.Equal(t, len(sent), size, "%q", sent)
		for n := 1; n < len(sent); n++ {
			_, size := decodeKey([]byte(sent[:n]))
			assert.Zero(t, size, "%q is unfinished", sent[:n])
		}
	}
}

func TestPalette(t *testing.T) {
	// Pure blue, magenta, red, yellow, green and cyan, then white-most grey and black.
	for colour, want := range map[int]int{32: 21, 36: 201, 40: 196, 44: 226, 48: 46, 52: 51, 31: 255, 255: 16} {
		assert.Equal(t, want, ansiColour(colour), colour)
	}
}
