package engine_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"turing/interp"
)

// FuzzRun demands that whatever compiles runs to an ending of its own, and never to a fault of the interpreter.
func FuzzRun(f *testing.F) {
	for _, seed := range []string{
		`var a : flexible array 1..2 of string(3) fcn f : int new a, 9 result 1 end f a(f) := "ab" a(1) += intstr(f)
		put a(1)(*) free a`,
		`type u : union t : 1..2 of label 1 : i : int label 2 : p : ^int end union
		var x : u := init(1, 5) tag x, 2 new x.p free x.p`,
		`proc p (var a : array 1..* of string(*), c : char(*)) get a(1) bind
		var e to a(2) e := c put e:4 end p var a : array 1..2 of string(4) p(a, "ab")`,
		`var n : nat := 6 bits(n, 1..2) := 1 var c : char(4) := 'abcd' #c(1) := 65
		put cheat(nat4, c) shr 3, cheat(real4, n):1:2:3`,
		`type s : set of 0..9 var x := s(all) - s(1) for decreasing i : 9..0 by 2
		case i of label 1 : exit label : put i in x end case end for`,
		`fcn f (n : int) r : real pre n > 0 post r > 0 handler (e) quit > end
		handler result f(n - 1) / n ** 2 end f put f(3)`,
		`class c export f var d : array 1..2, 0..1 of int deferred fcn f : int end c
		class k inherit c body f result d(1, 1) end f end k var p : ^c new k, p put p->f`,
		`monitor m export e var c : condition proc e signal c wait c end e end m
		process p (s : string) m.e put s end p fork p("a") fork p("b")`,
		`var r : record b : boolean s : string(2) end record
		var n : int read : -2 : n, r write : -1, r get n var a : array 1..n of real`,
	} {
		compile(f, seed)
		f.Add(seed, false)
		f.Add(seed, true)
	}
	path := filepath.Join(f.TempDir(), "fuzz.t")
	f.Fuzz(func(t *testing.T, text string, race bool) {
		program, err := interp.Compile(path, interp.Options{Source: []byte(text), Sandbox: true})
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err = program.Run(ctx, interp.Config{
			Stdin: strings.NewReader("3 ab\n\"c d\" 2.5 true\n"), Race: race, VirtualClock: true,
			MaxSteps: 2000, MaxMemory: 4 << 20, MaxOutput: 1 << 16,
		})
		if err != nil {
			failure, ok := errors.AsType[*interp.RunError](err)
			require.True(t, ok, "%v", err)
			isInternal := strings.HasPrefix(failure.Diagnostic.Message, "internal error")
			require.False(t, isInternal, failure.Diagnostic.Render(false))
		}
	})
}
