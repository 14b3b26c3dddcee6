package ast

// AssignStmt is Target := Value or, with an Op, Target Op= Value.
type AssignStmt struct {
	Loc
	Target Expr
	Op     Operator
	Value  Expr
}

// ExprStmt is a reference standing alone, which must call a procedure. In an
// interactive entry it may be any expression, whose value is to be shown.
type ExprStmt struct {
	Loc
	X Expr
}

// Branch is the if or an elsif of an IfStmt.
type Branch struct {
	Loc
	Test Expr
	Body []Stmt
}

// IfStmt is an if statement.
type IfStmt struct {
	Loc
	Branches []*Branch
	Else     []Stmt
}

// Arm is label Labels : Body. The last of a case may have no Labels.
type Arm struct {
	Loc
	Labels []Expr
	Body   []Stmt
}

// CaseStmt is case Selector of Unreached Arms end case.
type CaseStmt struct {
	Loc
	Selector  Expr
	Unreached []Stmt // those before the first label, which are legal and never run
	Arms      []*Arm
}

// LoopStmt is loop Body end loop.
type LoopStmt struct {
	Loc
	Body []Stmt
}

// ForStmt is for [decreasing] Counter : Range by Step. Range is a *SubrangeType or names a type.
type ForStmt struct {
	Loc
	Decreasing bool
	Counter    *Ident
	Range      Type
	Step       Expr
	Body       []Stmt
}

// BeginStmt is begin Body end.
type BeginStmt struct {
	Loc
	Body []Stmt
}

// ExitStmt is exit [when When].
type ExitStmt struct {
	Loc
	When Expr
}

// ReturnStmt is return.
type ReturnStmt struct{ Loc }

// ResultStmt is result Value.
type ResultStmt struct {
	Loc
	Value Expr
}

// AssertStmt is assert Test.
type AssertStmt struct {
	Loc
	Test Expr
}

// InvariantStmt is invariant Test, in a loop, a for or a module.
type InvariantStmt struct {
	Loc
	Test Expr
}

// Blame is the guilty party of a quit.
type Blame uint8

// The guilty parties.
const (
	BlameHere    Blame = iota
	BlameCaller        // quit <
	BlameHandled       // quit >
)

// QuitStmt is quit Blame : Reason.
type QuitStmt struct {
	Loc
	Blame  Blame
	Reason Expr
}

// NewStmt is new Args: a pointer; a class or collection and a pointer; or a flexible array and its upper bounds.
type NewStmt struct {
	Loc
	Args []Expr
}

// FreeStmt is free Args: a pointer or flexible array, perhaps after a class or collection.
type FreeStmt struct {
	Loc
	Args []Expr
}

// TagStmt is tag Union, Value.
type TagStmt struct {
	Loc
	Union, Value Expr
}

// ForkStmt is fork Process : Status, StackSize, Identity. Process includes any arguments.
type ForkStmt struct {
	Loc
	Process                     Expr
	Status, StackSize, Identity Expr
}

// WaitStmt is wait Condition, Value.
type WaitStmt struct {
	Loc
	Condition, Value Expr
}

// SignalStmt is signal Condition.
type SignalStmt struct {
	Loc
	Condition Expr
}

// PauseStmt is pause Units.
type PauseStmt struct {
	Loc
	Units Expr
}

// HintStmt is checked, unchecked or break, none of which changes what a program does.
type HintStmt struct{ Loc }

// AsmStmt is an asm statement, whose operands are not kept.
type AsmStmt struct{ Loc }

func (*AssignStmt) isStmt()    {}
func (*ExprStmt) isStmt()      {}
func (*IfStmt) isStmt()        {}
func (*CaseStmt) isStmt()      {}
func (*LoopStmt) isStmt()      {}
func (*ForStmt) isStmt()       {}
func (*BeginStmt) isStmt()     {}
func (*ExitStmt) isStmt()      {}
func (*ReturnStmt) isStmt()    {}
func (*ResultStmt) isStmt()    {}
func (*AssertStmt) isStmt()    {}
func (*InvariantStmt) isStmt() {}
func (*QuitStmt) isStmt()      {}
func (*NewStmt) isStmt()       {}
func (*FreeStmt) isStmt()      {}
func (*TagStmt) isStmt()       {}
func (*ForkStmt) isStmt()      {}
func (*WaitStmt) isStmt()      {}
func (*SignalStmt) isStmt()    {}
func (*PauseStmt) isStmt()     {}
func (*HintStmt) isStmt()      {}
func (*AsmStmt) isStmt()       {}
