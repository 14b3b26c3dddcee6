package golden

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"turing/internal/graphics"
	"turing/internal/graphics/picfile"
)

// diffEnding is that of the picture which shows how a program's window differs from NAME.png.
const diffEnding = ".diff.png"

func decodePicture(data []byte) (*graphics.Bitmap, error) {
	file, err := picfile.Open(data)
	if err != nil {
		return nil, err
	}
	frames, err := file.Decode(1, graphics.White)
	if err != nil {
		return nil, err
	}
	return frames[0].Bitmap, nil
}

// comparePictures says how a window differs from what is wanted, or nothing.
func comparePictures(wanted, drawn *graphics.Bitmap) (difference string) {
	if wanted.Size() != drawn.Size() {
		return fmt.Sprintf("it is %d by %d pixels, and not %d by %d", drawn.Width, drawn.Height, wanted.Width,
			wanted.Height)
	}
	count, area := 0, image.Rectangle{}
	for i, pixel := range drawn.Pix {
		if pixel != wanted.Pix[i] {
			at := image.Pt(i%drawn.Width, drawn.Height-1-i/drawn.Width)
			count, area = count+1, area.Union(graphics.Through(at, at))
		}
	}
	switch count {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("in the pixel at (%d, %d)", area.Min.X, area.Min.Y)
	}
	return fmt.Sprintf("in %d pixels, between (%d, %d) and (%d, %d)",
		count, area.Min.X, area.Min.Y, area.Max.X-1, area.Max.Y-1)
}

// Contrast returns three pictures in a row: what was wanted, what was drawn, and the second
// again, faded but for the pixels that differ, which are red.
func Contrast(wanted, drawn *graphics.Bitmap) *graphics.Bitmap {
	const gap, fading = 8, 200
	red, grey := graphics.RGB(255, 0, 0), graphics.RGB(128, 128, 128)
	size := wanted.Bounds().Union(drawn.Bounds()).Size()
	marked := graphics.NewBitmap(size, red)
	for y := range min(wanted.Height, drawn.Height) {
		for x := range min(wanted.Width, drawn.Width) {
			if pixel := drawn.Row(y)[x]; pixel == wanted.Row(y)[x] {
				marked.Row(y)[x] = pixel.Mix(graphics.White, fading)
			}
		}
	}
	row := graphics.NewBitmap(image.Pt(3*size.X+2*gap, size.Y), grey)
	for i, picture := range []*graphics.Bitmap{wanted, drawn, marked} {
		row.Paste(picture, image.Pt(i*(size.X+gap), 0), row.Bounds())
	}
	return row
}

func (f testFile) replacePicture(picture *graphics.Bitmap) error {
	data, err := picfile.Encode(picture, picfile.PNG)
	if err != nil {
		return err
	}
	return f.replace(string(data))
}

// diffFile lies beside the program, since many programs may share one NAME.png.
func (c *Case) diffFile() testFile {
	return testFile{path: strings.TrimSuffix(c.Program, filepath.Ext(c.Program)) + diffEnding}
}

// saveContrast saves the picture of a difference, and says where it is.
func (c *Case) saveContrast(wanted, drawn *graphics.Bitmap) (detail string) {
	file := c.diffFile()
	if err := file.replacePicture(Contrast(wanted, drawn)); err != nil {
		return err.Error() + "\n"
	}
	return fmt.Sprintf("%s shows what was expected, what was drawn, and the difference in red\n", Visible(file.path))
}

// removeContrast removes the picture of a difference that is gone.
func (c *Case) removeContrast() error {
	if err := os.Remove(c.diffFile().path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
