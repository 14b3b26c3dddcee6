package timeline

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"turing/source"
)

// log is the text format. It is not buffered, so that it keeps up with a run that waits. A nil *log writes nothing.
type log struct {
	w      io.Writer
	failed func(error)
	broken bool
}

func (l *log) begin(program *source.File) {
	l.line(fmt.Sprintf("# turing trace, format %d, of %s", formatVersion, program.Name))
	l.line("#   time  step  what happened")
}

func (l *log) write(time int64, order step, c caption) {
	if l == nil || l.broken {
		return
	}
	text := fmt.Sprintf("%8d %5d  %s", time, order, c.sentence)
	if len(c.places) > 0 {
		text += "  [" + fileAndLine(c.places[0].Span) + "]"
	}
	l.line(text)
}

func (l *log) line(text string) {
	if l == nil || l.broken {
		return
	}
	if _, err := io.WriteString(l.w, visible(text)+"\n"); err != nil {
		l.broken = true
		l.failed(err)
	}
}

func fileAndLine(span source.Span) string { return span.File.Name + ":" + strconv.Itoa(span.Line()) }

// visible spells out control characters, so that a program's text can neither break a line nor command the terminal.
func visible(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var spelt strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) {
			spelt.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			spelt.WriteRune(r)
		}
	}
	return spelt.String()
}
