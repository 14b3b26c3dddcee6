// Package mark runs a class's programs on a teacher's cases, through package golden, and reports on them.
//
// Submissions come as students hand them in, so every entry of a folder gets a row, with the reason if it holds
// nothing to run. A program sees only a view: a list of its student's files and the cases' data, made before it
// starts. So what it cannot read does not depend on where the folders lie.
package mark

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"turing/cmd/internal/golden"
	"turing/source"
)

// Job says what to mark.
type Job struct {
	Cases       string   // a folder
	Submissions []string // folders of students; a file is one student
	Solution    string   // if not empty, the program whose results are the expected ones
	Name        string   // what the program should be called, for a student who has several
	Reports     []string // the files that will be written, which are neither students nor data
	Options     golden.Options
	// Progress, if not nil, is told after each run how many have been made.
	Progress func(done, total int)
}

// Sheet is the marks of a class.
type Sheet struct {
	Cases    []string
	Students []*Student
	Compare  golden.Comparison
}

// Student is one row of a Sheet.
type Student struct {
	Name     string
	Program  string // empty if there is a Problem
	Problem  string // why nothing was run
	Warnings []source.Diagnostic
	Results  []golden.Result // one for each case

	path  string
	own   []file
	parts []string // the includes and units that go with the program
	view  *view
}

// Passed counts the cases that passed.
func (s *Student) Passed() (count int) {
	for _, result := range s.Results {
		if result.Verdict == golden.Passed {
			count++
		}
	}
	return count
}

// Perfect counts the students who passed every case.
func (s *Sheet) Perfect() (count int) {
	for _, student := range s.Students {
		if student.Passed() == len(s.Cases) {
			count++
		}
	}
	return count
}

// marking is a Job under way.
type marking struct {
	Job
	cases    []golden.Case // with no program
	data     []file
	students []*Student
	private  []fs.FileInfo // the files and folders that belong in no view
}

// Run marks a class. Its error is the context's, or one in the teacher's own files.
func Run(ctx context.Context, job Job) (*Sheet, error) {
	m := &marking{Job: job}
	if err := m.findAll(); err != nil {
		return nil, err
	}
	if err := m.solve(ctx); err != nil {
		return nil, err
	}
	sheet := &Sheet{Students: m.students, Compare: job.Options.Compare}
	for _, c := range m.cases {
		sheet.Cases = append(sheet.Cases, filepath.Base(c.Stem))
	}
	var runs []golden.Case
	var slots []*golden.Result
	for _, student := range m.students {
		m.choose(ctx, student)
		student.Results = make([]golden.Result, len(m.cases))
		for i, c := range m.cases {
			student.Results[i] = golden.Result{Verdict: golden.Failed, Reason: student.Problem}
			if student.Problem == "" {
				c.Program, c.Files = student.Program, student.view
				runs, slots = append(runs, c), append(slots, &student.Results[i])
			}
		}
	}
	done := 0
	for result := range golden.Run(ctx, runs, job.Options) {
		*slots[done] = result
		if done++; job.Progress != nil {
			job.Progress(done, len(runs))
		}
	}
	return sheet, ctx.Err()
}

// solve takes the expected results from the solution, if there is one.
func (m *marking) solve(ctx context.Context) error {
	if m.Solution == "" {
		return nil
	}
	files := newView(m.Solution, nil, m.data)
	files.trusted = true
	for i, c := range m.cases {
		c.Program, c.Files = m.Solution, files
		model, result := c.Record(ctx, m.Options)
		if model == nil {
			complaint := fmt.Sprintf("the solution fails the case %s: %s\n%s", filepath.Base(c.Stem), result.Reason,
				result.Detail)
			return errors.Join(ctx.Err(), errors.New(strings.TrimSpace(complaint)))
		}
		m.cases[i].Model = model
	}
	return nil
}
