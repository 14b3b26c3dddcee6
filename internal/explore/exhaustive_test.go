package explore

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"turing/interp"
)

func TestMain(m *testing.M) {
	// The command line, parsed later, may choose other values.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// A theme is a few declarations, and the statements that processes may make of them.
type theme struct {
	imports, declarations string
	statements            []string
}

const unguarded = "var x, y := 0  var cell : array 0 .. 1 of int := init (0, 0)\n"

var themes = []theme{
	{"", "", []string{
		"x := x + 1", "y := x", "x := <1,2>", "put x", "put x, y", "assert x < 2", "cell (<0,1>) += 1", "put cell (<0,1>)",
		"if y = 0 then x := 5 end if", "pause <0,1>", `put "<a,b>"`, "put Rand.Int (1, 9)",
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
	end Outer`, []string{"Inner.give", "Outer.give", "Outer.take", "Inner.take", "put empty (Inner.c)", "pause 1", "put x"}},
	{"import Lock", "", []string{
		`Lock.Add ("<a,b,a(1)>")`, `Lock.Remove ("<a,b>")`, "Lock.Clear", `put Lock.TryAdd ("<a,a(1),b>", <0,1>)`,
		`Lock.Add ("a")  x += 1  Lock.Remove ("a")`, `Lock.Set ("<a,b>")  put x`, "pause 1", `Lock.Begin  Lock.Add ("b")  y += 1  Lock.Remove ("b")  Lock.Commit`,
	}},
	{"import Interrupt", `monitor D <,: 2> import var x export await, count
		var seen := 0  var c : <deferred ,timeout >condition
		procedure tick : 1  seen += 1  <,x += 1,put "i">  signal c  end tick
		procedure await  if seen = 0 then WAIT end if  end await
		function count : int  result seen  end count
	end D
	monitor E : <1,3>  procedure tock : 2  put "e"  end tock  end E`, []string{
		"Interrupt.Raise (<1,2>)", "Interrupt.After (<1,2>, <0,1>)", "Interrupt.Cancel (1)", "D.await", "put D.count", "pause 1", "put x",
	}},
	{"import Activity, Sim", `class Job inherit Activity import var x
		body procedure Run  x += 1  put "j"  <pause 0,pause 1,Sim.Passivate>  put x  end Run
	end Job
	var job : ^Job  new job`, []string{
		"Sim.Activate (job)", "Sim.ActivateIn (job, <0,1>)", "Sim.Cancel (job)", "put Sim.StateOf (job)", "pause <0,1>", "put x",
	}},
	{"", `monitor class Box export add, total  var n := 0
		procedure add (k : int)  n := n * 2 + k  end add
		function total : int  result n  end total
	end Box
	type node : record value : int end record
	var box : ^Box  new box  var shared : ^node  new shared  shared -> value := 0`, []string{
		"box -> add (<1,2>)", "put box -> total", "shared -> value += 1", "free box", "put shared -> value",
		"begin var own : ^node  new own  own -> value := 7  shared := own end",
	}},
}

var alternatives = regexp.MustCompile(`<([^<>]*,[^<>]*)>`)

// pick draws from a wide range, which evens out rapid's liking for small numbers.
func pick[T any](t *rapid.T, from []T) T {
	return from[rapid.Uint64Min(1<<32).Draw(t, "choice")*0x9E3779B97F4A7C15>>32%uint64(len(from))]
}

func generateProgram(t *rapid.T) string {
	th := pick(t, themes)
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n%s%s\n", th.imports, unguarded, th.declarations)
	sizes := pick(t, [][]int{{1, 1}, {2, 1}, {2, 2}, {1, 1, 1}, {1, 2, 1}})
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
	return strings.ReplaceAll(program, "WAIT", wait)
}

// mostEnumerated keeps the plain enumeration quick. A larger program is passed over.
const mostEnumerated = 3000

// survey searches to the end, through any faults. It is nil if that takes too many runs.
func survey(program *interp.Program, options Options) *Result {
	options.allFaults, options.Outputs = true, true
	s := newSearch(program, options)
	for !s.complete() {
		if s.result.Schedules > mostEnumerated {
			return nil
		}
		s.step(context.Background(), false, func(*outcome) bool { return false })
	}
	return s.finish()
}

func hasRace(r *Result) bool { return r.faults[signature{fault: interp.Race}] }

func TestPruningLosesNothing(t *testing.T) {
	compared, pruned, verdicts := 0, 0, map[interp.Fault]int{}
	rapid.Check(t, func(t *rapid.T) {
		text := generateProgram(t)
		program, err := interp.Compile("test.t", interp.Options{Source: []byte(text)})
		require.NoError(t, err, text)
		plain := survey(program, Options{NoRace: true, enumerate: true})
		if plain == nil {
			return
		}
		quick := survey(program, Options{NoRace: true})
		require.NotNil(t, quick, text)
		require.Equal(t, plain.Outputs, quick.Outputs, text)
		require.ElementsMatch(t, slices.Collect(maps.Keys(plain.faults)), slices.Collect(maps.Keys(quick.faults)), text)

		racing := hasRace(survey(program, Options{enumerate: true}))
		require.Equal(t, racing, hasRace(survey(program, Options{})), text)
		if compared++; quick.Schedules < plain.Schedules {
			pruned++
		}
		for found := range plain.faults {
			verdicts[found.fault]++
		}
		if racing {
			verdicts[interp.Race]++
		}
	})
	t.Logf("%d programs compared, %d of them pruned; faults %v", compared, pruned, verdicts)
	require.Greater(t, pruned, 40)
	require.GreaterOrEqual(t, len(verdicts), 3)
}

func TestStrictProgramsHaveNoRace(t *testing.T) {
	passed, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			text := generateProgram(t)
			program, err := interp.Compile("test.t", interp.Options{Source: []byte(text), Strict: true})
			if err != nil {
				refused++
				continue
			}
			passed++
			result := survey(program, Options{})
			require.NotNil(t, result, text)
			require.False(t, hasRace(result), text)
		}
	})
	t.Logf("%d programs passed and %d were refused", passed, refused)
	require.Greater(t, passed, 50)
	require.Greater(t, refused, 50)
}
