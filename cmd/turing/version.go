package main

import (
	"context"
	_ "embed"
	"fmt"
	"runtime"
)

// version is the release. A build may replace it with -ldflags "-X main.version=…".
var version = "1.0.0"

// notices are what the licences of the fonts and libraries ask a binary to carry. A test keeps them complete.
//
//go:embed notices.txt
var notices string

type versionCommand struct {
	Licences bool `aliases:"licenses" help:"Print the notices of the fonts and libraries that are built in."`
}

func (c *versionCommand) execute(context.Context) status {
	if c.Licences {
		fmt.Print(notices)
		return success
	}
	_, err := fmt.Printf("turing %s (%s, %s/%s)\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return refuse("%v", err)
	}
	return success
}
