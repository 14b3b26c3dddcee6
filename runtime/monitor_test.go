package runtime

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPauseKeepsTheMonitorAndEntrantsAreServedInOrder(t *testing.T) {
	says(t, Config{}, "a@1 b@11 c@21", func(w *world) {
		m := w.monitor("m")
		for i, name := range []string{"a", "b", "c"} {
			w.fork(name, func() {
				w.pause(int64(i + 1))
				w.in(m, func() { w.sayAt(name); w.pause(10) })
			})
		}
	})
}

func TestCallFromInsideDoesNotEnterAgain(t *testing.T) {
	says(t, Config{}, "false 1", func(w *world) {
		m := w.monitor("m")
		w.in(m, func() {
			entered, err := w.Enter(m)
			w.ok(err)
			w.say(fmt.Sprint(entered, w.MonitorDepth()))
		})
	})
}

func TestSignal(t *testing.T) {
	for kind, want := range map[ConditionKind]string{
		Plain:    "waiter signaller",
		Priority: "waiter signaller",
		Deferred: "signaller waiter",
		Timeout:  "signaller waiter",
		Single:   "signaller waiter",
	} {
		alwaysSays(t, Config{}, want, func(w *world) {
			m := w.monitor("m")
			c := m.newCondition(kind, "c")
			w.signalIn(c) // is not remembered
			w.fork("waiter", func() { w.in(m, func() { w.ok(w.Wait(c, 9)); w.say("waiter") }) })
			w.pause(1)
			w.in(m, func() {
				assert.False(t, w.Empty(c))
				w.signal(c)
				assert.True(t, w.Empty(c))
				w.say("signaller")
			})
		})
	}
}

func TestImmediateAndSingleWaitersBeatEntrants(t *testing.T) {
	for _, kind := range []ConditionKind{Plain, Single} {
		alwaysSays(t, Config{}, "waiter entrant", func(w *world) {
			m := w.monitor("m")
			c := m.newCondition(kind, "c")
			w.fork("waiter", func() { w.in(m, func() { w.wait(c); w.say("waiter") }) })
			w.fork("entrant", func() { w.pause(2); w.in(m, func() { w.say("entrant") }) })
			w.pause(1)
			w.in(m, func() { w.pause(5); w.signal(c) })
		})
	}
}

func TestPriorityConditionWakesLowestFirstAndTiesInOrder(t *testing.T) {
	alwaysSays(t, Config{}, "3 1 4 0 2", func(w *world) {
		m := w.monitor("m")
		c := m.newCondition(Priority, "c")
		for i, priority := range []int64{5, 2, 5, 0, 2} {
			w.fork("p", func() { w.in(m, func() { w.ok(w.Wait(c, priority)); w.say(fmt.Sprint(i)) }) })
			w.pause(1)
		}
		for !w.Empty(c) {
			w.signalIn(c)
		}
	})
}

func TestTimeout(t *testing.T) {
	alwaysSays(t, Config{}, "zero@0 signalled@6 expired@106 empty@111 resumed@120", func(w *world) {
		m := w.monitor("m")
		c := m.newCondition(Timeout, "c")
		w.fork("other", func() {
			w.pause(6)
			w.signalIn(c)
			w.pause(101)
			w.in(m, func() {
				if w.pause(4); w.Empty(c) {
					w.sayAt("empty")
				}
				w.pause(9)
			})
		})
		w.in(m, func() {
			for i, word := range []string{"zero", "signalled", "expired", "resumed"} {
				w.ok(w.Wait(c, []int64{0, 20, 100, 3}[i]))
				w.sayAt(word)
			}
		})
	})
}

func TestSignalScheduledFirstBeatsATimeoutOfTheSameTime(t *testing.T) {
	alwaysSays(t, Config{}, "false", func(w *world) {
		m := w.monitor("m")
		c := m.newCondition(Timeout, "c")
		w.fork("waiter", func() { w.pause(1); w.in(m, func() { w.ok(w.Wait(c, 4)) }) })
		w.pause(5)
		w.in(m, func() { w.say(fmt.Sprint(w.Empty(c))) })
	})
}

func TestWaitReleasesOnlyTheInnermostMonitor(t *testing.T) {
	alwaysSays(t, Config{}, "diver@8 visitor@8", func(w *world) {
		outer, c := w.monitor("outer"), w.monitor("inner").newCondition(Plain, "c")
		w.fork("diver", func() { w.in(outer, func() { w.waitIn(c); w.sayAt("diver") }) })
		w.fork("visitor", func() { w.pause(2); w.in(outer, func() { w.sayAt("visitor") }) })
		w.pause(8)
		w.signalIn(c)
	})
}

func TestInitialisationMayBlock(t *testing.T) {
	alwaysSays(t, Config{}, "initialised@5", func(w *world) {
		w.monitorWith(MonitorSpec{Name: "m"}, func(m *Monitor) {
			c := m.newCondition(Plain, "c")
			w.fork("helper", func() { w.signalIn(c) })
			w.pause(5)
			w.wait(c)
			w.sayAt("initialised")
		})
	})
}

func TestMisuseOfConditionsChangesNothing(t *testing.T) {
	alwaysSays(t, Config{}, "woken", func(w *world) {
		m := w.monitor("m")
		seats := m.NewConditions(Single, 3, func(i int) string { return fmt.Sprintf("seat (%d)", i+1) })
		w.refused(w.Wait(&seats[0], 0), OutsideMonitor, "seat (1)")
		w.refused(w.Signal(&seats[0]), OutsideMonitor, "seat (1)")
		w.fork("first", func() { w.waitIn(&seats[2]); w.say("woken") })
		w.pause(1)
		w.in(m, func() {
			w.refused(w.Wait(&seats[2], 0), ConditionFull, "`seat (3)` holds one process, and first")
			w.refused(w.Wait(m.newCondition(Timeout, "t"), -1), NegativeTime, "timeout")
			w.refused(w.Wait(m.newCondition(Priority, "p"), -1), NegativePriority, "-1")
			w.signal(&seats[2])
		})
	})
}

func TestRetireMonitor(t *testing.T) {
	alwaysSays(t, Config{}, "", func(w *world) {
		m := w.monitor("m")
		c := m.newCondition(Plain, "c")
		w.in(m, func() { w.refused(w.RetireMonitor(m), InUse, "main is inside") })
		w.fork("p", func() { w.waitIn(c) })
		w.pause(1)
		w.refused(w.RetireMonitor(m), InUse, "p is waiting on its condition `c`")
		w.signalIn(c)
		w.ok(w.RetireMonitor(m))
		_, err := w.Enter(m)
		w.refused(err, Freed, "m")
		w.refused(w.RetireMonitor(m), Freed, "m")
		assert.Empty(t, w.Monitors())
	})
}

func TestHandOffFormsNoConvoy(t *testing.T) {
	const items = 1000
	switches := 0
	w := newWorld(t, Config{Observer: observerFunc(func(e Event) {
		if e.Kind == StateChanged && e.State == Running {
			switches++
		}
	})})
	require.NoError(t, w.run(func() { oneSlotBuffer(w, items) }))
	assert.Less(t, switches, 2*items+10, "a convoy takes four for each item")
}

func TestDeadlockReports(t *testing.T) {
	for want, program := range map[string]func(*world){
		`deadlock: main is blocked, and nothing can wake it
  main is waiting to enter monitor vault, which an exception in main left locked`: func(w *world) {
			m := w.monitor("vault")
			_, err := w.Enter(m)
			w.ok(err)
			w.Abandon(0)
			w.in(m, func() {})
		},
		`deadlock: main is blocked, and nothing can wake it
  main is waiting to enter monitor a, which it already holds further out, while holding monitors a and b
  cycle: main waits for itself`: func(w *world) {
			a, b := w.monitor("a"), w.monitor("b")
			w.in(a, func() { w.in(b, func() { w.in(a, func() {}) }) })
		},
		`deadlock: 2 processes are blocked, and nothing can wake them
  main is waiting on condition filled of monitor box, while holding monitor lobby
  courier is waiting to enter monitor lobby, held by main`: func(w *world) {
			lobby, c := w.monitor("lobby"), w.monitor("box").newCondition(Plain, "filled")
			w.fork("courier", func() { w.in(lobby, func() {}) })
			w.in(lobby, func() { w.waitIn(c) })
		},
		`deadlock: 3 processes are blocked, and nothing can wake them
  main is waiting for lock ^s(1), held by q
  p is waiting for lock ^s, with ^s(1) held by q, while holding monitor m
  q is waiting to enter monitor m, held by p
  cycle: q waits for p, which waits for q`: func(w *world) {
			m := w.monitor("m")
			w.fork("p", func() { w.in(m, func() { w.pause(1); w.ok(w.LockAdd("^s")) }) })
			w.fork("q", func() { w.ok(w.LockAdd("^s(1)")); w.in(m, func() {}) })
			w.pause(2)
			w.ok(w.LockAdd("^s(01)"))
		},
	} {
		assert.EqualError(t, deadlocks(t, Config{}, program), want)
	}
}

func TestAllowBlocked(t *testing.T) {
	config := Config{AllowBlocked: true}
	server := func(w *world) {
		c := w.monitor("m").newCondition(Plain, "c")
		w.fork("server", func() { w.waitIn(c) })
	}
	says(t, config, "", server)
	assert.Len(t, deadlocks(t, Config{}, server).Blocked, 1)
	assert.Len(t, deadlocks(t, config, func(w *world) { w.waitIn(w.monitor("m").newCondition(Plain, "c")) }).Blocked, 1)
	assert.Len(t, deadlocks(t, config, func(w *world) {
		outer, c := w.monitor("outer"), w.monitor("m").newCondition(Plain, "c")
		for range 2 {
			w.fork("server", func() { w.in(outer, func() { w.waitIn(c) }) })
		}
	}).Blocked, 2)
}
