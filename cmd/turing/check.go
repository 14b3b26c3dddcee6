package main

import (
	"context"
	"os"

	"turing/interp"
	"turing/source"
)

type checkCommand struct {
	Strict  bool `help:"Demand Concurrent Pascal's guarantees: no data race, and no deadlock on entering monitors."`
	JSON    bool `name:"json" help:"Write the diagnostics to standard output as JSON, for an editor."`
	Sandbox bool `help:"Let includes and units come only from below each program's folder."`

	Timeout   duration `placeholder:"TIME" group:"Limits" help:"Real time for each file, such as 5s."`
	MaxMemory size     `placeholder:"SIZE" group:"Limits" help:"Memory for each file (default 4GiB, or what fits)."`

	Files paths `arg:"" name:"file" help:"Programs or units."`
}

func (*checkCommand) Help() string {
	return `Examples:

	turing check homework/*.t
	turing check --strict pipeline.t
	turing check --json marks.t`
}

func (c *checkCommand) execute(ctx context.Context) status {
	options := interp.Options{Strict: c.Strict, Sandbox: c.Sandbox, MaxMemory: memoryLimit(c.MaxMemory)}
	outcome := success
	var all []source.Diagnostic
	for _, file := range c.Files {
		if ctx.Err() != nil {
			return interrupted
		}
		ctx, cancel := c.Timeout.limit(ctx)
		_, diagnostics, verdict := diagnose(ctx, file, options)
		cancel()
		outcome = max(outcome, verdict)
		if c.JSON {
			all = append(all, diagnostics...)
		} else {
			printDiagnostics(diagnostics...)
		}
	}
	if c.JSON {
		if err := source.WriteJSON(os.Stdout, all); err != nil {
			return refuse("%v", err)
		}
	}
	return outcome
}
