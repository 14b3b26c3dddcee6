package main

import (
	"context"
	"fmt"
	"strings"

	"turing/cmd/internal/manual"
)

type docCommand struct {
	Name []string `arg:"" optional:"" help:"A routine, module or keyword. Without one, the subjects are listed."`
}

func (*docCommand) Help() string {
	return `Examples:

	turing doc Rand.Int
	turing doc Draw
	turing doc monitor`
}

func (c *docCommand) execute(context.Context) status {
	if len(c.Name) == 0 {
		fmt.Print(manual.Contents(), "\nFor any of these, or a routine such as Rand.Int: turing doc NAME\n")
		return success
	}
	text, err := manual.Explain(strings.Join(c.Name, " "))
	if err != nil {
		return refuse("%v", err)
	}
	fmt.Print(text)
	return success
}
