package predefined

import (
	"slices"

	"turing/internal/types"
)

func keyboardModule() *Module {
	keys := family("KEY_*", "The character that `getch` gives for a key.", keyCodes)
	for _, key := range keys {
		key.Constant.Type = types.Char
	}
	return newModule("Keyboard", "The codes of keys.").with(keys,
		family("ORD_*", "The `ord` of a key's character.", keyCodes+printableCodes))
}

func exceptionsModule() *Module {
	return newModule("Exceptions", "The numbers that a handler receives.").with(
		family("excp*", "The number of an exception.", exceptionNumbers),
		family("*", "The number of an exception.", "unixSignalToException=150"))
}

// errorNumberModules is one module, under the manual's name and the original's.
func errorNumberModules() []*Module {
	numbers := newModule("ErrorNum", "The numbers that `Error.Last` gives. The module is also called `Errno`.").with(
		family("e*", "The number of an error.", errorNumbers),
		family("*ErrorBase", "The first number of a group of errors.", errorBases))
	numbers.Unreserved = true
	return []*Module{numbers, {Name: "Errno", Members: slices.Clip(numbers.Members)}}
}

// ErrorName is the constant of ErrorNum that has a number, or empty if none has.
func ErrorName(number int64) string {
	for word, value := range series(errorNumbers) {
		if value == number {
			return "e" + word
		}
	}
	return ""
}
