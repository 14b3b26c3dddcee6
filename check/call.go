package check

import (
	"turing/ast"
	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// signatureOf is the header of an operand that can be called or forked, or nil.
func (c *checker) signatureOf(op operand) *types.Signature {
	switch {
	case op.kind == valueOperand:
		signature, _ := c.seenType(op.x.Type()).(*types.Signature)
		return signature
	case op.names(routineSymbol):
		return op.sym.routine.code.Signature
	case op.names(libraryRoutine):
		return op.sym.call.Signature
	}
	return nil
}

// calledBare reports whether a subprogram's name alone, in an expression, calls it.
func calledBare(op operand, signature *types.Signature) bool {
	return signature.Result != nil && !signature.Parens && len(signature.Params) == 0 ||
		signature.Result != nil && op.names(libraryRoutine) && len(signature.Params) == len(op.sym.call.Defaults)
}

// subprogramValue is a subprogram as a value.
func (c *checker) subprogramValue(op operand) operand {
	switch {
	case op.kind == valueOperand:
		return op
	case op.sym.kind == libraryRoutine:
		return operandOf(&ir.RoutineRef{Typed: typed(op.at, op.sym.call.Signature),
			Routine: c.wrapLibraryRoutine(op.sym, op.at)})
	case !c.checkCallable(op, "used as a value"):
		return invalid(op.at)
	}
	r := op.sym.routine
	if r.owner == nil || r.owner.class == nil {
		return operandOf(&ir.RoutineRef{Typed: typed(op.at, r.code.Signature), Routine: r.code})
	}
	f := c.errorf(op.at, "`%s` is a %s of the class `%s`, so it cannot be used as a value",
		op.sym.name, r.noun(), r.owner.name)
	if r.code.Signature.Result != nil {
		f.help("to call it, add its parentheses: it is declared as `%s`", spellHeader(r.code.Signature, op.sym.name))
	}
	return invalid(op.at)
}

// checkCallable refuses the routines that only the kernel may start.
func (c *checker) checkCallable(op operand, verb string) bool {
	switch code := op.sym.routine.code; {
	case code.Kind == ir.Process:
		c.errorf(op.at, "`%s` is a process, so it cannot be %s", code.Name, verb).
			help("start it with `fork %s`", excerpt(op.at)).declared(op.sym)
	case code.Interrupt:
		c.errorf(op.at, "`%s` is an interrupt procedure, so it cannot be %s", code.Name, verb).
			help("only an interrupt from device %d runs it; put shared work in an ordinary procedure", code.Device).
			declared(op.sym)
	default:
		return true
	}
	return false
}

func (c *checker) functionCall(e *ast.Apply, callee operand, signature *types.Signature) ir.Expr {
	if callee.names(libraryRoutine) && signature.Result == nil && functionFor(callee.sym.name) != "" {
		c.errorf(e.At, "%s is a procedure, so calling it gives no value", quote(callee.at)).
			help("use the function `%s`", functionFor(callee.sym.name))
		return bad(e.At)
	}
	x := c.call(e.At, callee, e.Args)
	if signature.Result != nil || isBad(x) {
		return x
	}
	f := c.errorf(e.At, "%s is a procedure, so calling it gives no value", quote(callee.at)).declared(callee.sym)
	if callee.names(routineSymbol) {
		f.help("call it as a statement of its own, or make it a function with a `result`")
	} else {
		f.help("call it as a statement of its own")
	}
	return bad(e.At)
}

// call checks a call of anything that has a signature.
func (c *checker) call(at source.Span, callee operand, args []ast.Expr) ir.Expr {
	if callee.names(routineSymbol) && !c.checkCallable(callee, "called") {
		c.checkForErrors(args...)
		return bad(at)
	}
	signature := c.signatureOf(callee)
	result, values := typed(at, signature.Result), c.arguments(at, callee, args)
	switch {
	case callee.kind == valueOperand:
		return &ir.CallValue{Typed: result, Callee: callee.x, Args: values}
	case callee.sym.kind == libraryRoutine && callee.sym.call.Forks:
		return &ir.Call{Typed: result, Routine: c.wrapLibraryRoutine(callee.sym, at), Args: values}
	case callee.sym.kind == libraryRoutine:
		c.noteLibraryUse(callee.sym)
		x := &ir.CallLibrary{Typed: result, Name: callee.sym.name, Routine: callee.sym.call, Args: values}
		if suspends(x) {
			c.noteSuspension(at, x.Name)
		}
		return x
	}
	r := callee.sym.routine
	x := &ir.Call{Typed: result, Routine: r.code, Object: callee.x, Args: values}
	x.Virtual = r.overridable && r.owner.class != nil && !callee.static
	x.Inside = callee.x == nil && c.within(r.owner)
	if r.owner != nil && r.owner.class == nil && signature.Result == nil {
		c.warnIfReadOnly(r.owner, callee.at, "calling its procedure")
	}
	c.noteCall(x, r)
	return x
}

// arguments pairs the arguments of a call with its parameters, and fills in the trailing ones that a library
// routine lets the caller leave out. It returns nil if the count is wrong.
func (c *checker) arguments(at source.Span, callee operand, args []ast.Expr) []ir.Expr {
	params := c.signatureOf(callee).Params
	var defaults []int64
	if callee.names(libraryRoutine) {
		defaults = callee.sym.call.Defaults
	}
	required := len(params) - len(defaults)
	if len(args) < required || len(args) > len(params) {
		c.reportArgumentCount(at, callee, args, required)
		c.checkForErrors(args...)
		return nil
	}
	values, before := make([]ir.Expr, len(params)), len(c.findings)
	defer func() { c.explainSwap(c.findings[before:], callee) }()
	for i, p := range params {
		if i >= len(args) {
			values[i] = integerConst(at, types.Int, defaults[i-required])
			continue
		}
		why := purpose{phrase: "the parameter", name: p.Name, parameter: true}
		if callee.kind == nameOperand {
			why.of = callee.sym.name
		}
		if callee.names(routineSymbol) {
			why.at = callee.sym.routine.params[i].At
		}
		values[i] = c.argument(args[i], p, why)
	}
	return values
}

// explainSwap makes one finding of two, if each of two arguments has the type that the other's parameter needs.
func (c *checker) explainSwap(findings []*finding, callee operand) {
	if len(findings) != 2 || findings[0].given == nil || findings[1].given == nil {
		return
	}
	first, second := findings[0], findings[1]
	if c.family(first.given) == c.family(second.wanted) && c.family(second.given) == c.family(first.wanted) {
		first.help("the arguments are in the wrong order: swap %s and %s", quote(first.Span), quote(second.Span))
		if callee.names(libraryRoutine) {
			first.Help += "; its header is `" + spellHeader(c.signatureOf(callee), excerpt(callee.at)) + "`"
		}
		c.findings = c.findings[:len(c.findings)-1]
	}
}

// reportArgumentCount points at the spare arguments, or at the whole call if there are too few. A library
// routine has no declaration to show, so its header is spelt out instead.
func (c *checker) reportArgumentCount(at source.Span, callee operand, args []ast.Expr, required int) {
	signature := c.signatureOf(callee)
	most := len(signature.Params)
	takes := english.CountOrNo(most, "argument")
	if len(args) > most {
		at = args[most].Span().To(args[len(args)-1].Span())
	}
	switch {
	case required == most:
	case len(args) > most:
		takes = "at most " + takes
	default:
		takes = "at least " + english.CountOrNo(required, "argument")
	}
	f := c.errorf(at, "%s takes %s, but is given %s", quote(callee.at), takes, countOrNone(len(args)))
	if callee.sym != nil && callee.sym.at.File != nil {
		f.declared(callee.sym)
	} else {
		f.help("its header is `%s`", spellHeader(signature, excerpt(callee.at)))
	}
	switch name := callee.at.Text(); {
	case name == "round" && len(args) == 2:
		f.help("it gives a whole number; to show decimals, write `put %s : 0 : %s`",
			excerpt(args[0].Span()), excerpt(args[1].Span()))
	case name == "Rand.Int" && len(args) == 3:
		f.help("it is a function: write `%s := Rand.Int (%s)`",
			excerpt(args[0].Span()), excerpt(args[1].Span().To(args[2].Span())))
	}
}

// valueArgument checks the argument for a parameter without var.
func (c *checker) valueArgument(e ast.Expr, t types.Type, why purpose) ir.Expr {
	x := c.valueAs(e, t, why)
	if text, ok := t.(*types.Text); ok && text.Capacity == types.Open {
		return c.storedText(c.fittedLiteral(e, x))
	}
	return copyOfSmallSet(x)
}

// argument checks one argument. A value is converted as if assigned. A `var` parameter shares the variable
// itself, so no conversion is possible and the types must agree, unless the parameter is marked `cheat`.
func (c *checker) argument(e ast.Expr, p types.Param, why purpose) ir.Expr {
	switch {
	case p.Cheat && p.Var:
		return c.reinterpret(e.Span(), c.changeableExpr(e, "let a `var` parameter change"), p.Type, 0)
	case p.Cheat:
		return c.reinterpret(e.Span(), c.value(e), p.Type, 0)
	case !p.Var:
		return c.valueArgument(e, p.Type, why)
	}
	x := c.changeableExpr(e, "let a `var` parameter change")
	if _, isBits := x.(*ir.Bits); isBits {
		c.errorf(x.Span(), "`bits` cannot be passed to a `var` parameter")
	} else if !c.accepts(p.Type, x.Type()) {
		why.phrase = "the `var` parameter"
		f := c.mismatch(x, p.Type, why)
		if _, assignable := c.coerce(x, p.Type, why); assignable ||
			c.family(x.Type()).numeric() && c.family(p.Type).numeric() {
			f.help("a `var` parameter needs a variable of exactly its own type: declare the variable as `%s`", p.Type)
		}
	}
	return x
}

// callStatement checks a reference that stands alone.
func (c *checker) callStatement(s *ast.ExprStmt, show bool) ir.Stmt {
	at, loc := s.X.Span(), ir.Loc{At: s.At}
	var op operand
	apply, hasArgs := s.X.(*ast.Apply)
	if hasArgs {
		op = c.operand(apply.X)
		if signature := c.signatureOf(op); signature != nil && signature.Result == nil {
			return &ir.Do{Loc: loc, Call: c.call(at, op, apply.Args)}
		}
		before := len(c.findings)
		if op = c.apply(apply, op); len(c.findings) > before && isCall(op.x) {
			return nil // one message is enough
		}
	} else {
		op = c.operand(s.X)
	}
	signature := c.signatureOf(op)
	switch {
	case op.invalid():
	case signature != nil && signature.Result == nil:
		return &ir.Do{Loc: loc, Call: c.call(at, op, nil)}
	case show:
		return &ir.Show{Loc: loc, Value: c.storable(c.load(op), "shown")}
	case signature != nil, op.names(builtinFunction), isCall(op.x):
		c.errorf(at, "%s calls a function, but does nothing with its result", quote(at)).
			help("use the result, as in `put %s` or `x := %[1]s`", excerpt(at))
	default:
		f := c.misplacedf(at, "expected a statement, but %s is %s", quote(at), c.describeOperand(op))
		if op.kind == valueOperand {
			f.help("to print it, write `put %s`; to change it, `%[1]s := …`", excerpt(at))
		}
	}
	return nil
}

func isCall(x ir.Expr) bool {
	switch x.(type) {
	case *ir.Call, *ir.CallValue, *ir.CallLibrary, *ir.Builtin:
		return true
	}
	return false
}
