package charset

import "github.com/mattn/go-runewidth"

// Width is the number of columns that a printing character takes on a terminal.
func Width(r rune) int {
	const firstCombining = 0x300
	if r < firstCombining {
		return 1
	}
	return runewidth.RuneWidth(r)
}

// Columns is the Width of a whole text.
func Columns(text string) (columns int) {
	for _, r := range text {
		columns += Width(r)
	}
	return columns
}
