package engine

import (
	"bytes"

	"turing/ast"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// stringAt is the text of the string variable at a.
func stringAt(a addr) []byte { return memory.Bytes(a+1, int64(memory.Load[uint8](a))) }

func isUnsetString(a addr) bool { return memory.Load[uint16](a) == unsetString }

// setString stores text, which must fit, in the string variable at a.
func setString(a addr, text []byte) {
	copy(memory.Bytes(a+1, int64(len(text))), text)
	memory.Store(a, uint8(len(text)))
}

// text builds a string or char (n). The bytes are the variable's own, or a
// temporary's, so they are good only until the end of the statement.
func (b *builder) text(e ir.Expr) textFn {
	defer b.nest().unnest()
	switch e := e.(type) {
	case *ir.TextConst:
		b.meter.Charge(e.At, int64(len(e.Value)))
		value := []byte(e.Value)
		return func(frame) []byte { return value }
	case *ir.Binary:
		return b.catenation(e)
	case *ir.Substring:
		return b.substring(e)
	case *ir.Convert:
		return b.convertText(e)
	case *ir.CallLibrary:
		return b.libraryText(e)
	case *ir.Builtin:
		x, y, wanted := b.text(e.Args[0]), b.text(e.Args[1]), 1
		if e.Function == ir.Min {
			wanted = -1
		}
		return func(f frame) []byte {
			first, second := x(f), y(f)
			if bytes.Compare(second, first) == wanted {
				return second
			}
			return first
		}
	}
	return b.loadText(b.place(e))
}

// contents is the place of the string that p holds or describes.
func (b *builder) contents(p place) place {
	if !p.layout.open {
		return p
	}
	descriptor := b.locator(p)
	p = p.rerouted(func(f frame) addr { return memory.LoadAddr(descriptor.get(f) + descriptorData) })
	p.layout = b.layoutOf(types.String)
	return p
}

func (b *builder) loadText(p place) textFn {
	if is[*types.Chars](p.layout.typ) {
		region, reading := b.storageOf(p), b.watchedRead(p)
		return func(f frame) []byte {
			chars := region(f)
			reading.noteBlock(f, chars)
			return memory.Bytes(chars.at, chars.size)
		}
	}
	n := b.stringReader(b.snapshot(b.contents(p)))
	return func(f frame) []byte { return stringAt(n.checkedString(f, n.from.get(f))) }
}

func (b *builder) stringReader(p place) *placeReader {
	return &placeReader{b.locator(p), reader{fail: b.noValue(p)}}
}

func (r *reader) checkedString(f frame, a addr) addr {
	if isUnsetString(a) {
		raise(r.fail, f, int64(a))
	}
	return a
}

func (b *builder) convertText(e *ir.Convert) textFn {
	at := b.site(e.At)
	var text textFn
	if isText(e.X.Type()) {
		text = b.text(e.X)
	} else {
		x, buffer := b.operand(e.X), b.reserve(1, 1)
		text = func(f frame) []byte {
			v := x.get(f)
			memory.Store(buffer.at(f), uint8(v))
			return memory.Bytes(buffer.at(f), 1)
		}
	}
	if to, ok := typeOf(e).(*types.Chars); ok {
		return func(f frame) []byte {
			value := text(f)
			if to.Length != types.Open && len(value) != to.Length {
				panic(at.wrongLength(f, value, int64(to.Length)))
			}
			return value
		}
	}
	return func(f frame) []byte { return at.asString(f, text(f)) }
}

// asString checks that some characters can form a string.
func (s *site) asString(f frame, chars []byte) []byte {
	if len(chars) > types.MaxString {
		panic(s.tooLong(f, len(chars)))
	}
	if bytes.IndexByte(chars, 0) >= 0 {
		panic(s.fail(f, excp.IllegalValueInStringConversion, "%s holds chr (0), which cannot be part of a string",
			s.quote()))
	}
	return chars
}

func (s *site) tooLong(f frame, length int) *exception {
	return s.fail(f, excp.ResultStringTooBig, "%s would have %d characters, but a string holds at most 255",
		s.quote(), length)
}

func (s *site) wrongLength(f frame, text []byte, wanted int64) *exception {
	return s.fail(f, excp.CharAssignedToDynamicChar, "%s has %s, but a char (%d) needs exactly %d",
		showText(text), characters(len(text)), wanted, wanted)
}

// stringValue is text, made sure to be fit for a string.
func (b *builder) stringValue(e ir.Expr) textFn {
	text, at := b.text(e), b.site(e.Span())
	if is[*types.Text](e.Type()) {
		return text
	}
	return func(f frame) []byte { return at.asString(f, text(f)) }
}

// addends flattens a chain of catenations.
func addends(e ir.Expr) []ir.Expr {
	if sum, ok := e.(*ir.Binary); ok && sum.Op == ast.Add {
		return append(addends(sum.X), sum.Y)
	}
	return []ir.Expr{e}
}

// appender adds texts to the end of a string.
type appender struct {
	parts []textFn
	at    *site
}

func (b *builder) appender(whole ir.Expr, parts []ir.Expr) *appender {
	n := &appender{at: b.site(whole.Span())}
	for _, part := range parts {
		n.parts = append(n.parts, b.stringValue(part))
	}
	return n
}

func (b *builder) catenation(e *ir.Binary) textFn {
	if t, ok := typeOf(e).(*types.Chars); ok && t.Length != types.Open {
		buffer, x, y := b.reserve(int64(t.Length), 1), b.text(e.X), b.text(e.Y)
		return func(f frame) []byte {
			result := memory.Bytes(buffer.at(f), int64(t.Length))
			copy(result[copy(result, x(f)):], y(f))
			return result
		}
	}
	buffer, n := b.reserve(types.MaxString, 1), b.appender(e, addends(e))
	return func(f frame) []byte {
		result, length := memory.Bytes(buffer.at(f), types.MaxString), 0
		for _, part := range n.parts {
			text := part(f)
			if length+len(text) > types.MaxString {
				panic(n.at.tooLong(f, length+len(text)))
			}
			length += copy(result[length:], text)
		}
		return result[:length]
	}
}

func (b *builder) textSink(p place, why storeReason, at *site) *sink[[]byte] {
	l, writing, isString := p.layout, b.writing(p), is[*types.Text](p.layout.typ)
	fixed := l.fixedCount(0)
	return &sink[[]byte]{b.locator(p), func(f frame, a addr, text []byte) {
		capacity, length := fixed, int64(len(text))
		if l.open {
			a, capacity = memory.LoadAddr(a+descriptorData), countOf(a, 0)
		}
		switch {
		case isString && length > capacity:
			panic(at.doesNotFit(f, text, why, p, capacity))
		case isString:
			writing.noteString(f, a)
			setString(a, text)
		case length != capacity:
			panic(at.wrongLength(f, text, capacity))
		default:
			writing.noteBlock(f, block{a, length})
			copy(memory.Bytes(a, length), text)
		}
	}}
}

func (s *site) doesNotFit(f frame, text []byte, why storeReason, p place, capacity int64) *exception {
	return s.fail(f, why.tooLong, "the string %s is too long: it has %s, and %s holds at most %d",
		showText(text), characters(len(text)), why.name(p), capacity)
}

func (b *builder) assignText(p place, value ir.Expr, why storeReason, then flow) stmtFn {
	at := b.site(value.Span())
	t, isString := p.layout.typ.(*types.Text)
	if !isString {
		return b.textSink(p, why, at).from(b.text(value), then)
	}
	if t.Capacity != types.MaxString || b.storesPlainly(p) {
		return b.textSink(p, why, at).from(b.stringValue(value), then)
	}
	// A call in the tail could change the string after it should have been read.
	parts := addends(value)
	if len(parts) == 2 && b.isSamePlace(parts[0], p) && !b.exploring() && !ir.MakesCalls(parts[1]) {
		return b.appendInPlace(p, value, parts, then)
	}
	n := &struct {
		to    locator
		value textFn
		then  flow
	}{b.locator(p), b.stringValue(value), then}
	return func(f frame) flow {
		a := n.to.get(f)
		setString(a, n.value(f))
		return n.then
	}
}

// isSamePlace reports whether e is plainly the variable at p.
func (b *builder) isSamePlace(e ir.Expr, p place) bool {
	var other place
	switch e := e.(type) {
	case *ir.Current:
		other = b.current
	case *ir.Use:
		other = b.variable(e.Var, e.At)
	default:
		return false
	}
	return (p.route == inCell || p.route == throughCell) && other.layout == p.layout &&
		other.route == p.route && other.cell == p.cell && other.offset == p.offset
}

// appendInPlace builds s := s + t without copying s.
func (b *builder) appendInPlace(p place, whole ir.Expr, parts []ir.Expr, then flow) stmtFn {
	p.span = parts[0].Span()
	n := &struct {
		placeReader
		tail textFn
		at   *site
		then flow
	}{*b.stringReader(p), b.stringValue(parts[1]), b.site(whole.Span()), then}
	return func(f frame) flow {
		a := n.checkedString(f, n.from.get(f))
		length, tail := int(memory.Load[uint8](a)), n.tail(f)
		if length+len(tail) > types.MaxString {
			panic(n.at.tooLong(f, length+len(tail)))
		}
		if end := a + 1 + addr(length); len(tail) == 1 {
			memory.Store(end, tail[0])
		} else {
			copy(memory.Bytes(end, int64(len(tail))), tail)
		}
		memory.Store(a, uint8(length+len(tail)))
		return n.then
	}
}
