package story

import (
	"fmt"
	"strings"

	"turing/runtime"
	"turing/source"
)

// namer gives each thing in a story one name, which nothing else in it has.
type namer struct {
	main      *source.File
	monitors  map[*runtime.Monitor]string
	variables map[place]string
	// sharers counts the variables and conditions that would have each name if their monitors' names were left off.
	sharers map[string]int
	uses    map[string]int
}

// place identifies what an access touches.
type place struct{ location, size uint64 }

func placeOf(e *event) place { return place{e.access.Location, e.access.Size} }

// newNamer names what the needed events use. An object may have had several names, as pointers
// moved. The last is kept, which is the one in the report of the fault.
func newNamer(events []*event, main *source.File) *namer {
	n := &namer{
		main: main, monitors: map[*runtime.Monitor]string{}, variables: map[place]string{},
		sharers: map[string]int{}, uses: map[string]int{},
	}
	latest, conditions := map[place]string{}, map[*runtime.Condition]bool{}
	for _, e := range events {
		if e.isAccess() && e.needed {
			latest[placeOf(e)] = e.name
		}
	}
	for _, e := range events {
		switch at := placeOf(e); {
		case !e.needed:
		case e.isAccess() && n.variables[at] == "":
			n.variables[at] = n.distinct(latest[at])
			n.sharers[n.shortName(e)]++
		case e.condition != nil && !conditions[e.condition]:
			conditions[e.condition] = true
			n.sharers[e.condition.Name()]++
		}
	}
	return n
}

// distinct numbers the second and later things that have one name.
func (n *namer) distinct(name string) string {
	if n.uses[name]++; n.uses[name] > 1 {
		return fmt.Sprintf("%s#%d", name, n.uses[name])
	}
	return name
}

func (n *namer) monitor(m *runtime.Monitor) string {
	if n.monitors[m] == "" {
		n.monitors[m] = m.Name()
	}
	return n.monitors[m]
}

func (n *namer) shortName(e *event) string {
	name := n.variables[placeOf(e)]
	if e.visit == nil {
		return name
	}
	return strings.TrimPrefix(name, n.monitor(e.visit.monitor)+".")
}

// variable names what an access touches. Inside a monitor, the monitor's name is left off where that is clear.
func (n *namer) variable(e *event) string {
	if short := n.shortName(e); n.sharers[short] == 1 {
		return short
	}
	return n.variables[placeOf(e)]
}

func (n *namer) condition(c *runtime.Condition) string {
	if n.sharers[c.Name()] > 1 {
		return n.monitor(c.Monitor()) + "." + c.Name()
	}
	return c.Name()
}

func (n *namer) call(v *visit) string { return n.monitor(v.monitor) + "." + v.call }

func (n *namer) line(span source.Span) string {
	return fmt.Sprintf("line %d%s", span.Line(), n.file(span))
}

func (n *namer) file(span source.Span) string {
	if span.File == n.main || span.File == nil {
		return ""
	}
	return " of " + span.File.Name
}

func lockList(names []runtime.LockName) string {
	var list []string
	for _, name := range names {
		list = append(list, name.String())
	}
	return strings.Join(list, ", ")
}
