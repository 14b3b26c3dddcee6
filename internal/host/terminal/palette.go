package terminal

// ansiColour is the nearest of a terminal's 256 colours. Turing's palette is the VGA's: 16
// named colours, 16 greys, 24 hues at each of 3 saturations and 3 brightnesses, and 8 blacks.
func ansiColour(colour int) int {
	const ansiBlack = 16 // unlike 0, no theme changes it
	switch {
	case colour < 16:
		return [...]int{15, 4, 2, 6, 1, 5, 3, ansiBlack, 7, 12, 10, 14, 9, 13, 11, 8}[colour]
	case colour == 16 || colour >= 248:
		return ansiBlack
	case colour < 32:
		return 232 + (colour-16)*23/15
	}
	ring, hue := (colour-32)/24, (colour-32)%24
	high := [...]int{255, 113, 65}[ring/3]
	low := high * [...]int{0, 50, 71}[ring%3] / 100
	// Going round from blue, each primary rises for 4 hues, stays for 8, falls for 4 and rests for 8.
	level := func(shift int) int {
		at := (hue + shift) % 24
		return cubeLevel(low + (high-low)*max(min(at, 16-at, 4), 0)/4)
	}
	return 16 + 36*level(0) + 6*level(16) + level(8)
}

// cubeLevel is the nearest of the intensities 0, 95, 135, 175, 215 and 255.
func cubeLevel(intensity int) int {
	if intensity < 48 {
		return 0
	}
	return max((intensity-35)/40, 1)
}
