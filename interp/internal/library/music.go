package library

import (
	"fmt"
	"time"

	"turing/internal/sound"
)

// music is what is playing. A run follows it on its own clock, so it takes as long with no display to play it.
type music struct {
	tunes sound.TuneReader
	ends  map[sound.Channel]time.Duration // when each channel falls silent
	stops int                             // counts the calls of Music.PlayFileStop
}

func musicBodies() bodies {
	once := func(c *Call) error {
		_, err := c.Env.playFile(c.utf8(0))
		return err
	}
	return bodies{
		"Play":           playTune,
		"Sound":          playTone,
		"PlayFile":       once,
		"PlayFileReturn": once,
		"PlayFileLoop":   loopFile,
		"SoundOff": func(c *Call) error {
			c.Env.windows.silence(sound.Tones)
			return nil
		},
		"PlayFileStop": func(c *Call) error {
			c.Env.windows.music.stops++
			c.Env.windows.silence(sound.WAV, sound.MP3, sound.MIDI)
			return nil
		},
		"PreLoad": func(c *Call) error {
			_, err := c.Env.loadSound(c.utf8(0))
			return err
		},
	}
}

func (w *windows) silence(channels ...sound.Channel) {
	for _, channel := range channels {
		if _, used := w.music.ends[channel]; used {
			delete(w.music.ends, channel)
			w.display.Silence(channel)
		}
	}
}

// play starts a sound. In a search no time passes, so nothing is kept.
func (e *Env) play(s *sound.Sound) {
	if e.config.Searching {
		return
	}
	m := &e.windows.music
	if m.ends == nil {
		m.ends = map[sound.Channel]time.Duration{}
	}
	m.ends[s.Channel] = e.config.Kernel.Clock() + s.Length
	e.windows.display.Play(s)
}

func playTune(c *Call) error {
	tune, skipped := c.Env.windows.music.tunes.Read(string(c.Args[0].Text))
	if c.Env.note(eNoError); skipped != 0 {
		c.Env.explain(eMusicBadPlayChar, quote([]byte{skipped})+" means nothing in a tune")
	}
	c.Env.play(tune)
	return c.Env.delay(tune.Length)
}

func playTone(c *Call) error {
	const highestPitch, longestTone = 20_000, 60_000
	switch hertz, milliseconds := c.int(0), c.int(1); {
	case hertz < 0 || hertz > highestPitch:
		c.Env.note(eMusicFrequencyOutOfRange)
	case milliseconds < 0 || milliseconds > longestTone:
		c.Env.note(eMusicDurationOutOfRange)
	default:
		c.Env.note(eNoError)
		tone := sound.Tone(hertz, time.Duration(milliseconds)*time.Millisecond)
		c.Env.play(tone)
		return c.Env.delay(tone.Length)
	}
	return nil
}

func playDone(c *Call) error {
	c.Result.Int = truth(c.Env.windows.music.ends[sound.Tunes] <= c.Env.config.Kernel.Clock())
	return nil
}

// loadSound gives nil and no error for a file that cannot be played, and then may have set Error.Last.
func (e *Env) loadSound(name string) (*sound.Sound, error) {
	e.note(eNoError)
	channel, known := sound.ChannelOfName(name)
	if !known {
		e.warnOnce(fmt.Sprintf("%q is not played, since its name does not end in .wav, .mp3 or .mid", name))
		return nil, nil
	}
	file, err := e.readCached(name)
	if err != nil {
		e.outcome(err)
		return nil, fatalPart(err)
	}
	if file.sound == nil {
		if file.sound, err = sound.Read(file.data, channel); err != nil {
			e.explain(eMusicBadMusicFile, err.Error())
		}
	}
	return file.sound, nil
}

// playFile plays a file, and waits until its channel is idle. It reports whether it may be played again.
func (e *Env) playFile(name string) (again bool, err error) {
	// Another process may stop the sound or replace it, so the wait is made in short pieces.
	const piece = 20 * time.Millisecond
	s, err := e.loadSound(name)
	if s == nil {
		return false, err
	}
	m, stops := &e.windows.music, e.windows.music.stops
	if e.play(s); e.config.Searching {
		return false, e.delay(s.Length)
	}
	for {
		err := e.delay(min(m.ends[s.Channel]-e.config.Kernel.Clock(), piece))
		if err != nil || m.stops != stops {
			return false, err
		}
		if m.ends[s.Channel] <= e.config.Kernel.Clock() {
			return s.Length > 0, nil
		}
	}
}

func loopFile(c *Call) error {
	name := c.utf8(0)
	for {
		last := c.Env.last
		again, err := c.Env.playFile(name)
		if !again {
			return err
		}
		c.Env.last = last
		c.Env.config.Caller.Spend(1) // so that a limit on steps ends it
	}
}
