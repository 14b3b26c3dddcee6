package explore

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turing/internal/english"
	"turing/internal/probe"
	"turing/source"
)

// qualify adds to a result without a fault all that limits its worth.
func (s *search) qualify() {
	first := s.runners[0].machine
	s.result.mainFile = first.Sources()[0]
	reached := make([]bool, len(first.Findings().Statements))
	var sampled []source.Span
	for _, r := range s.runners {
		found := r.machine.Findings()
		for i, ran := range found.Reached {
			reached[i] = reached[i] || ran
		}
		sampled, s.result.Caught = append(sampled, found.Sampled...), append(s.result.Caught, found.Caught...)
	}
	for i, statement := range first.Findings().Statements {
		if !reached[i] && slices.Contains(first.Sources(), statement.File) {
			s.result.Unreached = append(s.result.Unreached, statement)
		}
	}
	s.result.Unreached, s.result.Caught = onePerLine(s.result.Unreached), onePerLine(s.result.Caught)
	if len(sampled) > 0 {
		s.result.Shortfall = fmt.Sprintf(
			"`Rand` has more than %d values to choose from at %s, so they were only sampled; "+
				"narrow the choice, or pin it with --seed", probe.MostDrawn, s.result.lines(onePerLine(sampled)))
	}
	s.result.Assumptions = s.assumptions()
}

func (s *search) assumptions() (all []string) {
	assume := func(holds bool, clause string) {
		if holds {
			all = append(all, clause)
		}
	}
	t := s.traits
	assume(s.usedTime && !s.options.Untimed,
		"simulated time is exact, and computing takes none; --untimed drops this")
	assume(t.RepeatsInterrupts && s.options.Untimed, "a periodic interrupt does not come while its last is unserved")
	assume(t.ReadsClock, "the clock moves only by the length of each delay, and by 1 ms at each reading")
	if t.FollowsSeed && s.rules.PinnedRand {
		all = append(all, fmt.Sprintf("`Rand` gives the one sequence of --seed %d", *s.options.Config.Seed))
	}
	assume(t.FollowsSeed && !s.rules.PinnedRand, "`Rand` gives the one sequence that the program sets")
	assume(s.usedInput, "the input is the one that was given")
	for _, name := range t.Counters {
		all = append(all, "the counter "+english.Code(name)+" never overflows")
	}
	assume(t.MayOverflow && len(t.Counters) == 0, "what is computed only to be printed or delayed by never overflows")
	return all
}

// onePerLine sorts some places, and keeps the first of each line.
func onePerLine(spans []source.Span) []source.Span {
	slices.SortFunc(spans, func(a, b source.Span) int {
		return cmp.Or(cmp.Compare(a.File.Name, b.File.Name), cmp.Compare(a.Start, b.Start))
	})
	return slices.CompactFunc(spans, func(a, b source.Span) bool { return a.File == b.File && a.Line() == b.Line() })
}

// lines spells sorted places, as in "lines 3, 7-9; line 2 of queue.tu".
func (r *Result) lines(spans []source.Span) string {
	var files []string
	for len(spans) > 0 {
		file := spans[0].File
		count := len(spans)
		if other := slices.IndexFunc(spans, func(s source.Span) bool { return s.File != file }); other >= 0 {
			count = other
		}
		text := english.Plural(count, "line") + " " + ranges(spans[:count])
		if file != r.mainFile {
			text += " of " + file.Name
		}
		files, spans = append(files, text), spans[count:]
	}
	return strings.Join(files, "; ")
}

func ranges(spans []source.Span) string {
	const mostShown = 40
	var all []string
	for len(spans) > 0 && len(all) < mostShown {
		first, count := spans[0].Line(), 1
		for count < len(spans) && spans[count].Line() == first+count {
			count++
		}
		if count < 3 {
			count, all = 1, append(all, fmt.Sprint(first))
		} else {
			all = append(all, fmt.Sprintf("%d-%d", first, first+count-1))
		}
		spans = spans[count:]
	}
	if len(spans) > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(all, ", "), len(spans))
	}
	return strings.Join(all, ", ")
}
