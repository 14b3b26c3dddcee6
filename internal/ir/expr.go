package ir

import (
	"turing/ast"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/source"
)

// Expr is a value. A Use, Member, Index, Field, Follow or CharAt is also a
// place, which can be assigned or passed by reference, and so is a Cheat or
// Bits of a place. A place has its declared type, not its root type.
type Expr interface {
	Span() source.Span
	Type() types.Type
	isExpr()
}

// Typed is what every expression has.
type Typed struct {
	At source.Span
	Of types.Type
}

// Span is the expression's place in the source.
func (t Typed) Span() source.Span { return t.At }

// Type is the expression's type; nil for a call of a procedure.
func (t Typed) Type() types.Type { return t.Of }

// OrdinalConst is a compile-time integer, boolean (0 or 1), char or enumerated value.
type OrdinalConst struct {
	Typed
	Value int64
}

// RealConst is a compile-time real.
type RealConst struct {
	Typed
	Value float64
}

// TextConst is a compile-time string or char (n).
type TextConst struct {
	Typed
	Value string
}

// Nil is the nil pointer.
type Nil struct{ Typed }

// Self is the pointer to the current object.
type Self struct{ Typed }

// Use is a variable. An Attribute is that of the current object.
type Use struct {
	Typed
	Var *Var
}

// Member is an Attribute of the object that Pointer locates.
type Member struct {
	Typed
	Pointer Expr
	Var     *Var
}

// Index is an element of an array, with one subscript for each dimension.
type Index struct {
	Typed
	Array      Expr
	Subscripts []Expr
}

// Field is a field of a record or union, or a union's tag.
type Field struct {
	Typed
	Record Expr
	Field  *types.Field
}

// Follow is the value, or element of a collection, that Pointer locates. It is never an object.
type Follow struct {
	Typed
	Pointer Expr
}

// Position is a place in a text: Offset or, if FromEnd, * - Offset. A bare * has no Offset.
type Position struct {
	FromEnd bool
	Offset  Expr
}

// Substring is Text (From .. To), of type string. With no To it is the one character at From.
// Text is a string or char (n).
type Substring struct {
	Typed
	Text Expr
	From Position
	To   *Position
}

// CharAt is one character of a char (n), of type char.
type CharAt struct {
	Typed
	Text     Expr
	Position Position
}

// Unary is ast.Subtract on a number, or ast.Not on a boolean or integer.
type Unary struct {
	Typed
	Op ast.Operator
	X  Expr
}

// Binary is X Op Y. Except for In and NotIn, and a real to an integer Power, the
// operands are of one family: both integers (int and nat may mix), reals,
// booleans, chars, enumerated values, texts (string and char (n) may mix), sets,
// pointers, subprograms or class values. Divide always has reals, and a
// catenation always has texts. An integer result must fit its type, Int or Nat.
type Binary struct {
	Typed
	Op   ast.Operator
	X, Y Expr
}

// Convert gives X the representation of another type: integer to real; char,
// string and char (n) to one another; a pointer to a pointer to a class that its
// object must be checked against. Of a set it is a copy, which later changes to X do not reach.
type Convert struct {
	Typed
	X Expr
}

// Cheat reinterprets the bytes of X, taken at Size bytes if that is not 0.
// Neither type holds a pointer, subprogram or condition, or has run-time bounds.
// It is also the argument for a cheat parameter.
type Cheat struct {
	Typed
	X    Expr
	Size int64
}

// Overlays reports whether the cheat's value can lie in the very storage of X.
// Any other is a copy, translated to and from the original's layout.
func (e *Cheat) Overlays() bool {
	size := func(t types.Type) int {
		switch t := types.Underlying(t).(type) {
		case *types.Ordinal:
			if t.Packed == 0 {
				return t.Size
			}
		case *types.Float:
			return t.Size
		}
		return 0
	}
	return e.Size == 0 && size(e.Of) > 0 && size(e.Of) <= size(e.X.Type())
}

// Bits is the bits Low to High, from 0 to 31, of the integer X.
type Bits struct {
	Typed
	X         Expr
	Low, High int64
}

// SetOf is a set constructor.
type SetOf struct {
	Typed
	All      bool
	Elements []Expr
}

// Aggregate is init (...), and occurs only as the Value of a Declare or within
// another Aggregate. Items are the elements in row order, or the fields in
// order; a union's are a constant tag and then the fields that it selects.
type Aggregate struct {
	Typed
	Items []Expr
}

// Current is the value of the Target of the enclosing Update.
type Current struct{ Typed }

// Call calls a declared subprogram. The argument for a var parameter is a place
// of an equivalent type; any other has the parameter's representation.
type Call struct {
	Typed
	Routine *Routine
	Object  Expr // for a class's routine, a pointer; nil means the current object
	Virtual bool // the object's class chooses the body: an exported or deferred routine, not called as Class.name
	Inside  bool // the call stands within Routine.Owner (or its descendant) and has no Object
	Args    []Expr
}

// RoutineRef is a subprogram as a value. It never belongs to a class.
type RoutineRef struct {
	Typed
	Routine *Routine
}

// CallValue calls the subprogram that Callee holds.
type CallValue struct {
	Typed
	Callee Expr
	Args   []Expr
}

// CallLibrary calls a predefined routine. Args has one item for each parameter, defaults included.
type CallLibrary struct {
	Typed
	Name    string // as in "sqrt" or "Str.Upper"
	Routine *predefined.Routine
	Args    []Expr
}

// Function is a predefined function that works on many types.
type Function uint8

// The functions of a Builtin.
const (
	Abs    Function = iota // of an integer or real
	Min                    // of two ordinals, two reals or two texts
	Max                    // as Min
	Succ                   // of an ordinal, within its root type
	Pred                   // as Succ
	Ord                    // of an ordinal, or of a text that must have one character
	Chr                    // of an integer
	Length                 // of a string or char (n)
	Empty                  // of a condition
)

// Builtin applies a Function.
type Builtin struct {
	Typed
	Function Function
	Args     []Expr
}

// Upper is the upper bound, known only at run time, of one Dimension (counted
// from 0) of an array, or the capacity of a string (*) or char (*).
type Upper struct {
	Typed
	X         Expr
	Dimension int
}

// ClassRef is a class named in a comparison.
type ClassRef struct {
	Typed
	Class *types.Class
}

// ObjectClass is the class of the object that Pointer locates.
type ObjectClass struct {
	Typed
	Pointer Expr
}

func (*OrdinalConst) isExpr() {}
func (*RealConst) isExpr()    {}
func (*TextConst) isExpr()    {}
func (*Nil) isExpr()          {}
func (*Self) isExpr()         {}
func (*Use) isExpr()          {}
func (*Member) isExpr()       {}
func (*Index) isExpr()        {}
func (*Field) isExpr()        {}
func (*Follow) isExpr()       {}
func (*Substring) isExpr()    {}
func (*CharAt) isExpr()       {}
func (*Unary) isExpr()        {}
func (*Binary) isExpr()       {}
func (*Convert) isExpr()      {}
func (*Cheat) isExpr()        {}
func (*Bits) isExpr()         {}
func (*SetOf) isExpr()        {}
func (*Aggregate) isExpr()    {}
func (*Current) isExpr()      {}
func (*Call) isExpr()         {}
func (*RoutineRef) isExpr()   {}
func (*CallValue) isExpr()    {}
func (*CallLibrary) isExpr()  {}
func (*Builtin) isExpr()      {}
func (*Upper) isExpr()        {}
func (*ClassRef) isExpr()     {}
func (*ObjectClass) isExpr()  {}
