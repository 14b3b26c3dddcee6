package main

import (
	"context"
	"time"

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

func (c *runCommand) execute() status {
	program := compile(c.File, c.options())
	if program == nil {
		return rejected
	}
	warnOfLateFlag(c.File, c.Args)
	config := c.config()
	config.Args, config.VirtualClock, config.Race = c.Args, c.VirtualClock, c.Race
	ctx, raised := listen(c.Interrupt)
	config.Interrupts = raised
	for _, i := range c.Interrupt {
		if i.signal != nil {
			config.Devices = append(config.Devices, i.Device)
		}
	}
	if c.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(c.Timeout))
		defer cancel()
	}
	return c.traced(func(observe observer) error {
		defer giveUpAfter(ctx)()
		if c.Schedule != "" {
			return explore.Replay(ctx, program, config, c.Schedule, observe)
		}
		machine, hooks := program.Instrument(config, probe.Mode{}), probe.Hooks{}
		hooks.Warned = func(warning source.Diagnostic) { printDiagnostics(warning) }
		observe(machine, &hooks)
		return machine.Run(ctx, hooks)
	}, conclude)
}
