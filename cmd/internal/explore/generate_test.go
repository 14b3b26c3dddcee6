package explore

import (
	"fmt"
	"regexp"
	"strings"

	"pgregory.net/rapid"

	"turing/interp"
)

// A theme is a few declarations, and the statements that processes may make of them.
type theme struct {
	imports, declarations string
	statements            []string
}

const unguarded = "var x, y := 0  var cell : array 0 .. 1 of int := init (0, 0)\n"

var themes = []theme{
	{"", "", []string{
		"x := x + 1", "y := x", "x := <1,2>", "put x", "put x, y", "assert x < 2", "cell (<0,1>) += 1",
		"put cell (<0,1>)",
		"if y = 0 then x := 5 end if", "pause <0,1>", `put "<a,b>"`, "put Rand.Int (1, 3)", "x := Rand.Int (0, 1)",
	}},
	{"", `monitor M import var x export take, give, count, var level, touch
		var level := 0  var c : <,priority ,deferred ,timeout ,single >condition
		procedure take  if level = 0 then WAIT end if  level -= 1  assert level >= -1  end take
		procedure give  level += 1  signal c  end give
		function count : int  if empty (c) then result level end if  result 9  end count
		procedure touch  x += 1  end touch
	end M`, []string{"M.take", "M.give", "M.give", "put M.count", "M.touch", "put M.level", "put x", "pause <0,1>"}},
	{"", `monitor Inner export take, give, c
		var level := 0  var c : <,deferred ,timeout >condition
		procedure take  if level = 0 then WAIT end if  level -= 1  put "t", level  end take
		procedure give  level += 1  signal c  put "g"  end give
	end Inner
	monitor Outer import Inner, var x export take, give
		procedure take  Inner.take  x += 1  end take
		procedure give  Inner.give  pause 1  end give
	end Outer`, []string{"Inner.give", "Outer.give", "Outer.take", "Inner.take", "put empty (Inner.c)",
		"pause 1", "put x"}},
	{"import Lock", "", []string{
		`Lock.Add ("<a,b,a(1)>")`, `Lock.Remove ("<a,b>")`, "Lock.Clear", `put Lock.TryAdd ("<a,a(1),b>", <0,1>)`,
		`Lock.Add ("a")  x += 1  Lock.Remove ("a")`, `Lock.Set ("<a,b>")  put x`, "pause 1",
		`Lock.Begin  Lock.Add ("b")  y += 1  Lock.Remove ("b")  Lock.Commit`,
	}},
	{"import Interrupt", `monitor D <,: 2> import var x export await, count
		var seen := 0  var c : <deferred ,timeout >condition
		procedure tick : 1  seen += 1  <,x += 1,put "i">  signal c  end tick
		procedure await  if seen = 0 then WAIT end if  end await
		function count : int  result seen  end count
	end D
	monitor E : <1,3>  procedure tock : 2  put "e"  end tock  end E`, []string{
		"Interrupt.Raise (<1,2>)", "Interrupt.After (<1,2>, <0,1>)", "Interrupt.Cancel (1)", "D.await",
		"put D.count", "pause 1", "put x",
	}},
	{"import Activity, Sim", `class Job inherit Activity import var x
		body procedure Run  x += 1  put "j"  <pause 0,pause 1,Sim.Passivate>  put x  end Run
	end Job
	var job : ^Job  new job`, []string{
		"Sim.Activate (job)", "Sim.ActivateIn (job, <0,1>)", "Sim.Cancel (job)", "put Sim.StateOf (job)",
		"pause <0,1>", "put x",
	}},
	{"", `monitor class Box export add, total  var n := 0
		procedure add (k : int)  n := n * 2 + k  end add
		function total : int  result n  end total
	end Box
	type node : record value : int end record
	var box : ^Box  new box  var shared : ^node  new shared  shared -> value := 0`, []string{
		"box -> add (<1,2>)", "put box -> total", "shared -> value += 1", "free box", "put shared -> value",
		"begin var own : ^node  new own  own -> value := 7  shared := own end", "free shared",
		"begin const seen := shared  put seen -> value end",
	}},
	{"", `function next : int  x += 1  result x  end next
	function half : real  result y / 2  end half
	function word : string  result intstr (x)  end word
	procedure swap (var a, b : int)  const t := a  a := b  b := t  end swap
	procedure show (a, b : int)  put a, b  end show
	function depth (n : int) : int  if n = 0 then result x end if  result y + depth (n - 1)  end depth
	procedure risky  handler (why)  y += 1  end handler  put 1 div x  end risky`, []string{
		"put next * 3 + next", "y := next + y", "put half + x", "put word + word", "swap (x, y)", "show (x, y)",
		"show (next, x)", "y += 1",
		"put depth (1)", "risky", "cell (x mod 2) := next", "put max (x, y)", "x := <0,1>",
		"begin var own := x  swap (own, y)  put own end",
		"for i : x .. y  put i  end for", "case x of label 0 : put y  label : y := 4 end case",
		"if x = 1 then Sys.Exit end if",
	}},
	{"", `type pair : record a, b : int end record  type few : set of 0 .. 3
	var text := "a"  var one, other : pair := init (0,
		0)  var marks := few ()  var list : flexible array 1 .. 1 of int  list (1) := 0`, []string{
		`text += "<b,c>"`, "put text + intstr (x)", "put length (text), text (*)", "one.a += 1", "other := one",
		"one.b := other.a + x", "put one.a, other.a",
		"marks += few (<1,2>)", "put x in marks", "x += 1",
		"new list, upper (list) + 1  list (upper (list)) := x", "put list (upper (list))",
		"begin var own : array 0 .. x of int  own (x) := y  put upper (own) end",
		"begin bind var b to cell (x mod 2)  b += 1  put b end",
	}},
	{"", `process child (n : int)  x := x * 2 + n  end child
	process parent  fork child (y)  put x  end parent`, []string{
		"fork child (<0,1>)", "fork parent", "if x = 0 then fork child (1) end if", "y += 1", "put x",
		"delay (<0,5>)", "pause 1", "put simutime",
		"put Time.Elapsed", "setpriority (<5,2000>)",
	}},
	{"", "", []string{
		"loop exit when x > 0 end loop", "loop exit when y > 0  pause 0 end loop",
		"loop exit when cell (0) = cell (1) end loop",
		"delay (<1,5>)  x := 1", "delay (3)", "x := 1", "y := 1", "x := 0", "cell (<0,1>) := 1", "put x, y",
		"assert x = y", "for : 1 .. 2  y := 1 - y  end for",
	}},
	{"", `monitor S export P, V, both, slow
		var n := <0,1>  var c : <,priority >condition
		procedure P  if n = 0 then WAIT end if  n -= 1  end P
		procedure V  n += 1  signal c  end V
		procedure both  V  put n  end both
		procedure slow  pause 1  end slow
	end S`, []string{
		"S.P", "S.P  put simutime", "S.V", "S.V  put simutime", "S.both", "S.slow",
		"for : 1 .. 2  S.P  x += 1  S.V  end for", "for : 1 .. 2  S.V  end for",
	}},
	{"import Lock", "", []string{
		`Lock.Add ("<a(1),a(2),a(3)>")`, `Lock.Add ("a(1), a(2)")`, `Lock.Add ("a(2), a(3)")`, "Lock.Clear",
		`Lock.Remove ("<a(1),a(2)>")`, `put Lock.TryAdd ("<a(1),a(3)>", <0,1>)`, `Lock.Set ("a(2)")  x := 1`,
	}},
}

// endlessThemes go round loops. Where a loop that has an exit changes a variable, that is z, whose value matters.
var endlessThemes = []theme{
	{"", "var z := 0  assert z = 0", []string{
		"loop exit when x > 0 end loop", "loop exit when x = y  <,pause 1,delay (5)> end loop", "x := <0,1>", "y := 1",
		"loop  x := 1 - x  <,pause 1,THINK>  end loop", "loop  put y  <,pause 2>  end loop",
		"loop  z := 1  exit when x = 0  z := 0  end loop", "loop exit when Rand.Int (0, 1) = x end loop", "pause 1",
		"loop  x := 1  loop exit when y = 0 end loop  x := 0  end loop", "assert x + y not= 2",
		"loop  y := 1  loop exit when x = 0 end loop  y := 0  end loop",
	}},
	{"", `monitor S export P, V, try
		var n := <0,1,1>  var c : <,priority ,deferred ,timeout >condition
		procedure P  <if n = 0 then WAIT end if,loop exit when n not= 0  WAIT end loop>  n := 0  end P
		procedure V  n := 1  signal c  end V
		function try : boolean  if n = 0 then result false end if  n := 0  result true  end try
	end S
	assert x = 0`, []string{
		"loop  S.P  <,put 1,pause 1,delay (1)>  S.V  end loop", "loop  S.P  S.V  end loop", "S.P", "S.V",
		"loop  loop exit when S.try end loop  S.V  end loop", "loop exit when S.try end loop",
		"loop  if Rand.Int (0, 1) = 0 then S.V end if  end loop", "loop  S.P  end loop", "loop  pause 1  end loop",
		"loop  S.P  x := 1 - x  S.V  end loop",
	}},
	{"import Lock", "", []string{
		`loop  Lock.Add ("<a,b>")  <,put 1,pause 1>  Lock.Clear  end loop`, `Lock.Add ("<a,b,a(1)>")`,
		`loop  Lock.Add ("a")  Lock.Add ("b")  Lock.Clear  end loop`, "loop  pause 1  end loop",
		`loop  Lock.Add ("b")  Lock.Add ("a")  Lock.Clear  end loop`, "loop exit when x = 1 end loop", "x := 1",
		`loop  Lock.Add ("a")  exit when Lock.TryAdd ("b", <0,1>)  Lock.Clear  end loop  Lock.Clear`,
		`loop  Lock.Add ("b")  exit when Lock.TryAdd ("a", 0)  Lock.Clear  end loop  Lock.Clear`,
	}},
	{"import Interrupt", `monitor D <,: 2> import var x export await, never
		var c, d : deferred condition
		procedure tick : 1  <,x := 1>  signal c  end tick
		procedure await  wait c  end await
		procedure never  wait d  end never
	end D
	monitor E : 1  procedure tock : 2  end tock  end E`, []string{
		"Interrupt.Every (1, 2)", "Interrupt.After (1, 1)", "loop  D.await  end loop", "D.await", "D.never",
		"loop exit when x = 1  <,pause 1> end loop", "loop  Interrupt.Raise (1)  <,pause 1>  end loop",
	}},
}

var alternatives = regexp.MustCompile(`<([^<>]*,[^<>]*)>`)

// pick draws from a wide range, which evens out rapid's liking for small numbers.
func pick[T any](t *rapid.T, from []T) T {
	return from[rapid.Uint64Min(1<<32).Draw(t, "choice")*0x9E3779B97F4A7C15>>32%uint64(len(from))]
}

func generateProgram(t *rapid.T, from []theme) string {
	th := pick(t, from)
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n%s%s\n", th.imports, unguarded, th.declarations)
	sizes := pick(t, [][]int{{1, 1}, {2, 1}, {2, 2}, {1, 1, 1}, {1, 2, 1}, {2, 2, 1}, {1, 1, 1, 1}})
	for i, size := range sizes {
		if i < len(sizes)-1 {
			fmt.Fprintf(&text, "process p%d\n", i)
		}
		for range size {
			text.WriteString(pick(t, th.statements) + ";\n")
		}
		if i < len(sizes)-1 {
			fmt.Fprintf(&text, "end p%d\nfork p%[1]d\n", i)
		}
	}
	program := alternatives.ReplaceAllStringFunc(text.String(), func(list string) string {
		return pick(t, strings.Split(list[1:len(list)-1], ","))
	})
	wait := "wait c"
	if strings.Contains(program, "priority condition") || strings.Contains(program, "timeout condition") {
		wait += pick(t, []string{", 0", ", 1"})
	}
	return strings.NewReplacer("WAIT", wait, "THINK", "delay (Rand.Int (1, 3))").Replace(program)
}

func generateConfig(t *rapid.T, text string) interp.Config {
	config := interp.Config{AllowBlocked: pick(t, []bool{false, true}),
		Until: pick(t, []*int64{nil, nil, new(int64(0)), new(int64(1))})}
	if strings.Contains(text, "import Interrupt") {
		config.Timers = pick(t, [][]interp.Timer{nil, nil, {{Device: 1}}, {{Device: 2}, {Device: 1, At: 1}}})
		if config.Until != nil {
			config.Timers = append(config.Timers, pick(t, [][]interp.Timer{nil, {{Device: 1, Period: 1}}})...)
		}
	}
	return config
}
