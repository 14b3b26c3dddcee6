package check

import (
	"turing/ast"
	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// allocation is the operands of new or free.
type allocation struct {
	named  *symbol // the class or collection, if it is named
	target ir.Expr
	rest   []ast.Expr
}

// allocation reads the arguments that `new` and `free` share: an optional class or collection, then the
// variable, then any bounds. Only the meaning of the first name tells these forms apart.
func (c *checker) allocation(at source.Span, keyword string, args []ast.Expr) (a allocation, ok bool) {
	if len(args) == 0 {
		return a, false
	}
	op := c.operand(args[0])
	a.rest = args[1:]
	switch named := op.names(collectionSymbol) || op.kind == nameOperand && op.sym.class() != nil; {
	case named && len(a.rest) == 0:
		c.errorf(at, "`%s` needs a pointer variable after the %s `%s`", keyword, op.sym.noun(), op.sym.name).
			help("write `%s %s, p`", keyword, op.sym.name)
		return a, false
	case op.names(typeSymbol) && len(a.rest) == 1:
		c.errorf(op.at, "`%s` can name a class or collection, but `%s` is a type", keyword, op.sym.name).
			help("write `%s %s`", keyword, excerpt(a.rest[0].Span()))
		return a, false
	case named:
		a.named, op, a.rest = op.sym, c.operand(a.rest[0]), a.rest[1:]
	}
	a.target = c.changeable(op, "apply `"+keyword+"` to")
	if isBad(a.target) {
		c.checkForErrors(a.rest...)
	}
	return a, !isBad(a.target)
}

// flexibleArray is the type of the array that is to be resized, or nil.
func (c *checker) flexibleArray(a allocation) *types.Array {
	t, ok := a.target.Type().(*types.Array)
	if !ok || t.Extent != types.Flexible || a.named != nil {
		return nil
	}
	if use, ok := a.target.(*ir.Use); ok && use.Var.Storage == ir.Alias {
		c.errorf(use.At, "a flexible array can be resized only by its own name, not through a `bind`")
	}
	return t
}

// allocatedPointer is the type of the pointer in a new or free, or nil after an error.
func (c *checker) allocatedPointer(a allocation, keyword string) *types.Pointer {
	t, ok := c.seenType(a.target.Type()).(*types.Pointer)
	switch at := a.target.Span(); {
	case !ok:
		f := c.errorf(at, "expected a pointer or a flexible array for `%s`, but %s", keyword, c.describeExpr(a.target))
		if _, isArray := a.target.Type().(*types.Array); isArray {
			f.help("only a variable that is declared as a `flexible array` can change its size")
		}
		c.explainOpaque(f, a.target.Type())
	case len(a.rest) > 0:
		c.errorf(a.rest[0].Span(), "`%s` takes one pointer, and nothing after it", keyword)
	case !c.completeTarget(a.target, t):
	case a.named == nil, a.named.typ == t.Target, t.Target == types.Invalid:
		return t
	case a.named.class() != nil && classOf(t) != nil &&
		(c.descends(a.named.class(), classOf(t)) || keyword == "free" && c.descends(classOf(t), a.named.class())):
		return t
	default:
		c.errorf(at, "%s, which cannot locate anything from the %s `%s`",
			c.describeExpr(a.target), a.named.noun(), a.named.name).
			help("declare it as `pointer to %s`", a.named.name)
	}
	return nil
}

// newStatement checks `new`, which resizes a flexible array or allocates. Making an object runs its class's
// statements, so it counts as a call, and for a monitor class as an entry.
func (c *checker) newStatement(s *ast.NewStmt) ir.Stmt {
	a, ok := c.allocation(s.At, "new", s.Args)
	if !ok {
		return nil
	}
	if t := c.flexibleArray(a); t != nil {
		return c.resize(s.At, a, t)
	}
	t := c.allocatedPointer(a, "new")
	if t == nil {
		return nil
	}
	out := &ir.New{Loc: ir.Loc{At: s.At}, Target: a.target}
	class := classOf(t)
	if a.named != nil {
		class = a.named.class()
	}
	if m := c.classes[class]; m != nil {
		out.Class = m.code
		c.warnIfReadOnly(m, s.At, "making an object")
		edge := callEdge{at: s.At, callee: m.initialiser}
		if m.code.Monitor {
			edge.enters = monitorEntry{monitor: m.code, object: true}
		}
		c.routine.calls = append(c.routine.calls, edge)
	}
	return out
}

func (c *checker) resize(at source.Span, a allocation, t *types.Array) ir.Stmt {
	if len(a.rest) != len(t.Dimensions) {
		c.errorf(at, "`new` needs %s for %s, but is given %s",
			english.CountOrNo(len(t.Dimensions), "upper bound"), quote(a.target.Span()), countOrNone(len(a.rest)))
		c.checkForErrors(a.rest...)
		return nil
	}
	out := &ir.Resize{Loc: ir.Loc{At: at}, Array: a.target}
	for i, e := range a.rest {
		out.Uppers = append(out.Uppers,
			c.valueAs(e, rootOrdinal(t.Dimensions[i].Index), purpose{phrase: "the new upper bound"}))
	}
	return out
}

func (c *checker) freeStatement(s *ast.FreeStmt) ir.Stmt {
	a, ok := c.allocation(s.At, "free", s.Args)
	switch {
	case !ok:
	case len(a.rest) == 0 && c.flexibleArray(a) != nil:
		return &ir.Resize{Loc: ir.Loc{At: s.At}, Array: a.target}
	case c.allocatedPointer(a, "free") != nil:
		return &ir.Free{Loc: ir.Loc{At: s.At}, Target: a.target}
	}
	return nil
}

func (c *checker) tagStatement(s *ast.TagStmt) ir.Stmt {
	union := c.changeableExpr(s.Union, "change the tag of")
	if t, ok := c.seenType(union.Type()).(*types.Record); ok && t.Tag != nil {
		return &ir.Tag{
			Loc:   ir.Loc{At: s.At},
			Union: union,
			Value: c.valueAs(s.Value, c.root(t.Tag.Type), purpose{phrase: "the tag"}),
		}
	}
	if !isBad(union) {
		c.errorf(union.Span(), "expected a union after `tag`, but %s", c.describeExpr(union))
	}
	c.checkForErrors(s.Value)
	return nil
}
