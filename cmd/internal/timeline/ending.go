package timeline

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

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
	r.advance()
	r.tell(caption{sentence: t.ending.sentence(), places: placeAt(t.ending.diagnostic.Span)})
	for _, a := range alive {
		r.end(a.lane)
	}
	holdable := slices.AppendSeq(slices.Collect(maps.Values(r.monitors)), maps.Values(r.locks))
	for _, l := range slices.SortedFunc(slices.Values(holdable), inOrder) {
		r.end(l)
	}
	r.forget(r.now - r.limit)
	r.dropPrivate()
	t.history = r.history
	used := map[*lane]bool{}
	for _, s := range t.slices {
		s.from, used[s.lane] = max(s.from, t.first), true
	}
	for _, m := range t.marks {
		used[m.lane] = true
	}
	t.arrows = slices.DeleteFunc(t.arrows, func(a arrow) bool { return !used[a.to.lane] })
	t.lanes = slices.SortedFunc(maps.Keys(used), inOrder)
	return t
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
	switch failure.Fault {
	case interp.Assertion:
		e.title = "assertion failed"
	case interp.Race:
		e.title = "data race"
		if rival, note := rivalIn(failure.Diagnostic, alive); !r.markRace(rival) && rival != nil {
			e.remarks = []remark{{caption: caption{race, "the other side of the race", note.Message, placeAt(note.Span)}, lane: rival.lane}}
		}
	case interp.Deadlock:
		e.title = "deadlock"
		if deadlock, ok := errors.AsType[*runtime.DeadlockError](outcome); ok {
			e.remarks = r.stuck(deadlock)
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

// stuck says what each process of a deadlock waits for.
func (r *Recorder) stuck(deadlock *runtime.DeadlockError) (remarks []remark) {
	for _, status := range deadlock.Blocked {
		a := r.actors[status.Process]
		if a == nil || a.open == nil {
			continue
		}
		last := remark{caption: caption{blocked, status.String(), a.name + " is " + status.String(), a.open.places}, lane: a.lane}
		for _, holder := range status.Holders {
			if other := r.actors[holder.Process]; other != nil && other != a {
				last.holders = append(last.holders, other.lane)
			}
		}
		remarks = append(remarks, last)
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
