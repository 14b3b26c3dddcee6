// Package repl is the interactive prompt: the whole language, through the checker
// and the interpreter that run files, with commands for watching processes.
//
// Lines come from an input, which is a terminal or a pipe. Both can show the lines
// that have arrived but are yet to be read, and that one ability is what makes whole
// programs work: it tells where an entry ends, and whether the next line is more
// program or the answer to a get. An entry is checked against those before it and
// run as the main process of a kernel that lives on. If it stops early, the checker
// forgets the declarations that were not reached.
//
// Nothing runs while the prompt waits, so the commands see a kernel at rest, and
// output never breaks into a line that is being typed.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"turing/ast"
	"turing/check"
	"turing/internal/host/terminal"
	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

// Config is the surroundings of the prompt.
type Config struct {
	// Machine has the standard streams and the limits. If its Stdin is a terminal, that must be the process's own.
	Machine interp.Config
	// Load names programs to run before the first prompt.
	Load []string

	// The rest is for a terminal.
	// OpenWindow gets a display ready, or gives up when ctx ends. Without it, windows are not shown.
	OpenWindow func(ctx context.Context) (Window, error)
	Banner     string
	History    string           // the file that keeps it, if any
	Interrupts <-chan os.Signal // Ctrl-C, which ends piped input altogether
}

// ErrFailed means that piped input had an entry that failed, and has been reported.
var ErrFailed = errors.New("an entry failed")

// errCancelled is Ctrl-C at the prompt.
var errCancelled = errors.New("the line was cancelled")

// A line is one line of input, without its line end.
type line struct {
	text   string
	pasted bool // the terminal marked it so
}

// An input gives lines to the prompt, and to the program's get.
type input interface {
	// read gives the next line, or io.EOF or errCancelled.
	read(prompt string) (line, error)
	// ahead shows the lines that have already arrived.
	ahead() iter.Seq[line]
	// lend leaves the input to running code, until it is taken back. Ctrl-C ends the context.
	lend(streams probe.Streams, isCode func(text string) bool) (ctx context.Context, takeBack func())
}

type repl struct {
	config      Config
	input       input
	interactive bool
	history     *history

	sources *sources
	checker *check.Session
	imports []*ast.Import // of the entries so far
	machine probe.Session
	window  *sessionWindow // nil until an entry needs one

	entry   entry // being gathered
	entries int
	latest  string // the text of the last one
	hinted  bool   // about processes that wait for time or input
	failed  bool
	done    bool
	fatal   error
}

// Run reads and runs entries until the input ends, the user quits or ctx ends.
// Its error is ErrFailed, context.Canceled, or why the input or output broke.
func Run(ctx context.Context, config Config) error {
	r := &repl{config: config, history: &history{}}
	if file, ok := config.Machine.Stdin.(*os.File); ok && terminal.IsTerminal(file) {
		r.interactive = true
		fmt.Fprintln(config.Machine.Stderr, config.Banner)
		r.history = openHistory(config.History, func(problem string) {
			r.print(source.Diagnostic{Severity: source.Warning, Message: problem})
		})
		r.input = newConsole(ctx, file, config, r.history, &r.entry, r.complete)
	} else {
		var stop func()
		ctx, stop = untilSignal(ctx, config.Interrupts)
		defer stop()
		piped := newPipedInput(ctx, config.Machine.Stdin)
		r.input, r.config.Machine.Stdin = piped, piped
	}
	r.start()
	for _, path := range config.Load {
		r.loadFile(path)
	}
	for !r.done && ctx.Err() == nil {
		r.step()
	}
	r.handleWriteError(r.machine.Close())
	r.closeWindow()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case r.fatal == nil && r.failed && !r.interactive:
		return ErrFailed
	}
	return r.fatal
}

// start begins with nothing declared.
func (r *repl) start() {
	r.machine = interp.NewSession(r.config.Machine, stepsInRound)
	r.sources = newSources(r.machine.Streams().AddSource)
	r.checker = check.NewSession(r.sources)
	r.entry, r.imports = entry{}, nil
}

// promptFor is the prompt for a line of an entry, counted from 0.
func promptFor(row int) string {
	if row == 0 {
		return "turing> "
	}
	return "   ...> "
}

// step takes one line, and does all that follows from it.
func (r *repl) step() {
	next, err := r.input.read(promptFor(len(r.entry.lines)))
	switch {
	case errors.Is(err, errCancelled):
		r.closeEntry()
	case errors.Is(err, io.EOF):
		r.reportUnfinished()
		r.done = true
	case err != nil:
		r.done, r.fatal = true, err
	case isCommand(next.text, r.entry.isOpen()):
		r.history.add(next.text)
		r.command(next.text)
	default:
		r.take(next)
	}
}

// untilSignal gives a context that a signal ends. No signal is taken once stop has returned.
func untilSignal(parent context.Context, signals <-chan os.Signal) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancel(parent)
	done := make(chan struct{})
	go func() {
		defer close(done)
		select {
		case <-signals:
			cancel()
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		cancel()
		<-done
	}
}
