// Package headless is a display with no screen. Its keys and mouse come from a script, and what
// shows can be saved as a picture or an animation. It acts only when the run tells it the time on the
// program's clock, so on the virtual clock a run is the same every time.
package headless

import (
	"errors"
	"fmt"
	"image"
	"time"

	"turing/internal/graphics"
	"turing/internal/graphics/font"
	"turing/internal/host/display"
	"turing/internal/sound"
)

// Options say what a headless display is to do. The zero value does nothing.
type Options struct {
	// Script, if not nil, gives the keys and the mouse.
	Script *Script
	// Save stores the picture for one of the script's shots.
	Save func(name string, picture *graphics.Bitmap) error
	// Recording, if not nil, gets the animation.
	Recording *Recording
}

// Display implements [display.Headless].
type Display struct {
	options Options
	scene   display.Scene
	pending []step
	changed bool             // since the last frame of the recording
	atQuit  *graphics.Bitmap // what showed when the script ended the run
	failure error
}

// New returns a display for one run.
func New(options Options) *Display {
	d := &Display{options: options}
	if options.Script != nil {
		d.pending = options.Script.steps
	}
	return d
}

// Attach implements [display.Display].
func (d *Display) Attach(scene display.Scene) { d.scene = scene }

// Changed implements [display.Display].
func (d *Display) Changed() { d.changed = true }

// ScreenSize is the same on every machine, so that pictures are.
func (*Display) ScreenSize() image.Point { return image.Pt(1000, 700) }

// Fonts is nil, so that pictures are the same on every machine.
func (*Display) Fonts() font.Installed { return nil }

// Play does nothing.
func (*Display) Play(*sound.Sound) {}

// Silence does nothing.
func (*Display) Silence(sound.Channel) {}

// Scripted implements [display.Headless].
func (d *Display) Scripted() bool { return d.options.Script != nil }

// Next implements [display.Headless].
func (d *Display) Next() (when time.Duration, due bool) {
	if len(d.pending) == 0 {
		return 0, false
	}
	return d.pending[0].when, true
}

// Advance implements [display.Headless]. The run calls it before each change, so
// what shows now is what has shown since the call before.
func (d *Display) Advance(now time.Duration) (quit bool) {
	if recording := d.options.Recording; recording != nil && recording.advance(now) && d.changed {
		d.changed = false
		d.scene.Changes(false) // so that the scene tells of the next change
		recording.add(d.scene.Newest())
	}
	for len(d.pending) > 0 && d.pending[0].when <= now && d.atQuit == nil {
		next := d.pending[0]
		d.pending = d.pending[1:]
		switch {
		case next.quit:
			d.atQuit = d.Picture()
		case next.shot != "":
			d.shoot(next)
		default:
			d.scene.Deliver(next.event)
		}
	}
	return d.atQuit != nil
}

func (d *Display) shoot(s step) {
	if d.options.Save == nil {
		return
	}
	if err := d.options.Save(s.shot, d.Picture()); err != nil {
		d.failure = errors.Join(d.failure, fmt.Errorf("%s:%d: %w", d.options.Script.name, s.line, err))
	}
}

// Finish is called when the run has ended. It takes the shots that are
// still to come, ends the recording, and returns any failure to save a shot.
func (d *Display) Finish() error {
	for _, s := range d.pending {
		if s.shot != "" && d.atQuit == nil {
			d.shoot(s)
		}
	}
	d.pending = nil
	if d.options.Recording != nil {
		d.options.Recording.finish(d.Picture())
	}
	return d.failure
}

// Picture returns what shows in the newest visible window. If there is none, it is blank.
func (d *Display) Picture() *graphics.Bitmap {
	picture := d.atQuit
	if picture == nil && d.scene != nil {
		picture = d.scene.Newest()
	}
	if picture == nil {
		return graphics.NewBitmap(image.Pt(640, 400), graphics.White)
	}
	return picture
}
