package runtime

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// reportingTask says each cycle that its process closes.
type reportingTask struct {
	Task
	w *world
}

func (t reportingTask) ReportCycle(e *DeadlockError) {
	var names []string
	for _, p := range e.Cycle {
		names = append(names, p.Name())
	}
	t.w.sayAt(strings.Join(names, ">"))
}

func (w *world) forkReporting(name string, body func()) { w.Fork(reportingTask{do(name, body), w}) }

// forkLocker starts a process that takes some locks, and after a pause asks for more.
func (w *world) forkLocker(name, first string, units int64, second string) {
	w.forkReporting(name, func() {
		w.ok(w.LockAdd(first))
		w.pause(units)
		w.ok(w.LockAdd(second))
	})
}

func TestACycleIsReportedWhenItForms(t *testing.T) {
	for _, c := range []struct {
		name, want string
		main       func(*world)
	}{
		{"locks", "q>p@2", func(w *world) {
			w.forkLocker("p", "a", 1, "b")
			w.forkLocker("q", "b", 2, "a")
		}},
		{"a name and its descendant", "r>p>q@3", func(w *world) {
			w.forkLocker("p", "a", 1, "b")
			w.forkLocker("q", "b(1)", 2, "c(1)")
			w.forkLocker("r", "c", 3, "a")
		}},
		{"the second name of a list", "q>p@2", func(w *world) {
			w.ok(w.LockAdd("x"))
			w.forkLocker("p", "a", 1, "x, b")
			w.forkLocker("q", "b", 2, "a")
		}},
		{"a monitor and a lock", "q>p@2", func(w *world) {
			m := w.monitor("m")
			w.forkReporting("p", func() { w.in(m, func() { w.pause(1); w.ok(w.LockAdd("a")) }) })
			w.forkReporting("q", func() { w.ok(w.LockAdd("a")); w.pause(2); w.in(m, func() {}) })
		}},
		{"a monitor that is held further out", "p@0", func(w *world) {
			m, n := w.monitor("m"), w.monitor("n")
			w.forkReporting("p", func() { w.in(m, func() { w.in(n, func() { w.in(m, func() {}) }) }) })
		}},
		{"re-entry after a timeout", "p>q@5", func(w *world) {
			outer, inner := w.monitor("outer"), w.monitor("inner")
			c := &inner.NewConditions(Timeout, 1, func(int) string { return "c" })[0]
			w.forkReporting("p", func() { w.in(outer, func() { w.in(inner, func() { w.ok(w.Wait(c, 5)) }) }) })
			w.forkReporting("q", func() { w.in(inner, func() { w.in(outer, func() {}) }) })
		}},
		{"not a chain", "", func(w *world) {
			w.ok(w.LockAdd("c"))
			w.forkLocker("p", "a", 1, "b")
			w.forkLocker("q", "b", 2, "c")
		}},
		{"not a wait that has a limit", "", func(w *world) {
			w.forkReporting("p", func() {
				w.ok(w.LockAdd("a"))
				w.pause(1)
				_, err := w.LockTryAdd("b", 4)
				w.ok(err)
			})
			w.forkLocker("q", "b", 2, "a")
		}},
	} {
		w := newWorld(t, Config{})
		_ = w.run(func() {
			c.main(w)
			w.pause(10)
		})
		assert.Equal(t, c.want, w.said(), c.name)
	}
}

func TestACycleThatEndsTheRunIsReportedOnlyAsItsError(t *testing.T) {
	w := newWorld(t, Config{})
	var deadlock *DeadlockError
	assert.ErrorAs(t, w.run(func() {
		w.forkLocker("p", "a", 1, "b")
		w.forkLocker("q", "b", 2, "a")
	}), &deadlock)
	assert.Empty(t, w.said())
}
