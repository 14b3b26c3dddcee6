package graphics

import (
	"image"
	"slices"
)

// A Sprite is a picture that is shown over a canvas without being drawn on it.
type Sprite struct {
	Picture *Picture
	At      image.Point // of its top left corner
	Visible bool
	// Height orders sprites. One below 0 is behind the canvas, and shows through the canvas's key colour.
	Height int
}

func (s *Sprite) area() image.Rectangle {
	if !s.Visible {
		return image.Rectangle{}
	}
	return s.Picture.Bounds().Add(s.At)
}

// A Stage holds the sprites of one canvas.
type Stage struct {
	sprites []*Sprite // lowest first; among equals, in the order that they were given their height
	changed image.Rectangle
}

// Top returns the height of the highest sprite, or 0 if that is more.
func (st *Stage) Top() int {
	if len(st.sprites) == 0 {
		return 0
	}
	return max(st.sprites[len(st.sprites)-1].Height, 0)
}

// Add puts a sprite on the stage.
func (st *Stage) Add(s *Sprite) {
	s.Picture.solidRuns() // now, so that Compose, on a display's goroutine, changes nothing
	place, _ := slices.BinarySearchFunc(st.sprites, s.Height, func(other *Sprite, height int) int {
		if other.Height <= height {
			return -1
		}
		return 1
	})
	st.sprites = slices.Insert(st.sprites, place, s)
	st.changed = st.changed.Union(s.area())
}

// Remove takes a sprite off the stage.
func (st *Stage) Remove(s *Sprite) {
	st.sprites = slices.DeleteFunc(st.sprites, func(other *Sprite) bool { return other == s })
	st.changed = st.changed.Union(s.area())
}

// Change gives a sprite on the stage new settings.
func (st *Stage) Change(s *Sprite, settings Sprite) {
	if settings.Height != s.Height {
		st.Remove(s)
		*s = settings
		st.Add(s)
		return
	}
	settings.Picture.solidRuns()
	st.changed = st.changed.Union(s.area()).Union(settings.area())
	*s = settings
}

// TakeChanged returns a rectangle round every change since the last call.
func (st *Stage) TakeChanged() image.Rectangle {
	changed := st.changed
	st.changed = image.Rectangle{}
	return changed
}

// Compose returns a copy of an area of a canvas's pixels, with the sprites in their places.
func (st *Stage) Compose(pixels *Bitmap, area image.Rectangle, key Colour) *Bitmap {
	if len(st.sprites) == 0 {
		return pixels.Crop(area)
	}
	composed := NewCanvas(pixels.Crop(area))
	// As in the original, no sprite shows in the last column or the last row.
	composed.ClipAdd(image.Rect(0, 0, pixels.Width-1, pixels.Height-1).Sub(area.Min))
	draw := func(sprites []*Sprite, on *Canvas) {
		for _, s := range sprites {
			if s.area().Overlaps(area) {
				on.Draw(s.Picture, s.At.Sub(area.Min), Merge, key)
			}
		}
	}
	behind := 0
	for behind < len(st.sprites) && st.sprites[behind].Height < 0 {
		behind++
	}
	if behind > 0 {
		backdrop := NewCanvas(NewBitmap(area.Size(), key))
		draw(st.sprites[:behind], backdrop)
		composed.Draw(NewPicture(backdrop.Bitmap, NoKey), image.Point{}, UnderMerge, key)
	}
	draw(st.sprites[behind:], composed)
	return composed.Bitmap
}
