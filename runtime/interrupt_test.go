package runtime

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// disk returns a condition that each interrupt from device 2 signals.
func disk(w *world) (done *Condition) {
	done = w.driver("disk", 4, 2, func() { w.sayAt("i"); w.signal(done) }).newCondition(Deferred, "done")
	return done
}

func TestScheduledInterrupts(t *testing.T) {
	alwaysSays(t, devices(2), "i@7 i@17 i@27 main@27 quiet@127 i@130", func(w *world) {
		done := disk(w)
		w.ok(w.RaiseAfter(2, 7))
		w.waitIn(done)
		w.ok(w.RaiseEvery(2, 10, 10))
		w.ok(w.RaiseAfter(2, 50))
		w.pause(20)
		w.sayAt("main")
		w.ok(w.CancelInterrupts(2))
		w.pause(100)
		w.sayAt("quiet")
		w.ok(w.RaiseAfter(2, 3))
		w.ok(w.RaiseEvery(2, 4, 4))
	})
}

func TestLevels(t *testing.T) {
	alwaysSays(t, devices(1, 3, 4, 5, 7), "( 7 ) 4 3 1 main", func(w *world) {
		w.driver("low", 1, 1, func() { w.say("1") })
		w.driver("middle", 3, 3, func() { w.say("3") })
		w.driver("equal", 4, 4, func() { w.say("4") })
		w.driver("high", 7, 7, func() { w.say("7") })
		w.driver("disk", 4, 5, func() {
			w.say("(")
			for _, device := range []int64{1, 3, 4, 7} {
				w.ok(w.Raise(device))
			}
			w.steps(3 * timeSlice)
			w.say(")")
		})
		w.ok(w.Raise(5))
		w.say("main")
	})
}

func TestDeviceMonitorYieldsOnlyToHigherLevels(t *testing.T) {
	alwaysSays(t, devices(1, 7), "7 inside 1 other", func(w *world) {
		w.driver("low", 1, 1, func() { w.say("1") })
		w.driver("high", 7, 7, func() { w.say("7") })
		m := w.monitorWith(MonitorSpec{Name: "m", Device: true, Level: 4}, func(*Monitor) {})
		w.in(m, func() {
			w.fork("other", func() { w.say("other") })
			w.ok(w.SetPriority(2000))
			w.ok(w.Raise(1))
			w.ok(w.Raise(7))
			w.steps(3 * timeSlice)
			w.say("inside")
		})
	})
}

func TestInterruptsOfOneTimeGoByLevel(t *testing.T) {
	alwaysSays(t, devices(1, 7), "7 1", func(w *world) {
		w.driver("low", 1, 1, func() { w.say("1") })
		w.driver("high", 7, 7, func() { w.say("7") })
		w.ok(w.RaiseAfter(1, 5))
		w.ok(w.RaiseAfter(7, 5))
	})
}

func TestProceduresOfOneDeviceRunInOrderOfInitialisation(t *testing.T) {
	alwaysSays(t, devices(2, 2, 2), "a b c", func(w *world) {
		w.driver("a", 1, 2, func() { w.steps(3 * timeSlice); w.say("a") })
		w.driver("b", 7, 2, func() { w.say("b") })
		w.driver("c", 4, 2, func() { w.say("c") })
		w.ok(w.Raise(2))
	})
}

func TestPendingInterruptsGoInAheadOfEntrants(t *testing.T) {
	alwaysSays(t, devices(2), "i@10 i@10 entrant@10", func(w *world) {
		m := disk(w).Monitor()
		w.fork("entrant", func() { w.pause(1); w.in(m, func() { w.sayAt("entrant") }) })
		w.ok(w.RaiseAfter(2, 4))
		w.ok(w.RaiseAfter(2, 6))
		w.in(m, func() { w.pause(10) })
	})
}

func TestInterruptWaitsForInitialisation(t *testing.T) {
	w := newWorld(t, devices(2, 2))
	require.NoError(t, w.RaiseAfter(2, 0))
	require.NoError(t, w.run(func() {
		w.driver("a", 1, 2, func() { w.sayAt("a") })
		w.say("main")
		w.ok(w.Raise(2))
		w.pause(5)
		w.driver("b", 1, 2, func() { w.sayAt("b") })
	}))
	assert.Equal(t, "a@0 main a@0 b@5 b@5", w.said())
}

func TestInterruptProceduresOfObjects(t *testing.T) {
	w := newWorld(t, Config{Devices: []Device{{Number: 2, InClass: true}}})
	object := func(name string) *Monitor {
		return w.monitorWith(MonitorSpec{Name: name, Object: true}, func(m *Monitor) {
			m.Handle(InterruptProcedure{Device: 2, NewTask: func() Task { return do(name, func() { w.say(name) }) }})
		})
	}
	err := w.run(func() {
		w.refused(w.Raise(2), UnknownDevice, "device 2")
		w.ok(w.RaiseAfter(2, 1))
		w.pause(2)
		a, b := object("a"), object("b")
		w.ok(w.Raise(2))
		w.ok(w.RetireMonitor(a))
		w.ok(w.Raise(2))
		w.ok(w.RetireMonitor(b))
		w.ok(w.RaiseAfter(2, 1))
	})
	w.refused(err, UnknownDevice, "device 2")
	assert.Equal(t, "a a b b", w.said())
}

func TestInterruptGuards(t *testing.T) {
	alwaysSays(t, devices(2), "guarded", func(w *world) {
		other := w.monitor("journal")
		var c *Condition
		c = w.driver("line", 1, 2, func() {
			w.refused(w.Wait(c, 0), WaitInInterrupt, "line.handler")
			_, err := w.Enter(other)
			w.refused(err, DeviceMonitorCall, "device monitor `line` must not call monitor `journal`")
			_, err = w.NewMonitor(MonitorSpec{Name: "object"})
			w.refused(err, DeviceMonitorCall, "object")
			w.say("guarded")
		}).newCondition(Deferred, "c")
		w.refused(w.Raise(9), UnknownDevice, "device 9")
		w.refused(w.RaiseAfter(9, 1), UnknownDevice, "device 9")
		w.refused(w.CancelInterrupts(9), UnknownDevice, "device 9")
		w.refused(w.RaiseAfter(2, -1), NegativeTime, "negative")
		w.refused(w.RaiseEvery(2, 0, 0), NegativeTime, "positive")
		w.refused(w.RaiseEvery(2, -1, -1), NegativeTime, "negative")
		w.ok(w.Raise(2))
	})
}

func TestFailedInterruptProcedureNamesItsDevice(t *testing.T) {
	w := newWorld(t, devices(3))
	assert.EqualError(t, w.run(func() {
		w.monitorWith(MonitorSpec{Name: "m"}, func(m *Monitor) {
			m.Handle(
				InterruptProcedure{
					Device:  3,
					NewTask: func() Task { return task{"noise", func() error { return errFailed }} },
				},
			)
		})
		w.ok(w.Raise(3))
	}), "in interrupt procedure noise, for device 3: failed")
}

func TestInterruptFromOutside(t *testing.T) {
	outside := make(chan int64, 1)
	config := devices(2, 3)
	config.Interrupts, config.External = outside, []int64{2}
	config.BeforeSleep = func() { outside <- 2 }
	says(t, config, "i@0 resumed", func(w *world) { w.waitIn(disk(w)); w.say("resumed") })
	says(t, config, "i@0", func(w *world) { disk(w); outside <- 2 })

	config.External = []int64{3}
	assert.Len(t, deadlocks(t, config, func(w *world) { w.waitIn(disk(w)) }).Blocked, 1)

	config.External, config.BeforeSleep = nil, func() { outside <- 9 }
	w := newWorld(t, config)
	w.refused(w.run(func() { w.waitIn(disk(w)) }), UnknownDevice, "device 9")

	config.BeforeSleep = func() { close(outside) }
	assert.Len(t, deadlocks(t, config, func(w *world) { w.waitIn(disk(w)) }).Blocked, 1)
}

func TestPeriodicInterruptHidesNoDeadlockThatItCannotEnd(t *testing.T) {
	config := devices(2)
	config.MaxSteps = 1000
	program := func(w *world, confined bool) {
		w.monitorWith(MonitorSpec{Name: "clock"}, func(m *Monitor) {
			m.Handle(
				InterruptProcedure{
					Device:   2,
					Confined: confined,
					NewTask:  func() Task { return do("tick", func() {}) },
				},
			)
		})
		w.ok(w.RaiseEvery(2, 1, 1))
	}
	lostSignal := func(w *world) { w.waitIn(w.monitor("m").newCondition(Plain, "c")) }
	assert.Len(t, deadlocks(t, config, func(w *world) { program(w, true); lostSignal(w) }).Blocked, 1)
	selfDeadlock := deadlocks(t, config, func(w *world) {
		program(w, false)
		a, b := w.monitor("a"), w.monitor("b")
		w.in(a, func() { w.in(b, func() { w.in(a, func() {}) }) })
	})
	assert.Len(t, selfDeadlock.Cycle, 1)
	w := newWorld(t, config)
	var limit *StepLimitError
	assert.ErrorAs(t, w.run(func() { program(w, false); lostSignal(w) }), &limit)
}
