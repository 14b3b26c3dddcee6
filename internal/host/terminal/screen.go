// Package terminal is the device behind the standard streams: a text screen driven
// by ANSI sequences, a keyboard that gives lines or single keys, and a pipe whose
// reader can be interrupted.
//
// A program that only uses put and get leaves the terminal's modes alone. The first
// positioning call takes the screen over, and the first call for a key takes the
// keyboard; Restore gives each back. The terminal is never asked where its cursor is:
// the Screen follows it from what is written, which works for a pipe too. No
// goroutine reads ahead, so a host such as the REPL can share the keyboard.
package terminal

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"

	"turing/internal/charset"
)

// The size of the original's window, and of the screen that a pipe pretends to be.
const (
	defaultRows    = 25
	defaultColumns = 80
	largestSide    = 1000
	tabWidth       = 8
)

// Screen is the standard output. Unless that is a terminal, only Write writes to it.
type Screen struct {
	writer io.Writer
	live   *display // nil unless writer is a terminal

	rows, columns           int // of the device
	wantRows, wantColumns   int // what the program asked for; 0 for all there is
	row, column             int // column is one past the last when a line is full
	lowest                  int // the lowest row in use
	text, back              int
	taken                   bool // the program's row 1 is the terminal's
	painted                 bool // cleared to some colour other than white
	hidden, dos, monochrome bool
	coloured                bool // the terminal is not in its own colours
	encoded                 []byte
}

// Open starts the screen on w.
func (s *Screen) Open(w io.Writer) {
	*s = Screen{writer: w, rows: defaultRows, columns: defaultColumns, row: 1, column: 1, text: black, back: white}
	if file, ok := w.(*os.File); ok && term.IsTerminal(descriptor(file)) {
		s.live = &display{file: file, plain: os.Getenv("TERM") == "dumb"}
		s.monochrome = os.Getenv("NO_COLOR") != ""
		s.measure()
	}
}

// Live reports whether the screen is a terminal.
func (s *Screen) Live() bool { return s.live != nil }

func (s *Screen) measure() {
	if s.live == nil {
		return
	}
	if columns, rows, err := term.GetSize(descriptor(s.live.file)); err == nil && rows > 0 && columns > 0 {
		s.rows, s.columns = rows, columns
		s.row = min(s.row, rows)
	}
}

// Size is the rows and columns that the program may use.
func (s *Screen) Size() (rows, columns int) {
	side := func(wanted, actual int) int {
		if wanted > 0 {
			return min(wanted, actual)
		}
		return actual
	}
	return side(s.wantRows, s.rows), side(s.wantColumns, s.columns)
}

// Resize asks for a size, of which a terminal gives what it has; 0 asks for all of
// it. A screen that has been taken over is cleared.
func (s *Screen) Resize(rows, columns int) {
	s.wantRows, s.wantColumns = min(rows, largestSide), min(columns, largestSide)
	if s.live == nil {
		s.rows, s.columns = max(s.wantRows, defaultRows), max(s.wantColumns, defaultColumns)
		s.row = min(s.row, s.rows)
	}
	if s.taken {
		s.Clear()
	}
}

// Cursor is where the next character will go.
func (s *Screen) Cursor() (row, column int) {
	if s.column > s.columns {
		return min(s.row+1, s.rows), 1
	}
	return s.row, s.column
}

// Write shows UTF-8 text. On a terminal it appears within moments, and a failure is reported by a later call.
func (s *Screen) Write(text []byte) (int, error) {
	if s.live == nil {
		s.follow(text)
		return s.writer.Write(text)
	}
	if !s.coloured && (s.text != black || s.back != white) {
		s.paint() // the colours outlast a Restore
	}
	s.encoded = s.encoded[:0]
	for line := range bytes.Lines(text) {
		line, ended := bytes.CutSuffix(line, []byte{'\n'})
		s.follow(line)
		s.encode(line)
		if ended {
			// As in the original, the end of a put clears the rest of its line.
			if (s.taken || s.back != white) && s.column <= s.columns && !s.live.plain {
				s.encoded = append(s.encoded, "\x1B[K"...)
			}
			s.encoded = append(s.encoded, '\n')
			s.newLine()
		}
	}
	return len(text), s.live.write(s.encoded)
}

func (s *Screen) encode(text []byte) {
	if !s.dos {
		s.encoded = append(s.encoded, text...)
		return
	}
	for _, r := range string(text) {
		if char, native := charset.Char(r); native && char >= utf8.RuneSelf {
			r = dosCharacter(char)
		}
		s.encoded = utf8.AppendRune(s.encoded, r)
	}
}

// follow moves the cursor as showing text does.
func (s *Screen) follow(text []byte) {
	if len(text) > s.rows && bytes.Count(text, []byte{'\n'}) >= s.rows {
		s.row, s.column, s.lowest = s.rows, 1, s.rows
		text = text[bytes.LastIndexByte(text, '\n')+1:]
	}
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		text = text[size:]
		switch {
		case r == '\n':
			s.newLine()
		case r == '\r':
			s.column = 1
		case r == '\b':
			s.column = max(min(s.column, s.columns)-1, 1)
		case r == '\t':
			s.column = min((s.column-1)/tabWidth*tabWidth+tabWidth+1, s.columns)
		case r >= ' ':
			width := cells(r)
			if s.column+width > s.columns+1 {
				s.newLine()
			}
			s.column += width
			s.lowest = max(s.lowest, s.row)
		}
	}
}

func (s *Screen) newLine() { s.row, s.column = min(s.row+1, s.rows), 1 }

// cells is the number of columns that a printing character takes.
func cells(r rune) int {
	if r < 0x300 {
		return 1
	}
	return runewidth.RuneWidth(r)
}

// control sends an escape sequence, if there is a terminal to obey it.
func (s *Screen) control(format string, args ...any) {
	if s.live != nil && !s.live.plain {
		s.live.understandEscapes()
		s.encoded = fmt.Appendf(s.encoded[:0], format, args...)
		_ = s.live.write(s.encoded) // the display keeps the failure for the next Write or Sync
	}
}

// take scrolls what came before the program into the terminal's history. Wherever
// the cursor really is, this many line ends bring the program's first row to the top.
func (s *Screen) take() {
	if !s.taken && s.live != nil {
		s.taken = true
		s.measure()
		s.control("\x1B[0m%s", bytes.Repeat([]byte{'\n'}, s.rows-s.row))
		s.paint()
	}
}

// Locate moves the cursor to a place within Size.
func (s *Screen) Locate(row, column int) {
	s.take()
	s.row, s.column = row, column
	s.control("\x1B[%d;%dH", row, column)
}

// Clear fills the screen with the background colour, and moves to its top left.
func (s *Screen) Clear() {
	s.measure()
	s.Locate(1, 1)
	s.lowest, s.painted = 0, s.back != white
	s.paint()
	s.control("\x1B[J") // unlike [2J, this puts no copy of each frame into the history
}

// Colours gives the colours of text and of what is behind it.
func (s *Screen) Colours() (text, back int) { return s.text, s.back }

// SetColours sets them, each from 0 to MaxColour.
func (s *Screen) SetColours(text, back int) {
	if text != s.text || back != s.back {
		s.text, s.back = text, back
		s.paint()
	}
}

// paint tells the terminal the colours. Turing's black on white stands for the terminal's
// own scheme, which may be dark, until the program shows that it has a scheme of its own.
func (s *Screen) paint() {
	if s.live == nil || s.monochrome {
		return
	}
	s.coloured = true
	switch {
	case s.back != white || s.painted:
		s.control("\x1B[0;38;5;%d;48;5;%dm", ansiColour(s.text), ansiColour(s.back))
	case s.text == black:
		s.coloured = false
		s.control("\x1B[0m")
	case s.text == white:
		s.control("\x1B[0;8m") // invisible, as white on white is
	default:
		s.control("\x1B[0;38;5;%dm", ansiColour(s.text))
	}
}

// ShowCursor shows or hides the cursor.
func (s *Screen) ShowCursor(show bool) {
	if show && s.hidden {
		s.control("\x1B[?25h")
	} else if !show && !s.hidden {
		s.control("\x1B[?25l")
	}
	s.hidden = !show
}

// UseDOSCharacters makes a terminal show chars above 127 as MS-DOS did: mostly the parts of boxes.
func (s *Screen) UseDOSCharacters(on bool) { s.dos = on }

// Hold makes output wait for Update or Sync, so that a frame appears whole.
func (s *Screen) Hold(on bool) {
	if s.live != nil {
		s.live.hold(on)
	}
}

// Update shows all that has been written. A failure is reported by a later call.
func (s *Screen) Update() { _ = s.Sync() }

// Sync shows all that has been written.
func (s *Screen) Sync() error {
	if s.live == nil {
		return nil
	}
	return s.live.sync()
}

// Restore gives the terminal back in its own colours, with its cursor showing. If the
// screen was taken over, the cursor moves to a fresh line below all the output.
func (s *Screen) Restore() (movedDown bool, err error) {
	if s.live == nil {
		return false, nil
	}
	s.ShowCursor(true)
	if s.coloured {
		s.control("\x1B[0m")
	}
	if s.taken && (s.lowest >= s.row || s.column > 1) {
		s.control("\x1B[%d;1H\n", max(s.lowest, s.row))
	}
	if s.coloured {
		s.control("\x1B[J") // scrolling may have left the program's background below
	}
	movedDown, err = s.taken, s.live.close()
	text, back := s.Colours()
	s.Open(s.writer)
	s.text, s.back = text, back
	return movedDown, err
}
