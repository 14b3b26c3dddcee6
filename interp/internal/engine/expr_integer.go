package engine

import (
	"fmt"
	"math"
	"math/bits"

	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
)

// word builds an ordinal, pointer, subprogram or class value.
func (b *builder) word(e ir.Expr) intFn { return b.operand(e).eval }

// optional is the operand e, or a constant if there is no e.
func (b *builder) optional(e ir.Expr, otherwise int64) operand {
	if e == nil {
		return b.fixed(otherwise)
	}
	return b.operand(e)
}

func (b *builder) operand(e ir.Expr) operand {
	defer b.nest().unnest()
	switch e := e.(type) {
	case *ir.OrdinalConst:
		return b.fixed(e.Value)
	case *ir.Nil:
		return b.fixed(0)
	case *ir.Self:
		return b.self()
	case *ir.RoutineRef:
		return b.fixed(b.routineOf(e.Routine).number)
	case *ir.ClassRef:
		return b.fixed(b.classOf(e.Class).number)
	case *ir.ObjectClass:
		return b.computed(b.objectClass(e))
	case *ir.Upper:
		return b.computed(b.upper(e))
	case *ir.Unary:
		return b.computed(b.unary(e))
	case *ir.Binary:
		o := b.computed(b.binary(e))
		if t := b.arithmeticTerm(e); t.shape != viaNode {
			general := o.eval
			t.general, o.shaped = func(f frame) { general(f) }, &t
		}
		return o
	case *ir.Builtin:
		return b.builtin(e)
	case *ir.Convert:
		if is[*types.Pointer](e.Of) {
			return b.computed(b.narrow(e))
		}
		return b.textToChar(e.X, excp.DynamicCharCoercedToChar)
	case *ir.Bits:
		x, mask := b.operand(e.X), bitMask(e)
		return b.computed(func(f frame) int64 { return x.get(f) & mask >> e.Low })
	case *ir.Call, *ir.CallValue:
		if !b.exploring() {
			return b.computed(b.callForWord(e))
		}
	case *ir.CallLibrary:
		return b.computed(b.libraryWord(e))
	}
	return b.loadOperand(b.place(e))
}

func bitMask(e *ir.Bits) int64 { return (1<<(e.High-e.Low+1) - 1) << e.Low }

func (b *builder) unary(e *ir.Unary) intFn {
	if ordinalOf(e).Kind == types.BooleanKind {
		return b.test(e).value()
	}
	x, g := b.operand(e.X), b.overflow(e)
	if e.Op == ast.Not {
		return func(f frame) int64 { return int64(^uint32(x.get(f))) }
	}
	return func(f frame) int64 { return g.check(f, -x.get(f)) }
}

// overflow guards an integer result. Arithmetic has all 32 bits; the one pattern
// that an int or nat variable lacks is caught when the result is stored.
func (b *builder) overflow(e ir.Expr) guard {
	at, natural, values := b.site(e.Span()), ordinalOf(e).Kind == types.NatKind, b.valuesIn(e)
	limits := between(math.MinInt32, math.MaxInt32)
	if natural {
		limits = between(0, math.MaxUint32)
	}
	return guard{limits, func(f frame, v int64) *exception {
		var fault string
		switch {
		case natural && v < 0 && v > -1<<32:
			fault = fmt.Sprintf("%d, but a nat cannot be below zero", v)
		case natural:
			fault = fmt.Sprintf("%d, beyond maxnat, %d", uint64(v), int64(types.MaxNat))
		case v < 0:
			fault = fmt.Sprintf("%d, below minint, %d", v, types.MinInt)
		default:
			fault = fmt.Sprintf("%d, beyond maxint, %d", v, types.MaxInt)
		}
		return at.fail(f, excp.IntegerOverflow, "integer overflow: %s is %s%s", at.quote(), fault, values(f))
	}}
}

// arithmetic is an operation on two integers.
type arithmetic struct {
	x, y operand
	guard
}

func (b *builder) arithmetic(e *ir.Binary) *arithmetic {
	return &arithmetic{b.operand(e.X), b.operand(e.Y), b.overflow(e)}
}

func (b *builder) binary(e *ir.Binary) intFn {
	if ordinalOf(e).Kind == types.BooleanKind {
		return b.logical(e)
	}
	if is[*types.Float](e.X.Type()) {
		return b.realQuotient(e)
	}
	switch e.Op {
	case ast.Add, ast.Subtract:
		return shapedSum(b.sumNode(e))
	case ast.Multiply:
		return shapedProduct(b.sumNode(e))
	}
	n := b.arithmetic(e)
	switch e.Op {
	case ast.Div, ast.Mod, ast.Rem:
		return b.division(e, n)
	case ast.Power:
		return b.power(e, n)
	case ast.And:
		return func(f frame) int64 { return int64(uint32(n.x.get(f) & n.y.get(f))) }
	case ast.Or:
		return func(f frame) int64 { return int64(uint32(n.x.get(f) | n.y.get(f))) }
	case ast.Xor:
		return func(f frame) int64 { return int64(uint32(n.x.get(f) ^ n.y.get(f))) }
	case ast.Shl:
		return func(f frame) int64 { return n.check(f, int64(uint32(n.x.get(f)))<<(n.y.get(f)&31)) }
	default:
		return func(f frame) int64 { return int64(uint32(n.x.get(f)) >> (n.y.get(f) & 31)) }
	}
}

// nonZero guards a divisor.
func (b *builder) nonZero(e *ir.Binary) guard {
	at := b.site(e.At)
	return guard{between(0, 0).complement(), func(f frame, _ int64) *exception { return at.divisionByZero(f) }}
}

func (s *site) divisionByZero(f frame) *exception {
	return s.fail(f, excp.DivOrModByZero, "division by zero in %s", s.quote())
}

func (b *builder) division(e *ir.Binary, n *arithmetic) intFn {
	if by, ok := b.constantDivisor(e); ok {
		quick := &divisionNode{by, n.x.term()}
		if e.Op == ast.Div {
			return shapedQuotient(quick)
		}
		return shapedModulus(quick)
	}
	divisor := b.nonZero(e)
	switch e.Op {
	case ast.Div:
		return func(f frame) int64 { return n.check(f, n.x.get(f)/divisor.check(f, n.y.get(f))) }
	case ast.Mod:
		return func(f frame) int64 { return n.check(f, modulo(n.x.get(f), divisor.check(f, n.y.get(f)))) }
	default:
		return func(f frame) int64 { return n.check(f, n.x.get(f)%divisor.check(f, n.y.get(f))) }
	}
}

// modulo takes the sign of the divisor.
func modulo(x, y int64) int64 {
	r := x % y
	if r != 0 && r^y < 0 {
		r += y
	}
	return r
}

// constantDivisor divides by multiplying by 2**64 / divisor, rounded up, which is exact for any 32-bit dividend.
type constantDivisor struct {
	divisor    int64
	reciprocal uint64
}

// constantDivisor is that of a div or mod, if it has one and so cannot fail.
func (b *builder) constantDivisor(e *ir.Binary) (constantDivisor, bool) {
	k, ok := e.Y.(*ir.OrdinalConst)
	if !ok || e.Op != ast.Div && e.Op != ast.Mod || k.Value <= 1 || k.Value > types.MaxInt || b.plain ||
		ordinalOf(e).Kind != ordinalOf(e.X).Kind {
		return constantDivisor{}, false
	}
	return constantDivisor{k.Value, math.MaxUint64/uint64(k.Value) + 1}, true
}

type divisionNode struct {
	constantDivisor
	x term
}

type divisionStoreNode struct {
	constantDivisor
	storeNode
}

func (n *constantDivisor) quotient(x int64) int64 {
	if x < 0 {
		return x / n.divisor
	}
	quotient, _ := bits.Mul64(n.reciprocal, uint64(x))
	return int64(quotient)
}

func (n *constantDivisor) modulus(x int64) int64 {
	if x < 0 {
		return modulo(x, n.divisor)
	}
	remainder, _ := bits.Mul64(n.reciprocal*uint64(x), uint64(n.divisor))
	return int64(remainder)
}

//go:noinline
func (b *builder) power(e *ir.Binary, n *arithmetic) intFn {
	at := b.site(e.At)
	tooLarge := func(f frame, base, exponent int64) *exception {
		return at.fail(f, excp.IntegerOverflow, "integer overflow: %d ** %d is too large for an integer", base,
			exponent)
	}
	if b.isSquare(e) {
		return func(f frame) int64 {
			base := n.x.get(f)
			if square := base * base; n.has(square) && square >= 0 {
				return square
			}
			panic(tooLarge(f, base, 2))
		}
	}
	return func(f frame) int64 {
		base, exponent := n.x.get(f), n.y.get(f)
		switch {
		case exponent < 0:
			panic(at.fail(f, excp.IntegerTakenToNegativePower,
				"the integer %d cannot be raised to the negative power %d; make the base a real", base, exponent))
		case base == 0 && exponent == 0:
			panic(at.zeroToZero(f))
		case base >= -1 && base <= 1 && exponent > 2:
			exponent = 2 - exponent%2
		}
		result := int64(1)
		for range exponent {
			if result *= base; !n.has(result) {
				panic(tooLarge(f, base, exponent))
			}
		}
		return result
	}
}

func (s *site) zeroToZero(f frame) *exception {
	return s.fail(f, excp.ZeroTakenToZeroPower, "%s is zero to the power zero, which has no value", s.quote())
}

func (b *builder) builtin(e *ir.Builtin) operand {
	switch e.Function {
	case ir.Length:
		text := b.text(e.Args[0])
		return b.computed(func(f frame) int64 { return int64(len(text(f))) })
	case ir.Empty:
		return b.computed(b.empty(e.Args[0]))
	case ir.Ord:
		if isText(e.Args[0].Type()) {
			return b.textToChar(e.Args[0], excp.IllegalParameterOrd)
		}
		return b.operand(e.Args[0])
	case ir.Min:
		x, y := b.operand(e.Args[0]), b.operand(e.Args[1])
		return b.computed(func(f frame) int64 { return min(x.get(f), y.get(f)) })
	case ir.Max:
		x, y := b.operand(e.Args[0]), b.operand(e.Args[1])
		return b.computed(func(f frame) int64 { return max(x.get(f), y.get(f)) })
	case ir.Abs:
		x, g := b.operand(e.Args[0]), b.overflow(e)
		return b.computed(func(f frame) int64 {
			v := x.get(f)
			return g.check(f, max(v, -v))
		})
	case ir.Chr:
		x, at := b.operand(e.Args[0]), b.site(e.At)
		g := guard{between(0, math.MaxUint8), func(f frame, v int64) *exception {
			return at.fail(f, excp.IllegalParameterChr, "there is no chr (%d): characters are numbered 0 to 255", v)
		}}
		return b.computed(func(f frame) int64 { return g.check(f, x.get(f)) })
	default:
		return b.computed(b.neighbour(e))
	}
}

// neighbour builds succ or pred.
func (b *builder) neighbour(e *ir.Builtin) intFn {
	x, t, g, at := b.operand(e.Args[0]), ordinalOf(e), b.overflow(e), b.site(e.At)
	step, code, end := int64(1), excp.SuccOfLastElement, "last value of its type, so it has no succ"
	if e.Function == ir.Pred {
		step, code, end = -1, excp.PredOfFirstElement, "first value of its type, so it has no pred"
	}
	if t.Kind != types.IntKind && t.Kind != types.NatKind {
		g = guard{between(t.Min, t.Max), func(f frame, v int64) *exception {
			return at.fail(f, code, "%s is the %s", t.Format(v-step), end)
		}}
	}
	return func(f frame) int64 { return g.check(f, x.get(f)+step) }
}
