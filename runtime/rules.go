package runtime

import (
	"math"
	"time"
)

// A ruleGiver is a Chooser that explores by the rules of a search for proofs. Any other gets the
// rules of the first release, which its schedule tokens need. The difference is that a delay orders
// nothing, and that a program which is interrupted for ever can come back to a state.
type ruleGiver interface {
	// SearchRules says whether any event may come at any point, and whether the program can tell the time.
	SearchRules() (untimed, readsTime bool)
}

type searchRules struct {
	given   bool
	untimed bool
	// hidesTimes means that the times of events make no difference, and so are left out of the state.
	hidesTimes bool
}

func (k *Kernel) adoptRules() {
	giver, ok := k.chooser.(ruleGiver)
	if !ok || !k.exploring {
		return
	}
	untimed, readsTime := giver.SearchRules()
	k.rules = searchRules{given: true, untimed: untimed, hidesTimes: untimed && !readsTime && !k.config.HasUntil}
	if untimed {
		k.events.untimed, k.events.horizon = true, math.MaxInt64
		if k.config.HasUntil {
			k.events.horizon = k.config.Until
		}
	}
}

// yieldFor is Delay in a search, where a delay may last any time. The others can already run before
// whatever an ordinary process does next, so only one that keeps them out has to block.
func (k *Kernel) yieldFor(d time.Duration) {
	k.clock.skipped = time.Duration(saturatingAdd(int64(k.clock.skipped), int64(max(d, 0))))
	if k.current.shielded() {
		k.pause(0)
	}
}

// timeUntil is how far off an event is, as far as the rest of a search can tell.
func (k *Kernel) timeUntil(e *event) int64 {
	if k.rules.hidesTimes {
		return 0
	}
	return max(e.time-k.events.now, 0)
}

// listPeriodic adds the periodic interrupts to the candidates of an untimed search. One does not keep a
// finished program alive. Nor does it come while its last is unserved, or they could pile up without end.
func (k *Kernel) listPeriodic() {
	alive := len(k.candidates) > 0 || k.events.count > 0
	for _, entry := range k.interrupts.periodic {
		s := entry.item
		if s.time <= k.events.horizon && (alive || k.mayWake(s.device)) && !k.isUnserved(s.device) {
			op := Op{Kind: OpInterrupt, Device: s.device.number}
			k.candidates = append(k.candidates, Candidate{Op: op, event: &s.event})
		}
	}
}

func (k *Kernel) isUnserved(d *device) bool {
	for p := range k.processes.all() {
		if p.interrupt != nil && p.interrupt.device == d.number {
			return true
		}
	}
	return len(d.early) > 0 || len(d.orphans) > 0
}

// bringForward prepares an event of an untimed search to happen now, whatever its time.
func (k *Kernel) bringForward(e *event) {
	k.events.now = max(k.events.now, e.time)
	if !e.scheduled() {
		k.interrupts.periodic.drop(func(s *source) bool { return s == e.source })
	}
}

// spareKey is the first key for an interrupt procedure of h that no process now has.
func (k *Kernel) spareKey(h *handler) uint64 {
	taken := map[uint64]bool{}
	for p := range k.processes.all() {
		if p.interrupt != nil {
			taken[p.key] = true
		}
	}
	for n := uint64(0); ; n++ {
		if key := combine(^h.key, n); !taken[key] {
			return key
		}
	}
}
