package plain

import (
	"io"

	"turing/internal/host"
)

// NewScreen makes a Screen that sends only its text to a writer.
func NewScreen(writer io.Writer) host.Screen {
	return &screen{Grid: NewGrid(), writer: writer, text: host.Black, back: host.White}
}

type screen struct {
	Grid
	writer     io.Writer
	text, back int
}

func (s *screen) Write(text []byte) (int, error) {
	s.Follow(text)
	return s.writer.Write(text)
}

func (s *screen) Resize(rows, columns int) {
	s.Limit(rows, columns)
	s.SetDeviceSize(max(s.wantRows, defaultRows), max(s.wantColumns, defaultColumns))
}

func (s *screen) Locate(row, column int)    { s.Row, s.Column = row, column }
func (s *screen) Clear()                    { s.Locate(1, 1) }
func (s *screen) Colours() (text, back int) { return s.text, s.back }
func (s *screen) SetColours(text, back int) { s.text, s.back = text, back }

func (*screen) Live() bool             { return false }
func (*screen) ShowCursor(bool)        {}
func (*screen) UseDOSCharacters(bool)  {}
func (*screen) Hold(bool)              {}
func (*screen) Sync() error            { return nil }
func (*screen) Restore() (bool, error) { return false, nil }
