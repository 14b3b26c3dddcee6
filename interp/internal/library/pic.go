package library

import (
	"fmt"
	"image"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
)

func picBodies() bodies {
	return bodies{
		"New": inWindow(func(c *Call, w *desktop.Window) error {
			area := c.box(w, 0)
			return c.makePicture(area.Size(), w.Palette.At(0), func() *graphics.Bitmap { return w.Pixels().Crop(area) })
		}),
		"Free": withPicture(func(c *Call, _ *desktop.Window, _ *graphics.Picture) error {
			c.Env.freeObject(c.Args[0].Int)
			return nil
		}),
		"Draw": withPicture(func(c *Call, w *desktop.Window, p *graphics.Picture) error {
			return c.drawPicture(w, p, c.int(1), c.int(2), c.int(3))
		}),
		"Width": withPicture(func(c *Call, _ *desktop.Window, p *graphics.Picture) error {
			c.Result.Int = int64(p.Width)
			return nil
		}),
		"Height": withPicture(func(c *Call, _ *desktop.Window, p *graphics.Picture) error {
			c.Result.Int = int64(p.Height)
			return nil
		}),
		"SetTransparentColor": withPicture(func(c *Call, w *desktop.Window, p *graphics.Picture) error {
			err := checkColour(w, c.int(1))
			if err == nil {
				p.Key = w.Palette.At(c.int(1))
			}
			return err
		}),
		"Scale":  scaling(func(c *Call, _ image.Point) image.Point { return image.Pt(c.int(1), c.int(2)) }),
		"Mirror": scaling(func(_ *Call, size image.Point) image.Point { return image.Pt(-size.X, size.Y) }),
		"Flip":   scaling(func(_ *Call, size image.Point) image.Point { return image.Pt(size.X, -size.Y) }),
		"Rotate": withPicture(rotate),
		"Blend":  withPicture(blend),
		"Blur":   withPicture(blur),

		"FileNew":         inWindow(loadPicture),
		"FileNewFrames":   inWindow(loadFrames),
		"Frames":          inWindow(countFrames),
		"ScreenLoad":      inWindow(loadOnScreen),
		"Save":            withPicture(savePicture),
		"ScreenSave":      inWindow(saveScreen),
		"DrawFrames":      inWindow(drawFrames),
		"DrawFramesBack":  inWindow(drawFrames),
		"DrawSpecial":     withPicture(drawSpecial),
		"DrawSpecialBack": withPicture(drawSpecial),
	}
}

// withPicture makes a routine whose first argument is a picture.
func withPicture(use func(*Call, *desktop.Window, *graphics.Picture) error) Body {
	return inWindow(func(c *Call, w *desktop.Window) error {
		o, err := c.object(0, pictureKind())
		if err != nil {
			return err
		}
		return use(c, w, o.picture)
	})
}

// makePicture gives a new picture as the result, or 0 if its size is impossible. It is charged for before it is made.
func (c *Call) makePicture(size image.Point, key graphics.Colour, pixels func() *graphics.Bitmap) (err error) {
	if c.Env.refusesSize(size) {
		return nil
	}
	o := &object{picture: &graphics.Picture{Key: key}, bytes: graphics.BitmapBytes(size)}
	if c.Result.Int, err = c.Env.addObject(o); err == nil {
		o.picture.Bitmap = pixels()
		c.Env.spendPixels(size.X * size.Y)
	}
	return err
}

// refusesSize reports whether no picture can be made in a size, and then sets Error.Last.
func (e *Env) refusesSize(size image.Point) bool {
	switch {
	case min(size.X, size.Y) < 1:
		e.note(ePicScaleTooSmall)
	case max(size.X, size.Y) > graphics.MaxSide:
		e.note(ePicScaleTooLarge)
	default:
		return false
	}
	e.failPicture(func() string {
		return fmt.Sprintf("it was to be %d by %d pixels, but each side must be from 1 to %d",
			size.X, size.Y, graphics.MaxSide)
	})
	return true
}

func modeOf(number int) (graphics.Mode, error) {
	if mode := graphics.Mode(number); graphics.Copy <= mode && mode <= graphics.UnderMerge {
		return mode, nil
	}
	return 0, excp.New(excp.ValueParameterOutOfRange,
		"%d is not a way to draw a picture: use `picCopy`, `picMerge`, `picUnderMerge` or `picXor`", number)
}

func (c *Call) drawPicture(w *desktop.Window, p *graphics.Picture, x, y, modeNumber int) error {
	mode, err := modeOf(modeNumber)
	if err == nil {
		c.Env.paint(w, func(canvas *graphics.Canvas) {
			canvas.Draw(p, w.Point(x, y+p.Height-1), mode, w.Background(mode))
		})
	}
	return err
}

// scaling makes a routine that stretches a picture to a size, in which a negative side flips it.
func scaling(sizeFor func(c *Call, old image.Point) image.Point) Body {
	return withPicture(func(c *Call, _ *desktop.Window, p *graphics.Picture) error {
		signed := sizeFor(c, p.Size())
		size := image.Rectangle{Max: signed}.Canon().Size()
		return c.makePicture(size, p.Key, func() *graphics.Bitmap { return p.Scale(signed) })
	})
}

func rotate(c *Call, _ *desktop.Window, p *graphics.Picture) error {
	rotation := p.RotateWhole(c.int(1))
	if c.int(2) != -1 {
		rotation = p.RotateAbout(c.int(1), image.Pt(c.int(2), c.int(3)))
	}
	return c.makePicture(rotation.Size, p.Key, func() *graphics.Bitmap { return rotation.Make(p.Key) })
}

func blend(c *Call, w *desktop.Window, p *graphics.Picture) error {
	other, err := c.object(1, pictureKind())
	if err != nil {
		return err
	}
	if a, b := p.Size(), other.picture.Size(); a != b {
		c.Env.failPicture(func() string {
			return fmt.Sprintf("a picture of %d by %d was blended with one of %d by %d", a.X, a.Y, b.X, b.Y)
		})
		return nil
	}
	return c.makePicture(p.Size(), w.Palette.At(0), func() *graphics.Bitmap {
		return p.Blend(other.picture.Bitmap, min(max(c.int(2), 0), 100))
	})
}

func blur(c *Call, w *desktop.Window, p *graphics.Picture) error {
	const mostPasses, costOfPixel = 1000, 32
	err := c.makePicture(p.Size(), w.Palette.At(0), func() *graphics.Bitmap {
		blurred := p.Bitmap
		for pass := 0; pass < min(c.int(1), mostPasses) && c.Env.Cancelled() == nil; pass++ {
			blurred = blurred.Blur()
			c.Env.spendPixels(costOfPixel * len(blurred.Pix))
		}
		return blurred
	})
	return firstOf(err, c.Env.Cancelled())
}
