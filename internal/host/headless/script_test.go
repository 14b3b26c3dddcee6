package headless

import (
	"image"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/host/display"
)

func TestAScriptIsPutInOrderOfTime(t *testing.T) {
	script, err := ParseScript("a", []byte("\uFEFF% start\r\n\r\n70 key %\r\n100 type a b % c\r\n10 CLICK 3 -4 right"))
	require.NoError(t, err)
	got := map[time.Duration][]display.Event{}
	for _, s := range script.steps {
		got[s.when/time.Millisecond] = append(got[s.when/time.Millisecond], s.event)
	}
	assert.Equal(t, map[time.Duration][]display.Event{
		10:  {{Kind: display.MouseDown, At: image.Pt(3, -4), Button: 3}},
		60:  {{Kind: display.MouseUp, At: image.Pt(3, -4), Button: 3}},
		70:  {{Kind: display.KeyDown, Key: '5'}, {Kind: display.Typed, Typed: '%'}},
		100: {{Kind: display.Typed, Typed: 'a'}, {Kind: display.Typed, Typed: ' '}, {Kind: display.Typed, Typed: 'b'}},
		120: {{Kind: display.KeyUp, Key: '5'}},
	}, got)
}

func TestABadLineIsNamed(t *testing.T) {
	for line, words := range map[string]string{
		"key a": "not a time", "-1 quit": "not a time", "1 tap": "not an event", "1 key lefft": "not a key",
		"1 click 3": "needs x and y", "1 shot game.t": "PNG", "1 quit now": "nothing may follow",
	} {
		_, err := ParseScript("a.events", []byte("1 quit\n"+line))
		assert.ErrorContains(t, err, "a.events:2:1: error: ")
		assert.ErrorContains(t, err, words)
	}
}

func FuzzParseScript(f *testing.F) {
	f.Add([]byte("1 down f1\n2 type é\n3 press 1 2 middle\n4 shot a.png\n5 quit % end"))
	f.Fuzz(func(t *testing.T, data []byte) {
		script, err := ParseScript("a", data)
		if err != nil {
			assert.IsType(t, &ScriptError{}, err)
			return
		}
		for _, s := range script.steps {
			assert.True(t, s.when >= 0 && s.event.Button <= display.RightButton, s)
		}
	})
}
