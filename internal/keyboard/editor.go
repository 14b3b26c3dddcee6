package keyboard

import (
	"slices"
	"strings"
	"unicode"

	"turing/internal/charset"
	"turing/internal/host"
)

// The control keys that edit a line, as in a shell.
const (
	ctrlA = 1
	ctrlD = 4
	ctrlE = 5
	ctrlK = 11
	ctrlU = 21
	ctrlW = 23
	ctrlZ = 26
)

// editor is the line that is being typed. Its methods give the text that makes the
// screen follow, in which '\b' moves back over one character.
type editor struct {
	line   []rune
	cursor int // an index of line
}

// press obeys a key. One that has no meaning does nothing.
func (e *editor) press(key host.Key) (echo string) {
	before, after := max(e.cursor-1, 0), min(e.cursor+1, len(e.line))
	switch key {
	case host.KeyLeft:
		return e.moveTo(before)
	case host.KeyRight:
		return e.moveTo(after)
	case host.KeyHome, ctrlA:
		return e.moveTo(0)
	case host.KeyEnd, ctrlE:
		return e.moveTo(len(e.line))
	case host.KeyCtrlLeft:
		return e.moveTo(e.wordStart())
	case host.KeyCtrlRight:
		return e.moveTo(e.wordEnd())
	case host.KeyBackspace:
		return e.erase(before, e.cursor)
	case host.KeyDelete, ctrlD:
		return e.erase(e.cursor, after)
	case ctrlW:
		return e.erase(e.wordStart(), e.cursor)
	case ctrlU:
		return e.erase(0, e.cursor)
	case ctrlK:
		return e.erase(e.cursor, len(e.line))
	}
	if key == '\t' || key > 0 && !unicode.IsControl(key) {
		return e.insert(key)
	}
	return ""
}

func (e *editor) moveTo(index int) string {
	from := e.cursor
	e.cursor = index
	if index < from {
		return back(from - index)
	}
	return shown(e.line[from:index])
}

func (e *editor) insert(r rune) string {
	e.line = slices.Insert(e.line, e.cursor, r)
	rest := e.line[e.cursor:]
	e.cursor++
	return shown(rest) + back(len(rest)-1)
}

// erase removes line[from:to]. It shows the rest of the line in its place, and then blanks over the old end.
func (e *editor) erase(from, to int) string {
	if from == to {
		return ""
	}
	blanks := 0
	for _, r := range e.line[from:to] {
		blanks += charset.Width(r)
	}
	echo := e.moveTo(from)
	e.line = slices.Delete(e.line, from, to)
	rest := e.line[from:]
	return echo + shown(rest) + strings.Repeat(" ", blanks) + back(len(rest)+blanks)
}

func (e *editor) wordStart() int {
	i := e.cursor
	for i > 0 && unicode.IsSpace(e.line[i-1]) {
		i--
	}
	for i > 0 && !unicode.IsSpace(e.line[i-1]) {
		i--
	}
	return i
}

func (e *editor) wordEnd() int {
	i := e.cursor
	for i < len(e.line) && unicode.IsSpace(e.line[i]) {
		i++
	}
	for i < len(e.line) && !unicode.IsSpace(e.line[i]) {
		i++
	}
	return i
}

// shown gives a tab one column, wherever it is.
func shown(text []rune) string { return strings.ReplaceAll(string(text), "\t", " ") }

func back(count int) string { return strings.Repeat("\b", count) }
