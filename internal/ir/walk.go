package ir

import "turing/source"

// Node is a Stmt or an Expr.
type Node interface {
	Span() source.Span
}

// Walk calls visit for n and then, if that gives true, walks each part of n in
// source order. It does not follow calls, and n may be nil.
func Walk(n Node, visit func(Node) bool) { walker(visit).node(n) }

// Walk walks the routine's clauses, handler and body.
func (r *Routine) Walk(visit func(Node) bool) {
	w := walker(visit)
	w.node(r.Pre)
	for _, remembered := range r.Inits {
		w.node(remembered)
	}
	w.node(r.Post)
	if r.Handler != nil {
		w.block(r.Handler.Body)
	}
	w.block(r.Body)
}

// MakesCalls reports whether evaluating e may run any of the program's subprograms.
func MakesCalls(e Expr) (found bool) {
	Walk(e, func(n Node) bool {
		switch n.(type) {
		case *Call, *CallValue:
			found = true
		}
		return !found
	})
	return found
}

type walker func(Node) bool

func (w walker) node(n Node) {
	if n == nil || !w(n) {
		return
	}
	switch n := n.(type) {
	case Expr:
		w.operands(n)
	case Stmt:
		w.parts(n)
	}
}

func (w walker) block(list []Stmt) {
	for _, s := range list {
		w.node(s)
	}
}

func (w walker) each(list ...Expr) {
	for _, e := range list {
		w.node(e)
	}
}

func (w walker) operands(e Expr) {
	switch e := e.(type) {
	case *Member:
		w.each(e.Pointer)
	case *Index:
		w.each(e.Array)
		w.each(e.Subscripts...)
	case *Field:
		w.each(e.Record)
	case *Follow:
		w.each(e.Pointer)
	case *Substring:
		w.each(e.Text, e.From.Offset)
		if e.To != nil {
			w.each(e.To.Offset)
		}
	case *CharAt:
		w.each(e.Text, e.Position.Offset)
	case *Unary:
		w.each(e.X)
	case *Binary:
		w.each(e.X, e.Y)
	case *Convert:
		w.each(e.X)
	case *Cheat:
		w.each(e.X)
	case *Bits:
		w.each(e.X)
	case *SetOf:
		w.each(e.Elements...)
	case *Aggregate:
		w.each(e.Items...)
	case *Call:
		w.each(e.Object)
		w.each(e.Args...)
	case *CallValue:
		w.each(e.Callee)
		w.each(e.Args...)
	case *CallLibrary:
		w.each(e.Args...)
	case *Builtin:
		w.each(e.Args...)
	case *Upper:
		w.each(e.X)
	case *ObjectClass:
		w.each(e.Pointer)
	}
}

func (w walker) parts(s Stmt) {
	switch s := s.(type) {
	case *Declare:
		w.each(s.Uppers...)
		w.each(s.Value)
	case *Bind:
		w.each(s.Target)
	case *Initialise:
		w.block(s.Body)
	case *Assign:
		w.each(s.Target, s.Value)
	case *Update:
		w.each(s.Target, s.Value)
	case *Do:
		w.each(s.Call)
	case *Show:
		w.each(s.Value)
	case *If:
		for _, branch := range s.Branches {
			w.each(branch.Test)
			w.block(branch.Body)
		}
		w.block(s.Else)
	case *Case:
		w.each(s.Selector)
		for _, arm := range s.Arms {
			w.each(arm.Labels...)
			w.block(arm.Body)
		}
	case *Loop:
		w.block(s.Body)
	case *For:
		w.each(s.First, s.Last, s.Step)
		w.block(s.Body)
	case *Block:
		w.block(s.Body)
	case *Exit:
		w.each(s.When)
	case *Return:
		w.each(s.Value)
	case *Assert:
		w.each(s.Test)
	case *Quit:
		w.each(s.Reason)
	case *New:
		w.each(s.Target)
	case *Free:
		w.each(s.Target)
	case *Resize:
		w.each(s.Array)
		w.each(s.Uppers...)
	case *Tag:
		w.each(s.Union, s.Value)
	case *Fork:
		w.each(s.Object)
		w.each(s.Args...)
		w.each(s.Status, s.StackSize, s.Identity)
	case *Wait:
		w.each(s.Condition, s.Value)
	case *Signal:
		w.each(s.Condition)
	case *Pause:
		w.each(s.Units)
	default:
		w.inputOutput(s)
	}
}

func (w walker) inputOutput(s Stmt) {
	switch s := s.(type) {
	case *Put:
		w.each(s.Stream)
		for _, item := range s.Items {
			w.each(item.Value, item.Width, item.Fraction, item.Exponent)
		}
	case *Get:
		w.each(s.Stream)
		for _, item := range s.Items {
			w.each(item.Target, item.Width)
		}
	case *Open:
		w.each(s.Stream, s.Name, s.Mode)
	case *Close:
		w.each(s.Stream)
	case *Transfer:
		w.each(s.Stream, s.Status)
		for _, item := range s.Items {
			w.each(item.Target, item.Requested, item.Actual)
		}
	case *Seek:
		w.each(s.Stream, s.Position)
	case *Tell:
		w.each(s.Stream, s.Target)
	}
}
