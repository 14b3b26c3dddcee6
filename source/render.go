package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A long line is cut to a window of characters, which starts a little before the span.
const (
	windowSize = 120
	windowLead = 40
	tabStop    = 8 // as in the original's editor
)

// Parameters of the terminal's "select graphic rendition" sequence.
const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	blue   = "1;34"
	cyan   = "1;36"
)

// Render is the diagnostic as a terminal should show it, with a final line end:
//
//	sum.t:4:3: error: expected `:=`, found `==`
//	  4 | n == 1
//	    |   ^~
//	    = help: assignment is written `:=`
//
// Each note follows in the same form. Control characters, whether from the
// source or from a message, are replaced by visible ones.
func (d Diagnostic) Render(colour bool) string {
	r := renderer{colour: colour, gutter: len(strconv.Itoa(d.Span.Line()))}
	for _, note := range d.Notes {
		r.gutter = max(r.gutter, len(strconv.Itoa(note.Span.Line())))
	}
	r.gutter += 2

	style := red
	if d.Severity == Warning {
		style = yellow
	}
	r.heading(d.Span, d.Severity.String(), style, d.Message)
	r.WriteByte('\n')
	r.excerpt(d.Span, style)
	if d.Help != "" {
		r.remark("help", d.Help)
	}
	for _, note := range d.Notes {
		if note.Span.File == nil {
			r.remark("note", note.Message)
			continue
		}
		r.heading(note.Span, "note", cyan, note.Message)
		r.WriteByte('\n')
		r.excerpt(note.Span, cyan)
	}
	return r.String()
}

type renderer struct {
	strings.Builder
	colour bool
	gutter int // columns for a line number
}

func (r *renderer) paint(style, text string) {
	if r.colour {
		text = "\x1b[" + style + "m" + text + "\x1b[0m"
	}
	r.WriteString(text)
}

func (r *renderer) heading(at Span, label, style, message string) {
	if at.File != nil {
		r.paint(bold, strings.Map(visible, at.Position().String())+":")
		r.WriteByte(' ')
	}
	r.paint(style, label+":")
	r.WriteByte(' ')
	r.paint(bold, strings.Map(visible, message))
}

// remark writes text that has no place of its own. Further lines align with the first.
func (r *renderer) remark(label, text string) {
	r.paint(blue, fmt.Sprintf("%*s =", r.gutter, ""))
	r.paint(cyan, " "+label+":")
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			r.WriteString(strings.Repeat(" ", r.gutter+len(" = :")+len(label)))
		}
		r.WriteString(" " + strings.Map(visible, line) + "\n")
	}
}

// excerpt writes the first line of a span, and underlines the span's part of it.
func (r *renderer) excerpt(at Span, style string) {
	if at.File == nil {
		return
	}
	number, lineStart := at.File.lineAt(at.Start)
	line := at.File.Line(number)
	start := int(at.Start - lineStart)
	end := min(max(int(at.End-lineStart), start), len(line))
	from, to := window(line, start)

	var shown layout
	if from > 0 {
		shown.add("...")
	}
	shown.add(line[from:start])
	indent := shown.columns
	shown.add(line[start:min(end, to)])
	marked := max(shown.columns-indent, 1)
	shown.add(line[min(end, to):to])
	if to < len(line) {
		shown.add("...")
	}

	r.paint(blue, fmt.Sprintf("%*d |", r.gutter, number))
	r.WriteString(strings.TrimRight(" "+shown.text.String(), " ") + "\n")
	r.paint(blue, fmt.Sprintf("%*s |", r.gutter, ""))
	r.WriteString(strings.Repeat(" ", indent+1))
	r.paint(style, "^"+strings.Repeat("~", marked-1))
	r.WriteByte('\n')
}

// window chooses the bytes of line to show, which always include focus.
func window(line string, focus int) (from, to int) {
	to = advance(line, 0, windowSize)
	if to == len(line) || advance(line, focus, windowLead) <= to {
		return 0, to
	}
	from = focus
	for n := 0; n < windowLead && from > 0; n++ {
		_, size := utf8.DecodeLastRuneInString(line[:from])
		from -= size
	}
	return from, advance(line, from, windowSize)
}

func advance(line string, offset, characters int) int {
	for ; characters > 0 && offset < len(line); characters-- {
		_, size := utf8.DecodeRuneInString(line[offset:])
		offset += size
	}
	return offset
}

// layout is source text with its tabs expanded, and the terminal columns that it fills.
type layout struct {
	text    strings.Builder
	columns int
}

func (l *layout) add(text string) {
	for _, c := range text {
		if c == '\t' {
			blanks := tabStop - l.columns%tabStop
			l.text.WriteString(strings.Repeat(" ", blanks))
			l.columns += blanks
			continue
		}
		c = visible(c)
		l.text.WriteRune(c)
		l.columns += columnsOf(c)
	}
}

// visible replaces a character that a terminal would obey, or hide, by one that it shows.
func visible(c rune) rune {
	switch {
	case c < ' ':
		return '␀' + c
	case c < 0x7F:
		return c
	case c == 0x7F:
		return '␡'
	case unicode.In(c, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp):
		return utf8.RuneError
	}
	return c
}

func columnsOf(c rune) int {
	if unicode.In(c, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(c).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
