package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"

	"turing/cmd/internal/repl"
	"turing/internal/host/browser"
	"turing/internal/host/page"
	"turing/interp"
)

type replCommand struct {
	Seed      *uint64 `placeholder:"N" help:"Fix Rand, and pick another legal schedule with frequent preemption."`
	MaxMemory size    `placeholder:"SIZE" help:"Memory, such as 256MiB (default 4GiB, or what fits)."`
	Listen    *port   `placeholder:"PORT" help:"${listenHelp}"`

	Files paths `arg:"" optional:"" name:"file" help:"Programs to :load first."`
}

func (*replCommand) Help() string {
	return `At the prompt, :help lists the commands. With piped input there are no prompts, and the exit status is 1
if any entry failed. TURING_HISTORY names the file for the history; if it is empty, none is kept.

Examples:

	turing
	turing repl buffer.t
	echo '2 ** 10' | turing`
}

// Ctrl-C ends an entry, and not the REPL.
func (*replCommand) claimedSignals() []os.Signal { return []os.Signal{os.Interrupt} }

func (c *replCommand) execute(ctx context.Context) status {
	defer giveUpAfter(ctx)()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)

	err := repl.Run(ctx, repl.Config{
		Machine: interp.Config{
			Stdin: os.Stdin, Stdout: standardOutput, Stderr: os.Stderr,
			Seed: c.Seed, MaxMemory: memoryLimit(c.MaxMemory),
		},
		Load:       c.Files,
		Banner:     fmt.Sprintf("Turing %s. Type :help for help, or Ctrl-D to leave.", version),
		History:    repl.HistoryPath(),
		Interrupts: interrupts,
		OpenWindow: c.openWindow,
	})
	switch {
	case err == nil:
		return success
	case errors.Is(err, repl.ErrFailed):
		return failed
	case errors.Is(err, context.Canceled):
		return interrupted
	}
	return refuse("%v", err)
}

// promptWindow implements repl.Window.
type promptWindow struct {
	*browser.Server
	listens bool
}

func (c *replCommand) openWindow(ctx context.Context) (repl.Window, error) {
	server, err := listenOn(c.Listen)
	if err != nil {
		return nil, err
	}
	window := promptWindow{server, c.Listen != nil}
	if err := window.Reopen(ctx); err != nil {
		window.Close()
		return nil, err
	}
	return window, nil
}

func (w promptWindow) Reopen(ctx context.Context) error { return awaitPage(ctx, w.Server, w.listens) }
func (w promptWindow) Close()                           { w.Server.Close(page.Ending{Word: "Finished"}) }
