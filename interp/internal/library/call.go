package library

import (
	"strconv"

	"turing/internal/charset"
	"turing/internal/excp"
	"turing/internal/types"
	"turing/runtime"
)

// Call carries the arguments and result of one call. It is reused, so a routine keeps no part of it.
type Call struct {
	Env *Env // a Pure routine does not use it
	// Args has one Value for each parameter, already checked against its type. A var
	// parameter arrives empty (but see Routine.Updates), and what the routine leaves there is assigned to the variable.
	Args []Value
	// Result is the value of a function. Its Text arrives empty, with room for
	// types.MaxString bytes: append to it.
	Result Value
}

// Value is an argument or result. The parameter's type says which field holds it.
type Value struct {
	Int      int64 // any ordinal; a boolean is 0 or 1
	Real     float64
	Text     []byte            // an argument's text is the program's own storage: never change it; see also Ints
	Activity *runtime.Activity // for a pointer to an Activity; nil for nil
	Keep     bool              // set on a var parameter to leave the variable as it was
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// setText gives a value some chars, if they fit a string.
func (v *Value) setText(chars string) error {
	if len(chars) > types.MaxString {
		return tooLong(int64(len(chars)))
	}
	v.Text = append(v.Text[:0], chars...)
	return nil
}

func tooLong(length int64) error {
	return excp.New(excp.ResultStringTooBig, "the result would have %d characters, but a string holds at most %d",
		length, types.MaxString)
}

// quote shows a string in a message.
func quote(chars []byte) string { return strconv.Quote(charset.Display(string(chars))) }

// int is an argument of type int.
func (c *Call) int(i int) int { return int(c.Args[i].Int) }

// utf8 is an argument as the world outside the program spells it.
func (c *Call) utf8(i int) string { return c.Env.foreign.Widen(c.Args[i].Text) }

// give makes text from outside the program the result.
func (c *Call) give(text string) error { return c.Result.setText(c.Env.foreign.Narrow(text)) }
