package stdlib

import (
	"slices"

	"turing/internal/host/terminal"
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

func rgbModule() *Module {
	maxColour := Pure.routine("maxcolour", function(types.Int), "The highest colour number, 255.", func(c *Call) error {
		c.Result.Int = terminal.MaxColour
		return nil
	})
	return newModule("RGB", "Colours.", maxColour, maxColour.as("maxcolor")).with(
		family("*", "The number of a colour.", `white=0 blue green cyan red magenta purple=5 brown black
			gray grey=8 brightwhite=8 brightblue brightgreen brightcyan brightred brightmagenta brightpurple=13
			yellow darkgray darkgrey=15 colorbg=0 colourbg=0 colorfg=7 colourfg=7`),
		refused(graphics, "GetColor GetColour SetColor SetColour AddColor AddColour"))
}
