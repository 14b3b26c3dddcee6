package ast

// Operator is a prefix or infix operator.
type Operator uint8

// The operators. Add and Subtract are also the prefix signs.
const (
	NoOperator Operator = iota
	Add
	Subtract
	Multiply
	Divide
	Div
	Mod
	Rem
	Power
	Shl
	Shr
	And
	Or
	Xor
	Implies
	Not
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	NotIn
)

func (op Operator) String() string {
	return [...]string{
		"", "+", "-", "*", "/", "div", "mod", "rem", "**", "shl", "shr", "and", "or", "xor", "=>", "not",
		"=", "not=", "<", "<=", ">", ">=", "in", "not in",
	}[op]
}

// Ident is a name. Predefined names, such as nil and upper, are Idents too.
type Ident struct {
	Loc
	Name string
}

// IntLit is an integer from 0 to 4294967295.
type IntLit struct {
	Loc
	Value int64
}

// RealLit is a real number.
type RealLit struct {
	Loc
	Value float64
}

// BoolLit is true or false.
type BoolLit struct {
	Loc
	Value bool
}

// StringLit is text in double quotes. Value has one byte for each Turing character, with escapes decoded.
type StringLit struct {
	Loc
	Value string
}

// CharLit is one or more characters in single quotes, held as in a StringLit.
type CharLit struct {
	Loc
	Value string
}

// Self is the current object.
type Self struct{ Loc }

// Paren is (X).
type Paren struct {
	Loc
	X Expr
}

// Unary is +X, -X or not X.
type Unary struct {
	Loc
	Op Operator
	X  Expr
}

// Binary is X Op Y.
type Binary struct {
	Loc
	Op   Operator
	X, Y Expr
}

// Follow is ^X.
type Follow struct {
	Loc
	X Expr
}

// Select is X.Name, or X -> Name. In the Parts of a Bad, it may end at its dot or arrow, and have no Name.
type Select struct {
	Loc
	X     Expr
	Arrow bool
	Name  *Ident
}

// Apply is X (Args): a call, subscript, substring, set constructor or pointer conversion.
// In the Parts of a Bad it may lack its ), and a last argument that is still to be typed is an empty Bad.
type Apply struct {
	Loc
	X    Expr
	Args []Expr
}

// Range is the argument From .. To of a substring, or of bits.
type Range struct {
	Loc
	From, To Expr
}

// Star is * or * - Minus in a substring, and the upper bound * of an array or string type.
type Star struct {
	Loc
	Minus Expr
}

// All is the argument of S (all).
type All struct{ Loc }

// TypeArg is an argument that starts with a type keyword, as in sizeof (int) or upper (char).
type TypeArg struct {
	Loc
	Type Type
}

// Init is init (Items).
type Init struct {
	Loc
	Items []Expr
}

// Cheat is cheat (Type, X : Size). With no Type it is #X.
type Cheat struct {
	Loc
	Type Type
	X    Expr
	Size Expr
}

// Bits is bits (X, Which), where Which is a *Range, a type's name or one number.
type Bits struct {
	Loc
	X, Which Expr
}

// ObjectClass is objectclass (X).
type ObjectClass struct {
	Loc
	X Expr
}

// Indirect is T @ (Address).
type Indirect struct {
	Loc
	Address Expr
}

func (*Ident) isExpr()       {}
func (*IntLit) isExpr()      {}
func (*RealLit) isExpr()     {}
func (*BoolLit) isExpr()     {}
func (*StringLit) isExpr()   {}
func (*CharLit) isExpr()     {}
func (*Self) isExpr()        {}
func (*Paren) isExpr()       {}
func (*Unary) isExpr()       {}
func (*Binary) isExpr()      {}
func (*Follow) isExpr()      {}
func (*Select) isExpr()      {}
func (*Apply) isExpr()       {}
func (*Range) isExpr()       {}
func (*Star) isExpr()        {}
func (*All) isExpr()         {}
func (*TypeArg) isExpr()     {}
func (*Init) isExpr()        {}
func (*Cheat) isExpr()       {}
func (*Bits) isExpr()        {}
func (*ObjectClass) isExpr() {}
func (*Indirect) isExpr()    {}
