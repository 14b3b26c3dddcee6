package source

import "strconv"

// Position is a place as people name it. Lines and columns count from 1, and a
// column is one character, even a tab. The zero Position is nowhere.
type Position struct {
	File         string
	Line, Column int
}

// String is FILE:LINE:COL, or only FILE if there is no line.
func (p Position) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column)
}

// Position is where the span starts.
func (s Span) Position() Position {
	if s.File == nil {
		return Position{}
	}
	line, start := s.File.lineAt(s.Start)
	return Position{s.File.Name, line, s.File.charactersBetween(start, s.Start) + 1}
}

// Line is the line where the span starts, or 0 if it is nowhere.
func (s Span) Line() int {
	if s.File == nil {
		return 0
	}
	line, _ := s.File.lineAt(s.Start)
	return line
}
