package check

import (
	"strconv"
	"strings"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/source"
)

// purpose is what a value is wanted for. It is spelled out only if there is an error.
type purpose struct {
	phrase    string
	name, of  string
	target    source.Span // the variable assigned to
	at        source.Span // the declaration that asks for the type
	parameter bool
}

func (p purpose) String() string {
	if p.target.File != nil {
		if text, ok := quotable(p.target); ok {
			return "`" + text + "`"
		}
		return "the variable"
	}
	text := p.phrase
	if p.name != "" {
		text += " `" + p.name + "`"
	}
	if p.of != "" {
		text += " of `" + p.of + "`"
	}
	return strings.TrimSpace(text)
}

// valueAs checks an expression whose value must be assignable to a type.
func (c *checker) valueAs(e ast.Expr, to types.Type, why purpose) ir.Expr {
	if to == types.Invalid {
		c.checkForErrors(e)
		return bad(source.Span{})
	}
	op := c.operand(e)
	if c.family(to) == subprogramFamily {
		// A function without a parameter list is not called if it is itself what is wanted.
		if signature := c.signatureOf(op); signature != nil && c.equivalent(signature, to) {
			op = c.subprogramValue(op)
			return op.x
		}
	}
	return c.convert(c.load(op), to, why)
}

func (c *checker) booleanTest(e ast.Expr, keyword string) ir.Expr {
	if e == nil {
		return nil
	}
	return c.valueAs(e, types.Boolean, purpose{phrase: "the test of", name: keyword})
}

func (c *checker) optionalInteger(e ast.Expr, what string) ir.Expr {
	if e == nil {
		return nil
	}
	return c.valueAs(e, types.Int, purpose{phrase: what})
}

// convert gives x the representation of a type that it must be assignable to.
func (c *checker) convert(x ir.Expr, to types.Type, why purpose) ir.Expr {
	if isBad(x) || to == types.Invalid {
		return bad(x.Span())
	}
	if converted, ok := c.coerce(x, to, why); ok {
		return converted
	}
	c.mismatch(x, to, why)
	return bad(x.Span())
}

// coerce applies the rules of assignability.
func (c *checker) coerce(x ir.Expr, to types.Type, why purpose) (ir.Expr, bool) {
	from := c.family(x.Type())
	switch t := c.seenType(to).(type) {
	case *types.Ordinal:
		if source := c.ordinal(x.Type()); source != nil {
			return x, sameRoot(source, t)
		}
		if t.Kind == types.CharKind && from == textFamily && c.mayHaveLength(x, 1) {
			return asChar(x), true
		}
		return x, false
	case *types.Float:
		return c.asReal(x), from.numeric()
	case *types.Text:
		if !from.textual() {
			return x, false
		}
		return c.asText(x, types.String), true
	case *types.Chars:
		if !from.textual() || t.Length != types.Open && !c.mayHaveLength(x, t.Length) {
			return x, false
		}
		return c.asText(x, t), true
	case *types.Pointer:
		return c.coercePointer(x, to, t)
	case *types.Array:
		if why.parameter {
			return x, c.accepts(t, x.Type())
		}
	}
	s := c.traitsOf(to)
	return x, !s.open && !s.condition && c.equivalent(x.Type(), to)
}

// mayHaveLength reports whether the type of a char or text lets it have n characters.
func (c *checker) mayHaveLength(x ir.Expr, n int) bool {
	switch t := c.seenType(x.Type()).(type) {
	case *types.Chars:
		return t.Length == n || t.Length == types.Open
	case *types.Ordinal:
		return n == 1
	}
	return true
}

func (c *checker) coercePointer(x ir.Expr, to types.Type, t *types.Pointer) (ir.Expr, bool) {
	if x.Type() == types.Nil {
		return &ir.Nil{Typed: typed(x.Span(), to)}, true
	}
	from, ok := c.seenType(x.Type()).(*types.Pointer)
	if !ok {
		return x, false
	}
	source, target := classOf(from), classOf(t)
	switch {
	case source == nil || target == nil:
		return x, from == t || from.Target != nil && t.Target != nil && c.equivalent(from.Target, t.Target)
	case c.descends(source, target):
		return x, true
	}
	_, isNil := x.(*ir.Nil)
	return &ir.Convert{Typed: typed(x.Span(), to), X: x}, !isNil && c.descends(target, source)
}

func (c *checker) descends(class, ancestor *types.Class) bool {
	child := c.classes[class]
	return ancestor == types.AnyClass || child != nil &&
		(child.descends(c.classes[ancestor]) || child.scope.namesUnknown)
}

func (c *checker) asReal(x ir.Expr) ir.Expr {
	if c.family(x.Type()) != integerFamily {
		return x
	}
	of := typed(x.Span(), types.Real)
	if k, ok := x.(*ir.OrdinalConst); ok {
		return &ir.RealConst{Typed: of, Value: float64(k.Value)}
	}
	return &ir.Convert{Typed: of, X: x}
}

func asChar(x ir.Expr) ir.Expr {
	if k, ok := x.(*ir.TextConst); ok && len(k.Value) == 1 {
		return ordinalConst(k.At, types.Char, int64(k.Value[0]))
	}
	return &ir.Convert{Typed: typed(x.Span(), types.Char), X: x}
}

// asText makes a char or text into a types.String or a char (n).
func (c *checker) asText(x ir.Expr, to types.Type) ir.Expr {
	text, constant := constantText(x)
	switch to := to.(type) {
	case *types.Text:
		if _, ok := c.seenType(x.Type()).(*types.Text); ok {
			return x
		}
		constant = constant && fitsString(text)
	case *types.Chars:
		if from, ok := c.seenType(x.Type()).(*types.Chars); ok && (to.Length == types.Open || *from == *to) {
			return x
		}
		if constant && text != "" && to.Length == types.Open {
			return &ir.TextConst{Typed: typed(x.Span(), &types.Chars{Length: len(text)}), Value: text}
		}
		constant = constant && len(text) == to.Length
	}
	if constant {
		return &ir.TextConst{Typed: typed(x.Span(), to), Value: text}
	}
	return &ir.Convert{Typed: typed(x.Span(), to), X: x}
}

// ordinalValue demands a value of any ordinal type. A constant string of one character is a char.
func (c *checker) ordinalValue(x ir.Expr, what string) ir.Expr {
	if k, ok := x.(*ir.TextConst); ok && len(k.Value) == 1 {
		return asChar(x)
	}
	if isBad(x) || c.ordinal(x.Type()) != nil {
		return x
	}
	f := c.errorf(x.Span(), "expected an integer, char, boolean or enum value for %s, but %s", what, c.describeExpr(x))
	c.suggestConversion(f, x, types.Int)
	return bad(x.Span())
}

// storable demands a value that a variable could hold.
func (c *checker) storable(x ir.Expr, verb string) ir.Expr {
	switch {
	case x.Type() == types.ClassValue:
		c.errorf(x.Span(), "a class can only be compared with another, not %s", verb)
	case c.traitsOf(x.Type()).condition:
		c.errorf(x.Span(), "%s, which cannot be %s", c.describeExpr(x), verb).
			help("a condition is used only by `wait`, `signal` and `empty`")
	default:
		return x
	}
	return bad(x.Span())
}

func (c *checker) mismatch(x ir.Expr, to types.Type, why purpose) *finding {
	wanted, got := c.describe(to), c.describe(x.Type())
	f := c.errorf(x.Span(), "expected %s for %s, but %s", wanted, why, c.describeExpr(x))
	f.given, f.wanted = x.Type(), to
	c.suggestConversion(f, x, to)
	if text, isText := x.(*ir.TextConst); isText && why.name == "colour" && c.predefinedName(text.Value) != nil {
		f.help("a colour's name takes no quotes: `%s`", text.Value).fix(x.Span(), text.Value)
	}
	if function := functionFor(x.Span().Text()); function != "" {
		f.help("a procedure gives no value: use the function `%s`", function)
	}
	if wanted == got {
		f.Message = "expected " + wanted + " for " + why.String() + ", but " + quote(x.Span()) +
			" has another type, written alike"
		f.help("records, unions and enums that are written separately are different types: declare the type once, " +
			"and use its name in both places")
	}
	if why.name != "" {
		f.note(why.at, "`%s` is declared here", why.name)
	}
	return f
}

// suggestConversion says how a value could be made into one of the wanted type.
func (c *checker) suggestConversion(f *finding, x ir.Expr, to types.Type) {
	from, wanted, text := c.family(x.Type()), c.family(to), excerpt(x.Span())
	binary, _ := x.(*ir.Binary)
	written, _ := x.(*ir.TextConst)
	switch {
	case written != nil && wanted.numeric():
		if _, err := strconv.ParseFloat(written.Value, 64); err == nil && text == `"`+written.Value+`"` {
			f.help("a number is written without quotes: `%s`", written.Value)
		}
	case written != nil && wanted == booleanFamily && (written.Value == "true" || written.Value == "false"):
		f.help("a boolean is written without quotes: `%s`", written.Value)
	case isNumeral(text) && wanted == textFamily:
		f.help("text is written in quotes: `\"%s\"`", text)
	case isNumeral(text) && wanted == booleanFamily:
		f.help("the boolean values are `true` and `false`")
	case from == realFamily && wanted == integerFamily && (binary != nil && binary.Op == ast.Divide || isQuotient(x)):
		f.help("`/` always gives a real: use `div` for a whole number, or `round (%s)`", text)
	case from == realFamily && wanted == integerFamily:
		f.help("make it whole with `round (%s)`, `floor` or `ceil`", text)
	case from == integerFamily && wanted == textFamily:
		f.help("convert it with `intstr (%s)`", text)
	case from == realFamily && wanted == textFamily:
		f.help("convert it with `realstr (%s, 0)`", text)
	case from == textFamily && wanted == integerFamily:
		f.help("if it holds a number, convert it with `strint (%s)`", text)
	case from == textFamily && wanted == realFamily:
		f.help("if it holds a number, convert it with `strreal (%s)`", text)
	case (from == charFamily || from == enumFamily) && wanted == integerFamily:
		f.help("its number is `ord (%s)`", text)
	case from == integerFamily && wanted == charFamily:
		f.help("the character with that number is `chr (%s)`", text)
	case from.numeric() && wanted == booleanFamily:
		f.help("compare it with something, as in `%s not= 0`", text)
	case from == subprogramFamily && wanted != subprogramFamily:
		c.suggestCall(f, x)
	default:
		c.explainMismatch(f, x, to)
	}
}

func isNumeral(text string) bool { return strings.Trim(text, "0123456789.") == "" }

// isQuotient recognises a division of constants, which has been folded.
func isQuotient(x ir.Expr) bool {
	_, folded := x.(*ir.RealConst)
	return folded && strings.Contains(x.Span().Text(), "/")
}

func (c *checker) suggestCall(f *finding, x ir.Expr) {
	switch signature := c.seenType(x.Type()).(*types.Signature); {
	case signature.Result == nil:
		f.help("a procedure gives no value: only a function does")
	case len(signature.Params) == 0:
		f.help("to call it, write `%s ()`", excerpt(x.Span()))
	default:
		f.help("to call it, give it its arguments: `%s (…)`", excerpt(x.Span()))
	}
}

func (c *checker) explainMismatch(f *finding, x ir.Expr, to types.Type) {
	c.explainOpaque(f, x.Type())
	from, fromArray := c.seenType(x.Type()).(*types.Array)
	wanted, toArray := c.seenType(to).(*types.Array)
	source, target := classOf(c.seenType(x.Type())), classOf(c.seenType(to))
	switch {
	case fromArray && !toArray:
		f.help("choose one element, as in `%s (…)`", excerpt(x.Span()))
	case fromArray && wanted.Extent == types.Star && from.Dimensions[0].Index.Min != wanted.Dimensions[0].Index.Min:
		f.help("`*` leaves only the upper bound open: the lower bounds must be the same")
	case fromArray && from.Extent != types.Fixed && wanted.Extent == types.Fixed:
		f.help("its size is known only at run time: pass it to a parameter whose upper bound is `*`, " +
			"or copy it element by element")
	case source != nil && target != nil && !c.descends(source, target) && !c.descends(target, source):
		f.help("neither `%s` nor `%s` inherits the other", source.Name, target.Name)
	}
}

// copyOfSmallSet is the present value of x, if that is a variable which holds a small set.
// The original keeps such a set in a word, as it does a scalar, but takes any larger one by reference.
func copyOfSmallSet(x ir.Expr) ir.Expr {
	if !types.IsSmallSet(x.Type()) {
		return x
	}
	switch x := x.(type) {
	case *ir.SetOf, *ir.Binary, *ir.Call, *ir.CallValue:
		return x
	case *ir.Use:
		if x.Var.ReadOnly && x.Var.Storage != ir.Alias {
			return x
		}
	}
	return &ir.Convert{Typed: typed(x.Span(), x.Type()), X: x}
}
