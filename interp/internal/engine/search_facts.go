package engine

import (
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/types"
)

// facts are what building a program's nodes has shown about it.
type facts struct {
	probe.Traits
	frees       bool
	readsCursor bool // it can tell what has been put
	readsPixels bool // it can tell what has been drawn
}

// isConcurrent reports whether a program can ever have a second process.
func isConcurrent(program *ir.Program) bool {
	for _, r := range program.Routines {
		if r.Kind == ir.Process || r.Interrupt {
			return true
		}
	}
	for _, module := range program.Modules {
		if module.Class == types.Activity {
			return true
		}
	}
	return false
}

// isConfined reports whether a routine, with all that it calls, can affect other
// processes only through its own monitor. See runtime.InterruptProcedure.
func (r *routine) isConfined() bool {
	seen := map[*routine]bool{r: true}
	for pending := []*routine{r}; len(pending) > 0; pending = pending[1:] {
		if pending[0].hasUnknownEffects {
			return false
		}
		for _, callee := range pending[0].callees {
			if !seen[callee] {
				seen[callee], pending = true, append(pending, callee)
			}
		}
	}
	return true
}
