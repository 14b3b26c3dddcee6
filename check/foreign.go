package check

import (
	"strings"

	"turing/source"
)

// This file has the Turing for names that other languages, or a beginner's guesses, would give.

// foreignName gives the Turing for a name, or for a member such as Math.pow; or "".
func foreignName(name string) string {
	switch strings.ToLower(name) {
	case "print", "println", "printf", "writeln", "system", "console":
		return "`put`"
	case "input", "readln", "scanf":
		return "`get`"
	case "integer", "long":
		return "`int`"
	case "float", "double":
		return "`real`"
	case "bool":
		return "`boolean`"
	case "null", "none":
		return "`nil`"
	case "len", "strlen":
		return "`length`"
	case "this":
		return "`self`"
	case "pi":
		return "`Math.PI`"
	case "str", "tostring":
		return "`intstr (n)` or `realstr (r, 0)`"
	case "parseint", "atoi", "val":
		return "`strint (s)`"
	case "pow", "power", "sqr", "math.pow":
		return "`**`, as in `x ** 2`"
	case "random", "math.random", "rand.integer", "rand.range":
		return "`Rand.Int (1, 6)` or `Rand.Real`"
	case "sleep", "time.sleep":
		return "`delay (500)`, with the time in milliseconds"
	case "log", "math.log":
		return "`ln`"
	case "math.abs", "math.max", "math.min", "math.round", "math.floor", "math.ceil":
		return "just `" + strings.ToLower(name[len("math."):]) + "`"
	case "clear", "clearscreen":
		return "`cls`"
	case "draw.circle", "draw.fillcircle", "draw.ellipse", "drawcircle", "drawfillcircle":
		return "`Draw.Oval` or `Draw.FillOval`, with two equal radii for a circle"
	case "draw.rect", "draw.rectangle", "draw.square", "draw.fillrect", "draw.fillrectangle", "draw.fillsquare":
		return "`Draw.Box` or `Draw.FillBox`"
	case "draw.triangle", "draw.filltriangle":
		return "`Draw.Polygon` or `Draw.FillPolygon`"
	case "orange", "pink", "violet", "gold", "lightblue", "lightgreen", "darkblue", "darkgreen":
		return "a colour's number, such as 42 for orange, or `RGB.AddColour (1, 0.75, 0.8)`"
	}
	return ""
}

// stringMethod gives the Turing for a method of a string in other languages, with %s for the string; or "".
func stringMethod(name string) string {
	switch strings.ToLower(name) {
	case "length", "size":
		return "length (%s)"
	case "upper", "touppercase":
		return "Str.Upper (%s)"
	case "lower", "tolowercase":
		return "Str.Lower (%s)"
	case "strip", "trim":
		return "Str.Trim (%s)"
	case "equals":
		return "%s = other"
	case "charat":
		return "%s (i)"
	case "substring":
		return "%s (first .. last)"
	case "indexof", "find", "index", "contains":
		return "index (%s, part)"
	}
	return ""
}

// functionFor names the function that does the work of a predefined procedure with a var parameter, or gives "".
func functionFor(procedure string) string {
	return map[string]string{
		"randint": "Rand.Int (low, high)", "rand": "Rand.Real", "clock": "Time.Elapsed", "getch": "getchar",
	}[procedure]
}

// around gives the text before and after a span on its line, without blanks at either end.
func around(at source.Span) (before, after string) {
	const reach = 200
	text := at.File.Text
	before, after = text[max(int(at.Start)-reach, 0):at.Start], text[at.End:min(int(at.End)+reach, len(text))]
	after, _, _ = strings.Cut(after, "\n")
	return strings.TrimSpace(before[strings.LastIndexByte(before, '\n')+1:]), strings.TrimSpace(after)
}

// suggestDeclaration says how to declare a name, going by how it is used.
func suggestDeclaration(f *finding, name string) {
	before, after := around(f.Span)
	switch {
	case before == "" && (strings.HasPrefix(after, ":=") || strings.HasPrefix(after, "=")):
		f.help("declare it where it first gets a value: `var %s := …`", name).fix(f.Span, "var "+name)
	case strings.HasPrefix(before, "get") || strings.HasSuffix(before, " get"):
		f.help("declare it first, with the type to read: `var %s : int`, or `real` or `string`", name)
	case strings.HasSuffix(before, " of") || strings.HasPrefix(before, "var ") && strings.HasSuffix(before, ":"):
		f.help("the types are `int`, `real`, `string`, `char`, `boolean`, and those that `type` declares")
	case strings.HasPrefix(after, "(") || before == "" && (after == "" || after[0] == '%'):
		f.help("declare it above this line, as a `procedure`, a `function` or an array")
	case before == "put" && (after == "" || after[0] == '%'):
		f.help("text goes in double quotes: `put \"%s\"`; a variable is declared first: `var %[1]s := 0`", name)
	default:
		f.help("declare it first, as in `var %s := 0`", name)
	}
}
