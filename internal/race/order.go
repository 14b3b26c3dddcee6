package race

import (
	"strings"

	"turing/runtime"
)

// clock has, for each lane, the stamp of the last segment known to come before.
type clock []uint32

func (c *clock) join(other clock) {
	for lane, stamp := range other {
		if lane < len(*c) {
			(*c)[lane] = max((*c)[lane], stamp)
		} else {
			*c = append(*c, stamp)
		}
	}
}

// relays hold the order that has been passed on and not yet taken up.
type relays struct {
	monitors   map[*runtime.Monitor]*clock
	locks      map[string]*lockRelay
	sources    map[uint64]*clock // of scheduled interrupts
	interrupts map[uint64]*clock
	phases     clock
	activating int // how many processes wait for a phase that they began
}

type lockRelay struct {
	itself clock // releases of exactly this name
	family clock // releases of it or a descendant
}

func relay[K comparable, V clock | lockRelay](in *map[K]*V, key K) *V {
	found := (*in)[key]
	if found == nil {
		if *in == nil {
			*in = map[K]*V{}
		}
		found = new(V)
		(*in)[key] = found
	}
	return found
}

// thread is p's Thread, with nothing in its clock that the barrier has made needless.
func (d *Detector) thread(p *runtime.Process) *Thread {
	t := d.threadOf(p)
	d.refresh(t)
	return t
}

func (d *Detector) refresh(t *Thread) {
	if t.era != d.barrier {
		t.era, t.clock, t.open = d.barrier, t.clock[:0], false
	}
}

// orderEverything puts all that has happened before all that will.
func (d *Detector) orderEverything() {
	if d.barrier == d.stamp {
		return // no segment has begun since the last barrier, so every clock is empty
	}
	d.barrier, d.lanes = d.stamp, d.lanes[:0]
	d.relays = relays{activating: d.relays.activating}
}

// beginSegment puts t in a lane whose last segment it follows, or else a new one.
func (d *Detector) beginSegment(t *Thread) {
	if 2*(d.stamp+1) == noEpoch {
		// Stamps must begin again. Forgetting all is safe: it can hide a race but not invent one.
		d.orderEverything()
		d.shadow.spaces, d.stamp, d.barrier = [2][]page{}, 1, 1
	}
	d.refresh(t)
	extends := func(lane uint32) bool { return int(lane) < len(t.clock) && t.clock[lane] == d.lanes[lane] }
	if !extends(t.lane) {
		for t.lane = 0; int(t.lane) < len(t.clock) && !extends(t.lane); {
			t.lane++
		}
		if int(t.lane) == len(t.clock) {
			t.lane, d.lanes = uint32(len(d.lanes)), append(d.lanes, 0)
			t.clock = append(t.clock, make(clock, len(d.lanes)-len(t.clock))...)
		}
	}
	d.stamp++
	t.open, t.stamp, d.lanes[t.lane], t.clock[t.lane] = true, d.stamp, d.stamp, d.stamp
}

// pass orders all that p has done before whatever takes up the clock to.
func (d *Detector) pass(p *runtime.Process, to *clock) {
	if p != nil {
		t := d.thread(p)
		to.join(t.clock)
		t.open = false
	}
}

func (d *Detector) takeUp(p *runtime.Process, from *clock) {
	if from != nil {
		d.thread(p).clock.join(*from)
	}
}

// Observe implements runtime.Observer.
func (d *Detector) Observe(e runtime.Event) {
	r := &d.relays
	*d.epoch = noEpoch
	switch e.Kind {
	case runtime.Forked, runtime.Activated:
		d.pass(e.Process, &d.thread(e.Other).clock)
	case runtime.Released:
		d.pass(e.Process, relay(&r.monitors, e.Monitor))
	case runtime.Acquired:
		d.takeUp(e.Process, r.monitors[e.Monitor])
	case runtime.LockReleased:
		for depth := range e.Lock {
			d.pass(e.Process, &relay(&r.locks, lockKey(e.Lock[:depth+1])).family)
		}
		d.pass(e.Process, &relay(&r.locks, lockKey(e.Lock)).itself)
	case runtime.LockGranted:
		for depth := range e.Lock {
			if found := r.locks[lockKey(e.Lock[:depth+1])]; found != nil && depth+1 == len(e.Lock) {
				d.takeUp(e.Process, &found.family)
			} else if found != nil {
				d.takeUp(e.Process, &found.itself)
			}
		}
	case runtime.InterruptScheduled:
		d.pass(e.Process, relay(&r.sources, e.Source))
	case runtime.InterruptRaised:
		raised := relay(&r.interrupts, e.Serial)
		if d.pass(e.Process, raised); r.sources[e.Source] != nil {
			raised.join(*r.sources[e.Source])
		}
	case runtime.InterruptDelivered:
		d.takeUp(e.Process, r.interrupts[e.Serial])
	case runtime.PhaseBegan:
		d.takeUp(e.Process, &r.phases)
		d.betweenPhases()
	case runtime.PhaseEnded:
		d.pass(e.Process, &r.phases)
		d.betweenPhases()
	case runtime.StateChanged:
		if e.State == runtime.Activating {
			r.activating++
		} else if e.Process.State() == runtime.Activating {
			r.activating--
			d.takeUp(e.Process, &r.phases)
		}
		if e.State == runtime.Ended {
			d.threadOf(e.Process).clock = nil
		}
	case runtime.TimeAdvanced:
		d.orderEverything()
	}
}

// betweenPhases orders everything around a phase that no process began, since
// such a phase runs only when no ordinary process can.
func (d *Detector) betweenPhases() {
	if d.relays.activating == 0 {
		d.orderEverything()
	}
}

func lockKey(name runtime.LockName) string { return strings.Join(name, "\x00") }
