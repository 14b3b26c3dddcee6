package runtime

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func (w *world) activity(name string, body func()) *Activity { return w.NewActivity(do(name, body)) }
func (w *world) speaker(name string) *Activity {
	return w.activity(name, func() { w.sayAt(name) })
}

func (w *world) sayState(a *Activity) {
	state, err := w.StateOf(a)
	w.ok(err)
	w.say(state.String())
}

func TestFourStates(t *testing.T) {
	alwaysSays(t, Config{}, "passive active suspended 10 passive terminated", func(w *world) {
		a := w.activity("job", func() {
			w.sayState(w.CurrentActivity())
			w.pause(10)
			w.ok(w.Passivate())
		})
		w.sayState(a)
		w.ok(w.Activate(a))
		w.sayState(a)
		at, err := w.EventTime(a)
		w.ok(err)
		w.say(fmt.Sprint(at))
		w.pause(20)
		w.sayState(a)
		w.ok(w.Activate(a))
		w.ok(w.Activate(a))
		w.sayState(a)
		assert.Nil(t, w.CurrentActivity())
	})
}

func TestOrderOfActivations(t *testing.T) {
	alwaysSays(t, Config{}, "now@0 main soon@0 before@5 a@5 after@5 b@5 main@5 past@5", func(w *world) {
		a := w.speaker("a")
		w.ok(w.ActivateAt(a, 5))
		w.ok(w.ActivateAt(a, 1))
		w.ok(w.ActivateIn(w.speaker("b"), 5))
		w.ok(w.ActivateBefore(w.speaker("before"), a))
		w.ok(w.ActivateAfter(w.speaker("after"), a))
		w.ok(w.ActivateAfter(w.speaker("never"), w.speaker("passive")))
		w.ok(w.ActivateIn(w.speaker("soon"), 0))
		w.ok(w.Activate(w.speaker("now")))
		w.say("main")
		w.pause(5)
		w.ok(w.ActivateAt(w.speaker("past"), 3))
		w.sayAt("main")
	})
}

func TestActivationNextToAPhaseUnderWay(t *testing.T) {
	alwaysSays(t, Config{}, "first@0 inner second@0 outer third@0 last@0", func(w *world) {
		w.ok(w.ActivateIn(w.speaker("last"), 0))
		w.ok(w.Activate(w.activity("outer", func() {
			outer := w.CurrentActivity()
			w.ok(w.ActivateAfter(w.speaker("third"), outer))
			w.ok(w.ActivateBefore(w.speaker("first"), outer))
			w.ok(w.Activate(w.activity("inner", func() {
				w.ok(w.ActivateBefore(w.speaker("second"), outer))
				w.say("inner")
			})))
			w.say("outer")
		})))
	})
}

func TestPhaseIsNeverInterrupted(t *testing.T) {
	alwaysSays(t, devices(2), "inside end i@1 child next@1", func(w *world) {
		m := disk(w).Monitor()
		w.ok(w.ActivateIn(w.activity("a", func() {
			w.fork("child", func() { w.say("child") })
			w.ok(w.Raise(2))
			w.steps(3 * eventDelay)
			w.in(m, func() { w.say("inside") })
			w.say("end")
		}), 1))
		w.ok(w.ActivateIn(w.speaker("next"), 1))
	})
}

func TestCancelAndTerminate(t *testing.T) {
	alwaysSays(t, Config{}, "unwound terminated passive locked@0 moved@30", func(w *world) {
		moved, dropped := w.speaker("moved"), w.speaker("dropped")
		ended := w.activity("ended", func() {
			defer w.say("unwound")
			w.ok(w.LockAdd("a"))
			w.pause(5)
			w.say("not reached")
		})
		for _, a := range []*Activity{moved, dropped} {
			w.ok(w.ActivateAt(a, 5))
			w.ok(w.Cancel(a))
		}
		w.ok(w.ActivateAt(moved, 30))
		w.ok(w.Activate(ended))
		w.ok(w.Terminate(ended))
		w.ok(w.Activate(ended))
		w.sayState(ended)
		w.sayState(dropped)
		w.ok(w.LockAdd("a"))
		w.sayAt("locked")
	})
}

func TestActivityTerminatesItsCallerAndItself(t *testing.T) {
	alwaysSays(t, Config{}, "inner main", func(w *world) {
		w.ok(w.Activate(w.activity("outer", func() {
			outer := w.CurrentActivity()
			w.ok(w.Activate(w.activity("inner", func() {
				w.refused(w.RetireActivity(outer), InUse, "outer")
				w.ok(w.Terminate(outer))
				w.say("inner")
				w.ok(w.Terminate(w.CurrentActivity()))
				w.say("not reached")
			})))
			w.say("not reached")
		})))
		w.say("main")
	})
}

func TestCancelledWaitIsTriedAgain(t *testing.T) {
	alwaysSays(t, Config{}, "entered@7 locked@7", func(w *world) {
		m := w.monitor("m")
		both := []*Activity{
			w.activity("entrant", func() { w.in(m, func() { w.sayAt("entered") }) }),
			w.activity("locker", func() { w.ok(w.LockAdd("a")); w.sayAt("locked") }),
		}
		w.ok(w.LockAdd("a"))
		w.in(m, func() {
			for _, a := range both {
				w.ok(w.Activate(a))
				w.ok(w.Cancel(a))
			}
		})
		w.ok(w.LockClear())
		for _, a := range both {
			w.ok(w.ActivateIn(a, 7))
		}
	})
}

func TestMisuseOfActivities(t *testing.T) {
	alwaysSays(t, Config{}, "suspended", func(w *world) {
		idle, m := w.speaker("idle"), w.monitor("m")
		c := m.newCondition(Priority, "c")
		w.refused(w.Activate(nil), NilActivity, "nil")
		w.refused(w.ActivateBefore(idle, nil), NilActivity, "nil")
		w.refused(w.ActivateIn(idle, -1), NegativeTime, "-1")
		w.refused(w.Passivate(), NotAnActivity, "main")
		_, err := w.EventTime(idle)
		w.refused(err, NoEvent, "passive")
		a := w.activity("a", func() {
			w.in(m, func() {
				w.refused(w.Passivate(), InsideMonitor, "monitor `m`")
				w.pause(1)
				w.wait(c)
			})
		})
		w.ok(w.Activate(a))
		w.refused(w.Terminate(a), InsideMonitor, "monitor `m`")
		w.pause(2)
		w.refused(w.Cancel(a), InsideMonitor, "monitor `m`")
		_, err = w.EventTime(a)
		w.refused(err, NoEvent, "waiting on condition c")
		w.sayState(a)
		w.ok(w.RetireActivity(a))
		assert.True(t, w.Empty(c))
	})
}

func TestActivationNextToAnUnblockedActivity(t *testing.T) {
	alwaysSays(t, Config{}, "main before@0 locker after@0", func(w *world) {
		w.ok(w.LockAdd("a"))
		locker := w.activity("locker", func() { w.ok(w.LockAdd("a")); w.say("locker") })
		w.ok(w.Activate(locker))
		w.ok(w.LockClear())
		w.ok(w.ActivateAfter(w.speaker("after"), locker))
		w.ok(w.ActivateBefore(w.speaker("before"), locker))
		w.say("main")
	})
}

func TestActivitiesWaitForBusyProcesses(t *testing.T) {
	alwaysSays(t, Config{}, "other main a@0", func(w *world) {
		w.ok(w.ActivateIn(w.speaker("a"), 0))
		done := false
		w.fork("other", func() { w.pause(0); w.say("other"); done = true })
		w.spinUntil(&done)
		w.say("main")
	})
}

type stateChanges []Event

func (c *stateChanges) Observe(e Event) {
	if e.Kind == StateChanged && e.Process.ID() == 0 {
		*c = append(*c, e)
	}
}

func TestAnObserverSeesTheCallerOfActivateResume(t *testing.T) {
	var changes stateChanges
	alwaysSays(t, Config{Observer: &changes}, "a@0", func(w *world) { w.ok(w.Activate(w.speaker("a"))) })
	assert.True(
		t,
		slices.ContainsFunc(changes, func(e Event) bool { return e.Previous == Activating && e.State == Running }),
	)
}
