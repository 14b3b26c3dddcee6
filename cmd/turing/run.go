package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"turing/cmd/internal/explore"
	"turing/internal/host/headless"
	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

type runCommand struct {
	conditions   `embed:""`
	VirtualClock bool     `help:"Let delay and the clock routines use a clock that jumps ahead."`
	Race         bool     `help:"Stop at the first data race, and show both sides of it."`
	Schedule     string   `placeholder:"TOKEN" help:"Replay the schedule that explore printed."`
	Timeout      duration `placeholder:"TIME" group:"Limits" help:"Stop after this much real time, such as 5s."`
	tracing      `embed:""`
	windowFlags  `embed:""`

	File string   `arg:"" passthrough:"partial" help:"The program."`
	Args []string `arg:"" optional:"" name:"arg" help:"The program's own arguments."`
}

func (*runCommand) Help() string {
	return `Flags go before the file; whatever follows it is the program's.

Examples:

	turing run marks.t < marks.txt
	turing run --seed 7 --race bank.t
	turing run --interrupt 2@5+10 --until 100 --trace disk.html disk.t
	turing run --events moves.events --screenshot end.png game.t
	turing run --sandbox --timeout 5s --max-memory 256MiB homework.t`
}

// Validate is called by the parser of flags, which leaves a -- that ends them in the place of the file.
func (c *runCommand) Validate() error {
	if c.File == "--" {
		if len(c.Args) == 0 {
			return errors.New("run needs a file")
		}
		c.File, c.Args = c.Args[0], c.Args[1:]
	}
	return cmp.Or(c.checkTrace(c.File), c.checkWindowFlags())
}

func (c *runCommand) claimedSignals() []os.Signal { return signalsOf(c.Interrupt) }

func (c *runCommand) execute(ctx context.Context) status {
	ctx, cancel := c.Timeout.limit(ctx)
	defer cancel()
	memory := memoryLimit(c.MaxMemory)
	config := c.config(memory)
	config.Args, config.VirtualClock, config.Race = c.Args, c.VirtualClock || c.needsVirtualClock(), c.Race
	config.Devices, config.Interrupts = forwardSignals(c.Interrupt)

	program, outcome := compile(ctx, c.File, c.options(memory))
	if program == nil {
		return outcome
	}
	warnOfLateFlag(c.File, c.Args)
	shown, err := c.show(ctx, program.Windowed())
	if bad, ok := errors.AsType[*headless.ScriptError](err); ok {
		fmt.Fprintln(os.Stderr, bad)
		return rejected
	} else if err != nil {
		return refuse("%v", err)
	}
	return c.traced(shown.ctx, func(ctx context.Context, observe observer) error {
		return c.run(ctx, program, config, func(machine probe.Machine, hooks *probe.Hooks) {
			hooks.Display = shown.display
			observe(machine, hooks)
		})
	}, shown.conclude)
}

func (c *runCommand) run(ctx context.Context, program *interp.Program, config interp.Config, observe observer) error {
	defer giveUpAfter(ctx)()
	if c.Schedule != "" {
		return explore.Replay(ctx, program, config, c.Schedule, observe)
	}
	machine, hooks := program.Instrument(config, probe.Mode{Context: ctx}), probe.Hooks{}
	hooks.Warned = func(warning source.Diagnostic) { printDiagnostics(warning) }
	observe(machine, &hooks)
	return machine.Run(ctx, hooks)
}
