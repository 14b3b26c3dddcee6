package engine

import (
	"slices"

	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// target is the place of e, which is about to be changed. What has no storage of
// its own (some bits of a number, or a cheat between types whose storage differs
// from the original's) is changed in a temporary, and written back afterwards.
func (b *builder) target(e ir.Expr) place {
	switch root := rootOf(e).(type) {
	case *ir.Bits:
		return b.bitsTarget(root)
	case *ir.Cheat:
		if !isInPlaceCheat(root) {
			b.changing = root
		}
	}
	return b.place(e)
}

// takeWriteBacks removes the write-backs added since there were pending of them. It is nil if there are none.
func (b *builder) takeWriteBacks(pending int) []stmtFn {
	if len(b.writeBacks) == pending {
		return nil
	}
	taken := slices.Clone(b.writeBacks[pending:])
	b.writeBacks = b.writeBacks[:pending]
	return taken
}

func (b *builder) bitsTarget(e *ir.Bits) place {
	part := b.temporary(types.Nat4, e.At)
	whole, locate := b.pin(b.target(e.X))
	old, to := b.loadOperand(whole), b.wordSink(whole, b.fits(whole, assigning, e.At))
	at, mask := b.site(e.At), bitMask(e)
	writeBack := func(f frame) flow {
		v := int64(memory.Load[uint32](part.cell.at(f)))
		if v > mask>>e.Low {
			panic(at.fail(f, excp.AssignmentValueOutOfRange, "the value %d is out of range: %s holds only 0 .. %d",
				v, at.quote(), mask>>e.Low))
		}
		to.take(f, old.get(f)&^mask|v<<e.Low)
		return flowNext
	}
	b.writeBacks = slices.Insert(b.writeBacks, 0, writeBack)
	return part.after(func(f frame) flow {
		locate(f)
		memory.Store(part.cell.at(f), uint32(old.get(f)&mask>>e.Low))
		return flowNext
	})
}

// isInPlaceCheat reports whether e can simply use the storage of its operand.
func isInPlaceCheat(e *ir.Cheat) bool { return e.Overlays() && isPlace(e.X) }

func (b *builder) cheat(e *ir.Cheat) place {
	if isInPlaceCheat(e) {
		return b.place(e.X).part(0, b.layoutOf(e.Of))
	}
	m, at, result := b.machine, b.site(e.At), b.temporary(e.Of, e.At)
	changing, size := b.changing == e, m.external.Size(e.Of)
	var original func(frame) []byte
	pristine := result // the value before it is changed
	if changing {
		pristine = b.temporary(e.Of, e.At)
	}
	if t, ok := typeOf(e.X).(*types.Ordinal); ok && !changing {
		x, kept := b.operand(e.X), e.Size
		if kept == 0 {
			kept = m.external.Size(t)
		}
		original = func(f frame) []byte {
			external := make([]byte, max(size, kept))
			toBytes(external[:kept], x.get(f))
			return external
		}
	} else {
		pending := len(b.writeBacks) // the operand's own must come after this one
		from, locate := b.pin(b.cheatedOperand(e, changing))
		variable, reading := b.locator(from), b.locator(b.reading(from))
		original = func(f frame) []byte {
			locate(f)
			return at.encoded(f, from.layout, reading.get(f), size)
		}
		if writing := b.writing(from); changing {
			b.writeBacks = slices.Insert(b.writeBacks, pending, func(f frame) flow {
				a := variable.get(f)
				writing.note(f, a)
				external := at.encoded(f, from.layout, a, size)
				// Only the bytes that changed go back, since another cheat may have changed the rest.
				before := at.encoded(f, result.layout, pristine.cell.at(f), size)
				for i, after := range at.encoded(f, result.layout, result.cell.at(f), size) {
					if after != before[i] {
						external[i] = after
					}
				}
				m.decode(from.layout, a, external[:m.externalSize(from.layout, a)])
				return flowNext
			})
		}
	}
	return result.after(func(f frame) flow {
		m.decode(result.layout, result.cell.at(f), original(f)[:size])
		memory.Copy(pristine.cell.at(f), result.cell.at(f), result.layout.size)
		return flowNext
	})
}

// cheatedOperand is the place of a cheat's operand, at the size that the cheat asks for.
func (b *builder) cheatedOperand(e *ir.Cheat, changing bool) place {
	if changing {
		return b.target(e.X)
	}
	if e.Size != 4 || !is[*types.Float](e.X.Type()) {
		return b.place(e.X)
	}
	short := b.temporary(types.Real4, e.X.Span())
	return short.after(b.assign(short, e.X, assigning, flowNext))
}
