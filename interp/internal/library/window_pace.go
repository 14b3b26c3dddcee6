package library

import (
	"image"
	"time"

	"turing/internal/graphics/desktop"
)

// A pace slows a process that goes round a loop looking for input, and never waits.
//
// If the loop does little else, it would burn a core for nothing. If it is a game, its speed was set by
// how long the original took to copy each frame to the screen, and here it would be far too fast to play.
type pace struct {
	polls     int
	firstPoll int64         // the count of steps then
	owed      time.Duration // for the frames that it has shown
}

const (
	// So many polls, with so few steps for each, earn a rest.
	pollsBeforeRest = 100
	stepsOfIdlePoll = 100
	restOfIdleLoop  = 4 * time.Millisecond

	timeToShowPixel = 5 * time.Nanosecond
	// A wait for frames is no shorter than a timer can measure, and no longer than one frame of a screen.
	leastOwed, mostOwed = time.Millisecond, 16 * time.Millisecond
)

// update shows an area of what has been drawn off the screen.
func (e *Env) update(w *desktop.Window, area image.Rectangle) {
	w.Update(area)
	if headless := e.windows.headless; w.Settings().Offscreen && (headless == nil || headless.Scripted()) {
		size, p := area.Intersect(w.Bounds()).Size(), &e.config.Caller.Local().pace
		p.owed = min(p.owed+time.Duration(size.X*size.Y)*timeToShowPixel, mostOwed)
	}
}

// poll comes before each look at a window's input that does not wait.
func (e *Env) poll() error {
	if e.windows == nil || e.config.Searching {
		return nil
	}
	p, steps := &e.config.Caller.Local().pace, e.config.Kernel.Steps()
	if p.polls == 0 {
		p.firstPoll = steps
	}
	switch p.polls++; {
	case p.owed >= leastOwed:
		return e.delay(p.owed)
	case p.polls < pollsBeforeRest:
	case steps-p.firstPoll < pollsBeforeRest*stepsOfIdlePoll:
		return e.delay(restOfIdleLoop)
	default:
		p.polls = 0
	}
	return e.FollowScript()
}
