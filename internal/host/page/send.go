package page

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"image"
	"maps"
	"math"
	"slices"
	"time"

	"turing/internal/graphics"
	"turing/internal/host/display"
	"turing/internal/sound"
)

// A message to the page is the length of a JSON header as four bytes, low byte first; the header; and then the
// bytes that the header counts, in its order. The page's side of these types is in web/protocol.d.ts.
type header struct {
	Frame *frameHeader `json:"frame,omitempty"`
	Sound *soundHeader `json:"sound,omitempty"`
}

type frameHeader struct {
	Windows []windowHeader `json:"windows"`
	Patches []patchHeader  `json:"patches"` // whose rows follow, as from appendRuns
	Ending  *Ending        `json:"ending,omitempty"`
}

type box struct {
	X      int `json:"x"`
	Y      int `json:"y"`
	Width  int `json:"width"`
	Height int `json:"height"`
}

type windowHeader struct {
	box           // on the screen, from its top left
	ID     int    `json:"id"`
	Title  string `json:"title"`
	Active bool   `json:"active"`
	Placed bool   `json:"placed"` // by the program
	Caret  *box   `json:"caret,omitempty"`
}

type patchHeader struct {
	box
	Window int `json:"window"`
}

// A soundHeader with neither notes nor a slot silences its channel.
type soundHeader struct {
	Channel sound.Channel `json:"channel"`
	Offset  int64         `json:"offset"`          // milliseconds that have already passed
	Notes   [][5]int64    `json:"notes,omitempty"` // start, length, pitch, volume, instrument
	// Slot, from 1, is where the page keeps a file. If any bytes follow, they are its new file.
	Slot int `json:"slot,omitempty"`
}

const (
	// framePeriod is the least time between frames. It is short enough that a game at 60 frames a second loses none.
	framePeriod = 12 * time.Millisecond
	// soundSlots is how many files the page keeps, so that an effect is sent only once.
	soundSlots = 32
)

// A sender knows what one page has been sent.
type sender struct {
	display *Display
	link    Link
	shown   chan struct{} // the page has drawn a frame
	buffer  []byte

	scene    display.Scene
	canvases map[int]*graphics.Bitmap // what the page has in each window
	playing  map[sound.Channel]*playback
	slots    [soundSlots]*sound.Sound
	nextSlot int
}

func newSender(d *Display, link Link) *sender {
	return &sender{display: d, link: link, shown: make(chan struct{}, 1), playing: map[sound.Channel]*playback{}}
}

// run sends a sound as soon as it starts, but a frame only once the page has drawn the last.
func (s *sender) run(ctx context.Context) error {
	var pause <-chan time.Time
	var drawing, ended bool
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-s.display.news:
		case <-pause:
			pause = nil
		case <-s.shown:
			if drawing = false; ended {
				s.display.finish()
			}
		}
		if err := s.sendSounds(ctx); err != nil {
			return err
		}
		if drawing || pause != nil {
			continue
		}
		if frame := s.takeFrame(); frame != nil {
			drawing, ended, pause = true, frame.Ending != nil, time.After(framePeriod)
			if err := s.send(ctx, header{Frame: frame}, nil); err != nil {
				return err
			}
		}
	}
}

// takeFrame returns nil if nothing has changed.
func (s *sender) takeFrame() *frameHeader {
	d := s.display
	d.mutex.Lock()
	changed, scene, screen := d.changed, d.scene, d.screen
	frame := &frameHeader{Windows: []windowHeader{}, Patches: []patchHeader{}, Ending: d.ending}
	d.changed = false
	d.mutex.Unlock()
	if !changed {
		return nil
	}
	if scene == nil {
		return frame
	}
	changes := scene.Changes(scene != s.scene)
	s.scene = scene
	before := s.canvases
	s.canvases = map[int]*graphics.Bitmap{}
	for _, w := range changes.Windows {
		if s.canvases[w.ID] = before[w.ID]; before[w.ID] == nil || before[w.ID].Size() != w.Size {
			s.canvases[w.ID] = graphics.NewBitmap(w.Size, graphics.NoKey)
		}
		corner := w.Place.Corner(w.Size, screen)
		described := windowHeader{
			box: box{corner.X, screen.Y - corner.Y - w.Size.Y, w.Size.X, w.Size.Y},
			ID:  w.ID, Title: w.Title, Active: w.Active, Placed: w.Place != display.Place{},
		}
		if !w.Caret.Empty() {
			described.Caret = &box{w.Caret.Min.X, w.Caret.Min.Y, w.Caret.Dx(), w.Caret.Dy()}
		}
		frame.Windows = append(frame.Windows, described)
	}
	for _, p := range changes.Patches {
		frame.Patches = s.appendChanged(frame.Patches, p)
	}
	return frame
}

// appendChanged applies a patch, and appends the parts of it that were news. Most games draw the whole window for
// each frame and change little of it, and a browser takes far longer over a pixel than comparing it does.
func (s *sender) appendChanged(parts []patchHeader, p display.Patch) []patchHeader {
	const bandHeight = 32
	canvas := s.canvases[p.Window]
	for top := p.At.Y; top < p.At.Y+p.Pixels.Height; top += bandHeight {
		band := image.Rect(0, top, canvas.Width, top+bandHeight)
		if area := canvas.Difference(p.Pixels, p.At, band); !area.Empty() {
			canvas.Paste(p.Pixels, p.At, area)
			parts = append(parts, patchHeader{box{area.Min.X, area.Min.Y, area.Dx(), area.Dy()}, p.Window})
		}
	}
	return parts
}

func (s *sender) sendSounds(ctx context.Context) error {
	s.display.mutex.Lock()
	playing := maps.Clone(s.display.playing)
	s.display.mutex.Unlock()
	for _, channel := range sound.Channels() {
		now := playing[channel]
		if now == s.playing[channel] {
			continue
		}
		s.playing[channel] = now
		described, file := s.describeSound(now)
		described.Channel = channel
		if err := s.send(ctx, header{Sound: &described}, file); err != nil {
			return err
		}
	}
	return nil
}

func (s *sender) describeSound(p *playback) (described soundHeader, file []byte) {
	if p == nil || time.Since(p.started) > p.sound.Length+time.Second {
		return described, nil
	}
	described.Offset = time.Since(p.started).Milliseconds()
	for _, n := range p.sound.Notes {
		described.Notes = append(described.Notes, [...]int64{
			n.Start.Milliseconds(), n.Length.Milliseconds(), int64(n.Pitch), int64(n.Volume), int64(n.Instrument),
		})
	}
	if p.sound.File == nil {
		return described, nil
	}
	slot := slices.Index(s.slots[:], p.sound)
	if slot < 0 {
		slot, s.nextSlot = s.nextSlot, (s.nextSlot+1)%soundSlots
		s.slots[slot], file = p.sound, p.sound.File
	}
	described.Slot = slot + 1
	return described, file
}

func (s *sender) send(ctx context.Context, h header, file []byte) error {
	text, err := json.Marshal(h)
	if err != nil {
		return err
	}
	for len(text)%4 != 0 {
		text = append(text, ' ') // so that the page can take the runs as whole words
	}
	s.buffer = append(binary.LittleEndian.AppendUint32(s.buffer[:0], uint32(len(text))), text...)
	if h.Frame != nil {
		for _, p := range h.Frame.Patches {
			for y := p.Y; y < p.Y+p.Height; y++ {
				s.buffer = appendRuns(s.buffer, s.canvases[p.Window].Row(y)[p.X:p.X+p.Width])
			}
		}
	}
	s.buffer = append(s.buffer, file...)
	return s.link.Send(ctx, s.buffer)
}

// appendRuns appends four bytes for each run of equal pixels: red, green, blue, and the length of the run.
func appendRuns(bytes []byte, pixels []graphics.Colour) []byte {
	for len(pixels) > 0 {
		length := graphics.RunLength(pixels[:min(len(pixels), math.MaxUint8)])
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(pixels[0])|uint32(length)<<24)
		pixels = pixels[length:]
	}
	return bytes
}
