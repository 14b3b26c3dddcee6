package explore

import (
	"slices"

	"turing/internal/probe"
	"turing/runtime"
)

// adjacency says which pairs of accesses end a run when two processes approach them together.
type adjacency uint8

const (
	ignoreAll adjacency = iota
	anyConflict
	twoWrites
)

// approaches keeps the access that each process is about to make.
type approaches struct {
	machine probe.Machine
	waiting []approach
	points  int   // how often the kernel has asked for a choice
	ending  error // a race, or other reason to stop at the next choice
	rival   *runtime.Process
}

type approach struct {
	process *runtime.Process
	access  *probe.Access
}

func (a *approaches) add(access *probe.Access, look adjacency) {
	p := a.machine.Kernel().Current()
	for _, other := range a.waiting {
		if look == ignoreAll || a.ending != nil {
			break
		}
		if access.Conflicts(*other.access) && (look == anyConflict || access.Kind == other.access.Kind) {
			a.ending, a.rival = a.machine.Race(other.process, p), other.process
		}
	}
	a.waiting = append(a.waiting, approach{p, access})
}

func (a *approaches) remove(access *probe.Access) {
	for i := len(a.waiting) - 1; ; i-- {
		if a.waiting[i].access == access {
			a.waiting = slices.Delete(a.waiting, i, i+1)
			return
		}
	}
}

func (a *approaches) of(p *runtime.Process) *probe.Access {
	for i := len(a.waiting) - 1; ; i-- {
		if a.waiting[i].process == p {
			return a.waiting[i].access
		}
	}
}

// Slice implements runtime.Chooser; there are no slices when exploring.
func (a *approaches) Slice() int64 { return 0 }

// verdict is how a run really ended.
func (a *approaches) verdict(err error) error {
	if a.ending != nil {
		return a.ending
	}
	return err
}
