package engine

import (
	"math"

	"turing/internal/types"
	"turing/interp/internal/memory"
)

// The bit patterns that mean "no value". A real has none if it is a NaN, and a
// set has none if its first word is 0.
const (
	unsetInt     = math.MinInt32 // also for enumerations and subprogram variables
	unsetNat     = math.MaxUint32
	unsetBoolean = math.MaxUint8
	unsetPointer = 1
	unsetString  = 1 // read as 16 bits, little end first: one character, chr (0), which no string holds
)

// A value whose bounds are known only at run time is reached through a
// descriptor: these words, then a count for each dimension.
const (
	descriptorData     = 0
	descriptorCapacity = wordSize // in bytes; 0 if the data belongs to another variable
	descriptorCounts   = 2 * wordSize
)

// layout says how the values of a type are stored.
//
// A string is a length byte and then its capacity. A set is a word that says it
// has a value, and then its bits. A union is the number of its selected
// alternative, counted from 1, then its tag and every alternative's fields.
// Zeroed memory is a harmless value of every type.
type layout struct {
	typ         types.Type // never opaque
	size, align int64      // of the descriptor, if open
	open        bool
	isString    bool
	element     *layout // of an array, or the characters of an open char (n)
	fields      []fieldLayout
	offsets     map[*types.Field]addr

	// What has been freed, for reuse by values of this layout.
	cells  cellPool
	blocks blockPool
}

type fieldLayout struct {
	*layout
	field  *types.Field
	offset addr
}

// layoutOf is the layout of t, made once for each machine.
func (m *machine) layoutOf(t types.Type) *layout {
	t = types.Underlying(t)
	if l := m.layouts[t]; l != nil {
		return l
	}
	l := &layout{typ: t, size: 4, align: 4}
	switch t := t.(type) {
	case *types.Ordinal:
		l.size, l.align = int64(t.Size), int64(t.Size)
	case *types.Float:
		l.size, l.align = int64(t.Size), int64(t.Size)
	case *types.Pointer, *types.Special:
		l.size, l.align = wordSize, wordSize
	case *types.Text:
		l.isString = true
		l.size, l.align = l.textSize(int64(t.Capacity)), 2
		if t.Capacity == types.Open {
			l.describe(1)
		}
	case *types.Chars:
		l.size, l.align, l.element = int64(t.Length), 1, m.layoutOf(types.Char)
		if t.Length == types.Open {
			l.describe(1)
		}
	case *types.Set:
		l.size, l.align = wordSize+types.Align(t.Base.Count(), 64)/8, wordSize
	case *types.Array:
		l.element = m.layoutOf(t.Element)
		switch {
		case l.element.open:
			l.describe(len(t.Dimensions) + 1) // the last count is each element's capacity
		case t.Extent != types.Fixed:
			l.describe(len(t.Dimensions))
		default:
			l.size, l.align = types.Times(t.Length(), l.element.size), l.element.align
		}
	case *types.Record:
		m.layOutFields(l, t)
	}
	m.layouts[t] = l
	return l
}

func (l *layout) describe(dimensions int) {
	l.open, l.size, l.align = true, descriptorCounts+int64(dimensions)*wordSize, wordSize
}

func (m *machine) layOutFields(l *layout, t *types.Record) {
	fields := t.Fields
	if t.Tag != nil {
		fields = append([]*types.Field{t.Tag}, fields...)
	} else {
		l.size, l.align = 0, 1
	}
	l.offsets = make(map[*types.Field]addr, len(fields))
	for _, field := range fields {
		part := m.layoutOf(field.Type)
		offset := types.Align(l.size, part.align)
		l.fields = append(l.fields, fieldLayout{part, field, addr(offset)})
		l.offsets[field] = addr(offset)
		l.size, l.align = min(offset+part.size, types.Huge), max(l.align, part.align)
	}
	l.size = types.Align(max(l.size, 1), l.align)
}

// isScalar reports whether values are passed by copying, and fit in a word.
func (l *layout) isScalar() bool {
	switch l.typ.(type) {
	case *types.Ordinal, *types.Float, *types.Pointer, *types.Signature, *types.Special:
		return true
	}
	return false
}

// blank makes the variable at a have no value.
func (l *layout) blank(a addr) {
	switch t := l.typ.(type) {
	case *types.Ordinal:
		unset, _ := unsetOrdinal(t)
		storeOrdinal(a, t, unset)
	case *types.Float:
		clear(memory.Bytes(a, l.size))
		if t.Checked {
			memory.Store(a, math.NaN())
		}
	case *types.Pointer:
		memory.Store[int64](a, unsetPointer)
	case *types.Signature:
		memory.Store[int32](a, unsetInt)
	case *types.Text:
		memory.Store[uint16](a, unsetString)
	case *types.Array:
		l.element.blankMany(a, l.size)
	case *types.Record:
		if t.Tag != nil {
			memory.Store[int32](a, 0)
		}
		for _, field := range l.fields {
			field.blank(a + field.offset)
		}
	default:
		clear(memory.Bytes(a, l.size))
	}
}

// blankMany blanks size bytes of consecutive variables.
func (l *layout) blankMany(a addr, size int64) {
	if size == 0 {
		return
	}
	l.blank(a)
	all := memory.Bytes(a, size)
	for done := l.size; done < size; done *= 2 {
		copy(all[done:], all[:done])
	}
}

// unsetOrdinal is the number stored in a variable of type t that has no value.
// A type with no pattern to spare starts at 0.
func unsetOrdinal(t *types.Ordinal) (unset int64, checked bool) {
	switch {
	case !t.Checked:
		return 0, false
	case t.Size == 1:
		return unsetBoolean, true
	case t.Kind == types.NatKind:
		return unsetNat, true
	}
	return unsetInt, true
}

func isSigned(t *types.Ordinal) bool { return t.Kind == types.IntKind || t.Kind == types.EnumKind }

// loadOrdinal and storeOrdinal serve the rare operations that walk a type at run time.
func loadOrdinal(a addr, t *types.Ordinal) int64 {
	return fromBytes(memory.Bytes(a, int64(t.Size)), isSigned(t))
}

func storeOrdinal(a addr, t *types.Ordinal, v int64) { toBytes(memory.Bytes(a, int64(t.Size)), v) }

// fromBytes reads a little-endian integer of up to 8 bytes.
func fromBytes(bytes []byte, signed bool) int64 {
	var v uint64
	for i, b := range bytes {
		v |= uint64(b) << (8 * i)
	}
	if spare := 64 - 8*len(bytes); signed {
		return int64(v<<spare) >> spare
	}
	return int64(v)
}

func toBytes(bytes []byte, v int64) {
	for i := range bytes {
		bytes[i] = byte(v >> (8 * i))
	}
}

func countOf(descriptor addr, dimension int) int64 {
	return memory.LoadWord(descriptor + descriptorCounts + addr(dimension*wordSize))
}

func setCount(descriptor addr, dimension int, count int64) {
	memory.Store(descriptor+descriptorCounts+addr(dimension*wordSize), count)
}

// counts is how many counts the descriptor of an open value has.
func (l *layout) counts() int { return int(l.size-descriptorCounts) / wordSize }

// dataSize is the number of bytes in use in the open value that descriptor describes.
func (l *layout) dataSize(descriptor addr) int64 {
	if !is[*types.Array](l.typ) {
		return l.textSize(countOf(descriptor, 0))
	}
	size := l.elementIn(descriptor).size
	for dimension := range l.counts() - int(boolToInt(l.element.open)) {
		size = types.Times(size, countOf(descriptor, dimension))
	}
	return size
}

// textSize is the size of a text of l's kind that has the given capacity.
func (l *layout) textSize(capacity int64) int64 {
	if l.isString {
		return types.Align(max(capacity, 1)+1, 2)
	}
	return capacity
}

// elementIn is the layout of the elements of the array whose variable is at a.
// Those of an array of string (*) or char (*) depend on the argument.
func (l *layout) elementIn(a addr) *layout {
	if !l.element.open {
		return l.element
	}
	capacity := countOf(a, l.counts()-1)
	closed := *l.element
	closed.open = false
	closed.size = closed.textSize(capacity)
	closed.typ = &types.Chars{Length: int(capacity)}
	if closed.isString {
		closed.typ = &types.Text{Capacity: int(capacity)}
	}
	return &closed
}
