package stream

import (
	"io"
	"unicode/utf8"

	"turing/internal/charset"
)

// end is what peek gives when there is no character.
const end = -1

// decoder is the state of turning a stream's bytes into chars.
type decoder struct {
	started     bool // the encoding is known, and any mark is behind
	sniffed     bool
	encoding    charset.Encoding
	direct      bool // started, and a plain ASCII byte is its own char
	size        int  // the bytes that advance passes; 0 within a foreign character of UTF-16
	part        int  // the chars already given of a foreign character of UTF-16
	legacyKnown bool // legacy has been worked out for this buffer
	legacy      bool // the buffer is mostly Windows-1252
}

// Classes of bytes.
const (
	special uint8 = 1 << iota // needs decoding, or a check
	blank
	lineEnd
	space = blank | lineEnd
)

var classes = [utf8.RuneSelf]uint8{
	0: special, charset.EndOfFile: special, '\r': special | blank,
	' ': blank, '\t': blank, '\f': blank, '\n': lineEnd,
}

func inClass(char int, class uint8) bool {
	return uint(char) < utf8.RuneSelf && classes[char]&class != 0
}

func (d *decoder) restart() { d.started, d.direct, d.part = false, false, 0 }

// peek gives the next char without taking it. Every line end is \n.
func (s *Stream) peek() int {
	if s.direct && s.at < len(s.in) {
		if char := s.in[s.at]; char < utf8.RuneSelf && classes[char]&special == 0 {
			s.size = 1
			return int(char)
		}
	}
	return s.decode()
}

// advance takes the char that peek just gave.
func (s *Stream) advance() {
	if s.size == 0 {
		s.part++
	} else {
		s.at, s.part = s.at+s.size, 0
	}
}

// takePlain takes as many plain chars as are at hand, up to limit, stopping at any of a class.
func (s *Stream) takePlain(stop uint8, limit int) []byte {
	if !s.direct {
		return nil
	}
	unread := s.in[s.at:]
	unread = unread[:min(len(unread), limit)]
	for i, char := range unread {
		if char >= utf8.RuneSelf || classes[char]&(stop|special) != 0 {
			unread = unread[:i]
			break
		}
	}
	s.at += len(unread)
	return unread
}

// decode is peek for anything but plain ASCII. A character that Windows-1252 has is one char. Any other is foreign,
// and comes as its UTF-8 bytes, one at each call; s.size and s.part tell advance how far that goes.
func (s *Stream) decode() int {
	if !s.started {
		s.start()
	}
	if !s.need(1) {
		return end
	}
	r, size := s.runeAt(0)
	s.size = size
	switch r {
	case '\r':
		if s.need(size + 1) {
			if next, more := s.runeAt(size); next == '\n' {
				s.size += more
			}
		}
		return '\n'
	case charset.EndOfFile:
		if !s.need(size + 1) {
			return end
		}
	}
	if char, native := charset.Char(r); native {
		return int(char)
	}
	if !s.encoding.Wide() {
		// The rest of its bytes are not UTF-8 by themselves, so they too will come as they are.
		if !s.isLegacy() {
			s.foreign.Add(r)
		}
		s.size = 1
		return int(s.in[s.at])
	}
	s.foreign.Add(r)
	var chars [utf8.UTFMax]byte
	if s.part < utf8.EncodeRune(chars[:], r)-1 {
		s.size = 0
	}
	return int(chars[s.part])
}

// runeAt decodes the character that starts skip bytes ahead. It waits for no byte that it can do without.
func (s *Stream) runeAt(skip int) (r rune, size int) {
	if s.encoding.Wide() {
		s.need(skip + 2)
		if r, size = s.encoding.DecodeWide(s.in[s.at+skip:]); r == utf8.RuneError && s.need(skip+4) {
			return s.encoding.DecodeWide(s.in[s.at+skip:])
		}
		return r, size
	}
	for more := true; more && !utf8.FullRune(s.in[s.at+skip:]); {
		more = s.need(len(s.in) - s.at + 1)
	}
	if r, size = utf8.DecodeRune(s.in[s.at+skip:]); size == 1 {
		r = charset.Rune(s.in[s.at+skip])
	}
	return r, size
}

// isLegacy tells Windows-1252 that happens to look like a foreign character from
// the real thing, by whether the text around it is mostly UTF-8.
func (s *Stream) isLegacy() bool {
	if !s.legacyKnown {
		s.legacyKnown, s.legacy = true, charset.MostlyLegacy(s.in)
	}
	return s.legacy && s.encoding == charset.Unmarked
}

// start finds the encoding, and passes a byte-order mark.
func (s *Stream) start() {
	s.raw = false
	if !s.need(1) {
		return
	}
	if s.Tell() == 0 {
		// Wait for more bytes only if the first could begin a mark, since a user may have typed just one.
		if first := s.in[s.at]; first >= 0xFE {
			s.need(2)
		} else if first == 0xEF {
			s.runeAt(0)
		}
		var mark int
		s.encoding, mark = charset.Sniff(s.in[s.at:])
		s.at += mark
	} else if !s.sniffed && s.file != nil {
		s.sniffFromMiddle()
	}
	s.started, s.sniffed = true, true
	s.direct = !s.encoding.Wide()
}

// sniffFromMiddle looks at the start of a file that is first read from its middle.
func (s *Stream) sniffFromMiddle() {
	if _, err := s.file.Seek(0, io.SeekStart); err != nil {
		return
	}
	var mark [3]byte
	n, _ := io.ReadFull(s.file, mark[:]) // a file too short for a mark has none
	s.encoding, _ = charset.Sniff(mark[:n])
	if _, err := s.file.Seek(s.offset+int64(len(s.in)), io.SeekStart); err != nil {
		s.readError = s.failure("seek in", err)
	}
}
