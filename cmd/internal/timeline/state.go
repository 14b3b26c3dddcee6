package timeline

import (
	"slices"

	"turing/runtime"
)

// This file records what the page shows of the state at each step: the shared variables,
// the queues of the monitors, and the procedure that is running.

// change gives a shared variable a value from a step on. The value "" means that there is no such variable.
type change struct {
	at          step
	name, value string
}

// changesPerStep bounds the changes that are kept, for each step that is.
const changesPerStep = 4

func (r *Recorder) noteChange(name, value string) {
	r.changes = append(r.changes, change{r.now, name, value})
}

// pollVariables notes the variables that have changed since it was last called.
func (r *Recorder) pollVariables() {
	if r.poll == nil {
		return
	}
	r.poll()
	if step(len(r.changes)) > changesPerStep*r.limit+mostVariables {
		r.forgetChanges(r.changes[len(r.changes)/2].at)
	}
}

// mostVariables is more than the number of variables that a machine follows.
const mostVariables = 1000

// forgetChanges replaces the changes up to a step by the values that they leave.
func (h *history) forgetChanges(cut step) {
	h.valuesFrom = max(h.valuesFrom, cut)
	var values []change
	places := map[string]int{}
	old := 0
	for ; old < len(h.changes) && h.changes[old].at <= cut; old++ {
		c := h.changes[old]
		if _, seen := places[c.name]; !seen {
			places[c.name] = len(values)
			values = append(values, change{at: cut, name: c.name})
		}
		values[places[c.name]].value = c.value
	}
	values = slices.DeleteFunc(values, func(c change) bool { return c.value == "" })
	h.changes = slices.Replace(h.changes, 0, old, values...)
}

// queueing says in which queue of a monitor a process is during a slice.
type queueing struct {
	monitor   *lane
	condition string // empty for the entrants
	since     int64  // orders the arrivals
	// ranked means that the queue is in order of priority. The kernel does not say what that is, but those who
	// leave it first were ahead; for those who never leave, place is the order at the end.
	ranked bool
	place  int64
}

// join puts a process in the queue that its status names, if any.
func (r *Recorder) join(a *actor, status runtime.Status) {
	if status.Monitor == nil {
		return
	}
	l := r.monitorLane(status.Monitor)
	r.serial++
	a.queue, a.condition = &queueing{monitor: l, since: int64(r.serial)}, status.Condition
	l.queued++
	if c := status.Condition; c != nil {
		a.queue.condition, a.queue.ranked = c.Name(), c.Kind() == runtime.Priority
	} else {
		r.entrants[l] = append(r.entrants[l], a)
		r.unsettled = append(r.unsettled, l)
	}
	a.open.queue = a.queue
}

// leaveQueue takes a process out of the queue that it is in, if any.
func (r *Recorder) leaveQueue(a *actor) {
	if a.queue == nil {
		return
	}
	l := a.queue.monitor
	l.queued--
	if entrants := r.entrants[l]; a.condition == nil && entrants[0] == a {
		r.entrants[l] = entrants[1:]
	} else if a.condition == nil {
		r.entrants[l] = slices.DeleteFunc(entrants, func(b *actor) bool { return a == b })
	}
	if len(r.entrants[l]) == 0 {
		delete(r.entrants, l)
	}
	a.queue, a.condition = nil, nil
}

// settleEntrants ends a step by showing the entrants of a free monitor as ready, and those of a held one as
// blocked. A search leaves a monitor free while it has entrants, so that any of them may be the next.
func (r *Recorder) settleEntrants() {
	for _, l := range r.unsettled {
		free := l.open == nil
		if !free && !l.wasFree {
			continue
		}
		l.wasFree = free
		for _, a := range r.entrants[l] {
			shown := a.entering
			if free {
				shown = caption{ready, "", a.name + " may enter monitor " + l.name + ", which is free", shown.places}
			}
			if a.open.look != shown.look {
				r.begin(a.lane, l, shown)
				a.open.queue = a.queue
			}
		}
	}
	r.unsettled = r.unsettled[:0]
}

// rankWaiters gives their places to the processes that are left on conditions with priorities.
func (r *Recorder) rankWaiters(alive []*actor) {
	done := map[*runtime.Condition]bool{}
	for _, a := range alive {
		if a.condition == nil || !a.queue.ranked || done[a.condition] {
			continue
		}
		done[a.condition] = true
		for i, p := range a.condition.Waiters() {
			if waiter := r.actors[p]; waiter != nil && waiter.queue != nil {
				waiter.queue.place = int64(i)
			}
		}
	}
}

// call is a stretch for which the running process is in one procedure.
type call struct {
	lane      *lane
	from, to  step
	procedure string
}

// followCalls notes which procedure the running process is in, from this step on.
func (r *Recorder) followCalls() {
	next := call{from: r.now}
	if a := r.last; a != nil && a.open != nil && a.open.look == running && r.actors[a.process] == a {
		next.lane, next.procedure = a.lane, r.machine.Procedure(a.process)
	}
	if next.lane == r.call.lane && next.procedure == r.call.procedure {
		return
	}
	if r.call.to = r.now; r.call.procedure != "" && r.call.from < r.now {
		r.calls = append(r.calls, r.call)
	}
	r.call = next
}
