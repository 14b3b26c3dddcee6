package engine

import (
	"fmt"

	"turing/internal/ir"
	"turing/internal/types"
)

// block builds statements whose declarations end with them.
func (b *builder) block(statements []ir.Stmt) []stmtFn {
	top, live, holds := b.top, b.live, b.holds
	b.holds = false
	body := b.statements(statements)
	if b.holds {
		body = []stmtFn{b.releasing(body)}
	}
	b.top, b.live, b.holds = top, live, holds
	return body
}

// releasing runs a block, and then frees the arrays that it declared.
//
//go:noinline
func (m *machine) releasing(body []stmtFn) stmtFn {
	return func(f frame) flow {
		p := m.running()
		held := len(p.ownedArrays)
		how := run(body, f)
		p.releaseFrom(held)
		return how
	}
}

func (b *builder) statements(statements []ir.Stmt) []stmtFn {
	body := make([]stmtFn, 0, len(statements))
	for _, s := range statements {
		body = append(body, b.statement(s))
	}
	return body
}

func (b *builder) statement(s ir.Stmt) stmtFn {
	defer b.nest().unnest()
	switch s := s.(type) {
	case *ir.Declare:
		return b.begun(b.announced(s, b.cancellable(s, b.declare(s))))
	case *ir.Bind:
		return b.begun(b.announced(s, b.bind(s)))
	}
	top, pending := b.top, len(b.writeBacks)
	node := sequence(append([]stmtFn{b.action(s)}, b.takeWriteBacks(pending)...)...)
	b.top = top
	return b.begun(b.announced(s, b.cancellable(s, node)))
}

// bulky is the size from which a time slice of copies would be a noticeable wait.
const bulky = 64 << 10

// cancellable makes a statement that may fill or copy much memory attend to
// cancellation first, since it takes long and yet is not a step.
func (b *builder) cancellable(s ir.Stmt, node stmtFn) stmtFn {
	var l *layout
	switch s := s.(type) {
	case *ir.Declare:
		l = b.layoutOf(s.Vars[0].Type)
	case *ir.Assign:
		l = b.layoutOf(s.Target.Type())
	case *ir.Resize:
		l = b.layoutOf(s.Array.Type())
	case *ir.Tag:
		l = b.layoutOf(s.Union.Type())
	case *ir.Return:
		if s.Value != nil {
			l = b.layoutOf(s.Value.Type())
		}
	case *ir.New:
		l = b.layoutOf(typeOf(s.Target).(*types.Pointer).Element())
	}
	if l == nil || l.size < bulky && (!l.open || l.isString) {
		return node
	}
	m, at := b.machine, b.site(s.Span())
	return func(f frame) flow {
		at.must(f, m.env.Cancelled())
		return node(f)
	}
}

// action builds a statement that declares nothing in its block.
func (b *builder) action(s ir.Stmt) stmtFn {
	switch s := s.(type) {
	case *ir.Assign:
		if array := movableArray(s.Target, s.Value); array != nil {
			return b.assignMovable(array, s.Target, s.Value)
		}
		return b.assign(b.target(s.Target), s.Value, assigning, flowNext)
	case *ir.Update:
		if array := movableArray(s.Target, s.Value); array != nil {
			return b.assignMovable(array, s.Target, s.Value)
		}
		return b.update(s)
	case *ir.Do:
		return b.do(s.Call)
	case *ir.If:
		return b.ifStatement(s)
	case *ir.Case:
		return b.caseStatement(s)
	case *ir.Loop:
		return b.loop(s)
	case *ir.For:
		return b.forLoop(s)
	case *ir.Block:
		return single(b.block(s.Body)...)
	case *ir.Exit:
		return b.exit(s)
	case *ir.Return:
		return b.returnStatement(s)
	case *ir.Assert:
		return b.assert(s.Test, claims[s.Claim], s.Test.Span())
	case *ir.Quit:
		return b.quit(s)
	case *ir.Initialise:
		return b.initialise(s)
	case *ir.New:
		return b.newStatement(s)
	case *ir.Free:
		return b.free(s)
	case *ir.Resize:
		return b.resize(s)
	case *ir.Tag:
		return b.tag(s)
	case *ir.Fork:
		return b.fork(s)
	case *ir.Wait:
		return b.wait(s)
	case *ir.Signal:
		return b.signal(s)
	case *ir.Pause:
		return b.pause(s)
	case *ir.Put:
		return b.put(s)
	case *ir.Get:
		return b.get(s)
	case *ir.Show:
		return b.show(s)
	case *ir.Open:
		return b.open(s)
	case *ir.Close:
		return b.close(s)
	case *ir.Transfer:
		return b.transfer(s)
	case *ir.Seek:
		return b.seek(s)
	case *ir.Tell:
		return b.tell(s)
	}
	panic(fmt.Sprintf("interp: no node for %T", s))
}
