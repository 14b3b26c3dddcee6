package story

import (
	"slices"

	"turing/internal/probe"
	"turing/runtime"
)

// mostPrinted bounds the bytes that are kept of one put statement.
const mostPrinted = 240

// Recorder notes what happens in one run.
type Recorder struct {
	// Clock, if not nil, gives the place of each event. It is asked just after the earlier hooks have seen that.
	Clock func() int64
	// Aside, if not nil, is told of each deed that changes nothing, and so reaches no observer.
	Aside func(p *runtime.Process, phrase string)
	// Limit is the most events that are kept. Only the end of a longer run is told.
	Limit int

	machine probe.Machine
	next    probe.Hooks // as they were
	watched bool        // accesses are seen

	events       []*event
	isConcurrent bool // there has been a second process, or something else worth a story
	repeating    bool // the cycle has begun
	running      *runtime.Process
	visits       map[*runtime.Process]*visit
	intents      map[*runtime.Process]*event // the accesses that are about to be made
	looping      map[*runtime.Process]bool   // see noteRound
	written      *event                      // its value is yet to be stored
	lockTry      *event                      // it fails unless the next event is a grant or a wait
}

// Attach adds a recorder to the hooks of a run that is about to start. It changes nothing in the run.
// If the hooks have no Watcher, the story has only the operations of the kernel.
func Attach(machine probe.Machine, hooks *probe.Hooks) *Recorder {
	r := &Recorder{
		Limit: 200_000, machine: machine, next: *hooks, watched: hooks.Watcher != nil,
		visits: map[*runtime.Process]*visit{}, intents: map[*runtime.Process]*event{},
		looping: map[*runtime.Process]bool{},
	}
	hooks.Observer, hooks.Printed, hooks.CycleBegins, hooks.Drew = observer{r}, r.print, r.beginCycle, r.draw
	if r.watched {
		hooks.Watcher, hooks.Chooser = watcher{r}, chooser{hooks.Chooser, r}
	}
	return r
}

func (r *Recorder) newEvent(what kind, p *runtime.Process) *event {
	e := &event{kind: what, actor: p, visit: r.visits[p]}
	if p != nil {
		e.span = r.machine.Where(p)
	}
	return e
}

// add records an event, which the caller may then complete.
func (r *Recorder) add(e *event) *event {
	if e.repeats = r.repeating; r.Clock != nil {
		e.position = r.Clock()
	}
	if len(r.events) >= r.Limit {
		r.events = slices.Delete(r.events, 0, (r.Limit+1)/2)
	}
	if r.isConcurrent {
		r.events = append(r.events, e)
	}
	return e
}

func (r *Recorder) addAside(e *event) {
	if r.Aside != nil {
		r.Aside(e.actor, asidePhrase(e))
	}
	r.add(e)
}

func (r *Recorder) note(what kind, p *runtime.Process) *event { return r.add(r.newEvent(what, p)) }

// settle completes what could not be known when it happened.
func (r *Recorder) settle() {
	if r.written != nil {
		r.written.text = r.machine.ValueOf(r.written.access)
		r.written = nil
	}
	if try := r.lockTry; try != nil {
		r.lockTry = nil
		if !holdsAll(try.actor, try.locks) {
			r.addAside(try)
		}
	}
}

func holdsAll(p *runtime.Process, names []runtime.LockName) bool {
	held := p.Locks()
	return !slices.ContainsFunc(names, func(name runtime.LockName) bool {
		return !slices.ContainsFunc(held, func(h runtime.LockName) bool { return slices.Equal(h, name) })
	})
}

func (r *Recorder) beginCycle() {
	r.settle()
	if r.next.CycleBegins != nil {
		r.next.CycleBegins()
	}
	r.repeating, r.isConcurrent = true, true
}

func (r *Recorder) draw(value string) {
	r.settle()
	if r.next.Drew != nil {
		r.next.Drew(value)
	}
	r.isConcurrent = true
	e := r.newEvent(drew, r.machine.Kernel().Current())
	e.text = value
	r.addAside(e)
}

// print gathers the items of one put statement into one event.
func (r *Recorder) print(text []byte) {
	r.settle()
	if r.next.Printed != nil {
		r.next.Printed(text)
	}
	p := r.machine.Kernel().Current()
	if p == nil || !r.isConcurrent {
		return
	}
	e := r.newEvent(printed, p)
	if last := r.latest(); last != nil && last.kind == printed && last.actor == p && last.span == e.span &&
		last.repeats == r.repeating {
		e = last
	} else {
		r.add(e)
	}
	e.text += string(text[:min(len(text), mostPrinted-len(e.text))])
}

func (r *Recorder) latest() *event {
	if len(r.events) == 0 {
		return nil
	}
	return r.events[len(r.events)-1]
}

// noteRound records the first time that a process goes round a loop in the cycle, which may be all that it does.
func (r *Recorder) noteRound(p *runtime.Process) {
	if r.repeating && !r.looping[p] {
		r.looping[p] = true
		r.note(looped, p)
	}
}

// watcher records accesses.
type watcher struct{ *Recorder }

func (w watcher) Approach(access *probe.Access) {
	w.settle()
	if access.Kind <= probe.Write && w.isConcurrent {
		p := w.machine.Kernel().Current()
		e := w.newEvent(read, p)
		if access.Kind == probe.Write {
			e.kind = wrote
		}
		e.access, e.name = *access, w.machine.NameOf(*access)
		w.intents[p] = e
	}
	w.next.Watcher.Approach(access)
}

func (w watcher) Make(access *probe.Access) {
	w.settle()
	w.next.Watcher.Make(access)
	p := w.machine.Kernel().Current()
	e := w.intents[p]
	if e == nil {
		return
	}
	delete(w.intents, p)
	if w.add(e); e.kind == wrote {
		w.written = e
	} else {
		e.text = w.machine.ValueOf(*access)
	}
}

// chooser records the operations that change nothing, of which an observer is not told.
type chooser struct {
	runtime.Chooser
	*Recorder
}

func (c chooser) Choose(choice runtime.Choice) int {
	c.settle()
	answer := c.Chooser.Choose(choice)
	if answer < 0 || answer >= len(choice.Candidates) {
		return answer
	}
	p, op := choice.Candidates[answer].Process, choice.Candidates[answer].Op
	switch op.Kind {
	case runtime.OpEmpty:
		e := c.note(testedEmpty, p)
		e.condition, e.number = op.Condition, int64(len(op.Condition.Waiters()))
	case runtime.OpLock:
		c.lockTry = c.newEvent(refusedLock, p)
		c.lockTry.locks = op.Locks
	case runtime.OpYield:
		c.noteRound(p)
	}
	return answer
}

// observer records the operations of the kernel.
type observer struct{ *Recorder }

func (o observer) Observe(e runtime.Event) {
	switching := e.Kind == runtime.StateChanged && (e.State == runtime.Ready || e.State == runtime.Running)
	switch {
	case e.Kind == runtime.LockGranted, e.Kind == runtime.StateChanged && e.State == runtime.Locking:
		o.lockTry = nil
		o.settle()
	case !switching: // a switch may come between the choice of a try and the try itself
		o.settle()
	}
	if o.next.Observer != nil {
		o.next.Observer.Observe(e)
	}
	switch p := e.Process; e.Kind {
	case runtime.Forked:
		o.isConcurrent = true
		o.note(forked, p).other = e.Other
	case runtime.Activated:
		o.note(activated, p).other = e.Other
	case runtime.LockGranted:
		o.note(locked, p).locks = []runtime.LockName{e.Lock}
	case runtime.LockReleased:
		o.note(unlocked, p).locks = []runtime.LockName{e.Lock}
	case runtime.TimedOut:
		o.note(timedOut, p).condition = e.Condition
	case runtime.InterruptScheduled:
		o.isConcurrent = true
	case runtime.InterruptRaised:
		o.isConcurrent = true
		o.note(raised, p).number = e.Device
	case runtime.InterruptDelivered:
		o.deliver(e.Device, p)
	case runtime.TimeAdvanced:
		o.note(timeMoved, nil).number = e.Time
	case runtime.StateChanged:
		o.changeState(p, e)
	default:
		o.observeMonitor(p, e)
	}
}

// deliver makes the latest interrupt of a device the origin of a process.
func (o observer) deliver(device int64, p *runtime.Process) {
	for _, e := range slices.Backward(o.events) {
		if e.kind == raised && e.number == device {
			e.other = p
			return
		}
	}
}

func (o observer) changeState(p *runtime.Process, e runtime.Event) {
	switch e.State {
	case runtime.Running:
		o.running = p
	case runtime.Paused:
		o.note(paused, p).number = o.machine.Kernel().StatusOf(p).Until
	case runtime.Delayed:
		o.note(delayed, p)
	case runtime.Locking:
		o.note(awaitedLock, p).locks = o.machine.Kernel().StatusOf(p).Locks
	case runtime.Entering:
		o.enter(keptOut, p, e.Monitor)
	case runtime.Ended:
		delete(o.visits, p)
	}
}

// enter records a call of a monitor.
func (o observer) enter(what kind, p *runtime.Process, m *runtime.Monitor) *visit {
	v := &visit{monitor: m, outer: o.visits[p]}
	v.call, v.span = o.machine.Entering(p)
	e := o.note(what, p)
	if e.visit = v; v.call != "" {
		e.span = v.span
	}
	return v
}

func (o observer) observeMonitor(p *runtime.Process, e runtime.Event) {
	v := o.visits[p]
	switch e.Kind {
	case runtime.Acquired:
		if v != nil && v.suspended {
			v.suspended = false
			o.note(resumed, p)
		} else {
			o.visits[p] = o.enter(called, p, e.Monitor)
		}
	case runtime.Released:
		if o.note(released, p); v != nil && !v.suspended {
			o.visits[p] = v.outer
		}
	case runtime.Abandoned:
		o.note(abandoned, p)
		o.visits[p] = v.outer
	case runtime.Waited:
		o.note(waited, p).condition = e.Condition
		v.suspended = true
	case runtime.Signalled:
		signal := o.note(signalled, p)
		signal.condition, signal.other = e.Condition, e.Other
		v.suspended = e.Other != nil && (e.Condition.Kind() == runtime.Plain || e.Condition.Kind() == runtime.Priority)
	}
}
