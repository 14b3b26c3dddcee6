package headless

import (
	"bytes"
	"image"
	"image/gif"
	"time"

	"turing/internal/graphics"
	"turing/internal/graphics/picfile"
)

const (
	// tick is the unit of a GIF's delays. Browsers slow down frames that are shorter than two.
	tick          = 10 * time.Millisecond
	ticksPerFrame = 2
	// The last frame stays this long before the animation begins again.
	closingPause = 2 * time.Second
	// MaxRecordingBytes bounds the frames that are kept. When it is reached, only the last picture is added.
	MaxRecordingBytes = 512 << 20
)

// A Recording is an animation of the newest visible window. Each frame holds only the part that changed.
type Recording struct {
	// Cut is whether frames were left out, since the recording had grown too large.
	Cut bool

	animation gif.GIF
	starts    []time.Duration // of each frame
	last      *graphics.Bitmap
	bytes     int
	// The time of the latest call of advance, and of the one before it.
	now, before time.Duration
}

// advance notes the time, and reports whether a frame has ended since the last call.
func (r *Recording) advance(now time.Duration) bool {
	const frame = ticksPerFrame * tick
	r.before, r.now = r.now, now.Truncate(frame)
	return r.now > r.before && !r.Cut
}

// add adds what was showing when the last frame ended.
func (r *Recording) add(picture *graphics.Bitmap) {
	if picture == nil {
		return
	}
	size := image.Pt(max(r.animation.Config.Width, picture.Width), max(r.animation.Config.Height, picture.Height))
	r.animation.Config.Width, r.animation.Config.Height = size.X, size.Y
	picture = picture.Crop(image.Rectangle{Max: size})
	area := picture.Bounds()
	if r.last != nil && r.last.Size() == size {
		area = r.last.Difference(picture, image.Point{}, area)
	}
	if area.Empty() {
		return
	}
	frame := picfile.Paletted(picture.Crop(area))
	frame.Rect = area
	r.animation.Image = append(r.animation.Image, frame)
	r.starts = append(r.starts, r.before)
	r.last = picture
	r.bytes += len(frame.Pix) + 4096
	r.Cut = r.Cut || r.bytes > MaxRecordingBytes
}

func (r *Recording) finish(picture *graphics.Bitmap) {
	r.before = r.now
	r.add(picture)
}

// Encode returns the GIF file, once the display has finished.
func (r *Recording) Encode() ([]byte, error) {
	const longestDelay = 1<<16 - 1
	r.animation.Delay = nil
	for i, start := range r.starts {
		end := max(r.now, start+closingPause)
		if i+1 < len(r.starts) {
			end = r.starts[i+1]
		}
		r.animation.Delay = append(r.animation.Delay, min(max(int((end-start)/tick), ticksPerFrame), longestDelay))
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &r.animation)
	return file.Bytes(), err
}
