package engine

import (
	"fmt"
	"strings"

	"turing/internal/excp"
	"turing/internal/types"
)

// usualHelp is the repair for a kind of exception, where one fits nearly every case.
func usualHelp(code excp.Code, message string) string {
	switch code {
	case excp.DivOrModByZero:
		return "test with an `if` that the divisor is not 0"
	case excp.IntegerOverflow:
		if strings.Contains(message, "maxint") || strings.Contains(message, "too large") {
			return "a `real` holds far larger numbers than an `int`"
		}
	case excp.FunctionFailedToGiveResult:
		return "every way through a function must end in `result` and a value"
	case excp.InvalidSubscriptCharString:
		return "the characters of a string `s` are numbered from 1 to `length (s)`"
	case excp.ArraySubscriptOutOfRange:
		if strings.HasPrefix(message, "subscript") {
			return "keep the subscript within the bounds, which `lower` and `upper` give, or declare a larger array"
		}
	case excp.CollectionSubscriptNil:
		return "give the pointer something to locate with `new`, or test that it is `not= nil`"
	case excp.CaseSelectorOutOfRange:
		return "add `label :` as the last alternative, even if it does nothing"
	}
	return ""
}

// helpForNoValue says how to give a value to a variable, which is spelt as in the program.
func helpForNoValue(name string, t types.Type) string {
	example := "…"
	switch t := t.(type) {
	case *types.Text:
		example = `""`
	case *types.Float:
		example = "0"
	case *types.Pointer:
		example = "nil"
	case *types.Ordinal:
		if t.Kind == types.BooleanKind {
			example = "false"
		} else if t.Kind <= types.NatKind {
			example = fmt.Sprint(min(max(0, t.Min), t.Max))
		}
	}
	if strings.ContainsAny(name, "(.>^ ") || name == "" {
		return fmt.Sprintf("each element or field starts with no value; give it one with `:= %s` before it is used",
			example)
	}
	return fmt.Sprintf("a variable starts with no value; put `:= %s` at the end of the declaration of `%s`, "+
		"or give it one before this line", example, name)
}
