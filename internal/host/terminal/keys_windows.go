package terminal

import (
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/sys/windows"

	"turing/internal/host"
)

// keyEvent is a KEY_EVENT_RECORD.
type keyEvent struct {
	down                        int32
	repeat, virtualKey, _, char uint16
	state                       uint32
}

// eventDecoder turns a console's key events into keys.
type eventDecoder struct {
	firstHalf rune // of a character that takes two events
}

func (d *eventDecoder) decode(event keyEvent) []host.Key {
	// A character that is typed by number, with Alt and the keypad, comes when Alt is let go.
	if event.down == 0 && event.virtualKey != windows.VK_MENU {
		return nil
	}
	key := event.key()
	if utf16.IsSurrogate(key) {
		if d.firstHalf == 0 {
			d.firstHalf = key
			return nil
		}
		key = utf16.DecodeRune(d.firstHalf, key)
	}
	if key == host.NoKey {
		return nil
	}
	d.firstHalf = 0
	return slices.Repeat([]host.Key{key}, max(int(event.repeat), 1))
}

func (e keyEvent) key() host.Key {
	modifiers := e.modifiers()
	switch {
	case e.virtualKey == windows.VK_TAB && modifiers&shift != 0:
		return -movementCode('Z', 0)
	case e.char != 0 && e.char < utf8.RuneSelf && modifiers == alt && e.down != 0: // AltGr counts as Ctrl with Alt
		return -altCode(byte(e.char))
	case e.char != 0 && e.char < utf8.RuneSelf:
		return keyOfByte(byte(e.char))
	case e.char != 0:
		return host.Key(e.char)
	case windows.VK_F1 <= e.virtualKey && e.virtualKey <= windows.VK_F12:
		return -functionCode(rune(e.virtualKey-windows.VK_F1)+1, modifiers)
	case modifiers&alt != 0 && e.state&windows.ENHANCED_KEY == 0: // a digit of such a number
		return host.NoKey
	}
	return -movementCode(movementLetter(e.virtualKey), modifiers)
}

func (e keyEvent) modifiers() (modifiers int) {
	if e.state&windows.SHIFT_PRESSED != 0 {
		modifiers |= shift
	}
	if e.state&(windows.LEFT_ALT_PRESSED|windows.RIGHT_ALT_PRESSED) != 0 {
		modifiers |= alt
	}
	if e.state&(windows.LEFT_CTRL_PRESSED|windows.RIGHT_CTRL_PRESSED) != 0 {
		modifiers |= control
	}
	return modifiers
}

// movementLetter is how movementCode knows a virtual key, or 0.
func movementLetter(virtualKey uint16) byte {
	return map[uint16]byte{
		windows.VK_UP: 'A', windows.VK_DOWN: 'B', windows.VK_RIGHT: 'C', windows.VK_LEFT: 'D',
		windows.VK_CLEAR: 'E', windows.VK_END: 'F', windows.VK_HOME: 'H', windows.VK_INSERT: 'i',
		windows.VK_DELETE: 'x', windows.VK_PRIOR: 'u', windows.VK_NEXT: 'd',
	}[virtualKey]
}
