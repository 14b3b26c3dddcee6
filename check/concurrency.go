package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

func (c *checker) inMonitor() bool { return c.module != nil && c.module.code.Monitor }

// conditionType checks that a condition is declared where the kernel can tie it to one monitor. It also notes
// the monitor's first immediate condition, in case a device monitor inherits it.
func (c *checker) conditionType(spec *ast.ConditionType, where typeSite) types.Type {
	t := &types.Condition{Kind: map[string]types.ConditionKind{
		"priority": types.Priority, "deferred": types.Deferred, "timeout": types.Timeout, "single": types.Single,
	}[spec.Option]}
	switch {
	case !where.condition:
		c.errorf(spec.At, "a condition can only be a monitor's variable, or an element of its array").
			help("it cannot be a parameter or constant, nor part of a named type, record, union or collection")
	case !c.inMonitor():
		f := c.misplacedf(spec.At, "a condition can be declared only in a monitor or monitor class")
		if c.module != nil {
			f.help("declare `%s` as a `%s`", c.module.name, moduleNoun(true, c.module.class != nil))
		}
	case c.scope.kind != moduleScope:
		c.misplacedf(spec.At,
			"a condition must be declared at the outermost level of its monitor, not in a subprogram or statement").
			help("move it up among the variables of `%s`", c.module.name)
	case t.Kind == types.Deferred || t.Kind == types.Timeout:
		return t
	case c.module.code.Device:
		c.errorf(spec.At, "a condition in a device monitor must be `deferred` or `timeout`").
			help("write `deferred condition`: a signal must not suspend an interrupt procedure")
		return t
	default:
		if c.module.immediateCondition == nil {
			c.module.immediateCondition = spec
		}
		return t
	}
	return types.Invalid
}

func (c *checker) deviceLevel(m *module, d *ast.ModuleDecl) {
	if d.Level == nil {
		return
	}
	if !d.Monitor {
		c.errorf(d.Level.Span(), "only a monitor can have a level")
		return
	}
	m.code.Device = true
	m.code.Level, _ = c.constantIn(d.Level, types.MinInt, types.MaxInt, "the level of a device monitor")
	if m.immediateCondition != nil {
		c.errorf(d.Level.Span(),
			"`%s` cannot be a device monitor, because it inherits a condition that is not `deferred` or `timeout`",
			m.name).
			note(m.immediateCondition.At, "the condition is declared here")
	}
}

// headerNumber checks what follows the colon of a header: a process's stack size, or an interrupt procedure's device.
func (c *checker) headerNumber(h *ast.Header, sym *symbol) {
	if h.Number == nil {
		return
	}
	if h.Kind == ast.Process {
		c.constantIn(h.Number, 0, types.MaxNat, "the stack size of a process")
		return
	}
	code := sym.routine.code
	code.Interrupt = true
	code.Device, _ = c.constantIn(h.Number, 0, types.MaxInt, "the device of an interrupt procedure")
	switch {
	case !c.inMonitor():
		c.misplacedf(h.Name.At, "the interrupt procedure `%s` must be declared in a monitor", code.Name).
			help("the number after the colon makes it one; a function's result type would go there")
	case len(h.Params) > 0:
		c.errorf(h.Params[0].At, "the interrupt procedure `%s` cannot have parameters", code.Name)
	case sym.export != nil && sym.export.Name == nil: // export all leaves out what cannot be exported
		sym.export, code.Exported, sym.routine.overridable = nil, false, false
	case sym.export != nil:
		c.errorf(h.Name.At, "the interrupt procedure `%s` cannot be exported", code.Name).
			note(sym.export.At, "it is exported here")
	}
}

// fork checks `fork p (arguments) : status, stack size, identity`, of which all but the name can be left out.
func (c *checker) fork(s *ast.ForkStmt) ir.Stmt {
	name, args := s.Process, []ast.Expr(nil)
	if apply, ok := name.(*ast.Apply); ok {
		name, args = apply.X, apply.Args
	}
	out := &ir.Fork{Loc: ir.Loc{At: s.At}}
	switch op := c.operand(name); {
	case op.names(routineSymbol) && op.sym.routine.code.Kind == ir.Process:
		out.Process, out.Object = op.sym.routine.code, op.x
		out.Args = c.arguments(s.Process.Span(), op, args)
	case op.invalid():
		c.checkForErrors(args...)
	default:
		f := c.errorf(op.at, "only a process can be forked, but %s is %s", quote(op.at), c.describeOperand(op)).
			declared(op.sym)
		if op.names(routineSymbol) {
			f.help("declare it with `process`, or fork a process that calls it")
		}
		c.checkForErrors(args...)
	}
	out.Status = c.forkResult(s.Status, types.Boolean, "the status of a `fork`")
	out.StackSize = c.optionalInteger(s.StackSize, "the stack size")
	out.Identity = c.forkResult(s.Identity, types.AddressInt, "the identity of the process")
	return out
}

func (c *checker) forkResult(e ast.Expr, t types.Type, what string) ir.Expr {
	if e == nil {
		return nil
	}
	x := c.changeableExpr(e, "let `fork` change")
	if !c.equivalent(x.Type(), t) {
		c.errorf(x.Span(), "expected %s variable for %s, but %s", c.describe(t), what, c.describeExpr(x))
	}
	return x
}

// conditionOperand is the type of the condition in wait, signal or empty, or nil after an error.
func (c *checker) conditionOperand(x ir.Expr, keyword string) *types.Condition {
	t, ok := x.Type().(*types.Condition)
	if !ok && !isBad(x) {
		f := c.errorf(x.Span(), "expected a condition for `%s`, but %s", keyword, c.describeExpr(x))
		if c.traitsOf(x.Type()).condition {
			f.help("choose one of its conditions, as in `%s (i)`", excerpt(x.Span()))
		}
	}
	return t
}

// ownCondition checks the condition of a wait or signal, which must belong to the monitor that holds the statement.
func (c *checker) ownCondition(s ast.Stmt, e ast.Expr, keyword string) (ir.Expr, *types.Condition) {
	x := c.value(e)
	if !c.inMonitor() && !isBad(x) {
		f := c.misplacedf(s.Span(), "`%s` can be used only inside a monitor", keyword)
		if keyword == "wait" && c.family(x.Type()).numeric() {
			f.help("to let time pass, use `delay (%s)`", excerpt(x.Span()))
		}
		return x, nil
	}
	t := c.conditionOperand(x, keyword)
	if t != nil && !c.ownsCondition(x) {
		c.errorf(x.Span(), "%s belongs to another monitor, so only that one can `%s` on it", quote(x.Span()), keyword)
	}
	return x, t
}

func (c *checker) ownsCondition(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Index:
		return c.ownsCondition(x.Array)
	case *ir.Member:
		_, own := x.Pointer.(*ir.Self)
		return own
	case *ir.Use:
		if target := c.aliases[x.Var]; target != nil {
			return c.ownsCondition(target)
		}
		return x.Var.Storage == ir.Attribute || x.Var.Owner == c.module.code
	}
	return false
}

// wait checks that a `wait` has a value exactly when its condition needs one: a priority, or a time limit. It
// notes that the routine can block, for the rules about who may call it.
func (c *checker) wait(s *ast.WaitStmt) ir.Stmt {
	x, t := c.ownCondition(s, s.Condition, "wait")
	if c.routine.wait.File == nil {
		c.routine.wait = s.At
	}
	what := "the value of a `wait`"
	switch {
	case t == nil:
	case t.Kind == types.Priority:
		what = "a priority"
	case t.Kind == types.Timeout:
		what = "a time limit"
	case s.Value != nil:
		c.errorf(s.Value.Span(), "%s, so its `wait` takes no value", c.describeExpr(x)).
			help("only a `priority` or `timeout` condition takes one")
		return nil
	}
	if t != nil && s.Value == nil && (t.Kind == types.Priority || t.Kind == types.Timeout) {
		c.errorf(s.At, "%s, so its `wait` needs %s", c.describeExpr(x), what).
			help("write `wait %s, …`", excerpt(x.Span()))
	}
	return &ir.Wait{Loc: ir.Loc{At: s.At}, Condition: x, Value: c.optionalInteger(s.Value, what)}
}

func (c *checker) signal(s *ast.SignalStmt) ir.Stmt {
	x, t := c.ownCondition(s, s.Condition, "signal")
	if code := c.routine.code; t != nil && t.Kind == types.Single && (!code.Exported || code.Signature.Result != nil) {
		c.errorf(s.At,
			"a `signal` on a single condition leaves the monitor, so it must stand directly in an exported procedure").
			help("move it into the exported procedure that is to return")
	}
	return &ir.Signal{Loc: ir.Loc{At: s.At}, Condition: x}
}
