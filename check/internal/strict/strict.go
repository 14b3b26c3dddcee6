// Package strict proves Concurrent Pascal's guarantees for a checked program: on
// no schedule can it have a data race, or deadlock on entering monitors.
//
// It runs the program abstractly. Each routine is analysed once for every context
// it can run in: which process runs it, which monitors that process holds, for
// which object, and whether another process can exist yet. All the objects that one
// new statement makes in one process are one abstract object, and sets of them
// flow through variables, parameters and results until nothing changes. That yields
// every access to a variable or object, and every entry of one monitor from another.
//
// Two accesses conflict if one writes, they can belong to different processes,
// and no monitor is held at both. Arrays and records are not told apart from their
// parts, and nothing but monitors and the first fork is trusted to order anything,
// so some correct programs are refused. No incorrect one is passed.
package strict

import (
	"fmt"

	"turing/internal/ir"
	"turing/internal/quota"
	"turing/source"
)

// Limits on the work, in nodes visited and contexts made. A program past them is refused.
const (
	maxWork     = 20_000_000
	contextWork = 40
)

// Check gives the errors and warnings of the analysis, in no particular order.
func Check(program *ir.Program, meter *quota.Meter) []source.Diagnostic {
	a := &analysis{
		meter:     meter,
		starts:    findStarts(program),
		cells:     map[cellKey]*cell{},
		objects:   map[objectKey]*object{},
		contexts:  map[contextKey]*context{},
		threads:   map[threadKey]*thread{},
		locks:     map[*ir.Module]*lock{},
		lockLists: map[heldLocks]*heldLocks{},
		methods:   map[method]*ir.Routine{},
		reported:  map[finding]bool{},
	}
	a.main = &thread{name: "the main program"}
	a.addSteps(program.Main, program.Main.Body, nil, !a.starts.inInvariant)
	if a.analyseQueued(a.steps) {
		a.orderBySteps()
		a.findEscapes()
		a.findRaces()
	}
	if a.analyseQueued(a.addUncalled(program.Modules)) {
		a.checkHierarchy()
	}
	if a.work >= maxWork {
		a.report(source.Error, program.Main.At,
			"this program has too many paths through its processes and monitors for `--strict` to prove it safe")
	}
	return a.diagnostics
}

// analyseQueued analyses all that the roots lead to, and reports whether that stayed within the limit.
func (a *analysis) analyseQueued(roots []*context) bool {
	for len(a.queue) > 0 && a.withinLimit() {
		next := a.queue[0]
		a.queue, next.queued = a.queue[1:], false
		a.analyse(next)
	}
	countRuns(roots)
	return a.work < maxWork
}

// withinLimit charges for the latest work, and reports whether there may be more.
func (a *analysis) withinLimit() bool {
	const bytesPerUnit = 16
	a.meter.Charge(source.Span{}, int64(a.work-a.charged)*bytesPerUnit)
	a.charged = a.work
	return a.work < maxWork
}

type analysis struct {
	starts    *starts
	main      *thread
	steps     []*context // the outermost statements of the main program and its modules, in order
	all       []*context
	queue     []*context
	work      int
	meter     *quota.Meter
	charged   int // how much of the work the meter knows of
	cells     map[cellKey]*cell
	objects   map[objectKey]*object
	contexts  map[contextKey]*context
	threads   map[threadKey]*thread
	locks     map[*ir.Module]*lock
	lockLists map[heldLocks]*heldLocks
	methods   map[method]*ir.Routine

	globals        []*cell
	givenAway      cell // what is given to another process, or to the kernel
	crossesMonitor cell // what goes into or comes out of an object of a monitor class
	activities     cell

	diagnostics []source.Diagnostic
	reported    map[finding]bool
}

type finding struct {
	at       source.Span
	severity source.Severity
}

// report adds a diagnostic, and gives it for the caller to complete. Many contexts
// share a statement, so for a place that already has one, what it gives is thrown away.
func (a *analysis) report(severity source.Severity, at source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Diagnostic{Severity: severity, Span: at, Message: fmt.Sprintf(format, args...)}
	if a.reported[finding{at, severity}] {
		return &d
	}
	a.reported[finding{at, severity}] = true
	a.diagnostics = append(a.diagnostics, d)
	return &a.diagnostics[len(a.diagnostics)-1]
}
