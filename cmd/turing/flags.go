package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"turing/interp"
)

const interruptHelp = "Interrupt at a simulated time (2@10), periodically (2@5+10), " +
	"or on a Unix signal (2@SIGUSR1). Repeatable."

// conditions are the flags that shape a run, whether there is one or a search of many.
type conditions struct {
	Seed  *uint64 `placeholder:"N" help:"Fix Rand and, for run, pick another legal schedule with frequent preemption."`
	Until *count  `placeholder:"T" help:"End normally after the events at simulated time T."`

	AllowBlocked bool        `help:"Accept processes left waiting on conditions after the main program has ended."`
	Interrupt    []interrupt `placeholder:"DEVICE@WHEN" sep:"none" help:"${interruptHelp}"`
	Sandbox      bool        `help:"Read only below the program's folder, change no file, and hide the environment."`
	layoutFlag   `embed:""`
	limits       `embed:""`
}

type limits struct {
	MaxSteps  positive `placeholder:"N" group:"Limits" help:"Stop after N loop iterations and calls."`
	MaxMemory size     `placeholder:"SIZE" group:"Limits" help:"Memory, such as 256MiB (default 4GiB, or what fits)."`
	MaxOutput size     `placeholder:"SIZE" group:"Limits" help:"Stop after this much output."`
}

type layoutFlag struct {
	Layout layout `placeholder:"N" help:"Layout of binary files: 1 for the first release's, or 2 (default)."`
}

func (c *conditions) options(memory int64) interp.Options {
	return interp.Options{Sandbox: c.Sandbox, Layout: interp.Layout(c.Layout), MaxMemory: memory}
}

func (c *conditions) config(memory int64) interp.Config {
	config := interp.Config{
		Stdin: os.Stdin, Stdout: standardOutput, Stderr: os.Stderr,
		Seed: c.Seed, Until: (*int64)(c.Until), AllowBlocked: c.AllowBlocked,
		MaxSteps: int64(c.MaxSteps), MaxMemory: memory, MaxOutput: int64(c.MaxOutput),
	}
	for _, i := range c.Interrupt {
		if i.signal == nil {
			config.Timers = append(config.Timers, i.Timer)
		}
	}
	return config
}

// words are the flags again, for a command that replays a schedule. The seed is in its token.
func (c *conditions) words() (words []string) {
	add := func(given bool, format string, args ...any) {
		if given {
			words = append(words, strings.Fields(fmt.Sprintf(format, args...))...)
		}
	}
	if c.Until != nil {
		add(true, "--until %d", *c.Until)
	}
	add(c.AllowBlocked, "--allow-blocked")
	for _, i := range c.Interrupt {
		add(true, "--interrupt %s", i.text)
	}
	add(c.Sandbox, "--sandbox")
	add(c.Layout != 0, "--layout %d", c.Layout)
	add(c.MaxMemory > 0, "--max-memory %d", c.MaxMemory)
	return words
}

// count is a whole number that is not negative.
type count int64

func (c *count) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(strings.NewReplacer(",", "", "_", "").Replace(string(text)), 10, 62)
	if err != nil {
		return fmt.Errorf("expected a whole number, but found %q", text)
	}
	*c = count(n)
	return nil
}

// positive is a count above 0.
type positive count

func (p *positive) UnmarshalText(text []byte) error {
	if err := (*count)(p).UnmarshalText(text); err != nil || *p == 0 {
		return fmt.Errorf("expected a whole number above 0, but found %q", text)
	}
	return nil
}

// layout is a version of the layout of binary files.
type layout interp.Layout

func (l *layout) UnmarshalText(text []byte) error {
	if string(text) != "1" && string(text) != "2" {
		return fmt.Errorf("expected 1 or 2, but found %q", text)
	}
	*l = layout(text[0] - '0')
	return nil
}

// size is a number of bytes, written with or without a unit.
type size int64

func (s *size) UnmarshalText(text []byte) error {
	number := strings.TrimRightFunc(string(text), unicode.IsLetter)
	unit, known := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}[strings.ToLower(string(text[len(number):]))]
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := amount * unit; err == nil && known && bytes >= 1 && bytes < math.MaxInt64/2 {
		*s = size(bytes)
		return nil
	}
	return fmt.Errorf("expected a size such as 4096, 64KiB, 256MiB or 2GiB, but found %q", text)
}

// duration is a real time above 0. A bare number is in seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil {
		parsed, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || parsed <= 0 {
		return fmt.Errorf("expected a time such as 500ms, 5s or 2m, but found %q", text)
	}
	*d = duration(parsed)
	return nil
}

// limit gives a context that ends after this long, unless the flag was not given.
func (d duration) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if d == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(d))
}

// interrupt is DEVICE@TIME, DEVICE@TIME+PERIOD or DEVICE@SIGNAL.
type interrupt struct {
	interp.Timer
	signal os.Signal
	text   string
}

func (i *interrupt) UnmarshalText(text []byte) error {
	i.text = string(text)
	malformed := fmt.Errorf("expected DEVICE@TIME, DEVICE@TIME+PERIOD or DEVICE@SIGNAL, "+
		"such as 2@10, 2@5+10 or 2@SIGUSR1, but found %q", text)
	device, when, _ := strings.Cut(i.text, "@")
	if (*count)(&i.Device).UnmarshalText([]byte(device)) != nil || when == "" {
		return malformed
	}
	if unicode.IsLetter(rune(when[0])) {
		var err error
		i.signal, err = signalNamed(when)
		return err
	}
	first, period, periodic := strings.Cut(when, "+")
	if (*count)(&i.At).UnmarshalText([]byte(first)) != nil {
		return malformed
	}
	if periodic && (*positive)(&i.Period).UnmarshalText([]byte(period)) != nil {
		return malformed
	}
	return nil
}
