package timeline

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
)

// The format counts in microseconds, of which a step is given several, so that
// the end of a flow can lie inside the slice to which it is to be bound.
const (
	stepLength = 10
	inside     = 1
)

// The format's "processes" are groups of lanes, and its "threads" are lanes.
const (
	clockGroup = iota + 1
	deviceGroup
	processGroup
	monitorGroup
	lockGroup
)

type traceEvent struct {
	Name     string    `json:"name"`
	Category string    `json:"cat,omitempty"`
	Phase    string    `json:"ph"`
	Time     int64     `json:"ts"`
	Duration int64     `json:"dur,omitempty"`
	Group    int       `json:"pid"`
	Lane     int       `json:"tid"`
	Scope    string    `json:"s,omitempty"`
	Flow     int       `json:"id,omitempty"`
	Binding  string    `json:"bp,omitempty"`
	Args     traceArgs `json:"args,omitzero"`
}

type traceArgs struct {
	Name      string `json:"name,omitempty"`
	SortIndex int    `json:"sort_index,omitempty"`
	What      string `json:"what,omitempty"`
	Where     string `json:"where,omitempty"`
	Source    string `json:"source,omitempty"`
}

type traceFacts struct {
	Format       string `json:"format"`
	Version      int    `json:"version"`
	Program      string `json:"program"`
	Ending       string `json:"ending"`
	Steps        step   `json:"steps"`
	DroppedSteps step   `json:"droppedSteps"`
}

// WriteJSON writes the timeline in the Trace Event format, which Perfetto opens.
func (t *Timeline) WriteJSON(w io.Writer) error {
	facts, err := json.Marshal(traceFacts{
		"turing trace", formatVersion, t.program, t.ending.title, t.now - t.first, t.first,
	})
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w) // keeps its first error for Flush
	fmt.Fprintf(out, `{"otherData":%s,"traceEvents":[`, facts)
	separator := "\n"
	t.traceEvents(func(e traceEvent) {
		text, failure := json.Marshal(e)
		fmt.Fprintf(out, "%s%s", separator, text)
		separator, err = ",\n", cmp.Or(err, failure)
	})
	fmt.Fprint(out, "\n]}\n")
	return cmp.Or(err, out.Flush())
}

func (t *Timeline) traceEvents(emit func(traceEvent)) {
	const clock = 100 // Perfetto takes a thread that has its process's number for the main one
	numbers, groups := t.numbers(), []int{clockGroup}
	on := func(l *lane, at step, e traceEvent) traceEvent {
		e.Group, e.Lane = clockGroup, clock
		if e.Time += (at - t.first) * stepLength; l != nil {
			e.Group = [...]int{deviceGroup, processGroup, processGroup, monitorGroup, lockGroup}[l.kind]
			e.Lane += 1 + numbers[l]
		}
		return e
	}
	emit(on(nil, t.first, traceEvent{Name: "thread_name", Phase: "M", Args: traceArgs{Name: "simulated time"}}))
	for i, l := range t.lanes {
		named := on(l, t.first, traceEvent{Name: "thread_name", Phase: "M", Args: traceArgs{Name: l.name}})
		emit(named)
		emit(on(l, t.first, traceEvent{Name: "thread_sort_index", Phase: "M", Args: traceArgs{SortIndex: i + 1}}))
		groups = append(groups, named.Group)
	}
	for _, group := range slices.Compact(groups) {
		name := [...]string{"clock", "devices", "processes", "monitors", "locks"}[group-clockGroup]
		emit(traceEvent{Name: "process_name", Phase: "M", Group: group, Args: traceArgs{Name: name}})
		emit(traceEvent{Name: "process_sort_index", Phase: "M", Group: group, Args: traceArgs{SortIndex: group}})
	}
	for i, now := range t.instants {
		from, to := max(now.start, t.first), t.now
		if i+1 < len(t.instants) {
			to = t.instants[i+1].start
		}
		name := fmt.Sprintf("time %d", now.time)
		emit(on(nil, from, traceEvent{Name: name, Category: "time", Phase: "X", Duration: (to - from) * stepLength}))
	}
	for _, s := range t.slices {
		e := s.event("X")
		if e.Duration = (s.to - s.from) * stepLength; s.look == paused || s.look == blocked {
			e.Name = string(s.look) + ": " + e.Name
		}
		emit(on(s.lane, s.from, e))
	}
	for _, m := range t.marks { // as short slices, since a flow cannot be bound to an instant
		e := m.event("X")
		e.Duration = stepLength / 2
		emit(on(m.lane, m.at, e))
	}
	for i, a := range t.arrows {
		flow := traceEvent{Name: string(a.look), Category: string(a.look), Phase: "s", Flow: i + 1, Time: inside}
		emit(on(a.from.lane, a.from.at, flow))
		flow.Phase, flow.Binding, flow.Time = "f", "e", 2*inside
		emit(on(a.to.lane, a.to.at, flow))
	}
	if t.cycleStart > 0 {
		e := traceEvent{Name: "the cycle begins", Category: "cycle", Phase: "i", Scope: "g"}
		emit(on(nil, max(t.cycleStart, t.first), e))
	}
	for _, last := range t.ending.remarks {
		e := last.event("i")
		e.Category, e.Scope = "ending", "t"
		emit(on(last.lane, t.now, e))
	}
	e := caption{"ending", t.ending.title, t.ending.sentence(), placeAt(t.ending.diagnostic.Span)}.event("i")
	e.Scope = "g"
	emit(on(t.ending.lane, t.now, e))
}

func (c caption) event(phase string) traceEvent {
	e := traceEvent{Name: cmp.Or(c.label, string(c.look)), Category: string(c.look), Phase: phase}
	e.Args.What = c.sentence
	if len(c.places) > 0 {
		const longest = 120
		span := c.places[0].Span
		e.Args.Where = fileAndLine(span)
		e.Args.Source = fmt.Sprintf("%.*s", longest, strings.TrimSpace(span.File.Line(span.Line())))
	}
	return e
}
