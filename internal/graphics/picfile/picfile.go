// Package picfile reads and writes picture files: BMP, GIF, JPEG and PNG.
//
// A file is known by its content, whatever its name. Its size is read first, so that a
// small file that claims to be a huge picture is refused before any memory is taken.
package picfile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"path"
	"strings"
	"time"

	"github.com/jsummers/gobmp"

	"turing/internal/graphics"
)

// A Format is a kind of picture file.
type Format string

// The formats.
const (
	BMP  Format = "BMP"
	GIF  Format = "GIF"
	JPEG Format = "JPEG"
	PNG  Format = "PNG"
)

// maxPixels bounds the pictures that are read. A photograph from a telephone fits.
const maxPixels = 64 << 20

// ErrTooLarge is the error for a picture whose size is past all reason.
var ErrTooLarge = errors.New("the picture is too large")

// FormatOfName returns the format that a file's name suggests, which is BMP if it suggests none.
func FormatOfName(name string) Format {
	switch strings.ToLower(path.Ext(name)) {
	case ".gif":
		return GIF
	case ".jpg", ".jpe", ".jpeg":
		return JPEG
	case ".png":
		return PNG
	}
	return BMP
}

// A File is a picture file whose header has been read.
type File struct {
	Size   image.Point
	Frames int           // at least 1
	Delay  time.Duration // between the frames of an animation

	data      []byte
	decode    func(io.Reader) (image.Image, error)
	animation *animation // for a GIF
}

// Open reads the header of a file.
func Open(data []byte) (*File, error) {
	f := &File{data: data, Frames: 1}
	var header func(io.Reader) (image.Config, error)
	switch {
	case bytes.HasPrefix(data, []byte("BM")):
		header, f.decode = gobmp.DecodeConfig, gobmp.Decode
	case bytes.HasPrefix(data, []byte("\xff\xd8")):
		header, f.decode = jpeg.DecodeConfig, jpeg.Decode
	case bytes.HasPrefix(data, []byte("\x89PNG")):
		header, f.decode = png.DecodeConfig, png.Decode
	case bytes.HasPrefix(data, []byte("GIF8")):
		header = f.openAnimation
	default:
		return nil, errors.New("it is not a BMP, GIF, JPEG or PNG picture")
	}
	config, err := header(bytes.NewReader(data))
	switch f.Size = image.Pt(config.Width, config.Height); {
	case err != nil:
		return nil, damaged(err)
	case min(f.Size.X, f.Size.Y) < 1:
		return nil, errors.New("the picture is empty")
	case max(f.Size.X, f.Size.Y) > graphics.MaxPictureSide || f.Size.X*f.Size.Y > maxPixels:
		return nil, fmt.Errorf("%w: %d by %d pixels", ErrTooLarge, f.Size.X, f.Size.Y)
	}
	return f, nil
}

func damaged(cause error) error { return fmt.Errorf("the picture is damaged (%w)", cause) }

// Decode returns the first few frames, at least one. A picture that does not say what is transparent gets usualKey.
func (f *File) Decode(frames int, usualKey graphics.Colour) (pictures []*graphics.Picture, err error) {
	defer func() {
		// The decoders are other people's, and a damaged file must not end the run.
		if failure := recover(); failure != nil {
			pictures, err = nil, damaged(fmt.Errorf("%v", failure))
		}
	}()
	if f.animation != nil {
		return f.animation.decode(frames, usualKey)
	}
	decoded, err := f.decode(bytes.NewReader(f.data))
	if err != nil {
		return nil, damaged(err)
	}
	return []*graphics.Picture{flatten(decoded, usualKey)}, nil
}

// flatten makes a picture opaque. What is mostly transparent gets a key colour of its own,
// and what is mostly opaque is seen against white.
func flatten(decoded image.Image, usualKey graphics.Colour) *graphics.Picture {
	area := decoded.Bounds()
	bitmap := graphics.NewBitmap(area.Size(), graphics.Black)
	line := image.NewRGBA(image.Rect(0, 0, area.Dx(), 1))
	hasHoles := false
	for y := range bitmap.Height {
		draw.Draw(line, line.Rect, decoded, area.Min.Add(image.Pt(0, y)), draw.Src)
		for x := range bitmap.Width {
			p := line.Pix[4*x:]
			white := 255 - p[3]
			bitmap.Row(y)[x] = graphics.RGB(p[0]+white, p[1]+white, p[2]+white)
			if p[3] < 128 {
				bitmap.Row(y)[x], hasHoles = graphics.NoKey, true
			}
		}
	}
	if !hasHoles {
		return graphics.NewPicture(bitmap, usualKey)
	}
	key := unusedNearWhite(bitmap)
	for i, pixel := range bitmap.Pix {
		if pixel == graphics.NoKey {
			bitmap.Pix[i] = key
		}
	}
	return graphics.NewPicture(bitmap, key)
}

// unusedNearWhite returns a colour that is not in the bitmap, and that looks white when it is copied.
func unusedNearWhite(b *graphics.Bitmap) graphics.Colour {
	const lowBits = 0x070707
	used := map[graphics.Colour]bool{}
	for _, pixel := range b.Pix {
		if pixel|lowBits == graphics.White {
			used[pixel] = true
		}
	}
	for i := range graphics.Colour(512) {
		if colour := graphics.White ^ (i&7 | i>>3&7<<8 | i>>6<<16); !used[colour] {
			return colour
		}
	}
	return graphics.White
}
