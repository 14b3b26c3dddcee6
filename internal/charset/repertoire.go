package charset

import "unicode/utf8"

// Repertoire is the foreign characters that a run has met. The zero value has met none.
type Repertoire struct {
	sources []string        // learned only when needed: most runs never write a char above 127
	known   map[string]bool // true for a character's UTF-8, false for a proper prefix of one
}

// AddSource adds the foreign characters of a UTF-8 text.
func (p *Repertoire) AddSource(text string) { p.sources = append(p.sources, text) }

// Add adds a character, if it is foreign.
func (p *Repertoire) Add(r rune) {
	if _, native := Char(r); native {
		return
	}
	var buffer [utf8.UTFMax]byte
	encoded := utf8.AppendRune(buffer[:0], r)
	if p.known[string(encoded)] {
		return
	}
	if p.known == nil {
		p.known = map[string]bool{}
	}
	for n := 1; n <= len(encoded); n++ {
		p.known[string(encoded[:n])] = n == len(encoded)
	}
}

// Narrow turns UTF-8 from outside the program into Turing's characters, and remembers the foreign ones.
func (p *Repertoire) Narrow(text string) string {
	for _, r := range text {
		p.Add(r)
	}
	return Narrow(text)
}

// Widen turns a whole string of Turing's characters into UTF-8.
func (p *Repertoire) Widen(chars []byte) string {
	if isASCII(chars) {
		return string(chars)
	}
	text, _ := p.Append(nil, chars, true)
	return string(text)
}

// Append appends chars to text as UTF-8. Unless final is set, it holds back, as
// rest, an ending that more chars could make into a foreign character.
func (p *Repertoire) Append(text, chars []byte, final bool) (_, rest []byte) {
	for len(chars) > 0 {
		size := 1
		if chars[0] < utf8.RuneSelf {
			text = append(text, chars[0])
		} else if n, whole := p.match(chars); whole {
			text, size = append(text, chars[:n]...), n
		} else if n == len(chars) && !final {
			break
		} else {
			text = utf8.AppendRune(text, Rune(chars[0]))
		}
		chars = chars[size:]
	}
	return text, chars
}

// match counts the leading chars that agree with some known character.
func (p *Repertoire) match(chars []byte) (n int, whole bool) {
	for _, source := range p.sources {
		for _, r := range source {
			if r >= utf8.RuneSelf {
				p.Add(r)
			}
		}
	}
	p.sources = nil
	for n < len(chars) && !whole {
		var known bool
		if whole, known = p.known[string(chars[:n+1])]; !known {
			break
		}
		n++
	}
	return n, whole
}

// Display turns Turing's characters into UTF-8 for a message, where no Repertoire is at
// hand: whatever is well formed as a foreign character is taken to be one.
func Display(chars string) string {
	var p Repertoire
	for _, r := range chars {
		p.Add(r)
	}
	return p.Widen([]byte(chars))
}
