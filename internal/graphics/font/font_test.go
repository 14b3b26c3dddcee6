package font

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/graphics"
)

func TestDescriptions(t *testing.T) {
	for description, want := range map[string]Request{
		"Arial:12":                 {Family: "Arial", Pixels: 16},
		"mono:-13":                 {Family: "mono", Pixels: 13},
		"A B:18x9:Bold, italic":    {Family: "A B", Pixels: 24, Width: 12, Bold: true, Italic: true},
		"a:99999999999:underline ": {Family: "a", Pixels: maxPixels, Underline: true},
	} {
		got, err := Parse(description)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for description, words := range map[string]string{"a": "no size", "a: 12": "whole number", "a:1:wavy": "style"} {
		_, err := Parse(description)
		assert.ErrorContains(t, err, words)
	}
}

func TestAMissingFamilyBecomesSans(t *testing.T) {
	f, found := NewLibrary(nil).Open(Request{Family: "Jokerman", Pixels: 16})
	assert.False(t, found)
	assert.Equal(t, Sans, f.Name)
}

func FuzzDraw(f *testing.F) {
	f.Add("serif:12:bold,underline", "Hé\x00日", 3, 20)
	f.Add("mono:1x300:naa", "W", -1<<31, 1<<31-1)
	library := NewLibrary(nil)
	f.Fuzz(func(t *testing.T, description, text string, x, y int) {
		request, err := Parse(description)
		if err != nil || len(text) > 20 {
			return
		}
		font, _ := library.Open(request)
		blank := graphics.NewBitmap(image.Pt(40, 30), graphics.White)
		c := graphics.NewCanvas(blank.Clone())
		font.Draw(c, text, image.Pt(int(int32(x)), int(int32(y))), graphics.Black)
		assert.True(t, blank.Difference(c.Bitmap, image.Point{}, c.Bounds()).In(c.TakeChanged()))
		assert.GreaterOrEqual(t, font.Width(text), 0)
	})
}
