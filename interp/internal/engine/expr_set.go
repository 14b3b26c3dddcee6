package engine

import (
	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// setBits is where a set's bits begin, after the word that says it has a value.
const setBits = wordSize

// locateBit gives the byte that has a bit, and the bit's mask.
func locateBit(set addr, bit int64) (addr, uint8) {
	return set + setBits + addr(bit>>3), 1 << (bit & 7)
}

func hasBit(set addr, bit int64) bool {
	a, mask := locateBit(set, bit)
	return memory.Load[uint8](a)&mask != 0
}

func addBit(set addr, bit int64) {
	a, mask := locateBit(set, bit)
	memory.Store(a, memory.Load[uint8](a)|mask)
}

func removeBit(set addr, bit int64) {
	a, mask := locateBit(set, bit)
	memory.Store(a, memory.Load[uint8](a)&^mask)
}

// emptySet makes the variable at a the empty set.
func emptySet(a addr, size int64) {
	clear(memory.Bytes(a, size))
	memory.Store[int64](a, 1)
}

// fillSet adds the first count bits to the set at a.
func fillSet(a addr, count int64) {
	for word := range count / 64 {
		memory.Store[int64](a+setBits+addr(word*wordSize), -1)
	}
	for bit := count &^ 63; bit < count; bit++ {
		addBit(a, bit)
	}
}

// set builds a set, and gives its address.
func (b *builder) set(e ir.Expr) addrFn {
	defer b.nest().unnest()
	switch e := e.(type) {
	case *ir.SetOf:
		return b.setOf(e)
	case *ir.Binary:
		return b.combineSets(e)
	case *ir.Convert:
		copied := b.temporary(e.Of, e.At)
		fill := b.assign(copied, e.X, assigning, flowNext)
		return func(f frame) addr {
			fill(f)
			return copied.cell.at(f)
		}
	}
	return b.loadSet(b.snapshot(b.place(e)))
}

// setArgument is set, except that a variable is never copied: the parameter is another name for it.
func (b *builder) setArgument(e ir.Expr) addrFn {
	if isPlace(e) {
		return b.loadSet(b.reading(b.place(e)))
	}
	return b.set(e)
}

func (b *builder) loadSet(p place) addrFn {
	from, fail := b.locator(p), b.noValue(p)
	return func(f frame) addr {
		a := from.get(f)
		if memory.LoadWord(a) == 0 {
			raise(fail, f, int64(a))
		}
		return a
	}
}

// member guards an element of a set.
func (b *builder) member(e ir.Expr, t *types.Set) guard {
	at := b.site(e.Span())
	return guard{between(t.Base.Min, t.Base.Max), func(f frame, v int64) *exception {
		return at.fail(f, excp.SetElementOutOfRange, "%s is out of range: a set of type %s holds only %s",
			t.Base.Format(v), t, t.Base.Range())
	}}
}

func (b *builder) setOf(e *ir.SetOf) addrFn {
	t, result := typeOf(e).(*types.Set), b.temporary(e.Of, e.At)
	elements, guards := make([]operand, len(e.Elements)), make([]guard, len(e.Elements))
	for i, element := range e.Elements {
		elements[i], guards[i] = b.operand(element), b.member(element, t)
	}
	return func(f frame) addr {
		a := result.cell.at(f)
		emptySet(a, result.layout.size)
		if e.All {
			fillSet(a, t.Base.Count())
		}
		for i := range elements {
			addBit(a, guards[i].check(f, elements[i].get(f))-t.Base.Min)
		}
		return a
	}
}

func (b *builder) combineSets(e *ir.Binary) addrFn {
	result := b.temporary(e.Of, e.At)
	x, y, size := b.set(e.X), b.set(e.Y), addr(result.layout.size)
	// Each operator keeps some of: elements only in x, only in y, and in both.
	onlyX := -boolToInt(e.Op != ast.Multiply)
	onlyY := -boolToInt(e.Op == ast.Add || e.Op == ast.Xor)
	both := -boolToInt(e.Op == ast.Add || e.Op == ast.Multiply)
	return func(f frame) addr {
		left, right, a := x(f), y(f), result.cell.at(f)
		memory.Store[int64](a, 1)
		for i := addr(setBits); i < size; i += wordSize {
			l, r := memory.LoadWord(left+i), memory.LoadWord(right+i)
			memory.Store(a+i, l&^r&onlyX|r&^l&onlyY|l&r&both)
		}
		return a
	}
}

// inclusion says whether each of two sets is a subset of the other.
func (b *builder) inclusion(e *ir.Binary) func(frame) (below, above bool) {
	x, y, size := b.set(e.X), b.set(e.Y), addr(b.layoutOf(e.X.Type()).size)
	return func(f frame) (below, above bool) {
		left, right := x(f), y(f)
		var onlyX, onlyY int64
		for i := addr(setBits); i < size; i += wordSize {
			l, r := memory.LoadWord(left+i), memory.LoadWord(right+i)
			onlyX, onlyY = onlyX|l&^r, onlyY|r&^l
		}
		return onlyX == 0, onlyY == 0
	}
}

func (b *builder) membership(e *ir.Binary) intFn {
	t := typeOf(e.Y).(*types.Set)
	x, g, wanted := b.operand(e.X), b.member(e.X, t), e.Op == ast.In
	var set addrFn
	if isPlace(e.Y) && b.watcher == nil {
		p := b.place(e.Y)
		n := &memberNode{g, wanted, x.term(), b.pathTo(p, intCell)}
		set = b.loadSet(p)
		n.set.general = func(f frame) { set(f) }
		if quick := shapedMembership(n); quick != nil {
			return quick
		}
	} else {
		set = b.set(e.Y)
	}
	return func(f frame) int64 {
		v, a := x.get(f), set(f)
		return boolToInt(hasBit(a, g.check(f, v)-g.min) == wanted)
	}
}

// changeSetInPlace fuses p += T (x) or p -= T (x), or returns nil.
func (b *builder) changeSetInPlace(p place, value ir.Expr) stmtFn {
	e, ok := value.(*ir.Binary)
	if !ok || e.Op != ast.Add && e.Op != ast.Subtract || b.plain || b.watcher != nil {
		return nil
	}
	one, ok := e.Y.(*ir.SetOf)
	if _, isCurrent := e.X.(*ir.Current); !ok || !isCurrent || len(one.Elements) != 1 || ir.MakesCalls(one) {
		return nil
	}
	x, adds := b.operand(one.Elements[0]), e.Op == ast.Add
	set := &placeReader{b.locator(p), reader{fail: b.noValue(p)}} // its first word is 0 while it has no value
	g := b.member(one.Elements[0], typeOf(one).(*types.Set))
	return func(f frame) flow {
		a := set.from.get(f)
		set.checked(f, a, memory.LoadWord(a))
		if bit := g.check(f, x.get(f)) - g.min; adds {
			addBit(a, bit)
		} else {
			removeBit(a, bit)
		}
		return flowNext
	}
}
