// Package predefined declares Turing's predefined names: the modules, with the
// headers of their routines, their constants and a sentence about each. It is all
// that the checker needs. The routines' bodies are in interp/internal/library,
// which finds each by the names of its module and of itself.
//
// The tables are Go values, so nothing is parsed at start-up. Each is built when a
// name first needs it, and never changes.
package predefined

import "turing/internal/types"

// Module is a predefined module.
type Module struct {
	Name       string
	Members    []Entry
	Doc        string // one sentence
	Unreserved bool   // a program may declare this name for itself
	Imported   bool   // exists only for a program that imports it
	Refused    string // if not empty, every member is out of scope, being this kind of thing: "network"
}

// Provider is a source.Loader that also has modules for a program to import: those of an embedding host.
type Provider interface {
	// Module is nil if there is none of that name.
	Module(name string) *Module
}

// Entry is one predefined name. Exactly one of Routine, Constant, Type and Refused is set.
type Entry struct {
	Name        string
	Doc         string // one sentence
	Unqualified bool   // also visible without its module's name
	Unreserved  bool   // as for a Module
	Routine     *Routine
	Constant    *Constant
	Type        types.Type
	Refused     string // the kind of out-of-scope thing it is: "network", "shell command"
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
	Pure   Effect = iota // nothing
	World                // state that all processes share: streams, the screen, Rand, hash maps
	Kernel               // processes, clocks, interrupts, locks or activities; it may block
)

// Reading is something outside the library's state that a routine's outcome depends on. A search
// of schedules tells states apart by it only if the program has such a routine.
type Reading uint8

// What routines read.
const (
	SimulatedTime Reading = iota + 1 // as an absolute time
	Clock
	Cursor  // and so what has been put
	Pixels  // and so what has been drawn or put
	Palette // which never changes in a program that has no window
)

// Role marks the routines that a search of schedules treats in a way of their own.
type Role uint8

// The roles.
const (
	DrawsInteger Role = iota + 1 // between its last two arguments
	DrawsReal
	Randomizes // starts a sequence that the program cannot foresee
	SeedsRand  // starts one that it can
	Delays
	RepeatsInterrupt
)

// IsDraw reports whether the routine takes something at random.
func (r Role) IsDraw() bool { return r == DrawsInteger || r == DrawsReal || r == Randomizes }

// Routine is a procedure or function that is written in Go.
type Routine struct {
	Module, Name string // under which it was first declared; every other name for it shares this Routine
	Signature    *types.Signature
	Defaults     []int64 // the values of trailing integer parameters that a call may leave out
	Updates      bool    // its var parameters arrive with their variables' values
	Windowed     bool    // a program that names it runs in a window
	Forks        bool    // it runs in a new process, and its caller goes on
	Effect       Effect
	Reads        Reading
	Role         Role
}
