package mark

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"turing/cmd/internal/golden"
)

// Format is the way to write a report whose file has the given name.
func Format(path string) (func(*Sheet) string, error) {
	switch ending(path) {
	case ".csv":
		return (*Sheet).CSV, nil
	case ".xml":
		return (*Sheet).JUnit, nil
	case ".html", ".htm":
		return (*Sheet).HTML, nil
	}
	return nil, fmt.Errorf("the name of a report must end in .csv, .xml or .html, which \"%s\" does not", path)
}

// CSV is the sheet for a spreadsheet, with 1 for a pass and 0 for a failure.
func (s *Sheet) CSV() string {
	const byteOrderMark = "\uFEFF" // without it, Excel takes UTF-8 for the system's old encoding
	header := []string{"student", "passed", "total"}
	for _, name := range s.Cases {
		header = append(header, textCell(name))
	}
	lines := []string{strings.Join(header, ",")}
	for _, student := range s.Students {
		row := []string{textCell(student.Name), strconv.Itoa(student.Passed()), strconv.Itoa(len(s.Cases))}
		for _, result := range student.Results {
			score := "0"
			if result.Verdict == golden.Passed {
				score = "1"
			}
			row = append(row, score)
		}
		lines = append(lines, strings.Join(row, ","))
	}
	return byteOrderMark + strings.Join(lines, "\r\n") + "\r\n"
}

// textCell spells a name so that no spreadsheet takes it for a formula, whether it parts cells at commas or semicolons.
func textCell(name string) string {
	pieces := strings.Split(golden.Visible(name), ";")
	for i, piece := range pieces {
		if strings.IndexAny(strings.TrimLeft(piece, ` "`), "=+-@＝＋－＠") == 0 {
			pieces[i] = "'" + piece
		}
	}
	if name = strings.Join(pieces, ";"); strings.ContainsAny(name, `,;"`) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

// JUnit is the sheet for a build server, with a suite for each student.
func (s *Sheet) JUnit() string {
	var suites strings.Builder
	failures := 0
	for _, student := range s.Students {
		name, lost := escape(student.Name), len(s.Cases)-student.Passed()
		failures += lost
		fmt.Fprintf(&suites, "  <testsuite name=\"%s\" tests=\"%d\" failures=\"%d\">\n", name, len(s.Cases), lost)
		for i, result := range student.Results {
			fmt.Fprintf(&suites, "    <testcase classname=\"%s\" name=\"%s\">", name, escape(s.Cases[i]))
			if result.Verdict != golden.Passed {
				fmt.Fprintf(&suites, "<failure message=\"%s\">%s</failure>", escape(result.Reason),
					escapeLines(result.Detail))
			}
			suites.WriteString("</testcase>\n")
		}
		suites.WriteString("  </testsuite>\n")
	}
	return fmt.Sprintf(
		"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites tests=\"%d\" failures=\"%d\">\n%s</testsuites>\n",
		len(s.Students)*len(s.Cases), failures, suites.String())
}

// escape makes one line into text for XML or HTML. XML admits no control characters, even as references.
func escape(line string) string { return html.EscapeString(golden.Visible(line)) }

func escapeLines(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\t", "    "), "\n")
	for i, line := range lines {
		lines[i] = escape(line)
	}
	return strings.Join(lines, "\n")
}
