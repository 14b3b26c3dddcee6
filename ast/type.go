package ast

// StandardType is a type named by a keyword: int, nat2, real, boolean, addressint, char, string.
type StandardType struct {
	Loc
	Name   string
	Length Expr // of char (n) or string (n); a *Star for (*)
}

// NamedType is a type's name: an *Ident, or a *Select of one from a module or class.
type NamedType struct {
	Loc
	Name Expr
}

// SubrangeType is [packed] Low .. High : Size. High may be a *Star.
type SubrangeType struct {
	Loc
	Low, High Expr
	Packed    bool
	Size      Expr // of a value, in bytes
}

// EnumType is [packed] enum (Values) : Size.
type EnumType struct {
	Loc
	Values []*Ident
	Packed bool
	Size   Expr // of a value, in bytes
}

// SetType is set of Base.
type SetType struct {
	Loc
	Base Type
}

// ArrayType is [packed] [flexible] array Indexes of Element.
type ArrayType struct {
	Loc
	Flexible bool
	Indexes  []Type
	Element  Type
	Packed   bool
}

// Field declares fields of a record or union.
type Field struct {
	Loc
	Names []*Ident
	Type  Type
}

// RecordType is [packed] record Fields end record.
type RecordType struct {
	Loc
	Fields []*Field
	Packed bool
}

// Variant is label Labels : Fields. The last of a union may have no Labels.
type Variant struct {
	Loc
	Labels []Expr
	Fields []*Field
}

// UnionType is [packed] union Tag : TagType of Variants end union.
type UnionType struct {
	Loc
	Tag      *Ident
	TagType  Type
	Variants []*Variant
	Packed   bool
}

// PointerType is [unchecked] pointer to Target, or ^Target.
type PointerType struct {
	Loc
	Unchecked bool
	Target    Type
}

// CollectionType is [unchecked] collection of Element, or of forward Forward.
type CollectionType struct {
	Loc
	Unchecked bool
	Element   Type
	Forward   *Ident
}

// ConditionType is Option condition, where Option is "", "priority", "deferred", "timeout" or "single".
type ConditionType struct {
	Loc
	Option string
}

// SubprogramKind is the keyword of a Header.
type SubprogramKind uint8

// The kinds of subprogram.
const (
	Unstated SubprogramKind = iota // as in "body name"
	Procedure
	Function
	Process
)

// Header is the heading of a subprogram or process, and also a subprogram type.
type Header struct {
	Loc
	Kind       SubprogramKind
	Pervasive  bool
	Name       *Ident // a subprogram type may leave it out
	Parens     bool
	Params     []*Param
	ResultName *Ident
	Result     Type
	Number     Expr // after a colon: a procedure's device, or a process's stack size
}

// Param declares parameters. One written as a subprogram header has that *Header as its Type.
type Param struct {
	Loc
	Var, Cheat bool
	Names      []*Ident
	Type       Type
}

func (*StandardType) isType()   {}
func (*NamedType) isType()      {}
func (*SubrangeType) isType()   {}
func (*EnumType) isType()       {}
func (*SetType) isType()        {}
func (*ArrayType) isType()      {}
func (*RecordType) isType()     {}
func (*UnionType) isType()      {}
func (*PointerType) isType()    {}
func (*CollectionType) isType() {}
func (*ConditionType) isType()  {}
func (*Header) isType()         {}
