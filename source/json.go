package source

import (
	"encoding/json"
	"io"
)

const jsonVersion = 1

type jsonReport struct {
	Version     int              `json:"version"`
	Diagnostics []jsonDiagnostic `json:"diagnostics"`
}

type jsonDiagnostic struct {
	Severity string `json:"severity"`
	jsonRemark
	Help  string       `json:"help,omitempty"`
	Notes []jsonRemark `json:"notes,omitempty"`
}

type jsonRemark struct {
	Message   string `json:"message"`
	File      string `json:"file,omitempty"`
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"endLine,omitempty"`
	EndColumn int    `json:"endColumn,omitempty"`
}

// WriteJSON writes diagnostics for an editor, as one object:
//
//	{"version": 1, "diagnostics": [{"severity": "error", "message": "…",
//	  "file": "sum.t", "line": 4, "column": 3, "endLine": 4, "endColumn": 5,
//	  "help": "…", "notes": [{"message": "…", "file": "sum.t", "line": 1, …}]}]}
//
// Places are counted as in a Position, and the end is just past the last
// character. An absent place, help or list of notes is left out.
func WriteJSON(w io.Writer, diagnostics []Diagnostic) error {
	report := jsonReport{Version: jsonVersion, Diagnostics: []jsonDiagnostic{}}
	for _, d := range diagnostics {
		item := jsonDiagnostic{Severity: d.Severity.String(), jsonRemark: remarkAt(d.Span, d.Message), Help: d.Help}
		for _, note := range d.Notes {
			item.Notes = append(item.Notes, remarkAt(note.Span, note.Message))
		}
		report.Diagnostics = append(report.Diagnostics, item)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

func remarkAt(at Span, message string) jsonRemark {
	start, end := at.Position(), Span{at.File, at.End, at.End}.Position()
	return jsonRemark{message, start.File, start.Line, start.Column, end.Line, end.Column}
}
