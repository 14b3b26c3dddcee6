package engine

import (
	"math"

	"turing/internal/predefined"
	"turing/interp/internal/library"
)

// numberCall is a quick call of a routine that takes one or two numbers, and gives one. Since the routine cannot
// block, and the arguments are evaluated before any is stored, one library.Call serves every use of the node.
type numberCall struct {
	library.Call
	body library.Body
	at   *site
}

// asNumberCall is nil for any other call.
func (n *libraryCall) asNumberCall() *numberCall {
	isQuick := n.routine.Effect == predefined.Pure || n.routine.Role == predefined.DrawsInteger
	if !isQuick || n.plain || n.exploring() {
		return nil
	}
	for _, argument := range n.arguments {
		if argument.locate != nil || argument.word == nil && argument.real == nil {
			return nil
		}
	}
	return &numberCall{library.Call{Args: make([]library.Value, len(n.arguments))}, n.body, n.at}
}

func (c *numberCall) run(f frame) *library.Value {
	if err := c.body(&c.Call); err != nil {
		panic(c.at.failure(f, err))
	}
	return &c.Result
}

// quickReal is the node for a function such as sin, or nil.
//
//go:noinline
func (n *libraryCall) quickReal() realFn {
	c := n.asNumberCall()
	if c == nil || len(n.arguments) != 1 || n.arguments[0].real == nil {
		return nil
	}
	x := n.arguments[0].real
	if n.routine.Name == "sqrt" { // it is one instruction, so a call would be most of the cost
		return func(f frame) float64 {
			if c.Args[0].Real = x.get(f); c.Args[0].Real >= 0 {
				return math.Sqrt(c.Args[0].Real)
			}
			return c.run(f).Real
		}
	}
	return func(f frame) float64 {
		c.Args[0].Real = x.get(f)
		return c.run(f).Real
	}
}

// quickWord is the node for a function such as round or Rand.Int, or nil.
//
//go:noinline
func (n *libraryCall) quickWord() intFn {
	c, args := n.asNumberCall(), n.arguments
	switch {
	case c == nil:
	case len(args) == 1 && args[0].real != nil:
		x := args[0].real
		return func(f frame) int64 {
			c.Args[0].Real = x.get(f)
			return c.run(f).Int
		}
	case len(args) == 2 && args[0].word != nil && args[1].word != nil:
		x, y := args[0].word, args[1].word
		return func(f frame) int64 {
			c.Args[0].Int, c.Args[1].Int, c.Env = x.get(f), y.get(f), n.env
			return c.run(f).Int
		}
	}
	return nil
}
