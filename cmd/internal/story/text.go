package story

import (
	"fmt"
	"strconv"
	"strings"
)

// How much of a long story is shown.
const (
	openingTurns = 6
	closingTurns = 24
	openingDeeds = 4
	closingDeeds = 8
)

// abridged calls item for the first and last few of count things, and gap for the number between.
func abridged(count, opening, closing int, item func(i int), gap func(omitted int)) {
	for i := 0; i < count; i++ {
		if omitted := count - opening - closing; i == opening && omitted > 1 {
			gap(omitted)
			i += omitted
		}
		item(i)
	}
}

// String is the story as a report gives it.
func (s *Story) String() string {
	text := &strings.Builder{}
	if len(s.Turns) == 0 {
		return ""
	}
	width := len(strconv.Itoa(len(s.Turns)))
	indent := "\n" + strings.Repeat(" ", width+6)
	text.WriteString("how it happens:\n")
	abridged(len(s.Turns), openingTurns, closingTurns, func(i int) {
		turn := s.Turns[i]
		fmt.Fprintf(text, "  %*d. %s", width, i+1, strings.TrimLeft(turn.Actor+" ", " "))
		abridged(len(turn.Deeds), openingDeeds, closingDeeds, func(j int) {
			if j > 0 {
				text.WriteString("," + indent)
			}
			text.WriteString(turn.Deeds[j])
		}, func(omitted int) { fmt.Fprintf(text, ",%s… %d more steps", indent, omitted) })
		text.WriteByte('\n')
	}, func(omitted int) { fmt.Fprintf(text, "  … %d more turns …\n", omitted) })
	return text.String() + "\n"
}
