package interp

import (
	"context"
	"io"

	"turing/internal/host/display"
	"turing/internal/host/headless"
	"turing/internal/host/terminal"
	"turing/internal/probe"
	"turing/interp/internal/engine"
	"turing/interp/internal/isolate"
)

// Config is the surroundings and limits of one run. The zero value gives no input and discards the output.
type Config struct {
	// The standard streams. An *os.File that is a terminal is used as a keyboard or a screen.
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Args are the program's arguments, from fetcharg (1) on.
	Args []string
	// Dir is the folder in which the program's file names start. By default it is the working
	// folder, and a file that is not there is looked for beside the program. In a sandbox it is
	// always the program's own.
	Dir string

	// Seed, if not nil, picks another legal schedule, with frequent preemption, and fixes Rand.
	Seed *uint64
	// Until, if not nil, ends the run normally after the events at that simulated time.
	Until *int64
	// VirtualClock makes delay and the clock routines use a clock that jumps ahead.
	VirtualClock bool
	// AllowBlocked accepts processes left waiting on conditions after the main program has ended.
	AllowBlocked bool
	// Race ends the run at the first data race.
	Race bool

	// Timers are interrupts at simulated times.
	Timers []Timer
	// Interrupts delivers interrupts, by device number, from outside. Until it is
	// closed, waiting for one of the Devices (any device, if that is nil) is no deadlock.
	Interrupts <-chan int64
	Devices    []int64

	// The limits. Zero means none, except that MaxMemory is then 4 GiB.
	// Real time is limited by the context.
	MaxSteps, MaxMemory, MaxOutput int64
}

// Timer is an interrupt from a device at a simulated time, and then every Period units if that is not 0.
type Timer struct{ Device, At, Period int64 }

// Run runs the program to its end, and flushes what it has written. Its error is a *RunError.
//
// The run, and each call that it makes of the host's code, has a goroutine of its own. So that code
// and the caller are free to lock their threads, and a panic ends only the run, with a [PanicError].
func (p *Program) Run(ctx context.Context, config Config) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	guard := &isolate.Guard{Stop: stop}
	config.Stdin = guard.Reader("Config.Stdin", config.Stdin)
	config.Stdout = isolated(guard, "Config.Stdout", config.Stdout)
	config.Stderr = isolated(guard, "Config.Stderr", config.Stderr)

	var err error
	crash := isolate.Call("the interpreter", func() {
		err = p.machine(config, probe.Mode{Context: ctx}, guard).Run(ctx, probe.Hooks{})
	})
	if failure := guard.Panic(); failure != nil {
		return panicked(failure, err)
	}
	if crash != nil {
		return panicked(crash, nil)
	}
	return publicError(err)
}

// isolated guards a writer, unless it is the command's own terminal, which must still be seen to be one.
func isolated(guard *isolate.Guard, origin string, w io.Writer) io.Writer {
	if _, isTerminal := w.(*terminal.Job); isTerminal {
		return w
	}
	return guard.Writer(origin, w)
}

// machine builds the program's nodes. Its errors are the engine's.
func (p *Program) machine(config Config, mode probe.Mode, guard *isolate.Guard) probe.Machine {
	settings := config.forEngine()
	settings.Externals = p.externals
	return engine.New(p.tree, settings, mode, p.files(config.Dir, guard), p.sandbox)
}

func (c Config) forEngine() engine.Config {
	var timers []engine.Timer
	for _, timer := range c.Timers {
		timers = append(timers, engine.Timer(timer))
	}
	return engine.Config{
		Stdin:        c.Stdin,
		Stdout:       c.Stdout,
		Stderr:       c.Stderr,
		Connect:      terminal.Connect,
		NewDisplay:   func() display.Display { return headless.New(headless.Options{}) },
		Args:         c.Args,
		Dir:          c.Dir,
		Seed:         c.Seed,
		Until:        c.Until,
		VirtualClock: c.VirtualClock,
		AllowBlocked: c.AllowBlocked,
		Race:         c.Race,
		Timers:       timers,
		Interrupts:   c.Interrupts,
		Devices:      c.Devices,
		MaxSteps:     c.MaxSteps,
		MaxMemory:    c.MaxMemory,
		MaxOutput:    c.MaxOutput,
	}
}
