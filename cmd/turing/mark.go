package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"turing/cmd/internal/golden"
	"turing/cmd/internal/mark"
	"turing/internal/atomicfile"
	"turing/internal/files"
	"turing/internal/host/terminal"
)

type markCommand struct {
	Solution string `placeholder:"FILE" help:"Expect what this program of yours does, and not the .out and .png files."`
	Name     string `placeholder:"NAME" help:"If a student has several programs, mark the one whose name is nearest."`

	Compare  golden.Comparison `placeholder:"HOW" default:"blanks" help:"exact, blanks (default), words or numbers."`
	Report   []string          `placeholder:"FILE" sep:"none" help:"Write a .csv, .xml or .html file. Repeatable."`
	runFlags `embed:"" set:"timeout=3s"`

	Cases       string `arg:"" name:"cases" help:"A folder of NAME.in and NAME.out pairs, and of data files."`
	Submissions paths  `arg:"" name:"submissions" help:"Folders in which each file or folder is one student's."`
}

func (*markCommand) Help() string {
	return `Each student's program runs on every case, and a table shows who passed which. A case is NAME.in with
NAME.out or, for a window, NAME.events with NAME.png. A program can open its student's own files and the other
files among the cases, and nothing else.

` + comparisonHelp + `

Examples:

	turing mark cases class
	turing mark --solution average.t --compare numbers cases class
	turing mark --name average --report marks.csv --report marks.html cases class`
}

func (c *markCommand) execute(ctx context.Context) status {
	defer giveUpAfter(ctx)()
	formats := make([]func(*mark.Sheet) string, len(c.Report))
	for i, path := range c.Report {
		var err error
		if formats[i], err = mark.Format(path); err != nil {
			return refuse("%v", err)
		}
		if err := atomicfile.Probe(path); err != nil {
			return refuse("cannot write \"%s\": %v", path, files.Cause(err))
		}
	}
	sheet, err := c.mark(ctx)
	switch {
	case ctx.Err() != nil:
		return interrupted
	case err != nil:
		return refuse("%v", err)
	}
	result := success
	if sheet.Perfect() < len(sheet.Students) {
		result = failed
	}
	for i, path := range c.Report {
		if err := atomicfile.Write(path, []byte(formats[i](sheet))); err != nil {
			result = unreported(err)
		}
	}
	if err := terminal.WriteStyled(os.Stdout, sheet.Table); err != nil {
		return unreported(err)
	}
	return result
}

func (c *markCommand) mark(ctx context.Context) (*mark.Sheet, error) {
	job := mark.Job{
		Cases: c.Cases, Submissions: c.Submissions, Solution: c.Solution, Name: c.Name, Reports: c.Report,
		Options: c.options(),
	}
	job.Options.Compare, job.Options.PressKeys = c.Compare, true
	if terminal.IsTerminal(os.Stderr) {
		bar := &progressBar{to: os.Stderr}
		defer bar.erase()
		job.Progress = bar.show
	}
	return mark.Run(ctx, job)
}

// progressBar uses only carriage returns, which every terminal obeys.
type progressBar struct {
	to    io.Writer
	shown string
}

func (b *progressBar) show(done, total int) {
	const width = 30
	filled := width * done / total
	bar := strings.Repeat("#", filled) + strings.Repeat(".", width-filled)
	if line := fmt.Sprintf("[%s] %d%%", bar, 100*done/total); line != b.shown {
		b.shown = line
		_, _ = io.WriteString(b.to, "\r"+line) // the marks do not depend on it
	}
}

func (b *progressBar) erase() {
	_, _ = io.WriteString(b.to, "\r"+strings.Repeat(" ", len(b.shown))+"\r")
}
