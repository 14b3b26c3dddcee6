package picfile

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"time"

	"turing/internal/graphics"
)

// GIFs are read here, since package gif hides the colour of the transparent entry, which becomes the
// picture's key; decodes every frame when one is wanted; and refuses small faults that the original let pass.

// An animation is a GIF whose blocks have been found but not decompressed.
type animation struct {
	size       image.Point
	background byte
	frames     []gifFrame
}

// A gifFrame is a patch that is laid over the frames before it.
type gifFrame struct {
	area       image.Rectangle
	palette    []byte // three bytes to a colour
	interlaced bool
	control    []byte // the graphic control extension, or nil
	codeSize   int
	compressed []byte
}

// What becomes of a patch before the next is laid.
const (
	disposeToBackground = 2
	disposeToPrevious   = 3
)

func (f gifFrame) disposal() byte {
	if f.control == nil {
		return 0
	}
	return f.control[0] >> 2 & 7
}

func (f gifFrame) transparentIndex() (index byte, has bool) {
	if f.control == nil || f.control[0]&1 == 0 {
		return 0, false
	}
	return f.control[3], true
}

func (f gifFrame) colour(index byte) graphics.Colour {
	if at := 3 * int(index); at < len(f.palette) {
		return graphics.RGB(f.palette[at], f.palette[at+1], f.palette[at+2])
	}
	return graphics.Black
}

// A gifReader takes bytes from the front of a file. Past the end it gives zeros.
type gifReader []byte

func (r *gifReader) take(n int) []byte {
	taken := make([]byte, n)
	*r = (*r)[copy(taken, *r):]
	return taken
}

func (r *gifReader) byte() byte { return r.take(1)[0] }

func (r *gifReader) point() image.Point {
	fields := r.take(4)
	return image.Pt(int(binary.LittleEndian.Uint16(fields)), int(binary.LittleEndian.Uint16(fields[2:])))
}

// palette reads a colour table, if flags say that one follows.
func (r *gifReader) palette(flags byte, otherwise []byte) []byte {
	if flags&0x80 == 0 {
		return otherwise
	}
	return r.take(3 * 2 << (flags & 7))
}

// blocks joins a series of blocks, each of which begins with its length.
func (r *gifReader) blocks() []byte {
	var joined []byte
	for n := r.byte(); n > 0; n = r.byte() {
		joined = append(joined, r.take(int(n))...)
	}
	return joined
}

func (f *File) openAnimation(io.Reader) (image.Config, error) {
	const maxFrames = 1 << 16
	r := gifReader(f.data)
	r.take(len("GIF89a"))
	a := &animation{size: r.point()}
	header := r.take(3)
	a.background = header[1]
	palette := r.palette(header[0], nil)

	var control []byte
	for kind := r.byte(); (kind == '!' || kind == ',') && len(a.frames) < maxFrames; kind = r.byte() {
		if kind == '!' {
			if label, body := r.byte(), r.blocks(); label == 0xf9 && len(body) >= 4 {
				control = body
			}
			continue
		}
		corner := r.point()
		frame := gifFrame{area: image.Rectangle{Min: corner, Max: corner.Add(r.point())}, control: control}
		flags := r.byte()
		frame.palette, frame.interlaced = r.palette(flags, palette), flags&0x40 != 0
		frame.codeSize, frame.compressed = int(r.byte()), r.blocks()
		a.frames, control = append(a.frames, frame), nil
	}
	if len(a.frames) == 0 {
		return image.Config{}, errors.New("it has no frame")
	}

	first := a.frames[0]
	a.size = image.Pt(max(a.size.X, first.area.Max.X), max(a.size.Y, first.area.Max.Y))
	f.animation, f.Frames = a, len(a.frames)
	if first.control != nil {
		f.Delay = 10 * time.Millisecond * time.Duration(binary.LittleEndian.Uint16(first.control[1:]))
	}
	return image.Config{Width: a.size.X, Height: a.size.Y}, nil
}

// decode lays the patches in turn. The first frame's transparent colour is the key of them all.
func (a *animation) decode(frames int, usualKey graphics.Colour) ([]*graphics.Picture, error) {
	first := a.frames[0]
	key, background := usualKey, first.colour(a.background)
	if index, has := first.transparentIndex(); has {
		key, background = first.colour(index), first.colour(index)
	}

	var pictures []*graphics.Picture
	under := graphics.NewBitmap(a.size, background)
	for _, frame := range a.frames[:frames] {
		shown := under.Clone()
		if err := frame.layOn(shown); err != nil {
			return nil, damaged(err)
		}
		pictures = append(pictures, graphics.NewPicture(shown, key))
		switch frame.disposal() {
		case disposeToPrevious:
		case disposeToBackground:
			under = shown.Clone()
			graphics.NewCanvas(under).Erase(frame.area, background)
		default:
			under = shown
		}
	}
	return pictures, nil
}

// layOn decompresses a patch onto a bitmap. If its data ends after some rows, the rest is left as it was.
func (f gifFrame) layOn(b *graphics.Bitmap) error {
	if f.area.Dx() > 2*b.Width || f.area.Dy() > 2*b.Height {
		return errors.New("a frame is larger than the picture")
	}
	indices := lzw.NewReader(bytes.NewReader(f.compressed), lzw.LSB, f.codeSize)
	transparent, hasTransparent := f.transparentIndex()
	line := make([]byte, f.area.Dx())
	for i, y := range f.rows() {
		n, err := io.ReadFull(indices, line)
		if err != nil && i == 0 {
			return err
		}
		for x, index := range line[:n] {
			at := f.area.Min.Add(image.Pt(x, y))
			if at.In(b.Bounds()) && (!hasTransparent || index != transparent) {
				b.Row(at.Y)[at.X] = f.colour(index)
			}
		}
	}
	return nil
}

// rows lists the rows of a patch in the order that they are stored.
func (f gifFrame) rows() []int {
	type pass struct{ first, step int }
	passes := []pass{{0, 1}}
	if f.interlaced {
		passes = []pass{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	}
	var rows []int
	for _, p := range passes {
		for y := p.first; y < f.area.Dy(); y += p.step {
			rows = append(rows, y)
		}
	}
	return rows
}
