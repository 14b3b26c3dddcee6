package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"time"

	"turing/cmd/internal/golden"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/terminal"
	"turing/interp"
)

type testCommand struct {
	Update   bool              `help:"Write NAME.out, and NAME.png, for each program that ends as it should."`
	Seeds    count             `placeholder:"N" help:"Demand the same output under N other schedules too."`
	Expected []string          `placeholder:"FOLDER" sep:"none" help:"Take each test's files from this folder instead."`
	Compare  golden.Comparison `placeholder:"HOW" help:"exact (default), blanks, words or numbers."`
	Quiet    bool              `short:"q" help:"Do not list the programs that pass."`
	runFlags `embed:"" set:"timeout=10s"`

	Paths paths `arg:"" name:"path" help:"Programs, or folders to search for files that end in .t."`
}

// runFlags are what test and mark have in common.
type runFlags struct {
	Jobs       positive `placeholder:"N" help:"How many programs to run at once (default: one for each core)."`
	layoutFlag `embed:""`

	Timeout   duration `placeholder:"TIME" group:"Limits" default:"${timeout}" help:"Real time a run (${timeout})."`
	MaxSteps  positive `placeholder:"N" group:"Limits" help:"Loop iterations and calls for each run (default: any)."`
	MaxMemory size     `placeholder:"SIZE" group:"Limits" help:"Memory for each run (default 512MiB, or what fits)."`
	MaxOutput size     `placeholder:"SIZE" group:"Limits" default:"16MiB" help:"Output of each run (default 16MiB)."`
}

const comparisonHelp = `With --compare blanks, trailing blanks, final line ends and a closing "press any key"
do not count. With words, neither do letter case and spacing. With numbers, the expected numbers must appear in
order, to the decimals expected, and prompts are ignored.`

func (*testCommand) Help() string {
	return `Each NAME.t runs on NAME.in, if there is one, and must print exactly NAME.out.
If there is a NAME.err, the program is meant to fail, with an error that holds the words on each of its lines.
A program with a window takes keys and clicks from NAME.events, and must leave the picture NAME.png; if it does
not, NAME.diff.png shows how. Units, included files and programs with none of these files are skipped.

A program reads only below its own folder, cannot see what is expected, and the files that it writes are kept in
memory. Rand is seeded and the clock is virtual, so results repeat.

` + comparisonHelp + `

Examples:

	turing test homework
	turing test --update solutions/marks.t
	turing test --compare words --timeout 2s homework
	turing test --seeds 20 buffer.t`
}

func (c *runFlags) options() golden.Options {
	room := measureRoom()
	jobs := room.jobs(c.Jobs, cmp.Or(int64(c.MaxMemory), usualTestMemory))
	return golden.Options{
		Jobs: jobs, Layout: interp.Layout(c.Layout),
		Timeout: time.Duration(c.Timeout), MaxSteps: int64(c.MaxSteps), MaxOutput: int64(c.MaxOutput),
		MaxMemory: room.limit(c.MaxMemory, usualTestMemory, jobs),
	}
}

func (c *testCommand) execute(ctx context.Context) status {
	defer giveUpAfter(ctx)()
	if len(c.Expected) > 1 {
		return refuse("--expected can be given only once; `turing mark` runs a program on several cases")
	}
	options := c.options()
	options.Update, options.Seeds = c.Update, int(c.Seeds)
	options.Compare, options.PressKeys = c.Compare, c.Compare != golden.Exact
	cases, err := golden.Find(ctx, c.Paths, cmp.Or(c.Expected...), options)
	if err == nil && c.Update {
		err = refuseSharedOutputs(cases)
	}
	if err != nil {
		return refuse("%v", err)
	}
	var tally golden.Tally
	for result := range golden.Run(ctx, cases, options) {
		tally[result.Verdict]++
		if c.Quiet && result.Verdict == golden.Passed {
			continue
		}
		if err := terminal.WriteStyled(os.Stdout, result.Render); err != nil {
			return unreported(err)
		}
	}
	switch _, err := fmt.Print(tally); {
	case err != nil:
		return unreported(err)
	case tally[golden.Unfinished] > 0:
		return interrupted
	case tally[golden.Failed] > 0:
		return failed
	case tally[golden.Skipped] == len(cases):
		return refuse("no program was tested; `turing test --update` writes a program's .out file")
	}
	return success
}

// refuseSharedOutputs finds two programs that would write one expected file.
func refuseSharedOutputs(cases []golden.Case) error {
	writers := map[string]string{}
	for _, c := range cases {
		if c.Skip != "" {
			continue
		}
		if other, taken := writers[c.Stem]; taken {
			return fmt.Errorf("%s and %s would both write %s.out; update from only one of them", other, c.Program,
				c.Stem)
		}
		writers[c.Stem] = c.Program
	}
	return nil
}

// unreported ends a run of tests whose report cannot be written.
// Even a closed pipe is no success, for some may not have run.
func unreported(err error) status {
	if !host.IsBrokenPipe(err) {
		refuse("the report could not be written: %v", files.Cause(err))
	}
	return failed
}
