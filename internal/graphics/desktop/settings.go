package desktop

import (
	"fmt"
	"image"
	"strconv"
	"strings"

	"turing/internal/graphics"
	"turing/internal/host/display"
)

// Settings are what View.Set can change.
type Settings struct {
	Title      string
	Size       image.Point
	Place      display.Place
	Visibility Visibility

	TextMode, ButtonBar, Topmost bool
	Xor, Offscreen               bool
	Cursor, Echo, DOSCharacters  bool
}

// Visibility says whether a window shows.
type Visibility uint8

// The states of a window.
const (
	Hidden Visibility = iota
	PopUp             // hidden until its first output or input
	Visible
)

// The size of a window that asks for none, and the least that it may have.
const (
	usualWidth, usualHeight = 80 * cellWidth, 25 * cellHeight
	leastWidth, leastHeight = 84, 36
)

// UsualSettings returns those of a window that has been given no options.
func UsualSettings(title string, visibility Visibility) Settings {
	return Settings{
		Title: title, Size: image.Pt(usualWidth, usualHeight), Visibility: visibility,
		ButtonBar: true, Cursor: true, Echo: true,
	}
}

// Bytes returns the memory that the pixels of such a window take.
func (s Settings) Bytes() int64 {
	if s.Offscreen {
		return 2 * graphics.BitmapBytes(s.Size)
	}
	return graphics.BitmapBytes(s.Size)
}

// With returns the settings as changed by options such as "graphics:400;300,title:Pong". After an
// error they have the options before the bad one. The size of the screen is asked for only if it is needed.
func (s Settings) With(options string, screenSize func() image.Point) (Settings, error) {
	r := optionReader{rest: options}
	for strings.TrimLeft(r.rest, " ") != "" {
		start := strings.TrimLeft(r.rest, " ")
		word, hasValue := r.word()
		var problem string
		switch word {
		case "graphics", "screen", "text":
			problem = s.readMode(word, hasValue, &r, screenSize)
		case "title":
			if hasValue {
				s.Title = r.value()
			}
		case "position":
			problem = s.readPlace(r.value(), r.value())
		default:
			problem = s.setSwitch(word)
		}
		if problem != "" {
			return s, fmt.Errorf("%q %s", strings.TrimRight(start[:len(start)-len(r.rest)], ",;"), problem)
		}
	}
	return s, nil
}

// An optionReader takes words and values from the front of a list of options.
// Blanks may come before either, but as in the original those after it are part of it.
type optionReader struct{ rest string }

// until takes text up to one of the separators, and returns which that was, or 0.
func (r *optionReader) until(separators string) (text string, separator byte) {
	text, r.rest = strings.TrimLeft(r.rest, " "), ""
	if end := strings.IndexAny(text, separators); end >= 0 {
		text, separator, r.rest = text[:end], text[end], text[end+1:]
	}
	return text, separator
}

func (r *optionReader) word() (word string, hasValue bool) {
	word, separator := r.until(",;:")
	return strings.ToLower(word), separator == ':'
}

func (r *optionReader) value() string {
	value, _ := r.until(",;")
	return value
}

// setSwitch obeys an option that has no value, and returns what is wrong with it, or "". So do the next two.
func (s *Settings) setSwitch(word string) (problem string) {
	name, off := strings.CutPrefix(word, "no")
	switches := map[string]*bool{
		"buttonbar": &s.ButtonBar, "topmost": &s.Topmost, "xor": &s.Xor, "offscreenonly": &s.Offscreen,
		"cursor": &s.Cursor, "echo": &s.Echo, "msdos": &s.DOSCharacters,
	}
	visibility, isVisibility := map[string]Visibility{"invisible": Hidden, "popup": PopUp, "visible": Visible}[word]
	switch {
	case switches[name] != nil:
		*switches[name] = !off
	case isVisibility:
		s.Visibility = visibility
	case strings.HasSuffix(word, " "):
		return "has a blank after its name, where none may be"
	case word != "":
		return "is not an option of a window"
	}
	return ""
}

func (s *Settings) readMode(mode string, sized bool, r *optionReader, screenSize func() image.Point) (problem string) {
	size := image.Pt(usualWidth, usualHeight)
	if sized {
		across, down, cell := r.value(), r.value(), image.Pt(1, 1)
		if mode != "graphics" {
			across, down, cell = down, across, image.Pt(cellWidth, cellHeight)
		}
		side := func(text string, cell int, largest func() int) (pixels int, ok bool) {
			if strings.EqualFold(text, "max") {
				return largest() / cell * cell, true
			}
			count, ok := wholeNumber(text)
			return count * cell, ok
		}
		width, goodWidth := side(across, cell.X, func() int { return screenSize().X })
		height, goodHeight := side(down, cell.Y, func() int { return screenSize().Y })
		if !goodWidth || !goodHeight {
			return `needs two sizes, each a number or max, with no blank after it, as in "graphics:640;480"`
		}
		size = image.Pt(min(max(width, leastWidth), graphics.MaxSide), min(max(height, leastHeight), graphics.MaxSide))
	}
	s.Size, s.TextMode = size, mode == "text"
	return ""
}

func (s *Settings) readPlace(first, second string) (problem string) {
	isVertical := func(word string) bool { return word == "top" || word == "bottom" }
	isHorizontal := func(word string) bool { return word == "left" || word == "right" }
	first, second = strings.ToLower(first), strings.ToLower(second)
	if isVertical(first) || isHorizontal(second) {
		first, second = second, first
	}
	x, goodX := offsetOf(first, "left", "right")
	y, goodY := offsetOf(second, "bottom", "top")
	if !goodX || !goodY {
		return `needs two numbers, or words such as left, center, right, top, middle and bottom`
	}
	s.Place = display.Place{X: x, Y: y}
	return ""
}

func offsetOf(word, low, high string) (offset display.Offset, ok bool) {
	switch word {
	case low:
		return display.Offset{Anchor: display.AtLow}, true
	case high:
		return display.Offset{Anchor: display.AtHigh}, true
	case "center", "centre", "middle", "truemiddle":
		return display.Offset{Anchor: display.AtMiddle}, true
	}
	pixels, ok := wholeNumber(word)
	return display.Offset{Anchor: display.AtPixel, Pixels: pixels}, ok
}

// wholeNumber reads digits. A number too large for any screen becomes one that is merely large.
func wholeNumber(text string) (number int, ok bool) {
	if text == "" || strings.Trim(text, "0123456789") != "" {
		return 0, false
	}
	parsed, _ := strconv.ParseInt(text, 10, 24)
	return int(parsed), true
}
