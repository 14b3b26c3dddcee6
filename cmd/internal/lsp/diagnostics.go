package lsp

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"turing/internal/english"
	builtin "turing/internal/units"
	"turing/source"
)

type diagnostic struct {
	Range    extent    `json:"range"`
	Severity int       `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
	Related  []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

// isUsers reports whether a span is in a file that an editor could show.
func isUsers(span source.Span) bool { return span.File != nil && !builtin.IsBuiltIn(span.File) }

func (s *server) translate(d source.Diagnostic) diagnostic {
	const errorSeverity, warningSeverity = 1, 2
	out := diagnostic{Range: extentOf(d.Span), Severity: errorSeverity, Source: "turing", Message: d.Message}
	if d.Severity == source.Warning {
		out.Severity = warningSeverity
	}
	if d.Help != "" {
		out.Message += "\nhelp: " + d.Help
	}
	for _, note := range d.Notes {
		if isUsers(note.Span) {
			out.Related = append(out.Related, related{s.locationOf(note.Span), note.Message})
		}
	}
	return out
}

// diagnosticsOf gives those in a file. A main file also shows, at its top, the first error in a part that is not open.
func (s *server) diagnosticsOf(file *source.File) []diagnostic {
	main, list := s.mainOf(file), []diagnostic{}
	showsParts := main == file
	for _, d := range s.analyseMain(main).diagnostics {
		switch {
		case d.Span.File == file:
			list = append(list, s.translate(d))
		case showsParts && d.Severity == source.Error && isUsers(d.Span) && s.open[d.Span.File.Name] == nil:
			showsParts = false
			list = append(list, s.translate(source.Diagnostic{
				Span:    source.Span{File: file, End: int32(len(file.Line(1)))},
				Message: fmt.Sprintf("in %s, line %d: %s", filepath.Base(d.Span.File.Name), d.Span.Line(), d.Message),
				Notes:   []source.Note{{Span: d.Span, Message: d.Message}},
			}))
		}
	}
	return list
}

func (s *server) publishNext() {
	d := s.pending[0]
	s.pending = s.pending[1:]
	defer func() {
		if crash := recover(); crash != nil {
			s.publish(d, []diagnostic{{Severity: 1, Message: crashed(crash)}})
		}
	}()
	s.publish(d, s.diagnosticsOf(d.file))
}

func (s *server) publish(d *document, list []diagnostic) {
	params, _ := json.Marshal(struct { // it holds only numbers and strings
		URI         string       `json:"uri"`
		Version     int          `json:"version"`
		Diagnostics []diagnostic `json:"diagnostics"`
	}{d.uri, d.version, list})
	s.write(message{Method: "textDocument/publishDiagnostics", Params: params})
}

type codeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	IsPreferred bool          `json:"isPreferred"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	Edit        workspaceEdit `json:"edit"`
}

// codeActions offers the repairs for the lines that a range touches.
func (s *server) codeActions(q query) ([]codeAction, error) {
	file, err := s.fileAt(q.TextDocument)
	if err != nil {
		return nil, err
	}
	actions := []codeAction{}
	for _, d := range s.analyse(file).diagnostics {
		if d.Span.File != file || d.Fix == nil {
			continue
		}
		if at := extentOf(d.Span); at.Start.Line <= q.Range.End.Line && q.Range.Start.Line <= at.End.Line {
			place := s.locationOf(d.Fix.Span)
			actions = append(actions, codeAction{
				Title: titleOf(d.Fix), Kind: "quickfix", IsPreferred: true, Diagnostics: []diagnostic{s.translate(d)},
				Edit: workspaceEdit{map[string][]textEdit{place.URI: {{place.Range, d.Fix.Text}}}},
			})
		}
	}
	return actions, nil
}

func titleOf(fix *source.Fix) string {
	const longest = 60
	brief := func(text string) string {
		return english.Code(english.Shorten(strings.Join(strings.Fields(text), " "), longest))
	}
	switch {
	case fix.Text == "":
		return "Remove " + brief(fix.Span.Text())
	case fix.Span.Start == fix.Span.End:
		return "Add " + brief(fix.Text)
	}
	return "Write " + brief(fix.Text)
}
