// Package inert finds the values that cannot change what a program does.
//
// A value is inert if it can reach only a put or a delay: a printed counter, the time, a random time to think. A
// search of schedules leaves such values out of its states, or a program that counts for ever would have no end of
// them. They are still computed, and accesses to them can still race.
//
// The analysis makes a graph in which each variable, result and call of the library points to those that its value
// comes from. Whatever could decide a test or raise an exception is a root, and what no root reaches is inert. Only
// the forms in flow.go pass a value on. Everything else makes roots of all that it mentions, so a form that the
// analysis does not know is on the safe side. The one exception that it ignores is overflow, which [Result] owns up to.
package inert

import (
	"slices"

	"turing/internal/ir"
)

// Options say what else matters to a search.
type Options struct {
	Output     bool // what is put
	PinnedRand bool // the order of the random numbers
	Untimed    bool // the length of a pause does not
	Everything bool
}

// Result says which values are inert.
type Result struct {
	// Counters are the inert variables that can grow without bound, in the order of their first use.
	Counters []*ir.Var
	// MayOverflow means that there is inert arithmetic on counters, times or random numbers.
	MayOverflow bool
	// PinnedRand means that the options or the program fix the sequence of random numbers.
	PinnedRand bool

	variables map[*ir.Var]*value
	results   map[*ir.Routine]*value
	calls     map[*ir.CallLibrary]*value
}

// Variable reports whether all of v is inert. Whether it has a value still matters.
func (r *Result) Variable(v *ir.Var) bool { return r != nil && r.variables[v].isInert() }

// ResultOf reports whether a function's result is inert.
func (r *Result) ResultOf(f *ir.Routine) bool { return r != nil && r.results[original(f)].isInert() }

// Call reports whether what a call of Rand or of a clock gives is inert. It is false for any other routine.
func (r *Result) Call(e *ir.CallLibrary) bool { return r != nil && r.calls[e].isInert() }

// value is a node of the graph.
type value struct {
	sources    []*value
	matters    bool
	unbounded  bool // it is a counter, a time or a random number
	isPastTime bool // it is a reading of the simulated time, or 0
}

func (v *value) isInert() bool { return v != nil && !v.matters }

func (v *value) comesFrom(source *value) { v.sources = append(v.sources, source) }

// join makes two values one, as for a var parameter and its argument.
func join(a, b *value) {
	a.comesFrom(b)
	b.comesFrom(a)
}

// reach visits v and its sources, and theirs, but not beyond those of which visit says false.
func (v *value) reach(visit func(*value) bool) {
	for pending := []*value{v}; len(pending) > 0; {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; visit(next) {
			pending = append(pending, next.sources...)
		}
	}
}

// dependsOn reports whether v comes from an inert value that is wanted.
func (v *value) dependsOn(wanted func(*value) bool) (found bool) {
	seen := map[*value]bool{}
	v.reach(func(source *value) bool {
		if found || source.matters || seen[source] {
			return false
		}
		seen[source], found = true, wanted(source)
		return true
	})
	return found
}

func (v *value) dependsOnValue(other *value) bool {
	return v.dependsOn(func(source *value) bool { return source == other })
}

// makeMatter marks v and all that it comes from.
func (v *value) makeMatter() {
	v.reach(func(source *value) bool {
		isNew := !source.matters
		source.matters = true
		return isNew
	})
}

// arithmetic is an operation that can overflow.
type arithmetic struct {
	result   *value
	operands []*value
	isSum    bool
}

type analysis struct {
	*Result
	options Options

	root      *value // comes from all that matters in itself
	displayed *value // from what is put
	clock     *value // from the lengths of delays
	// simulatedTime comes from the lengths of pauses that matter for nothing else.
	simulatedTime *value

	routine      *ir.Routine
	current      ir.Expr // what ir.Current stands for
	freesObjects bool

	inOrder    []*ir.Var
	draws      []*value
	operations []arithmetic
	durations  []arithmetic
}

// Analyse finds the inert values of a program.
func Analyse(program *ir.Program, options Options) *Result {
	a := &analysis{
		options: options, root: &value{}, displayed: &value{}, clock: &value{}, simulatedTime: &value{},
		Result: &Result{
			PinnedRand: options.PinnedRand, variables: map[*ir.Var]*value{},
			results: map[*ir.Routine]*value{}, calls: map[*ir.CallLibrary]*value{},
		},
	}
	if options.Output {
		a.root.comesFrom(a.displayed)
	}
	for _, r := range append([]*ir.Routine{program.Main}, program.Routines...) {
		a.body(r)
	}
	for _, module := range program.Modules {
		for _, invariant := range module.Invariants {
			a.use(invariant)
		}
	}
	if a.PinnedRand { // each number then depends on how many came before
		sequence := &value{}
		for _, draw := range a.draws {
			join(draw, sequence)
		}
	}
	for _, v := range a.inOrder {
		if v.Storage == ir.Attribute && a.freesObjects {
			a.root.comesFrom(a.variables[v])
		}
	}
	if options.Everything {
		return &Result{PinnedRand: a.PinnedRand}
	}
	a.root.makeMatter()
	a.limitDurations()
	a.limitArithmetic()
	return a.Result
}

// limitDurations keeps the time less a variable inert only if it cannot be below 0, which would be an exception.
func (a *analysis) limitDurations() {
	for _, d := range a.durations {
		start := d.operands[0]
		if start.matters || slices.ContainsFunc(start.sources, func(source *value) bool { return !source.isPastTime }) {
			d.result.makeMatter()
		}
	}
}

// limitArithmetic keeps inert only the arithmetic that has to be, and that would take long to overflow.
func (a *analysis) limitArithmetic() {
	for _, op := range a.operations {
		feedback := 0
		for _, operand := range op.operands {
			if operand.dependsOnValue(op.result) {
				feedback++
			}
		}
		if feedback > 1 || feedback == 1 && !op.isSum { // it grows exponentially
			op.result.makeMatter()
		}
		op.result.unbounded = feedback > 0
	}
	isUnbounded := func(v *value) bool { return v.unbounded }
	for _, op := range a.operations {
		if !op.result.dependsOn(isUnbounded) {
			op.result.makeMatter()
		}
	}
	a.MayOverflow = slices.ContainsFunc(a.operations, func(op arithmetic) bool { return op.result.isInert() })
	for _, v := range a.inOrder {
		isOwnSum := func(source *value) bool { return source.unbounded && source.dependsOnValue(a.variables[v]) }
		if v.Storage != ir.Parameter && a.variables[v].dependsOn(isOwnSum) {
			a.Counters = append(a.Counters, v)
		}
	}
}

// original is the first declaration of what r is a body for.
func original(r *ir.Routine) *ir.Routine {
	if r.Overrides != nil {
		return r.Overrides
	}
	return r
}
