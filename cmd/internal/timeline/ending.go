package timeline

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/interp"
	"turing/runtime"
	"turing/source"
)

// ending is how a run ended.
type ending struct {
	title      string // such as "deadlock"
	faulty     bool   // and not merely stopped
	diagnostic source.Diagnostic
	lane       *lane // of the process in which it happened, if there is one
	remarks    []remark
}

// remark is the last word on a process that is part of the ending.
type remark struct {
	caption
	lane    *lane
	holders []*lane // the processes that have what it waits for
}

// Finish ends the record of a run that has [Recorder.Started], given the run's error.
func (r *Recorder) Finish(outcome error) *Timeline {
	r.settle()
	alive := slices.SortedFunc(maps.Values(r.actors), func(a, b *actor) int { return a.serial - b.serial })
	t := &Timeline{program: r.machine.Sources()[0].Name, limit: r.limit, ending: r.conclude(outcome, alive)}
	if r.story != nil {
		t.story = r.story.Finish(outcome)
	}
	for m := range r.monitors {
		r.monitors[m].name = m.Name()
	}
	r.rankWaiters(alive)
	r.advance()
	r.tell(caption{sentence: t.ending.sentence(), places: placeAt(t.ending.diagnostic.Span)})
	for _, a := range alive {
		r.end(a.lane)
	}
	r.followCalls()
	holdable := slices.AppendSeq(slices.Collect(maps.Values(r.monitors)), maps.Values(r.locks))
	for _, l := range slices.SortedFunc(slices.Values(holdable), inOrder) {
		r.end(l)
	}
	r.forget(r.now - r.limit)
	move := r.dropPrivate()
	t.placeStory(move, r.now)
	t.history = r.history
	used := map[*lane]bool{}
	for _, s := range t.slices {
		s.from, used[s.lane] = max(s.from, t.first), true
		if s.queue != nil {
			used[s.queue.monitor] = true
		}
	}
	for _, m := range t.marks {
		used[m.lane] = true
	}
	t.arrows = slices.DeleteFunc(t.arrows, func(a arrow) bool { return !used[a.to.lane] })
	t.lanes = slices.SortedFunc(maps.Keys(used), inOrder)
	return t
}

// placeStory moves the steps of the story as those of the timeline have moved. An exception, or a race that
// had yet to happen, took no step of its own, so the last step of such a story reaches to the end.
func (t *Timeline) placeStory(move func(*step), end step) {
	if t.story == nil {
		t.story = &story.Story{}
	}
	var last *story.Step
	for _, turn := range t.story.Turns {
		for i := range turn.Steps {
			last = &turn.Steps[i]
			move(&last.First)
			move(&last.Last)
		}
	}
	if last != nil && t.ending.lane != nil {
		last.Last = end
	}
}

func inOrder(a, b *lane) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.serial, b.serial))
}

func (e *ending) sentence() string {
	if e.diagnostic.Message == "" {
		return "the run " + e.title
	}
	return "the run ends: " + e.diagnostic.Message
}

func (r *Recorder) conclude(outcome error, alive []*actor) ending {
	if outcome == nil {
		return ending{title: "ended normally"}
	}
	failure, ok := errors.AsType[*interp.RunError](outcome)
	if !ok {
		return ending{title: "stopped", diagnostic: source.Diagnostic{Message: outcome.Error()}}
	}
	e := ending{title: "exception", faulty: true, diagnostic: failure.Diagnostic}
	if endless, ok := errors.AsType[*probe.Endless](outcome); ok {
		if e.title = string(endless.Verdict); endless.Verdict == probe.Deadlock {
			e.remarks = r.stuck(r.statuses(endless.Processes))
		} else {
			e.remarks = r.neverGetOn(endless.Processes)
		}
		return e
	}
	switch failure.Fault {
	case interp.Assertion:
		e.title = "assertion failed"
	case interp.Race:
		e.title = "data race"
		if rival, note := rivalIn(failure.Diagnostic, alive); !r.markRace(rival) && rival != nil {
			said := caption{race, "the other side of the race", note.Message, placeAt(note.Span)}
			e.remarks = []remark{{caption: said, lane: rival.lane}}
		}
	case interp.Deadlock:
		e.title = "deadlock"
		if deadlock, ok := errors.AsType[*runtime.DeadlockError](outcome); ok {
			e.remarks = r.stuck(deadlock.Blocked)
		}
		return e
	case interp.Limit:
		e.title, e.faulty = "stopped at a limit", false
	case interp.Cancelled:
		e.title, e.faulty = "interrupted", false
	}
	if r.actors[r.last.process] != nil && e.diagnostic.Span.File != nil {
		e.lane = r.last.lane
	}
	return e
}

// statuses gives what some processes were last known to wait for. The kernel cannot be asked once the run is over.
func (r *Recorder) statuses(processes []*runtime.Process) (statuses []runtime.Status) {
	for _, p := range processes {
		if a := r.actors[p]; a != nil {
			statuses = append(statuses, a.status)
		}
	}
	return statuses
}

// stuck says what each process of a deadlock waits for.
func (r *Recorder) stuck(statuses []runtime.Status) (remarks []remark) {
	for _, status := range statuses {
		a := r.actors[status.Process]
		if a == nil || a.open == nil {
			continue
		}
		said := caption{blocked, status.String(), a.name + " is " + status.String(), a.open.places}
		last := remark{caption: said, lane: a.lane}
		for _, holder := range status.Holders {
			if other := r.actors[holder.Process]; other != nil && other != a {
				last.holders = append(last.holders, other.lane)
			}
		}
		remarks = append(remarks, last)
	}
	return remarks
}

// neverGetOn says what each process at fault in a hang, starvation or livelock is doing.
func (r *Recorder) neverGetOn(processes []*runtime.Process) (remarks []remark) {
	for _, p := range processes {
		a := r.actors[p]
		if a == nil || a.open == nil {
			continue
		}
		label := "never gets on"
		if a.open.look == blocked && a.open.from < r.cycleStart {
			label = strings.TrimPrefix(a.open.sentence, a.name+" is ") + ", for ever"
		}
		said := caption{blocked, label, a.name + ": " + label, a.open.places}
		remarks = append(remarks, remark{caption: said, lane: a.lane})
	}
	return remarks
}

// rivalIn finds the process that the report of a race names as its other side, unless that has ended.
func rivalIn(report source.Diagnostic, alive []*actor) (*actor, source.Note) {
	for _, note := range report.Notes {
		for _, a := range alive {
			if strings.HasPrefix(note.Message, a.name+" reads ") || strings.HasPrefix(note.Message, a.name+" writes ") {
				return a, note
			}
		}
	}
	return nil, source.Note{}
}
