package sound

import (
	"bytes"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// wav has half a second of sound, at 8,000 bytes a second, after a chunk of odd length.
func wav() []byte {
	const header = "RIFF....WAVELIST\x01\x00\x00\x00x\x00fmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00" +
		"\x40\x1f\x00\x00\x01\x00\x08\x00data\xa0\x0f\x00\x00"
	return append([]byte(header), make([]byte, 4000)...)
}

// mp3 has a tag, and ten frames of 24 ms.
func mp3() []byte {
	frame := append([]byte{0xff, 0xfb, 0x94, 0xc0}, make([]byte, 380)...)
	return append([]byte("ID3\x03\x00\x00\x00\x00\x00\x02\xff\xfb"), bytes.Repeat(frame, 10)...)
}

// midi has a beat on an organ, and then one on a drum at half the tempo, which ends by running status.
func midi() []byte {
	return []byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x60MTrk\x00\x00\x00\x19" + "\x00\xc0\x10" +
		"\x00\x90\x3c\x64\x60\x80\x3c\x00" + "\x00\xff\x51\x03\x0f\x42\x40" + "\x00\x99\x24\x50\x60\x24\x00")
}

func TestLengths(t *testing.T) {
	for length, data := range map[time.Duration][]byte{
		500 * time.Millisecond: wav(), 240 * time.Millisecond: mp3(), 1500 * time.Millisecond: midi(),
	} {
		s, err := Read(data, WAV)
		require.NoError(t, err)
		assert.Equal(t, length, s.Length)
	}
	_, err := Read([]byte("<html>not found</html>"), MP3)
	assert.ErrorContains(t, err, "not a WAV, MP3 or MIDI")
}

func TestMIDIBecomesNotes(t *testing.T) {
	s, err := Read(midi(), MIDI)
	require.NoError(t, err)
	assert.Equal(t, []Note{{0, time.Second / 2, 60, 100, 16}, {time.Second / 2, time.Second, 36, 80, Drum}}, s.Notes)
}

func TestATuneKeepsItsOctaveAndLength(t *testing.T) {
	var tunes TuneReader
	first, skipped := tunes.Read("c 8>D+ p ?")
	assert.Equal(t, byte('?'), skipped)
	assert.Equal(t, []Note{{0, time.Second / 4, 48, 110, 0}, {time.Second / 4, time.Second / 8, 63, 110, 0}},
		first.Notes)
	assert.Equal(t, time.Second/2, first.Length)
	second, _ := tunes.Read("b-")
	assert.Equal(t, []Note{{0, time.Second / 8, 70, 110, 0}}, second.Notes)
}

func FuzzRead(f *testing.F) {
	for _, seed := range [][]byte{wav()[:100], mp3()[:800], midi(), []byte("1c+<<<<<<<a-3p")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tune, _ := new(TuneReader).Read(string(data))
		assert.LessOrEqual(t, tune.Length, time.Duration(len(data))*time.Second)
		s, err := Read(data, WAV)
		if err != nil {
			return
		}
		assert.True(t, 0 <= s.Length && s.Length <= maxMIDILength, s.Length)
		for _, note := range s.Notes {
			assert.True(t, note.Start >= 0 && note.Length >= 0 && note.Volume <= 127, note)
		}
	})
}
