package timeline

import (
	"bytes"
	"cmp"
	"slices"
	"sort"
	"strings"

	"turing/internal/probe"
)

// This file records what a program does with data: its output, and its reads and writes.

// mostPrinted bounds the bytes that are kept of one line of output.
const mostPrinted = 240

// print gathers the items of a line into one mark, as long as nothing else happens.
func (r *Recorder) print(text []byte) {
	a := r.actor(r.machine.Kernel().Current())
	for line := range bytes.Lines(text) {
		if r.unfinished == nil || r.unfinished.look != output {
			r.settle()
			r.unfinished = r.mark(a.lane, caption{output, "", a.name + " prints", r.where(a)})
		}
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		if r.printed = append(r.printed, line[:min(len(line), mostPrinted+1-len(r.printed))]...); ended {
			r.settle()
		}
	}
}

// settle completes the unfinished mark.
func (r *Recorder) settle() {
	m := r.unfinished
	if m == nil {
		return
	}
	if r.unfinished = nil; m.look == output {
		if m.label = string(r.printed); len(r.printed) > mostPrinted {
			m.label = strings.ToValidUTF8(m.label[:mostPrinted], "") + "…"
		}
		m.sentence, r.printed = m.sentence+` "`+m.label+`"`, r.printed[:0]
	} else if value := r.machine.ValueOf(*m.access); value != "" {
		m.label, m.sentence = m.label+" := "+value, m.sentence+" := "+value
	} else {
		m.label = "writes " + m.label
	}
	if m.look == write {
		r.pollVariables()
	}
	r.tell(m.caption)
}

// intent is an access that a process is about to make.
type intent struct {
	access probe.Access
	name   string
}

// watcher records accesses, and passes them on.
type watcher struct {
	*Recorder
	next probe.Watcher
}

func (w watcher) Approach(access *probe.Access) {
	if w.unfinished != nil && w.unfinished.look == write {
		w.settle()
	}
	if access.Kind <= probe.Write && w.isConcurrent {
		w.actor(w.machine.Kernel().Current()).intent = &intent{*access, w.machine.NameOf(*access)}
	}
	w.next.Approach(access)
}

func (w watcher) Make(access *probe.Access) {
	w.next.Make(access)
	a := w.actor(w.machine.Kernel().Current())
	made := a.intent
	if a.intent = nil; made == nil {
		return
	}
	w.settle()
	short := made.name
	if inside := a.process.Innermost(); inside != nil {
		short = strings.TrimPrefix(short, inside.Name()+".")
	}
	m := w.mark(a.lane, caption{write, short, a.name + " writes " + made.name, placeAt(access.Span)})
	if m.access = &made.access; access.Kind == probe.Write {
		w.unfinished = m
		return
	}
	m.look, m.label, m.sentence = read, "reads "+short, a.name+" reads "+made.name
	if value := w.machine.ValueOf(*access); value != "" {
		m.label, m.sentence = short+" = "+value, m.sentence+", which is "+value
		m.tautology = value == made.name
	}
	w.tell(m.caption)
}

// markRace joins the two sides of a race, if they were watched. Either both are
// about to happen, or the second, by the last process to run, has just happened.
func (r *Recorder) markRace(rival *actor) (marked bool) {
	if r.last.intent != nil && rival != nil && rival.intent != nil {
		r.joinRace(r.markIntent(rival), r.markIntent(r.last))
		return true
	}
	if len(r.marks) == 0 || r.marks[len(r.marks)-1].access == nil {
		return false
	}
	later := r.marks[len(r.marks)-1]
	for _, m := range slices.Backward(r.marks) {
		if m.access != nil && m.lane != later.lane && m.access.Conflicts(*later.access) {
			r.joinRace(m, later)
			return true
		}
	}
	return false
}

func (r *Recorder) markIntent(a *actor) *mark {
	how, phrase := read, "about to read "+a.intent.name
	if a.intent.access.Kind == probe.Write {
		how, phrase = write, "about to write "+a.intent.name
	}
	m := r.mark(a.lane, caption{how, phrase, a.name + " is " + phrase, placeAt(a.intent.access.Span)})
	m.access = &a.intent.access
	r.tell(m.caption)
	return m
}

func (r *Recorder) joinRace(earlier, later *mark) {
	earlier.racing, later.racing = true, true
	r.arrows = append(r.arrows, arrow{race, earlier.point, later.point})
}

// dropPrivate removes the accesses of data that no other process uses or that
// never changes, which tell nothing, and closes up their steps. In a cycle such reads
// stay, since they may be all that a busy wait does. It returns how the steps have moved.
func (h *history) dropPrivate() (move func(*step)) {
	accesses := slices.DeleteFunc(slices.Clone(h.marks), func(m *mark) bool { return m.access == nil })
	slices.SortFunc(accesses, func(a, b *mark) int { return cmp.Compare(a.access.Location, b.access.Location) })
	private := map[*mark]bool{}
	var gone []step
	for len(accesses) > 0 {
		first, end, count := accesses[0], accesses[0].access.Location+1, 0
		shared, written := false, false
		for ; count < len(accesses) && accesses[count].access.Location < end; count++ {
			m := accesses[count]
			end = max(end, m.access.Location+m.access.Size)
			shared, written = shared || m.lane != first.lane, written || m.look == write
		}
		if !shared || !written {
			for _, m := range accesses[:count] {
				if h.cycleStart == 0 || m.at < h.cycleStart || m.look == write || m.tautology {
					private[m], gone = true, append(gone, m.at)
				}
			}
		}
		accesses = accesses[count:]
	}
	slices.Sort(gone)
	h.marks = slices.DeleteFunc(h.marks, func(m *mark) bool { return private[m] })
	move = func(at *step) { *at -= step(sort.Search(len(gone), func(i int) bool { return gone[i] > *at })) }
	h.renumber(move)
	h.slices = slices.DeleteFunc(h.slices, func(s *slice) bool { return s.from == s.to })
	h.calls = slices.DeleteFunc(h.calls, func(c call) bool { return c.from == c.to })
	return move
}

func (h *history) renumber(move func(*step)) {
	move(&h.now)
	move(&h.valuesFrom)
	if h.cycleStart > 0 {
		h.cycleStart-- // the step before it is the one that is sure to keep its place in the order
		move(&h.cycleStart)
		h.cycleStart++
	}
	for i := range h.calls {
		move(&h.calls[i].from)
		move(&h.calls[i].to)
	}
	for i := range h.changes {
		move(&h.changes[i].at)
	}
	for _, s := range h.slices {
		move(&s.from)
		move(&s.to)
	}
	for _, m := range h.marks {
		move(&m.at)
	}
	for i := range h.arrows {
		move(&h.arrows[i].from.at)
		move(&h.arrows[i].to.at)
	}
	for i := range h.instants {
		move(&h.instants[i].start)
	}
}
