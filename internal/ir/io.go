package ir

import "turing/ast"

// PutItem is an ordinal, real or text with optional widths. With no Value it is
// skip. A Value that has a Fraction width is a real.
type PutItem struct {
	Value                     Expr
	Width, Fraction, Exponent Expr
}

// Put writes text. With no Stream it uses standard output.
type Put struct {
	Loc
	Stream    Expr
	Items     []PutItem
	Continued bool
}

// GetItem is a place of an ordinal, real or text type. With no Target it is skip.
type GetItem struct {
	Target Expr
	Line   bool
	Width  Expr
}

// Get reads text. With no Stream it uses standard input.
type Get struct {
	Loc
	Stream Expr
	Items  []GetItem
}

// Open opens the file whose Name is a string, or the number of a program
// argument. The older form has a string Mode in place of Capabilities.
type Open struct {
	Loc
	Stream, Name Expr
	Capabilities ast.Capability
	Mode         Expr
}

// Close closes a stream.
type Close struct {
	Loc
	Stream Expr
}

// BinaryItem is a place to read, or any value to write. Requested and Actual may be nil.
type BinaryItem struct {
	Target, Requested, Actual Expr
}

// Transfer is a read or write statement. Status may be nil.
type Transfer struct {
	Loc
	Write          bool
	Stream, Status Expr
	Items          []BinaryItem

	DependsOnLayout bool         // an item has another size in Layout1
	Guard           *LayoutGuard // for such a read under DefaultLayout; or nil
}

// LayoutGuard says how many bytes a file can have left at a read, in each of the two layouts.
type LayoutGuard struct{ Old, New Lengths }

// FitsOnlyOld reports whether a file of the given length, about to be read at position, must be in Layout1.
func (g *LayoutGuard) FitsOnlyOld(length, position int64) bool {
	left := length - position
	// A program that seeks by sizeof lands between an old file's records, so the whole length counts too.
	return left > 0 && !g.New.has(left) && (g.Old.has(left) || g.Old.has(length) && !g.New.has(length))
}

// Lengths are the numbers Least, Least + Step, Least + 2 * Step and so on.
type Lengths struct{ Least, Step int64 }

func (l Lengths) has(n int64) bool { return n >= l.Least && (n-l.Least)%l.Step == 0 }

// Seek moves to a Position or, with none, to the end.
type Seek struct {
	Loc
	Stream, Position Expr
}

// Tell stores a stream's position in Target.
type Tell struct {
	Loc
	Stream, Target Expr
}

func (*Put) isStmt()      {}
func (*Get) isStmt()      {}
func (*Open) isStmt()     {}
func (*Close) isStmt()    {}
func (*Transfer) isStmt() {}
func (*Seek) isStmt()     {}
func (*Tell) isStmt()     {}
