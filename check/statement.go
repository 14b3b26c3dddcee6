package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// topStatement checks a statement at the outermost level of the main program, or of an entry.
func (c *checker) topStatement(s ast.Stmt) []ir.Stmt {
	if s, ok := s.(*ast.ExprStmt); ok && c.entry > 0 {
		return appendStmt(nil, c.callStatement(s, true))
	}
	return c.statement(s, nil)
}

func (c *checker) statements(list []ast.Stmt) []ir.Stmt {
	out := make([]ir.Stmt, 0, len(list))
	for _, s := range list {
		out = c.statement(s, out)
	}
	return out
}

func (c *checker) block(list []ast.Stmt) []ir.Stmt {
	if len(list) == 0 {
		return nil
	}
	c.openScope(blockScope)
	defer c.closeScope()
	return c.statements(list)
}

func appendStmt(out []ir.Stmt, s ir.Stmt) []ir.Stmt {
	if s == nil {
		return out
	}
	return append(out, s)
}

// statement checks a statement or declaration, and adds what it does to out.
func (c *checker) statement(s ast.Stmt, out []ir.Stmt) []ir.Stmt {
	c.meter.Charge(s.Span(), nodeBytes)
	switch s := s.(type) {
	case *ast.Bad:
		c.salvage(s)
		c.declareInvalid(c.notSalvaged(s.Declares)...)
	case *ast.TypeDecl:
		c.typeDecl(s)
	case *ast.BindDecl:
		return c.bindDecl(s, out)
	case *ast.SubprogramDecl:
		c.subprogramDecl(s)
		if s.Header != nil {
			c.names.useAtEnd(s.Header.Name, s.End)
		}
	case *ast.ModuleDecl:
		if s.Name == nil {
			break
		}
		if _, initialise := c.moduleDecl(s); initialise != nil {
			return append(out, initialise)
		}
	case *ast.AsmStmt:
		c.refuse(s.At, "asm", "assembly language")
	case *ast.HintStmt:
		c.warnOfBreak(s)
	default:
		checked := c.singleStatement(s)
		c.warnOfSuspects(s, checked)
		return appendStmt(out, checked)
	}
	return out
}

// singleStatement checks a statement that becomes at most one statement.
func (c *checker) singleStatement(s ast.Stmt) ir.Stmt {
	loc := ir.Loc{At: s.Span()}
	switch s := s.(type) {
	case *ast.VarDecl:
		return c.varDecl(s)
	case *ast.AssignStmt:
		return c.assignment(s)
	case *ast.ExprStmt:
		return c.callStatement(s, false)
	case *ast.IfStmt:
		return c.ifStatement(s)
	case *ast.CaseStmt:
		return c.caseStatement(s)
	case *ast.LoopStmt:
		return &ir.Loop{Loc: loc, Body: c.loopBody(s.Body, ir.LoopInvariant)}
	case *ast.ForStmt:
		return c.forStatement(s)
	case *ast.BeginStmt:
		return &ir.Block{Loc: loc, Body: c.block(s.Body)}
	case *ast.ExitStmt:
		return c.exit(s)
	case *ast.ReturnStmt:
		return c.returnStatement(s)
	case *ast.ResultStmt:
		return c.result(s)
	case *ast.AssertStmt:
		return &ir.Assert{Loc: loc, Test: c.booleanTest(s.Test, "assert")}
	case *ast.InvariantStmt:
		return c.invariant(s)
	case *ast.QuitStmt:
		return &ir.Quit{Loc: loc, Blame: s.Blame, Reason: c.optionalInteger(s.Reason, "the reason of `quit`")}
	case *ast.NewStmt:
		return c.newStatement(s)
	case *ast.FreeStmt:
		return c.freeStatement(s)
	case *ast.TagStmt:
		return c.tagStatement(s)
	case *ast.ForkStmt:
		return c.fork(s)
	case *ast.WaitStmt:
		return c.wait(s)
	case *ast.SignalStmt:
		return c.signal(s)
	case *ast.PauseStmt:
		c.noteSuspension(s.At, "pause")
		return &ir.Pause{Loc: loc, Units: c.optionalInteger(s.Units, "the length of a `pause`")}
	}
	return c.inputOutput(s)
}

// assignment checks `:=` and the forms such as `+=`. Those evaluate their target once, so the value reads it
// through an ir.Current.
func (c *checker) assignment(s *ast.AssignStmt) ir.Stmt {
	op := c.operand(s.Target)
	target := c.storable(c.changeable(op, "assign to"), "assigned")
	if _, isArray := c.seenType(target.Type()).(*types.Array); isArray && c.traitsOf(target.Type()).open {
		c.errorf(op.at, "%s, whose size is known only at run time, so it cannot be assigned as a whole",
			c.describeExpr(target)).
			help("assign its elements one by one")
		target = bad(op.at)
	}
	loc, t := ir.Loc{At: s.At}, target.Type()
	why := purpose{target: op.at}
	if op.sym != nil {
		why.name, why.at = op.sym.name, op.sym.at
	}
	if s.Op == ast.NoOperator {
		return &ir.Assign{Loc: loc, Target: target, Value: c.valueAs(s.Value, t, why)}
	}
	value := c.binary(s.At, s.Op, &ir.Current{Typed: typed(op.at, t)}, c.value(s.Value))
	if c.family(t) == integerFamily && c.family(value.Type()) == realFamily {
		f := c.errorf(s.At, "this `%s=` gives a real, but %s", s.Op, c.describeExpr(target)).declared(op.sym)
		if s.Op == ast.Divide {
			f.help("use `div=` to keep a whole number")
		} else {
			f.help("declare it as a real, or make the value whole with `round`")
		}
		return nil
	}
	return &ir.Update{Loc: loc, Target: target, Value: c.convert(value, t, why)}
}

func (c *checker) ifStatement(s *ast.IfStmt) ir.Stmt {
	out := &ir.If{Loc: ir.Loc{At: s.At}, Branches: make([]ir.Branch, len(s.Branches))}
	keyword := "if"
	for i, branch := range s.Branches {
		out.Branches[i] = ir.Branch{Test: c.booleanTest(branch.Test, keyword), Body: c.block(branch.Body)}
		keyword = "elsif"
	}
	out.Else = c.block(s.Else)
	return out
}

// caseStatement checks a `case`. Statements before the first label are accepted, as in the original, and
// checked, but never run.
func (c *checker) caseStatement(s *ast.CaseStmt) ir.Stmt {
	selector := c.value(s.Selector)
	switch {
	case c.family(selector.Type()) == textFamily:
		selector = c.asText(selector, types.String)
	case !isBad(selector) && c.ordinal(selector.Type()) == nil:
		f := c.errorf(selector.Span(), "expected an integer, string, char, boolean or enum value after `case`, but %s",
			c.describeExpr(selector))
		c.suggestConversion(f, selector, types.Int)
		selector = bad(selector.Span())
	}
	out := &ir.Case{Loc: ir.Loc{At: s.At}, Selector: selector}
	if len(s.Unreached) > 0 && len(s.Arms) > 0 {
		c.warnf(s.Unreached[0].Span(), "this never runs, because it comes before the first `label`").
			help("move it above the `case`, or under a `label`").mayBeEcho = true
	}
	c.block(s.Unreached)
	used := labelSet{}
	for _, arm := range s.Arms {
		var labels []ir.Expr
		for _, e := range arm.Labels {
			labels = append(labels, c.label(e, c.root(selector.Type()), used))
		}
		out.Arms = append(out.Arms, ir.Arm{Labels: labels, Body: c.armBody(arm.Body)})
	}
	return out
}

func (c *checker) armBody(body []ast.Stmt) []ir.Stmt {
	outer := c.armEnd
	defer func() { c.armEnd = outer }()
	if len(body) > 0 {
		c.armEnd = body[len(body)-1]
	}
	return c.block(body)
}

func (c *checker) loopBody(body []ast.Stmt, invariant ir.Claim) []ir.Stmt {
	outer := c.loop
	c.loop = invariant
	defer func() { c.loop = outer }()
	return c.block(body)
}

func (c *checker) forStatement(s *ast.ForStmt) ir.Stmt {
	out := &ir.For{Loc: ir.Loc{At: s.At}, Decreasing: s.Decreasing}
	t := c.forRange(s, out)
	out.Step = c.optionalInteger(s.Step, "the step after `by`")
	c.openScope(blockScope)
	if s.Counter != nil {
		out.Counter = c.declareVariable(s.Counter, t, counterRole, true, false).variable
	} else {
		out.Counter = &ir.Var{At: s.At, Type: t, Storage: ir.Local, ReadOnly: true}
	}
	out.Body = c.loopBody(s.Body, ir.ForInvariant)
	c.closeScope()
	return out
}

// forRange fills in the first and last values of a for, and gives the type of its counter.
func (c *checker) forRange(s *ast.ForStmt, out *ir.For) types.Type {
	bounds, ok := s.Range.(*ast.SubrangeType)
	if !ok {
		index := c.indexType(s.Range, "the range of a `for`")
		if index == nil {
			return types.Invalid
		}
		at, t := s.Range.Span(), rootOrdinal(index)
		if s.Decreasing {
			c.errorf(at, "`for decreasing` needs both bounds, not the name of a type").
				help("write `upper (%s) .. lower (%[1]s)`", excerpt(at))
		}
		out.First, out.Last = ordinalConst(at, t, index.Min), ordinalConst(at, t, index.Max)
		return t
	}
	out.First = c.ordinalValue(c.value(bounds.Low), "the first value of a `for`")
	t := c.root(out.First.Type())
	out.Last = c.valueAs(bounds.High, t, purpose{phrase: "the last value of a `for`"})
	if c.family(t) != integerFamily || isBad(out.Last) {
		return t
	}
	// The counter is an int, so that i - 1 works, unless its bounds say that it is too large for one.
	large := func(x ir.Expr) bool { return storedAs(x, types.Nat4) != nil && storedAs(x, types.Int) == nil }
	if t == types.Nat && c.root(out.Last.Type()) == types.Nat || large(out.First) || large(out.Last) {
		return types.Nat
	}
	return types.Int
}

func (c *checker) exit(s *ast.ExitStmt) ir.Stmt {
	if c.loop == 0 {
		f := c.misplacedf(s.At, "`exit` must be inside a `loop` or `for`")
		switch {
		case c.routine.code.Kind == ir.MainProgram:
			f.help("to end the program, use `return`")
		case c.routine.isSubprogram() && c.routine.code.Signature.Result == nil:
			f.help("it cannot end a loop in the caller; to leave `%s`, use `return`", c.routine.code.Name)
		}
	}
	return &ir.Exit{Loc: ir.Loc{At: s.At}, When: c.booleanTest(s.When, "exit when")}
}

func (c *checker) invariant(s *ast.InvariantStmt) ir.Stmt {
	if c.loop == 0 {
		c.misplacedf(s.At, "`invariant` belongs in a `loop` or `for`, or at the outermost level of a module or class").
			help("elsewhere, use `assert`")
	}
	return &ir.Assert{Loc: ir.Loc{At: s.At}, Claim: c.loop, Test: c.booleanTest(s.Test, "invariant")}
}

func (c *checker) returnStatement(s *ast.ReturnStmt) ir.Stmt {
	switch code := c.routine.code; {
	case code.Signature.Result != nil:
		c.misplacedf(s.At, "`return` cannot leave the function `%s`, which must give a value", code.Name).
			help("write `result`, followed by the value")
	case code.Kind == ir.Initialiser:
		c.misplacedf(s.At, "`return` cannot be used in the statements that initialise a %s", c.module.noun())
	}
	return &ir.Return{Loc: ir.Loc{At: s.At}}
}

func (c *checker) result(s *ast.ResultStmt) ir.Stmt {
	code := c.routine.code
	if code.Signature.Result != nil {
		why := purpose{phrase: "the result of", name: code.Name, at: code.At}
		return &ir.Return{Loc: ir.Loc{At: s.At}, Value: c.valueAs(s.Value, code.Signature.Result, why)}
	}
	f := c.misplacedf(s.At, "`result` can be used only in a function")
	if c.routine.isSubprogram() {
		f.Message += ", but `" + code.Name + "` is a " + c.routine.noun()
		f.help("to give a value, declare it as a `function` with a result type; to leave it, use `return`")
	}
	c.checkForErrors(s.Value)
	return nil
}
