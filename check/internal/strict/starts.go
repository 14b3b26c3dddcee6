package strict

import (
	"strings"

	"turing/internal/ir"
)

// starts knows, from the text alone, which code may fork a process or activate an activity.
type starts struct {
	routines    map[*ir.Routine]bool // the nil routine stands for any subprogram value
	inInvariant bool
	revealsSelf map[*ir.Module]bool // classes whose objects others may reach before they are initialised
}

func findStarts(program *ir.Program) *starts {
	s := &starts{revealsSelf: map[*ir.Module]bool{}}
	callers := map[*ir.Routine][]*ir.Routine{}
	var starting []*ir.Routine
	scan := func(r *ir.Routine, owner *ir.Module) func(ir.Node) bool {
		return func(n ir.Node) bool {
			if callee, calls := calleeOf(n); calls {
				callers[callee] = append(callers[callee], r)
			}
			switch n := n.(type) {
			case *ir.RoutineRef:
				callers[n.Routine] = append(callers[n.Routine], nil)
			case *ir.Self:
				s.revealsSelf[owner] = true
			case *ir.Fork:
				if n.Object == nil && n.Process.InClass() {
					s.revealsSelf[owner] = true
				}
			}
			if startsDirectly(n) {
				starting = append(starting, r)
			}
			return true
		}
	}
	program.Main.Walk(scan(program.Main, nil))
	for _, r := range program.Routines {
		r.Walk(scan(r, r.Owner))
		if r.Overrides != nil {
			callers[r] = append(callers[r], r.Overrides)
		}
	}
	invariants := &ir.Routine{}
	for _, m := range program.Modules {
		for _, test := range m.Invariants {
			ir.Walk(test, scan(invariants, m))
		}
		if m.Parent != nil {
			callers[m.Parent.Initialiser] = append(callers[m.Parent.Initialiser], m.Initialiser)
			s.revealsSelf[m] = s.revealsSelf[m] || s.revealsSelf[m.Parent]
		}
	}
	s.routines = withCallers(starting, callers)
	s.inInvariant = s.routines[invariants]
	return s
}

// withCallers gives the routines found, and all that may call them.
func withCallers(found []*ir.Routine, callers map[*ir.Routine][]*ir.Routine) map[*ir.Routine]bool {
	all := map[*ir.Routine]bool{}
	for i := 0; i < len(found); i++ {
		if r := found[i]; !all[r] {
			all[r], found = true, append(found, callers[r]...)
		}
	}
	return all
}

// calleeOf is the routine that stands for all that n may call.
func calleeOf(n ir.Node) (callee *ir.Routine, calls bool) {
	switch n := n.(type) {
	case *ir.Call:
		return firstDeclaration(n.Routine), true
	case *ir.CallValue:
		return nil, true
	case *ir.New:
		if n.Class != nil {
			return implementation(n.Class).Initialiser, true
		}
	}
	return nil, false
}

func firstDeclaration(r *ir.Routine) *ir.Routine {
	if r.Overrides != nil {
		return r.Overrides
	}
	return r
}

func implementation(class *ir.Module) *ir.Module {
	for class != nil && class.Implementation != nil {
		class = class.Implementation
	}
	return class
}

func startsDirectly(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Fork:
		return true
	case *ir.CallLibrary:
		return strings.HasPrefix(n.Name, "Sim.Activate")
	}
	return false
}

// within reports whether running any part of n may start a process.
func (s *starts) within(n ir.Node) bool {
	found := false
	ir.Walk(n, func(n ir.Node) bool {
		callee, calls := calleeOf(n)
		found = found || startsDirectly(n) || calls && s.routines[callee]
		return !found
	})
	return found
}

// inOperands is within, for the parts of n alone.
func (s *starts) inOperands(n ir.Node) bool {
	found := false
	ir.Walk(n, func(part ir.Node) bool {
		found = found || part != n && s.within(part)
		return part == n
	})
	return found
}
