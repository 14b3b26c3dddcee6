package timeline

import (
	"fmt"
	"io"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/explore"
	"turing/internal/probe"
	"turing/interp"
)

const handOver = `monitor box
    export give, take
    var full : condition
    procedure give
        signal full
        signal full
    end give
    procedure take
        wait full
    end take
end box
process taker
    box.take
    put "got ", 1 : 3
end taker
fork taker
pause 5
box.give
`

const crossedLocks = `import Lock
process mover (first, second : string)
    Lock.Add (first)
    pause 1
    Lock.Add (second)
end mover
fork mover ("a", "b")
fork mover ("b", "a")
`

const ticking = `import Interrupt
monitor timer
    procedure tick : 3
        put "tick"
    end tick
end timer
Interrupt.Raise (3)
Interrupt.Every (3, 10)
pause 25
`

const activities = `import Activity, Sim
class Job
    inherit Activity
    body procedure Run
        pause 2
    end Run
end Job
var job : ^Job
new job
Sim.Activate (job)
`

const lostUpdate = `var total, mine := 0
process adder (n : int)
    if n = 1 then mine += 1 end if
    total := total + 1
end adder
fork adder (1)
fork adder (2)
pause 1
assert total = 2
`

// churning makes processes, monitors, locks, interrupts and output for ever.
const churning = `import Lock, Interrupt
monitor timer
    procedure tick : 3
    end tick
end timer
monitor class Cell
end Cell
var n := 0
process visitor
    n += 1
    Lock.Add ("name(" + intstr (n) + ")")
    put n
    var cell : ^Cell
    new cell
    free cell
    pause 2
end visitor
Interrupt.Every (3, 1)
loop
    fork visitor
    pause 1
end loop
`

func compile(t testing.TB, text string) *interp.Program {
	program, err := interp.Compile("a.t", interp.Options{Source: []byte(text)})
	require.NoError(t, err)
	return program
}

func recordWith(t testing.TB, r *Recorder, text string, config interp.Config) *Timeline {
	machine, hooks := compile(t, text).Instrument(config, probe.Mode{}), probe.Hooks{}
	r.Attach(machine, &hooks)
	return r.Finish(machine.Run(t.Context(), hooks))
}

func record(t testing.TB, text string) *Timeline {
	return recordWith(t, NewRecorder(), text, interp.Config{})
}

func recordFault(t *testing.T, text string, options explore.Options) *Timeline {
	program, r := compile(t, text), NewRecorder()
	options.Jobs = 1
	result, err := explore.Search(t.Context(), program, options)
	require.NoError(t, err)
	require.NotNil(t, result.Fault)
	return r.Finish(explore.Replay(t.Context(), program, interp.Config{}, result.Fault.Token, r.Attach))
}

func keeping(limit step) *Recorder {
	r := NewRecorder()
	r.limit = limit
	return r
}

func (c caption) brief() string {
	text := strings.TrimSpace(string(c.look) + " " + c.label)
	if len(c.places) > 0 && c.look != running && c.look != ready && c.look != passive {
		text += fmt.Sprintf(" @%d", c.places[0].Span.Line())
	}
	return text
}

func (t *Timeline) slicesOn(name string) (briefs []string) {
	for _, s := range t.slices {
		if s.lane.name == name {
			briefs = append(briefs, s.brief())
		}
	}
	return briefs
}

func (t *Timeline) marksOn(name string) (briefs []string) {
	for _, m := range t.marks {
		if m.lane.name == name {
			briefs = append(briefs, m.brief())
		}
	}
	return briefs
}

func (t *Timeline) arrowBriefs() (briefs []string) {
	for _, a := range t.arrows {
		briefs = append(briefs, fmt.Sprintf("%s: %s to %s", a.look, a.from.lane.name, a.to.lane.name))
	}
	return briefs
}

func TestMonitorsSignalsAndOutput(t *testing.T) {
	got := record(t, handOver)
	assert.Equal(t, []string{
		"running", "paused until 5 @17", "running", "blocked re-enter box @5", "running",
	}, got.slicesOn("main"))
	assert.Equal(t, []string{
		"ready", "running", "blocked wait full @9", "running", "ready", "running",
	}, got.slicesOn("taker#1"))
	assert.Equal(t, []string{
		"held main @1", "held taker#1 @13", "held main @18", "held taker#1 @9", "held main @5",
	}, got.slicesOn("box"))
	assert.Equal(t, []string{
		"fork @16", "signal signal full @5", "lost signal full: no waiter @6",
	}, got.marksOn("main"))
	assert.Equal(t, []string{"output got   1 @14"}, got.marksOn("taker#1"))
	assert.Equal(t, []string{"fork: main to taker#1", "signal: main to taker#1"}, got.arrowBriefs())
	assert.Equal(t, []instant{{0, 0}, {7, 5}}, got.instants)
	assert.Equal(t, "ended normally", got.ending.title)
}

func TestDeadlockShowsWhoWaitsForWhom(t *testing.T) {
	got := record(t, crossedLocks)
	assert.Equal(t, []string{`held mover ("a", "b") @3`}, got.slicesOn("a"))
	assert.Equal(t, "deadlock", got.ending.title)
	require.Len(t, got.ending.remarks, 2)
	for i, last := range got.ending.remarks {
		assert.Equal(t, []*lane{got.ending.remarks[1-i].lane}, last.holders)
		assert.Equal(t, 5, last.places[0].Span.Line())
	}
	waiting := got.slices[slices.IndexFunc(got.slices, func(s *slice) bool { return s.label == "lock b" })]
	assert.Equal(t, "b", waiting.other.name)
	assert.Equal(t, got.now, waiting.to)
}

func TestRunsOfAnInterruptProcedureShareALane(t *testing.T) {
	got := record(t, ticking)
	var names []string
	for _, l := range got.lanes {
		names = append(names, l.name)
	}
	assert.Equal(t, []string{"device 3", "timer.tick", "main", "timer"}, names)
	served := "interrupt: device 3 to timer.tick"
	assert.Equal(t, []string{"interrupt: main to device 3", served, served, served}, got.arrowBriefs())
	assert.Contains(t, got.slicesOn("timer"), "held timer.tick#3 @3")
}

func TestActivities(t *testing.T) {
	got := record(t, activities)
	assert.Equal(t, []string{"passive", "running", "paused until 2 @5", "running"}, got.slicesOn("Job#1"))
	assert.Equal(t, []string{"fork: main to Job#1", "activate: main to Job#1"}, got.arrowBriefs())
}

func TestTimeoutAndAbandonedMonitor(t *testing.T) {
	got := record(t, `monitor m
    export p
    var never : timeout condition
    procedure p
        wait never, 4
        quit
    end p
end m
procedure try
    handler (e)
    end handler
    m.p
end try
try
m.p`)
	assert.Equal(t, []string{"timeout times out @5"}, got.marksOn("main"))
	holds := got.slicesOn("m")
	assert.Contains(t, holds[len(holds)-1], "abandoned left locked by main")
	assert.Equal(t, "deadlock", got.ending.title)
}

func TestOutputIsKeptByLineAndLeftUnchanged(t *testing.T) {
	var printed strings.Builder
	got := recordWith(t, NewRecorder(), `put "é" ..
put "日本", 1.5 : 0 : 2
put "a\nb"
put : 0, "not the standard output"
for : 1 .. 1000
    put "é" ..
end for`, interp.Config{Stdout: &printed})
	assert.Equal(t, "é日本1.50\na\nb\n"+strings.Repeat("é", 1000), printed.String())
	assert.Equal(t, []string{
		"output é日本1.50 @1", "output a @3", "output b @3", "output " + strings.Repeat("é", mostPrinted/2) + "… @6",
	}, got.marksOn("main"))
}

func TestReplayShowsTheSharedAccessesOnly(t *testing.T) {
	got := recordFault(t, lostUpdate, explore.Options{NoRace: true})
	for _, adder := range []string{"adder (1)", "adder (2)"} {
		assert.Equal(t, []string{"read total = 0 @4", "write total := 1 @4"}, got.marksOn(adder))
	}
	assert.Equal(t, "assertion failed", got.ending.title)
	assert.Equal(t, "main", got.ending.lane.name)
	checkShape(t, got)
}

func TestReplayedRaceJoinsItsTwoSides(t *testing.T) {
	got := recordFault(t, lostUpdate, explore.Options{})
	sides := slices.DeleteFunc(slices.Clone(got.marks), func(m *mark) bool { return !m.racing })
	require.Len(t, sides, 2)
	assert.NotSame(t, sides[0].lane, sides[1].lane)
	assert.Contains(t, got.arrows, arrow{race, sides[0].point, sides[1].point})
	assert.Same(t, sides[1].lane, got.ending.lane)
	checkShape(t, got)
}

func TestDetectedRaceNamesItsOtherSide(t *testing.T) {
	const racy = "var n := 0\nprocess p\nn += 1\npause 1\nend p\nfork p\nfork p"
	got := recordWith(t, NewRecorder(), racy, interp.Config{Race: true})
	assert.Equal(t, "p#2", got.ending.lane.name)
	require.Len(t, got.ending.remarks, 1)
	assert.Equal(t, "p#1", got.ending.remarks[0].lane.name)
}

// checkShape demands what the formats rely on.
func checkShape(t *testing.T, got *Timeline) {
	t.Helper()
	ends, runners := map[*lane]step{}, map[step]int{}
	for _, s := range got.slices {
		require.True(t, max(got.first, ends[s.lane]) <= s.from && s.from < s.to && s.to <= got.now,
			"%s, from %d to %d", s.sentence, s.from, s.to)
		ends[s.lane] = s.to
		for at := s.from; s.look == running && at < s.to; at++ {
			runners[at]++
			require.Equal(t, 1, runners[at], "processes running at step %d", at)
		}
	}
	for i, m := range got.marks {
		require.True(t, got.first < m.at && m.at < got.now && (i == 0 || got.marks[i-1].at < m.at), m.sentence)
	}
	numbers := got.numbers()
	for _, a := range got.arrows {
		require.True(t, got.first < a.from.at && a.from.at <= a.to.at && a.to.at <= got.now)
		require.Contains(t, numbers, a.from.lane)
		require.Contains(t, numbers, a.to.lane)
	}
	require.LessOrEqual(t, got.instants[0].start, got.first)
}

func TestEveryScheduleHasASoundShapeAndIsUndisturbed(t *testing.T) {
	for _, text := range []string{handOver, crossedLocks, ticking, activities, lostUpdate, churning} {
		for seed := range uint64(12) {
			var plain, traced strings.Builder
			config := interp.Config{Seed: &seed, MaxSteps: 150, Stdout: &plain}
			outcome := compile(t, text).Run(t.Context(), config)
			config.Stdout = &traced
			got := recordWith(t, keeping(step(1+seed*seed*3)), text, config)
			checkShape(t, got)
			assert.Equal(t, plain.String(), traced.String())
			assert.Equal(t, outcome == nil, got.ending.diagnostic.Message == "")
		}
	}
}

func TestTheEndAndItsFaultSurviveTheCap(t *testing.T) {
	got := recordWith(t, keeping(100), `process sleeper
    pause 1000000
end sleeper
fork sleeper
for i : 1 .. 5000
    put i
    pause 1
end for
assert false`, interp.Config{})
	assert.Equal(t, step(100), got.now-got.first)
	assert.Equal(t, []string{"paused until 1000000 @2"}, got.slicesOn("sleeper#1"), "a state that began before the cut")
	assert.Equal(t, "5000", got.marks[len(got.marks)-1].label)
	assert.Equal(t, "assertion failed", got.ending.title)
	checkShape(t, got)
}

func TestMemoryIsBoundedInAnEndlessRun(t *testing.T) {
	retained := func(steps int64) int64 {
		r := keeping(500)
		got := recordWith(t, r, churning, interp.Config{MaxSteps: steps})
		require.Equal(t, "stopped at a limit", got.ending.title)
		r.machine = nil
		var memory goruntime.MemStats
		goruntime.GC()
		goruntime.ReadMemStats(&memory)
		goruntime.KeepAlive(r)
		assert.Less(t, len(r.actors)+len(r.monitors)+len(r.locks)+len(r.spare["timer.tick"]), 200)
		return int64(memory.HeapAlloc)
	}
	short := retained(1_000)
	assert.Less(t, retained(40_000)-short, int64(256<<10))
}

func BenchmarkFullPage(b *testing.B) {
	for b.Loop() {
		got := recordWith(b, NewRecorder(), churning, interp.Config{MaxSteps: 50_000})
		require.NoError(b, got.WriteHTML(io.Discard))
	}
}
