package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"turing/cmd/internal/explore"
	"turing/internal/host/terminal"
	"turing/interp"
)

type exploreCommand struct {
	NoRace     bool     `help:"Let intentional races through, and look only for what they lead to."`
	Live       bool     `help:"Look for starvation and livelock too, on fair schedules."`
	Untimed    bool     `help:"Let each pause, timeout and timed interrupt end at any point."`
	Outputs    bool     `help:"List the distinct outputs."`
	Jobs       positive `placeholder:"N" help:"How many runs to make at once (default: one for each core)."`
	conditions `embed:""`
	Timeout    duration `placeholder:"TIME" group:"Limits" default:"30s" help:"Give up after this long (default 30s)."`
	tracing    `embed:""`

	File string `arg:"" help:"The program."`
}

func (*exploreCommand) Help() string {
	return `Input is read once and replayed, and files are left unchanged. A delay may last any time, and
a random choice among at most 16 values is searched, unless --seed pins it.
The limits on steps, memory and output apply to each schedule. A trace is of the failing schedule.

Examples:

	turing explore bank.t
	turing explore --live readers.t
	turing explore --no-race --outputs adders.t
	turing explore --timeout 2m --trace fault.html philosophers.t`
}

// Validate is called by the parser of flags.
func (c *exploreCommand) Validate() error { return c.checkTrace(c.File) }

func (c *exploreCommand) execute(ctx context.Context) status {
	if slices.ContainsFunc(c.Interrupt, func(i interrupt) bool { return i.signal != nil }) {
		return refuse("explore cannot replay a signal; give --interrupt a simulated time, such as 2@10")
	}
	room := measureRoom()
	jobs := room.jobs(c.Jobs, cmp.Or(int64(c.MaxMemory), usualTestMemory))
	memory := room.limit(c.MaxMemory, usualMemory, jobs)
	compiling, cancel := c.Timeout.limit(ctx)
	defer cancel()
	program, outcome := compile(compiling, c.File, c.options(memory))
	if program == nil {
		return outcome
	}
	options := explore.Options{
		Config: c.config(memory), NoRace: c.NoRace, Outputs: c.Outputs, Live: c.Live, Untimed: c.Untimed,
		Jobs: jobs, Timeout: time.Duration(c.Timeout),
	}
	shown := false
	restore, canRedraw := terminal.EnableEscapes(os.Stderr)
	defer restore()
	if canRedraw {
		options.Progress = func(covered explore.Coverage) {
			shown = true
			fmt.Fprintf(os.Stderr, "\r\x1b[K%s", covered.Brief())
		}
	}
	// The runs make much garbage and the tables are bounded, so collect less often, up to a point.
	debug.SetGCPercent(800)
	lowerCollectorLimit(880 << 20)
	result, err := explore.Search(ctx, program, options)
	if shown {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
	if err != nil {
		return conclude(err)
	}
	report := func(colour bool) string { return result.Report(c.replayCommand, colour) }
	if err := terminal.WriteStyled(os.Stdout, report); err != nil {
		return refuse("the report could not be written: %v", err)
	}
	if result.Fault == nil && c.wanted() {
		fmt.Fprintln(os.Stderr, "turing: no trace was written, since no schedule failed")
	}
	switch {
	case result.Fault != nil:
		return c.trace(program, options.Config, result.Fault)
	case ctx.Err() != nil:
		return interrupted
	case result.Shortfall != "":
		return limited
	}
	return success
}

// trace replays a fault for its timeline, if one is wanted.
func (c *exploreCommand) trace(program *interp.Program, config interp.Config, fault *explore.Fault) status {
	if !c.wanted() {
		return failed
	}
	config.Stdin, config.Stdout, config.Stderr = strings.NewReader(fault.Input), io.Discard, io.Discard
	return c.traced(context.Background(), func(ctx context.Context, observe observer) error {
		return explore.Replay(ctx, program, config, fault.Token, observe)
	}, func(err error) status {
		if _, expected := errors.AsType[*interp.RunError](err); !expected {
			return conclude(err)
		}
		return failed
	})
}

func (c *exploreCommand) replayCommand(token string) string {
	file := c.File
	if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	words := slices.Concat([]string{"turing", "run", "--schedule", token}, c.words(), []string{forShell(file)})
	return strings.Join(words, " ")
}

// forShell quotes a word if it needs it, in double quotes where it can, since Windows knows no others.
func forShell(word string) string {
	switch {
	case regexp.MustCompile(`^[\w./@+:-]+$`).MatchString(word):
		return word
	case runtime.GOOS == "windows" || !strings.ContainsAny(word, "\"$`\\!"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
