package picfile

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/graphics"
)

func sample() *graphics.Bitmap {
	c := graphics.NewCanvas(graphics.NewBitmap(image.Pt(13, 19), graphics.White))
	c.FillOval(graphics.Oval{Centre: image.Pt(4, 9), Radii: image.Pt(7, 6)}, graphics.RGB(200, 30, 90))
	return c.Bitmap
}

func decode(t *testing.T, data []byte) []*graphics.Picture {
	file, err := Open(data)
	require.NoError(t, err)
	frames, err := file.Decode(file.Frames, graphics.White)
	require.NoError(t, err)
	return frames
}

func TestWhatIsSavedIsLoaded(t *testing.T) {
	for name, start := range map[string]string{"a.bmp": "BM", "a": "BM", "a.GIF": "GIF8", "a.png": "\x89PNG"} {
		data, err := Encode(sample(), FormatOfName(name))
		require.NoError(t, err)
		assert.True(t, bytes.HasPrefix(data, []byte(start)), name)
		assert.Equal(t, sample().Pix, decode(t, data)[0].Pix, name)
	}
}

func TestAGreyJPEGLoads(t *testing.T) {
	var file bytes.Buffer
	grey := image.NewGray(image.Rect(0, 0, 8, 8))
	copy(grey.Pix, bytes.Repeat([]byte{128}, 64))
	require.NoError(t, jpeg.Encode(&file, grey, nil))
	assert.Equal(t, graphics.RGB(128, 128, 128), decode(t, file.Bytes())[0].Pix[9])
}

func TestOnlyTheHolesOfAPNGAreTransparent(t *testing.T) {
	var file bytes.Buffer
	holed := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	holed.Set(0, 0, color.White)
	require.NoError(t, png.Encode(&file, holed))
	picture := decode(t, file.Bytes())[0]
	assert.Equal(t, []graphics.Colour{graphics.White, picture.Key}, picture.Pix)
	assert.NotEqual(t, graphics.White, picture.Key)
}

// gifOf has a frame of one column, with the given rows of red and blue, and then a blue patch on its second row.
func gifOf(t testing.TB, rows ...uint8) []byte {
	palette := color.Palette{graphics.RGB(255, 0, 0), graphics.RGB(0, 0, 255)}
	first, patch := image.NewPaletted(image.Rect(0, 0, 1, len(rows)),
		palette), image.NewPaletted(image.Rect(0, 1, 1, 2), palette)
	first.Pix, patch.Pix = rows, []uint8{1}
	var file bytes.Buffer
	require.NoError(t, gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{first, patch}, Delay: []int{0, 0}}))
	return file.Bytes()
}

func TestPatchedAndInterlacedGIFsLoad(t *testing.T) {
	red, blue := graphics.RGB(255, 0, 0), graphics.RGB(0, 0, 255)
	data := gifOf(t, 0, 0, 1, 0)
	frames := decode(t, data)
	assert.Equal(t, []graphics.Colour{red, red, blue, red}, frames[0].Pix)
	assert.Equal(t, []graphics.Colour{red, blue, blue, red}, frames[1].Pix)

	const flags, interlaced = 9, 0x40 // the rows are then stored in the order 0, 2, 1, 3
	data[bytes.Index(data, []byte(",\x00\x00\x00\x00\x01\x00\x04\x00"))+flags] |= interlaced
	assert.Equal(t, []graphics.Colour{red, blue, red, red}, decode(t, data)[0].Pix)
}

func TestASmallFileThatClaimsAHugePictureIsRefused(t *testing.T) {
	data := gifOf(t, 0, 1)
	copy(data[6:], "\xff\xff\xff\xff")
	_, err := Open(data)
	assert.ErrorIs(t, err, ErrTooLarge)
}

func FuzzOpen(f *testing.F) {
	for _, format := range []Format{BMP, GIF, JPEG, PNG} {
		data, err := Encode(sample(), format)
		require.NoError(f, err)
		f.Add(data)
		f.Add(data[:len(data)/2])
	}
	f.Add(gifOf(f, 0, 1, 1))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Open(data)
		if err != nil || file.Size.X*file.Size.Y > 1<<16 {
			return
		}
		frames, err := file.Decode(min(file.Frames, 4), graphics.White)
		if err != nil {
			assert.False(t, file.animation != nil && bytes.Contains([]byte(err.Error()), []byte("runtime error")), err)
		}
		for _, frame := range frames {
			assert.Equal(t, file.Size, frame.Size())
		}
	})
}
