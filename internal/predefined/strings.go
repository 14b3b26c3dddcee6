package predefined

import "turing/internal/types"

func strModule() *Module {
	s, line := in(types.String, "s"), out(types.String, "line")
	ofString := function(types.String, s)
	sized := function(types.String, s, in(types.Int, "n"))
	test := function(types.Boolean, in(types.String, "s", "part"))
	return newModule("Str", "Strings.",
		Pure.routine("index", function(types.Int, in(types.String, "s", "pattern")),
			"Where `pattern` first starts in `s`, or 0."),
		Pure.routine("repeat", sized, "`n` copies of `s`; none if `n` is not positive."),
		Pure.routine("length", function(types.Int, s), "The number of characters.").qualified(),
		Pure.routine("Lower", ofString, "`s` with A to Z in lower case."),
		Pure.routine("Upper", ofString, "`s` with a to z in upper case."),
		Pure.routine("Trim", ofString, "`s` without blanks, tabs and line ends at either end."),
		Pure.routine("Left", sized, "The first `n` characters, or all if there are fewer."),
		Pure.routine("Right", sized, "The last `n` characters, or all if there are fewer."),
		Pure.routine("Pad", sized, "`s` with blanks after it to make `n` characters."),
		Pure.routine("Centre", sized, "`s` with blanks around it to make `n` characters."),
		Pure.routine("StartsWith", test, "Whether `s` starts with `part`."),
		Pure.routine("EndsWith", test, "Whether `s` ends with `part`."),
		Pure.routine("GetToken", function(types.String, line),
			"Removes the first word from `line`, and gives it.").updating(),
		Pure.routine("GetTokenComma", function(types.String, line),
			"Removes `line` up to its first comma, and gives that part, trimmed.").updating(),
		Pure.routine("GetTokenWithSep", function(types.String, line, in(types.String, "separators")),
			"As `GetTokenComma`, up to any of the separators.").updating(),
	).with(refused(rawMemory, "ReadLineFromCharArray WriteLineToCharArray WriteToCharArray CharArrayCopy"))
}

func typeConvModule() *Module {
	r, s, base := in(types.Real, "r"), in(types.String, "s"), in(types.Int, "base")
	toInt := function(types.Int, r)
	return newModule("TypeConv", "Conversions between numbers and strings.",
		Pure.routine("round", toInt, "The nearest integer; a tie goes up."),
		Pure.routine("floor", toInt, "The greatest integer that is not above `r`."),
		Pure.routine("ceil", toInt, "The least integer that is not below `r`."),
		Pure.routine("intreal", function(types.Real, in(types.Int, "i")), "`i` as a real."),
		Pure.routine("natreal", function(types.Real, in(types.Nat, "n")), "`n` as a real."),
		Pure.routine("intstr", function(types.String, in(types.Int, "i", "width", "base")),
			"`i` in a base from 2 to 36, with blanks on the left to fill `width`.").defaults(0, 10),
		Pure.routine("natstr", function(types.String, in(types.Nat, "n"), in(types.Int, "width", "base")),
			"As `intstr`, for a natural number.").defaults(0, 10),
		Pure.routine("realstr", function(types.String, r, in(types.Int, "width")), "What `put r : width` writes."),
		Pure.routine("frealstr", function(types.String, r, in(types.Int, "width", "fractionWidth")),
			"What `put r : width : fractionWidth` writes."),
		Pure.routine("erealstr", function(types.String, r, in(types.Int, "width", "fractionWidth", "exponentWidth")),
			"What `put r : width : fractionWidth : exponentWidth` writes."),
		Pure.routine("strint", function(types.Int, s, base),
			"The integer that `s` spells, after any leading blanks.").defaults(10),
		Pure.routine("strintok", function(types.Boolean, s, base), "Whether `strint` would succeed.").defaults(10),
		Pure.routine("strnat", function(types.Nat, s, base), "As `strint`, for a natural number.").defaults(10),
		Pure.routine("strnatok", function(types.Boolean, s, base), "Whether `strnat` would succeed.").defaults(10),
		Pure.routine("strreal", function(types.Real, s), "The number that `s` spells, after any leading blanks."),
		Pure.routine("strrealok", function(types.Boolean, s), "Whether `strreal` would succeed."),
	)
}

func intHashMapModule() *Module {
	id, key := in(types.Int, "id"), in(types.String, "key")
	return newModule("IntHashMap", "Tables from strings to integers. Keys are case-sensitive.",
		World.routine("New", function(types.Int, nil), "Makes an empty map, and gives its number."),
		World.routine("Free", procedure(id), "Destroys a map."),
		World.routine("Put", procedure(id, key, in(types.Int, "value")), "Sets the value of a key."),
		World.routine("Get", function(types.Int, id, key, out(types.Int, "value")),
			"Gives 1 and sets `value` if the key is there; otherwise gives 0 and sets it to 0."),
		World.routine("Remove", procedure(id, key), "Removes a key, if it is there."),
	)
}
