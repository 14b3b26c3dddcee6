package inert

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/types"
)

func (a *analysis) variable(v *ir.Var) *value {
	if a.variables[v] == nil {
		a.variables[v], a.inOrder = &value{}, append(a.inOrder, v)
		if !canBeInert(v) {
			a.root.comesFrom(a.variables[v])
		}
	}
	return a.variables[v]
}

// canBeInert reports whether the engine can leave v out of a state. It can do that for a number anywhere, and for
// the numbers in an array or record that stays where it is.
func canBeInert(v *ir.Var) bool {
	if v.Storage == ir.Alias {
		return false
	}
	staysPut := v.Storage == ir.Global || v.Storage == ir.Attribute
	switch t := types.Underlying(v.Type).(type) {
	case *types.Array:
		return staysPut && t.Extent != types.Flexible
	case *types.Record:
		return staysPut
	}
	return isNumber(v.Type)
}

// isNumber reports whether t is an ordinal or real type.
func isNumber(t types.Type) bool {
	switch types.Underlying(t).(type) {
	case *types.Ordinal, *types.Float:
		return true
	}
	return false
}

func (a *analysis) result(r *ir.Routine) *value {
	r = original(r)
	if a.results[r] == nil {
		a.results[r] = &value{}
		if r.Signature.Result == nil || !isNumber(r.Signature.Result) {
			a.root.comesFrom(a.results[r])
		}
	}
	return a.results[r]
}

func (a *analysis) body(r *ir.Routine) {
	a.routine = r
	for i, param := range r.Params {
		join(a.variable(param), a.parameter(r, i))
	}
	if r.Result != nil {
		join(a.variable(r.Result), a.result(r))
	}
	r.Walk(a.visit)
}

// parameter is shared by all the bodies of a routine.
func (a *analysis) parameter(r *ir.Routine, i int) *value {
	if params := original(r).Params; i < len(params) {
		return a.variable(params[i])
	}
	return a.root
}

// use makes the value of e matter.
func (a *analysis) use(e ir.Expr) { a.flow(e, a.root) }

// visit deals with a statement, or with an expression that is part of one that it has left to ir.Walk.
func (a *analysis) visit(n ir.Node) (descend bool) {
	switch n := n.(type) {
	case ir.Expr:
		a.use(n)
	case *ir.Declare:
		a.useAll(n.Uppers)
		for _, v := range n.Vars {
			a.store(n.Value, a.variable(v), v.Type)
		}
	case *ir.Assign:
		a.store(n.Value, a.place(n.Target), n.Target.Type())
	case *ir.Update:
		a.current = n.Target
		a.store(n.Value, a.place(n.Target), n.Target.Type())
	case *ir.Return:
		a.store(n.Value, a.result(a.routine), a.routine.Signature.Result)
	case *ir.Do:
		a.flow(n.Call, &value{})
	case *ir.Fork:
		a.useAll([]ir.Expr{n.Object, n.Status, n.StackSize, n.Identity})
		a.pass(n.Process, n.Args)
	case *ir.Put:
		return a.put(n)
	case *ir.Pause:
		return !a.options.Untimed || !a.ignoreLength(n.Units)
	case *ir.For:
		a.root.comesFrom(a.variable(n.Counter))
		return true
	case *ir.Free:
		a.noteFree(n)
		return true
	default:
		return true
	}
	return false
}

func (a *analysis) useAll(list []ir.Expr) {
	for _, e := range list {
		a.use(e)
	}
}

// noteFree makes every attribute matter if objects are freed, since their storage is then used again.
func (a *analysis) noteFree(s *ir.Free) {
	if _, isObject := types.Underlying(s.Target.Type()).(*types.Pointer).Element().(*types.Class); isObject {
		a.freesObjects = true
	}
}

func (a *analysis) put(s *ir.Put) (descend bool) {
	if s.Stream != nil {
		return true
	}
	for _, item := range s.Items {
		a.flow(item.Value, a.displayed)
		a.useAll([]ir.Expr{item.Width, item.Fraction, item.Exponent})
	}
	return false
}

// ignoreLength deals with a random length of pause that cannot be negative, and reports whether e is one.
func (a *analysis) ignoreLength(e ir.Expr) bool {
	call, ok := e.(*ir.CallLibrary)
	if !ok || call.Routine.Role != predefined.DrawsInteger {
		return false
	}
	if low, ok := call.Args[0].(*ir.OrdinalConst); !ok || low.Value < 0 {
		return false
	}
	a.flow(call, a.simulatedTime)
	return true
}

// store lets e flow into a place of type t, unless its value has to be checked against that.
func (a *analysis) store(e ir.Expr, into *value, t types.Type) {
	if e != nil && !alwaysFits(e, t) {
		into.comesFrom(&value{})
		into = a.root
	}
	a.flow(e, into)
}

func alwaysFits(e ir.Expr, t types.Type) bool {
	switch t := types.Underlying(t).(type) {
	case *types.Float:
		return t.Size == 8
	case *types.Ordinal:
		from, ok := types.Underlying(e.Type()).(*types.Ordinal)
		// A nat fits an int until it overflows, and simutime is one.
		return ok && (t.Min <= from.Min && from.Max <= t.Max || t == types.Int && from == types.Nat && isTime(e))
	}
	return false
}

func isTime(e ir.Expr) bool {
	call, ok := e.(*ir.CallLibrary)
	return ok && call.Routine.Reads == predefined.SimulatedTime
}

// place is the variable of which e is a number, or else the root. What it takes to find the place matters.
func (a *analysis) place(e ir.Expr) *value {
	whole := a.whole(e)
	if !isNumber(e.Type()) {
		a.root.comesFrom(whole)
		return a.root
	}
	return whole
}

func (a *analysis) whole(e ir.Expr) *value {
	switch e := e.(type) {
	case *ir.Use:
		return a.variable(e.Var)
	case *ir.Member:
		a.use(e.Pointer)
		return a.variable(e.Var)
	case *ir.Index:
		a.useAll(e.Subscripts)
		return a.whole(e.Array)
	case *ir.Field:
		if types.Underlying(e.Record.Type()).(*types.Record).Tag != nil {
			a.use(e.Record)
			return a.root
		}
		return a.whole(e.Record)
	}
	a.use(e)
	return a.root
}

func (a *analysis) pass(r *ir.Routine, args []ir.Expr) {
	for i, arg := range args {
		if param := r.Signature.Params[i]; param.Var {
			join(a.parameter(r, i), a.place(arg))
		} else {
			a.store(arg, a.parameter(r, i), param.Type)
		}
	}
}

// flow records that the value of e goes into another. It may be nil.
func (a *analysis) flow(e ir.Expr, into *value) {
	switch e := e.(type) {
	case nil:
	case *ir.OrdinalConst:
		into.comesFrom(&value{isPastTime: e.Value == 0})
	case *ir.Use, *ir.Member, *ir.Index, *ir.Field:
		into.comesFrom(a.place(e))
	case *ir.Current:
		into.comesFrom(a.place(a.current))
	case *ir.Call:
		a.use(e.Object)
		a.pass(e.Routine, e.Args)
		into.comesFrom(a.result(e.Routine))
	case *ir.CallLibrary:
		a.libraryCall(e, into)
	case *ir.RoutineRef: // its callers are unknown
		a.root.comesFrom(a.result(e.Routine))
		for _, param := range e.Routine.Params {
			a.root.comesFrom(a.variable(param))
		}
	default:
		if !a.operation(e, into) {
			into.comesFrom(&value{})
			a.useParts(e)
		}
	}
}

func (a *analysis) useParts(e ir.Expr) {
	ir.Walk(e, func(n ir.Node) bool {
		if n != ir.Node(e) {
			a.use(n.(ir.Expr))
		}
		return n == ir.Node(e)
	})
}

// operation deals with an operator that can fail only by overflow, and reports whether e is one.
func (a *analysis) operation(e ir.Expr, into *value) bool {
	switch e := e.(type) {
	case *ir.Convert:
		if isNumber(e.Of) && isNumber(e.X.Type()) {
			a.flow(e.X, into)
			return true
		}
	case *ir.Builtin:
		if (e.Function == ir.Min || e.Function == ir.Max) && isNumber(e.Of) {
			a.flow(e.Args[0], into)
			a.flow(e.Args[1], into)
			return true
		}
	case *ir.Binary:
		return a.binary(e, into)
	}
	return false
}

func (a *analysis) binary(e *ir.Binary, into *value) bool {
	ordinal, _ := types.Underlying(e.Of).(*types.Ordinal)
	switch {
	case e.Op == ast.Add && into == a.displayed && isShortText(e):
		a.flow(e.X, into)
		a.flow(e.Y, into)
	case !isNumber(e.X.Type()):
		return false
	case e.Op == ast.Subtract && ordinal != nil && ordinal.Kind == types.NatKind: // it can go below 0
		return isTime(e.X) && !a.options.Untimed && a.timeSince(e, into)
	case e.Op == ast.Add || e.Op == ast.Subtract || e.Op == ast.Multiply:
		a.compute(into, e.Op != ast.Multiply, e.X, e.Y)
	case e.Op == ast.Divide || e.Op == ast.Div || e.Op == ast.Mod || e.Op == ast.Rem:
		a.flow(e.X, into)
		a.use(e.Y)
	default:
		return false
	}
	return true
}

// timeSince deals with the time less a variable, and reports whether e is that. See limitDurations.
func (a *analysis) timeSince(e *ir.Binary, into *value) bool {
	start, ok := e.Y.(*ir.Use)
	if ok {
		duration := &value{}
		into.comesFrom(duration)
		a.flow(e.X, duration)
		a.flow(e.Y, duration)
		a.durations = append(a.durations, arithmetic{result: duration, operands: []*value{a.variable(start.Var)}})
	}
	return ok
}

// isShortText reports whether e is a catenation of a few constants and numbers, which cannot be too long for a string.
func isShortText(e ir.Expr) bool { return longestText(e) <= types.MaxString }

func longestText(e ir.Expr) int {
	const longestInteger = 11
	switch e := e.(type) {
	case *ir.TextConst:
		return len(e.Value)
	case *ir.Binary:
		return longestText(e.X) + longestText(e.Y)
	case *ir.CallLibrary:
		if isPlainIntstr(e) {
			return longestInteger
		}
	}
	return types.MaxString + 1
}

func isPlainIntstr(e *ir.CallLibrary) bool {
	if e.Routine.Name != "intstr" && e.Routine.Name != "natstr" {
		return false
	}
	for i, usual := range e.Routine.Defaults {
		if given, ok := e.Args[1+i].(*ir.OrdinalConst); !ok || given.Value != usual {
			return false
		}
	}
	return true
}

func (a *analysis) compute(into *value, isSum bool, operands ...ir.Expr) {
	op := arithmetic{result: &value{}, isSum: isSum}
	into.comesFrom(op.result)
	for _, e := range operands {
		operand := &value{}
		op.result.comesFrom(operand)
		op.operands = append(op.operands, operand)
		a.flow(e, operand)
	}
	a.operations = append(a.operations, op)
}

func (a *analysis) libraryCall(e *ir.CallLibrary, into *value) {
	switch r := e.Routine; {
	case r.Role == predefined.Delays:
		a.store(e.Args[0], a.clock, types.Int)
		a.calls[e] = a.clock
	case r.Role.IsDraw():
		a.draws = append(a.draws, a.source(e, into))
	case r.Reads == predefined.Clock:
		a.source(e, into).comesFrom(a.clock)
	case r.Reads == predefined.SimulatedTime && len(e.Args) == 0:
		now := a.source(e, into)
		now.comesFrom(a.simulatedTime)
		now.isPastTime = true
	case isPlainIntstr(e):
		a.store(e.Args[0], into, r.Signature.Params[0].Type)
	case r.Name == "round" || r.Name == "floor" || r.Name == "ceil":
		a.compute(into, true, e.Args[0])
	default:
		into.comesFrom(&value{})
		a.useAll(e.Args)
		a.PinnedRand = a.PinnedRand || r.Role == predefined.SeedsRand
		switch r.Reads {
		case predefined.Cursor, predefined.Pixels:
			a.root.comesFrom(a.displayed)
		case predefined.SimulatedTime:
			a.root.comesFrom(a.simulatedTime)
		}
	}
}

// source makes the value of a call that gives a time or a random number, as its result or in a var argument.
func (a *analysis) source(e *ir.CallLibrary, into *value) *value {
	given := &value{unbounded: true}
	a.calls[e] = given
	into.comesFrom(given)
	for i, arg := range e.Args {
		if param := e.Routine.Signature.Params[i]; !param.Var {
			a.use(arg)
		} else if a.place(arg).comesFrom(given); types.Underlying(arg.Type()) != param.Type {
			a.root.comesFrom(given) // it may not fit
		}
	}
	return given
}
