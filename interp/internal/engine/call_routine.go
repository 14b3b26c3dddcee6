package engine

import (
	"slices"

	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// code is what a call runs.
type code struct {
	split     [3]stmtFn
	frameSize addr
	body      []stmtFn
}

// The ways into a routine. A call from outside its module enters the monitor and checks the invariants.
const (
	fromInside = iota
	fromOutside
)

// routine is a subprogram, process, class initialiser or main program.
type routine struct {
	*ir.Routine
	machine           *machine
	number            int64 // its value in a subprogram variable, from 1
	code              [2]code
	frameSize         addr
	entry             *site // where only the parameters are in scope
	observed          cell  // see builder.begun
	callees           []*routine
	hasUnknownEffects bool // it may itself start or wake a process outside its own monitor
	forks             int  // how many processes it has had in this run
}

func (r *routine) hasSelf() bool { return r.Owner != nil && r.Owner.Class != nil }

// title names the routine in a call stack.
func (r *routine) title() string {
	switch {
	case r.Kind == ir.MainProgram:
		return "the main program"
	case r.Kind == ir.Initialiser:
		return "the initialisation of " + english.Code(r.Owner.Name)
	case r.Owner != nil:
		return english.Code(r.Owner.Name + "." + r.Name)
	}
	return english.Code(r.Name)
}

// routineOf is the routine for r, whose code may not have been built yet.
func (m *machine) routineOf(r *ir.Routine) *routine {
	if known := m.routineFor[r]; known != nil {
		return known
	}
	fresh := &routine{Routine: r, machine: m, number: int64(len(m.routines)) + 1}
	m.routines, m.routineFor[r] = append(m.routines, fresh), fresh
	return fresh
}

// build makes r's nodes.
func (m *machine) build(r *routine) {
	b := &builder{machine: m, routine: r, locals: map[*ir.Var]place{}}
	slots, size := m.parameters(r.Signature, r.hasSelf())
	b.reserve(size, wordSize)
	if m.exploring() {
		r.observed = b.reserve(wordSize, wordSize)
	}
	for i, v := range r.Params {
		p := place{layout: slots[i].layout, cell: inFrame(slots[i].offset)}
		p.shared, p.inert = !slots[i].direct || p.layout.open, b.inert.Variable(v)
		if !slots[i].direct {
			if p.route = throughCell; is[*types.Array](p.layout.typ) {
				p.view = p.cell
			}
		}
		b.locals[v] = p
		b.bringIntoScope(v.Name, p)
	}
	r.entry = b.site(r.At)
	// Whatever the entry wrapper reserves is free again when the body runs.
	enter := b.entry(r)
	b.top = size + wordSize*boolToInt(m.exploring())
	inside := b.body(r)
	for way, body := range [...][]stmtFn{fromInside: inside, fromOutside: enter(inside)} {
		r.code[way] = code{frameSize: r.frameSize, body: body}
		split(r.code[way].split[:], body)
	}
}

func (b *builder) body(r *routine) []stmtFn {
	if r.Missing {
		return []stmtFn{func(f frame) flow {
			panic(r.entry.fail(f, excp.UnimplementedFeature, "%s is deferred, and has been given no body",
				r.title()).blamingCaller())
		}}
	}
	b.depth += 3 // for the wrappers that a body may get
	var steps []stmtFn
	if r.Pre != nil {
		steps = append(steps, b.begun(b.assert(r.Pre, claims[ir.Precondition], r.Pre.Span())))
	}
	for _, remembered := range r.Inits {
		steps = append(steps, b.statement(remembered))
	}
	holds := b.holds
	body := b.block(r.Body)
	if !alwaysReturns(r.Body) {
		body = append(body, b.missingResult(r, r.End, false)...)
	}
	if r.Kind == ir.Initialiser {
		body = append(body, b.invariants(r.Owner, r.Owner.End)...)
	}
	if r.Handler != nil {
		body = []stmtFn{b.handled(r, body)}
	}
	if r.Post != nil {
		if r.Result != nil {
			b.locals[r.Result] = b.result()
		}
		if r.Signature.Result != nil {
			b.bringIntoScope("", b.result())
		}
		before := body
		body = []stmtFn{
			func(f frame) flow { run(before, f); return flowNext },
			b.begun(b.assert(r.Post, claims[ir.Postcondition], r.Post.Span())),
		}
	}
	if steps = append(steps, body...); holds {
		return []stmtFn{b.releasing(steps)}
	}
	return steps
}

func alwaysReturns(body []ir.Stmt) bool {
	if len(body) == 0 {
		return false
	}
	switch last := body[len(body)-1].(type) {
	case *ir.Return:
		return true
	case *ir.If:
		fallsThrough := func(b ir.Branch) bool { return !alwaysReturns(b.Body) }
		return alwaysReturns(last.Else) && !slices.ContainsFunc(last.Branches, fallsThrough)
	}
	return false
}

// missingResult is what follows the last statement of a function, or of its handler.
func (b *builder) missingResult(r *routine, span source.Span, inCaller bool) []stmtFn {
	if r.Signature.Result == nil {
		return nil
	}
	at := b.site(span)
	return []stmtFn{func(f frame) flow {
		e := at.fail(f, excp.FunctionFailedToGiveResult, "the function %s reached its end without giving a result",
			r.title())
		if inCaller {
			e = e.blamingCaller()
		}
		panic(e)
	}}
}

// result is where the function being built puts its value.
func (b *builder) result() place {
	p := place{layout: b.layoutOf(b.routine.Signature.Result), span: b.routine.At, cell: inFrame(frameResult)}
	if p.inert = b.inert.ResultOf(b.routine.Routine); !p.layout.isScalar() {
		p.route = throughCell
	}
	return p
}

func (b *builder) returnStatement(s *ir.Return) stmtFn {
	if s.Value == nil {
		return func(frame) flow { return flowReturn }
	}
	return b.assign(b.result(), s.Value, returningFrom(b.routine.Name), flowReturn)
}

// claim is a kind of assertion.
type claim struct {
	code excp.Code
	name string
}

var claims = [...]claim{
	ir.Assertion:     {excp.AssertConditionFalse, "assertion"},
	ir.LoopInvariant: {excp.LoopInvariantFalse, "loop invariant"},
	ir.ForInvariant:  {excp.ForLoopInvariantFalse, "loop invariant"},
	ir.Precondition:  {excp.PreConditionFalse, "precondition"},
	ir.Postcondition: {excp.PostConditionFalse, "postcondition"},
}

// assert fails, at span, if e is false.
func (b *builder) assert(e ir.Expr, kind claim, span source.Span) stmtFn {
	n, at, values := new(b.condition(e)), b.site(span), b.valuesIn(e)
	return func(f frame) flow {
		if !n.has(n.x.get(f) - n.y.get(f)) {
			failure := at.fail(f, kind.code, "%s failed: %s is false%s", kind.name, quote(e.Span()), values(f))
			failure.claimed = true
			panic(failure)
		}
		return flowNext
	}
}

// invariants checks a module's invariants, and places a failure at span if that is anywhere.
func (b *builder) invariants(module *ir.Module, span source.Span) []stmtFn {
	var checks []stmtFn
	for _, e := range module.Invariants {
		at := span
		if at.File == nil {
			at = e.Span()
		}
		invariant := claim{excp.ModuleInvariantFalse, "the invariant of " + english.Code(module.Name)}
		checks = append(checks, b.begun(b.assert(e, invariant, at)))
	}
	return checks
}
