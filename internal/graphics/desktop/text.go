package desktop

import (
	"image"

	"turing/internal/charset"
	"turing/internal/graphics"
)

// The pixels of one character of text, and how many of its rows are above the baseline.
const (
	cellWidth, cellHeight = 8, 16
	cellAscent            = 12
)

const tabWidth = 8

// A textCursor says where and how the next character is written. Rows and columns count from 0.
// The column is one past the last when a row is full: the row below is not begun until it is needed.
type textCursor struct {
	row, column  int
	colour, back int
}

// Size returns the rows and columns of text that fit.
func (w *Window) Size() (rows, columns int) {
	return w.canvas.Height / cellHeight, w.canvas.Width / cellWidth
}

// Cursor returns the row and column of the cursor, counting from 1.
func (w *Window) Cursor() (row, column int) { return w.text.row + 1, w.text.column + 1 }

// Locate moves the cursor to a row and column within Size, counting from 1.
func (w *Window) Locate(row, column int) { w.text.row, w.text.column = row-1, column-1 }

// CellAt returns the row and column, counting from 1, at one of Turing's places.
func (w *Window) CellAt(x, y int) (row, column int) {
	p := w.Point(x, y)
	return p.Y/cellHeight + 1, p.X/cellWidth + 1
}

// Colours returns the numbers of the colours of text and of what is behind it.
func (w *Window) Colours() (text, back int) { return w.text.colour, w.text.back }

// SetColours takes numbers that the palette has.
func (w *Window) SetColours(text, back int) { w.text.colour, w.text.back = text, back }

// Clear fills the window with the colour behind text, and moves the cursor to the top left.
func (w *Window) Clear() { w.ClearTo(w.text.back) }

// ClearTo is like Clear, with any colour of the palette.
func (w *Window) ClearTo(colour int) {
	w.Draw(func(c *graphics.Canvas) { c.Erase(c.Bounds(), w.Palette.At(colour)) })
	w.Locate(1, 1)
}

// Write shows UTF-8 text at the cursor, wrapping and scrolling.
func (w *Window) Write(text []byte) (int, error) {
	w.Draw(func(*graphics.Canvas) {
		for _, r := range string(text) {
			w.writeRune(r)
		}
	})
	return len(text), nil
}

func (w *Window) writeRune(r rune) {
	switch r {
	case '\n':
		if _, columns := w.Size(); w.text.column < columns {
			rest := w.cell()
			rest.Max.X = w.canvas.Width
			w.canvas.Erase(rest, w.Palette.At(w.text.back))
		}
		w.nextRow()
	case '\r':
		w.text.column = 0
	case '\t':
		// The original goes one column past each stop.
		for range tabWidth - w.text.column%tabWidth + 1 {
			w.writeRune(' ')
		}
	case '\b':
		if w.text.column > 0 {
			w.text.column--
			w.canvas.Erase(w.cell(), w.Palette.At(w.text.back))
		}
	default:
		if _, columns := w.Size(); w.text.column >= columns {
			w.nextRow()
		}
		cell := w.cell()
		w.canvas.Erase(cell, w.Palette.At(w.text.back))
		if r != ' ' {
			w.desktop.TextFont().DrawInCell(w.canvas, w.Glyph(r), cell, w.Palette.At(w.text.colour))
		}
		w.text.column++
	}
}

// Glyph returns the character that shows for r, which under the option msdos is the one that MS-DOS had in its place.
func (w *Window) Glyph(r rune) rune {
	if !w.settings.DOSCharacters {
		return r
	}
	return charset.AsDOS(r)
}

func (w *Window) cell() image.Rectangle {
	return image.Rect(0, 0, cellWidth, cellHeight).Add(image.Pt(w.text.column*cellWidth, w.text.row*cellHeight))
}

func (w *Window) nextRow() {
	rows, _ := w.Size()
	if w.text.column = 0; w.text.row+1 < rows {
		w.text.row++
		return
	}
	w.canvas.ScrollUp(rows*cellHeight, cellHeight, w.Palette.At(w.text.back))
}

// Echo shows typing. A backspace moves back, even to the row above, and erases nothing.
func (w *Window) Echo(text string) {
	_, columns := w.Size()
	w.Draw(func(*graphics.Canvas) {
		for _, r := range text {
			switch {
			case r != '\b':
				w.writeRune(r)
			case w.text.column > 0:
				w.text.column--
			case w.text.row > 0:
				w.text.row, w.text.column = w.text.row-1, columns-1
			}
		}
	})
}

// Live implements [host.TextGrid].
func (*Window) Live() bool { return true }

// Sync implements [host.TextGrid]. It has nothing to do, since only Update shows what is off the screen.
func (*Window) Sync() error { return nil }
