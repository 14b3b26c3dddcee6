package engine

import (
	"bytes"
	"math"

	"turing/internal/excp"
	"turing/internal/ir"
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
	externalUnsetString = 0x80                // in the first byte
	externalUnsetSet    = 0x80                // in the last byte
	externalUnsetReal   = -0x7FFFFFFF80000000 // 16#80000000 in each half
)

// encode writes the variable at a to external, which is zeroed and of its externalSize.
func (m *machine) encode(l *layout, a addr, external []byte) {
	switch t := l.typ.(type) {
	case *types.Ordinal:
		toBytes(external, loadOrdinal(a, t))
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
		copy(external, memory.Bytes(a+setBits, l.size-setBits))
		if memory.LoadWord(a) == 0 && m.external.MarksNoValue(t) {
			external[len(external)-1] = externalUnsetSet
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
		storeOrdinal(a, t, fromBytes(external, t.Kind == types.IntKind))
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
		if external[len(external)-1]&externalUnsetSet != 0 && m.external.MarksNoValue(t) {
			l.blank(a)
		}
	case *types.Array, *types.Chars:
		m.eachPart(l, a, external, m.decode)
	case *types.Record:
		if t.Tag != nil {
			l.blank(a)
		}
		if m.eachPart(l, a, external, m.decode); t.Tag != nil {
			tag := loadOrdinal(a+l.offsets[t.Tag], l.fields[0].typ.(*types.Ordinal))
			if tag != l.fields[0].unsetWord() {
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

// layoutCheck is the first item of a transfer that depends on the layout. At the first such read from
// a stream, it fails if the file's length fits only layout 1, since the values read would be wrong.
// A file to which this run has written such values is known to be in the present layout.
func (b *builder) layoutCheck(s *ir.Transfer, n channel) transferItem {
	m := b.machine
	return func(f frame, number int64) error {
		file := n.use(f, number)
		if !file.FirstLayoutUse() {
			return nil
		}
		if s.Write {
			if m.layout2Files == nil {
				m.layout2Files = map[string]bool{}
			}
			m.layout2Files[file.Name()] = true
		}
		if s.Guard == nil || m.layout2Files[file.Name()] {
			return nil
		}
		if length, known := file.Length(); known && s.Guard.FitsOnlyOld(length, file.Tell()) {
			panic(n.at.fail(f, excp.IoOnIncompatibleStream,
				"%s has %d bytes, which fits only the old layout of sets and packed types: "+
					"run with `--layout 1` to read it, or with `--layout 2` if it is not old", file.Name(), length))
		}
		return nil
	}
}
