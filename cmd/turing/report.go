package main

import (
	"context"
	"errors"
	"os"

	"turing/internal/host/terminal"
	"turing/interp"
	"turing/source"
)

// standardOutput is what a program writes to. Through it, the terminal is given back when the user presses Ctrl-Z.
var standardOutput = terminal.NewJob(os.Stdout)

func printDiagnostics(diagnostics ...source.Diagnostic) {
	for _, d := range diagnostics {
		_ = terminal.WriteStyled(os.Stderr, d.Render) // there is nowhere else to report a failure
	}
}

// compile reports a program's diagnostics. If there is no program, the status says why.
func compile(ctx context.Context, path string, options interp.Options) (*interp.Program, status) {
	program, diagnostics, outcome := diagnose(ctx, path, options)
	printDiagnostics(diagnostics...)
	return program, outcome
}

func diagnose(ctx context.Context, path string, options interp.Options) (*interp.Program, []source.Diagnostic, status) {
	defer giveUpAfter(ctx)()
	program, err := interp.CompileContext(ctx, path, options)
	if rejection, ok := errors.AsType[*interp.CompileError](err); ok {
		return nil, rejection.Diagnostics, statusOf(rejection.Fault, rejected)
	}
	return program, program.Warnings(), success
}

// conclude reports how a run ended.
func conclude(err error) status {
	if err == nil {
		return success
	}
	failure, ok := errors.AsType[*interp.RunError](err)
	if !ok {
		return refuse("%v", err)
	}
	printDiagnostics(failure.Diagnostic)
	return statusOf(failure.Fault, failed)
}

func statusOf(fault interp.Fault, otherwise status) status {
	switch fault {
	case interp.Deadlock:
		return deadlocked
	case interp.Limit:
		return limited
	case interp.Cancelled:
		return interrupted
	case interp.BadConfig:
		return rejected
	}
	return otherwise
}
