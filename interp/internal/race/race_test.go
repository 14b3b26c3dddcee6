package race

import (
	"errors"
	"flag"
	"maps"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"turing/runtime"
)

func TestMain(m *testing.M) {
	// The command line, parsed later, may choose other values.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// past is the accesses known to come before, by their place in the history.
type past map[int]bool

type actor struct {
	Thread
	process *runtime.Process
	number  int
	past    past
}

func (a *actor) Name() string { return strconv.Itoa(a.number) }

type touch struct {
	by    *actor
	bytes map[uint64]bool
	write bool
}

type release struct {
	name runtime.LockName
	past past
}

// model is happens-before as it is defined, beside a Detector that is told the same.
type model struct {
	*Detector
	actors    []*actor
	threads   map[*runtime.Process]*Thread
	history   []touch
	monitors  map[*runtime.Monitor]past
	releases  []release
	raised    []runtime.Event
	raisedAt  []past
	forgotten int // accesses before this one are ordered by time
}

func newModel() *model {
	m := &model{threads: map[*runtime.Process]*Thread{}, monitors: map[*runtime.Monitor]past{}}
	m.Detector = New(
		func(p *runtime.Process) *Thread { return m.threads[p] },
		new(uint32),
		func(int64) bool { return true },
	)
	m.add()
	return m
}

func (m *model) add() *actor {
	a := &actor{process: new(runtime.Process), number: len(m.actors), past: past{}}
	a.Owner, m.threads[a.process], m.actors = a, &a.Thread, append(m.actors, a)
	return a
}

func (m *model) fork(parent *actor) *actor {
	child := m.add()
	maps.Copy(child.past, parent.past)
	m.Observe(runtime.Event{Kind: runtime.Forked, Process: parent.process, Other: child.process})
	return child
}

// access reports whether there is a race, and demands that the detector agree.
func (m *model) access(t require.TestingT, a *actor, location, size uint64, write bool) bool {
	now := touch{a, map[uint64]bool{}, write}
	var rivals []Access
	for at := location; at < location+size; at++ {
		now.bytes[at] = true
		for i, old := range m.history {
			if i >= m.forgotten && old.bytes[at] && (write || old.write) && !a.past[i] {
				rivals = append(rivals, Access{old.by, uint32(i), old.write})
			}
		}
	}
	verdict := m.Access(&a.Thread, location, size, write, uint32(len(m.history)))
	require.Equal(t, len(rivals) > 0, verdict == Racing)
	if verdict == Racing {
		require.True(t, slices.Contains(rivals, m.Earlier()))
	}
	a.past[len(m.history)], m.history = true, append(m.history, now)
	return verdict == Racing
}

func (m *model) inside(a *actor, monitor *runtime.Monitor, body func()) {
	maps.Copy(a.past, m.monitors[monitor])
	m.Observe(runtime.Event{Kind: runtime.Acquired, Process: a.process, Monitor: monitor})
	body()
	m.monitors[monitor] = maps.Clone(a.past)
	m.Observe(runtime.Event{Kind: runtime.Released, Process: a.process, Monitor: monitor})
}

func (m *model) locking(a *actor, name runtime.LockName, body func()) {
	for _, old := range m.releases {
		if common := min(len(name), len(old.name)); slices.Equal(name[:common], old.name[:common]) {
			maps.Copy(a.past, old.past)
		}
	}
	m.Observe(runtime.Event{Kind: runtime.LockGranted, Process: a.process, Lock: name})
	body()
	m.releases = append(m.releases, release{name, maps.Clone(a.past)})
	m.Observe(runtime.Event{Kind: runtime.LockReleased, Process: a.process, Lock: name})
}

func (m *model) raise(a *actor, device int64) {
	e := runtime.Event{Kind: runtime.InterruptRaised, Process: a.process, Device: device, Serial: 1}
	for _, old := range m.raised {
		if old.Device == device {
			e.Serial++
		}
	}
	m.raised, m.raisedAt = append(m.raised, e), append(m.raisedAt, maps.Clone(a.past))
	m.Observe(e)
}

func (m *model) deliver(i int) {
	a, e := m.add(), m.raised[i]
	maps.Copy(a.past, m.raisedAt[i])
	m.Observe(runtime.Event{Kind: runtime.InterruptDelivered, Process: a.process, Device: e.Device, Serial: e.Serial})
}

func TestDetectorAgreesWithHappensBefore(t *testing.T) {
	races, quiet := 0, 0
	monitors := []*runtime.Monitor{{}, {}}
	names := []runtime.LockName{{"a"}, {"a", "1"}, {"a", "2"}, {"b"}}
	scenario := func(t *rapid.T) {
		m, racing := newModel(), false
		below := func(n int) int { // a wide range evens out rapid's liking for small numbers
			return int(rapid.Uint64Min(1<<32).Draw(t, "choice") * 0x9E3779B97F4A7C15 >> 32 % uint64(n))
		}
		for range below(3) * 40 { // so that the lanes beyond the first few are used
			m.access(t, m.fork(m.actors[0]), 4096, 4, false)
		}
		for step := 0; step < 120 && !racing; step++ {
			a := m.actors[len(m.actors)-1-below(min(len(m.actors), 12))]
			use := func(location int, write bool) func() {
				return func() {
					size := 1 << below(4)
					racing = racing ||
						m.access(t, a, uint64(pageSize-16+location+below(8/size)*size), uint64(size), write)
				}
			}
			switch which := below(40); {
			case which < 3:
				m.fork(a)
			case which < 18:
				m.inside(a, monitors[which%2], use(which%2*8, below(2) == 0))
			case which < 26:
				m.locking(a, names[which%4], use(16+which%4/3*8, below(4) == 0))
			case which < 34:
				use(32, below(12) == 0)()
			case which < 36:
				m.raise(a, int64(which))
			case which == 36 && len(m.raised) > 0:
				m.deliver(below(len(m.raised)))
			case which == 37:
				use(below(5)*8, false)()
			case which == 38:
				m.forgotten = len(m.history)
				m.Observe(runtime.Event{Kind: runtime.TimeAdvanced})
			default:
				first := uint64(pageSize - 16 + below(40))
				m.Forget(first, 6)
				for _, old := range m.history {
					maps.DeleteFunc(old.bytes, func(at uint64, _ bool) bool { return at-first < 6 })
				}
			}
		}
		if racing {
			races++
		} else {
			quiet++
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			scenario(t)
		}
	})
	require.Greater(t, races, 50)
	require.Greater(t, quiet, 10)
}

func TestInterruptsOfTwoDevicesAreApart(t *testing.T) {
	m := newModel()
	writer, other := m.fork(m.actors[0]), m.fork(m.actors[0])
	m.access(t, writer, 0, 4, true)
	m.raise(writer, 1)
	m.raise(other, 2)
	m.deliver(1)
	require.True(t, m.access(t, m.actors[3], 0, 4, false))
}

func TestAnEndlessRunIsRememberedWithinBounds(t *testing.T) {
	var thread *Thread
	d := New(func(*runtime.Process) *Thread { return thread }, new(uint32), func(int64) bool { return true })
	for serial := range uint64(mostRemembered) {
		thread = new(Thread)
		require.Equal(t, Ordered, d.Access(thread, 0, 4, false, 0))
		d.Observe(runtime.Event{Kind: runtime.InterruptRaised, Serial: serial})
	}
	require.Less(t, len(d.owners)+len(d.relays.interrupts), mostRemembered+2)
}
