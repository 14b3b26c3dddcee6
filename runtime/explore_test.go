package runtime

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// outcome is what a run said, and whether it deadlocked.
func (w *world) outcome(err error) string {
	if _, ok := errors.AsType[*DeadlockError](err); ok {
		return w.said() + " deadlock"
	}
	w.ok(err)
	return w.said()
}

// enumerate runs a program under every schedule, depth first, and returns the
// outcomes. If taskState is set, it stops at states that it has seen.
func enumerate(
	t assert.TestingT,
	config Config,
	main func(*world),
	taskState func(*world) string,
) (outcomes []string, runs int) {
	type step struct{ taken, width int }
	var path []step
	found, seen := map[string]bool{}, map[string]bool{}
	for ; runs == 0 || len(path) > 0; runs++ {
		var w *world
		depth := 0
		config.Explore, config.Chooser = true, chooserFunc(func(c Choice) int {
			if depth == len(path) {
				if taskState != nil {
					h := sha256.New()
					w.WriteState(h)
					state := string(h.Sum(nil)) + taskState(w)
					if seen[state] {
						return Stop
					}
					seen[state] = true
				}
				path = append(path, step{width: len(c.Candidates)})
			}
			depth++
			return path[depth-1].taken
		})
		w = newWorld(t, config)
		if err := w.run(func() { main(w) }); !errors.Is(err, ErrStopped) {
			found[w.outcome(err)] = true
		}
		for len(path) > 0 {
			last := &path[len(path)-1]
			if last.taken++; last.taken < last.width {
				break
			}
			path = path[:len(path)-1]
		}
	}
	return slices.Sorted(maps.Keys(found)), runs
}

func maySay(t *testing.T, config Config, want []string, main func(*world)) {
	t.Helper()
	got, _ := enumerate(t, config, main, nil)
	assert.ElementsMatch(t, want, got)
}

func (w *world) share(word string) { w.Preempt(); w.say(word) }

func TestExploringIgnoresPriorities(t *testing.T) {
	maySay(t, Config{}, []string{"a a b", "a b a", "b a a"}, func(w *world) {
		w.fork("b", func() { w.share("b") })
		w.ok(w.SetPriority(1))
		w.share("a")
		w.share("a")
	})
}

func TestExploringLetsALeaverOvertakeTheAwakened(t *testing.T) {
	maySay(t, Config{}, []string{"waiter again", "again waiter"}, func(w *world) {
		m := w.monitor("m")
		c := m.newCondition(Deferred, "c")
		w.fork("waiter", func() { w.in(m, func() { w.wait(c); w.say("waiter") }) })
		w.pause(1)
		w.signalIn(c)
		w.in(m, func() { w.say("again") })
	})
}

func TestExploringTriesTiesInTime(t *testing.T) {
	maySay(t, Config{}, []string{"true", "false"}, func(w *world) {
		m := w.monitor("m")
		c := m.newCondition(Timeout, "c")
		w.fork("client", func() { w.in(m, func() { w.ok(w.Wait(c, 5)) }) })
		w.pause(5)
		w.say(fmt.Sprint(w.Empty(c)))
	})
	maySay(t, devices(2), []string{"i@5 a b", "a i@5 b", "a b i@5"}, func(w *world) {
		disk(w)
		w.ok(w.RaiseAfter(2, 5))
		w.pause(5)
		w.share("a")
		w.share("b")
	})
}

func TestExploringKeepsPhasesAndLevels(t *testing.T) {
	maySay(t, Config{}, []string{"main a a b", "a a main b", "a a b main"}, func(w *world) {
		w.ok(w.ActivateAt(w.activity("a", func() { w.share("a"); w.share("a") }), 1))
		w.ok(w.ActivateAt(w.activity("b", func() { w.share("b") }), 1))
		w.pause(1)
		w.share("main")
	})
	for level, want := range map[int64][]string{3: {"i ( )", "( ) i"}, 5: {"i ( )", "( i )", "( ) i"}} {
		maySay(t, devices(2), want, func(w *world) {
			w.driver("d", level, 2, func() { w.say("i") })
			m := w.monitorWith(MonitorSpec{Name: "m", Device: true, Level: 4}, func(*Monitor) {})
			w.ok(w.RaiseAfter(2, 0))
			w.in(m, func() { w.share("("); w.share(")") })
		})
	}
}

func TestStateHashingEndsABusyWait(t *testing.T) {
	var flag, started bool
	outcomes, runs := enumerate(t, Config{}, func(w *world) {
		flag, started = false, false
		w.fork("setter", func() { started = true; w.Preempt(); flag = true })
		for w.Preempt(); !flag; w.Preempt() {
			w.steps(1)
		}
		w.say("done")
	}, func(*world) string { return fmt.Sprint(flag, started) })
	assert.Equal(t, []string{"done"}, outcomes)
	assert.Less(t, runs, 10)
}

func TestStepsDoNotChangeTheStateOfASleeper(t *testing.T) {
	says(t, Config{Explore: true, Chooser: chooserFunc(func(c Choice) int { return 0 })}, "true 0s", func(w *world) {
		state := func() string {
			h := sha256.New()
			w.WriteState(h)
			return string(h.Sum(nil))
		}
		w.ok(w.Activate(w.activity("nap", func() { w.Delay(time.Hour) })))
		before := state()
		w.steps(5 * stepsPerMillisecond)
		w.say(fmt.Sprint(before == state(), w.Elapsed()))
	})
}

func TestChooserMaySkipToTheEndOfADelay(t *testing.T) {
	skip := chooserFunc(func(c Choice) int {
		if c.Sleepers {
			return SkipAhead
		}
		return len(c.Candidates) - 1
	})
	says(t, Config{Explore: true, Chooser: skip}, "1h0m0s", func(w *world) {
		awake := false
		w.fork("nap", func() { w.Delay(time.Hour); awake = true })
		for !awake {
			w.Preempt()
		}
		w.say(w.Elapsed().String())
	})
}

func TestKeysDoNotDependOnTheSchedule(t *testing.T) {
	keys, ids := map[string]uint64{}, map[string]bool{}
	enumerate(t, Config{}, func(w *world) {
		for _, name := range []string{"a", "b"} {
			w.fork(name, func() {
				child := w.fork(name, func() {})
				if key, ok := keys[name]; ok {
					assert.Equal(t, key, child.Key())
				}
				keys[name], ids[fmt.Sprint(name, child.ID())] = child.Key(), true
			})
		}
	}, nil)
	assert.NotEqual(t, keys["a"], keys["b"])
	assert.Greater(t, len(ids), 2)
}

func TestObserverSeesWhatOrdersProcesses(t *testing.T) {
	kinds := map[EventKind]string{
		Forked:             "forked",
		Acquired:           "acquired",
		Released:           "released",
		Waited:             "waited",
		Signalled:          "signalled",
		LockGranted:        "locked",
		LockReleased:       "unlocked",
		InterruptScheduled: "scheduled",
		InterruptRaised:    "raised",
		InterruptDelivered: "delivered",
		Activated:          "activated",
		PhaseBegan:         "began",
		PhaseEnded:         "ended",
		TimeAdvanced:       "time",
	}
	var story []string
	config := devices(2)
	config.Observer = observerFunc(func(e Event) {
		if word := kinds[e.Kind]; word != "" {
			if e.Process != nil {
				word = e.Process.Name() + " " + word
			}
			if e.Other != nil {
				word += " " + e.Other.Name()
			}
			story = append(story, word)
		}
	})
	w := newWorld(t, config)
	require.NoError(t, w.run(func() {
		done := disk(w)
		w.ok(w.RaiseAfter(2, 1))
		w.waitIn(done)
		w.ok(w.Activate(w.activity("a", func() { w.ok(w.LockAdd("x")) })))
	}))
	assert.Equal(t, "main acquired, main released, main scheduled, main acquired, main waited, main released, time, "+
		"raised, disk.handler delivered, disk.handler acquired, disk.handler signalled main, disk.handler released, "+
		"main acquired, main released, main forked a, main activated a, a began, a locked, a unlocked, a ended",
		strings.Join(story, ", "))
}
