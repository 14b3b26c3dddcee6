package probe

import (
	"turing/runtime"
	"turing/source"
)

// Describer gives the stories and the timeline what they need to speak of a run in the program's terms.
type Describer interface {
	// Procedure names the subprogram that a process was in at Where. It is empty outside any.
	Procedure(p *runtime.Process) string
	// GuardOf says what encloses the wait statement at a place.
	GuardOf(wait source.Span) Guard
	// WatchVariables follows the variables that processes can share, for the run that is about to start.
	// Each call of poll tells changed of those that differ from the call before. One that is gone has the value "".
	WatchVariables(changed func(name, value string)) (poll func())
}

// Guard is what decides, within its subprogram, whether a wait statement is reached.
type Guard uint8

// The guards.
const (
	Unguarded Guard = iota
	UnderIf         // an if or case statement, with no loop statement around the wait
	InLoop
)
