// Package storytest runs a program on a schedule that is written out, or drawn at random. With it the tests of the
// story and the timeline do not depend on which schedule a search happens to find.
package storytest

import (
	"errors"
	"hash/maphash"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
)

// Schedule says who runs when.
type Schedule struct {
	// Turns are parted by semicolons. "p#1" runs that process for as long as it can run, and "p#1 to 7" until it
	// next comes to line 7. "cycle" marks the start of the part that repeats. After the last turn, the first
	// process that can run does.
	Turns string
	// Verdict, if not empty, ends the run after the last turn instead, as an endless fault of the Stuck processes.
	Verdict string
	Stuck   []string
	// Seed, if there are no turns, picks a random schedule.
	Seed uint64
}

// mostChoices ends a random schedule of an endless program.
const mostChoices = 600

// Run runs a program as a replay does. attach may add to the hooks first.
func Run(t testing.TB, text string, schedule Schedule, attach func(probe.Machine, *probe.Hooks)) error {
	t.Helper()
	program, err := interp.Compile("a.t", interp.Options{Source: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	c := &chooser{t: t, Schedule: schedule, processes: map[string]*runtime.Process{}}
	if schedule.Turns != "" {
		c.turns = strings.Split(schedule.Turns, "; ")
	} else {
		c.random = rand.New(rand.NewPCG(schedule.Seed, 0))
	}
	c.machine = program.Instrument(interp.Config{}, probe.Mode{Explore: true, Seed: maphash.MakeSeed()})
	c.hooks = probe.Hooks{Chooser: c, Watcher: c, Stdout: io.Discard, Stderr: io.Discard}
	attach(c.machine, &c.hooks)
	outcome := c.machine.Run(t.Context(), c.hooks)
	if schedule.Verdict == "" {
		return outcome
	}
	endless := &probe.Endless{Verdict: probe.Verdict(schedule.Verdict)}
	for _, name := range schedule.Stuck {
		endless.Processes = append(endless.Processes, c.processes[name])
	}
	failure := &interp.RunError{Fault: interp.Deadlock}
	failure.Diagnostic.Message = schedule.Verdict
	return errors.Join(failure, endless)
}

type chooser struct {
	Schedule
	t         testing.TB
	machine   probe.Machine
	hooks     probe.Hooks
	processes map[string]*runtime.Process
	random    *rand.Rand
	choices   int

	turns   []string // those that remain
	started bool     // the first of them has had a step
	hasLeft bool     // and its process has been at a line other than its goal
}

func (*chooser) Approach(*probe.Access) {}
func (*chooser) Make(*probe.Access)     {}
func (*chooser) Slice() int64           { return 0 }

func (c *chooser) Choose(choice runtime.Choice) int {
	if c.choices++; c.choices > mostChoices {
		return runtime.Stop
	}
	if c.random != nil {
		if choice.Continuing && c.random.IntN(4) > 0 {
			return 0
		}
		return c.random.IntN(len(choice.Candidates))
	}
	for ; len(c.turns) > 0; c.turns, c.started, c.hasLeft = c.turns[1:], false, false {
		if c.turns[0] == "cycle" {
			c.hooks.CycleBegins()
		} else if i := c.continueTurn(choice.Candidates); i >= 0 {
			return i
		} else if !c.started {
			c.t.Errorf("the turn %q cannot be taken", c.turns[0])
		}
	}
	if c.Verdict != "" {
		return runtime.Stop
	}
	return 0
}

// continueTurn gives the candidate whose turn it is, or -1 if the turn is over.
func (c *chooser) continueTurn(candidates []runtime.Candidate) int {
	name, goal, _ := strings.Cut(c.turns[0], " to ")
	i := slices.IndexFunc(candidates, func(c runtime.Candidate) bool {
		return c.Process != nil && c.Process.Name() == name
	})
	if i < 0 {
		return -1
	}
	c.processes[name] = candidates[i].Process
	isThere := strconv.Itoa(c.machine.Where(candidates[i].Process).Line()) == goal
	if isThere && c.hasLeft {
		return -1
	}
	c.started, c.hasLeft = true, c.hasLeft || !isThere
	return i
}

// ScheduleIn reads the comments "% turns: …" and "% verdict: …; stuck process; …" of a program.
func ScheduleIn(text string) (s Schedule) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if turns, ok := strings.CutPrefix(line, "% turns: "); ok {
			s.Turns = turns
		} else if verdict, ok := strings.CutPrefix(line, "% verdict: "); ok {
			parts := strings.Split(verdict, "; ")
			s.Verdict, s.Stuck = parts[0], parts[1:]
		}
	}
	return s
}
