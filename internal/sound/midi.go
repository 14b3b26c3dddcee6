package sound

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"time"
)

// The most events that are read, and the longest that a piece may last.
const (
	maxMIDIEvents = 1 << 19
	maxMIDILength = 24 * time.Hour
)

// The kinds of MIDI message that matter here. The low half of the first four is a channel.
const (
	noteOff       = 0x80
	noteOn        = 0x90
	controlChange = 0xb0
	programChange = 0xc0
	meta          = 0xff

	setTempo      = 0x51 // a kind of meta message
	volumeControl = 7
	drumChannel   = 9
)

// A midiEvent is a message at its time. A change of tempo has the status meta, and its value in tempo.
type midiEvent struct {
	tick          int64
	status        byte
	first, second byte
	tempo         int32
}

// readMIDI returns the notes of a standard MIDI file.
func readMIDI(data []byte) ([]Note, time.Duration, error) {
	const fileHeader, chunkHeader = 14, 8
	if len(data) < fileHeader {
		return nil, 0, errNotSound
	}
	division := binary.BigEndian.Uint16(data[12:])
	var events []midiEvent
	for rest := data; len(rest) >= chunkHeader; {
		size := min(int64(binary.BigEndian.Uint32(rest[4:])), int64(len(rest)-chunkHeader))
		if string(rest[:4]) == "MTrk" {
			events = appendTrack(events, rest[chunkHeader:chunkHeader+size])
		}
		rest = rest[chunkHeader+size:]
	}
	if len(events) == 0 || division&0x7fff == 0 || division&0x80ff == 0x8000 {
		return nil, 0, errors.New("the MIDI file is damaged: it has no music")
	}
	slices.SortStableFunc(events, func(a, b midiEvent) int { return cmp.Compare(a.tick, b.tick) })
	notes, length := perform(events, division)
	return notes, length, nil
}

// A trackReader takes bytes from the front of a track. Past the end it gives zeros.
type trackReader []byte

func (r *trackReader) take(n int64) []byte {
	taken := (*r)[:min(n, int64(len(*r)))]
	*r = (*r)[len(taken):]
	return taken
}

func (r *trackReader) byte() byte {
	if taken := r.take(1); len(taken) > 0 {
		return taken[0]
	}
	return 0
}

// number reads up to four bytes of seven bits each.
func (r *trackReader) number() int64 {
	var n int64
	for range 4 {
		b := r.byte()
		if n = n<<7 | int64(b&0x7f); b < 0x80 {
			break
		}
	}
	return n
}

func appendTrack(events []midiEvent, track trackReader) []midiEvent {
	var tick int64
	var running byte // a message may leave out its status, if that is the same as the last one's
	for len(track) > 0 && len(events) < maxMIDIEvents {
		tick += track.number()
		event := midiEvent{tick: tick, status: running}
		if len(track) > 0 && track[0] >= 0x80 {
			event.status = track.byte()
		}
		switch {
		case event.status == meta:
			kind := track.byte()
			if body := track.take(track.number()); kind == setTempo && len(body) == 3 {
				event.tempo = int32(body[0])<<16 | int32(body[1])<<8 | int32(body[2])
			}
		case event.status >= 0xf0:
			track.take(track.number())
		case event.status&0xe0 == programChange:
			running, event.first = event.status, track.byte()&0x7f
		default:
			running, event.first, event.second = event.status, track.byte()&0x7f, track.byte()&0x7f
		}
		events = append(events, event)
	}
	return events
}

// perform turns events into notes. The division is the ticks in a beat, or if its top bit is set,
// the frames in a second, negated, and the ticks in a frame.
func perform(events []midiEvent, division uint16) (notes []Note, now time.Duration) {
	period, ticksPerPeriod := time.Second/2, time.Duration(division)
	inFrames := division&0x8000 != 0
	if inFrames {
		period, ticksPerPeriod = time.Second, time.Duration(-int(int8(division>>8))*int(division&0xff))
	}

	var channels [16]struct {
		program, quietness int
		sounding           [128]int // for each key, 1 more than the index of its note, or 0
	}
	var tick int64
	for _, e := range events {
		now += time.Duration(e.tick-tick) * period / ticksPerPeriod
		if tick = e.tick; now > maxMIDILength {
			now = maxMIDILength
			break
		}
		channel := &channels[e.status&0x0f]
		switch kind := e.status & 0xf0; {
		case e.tempo > 0 && !inFrames:
			period = time.Duration(e.tempo) * time.Microsecond
		case kind == programChange:
			channel.program = int(e.first)
		case kind == controlChange && e.first == volumeControl:
			channel.quietness = 127 - int(e.second)
		case kind == noteOn || kind == noteOff:
			if held := channel.sounding[e.first]; held > 0 {
				notes[held-1].Length = now - notes[held-1].Start
				channel.sounding[e.first] = 0
			}
			if kind == noteOff || e.second == 0 {
				break
			}
			// A note that is never released lasts a second.
			note := Note{Start: now, Length: time.Second, Pitch: int(e.first), Instrument: channel.program}
			note.Volume = int(e.second) * (127 - channel.quietness) / 127
			if e.status&0x0f == drumChannel {
				note.Instrument = Drum
			}
			notes = append(notes, note)
			channel.sounding[e.first] = len(notes)
		}
	}
	return notes, now
}
