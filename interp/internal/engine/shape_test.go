package engine_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"turing/internal/probe"
	"turing/interp"
)

// Every name that the grammar below uses is declared three ways: as a global, as
// a local or parameter, and as an attribute. Some have no value, and some are near a limit.
const (
	commonDeclarations = `
type pervasive digits : set of 0 .. 9
type cell : record n : int  r : real  s : string  next : ^cell  row : array 0 .. 2 of int end record
function twice (n : int) : int  result n + n  end twice
function half (r : real) : real  result r / 2  end half
function echo (s : string) : string  result s  end echo
function odd (n : int) : boolean  result n mod 2 = 1  end odd
function capped (n : int) : 0 .. 9  if n < 9 then result n end if  result 9  end capped
procedure bump (var n : int)  n += 1  end bump
function mix (a, b : int, at : ^cell) : int  result a - b + at -> n  end mix
function after (at : ^cell, hops : int) : ^cell
  if hops < 1 then result at end if  result after (at -> next, hops - 1)  end after
procedure shift (by1, by2 : int, var n : int)  n += by1 - by2  end shift
`
	variables = `
var i := 1  var j := 2  var k := -3  var big := maxint - 1  var unset : int
var small : 0 .. 9 := 4  var tiny : int1 := -100  var whole : nat := 3000000000  var wide : int4 := minint
var x := 1.5  var y := -2.0  var huge := 1e308  var blank : real
var s := "abc"  var u := ""  var short : string (4) := "z"  var c := 'b'  var flag := true
var few : digits := digits (1, 2)  var sets : array 0 .. 2 of digits  sets (1) := digits (3)
var rows : array 0 .. 2 of array 1 .. 2 of int := init (init (1, 2), init (3, 4), init (5, 6))
var a : array 0 .. 3 of int := init (0, 1, 2, 3)
var g : array 1 .. 2, 0 .. 2 of int := init (1, 2, 3, 4, 5, 6)
var reals : array 1 .. 3 of real := init (0.5, 0, 2)
var marks : array -1 .. 2 of boolean := init (true, false, true, false)
var open : flexible array 1 .. 3 of int  open (1) := 5  open (2) := 0
var cells : array 1 .. 2 of cell
var p, q : ^cell  new p  q := p
p -> n := 2  p -> r := 0.25  p -> s := "p"  p -> next := p  p -> row (1) := 1  cells (1) := ^p
var links : array 0 .. 2 of ^cell  links (0) := nil  links (1) := p
var board : array 1 .. 2, 0 .. 2 of char := init ('a', 'b', 'c', 'd', 'e', 'f')
`
	showAll = `put i, " ", j, " ", k, " ", small, " ", x, " ", y, " ", s, " ", u, " ",
	a (1), a (2), g (1, 1), reals (1), flag, 1 in few, 3 in few`
)

// grammar gives the forms of each kind of phrase. Those that can recur come last.
var grammar = map[string][]string{
	"IVAR": {
		"i", "j", "k", "i", "j", "small", "big", "tiny", "wide", "a (1)", "a (i)", "g (i, j)", "p -> n", "unset",
		"grown (i)", "a (<INT>)", "g (<INT>, <INT>)", "grown (<INT>)", "cells (<INT>).n", "q -> row (<INT>)",
		"p -> next -> n", "rows (i) (j)", "rows (<INT>) (<INT>)",
	},
	"INT": {
		"0", "1", "2", "3", "7", "-1", "i", "j", "small", "length (s)", "ord (c)", "<IVAR>", "<IVAR>", "<IVAR>",
		"(<INT> + <INT>)", "(<INT> - <INT>)", "(<INT> * <INT>)", "(<INT> div <INT>)", "(<INT> mod <INT>)",
		"(<INT> rem <INT>)", "(<INT> div 3)", "(<INT> mod 4)", "(whole mod 7)", "(whole div 1000)", "(-<INT>)",
		"twice (<INT>)", "capped (<INT>)", "mix (<INT>, <INT>, <PTR>)", "mix (i + 1, big + 1, q)", "a (i + j)",
		"g (j - 1, i + 1)", "abs (<INT>)", "max (<INT>, <INT>)", "round (<REAL>)", "ord (s (<INT>))",
		"index (<TEXT>, <TEXT>)", "length (<TEXT>)", "upper (grown)", "(<INT>) ** 2", "(<IVAR> mod <IVAR>)",
		"(<IVAR> * <IVAR>)", "(<IVAR> + <IVAR>)", "floor (<REAL>)",
	},
	"RVAR": {
		"x", "y", "x", "y", "huge", "blank", "p -> r", "reals (i)", "reals (<INT>)", "cells (<INT>).r",
	},
	"REAL": {
		"0.0", "2.5", "x", "y", "<RVAR>", "<RVAR>", "intreal (<INT>)", "(<REAL> + <REAL>)", "(<REAL> - <REAL>)",
		"(<REAL> * <REAL>)", "(<REAL> * <REAL> + <REAL>)", "(<REAL> * <REAL> - <REAL> * <REAL>)",
		"(<REAL> / <REAL>)", "(<RVAR> * <RVAR> * <RVAR>)", "(x * <RVAR> + <RVAR> * huge)", "(<RVAR> - <RVAR>)",
		"(<REAL> * <INT>)", "half (<REAL>)", "sqrt (<REAL>)", "(<REAL>) ** 2", "(<REAL> + <IVAR>)", "(<IVAR> / <INT>)",
		"ln (<REAL>)",
	},
	"PTR": {
		"p", "q", "p -> next", "links (i)", "links (<INT>)", "after (q, <INT>)", "after (<PTR>, i)",
	},
	"CHAR": {
		"c", "'a'", "s (i)", "s (j + 1)", "board (i, j)", "board (<INT>, <INT>)",
	},
	"TVAR": {
		"s", "u", "s", "short", "p -> s", "cells (<INT>).s",
	},
	"TEXT": {
		`"a"`, `"bc"`, "s", "u", "<TVAR>", "s (<INT>)", "s (* - <INT>)", "s (<INT> .. *)", "(<TEXT> + <TEXT>)",
		"(<TEXT> + c)", "echo (<TEXT>)", "intstr (<INT>)", `repeat ("xy", 60 * <INT>)`,
	},
	"TEST": {
		"flag", "p = q", "q not= nil", "i < j", "marks (<INT>)", "<INT> = <INT>", "<INT> not= <INT>",
		"<INT> < <INT>", "<INT> <= <INT>", "<INT> > <INT>", "<INT> >= <INT>", "whole > <INT>", "<REAL> < <REAL>",
		"<REAL> >= <REAL>", "<REAL> = <REAL>", "<TEXT> = <TEXT>", "<TEXT> < <TEXT>", "<CHAR> = <CHAR>",
		"<PTR> = <PTR>", "<PTR> not= nil", "s (<INT>) = c", "odd (<INT>)", "not (<TEST>)", "((<TEST>) and (<TEST>))",
		"((<TEST>) or (<TEST>))", "((<TEST>) => (<TEST>))", "<INT> in few", "<INT> not in sets (<INT>)",
		"(<TEST>) = true", "false = (<TEST>)", "(<TEST>) not= false", "(<SIMPLE> and <SIMPLE> and <TEST>)",
		"(<SIMPLE> or <SIMPLE> or <SIMPLE>)", "not (<SIMPLE> and <SIMPLE>)",
	},
	"SIMPLE": {
		"i >= 1", "i <= 1", "i < 1", "i > -1", "i = 2", "i not= 1", "2 > i", "j > i", "unset < 3",
		"k < maxint", "not j = 2",
	},
	"STEP": {
		"i += 1", "j := i - 1", "u += c", "s += s", "bump (i)", "bump (a (j))", "put <INT>", "put <REAL>",
		"put <TEXT>", "put <TEST>", "<IVAR> := <INT>", "<IVAR> := <INT> + <INT>", "<IVAR> += <INT>",
		"<IVAR> -= <INT>", "<IVAR> *= <INT>", "<RVAR> := <REAL>", "<RVAR> += <REAL>", "<RVAR> := <REAL> - <REAL>",
		"<TVAR> := <TEXT>", "<TVAR> += <TEXT>", "s := s + <TEXT>", "marks (<INT>) := <TEST>", "flag := <TEST>",
		"new grown, <INT> mod 5", "free q", "q := p -> next", "p -> next := nil", "if <TEST> then <STEP> end if",
		"if <TEST> then <STEP> else <STEP> end if", "if <TEST> then <STEP> elsif <TEST> then <STEP> end if",
		"case <INT> of label 0, 2 : <STEP> label 1 : <STEP> end case",
		"loop exit when <TEST> ; <STEP> ; i += 1 end loop", "loop <STEP> ; exit when <TEST> end loop",
		"for : <INT> .. <INT> ; <STEP> ; exit when <TEST> end for", "c := <CHAR>", "board (i, j) := <CHAR>",
		"links (<INT>) := <PTR>", "q := <PTR>", "shift (i, <INT>, j)", "<IVAR> := <INT> mod 5",
		"small := i + j ; k := big + j ; j := unset - 1",
		"case s (<INT>) of label \"a\" : <STEP> label \"bc\" : label : <STEP> end case",
		"if <TEST> then <STEP> ; i := j ; <STEP> ; j -= 1 ; <STEP> ; " +
			"small += i ; k := 0 ; <STEP> ; put k ; <STEP> end if",
		"for : 1 .. 2 ; j += i ; <STEP> ; k := j - 1 ; put k ; small -= 1 ; i := small ; <STEP> end for",
		"few += digits (<INT>)", "sets (<INT>) -= digits (<INT>)", "<IVAR> := <INT> div 2", "<RVAR> -= <REAL>",
		"for decreasing : 3 .. 0 by 2 ; <STEP> end for",
	},
}

var phrase = regexp.MustCompile(`<([A-Z]+)>`)

func generate(t *rapid.T, kind string, depth int) string {
	forms := grammar[kind]
	for i, form := range forms {
		if depth <= 0 && phrase.MatchString(form) {
			forms = forms[:i]
			break
		}
	}
	// Drawing from a wide range evens out rapid's liking for small numbers.
	form := forms[rapid.Uint64Min(1<<32).Draw(t, kind)*0x9E3779B97F4A7C15>>32%uint64(len(forms))]
	return phrase.ReplaceAllStringFunc(form, func(name string) string {
		return generate(t, name[1:len(name)-1], depth-1)
	})
}

func generateProgram(t *rapid.T) string {
	steps := func(count int) string {
		var lines []string
		for range count {
			lines = append(lines, generate(t, "STEP", 3))
		}
		return strings.Join(append(lines, showAll), ";\n") + "\n"
	}
	declarations := strings.ReplaceAll(variables, "open", "grown")
	const handler = " handler (reason) put \"caught \", reason end handler\n"
	var text strings.Builder
	text.WriteString(commonDeclarations)
	text.WriteString("class Box import cell, twice, half, echo, odd, capped, bump, mix, after, shift export run")
	text.WriteString(declarations)
	text.WriteString("procedure run" + handler + steps(3) + "end run end Box\n")
	text.WriteString("procedure locals" + handler + declarations + steps(3) + "end locals\n" + declarations)
	text.WriteString("procedure parameters (var i : int, var j : int, var x : real, var s : string, ")
	text.WriteString("var a : array 0 .. * of int, var g : array 1 .. *, 0 .. * of int)")
	text.WriteString(handler + steps(3) + "end parameters\n")
	text.WriteString("var box : ^Box  new box  box -> run  box -> run  locals  parameters (i, j, x, s, a, g)\n")
	text.WriteString(steps(6))
	return text.String()
}

func TestSpecialisedNodesChangeNothing(t *testing.T) {
	endings := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		text := generateProgram(t)
		program := compile(t, text)
		transcript := func(mode probe.Mode) string {
			var output strings.Builder
			config := interp.Config{Stdout: &output, MaxSteps: 300}
			err := program.Instrument(config, mode).Run(context.Background(), probe.Hooks{})
			if failure, ok := errors.AsType[*interp.RunError](err); ok {
				fmt.Fprintln(&output, failure.Fault, failure.Code, failure.Diagnostic.Render(false))
				endings[fmt.Sprint(failure.Fault, failure.Code)]++
			}
			return output.String()
		}
		plain := transcript(probe.Mode{Plain: true})
		require.NotContains(t, plain, "internal error", text)
		require.Equal(t, plain, transcript(probe.Mode{}), text)
	})
	require.GreaterOrEqual(t, len(endings), 6, "the programs should fail in many ways: %v", endings)
}
