package library

import (
	"image"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/types"
)

// An array that takepic fills is as long as the original's: a header, and then rows of three bytes
// to a pixel, each padded to a whole int. Only the first three ints of the header mean anything.
const (
	takenHeader = 22
	takenMark   = 0x74504943
)

func takenRowLength(width int) int { return (3*width + intSize - 1) / intSize }

func takenLength(size image.Point) int { return takenHeader + size.Y*takenRowLength(size.X) }

// takenRow is the bytes of one row.
func takenRow(array IntArray, width, y int) []byte {
	return array.storage[intSize*(takenHeader+y*takenRowLength(width)):][:intSize*takenRowLength(width)]
}

func (c *Call) areaToTake(w *desktop.Window) (image.Rectangle, error) {
	area := c.box(w, 0)
	if size := area.Size(); max(size.X, size.Y) > types.MaxInt/2 || takenLength(size) > types.MaxInt {
		return area, excp.New(excp.IntegerOverflow, "no array can hold a picture of %d by %d pixels", size.X, size.Y)
	}
	return area, nil
}

func sizePic(c *Call, w *desktop.Window) error {
	area, err := c.areaToTake(w)
	c.Result.Int = int64(takenLength(area.Size()))
	return err
}

func takePic(c *Call, w *desktop.Window) error {
	area, err := c.areaToTake(w)
	array, size := c.Args[4].Ints(), area.Size()
	if err != nil {
		return err
	}
	if array.Len() < takenLength(size) {
		return excp.New(excp.ArraySubscriptOutOfRange,
			"`takepic` needs an array of %d elements, but this one has %d; `sizepic` gives the length",
			takenLength(size), array.Len())
	}
	clear(array.storage[:intSize*takenLength(size)])
	for i, value := range [...]int{takenMark, size.X, size.Y} {
		array.Set(i, int32(value))
	}
	taken := w.Pixels().Crop(area)
	for y := range size.Y {
		row := takenRow(array, size.X, y)
		for x, pixel := range taken.Row(y) {
			row[3*x], row[3*x+1], row[3*x+2] = pixel.Parts()
		}
	}
	c.Env.spendPixels(4 * len(taken.Pix))
	return nil
}

func drawPic(c *Call, w *desktop.Window) error {
	array := c.Args[2].Ints()
	header, err := array.First(3, "buffer")
	if err != nil || header[0] != takenMark || min(header[1], header[2]) < 1 ||
		takenLength(image.Pt(header[1], header[2])) > array.Len() {
		return excp.New(excp.ValueParameterOutOfRange, "the array holds no picture: fill it with `takepic` first")
	}
	// What is wider than any window is cut off, since a picture cannot be.
	width := header[1]
	bitmap := graphics.NewBitmap(image.Pt(min(width, graphics.MaxPictureSide), header[2]), graphics.Black)
	for y := range bitmap.Height {
		row := takenRow(array, width, y)
		for x := range bitmap.Width {
			bitmap.Row(y)[x] = graphics.RGB(row[3*x], row[3*x+1], row[3*x+2])
		}
	}
	c.Env.spendPixels(4 * len(bitmap.Pix))
	return c.drawPicture(w, graphics.NewPicture(bitmap, w.Palette.At(0)), c.int(0), c.int(1), c.int(3))
}
