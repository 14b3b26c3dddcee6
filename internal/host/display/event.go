package display

import (
	"image"
	"strconv"
	"strings"
	"unicode/utf8"

	"turing/internal/charset"
	"turing/internal/host"
)

// An Event is something that the user did.
type Event struct {
	Kind   EventKind
	Window int  // the window that it concerns, or ActiveWindow
	Key    byte // the number in Turing of the key that went down or up
	Typed  host.Key
	At     image.Point // the mouse's place, from the window's bottom left
	Button int
}

// ActiveWindow, as an event's window, is whichever has the keyboard.
const ActiveWindow = 0

// An EventKind says what the user did.
type EventKind uint8

// The kinds of event. A key that types something gives both KeyDown and Typed.
const (
	KeyDown EventKind = iota
	KeyUp
	Typed
	MouseMove
	MouseDown
	MouseUp
	Focus // the user chose a window
	Blur  // the user turned to another program, so no key is known to be down
)

// The mouse's buttons, by their numbers in Turing.
const (
	LeftButton = 1 + iota
	MiddleButton
	RightButton
)

// The numbers of the keys that type nothing.
const (
	keyShift = 180 + iota
	keyCtrl
	keyAlt
)

// A Key is what pressing a key does.
type Key struct {
	Held  byte     // its number for Input.KeyDown, which takes no account of Shift
	Types host.Key // or host.NoKey
}

// KeyNamed finds a key by its name, such as left or f1, or by the character that it types.
func KeyNamed(name string) (key Key, found bool) {
	if r, size := utf8.DecodeRuneInString(name); size > 0 && size == len(name) {
		char, _ := charset.Char(r)
		return Key{Held: unshifted(char), Types: r}, true
	}
	name = strings.ToLower(name)
	number := namedKey(name)
	switch {
	case keyShift <= number && number <= keyAlt:
		return Key{Held: number}, true
	case number >= utf8.RuneSelf:
		return Key{Held: number, Types: -host.Key(number)}, true
	}
	return Key{Held: number, Types: host.Key(number)}, number != 0
}

func namedKey(name string) byte {
	if digits, isFunction := strings.CutPrefix(name, "f"); isFunction {
		switch n, _ := strconv.Atoi(digits); {
		case 1 <= n && n <= 10:
			return byte(186 + n)
		case n == 11 || n == 12:
			return byte(122 + n)
		}
	}
	return map[string]byte{
		"backspace": 8, "tab": 9, "enter": 10, "esc": 27, "space": ' ',
		"shift": keyShift, "ctrl": keyCtrl, "alt": keyAlt,
		"home": 199, "up": 200, "pageup": 201, "left": 203, "right": 205,
		"end": 207, "down": 208, "pagedown": 209, "insert": 210, "delete": 211,
	}[name]
}

// unshifted returns the character that is on the same key of a US keyboard, without Shift.
func unshifted(char byte) byte {
	const shifted, plain = `~!@#$%^&*()_+{}|:"<>?`, "`1234567890-=[]\\;',./"
	if i := strings.IndexByte(shifted, char); i >= 0 {
		return plain[i]
	}
	if 'A' <= char && char <= 'Z' {
		return char - 'A' + 'a'
	}
	return char
}
