package ast

// PutItem is Value : Width : Fraction : Exponent. With no Value it is skip.
type PutItem struct {
	Loc
	Value                     Expr
	Width, Fraction, Exponent Expr
}

// PutStmt is put : Stream, Items [..].
type PutStmt struct {
	Loc
	Stream    Expr
	Items     []*PutItem
	Continued bool // it ends in ..
}

// GetItem is Target, Target : * (Line) or Target : Width. With no Target it is skip.
type GetItem struct {
	Loc
	Target Expr
	Line   bool
	Width  Expr
}

// GetStmt is get : Stream, Items.
type GetStmt struct {
	Loc
	Stream Expr
	Items  []*GetItem
}

// Capability is a set of the ways to use a stream.
type Capability uint8

// The capabilities of an open statement.
const (
	CanGet Capability = 1 << iota
	CanPut
	CanRead
	CanWrite
	CanSeek
	CanMod
)

// OpenStmt is open : Stream, Name, Capabilities, or the older open (Stream, Name, Mode).
type OpenStmt struct {
	Loc
	Stream, Name Expr
	Capabilities Capability
	Mode         Expr
}

// CloseStmt is close : Stream, or close (Stream).
type CloseStmt struct {
	Loc
	Stream Expr
}

// BinaryItem is Target : Requested : Actual.
type BinaryItem struct {
	Loc
	Target, Requested, Actual Expr
}

// BinaryStmt is read or write : Stream : Status, Items.
type BinaryStmt struct {
	Loc
	Write          bool
	Stream, Status Expr
	Items          []*BinaryItem
}

// SeekStmt is seek : Stream, Position. With no Position it is seek : Stream, *.
type SeekStmt struct {
	Loc
	Stream, Position Expr
}

// TellStmt is tell : Stream, Target.
type TellStmt struct {
	Loc
	Stream, Target Expr
}

func (*PutStmt) isStmt()    {}
func (*GetStmt) isStmt()    {}
func (*OpenStmt) isStmt()   {}
func (*CloseStmt) isStmt()  {}
func (*BinaryStmt) isStmt() {}
func (*SeekStmt) isStmt()   {}
func (*TellStmt) isStmt()   {}
