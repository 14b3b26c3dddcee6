// Package page is the display that is a web page: its files, and the messages that it exchanges with a run.
//
// It knows no transport. The command reaches the page over a socket, and the playground from a worker. Nothing
// is ever queued for the page: a sender compares what the run has now with what the page was last sent. So a slow
// page misses frames, and the run never waits for it.
package page

import (
	"context"
	"embed"
	"image"
	"io/fs"
	"sync"
	"time"

	"turing/internal/graphics/font"
	"turing/internal/host/display"
	"turing/internal/sound"
)

//go:embed web/*.html web/*.css web/*.js
var files embed.FS

// File returns one of the files of the page, which begins at index.html.
func File(name string) ([]byte, error) { return fs.ReadFile(files, "web/"+name) }

// A Link carries whole messages to and from one page. Send and Receive are called from different goroutines.
type Link interface {
	// Send must not keep the message.
	Send(ctx context.Context, message []byte) error
	Receive(ctx context.Context) ([]byte, error)
}

// Display implements [display.Display].
type Display struct {
	fonts font.Installed

	news     chan struct{} // holds a token when there may be something to send
	greeted  chan struct{} // holds a token when a page has given the size of its screen
	finished chan struct{} // closed once a page has shown the ending
	finish   func()

	mutex   sync.Mutex
	scene   display.Scene
	changed bool // since the last frame
	screen  image.Point
	playing map[sound.Channel]*playback
	ending  *Ending
}

type playback struct {
	sound   *sound.Sound
	started time.Time
}

// An Ending says how a run ended.
type Ending struct {
	Word   string `json:"word"`   // for the titles, such as "Finished"
	Report string `json:"report"` // of an error, or empty
}

// New returns a display that offers the given fonts, which may be nil. It shows nothing until Serve is called.
func New(fonts font.Installed) *Display {
	d := &Display{
		fonts: fonts, news: make(chan struct{}, 1), greeted: make(chan struct{}, 1),
		finished: make(chan struct{}),
		screen:   image.Pt(1000, 700), playing: map[sound.Channel]*playback{},
	}
	d.finish = sync.OnceFunc(func() { close(d.finished) })
	return d
}

// update makes a change that the page must be told of.
func (d *Display) update(change func()) {
	d.mutex.Lock()
	change()
	d.mutex.Unlock()
	signal(d.news)
}

// signal leaves a token in a channel that has room for one.
func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}

// Attach implements [display.Display].
func (d *Display) Attach(scene display.Scene) { d.update(func() { d.scene, d.changed = scene, true }) }

// Changed implements [display.Display].
func (d *Display) Changed() { d.update(func() { d.changed = true }) }

// Play implements [display.Display].
func (d *Display) Play(s *sound.Sound) {
	d.update(func() { d.playing[s.Channel] = &playback{s, time.Now()} })
}

// Silence implements [display.Display].
func (d *Display) Silence(channel sound.Channel) { d.update(func() { delete(d.playing, channel) }) }

// Fonts implements [display.Display].
func (d *Display) Fonts() font.Installed { return d.fonts }

// ScreenSize implements [display.Display].
func (d *Display) ScreenSize() image.Point {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.screen
}

// Greeted gives a token when a page has become ready to show the run.
func (d *Display) Greeted() <-chan struct{} { return d.greeted }

// End tells the page that the run is over. The channel is closed once the page has shown its last picture.
func (d *Display) End(ending Ending) <-chan struct{} {
	d.update(func() { d.ending, d.changed = &ending, true })
	return d.finished
}

// Serve keeps one page up to date and takes its input, until the link fails or ctx ends.
// It may then be called again, for a page that has been reloaded.
func (d *Display) Serve(ctx context.Context, link Link) error {
	ctx, cancel := context.WithCancelCause(ctx)
	s := newSender(d, link)
	var receiving sync.WaitGroup
	receiving.Go(func() { cancel(d.receive(ctx, link, s.shown)) })
	d.Changed()
	cancel(s.run(ctx))
	receiving.Wait()
	d.deliver(display.Event{Kind: display.Blur})
	return context.Cause(ctx)
}

func (d *Display) deliver(event display.Event) {
	d.mutex.Lock()
	scene := d.scene
	d.mutex.Unlock()
	if scene != nil {
		scene.Deliver(event)
	}
}
