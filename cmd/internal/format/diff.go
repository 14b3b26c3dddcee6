package format

import (
	"fmt"
	"slices"
	"strings"
)

// Diff shows what formatting changes, as a unified diff without context. Line n of one text is line n of the other.
func Diff(name, before, after string) string {
	old, formatted := slices.Collect(strings.Lines(before)), slices.Collect(strings.Lines(after))
	var diff strings.Builder
	fmt.Fprintf(&diff, "--- %s\n+++ %[1]s\n", name)
	write := func(sign string, lines []string) {
		for _, line := range lines {
			if diff.WriteString(sign + line); !strings.HasSuffix(line, "\n") {
				diff.WriteString("\n\\ No newline at end of file\n")
			}
		}
	}
	same := func(i int) bool { return i < len(formatted) && old[i] == formatted[i] }
	for start := 0; start < len(old); start++ {
		end := start
		for end < len(old) && !same(end) {
			end++
		}
		if end > start {
			replacement := formatted[min(start, len(formatted)):min(end, len(formatted))]
			fmt.Fprintf(&diff, "@@ -%d,%d +%d,%d @@\n", start+1, end-start, start+min(len(replacement), 1),
				len(replacement))
			write("-", old[start:end])
			write("+", replacement)
		}
		start = end
	}
	return diff.String()
}
