package engine

import (
	"bytes"
	"math"

	"turing/internal/types"
	"turing/interp/internal/memory"
)

// Binary files and type cheats see values as the original Turing lays them out
// (see types.External). The functions here translate to and from that form.

// externalSize is the size in that form of the value whose variable is at a.
func (m *machine) externalSize(l *layout, a addr) int64 {
	switch {
	case !l.open:
		return m.external.Size(l.typ)
	case l.isString:
		return countOf(a, 0) + 1
	}
	element := l.elementIn(a)
	return types.Times(l.dataSize(a)/element.size, m.external.Size(element.typ))
}

// eachPart visits the elements or fields of the array, char (n), record or union
// at a, with the external bytes of each. It visits a union's tag before it asks which fields that selects.
func (m *machine) eachPart(l *layout, a addr, external []byte, visit func(*layout, addr, []byte)) {
	record, ok := l.typ.(*types.Record)
	if !ok {
		element := l.elementIn(a)
		data, size, stride := l.dataOf(a), l.size, m.external.Size(element.typ)
		if l.open {
			size = l.dataSize(a)
		}
		for i := range size / element.size {
			visit(element, data+addr(i*element.size), external[i*stride:(i+1)*stride])
		}
		return
	}
	field := func(field *types.Field) {
		offset := m.external.Offset(record, field)
		visit(m.layoutOf(field.Type), a+l.offsets[field], external[offset:offset+m.external.Size(field.Type)])
	}
	fields := record.Fields
	if record.Tag != nil {
		field(record.Tag)
		tag := loadOrdinal(a+l.offsets[record.Tag], l.fields[0].typ.(*types.Ordinal))
		fields = nil
		if variant := record.Select(tag); variant != nil && tag != l.fields[0].unsetWord() {
			fields = variant.Fields
		}
	}
	for _, f := range fields {
		field(f)
	}
}

// The original's patterns for "no value", where they differ from ours.
const (
	externalUnsetString = 0x80
	externalUnsetReal   = -0x7FFFFFFF80000000 // 16#80000000 in each half
)

// encode writes the variable at a to external, which is zeroed and of its externalSize.
func (m *machine) encode(l *layout, a addr, external []byte) {
	switch t := l.typ.(type) {
	case *types.Ordinal:
		copy(external, memory.Bytes(a, l.size))
	case *types.Float:
		if copy(external, memory.Bytes(a, l.size)); t.Checked && math.IsNaN(memory.LoadReal(a)) {
			toBytes(external, externalUnsetReal)
		}
	case *types.Text:
		if text := l.dataOf(a); isUnsetString(text) {
			external[0] = externalUnsetString
		} else {
			copy(external, stringAt(text))
		}
	case *types.Set:
		if copy(external, memory.Bytes(a+setBits, l.size-setBits)); memory.LoadWord(a) == 0 {
			external[len(external)-1] = 0x80
		}
	case *types.Array, *types.Chars, *types.Record:
		m.eachPart(l, a, external, m.encode)
	case *types.Pointer:
		// Only whether it is nil can mean anything later.
		external[0] = byte(boolToInt(memory.LoadWord(a) != 0))
	}
}

// decode sets the variable at a from external. It never makes a pointer other than nil.
func (m *machine) decode(l *layout, a addr, external []byte) {
	switch t := l.typ.(type) {
	case *types.Ordinal:
		copy(memory.Bytes(a, l.size), external)
	case *types.Float:
		copy(memory.Bytes(a, l.size), external)
		if v := loadFloat(a, t); t.Checked && memory.LoadWord(a) == externalUnsetReal || math.IsInf(v, 0) {
			l.blank(a)
		}
	case *types.Text:
		text, _, _ := bytes.Cut(external[:len(external)-1], []byte{0})
		if setString(l.dataOf(a), text); len(text) == 1 && text[0] == externalUnsetString {
			l.blank(l.dataOf(a))
		}
	case *types.Set:
		emptySet(a, l.size)
		for bit := range t.Base.Count() {
			if external[bit/8]>>(bit%8)&1 != 0 {
				addBit(a, bit)
			}
		}
		if external[len(external)-1]&0x80 != 0 {
			l.blank(a)
		}
	case *types.Array, *types.Chars:
		m.eachPart(l, a, external, m.decode)
	case *types.Record:
		if t.Tag != nil {
			l.blank(a)
		}
		if m.eachPart(l, a, external, m.decode); t.Tag != nil {
			if tag := loadOrdinal(a+l.offsets[t.Tag], l.fields[0].typ.(*types.Ordinal)); tag != l.fields[0].unsetWord() {
				memory.Store(a, alternative(t, tag))
			}
		}
	case *types.Pointer:
		memory.Store(a, boolToInt(external[0] != 0)*unsetPointer)
	case *types.Signature:
		l.blank(a)
	}
}

// encoded is the external form of the variable at a, padded with zeros to at least size bytes.
func (s *site) encoded(f frame, l *layout, a addr, size int64) []byte {
	m := s.routine.machine
	own := m.externalSize(l, a)
	if max(size, own) >= bulky/16 { // it goes value by value
		s.must(f, m.env.Cancelled())
	}
	if size = max(size, own); size > m.budget.Limit-m.budget.Used {
		panic(s.outOfMemory(f, "a copy of "+s.quote(), size))
	}
	external := make([]byte, size)
	m.encode(l, a, external[:own])
	return external
}
