package runtime

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// TestMain seeds the property tests; -rapid.seed=0 makes them random.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// A move is one statement of a random program. Its numbers are taken modulo whatever they select.
type move struct {
	Verb string
	A, B int
	Body []move
}

func moves(verbs []string, longest, depth int) *rapid.Generator[[]move] {
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) move {
		m := move{
			Verb: rapid.SampledFrom(verbs).Draw(t, "verb"),
			A:    rapid.IntRange(0, 29).Draw(t, "a"),
			B:    rapid.IntRange(0, 29).Draw(t, "b"),
		}
		if m.Verb == "enter" && depth > 0 {
			m.Body = moves(slices.Concat(verbs, []string{"wait", "signal", "signal"}), longest, depth-1).Draw(t, "body")
		}
		return m
	}), 1, longest)
}

func schedules() *rapid.Generator[Config] {
	return rapid.Custom(func(t *rapid.T) Config {
		mode := rapid.IntRange(0, 2).Draw(t, "mode")
		if mode == 0 {
			return Config{}
		}
		return Config{Chooser: Seeded(rapid.Uint64().Draw(t, "seed")), Explore: mode == 2}
	})
}

// A stage performs random programs, and keeps its own account of what must hold.
type stage struct {
	*world
	monitors   []*Monitor
	conditions map[*Monitor][]*Condition
	activities []*Activity
	active     map[*Monitor]*Process
	raised     [3]int
	served     [3]int
	latest     int64
	inPhase    *Process
	histories  map[string]string // all that each process has done and seen
}

// perform runs the first scripts as ordinary processes and the rest as activities.
func perform(w *world, scripts [][]move, ordinary int) *stage {
	s := &stage{
		world:      w,
		conditions: map[*Monitor][]*Condition{},
		active:     map[*Monitor]*Process{},
		histories:  map[string]string{},
	}
	for i := range s.served {
		spec, kinds := MonitorSpec{
			Name: fmt.Sprint("m", i),
		}, []ConditionKind{
			Deferred,
			Timeout,
			Plain,
			Priority,
			Single,
		}
		if i > 0 {
			spec.Device, spec.Level, kinds = true, int64(i), kinds[:2]
		}
		s.monitors = append(s.monitors, w.monitorWith(spec, func(m *Monitor) {
			for _, kind := range kinds {
				s.conditions[m] = append(s.conditions[m], m.newCondition(kind, "c"))
			}
			m.Handle(InterruptProcedure{Device: int64(i), NewTask: func() Task {
				return do("interrupt", func() {
					s.occupy(m)
					s.served[i]++
					s.signal(s.conditions[m][0])
					s.vacated(m)
				})
			}})
		}))
	}
	s.monitors = append(s.monitors, w.monitor("bare"))
	for i, script := range slices.Backward(scripts) {
		name := fmt.Sprint("p", i)
		if body := func() { s.play(script) }; i < ordinary {
			w.fork(name, body)
		} else {
			s.activities = append(s.activities, w.activity(name, body))
			w.ok(w.ActivateIn(s.activities[len(s.activities)-1], 0))
		}
	}
	return s
}

func (s *stage) occupy(m *Monitor) {
	if s.active[m] != nil || s.inPhase != nil && s.inPhase != s.Current() {
		assert.Fail(s.t, "a monitor or an active phase was broken into")
	}
	s.active[m] = s.Current()
}

func (s *stage) vacated(m *Monitor) {
	if s.active[m] != s.Current() {
		assert.Fail(s.t, "two processes were active in a monitor")
	}
	s.active[m] = nil
}

func (s *stage) play(script []move) {
	for _, m := range script {
		s.histories[s.Current().Name()] += "("
		seen := s.make(m)
		s.histories[s.Current().Name()] += seen + ")"
		if s.Now() < s.latest {
			assert.Fail(s.t, "time went back")
		}
		s.latest = s.Now()
	}
}

// make makes a move, and returns what the process learned from it.
func (s *stage) make(m move) string {
	p, units := s.Current(), int64(m.B%3)
	inner := p.Innermost()
	switch m.Verb {
	case "say":
		s.Preempt()
		s.say(fmt.Sprint(p.Name(), "@", s.Now(), s.served))
	case "work":
		if p.activity != nil {
			s.inPhase = p
			defer func() { s.inPhase = nil }()
		}
		s.steps(m.A * m.B * 20)
	case "pause":
		start := s.Now()
		if s.pause(units); p.activity == nil {
			assert.Equal(s.t, start+units, s.Now())
		}
	case "priority":
		s.ok(s.SetPriority(int64(DefaultPriority - 1 + m.A%3)))
	case "enter":
		monitor := s.monitors[max(m.A%6-2, 0)]
		if entered, _ := s.Enter(monitor); entered {
			s.occupy(monitor)
			s.play(m.Body)
			s.vacated(monitor)
			s.histories[p.Name()] += "leaving"
			s.Leave(monitor)
		}
	case "wait", "signal":
		if conditions := s.conditions[inner]; conditions != nil {
			return s.useCondition(m, conditions[m.A%len(conditions)])
		}
	case "raise":
		s.ok(s.Raise(int64(m.A % 3)))
		s.raised[m.A%3]++
	case "after":
		s.ok(s.RaiseAfter(int64(m.A%3), units))
		s.raised[m.A%3]++
	case "lock":
		return fmt.Sprint(s.tryLock([]string{"a", "a(1)", "a(2)"}[m.A%3], units))
	case "unlock":
		s.ok(s.LockClear())
	case "sim":
		return s.simulate(m)
	}
	return ""
}

func (s *stage) useCondition(m move, c *Condition) string {
	s.vacated(c.Monitor())
	var err error
	if m.Verb == "wait" {
		err = s.Wait(c, int64(m.B%3))
	} else {
		err = s.Signal(c)
	}
	s.occupy(c.Monitor())
	return fmt.Sprint(err != nil)
}

func (s *stage) simulate(m move) string {
	if len(s.activities) == 0 {
		return ""
	}
	a, b := s.activities[m.A%len(s.activities)], s.activities[m.A/2%len(s.activities)]
	return fmt.Sprint([]func() error{
		func() error { return s.Activate(a) },
		func() error { return s.ActivateIn(a, int64(m.A%3)) },
		func() error { return s.ActivateBefore(a, b) },
		func() error { return s.ActivateAfter(a, b) },
		func() error { return s.Cancel(a) },
		func() error { return s.Cancel(b) },
		func() error { return s.Terminate(a) },
	}[m.B%7]() != nil)
}

func TestMonitorsExcludeAndNoInterruptIsLost(t *testing.T) {
	verbs := []string{
		"enter",
		"enter",
		"enter",
		"work",
		"pause",
		"priority",
		"raise",
		"after",
		"lock",
		"unlock",
		"sim",
		"sim",
	}
	rapid.Check(t, func(t *rapid.T) {
		scripts := rapid.SliceOfN(moves(verbs, 12, 2), 5, 12).Draw(t, "scripts")
		ordinary := rapid.IntRange(0, len(scripts)).Draw(t, "ordinary")
		config := schedules().Draw(t, "schedule")
		var raised [3]int
		config.Observer = observerFunc(func(e Event) {
			if e.Kind == InterruptRaised {
				raised[e.Device]++
			}
		})
		w := newWorld(t, config)
		var s *stage
		w.outcome(w.run(func() { s = perform(w, scripts, ordinary) }))
		for device, served := range s.served {
			// In a deadlock, an interrupt may still be pending, but only at an occupied monitor.
			m := s.monitors[device]
			pending := len(m.urgent.appendTo(nil))
			assert.Equal(t, raised[device], served+pending)
			assert.GreaterOrEqual(t, raised[device], s.raised[device])
			assert.True(t, len(m.Entrants()) == 0 || m.Holder() != nil, "a free monitor has entrants")
		}
	})
}

func TestExploringCoversEveryOtherSchedule(t *testing.T) {
	verbs := []string{"enter", "enter", "say", "say", "pause", "priority", "raise", "after", "lock", "unlock", "sim"}
	rapid.Check(t, func(t *rapid.T) {
		scripts := rapid.SliceOfN(moves(verbs, 2, 1), 2, 3).Draw(t, "scripts")
		ordinary := rapid.IntRange(1, len(scripts)).Draw(t, "ordinary")
		var s *stage
		program := func(w *world) {
			s = nil
			s = perform(w, scripts, ordinary)
		}
		all, _ := enumerate(t, Config{}, program, func(w *world) string {
			if s == nil {
				return fmt.Sprint("setting up ", w.created, len(w.Monitors()))
			}
			return fmt.Sprint(s.histories, s.served, w.Now(), w.log)
		})
		for seed := range uint64(8) {
			config := Config{Explore: seed > 4}
			if seed > 0 {
				config.Chooser = Seeded(seed)
			}
			w := newWorld(t, config)
			require.Contains(t, all, w.outcome(w.run(func() { program(w) })))
		}
	})
}
