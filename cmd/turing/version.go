package main

import (
	"context"
	"fmt"
	"runtime"
)

// version is the release. A build may replace it with -ldflags "-X main.version=…".
var version = "1.0.0"

type versionCommand struct{}

func (versionCommand) execute(context.Context) status {
	_, err := fmt.Printf("turing %s (%s, %s/%s)\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return refuse("%v", err)
	}
	return success
}
