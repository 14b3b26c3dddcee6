package engine

import (
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// position is a place in a text: length * fromEnd + offset * sign.
type position struct {
	offset        operand
	fromEnd, sign int64
}

func (b *builder) position(p ir.Position) position {
	if p.FromEnd {
		return position{b.optional(p.Offset, 0), 1, -1}
	}
	return position{b.operand(p.Offset), 0, 1}
}

func (p *position) in(length, offset int64) int64 { return length*p.fromEnd + offset*p.sign }

func (b *builder) substring(e *ir.Substring) textFn {
	if e.To == nil {
		locate := b.locateCharacter(e)
		return func(f frame) []byte { return memory.Bytes(locate(f), 1) }
	}
	text, from, to, at := b.text(e.Text), b.position(e.From), b.position(*e.To), b.site(e.At)
	ofChars := is[*types.Chars](e.Text.Type())
	return func(f frame) []byte {
		whole := text(f)
		length := int64(len(whole))
		first, last := from.in(length, from.offset.get(f)), to.in(length, to.offset.get(f))
		switch {
		case first < 1 || last > length:
			panic(at.fail(f, excp.InvalidSubscriptCharString, "the substring (%d .. %d) is out of range: %s has %s",
				first, last, showText(whole), characters(len(whole))))
		case first > last+1:
			panic(at.fail(f, excp.LeftSubstringBoundExceedsRight,
				"the substring (%d .. %d) of %s ends before it begins", first, last, showText(whole)))
		case ofChars:
			return at.asString(f, whole[first-1:last])
		}
		return whole[first-1 : last]
	}
}

// picker finds one character of a text.
type picker struct {
	position
	at *site
}

func (n *picker) outside(f frame, text []byte, i int64) *exception {
	return n.at.fail(f, excp.InvalidSubscriptCharString, "position %d is out of range: %s has %s",
		i, showText(text), characters(len(text)))
}

// locateCharacter finds the one character that a substring selects.
func (b *builder) locateCharacter(e *ir.Substring) addrFn {
	if isPlace(e.Text) && is[*types.Text](e.Text.Type()) && !b.plain && b.watcher == nil {
		n := &struct {
			placeReader
			picker
		}{*b.stringReader(b.contents(b.place(e.Text))), picker{b.position(e.From), b.site(e.At)}}
		return func(f frame) addr {
			a := n.checkedString(f, n.from.get(f))
			length := int64(memory.Load[uint8](a))
			i := n.in(length, n.position.offset.get(f))
			if uint64(i-1) >= uint64(length) {
				panic(n.outside(f, memory.Bytes(a+1, length), i))
			}
			return a + addr(i)
		}
	}
	text, buffer := b.text(e.Text), b.reserve(1, 1)
	n := &picker{b.position(e.From), b.site(e.At)}
	return func(f frame) addr {
		whole := text(f)
		i := n.in(int64(len(whole)), n.offset.get(f))
		if i < 1 || i > int64(len(whole)) {
			panic(n.outside(f, whole, i))
		}
		memory.Store(buffer.at(f), n.at.asString(f, whole[i-1:i])[0])
		return buffer.at(f)
	}
}

// charAt is one character of a char (n), which can be assigned.
func (b *builder) charAt(e *ir.CharAt) place {
	whole := b.place(e.Text)
	region, n := b.storageOf(whole), &picker{b.position(e.Position), b.site(e.At)}
	return whole.rerouted(func(f frame) addr {
		chars := region(f)
		i := n.in(chars.size, n.offset.get(f))
		if i < 1 || i > chars.size {
			panic(n.outside(f, memory.Bytes(chars.at, chars.size), i))
		}
		return chars.at + addr(i-1)
	}).part(0, b.layoutOf(types.Char))
}

// isOneCharacter reports whether the text e always has length 1, and so can be handled as a char.
func isOneCharacter(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.TextConst:
		return len(e.Value) == 1
	case *ir.Substring:
		return e.To == nil
	case *ir.Convert:
		return is[*types.Ordinal](e.X.Type())
	}
	return false
}

// character is the char of a text for which isOneCharacter holds.
func (b *builder) character(e ir.Expr) operand {
	defer b.nest().unnest()
	switch e := e.(type) {
	case *ir.TextConst:
		return b.fixed(int64(e.Value[0]))
	case *ir.Convert:
		return b.operand(e.X)
	}
	one := e.(*ir.Substring)
	locate := b.locateCharacter(one)
	o := b.computed(func(f frame) int64 { return memory.LoadByte(locate(f)) })
	use, isVariable := one.Text.(*ir.Use)
	if !isVariable || one.From.FromEnd || !is[*types.Text](use.Of) {
		return o
	}
	p := b.place(use)
	row, ok := b.axisOf(one.From.Offset, 1)
	t := term{shape: byteCharacter, cell: p.cell, row: row}
	switch {
	case !ok || b.storesPlainly(p) || b.exploring():
		return o
	case p.route == inCell && !p.layout.open:
		t.cell, t.column.mask, t.offset = b.constant(0), p.cell.mask, p.cell.offset
	case p.route != inCell && (p.route != throughCell || p.layout.open):
		return o
	}
	return o.withShape(t)
}

// textToChar takes the only character of a text.
func (b *builder) textToChar(e ir.Expr, code excp.Code) operand {
	if !isText(e.Type()) {
		return b.operand(e)
	}
	if isOneCharacter(e) {
		return b.character(e)
	}
	text, at := b.text(e), b.site(e.Span())
	return b.computed(func(f frame) int64 {
		value := text(f)
		if len(value) != 1 {
			failure := at.fail(f, code, "one character is needed here, but %s has %d", showText(value), len(value))
			failure.help = "a `char` is exactly one character; use a `string` for text, or `s (1)` for its first"
			panic(failure)
		}
		return int64(value[0])
	})
}
