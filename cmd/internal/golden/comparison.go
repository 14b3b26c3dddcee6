package golden

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"turing/internal/english"
	"turing/internal/lazy"
)

// Comparison is how near a program's output must be to what is expected.
type Comparison uint8

// The comparisons. Each accepts whatever the one before it does.
const (
	Exact   Comparison = iota
	Blanks             // but for blanks at the ends of lines, final line ends, and a closing "press any key"
	Words              // and for letter case and spacing
	Numbers            // the expected numbers are there, in order
)

var comparisonNames = [...]string{"exact", "blanks", "words", "numbers"}

func (c Comparison) String() string { return comparisonNames[c] }

// UnmarshalText reads the name of a comparison.
func (c *Comparison) UnmarshalText(text []byte) error {
	i := slices.Index(comparisonNames[:], string(text))
	if i < 0 {
		return fmt.Errorf("expected exact, blanks, words or numbers, but found %q", text)
	}
	*c = Comparison(i)
	return nil
}

var (
	closingPrompt = lazy.Regexp(
		`(?i)[-*=<(\[ ]*(please,? )?\b(press|hit|push)\b[^\n]{0,20}\b(key|enter|return|button|space ?bar)\b[^\n]*`)
	wordPattern   = lazy.Regexp(`\pL+|\d+(\.\d+)?|\S`)
	numberPattern = lazy.Regexp(`(\B-)?(\d+(\.\d+)?|\B\.\d+)([eE][-+]?\d{1,3}\b)?`)
	// A prompt runs from a word that asks to its punctuation. Without any, only "enter 3 …" is sure to be one.
	promptPattern = lazy.Regexp(
		`(?i)\b(enter|type|input|give|please|choose|select|what|which|how)\b([^\n:?>=]*[:?>]| (the )?\d+ \pL)`)
)

// closingReach is how many bytes from the end a closing prompt may begin, which leaves room for a goodbye.
const closingReach = 200

// splitClosing parts a text at a "press any key" near its end. After is what follows that line.
func splitClosing(text string) (before, after string, found bool) {
	start := max(len(text)-closingReach, 0)
	prompts := closingPrompt().FindAllStringIndex(text[start:], -1)
	if prompts == nil {
		return text, "", false
	}
	last := prompts[len(prompts)-1]
	return text[:start+last[0]], strings.TrimSpace(text[start+last[1]:]), true
}

func endsInClosingPrompt(text string) bool {
	_, after, found := splitClosing(text)
	return found && after == ""
}

// differ says where an output first falls short, and shows how. It says nothing if the output is near enough.
// For Exact, the caller has found that it is not.
func (c Comparison) differ(wanted, printed, label string) (where, diff string) {
	if c == Exact {
		return compare(wanted, printed, label)
	}
	wanted, printed = trimBlanks(wanted), trimBlanks(printed)
	if wanted == printed {
		return "", ""
	}
	if endsInClosingPrompt(wanted) {
		wanted, _, _ = splitClosing(wanted)
		wanted = trimBlanks(wanted)
	}
	if before, after, found := splitClosing(printed); found {
		// What follows the prompt is a goodbye only if the output is right without it.
		if before = trimBlanks(before); after == "" || c.shortfall(wanted, before) == "" {
			printed = before
		}
	}
	if where = c.shortfall(wanted, printed); where == "" {
		return "", ""
	}
	place, diff := compare(wanted, printed, label)
	if c == Blanks {
		where = place
	}
	return where, diff
}

// shortfall says what a text lacks, or nothing. Both have had their blanks trimmed.
func (c Comparison) shortfall(wanted, printed string) string {
	switch {
	case wanted == printed:
		return ""
	case c == Blanks:
		return "in its text"
	}
	if words := differentWord(wanted, printed); c == Words || words == "" {
		return words
	}
	wanted, printed = promptPattern().ReplaceAllString(wanted, " "), promptPattern().ReplaceAllString(printed, " ")
	if numbers := numberPattern().FindAllString(wanted, -1); numbers != nil {
		return missingNumber(numbers, numberPattern().FindAllString(printed, -1))
	}
	// With no number to find, the words must end as they should. Whatever comes first may be a prompt.
	want, got := wordPattern().FindAllString(wanted, -1), wordPattern().FindAllString(printed, -1)
	if extra := len(got) - len(want); extra > 0 && len(want) > 0 &&
		slices.Contains([]string{"?", ":", ">"}, got[extra-1]) {
		printed = strings.Join(got[extra:], " ")
	}
	return differentWord(wanted, printed)
}

// trimBlanks ends each line without blanks, and the text with one line end.
func trimBlanks(text string) string {
	var trimmed strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, " \t\r\n")) {
		trimmed.WriteString(strings.TrimRight(line, " \t\r\n"))
		trimmed.WriteByte('\n')
	}
	return trimmed.String()
}

// nextWord takes a word, a number or a sign from the front of a text. At its end the word is empty.
func nextWord(text string) (word, rest string) {
	found := wordPattern().FindStringIndex(text)
	if found == nil {
		return "", ""
	}
	return text[found[0]:found[1]], text[found[1]:]
}

func differentWord(wanted, printed string) string {
	for rest := printed; ; {
		var want, got string
		want, wanted = nextWord(wanted)
		got, rest = nextWord(rest)
		switch {
		case want == "" && got == "":
			return ""
		case strings.EqualFold(want, got):
			continue
		case got == "":
			return fmt.Sprintf("at its end: it stops before %s", quoted(want))
		}
		line := 1 + strings.Count(printed[:len(printed)-len(rest)], "\n")
		if want == "" {
			return fmt.Sprintf("at line %d: it goes on past the end, with %s", line, quoted(got))
		}
		return fmt.Sprintf("at line %d: it has %s in place of %s", line, quoted(got), quoted(want))
	}
}

func quoted(word string) string { return `"` + english.Shorten(word, 30) + `"` }

func missingNumber(wanted, printed []string) string {
	for i, want := range wanted {
		found := slices.IndexFunc(printed, func(got string) bool { return roundsTo(got, want) })
		switch {
		case found < 0 && i == 0:
			return fmt.Sprintf("in its numbers: there is no %s", english.Shorten(want, 30))
		case found < 0:
			return fmt.Sprintf("in its numbers: there is no %s after the %s",
				english.Shorten(want, 30), english.Shorten(wanted[i-1], 30))
		}
		printed = printed[found+1:]
	}
	return ""
}

// roundsTo reports whether a number is the wanted one, to as many decimals as that is written with.
func roundsTo(got, want string) bool {
	const exactDigits = 15 // a real holds no more
	mantissa, exponent, _ := strings.Cut(strings.ToLower(want), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	if got == want || len(want) > exactDigits && decimals == "" && exponent == "" {
		return got == want
	}
	// The pattern admits only numerals, and one that is out of range is an infinity, which is near nothing.
	a, _ := strconv.ParseFloat(got, 64)
	b, _ := strconv.ParseFloat(want, 64)
	scale, _ := strconv.Atoi(exponent)
	if decimals == "" && exponent == "" {
		return math.Floor(a+0.5) == b // as round does
	}
	// A tie may go either way, since the real that it stands for lies a little to one side.
	const slack = 1.000001
	return math.Abs(a-b) <= math.Pow10(scale-len(decimals))/2*slack
}
