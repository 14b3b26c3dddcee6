package types

import "math"

// The limits of int and nat. Each leaves one 32-bit pattern to mean "no value".
const (
	MaxInt = math.MaxInt32
	MinInt = -math.MaxInt32
	MaxNat = math.MaxUint32 - 1
)

// The standard types. They are shared by every program and never changed.
var (
	Int        = &Ordinal{Name: "int", Kind: IntKind, Min: MinInt, Max: MaxInt, Size: 4, Checked: true}
	Int1       = &Ordinal{Name: "int1", Kind: IntKind, Min: math.MinInt8, Max: math.MaxInt8, Size: 1}
	Int2       = &Ordinal{Name: "int2", Kind: IntKind, Min: math.MinInt16, Max: math.MaxInt16, Size: 2}
	Int4       = &Ordinal{Name: "int4", Kind: IntKind, Min: math.MinInt32, Max: math.MaxInt32, Size: 4}
	Nat        = &Ordinal{Name: "nat", Kind: NatKind, Max: MaxNat, Size: 4, Checked: true}
	Nat1       = &Ordinal{Name: "nat1", Kind: NatKind, Max: math.MaxUint8, Size: 1}
	Nat2       = &Ordinal{Name: "nat2", Kind: NatKind, Max: math.MaxUint16, Size: 2}
	Nat4       = &Ordinal{Name: "nat4", Kind: NatKind, Max: math.MaxUint32, Size: 4}
	AddressInt = &Ordinal{Name: "addressint", Kind: NatKind, Max: math.MaxUint32, Size: 4}
	Boolean    = &Ordinal{Name: "boolean", Kind: BooleanKind, Max: 1, Size: 1, Checked: true}
	Char       = &Ordinal{Name: "char", Kind: CharKind, Max: math.MaxUint8, Size: 1}

	Real  = &Float{Name: "real", Size: 8, Checked: true}
	Real4 = &Float{Name: "real4", Size: 4}
	Real8 = &Float{Name: "real8", Size: 8}

	String = &Text{Capacity: MaxString}

	AnyClass = &Class{Name: "anyclass"}
	// Activity is the class that SIMULA-style processes inherit.
	Activity = &Class{Name: "Activity", Parent: AnyClass}

	Nil        = &Special{Name: "nil"}
	ClassValue = &Special{Name: "class"}   // a class name or objectclass (p), in a comparison
	Invalid    = &Special{Name: "invalid"} // of something already reported as wrong
)

// NewEnum makes an enumerated type.
func NewEnum(name string, values ...string) *Ordinal {
	enum := &Enum{Name: name, Values: values}
	return &Ordinal{Kind: EnumKind, Enum: enum, Max: int64(len(values)) - 1, Size: 4, Checked: true}
}

// NewSubrange makes the type low .. high, whose values are of root's kind.
func NewSubrange(root *Ordinal, low, high int64) *Ordinal {
	t := &Ordinal{Kind: root.Kind, Enum: root.Enum, Min: low, Max: high, Size: 4, Checked: true, Subrange: true}
	switch root.Kind {
	case CharKind, BooleanKind:
		t.Size, t.Checked = 1, root.Checked
	case IntKind, NatKind:
		t.Kind = IntKind
		if high > MaxInt {
			t.Kind = NatKind
		}
		t.Checked = low >= MinInt && high <= MaxNat
	case EnumKind:
		t.Packed = root.Packed
	}
	return t
}
