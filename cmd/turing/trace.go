package main

import "turing/internal/probe"

type tracing struct{}

// observer adds to the hooks of a run that is about to start.
type observer = func(probe.Machine, *probe.Hooks)

// traced makes a run, and gives how it ended to conclude.
func (t *tracing) traced(run func(observer) error, conclude func(error) status) status {
	return conclude(run(func(probe.Machine, *probe.Hooks) {}))
}

func (t *tracing) wanted() bool { return false }
