// Package stdlib is Turing's predefined library: the tables of names that the
// checker reads, and the routines, streams and text screen that a run uses.
//
// The tables are Go values, so nothing is parsed at start-up, and they are never
// changed. Everything that a run can change is in its Env. Each module is one
// function, in the file of its subject, that lists its members with their
// headers, their lines of the manual and their bodies.
package stdlib

import (
	"turing/internal/types"
	"turing/runtime"
)

// Module is a predefined module.
type Module struct {
	Name       string
	Members    []Entry
	Doc        string // one sentence
	Unreserved bool   // the original lacks this name, so a program may declare it for itself
	Imported   bool   // exists only for a program that imports it
	Refused    string // if not empty, every member is out of scope, being this kind of thing: "graphics"
}

// Entry is one predefined name. Exactly one of Routine, Constant, Type and Refused is set.
type Entry struct {
	Name        string
	Doc         string // one sentence
	Unqualified bool   // also visible without its module's name
	Routine     *Routine
	Constant    *Constant
	Type        types.Type
	Refused     string // the kind of out-of-scope thing it is: "graphics", "sound", "shell command"
}

// Constant is a compile-time value. Its Type says which field holds it.
type Constant struct {
	Type types.Type
	Int  int64
	Real float64
	Text string
}

// Effect says what a routine touches besides its arguments, so that a search of
// schedules knows which calls can be reordered.
type Effect uint8

// The effects of routines.
const (
	Pure   Effect = iota // nothing: it can run without an Env
	World                // state in the Env that all processes share: streams, the screen, Rand, hash maps
	Kernel               // processes, clocks, interrupts, locks or activities; it may block
)

// Reading is something outside the Env that a routine's outcome depends on. A search
// of schedules tells states apart by it only if the program has such a routine.
type Reading uint8

// What routines read.
const (
	SimulatedTime Reading = iota + 1 // as an absolute time
	Clock
	Cursor // and so what has been put
)

// Routine is a predefined procedure or function.
type Routine struct {
	Signature *types.Signature
	Defaults  []int64 // the values of trailing integer parameters that a call may leave out
	Updates   bool    // its var parameters arrive with their variables' values
	Effect    Effect
	Reads     Reading
	// Run does the work. An *excp.Error becomes a Turing exception; any other error ends the run.
	Run func(c *Call) error
}

// Call carries the arguments and result of one call. It is reused, so a routine keeps no part of it.
type Call struct {
	Env *Env
	// Args has one Value for each parameter, already checked against its type. A var
	// parameter arrives empty (but see Updates), and what the routine leaves there is assigned to the variable.
	Args []Value
	// Result is the value of a function. Its Text arrives empty, with room for
	// types.MaxString bytes: append to it.
	Result Value
}

// Value is an argument or result. The parameter's type says which field holds it.
type Value struct {
	Int      int64 // any ordinal; a boolean is 0 or 1
	Real     float64
	Text     []byte            // an argument's text is the program's own storage: never change it
	Activity *runtime.Activity // for a pointer to an Activity; nil for nil
	Keep     bool              // set on a var parameter to leave the variable as it was
}
