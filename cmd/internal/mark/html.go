package mark

import (
	_ "embed"
	"encoding/base64"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"turing/cmd/internal/golden"
)

//go:embed report.css
var style string

// The page has no script, and its policy would stop one that slipped in.
const head = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width">
<title>Marks</title>
`

// page is a report in HTML. Whatever reaches it from a student goes through escape.
type page struct {
	strings.Builder
	*Sheet
}

func (p *page) printf(format string, args ...any) { fmt.Fprintf(p, format, args...) }

// HTML is the sheet as one page, with each student's differences, warnings and program.
func (s *Sheet) HTML() string {
	p := &page{Sheet: s}
	p.printf("%s<style>\n%s</style>\n<h1 id=\"top\">Marks</h1>\n", head, style)
	p.printf("<p>%s. Outputs were compared as <code>%s</code>.</p>\n", s.summary(), s.Compare)
	p.table()
	for i, student := range s.Students {
		p.section(i, student)
	}
	return p.String()
}

func (p *page) table() {
	p.printf("<table>\n<thead><tr><th>Student</th><th>Passed</th>")
	for _, name := range p.Cases {
		p.printf("<th>%s</th>", escape(name))
	}
	p.printf("</tr></thead>\n")
	for i, student := range p.Students {
		p.printf("<tr><th><a href=\"#s%d\">%s</a></th><td>%d/%d</td>", i, escape(student.Name), student.Passed(),
			len(p.Cases))
		if student.Problem != "" {
			p.printf("<td class=\"problem\" colspan=\"%d\">%s</td></tr>\n", len(p.Cases), escape(student.Problem))
			continue
		}
		for j, result := range student.Results {
			if result.Verdict == golden.Passed {
				p.printf("<td class=\"ok\">%s</td>", passed)
			} else {
				p.printf("<td class=\"fail\"><a href=\"#s%dc%d\">%s</a></td>", i, student.firstLike(j), failed)
			}
		}
		p.printf("</tr>\n")
	}
	p.printf("</table>\n")
}

// firstLike finds the first case with the same failure. A program that is rejected has one failure for them all.
func (s *Student) firstLike(j int) int {
	return slices.IndexFunc(s.Results, func(r golden.Result) bool {
		like := s.Results[j]
		return r.Reason == like.Reason && r.Detail == like.Detail && slices.Equal(r.Contrast, like.Contrast)
	})
}

func (p *page) section(i int, student *Student) {
	p.printf("<section id=\"s%d\">\n<h2>%s <span>%d/%d</span> <a href=\"#top\">top</a></h2>\n",
		i, escape(student.Name), student.Passed(), len(p.Cases))
	if student.Problem != "" {
		p.printf("<p class=\"problem\">Nothing was run: %s.</p>\n", escape(student.Problem))
	}
	for j, result := range student.Results {
		if student.Problem == "" && result.Verdict != golden.Passed && student.firstLike(j) == j {
			p.failure(i, j)
		}
	}
	if len(student.Warnings) > 0 {
		p.printf("<h3>Warnings</h3>\n<pre>")
		for _, warning := range student.Warnings {
			p.printf("%s", escapeLines(warning.Render(false)))
		}
		p.printf("</pre>\n")
	}
	for _, f := range student.listed() {
		p.listing(f, student.Passed() < len(p.Cases))
	}
	p.printf("</section>\n")
}

func (p *page) failure(i, j int) {
	student := p.Students[i]
	var cases []string
	for k, name := range p.Cases {
		if student.firstLike(k) == j {
			cases = append(cases, name)
		}
	}
	result := student.Results[j]
	p.printf("<h3 id=\"s%dc%d\">%s: <span>%s</span></h3>\n", i, j, escape(strings.Join(cases, ", ")),
		escape(result.Reason))
	if result.Detail != "" {
		p.printf("<pre>")
		for line := range strings.Lines(result.Detail) {
			class := map[byte]string{'-': "wanted", '+': "printed"}[line[0]]
			p.printf("<span class=\"%s\">%s</span>", class, escapeLines(line))
		}
		p.printf("</pre>\n")
	}
	if result.Contrast != nil {
		p.printf("<figure><img alt=\"\" src=\"data:image/png;base64,%s\">",
			base64.StdEncoding.EncodeToString(result.Contrast))
		p.printf("<figcaption>Expected, drawn, and the difference in red</figcaption></figure>\n")
	}
}

// listed gives the program, and then the student's files that it includes or may import.
// If none was chosen, it gives those that might have been.
func (s *Student) listed() (list []file) {
	for _, f := range s.own {
		isIncluded := slices.ContainsFunc(s.parts,
			func(part string) bool { return golden.FullPath(part) == golden.FullPath(f.path) })
		switch {
		case f.path == s.Program:
			list = slices.Insert(list, 0, f)
		case isIncluded || ending(f.name) == ".tu" || s.Program == "" && f.isNamedAsProgram():
			list = append(list, f)
		}
	}
	return list
}

func (p *page) listing(f file, open bool) {
	const mostLines = 5000
	text, err := f.read()
	if err != nil || strings.TrimSpace(text) == "" {
		return
	}
	tag := "<details>"
	if open {
		tag = "<details open>"
	}
	p.printf("%s<summary>%s</summary><pre class=\"source\">", tag, escape(filepath.ToSlash(f.name)))
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	for _, line := range lines[:min(len(lines), mostLines)] {
		p.printf("<span>%s</span>\n", escapeLines(line))
	}
	if len(lines) > mostLines {
		p.printf("… and %d more lines\n", len(lines)-mostLines)
	}
	p.printf("</pre></details>\n")
}
