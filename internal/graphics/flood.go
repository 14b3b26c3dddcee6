package graphics

import "image"

// Flood paints outwards from a pixel, upwards, downwards and sideways, until it meets the border colour
// or the edge of the clipping region. As in the original, it does nothing under Xor.
func (c *Canvas) Flood(start image.Point, colour, border Colour) {
	if c.Xor || !c.visible(start.X, start.Y) {
		return
	}
	// The paint itself need not stop the flood, so painted pixels are marked.
	painted := make([]uint64, (len(c.Pix)+63)/64)
	open := func(x, y int) bool {
		i := y*c.Width + x
		return c.visible(x, y) && c.Pix[i] != border && painted[i/64]>>(i%64)&1 == 0
	}

	seeds := []int32{int32(start.Y*c.Width + start.X)}
	for len(seeds) > 0 {
		seed := int(seeds[len(seeds)-1])
		seeds = seeds[:len(seeds)-1]
		x, y := seed%c.Width, seed/c.Width
		if !open(x, y) {
			continue
		}
		run := span{x, x + 1}
		for open(run.from-1, y) {
			run.from--
		}
		for open(run.to, y) {
			run.to++
		}
		c.Erase(image.Rect(run.from, y, run.to, y+1), colour)
		for i := y*c.Width + run.from; i < y*c.Width+run.to; i++ {
			painted[i/64] |= 1 << (i % 64)
		}

		// Sow one seed in each open stretch above and below the run.
		for _, row := range [2]int{y - 1, y + 1} {
			wasOpen := false
			for column := run.from; column < run.to; column++ {
				isOpen := open(column, row)
				if isOpen && !wasOpen {
					seeds = append(seeds, int32(row*c.Width+column))
				}
				wasOpen = isOpen
			}
		}
	}
}
