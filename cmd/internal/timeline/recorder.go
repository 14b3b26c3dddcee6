package timeline

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"turing/cmd/internal/story"
	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

const (
	// mostSteps is how much of the end of a run is kept.
	mostSteps = 200_000
	// mostPlaces bounds the calls that are kept of a stack.
	mostPlaces = 4
)

// Recorder watches one run.
type Recorder struct {
	history
	limit   step
	log     *log // nil if there is none
	machine probe.Machine
	story   *story.Recorder // nil for a log
	poll    func()          // finds the changes of variables; nil for a log

	actors   map[*runtime.Process]*actor
	monitors map[*runtime.Monitor]*lane
	locks    map[string]*lane
	devices  map[int64]*lane
	spare    map[string][]*lane // of interrupt procedures that have ended, by name
	serial   int

	entrants  map[*lane][]*actor // of each monitor that has any
	unsettled []*lane            // the monitors whose holders or entrants have changed in this step
	call      call               // the open one

	last         *actor // to have run
	yielded      bool   // the latest step was its giving up a monitor, which is step enough for it to stop at
	isConcurrent bool   // there has been a second process
	unfinished   *mark  // an output that may go on, or a write whose value is yet to be stored
	printed      []byte // of that output
	raised       map[int64]point
}

// actor is a process that has not ended.
type actor struct {
	*lane
	process *runtime.Process
	name    string
	causes  []arrow // that end at its next change of state
	intent  *intent

	status    runtime.Status // at its last change of state, or at the start of the cycle
	queue     *queueing
	condition *runtime.Condition // nil unless the queue is a condition's
	entering  caption            // how it is shown while it is kept out of a monitor
}

// NewRecorder returns a recorder that keeps the end of a run for a [Timeline].
func NewRecorder() *Recorder {
	return &Recorder{
		history: history{instants: []instant{{}}}, limit: mostSteps,
		actors: map[*runtime.Process]*actor{}, monitors: map[*runtime.Monitor]*lane{}, locks: map[string]*lane{},
		devices: map[int64]*lane{}, spare: map[string][]*lane{}, raised: map[int64]point{},
		entrants: map[*lane][]*actor{},
	}
}

// NewLogger returns a recorder that writes a line to w as each thing happens, and
// keeps little. After a write has failed it calls failed, once, and writes no more.
func NewLogger(w io.Writer, failed func(error)) *Recorder {
	r := NewRecorder()
	r.limit, r.log = 1024, &log{w: w, failed: failed}
	return r
}

// Attach adds the recorder to the hooks of a run that is about to start. If they
// have a Watcher, the reads and writes of shared data are recorded too.
func (r *Recorder) Attach(machine probe.Machine, hooks *probe.Hooks) {
	r.machine, hooks.Observer, hooks.Printed = machine, r, r.print
	if hooks.Watcher != nil {
		hooks.Watcher = watcher{r, hooks.Watcher}
	}
	hooks.CycleBegins = r.beginCycle
	if r.log != nil {
		r.log.begin(machine.Sources()[0])
		return
	}
	r.poll = machine.WatchVariables(r.noteChange)
	r.story = story.Attach(machine, hooks)
	r.story.Limit = int(r.limit)
	r.story.Clock = func() int64 { return r.now }
	r.story.Aside = r.markAside
}

func (r *Recorder) beginCycle() {
	r.settle()
	r.cycleStart, r.isConcurrent = r.now+1, true
	for p, a := range r.actors {
		a.status = r.machine.Kernel().StatusOf(p)
	}
	r.tell(caption{sentence: "from here the run repeats for ever"})
}

func (r *Recorder) markAside(p *runtime.Process, phrase string) {
	r.settle()
	r.deed(r.actor(p), aside, phrase, phrase)
}

// Started reports whether any process has run.
func (r *Recorder) Started() bool { return r.last != nil }

// Observe implements runtime.Observer.
func (r *Recorder) Observe(e runtime.Event) {
	r.settle()
	switch a := r.actor(e.Process); e.Kind {
	case runtime.StateChanged:
		r.changeState(a, e.State)
	case runtime.Forked:
		r.isConcurrent = true
		child, verb := r.actor(e.Other), "forks "
		if e.Other.Activity() != nil {
			verb = "creates "
		}
		child.expect(fork, r.deed(a, fork, "", verb+child.name))
		if e.Other.Activity() != nil {
			r.changeState(child, runtime.Passive)
		}
	case runtime.Activated:
		other := r.actor(e.Other)
		other.expect(activation, r.deed(a, activation, "", "activates "+other.name))
	case runtime.Signalled:
		name := e.Condition.Name()
		if woken := r.actor(e.Other); woken != nil {
			woken.expect(signal, r.deed(a, signal, "signal "+name, "signals "+name+", which wakes "+woken.name))
		} else {
			r.deed(a, lostSignal, "signal "+name+": no waiter", "signals "+name+", on which nobody waits")
		}
	case runtime.TimedOut:
		r.deed(a, timeout, "times out", "times out")
	case runtime.Acquired:
		r.take(r.monitorLane(e.Monitor), a)
	case runtime.Released:
		r.giveUp(r.monitorLane(e.Monitor), a)
	case runtime.Abandoned:
		l := r.monitorLane(e.Monitor)
		r.advance()
		r.begin(l, a.lane, caption{abandoned, "left locked by " + a.name,
			fmt.Sprintf("an exception in %s left monitor %s locked", a.name, l.name), r.where(a)})
		r.tell(l.open.caption)
	case runtime.LockGranted:
		r.take(r.lockLane(e.Lock), a)
	case runtime.LockReleased:
		r.giveUp(r.lockLane(e.Lock), a)
	case runtime.InterruptRaised:
		r.raise(e.Device, a)
	case runtime.InterruptDelivered:
		if from, known := r.raised[e.Device]; known {
			a.expect(interrupt, from)
		}
	case runtime.TimeAdvanced:
		r.advance()
		r.instants = append(r.instants, instant{r.now, e.Time})
		r.tell(caption{sentence: fmt.Sprintf("simulated time moves to %d", e.Time)})
	}
}

// advance takes a step.
func (r *Recorder) advance() {
	r.settleEntrants()
	r.now, r.yielded = r.now+1, false
	r.pollVariables()
	r.followCalls()
	if r.now-r.first < r.limit+r.limit/4 {
		return
	}
	r.forget(r.now - r.limit)
	// The kernel does not say when a monitor is freed or a lock's name is used for the last time.
	idle := func(l *lane) bool { return l.open == nil && l.queued == 0 && l.used < r.first }
	maps.DeleteFunc(r.monitors, func(_ *runtime.Monitor, l *lane) bool { return idle(l) })
	maps.DeleteFunc(r.locks, func(_ string, l *lane) bool { return idle(l) })
}

func (r *Recorder) newLane(kind laneKind, name string) *lane {
	r.serial++
	return &lane{kind: kind, name: name, serial: r.serial, used: r.now}
}

func (r *Recorder) actor(p *runtime.Process) *actor {
	if a := r.actors[p]; a != nil || p == nil {
		return a
	}
	a := &actor{process: p, name: p.Name()}
	procedure, _, _ := strings.Cut(a.name, "#")
	if _, isInterrupt := p.Device(); !isInterrupt {
		a.lane = r.newLane(processLane, a.name)
	} else if spare := r.spare[procedure]; len(spare) > 0 {
		a.lane, r.spare[procedure] = spare[0], spare[1:]
	} else {
		a.lane = r.newLane(interruptLane, procedure)
	}
	r.actors[p] = a
	return a
}

// retire lets the next run of an interrupt procedure have the lane of this one, the topmost first.
func (r *Recorder) retire(a *actor) {
	if delete(r.actors, a.process); a.kind == interruptLane {
		spare := r.spare[a.lane.name]
		i, _ := slices.BinarySearchFunc(spare, a.serial, func(l *lane, serial int) int { return l.serial - serial })
		r.spare[a.lane.name] = slices.Insert(spare, i, a.lane)
	}
}

func (r *Recorder) monitorLane(m *runtime.Monitor) *lane {
	l, name := r.monitors[m], m.Name()
	if l == nil {
		l = r.newLane(monitorLane, name)
		r.monitors[m] = l
	} else if l.name != name { // an object is named after a variable that points to it
		r.tell(caption{sentence: "monitor " + l.name + " is now called " + name})
		l.name = name
	}
	return l
}

func (r *Recorder) lockLane(lock runtime.LockName) *lane {
	name := lock.String()
	if r.locks[name] == nil {
		r.locks[name] = r.newLane(lockLane, name)
	}
	return r.locks[name]
}

// end closes a lane's slice. One that took no step is dropped.
func (r *Recorder) end(l *lane) {
	if s := l.open; s != nil && s.from < r.now {
		s.to = r.now
		r.slices = append(r.slices, s)
	}
	l.open, l.used = nil, r.now
}

func (r *Recorder) begin(l, other *lane, c caption) {
	r.end(l)
	l.open = &slice{caption: c, lane: l, from: r.now, other: other}
}

// deed marks a step of a's.
func (r *Recorder) deed(a *actor, how look, label, phrase string) point {
	m := r.mark(a.lane, caption{how, label, a.name + " " + phrase, r.where(a)})
	r.tell(m.caption)
	return m.point
}

func (r *Recorder) mark(l *lane, c caption) *mark {
	r.advance()
	m := &mark{caption: c, point: point{l, r.now}}
	r.marks = append(r.marks, m)
	return m
}

func (a *actor) expect(how look, from point) {
	a.causes = append(a.causes, arrow{look: how, from: from})
}

func (r *Recorder) changeState(a *actor, state runtime.State) {
	switch was := a.open; {
	case was == nil:
	case was.look == running && (!r.yielded || was.from == r.now):
		r.advance()
	case was.from == r.now && (was.look == paused || was.look == blocked && was.other == nil):
		r.advance() // a pause or wait shows, however short; a monitor that is had at once does not
	}
	for _, cause := range a.causes {
		cause.to = point{a.lane, r.now}
		r.arrows = append(r.arrows, cause)
	}
	a.causes = nil
	r.leaveQueue(a)
	defer r.followCalls()
	if state == runtime.Ended {
		r.end(a.lane)
		r.retire(a)
		r.tell(caption{sentence: a.name + " ends"})
		return
	}
	if state == runtime.Running {
		r.last = a
	}
	status := r.machine.Kernel().StatusOf(a.process)
	a.status = status
	wanted := r.wanted(status)
	how, label := describe(status)
	c := caption{how, label, a.name + " is " + status.String(), r.where(a)}
	if how == blocked || how == paused {
		c.places = r.stack(a, state == runtime.Entering)
	}
	r.tell(c)
	if status.Holders != nil || how == running { // who holds what may change during the slice; other lanes show it
		if status.Holders = nil; how == running {
			status.Holding = nil
		}
		c.sentence = a.name + " is " + status.String()
	}
	r.begin(a.lane, wanted, c)
	a.entering = c
	r.join(a, status)
}

// wanted is the lane of the monitor or lock that a process is kept from.
func (r *Recorder) wanted(s runtime.Status) *lane {
	switch {
	case s.Monitor != nil && s.State != runtime.Waiting:
		return r.monitorLane(s.Monitor)
	case s.State == runtime.Locking && len(s.Holders) > 0:
		return r.lockLane(s.Holders[0].Lock)
	}
	return nil
}

func describe(s runtime.Status) (_ look, label string) {
	switch s.State {
	case runtime.Running:
		return running, ""
	case runtime.Ready:
		return ready, ""
	case runtime.Passive:
		return passive, ""
	case runtime.Paused:
		return paused, fmt.Sprintf("until %d", s.Until)
	case runtime.Delayed:
		return paused, "delay"
	case runtime.Reading:
		return blocked, "input"
	case runtime.Entering:
		return blocked, "enter " + s.Monitor.Name()
	case runtime.Signalling, runtime.Awakened:
		return blocked, "re-enter " + s.Monitor.Name()
	case runtime.Waiting:
		return blocked, "wait " + s.Condition.Name()
	case runtime.Locking:
		if label = "lock " + s.Locks[0].String(); len(s.Locks) > 1 {
			label += ", …"
		}
		return blocked, label
	}
	return blocked, "activating"
}

// take gives a monitor or lock to a. If a is not running, that is part of the step that freed it.
func (r *Recorder) take(l *lane, a *actor) {
	state := a.process.State()
	if state == runtime.Running {
		r.advance()
	}
	r.unsettled = append(r.unsettled, l)
	resuming := state == runtime.Waiting || state == runtime.Signalling || state == runtime.Awakened
	places := r.stack(a, l.kind == monitorLane && !resuming)
	r.begin(l, a.lane, caption{held, a.name, fmt.Sprintf("%s holds %s %s", a.name, l.kind, l.name), places})
	r.tell(l.open.caption)
}

func (r *Recorder) giveUp(l *lane, a *actor) {
	r.advance()
	r.yielded = l.kind == monitorLane && a == r.last
	r.unsettled = append(r.unsettled, l)
	r.end(l)
	if r.log != nil {
		r.tell(caption{sentence: fmt.Sprintf("%s releases %s %s", a.name, l.kind, l.name), places: r.where(a)})
	}
}

func (r *Recorder) raise(device int64, raiser *actor) {
	r.isConcurrent = true
	if r.devices[device] == nil {
		r.devices[device] = r.newLane(deviceLane, fmt.Sprintf("device %d", device))
	}
	l := r.devices[device]
	var from point
	if raiser != nil {
		from = r.deed(raiser, interrupt, "", "raises an interrupt for "+l.name)
	}
	m := r.mark(l, caption{look: interrupt, sentence: l.name + " interrupts"})
	if r.raised[device] = m.point; raiser != nil {
		r.arrows = append(r.arrows, arrow{interrupt, from, m.point})
	}
	r.tell(m.caption)
}

// where is the place at which a is, or last was.
func (r *Recorder) where(a *actor) []source.Note {
	return placeAt(r.machine.Where(a.process))
}

func placeAt(span source.Span) []source.Note {
	if span.File == nil {
		return nil
	}
	return []source.Note{{Span: span}}
}

// stack is where, with the calls that led there. For a process that is entering a monitor it starts at the call,
// which says more than the heading of the procedure.
func (r *Recorder) stack(a *actor, entering bool) []source.Note {
	stack := slices.DeleteFunc(r.machine.Stack(a.process), func(n source.Note) bool { return n.Span.File == nil })
	if entering && len(stack) > 1 {
		stack = stack[1:]
		stack[0].Message = ""
	}
	return slices.Clone(stack[:min(len(stack), mostPlaces)])
}

func (r *Recorder) tell(c caption) {
	now := r.instants[len(r.instants)-1]
	r.log.write(now.time, r.now-now.start, c)
}
