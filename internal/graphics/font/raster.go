package font

import (
	"image"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Outlines are placed in 256ths of a pixel, and sampled on 16 lines across each row of pixels.
const (
	subpixelBits = 8
	subpixels    = 1 << subpixelBits
	linesPerRow  = 16
	lineSpacing  = subpixels / linesPerRow
)

// Below this many pixels to an em, strokes are about a pixel wide, and would be pale without help.
const smallEm = 28

type point struct{ x, y int64 }

// An edge is a straight piece of an outline.
type edge struct{ from, to point }

// rasterise returns the mask of a character. Along each sampling line, an edge adds or takes away all
// that lies to its right, so a running sum of the changes gives the share of each pixel that is inside.
func (f *Font) rasterise(r rune) *image.Alpha {
	edges := f.edges(f.face.outline(r))
	var bounds image.Rectangle
	for _, e := range edges {
		x, y := int(e.from.x>>subpixelBits), int(e.from.y>>subpixelBits)
		bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
	}
	if max(bounds.Dx(), bounds.Dy()) > 4*maxPixels {
		return &image.Alpha{}
	}

	stride := bounds.Dx() + 1
	changes := make([]int32, stride*bounds.Dy())
	for _, e := range edges {
		top, bottom, winding := e.from, e.to, int32(1)
		if top.y > bottom.y {
			top, bottom, winding = bottom, top, -1
		}
		firstLine := (top.y+lineSpacing/2-1)&^(lineSpacing-1) + lineSpacing/2
		for y := firstLine; y < bottom.y; y += lineSpacing {
			x := top.x + (bottom.x-top.x)*(y-top.y)/(bottom.y-top.y)
			at := (int(y>>subpixelBits)-bounds.Min.Y)*stride + int(x>>subpixelBits) - bounds.Min.X
			fraction := int32(x & (subpixels - 1))
			changes[at] += winding * (subpixels - fraction)
			changes[at+1] += winding * fraction
		}
	}

	mask := image.NewAlpha(bounds)
	for y := range bounds.Dy() {
		var inside int32
		for x := range bounds.Dx() {
			inside += changes[y*stride+x]
			mask.Pix[y*mask.Stride+x] = f.opacity(min(max(inside, -inside)/linesPerRow, 255))
		}
	}
	return mask
}

// opacity turns the share of a pixel that is inside, out of 255, into its paint.
func (f *Font) opacity(share int32) uint8 {
	switch {
	case f.request.Jagged && share >= 108:
		return 255
	case f.request.Jagged:
		return 0
	case f.request.Pixels < smallEm:
		return uint8(share + share*(255-share)/300)
	}
	return uint8(share)
}

// edges scales an outline, and divides its curves into straight pieces.
func (f *Font) edges(outline sfnt.Segments) []edge {
	var edges []edge
	var pen, contourStart point
	lineTo := func(p point) {
		edges = append(edges, edge{pen, p})
		pen = p
	}
	pieces := int64(4 + min(f.request.Pixels/12, 28))
	curveTo := func(controls ...fixed.Point26_6) {
		points := []point{pen}
		for _, control := range controls {
			points = append(points, f.place(control))
		}
		for piece := int64(1); piece <= pieces; piece++ {
			lineTo(alongCurve(points, piece, pieces))
		}
	}
	for i, segment := range outline {
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			if i > 0 {
				lineTo(contourStart)
			}
			pen = f.place(segment.Args[0])
			contourStart = pen
		case sfnt.SegmentOpLineTo:
			lineTo(f.place(segment.Args[0]))
		case sfnt.SegmentOpQuadTo:
			curveTo(segment.Args[:2]...)
		case sfnt.SegmentOpCubeTo:
			curveTo(segment.Args[:3]...)
		}
	}
	if len(edges) > 0 {
		lineTo(contourStart)
	}
	return edges
}

// alongCurve returns the point that is part/whole of the way along a Bézier curve, by de Casteljau's method.
func alongCurve(controls []point, part, whole int64) point {
	var p [4]point
	for n := copy(p[:], controls); n > 1; n-- {
		for i := range n - 1 {
			p[i].x += (p[i+1].x - p[i].x) * part / whole
			p[i].y += (p[i+1].y - p[i].y) * part / whole
		}
	}
	return p[0]
}

// place scales a point of an outline.
func (f *Font) place(p fixed.Point26_6) point {
	return point{int64(p.X) * f.acrossTimes * subpixels / f.acrossOver, -f.fitHeight(-int64(p.Y))}
}

// fitHeight scales a height above the baseline. It stretches it a little, so that the tops of the
// small letters and of the capitals fall between rows of pixels, and are sharp.
func (f *Font) fitHeight(height int64) int64 {
	scale := func(units int64) int64 { return units * int64(f.request.Pixels) * subpixels / f.face.unitsPerEm }
	fitted := func(units int64) int64 { return (scale(units) + subpixels*5/8) &^ (subpixels - 1) }
	small, capital := f.face.xHeight, f.face.capHeight
	switch {
	case height <= 0 || small <= 0 || capital <= small:
		return scale(height)
	case height <= small:
		return fitted(small) * height / small
	case height <= capital:
		return fitted(small) + (fitted(capital)-fitted(small))*(height-small)/(capital-small)
	}
	return fitted(capital) + scale(height-capital)
}
