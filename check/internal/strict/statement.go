package strict

import (
	"turing/internal/ir"
	"turing/source"
)

// visitor is one analysis of one context.
type visitor struct {
	*analysis
	*context
	stillBeforeFork bool // no process has been forked by this point
	loops           int
}

// addSteps makes a context of each outermost statement, so that accesses can be
// placed before or after the start of a thread. It says whether main is still alone after them.
func (a *analysis) addSteps(main *ir.Routine, body []ir.Stmt, held *heldLocks, alone bool) bool {
	for _, s := range body {
		initialise, isModule := s.(*ir.Initialise)
		inner := held
		if isModule {
			if initialise.Module.Monitor {
				inner = a.hold(held, a.monitorLock(initialise.Module))
			}
			alone = a.addSteps(main, initialise.Body, inner, alone)
		}
		a.steps = append(a.steps, a.context(contextKey{
			routine:    main,
			step:       s,
			thread:     a.main,
			held:       inner,
			beforeFork: alone,
		}))
		alone = alone && (isModule || !a.starts.within(s))
	}
	return alone
}

func (a *analysis) analyse(c *context) {
	c.accesses, c.edges, c.suspensions = c.accesses[:0], c.edges[:0], c.suspensions[:0]
	v := &visitor{analysis: a, context: c, stillBeforeFork: c.beforeFork}
	switch {
	case c.step != nil:
		v.statement(c.step)
	case c.invariants != nil:
		v.evaluate(c.invariants.Invariants...)
	default:
		v.body(c.routine)
	}
}

func (v *visitor) body(r *ir.Routine) {
	v.notePossibleStart(r.Pre)
	v.evaluate(r.Pre)
	for _, remembered := range r.Inits {
		v.statement(remembered)
	}
	v.block(r.Body)
	if r.Handler != nil {
		v.block(r.Handler.Body)
	}
	if r.Result != nil {
		v.flow(v.local(r.Result), v.contents(&v.result))
	}
	v.notePossibleStart(r.Post)
	v.evaluate(r.Post)
}

// notePossibleStart gives up being alone if n may start a process, before any of n is analysed.
func (v *visitor) notePossibleStart(n ir.Node) {
	v.stillBeforeFork = v.stillBeforeFork && !v.starts.within(n)
}

func (v *visitor) block(list []ir.Stmt) {
	for _, s := range list {
		v.statement(s)
	}
}

func (v *visitor) loop(s ir.Stmt, body []ir.Stmt) {
	v.notePossibleStart(s)
	v.loops++
	v.block(body)
	v.loops--
}

func (v *visitor) statement(s ir.Stmt) {
	v.work++
	switch s := s.(type) {
	case *ir.Block:
		v.block(s.Body)
	case *ir.If:
		for _, branch := range s.Branches {
			v.notePossibleStart(branch.Test)
			v.evaluate(branch.Test)
			v.block(branch.Body)
		}
		v.block(s.Else)
	case *ir.Case:
		v.notePossibleStart(s.Selector)
		v.evaluate(s.Selector)
		for _, arm := range s.Arms {
			v.block(arm.Body)
		}
	case *ir.Loop:
		v.loop(s, s.Body)
	case *ir.For:
		v.loop(s, s.Body)
		v.evaluate(s.First, s.Last, s.Step)
	case *ir.Initialise: // its statements are steps of their own
		v.checkInvariants(s.Module, v.contextKey, s.Module.End)
		v.serveInterrupts(s.Module, nil, s.Module.At)
	case *ir.Do:
		v.stillBeforeFork = v.stillBeforeFork && !v.starts.inOperands(s.Call)
		v.evaluate(s.Call)
		v.notePossibleStart(s)
	case *ir.Fork:
		v.fork(s)
	default:
		v.notePossibleStart(s)
		v.simpleStatement(s)
	}
}

func (v *visitor) simpleStatement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Declare:
		v.evaluate(s.Uppers...)
		values := v.value(s.Value)
		for _, variable := range s.Vars {
			for _, place := range v.variable(variable) {
				v.flow(place.cell, values)
				v.recordAccess(access{reference: place, at: variable.At, write: true, declaration: true})
			}
		}
	case *ir.Bind:
		v.alias(v.local(s.Var), v.place(s.Target))
	case *ir.Assign:
		v.store(s.Target, v.value(s.Value))
	case *ir.Update:
		v.store(s.Target, v.value(s.Value))
	case *ir.Return:
		v.flow(&v.result, v.value(s.Value))
	case *ir.New:
		v.store(s.Target, []value{{object: v.create(s)}})
	case *ir.Free:
		for _, freed := range v.value(s.Target) {
			if freed.object != nil {
				v.recordAccess(access{reference: reference{cell: freed.object.whole}, at: s.At, write: true,
					free: true})
			}
		}
		v.change(s.Target)
	case *ir.Resize:
		v.evaluate(s.Uppers...)
		v.change(s.Array)
	case *ir.Tag:
		v.evaluate(s.Value)
		v.change(s.Union)
	case *ir.Wait:
		v.evaluate(s.Value)
		v.change(s.Condition)
		v.suspensions = append(v.suspensions, suspension{at: s.At})
	case *ir.Signal:
		v.change(s.Condition)
	default:
		v.inputOutput(s)
	}
}

func (v *visitor) inputOutput(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Get:
		v.evaluate(s.Stream)
		for _, item := range s.Items {
			v.evaluate(item.Width)
			v.change(item.Target)
		}
	case *ir.Open:
		v.evaluate(s.Name, s.Mode)
		v.change(s.Stream)
	case *ir.Tell:
		v.evaluate(s.Stream)
		v.change(s.Target)
	case *ir.Transfer:
		v.evaluate(s.Stream)
		v.change(s.Status)
		for _, item := range s.Items {
			v.evaluate(item.Requested)
			v.change(item.Actual)
			if s.Write {
				v.evaluate(item.Target)
			} else {
				v.change(item.Target)
			}
		}
	default:
		v.operands(s)
	}
}

// link records that this context calls or starts another.
func (v *visitor) link(key contextKey, at source.Span, enters *lock) *context {
	to := v.analysis.context(key)
	v.edges = append(v.edges, edge{to: to, at: at, repeated: v.loops > 0 || key.invariants != nil, enters: enters})
	return to
}
