package runtime

import (
	"fmt"
	"slices"
	"strings"
)

// A DeadlockError ends a run, or a session's entry, that nothing can move on.
type DeadlockError struct {
	// Time is the simulated time.
	Time int64
	// Blocked has every blocked process, in order of creation.
	Blocked []Status
	// Cycle, if there is one, lists processes of which each waits for what the next holds, and the last for the first.
	Cycle []*Process
	// TimeStopped means that events are pending, but a session did not let simulated time pass.
	TimeStopped bool
}

// Summary returns the report's first line.
func (e *DeadlockError) Summary() string {
	if len(e.Blocked) == 1 {
		return fmt.Sprintf("deadlock: %s is blocked, and nothing can wake it", e.Blocked[0].Process.Name())
	}
	return fmt.Sprintf("deadlock: %d processes are blocked, and nothing can wake them", len(e.Blocked))
}

// DescribeCycle returns the cycle as a phrase, or "".
func (e *DeadlockError) DescribeCycle() string {
	switch len(e.Cycle) {
	case 0:
		return ""
	case 1:
		return e.Cycle[0].Name() + " waits for itself"
	}
	var others []string
	for _, p := range e.Cycle[1:min(len(e.Cycle), longestList)] {
		others = append(others, p.Name())
	}
	first := e.Cycle[0].Name()
	last := first
	if more := len(e.Cycle) - longestList; more > 0 {
		last = fmt.Sprintf("the next of %d more, and the last of those for %s", more, first)
	}
	return first + " waits for " + strings.Join(append(others, last), ", which waits for ")
}

func (e *DeadlockError) Error() string {
	lines := []string{e.Summary()}
	for _, s := range e.Blocked {
		lines = append(lines, "  "+s.Process.Name()+" is "+s.String())
	}
	if len(e.Cycle) > 0 {
		lines = append(lines, "  cycle: "+e.DescribeCycle())
	}
	return strings.Join(lines, "\n")
}

// verdict returns the outcome of a run in which nothing more can happen.
func (k *Kernel) verdict() error {
	var blocked []*Process
	excused := k.config.AllowBlocked && k.main.state == Ended
	for p := range k.processes.all() {
		if p.state != Passive && p.state != Paused {
			blocked = append(blocked, p)
			excused = excused && p.state == Waiting
		}
	}
	if len(blocked) > 0 && !excused {
		e := &DeadlockError{Time: k.events.now, TimeStopped: k.awaitsTime()}
		for _, p := range blocked {
			e.Blocked = append(e.Blocked, k.StatusOf(p))
		}
		e.Cycle = findCycle(e.Blocked)
		return e
	}
	for _, d := range k.interrupts.devices {
		if len(d.orphans) > 0 {
			return unknownDevice(d.number)
		}
	}
	return nil
}

// findCycle searches the graph of who waits for whom, depth first.
func findCycle(blocked []Status) []*Process {
	unvisited := make(map[*Process][]Holder, len(blocked))
	for _, s := range blocked {
		if !s.Abandoned {
			unvisited[s.Process] = s.Holders
		}
	}
	var path []*Process
	onPath := map[*Process]bool{}
	var search func(*Process) []*Process
	search = func(p *Process) []*Process {
		if onPath[p] {
			return path[slices.Index(path, p):]
		}
		holders := unvisited[p]
		delete(unvisited, p)
		path, onPath[p] = append(path, p), true
		for _, h := range holders {
			if cycle := search(h.Process); cycle != nil {
				return cycle
			}
		}
		path, onPath[p] = path[:len(path)-1], false
		return nil
	}
	for _, s := range blocked {
		if cycle := search(s.Process); cycle != nil {
			return cycle
		}
	}
	return nil
}
