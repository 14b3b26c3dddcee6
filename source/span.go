// Package source holds the text of programs, positions in that text, and the
// diagnostics that point at them.
package source

// Span is a stretch of a file's Text, in bytes. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// To is the span from the start of s to the end of last. If an include put them
// in different files, it is s.
func (s Span) To(last Span) Span {
	if s.File == last.File && last.End > s.End {
		s.End = last.End
	}
	return s
}

// Text is the source text that the span covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}
