// Package english builds the small pieces of English that messages share.
package english

import (
	"fmt"
	"strings"
)

// Plural is the form of a regular noun that goes with n: "lock", "locks", "processes".
func Plural[N int | int64](n N, noun string) string {
	switch {
	case n == 1:
		return noun
	case strings.HasSuffix(noun, "s"):
		return noun + "es"
	}
	return noun + "s"
}

// Count is a number with its noun: "0 states", "1 state", "2 states".
func Count[N int | int64](n N, noun string) string {
	return fmt.Sprintf("%d %s", n, Plural(n, noun))
}

// CountOrNo is like Count, but says "no states" for zero.
func CountOrNo[N int | int64](n N, noun string) string {
	if n == 0 {
		return "no " + Plural(n, noun)
	}
	return Count(n, noun)
}

// Code marks text as a piece of a program.
func Code(text string) string { return "`" + text + "`" }

// Shorten cuts text to at most limit characters, of which the last is then an ellipsis.
func Shorten(text string, limit int) string {
	characters, lastStart := 0, 0
	for start := range text {
		if characters == limit {
			return text[:lastStart] + "…"
		}
		characters++
		lastStart = start
	}
	return text
}

// List joins some items as "a, b and c". Past the first few, it says how many more there are.
func List[T any](items []T, most int, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	if more := len(items) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
