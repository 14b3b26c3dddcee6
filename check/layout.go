package check

import (
	"math"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// The rules here decide how many bytes a value takes in a binary file, and so what sizeof gives.
// They never change what a variable can hold.

// storageSize is the size that a subrange or enum t asks for: the one written after
// a colon or else, if it is packed, the least that holds it. It is 0 for the usual size.
func (c *checker) storageSize(t *types.Ordinal, size ast.Expr, packed bool) int {
	least := leastSize(t)
	if size == nil {
		if packed {
			return least
		}
		return 0
	}
	n, ok := c.constantIn(size, 1, 4, "a storage size")
	switch {
	case !ok:
	case n == 3:
		c.errorf(size.Span(), "a storage size must be 1, 2 or 4, but is 3")
	case int(n) < least:
		f := c.warnf(size.Span(), "the values of this type need %d bytes, so that is its size", least)
		if t.Kind == types.IntKind {
			f.help("a subrange is stored with a sign: for 0 .. 255 use `nat1`, and for 0 .. 65535 `nat2`")
		}
		return least
	default:
		return int(n)
	}
	return 0
}

// leastSize is the fewest bytes in which the original can keep the values of t.
func leastSize(t *types.Ordinal) int {
	oneByte, twoBytes := int64(math.MaxInt8), int64(math.MaxInt16)
	if !t.Subrange || t.Kind == types.CharKind {
		oneByte, twoBytes = math.MaxUint8, math.MaxUint16
	}
	switch {
	case t.Min >= math.MinInt8 && t.Max <= oneByte:
		return 1
	case t.Min >= math.MinInt16 && t.Max <= twoBytes:
		return 2
	}
	return 4
}

// fittedLiteral gives x, the value of e, a string type that just holds it, if e is a string in quotes.
// Elsewhere, and everywhere in layout 1, a literal is of the type string.
func (c *checker) fittedLiteral(e ast.Expr, x ir.Expr) ir.Expr {
	literal, ok := e.(*ast.StringLit)
	if !ok || isBad(x) || c.layout.Layout1 {
		return x
	}
	return constantAt(x, typed(x.Span(), &types.Text{Capacity: len(literal.Value), Fitted: true}))
}

// storedText is x as it is written to a file. In layout 1 a string constant takes a whole string.
func (c *checker) storedText(x ir.Expr) ir.Expr {
	k, ok := x.(*ir.TextConst)
	if !ok || !c.layout.Layout1 {
		return x
	}
	if _, isString := types.Underlying(k.Of).(*types.Text); !isString {
		return x
	}
	return constantAt(x, typed(k.At, types.String))
}
