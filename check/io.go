package check

import (
	"strings"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

// inputOutput checks the statements that use a stream. It returns nil for any other.
func (c *checker) inputOutput(s ast.Stmt) ir.Stmt {
	loc := ir.Loc{At: s.Span()}
	switch s := s.(type) {
	case *ast.PutStmt:
		out := &ir.Put{
			Loc:       loc,
			Stream:    c.stream(s.Stream),
			Continued: s.Continued,
			Items:     make([]ir.PutItem, len(s.Items)),
		}
		for i, item := range s.Items {
			out.Items[i] = c.putItem(item)
		}
		return out
	case *ast.GetStmt:
		out := &ir.Get{Loc: loc, Stream: c.stream(s.Stream), Items: make([]ir.GetItem, len(s.Items))}
		for i, item := range s.Items {
			out.Items[i] = c.getItem(item)
		}
		return out
	case *ast.OpenStmt:
		return c.open(s)
	case *ast.CloseStmt:
		return &ir.Close{Loc: loc, Stream: c.stream(s.Stream)}
	case *ast.BinaryStmt:
		return c.transfer(s)
	case *ast.SeekStmt:
		return &ir.Seek{
			Loc:      loc,
			Stream:   c.stream(s.Stream),
			Position: c.optionalInteger(s.Position, "the position in the file"),
		}
	case *ast.TellStmt:
		return &ir.Tell{
			Loc:    loc,
			Stream: c.stream(s.Stream),
			Target: c.integerVariable(s.Target, "the position in the file"),
		}
	}
	return nil
}

func (c *checker) stream(e ast.Expr) ir.Expr {
	if e == nil {
		return nil
	}
	x := c.value(e)
	if !isBad(x) && c.family(x.Type()) != integerFamily {
		c.errorf(x.Span(), "expected a stream number, but %s", c.describeExpr(x)).
			help("a stream number is the int variable that `open` sets")
	}
	return x
}

// integerVariable checks an optional variable that a statement stores a number in.
func (c *checker) integerVariable(e ast.Expr, what string) ir.Expr {
	if e == nil {
		return nil
	}
	x := c.changeableExpr(e, "store a number in")
	if !isBad(x) && c.family(x.Type()) != integerFamily {
		c.errorf(x.Span(), "expected an int variable for %s, but %s", what, c.describeExpr(x))
	}
	return x
}

// hasTextForm demands a value that put and get can handle.
func (c *checker) hasTextForm(x ir.Expr, keyword string) bool {
	if f := c.family(x.Type()); isBad(x) || f != otherFamily && f <= textFamily {
		return !isBad(x)
	}
	f := c.errorf(x.Span(), "`%s` handles numbers, strings, chars, booleans and enum values, but %s",
		keyword, c.describeExpr(x))
	switch c.seenType(x.Type()).(type) {
	case *types.Array:
		f.help("%s its elements one by one, in a `for`", keyword)
	case *types.Record:
		f.help("%s its fields one by one", keyword)
	case *types.Signature:
		c.suggestCall(f, x)
	}
	c.explainOpaque(f, x.Type())
	return false
}

// putItem checks `value : width : fraction : exponent`. An item without a value is `skip`. A fraction width
// makes an integer print as a real.
func (c *checker) putItem(item *ast.PutItem) (out ir.PutItem) {
	if item.Value == nil {
		return out
	}
	out.Value = c.value(item.Value)
	if c.hasTextForm(out.Value, "put") && item.Fraction != nil {
		if !c.family(out.Value.Type()).numeric() {
			c.errorf(item.Fraction.Span(), "only a number can have a fraction width, but %s", c.describeExpr(out.Value))
		}
		out.Value = c.asReal(out.Value)
	}
	if width, ok := item.Width.(*ast.RealLit); ok && strings.Contains(width.At.Text(), ".") {
		c.errorf(width.At, "expected an int for the width, but %s is a real", quote(width.At)).
			help("the number of decimals follows a second colon, as in `put x : 8 : 2`")
		return out
	}
	out.Width = c.optionalInteger(item.Width, "the width")
	out.Fraction = c.optionalInteger(item.Fraction, "the fraction width")
	out.Exponent = c.optionalInteger(item.Exponent, "the exponent width")
	return out
}

// getItem checks a variable, with its width or `: *`. An item without a target is `skip`.
func (c *checker) getItem(item *ast.GetItem) ir.GetItem {
	if item.Target == nil {
		return ir.GetItem{}
	}
	if prompt, ok := item.Target.(*ast.StringLit); ok {
		c.errorf(prompt.At, "`get` reads into variables, and shows no prompt").
			help("write `put %s ..` before it", excerpt(prompt.At))
		return ir.GetItem{}
	}
	target := c.changeableExpr(item.Target, "`get` into")
	_, isString := c.seenType(target.Type()).(*types.Text)
	switch {
	case !c.hasTextForm(target, "get"):
	case item.Line && !isString:
		c.errorf(item.At, "`: *` reads a whole line into a string, but %s", c.describeExpr(target)).
			help("leave out `: *`")
	case item.Width != nil && c.family(target.Type()) != textFamily:
		c.errorf(item.At, "only a string or char (n) can be read with a width, but %s", c.describeExpr(target)).
			help("leave out the width")
	}
	return ir.GetItem{Target: target, Line: item.Line, Width: c.optionalInteger(item.Width, "the width")}
}

func (c *checker) open(s *ast.OpenStmt) ir.Stmt {
	out := &ir.Open{
		Loc:          ir.Loc{At: s.At},
		Stream:       c.integerVariable(s.Stream, "the stream number"),
		Capabilities: s.Capabilities,
	}
	if out.Name = c.value(s.Name); c.family(out.Name.Type()) != integerFamily {
		out.Name = c.convert(out.Name, types.String, purpose{phrase: "the name of the file"})
	}
	if s.Mode != nil {
		out.Mode = c.valueAs(s.Mode, types.String, purpose{phrase: "the mode of `open`"})
	}
	return out
}

// transfer checks a binary `read` or `write`, and notes whether the bytes differ between the layouts of
// binary files.
func (c *checker) transfer(s *ast.BinaryStmt) ir.Stmt {
	out := &ir.Transfer{
		Loc:    ir.Loc{At: s.At},
		Write:  s.Write,
		Stream: c.stream(s.Stream),
		Status: c.integerVariable(s.Status, "the status"),
	}
	for _, item := range s.Items {
		var target ir.Expr
		if s.Write {
			target = c.storedText(c.storable(c.value(item.Target), "written"))
		} else {
			target = c.storable(c.changeableExpr(item.Target, "`read` into"), "read")
		}
		if target.Type() == types.Nil {
			c.errorf(target.Span(), "`nil` cannot be written")
		}
		out.Items = append(out.Items, ir.BinaryItem{
			Target:    target,
			Requested: c.optionalInteger(item.Requested, "the number of bytes"),
			Actual:    c.integerVariable(item.Actual, "the number of bytes"),
		})
	}
	out.DependsOnLayout = c.dependsOnLayout(out.Items)
	if !s.Write {
		c.noteRead(out)
	}
	return out
}
