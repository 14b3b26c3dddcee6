package story

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"turing/internal/english"
)

// width is the number of columns at which a report's lines are folded.
const width = 110

// String is the story as a report gives it, with its hints.
func (s *Story) String() string {
	if len(s.Turns) == 0 {
		return ""
	}
	text := &strings.Builder{}
	digits := len(strconv.Itoa(len(s.Turns)))
	indent := strings.Repeat(" ", digits+6)
	text.WriteString("how it happens:\n")
	number := 0
	for i, turn := range s.Turns {
		if turn.Repeats && (i == 0 || !s.Turns[i-1].Repeats) {
			text.WriteString("and then this repeats for ever:\n")
		}
		if turn.Omitted > 0 {
			fmt.Fprintf(text, "  … %s …\n", english.Count(turn.Omitted, "step"))
			continue
		}
		number++
		for j, step := range turn.Steps {
			opening := indent
			if j == 0 {
				opening = fmt.Sprintf("  %*d. %s", digits, number, strings.TrimLeft(turn.Actor+" ", " "))
			}
			writeFolded(text, opening, step.Text, indent+"    ")
		}
	}
	for _, hint := range s.Hints {
		text.WriteByte('\n')
		writeFolded(text, "hint: ", hint, "      ")
	}
	return text.String() + "\n"
}

// writeFolded writes a line, and folds it if it is too long. It never parts a name from its arguments,
// nor "wakes" or "line" from what follows, so that a search of the report finds them.
func writeFolded(text *strings.Builder, opening, line, indent string) {
	var words []string
	for word := range strings.SplitSeq(line, " ") {
		last := len(words) - 1
		if last >= 0 && (strings.HasPrefix(word, "(") || word == "=" || holdsNext(words[last])) {
			words[last] += " " + word
		} else {
			words = append(words, word)
		}
	}
	current := opening + words[0]
	for _, word := range words[1:] {
		if utf8.RuneCountInString(current+" "+word) > width {
			text.WriteString(current + "\n")
			current = indent + word
		} else {
			current += " " + word
		}
	}
	text.WriteString(current + "\n")
}

func holdsNext(word string) bool {
	isOpen := strings.Count(word, "(") > strings.Count(word, ")")
	leadsOn := slices.Contains([]string{"wakes", "at", "at line", "at lines"}, word)
	return isOpen || leadsOn || strings.HasSuffix(word, " =")
}
