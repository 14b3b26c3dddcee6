package font

import (
	"fmt"
	"strconv"
	"strings"
)

// maxPixels bounds the size of a font, and so the memory of a glyph.
const maxPixels = 2048

// A Request says which font is wanted.
type Request struct {
	Family string
	Pixels int // the height of an em
	Width  int // of an average character in pixels, or 0 for the natural width

	Bold, Italic, Underline bool
	Jagged                  bool // no pixel is partly painted
}

// Parse reads "family:size[xwidth][:styles]". A size is in points, or in pixels if it is negative.
func Parse(description string) (Request, error) {
	family, rest, hasSize := strings.Cut(description, ":")
	if !hasSize {
		return Request{}, fmt.Errorf("the font %q has no size: write %q", family, family+":12")
	}
	size, styles, _ := strings.Cut(rest, ":")
	height, width, _ := strings.Cut(strings.ToLower(size), "x")
	request := Request{Family: family}
	var goodHeight, goodWidth bool
	request.Pixels, goodHeight = pixelsOf(height)
	request.Width, goodWidth = pixelsOf(width)
	if !goodHeight || !goodWidth {
		return Request{}, fmt.Errorf(
			"the font size %q must be a whole number, with no blanks, as in %q", size, family+":12")
	}
	if request.Pixels == 0 {
		request.Pixels = 16
	}
	for _, style := range strings.FieldsFunc(styles, func(r rune) bool { return r == ',' || r == ' ' }) {
		switch strings.ToLower(style) {
		case "bold":
			request.Bold = true
		case "italic":
			request.Italic = true
		case "underline":
			request.Underline = true
		case "naa", "noantialias":
			request.Jagged = true
		default:
			return Request{}, fmt.Errorf(
				"%q is not a font style: use bold, italic, underline or noantialias", style)
		}
	}
	return request, nil
}

// pixelsOf converts a size, at 96 pixels to the inch. An empty one is 0.
func pixelsOf(size string) (pixels int, ok bool) {
	digits, inPixels := strings.CutPrefix(size, "-")
	if strings.Trim(digits, "0123456789") != "" {
		return 0, false
	}
	// With only digits, the errors left are for no number and too large a one, and the result suits both.
	number, _ := strconv.ParseInt(digits, 10, 32)
	if !inPixels {
		number = (number*96 + 36) / 72
	}
	return int(min(number, maxPixels)), true
}
