// Package timeline records what the processes of a run do, and writes it as a
// web page, as Trace Event JSON, or as a log.
//
// Most of a concurrent run happens while simulated time stands still, so the
// axis is not time but steps: each deed of the running process takes one, as does
// each move of the clock. What follows from a deed, such as another process
// becoming ready, shares its step.
//
// The record is kept as what will be drawn: slices and marks on lanes, and arrows
// between them. Each is complete in itself, and they are stored in the order in
// which they end, so the oldest can be dropped without harming the rest. That
// bounds the memory of an endless run, and keeps its end, where the fault is.
//
// The page also has the story of a fault, and the state at each step. The story is
// told by a second recorder on the same hooks, which asks this one for the step of each event.
package timeline

import (
	"slices"
	"sort"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/source"
)

// formatVersion is written in every format. It changes when a reader of the old one would be misled.
const formatVersion = 1

// step is a place on the axis.
type step = int64

type laneKind uint8

// The kinds of lane, in the order in which they are shown.
const (
	deviceLane laneKind = iota
	interruptLane
	processLane
	monitorLane
	lockLane
)

func (k laneKind) String() string {
	return [...]string{"device", "interrupt", "process", "monitor", "lock"}[k]
}

// lane is one row: a process, a monitor, a lock, a device, or the successive runs of an interrupt procedure.
type lane struct {
	kind   laneKind
	name   string
	serial int    // orders lanes of one kind
	open   *slice // what it is doing now, if anything
	used   step   // when that last changed

	// Of a monitor.
	queued  int  // the processes among its entrants and on its conditions
	wasFree bool // its entrants are shown as ready
}

// look is how a slice, mark or arrow is drawn. Its values appear in the JSON and in the page's script.
type look string

const (
	running   look = "running"
	ready     look = "ready"
	paused    look = "paused"
	blocked   look = "blocked"
	passive   look = "passive"
	held      look = "held"
	abandoned look = "abandoned"

	fork       look = "fork"
	signal     look = "signal"
	lostSignal look = "lost"
	interrupt  look = "interrupt"
	activation look = "activate"
	timeout    look = "timeout"
	output     look = "output"
	read       look = "read"
	write      look = "write"
	race       look = "race"
	aside      look = "aside" // a deed that changes nothing: a lock tried in vain, a random choice, a round of a loop
)

// caption is what is said of a slice or mark.
type caption struct {
	look     look
	label    string        // short, to be drawn on it
	sentence string        // with its subject
	places   []source.Note // where in the program, and the calls that led there
}

// slice is a stretch of a lane.
type slice struct {
	caption
	lane     *lane
	from, to step
	other    *lane     // the holder of a monitor or lock, or what a blocked process wants
	queue    *queueing // nil if it is in no queue of a monitor
}

// mark is a deed.
type mark struct {
	caption
	point
	access *probe.Access // for a read or write
	racing bool
	// tautology means that it reads the pointer after which an object is named.
	tautology bool
}

type point struct {
	lane *lane
	at   step
}

type arrow struct {
	look     look
	from, to point
}

// instant is the steps at one simulated time. The step before its start is the move of the clock.
type instant struct {
	start step
	time  int64
}

// history is the record of the steps from first to now. Each list is in the order in which its items end.
type history struct {
	first, now step
	slices     []*slice
	marks      []*mark
	arrows     []arrow
	instants   []instant
	calls      []call
	changes    []change
	valuesFrom step // the variables are known from here on
	cycleStart step // the first step that repeats for ever, or 0 if none does
}

// forget drops what was over by a step.
func (h *history) forget(cut step) {
	if cut <= h.first {
		return
	}
	h.first = cut
	h.slices = dropWhile(h.slices, func(i int) bool { return h.slices[i].to <= cut })
	h.marks = dropWhile(h.marks, func(i int) bool { return h.marks[i].at <= cut })
	h.calls = dropWhile(h.calls, func(i int) bool { return h.calls[i].to <= cut })
	h.forgetChanges(cut)
	h.arrows = slices.DeleteFunc(h.arrows, func(a arrow) bool { return a.from.at <= cut })
	isOver := func(i int) bool { return i+1 < len(h.instants) && h.instants[i+1].start <= cut }
	h.instants = dropWhile(h.instants, isOver)
}

func dropWhile[T any](items []T, old func(i int) bool) []T {
	return slices.Delete(items, 0, sort.Search(len(items), func(i int) bool { return !old(i) }))
}

// Timeline is the record of a run that has ended.
type Timeline struct {
	history
	program string
	limit   step
	lanes   []*lane // those that anything is drawn on, in the order in which they are shown
	ending  ending
	story   *story.Story
}

// numbers gives the place of each lane in t.lanes.
func (t *Timeline) numbers() map[*lane]int {
	numbers := make(map[*lane]int, len(t.lanes))
	for i, l := range t.lanes {
		numbers[l] = i
	}
	return numbers
}
