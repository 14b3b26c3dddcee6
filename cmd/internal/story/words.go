package story

import (
	"fmt"
	"slices"
	"strings"

	"turing/internal/english"
	"turing/runtime"
)

// told is a step with its process, or a gap.
type told struct {
	Step
	actor   *runtime.Process
	repeats bool
	omitted int
}

// steps puts events into words. A step that is the same as the one before it is only counted.
func (n *namer) steps(events []*event) (steps []told) {
	var text string
	times := 0
	for len(events) > 0 {
		count := 1
		for count < len(events) && events[count].joins(events[count-1], events[0]) {
			count++
		}
		s := n.step(events[:count])
		events = events[count:]
		if i := len(steps) - 1; i >= 0 && s.Text == text && s.actor == steps[i].actor && s.repeats == steps[i].repeats {
			times++
			steps[i].Text = fmt.Sprintf("%s (%d times)", text, times)
			steps[i].Last, steps[i].Key = s.Last, s.Key || steps[i].Key
			continue
		}
		steps, text, times = append(steps, s), s.Text, 1
	}
	return steps
}

// joins reports whether e belongs to the step that began with first, and has so far ended with before.
func (e *event) joins(before, first *event) bool {
	switch {
	case e.actor != first.actor || e.repeats != first.repeats || e.actor == nil:
		return false
	case e.getsIn() || e.kind == keptOut:
		return false
	case e.kind == forked && before.kind == forked:
		return e.span.File == first.span.File
	case first.getsIn():
		return e.visit == first.visit && before.kind != paused && before.kind != delayed
	}
	return sameLine(e, first)
}

func (n *namer) step(events []*event) told {
	first, last := events[0], events[len(events)-1]
	s := told{actor: first.actor, repeats: first.repeats, Step: Step{
		Span: first.span, First: first.position, Last: last.position,
		Key: slices.ContainsFunc(events, func(e *event) bool { return e.key }),
	}}
	switch {
	case first.actor == nil:
		s.Text = n.phrase(first)
	case first.getsIn():
		s.Text = n.phrase(first) + " at " + n.line(first.span)
		if len(events) > 1 {
			s.Text += ": " + n.sentence(events[1:], true)
		}
	case first.kind == keptOut:
		s.Text = n.phrase(first) + " at " + n.line(first.span) + " and is kept out"
	case !sameLine(first, last):
		s.Text = fmt.Sprintf("%s at lines %d to %d%s",
			n.sentence(events, false), first.span.Line(), last.span.Line(), n.file(first.span))
	case first.span.File == nil:
		s.Text = n.sentence(events, false)
	default:
		s.Text = n.sentence(events, false) + " at " + n.line(first.span)
	}
	s.Text = strings.TrimSuffix(s.Text, ",")
	return s
}

// sentence joins the phrases of some events. Past a few, it gives only a count of those that are not key.
// With placed, an event at which control passes on, or stops, has its line.
func (n *namer) sentence(events []*event, placed bool) string {
	const mostPhrases = 8
	var phrases []string
	var before *event
	for i := 0; i < len(events); i++ {
		e := events[i]
		if skipped := skippable(events[i:]); len(events) > mostPhrases && i > 1 && skipped > 1 {
			phrases = append(phrases, fmt.Sprintf("… (%d more)", skipped))
			if slices.ContainsFunc(events[i:i+skipped], func(e *event) bool { return e.kind != forked }) {
				before = nil // only a list of forks can go on without its verb
			}
			i += skipped - 1
			continue
		}
		phrase := n.phraseAfter(e, before)
		if placed && (e.kind == waited || e.kind == signalled || e.kind == failed) {
			phrase += " at " + n.line(e.span)
		}
		if e.kind == signalled {
			effect, count := signalEffect(events[i:])
			phrase += effect
			i += count - 1
		}
		phrases, before = append(phrases, phrase), e
	}
	return conjoin(phrases)
}

// signalEffect says whom the first event, a signal, wakes. It takes in the signals that follow at once from
// the same statement, and gives the number of events that it has covered.
func signalEffect(events []*event) (effect string, count int) {
	const mostNamed = 10
	var woken []string
	for _, e := range events {
		if e.kind != signalled || e.condition != events[0].condition || e.span != events[0].span || e.other == nil {
			break
		}
		woken = append(woken, e.other.Name())
	}
	if len(woken) == 0 {
		return ", which wakes nobody,", 1
	}
	count = min(len(woken), mostNamed)
	return ", which wakes " + conjoin(woken[:count]) + ",", count
}

// skippable counts the leading events that a long sentence can do without.
func skippable(events []*event) (count int) {
	for count < len(events)-1 && !events[count].key && events[count].kind != signalled {
		count++
	}
	return count
}

// conjoin makes "a, b and c". A phrase that ends with a clause of its own has a comma already.
func conjoin(phrases []string) string {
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

// phraseAfter is the phrase for e that does not repeat the verb or variable of the one before it.
func (n *namer) phraseAfter(e, before *event) string {
	phrase := n.phrase(e)
	switch {
	case before == nil || e.pending || before.pending:
	case e.kind == wrote && e.text != "" && before.kind == read && placeOf(e) == placeOf(before):
		return "writes " + e.text
	case e.kind == before.kind && (e.kind == read || e.kind == locked || e.kind == unlocked),
		e.kind == forked && before.kind == forked && forkVerb(e) == forkVerb(before):
		_, rest, _ := strings.Cut(phrase, " ")
		return rest
	}
	return phrase
}

func (n *namer) phrase(e *event) string {
	switch e.kind {
	case read, wrote:
		return n.accessPhrase(e)
	case printed:
		return fmt.Sprintf("prints %q", english.Shorten(strings.TrimSuffix(e.text, "\n"), 60))
	case drew, refusedLock:
		return asidePhrase(e)
	case forked:
		return forkVerb(e) + " " + e.other.Name()
	case activated:
		return "activates " + e.other.Name()
	case raised:
		if e.actor == nil {
			return fmt.Sprintf("device %d interrupts", e.number)
		}
		return fmt.Sprintf("raises an interrupt for device %d", e.number)
	case paused:
		return "pauses"
	case delayed:
		return "begins a delay"
	case timedOut:
		return "times out"
	case timeMoved:
		return fmt.Sprintf("simulated time moves to %d", e.number)
	case looped:
		return "goes round the loop"
	case failed:
		return e.text
	case locked:
		return "locks " + lockList(e.locks)
	case unlocked:
		return "unlocks " + lockList(e.locks)
	case awaitedLock:
		return "waits to lock " + lockList(e.locks)
	}
	return n.monitorPhrase(e)
}

func forkVerb(e *event) string {
	if e.other.Activity() != nil {
		return "creates"
	}
	return "forks"
}

func asidePhrase(e *event) string {
	if e.kind == drew {
		return "draws " + e.text + " at random"
	}
	return "fails to lock " + lockList(e.locks)
}

func (n *namer) accessPhrase(e *event) string {
	name := n.variable(e)
	switch {
	case e.pending && e.kind == read:
		return "is about to read " + name
	case e.pending:
		return "is about to write " + name
	case e.kind == read && e.text == "":
		return "reads " + name
	case e.kind == read:
		return "reads " + name + " = " + e.text
	case e.text == "":
		return "changes " + name
	}
	return "writes " + e.text + " to " + name
}

func (n *namer) monitorPhrase(e *event) string {
	switch e.kind {
	case called, keptOut:
		return "calls " + n.call(e.visit)
	case resumed:
		return "goes on in " + n.monitor(e.visit.monitor)
	case abandoned:
		return "leaves " + n.monitor(e.visit.monitor) + " locked by an exception"
	case waited:
		return "waits on " + n.condition(e.condition)
	case testedEmpty:
		if e.number == 0 {
			return "finds " + n.condition(e.condition) + " empty"
		}
		return "finds that " + n.condition(e.condition) + " is not empty"
	}
	return "signals " + n.condition(e.condition)
}
