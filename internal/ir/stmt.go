package ir

import (
	"turing/ast"
	"turing/source"
)

// Stmt is a statement, or a declaration that does something when it is reached.
// Each list of statements is a block: the Locals declared in it end with it.
type Stmt interface {
	Span() source.Span
	isStmt()
}

// Loc is the place of a statement.
type Loc struct{ At source.Span }

// Span is the statement's place in the source.
func (l Loc) Span() source.Span { return l.At }

// Declare creates Vars, all of one type, and gives each the Value, if there is one.
// Uppers has the bound of each Open dimension of an array, or the length of a
// char (n) that is Open. Each expression is evaluated once.
type Declare struct {
	Loc
	Vars   []*Var
	Uppers []Expr
	Value  Expr
}

// Bind makes the Alias Var another name for the place Target.
type Bind struct {
	Loc
	Var    *Var
	Target Expr
}

// Initialise runs the statements of a module or monitor, pre and post included.
type Initialise struct {
	Loc
	Module *Module
	Body   []Stmt
}

// Assign stores Value, which has the representation of Target.
type Assign struct {
	Loc
	Target, Value Expr
}

// Update is a compound assignment. Target is located once, and Value reads it through a Current.
type Update struct {
	Loc
	Target, Value Expr
}

// Do calls a procedure: Call is a *Call, *CallValue or *CallLibrary.
type Do struct {
	Loc
	Call Expr
}

// Show prints the value of an expression entered interactively.
type Show struct {
	Loc
	Value Expr
}

// Branch is the if or an elsif of an If.
type Branch struct {
	Test Expr
	Body []Stmt
}

// If is an if statement.
type If struct {
	Loc
	Branches []Branch
	Else     []Stmt
}

// Arm is an alternative of a Case. Labels are all *OrdinalConst, or all
// *TextConst for a selector that is text; the last Arm may have none.
type Arm struct {
	Labels []Expr
	Body   []Stmt
}

// Case is a case statement.
type Case struct {
	Loc
	Selector Expr
	Arms     []Arm
}

// Loop is a loop statement.
type Loop struct {
	Loc
	Body []Stmt
}

// For is a for statement. Counter is never nil, though it may have no name; Step may be nil.
type For struct {
	Loc
	Counter           *Var
	Decreasing        bool
	First, Last, Step Expr
	Body              []Stmt
}

// Block is begin ... end.
type Block struct {
	Loc
	Body []Stmt
}

// Exit leaves the innermost Loop or For, if When is true or absent.
type Exit struct {
	Loc
	When Expr
}

// Return leaves the routine, with the Value of a function.
type Return struct {
	Loc
	Value Expr
}

// Claim is the keyword of an Assert.
type Claim uint8

// The claims that a program can make.
const (
	Assertion Claim = iota
	LoopInvariant
	ForInvariant
	Precondition  // of a module or class
	Postcondition // of a module or class
)

// Assert fails if Test is false.
type Assert struct {
	Loc
	Claim Claim
	Test  Expr
}

// Quit raises an exception. Reason may be nil.
type Quit struct {
	Loc
	Blame  ast.Blame
	Reason Expr
}

// New allocates what the pointer Target locates. For an object, Class is the one
// named or pointed to, before following its Implementation; it is nil for anyclass.
type New struct {
	Loc
	Target Expr
	Class  *Module
}

// Free releases what the pointer Target locates.
type Free struct {
	Loc
	Target Expr
}

// Resize gives the flexible Array an upper bound for each dimension or, with no Uppers, empties it.
type Resize struct {
	Loc
	Array  Expr
	Uppers []Expr
}

// Tag selects an alternative of a Union.
type Tag struct {
	Loc
	Union, Value Expr
}

// Fork starts a Process. Object and Args are as in a Call; the other parts may be nil.
type Fork struct {
	Loc
	Process                     *Routine
	Object                      Expr
	Args                        []Expr
	Status, StackSize, Identity Expr
}

// Wait waits on a Condition, with a priority or time limit in Value if its kind takes one.
type Wait struct {
	Loc
	Condition, Value Expr
}

// Signal signals a Condition. On a single condition it also returns.
type Signal struct {
	Loc
	Condition Expr
}

// Pause waits for simulated time to pass.
type Pause struct {
	Loc
	Units Expr
}

func (*Declare) isStmt()    {}
func (*Bind) isStmt()       {}
func (*Initialise) isStmt() {}
func (*Assign) isStmt()     {}
func (*Update) isStmt()     {}
func (*Do) isStmt()         {}
func (*Show) isStmt()       {}
func (*If) isStmt()         {}
func (*Case) isStmt()       {}
func (*Loop) isStmt()       {}
func (*For) isStmt()        {}
func (*Block) isStmt()      {}
func (*Exit) isStmt()       {}
func (*Return) isStmt()     {}
func (*Assert) isStmt()     {}
func (*Quit) isStmt()       {}
func (*New) isStmt()        {}
func (*Free) isStmt()       {}
func (*Resize) isStmt()     {}
func (*Tag) isStmt()        {}
func (*Fork) isStmt()       {}
func (*Wait) isStmt()       {}
func (*Signal) isStmt()     {}
func (*Pause) isStmt()      {}
