package runtime

import (
	"context"
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A console drives a session in a bubble, which fails if Close leaves a goroutine.
type console struct {
	*world
	session *Session
}

func inSession(t *testing.T, test func(*testing.T, console)) {
	synctest.Test(t, func(t *testing.T) {
		w := newWorld(t, Config{})
		c := console{w, w.Session(10_000)}
		defer c.session.Close()
		test(t, c)
	})
}

func (c console) enter(entry func()) Result {
	return c.session.Run(context.Background(), do("main", entry))
}

func (c console) advanceBy(units int64) Result { return c.session.Advance(context.Background(), units) }

func TestSessionMovesTimeOnlyWhenAsked(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		var ticker *Process
		require.Zero(t, c.enter(func() {
			ticker = c.fork("ticker", func() {
				for {
					c.sayAt("t")
					c.pause(4)
				}
			})
		}))
		assert.Equal(t, "paused until time 4", c.Describe(ticker))
		require.Zero(t, c.enter(func() { c.pause(5); c.sayAt("main") }))
		require.Zero(t, c.advanceBy(7))
		require.Zero(t, c.advanceBy(1))
		c.refused(c.advanceBy(-1).Err, NegativeTime, "-1")
		assert.Equal(t, "t@0 t@4 main@5 t@8 t@12", c.said())
		assert.EqualValues(t, 13, c.Now())
	})
}

func TestSessionKeepsMainsPriorityAndLocks(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		c.enter(func() {
			c.ok(c.SetPriority(7))
			c.ok(c.LockAdd("a"))
			c.fork("other", func() { c.ok(c.LockAdd("a")); c.say("got") })
		})
		assert.Equal(t, "waiting for lock a, held by main", c.Describe(c.Processes()[1]))
		assert.Equal(t, []LockName{{"a"}}, c.Processes()[0].Locks())
		c.enter(func() { c.say(fmt.Sprint(c.Priority())); c.ok(c.LockClear()) })
		assert.Equal(t, "7 got", c.said())
	})
}

func TestBlockedEntryIsUnwound(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		var outer *Monitor
		var cond *Condition
		c.enter(func() { outer, cond = c.monitor("outer"), c.monitor("m").newCondition(Plain, "c") })
		blocks := func() {
			c.fork("visitor", func() { c.in(outer, func() { c.say("visitor") }) })
			c.in(outer, func() { c.waitIn(cond) })
		}
		var deadlock *DeadlockError
		require.ErrorAs(t, c.enter(blocks).Err, &deadlock)
		assert.False(t, deadlock.TimeStopped)
		assert.Empty(t, cond.Waiters())

		c.enter(func() { c.fork("late", func() { c.pause(5); c.signalIn(cond) }) })
		assert.Equal(t, "visitor", c.said())
		require.ErrorAs(t, c.enter(blocks).Err, &deadlock)
		assert.True(t, deadlock.TimeStopped)

		c.session.TimeRuns = true
		require.Zero(t, c.enter(func() { c.waitIn(cond) }))
		assert.EqualValues(t, 5, c.Now())
	})
}

func TestSessionSurvivesFailuresAndRunaways(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		var m *Monitor
		result := c.session.Run(t.Context(), task{"main", func() error {
			m = c.monitor("m")
			c.Fork(task{"faulty", func() error { _, err := c.Enter(m); c.ok(err); return errFailed }})
			c.fork("runaway", c.forever)
			return errFailed
		}})
		assert.ErrorIs(t, result.Err, errFailed)
		require.Len(t, result.Failures, 1)
		assert.True(t, result.Busy)
		assert.True(t, m.Abandoned())
		assert.Same(t, result.Failures[0].Process, m.Holder())

		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		assert.ErrorIs(t, c.session.Run(ctx, do("main", func() { cancel(); c.forever() })).Err, context.Canceled)
		assert.Equal(t, Result{Busy: true}, c.advanceBy(5))
		assert.Zero(t, c.Now())

		require.Len(t, c.Processes(), 2)
		c.session.Kill(c.Processes()[1])
		assert.Zero(t, c.enter(func() { c.pause(1) }))
	})
}

func TestSessionDoesNotWaitForBackgroundSleepers(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		require.Zero(t, c.enter(func() {
			c.fork("nap", func() { c.Delay(time.Second); c.say("awake") })
			c.fork("reader", func() { c.Await(nil) })
		}))
		assert.Empty(t, c.said())
		time.Sleep(time.Second)
		c.advanceBy(0)
		assert.Equal(t, "awake", c.said())
	})
}

func TestInterruptBetweenEntries(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		c.refused(c.Raise(2), UnknownDevice, "device 2")
		c.enter(func() {
			done := disk(c.world)
			c.fork("driver", func() { c.waitIn(done); c.say("resumed") })
		})
		require.NoError(t, c.Raise(2))
		require.Zero(t, c.advanceBy(0))
		require.NoError(t, c.RaiseEvery(2, 3, 3))
		require.Zero(t, c.advanceBy(7))
		assert.Equal(t, "i@0 resumed i@3 i@6", c.said())
	})
}

func TestEveryKindOfWaitIsDescribedAndCanBeKilled(t *testing.T) {
	inSession(t, func(t *testing.T, c console) {
		var m *Monitor
		var ranked *Condition
		c.enter(func() {
			m = c.monitor("m")
			ranked = m.newCondition(Priority, "turn")
			plain, single := m.newCondition(Plain, "go"), m.newCondition(Single, "seat")
			for i := range int64(3) {
				c.fork(fmt.Sprint("ranked", i), func() { c.in(m, func() { c.ok(c.Wait(ranked, 9-i)) }) })
			}
			c.fork("heir", func() { c.waitIn(single) })
			c.fork("holder", func() { c.in(m, func() { c.wait(plain); c.signal(single); c.Delay(time.Hour) }) })
			c.fork("signaller", func() { c.signalIn(plain) })
			c.fork("entrant", func() { c.in(m, func() { c.say("entrant") }) })
			c.fork("reader", func() { c.ok(c.LockAdd("a,b")); c.Await(nil) })
			c.fork("locker", func() { c.tryLock("a,b(1)", 9) })
		})
		var lines []string
		named := map[string]*Process{}
		for _, p := range c.Processes()[3:] {
			lines, named[p.Name()] = append(lines, p.Name()+" is "+c.Describe(p)), p
		}
		assert.Equal(t, []string{
			"ranked2 is waiting on condition turn of monitor m",
			"heir is waiting to re-enter monitor m after its wait, held by holder",
			"holder is in a delay, while holding monitor m",
			"signaller is waiting to re-enter monitor m after its signal, held by holder",
			"entrant is waiting to enter monitor m, held by holder",
			"reader is waiting for input",
			"locker is waiting for locks a and b(1) until time 9, with a held by reader",
		}, lines)
		assert.Equal(t, []*Process{named["signaller"], named["heir"], named["entrant"]}, m.Entrants())
		assert.Equal(t, []*Condition{ranked}, m.Awaited())

		waiters := ranked.Waiters()
		assert.Same(t, named["ranked2"], waiters[0])
		c.session.Kill(waiters[1])
		assert.Equal(t, []*Process{waiters[0], waiters[2]}, ranked.Waiters())
		for _, name := range []string{"locker", "reader", "heir", "signaller", "holder"} {
			c.session.Kill(named[name])
		}
		require.Zero(t, c.advanceBy(20))
		assert.Equal(t, "entrant", c.said())
		assert.Nil(t, m.Holder())
		assert.Len(t, c.Processes(), 3)
	})
}
