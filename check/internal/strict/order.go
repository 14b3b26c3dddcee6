package strict

import (
	"slices"

	"turing/internal/ir"
)

// countRuns finds the threads that may be started more than once, and a shortest path to each context.
func countRuns(roots []*context) {
	var queue []*context
	bump := func(c *context, by int) {
		for ; by > 0 && c.runs < 2; by-- {
			c.runs++
			queue = append(queue, c)
			if c.routine != nil && c.routine.Kind == ir.Process {
				// One fork has a context for each object of a class, so the runs are summed over them.
				c.thread.forks++
				c.thread.many = c.thread.forks > 1
			}
		}
	}
	for _, root := range roots {
		bump(root, 1)
	}
	// A context is in the queue once for each run, and passes one run on each time.
	for i := 0; i < len(queue); i++ {
		from := queue[i]
		for _, e := range from.edges {
			if e.to.runs == 0 && e.to.thread == from.thread {
				e.to.caller, e.to.at = from, e.at
			}
			if e.repeated {
				bump(e.to, 2)
			} else {
				bump(e.to, 1)
			}
		}
	}
}

// orderBySteps finds the steps of the main program that lead to each context and
// thread, and the threads that an interrupt can start.
func (a *analysis) orderBySteps() {
	seen := map[*context]bool{}
	for i, step := range a.steps {
		visitReachable(step, seen, func(c *context) {
			if c.thread.firstStep == 0 {
				c.thread.firstStep = i + 1
			}
		})
	}
	clear(seen)
	for i, step := range slices.Backward(a.steps) {
		visitReachable(step, seen, func(c *context) { c.lastStep = i + 1 })
	}
	clear(seen)
	// An interrupt procedure can activate an activity that the main program made.
	interrupts := slices.ContainsFunc(a.all, func(c *context) bool { return c.thread.interrupt })
	for _, c := range a.all {
		if c.thread.interrupt || interrupts && c.thread.ofObject {
			visitReachable(c, seen, func(c *context) { c.thread.interrupt = true })
		}
	}
}

// visitReachable visits the contexts that from leads to, and that have not been seen.
func visitReachable(from *context, seen map[*context]bool, visit func(*context)) {
	for stack := []*context{from}; len(stack) > 0; {
		c := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[c] {
			continue
		}
		seen[c] = true
		visit(c)
		for _, e := range c.edges {
			stack = append(stack, e.to)
		}
	}
}

// precedes reports whether an access by the main program is over before a thread can start.
func (a *analysis) precedes(use *access, t *thread) bool {
	if use.context.thread != a.main {
		return false
	}
	return use.beforeFork && !t.interrupt || (use.beforeFork || use.declaration) && use.context.lastStep < t.firstStep
}
