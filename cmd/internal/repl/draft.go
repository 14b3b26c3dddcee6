package repl

import (
	"slices"
	"strings"

	"turing/cmd/internal/format"
)

// A draft is the lines of an entry as they are being edited, with the cursor in one of them.
type draft struct {
	lines []string
	row   int

	history  []string
	recalled int    // the index of the entry that is shown, or len(history)
	typed    string // what was there before any was recalled; only entries that begin with it are
	isFresh  bool   // it did not begin as an open entry, so recalling loses nothing
}

func newDraft(earlier, history []string) *draft {
	d := &draft{row: len(earlier), history: history, recalled: len(history), isFresh: len(earlier) == 0}
	for _, text := range earlier {
		d.lines = append(d.lines, expandTabs(text))
	}
	indent, _ := format.Indentation(d.lines, "")
	d.lines = append(d.lines, indent)
	return d
}

// store takes the current line back from the editor. A search of the history may have made several lines of it.
func (d *draft) store(text string) {
	lines := strings.Split(unfold(text), "\n")
	d.lines = slices.Replace(d.lines, d.row, d.row+1, lines...)
	d.row += len(lines) - 1
}

// indent lines up the current line, now that its first word is known.
func (d *draft) indent() {
	text := strings.TrimLeft(d.lines[d.row], " ")
	if indent, known := format.Indentation(d.lines[:d.row], text); known && d.row > 0 && !strings.HasPrefix(text, ":") {
		d.lines[d.row] = indent + text
	}
}

func (d *draft) move(m move) {
	switch {
	case m == openLine:
		d.row++
		indent, _ := format.Indentation(d.lines[:d.row], "")
		d.lines = slices.Insert(d.lines, d.row, indent)
	case m == up && d.row > 0:
		d.row--
	case m == down && d.row < len(d.lines)-1:
		d.row++
	case m == up && d.isFresh:
		d.recall(-1)
	case m == down && d.isFresh:
		d.recall(+1)
	}
}

func (d *draft) recall(step int) {
	if d.recalled == len(d.history) {
		d.typed = strings.Join(d.lines, "\n")
	}
	for i := d.recalled + step; 0 <= i && i <= len(d.history); i += step {
		text := d.typed
		if i < len(d.history) {
			text = unfold(fold(d.history[i]))
		}
		if strings.HasPrefix(text, d.typed) {
			d.recalled, d.lines = i, strings.Split(text, "\n")
			d.row = len(d.lines) - 1
			return
		}
	}
}
