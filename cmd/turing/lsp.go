package main

import (
	"context"
	"os"
	"runtime/debug"

	"turing/cmd/internal/lsp"
	"turing/internal/host/disk"
)

type lspCommand struct {
	Stdio bool `hidden:"" help:"Some editors pass this, and it is the only way."`
}

func (*lspCommand) Help() string {
	return `An editor starts this command, and talks to it over the standard input and output.
docs/editors.md has the settings for VS Code, Neovim and Helix.`
}

func (*lspCommand) execute(ctx context.Context) status {
	debug.SetGCPercent(lsp.GCPercent)
	lowerCollectorLimit(1 << 30)
	switch err := lsp.Serve(ctx, os.Stdin, os.Stdout, disk.FS{}); {
	case ctx.Err() != nil:
		return interrupted
	case err != nil:
		refuse("%v", err)
		return failed
	}
	return success
}
