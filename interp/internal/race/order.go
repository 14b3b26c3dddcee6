package race

import (
	"strings"

	"turing/runtime"
)

// relays hold the order that has been passed on and not yet taken up.
type relays struct {
	monitors   map[*runtime.Monitor]*clock
	locks      map[string]*lockRelay
	sources    map[uint64]*clock // of scheduled interrupts
	interrupts map[interrupt]*clock
	phases     clock
	activating int // how many processes wait for a phase that they began
}

type interrupt struct {
	device int64
	serial uint64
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
		*t = Thread{Owner: t.Owner, era: d.barrier}
	}
}

// orderEverything puts all that has happened before all that will.
func (d *Detector) orderEverything() {
	clear(d.owners)
	d.barrier, d.lanes, d.owners = d.stamp, d.lanes[:0], d.owners[:0]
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
	if t.number == 0 {
		d.owners = append(d.owners, t.Owner)
		t.number = uint32(len(d.owners))
	}
	extends := func(lane uint32) bool { return int(lane) < len(d.lanes) && t.clock.at(lane) == d.lanes[lane] }
	if !extends(t.lane) {
		for t.lane = 0; t.lane < fan && !extends(t.lane); {
			t.lane++
		}
		if t.lane == fan {
			t.lane, d.lanes = uint32(len(d.lanes)), append(d.lanes, 0)
		}
	}
	d.stamp++
	t.open, t.stamp, d.lanes[t.lane] = true, d.stamp, d.stamp
	t.clock.set(t.lane, t.stamp)
}

// pass orders all that p has done before whatever takes up the clock to.
func (d *Detector) pass(p *runtime.Process, to *clock) {
	if p != nil {
		t := d.thread(p)
		to.join(t.clock)
		t.open, t.passed = false, to
	}
}

func (d *Detector) takeUp(p *runtime.Process, from *clock) {
	switch t := d.thread(p); from {
	case nil:
	case t.passed: // however long p has waited, from has all of its clock but the open segment
		if t.clock = *from; t.open {
			t.clock.set(t.lane, t.stamp)
		}
	default:
		t.clock.join(*from)
		t.passed = nil
	}
}

// mostRemembered bounds the processes, monitors, locks and interrupts of which the detector keeps
// track at one simulated time. Then it starts afresh, which can hide a race but not invent one.
const mostRemembered = 1 << 18

// Observe implements runtime.Observer.
func (d *Detector) Observe(e runtime.Event) {
	r := &d.relays
	*d.epoch = noEpoch
	if len(d.owners)+len(d.lanes)/fan+len(r.monitors)+len(r.locks)+len(r.sources)+len(r.interrupts) > mostRemembered {
		d.orderEverything()
	}
	switch e.Kind {
	case runtime.Forked, runtime.Activated:
		other := d.thread(e.Other)
		d.pass(e.Process, &other.clock)
		other.passed = nil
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
		raised := relay(&r.interrupts, interrupt{e.Device, e.Serial})
		if d.pass(e.Process, raised); r.sources[e.Source] != nil {
			raised.join(*r.sources[e.Source])
		}
	case runtime.InterruptDelivered:
		d.takeUp(e.Process, r.interrupts[interrupt{e.Device, e.Serial}])
	case runtime.PhaseBegan:
		d.takeUp(e.Process, &r.phases)
		d.betweenPhases()
	case runtime.PhaseEnded:
		d.pass(e.Process, &r.phases)
		d.betweenPhases()
	case runtime.StateChanged:
		if e.State == runtime.Activating {
			r.activating++
		} else if e.Previous == runtime.Activating {
			r.activating--
			d.takeUp(e.Process, &r.phases)
		}
		if e.State == runtime.Ended {
			t := d.threadOf(e.Process)
			t.clock, t.passed = clock{}, nil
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
