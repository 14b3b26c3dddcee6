package otherlang

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"turing/internal/lazy"
	"turing/source"
)

// A rule explains the lines that match a pattern. In its texts, $1 stands for the pattern's first group, and so on.
type rule struct {
	pattern *regexp.Regexp
	message string
	// turing is the line as it should be, if the help is only that. Otherwise help says what to do.
	turing, help string
	// rewrite, if not nil, may change the groups first.
	rewrite func(parts []string)

	after       string // words that the error on the line must have
	seesComment bool
	opens       bool // a block
	declares    int  // the group that names what the line declares, or 0
}

func (r rule) explain(parts []string, line source.Span) source.Diagnostic {
	if r.rewrite != nil {
		r.rewrite(parts)
	}
	var pairs []string
	for i, part := range parts {
		pairs = append(pairs, "$"+strconv.Itoa(i), strings.TrimSpace(part))
	}
	fill := strings.NewReplacer(pairs...).Replace
	d := source.Diagnostic{Span: line, Message: fill(r.message), Help: fill(r.help)}
	if r.turing != "" {
		d.Help, d.Fix = "write `"+fill(r.turing)+"`"+d.Help, &source.Fix{Span: line, Text: fill(r.turing)}
	}
	return d
}

// whole compiles a pattern for a whole line, in which NAME stands for a name.
func whole(pattern string) *regexp.Regexp {
	return regexp.MustCompile("^(?:" + strings.ReplaceAll(pattern, "NAME", `[A-Za-z_]\w*`) + `)\s*;?$`)
}

var (
	continuesBlock = lazy.Regexp(`^(\{|(else|elif|except|catch|finally)\b.*[:{]$|else$)`)
	closesBlock    = lazy.Regexp(`^(end\b|until\b|wend\b|next\b|while\b.*;$)`)
	// They are compiled only once a program has an error.
	rules = sync.OnceValue(func() []rule {
		return slices.Concat(blockRules(), statementRules(), guessRules())
	})
)

const loopHelp = "to repeat while a condition holds, write\nloop\n    exit when not ($1)\n    ...\nend loop"

// blockRules are for the first lines of other languages' compound statements.
func blockRules() []rule {
	all := []rule{
		{
			pattern: whole(`(?:public\s+class\s.*|class\s+NAME\s*\{|.*\b(?:void|int)\s+main\s*\(.*|if\s+__name__.*)`),
			message: "a Turing program needs no class or `main` round it, and has no braces",
			help:    "it starts with its first statement, so a whole program can be `put \"Hello\"`",
		},
		{
			pattern: whole(`while\s*\(?\s*(?:[tT]rue|1)\s*\)?\s*[:{]?`), message: "Turing has no `while` statement",
			help: "write `loop`, the statements, and `end loop`; leave it with `exit when` and a condition",
		},
		{
			pattern: whole(`while\s*\((.*)\)\s*\{?`), message: "Turing has no `while` statement",
			help: loopHelp, rewrite: inTuring(1),
		},
		{
			pattern: whole(`while\s+(.*?)\s*(?::|\{|do)?`), message: "Turing has no `while` statement",
			help: loopHelp, rewrite: inTuring(1),
		},
		{
			pattern: whole(`(do)\s*\{|(repeat)`), message: "Turing has no `$1$2` statement",
			help: "write `loop`, the statements, then `exit when` and a condition, and `end loop`",
		},
		{
			pattern: whole(`for\s+(NAME)\s+in\s+range\s*\((?:([^,]+),)?([^,]+)\)\s*:`), rewrite: pythonRange,
			message: "Turing has no `in range`", help: "write `for $1 : $2 .. $3`, the statements, and `end for`",
		},
		{
			pattern: whole(`for\s*\(\s*(?:\w+\s+)?(NAME)\s*=([^;]+);\s*\w+\s*(<=?)([^;]+);.*\+\+.*\)\s*\{?`),
			rewrite: javaRange,
			message: "a `for` in Turing has only a name and a range",
			help:    "write `for $1 : $2 .. $4`, the statements, and `end for`",
		},
		{
			pattern: whole(`for\s*\(.*[;:].*\)\s*\{?|for\s+\w+\s+in\s.*:`),
			message: "a `for` in Turing has only a name and a range",
			help:    "write `for i : 1 .. 10` or `for decreasing i : 10 .. 1`, the statements, and `end for`",
		},
		{
			pattern: whole(`if\s*(.*?)\s*(?::|\{)`), rewrite: inTuring(1),
			message: "expected `then` after the condition: Turing's blocks have no braces or colons",
			help:    "write\nif $1 then\n    ...\nelse\n    ...\nend if",
		},
		{
			pattern: whole(`def\s+(NAME)\s*\((.*)\).*:`), rewrite: typedParameters, declares: 1,
			message: "Turing has no `def` statement", help: subprogramHelp,
		},
		{
			pattern: whole(
				`(?:(?:public|private|static)\s+)*(?:void|int|double|boolean|String)\s+(NAME)\s*\((.*)\)\s*\{?`),
			rewrite: typedParameters, declares: 1,
			message: "a subprogram starts with `procedure` or `function`, and not with a type", help: subprogramHelp,
		},
		{
			pattern: whole(`switch\s*\((.*)\)\s*\{?`), message: "Turing has no `switch` statement",
			help: "write\ncase $1 of\n    label 1, 2 : ...\n    label : ...\nend case",
		},
		{
			pattern: whole(`try\s*[:{]?`), message: "Turing has no `try` statement",
			help: "test first, as with `strintok (s)` before `strint (s)`; or start a subprogram with a `handler`",
		},
	}
	for i := range all {
		all[i].opens = true
	}
	return all
}

const subprogramHelp = "write `procedure $1 $2` or, if it gives a `result`, `function $1 $2 : int`; " +
	"and after its statements, `end $1`"

// statementRules are for other languages' simple statements.
func statementRules() []rule {
	const printer = `(System\.out\.println|console\.log|Console\.WriteLine|print|println|writeln)`
	return []rule{
		{
			pattern: whole(`(?:print\s*\(\s*f(".*")\s*\)|put\s+f(".*"))`), rewrite: formatString,
			message: "Turing has no f-strings", turing: "put $1",
		},
		{pattern: whole(printer + `\s*\(\s*\)`), message: "Turing has no `$1` statement", turing: `put ""`},
		{
			pattern: whole(printer + `\s*\((.*)\)`), rewrite: putItems,
			message: "Turing has no `$1` statement", turing: "put $2",
		},
		{
			pattern: whole(`(System\.out\.print)\s*\((.*)\)`), rewrite: putItems,
			message: "Turing has no `$1` statement", turing: "put $2 ..",
		},
		{
			pattern: whole(
				`(?:(?:var|int|double|String)\s+)?(NAME)\s*:?=\s*(?:\w+\s*\(\s*)?input\s*\(\s*(".*")\s*\)\s*\)?`),
			message: "Turing has no `input` function", declares: 1,
			help: "declare `$1` with `var` and a type, and write `put $2 ..` and then `get $1` " +
				"(or `get $1 : *` for a whole line of text)",
		},
		{
			pattern: whole(`.*\b(?:new\s+Scanner\s*\(.*|\w+\.next(?:Int|Double|Line)?\s*\(\s*\))`),
			message: "Turing has no `Scanner`",
			help:    "declare a variable and read into it: `var age : int`, then `get age`",
		},
		{
			pattern: whole(
				`import\s+(?:java\..*|random|math|time|sys|os|turtle)|from\s+\w+\s+import\s.*|#include\s*<.*`),
			message: "Turing has no such library, and its own needs no `import`",
			help:    "remove this line; `sqrt (2)`, `Rand.Int (1, 6)`, `delay (500)`, `put` and `get` are always there",
		},
		{
			pattern: whole(`(int|double|float|String|boolean|bool|char)\s+(NAME)\s*=\s*([^;=]+)`), rewrite: turingType,
			message: "a declaration cannot start with its type", turing: "var $2 : $1 := $3", declares: 2,
		},
		{
			pattern: whole(`(?:var\s+)?(NAME)\s*(?::[^=]*)?:?=\s*[\[{](.+,.+)[\]}]`), declares: 1,
			message: "Turing has no lists in brackets or braces",
			help:    "write `var $1 : array 1 .. * of int := init ($2)`, with the elements' type in place of `int`",
		},
		{
			pattern: whole(`(NAME)\s*:?=\s*([^?"]+)\?([^:"]+):(.+)`), message: "Turing has no `?` operator",
			help: "write `if $2 then $1 := $3 else $1 := $4 end if`",
		},
		{
			pattern: whole(`((?:if|elsif|exit when)\s[^"%]*[\w)]\s*)%(\s*[\w(][^%]*(?:=|<|>)[^%]*)(?:%.*)?`),
			message: "`%` starts a comment, so the rest of this line is ignored", seesComment: true,
			help: "for a remainder, write `mod`: `$1 mod $2`", rewrite: inTuring(2),
		},
		{pattern: whole(`pass`), message: "Turing has no `pass` statement", help: "remove it: a block may be empty",
			after: "pass"},
	}
}

// guessRules are for what beginners guess that Turing might be.
func guessRules() []rule {
	return []rule{
		{
			pattern: whole(`loop\s+(?:while\s+)?(\(?\w+\s*(?:<|>|=|not=|!=).*)`), rewrite: inTuring(1),
			message: "`loop` takes no condition", help: "make `exit when not ($1)` the first statement inside it",
		},
		{
			pattern: whole(`loop\s+until\s+(.*)`), rewrite: inTuring(1),
			message: "`loop` takes no condition", help: "make `exit when $1` a statement inside it",
		},
		{
			pattern: whole(`(NAME\s*(?:[-+*/]|\bdiv\b|\bmod\b)\s*[\w(][^:="]*):=\s*(NAME)`), after: "expected `:=`",
			message: "the variable that gets the value goes on the left of `:=`", turing: "$2 := $1",
		},
		{
			pattern: whole(`((?:monitor\s+)?class\s+NAME)\s*\(.*\)`), message: "a class takes no parameters",
			opens: true,
			help:  "write `$1`, declare a variable in it for each, and export a procedure that sets them after `new`",
		},
		{
			pattern: whole(`(put\s+)'([^'"]*\w'\w[^'"]*)'`), message: "the apostrophe ends this text too soon",
			turing: `$1 "$2"`, help: ", in double quotes",
		},
		{
			pattern: whole(`(for\s.*?)\s*(?:\.\.\.|…)\s*(.+)`),
			message: "a range has two full stops, and not an ellipsis",
			turing:  "$1 .. $2",
		},
		{
			pattern: whole(`get\s*\(\s*(NAME)\s*\)`), message: "the variables of a `get` take no parentheses",
			turing: "get $1",
		},
		{
			pattern: whole(`var\s+(NAME)\s*,\s*(NAME)\s*:=\s*([^,()]+),([^,()]+)`), after: "`,`",
			message: "the names in one declaration all get the same value",
			help:    "declare them apart: `var $1 := $3`, and `var $2 := $4`",
		},
		{
			pattern: whole(`(NAME)\s*,\s*(NAME)\s*:?=\s*NAME\s*,\s*NAME`),
			message: "a statement assigns to only one variable",
			help:    "to exchange two, write `const old := $1`, `$1 := $2` and `$2 := old`",
		},
	}
}

// inTuring respells the operators in one group.
func inTuring(group int) func([]string) {
	return func(parts []string) {
		parts[group] = strings.NewReplacer("==", "=", "!=", "not=", "&&", "and", "||", "or", "%", "mod",
			"True", "true", "False", "false").Replace(parts[group])
	}
}

func before(end string) string {
	if n, err := strconv.Atoi(strings.TrimSpace(end)); err == nil {
		return strconv.Itoa(n - 1)
	}
	return strings.TrimSpace(end) + " - 1"
}

func pythonRange(parts []string) {
	if parts[2] == "" {
		parts[2] = "0"
	}
	parts[3] = before(parts[3])
}

func javaRange(parts []string) {
	if parts[3] == "<" {
		parts[4] = before(parts[4])
	}
}

func turingName(foreignType string) string {
	known := map[string]string{
		"double": "real", "float": "real", "String": "string", "bool": "boolean", "boolean": "boolean", "char": "char",
	}
	if name := known[foreignType]; name != "" {
		return name
	}
	return "int"
}

func turingType(parts []string) { parts[1] = turingName(parts[1]) }

// typedParameters turns "a, double b" into "(a : int, b : real)", joined to the name before it.
func typedParameters(parts []string) {
	var typed []string
	for parameter := range strings.SplitSeq(parts[2], ",") {
		if words := strings.Fields(parameter); len(words) > 0 {
			typed = append(typed, words[len(words)-1]+" : "+turingName(words[0]))
		}
	}
	parts[2] = "(" + strings.Join(typed, ", ") + ")"
}

// putItems gives `put` a list in place of a sum of strings and numbers.
func putItems(parts []string) {
	parts[2] = regexp.MustCompile(`("(?:[^"\\]|\\.)*")(\s*\+\s*)?|\s*\+\s*(")`).ReplaceAllStringFunc(parts[2],
		func(piece string) string {
			if text, joined := strings.CutSuffix(strings.TrimSpace(piece), "+"); joined {
				return strings.TrimSpace(text) + ", "
			}
			return piece
		})
	parts[2] = strings.ReplaceAll(parts[2], ` + "`, `, "`)
}

// formatString turns "x is {x}" into the items "x is ", x.
func formatString(parts []string) {
	items := strings.NewReplacer("{", `", `, "}", `, "`).Replace(parts[1] + parts[2])
	parts[1] = strings.TrimSuffix(strings.TrimPrefix(items, `"", `), `, ""`)
}
