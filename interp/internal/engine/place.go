package engine

import (
	"cmp"
	"slices"

	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
	"turing/source"
)

// route is how a place's address is found.
type route uint8

const (
	inCell         route = iota // it is cell
	throughCell                 // cell holds it
	throughPointer              // follow leads to it
	throughElement              // element finds it
	throughNode                 // locate computes it
)

// place is what the builder knows of a variable or a part of one. It is kept
// apart from any node so that a field costs nothing, and so that loads and
// stores can be made to suit the route. An open value's place is its descriptor.
type place struct {
	layout    *layout
	span      source.Span
	name      source.Span // of the variable, if the place is in one
	shared    bool        // another process might reach it
	immutable bool        // its value cannot change while it is in scope
	inert     bool        // its value is no part of a search's state

	route   route
	cell    cell
	follow  *follow
	element *element
	locate  addrFn
	offset  addr // added to what any route but inCell gives
	view    cell // if not zero, a descriptor of this array, although its bounds may be fixed
}

// part is the place offset bytes into p.
func (p place) part(offset addr, l *layout) place {
	if p.route == inCell {
		p.cell.offset += offset
	} else {
		p.offset += offset
	}
	p.layout, p.view = l, cell{}
	return p
}

// rerouted is p, with its address now given by locate.
func (p place) rerouted(locate addrFn) place {
	return place{layout: p.layout, span: p.span, shared: p.shared, inert: p.inert, route: throughNode, locate: locate}
}

// locator is the operand that gives p's address.
func (b *builder) locator(p place) locator {
	l := locator{cell: b.constant(0), by: absolute(p.offset)}
	switch p.route {
	case inCell:
		l.cell, l.by = b.constant(1), cell{p.cell.mask, p.cell.offset - 1}
	case throughCell:
		at := b.site(cmp.Or(p.name, p.span))
		l.cell, l.eval = p.cell, func(f frame) addr { panic(at.tooEarly(f)) }
	case throughPointer:
		n := p.follow
		l.eval = func(f frame) addr { return n.target(f, n.pointer.get(f)) }
	case throughElement:
		l.eval = p.element.locate()
		if general := l.eval; p.element.shaped != nil {
			t := *p.element.shaped
			t.shape, t.general = intCell+t.shape, func(f frame) { general(f) }
			l.eval = shapedLocate(&termNode{t})
		}
	case throughNode:
		l.eval = p.locate
	}
	return l
}

func (s *site) tooEarly(f frame) *exception {
	return s.fail(f, excp.UninitializedVariable, "%s is used before its declaration has been reached", s.quote())
}

// isPlace reports whether e names storage that outlasts the statement.
func isPlace(e ir.Expr) bool {
	switch root := rootOf(e).(type) {
	case *ir.Use, *ir.Member, *ir.Follow, *ir.Current:
		return true
	case *ir.Cheat:
		return root == e && isInPlaceCheat(root)
	}
	return false
}

// rootOf is the whole of which e is an element, field or character.
func rootOf(e ir.Expr) ir.Expr {
	for {
		switch part := e.(type) {
		case *ir.Index:
			e = part.Array
		case *ir.Field:
			e = part.Record
		case *ir.CharAt:
			e = part.Text
		default:
			return e
		}
	}
}

// place finds where e is stored. A value that is stored nowhere is put in a temporary.
func (b *builder) place(e ir.Expr) place {
	defer b.nest().unnest()
	var p place
	l := b.layoutOf(e.Type())
	switch e := e.(type) {
	case *ir.Use:
		p = b.variable(e.Var, e.At)
	case *ir.Current:
		return b.current
	case *ir.Member:
		p = b.followed(b.pointerOperand(e.Pointer), e.Pointer.Span()).part(b.attributes[e.Var], l)
		p.inert = b.inert.Variable(e.Var)
	case *ir.Follow:
		p = b.followed(b.pointerOperand(e.Pointer), e.Pointer.Span()).part(0, l)
	case *ir.Index:
		p = b.index(e)
	case *ir.Field:
		p = b.field(e)
	case *ir.CharAt:
		p = b.charAt(e)
	case *ir.Cheat:
		p = b.cheat(e)
	case *ir.Call, *ir.CallValue:
		p = b.callForPlace(e)
	default:
		return b.materialise(e)
	}
	p.span = e.Span()
	return p
}

// materialise is a temporary that is given e's value each time it is located.
func (b *builder) materialise(e ir.Expr) place {
	t := e.Type()
	if _, constant := e.(*ir.TextConst); is[*types.Text](t) && !constant {
		t = types.String
	}
	temporary := b.temporary(t, e.Span())
	return temporary.after(b.assign(temporary, e, assigning, flowNext))
}

// after is the cell p, located by first running fill.
//
//go:noinline
func (p place) after(fill stmtFn) place {
	c := p.cell
	return p.rerouted(func(f frame) addr {
		fill(f)
		return c.at(f)
	})
}

// pin locates p once, in the statement that it returns, and gives a place that can then be used freely.
func (b *builder) pin(p place) (place, stmtFn) {
	held := b.reserve(wordSize, wordSize)
	pinned := place{layout: p.layout, span: p.span, shared: p.shared, inert: p.inert, route: throughCell, cell: held}
	return pinned, b.storeAddress(held, p)
}

//go:noinline
func (b *builder) storeAddress(to cell, p place) stmtFn {
	from, t := b.locator(p), b.pathTo(p, intCell)
	t.general = func(f frame) { from.get(f) }
	if quick := shapedAddressStore(&addressNode{t, to}); quick != nil {
		return quick
	}
	return func(f frame) flow {
		memory.Store(to.at(f), from.get(f))
		return flowNext
	}
}

func (b *builder) variable(v *ir.Var, span source.Span) place {
	var p place
	switch v.Storage {
	case ir.Global:
		p = b.global(v)
	case ir.Attribute:
		p = b.followed(b.asPointer(b.self()), source.Span{}).part(b.attributes[v], b.layoutOf(v.Type))
		p.follow.at.span = span
	case ir.Local, ir.Parameter, ir.Alias:
		p = b.locals[v]
		p.immutable = v.ReadOnly && !p.shared && v.Storage != ir.Alias
	}
	p.span, p.name, p.inert = span, span, b.inert.Variable(v)
	return p
}

// follow checks a pointer and finds what it locates.
type follow struct {
	pointer pointerOperand
	at      *site
	fail    func(frame, int64) *exception
}

func (n *follow) target(f frame, pointer int64) addr {
	if !isLive(pointer) {
		raise(n.fail, f, pointer)
	}
	return cellOf(pointer)
}

// followed is the place that a pointer locates. The pointer's span is nowhere if it is self.
func (b *builder) followed(pointer pointerOperand, span source.Span) place {
	at := b.site(span)
	n := &follow{b.watchedPointer(pointer, span), at, func(f frame, pointer int64) *exception {
		switch {
		case span.File == nil:
			return at.fail(f, excp.CollectionElementFreed, "%s belongs to an object that has been freed", at.quote())
		case pointer == 0:
			return at.fail(f, excp.CollectionSubscriptNil, "%s is nil, so it locates nothing", at.quote())
		}
		return at.fail(f, excp.CollectionElementFreed, "%s locates something that has been freed", at.quote())
	}}
	return place{route: throughPointer, follow: n, offset: cellHeader, shared: true}
}

func (b *builder) field(e *ir.Field) place {
	whole := b.place(e.Record)
	record := whole.layout.typ.(*types.Record)
	offset, l := whole.layout.offsets[e.Field], b.layoutOf(e.Field.Type)
	if record.Tag == nil {
		return whole.part(offset, l)
	}
	union, at, name := b.locator(b.reading(whole.part(0, b.layoutOf(types.Int4)))), b.site(e.At), quote(e.Record.Span())
	wanted := int32(slices.Index(record.Variants, e.Field.Variant)) + 1
	tagOffset, tagType := whole.layout.offsets[record.Tag], types.Underlying(record.Tag.Type).(*types.Ordinal)
	return whole.rerouted(func(f frame) addr {
		a := union.get(f)
		switch selected := memory.Load[int32](a); {
		case selected == 0:
			panic(at.fail(f, excp.UnionTagUninitialized,
				"the union %s has no tag yet; give it one with a tag statement", name))
		case selected != wanted && e.Field != record.Tag:
			panic(at.fail(f, excp.UnionFieldNotInCurrentTag, "the union %s has no field %s while its tag is %s",
				name, e.Field.Name, tagType.Format(loadOrdinal(a+tagOffset, tagType))))
		}
		return a
	}).part(offset, l)
}

// alternative is the number stored in a union with the given tag. A tag that
// selects no fields has a number past those of the alternatives.
func alternative(union *types.Record, tag int64) int32 {
	if i := slices.Index(union.Variants, union.Select(tag)); i >= 0 {
		return int32(i) + 1
	}
	return int32(len(union.Variants)) + 1
}

func (b *builder) tag(s *ir.Tag) stmtFn {
	p := b.place(s.Union)
	l, union := p.layout, b.locator(p)
	record := l.typ.(*types.Record)
	tagOffset, tagType := l.offsets[record.Tag], types.Underlying(record.Tag.Type).(*types.Ordinal)
	value, at, writing := b.operand(s.Value), b.site(s.Value.Span()), b.writing(p)
	return func(f frame) flow {
		a, tag := union.get(f), value.get(f)
		if tag < tagType.Min || tag > tagType.Max {
			panic(at.fail(f, excp.TagValueOutOfRange, "the tag %s is outside %s", tagType.Format(tag), tagType.Range()))
		}
		writing.note(f, a)
		l.blank(a)
		memory.Store(a, alternative(record, tag))
		storeOrdinal(a+tagOffset, tagType, tag)
		return flowNext
	}
}
