package runtime

import (
	"context"
	"fmt"
	goruntime "runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRunOutlivesMain(t *testing.T) {
	alwaysSays(t, Config{}, "main b@100 a@200", func(w *world) {
		w.fork("a", func() { w.pause(200); w.sayAt("a") })
		w.fork("b", func() { w.pause(100); w.sayAt("b") })
		w.say("main")
	})
}

func TestLowestPriorityNumberRunsFirstAndIsInherited(t *testing.T) {
	alwaysSays(t, Config{}, "1000 5 7 main", func(w *world) {
		w.say(fmt.Sprint(w.Priority()))
		for _, priority := range []int64{7, 5} {
			w.ok(w.SetPriority(priority))
			w.fork("child", func() { w.pause(1); w.steps(5 * timeSlice); w.say(fmt.Sprint(w.Priority())) })
		}
		w.refused(w.SetPriority(-1), NegativePriority, "-1")
		w.ok(w.SetPriority(40000))
		w.pause(1)
		w.say("main")
	})
}

func TestBusyWaitsMakeProgress(t *testing.T) {
	for name, setter := range map[string]func(*world){
		"on an equal":        func(*world) {},
		"on pause 0":         func(w *world) { w.pause(0) },
		"on a virtual delay": func(w *world) { w.Delay(50 * time.Millisecond) },
		"on a timeout of 0": func(w *world) {
			m := w.monitor("m")
			w.in(m,
				func() { w.wait(m.newCondition(Timeout, "c")) })
		},
		"on the clock creeping": func(w *world) {
			for w.Elapsed() < time.Second {
				w.steps(1)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			says(t, Config{VirtualClock: true, MaxSteps: 1e7}, "done@0", func(w *world) {
				flag := false
				w.fork("setter", func() { setter(w); flag = true })
				w.spinUntil(&flag)
				w.sayAt("done")
			})
		})
	}
}

// pingPong forks two processes that switch constantly until stop is set.
func pingPong(w *world, stepsEach int, stop *bool) {
	c := w.monitor("table").newCondition(Plain, "ball")
	for range 2 {
		w.fork("player", func() {
			w.in(c.Monitor(), func() {
				for !*stop {
					if w.steps(stepsEach); w.Empty(c) && !*stop {
						w.wait(c)
					} else {
						w.signal(c)
					}
				}
				w.signal(c)
			})
		})
	}
}

func TestConstantSwitchingStarvesNobody(t *testing.T) {
	says(t, Config{MaxSteps: 1e6}, "third", func(w *world) {
		stop := false
		pingPong(w, 1, &stop)
		w.pause(0)
		w.steps(3 * timeSlice)
		w.say("third")
		stop = true
	})
}

func TestPreemptedProcessKeepsOnlyTheRestOfItsSlice(t *testing.T) {
	config := devices(1)
	config.MaxSteps = 1e6
	says(t, config, "equal", func(w *world) {
		w.driver("d", 1, 1, func() {})
		done := false
		w.fork("equal", func() { w.say("equal"); done = true })
		for !done {
			w.steps(1)
			w.ok(w.Raise(1))
		}
	})
}

func TestEventsOfOneTimeComeInOrder(t *testing.T) {
	alwaysSays(t, Config{}, "0@500 1@500 2@500 3@500 4@500", func(w *world) {
		for i := range 5 {
			w.fork("p", func() { w.pause(500 - w.Now()); w.steps(3); w.sayAt(fmt.Sprint(i)) })
			// This one displaces the others' bucket from the cache.
			w.fork("q", func() { w.pause(500 + recentBuckets - w.Now()) })
			w.pause(1)
		}
	})
}

func TestPause(t *testing.T) {
	alwaysSays(t, Config{}, "other main@0", func(w *world) {
		w.refused(w.Pause(-3), NegativeTime, "-3")
		w.fork("other", func() { w.say("other") })
		w.pause(0)
		w.sayAt("main")
	})
}

func TestUntil(t *testing.T) {
	alwaysSays(t, Config{Until: 12, HasUntil: true}, "t@4 t@7 t@8 t@12", func(w *world) {
		for _, period := range []int64{4, 7} {
			w.fork("tick", func() {
				for {
					w.pause(period)
					w.sayAt("t")
				}
			})
		}
	})
}

func TestStepLimitIsExact(t *testing.T) {
	for _, limit := range []int64{1, 999, 1000, 1001, 12345} {
		for _, chooser := range []Chooser{nil, Seeded(1)} {
			w := newWorld(t, Config{MaxSteps: limit, Chooser: chooser})
			var taken int64
			spin := func() {
				for {
					w.steps(1)
					if taken++; taken%7 == 0 {
						w.pause(0)
					}
				}
			}
			var e *StepLimitError
			require.ErrorAs(t, w.run(func() { w.fork("p", spin); spin() }), &e)
			assert.Equal(t, limit, taken)
		}
		says(t, Config{MaxSteps: limit}, "", func(w *world) { w.steps(int(limit)) })
	}
}

func TestKernelsMayShareACounterInTurn(t *testing.T) {
	fuel := int64(77)
	for range 2 {
		says(t, Config{Fuel: &fuel}, "2500", func(w *world) {
			assert.Same(t, &fuel, w.fuel)
			w.steps(2500)
			w.say(fmt.Sprint(w.Steps()))
		})
	}
}

func TestDelayHoldsSimulatedTimeBack(t *testing.T) {
	for _, virtual := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			sleeps := 0
			says(
				t,
				Config{VirtualClock: virtual, BeforeSleep: func() { sleeps++ }},
				"1m0s@0 2m0s@0 main@1",
				func(w *world) {
					for _, d := range []time.Duration{2 * time.Minute, time.Minute} {
						w.fork("nap", func() { w.Delay(d); w.sayAt(w.Elapsed().String()) })
					}
					w.pause(1)
					w.sayAt("main")
				},
			)
			assert.Equal(t, map[bool]int{false: 2, true: 0}[virtual], sleeps)
		})
	}
}

func TestAwaitBlocksOnlyItsProcess(t *testing.T) {
	input := make(chan struct{})
	says(t, Config{BeforeSleep: func() { close(input) }}, "other main@0 other@1", func(w *world) {
		w.fork("other", func() { w.say("other"); w.pause(1); w.sayAt("other") })
		w.Await(input)
		w.sayAt("main")
	})
}

func TestInputReachesAProcessWhileOthersAreBusy(t *testing.T) {
	says(t, Config{}, "read", func(w *world) {
		input, read := make(chan struct{}), false
		w.fork("busy", func() { close(input); w.spinUntil(&read) })
		w.Await(input)
		read = true
		w.say("read")
	})
}

func TestFailureEndsTheRunBeforeUnwinding(t *testing.T) {
	var w *world
	w = newWorld(t, Config{BeforeUnwind: func(error) { w.say("report") }})
	err := w.run(func() {
		defer w.say("unwound")
		w.Fork(task{"faulty", func() error { return errFailed }})
		w.pause(1)
		w.say("not reached")
	})
	var e *ProcessError
	require.ErrorAs(t, err, &e)
	assert.ErrorIs(t, err, errFailed)
	assert.Equal(t, "faulty", e.Process.Name())
	assert.Equal(t, "report unwound", w.said())
}

func TestPanicInATaskIsAnError(t *testing.T) {
	var crash *Crash
	require.ErrorAs(t, newWorld(t, Config{}).run(func() { panic("oops") }), &crash)
	assert.Contains(t, crash.Error(), "oops")
}

func TestCancellation(t *testing.T) {
	for name, program := range map[string]func(*world){
		"loop":     (*world).forever,
		"switches": func(w *world) { pingPong(w, 0, new(false)) },
		"pauses": func(w *world) {
			for {
				w.pause(1)
			}
		},
		"delay":        func(w *world) { w.Delay(time.Hour) },
		"input":        func(w *world) { w.Await(nil) },
		"active phase": func(w *world) { w.ok(w.Activate(w.NewActivity(do("a", w.forever)))) },
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			w := newWorld(t, Config{})
			err := w.Run(ctx, do("main", func() { cancel(); program(w) }))
			var e *CancelledError
			assert.ErrorAs(t, err, &e)
			assert.ErrorIs(t, err, context.Canceled)
		})
	}
}

// A synctest bubble fails if a goroutine started in it is left blocked at its end.
func TestNoGoroutineOutlivesARun(t *testing.T) {
	for name, ending := range map[string]func(w *world, c *Condition, cancel func()) error{
		"normal": func(w *world, c *Condition, _ func()) error {
			for !w.Empty(c) {
				w.signalIn(c)
			}
			return nil
		},
		"failed":     func(*world, *Condition, func()) error { return errFailed },
		"deadlocked": func(*world, *Condition, func()) error { return nil },
		"limited":    func(w *world, _ *Condition, _ func()) error { w.forever(); return nil },
		"cancelled":  func(w *world, _ *Condition, cancel func()) error { cancel(); w.Await(nil); return nil },
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				w, alive := newWorld(t, Config{MaxSteps: 1e5}), 0
				err := w.Run(ctx, task{"main", func() error {
					c := w.monitor("m").newCondition(Plain, "c")
					for i := range 5 * maxSpare {
						w.fork("p", func() {
							alive++
							defer func() { alive-- }()
							if w.pause(int64(i % 7)); i%2 == 0 {
								w.waitIn(c)
							}
						})
					}
					w.pause(10)
					w.fork("not yet started", func() {})
					return ending(w, c, cancel)
				}})
				assert.Equal(t, name == "normal", err == nil, "%v", err)
				assert.Zero(t, alive)
			})
		})
	}
}

func TestProcessCostsNoGoroutineUntilItBlocks(t *testing.T) {
	says(t, Config{}, "", func(w *world) {
		before := goruntime.NumGoroutine()
		for range 1000 {
			w.fork("short", func() {})
		}
		assert.LessOrEqual(t, goruntime.NumGoroutine(), before)
		w.pause(1)
		assert.LessOrEqual(t, goruntime.NumGoroutine(), before+1)
	})
}

func TestRunOnALockedThread(t *testing.T) {
	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	says(t, Config{}, "done", func(w *world) {
		for i := range 3 * maxSpare {
			w.fork("p", func() { w.pause(int64(i % 5)) })
		}
		w.pause(9)
		w.say("done")
	})
}

func TestSeedFixesTheSchedule(t *testing.T) {
	schedule := func(seed uint64) string {
		w := newWorld(t, Config{Chooser: Seeded(seed)})
		require.NoError(t, w.run(func() {
			for _, name := range []string{"a", "b", "c"} {
				w.fork(name, func() {
					for range 4 {
						w.steps(2)
						w.say(name)
					}
				})
			}
		}))
		return w.said()
	}
	distinct := map[string]bool{}
	for seed := range uint64(20) {
		assert.Equal(t, schedule(seed), schedule(seed))
		distinct[schedule(seed)] = true
	}
	assert.Greater(t, len(distinct), 12)
}

func TestCancelledEventsLeaveNoPile(t *testing.T) {
	var line timeline
	line.due.reset()
	var kept, e event
	line.schedule(&kept, 7, 0)
	for i := range 100_000 {
		line.schedule(&e, int64(10+i), uint64(i))
		line.cancel(&e)
	}
	assert.Less(t, len(line.buckets), 2*recentBuckets)
	next, _ := line.next()
	assert.EqualValues(t, 7, next)
}
