package library

import (
	"image"
	"time"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
)

// An animation draws one bitmap after another in an area of a window, with waits between them.
type animation struct {
	env    *Env
	window *desktop.Window
	area   image.Rectangle
	under  *graphics.Bitmap // what was there before
}

// newAnimation takes the part of an area that is in the window.
func (e *Env) newAnimation(w *desktop.Window, area image.Rectangle) animation {
	area = area.Intersect(w.Bounds())
	return animation{env: e, window: w, area: area, under: w.Pixels().Crop(area)}
}

// with is what the area would show with a picture drawn on it, whose top left corner is at a pixel of the window.
func (a animation) with(p *graphics.Picture, at image.Point, mode graphics.Mode) *graphics.Bitmap {
	canvas := graphics.NewCanvas(a.under.Clone())
	canvas.Draw(p, at.Sub(a.area.Min), mode, a.window.Background(mode))
	return canvas.Bitmap
}

// show puts a frame on the screen, even under offscreenonly.
func (a animation) show(frame *graphics.Bitmap) {
	a.env.paint(a.window, func(canvas *graphics.Canvas) {
		canvas.Draw(graphics.NewPicture(frame, graphics.NoKey), a.area.Min, graphics.Copy, graphics.NoKey)
	})
	a.window.Update(a.area)
}

// waitUntil lets other processes run until a time on the clock.
func (a animation) waitUntil(when time.Duration) error {
	if a.env.config.Searching {
		return a.env.Cancelled()
	}
	return a.env.delay(when - a.env.config.Kernel.Clock())
}

func areaOf(w *desktop.Window, p *graphics.Picture, x, y int) image.Rectangle {
	return p.Bounds().Add(w.Point(x, y+p.Height-1))
}

func drawFrames(c *Call, w *desktop.Window) error {
	x, y, pause, erases := c.int(1), c.int(2), time.Duration(c.int(5))*time.Millisecond, c.Args[6].Int != 0
	mode, badMode := modeOf(c.int(3))
	numbers, badCount := c.Args[0].Ints().First(c.int(4), "pictures")
	if err := firstOf(badMode, badCount); err != nil {
		return err
	}
	var frames []*graphics.Picture
	var area image.Rectangle
	for _, number := range numbers {
		o, err := c.Env.windows.objects.find(int64(number), pictureKind())
		if err != nil {
			return err
		}
		frames, area = append(frames, o.picture), area.Union(areaOf(w, o.picture, x, y))
	}
	a := c.Env.newAnimation(w, area)
	for i, frame := range frames {
		a.show(a.with(frame, areaOf(w, frame, x, y).Min, mode))
		if i == len(frames)-1 && !erases {
			return nil
		}
		if err := a.waitUntil(c.Env.config.Kernel.Clock() + pause); err != nil {
			return err
		}
	}
	a.show(a.under)
	return nil
}

func drawSpecial(c *Call, w *desktop.Window, p *graphics.Picture) error {
	const framePeriod = 16 * time.Millisecond
	mode, badMode := modeOf(c.int(3))
	transition, lastPercent, badTransition := transitionOf(c.int(4))
	if err := firstOf(badMode, badTransition); err != nil {
		return err
	}
	area := areaOf(w, p, c.int(1), c.int(2))
	a := c.Env.newAnimation(w, area)
	after := a.with(p, area.Min, mode)
	start, length := c.Env.config.Kernel.Clock(), time.Duration(c.int(5))*time.Millisecond
	for passed := time.Duration(0); passed < length && !c.Env.config.Searching; {
		a.show(transition.Frame(a.under, after, int(time.Duration(lastPercent)*passed/length)))
		// There are only a hundred different frames.
		if err := a.waitUntil(start + min(passed+max(framePeriod, length/100), length)); err != nil {
			return err
		}
		passed = c.Env.config.Kernel.Clock() - start
	}
	a.show(transition.Frame(a.under, after, lastPercent))
	return nil
}

// transitionOf reads a constant such as picWipeLeftToRight. All but picBlend go on to 100 percent.
func transitionOf(number int) (t graphics.Transition, lastPercent int, err error) {
	const fadeIn, blend, usualBlend = 99, 100, 70
	switch {
	case number == fadeIn:
		return graphics.Transition{Style: graphics.Fade}, 100, nil
	case number == blend:
		return graphics.Transition{Style: graphics.Fade}, usualBlend, nil
	case blend < number && number <= blend+100:
		return graphics.Transition{Style: graphics.Fade}, number - blend, nil
	}
	const edgeToCentre = 5
	origins := []image.Point{{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {0, 0}, {0, 0}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}}
	for _, family := range []struct {
		first, count int
		graphics.Transition
	}{
		{1, 10, graphics.Transition{Style: graphics.Wipe, Bar: true}},
		{21, 10, graphics.Transition{Style: graphics.Wipe}},
		{41, 10, graphics.Transition{Style: graphics.Grow, Bar: true}},
		{61, 10, graphics.Transition{Style: graphics.Grow}},
		{81, 4, graphics.Transition{Style: graphics.Slide, Bar: true}},
		{91, 4, graphics.Transition{Style: graphics.Slide}},
	} {
		if i := number - family.first; 0 <= i && i < family.count {
			t = family.Transition
			if t.From = origins[i]; i == edgeToCentre {
				t.Style = graphics.WipeIn
			}
			return t, 100, nil
		}
	}
	return t, 0, excp.New(excp.ValueParameterOutOfRange,
		"%d is not a transition: use a constant such as `picFadeIn` or `picWipeLeftToRight`", number)
}
