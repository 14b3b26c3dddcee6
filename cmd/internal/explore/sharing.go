package explore

import (
	"slices"

	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

// sharing learns which accesses need a choice before them.
//
// An access needs none if its location is used by one process only, is never
// written, or is always used inside the same monitor: no other process can come
// between. The search assumes this of every site, and checks it on every run.
// When a location breaks all three rules, each site that uses it becomes
// contended, and the search begins again. The rules speak of single accesses and
// not of histories, so a search that ends without breaking them has shown that
// they hold on every schedule, although it pruned most.
type sharing struct {
	words     map[uint64]*usage
	contended []bool // by site
	racy      bool   // some variable is contended, so there may be a race
}

const (
	wordBytes = 4
	// The library's state is one location, which no variable has.
	worldWord = ^uint64(0)
	many      = ^uint64(0)
)

// use is one access to one word.
type use struct {
	word           uint64
	site           int
	process, guard uint64 // keys; guard is 0 outside monitors
	write          bool
}

// usage sums up the uses of a word.
type usage struct {
	process, guard uint64 // many, or 0, once they have differed
	written        bool
	sites          []int
}

func (u *usage) isContended() bool { return u.process == many && u.written && u.guard == 0 }

func (s *sharing) isContended(site int) bool { return site < len(s.contended) && s.contended[site] }

// knows reports whether a use would teach nothing. It is safe to call during a batch.
func (s *sharing) knows(n use) bool {
	u := s.words[n.word]
	return u != nil && (u.process == many || u.process == n.process) && (u.guard == 0 || u.guard == n.guard) &&
		(u.written || !n.write) && slices.Contains(u.sites, n.site)
}

// learn records a use, and reports whether another site has become contended.
func (s *sharing) learn(n use) (changed bool) {
	u := s.words[n.word]
	if u == nil {
		u = &usage{process: n.process, guard: n.guard}
		s.words[n.word] = u
	}
	if u.process != n.process {
		u.process = many
	}
	if u.guard != n.guard {
		u.guard = 0
	}
	if u.written = u.written || n.write; !slices.Contains(u.sites, n.site) {
		u.sites = append(u.sites, n.site)
	}
	if u.isContended() {
		s.racy = s.racy || n.word != worldWord
		for _, site := range u.sites {
			changed = changed || !s.isContended(site)
			s.contended = append(s.contended, make([]bool, max(site+1-len(s.contended), 0))...)
			s.contended[site] = true
		}
	}
	return changed
}

// reentries learns, in the same way, which signallers need a choice before they re-enter their
// monitor. One that then only leaves needs none, provided that nobody could have kept it out for long.
type reentries struct {
	busy      map[source.Span]bool // the signals after which more is done
	lingering bool                 // a process has waited for something while it held a monitor
}

// learn reports whether a run has broken an assumption.
func (r *reentries) learn(o *outcome) (changed bool) {
	changed, r.lingering = o.lingered && !r.lingering, r.lingering || o.lingered
	for _, signal := range o.busySignals {
		changed, r.busy[signal] = changed || !r.busy[signal], true
	}
	return changed
}

// lockNames learns whether any name of a lock can cover another. It can if they have one head and differ in length.
type lockNames struct {
	lengths map[string]int
	nested  bool
}

type lockShape struct {
	head   string
	length int
}

// appendNew adds the shapes of those names that would teach something. It is safe to call during a batch.
func (l *lockNames) appendNew(shapes []lockShape, names []runtime.LockName) []lockShape {
	for _, name := range names {
		shape := lockShape{name[0], len(name)}
		if !l.nested && l.lengths[shape.head] != shape.length && !slices.Contains(shapes, shape) {
			shapes = append(shapes, shape)
		}
	}
	return shapes
}

// learn reports whether names have turned out to nest.
func (l *lockNames) learn(shapes []lockShape) (changed bool) {
	for _, shape := range shapes {
		if known := l.lengths[shape.head]; known != 0 && known != shape.length && !l.nested {
			l.nested, changed = true, true
		}
		l.lengths[shape.head] = shape.length
	}
	return changed
}

// wordsOf is the first and last word that an access touches.
func wordsOf(a *probe.Access) (first, last uint64) {
	if a.Kind > probe.Write {
		return worldWord, worldWord
	}
	return a.Location / wordBytes, (a.Location + a.Size - 1) / wordBytes
}
