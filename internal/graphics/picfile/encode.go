package picfile

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"maps"
	"slices"

	"github.com/jsummers/gobmp"

	"turing/internal/graphics"
)

// Encode returns the file of a bitmap.
func Encode(b *graphics.Bitmap, format Format) ([]byte, error) {
	var file bytes.Buffer
	var err error
	switch format {
	case GIF:
		err = gif.Encode(&file, Paletted(b), nil)
	case JPEG:
		err = jpeg.Encode(&file, b.Image(), &jpeg.Options{Quality: 92})
	case PNG:
		err = png.Encode(&file, b.Image())
	default:
		err = gobmp.Encode(&file, b.Image())
	}
	return file.Bytes(), err
}

// Paletted returns a bitmap in 256 colours: its commonest, with the others changed to the nearest of those.
func Paletted(b *graphics.Bitmap) *image.Paletted {
	counts := map[graphics.Colour]int{}
	for start := 0; start < len(b.Pix); {
		end := start + graphics.RunLength(b.Pix[start:])
		counts[b.Pix[start]] += end - start
		start = end
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b graphics.Colour) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})
	var palette color.Palette
	for _, colour := range spread(colours) {
		palette = append(palette, colour)
	}

	paletted := image.NewPaletted(b.Bounds(), palette)
	indices := map[graphics.Colour]uint8{}
	for start := 0; start < len(b.Pix); {
		index, known := indices[b.Pix[start]]
		if !known {
			index = uint8(palette.Index(b.Pix[start]))
			indices[b.Pix[start]] = index
		}
		for end := start + graphics.RunLength(b.Pix[start:]); start < end; start++ {
			paletted.Pix[start] = index
		}
	}
	return paletted
}

// spread picks at most 256 colours, preferring the earlier. If there are more, it keeps only the first of
// those that agree in their high bits, so that the shades of one large area do not take every place.
func spread(colours []graphics.Colour) []graphics.Colour {
	for _, highBits := range []graphics.Colour{0xfcfcfc, 0xf8f8f8, 0xf0f0f0, 0xe0e0e0} {
		if len(colours) <= 256 {
			break
		}
		seen := map[graphics.Colour]bool{}
		colours = slices.DeleteFunc(colours, func(colour graphics.Colour) bool {
			repeated := seen[colour&highBits]
			seen[colour&highBits] = true
			return repeated
		})
	}
	return colours[:min(len(colours), 256)]
}
