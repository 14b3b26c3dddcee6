package engine

import (
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// mostValuesShown is how many values a message gives.
const mostValuesShown = 4

// valuesIn gives a function that tells the values of the variables in an expression
// that has failed, as in " (count is 3, a (i) is 2)". Few ever fail, so their nodes are built only then.
func (b *builder) valuesIn(e ir.Expr) func(frame) string {
	return func(f frame) string {
		if _, plain := e.(*ir.Use); plain {
			return ""
		}
		var names, values []string
		for _, read := range b.readVariables(nil, e) {
			name := strings.Trim(quote(read.Span()), "`")
			if slices.Contains(names, name) || len(values) == mostValuesShown {
				continue
			}
			names = append(names, name)
			// An operand that and or or passed over may not exist, and is left out.
			p := b.place(read)
			variable := b.locator(p)
			_ = b.running().attempt([]stmtFn{func(f frame) flow {
				values = append(values, name+" is "+shortened(b.format(p.layout, variable.get(f), briefly)))
				return flowNext
			}}, f)
		}
		if len(values) == 0 {
			return ""
		}
		return " (" + strings.Join(values, ", ") + ")"
	}
}

// readVariables appends the numbers, strings and other small variables that e reads.
func (b *builder) readVariables(found []ir.Expr, e ir.Expr) []ir.Expr {
	var operands []ir.Expr
	switch e := e.(type) {
	case *ir.Binary:
		operands = []ir.Expr{e.X, e.Y}
	case *ir.Unary:
		operands = []ir.Expr{e.X}
	case *ir.Convert:
		operands = []ir.Expr{e.X}
	case *ir.Builtin:
		operands = e.Args
	case *ir.Index:
		operands = e.Subscripts
	}
	if isPlace(e) && b.isQuiet(e) {
		l := b.layoutOf(e.Type())
		if (l.isScalar() || l.isString) && !is[*types.Pointer](l.typ) && !is[*types.Condition](l.typ) {
			found = append(found, e)
		}
	}
	for _, operand := range operands {
		found = b.readVariables(found, operand)
	}
	return found
}

// isQuiet reports whether e can be located again with no effect, no temporary, and no report to a watcher.
func (b *builder) isQuiet(e ir.Expr) bool {
	if _, named := e.(*ir.Use); named || b.watcher != nil {
		return named
	}
	switch e := e.(type) {
	case *ir.OrdinalConst:
		return true
	case *ir.Field:
		return b.isQuiet(e.Record)
	case *ir.Follow:
		return b.isQuiet(e.Pointer)
	case *ir.Member:
		return b.isQuiet(e.Pointer)
	case *ir.Binary:
		_, byConstant := e.Y.(*ir.OrdinalConst)
		return (e.Op == ast.Add || e.Op == ast.Subtract) && byConstant && b.isQuiet(e.X)
	case *ir.Index:
		return len(e.Subscripts) <= 2 && !b.layoutOf(e.Of).open && b.isQuiet(e.Array) &&
			b.isQuiet(e.Subscripts[0]) && b.isQuiet(e.Subscripts[len(e.Subscripts)-1])
	}
	return false
}
