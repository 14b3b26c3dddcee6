package golden

import (
	"bytes"
	"context"
	"errors"
	"strings"

	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
	"turing/source"
)

// Ending is how a run ended. Its values are the exit statuses of `turing run`.
type Ending int

// The endings.
const (
	Completed  Ending = 0
	Faulted    Ending = 1
	Rejected   Ending = 2
	Deadlocked Ending = 3
	Limited    Ending = 4
)

func (e Ending) String() string {
	switch e {
	case Completed:
		return "it ended normally"
	case Faulted:
		return "it had a run-time error"
	case Rejected:
		return "it was rejected"
	case Deadlocked:
		return "it deadlocked"
	case Limited:
		return "it reached a limit"
	}
	return "it ended abnormally"
}

// Outcome is what one run did.
type Outcome struct {
	Ending Ending
	Output string
	Report string // the diagnostics, as `turing run` shows them

	// messages are the errors without the lines of source, in which a program could say anything.
	messages string
}

// executor makes one run: under the default schedule if seed is 0.
type executor func(ctx context.Context, input []byte, seed uint64) Outcome

// executor compiles the program once, as part of its first run.
func (c *Case) executor(options Options) executor {
	if c.Execute != nil {
		return func(ctx context.Context, input []byte, _ uint64) Outcome {
			return c.Execute(ctx, bytes.NewReader(input))
		}
	}
	var machine probe.Machine
	return func(ctx context.Context, input []byte, seed uint64) Outcome {
		if machine == nil {
			var rejection *interp.CompileError
			if machine, rejection = c.compile(ctx, options); rejection != nil {
				return outcomeOf(endingOf(rejection.Fault, Rejected), "", rejection.Diagnostics...)
			}
		}
		var printed strings.Builder
		hooks := probe.Hooks{KeepFiles: true, Repeatable: true, Stdin: bytes.NewReader(input), Stdout: &printed}
		if seed != 0 {
			hooks.Chooser = runtime.Seeded(seed)
		}
		if failure, ok := errors.AsType[*interp.RunError](machine.Run(ctx, hooks)); ok {
			return outcomeOf(endingOf(failure.Fault, Faulted), printed.String(), failure.Diagnostic)
		}
		return Outcome{Output: printed.String()}
	}
}

func (c *Case) compile(ctx context.Context, options Options) (probe.Machine, *interp.CompileError) {
	program, err := interp.CompileContext(ctx, c.Program, interp.Options{
		Sandbox: true, Layout: options.Layout, MaxMemory: options.MaxMemory,
	})
	if rejection, ok := errors.AsType[*interp.CompileError](err); ok {
		return nil, rejection
	}
	return program.Instrument(interp.Config{
		VirtualClock: true, MaxSteps: options.MaxSteps, MaxMemory: options.MaxMemory, MaxOutput: options.MaxOutput,
	}, probe.Mode{Context: ctx}), nil
}

func endingOf(fault interp.Fault, otherwise Ending) Ending {
	switch fault {
	case interp.Deadlock:
		return Deadlocked
	case interp.Limit, interp.Cancelled:
		return Limited
	}
	return otherwise
}

func outcomeOf(ending Ending, printed string, diagnostics ...source.Diagnostic) Outcome {
	var report, messages strings.Builder
	for _, d := range diagnostics {
		if d.Severity != source.Warning {
			report.WriteString(d.Render(false))
			messages.WriteString(d.String() + "\n")
		}
	}
	return Outcome{ending, printed, report.String(), messages.String()}
}
