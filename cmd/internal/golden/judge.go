package golden

import (
	"context"
	"fmt"
	"strings"

	"turing/internal/charset"
)

// loadedCase is a case whose files have been read.
type loadedCase struct {
	*Case
	Options
	in, out, err testFile
	input        []byte
	wanted       []byte // NAME.out as it was saved
	errorWords   string // NAME.err
}

// Test runs one case.
func (c *Case) Test(ctx context.Context, options Options) (result Result) {
	defer func() {
		// One program must not stop the marking of the rest.
		if crash := recover(); crash != nil {
			reason := fmt.Sprintf("internal error, which is a fault of turing and not of the program: %v", crash)
			result = fail(reason, "")
		}
		result.Program = c.Program
	}()
	t := loadedCase{Case: c, Options: options, in: c.file(input), out: c.file(output), err: c.file(failure)}
	expects := t.out.exists || t.err.exists || c.Judge != nil || options.Update
	switch {
	case ctx.Err() != nil:
		return Result{Verdict: Unfinished}
	case c.Skip != "":
		return Result{Verdict: Skipped, Reason: c.Skip}
	case !expects && t.in.exists:
		return fail(fmt.Sprintf("there is %s but no %s", t.in.name(), t.out.name()), "")
	case !expects:
		return Result{Verdict: Skipped, Reason: "there is no " + t.out.name()}
	}
	if err := t.read(); err != nil {
		return fail(err.Error(), "")
	}
	return t.run(ctx)
}

func fail(reason, detail string) Result {
	return Result{Verdict: Failed, Reason: reason, Detail: detail}
}

func (t *loadedCase) read() (err error) {
	if t.input, err = t.in.read(); err != nil {
		return err
	}
	if t.wanted, err = t.out.read(); err != nil {
		return err
	}
	errorWords, err := t.err.read()
	t.errorWords = charset.Decode(errorWords)
	return err
}

func (t *loadedCase) run(ctx context.Context) Result {
	execute := t.executor(t.Options)
	var first Outcome
	for seed := 0; seed <= t.Seeds; seed++ {
		outcome := t.timed(ctx, execute, seed)
		if ctx.Err() != nil {
			return Result{Verdict: Unfinished}
		}
		if seed == 0 {
			first = outcome
		}
		if result := t.judge(outcome, first); result.Verdict == Failed {
			if seed > 0 {
				result.Reason = fmt.Sprintf("under seed %d, %s", seed, result.Reason)
			}
			if t.Update && t.out.exists {
				result.Reason += "; " + t.out.name() + " is unchanged"
			}
			return result
		}
		if t.Execute != nil {
			break
		}
	}
	if !t.Update || !t.outdated(first) {
		return Result{Verdict: Passed}
	}
	if err := t.out.replace(first.Output); err != nil {
		return fail(err.Error(), "")
	}
	return Result{Verdict: Updated, Reason: "wrote " + t.out.name()}
}

func (t *loadedCase) timed(ctx context.Context, execute executor, seed int) Outcome {
	ctx, cancel := t.withTimeout(ctx)
	defer cancel()
	return execute(ctx, t.input, uint64(seed))
}

// outdated reports whether an update should write NAME.out. One that matches keeps its encoding and line ends.
func (t *loadedCase) outdated(outcome Outcome) bool {
	switch {
	case outcome.Ending == Rejected: // nothing ran
		return false
	case t.out.exists:
		return !matches(t.wanted, outcome.Output)
	}
	return t.Judge == nil
}

// judge gives the verdict on one run. First is the run under the default schedule.
func (t *loadedCase) judge(outcome, first Outcome) Result {
	if complaint := t.judgeEnding(outcome); complaint != "" {
		return fail(complaint, abridge(outcome.Report))
	}
	switch {
	case t.out.exists && !t.Update && !matches(t.wanted, outcome.Output):
		where, diff := compare(charset.Decode(t.wanted), outcome.Output, t.out.name())
		return fail(fmt.Sprintf("the output differs from %s %s", t.out.name(), where), diff)
	case outcome.Output != first.Output && (t.Update || !t.out.exists):
		where, diff := compare(first.Output, outcome.Output, "default schedule")
		return fail("the output differs from that of the default schedule "+where, diff)
	}
	return Result{Verdict: Passed}
}

func (t *loadedCase) judgeEnding(outcome Outcome) (complaint string) {
	switch {
	case t.Judge != nil:
		return t.Judge(outcome)
	case outcome.Ending == Completed && !t.err.exists:
		return ""
	case outcome.Ending == Completed:
		return fmt.Sprintf("%s, but %s says that it should fail", outcome.Ending, t.err.name())
	case outcome.Ending == Limited || !t.err.exists:
		return outcome.Ending.String()
	}
	for line := range strings.Lines(t.errorWords) {
		words := strings.TrimSpace(line)
		if !strings.Contains(strings.ToLower(outcome.messages), strings.ToLower(words)) {
			return fmt.Sprintf("%s, but without the words \"%s\" from %s", outcome.Ending, words, t.err.name())
		}
	}
	return ""
}

// matches reports whether a file holds a program's output, in any encoding and with any line ends.
func matches(saved []byte, printed string) bool {
	// Decoding would take a carriage return that the program prints for an editor's line end.
	if strings.Contains(printed, "\r") {
		return string(saved) == printed || strings.ReplaceAll(string(saved), "\r\n", "\n") == printed
	}
	return string(saved) == printed || charset.Decode(saved) == printed
}

// abridge keeps the start of a long report.
func abridge(report string) string {
	lines := splitLines(report)
	if len(lines) <= linesShown {
		return report
	}
	return fmt.Sprintf("%s… and %d more lines\n", strings.Join(lines[:linesShown], ""), len(lines)-linesShown)
}
