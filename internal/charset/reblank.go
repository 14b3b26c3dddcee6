package charset

import "unicode/utf8"

// Reblank gives a file the blanks of a text, which must differ from the file's own only in spaces, tabs and a final
// line end. Every other byte stays as it was, so the file keeps its encoding and its line ends, even if they are mixed.
func Reblank(data []byte, text string) []byte {
	encoding, mark := Sniff(data)
	if encoding == Unmarked {
		encoding = guessWide(data)
	}
	r := reblanker{encoding: encoding, rest: data[mark:], out: append([]byte{}, data[:mark]...), lineEnd: "\n"}
	inRun := false // of characters beyond ASCII, whose bytes are copied together
	for _, char := range text {
		if char >= utf8.RuneSelf && inRun {
			continue
		}
		r.dropBlanks()
		switch inRun = char >= utf8.RuneSelf; {
		case inRun:
			r.copyRun()
		case char == ' ' || char == '\t':
			r.insert(string(char))
		case char == '\n':
			r.endLine()
		default:
			r.copyChar(byte(char))
		}
	}
	r.dropBlanks()
	return append(r.out, r.rest...)
}

type reblanker struct {
	encoding  Encoding
	rest, out []byte
	lineEnd   string // the latest
}

// peek gives the next byte, or the next 16 bits of a wide encoding. At the end its size is 0.
func (r *reblanker) peek() (unit rune, size int) {
	switch {
	case len(r.rest) == 0:
		return 0, 0
	case r.encoding.Wide() && len(r.rest) > 1:
		return r.encoding.unit(r.rest), 2
	}
	return rune(r.rest[0]), 1
}

func (r *reblanker) copyIf(wanted func(rune) bool) bool {
	unit, size := r.peek()
	if size == 0 || !wanted(unit) {
		return false
	}
	r.out, r.rest = append(r.out, r.rest[:size]...), r.rest[size:]
	return true
}

func (r *reblanker) copyRun() {
	for copied := true; copied; {
		copied = r.copyIf(func(unit rune) bool { return unit >= utf8.RuneSelf })
	}
}

func (r *reblanker) copyChar(char byte) bool {
	return r.copyIf(func(unit rune) bool { return unit == rune(char) })
}

func (r *reblanker) dropBlanks() {
	for unit, size := r.peek(); unit == ' ' || unit == '\t'; unit, size = r.peek() {
		r.rest = r.rest[size:]
	}
}

func (r *reblanker) endLine() {
	switch returned, fed := r.copyChar('\r'), r.copyChar('\n'); {
	case returned && fed:
		r.lineEnd = "\r\n"
	case returned:
		r.lineEnd = "\r"
	case fed:
		r.lineEnd = "\n"
	default:
		r.insert(r.lineEnd)
	}
}

func (r *reblanker) insert(text string) {
	for _, char := range []byte(text) {
		switch r.encoding {
		case UTF16LE:
			r.out = append(r.out, char, 0)
		case UTF16BE:
			r.out = append(r.out, 0, char)
		default:
			r.out = append(r.out, char)
		}
	}
}
