package inert_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/check"
	"turing/internal/ir"
	"turing/interp/internal/inert"
	"turing/source"
)

// inertIn names the inert variables and calls of a program, with a * after each counter.
func inertIn(t *testing.T, text string, options inert.Options) string {
	program, diagnostics := check.File(source.NewFile("a.t", []byte(text)), check.Config{})
	require.NotNil(t, program, "%v", diagnostics)
	result := inert.Analyse(program, options)
	var names []string
	for _, r := range append(program.Routines, program.Main) {
		r.Walk(func(n ir.Node) bool {
			if use, ok := n.(*ir.Use); ok && slices.Contains(result.Counters, use.Var) {
				names = append(names, use.Var.Name+"*")
			} else if ok && result.Variable(use.Var) {
				names = append(names, use.Var.Name)
			} else if call, ok := n.(*ir.CallLibrary); ok && result.Call(call) {
				names = append(names, call.Name)
			}
			return true
		})
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), " ")
}

func TestWhatIsInert(t *testing.T) {
	for _, c := range []struct{ text, inert string }{
		{"var n := 0  n += 1  put n", "n*"},
		{`var n := 0  n := n + 1  put "meal " + intstr (n)`, "n*"},
		{"var n := 0  n += 1  if n > 5 then put n end if", ""},
		{"var n := 0  n += 1  var m := n  assert m > 0", ""},
		{"var n := 0  n += 1  put 1 : n", ""},
		{"var n, m := 1  n += 1  m += 1  put n div m", "n*"},
		{"var n : 0 .. 9 := 0  n += 1  put n", ""},
		{"var n : nat := 5  n -= 1  put n", ""},
		{"var n := 1  n := n * 2  put n", ""},
		{"var n := 1  n := n + n  put n", ""},
		{"var n := 1  put n * 1000000000", ""},
		{"var a : array 1 .. 2 of int  var i := 1  a (i) += 1  put a (1)", "a*"},
		{"var a, b : array 1 .. 2 of int  a (1) := 1  b := a", ""},
		{"var n := 0  procedure p (var k : int)  k += 1  end p  p (n)  put n", "k n*"},
		{"var n := 0  procedure p (var k : int)  k += 1  assert k > 0  end p  p (n)", ""},
		{"var n := 0  function f : int  n += 1  result n  end f  put f", "n*"},
		{"var n := 0  function f : int  n += 1  result n  end f  pause f", ""},
		{"var n := 0  procedure p (k : int)  put k  end p  var q : procedure q (k : int) := p  q (n)", ""},
		{"var n := 0  n += 1  put : 0, n", ""},
		{"var n := 0  n += 1  put n ..  assert whatcol < 9", ""},
		{"const start := simutime  pause 1  put simutime - start", "simutime start"},
		{"var start := simutime  start := 5  put simutime - start", ""},
		{"var start := simutime  start := simutime + 1  put simutime - start", ""},
		{"var start : int := simutime  put simutime - start", "simutime start"},
		{"delay (Rand.Int (1, 9) * 100)", "Rand.Int delay"},
		{"var d : int  randint (d, 1, 9)  delay (d)", "d delay randint"},
		{"delay (Rand.Int (1, 9))  assert Time.Elapsed < 5", ""},
		{"pause Rand.Int (1, 9)", ""},
		{"Rand.Set (1)  put Rand.Int (1, 9)  assert Rand.Int (1, 9) > 0", ""},
		{"class C export f  var n := 0  procedure f  n += 1  end f  end C  var c : ^C  new c", "n*"},
		{"class C export f  var n := 0  procedure f  n += 1  end f  end C  var c : ^C  new c  free c", ""},
	} {
		assert.Equal(t, c.inert, inertIn(t, c.text, inert.Options{}), c.text)
	}
}

func TestOptions(t *testing.T) {
	assert.Equal(t, "Rand.Int delay",
		inertIn(t, "var n := 0  n += 1  put n  delay (Rand.Int (1, 9))", inert.Options{Output: true}))
	assert.Equal(t, "Rand.Int", inertIn(t, "pause Rand.Int (1, 9)", inert.Options{Untimed: true}))
	assert.Empty(t, inertIn(t, "pause Rand.Int (-1, 9)", inert.Options{Untimed: true}))
	assert.Empty(t, inertIn(t, "put Rand.Real  assert Rand.Real > 0", inert.Options{PinnedRand: true}))
}
