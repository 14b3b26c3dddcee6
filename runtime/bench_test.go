package runtime

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// oneSlotBuffer passes items from a producer to the current process.
func oneSlotBuffer(w *world, items int) {
	m := w.monitor("slot")
	filled, emptied := m.newCondition(Plain, "filled"), m.newCondition(Plain, "emptied")
	full := false
	side := func(makesFull bool, await, announce *Condition) {
		for range items {
			w.steps(2)
			w.in(m, func() {
				if full == makesFull {
					w.wait(await)
				}
				full = makesFull
				w.signal(announce)
			})
		}
	}
	w.fork("producer", func() { side(true, emptied, filled) })
	side(false, filled, emptied)
}

func TestEntriesAndSwitchesDoNotAllocate(t *testing.T) {
	says(t, Config{}, "", func(w *world) {
		m, stop := w.monitor("m"), false
		assert.Zero(t, testing.AllocsPerRun(100, func() { w.in(m, func() {}) }), "entry")
		assert.Zero(t, testing.AllocsPerRun(100, func() { w.steps(2 * timeSlice) }), "steps")
		w.fork("clock", func() {
			for !stop {
				w.pause(3)
			}
		})
		w.pause(50)
		assert.Zero(t, testing.AllocsPerRun(100, func() { w.pause(5) }), "pause")
		pingPong(w, 1, &stop)
		assert.Zero(t, testing.AllocsPerRun(100, func() { w.steps(2 * timeSlice) }), "wait and signal")
		stop = true
	})
}

func benchmark(b *testing.B, config Config, main func(*world)) {
	b.ReportAllocs()
	w := newWorld(b, config)
	require.NoError(b, w.run(func() { main(w) }))
}

func BenchmarkUncontendedEntry(b *testing.B) {
	benchmark(b, Config{}, func(w *world) {
		m := w.monitor("m")
		for range b.N {
			w.in(m, func() {})
		}
	})
}

func BenchmarkHandOff(b *testing.B) {
	benchmark(b, Config{}, func(w *world) { oneSlotBuffer(w, b.N) })
}

func BenchmarkPause(b *testing.B) {
	const processes = 1000
	benchmark(b, Config{}, func(w *world) {
		for id := range processes {
			w.fork("clockwork", func() {
				for i := range b.N / processes {
					w.steps(1)
					w.pause(int64((id*31+i*17)%101 + 1))
				}
			})
		}
	})
}

func BenchmarkLiveProcesses(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				benchmark(b, Config{}, func(w *world) {
					m := w.monitor("census")
					for id := range count {
						w.steps(1)
						w.fork("citizen", func() { w.pause(int64(1 + id%1000)); w.in(m, func() {}) })
					}
				})
			}
		})
	}
}

func BenchmarkLockAddAndRemove(b *testing.B) {
	for _, held := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(held, "held"), func(b *testing.B) {
			benchmark(b, Config{}, func(w *world) {
				w.fork("holder", func() {
					for i := range held {
						w.ok(w.LockAdd(fmt.Sprintf(`^bank(%d,"savings")`, i)))
					}
					w.pause(2)
				})
				w.pause(1)
				b.ResetTimer()
				for range b.N {
					w.ok(w.LockAdd(`^bank(77,"loans")`))
					w.ok(w.LockRemove(`^bank(77,"loans")`))
				}
				b.StopTimer()
			})
		})
	}
}

func BenchmarkActivateAndCancel(b *testing.B) {
	for _, pending := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(pending, "pending"), func(b *testing.B) {
			benchmark(b, Config{HasUntil: true}, func(w *world) {
				for i := range pending {
					w.ok(w.ActivateAt(w.speaker("a"), int64(1+i)))
				}
				a := w.speaker("a")
				b.ResetTimer()
				for i := range b.N {
					w.ok(w.ActivateAt(a, int64(1+i*7919%pending)))
					w.ok(w.Cancel(a))
				}
				b.StopTimer()
			})
		})
	}
}

func BenchmarkShortExploredRun(b *testing.B) {
	for b.Loop() {
		benchmark(b, Config{Explore: true, Chooser: Seeded(1)}, func(w *world) { oneSlotBuffer(w, 2) })
	}
}
