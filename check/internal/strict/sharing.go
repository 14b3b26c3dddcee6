package strict

import (
	"fmt"
	"slices"

	"turing/internal/types"
	"turing/source"
)

// findEscapes marks the objects that other processes can reach, and those that
// can be reached from outside the monitor object that made them.
func (a *analysis) findEscapes() {
	reach(append([]*cell{&a.givenAway}, a.globals...), func(o *object) bool {
		o.shared = true
		return true
	})
	roots := append([]*cell{&a.crossesMonitor, &a.givenAway}, a.globals...)
	reach(roots, func(o *object) bool {
		o.leaked = true
		return !o.isMonitor()
	})
}

// reach visits the objects that the cells lead to. It looks inside those for which visit gives true.
func reach(cells []*cell, visit func(*object) bool) {
	seen := map[*object]bool{}
	for i := 0; i < len(cells); i++ {
		for _, v := range cells[i].values.items {
			if o := v.object; o != nil && !seen[o] {
				if seen[o] = true; visit(o) {
					cells = append(append(cells, o.whole), o.attributes...)
				}
			}
		}
	}
}

// unitOfSharing is the cell whose accesses can conflict with c's. A plain object
// belongs to one process as a whole; each variable of a monitor or activity stands alone.
func unitOfSharing(c *cell) *cell {
	if c.object != nil && c.object.lock == nil {
		return c.object.whole
	}
	return c
}

// guards lists the locks that are held at an access and that exclude others from
// its cell. Since one abstract object stands for many, its lock counts only for
// its own variables and for what it made and has kept to itself.
func guards(use *access) []*lock {
	var locks []*lock
	o := use.cell.object
	for h := use.context.held; h != nil; h = h.outer {
		holder := h.lock.object
		if holder == nil || o != nil && (o == holder && use.via == ownObject || o.maker == holder && !o.leaked) {
			locks = append(locks, h.lock)
		}
	}
	return locks
}

// accessKind sorts accesses so that one of each kind speaks for the rest.
type accessKind struct {
	cell                           *cell
	thread                         *thread
	held                           *heldLocks
	via                            whichObject
	write, beforeFork, declaration bool
	lastStep                       int
}

func (a *analysis) findRaces() {
	var cells []*cell
	seen := map[accessKind]bool{}
	for _, c := range a.all {
		for i := range c.accesses {
			use := &c.accesses[i]
			unit := unitOfSharing(use.cell)
			k := accessKind{use.cell, c.thread, c.held, use.via, use.write, use.beforeFork, use.declaration, 0}
			if use.beforeFork || use.declaration {
				k.lastStep = c.lastStep
			}
			if seen[k] || unit.object != nil && !unit.object.shared {
				continue
			}
			if seen[k] = true; unit.accesses == nil {
				cells = append(cells, unit)
			}
			use.guards, unit.accesses = guards(use), append(unit.accesses, use)
		}
	}
	reported := map[source.Span]bool{}
	for _, c := range cells {
		if write, other := a.conflict(c.accesses); write != nil && !reported[origin(c)] {
			reported[origin(c)] = true
			a.reportRace(write, other)
		}
	}
}

// origin is the declaration of a cell's variable, or the statement that makes its object.
func origin(c *cell) source.Span {
	if c.variable != nil {
		return c.variable.At
	}
	return c.object.site.At
}

// conflict finds a write and another access that nothing orders.
func (a *analysis) conflict(accesses []*access) (write, other *access) {
	// Two writes make the clearest story.
	slices.SortStableFunc(accesses, func(x, y *access) int { return y.weight() - x.weight() })
	concurrent := slices.DeleteFunc(slices.Clone(accesses),
		func(use *access) bool { return use.context.thread == a.main })
	if len(concurrent) == 0 {
		return nil, nil
	}
	if !guardedAlike(concurrent) {
		if write, other = a.firstConflict(concurrent, concurrent); write != nil {
			return write, other
		}
	}
	byMain := slices.DeleteFunc(slices.Clone(accesses), func(use *access) bool { return use.context.thread != a.main })
	if write, other = a.firstConflict(byMain, concurrent); write != nil {
		return write, other
	}
	return a.firstConflict(concurrent, byMain)
}

func (use *access) weight() int {
	switch {
	case use.write:
		return 2
	case use.cell.variable != nil:
		return 1
	}
	return 0
}

// guardedAlike reports whether one lock guards all the accesses, which spares comparing each pair.
func guardedAlike(accesses []*access) bool {
	return slices.ContainsFunc(accesses[0].guards, func(l *lock) bool {
		return !slices.ContainsFunc(accesses, func(use *access) bool { return !slices.Contains(use.guards, l) })
	})
}

func (a *analysis) firstConflict(writers, others []*access) (write, other *access) {
	for _, write := range writers {
		for i := 0; write.write && i < len(others) && a.withinLimit(); i++ {
			if a.work++; a.unordered(write, others[i]) {
				return write, others[i]
			}
		}
	}
	return nil, nil
}

func (a *analysis) unordered(x, y *access) bool {
	s, t := x.context.thread, y.context.thread
	return (s != t || s.many) && !a.precedes(x, t) && !a.precedes(y, s) &&
		!slices.ContainsFunc(x.guards, func(l *lock) bool { return slices.Contains(y.guards, l) })
}

func (a *analysis) reportRace(write, other *access) {
	s, t := write.context.thread, other.context.thread
	second := t.name
	if s.name == t.name {
		second = "another like it"
	}
	verb := other.verb()
	what, repair := describe(write, other)
	d := a.report(source.Error, write.at, "%s is shared outside a monitor: %s can %s it here while %s can %s it",
		what, s.name, write.verb(), second, verb)
	d.Help = repair
	d.Notes = append(pathNotes("first, ", write.context, write.at, write.verb()+"s it here"),
		pathNotes("meanwhile, ", other.context, other.at, verb+"s it here")...)
	if s == t && !s.interrupt && !s.ofObject {
		d.Notes = append(d.Notes, source.Note{Span: s.at, Message: "this `fork` can run more than once"})
	}
}

func (use *access) verb() string {
	switch {
	case use.free:
		return "free"
	case use.write:
		return "change"
	case use.cell.variable == nil:
		return "use"
	}
	return "read"
}

// describe names what two accesses share, and says how to mend that.
func describe(write, other *access) (what, repair string) {
	c, o := write.cell, write.cell.object
	switch {
	case write.free && o.class != nil:
		return fmt.Sprintf("an object of `%s`", o.class.Name),
			"free an object only where no other process can be using it"
	case o != nil && o.class == nil:
		element := types.Underlying(o.site.Target.Type()).(*types.Pointer).Element()
		return fmt.Sprintf("a value of type %s, made by `new`,", element),
			"keep the pointer within one process or one monitor, and pass copies of the value"
	case o != nil && o.lock == nil:
		return fmt.Sprintf("an object of the plain class `%s`", o.class.Name),
			fmt.Sprintf("make `%s` a `monitor class`, or let each process make its own object with `new`", o.class.Name)
	}
	what = "`" + c.variable.Name + "`"
	switch owner := c.variable.Owner; {
	case owner != nil && owner.Monitor:
		repair = fmt.Sprintf("using an exported variable does not enter `%s`: export a subprogram that does the work",
			owner.Name)
	case len(write.guards) > 0 && len(other.guards) > 0 && write.guards[0].entry && other.guards[0].entry:
		repair = fmt.Sprintf("`%s` and `%s` do not exclude each other: move %s into one monitor",
			write.guards[0].name, other.guards[0].name, what)
	case write.context.step != nil && other.context.thread.interrupt:
		repair = "an interrupt can come as soon as its monitor is initialised: set it before that, " +
			"or move it into the monitor"
	case write.context.step != nil:
		repair = "set it before the first `fork`, or move it into a monitor"
	default:
		repair = "move " + what +
			" into a monitor, with the statements that use it; `--strict` trusts nothing else to keep processes apart"
	}
	if o != nil {
		what += " of an object of `" + o.class.Name + "`"
	}
	return what, repair
}
