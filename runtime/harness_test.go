package runtime

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type task struct {
	name string
	run  func() error
}

func (t task) Name() string { return t.name }
func (t task) Run() error   { return t.run() }

func do(name string, body func()) Task {
	return task{name, func() error { body(); return nil }}
}

// A world is a kernel with shorthands for programs, and a log of what they say.
// Inside a Task use assert, never require, whose Goexit would end a fiber.
type world struct {
	*Kernel
	t   assert.TestingT
	log []string
}

func newWorld(t assert.TestingT, config Config) *world { return &world{Kernel: New(config), t: t} }

func (w *world) run(main func()) error { return w.Run(context.Background(), do("main", main)) }
func (w *world) said() string          { return strings.Join(w.log, " ") }
func (w *world) say(word string)       { w.log = append(w.log, word) }
func (w *world) sayAt(word string)     { w.say(fmt.Sprintf("%s@%d", word, w.Now())) }
func (w *world) pause(units int64)     { w.ok(w.Pause(units)) }
func (w *world) signal(c *Condition)   { w.ok(w.Signal(c)) }
func (w *world) wait(c *Condition)     { w.ok(w.Wait(c, 0)) }

func (w *world) ok(err error) {
	if err != nil {
		assert.NoError(w.t, err)
	}
}

func (w *world) refused(err error, kind ErrorKind, text string) {
	var e *Error
	if assert.ErrorAs(w.t, err, &e) {
		assert.Equal(w.t, kind, e.Kind)
		assert.Contains(w.t, e.Message, text)
	}
}

func (w *world) fork(name string, body func()) *Process { return w.Fork(do(name, body)) }

func (w *world) steps(n int) {
	for fuel := w.fuel; n > 0; n-- {
		if *fuel--; *fuel < 0 {
			w.Tick()
		}
	}
}

func (w *world) spinUntil(flag *bool) {
	for !*flag {
		w.steps(1)
	}
}

func (w *world) forever() { w.spinUntil(new(false)) }

func (w *world) monitorWith(spec MonitorSpec, initialise func(*Monitor)) *Monitor {
	m, err := w.NewMonitor(spec)
	w.ok(err)
	initialise(m)
	w.Initialised(m)
	return m
}

func (w *world) monitor(name string) *Monitor {
	return w.monitorWith(MonitorSpec{Name: name}, func(*Monitor) {})
}

// driver returns a device monitor with one interrupt procedure.
func (w *world) driver(name string, level, device int64, procedure func()) *Monitor {
	return w.monitorWith(MonitorSpec{Name: name, Device: true, Level: level}, func(m *Monitor) {
		m.Handle(InterruptProcedure{Device: device, NewTask: func() Task { return do(name+".handler", procedure) }})
	})
}

func (w *world) in(m *Monitor, body func()) {
	entered, err := w.Enter(m)
	w.ok(err)
	body()
	if entered {
		w.Leave(m)
	}
}

func (w *world) waitIn(c *Condition)   { w.in(c.Monitor(), func() { w.wait(c) }) }
func (w *world) signalIn(c *Condition) { w.in(c.Monitor(), func() { w.signal(c) }) }

// says checks what a program says on the default schedule.
func says(t *testing.T, config Config, want string, main func(*world)) {
	t.Helper()
	w := newWorld(t, config)
	require.NoError(t, w.run(func() { main(w) }))
	require.Equal(t, want, w.said())
}

// alwaysSays checks what a program says on the default schedule and under many seeds.
func alwaysSays(t *testing.T, config Config, want string, main func(*world)) {
	t.Helper()
	says(t, config, want, main)
	for seed := range uint64(30) {
		config.Chooser = Seeded(seed)
		says(t, config, want, main)
	}
}

func deadlocks(t *testing.T, config Config, main func(*world)) *DeadlockError {
	t.Helper()
	w := newWorld(t, config)
	var e *DeadlockError
	require.ErrorAs(t, w.run(func() { main(w) }), &e)
	return e
}

func devices(numbers ...int64) Config {
	var config Config
	for _, n := range numbers {
		config.Devices = append(config.Devices, Device{Number: n})
	}
	return config
}

type observerFunc func(Event)

func (f observerFunc) Observe(e Event) { f(e) }

type chooserFunc func(Choice) int

func (f chooserFunc) Choose(c Choice) int { return f(c) }
func (chooserFunc) Slice() int64          { return 1 }

var errFailed = errors.New("failed")

func (m *Monitor) newCondition(kind ConditionKind, name string) *Condition {
	return &m.NewConditions(kind, 1, func(int) string { return name })[0]
}
