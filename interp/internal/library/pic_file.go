package library

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/graphics/picfile"
)

// failLoading sets Error.Last for a picture file, and remembers the reason for when picture 0 is used.
func (e *Env) failLoading(name string, cause error) {
	e.failPicture(func() string { return e.whyOpenFailed(failedOpen{name, cause}) })
	if _, unreadable := errors.AsType[*fs.PathError](cause); !unreadable {
		number := ePicNotPicFile
		if picfile.FormatOfName(name) != picfile.BMP {
			number = ePicIOError
		}
		e.explain(number, cause.Error())
		return
	}
	e.outcome(cause)
	if folder := name[:strings.LastIndexAny(name, `/\`)+1]; folder != "" && e.last.number == eFsysFileNotFound {
		if _, err := e.files.Stat(folder); err != nil {
			e.note(eFsysPathNotFound)
		}
	}
}

// openPictureFile reads a file and its header. If it gives nil and no error, it has set Error.Last.
func (e *Env) openPictureFile(name string) (*cachedFile, error) {
	file, err := e.readCached(name)
	if err == nil && file.header == nil {
		file.header, err = picfile.Open(file.data)
	}
	if err != nil {
		return nil, e.softLoadFailure(name, err)
	}
	return file, nil
}

func (e *Env) softLoadFailure(name string, err error) error {
	if fatal := fatalPart(err); fatal != nil {
		return fatal
	}
	e.failLoading(name, err)
	return nil
}

// fatalPart is the error itself if it must end a routine, and nil if it only concerns a file.
func fatalPart(err error) error {
	if _, isException := errors.AsType[*excp.Error](err); isException || files.IsCancellation(err) {
		return files.Cause(err)
	}
	return nil
}

// decodeFrames gives the first few pictures of a file, for the caller to charge for; or none, as openPictureFile does.
func (e *Env) decodeFrames(name string, w *desktop.Window, most int) (*cachedFile, []*graphics.Picture, error) {
	// A decoder needs several times the memory of its result, while it works.
	const workingCopies, costOfPixel = 3, 16
	file, err := e.openPictureFile(name)
	if file == nil {
		return nil, nil, err
	}
	count, usualKey := min(most, file.header.Frames), w.Palette.At(0)
	if count == 1 && file.first != nil && file.usualKey == usualKey {
		return file, []*graphics.Picture{file.first}, nil
	}
	working := graphics.BitmapBytes(file.header.Size) * int64(count+workingCopies)
	if err := e.charge(working); err != nil {
		return nil, nil, err
	}
	frames, err := file.header.Decode(count, usualKey)
	_ = e.charge(-working) // giving back cannot fail
	if err != nil {
		return nil, nil, e.softLoadFailure(name, err)
	}
	e.spendPixels(costOfPixel * count * len(frames[0].Pix))
	e.keepDecoded(file, frames[0], usualKey)
	return file, frames, nil
}

// addLoaded gives a number to a picture from a file. Its pixels may be the cache's, but its key is its own.
func (e *Env) addLoaded(loaded *graphics.Picture, w *desktop.Window) (number int64, err error) {
	w.Palette.Add(loaded.Key)
	picture := graphics.NewPicture(loaded.Bitmap, loaded.Key)
	return e.addObject(&object{picture: picture, bytes: graphics.BitmapBytes(picture.Size())})
}

func loadPicture(c *Call, w *desktop.Window) error {
	_, frames, err := c.Env.decodeFrames(c.utf8(0), w, 1)
	if frames != nil {
		c.Result.Int, err = c.Env.addLoaded(frames[0], w)
	}
	return err
}

func loadFrames(c *Call, w *desktop.Window) error {
	numbers := c.Args[1].Ints()
	file, frames, err := c.Env.decodeFrames(c.utf8(0), w, numbers.Len()+1)
	if frames == nil {
		for i := range numbers.Len() {
			numbers.Set(i, 0)
		}
		return err
	}
	if len(frames) > numbers.Len() {
		return excp.New(excp.ArraySubscriptOutOfRange, "%s has %d frames, but the array has room for %d",
			quote(c.Args[0].Text), file.header.Frames, numbers.Len())
	}
	for i, frame := range frames {
		number, err := c.Env.addLoaded(frame, w)
		if err != nil {
			return err
		}
		numbers.Set(i, int32(number))
	}
	c.Args[2].Int = file.header.Delay.Milliseconds()
	return nil
}

func countFrames(c *Call, _ *desktop.Window) error {
	file, err := c.Env.openPictureFile(c.utf8(0))
	if file != nil {
		c.Result.Int = int64(file.header.Frames)
	}
	return err
}

func loadOnScreen(c *Call, w *desktop.Window) error {
	_, frames, err := c.Env.decodeFrames(c.utf8(0), w, 1)
	if frames == nil {
		return err
	}
	return c.drawPicture(w, frames[0], c.int(1), c.int(2), c.int(3))
}

func savePicture(c *Call, _ *desktop.Window, p *graphics.Picture) error {
	return c.Env.saveBitmap(p.Bitmap, c.utf8(1))
}

func saveScreen(c *Call, w *desktop.Window) error {
	area := c.box(w, 0)
	if c.Env.refusesSize(area.Size()) {
		return nil
	}
	return c.Env.saveBitmap(w.Pixels().Crop(area), c.utf8(4))
}

func (e *Env) saveBitmap(b *graphics.Bitmap, name string) error {
	const costOfPixel = 32
	e.spendPixels(costOfPixel * len(b.Pix))
	data, err := picfile.Encode(b, picfile.FormatOfName(name))
	if err != nil {
		return fmt.Errorf("cannot encode %q: %w", name, err)
	}
	file, err := e.files.Open(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	if err == nil {
		_, err = file.Write(data)
		err = firstOf(err, file.Close())
	}
	e.outcome(err)
	return fatalPart(err)
}
