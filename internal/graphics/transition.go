package graphics

import "image"

// A Transition is a way for one bitmap to take the place of another of the same size.
type Transition struct {
	Style TransitionStyle
	// From is where the new bitmap first shows. Each coordinate is -1, 0 or 1, so {-1, 0} is
	// the left side, {1, -1} the top right corner, and {0, 0} the centre.
	From image.Point
	// Bar is whether a black line marks the edge of the new bitmap.
	Bar bool
}

// A TransitionStyle says how the new bitmap fills the area that it has gained.
type TransitionStyle int

// The styles.
const (
	Wipe   TransitionStyle = iota // it is uncovered where it lies
	WipeIn                        // as Wipe, but from all the edges towards the centre
	Grow                          // it is squeezed into the area, as from a side the old one is into the rest
	Slide                         // it moves in, and pushes the old one out
	Fade                          // it is blended with the old one
)

// Frame returns what shows when a transition has gone the given percentage of the way, from 0 to 100.
func (t Transition) Frame(before, after *Bitmap, percent int) *Bitmap {
	switch {
	case percent >= 100:
		return after
	case t.Style == Fade:
		return after.Blend(before, percent)
	case t.Style == WipeIn:
		return Transition{Style: Wipe, Bar: t.Bar}.Frame(after, before, 100-percent)
	}
	frame := before.Clone()
	gained := t.gained(frame.Size(), percent)
	if gained.Empty() {
		return frame
	}
	// When it comes from a side, the rest is a rectangle too.
	pushed := image.Pt(-t.From.X*gained.Dx(), -t.From.Y*gained.Dy())
	rest := frame.Bounds().Add(pushed).Intersect(frame.Bounds())
	switch t.Style {
	case Slide:
		frame.Paste(before, pushed, rest)
		frame.Paste(after, pushed.Add(image.Pt(t.From.X*frame.Width, t.From.Y*frame.Height)), gained)
	case Grow:
		if t.fromSide() && !rest.Empty() {
			frame.Paste(before.Scale(rest.Size()), rest.Min, rest)
		}
		frame.Paste(after.Scale(gained.Size()), gained.Min, gained)
	default:
		frame.Paste(after, image.Point{}, gained)
	}
	if t.Bar {
		NewCanvas(frame).Box(gained.Inset(-1), Black)
	}
	return frame
}

func (t Transition) fromSide() bool { return (t.From.X == 0) != (t.From.Y == 0) }

// gained returns the area that the new bitmap has taken.
func (t Transition) gained(size image.Point, percent int) image.Rectangle {
	along := func(from, length int) (low, high int) {
		if from == 0 && t.fromSide() {
			return 0, length
		}
		part := length * percent / 100
		low = (length - part) * (from + 1) / 2
		return low, low + part
	}
	left, right := along(t.From.X, size.X)
	top, bottom := along(t.From.Y, size.Y)
	return image.Rect(left, top, right, bottom)
}
