package display

import (
	"strings"

	"turing/internal/host"
)

// Modifiers are the keys that are held while another is pressed.
type Modifiers struct {
	Shift bool `json:"shift"`
	Ctrl  bool `json:"ctrl"`
	Alt   bool `json:"alt"`
}

// With returns what the key types while others are held, in the codes of Turing's module Keyboard.
// Shift has already been applied to a key that is named by its character.
func (k Key) With(held Modifiers) host.Key {
	const f1, f10, f11, f12, tab, backTab = 187, 196, 133, 134, 9, 143
	if held == (Modifiers{}) || k.Types == host.NoKey {
		return k.Types
	}
	rank := host.Key(1) // of the modifier, among the variants of a function key
	if held.Alt {
		rank = 3
	} else if held.Ctrl {
		rank = 2
	}
	switch number := -k.Types; {
	case f1 <= number && number <= f10:
		return -(number + 15 + 10*rank)
	case number == f11 || number == f12:
		return -(number + 2*rank)
	case held.Alt:
		return k.withAlt()
	case held.Ctrl:
		return k.withCtrl()
	case k.Types == tab:
		return -backTab
	}
	return k.Types
}

func (k Key) withCtrl() host.Key {
	if 'a' <= k.Held && k.Held <= 'z' || '[' <= k.Held && k.Held <= ']' {
		return host.Key(k.Held & 0x1f)
	}
	codes := map[byte]host.Key{
		8: 127, 199: -247, 200: -141, 201: -132, 203: -243, 205: -244, 207: -245, 208: -145, 209: -246,
		210: -146, 211: -147,
	}
	if code, known := codes[k.Held]; known {
		return code
	}
	return k.Types
}

// withAlt numbers the keys along the rows of a US keyboard.
func (k Key) withAlt() host.Key {
	for first, row := range map[host.Key]string{
		248: "12345678", 128: "90-=", 144: "qwertyuiop", 158: "asdfghjkl", 172: "zxcvbnm",
	} {
		if i := strings.IndexByte(row, k.Held); i >= 0 {
			return -(first + host.Key(i))
		}
	}
	return k.Types
}
