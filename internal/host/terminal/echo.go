package terminal

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"turing/internal/charset"
)

// echoedCharacter is where one character of the line that is being typed began.
type echoedCharacter struct {
	column int
	wraps  int // the rows that the cursor moved down in showing it
}

// echo shows typing, in which '\b' moves back over one character. Every
// move is relative, since the terminal's own row is not known.
func (s *screen) echo(text string) {
	s.measure()
	s.encoded = s.encoded[:0]
	for _, r := range text {
		switch r {
		case '\b':
			s.echoBack()
		case '\n':
			s.endLine()
			s.echoed = s.echoed[:0]
		default:
			s.echoCharacter(r)
		}
	}
	_ = s.out.write(s.encoded, s.settings) // the program's own output will report a failure
}

// echoCharacter ends a full row itself, because terminals differ in where that leaves the cursor.
func (s *screen) echoCharacter(r rune) {
	if s.Column > s.Columns {
		s.wrap()
	}
	start := echoedCharacter{column: s.Column}
	if s.Column+charset.Width(r) > s.Columns+1 {
		s.encoded = append(s.encoded, ' ')
		s.wrap()
		start.wraps++
	}
	character := utf8.AppendRune(nil, r)
	s.Follow(character)
	s.encode(character)
	if s.Column > s.Columns {
		s.wrap()
		start.wraps++
	}
	s.echoed = append(s.echoed, start)
}

func (s *screen) wrap() {
	s.encoded = append(s.encoded, '\n')
	s.NewLine()
}

func (s *screen) echoBack() {
	to := echoedCharacter{column: max(s.Column-1, 1)} // if another process has written since
	if last := len(s.echoed) - 1; last >= 0 {
		to, s.echoed = s.echoed[last], s.echoed[:last]
	}
	switch {
	case to.wraps == 0:
		s.encoded = append(s.encoded, strings.Repeat("\b", max(s.Column-to.column, 0))...)
	case s.obeysEscapes():
		s.encoded = fmt.Appendf(s.encoded, "%s\x1B[%dG", strings.Repeat(cursorUp, to.wraps), to.column)
	default:
		return
	}
	s.Row, s.Column = max(s.Row-to.wraps, 1), to.column
}
