package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// operand is what a piece of an expression denotes, before its context says what it is wanted for.
type operand struct {
	at        source.Span
	kind      operandKind
	access    access
	x         ir.Expr // the value; or a pointer to the object, or to a routine's object
	sym       *symbol // the name; or the variable or constant at the root of the value
	static    bool    // a routine named as Class.name
	converted bool    // Class (p), which is both a pointer and its object
}

type operandKind uint8

const (
	valueOperand  operandKind = iota
	nameOperand               // a type, module, collection or routine
	objectOperand             // ^p, for a pointer to a class
)

// access says whether a value is a place, and whether it may be changed.
type access uint8

const (
	temporary access = iota
	substring
	readOnly
	unionTag
	exportedReadOnly // changing these two gets only a warning
	importedConst
	writable
)

func operandOf(x ir.Expr) operand { return operand{at: x.Span(), x: x} }

func invalid(at source.Span) operand { return operandOf(bad(at)) }

func (op operand) invalid() bool { return op.kind == valueOperand && isBad(op.x) }

func (op operand) names(kind symbolKind) bool { return op.kind == nameOperand && op.sym.kind == kind }

// part is a component of op, which can be changed if op can.
func (op operand) part(x ir.Expr) operand {
	op.at, op.x = x.Span(), x
	return op
}

func (c *checker) describeOperand(op operand) string {
	switch {
	case op.kind == objectOperand:
		return "an object"
	case op.kind == nameOperand, op.sym != nil && op.at.Text() == op.sym.name:
		return indefinite(op.sym.noun())
	}
	return c.describe(op.x.Type())
}

// operand checks an expression without yet deciding how it is used. The result may be a name that is no
// value, such as a type or a module, or a variable that is about to be changed; loaded and changeable finish
// the job.
func (c *checker) operand(e ast.Expr) operand {
	c.meter.Charge(e.Span(), nodeBytes)
	switch e := e.(type) {
	case *ast.Ident:
		return c.symbolOperand(c.lookup(e), e.At)
	case *ast.IntLit:
		return operandOf(integerConst(e.At, types.Int, e.Value))
	case *ast.RealLit:
		return operandOf(&ir.RealConst{Typed: typed(e.At, types.Real), Value: e.Value})
	case *ast.BoolLit:
		return operandOf(booleanConst(e.At, e.Value))
	case *ast.StringLit:
		return operandOf(&ir.TextConst{Typed: typed(e.At, types.String), Value: e.Value})
	case *ast.CharLit:
		return operandOf(charsConst(e.At, e.Value))
	case *ast.Self:
		return c.self(e.At)
	case *ast.Paren:
		return c.parenthesised(e)
	case *ast.Unary:
		return operandOf(c.unary(e.At, e.Op, c.value(e.X)))
	case *ast.Binary:
		return operandOf(c.binary(e.At, e.Op, c.infixOperand(e.X), c.infixOperand(e.Y)))
	case *ast.Follow:
		return c.follow(e.At, c.value(e.X))
	case *ast.Select:
		return c.selection(e)
	case *ast.Apply:
		return c.apply(e, c.operand(e.X))
	case *ast.Cheat:
		return c.cheat(e)
	case *ast.Bits:
		return c.bits(e)
	case *ast.ObjectClass:
		return operandOf(c.objectClass(e))
	case *ast.Indirect:
		c.refuse(e.At, "@", rawMemory)
	case *ast.Init:
		c.errorf(e.At,
			"`init` can only give the first value in a declaration that states an array, record or union type")
	case *ast.Range:
		c.errorf(e.At, "expected a value, but found a range").help("only a substring takes a range")
	case *ast.Star:
		c.errorf(e.At, "expected a value, but found `*`").
			help("`*` means the last position only in a substring; for an array, use `upper`")
	case *ast.All:
		c.errorf(e.At, "`all` can only stand alone after the name of a set type")
	case *ast.TypeArg:
		c.errorf(e.At, "expected a value, but %s is a type", quote(e.At))
	case *ast.Bad:
		c.salvage(e)
	case nil:
		return invalid(source.Span{})
	}
	return invalid(e.Span())
}

// symbolOperand is a use of a symbol, which is nil after an error.
func (c *checker) symbolOperand(named *symbol, at source.Span) operand {
	if named == nil {
		return invalid(at)
	}
	switch sym := named.resolved(); sym.kind {
	case invalidSymbol:
	case refusedSymbol:
		c.refuse(at, sym.name, sym.role)
	case constantSymbol:
		return operand{at: at, x: constantAt(sym.value, typed(at, sym.typ)), sym: sym}
	case variableSymbol:
		op := operand{
			at:     at,
			x:      &ir.Use{Typed: typed(at, sym.typ), Var: sym.variable},
			sym:    sym,
			access: c.accessTo(sym),
		}
		if named.readOnly && op.access == writable {
			op.access = importedConst
		}
		return op
	default:
		return operand{at: at, kind: nameOperand, sym: sym}
	}
	return invalid(at)
}

func (c *checker) accessTo(sym *symbol) access {
	switch {
	case sym.variable.ReadOnly:
		return readOnly
	case sym.export != nil && !sym.export.Var && !c.within(sym.owner):
		return exportedReadOnly
	}
	return writable
}

// parenthesised is no longer a variable, though a string in parentheses is still passed by reference.
func (c *checker) parenthesised(e *ast.Paren) operand {
	op := c.operand(e.X)
	if op.kind == nameOperand && op.sym.class() != nil {
		return op
	}
	return operand{at: e.At, x: c.load(op)}
}

func (c *checker) self(at source.Span) operand {
	if c.module == nil || c.module.class == nil {
		c.misplacedf(at, "`self` can be used only inside a class")
		return invalid(at)
	}
	return operandOf(&ir.Self{Typed: typed(at, &types.Pointer{Target: c.module.class})})
}

// value checks an expression whose value is wanted.
func (c *checker) value(e ast.Expr) ir.Expr { return c.load(c.operand(e)) }

// load gives an operand's value. A function without a parameter list is called.
func (c *checker) load(op operand) ir.Expr { return c.loaded(op).x }

// loaded turns an operand into a value. This is where the bare name of a function without parameters becomes
// a call.
func (c *checker) loaded(op operand) operand {
	if signature := c.signatureOf(op); signature != nil {
		if calledBare(op, signature) {
			return operandOf(c.call(op.at, op, nil))
		}
		return c.subprogramValue(op)
	}
	switch {
	case op.kind == valueOperand:
		return op
	case op.kind == objectOperand:
		c.errorf(op.at, "%s is an object, which cannot be copied or compared as a whole", quote(op.at)).
			help("use the pointer itself, or select one of the object's exports")
	case op.names(builtinFunction):
		return operandOf(c.builtin(op.at, op.sym.name, nil))
	default:
		f := c.errorf(op.at, "expected a value, but %s is %s", quote(op.at), indefinite(op.sym.noun())).declared(op.sym)
		if _, isSet := c.seenType(op.sym.typ).(*types.Set); isSet {
			f.help("the empty set is `%s ()`", excerpt(op.at))
		}
	}
	return invalid(op.at)
}

// checkForErrors looks for independent errors in expressions whose context is already wrong.
func (c *checker) checkForErrors(list ...ast.Expr) {
	for _, e := range list {
		switch e := e.(type) {
		case *ast.Init:
			c.checkForErrors(e.Items...)
		case *ast.Range:
			c.checkForErrors(e.From, e.To)
		case *ast.Star, *ast.All, *ast.TypeArg, nil:
		default:
			c.operand(e)
		}
	}
}

// changeableExpr checks an expression that is to be changed, as in "cannot assign to".
func (c *checker) changeableExpr(e ast.Expr, verb string) ir.Expr {
	return c.changeable(c.operand(e), verb)
}

// changeable gives the variable that op names, or reports why it cannot be changed. The verb completes
// "cannot …". The original only warns of changing a variable that is exported or imported as read-only, and
// programs rely on that.
func (c *checker) changeable(op operand, verb string) ir.Expr {
	if op.invalid() {
		return op.x
	}
	what := quote(op.at)
	switch op.access {
	case writable:
		return op.x
	case exportedReadOnly:
		c.warnf(op.at, "`%s` is changed here, but `%s` exports it without `var`", op.sym.name, op.sym.owner.name).
			help("write `export var %s`", op.sym.name).note(op.sym.export.At, "it is exported here")
		return op.x
	case importedConst:
		c.warnf(op.at, "`%s` is changed here, but it is imported as `const`", op.sym.name).
			help("write `import var %s`", op.sym.name)
		return op.x
	case unionTag:
		c.errorf(op.at, "cannot %s %s, which is the tag of a union", verb, what).
			help("change it with `tag %s, …`", excerpt(op.x.(*ir.Field).Record.Span()))
	case substring:
		c.errorf(op.at, "cannot %s %s: part of a string cannot be changed on its own", verb, what).
			help("build a new string, as in `s := s (1 .. i - 1) + \"x\" + s (i + 1 .. *)`")
	case readOnly, temporary:
		c.reportUnchangeable(op, verb)
	}
	return bad(op.at)
}

// reportUnchangeable says what kind of name stands in the way of a change, and how to declare it otherwise.
func (c *checker) reportUnchangeable(op operand, verb string) {
	what := quote(op.at)
	switch {
	case op.kind == objectOperand:
		c.errorf(op.at, "cannot %s %s, which is a whole object", verb, what).
			help("assign the pointers, or copy the object's variables one by one")
		return
	case op.sym == nil:
		c.errorf(op.at, "cannot %s %s, which is a value and not a variable", verb, what).
			help("use a variable here, declared with `var`")
		return
	case op.kind == valueOperand && op.at.Text() != op.sym.name:
		what += ", since `" + op.sym.name + "`"
	default:
		what += ", which"
	}
	f := c.errorf(op.at, "cannot %s %s is %s", verb, what, indefinite(op.sym.noun())).declared(op.sym)
	switch {
	case op.sym.role == parameterRole:
		f.Message += " without `var`"
		f.help("declare it as `var %s` to change the caller's variable, or copy it to a local variable", op.sym.name)
	case op.sym.role == counterRole:
		f.help("only the `for` changes its counter; to step differently, use `by` or a `loop`")
	case op.sym.role == aliasRole:
		f.Message += " without `var`"
		f.help("write `bind var %s to …`", op.sym.name)
	case op.sym.noun() == constantRole && op.sym.at.File != nil:
		f.help("declare it with `var` if it has to change")
	case op.sym.routine == c.routine && c.routine.code.Signature.Result != nil:
		f.help("a function gives its value with `result …`")
	}
}
