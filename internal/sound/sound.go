// Package sound reads what a program plays: strings of notes, and WAV, MP3 and MIDI files.
//
// It makes no sound itself. A run needs only to know how long a sound lasts, since playing blocks a process
// for that long; a display gets the file to decode, or the notes to synthesise. So the headers are read here,
// and no decoder is linked in: the usual one for MP3 fills its tables at every start of the program.
package sound

import (
	"bytes"
	"errors"
	"path"
	"strings"
	"time"
)

// A Channel plays one sound at a time. Different channels mix.
type Channel string

// The channels.
const (
	WAV   Channel = "wav"
	MP3   Channel = "mp3"
	MIDI  Channel = "midi"
	Tunes Channel = "tune" // Music.Play
	Tones Channel = "tone" // Music.Sound
)

// Channels lists them all.
func Channels() []Channel { return []Channel{WAV, MP3, MIDI, Tunes, Tones} }

// A Sound has either File or Notes. It never changes.
type Sound struct {
	Channel Channel
	Length  time.Duration
	File    []byte
	Notes   []Note // in order of starting
}

// A Note is one thing for a synthesiser to play.
type Note struct {
	Start, Length time.Duration
	// Pitch is a MIDI key number, or for a Sine the frequency in hertz.
	Pitch      int
	Volume     int // from 0 to 127
	Instrument int // a General MIDI program, where 0 is the piano; or Drum or Sine
}

// Instruments that General MIDI has no program for.
const (
	Drum = -1
	Sine = -2
)

// Tone returns a sine wave.
func Tone(hertz int, length time.Duration) *Sound {
	return &Sound{Channel: Tones, Length: length, Notes: []Note{{0, length, hertz, 100, Sine}}}
}

// ChannelOfName returns the channel that a file's name suggests.
func ChannelOfName(name string) (channel Channel, known bool) {
	switch strings.ToLower(path.Ext(name)) {
	case ".wav":
		return WAV, true
	case ".mp3":
		return MP3, true
	case ".mid", ".midi":
		return MIDI, true
	}
	return "", false
}

// Read returns the sound of a file, to play on the given channel. Its format is known by
// its content, since students rename files to suit.
func Read(data []byte, channel Channel) (*Sound, error) {
	s := &Sound{Channel: channel}
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("MThd")):
		s.Notes, s.Length, err = readMIDI(data)
	case bytes.HasPrefix(data, []byte("RIFF")):
		s.File = data
		s.Length, err = lengthOfWAV(data)
	default:
		s.File = data
		s.Length, err = lengthOfMP3(data)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

var errNotSound = errors.New("it is not a WAV, MP3 or MIDI sound")
