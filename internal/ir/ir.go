// Package ir is the checked tree: what the checker makes of a correct program,
// and what the interpreter and the analyses read.
//
// Turing's syntax says little: a (b) has six meanings, and a bare name may be a
// call. Here every name is resolved, every meaning has a node of its own, every
// change of representation is a Convert, and compile-time values are folded.
// Range and length checks are not spelled out: whoever stores a value makes
// them, from the type of the destination. The tree never changes once it is
// built, so any number of runs can share it.
//
// Any type in the tree may be a *types.Opaque; read it through types.Underlying.
package ir

import (
	"turing/internal/types"
	"turing/source"
)

// Program is a main program with all its units, or one interactive entry.
type Program struct {
	Files    []*source.File // every file read, the main one first
	Main     *Routine       // its body begins by initialising the imported units
	Routines []*Routine     // every subprogram, process and class initialiser, without Main
	Modules  []*Module
	Layout   Layout
	Windowed bool // it names a routine that needs a window
}

// Layout says how a program's binary files are laid out. It is settled by the checker, since sizeof is a constant.
type Layout uint8

// The layouts; see types.External.
const (
	DefaultLayout Layout = iota // Layout2, but a file that can only be in Layout1 is refused
	Layout1
	Layout2
)

// Storage says where a variable lives.
type Storage uint8

// The kinds of storage.
const (
	Global    Storage = iota // declared at the outermost level of the main program, a module or a monitor
	Attribute                // declared at the outermost level of a class: each object has one
	Local                    // declared in a subprogram or any block; also counters, and handlers' reasons
	Parameter                // passed by reference if it is var, or not a scalar
	Alias                    // made by bind
)

// Var is a variable, a parameter, or a constant that is not folded.
type Var struct {
	Name     string
	At       source.Span
	Type     types.Type
	Storage  Storage
	ReadOnly bool    // a constant, a counter, or a parameter or alias without var
	Owner    *Module // of a Global or Attribute; nil in the main program
	Exported bool
}

// RoutineKind says how a Routine comes to run.
type RoutineKind uint8

// The kinds of routine.
const (
	Subprogram RoutineKind = iota
	Process
	Initialiser // the statements of a class, run by new
	MainProgram
)

// Routine is code with a frame of its own.
type Routine struct {
	Name      string
	At, End   source.Span // its name in the header, and its closing end
	Kind      RoutineKind
	Signature *types.Signature // never nil
	Owner     *Module          // the innermost module, monitor or class around it; in a class it has a self
	Exported  bool             // it, or the routine it overrides, is exported, so a call enters Owner
	Overrides *Routine         // the first declaration, in an ancestor class, of what this is a new body for
	Missing   bool             // deferred and given no body here: calling it fails
	Interrupt bool             // an interrupt procedure, for Device
	Device    int64

	Params  []*Var
	Pre     Expr
	Inits   []*Declare // the init clause, run after Pre
	Post    Expr
	Result  *Var // names the function's result in Post; nil if the header gives no name
	Handler *Handler
	Body    []Stmt
}

// InClass reports whether the routine runs for an object, which is its self.
func (r *Routine) InClass() bool { return r.Owner != nil && r.Owner.Class != nil }

// Handler is an exception handler.
type Handler struct {
	Reason *Var
	Body   []Stmt
}

// Module is a module, monitor, class or monitor class. A module or monitor and
// the units that implement it are one Module; each class is its own.
type Module struct {
	Name       string
	At, End    source.Span
	Monitor    bool
	Device     bool // a device monitor, at Level
	Level      int64
	Routines   []*Routine // those declared or given a body directly in it
	Invariants []Expr     // checked after initialisation, and around calls from outside

	// The rest is for classes.
	Class          *types.Class
	Parent         *Module  // what it inherits or implements; nil for a child of anyclass
	Implementation *Module  // its implement by clause, which new follows
	Attributes     []*Var   // its own, without those it inherits
	Initialiser    *Routine // its own statements, pre and post included
}
