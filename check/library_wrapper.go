package check

import (
	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/source"
)

// noteLibraryUse records what naming a predefined routine says of the program.
func (c *checker) noteLibraryUse(sym *symbol) {
	c.program.Windowed = c.program.Windowed || sym.call.Windowed
}

// wrapLibraryRoutine makes a declared subprogram that calls a predefined one, so that it can be a value, or can fork.
func (c *checker) wrapLibraryRoutine(sym *symbol, at source.Span) *ir.Routine {
	c.noteLibraryUse(sym)
	if sym.wrapper != nil {
		return sym.wrapper
	}
	code, args := c.declareWrapper(sym, at)
	call := &ir.CallLibrary{Typed: typed(at, code.Signature.Result), Name: sym.name, Routine: sym.call, Args: args}
	if code.Signature.Result == nil {
		code.Body = []ir.Stmt{&ir.Do{Loc: ir.Loc{At: at}, Call: call}}
	} else {
		code.Body = []ir.Stmt{&ir.Return{Loc: ir.Loc{At: at}, Value: call}}
	}
	if sym.call.Forks {
		code = c.forkOf(code, sym, at)
	}
	sym.wrapper = code
	c.onUndoUnlessRun(func() { sym.wrapper = nil })
	return code
}

// declareWrapper adds a routine with the header of a predefined one, and gives its parameters as arguments.
func (c *checker) declareWrapper(sym *symbol, at source.Span) (code *ir.Routine, args []ir.Expr) {
	code = &ir.Routine{Name: sym.name, At: at, End: at, Signature: sym.call.Signature}
	for _, p := range code.Signature.Params {
		v := &ir.Var{Name: p.Name, At: at, Type: p.Type, Storage: ir.Parameter, ReadOnly: !p.Var}
		code.Params = append(code.Params, v)
		args = append(args, &ir.Use{Typed: typed(at, p.Type), Var: v})
	}
	c.program.Routines = append(c.program.Routines, code)
	return code, args
}

// forkOf makes work a process, and returns a procedure that forks it. The procedure then gives
// up its turn, so that music has begun before the caller can go on to stop it.
func (c *checker) forkOf(work *ir.Routine, sym *symbol, at source.Span) *ir.Routine {
	work.Kind = ir.Process
	code, args := c.declareWrapper(sym, at)
	_, delay := predefined.Lookup("delay")
	noTime := &ir.OrdinalConst{Typed: typed(at, types.Int)}
	yield := &ir.CallLibrary{Typed: typed(at, nil), Name: delay.Name, Routine: delay.Routine, Args: []ir.Expr{noTime}}
	code.Body = []ir.Stmt{
		&ir.Fork{Loc: ir.Loc{At: at}, Process: work, Args: args},
		&ir.Do{Loc: ir.Loc{At: at}, Call: yield},
	}
	return code
}
