package mark

import (
	"fmt"
	"strings"

	"turing/cmd/internal/golden"
	"turing/internal/charset"
	"turing/internal/english"
)

// Table is the sheet as a terminal should show it: a row for each student, and then why each lost marks.
func (s *Sheet) Table(colour bool) string {
	rows := [][]string{{"student", "passed"}}
	for _, name := range s.Cases {
		rows[0] = append(rows[0], golden.Visible(name))
	}
	var reasons strings.Builder
	for _, student := range s.Students {
		row := []string{golden.Visible(student.Name), fmt.Sprintf("%d/%d", student.Passed(), len(s.Cases))}
		for _, result := range student.Results {
			row = append(row, student.cell(result))
		}
		rows = append(rows, row)
		if reason := s.firstReason(student); reason != "" {
			reasons.WriteString(golden.Visible(student.Name+": "+reason) + "\n")
		}
	}
	text := columns(rows, colour) + "\n"
	if reasons.Len() > 0 {
		text += reasons.String() + "\n"
	}
	return text + s.summary() + "\n"
}

// The cells of a table.
const (
	passed = "ok"
	failed = "FAIL"
	notRun = "-"
)

func (s *Student) cell(result golden.Result) string {
	switch {
	case s.Problem != "":
		return notRun
	case result.Verdict == golden.Passed:
		return passed
	}
	return failed
}

func (s *Sheet) summary() string {
	return fmt.Sprintf("%d of %s passed every case", s.Perfect(), english.Count(len(s.Students), "student"))
}

// firstReason explains a student's first failure, in one line.
func (s *Sheet) firstReason(student *Student) string {
	if student.Problem != "" {
		return student.Problem
	}
	for i, result := range student.Results {
		if result.Verdict != golden.Passed {
			reason := fmt.Sprintf("in %s, %s", s.Cases[i], result.Reason)
			if message, _, _ := strings.Cut(result.Detail, "\n"); strings.Contains(message, "error: ") {
				reason += ": " + message
			}
			return reason
		}
	}
	return ""
}

func columns(rows [][]string, colour bool) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], charset.Columns(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-charset.Columns(cell)+2)
			if code := map[string]string{passed: golden.Green, failed: golden.Red}[cell]; colour && i > 1 {
				cell = golden.Paint(code, cell)
			}
			line += cell + padding
		}
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}
