package check

import (
	"strings"

	"turing/ast"
	"turing/internal/ir"
	"turing/source"
)

// This file warns of what is legal, but is almost never what was meant.

func (c *checker) warnOfBreak(s *ast.HintStmt) {
	switch {
	case s.At.Text() != "break":
	case c.armEnd == s:
		c.warnf(s.At, "`break` does nothing, and an alternative of a `case` ends without it").
			help("remove it; to leave a loop, write `exit`").fix(s.At, "")
	case c.loop != 0:
		c.warnf(s.At, "`break` does not leave a loop: it is for a debugger, and does nothing").
			help("write `exit`, or `exit when` and a condition").fix(s.At, "exit")
	}
}

func literalInteger(e ast.Expr) (value int64, ok bool) {
	switch e := e.(type) {
	case *ast.IntLit:
		return e.Value, true
	case *ast.Unary:
		value, ok = literalInteger(e.X)
		return -value, ok && e.Op == ast.Subtract
	}
	return 0, false
}

// warnOfEmptyRange goes by what is written. A range of named constants may well be meant to be empty.
func (c *checker) warnOfEmptyRange(s *ast.ForStmt) {
	bounds, ok := s.Range.(*ast.SubrangeType)
	if !ok || bounds.Low == nil || bounds.High == nil || s.Step != nil && strings.HasPrefix(s.Step.Span().Text(), "-") {
		return
	}
	first, knownFirst := literalInteger(bounds.Low)
	last, knownLast := literalInteger(bounds.High)
	keyword := source.Span{File: s.At.File, Start: s.At.Start, End: s.At.Start + int32(len("for"))}
	countsBack := strings.HasPrefix(bounds.Low.Span().Text(), "length") ||
		strings.HasPrefix(bounds.Low.Span().Text(), "upper")
	switch {
	case !s.Decreasing && knownLast && (knownFirst && first > last || countsBack && last <= 1):
		start := excerpt(bounds.Low.Span())
		c.warnf(bounds.At, "this `for` counts up, so it cannot get from %s down to %d", start, last).
			help("to count down, write `for decreasing`").fix(keyword, "for decreasing")
	case s.Decreasing && knownFirst && knownLast && first < last:
		c.warnf(bounds.At, "this `for` counts down, so it cannot get from %d up to %d", first, last).
			help("after `for decreasing`, the larger number comes first: `%d .. %d`", last, first)
	}
}

// warnOfRemainder looks at the comment after a statement that ends in a whole number, for the likes of n % 2.
func (c *checker) warnOfRemainder(value ast.Expr, checked ir.Expr, inPut bool) {
	at := value.Span()
	if checked == nil || at.File == nil || c.family(checked.Type()) != integerFamily {
		return
	}
	rest := strings.TrimLeft(at.File.Text[at.End:], " ")
	gap := len(at.File.Text) - int(at.End) - len(rest)
	if gap > 1 || !strings.HasPrefix(rest, "%") {
		return
	}
	// After a bare number, the comment is more often a value that was tried before.
	if _, isLiteral := literalInteger(value); isLiteral && !inPut {
		return
	}
	comment, _, _ := strings.Cut(rest[1:min(len(rest), 80)], "\n")
	comment, _, _ = strings.Cut(comment, "%")
	if c.isArithmetic(comment) {
		sign := source.Span{File: at.File, Start: at.End + int32(gap), End: at.End + int32(gap) + 1}
		c.warnf(sign, "`%%` starts a comment, so `%s` is ignored", strings.TrimSpace(comment)).
			help("for a remainder, write `mod`").fix(sign, " mod "[gap:])
	}
}

// isArithmetic reports whether a text is numbers and integer variables, with an operator between each two.
func (c *checker) isArithmetic(text string) bool {
	operands := strings.FieldsFunc(strings.NewReplacer("(", " ", ")", " ").Replace(text), func(r rune) bool {
		return strings.ContainsRune("+-*/", r)
	})
	for _, operand := range operands {
		operand = strings.TrimSpace(operand)
		isNumber := operand != "" && strings.Trim(operand, "0123456789") == ""
		if sym := c.visible(operand); !isNumber && (sym == nil || c.family(sym.resolved().typ) != integerFamily) {
			return false
		}
	}
	return len(operands) > 0 && !strings.HasPrefix(strings.TrimSpace(text), "-")
}

// warnOfPlaceholders looks in the strings of a put for the holes of other languages' formats.
func (c *checker) warnOfPlaceholders(s *ast.PutStmt) {
	for i, item := range s.Items {
		text, isText := item.Value.(*ast.StringLit)
		if !isText {
			continue
		}
		_, inBraces, _ := strings.Cut(text.Value, "{")
		if name, _, closed := strings.Cut(inBraces, "}"); closed && c.isVisibleVariable(name) {
			c.warnf(text.At, "this puts the very characters `{%s}`, and not the value of `%[1]s`", name).
				help("list the text and the value, as in `put \"it is \", %s`", name)
		}
		for _, format := range []string{" %d", " %s", " %f", " %.2f"} {
			if i+1 < len(s.Items) && strings.Contains(text.Value+" ", format+" ") {
				c.warnf(text.At, "`put` has no formats, so this puts the very characters `%s`", format[1:]).
					help("list the text and the values in turn; `x : 0 : 2` gives two decimals")
			}
		}
	}
}

func (c *checker) isVisibleVariable(name string) bool {
	sym := c.visible(name)
	return sym != nil && sym.variable != nil
}

// warnOfSuspects looks at a statement, and at what it was checked to be.
func (c *checker) warnOfSuspects(s ast.Stmt, checked ir.Stmt) {
	switch s := s.(type) {
	case *ast.ForStmt:
		c.warnOfEmptyRange(s)
	case *ast.AssignStmt:
		if assign, ok := checked.(*ir.Assign); ok {
			c.warnOfRemainder(s.Value, assign.Value, false)
		} else if update, ok := checked.(*ir.Update); ok {
			c.warnOfRemainder(s.Value, update.Value, false)
		}
	case *ast.VarDecl:
		if declare, ok := checked.(*ir.Declare); ok && s.Value != nil {
			c.warnOfRemainder(s.Value, declare.Value, false)
		}
	case *ast.ResultStmt:
		if result, ok := checked.(*ir.Return); ok && s.Value != nil {
			c.warnOfRemainder(s.Value, result.Value, false)
		}
	case *ast.PutStmt:
		c.warnOfPlaceholders(s)
		if put, ok := checked.(*ir.Put); ok && len(s.Items) > 0 && len(put.Items) >= len(s.Items) {
			if last := len(s.Items) - 1; s.Items[last].Value != nil {
				c.warnOfRemainder(s.Items[last].Value, put.Items[last].Value, true)
			}
		}
	}
}
