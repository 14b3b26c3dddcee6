package plain

import (
	"bytes"
	"unicode/utf8"

	"turing/internal/charset"
)

// The size of the original's window, and so of a screen that has none of its own.
const (
	defaultRows    = 25
	defaultColumns = 80
)

const (
	largestSide = 1000
	tabWidth    = 8
)

// Grid follows the cursor of a screen, from the text that is written to it.
type Grid struct {
	Rows, Columns int // of the device
	Row, Column   int // Column is one past the last when a line is full
	LowestRow     int // that has text

	wantRows, wantColumns int // what the program asked for; 0 for all there is
}

// NewGrid gives a Grid of the default size, with its cursor at the top left.
func NewGrid() Grid { return Grid{Rows: defaultRows, Columns: defaultColumns, Row: 1, Column: 1} }

// SetDeviceSize changes Rows and Columns.
func (g *Grid) SetDeviceSize(rows, columns int) {
	g.Rows, g.Columns = rows, columns
	g.Row = min(g.Row, rows)
}

// Limit keeps Size within what the program has asked for; 0 is no limit.
func (g *Grid) Limit(rows, columns int) {
	g.wantRows, g.wantColumns = min(rows, largestSide), min(columns, largestSide)
}

// Size is the rows and columns that the program may use.
func (g *Grid) Size() (rows, columns int) {
	side := func(wanted, actual int) int {
		if wanted > 0 {
			return min(wanted, actual)
		}
		return actual
	}
	return side(g.wantRows, g.Rows), side(g.wantColumns, g.Columns)
}

// Cursor is where the next character will go.
func (g *Grid) Cursor() (row, column int) {
	if g.Column > g.Columns {
		return min(g.Row+1, g.Rows), 1
	}
	return g.Row, g.Column
}

// Follow moves the cursor as showing UTF-8 text does.
func (g *Grid) Follow(text []byte) {
	// After a screenful of lines, only the last one matters.
	if len(text) > g.Rows && bytes.Count(text, []byte{'\n'}) >= g.Rows {
		g.Row, g.Column, g.LowestRow = g.Rows, 1, g.Rows
		text = text[bytes.LastIndexByte(text, '\n')+1:]
	}
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		text = text[size:]
		switch {
		case r == '\n':
			g.NewLine()
		case r == '\r':
			g.Column = 1
		case r == '\b':
			g.Column = max(min(g.Column, g.Columns)-1, 1)
		case r == '\t':
			g.Column = min((g.Column-1)/tabWidth*tabWidth+tabWidth+1, g.Columns)
		case r >= ' ':
			width := charset.Width(r)
			if g.Column+width > g.Columns+1 {
				g.NewLine()
			}
			g.Column += width
			g.LowestRow = max(g.LowestRow, g.Row)
		}
	}
}

// NewLine moves to the start of the next row, or scrolls.
func (g *Grid) NewLine() { g.Row, g.Column = min(g.Row+1, g.Rows), 1 }
