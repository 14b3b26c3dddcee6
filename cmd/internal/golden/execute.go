package golden

import (
	"bytes"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/host/headless"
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
	// Picture is what the newest window showed at the end. It is nil if the run had no window.
	Picture *graphics.Bitmap
	// namesPicture is whether the program has the name of NAME.png in its text, and so may be loading it.
	namesPicture bool

	// messages are the errors without the lines of source, in which a program could say anything.
	messages string
}

// executor makes one run: under the default schedule if seed is 0.
type executor func(ctx context.Context, seed uint64) Outcome

// executor compiles the program once, as part of its first run.
func (t *loadedCase) executor() executor {
	if t.Execute != nil {
		return func(ctx context.Context, _ uint64) Outcome { return t.Execute(ctx, bytes.NewReader(t.input)) }
	}
	var machine probe.Machine
	return func(ctx context.Context, seed uint64) Outcome {
		if machine == nil {
			var rejection *interp.CompileError
			if machine, rejection = t.compile(ctx); rejection != nil {
				return outcomeOf(endingOf(rejection.Fault, Rejected), "", rejection.Diagnostics...)
			}
		}
		return t.runOnce(ctx, machine, seed)
	}
}

func (t *loadedCase) runOnce(ctx context.Context, machine probe.Machine, seed uint64) (outcome Outcome) {
	var printed strings.Builder
	hooks := probe.Hooks{
		KeepFiles: true, Repeatable: true, PressesKeys: t.PressKeys && !t.err.exists,
		Stdin: bytes.NewReader(t.input), Stdout: &printed,
	}
	if seed != 0 {
		hooks.Chooser = runtime.Seeded(seed)
	}
	window := headless.New(headless.Options{Script: t.script})
	// A program of text alone gets a window only if there is nothing else to judge it by, or a class is being marked.
	needsPicture := t.png.exists && (t.Files != nil || !t.out.exists && !t.err.exists)
	if machine.Traits().Windowed || t.script != nil || needsPicture {
		hooks.Display = window
	}
	failure, failed := errors.AsType[*interp.RunError](machine.Run(ctx, hooks))
	outcome.Output = printed.String()
	// "Press Enter to quit" is often followed by a get.
	closing := failed && hooks.PressesKeys && failure.Code == int(excp.ReadPastEof) &&
		endsInClosingPrompt(outcome.Output)
	if failed && !closing {
		outcome = outcomeOf(endingOf(failure.Fault, Faulted), outcome.Output, failure.Diagnostic)
	}
	if hooks.Display != nil {
		outcome.Picture = window.Picture()
		outcome.namesPicture = t.namesPicture(machine)
	}
	return outcome
}

func (t *loadedCase) namesPicture(machine probe.Machine) bool {
	return t.Files == nil && t.liesBeside(t.png) && mentions(machine.Sources(), t.png.name())
}

func (c *Case) liesBeside(file testFile) bool {
	return FullPath(filepath.Dir(file.path)) == FullPath(filepath.Dir(c.Program))
}

// mentions reports whether a program has a string that ends in a name.
func mentions(sources []*source.File, name string) bool {
	return slices.ContainsFunc(sources, func(file *source.File) bool {
		return strings.Contains(strings.ToLower(file.Text), strings.ToLower(name)+`"`)
	})
}

func (t *loadedCase) compile(ctx context.Context) (probe.Machine, *interp.CompileError) {
	visible := t.Files
	if visible == nil {
		visible = newConcealingFS(t.Case, t.out, t.err, t.png, t.diffFile())
	}
	options := interp.Options{Layout: t.Layout, MaxMemory: t.MaxMemory}
	program, err := interp.CompileConfined(ctx, t.Program, options, visible)
	if rejection, ok := errors.AsType[*interp.CompileError](err); ok {
		return nil, rejection
	}
	machine := program.Instrument(interp.Config{
		VirtualClock: true, MaxSteps: t.MaxSteps, MaxMemory: t.MaxMemory, MaxOutput: t.MaxOutput,
	}, probe.Mode{Context: ctx})
	if concealing, ok := visible.(*concealingFS); ok && t.namesPicture(machine) {
		concealing.hideOnly(t.out, t.err)
	}
	return machine, nil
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
	return Outcome{Ending: ending, Output: printed, Report: report.String(), messages: messages.String()}
}
