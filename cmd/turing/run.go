package main

import (
	"context"
	"errors"
	"os"

	"turing/cmd/internal/explore"
	"turing/internal/probe"
	"turing/source"
)

type runCommand struct {
	conditions   `embed:""`
	VirtualClock bool     `help:"Let delay and the clock routines use a clock that jumps ahead."`
	Race         bool     `help:"Stop at the first data race, and show both sides of it."`
	Schedule     string   `placeholder:"TOKEN" help:"Replay the schedule that explore printed."`
	Timeout      duration `placeholder:"TIME" group:"Limits" help:"Stop after this much real time, such as 5s."`
	tracing      `embed:""`

	File string   `arg:"" passthrough:"partial" help:"The program."`
	Args []string `arg:"" optional:"" name:"arg" help:"The program's own arguments."`
}

func (*runCommand) Help() string {
	return `Flags go before the file; whatever follows it is the program's.

Examples:

	turing run marks.t < marks.txt
	turing run --seed 7 --race bank.t
	turing run --interrupt 2@5+10 --until 100 --trace disk.html disk.t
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
	return c.checkTrace(c.File)
}

func (c *runCommand) claimedSignals() []os.Signal { return signalsOf(c.Interrupt) }

func (c *runCommand) execute(ctx context.Context) status {
	ctx, cancel := c.Timeout.limit(ctx)
	defer cancel()
	memory := memoryLimit(c.MaxMemory)
	config := c.config(memory)
	config.Args, config.VirtualClock, config.Race = c.Args, c.VirtualClock, c.Race
	config.Devices, config.Interrupts = forwardSignals(c.Interrupt)

	program, outcome := compile(ctx, c.File, c.options(memory))
	if program == nil {
		return outcome
	}
	warnOfLateFlag(c.File, c.Args)
	return c.traced(ctx, func(ctx context.Context, observe observer) error {
		defer giveUpAfter(ctx)()
		if c.Schedule != "" {
			return explore.Replay(ctx, program, config, c.Schedule, observe)
		}
		machine, hooks := program.Instrument(config, probe.Mode{Context: ctx}), probe.Hooks{}
		hooks.Warned = func(warning source.Diagnostic) { printDiagnostics(warning) }
		observe(machine, &hooks)
		return machine.Run(ctx, hooks)
	}, conclude)
}
