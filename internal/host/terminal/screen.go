package terminal

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"turing/internal/charset"
	"turing/internal/host"
	"turing/internal/host/plain"
)

// screen is a host.Screen on a terminal. Output appears within moments, and a failure is reported by a later call.
type screen struct {
	out        *output
	monochrome bool
	text, back int
	encoded    []byte // room for what is about to be written
	screenState
}

// screenState is what Restore starts afresh.
type screenState struct {
	plain.Grid
	settings
	painted bool // cleared to some colour other than white
	dos     bool
	echoed  []echoedCharacter

	escapes        bool   // the terminal obeys them
	restoreEscapes func() // nil until it has been asked to
}

func newScreen(file *os.File) *screen {
	s := &screen{out: &output{file: file}, monochrome: os.Getenv("NO_COLOR") != "", text: host.Black, back: host.White}
	s.start()
	return s
}

func (s *screen) start() {
	s.screenState = screenState{Grid: plain.NewGrid()}
	s.measure()
}

func sizeOf(file *os.File) (rows, columns int, ok bool) {
	columns, rows, err := term.GetSize(descriptor(file))
	return rows, columns, err == nil && rows > 0 && columns > 0
}

// measure asks the terminal for its size. That is cheap, and unlike a signal it works on every system.
func (s *screen) measure() {
	if rows, columns, ok := sizeOf(s.out.file); ok {
		s.SetDeviceSize(rows, columns)
	}
}

func (*screen) Live() bool { return true }

func (s *screen) Size() (rows, columns int) {
	s.measure()
	return s.Grid.Size()
}

// Resize gives as much of the size as the terminal has. A screen that has been taken over is cleared.
func (s *screen) Resize(rows, columns int) {
	s.Limit(rows, columns)
	if s.taken {
		s.Clear()
	}
}

func (s *screen) Write(text []byte) (int, error) {
	if s.colours == "" && (s.text != host.Black || s.back != host.White) {
		s.paint() // the colours outlast a Restore
	}
	s.echoed, s.encoded = s.echoed[:0], s.encoded[:0]
	for line := range bytes.Lines(text) {
		line, ended := bytes.CutSuffix(line, []byte{'\n'})
		s.Follow(line)
		s.encode(line)
		if ended {
			s.endLine()
		}
	}
	return len(text), s.out.write(s.encoded, s.settings)
}

func (s *screen) encode(text []byte) {
	if !s.dos {
		s.encoded = append(s.encoded, text...)
		return
	}
	for _, r := range string(text) {
		s.encoded = utf8.AppendRune(s.encoded, charset.AsDOS(r))
	}
}

// endLine clears the rest of the row, as the end of a put does in the original.
func (s *screen) endLine() {
	if (s.taken || s.back != host.White) && s.Column <= s.Columns && s.obeysEscapes() {
		s.encoded = append(s.encoded, eraseLine...)
	}
	s.encoded = append(s.encoded, '\n')
	s.NewLine()
}

func (s *screen) obeysEscapes() bool {
	if s.restoreEscapes == nil {
		s.restoreEscapes, s.escapes = EnableEscapes(s.out.file)
	}
	return s.escapes
}

// control sends an escape sequence, if the terminal will obey it.
func (s *screen) control(sequence string) {
	if s.obeysEscapes() {
		s.encoded = append(s.encoded[:0], sequence...)
		_ = s.out.write(s.encoded, s.settings) // the failure is kept for the next Write or Sync
	}
}

// take scrolls what came before the program into the terminal's history. Wherever
// the cursor really is, this many line ends bring the program's first row to the top.
func (s *screen) take() {
	if !s.taken && s.obeysEscapes() {
		s.taken = true
		s.measure()
		s.control(defaultColours + strings.Repeat("\n", s.Rows-s.Row))
		s.paint()
	}
}

func (s *screen) Locate(row, column int) {
	s.take()
	s.Row, s.Column, s.echoed = row, column, s.echoed[:0]
	s.control(fmt.Sprintf("\x1B[%d;%dH", row, column))
}

func (s *screen) Clear() {
	s.measure()
	s.Locate(1, 1)
	s.out.forget()
	s.LowestRow, s.painted = 0, s.back != host.White
	s.paint()
	s.control(eraseBelow)
}

func (s *screen) Colours() (text, back int) { return s.text, s.back }

func (s *screen) SetColours(text, back int) {
	if text != s.text || back != s.back {
		s.text, s.back = text, back
		s.paint()
	}
}

// paint tells the terminal the colours. Turing's black on white stands for the terminal's
// own scheme, which may be dark, until the program shows that it has a scheme of its own.
func (s *screen) paint() {
	if s.monochrome || !s.obeysEscapes() {
		return
	}
	switch {
	case s.back != host.White || s.painted:
		s.colours = fmt.Sprintf("\x1B[0;38;5;%d;48;5;%dm", ansiColour(s.text), ansiColour(s.back))
	case s.text == host.Black:
		s.colours = ""
		s.control(defaultColours)
		return
	case s.text == host.White:
		s.colours = "\x1B[0;8m" // invisible, as white on white is
	default:
		s.colours = fmt.Sprintf("\x1B[0;38;5;%dm", ansiColour(s.text))
	}
	s.control(s.colours)
}

func (s *screen) ShowCursor(show bool) {
	if s.hidden == !show {
		return
	}
	s.hidden = !show
	if show {
		s.control(showCursor)
	} else {
		s.control(hideCursor)
	}
}

func (s *screen) UseDOSCharacters(on bool) { s.dos = on }
func (s *screen) Hold(on bool)             { s.out.hold(on) }
func (s *screen) Sync() error              { return s.out.sync() }

// Restore gives the terminal back in its own colours, with its cursor showing. If the
// screen was taken over, the cursor moves to a fresh line below all the output.
func (s *screen) Restore() (movedDown bool, err error) {
	s.ShowCursor(true)
	if s.colours != "" {
		s.control(defaultColours)
	}
	if s.taken && (s.LowestRow >= s.Row || s.Column > 1) {
		s.control(fmt.Sprintf("\x1B[%d;1H\n", max(s.LowestRow, s.Row)))
	}
	if s.colours != "" {
		s.control(eraseBelow) // scrolling may have left the program's background below
	}
	movedDown, err = s.taken, s.out.finish()
	if s.restoreEscapes != nil {
		s.restoreEscapes()
	}
	s.start()
	return movedDown, err
}
