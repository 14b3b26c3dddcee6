package graphics

import (
	"image"
	"slices"
)

// A proportion is a corner of a shape, in millionths: across, of the shape's width from its middle;
// and up, of its height from its base.
type proportion struct{ across, up int64 }

const million = 1_000_000

// Star returns the corners of a five-pointed star. It stands on base's row, and reaches tip's.
func Star(base, tip image.Point) []image.Point {
	return mirrored(base, tip, []proportion{
		{0, million}, {118034, 618560}, {500000, 618560}, {190983, 381759}, {309017, 0}, {0, 236068},
	})
}

// MapleLeaf returns the corners of the leaf on Canada's flag. It stands on base's row, and reaches tip's.
func MapleLeaf(base, tip image.Point) []image.Point {
	return mirrored(base, tip, []proportion{
		{21423, 0}, {21423, 215686}, {270780, 203804}, {271820, 295752}, {482015, 411765}, {443046, 483267},
		{500000, 587435}, {363353, 619576}, {342287, 693849}, {153596, 612537}, {201601, 918462},
		{93001, 894514}, {0, million},
	})
}

// mirrored returns the corners of a shape whose left half is the mirror image of its right.
func mirrored(base, tip image.Point, rightHalf []proportion) []image.Point {
	width, height := int64(abs(tip.X-base.X)), int64(base.Y-tip.Y)
	middle := int64(base.X+tip.X) * million / 2
	place := func(across, up int64) image.Point {
		x := (middle + width*across) / million
		y := (int64(base.Y)*million - height*up) / million
		return image.Pt(int(x), int(y))
	}
	corners := make([]image.Point, 0, 2*len(rightHalf))
	for _, p := range rightHalf {
		corners = append(corners, place(p.across, p.up))
	}
	for _, p := range slices.Backward(rightHalf) {
		if p.across != 0 {
			corners = append(corners, place(-p.across, p.up))
		}
	}
	return corners
}
