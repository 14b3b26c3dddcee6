package engine

import (
	"bytes"

	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// How much of a program's data a variableWatch follows.
const (
	mostWatchedVariables        = 200
	watchedScalars       detail = 16 // of each variable
	watchedBytes                = 8 << 10
)

// variableWatch finds the changes in the shared variables by comparing each with a copy. So it needs no
// watched nodes, and serves an ordinary run as well as a replay.
type variableWatch struct {
	*machine
	changed  func(name, value string)
	shared   []*ir.Var
	followed []followedVariable
	values   map[string]string // as last told
}

type followedVariable struct {
	reached
	global *ir.Var // nil for an attribute
	name   string
	copy   []byte
	// leadsToObjects means that a change of it can change which variables there are.
	leadsToObjects bool
	// indirect means that its spelling depends on cells that it points to.
	indirect bool
}

// WatchVariables implements probe.Describer.
func (m *machine) WatchVariables(changed func(name, value string)) (poll func()) {
	w := &variableWatch{machine: m, changed: changed, shared: m.sharedGlobals()}
	return w.poll
}

// sharedGlobals lists the variables that code outside the main program mentions, and those that lead to objects.
func (m *machine) sharedGlobals() (shared []*ir.Var) {
	mentioned := map[*ir.Var]bool{}
	for _, r := range m.routines {
		if r.Kind == ir.MainProgram {
			continue
		}
		r.Walk(func(n ir.Node) bool {
			if use, ok := n.(*ir.Use); ok {
				mentioned[use.Var] = true
			}
			return true
		})
	}
	m.main.Walk(func(n ir.Node) bool {
		if fork, ok := n.(*ir.Fork); ok {
			for i, argument := range fork.Args {
				if use, ok := rootOf(argument).(*ir.Use); ok && fork.Process.Signature.Params[i].Var {
					mentioned[use.Var] = true
				}
			}
		}
		return true
	})
	for _, v := range m.declaredGlobals() {
		if mentioned[v] && !v.ReadOnly || m.globals[v].layout.pointsToObjects() {
			shared = append(shared, v)
		}
	}
	return shared
}

func (w *variableWatch) poll() {
	if w.values == nil {
		w.list()
		return
	}
	for i := range w.followed {
		v := &w.followed[i]
		if v.global != nil {
			v.at = v.address(0) // a large array gets its storage at its declaration
		}
		switch data := v.data(); {
		case !v.indirect && bytes.Equal(data, v.copy):
		case v.leadsToObjects && !bytes.Equal(data, v.copy):
			w.list()
			return
		default:
			v.copy = append(v.copy[:0], data...)
			w.tell(v)
		}
	}
}

// data is the part of a variable that is compared.
func (v *followedVariable) data() []byte {
	if v.at == 0 || v.layout.dataOf(v.at) == 0 {
		return nil
	}
	return memory.Bytes(v.layout.dataOf(v.at), min(v.layout.sizeOfData(v.at), watchedBytes))
}

func (w *variableWatch) tell(v *followedVariable) {
	if len(v.copy) == 0 && w.values[v.name] == "" || v.leadsToObjects && innermostElement(v.layout).isScalar() {
		return // it has no storage yet, or it only gives objects their names
	}
	if value := w.format(v.layout, v.at, watchedScalars); value != w.values[v.name] {
		w.values[v.name] = value
		w.changed(v.name, value)
	}
}

// list finds the variables afresh, and tells of those that have come, changed or gone.
func (w *variableWatch) list() {
	w.followed = w.followed[:0]
	for _, v := range w.shared {
		w.follow(w.reachGlobal(v), v)
	}
	seen := map[int64]bool{}
	for o := range w.reachableObjects() {
		if len(w.followed) == mostWatchedVariables {
			break
		}
		if !seen[o.pointer] {
			seen[o.pointer] = true
			for _, attribute := range w.attributesOf(o) {
				w.follow(attribute, nil)
			}
		}
	}
	before := w.values
	w.values = map[string]string{}
	for i := range w.followed {
		v := &w.followed[i]
		w.values[v.name] = before[v.name]
		delete(before, v.name)
		w.tell(v)
	}
	for name, value := range before {
		if value != "" {
			w.changed(name, "")
		}
	}
}

func (w *variableWatch) follow(v reached, global *ir.Var) {
	if len(w.followed) == mostWatchedVariables || conditionIn(v.layout) != nil {
		return
	}
	f := followedVariable{
		reached: v, global: global, name: v.fullName(),
		leadsToObjects: v.layout.pointsToObjects(), indirect: v.layout.pointsToCells(),
	}
	f.copy = bytes.Clone(f.data())
	w.followed = append(w.followed, f)
}

func innermostElement(l *layout) *layout {
	for is[*types.Array](l.typ) {
		l = l.element
	}
	return l
}

// pointsToCells reports whether a value of this layout is or contains a pointer to something other than an object.
func (l *layout) pointsToCells() bool {
	l = innermostElement(l)
	for _, field := range l.fields {
		if field.pointsToCells() {
			return true
		}
	}
	return is[*types.Pointer](l.typ) && !l.pointsToObjects()
}
