package golden

import (
	"fmt"
	"strings"
)

// The codes of a terminal's colours.
const (
	Red    = "31"
	Green  = "32"
	yellow = "33"
)

// Paint gives text a colour, unless the code is empty.
func Paint(code, text string) string {
	if code == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Render is the result as a terminal should show it, with a final line end. An unfinished case shows nothing.
func (r Result) Render(colour bool) string {
	paint := func(code, text string) string {
		if !colour {
			return text
		}
		return Paint(code, text)
	}
	var text strings.Builder
	switch r.Verdict {
	case Passed, Updated:
		text.WriteString(paint(Green, "ok  "))
	case Failed:
		text.WriteString(paint(Red, "FAIL"))
	case Skipped:
		text.WriteString(paint(yellow, "skip"))
	case Unfinished:
		return ""
	}
	text.WriteString(" " + Visible(r.Program))
	if r.Reason != "" {
		text.WriteString(": " + Visible(r.Reason))
	}
	text.WriteByte('\n')
	for line := range strings.Lines(r.Detail) {
		code := map[byte]string{'-': Red, '+': Green}[line[0]]
		fmt.Fprintf(&text, "     %s\n", paint(code, strings.TrimSuffix(line, "\n")))
	}
	return text.String()
}

// Tally counts results by their Verdict.
type Tally [Unfinished + 1]int

// String is the end of a report, whose last line is always "N passed, N failed".
func (t Tally) String() string {
	var text strings.Builder
	count := func(verdict Verdict, words string) {
		if t[verdict] > 0 {
			fmt.Fprintf(&text, "%d %s\n", t[verdict], words)
		}
	}
	count(Updated, "updated")
	count(Skipped, "skipped")
	count(Unfinished, "not run, because of an interruption")
	fmt.Fprintf(&text, "%d passed, %d failed\n", t[Passed]+t[Updated], t[Failed])
	return text.String()
}
