package sound

import (
	"cmp"
	"strings"
	"time"
)

// A TuneReader reads the strings of Music.Play. The octave and the length of notes carry over from one string to
// the next. Its zero value is at the start: quarter notes, in the octave whose c is MIDI key 48.
type TuneReader struct {
	octavesUp int
	halvings  int // of a quarter note
}

// Read returns the sound of a string, and the first character that it had to skip, or 0.
func (t *TuneReader) Read(tune string) (s *Sound, skipped byte) {
	const firstOctave, lowestOctave, highestOctave = 4, 1, 8
	s = &Sound{Channel: Tunes}
	tune = strings.Join(strings.Fields(tune), "")
	for i := 0; i < len(tune); i++ {
		length := time.Second >> (2 + t.halvings)
		switch char := tune[i]; char {
		case '1', '2', '4', '8', '6', '3':
			t.halvings = strings.IndexByte("124863", char) - 2
		case '<':
			t.octavesUp = max(t.octavesUp-1, lowestOctave-firstOctave)
		case '>':
			t.octavesUp = min(t.octavesUp+1, highestOctave-firstOctave)
		case 'p', 'P':
			s.Length += length
		case 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'A', 'B', 'C', 'D', 'E', 'F', 'G':
			key := 12*(firstOctave+t.octavesUp) + strings.IndexByte("c.d.ef.g.a.b", char|0x20)
			switch {
			case strings.HasPrefix(tune[i+1:], "+"):
				key, i = key+1, i+1
			case strings.HasPrefix(tune[i+1:], "-"):
				key, i = key-1, i+1
			}
			s.Notes = append(s.Notes, Note{Start: s.Length, Length: length, Pitch: key, Volume: 110})
			s.Length += length
		default:
			skipped = cmp.Or(skipped, char)
		}
	}
	return s, skipped
}
