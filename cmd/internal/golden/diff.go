package golden

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	linesShown   = 30
	contextLines = 2
	columnsShown = 100
	// window is how many lines are aligned, from the first that differs. It bounds the quadratic search.
	window = 500
)

// edit is one line of a diff.
type edit struct {
	sign   byte // '-' if only wanted, '+' if only printed, ' ' if both
	number int  // in the wanted text for '-', and otherwise in the printed one
	text   string
}

func splitLines(text string) []string { return slices.Collect(strings.Lines(text)) }

// compare says where two different texts first differ, and shows how. Label names the wanted one.
func compare(wanted, printed, label string) (where, diff string) {
	want, got := splitLines(wanted), splitLines(printed)
	same := commonPrefix(want, got)
	where = fmt.Sprintf("at line %d", same+1)
	column := 0
	switch {
	case len(got) == 0:
		where += ": nothing was printed"
	case same == len(got):
		where += ": it stops early"
	case same == len(want):
		where += ": it goes on past the end"
	default:
		column = commonPrefix([]rune(want[same]), []rune(got[same]))
		where += fmt.Sprintf(", column %d%s", column+1, subtleDifference(want[same], got[same]))
	}
	start := max(same-contextLines, 0)
	end := start + window
	edits := align(want[start:min(end, len(want))], got[start:min(end, len(got))], start)
	if max(len(want), len(got)) > end {
		edits = trimEdge(edits)
	}
	unseen := !slices.Equal(remainder(want, edits, start, '+'), remainder(got, edits, start, '-'))
	return where, fmt.Sprintf("(- %s, + printed)\n%s", Visible(label), render(edits, column, unseen))
}

// trimEdge drops the last changes of a window. They may only be lines whose match lies beyond its edge.
func trimEdge(edits []edit) []edit {
	for last := len(edits) - 1; last > contextLines; last-- {
		if !edits[last].changed() {
			return edits[:last+1]
		}
	}
	return edits
}

// remainder is what follows, in one text, the lines that edits cover. Other is the sign of the other text.
func remainder(lines []string, edits []edit, start int, other byte) []string {
	for _, e := range edits {
		if e.sign != other {
			start++
		}
	}
	return lines[start:]
}

func commonPrefix[T comparable](a, b []T) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// subtleDifference names a difference between two lines that the eye would miss.
func subtleDifference(want, got string) string {
	squeeze := func(line string) string { return strings.Join(strings.Fields(line), "") }
	switch {
	case strings.TrimRight(want, "\r\n") == strings.TrimRight(got, "\r\n"):
		return ", only in the line end"
	case strings.TrimRight(want, " \t\n") == strings.TrimRight(got, " \t\n"):
		return ", only in trailing blanks"
	case squeeze(want) == squeeze(got):
		return ", only in spacing"
	case strings.EqualFold(want, got):
		return ", only in letter case"
	}
	return ""
}

// align finds the fewest edits, by the longest common subsequence. Both texts begin after line number before.
func align(want, got []string, before int) (edits []edit) {
	common := make([][]uint16, len(want)+1) // common[i][j] is for want[i:] and got[j:]
	for i := range slices.Backward(common) {
		common[i] = make([]uint16, len(got)+1)
		for j := len(got) - 1; j >= 0 && i < len(want); j-- {
			if want[i] == got[j] {
				common[i][j] = common[i+1][j+1] + 1
			} else {
				common[i][j] = max(common[i+1][j], common[i][j+1])
			}
		}
	}
	for i, j := 0, 0; i < len(want) || j < len(got); {
		switch {
		case i < len(want) && j < len(got) && want[i] == got[j]:
			i, j = i+1, j+1
			edits = append(edits, edit{' ', before + j, got[j-1]})
		case j == len(got) || i < len(want) && common[i+1][j] >= common[i][j+1]:
			i++
			edits = append(edits, edit{'-', before + i, want[i-1]})
		default:
			j++
			edits = append(edits, edit{'+', before + j, got[j-1]})
		}
	}
	return edits
}

// render shows the changes with their context, and a row of dots for each stretch that it leaves out.
// Column is where the first line differs. More means that there are other changes beyond these edits.
func render(edits []edit, column int, more bool) string {
	var rows []string
	last := slices.MaxFunc(edits, func(a, b edit) int { return a.number - b.number })
	width := len(strconv.Itoa(last.number))
	shownUpTo, run := 0, 0
	for i, e := range edits {
		near := edits[max(i-contextLines, 0):min(i+contextLines+1, len(edits))]
		run++
		if i == 0 || e.sign != edits[i-1].sign {
			run = 1
		}
		// A long run of one sign would leave no room for the other.
		if !slices.ContainsFunc(near, edit.changed) || e.changed() && run > linesShown/3 {
			continue
		}
		if len(rows) >= linesShown {
			break
		}
		if i > shownUpTo {
			rows = append(rows, "  …\n")
		}
		rows = append(rows, fmt.Sprintf("%c %*d | %s\n", e.sign, width, e.number, e.display(column)))
		shownUpTo = i + 1
	}
	if more || slices.ContainsFunc(edits[shownUpTo:], edit.changed) {
		rows = append(rows, "… and more differences\n")
	}
	return strings.Join(rows, "")
}

func (e edit) changed() bool { return e.sign != ' ' }

// display makes a line's every character visible. Of a long line it shows the part around a column.
func (e edit) display(column int) string {
	text, ended := strings.CutSuffix(e.text, "\n")
	if e.changed() {
		bare := strings.TrimRight(text, " \t")
		text = bare + strings.ReplaceAll(text[len(bare):], " ", "·")
	}
	if chars := []rune(text); len(chars) > columnsShown {
		from := min(max(column-columnsShown/2, 0), len(chars)-columnsShown)
		text = string(chars[from : from+columnsShown])
		if from > 0 {
			text = "…" + text
		}
		if from+columnsShown < len(chars) {
			text += "…"
		}
	}
	text = Visible(text)
	if !ended {
		text += " (no line end)"
	}
	return text
}

// Visible replaces what would not show, or would command the terminal.
func Visible(text string) string {
	var shown strings.Builder
	for _, c := range text {
		switch {
		case c == '\t':
			shown.WriteRune('→')
		case c < ' ':
			shown.WriteRune('␀' + c)
		case !unicode.IsPrint(c):
			fmt.Fprintf(&shown, "<%U>", c)
		default:
			shown.WriteRune(c)
		}
	}
	return shown.String()
}
