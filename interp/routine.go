package interp

import (
	"context"
	"fmt"
	"reflect"

	"turing/interp/internal/library"
)

// Routine is a procedure or function that the host offers to programs, in [Options.Routines].
// [Procedure] and [Function] make one.
//
// Its name has a module and a member, as "Robot.Move" does, and a program that says "import Robot"
// may call it. Its parameters are the fields of the struct Args, in order. Each must be exported, and
// an int, float64, bool, string or []int; in Turing those are int, real, boolean, string and
// array 1 .. * of int. Strings are UTF-8.
//
// The whole run waits for a call, so a slow routine should return once its context is done. An error
// becomes the exception excpDefaultException, which the program may handle. Runs that are under way
// at the same time may call a routine at the same time; the context's values can tell them apart.
type Routine struct{ external library.External }

// Procedure offers body as a Turing procedure.
func Procedure[Args any](name string, body func(context.Context, Args) error) Routine {
	call := func(ctx context.Context, args reflect.Value) (reflect.Value, error) {
		return reflect.Value{}, body(ctx, args.Interface().(Args))
	}
	return Routine{library.External{Name: name, Args: reflect.TypeFor[Args](), Call: call}}
}

// Function offers body as a Turing function. A result that its Turing type cannot hold is an exception.
func Function[Args any, Result int | float64 | bool | string](
	name string, body func(context.Context, Args) (Result, error),
) Routine {
	call := func(ctx context.Context, args reflect.Value) (reflect.Value, error) {
		result, err := body(ctx, args.Interface().(Args))
		return reflect.ValueOf(result), err
	}
	return Routine{library.External{
		Name: name, Args: reflect.TypeFor[Args](), Result: reflect.TypeFor[Result](), Call: call,
	}}
}

func declare(routines []Routine) (externals library.Externals, err error) {
	for _, routine := range routines {
		if err := externals.Add(routine.external); err != nil {
			return externals, fmt.Errorf("the host cannot offer %q: %w", routine.external.Name, err)
		}
	}
	return externals, nil
}
