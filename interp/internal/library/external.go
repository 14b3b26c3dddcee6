package library

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"

	"turing/internal/excp"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/interp/internal/isolate"
	"turing/lexer"
)

// External is a routine that an embedding host offers, written in Go.
type External struct {
	Name   string       // as "Robot.Move"
	Args   reflect.Type // a struct, with a field for each parameter
	Result reflect.Type // nil for a procedure
	Call   func(ctx context.Context, args reflect.Value) (result reflect.Value, err error)
}

// Externals are a host's routines, as modules for the checker and bodies for the engine.
// The zero value has none.
type Externals struct {
	Modules map[string]*predefined.Module
	Bodies  map[*predefined.Routine]Body
}

// BodyOf finds the body of a host's routine, or of a predefined one.
func (x Externals) BodyOf(routine *predefined.Routine) Body {
	if body := x.Bodies[routine]; body != nil {
		return body
	}
	return BodyOf(routine)
}

// Add declares a routine, or says what is wrong with it.
func (x *Externals) Add(external External) error {
	moduleName, name, _ := strings.Cut(external.Name, ".")
	if !isIdentifier(moduleName) || !isIdentifier(name) {
		return errors.New("its name must be two Turing identifiers with a dot between them")
	}
	if _, entry := predefined.Lookup(moduleName); entry != nil || predefined.Importable(moduleName) != nil {
		return fmt.Errorf("`%s` is a predefined name", moduleName)
	}
	signature, err := external.signature()
	if err != nil {
		return err
	}
	if x.Modules == nil {
		x.Modules, x.Bodies = map[string]*predefined.Module{}, map[*predefined.Routine]Body{}
	}
	if x.Modules[moduleName] == nil {
		x.Modules[moduleName] = &predefined.Module{Name: moduleName, Imported: true}
	}
	module := x.Modules[moduleName]
	if module.Member(name) != nil {
		return errors.New("it is offered twice")
	}
	routine := &predefined.Routine{Module: moduleName, Name: name, Signature: signature, Effect: predefined.World}
	module.Members = append(module.Members, predefined.Entry{Name: name, Routine: routine})
	x.Bodies[routine] = external.body
	return nil
}

func isIdentifier(word string) bool {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	startsWithLetter := strings.IndexAny(word, letters) == 0
	return startsWithLetter && strings.Trim(word, letters+"0123456789_") == "" && !lexer.IsKeyword(word)
}

func (x External) signature() (*types.Signature, error) {
	if x.Args.Kind() != reflect.Struct {
		return nil, fmt.Errorf("its arguments must be a struct, not %s", x.Args)
	}
	signature := &types.Signature{Parens: x.Args.NumField() > 0}
	for field := range x.Args.Fields() {
		param := types.Param{Name: strings.ToLower(field.Name[:1]) + field.Name[1:], Type: turingType(field.Type)}
		if !field.IsExported() || param.Type == nil {
			return nil, fmt.Errorf("the field %s must be exported, and an int, float64, bool, string or []int",
				field.Name)
		}
		signature.Params = append(signature.Params, param)
	}
	if x.Result != nil {
		signature.Result = turingType(x.Result)
	}
	return signature, nil
}

// turingType is the type that stands for a Go type, or nil.
func turingType(t reflect.Type) types.Type {
	switch t {
	case reflect.TypeFor[int]():
		return types.Int
	case reflect.TypeFor[float64]():
		return types.Real
	case reflect.TypeFor[bool]():
		return types.Boolean
	case reflect.TypeFor[string]():
		return types.String
	case reflect.TypeFor[[]int]():
		return predefined.IntArray()
	}
	return nil
}

// body calls the host, which first gets all that the program has put.
func (x External) body(c *Call) error {
	args := reflect.New(x.Args).Elem()
	for i := range c.Args {
		if err := x.copyArgument(c, i, args.Field(i)); err != nil {
			return err
		}
	}
	if err := c.Env.Flush(); err != nil {
		return err
	}
	var guard isolate.Guard
	var result reflect.Value
	err := guard.Call(x.Name, func() (err error) {
		result, err = x.Call(c.Env.config.Context, args)
		return err
	})
	switch {
	case guard.Panic() != nil:
		return err
	case err != nil && c.Env.Cancelled() != nil:
		return c.Env.Cancelled()
	case err != nil:
		message := fmt.Sprintf("`%s` failed: %v", x.Name, err)
		return &excp.Error{Code: excp.DefaultException, Message: message, Cause: err}
	case x.Result != nil:
		return x.copyResult(c, result)
	}
	return nil
}

func (x External) copyArgument(c *Call, i int, field reflect.Value) error {
	switch arg := &c.Args[i]; field.Kind() {
	case reflect.Int:
		field.SetInt(arg.Int)
	case reflect.Float64:
		field.SetFloat(arg.Real)
	case reflect.Bool:
		field.SetBool(arg.Int != 0)
	case reflect.String:
		field.SetString(c.utf8(i))
	default:
		values, err := arg.Ints().First(arg.Ints().Len(), x.Args.Field(i).Name)
		field.Set(reflect.ValueOf(values))
		return err
	}
	return nil
}

// copyResult refuses what no Turing variable can hold.
func (x External) copyResult(c *Call, result reflect.Value) error {
	switch result.Kind() {
	case reflect.Int:
		c.Result.Int = result.Int()
		if c.Result.Int < types.MinInt || c.Result.Int > types.MaxInt {
			return excp.New(excp.IntegerOverflow, "integer overflow: `%s` gave %d", x.Name, c.Result.Int)
		}
	case reflect.Float64:
		c.Result.Real = result.Float()
		if math.IsNaN(c.Result.Real) || math.IsInf(c.Result.Real, 0) {
			return excp.New(excp.RealOverflow, "real overflow: `%s` gave %v", x.Name, c.Result.Real)
		}
	case reflect.Bool:
		c.Result.Int = truth(result.Bool())
	default:
		if strings.ContainsRune(result.String(), 0) {
			return excp.New(excp.IllegalValueInStringConversion, "`%s` gave chr (0), which no string can hold", x.Name)
		}
		return c.give(result.String())
	}
	return nil
}
