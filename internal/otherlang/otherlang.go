// Package otherlang recognises lines that are written as in another language, or as a beginner might guess.
//
// It looks only at lines that already have an error, so it can change no verdict. The parser and the checker say
// where such a line stops making sense, often several times over. Here the line is seen whole, and all that is
// replaced by one message with the Turing for it. A line that opens a block takes the block's messages with it.
package otherlang

import (
	"slices"
	"strings"

	"turing/source"
)

// mostLines bounds the work for a file that is all errors.
const mostLines = 200

// A stretch is the lines that one habit accounts for.
type stretch struct {
	file        *source.File
	first, last int
	explanation source.Diagnostic
	opensBlock  bool
	declares    string // a name that the line meant to declare, or ""
}

// Explain returns the diagnostics with one in place of all those that come of each habit. They are in source order.
func Explain(diagnostics []source.Diagnostic) []source.Diagnostic {
	var found []*stretch
	tried := 0
	for _, d := range diagnostics {
		if d.Severity != source.Error || d.Span.File == nil || covering(found, d) != nil {
			continue
		}
		if tried++; tried > mostLines {
			break
		}
		if s := recognise(d); s != nil {
			found = append(found, s)
		}
	}
	if found == nil {
		return diagnostics
	}
	var kept []source.Diagnostic
	told := map[string]bool{}
	for _, d := range diagnostics {
		switch s := covering(found, d); {
		case s == nil && !echoes(found, d):
			kept = append(kept, d)
		case s != nil && !told[s.explanation.String()]:
			told[s.explanation.String()] = true
			kept = append(kept, s.explanation)
		}
	}
	return kept
}

func (s *stretch) covers(at source.Span) bool {
	return s.file == at.File && s.first <= at.Line() && at.Line() <= s.last
}

func covering(found []*stretch, d source.Diagnostic) *stretch {
	for _, s := range found {
		if s.covers(d.Span) {
			return s
		}
	}
	return nil
}

// echoes reports whether a diagnostic on another line only follows from a habit: it misses the name that
// the habit's line was to declare, or the end of the block that it opened.
func echoes(found []*stretch, d source.Diagnostic) bool {
	return slices.ContainsFunc(found, func(s *stretch) bool {
		opened := func(note source.Note) bool { return s.covers(note.Span) }
		missesEnd := s.opensBlock && strings.Contains(d.Message, "`end") && slices.ContainsFunc(d.Notes, opened)
		closer := map[string]string{"repeat": "until", "try": "catch"}[s.explanation.Span.Text()]
		closes := closer != "" && d.Span.File == s.file &&
			strings.HasPrefix(strings.TrimSpace(s.file.Line(d.Span.Line())), closer)
		return missesEnd || closes || s.declares != "" && d.Span.Text() == s.declares
	})
}

func recognise(d source.Diagnostic) *stretch {
	file, number := d.Span.File, d.Span.Line()
	const longestLine = 400
	line := file.Line(number)
	if len(line) > longestLine {
		return nil
	}
	code, comment := splitComment(line)
	text := strings.TrimSpace(code)
	for _, r := range rules() {
		subject := text
		if r.seesComment {
			subject = strings.TrimSpace(code + comment)
		}
		parts := r.pattern.FindStringSubmatch(subject)
		if parts == nil || r.after != "" && !strings.Contains(d.Message, r.after) {
			continue
		}
		start := file.LineStart(number) + int32(strings.Index(line, subject))
		whole := source.Span{File: file, Start: start, End: start + int32(len(subject))}
		s := &stretch{file: file, first: number, last: number, explanation: r.explain(parts, whole)}
		if s.opensBlock = r.opens; r.opens {
			s.last = endOfBlock(file, number, text)
		}
		if r.declares > 0 {
			s.declares = parts[r.declares]
		}
		return s
	}
	return nil
}

// splitComment parts a line at the first % that is in no string.
func splitComment(line string) (code, comment string) {
	var quote byte
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\'' && strings.Contains(line[i+1:], "'")):
			quote = c
		case quote == 0 && c == '%':
			return line[:i], line[i:]
		}
	}
	return line, ""
}

// endOfBlock finds the last line of a block that is in braces, or else is indented.
func endOfBlock(file *source.File, first int, opener string) (last int) {
	const longestBlock = 2000
	indent, depth := indentOf(file.Line(first)), strings.Count(opener, "{")-strings.Count(opener, "}")
	last = first
	for number := first + 1; number < first+longestBlock && file.LineStart(number) >= 0; number++ {
		code, _ := splitComment(file.Line(number))
		text := strings.TrimSpace(code)
		if text == "" {
			continue
		}
		if depth <= 0 && indentOf(code) <= indent && !continuesBlock().MatchString(text) {
			if closesBlock().MatchString(text) && indentOf(code) == indent {
				return number
			}
			break
		}
		depth += strings.Count(text, "{") - strings.Count(text, "}")
		last = number
	}
	return last
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
