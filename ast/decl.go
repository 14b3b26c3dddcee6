package ast

import "turing/source"

// VarDecl declares variables or, if Const, a constant. It has a Type, a Value or both.
type VarDecl struct {
	Loc
	Const, Pervasive bool
	Names            []*Ident
	Type             Type
	Value            Expr
}

// TypeDecl is type Name : Type. With no Type it is type Name : forward.
type TypeDecl struct {
	Loc
	Pervasive bool
	Name      *Ident
	Type      Type
}

// Binding is [var] Name to Target.
type Binding struct {
	Loc
	Var    bool
	Name   *Ident
	Target Expr
}

// BindDecl is bind Bindings.
type BindDecl struct {
	Loc
	Bindings []*Binding
}

// Form is the keyword before a subprogram's header.
type Form uint8

// The forms of a subprogram declaration. Only Whole and Body have statements.
const (
	Whole Form = iota
	Forward
	Deferred
	Body
	External
)

// Remembered is Name := Value in an init clause.
type Remembered struct {
	Loc
	Name  *Ident
	Value Expr
}

// Handler is handler (Reason) Body end handler.
type Handler struct {
	Loc
	Reason *Ident
	Body   []Stmt
}

// SubprogramDecl declares a procedure, function or process.
type SubprogramDecl struct {
	Loc
	Form    Form
	Header  *Header
	Imports []*Import
	Pre     Expr
	Inits   []*Remembered
	Post    Expr
	Handler *Handler
	Body    []Stmt
	End     source.Span // the closing "end name"
}

// Access is the keyword before an imported name.
type Access uint8

// The ways to import a name.
const (
	AsDeclared Access = iota
	AsVar
	AsConst
	AsForward
)

// Import is an item of an import, inherit or implement clause: Name, or Name in Path.
// An item that is only a Path has no Name.
type Import struct {
	Loc
	Access Access
	Name   *Ident
	Path   *StringLit
}

// Export is an item of an export list. With no Name it is "all".
type Export struct {
	Loc
	Var, Unqualified, Pervasive, Opaque bool
	Name                                *Ident
}

// ModuleDecl declares a module, monitor, class or monitor class.
// Its invariant is an *InvariantStmt directly in Body.
type ModuleDecl struct {
	Loc
	Monitor, Class bool
	Pervasive      bool
	Name           *Ident
	Level          Expr // of a device monitor
	Inherit        *Import
	Implement      *Import
	ImplementBy    *Import
	Imports        []*Import
	Exports        []*Export
	Pre            Expr
	Body           []Stmt
	Post           Expr
	End            source.Span // the closing "end name"
}

func (*VarDecl) isStmt()        {}
func (*TypeDecl) isStmt()       {}
func (*BindDecl) isStmt()       {}
func (*SubprogramDecl) isStmt() {}
func (*ModuleDecl) isStmt()     {}
