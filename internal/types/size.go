package types

// Huge is where sizes stop growing, so that arithmetic on them cannot overflow.
// Nothing this large can be allocated.
const Huge = 1 << 50

// Times multiplies two sizes or counts, up to Huge.
func Times(a, b int64) int64 {
	if a != 0 && b > Huge/a {
		return Huge
	}
	return a * b
}

// Align rounds size up to a multiple of unit.
func Align(size, unit int64) int64 { return (size + unit - 1) / unit * unit }

// Length is the number of elements of an array with fixed bounds.
func (t *Array) Length() int64 {
	n := int64(1)
	for _, d := range t.Dimensions {
		n = Times(n, d.Index.Count())
	}
	return n
}

// maxSmallSet is the most possible elements of a set that the original holds in one word.
const maxSmallSet = 32

// IsSmallSet reports whether t is a set that behaves as a scalar: it is passed by
// value, and as an operand it is read before the next operand is evaluated.
func IsSmallSet(t Type) bool {
	set, ok := Underlying(t).(*Set)
	return ok && set.Base.Count() <= maxSmallSet
}

// External lays types out as the original Turing does. That layout is what
// sizeof reports, what binary files hold and what a type cheat reinterprets;
// the interpreter's own storage differs. The zero value is ready to use.
type External struct {
	// Layout1 selects the older layout, which ignores Ordinal.Packed and gives every
	// set a spare bit. Users have files in it, so it must never change.
	Layout1 bool

	records map[*Record]*externalRecord // remembered because records can nest exponentially
}

type externalRecord struct {
	size, align int64
	offsets     map[*Field]int64
}

// Size is the number of bytes that a value of a type with fixed bounds takes.
func (x *External) Size(t Type) int64 {
	size, _ := x.measure(t)
	return size
}

// Offset is the position of a field, or of the tag, in its record or union.
func (x *External) Offset(t *Record, field *Field) int64 { return x.record(t).offsets[field] }

// MarksNoValue reports whether the highest bit of a set's last byte marks it as having no value.
func (x *External) MarksNoValue(t *Set) bool {
	return x.Layout1 || IsSmallSet(t) && t.Base.Count() < 8*x.Size(t)
}

func (x *External) measure(t Type) (size, align int64) {
	switch t := Underlying(t).(type) {
	case *Ordinal:
		if t.Packed != 0 && !x.Layout1 {
			return int64(t.Packed), int64(t.Packed)
		}
		return int64(t.Size), int64(t.Size)
	case *Float:
		return int64(t.Size), 4
	case *Text:
		return int64(t.Capacity) + 1, 1
	case *Chars:
		return Align(int64(t.Length), 2), 1
	case *Set:
		return x.measureSet(t)
	case *Array:
		size, align = x.measure(t.Element)
		return Times(t.Length(), size), align
	case *Record:
		r := x.record(t)
		return r.size, r.align
	case *Pointer:
		if !t.Unchecked {
			return 8, 4
		}
	}
	return 4, 4
}

func (x *External) measureSet(t *Set) (size, align int64) {
	bits := t.Base.Count()
	if x.Layout1 {
		bits++
	}
	switch {
	case bits <= 8:
		return 1, 1
	case bits <= 16:
		return 2, 2
	case x.Layout1:
		return Align(bits, 32) / 8, 4
	}
	size = Align(bits, 16) / 8
	if size%4 == 0 {
		return size, 4
	}
	return size, 2
}

// record lays out a record's fields in order. A union's alternatives overlap: each begins after the tag.
func (x *External) record(t *Record) *externalRecord {
	if r := x.records[t]; r != nil {
		return r
	}
	r := &externalRecord{align: 1, offsets: map[*Field]int64{}}
	place := func(at int64, fields ...*Field) {
		for _, field := range fields {
			size, align := x.measure(field.Type)
			r.offsets[field] = Align(at, align)
			at = min(r.offsets[field]+size, Huge)
			r.size = max(r.size, at)
			r.align = max(r.align, align)
		}
	}
	if t.Tag == nil {
		place(0, t.Fields...)
	} else {
		place(0, t.Tag)
		afterTag := r.size
		for _, variant := range t.Variants {
			place(afterTag, variant.Fields...)
		}
	}
	r.size = Align(r.size, r.align)
	if x.records == nil {
		x.records = map[*Record]*externalRecord{}
	}
	x.records[t] = r
	return r
}
