// Package story tells how a run came to its fault. It works by observing one replayed run.
package story

import (
	"fmt"
	"slices"
	"strings"

	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

// Story is how a run came to its fault.
type Story struct{ Turns []Turn }

// Turn is what one process did before another took over.
type Turn struct {
	Actor string   // empty for the passing of time
	Deeds []string // each a phrase such as "reads total (0) at line 4"
}

// deed is one thing that happened in the failing run.
type deed struct {
	actor     *runtime.Process
	span      source.Span
	forks     bool
	retracted bool
	phrase    string // for anything but a read or write

	access      probe.Access
	name, value string
}

// mostDeeds bounds the narrator's memory. Only the end of a longer run is told.
const mostDeeds = 100_000

// Recorder notes what happens in one run.
type Recorder struct {
	machine   probe.Machine
	watcher   probe.Watcher // the one that the run had already
	deeds     []*deed
	written   *deed // whose value is yet to be stored
	crowded   bool  // there has been a second process
	reentrant map[*runtime.Process]bool
	queued    map[*runtime.Process]*deed // told only if the process never gets in
}

// Attach adds a recorder to the hooks of a run that is about to start. It changes nothing in the run.
func Attach(machine probe.Machine, hooks *probe.Hooks) *Recorder {
	n := &Recorder{
		machine: machine, watcher: hooks.Watcher,
		reentrant: map[*runtime.Process]bool{}, queued: map[*runtime.Process]*deed{},
	}
	hooks.Watcher, hooks.Observer, hooks.Printed = n, n, n.print
	return n
}

// Finish tells the story of the run, which has ended with the given fault.
func (n *Recorder) Finish(_ error) *Story {
	n.settle()
	return &Story{Turns: compose(relevant(n.deeds), n.machine.Sources()[0])}
}

// Approach implements probe.Watcher.
func (n *Recorder) Approach(access *probe.Access) {
	n.settle()
	n.watcher.Approach(access)
}

func (n *Recorder) settle() {
	if n.written != nil {
		n.written.value, n.written = n.machine.ValueOf(n.written.access), nil
	}
}

func (n *Recorder) note(d *deed) {
	if len(n.deeds) == mostDeeds {
		n.deeds = slices.Delete(n.deeds, 0, mostDeeds/2)
	}
	if n.crowded {
		n.deeds = append(n.deeds, d)
	}
}

// Make implements probe.Watcher.
func (n *Recorder) Make(access *probe.Access) {
	n.settle()
	if n.watcher.Make(access); access.Kind == probe.Failure {
		n.say(n.machine.Kernel().Current(), "fails")
	}
	if access.Kind > probe.Write || !n.crowded {
		return
	}
	d := &deed{actor: n.machine.Kernel().Current(), span: access.Span, access: *access, name: n.machine.NameOf(*access)}
	if n.note(d); access.Kind == probe.Write {
		n.written = d
	} else {
		d.value = n.machine.ValueOf(*access)
	}
}

func (n *Recorder) say(p *runtime.Process, format string, args ...any) {
	d := &deed{actor: p, phrase: fmt.Sprintf(format, args...)}
	if p != nil {
		d.span = n.machine.Where(p)
	}
	n.note(d)
}

// print notes what the program prints.
func (n *Recorder) print(text []byte) {
	p := n.machine.Kernel().Current()
	if last := len(n.deeds) - 1; last >= 0 && n.deeds[last].actor == p && n.deeds[last].access.Kind == probe.Output &&
		n.deeds[last].span == n.machine.Where(p) {
		n.deeds[last].value += string(text)
	} else if p != nil {
		n.note(&deed{actor: p, span: n.machine.Where(p), access: probe.Access{Kind: probe.Output}, value: string(text)})
	}
}

// Observe implements runtime.Observer.
func (n *Recorder) Observe(e runtime.Event) {
	n.settle()
	switch p := e.Process; e.Kind {
	case runtime.Forked:
		if n.crowded = true; e.Other.Activity() == nil {
			n.note(&deed{actor: p, span: n.machine.Where(p), phrase: "forks " + e.Other.Name(), forks: true})
		}
	case runtime.Acquired:
		n.acquired(p, e.Monitor)
	case runtime.Waited:
		n.reentrant[p] = true
		n.say(p, "waits on %s", e.Condition.Name())
	case runtime.Signalled:
		if e.Other == nil {
			n.say(p, "signals %s, on which nobody waits,", e.Condition.Name())
		} else {
			n.say(p, "signals %s, which wakes %s,", e.Condition.Name(), e.Other.Name())
		}
	case runtime.Abandoned:
		n.say(p, "leaves %s locked by an exception", e.Monitor.Name())
	case runtime.TimedOut:
		n.say(p, "times out")
	case runtime.LockGranted:
		n.say(p, "locks %s", e.Lock)
	case runtime.LockReleased:
		n.say(p, "unlocks %s", e.Lock)
	case runtime.InterruptRaised:
		if n.crowded = true; p == nil {
			n.say(nil, "device %d interrupts", e.Device)
		} else {
			n.say(p, "raises an interrupt for device %d", e.Device)
		}
	case runtime.Activated:
		n.say(p, "activates %s", e.Other.Name())
	case runtime.TimeAdvanced:
		n.say(nil, "simulated time moves to %d", e.Time)
	case runtime.StateChanged:
		switch e.State {
		case runtime.Signalling:
			n.reentrant[p] = true
		case runtime.Paused:
			n.say(p, "pauses")
		case runtime.Locking:
			n.say(p, "waits to lock %s", lockList(n.machine.Kernel().StatusOf(p).Locks))
		case runtime.Delayed:
			n.say(p, "begins a delay")
		case runtime.Entering:
			if call, at := n.machine.Entering(p); call != "" {
				n.queued[p] = &deed{actor: p, span: at, phrase: "calls " + e.Monitor.Name() + "." + call + " and is kept out"}
				n.note(n.queued[p])
			}
		}
	}
}

func lockList(names []runtime.LockName) string {
	var list []string
	for _, name := range names {
		list = append(list, name.String())
	}
	return strings.Join(list, ", ")
}

func (n *Recorder) acquired(p *runtime.Process, m *runtime.Monitor) {
	if d := n.queued[p]; d != nil {
		d.retracted = true
		delete(n.queued, p)
	}
	if n.reentrant[p] {
		delete(n.reentrant, p)
		n.say(p, "goes on in %s", m.Name())
		return
	}
	if call, at := n.machine.Entering(p); call != "" && n.crowded {
		n.note(&deed{actor: p, span: at, phrase: "calls " + m.Name() + "." + call})
	}
}

// relevant drops the reads and writes that tell nothing: those of data that no
// other process uses or that never changes, and reads of what the reader already knows.
func relevant(deeds []*deed) []*deed {
	overlaps := func(d *deed) func(func(uint64) bool) {
		return func(yield func(uint64) bool) {
			first, last := d.access.Location/4, (d.access.Location+d.access.Size-1)/4
			for word := first; word <= min(last, first+1024) && yield(word); word++ {
			}
		}
	}
	user, several, written := map[uint64]*runtime.Process{}, map[uint64]bool{}, map[uint64]bool{}
	for _, d := range deeds {
		if d.name != "" {
			for word := range overlaps(d) {
				several[word] = several[word] || user[word] != nil && user[word] != d.actor
				user[word] = d.actor
				written[word] = written[word] || d.access.Kind == probe.Write
			}
		}
	}
	type knowledge struct {
		actor    *runtime.Process
		location uint64
	}
	known := map[knowledge]string{}
	return slices.DeleteFunc(deeds, func(d *deed) bool {
		if d.name == "" {
			return d.retracted
		}
		shared := false
		for word := range overlaps(d) {
			shared = shared || several[word] && written[word]
		}
		key := knowledge{d.actor, d.access.Location}
		before, seen := known[key]
		known[key] = d.value
		return !shared || d.access.Kind == probe.Read && (d.value == "" || seen && before == d.value && d != deeds[len(deeds)-1])
	})
}

// compose puts deeds into words, joining those of one line.
func compose(deeds []*deed, main *source.File) []Turn {
	var story []Turn
	for i := 0; i < len(deeds); {
		first := deeds[i]
		if i == 0 || deeds[i-1].actor != first.actor {
			story = append(story, Turn{})
		}
		var phrases []string
		for start := i; i < len(deeds) && deeds[i].joins(first); i++ {
			if i == start {
				phrases = append(phrases, deeds[i].words(false))
			} else {
				phrases = append(phrases, deeds[i].wordsAfter(deeds[i-1]))
			}
		}
		turn := &story[len(story)-1]
		if first.actor == nil {
			turn.Deeds = append(turn.Deeds, phrases...)
			continue
		}
		place := fmt.Sprintf(" at line %d", first.span.Line())
		if last := deeds[i-1].span.Line(); last != first.span.Line() {
			place = fmt.Sprintf(" at lines %d to %d", first.span.Line(), last)
		}
		if first.span.File != main && first.span.File != nil {
			place += " of " + first.span.File.Name
		}
		turn.Actor, turn.Deeds = first.actor.Name(), append(turn.Deeds, joined(phrases)+place)
	}
	return story
}

// joins reports whether d is told in the same breath as first.
func (d *deed) joins(first *deed) bool {
	return d.actor == first.actor && d.span.File == first.span.File && (d.span.Line() == first.span.Line() || d.forks && first.forks)
}

// wordsAfter is the deed as a phrase that follows that of another, without repeating its verb or variable.
func (d *deed) wordsAfter(before *deed) string {
	phrase := d.words(d.name == before.name)
	if verb, rest, _ := strings.Cut(phrase, " "); (verb == "reads" || verb == "forks") && strings.HasPrefix(before.words(false), verb) {
		return rest
	}
	return phrase
}

// words is the deed as a phrase. If again, the phrase before it named the same variable.
func (d *deed) words(again bool) string {
	switch {
	case d.phrase != "":
		return d.phrase
	case d.access.Kind == probe.Output:
		return fmt.Sprintf("prints %.60q", strings.TrimSuffix(d.value, "\n"))
	case d.access.Kind == probe.Read && strings.HasSuffix(d.name, ")"):
		return fmt.Sprintf("reads %s, which is %s,", d.name, d.value)
	case d.access.Kind == probe.Read:
		return fmt.Sprintf("reads %s (%s)", d.name, d.value)
	case d.value == "":
		return "changes " + d.name
	case again:
		return "writes " + d.value
	}
	return fmt.Sprintf("writes %s to %s", d.value, d.name)
}

func joined(phrases []string) string {
	const most = 6
	if len(phrases) > most {
		phrases = []string{phrases[0], phrases[1], fmt.Sprintf("… (%d more)", len(phrases)-3), phrases[len(phrases)-1]}
	}
	text := phrases[0]
	for i, phrase := range phrases[1:] {
		if i == len(phrases)-2 {
			text += " and " + phrase
		} else {
			text = strings.TrimSuffix(text, ",") + ", " + phrase
		}
	}
	return text
}
