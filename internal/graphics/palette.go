package graphics

import (
	"slices"

	"turing/internal/splitmix"
)

// MaxColours is the most entries that a palette can have.
const MaxColours = 1024

// A Palette gives colours their numbers. Pixels hold colours and not numbers,
// so a change to a palette leaves what is already drawn alone.
type Palette struct {
	colours []Colour
	// nearest remembers the answers of Nearest, since games ask about the same few colours in every frame.
	nearest map[Colour]int
}

// NewPalette returns the 256 colours that a window begins with.
func NewPalette() *Palette {
	const h, f = 128, 255
	colours := []Colour{
		White, RGB(0, 0, h), RGB(0, h, 0), RGB(0, h, h), RGB(h, 0, 0), RGB(h, 0, h), RGB(h, h, 0), Black,
		RGB(192, 192, 192), RGB(0, 0, f), RGB(0, f, 0), RGB(0, f, f), RGB(f, 0, 0), RGB(f, 0, f), RGB(f, f, 0),
		RGB(h, h, h),
	}
	for _, grey := range []uint8{0, 20, 32, 44, 56, 69, 81, 97, 113, 130, 146, 162, 182, 203, 227, 255} {
		colours = append(colours, RGB(grey, grey, grey))
	}
	for _, levels := range [][5]uint8{
		{0, 65, 125, 190, 255}, {125, 158, 190, 223, 255}, {182, 199, 219, 235, 255},
		{0, 28, 56, 85, 113}, {56, 69, 85, 97, 113}, {81, 89, 97, 105, 113},
		{0, 16, 32, 48, 65}, {32, 40, 48, 56, 65}, {44, 48, 52, 60, 65},
	} {
		colours = appendHues(colours, levels)
	}
	for len(colours) < 256 {
		colours = append(colours, Black)
	}
	return &Palette{colours: colours}
}

// appendHues appends a ring of 24 hues that begins at blue. Round the ring each part rises through the five
// levels, stays high, falls and stays low; green does so a third of a turn after red, and blue two thirds.
func appendHues(colours []Colour, levels [5]uint8) []Colour {
	level := func(hue int) uint8 {
		hue %= 24
		return levels[max(0, min(hue, 4, 16-hue))]
	}
	for hue := range 24 {
		colours = append(colours, RGB(level(hue), level(hue+16), level(hue+8)))
	}
	return colours
}

// Len returns the number of colours.
func (p *Palette) Len() int { return len(p.colours) }

// Digest sums up the colours.
func (p *Palette) Digest() (digest int64) {
	for _, colour := range p.colours {
		digest = splitmix.Mix(digest + int64(colour))
	}
	return digest
}

// Has reports whether a colour has this number.
func (p *Palette) Has(number int) bool { return 0 <= number && number < len(p.colours) }

// At returns the colour with a number that the palette has.
func (p *Palette) At(number int) Colour { return p.colours[number] }

// Set changes the colour with a number that the palette has.
func (p *Palette) Set(number int, colour Colour) {
	p.colours[number] = colour
	clear(p.nearest)
}

// Add returns the number of a colour, adding it if it is new. A full palette gives the nearest, and false.
func (p *Palette) Add(colour Colour) (number int, ok bool) {
	if found := slices.Index(p.colours, colour); found >= 0 {
		return found, true
	}
	if len(p.colours) == MaxColours {
		return p.Nearest(colour), false
	}
	p.colours = append(p.colours, colour)
	clear(p.nearest)
	return len(p.colours) - 1, true
}

// Nearest returns the lowest number among the colours nearest to the given one.
func (p *Palette) Nearest(colour Colour) int {
	if number, known := p.nearest[colour]; known {
		return number
	}
	best, bestDistance := 0, squaredDistance(colour, p.colours[0])
	for number, candidate := range p.colours {
		if distance := squaredDistance(colour, candidate); distance < bestDistance {
			best, bestDistance = number, distance
		}
	}
	if p.nearest == nil || len(p.nearest) >= 1<<14 {
		p.nearest = map[Colour]int{}
	}
	p.nearest[colour] = best
	return best
}

func squaredDistance(a, b Colour) int {
	sum := 0
	for shift := 0; shift < 24; shift += 8 {
		difference := int(a>>shift&0xff) - int(b>>shift&0xff)
		sum += difference * difference
	}
	return sum
}
