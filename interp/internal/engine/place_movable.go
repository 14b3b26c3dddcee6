package engine

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// In nodes (i).left := newNode, the call may resize nodes and so move its
// elements. The target is located first, as in any assignment, and follows them.

// movableArray is the flexible array that target is a part of, if evaluating value could resize it.
func movableArray(target, value ir.Expr) ir.Expr {
	root := rootOf(target)
	array, ok := typeOf(root).(*types.Array)
	if ok && array.Extent == types.Flexible && ir.MakesCalls(value) && !ir.MakesCalls(root) {
		return root
	}
	return nil
}

// assignMovable builds an assignment, plain or compound, to a part of the flexible array.
func (b *builder) assignMovable(array, target, value ir.Expr) stmtFn {
	whole, locateWhole := b.pin(b.place(array))
	part, locatePart := b.pin(b.place(target))
	fresh := b.temporary(target.Type(), part.span)
	b.current = part
	evaluate := b.assign(fresh, value, assigning, flowNext)
	l, size, writing, at := whole.layout, part.layout.size, b.writing(part), b.site(part.span)
	return func(f frame) flow {
		locateWhole(f)
		locatePart(f)
		descriptor := memory.LoadAddr(whole.cell.at(f))
		offset := memory.LoadAddr(part.cell.at(f)) - memory.LoadAddr(descriptor+descriptorData)
		evaluate(f)
		if uint64(offset) >= uint64(l.dataSize(descriptor)) {
			panic(at.fail(f, excp.ArraySubscriptOutOfRange,
				"%s no longer exists: %s was resized while %s was being computed",
				at.quote(), quote(array.Span()), quote(value.Span())))
		}
		a := memory.LoadAddr(descriptor+descriptorData) + offset
		writing.note(f, a)
		memory.Copy(a, fresh.cell.at(f), size)
		return flowNext
	}
}
