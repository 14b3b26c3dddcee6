package interp

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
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
	if *s.fuel--; *s.fuel < 0 {
		notify(s.tick, f)
	}
}

func notify(tick func(frame), f frame) { tick(f) }

// leaving is the flow of a loop whose body did not go onward.
func leaving(how flow) flow { return how &^ exiting }

func (b *builder) exit(s *ir.Exit) stmtFn {
	if s.When == nil {
		return func(frame) flow { return exiting }
	}
	n := new(b.condition(s.When))
	return func(f frame) flow {
		if n.has(n.x.get(f) - n.y.get(f)) {
			return exiting
		}
		return onward
	}
}

func (b *builder) loop(s *ir.Loop) stmtFn {
	n := &struct {
		branch
		stepper
	}{stepper: b.stepper(b.site(s.At))}
	if len(s.Body) > 0 && !b.plain && !b.exploring() {
		// This is how Turing spells a while loop.
		if first, ok := s.Body[0].(*ir.Exit); ok && first.When != nil {
			n.branch = branch{b.condition(first.When), b.block(s.Body[1:])}
			return func(f frame) flow {
				for !n.has(n.x.get(f) - n.y.get(f)) {
					for _, statement := range n.body {
						if how := statement(f); how != onward {
							return leaving(how)
						}
					}
					n.step(f)
				}
				return onward
			}
		}
	}
	n.body = b.block(s.Body)
	return func(f frame) flow {
		for {
			if how := run(n.body, f); how != onward {
				return leaving(how)
			}
			n.step(f)
		}
	}
}

// countedLoop is a for statement. The counter and what remains of the range are
// kept in the frame, which is as quick as a Go variable that calls keep spilling.
type countedLoop struct {
	first, last, by operand
	positive        guard
	direction       int64
	state           addr
	body            []stmtFn
	stepper
}

// The state of a countedLoop. The counter is a whole word, whose low bytes are
// the same value in any narrower type.
const (
	loopCounter = iota * wordSize
	loopLast
	loopStep
	loopState
)

func (b *builder) forLoop(s *ir.For) stmtFn {
	at := b.site(s.At)
	if s.Step != nil {
		at = b.site(s.Step.Span())
	}
	n := &countedLoop{first: b.operand(s.First), last: b.operand(s.Last), by: b.optional(s.Step, 1), direction: 1}
	n.positive = guard{between(1, types.MaxNat), func(f frame, v int64) *exception {
		return at.fail(f, excp.ValueParameterOutOfRange, "the step of a for must be at least 1, not %d; to count down, write \"for decreasing\"", v)
	}}
	if s.Decreasing {
		n.direction = -1
	}
	live, state := b.live, b.reserve(loopState, wordSize)
	n.state = state.offset
	counter := place{layout: b.layoutOf(s.Counter.Type), cell: state}
	b.locals[s.Counter] = counter
	b.bringIntoScope(s.Counter.Name, counter)
	b.bringIntoScope("", counter.part(loopLast, b.layoutOf(types.Int4)))
	b.bringIntoScope("", counter.part(loopStep, b.layoutOf(types.Int4)))
	n.stepper, n.body = b.stepper(b.site(s.At)), b.block(s.Body)
	b.live = live
	return func(f frame) flow {
		first, last := n.first.get(f), n.last.get(f)
		by := n.positive.check(f, n.by.get(f))
		state := f + n.state
		store(state+loopLast, last)
		store(state+loopStep, by)
		for i, left, step := first, (last-first)*n.direction, by*n.direction; left >= 0; i, left = i+step, left-by {
			store(state+loopCounter, i)
			for _, statement := range n.body {
				if how := statement(f); how != onward {
					return leaving(how)
				}
			}
			n.step(f)
		}
		return onward
	}
}
