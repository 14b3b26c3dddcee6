package explore

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"turing/internal/english"
	"turing/internal/probe"
	"turing/interp"
)

// How much of a long report is shown.
const (
	outputsShown  = 100
	linesOfOutput = 40
)

// Report tells what a search found. Replay makes the command that replays a token.
func (r *Result) Report(replay func(token string) string, colour bool) string {
	var text strings.Builder
	if r.Fault != nil {
		text.WriteString(r.Fault.Story.String())
		text.WriteString(r.Fault.Err.Diagnostic.Render(colour))
		fmt.Fprintf(&text, "\nfound after %s\n", english.Count(r.Schedules, "schedule"))
		if r.Fault.Input != "" {
			text.WriteString("the replay needs the same standard input\n")
		}
		fmt.Fprintf(&text, "replay: %s\nresult: %s\n", replay(r.Fault.Token), r.Fault.verdict())
		return text.String()
	}
	if r.listed {
		r.writeOutputs(&text)
	}
	fmt.Fprintf(&text, "searched %s\n", r.Coverage)
	for _, clause := range r.Assumptions {
		fmt.Fprintf(&text, "assuming: %s\n", clause)
	}
	if len(r.Unreached) > 0 {
		fmt.Fprintf(&text, "never reached: %s\n", r.lines(r.Unreached))
	}
	for i := range r.Caught {
		fmt.Fprintf(&text, "note: the assertion at %s can fail, and a handler catches that\n", r.lines(r.Caught[i:i+1]))
	}
	if r.Shortfall == "" {
		if r.Endless {
			text.WriteString("on no schedule does the program end\n")
		}
		return text.String() + "result: no fault (exhaustive)\n"
	}
	if r.Pending > 0 && r.Preemptions > 0 {
		fmt.Fprintf(&text,
			"schedules with %s were being tried, after those with fewer\n", english.Count(r.Preemptions, "preemption"))
	}
	fmt.Fprintf(&text, "the search is not a proof: %s\nresult: no fault found (incomplete)\n", r.Shortfall)
	return text.String()
}

func (f *Fault) verdict() string {
	if endless, ok := errors.AsType[*probe.Endless](f.Err); ok {
		return string(endless.Verdict)
	}
	switch f.Err.Fault {
	case interp.Assertion:
		return "assertion failed"
	case interp.Deadlock:
		return "deadlock"
	case interp.Race:
		return "data race"
	}
	return "exception"
}

// abridged calls item for the first and last few of count things, and gap for the number between.
func abridged(count, opening, closing int, item func(i int), gap func(omitted int)) {
	for i := 0; i < count; i++ {
		if omitted := count - opening - closing; i == opening && omitted > 1 {
			gap(omitted)
			i += omitted
		}
		item(i)
	}
}

func (r *Result) writeOutputs(text *strings.Builder) {
	shown := r.Outputs[:min(len(r.Outputs), outputsShown)]
	for i, output := range shown {
		fmt.Fprintf(text, "output %d:\n", i+1)
		lines := strings.Split(strings.TrimSuffix(output, "\n"), "\n")
		if output == "" {
			lines[0] = "(nothing)"
		}
		abridged(len(lines), linesOfOutput/2, linesOfOutput/2,
			func(j int) { fmt.Fprintf(text, "    %s\n", lines[j]) },
			func(omitted int) { fmt.Fprintf(text, "    … %d more lines …\n", omitted) })
	}
	if len(shown) < r.DistinctOutputs {
		fmt.Fprintf(text, "… and %d more\n", r.DistinctOutputs-len(shown))
	}
	fmt.Fprintf(text, "%d distinct outputs\n", r.DistinctOutputs)
}

func (c Coverage) String() string {
	text := english.Count(c.Schedules, "schedule")
	if c.Random > 0 {
		text += fmt.Sprintf(" (%d of them random)", c.Random)
	}
	return fmt.Sprintf("%s and %s", text, english.Count(c.States, "state"))
}

// Brief is a line of progress.
func (c Coverage) Brief() string {
	return fmt.Sprintf("%s: %d schedules, %d states, %d to try, %s",
		c.Elapsed.Round(time.Second), c.Schedules, c.States, c.Pending, english.Count(c.Preemptions, "preemption"))
}
