package engine

import (
	"math"

	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// stepper counts the steps that time slices, limits and cancellation go by.
type stepper struct {
	fuel *int64
	tick func(frame)
}

func (b *builder) stepper(at *site) stepper {
	m := b.machine
	return stepper{&m.fuel, func(f frame) { m.tick(f, at) }}
}

func (s *stepper) step(f frame) {
	fuel := *s.fuel - 1
	if *s.fuel = fuel; fuel < 0 {
		notify(s.tick, f)
	}
}

func notify(tick func(frame), f frame) { tick(f) }

// leaving is the flow of a loop whose body did not go onward.
func leaving(how flow) flow { return how &^ flowExit }

func (b *builder) exit(s *ir.Exit) stmtFn {
	if s.When == nil {
		return func(frame) flow { return flowExit }
	}
	depth := b.depth
	decide := b.decide(s.When, false)
	b.depth = depth
	return decide(branchOutcomes{then: flowExit})
}

// loopNode is a loop that may begin by exiting when x - y lies in the interval.
type loopNode struct {
	body [6]slot
	stepper
	interval
	x, y term
}

func (b *builder) loop(s *ir.Loop) stmtFn {
	n := &loopNode{stepper: b.stepper(b.site(s.At))}
	first, rest := leadingExit(s.Body)
	if first == nil || b.plain || b.exploring() {
		b.slots(n.body[:], s.Body, b.roundNotices(s)...)
		return shapedLoop(n)
	}
	t := b.condition(first)
	n.interval, n.x, n.y = t.terms()
	b.slots(n.body[:], rest)
	return shapedWhile(n)
}

// leadingExit splits a body that begins with exit when, as Turing spells a while
// loop, into the first test that would end the loop and what follows that.
func leadingExit(body []ir.Stmt) (first ir.Expr, rest []ir.Stmt) {
	if len(body) == 0 {
		return nil, nil
	}
	exit, ok := body[0].(*ir.Exit)
	if !ok {
		return nil, nil
	}
	for first, rest = exit.When, body[1:]; ; {
		either, ok := first.(*ir.Binary)
		if !ok || either.Op != ast.Or {
			return first, rest
		}
		first, rest = either.X, append([]ir.Stmt{&ir.Exit{Loc: exit.Loc, When: either.Y}}, rest...)
	}
}

// countedLoop is a for statement. Its state is kept in the frame, which is
// quicker than Go variables that every call would spill.
type countedLoop struct {
	body [6]slot
	stepper
	state        addr
	from, to, by operand
	positive     guard
	direction    int64
	hasStep      bool
}

// The state of a countedLoop. The counter is a whole word, whose low bytes are
// the same value in any narrower type.
const (
	loopCounter = iota * wordSize
	loopLast    // the value that the counter will have last
	loopStep
	loopState
)

// lastAndStep evaluates the step, and gives the value that the counter will have last.
func (n *countedLoop) lastAndStep(f frame, first, bound int64) (last, step int64) {
	by := n.positive.check(f, n.by.get(f))
	return bound - max((bound-first)*n.direction, 0)%by*n.direction, by * n.direction
}

func (b *builder) forLoop(s *ir.For) stmtFn {
	at := b.site(s.At)
	if s.Step != nil {
		at = b.site(s.Step.Span())
	}
	n := &countedLoop{from: b.operand(s.First), to: b.operand(s.Last), by: b.optional(s.Step, 1), direction: 1}
	n.positive = guard{between(1, math.MaxUint32), func(f frame, v int64) *exception {
		return at.fail(f, excp.ValueParameterOutOfRange,
			"the step of a for must be at least 1, not %d; to count down, write `for decreasing`", v)
	}}
	if n.hasStep = s.Step != nil; s.Decreasing {
		n.direction = -1
	}
	live, state := b.live, b.reserve(loopState, wordSize)
	n.state = state.offset
	counter := place{layout: b.layoutOf(s.Counter.Type), cell: state}
	b.locals[s.Counter] = counter
	b.bringIntoScope(s.Counter.Name, counter)
	b.bringIntoScope("", counter.part(loopLast, b.layoutOf(types.Int4)))
	b.bringIntoScope("", counter.part(loopStep, b.layoutOf(types.Int4)))
	n.stepper = b.stepper(b.site(s.At))
	b.slots(n.body[:], s.Body, b.counterCheck(s, counter)...)
	b.live = live
	return shapedFor(n)
}

// counterCheck begins the body of a loop whose bounds mix int and nat, so that the counter could outgrow its type.
func (b *builder) counterCheck(s *ir.For, counter place) []stmtFn {
	t := counter.layout.typ.(*types.Ordinal)
	fits := func(bound ir.Expr) bool {
		if k, ok := bound.(*ir.OrdinalConst); ok {
			return k.Value >= t.Min && k.Value <= t.Max
		}
		return ordinalOf(bound).Kind == t.Kind || ordinalOf(bound).Min >= t.Min && ordinalOf(bound).Max <= t.Max
	}
	if fits(s.First) && fits(s.Last) {
		return nil
	}
	why := storeReason{outOfRange: excp.IntegerOverflow, destination: "the counter"}
	g := b.fits(counter, why, s.First.Span().To(s.Last.Span()))
	return []stmtFn{func(f frame) flow {
		g.check(f, memory.LoadWord(counter.cell.at(f)))
		return flowNext
	}}
}
