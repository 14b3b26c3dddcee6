package explore

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

const spinner = "var done := false  process p  loop exit when done end loop  end p  fork p\n"

func TestVerdicts(t *testing.T) {
	const proved = "no fault (exhaustive)"
	live, untimed := Options{Live: true}, Options{Untimed: true}
	allowBlocked := Options{Config: interp.Config{AllowBlocked: true}}
	const ticker = "process ticker  loop  pause 1  put simutime  end loop  end ticker  fork ticker\n"
	for _, c := range []struct {
		name, text, verdict string
		options             Options
	}{
		{"a spin", spinner, "hang", Options{}},
		{"a spin with no process", "var n := 0  loop exit when n > 0 end loop", "hang", Options{}},
		{"a spin that counts", "var n, spins := 0  loop  spins += 1  exit when n > 0  end loop", "hang", Options{}},
		{"a spin that writes the same", "var n := 1  loop  n := 1  exit when n = 0  end loop", "hang", Options{}},
		{"a loop that changes something", "var n := 1  loop  n := 3 - n  exit when n = 0  end loop", proved, Options{}},
		{"a loop that prints", "var n := 0  loop  put n  exit when n > 0  end loop", proved, Options{}},
		{"a spin that would return", "var n := 0  procedure p  loop  if n > 0 then return end if  end loop  end p  p",
			"hang", Options{}},
		{"an exit from an inner loop", "loop  for : 1 .. 2  exit  end for  end loop", proved, Options{}},
		{"a spin that ends", spinner + "done := true", proved, live},
		{"a spin on chance", "loop exit when Rand.Int (1, 6) = 6 end loop", proved, live},
		{"a spin on no chance", "loop exit when Rand.Int (1, 6) = 7 end loop", "hang", Options{}},
		{"a busy loop beside a pause", "process p  loop end loop  end p  fork p  pause 1", "hang", Options{}},
		{"the same with no order in time", "process p  loop end loop  end p  fork p  pause 1", proved, untimed},
		{"a waiter beside a clock", semaphore + ticker + "process p  S.P  end p  fork p", "deadlock", Options{}},
		{"the same, allowed", semaphore + ticker + "process p  S.P  end p  fork p", proved, allowBlocked},
		{"a spin on a blocked process", semaphore + spinner + "S.P  done := true", "deadlock", Options{}},
		{"a lock that a spin holds", `import Lock  var done := false
			process p  Lock.Add ("a")  end p  Lock.Add ("a")  fork p  loop exit when done end loop`, "hang", Options{}},
		{"a lock with no queue", `monitor M export try, drop  var held := false
			function try : boolean  const was := held  held := true  result not was  end try
			procedure drop  held := false  end drop  end M
			process p  loop  loop exit when M.try end loop  M.drop  end loop  end p
			fork p  fork p`, "starvation", live},
		{"one value in sixteen", "assert Rand.Int (1, 16) not= 11", "assertion failed", Options{}},
		{"one value in a thousand", "assert Rand.Int (1, 1000) not= 11", "assertion failed", Options{}},
		{"seventeen values", "assert Rand.Int (1, 17) > 0", "no fault found (incomplete)", Options{}},
		{"an early pause", "var n := 0  process p  n := 1  end p  fork p  pause 5  assert n = 1",
			"assertion failed", untimed},
		{"time passes with no order", "loop exit when simutime > 20  pause 5  end loop", proved, untimed},
		{"a printed value that has none", `var n : int  process p  n := 1  end p  fork p  put n`, "exception",
			Options{}},
		{"a delay in a device monitor", `var done := false  monitor D : 1 import var done export work  procedure work
			done := true  delay (1)  done := false  end work  end D
			process p  assert not done  end p  fork p  D.work`, "assertion failed", Options{}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.options.NoRace = true
			result, text := report(t, c.text, c.options)
			require.True(t, strings.HasSuffix(text, "result: "+c.verdict+"\n"), text)
			if result.Fault != nil {
				err := Replay(t.Context(), compile(t, c.text), c.options.Config, result.Fault.Token, nil)
				require.EqualError(t, err, result.Fault.Err.Error())
			}
		})
	}
}

func TestAFaultIsFoundAmongEndlessStates(t *testing.T) {
	result, text := report(t, `var done := false
		if Rand.Int (0, 1) = 0 then loop exit when done end loop end if
		var n := 0  loop  n += Rand.Int (1, 2)  assert n > 0  end loop`, Options{})
	require.NotNil(t, result.Fault, text)
	assert.Contains(t, text, "result: hang")
}

func TestAProofSaysWhatItLeansOn(t *testing.T) {
	result, text := report(t, `var word : string
		var meals := 0
		get word
		if word = "never" then
			put 1
			put 2
			put 3
		end if
		Rand.Set (1)
		assert Rand.Real < 2 and Time.Elapsed < 99
		loop  meals += 1  pause 1  end loop
		put meals`, Options{Config: interp.Config{Stdin: strings.NewReader("a")}})
	require.Nil(t, result.Fault, text)
	for _, told := range []string{"--untimed", "the clock", "the program sets", "the input", "`meals`"} {
		assert.Regexp(t, "assuming: .*"+told, text)
	}
	assert.Contains(t, text, "never reached: lines 5-7, 12\n")
	_, text = report(t, "process p  put 1  end p  fork p  fork p", Options{})
	assert.NotRegexp(t, "assuming|never", text)
}

// Each of these has a step that looks at something without changing it, or that many states share.
func TestLearntStepsAreTrue(t *testing.T) {
	for _, text := range []string{
		`var big : array 1 .. 3000 of int
		monitor M import var big export fill  procedure fill (v : int)
			for i : 1 .. 3000  assert i = 1 or big (i - 1) = v  big (i) := v  end for  end fill  end M
		process p (v : int)  for : 1 .. 2  M.fill (v)  end for  end p  fork p (1)  fork p (2)  fork p (3)`,
		`monitor M export name  var last := "nobody"
			procedure name (who : string)  assert last not= ""  last := who  end name  end M
		process p (who : string)  loop  M.name (who)  end loop  end p  fork p ("ann")  fork p ("anne")  fork p ("bo")`,
		`class A export f  function f : int  result 1  end f  end A
		class B inherit A  body function f : int  result 2  end f  end B
		var a, b : ^A  var n := 0
		process p  n := 1  new A, a  n := a -> f  assert n > 0  end p
		process q  n := 2  new B, b  n := b -> f  assert n > 0  end q  fork p  fork q`,
	} {
		s := newSearch(compile(t, text), Options{NoRace: true, verify: true, Jobs: 2})
		failing, endless := s.run(t.Context())
		assert.True(t, failing == nil && endless == nil && s.judged, text)
		assert.False(t, s.mispredicted, text)
		assert.Zero(t, s.surprises, text)
	}
}
