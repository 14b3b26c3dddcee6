package strict

import (
	"turing/internal/ir"
	"turing/internal/types"
)

// sampleObjects stand for any object of each monitor class.
type sampleObjects struct {
	*analysis
	classes map[*types.Class]*ir.Module
	made    map[*ir.Module]*object
	roots   []*context
}

// addUncalled makes a context for each exported subprogram of a monitor that nothing calls,
// since monitors must form a hierarchy whether or not they are used yet. It gives those contexts.
func (a *analysis) addUncalled(modules []*ir.Module) []*context {
	s := sampleObjects{analysis: a, classes: map[*types.Class]*ir.Module{}, made: map[*ir.Module]*object{}}
	called := map[*ir.Routine]bool{}
	for _, c := range a.all {
		called[c.routine] = true
	}
	for _, m := range modules {
		if m.Monitor && m.Class != nil {
			s.classes[m.Class] = implementation(m)
		}
	}
	for _, m := range modules {
		for _, r := range m.Routines {
			if m.Monitor && r.Exported && !called[r] {
				s.call(m, r)
			}
		}
	}
	return s.roots
}

func (s *sampleObjects) call(m *ir.Module, r *ir.Routine) {
	var self *object
	held := s.monitorLock(m)
	if m.Class != nil {
		self = s.of(m)
		held = self.lock
	}
	c := s.start(r, self, held, "`"+m.Name+"."+r.Name+"`")
	for _, parameter := range r.Params {
		if pointer, ok := types.Underlying(parameter.Type).(*types.Pointer); ok {
			if class, _ := pointer.Target.(*types.Class); s.classes[class] != nil {
				s.flow(s.cell(cellKey{variable: parameter, context: c}), []value{{object: s.of(s.classes[class])}})
			}
		}
	}
}

func (s *sampleObjects) of(class *ir.Module) *object {
	if s.made[class] == nil {
		o := &object{class: class}
		o.whole, o.lock = &cell{object: o}, &lock{name: class.Name, object: o, entry: true}
		s.made[class] = o
		for m := class; m != nil; m = m.Parent {
			s.start(m.Initialiser, o, o.lock, "the initialisation of `"+m.Name+"`")
		}
	}
	return s.made[class]
}

func (s *sampleObjects) start(r *ir.Routine, self *object, held *lock, name string) *context {
	c := s.context(contextKey{
		routine: r,
		thread:  &thread{name: name},
		held:    s.hold(nil, held),
		self:    self,
		via:     ownObject,
	})
	s.roots = append(s.roots, c)
	return c
}
