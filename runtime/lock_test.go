package runtime

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (w *world) sayCounts(names ...string) {
	text := ""
	for _, name := range names {
		count, err := w.LockCount(name)
		w.ok(err)
		text += fmt.Sprint(count)
	}
	w.say(text)
}

func (w *world) tryLock(names string, limit int64) bool {
	got, err := w.LockTryAdd(names, limit)
	w.ok(err)
	return got
}

func TestCanonicalLockNames(t *testing.T) {
	for text, want := range map[string]string{
		`a`:                         `a`,
		`^%a1 ( 1 , "x" )`:          `^%a1(1,"x")`,
		`^|"a""b"|c(1)`:             `^|"a""b"|c(1)`,
		`a(07.0,"7","07",+7,70e-1)`: `a(7,7,"07",7,7)`,
		`a(0.50,".5","0.5",-0.0)`:   `a(.5,.5,"0.5",0)`,
		`a(-1.5E3,1e-3,100,5.)`:     `a(-1500,.001,100,5)`,
		`a("x,y)","""","-0","1E3")`: `a("x,y)","""","-0","1E3")`,
		`a(12345678901234567890.1)`: `a(12345678901234567890.1)`,
	} {
		names, err := parseLockNames(text)
		require.NoError(t, err, text)
		require.Len(t, names, 1)
		assert.Equal(t, want, names[0].String())
	}
}

func TestMalformedLockNames(t *testing.T) {
	for text, want := range map[string]string{
		``:          "expected a name",
		`1a`:        "expected a name, which begins with a letter, at character 1",
		`a,`:        "expected a name",
		`^^a`:       "at character 2",
		`a b`:       "expected a comma or the end at character 3",
		`a(1)(2)`:   "expected a comma or the end",
		`a(1`:       "expected a comma or ')' at the end",
		`a()`:       "empty",
		`a(1,,2)`:   "empty",
		`a(1,"")`:   "empty string at character 5",
		`a(x)`:      "expected a number or a quoted string",
		`a(-)`:      "expected a number",
		`a("x)`:     "closing quote",
		`a(1e)`:     "exponent",
		`a(1e9999)`: "exponent",
		`|x|a`:      "quoted environment",
		`|"x"a`:     "expected '|'",
	} {
		_, err := parseLockNames(text)
		newWorld(t, Config{}).refused(err, BadLockName, want)
	}
}

func FuzzLockNames(f *testing.F) {
	for _, seed := range []string{`a`, `^|"e"|b(07.0,"x""y"),c`, `a(-1.5e3,".5")`, `a("`, `%(1,)`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		names, err := parseLockNames(text)
		if err != nil {
			newWorld(t, Config{}).refused(err, BadLockName, "malformed")
			return
		}
		var printed []string
		for _, name := range names {
			require.NotContains(t, name, "")
			printed = append(printed, name.String())
		}
		again, err := parseLockNames(strings.Join(printed, ","))
		require.NoError(t, err)
		require.Equal(t, names, again)
	})
}

func TestNameCoversItsDescendants(t *testing.T) {
	says(t, Config{}, "", func(w *world) {
		w.ok(w.LockAdd("^bank(7)"))
		w.fork("other", func() {
			for name, free := range map[string]bool{
				`^bank`: false, `^bank("7")`: false, `^bank(7,"savings")`: false, `x,^bank(07.0)`: false,
				`^bank(70)`: true, `^banker`: true, `bank(7)`: true, `^|"test"|bank(7)`: true, `^bank("07")`: true,
			} {
				assert.Equal(t, free, w.tryLock(name, 0), name)
				assert.Equal(t, free, w.Current().holdsLocks(), name)
				w.ok(w.LockClear())
			}
		})
		w.pause(1)
	})
}

func TestLocksAreCounted(t *testing.T) {
	alwaysSays(t, Config{}, "20 got@10", func(w *world) {
		w.ok(w.LockAdd("a,a"))
		w.ok(w.LockRemove("b,a(1)"))
		w.sayCounts("a", "a(1)")
		w.fork("other", func() { w.ok(w.LockAdd("a(1)")); w.sayAt("got") })
		for range 2 {
			w.pause(5)
			w.ok(w.LockRemove("a"))
		}
	})
}

func TestSetReleasesFirstAndLimitsAreInSimulatedTime(t *testing.T) {
	alwaysSays(t, Config{}, "false@3 000 true@50 011", func(w *world) {
		w.fork("other", func() { w.ok(w.LockAdd("busy")); w.pause(50) })
		w.pause(1)
		w.ok(w.LockAdd("a"))
		for _, limit := range []int64{2, 100} {
			got, err := w.LockTrySet("b,busy", limit)
			w.ok(err)
			w.sayAt(fmt.Sprint(got))
			w.sayCounts("a", "b", "busy")
		}
	})
}

func TestWaitersThatFitAreGrantedInOrderOfArrival(t *testing.T) {
	says(t, Config{}, "a(1)@10 a(2)@10 a(1,1)@11 a@12", func(w *world) {
		w.ok(w.LockAdd("a"))
		for i, name := range []string{"a(1)", "a", "a(2)", "a(1,1)"} {
			w.fork(name, func() {
				w.pause(int64(i))
				w.ok(w.LockAdd(name))
				w.sayAt(name)
				w.pause(1)
			})
		}
		w.pause(10)
	})
}

func TestTransactions(t *testing.T) {
	alwaysSays(t, Config{}, "11 10 got@10", func(w *world) {
		w.refused(w.LockCommit(), NoTransaction, "Begin")
		w.ok(w.LockAdd("old"))
		w.LockBegin()
		w.ok(w.LockAdd("a"))
		w.fork("other", func() { w.ok(w.LockAdd("a")); w.sayAt("got") })
		w.LockBegin()
		w.refused(w.LockRemove("a,old"), M41, "M41")
		w.refused(w.LockClear(), M41, "old")
		w.refused(w.LockSet("b"), M41, "old")
		w.sayCounts("old", "a")
		w.ok(w.LockRemove("a"))
		w.sayCounts("old", "a")
		for range 2 {
			w.pause(5)
			w.ok(w.LockCommit())
		}
		w.ok(w.LockRemove("old"))
		w.pause(5)
	})
}

func TestMisuseOfLocksChangesNothing(t *testing.T) {
	says(t, Config{}, "10", func(w *world) {
		w.ok(w.LockAdd("a"))
		w.refused(w.LockSet("b,("), BadLockName, "b,(")
		w.refused(w.LockRemove("a,"), BadLockName, "a,")
		_, err := w.LockTrySet("b", -1)
		w.refused(err, NegativeTime, "-1")
		_, err = w.LockCount("a,b")
		w.refused(err, BadLockName, "one name")
		w.sayCounts("a", "b")
	})
}
