package story

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/story/storytest"
	"turing/internal/probe"
)

var update = flag.Bool("update", false, "rewrite the expected stories in testdata")

func tell(t *testing.T, text string, schedule storytest.Schedule) *Story {
	var r *Recorder
	outcome := storytest.Run(t, text, schedule, func(m probe.Machine, hooks *probe.Hooks) { r = Attach(m, hooks) })
	return r.Finish(outcome)
}

func load(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// TestStories runs each program in testdata on the schedule in its first lines.
func TestStories(t *testing.T) {
	programs, err := filepath.Glob(filepath.Join("testdata", "*.t"))
	require.NoError(t, err)
	require.NotEmpty(t, programs)
	for _, path := range programs {
		name := strings.TrimSuffix(filepath.Base(path), ".t")
		t.Run(name, func(t *testing.T) {
			text := load(t, name+".t")
			got := tell(t, text, storytest.ScheduleIn(text)).String()
			if *update {
				require.NoError(t, os.WriteFile(filepath.Join("testdata", name+".story"), []byte(got), 0o666))
			}
			assert.Equal(t, load(t, name+".story"), got)
		})
	}
}

func TestHintsAreGivenOnlyForTheirMistakes(t *testing.T) {
	for name, c := range map[string]struct{ file, old, replacement, turns string }{
		"the test is made again": {
			"stale-test.t", "if count = 0 then\n            wait stocked\n        end if\n        assert count > 0",
			"loop exit when count > 0\nwait stocked\nassert count > 0\nend loop", "",
		},
		"the signal hands over": {
			"stale-test.t", "deferred condition", "condition", "main; taker#1; giver#1; taker#1; giver#1; taker#2",
		},
		"the wait is guarded": {"early-signal.t", "wait gun", "if true then wait gun end if", ""},
	} {
		t.Run(name, func(t *testing.T) {
			text := load(t, c.file)
			require.Contains(t, text, c.old)
			schedule := storytest.ScheduleIn(text)
			if c.turns != "" {
				schedule.Turns = c.turns
			}
			got := tell(t, strings.Replace(text, c.old, c.replacement, 1), schedule)
			assert.NotEmpty(t, got.Turns)
			assert.Empty(t, got.Hints)
		})
	}
}

// However long the story, it keeps the signal that woke the process that fails.
func TestTheWakingSignalIsNeverLeftOut(t *testing.T) {
	got := tell(t, `monitor m
    export await, wake, add
    var n := 0
    var go : deferred condition
    procedure await
        wait go
        assert n = 0
    end await
    procedure wake
        signal go
    end wake
    procedure add
        n += 1
    end add
end m
process sleeper
    m.await
end sleeper
fork sleeper
pause 1
for : 1 .. 45
    m.add
end for
m.wake
for : 1 .. 60
    m.add
end for`, storytest.Schedule{Turns: "main; sleeper#1; main"}).String()
	assert.Regexp(t, `(?s)waits on go.*… \d+ steps ….*wakes sleeper#1.*… \d+ steps ….*writes 105 to n.*fails`, got)
}

// On any schedule, a process goes on from a wait only after the story has said who woke it.
func TestEveryResumptionHasItsSignal(t *testing.T) {
	faults := 0
	for _, name := range []string{"stale-test.t", "semaphores.t", "nested-monitor.t", "early-signal.t"} {
		for seed := range uint64(60) {
			got := tell(t, load(t, name), storytest.Schedule{Seed: seed})
			faults += min(len(got.Turns), 1)
			var before string
			for _, turn := range got.Turns {
				for _, step := range turn.Steps {
					if strings.HasPrefix(step.Text, "goes on") {
						assert.Regexp(t, "wakes.* "+regexp.QuoteMeta(turn.Actor), before, "%s, seed %d", name, seed)
					}
					before += step.Text + "\n"
				}
			}
		}
	}
	assert.Greater(t, faults, 60)
}

func TestARunWithoutAFaultHasNoStory(t *testing.T) {
	assert.Empty(t, tell(t, "process p\nput 1\nend p\nfork p", storytest.Schedule{}).String())
}

func TestALongListOfForksHasOneVerb(t *testing.T) {
	program := "monitor M export w var c : condition proc w wait c end w end M\n" +
		"process p M.w end p\nfor : 1 .. 12 fork p end for"
	assert.Contains(t, tell(t, program, storytest.Schedule{}).String(), "forks p#1, p#2, … (9 more) and p#12")
}

func TestAStoryBeginsWhenAnInterruptIsScheduled(t *testing.T) {
	program := "import Interrupt\nmonitor D : 2 export w var c : deferred condition\n" +
		"proc w wait c end w\nproc tick : 2 end tick end D\nInterrupt.After (2, 5)\nD.w"
	assert.Contains(t, tell(t, program, storytest.Schedule{}).String(), "main calls D.w")
}

func TestARandomChoiceIsTold(t *testing.T) {
	var r *Recorder
	program := "process p\nput 1\nassert false\nend p\nfork p"
	outcome := storytest.Run(t, program, storytest.Schedule{}, func(m probe.Machine, hooks *probe.Hooks) {
		hooks.Printed = func([]byte) { hooks.Drew("3") }
		r = Attach(m, hooks)
	})
	assert.Contains(t, r.Finish(outcome).String(), "p#1 draws 3 at random")
}

func TestLongLinesAreFoldedBetweenPhrases(t *testing.T) {
	var names []string
	for i := range 30 {
		names = append(names, fmt.Sprintf("wakes elf (%d, 1)", i))
	}
	text := (&Story{Turns: []Turn{{Actor: "santa", Steps: []Step{{Text: strings.Join(names, ", ")}}}}}).String()
	for _, name := range names {
		assert.Contains(t, text, name)
	}
	for line := range strings.SplitSeq(text, "\n") {
		assert.LessOrEqual(t, len(line), width)
	}
}
