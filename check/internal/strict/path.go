package strict

import (
	"slices"

	"turing/internal/ir"
	"turing/source"
)

// pathNotes tells how a thread comes to the statement at, in the context c, where it does what the ending says.
func pathNotes(opening string, c *context, at source.Span, ending string) []source.Note {
	const longest = 12
	notes := []source.Note{{Span: at, Message: c.name() + " " + ending}}
	for ; c.caller != nil; c = c.caller {
		notes = append(notes, source.Note{Span: c.at, Message: c.caller.name() + " " + c.describeCall()})
	}
	slices.Reverse(notes)
	if len(notes) > longest {
		notes = slices.Delete(notes, longest/2, len(notes)-longest/2)
		notes[longest/2].Message = "after more calls, " + notes[longest/2].Message
	}
	notes[0].Message = opening + notes[0].Message
	return notes
}

func (c *context) name() string {
	switch {
	case c.invariants != nil:
		return "the invariant of `" + c.invariants.Name + "`"
	case c.caller == nil:
		return c.thread.name
	case c.routine.Kind == ir.Initialiser:
		return "the initialisation of `" + c.routine.Name + "`"
	case c.routine.Owner != nil:
		return "`" + c.routine.Owner.Name + "." + c.routine.Name + "`"
	}
	return "`" + c.routine.Name + "`"
}

func (c *context) describeCall() string {
	if c.invariants != nil || c.routine.Kind == ir.Initialiser {
		return "runs " + c.name()
	}
	return "calls " + c.name()
}
