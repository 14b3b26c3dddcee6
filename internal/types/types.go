// Package types describes Turing's types. The checker makes them, the library
// declares its routines with them, and the interpreter lays out storage from them.
//
// A type is a pointer to one of the structs here and never changes once its
// program is checked. A name given in a type declaration is only an alias, kept
// for messages. Records, unions, enumerations, classes and opaque types are
// compared by identity; everything else by structure.
package types

// Type is a Turing type. String spells it as a program would.
type Type interface {
	String() string
	isType()
}

// OrdinalKind is the root type of an Ordinal.
type OrdinalKind uint8

// The root ordinal types.
const (
	IntKind OrdinalKind = iota
	NatKind
	BooleanKind
	CharKind
	EnumKind
)

// Ordinal is a type whose values are the integers Min to Max: an integer of any
// size, boolean, char, an enumeration, or a subrange of one of those.
type Ordinal struct {
	Name     string // of a standard type; empty otherwise
	Kind     OrdinalKind
	Enum     *Enum // for EnumKind
	Min, Max int64
	Size     int  // in bytes
	Packed   int  // the size that the program asked for, which only External heeds; or 0
	Checked  bool // a spare bit pattern marks "no value"
	Subrange bool
}

// Enum is the identity of an enumeration, shared by its subranges.
type Enum struct {
	Name   string
	Values []string
	Packed int // as in Ordinal, for the whole enumeration
}

// Float is real, real4 or real8.
type Float struct {
	Name    string
	Size    int
	Checked bool // a spare bit pattern marks "no value"
}

// Open stands for a length known only at run time: string (*), char (*), or a
// char (n) variable with a computed n.
const Open = -1

// MaxString is the capacity of a plain string.
const MaxString = 255

// Text is string or string (n).
type Text struct {
	Capacity int
	Fitted   bool // the capacity is the length of a constant, and no declaration states it
}

// Chars is char (n).
type Chars struct{ Length int }

// Set is a set of the values of Base.
type Set struct {
	Name string
	Base *Ordinal
}

// Extent says how an array's upper bounds are known.
type Extent uint8

// The extents of arrays. All but Fixed occur only as the type of a whole variable or parameter.
const (
	Fixed    Extent = iota
	Star            // a parameter with a * bound
	Dynamic         // computed when the variable is declared
	Flexible        // changed by new
)

// Dimension is one index range of an array.
type Dimension struct {
	Index *Ordinal
	Open  bool // the upper bound is a run-time value, and Index.Max is the most it could be
}

// Array is an array of one or more dimensions.
type Array struct {
	Dimensions []Dimension
	Element    Type
	Extent     Extent
}

// Record is a record, or a union if it has a Tag.
type Record struct {
	Name     string
	Fields   []*Field // in order, without the tag
	Tag      *Field   // its type is an *Ordinal, and its name may be empty
	Variants []*Variant
}

// Field is a field of a record or union.
type Field struct {
	Name    string
	Type    Type
	Variant *Variant // the alternative of a union that holds it
}

// Variant is one alternative of a union.
type Variant struct {
	Labels []int64 // none in the alternative that takes every other tag
	Fields []*Field
}

// Class is the identity of a class, and the type of its objects.
type Class struct {
	Name   string
	Parent *Class // what it inherits or implements; nil only for AnyClass
}

// Collection is the identity of a collection.
type Collection struct {
	Name    string
	Element Type
}

// Pointer locates a value of type Target: a *Class for an object, a *Collection
// for one of its elements, or any other type.
type Pointer struct {
	Target    Type
	Unchecked bool
}

// Param is a formal parameter.
type Param struct {
	Name  string
	Type  Type
	Var   bool
	Cheat bool
}

// Signature is the header of a subprogram or process, and the type of a subprogram variable.
type Signature struct {
	Params []Param
	Result Type // nil for a procedure or process
	Parens bool // declared with a parameter list, perhaps an empty one
}

// ConditionKind is the option of a condition.
type ConditionKind uint8

// The kinds of condition.
const (
	Immediate ConditionKind = iota
	Priority
	Deferred
	Timeout
	Single
)

// Condition is a queue of processes in a monitor.
type Condition struct{ Kind ConditionKind }

// Opaque is a type as seen from outside the module that exports it as opaque.
type Opaque struct {
	Name   string
	Hidden Type
}

// Special is the type of an expression that no variable can have.
type Special struct{ Name string }

func (*Ordinal) isType()    {}
func (*Float) isType()      {}
func (*Text) isType()       {}
func (*Chars) isType()      {}
func (*Set) isType()        {}
func (*Array) isType()      {}
func (*Record) isType()     {}
func (*Class) isType()      {}
func (*Collection) isType() {}
func (*Pointer) isType()    {}
func (*Signature) isType()  {}
func (*Condition) isType()  {}
func (*Opaque) isType()     {}
func (*Special) isType()    {}

// Underlying sees through opaque types.
func Underlying(t Type) Type {
	for {
		opaque, ok := t.(*Opaque)
		if !ok {
			return t
		}
		t = opaque.Hidden
	}
}

// Count is the number of values of the type.
func (t *Ordinal) Count() int64 { return t.Max - t.Min + 1 }

// Descends reports whether c is ancestor or inherits it, however remotely.
func (c *Class) Descends(ancestor *Class) bool {
	for ; c != nil; c = c.Parent {
		if c == ancestor {
			return true
		}
	}
	return false
}

// Element is the type of what the pointer locates.
func (t *Pointer) Element() Type {
	if collection, ok := t.Target.(*Collection); ok {
		return collection.Element
	}
	return t.Target
}

// Select is the alternative of a union that a tag value chooses, or nil.
func (t *Record) Select(tag int64) *Variant {
	var otherwise *Variant
	for _, variant := range t.Variants {
		if len(variant.Labels) == 0 {
			otherwise = variant
		}
		for _, label := range variant.Labels {
			if label == tag {
				return variant
			}
		}
	}
	return otherwise
}
