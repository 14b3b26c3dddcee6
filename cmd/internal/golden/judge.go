package golden

import (
	"context"
	"fmt"
	"strings"

	"turing/internal/charset"
	"turing/internal/graphics"
	"turing/internal/graphics/picfile"
	"turing/internal/host/headless"
)

// loadedCase is a case whose files have been read.
type loadedCase struct {
	*Case
	Options
	in, out, err, events, png testFile

	input      []byte
	script     *headless.Script // nil without NAME.events
	wanted     []byte           // NAME.out as it was saved
	errorWords string           // NAME.err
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
	t := c.withFiles(options)
	expects := t.out.exists || t.err.exists || t.png.exists || c.Judge != nil || options.Update
	switch {
	case ctx.Err() != nil:
		return Result{Verdict: Unfinished}
	case c.Unreadable != "":
		return fail(c.Unreadable, "")
	case c.Skip != "":
		return Result{Verdict: Skipped, Reason: c.Skip}
	case !expects && t.in.exists:
		return fail(fmt.Sprintf("there is %s but no %s", t.in.name(), t.out.name()), "")
	case !expects && t.events.exists:
		return fail(fmt.Sprintf("there is %s but no %s or %s", t.events.name(), t.out.name(), t.png.name()), "")
	case !expects:
		return Result{Verdict: Skipped, Reason: "there is no " + t.out.name()}
	}
	if err := t.read(); err != nil {
		return fail(err.Error(), "")
	}
	return t.run(ctx)
}

func (c *Case) withFiles(options Options) *loadedCase {
	t := &loadedCase{
		Case: c, Options: options,
		in: c.file(input), out: c.file(output), err: c.file(failure), events: c.file(events), png: c.file(picture),
	}
	if c.Model != nil {
		t.out, t.png = c.Model.out, c.Model.png
	}
	return t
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
	if t.errorWords = charset.Decode(errorWords); err != nil || !t.events.exists {
		return err
	}
	script, err := t.events.read()
	if err == nil {
		t.script, err = headless.ParseScript(t.events.path, script)
	}
	return err
}

func (t *loadedCase) run(ctx context.Context) Result {
	execute := t.executor()
	var first Outcome
	for seed := 0; seed <= t.Seeds; seed++ {
		outcome := t.timed(ctx, execute, seed)
		if ctx.Err() != nil {
			return Result{Verdict: Unfinished}
		}
		if seed == 0 {
			first = outcome
		}
		if outcome.namesPicture && !t.out.exists && !t.err.exists && t.Judge == nil && !t.Update {
			why := fmt.Sprintf("there is no %s, and %s is a picture that the program uses", t.out.name(), t.png.name())
			return Result{Verdict: Skipped, Reason: why}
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
	if t.judgesPicture(first) && t.Files == nil {
		_ = t.removeContrast() // one that stays does no harm
	}
	if !t.Update {
		return Result{Verdict: Passed}
	}
	return t.update(first)
}

// update writes the files that no longer match a run.
func (t *loadedCase) update(outcome Outcome) Result {
	var written []string
	if t.outdated(outcome) {
		if err := t.out.replace(outcome.Output); err != nil {
			return fail(err.Error(), "")
		}
		written = append(written, t.out.name())
	}
	if t.pictureIsOutdated(outcome) {
		if err := t.png.replacePicture(outcome.Picture); err != nil {
			return fail(err.Error(), "")
		}
		written = append(written, t.png.name())
	}
	if written == nil {
		return Result{Verdict: Passed}
	}
	return Result{Verdict: Updated, Reason: "wrote " + strings.Join(written, " and ")}
}

func (t *loadedCase) pictureIsOutdated(outcome Outcome) bool {
	if t.judgesPicture(outcome) {
		wanted, err := t.wantedPicture()
		return t.Alike == nil && (err != nil || comparePictures(wanted, outcome.Picture) != "")
	}
	return outcome.Picture != nil && !outcome.namesPicture && outcome.Ending == Completed && t.Judge == nil
}

func (t *loadedCase) judgesPicture(outcome Outcome) bool {
	return t.png.exists && outcome.Picture != nil && !outcome.namesPicture
}

func (t *loadedCase) wantedPicture() (*graphics.Bitmap, error) {
	data, err := t.png.read()
	if err != nil {
		return nil, err
	}
	wanted, err := decodePicture(data)
	if err != nil {
		return nil, unreadable(t.png.path, err)
	}
	return wanted, nil
}

// judgePicture compares a run's window with NAME.png or, in an update, with that of the default schedule.
func (t *loadedCase) judgePicture(outcome, first Outcome) Result {
	wanted, label := first.Picture, "that of the default schedule"
	switch {
	case t.judgesPicture(outcome) && !t.Update:
		var err error
		if wanted, err = t.wantedPicture(); err != nil {
			return fail(err.Error(), "")
		}
		label = t.png.name()
	case !t.Update || outcome.Picture == nil:
		return Result{Verdict: Passed}
	}
	difference := comparePictures(wanted, outcome.Picture)
	if difference == "" || t.Alike != nil && t.Alike(wanted, outcome.Picture) {
		return Result{Verdict: Passed}
	}
	result := fail(fmt.Sprintf("the window differs from %s: %s", label, difference), "")
	if t.Files == nil {
		result.Detail = t.saveContrast(wanted, outcome.Picture)
	} else {
		// The verdict stands without it.
		result.Contrast, _ = picfile.Encode(Contrast(wanted, outcome.Picture), picfile.PNG)
	}
	return result
}

func (t *loadedCase) timed(ctx context.Context, execute executor, seed int) Outcome {
	ctx, cancel := t.withTimeout(ctx)
	defer cancel()
	return execute(ctx, uint64(seed))
}

// outdated reports whether an update should write NAME.out. One that matches keeps its encoding and line ends.
func (t *loadedCase) outdated(outcome Outcome) bool {
	switch {
	case outcome.Ending == Rejected: // nothing ran
		return false
	case t.out.exists:
		return !matches(t.wanted, outcome.Output)
	}
	return t.Judge == nil && (outcome.Picture == nil || outcome.namesPicture || outcome.Output != "" && !t.png.exists)
}

// judge gives the verdict on one run. First is the run under the default schedule.
func (t *loadedCase) judge(outcome, first Outcome) Result {
	if complaint := t.judgeEnding(outcome); complaint != "" {
		return fail(complaint, abridge(outcome.Report))
	}
	if t.out.exists && !t.Update && !matches(t.wanted, outcome.Output) {
		if where, diff := t.Compare.differ(charset.Decode(t.wanted), outcome.Output, t.out.name()); where != "" {
			return fail(fmt.Sprintf("the output differs from %s %s", t.out.name(), where), diff)
		}
	}
	if outcome.Output != first.Output && (t.Update || !t.out.exists) {
		where, diff := compare(first.Output, outcome.Output, "default schedule")
		return fail("the output differs from that of the default schedule "+where, diff)
	}
	return t.judgePicture(outcome, first)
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
