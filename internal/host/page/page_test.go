package page

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"image"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
	"turing/internal/sound"
)

// fakePage is a Link that keeps what it is sent.
type fakePage struct {
	inputs chan string
	sent   chan []byte
}

func (p fakePage) Send(_ context.Context, message []byte) error {
	p.sent <- append([]byte{}, message...)
	return nil
}

func (p fakePage) Receive(ctx context.Context) ([]byte, error) {
	select {
	case input := <-p.inputs:
		return []byte(input), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// take gives the one message that has been sent since the last call.
func (p fakePage) take(t *testing.T) (h header, rest []byte) {
	time.Sleep(time.Second)
	require.Len(t, p.sent, 1)
	message := <-p.sent
	end := 4 + binary.LittleEndian.Uint32(message)
	require.NoError(t, json.Unmarshal(message[4:end], &h))
	return h, message[end:]
}

func serve(t *testing.T) (*Display, *desktop.Window, fakePage) {
	d, p := New(nil), fakePage{make(chan string), make(chan []byte, 100)}
	w := desktop.New(d).Open(1, desktop.UsualSettings("", desktop.Visible))
	go func() { _ = d.Serve(t.Context(), p) }()
	return d, w, p
}

func TestASlowPageGetsOnlyTheLatestChange(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, w, p := serve(t)
		p.take(t)
		for colour := range graphics.Colour(100) {
			w.Clear()
			w.Draw(func(c *graphics.Canvas) { c.FillBox(image.Rect(5, 6, 8, 7), colour) })
			time.Sleep(time.Second)
		}
		assert.Empty(t, p.sent)
		p.inputs <- `{"kind": "shown"}`
		h, runs := p.take(t)
		assert.Equal(t, []patchHeader{{box{5, 6, 3, 1}, 1}}, h.Frame.Patches)
		assert.Equal(t, []byte{99, 0, 0, 3}, runs)
	})
}

func TestASoundIsSentOnceAndDoesNotWaitForAFrame(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, _, p := serve(t)
		p.take(t)
		effect := &sound.Sound{Channel: sound.WAV, Length: time.Second, File: []byte("RIFF")}
		for _, file := range []string{"RIFF", ""} {
			d.Play(effect)
			h, rest := p.take(t)
			assert.Equal(t, soundHeader{Channel: sound.WAV, Slot: 1}, *h.Sound)
			assert.Equal(t, file, string(rest))
		}
	})
}

func FuzzInput(f *testing.F) {
	f.Add(`{"kind": "keydown", "key": "f11", "alt": true}`)
	f.Add(`{"kind": "press", "window": 1, "x": -5, "button": 9}`)
	f.Add(`{"kind": "screen", "x": -1, "y": 2000000000}`)
	f.Fuzz(func(t *testing.T, input string) {
		synctest.Test(t, func(t *testing.T) {
			d, w, p := serve(t)
			p.inputs <- input
			synctest.Wait()
			_, button := w.Mouse()
			assert.LessOrEqual(t, button, 3)
			assert.True(t, d.ScreenSize().In(image.Rect(1, 1, graphics.MaxSide+1, graphics.MaxSide+1)))
		})
	})
}
