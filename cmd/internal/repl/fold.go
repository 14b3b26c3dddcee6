package repl

import (
	"strings"
	"unicode/utf8"
)

const (
	tabWidth = 4
	// lineBreak stands for a line end in the history that liner searches, since liner edits only one line.
	lineBreak = "↵"
)

// isQuoted reports whether a line ends inside a literal.
func isQuoted(text string) bool {
	var quote byte
	for i := 0; i < len(text); i++ {
		switch char := text[i]; {
		case quote == 0 && char == '%':
			return false
		case quote == 0 && (char == '"' || char == '\''):
			quote = char
		case quote != 0 && (char == '\\' || char == '^'):
			i++
		case char == quote:
			quote = 0
		}
	}
	return quote != 0
}

// tabAfter is text that means what a tab would at the end of a line. Liner can't show a tab itself.
func tabAfter(text string) string {
	if isQuoted(text) {
		return `\t`
	}
	return strings.Repeat(" ", tabWidth-utf8.RuneCountInString(text)%tabWidth)
}

func expandTabs(text string) string {
	parts := strings.Split(text, "\t")
	expanded := parts[0]
	for _, part := range parts[1:] {
		expanded += tabAfter(expanded) + part
	}
	return expanded
}

// fold puts an entry on one line.
func fold(entry string) string {
	lines := strings.Split(entry, "\n")
	for i, text := range lines {
		lines[i] = expandTabs(text)
	}
	return strings.Join(lines, lineBreak)
}

// unfold undoes fold. Inside a literal, the sign for a line break is just a character.
func unfold(text string) string {
	var lines []string
	for part := range strings.SplitSeq(text, lineBreak) {
		if last := len(lines) - 1; last >= 0 && isQuoted(lines[last]) {
			lines[last] += lineBreak + part
		} else {
			lines = append(lines, part)
		}
	}
	return strings.Join(lines, "\n")
}
