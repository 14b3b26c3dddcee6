package main

import (
	"os"

	"turing/interp"
	"turing/source"
)

type checkCommand struct {
	Strict  bool     `help:"Also demand Concurrent Pascal's guarantees: no data race, and no deadlock on entering monitors."`
	JSON    bool     `name:"json" help:"Write the diagnostics to standard output as JSON, for an editor."`
	Sandbox bool     `help:"Let includes and units come only from below each program's folder."`
	Files   []string `arg:"" name:"file" help:"Programs or units."`
}

func (*checkCommand) Help() string {
	return `Examples:

	turing check homework/*.t
	turing check --strict pipeline.t
	turing check --json marks.t`
}

func (c *checkCommand) execute() status {
	outcome := success
	var all []source.Diagnostic
	for _, file := range c.Files {
		program, diagnostics := diagnose(file, interp.Options{Strict: c.Strict, Sandbox: c.Sandbox})
		if program == nil {
			outcome = rejected
		}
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
