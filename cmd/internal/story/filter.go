package story

import (
	"turing/runtime"
	"turing/source"
)

// filter decides which of the needed events the reader is told of.
type filter struct {
	taking   map[*runtime.Process]bool // the processes that have a part in the story
	consumed map[*event]bool           // the writes that a needed event read or replaced
	tests    map[*event]bool           // the reads that led to a wait
	decisive map[*variable]bool        // read by those, or used by a key event
	writes   map[*visit]int
	signals  map[*visit]int
	last     map[*runtime.Process]*event
	known    map[knowledge]*event // the write that set what the process was last told to have seen
	printed  map[printing]bool
}

// knowledge is a place of which a process has been told to have seen or set the value.
// The cycle is read on its own, so nothing is known at its start.
type knowledge struct {
	actor    *runtime.Process
	location uint64
	repeats  bool
}

// printing is a put statement in one process. Once is enough to show how far the process has come.
type printing struct {
	actor   *runtime.Process
	span    source.Span
	repeats bool
}

// worthTelling lists the needed events, less those that would tell the reader nothing.
func worthTelling(events []*event) (kept []*event) {
	f := &filter{
		taking: map[*runtime.Process]bool{}, consumed: map[*event]bool{}, tests: map[*event]bool{},
		decisive: map[*variable]bool{}, writes: map[*visit]int{}, signals: map[*visit]int{},
		last: map[*runtime.Process]*event{}, known: map[knowledge]*event{}, printed: map[printing]bool{},
	}
	var needed []*event
	for _, e := range events {
		if e.needed {
			needed = append(needed, e)
			f.survey(e)
		}
	}
	for i, e := range needed {
		if f.tells(e, needed[i+1:]) {
			kept = append(kept, e)
			f.remember(e)
		}
	}
	return kept
}

func (f *filter) remember(e *event) {
	switch at := (knowledge{e.actor, e.access.Location, e.repeats}); e.kind {
	case read:
		f.known[at] = e.source
	case wrote:
		f.known[at] = e
	case printed:
		f.printed[printing{e.actor, e.span, e.repeats}] = true
	}
}

func (f *filter) survey(e *event) {
	f.taking[e.actor], f.last[e.actor] = true, e
	if e.source != nil && (e.kind == read || e.source.actor != e.actor) {
		f.consumed[e.source] = true
	}
	if e.key && e.isAccess() {
		f.decisive[e.variable] = true
	}
	switch e.kind {
	case wrote:
		f.writes[e.visit]++
	case signalled:
		f.signals[e.visit]++
	case waited:
		for _, test := range testsBefore(e) {
			f.tests[test], f.decisive[test.variable] = true, true
		}
	}
}

// tells reports whether e is to be told, given the events that follow it.
func (f *filter) tells(e *event, rest []*event) bool {
	switch e.kind {
	case read:
		return f.tellsRead(e, rest)
	case wrote:
		return f.tellsWrite(e)
	case printed:
		return e.key || !f.printed[printing{e.actor, e.span, e.repeats}]
	case forked:
		return f.taking[e.other]
	case called:
		return e.visit.call != ""
	case keptOut:
		neverGetsIn := f.last[e.actor] == e && (e.key || !e.repeats)
		return neverGetsIn && e.visit.call != ""
	case resumed:
		return e.source != nil // a signaller's return shows in whatever it does next
	case released:
		return false
	case signalled:
		return e.other != nil || e.key
	case testedEmpty:
		return e.key || e.repeats
	case looped:
		return (e.previous == nil || !e.previous.repeats) && f.last[e.actor] == e // only if it does nothing else
	}
	return true
}

func (f *filter) tellsRead(e *event, rest []*event) bool {
	before, seen := f.known[knowledge{e.actor, e.access.Location, e.repeats}]
	isNews := !seen || before != e.source
	changes := len(e.variable.writes) > 0
	switch {
	case e.pending:
		return true
	case e.text == e.name: // a pointer that gives an object its name
		return false
	case e.text == "":
		return e.key && changes
	case e.visit == nil && e.repeats:
		return isNews
	case e.visit == nil && e.key:
		return changes && (isNews || isLastAt(e, rest))
	case e.visit == nil:
		return changes && e.variable.shared && isNews
	case isUpdate(e, rest):
		return false // nothing can come between the two in a monitor
	case e.key || f.tests[e]:
		return isNews || !repeatsInStay(e)
	}
	isQuery := f.writes[e.visit] == 0 && f.signals[e.visit] == 0
	return isQuery && isNews && (changes && e.variable.shared || e.repeats)
}

// isLastAt reports whether a process never again reads at the place of e.
func isLastAt(e *event, rest []*event) bool {
	for _, later := range rest {
		if later.actor == e.actor && later.span == e.span && later.access.Location == e.access.Location {
			return false
		}
	}
	return true
}

// isUpdate reports whether a read is followed at once by a write to the same place, as in count += 1.
func isUpdate(e *event, rest []*event) bool {
	for _, next := range rest {
		if next.actor != e.actor || !sameLine(next, e) {
			break
		}
		if next.kind == wrote {
			return next.access.Location == e.access.Location
		}
	}
	return false
}

// repeatsInStay reports whether a process has used the place that e reads since it last got into the monitor.
func repeatsInStay(e *event) bool {
	for p := e.previous; p != nil && !p.getsIn(); p = p.previous {
		if p.isAccess() && p.access.Location == e.access.Location {
			return true
		}
	}
	return false
}

func (f *filter) tellsWrite(e *event) bool {
	const fewWrites = 2
	switch {
	case e.key:
		return true
	case !e.variable.shared:
		return false
	case f.decisive[e.variable]:
		return true
	case e.visit == nil && e.previous != nil && e.previous.variable == e.variable && sameLine(e.previous, e):
		return true // half of an update would mislead
	}
	return (f.consumed[e] || e.repeats) && (e.visit == nil || f.writes[e.visit] <= fewWrites)
}
