package source

import "slices"

// Severity says how bad a Diagnostic is.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
	RuntimeError
)

// Diagnostic is a message about a place in a program.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string // one line: what was found, and what was expected
	Help     string // the repair, where it is clear
	Notes    []Note
	Fix      *Fix // the repair as an edit, where there is just one
}

// Fix is an edit that an editor can offer: Text in place of Span.
type Fix struct {
	Span Span
	Text string
}

// Note is a further place that explains a Diagnostic. Its Span may be nowhere.
type Note struct {
	Span    Span
	Message string
}

// String is the word that a rendered Diagnostic uses.
func (s Severity) String() string {
	return [...]string{Error: "error", Warning: "warning", RuntimeError: "runtime error"}[s]
}

// String is the first line of the rendered diagnostic: FILE:LINE:COL: error: message.
func (d Diagnostic) String() string {
	var r renderer
	r.heading(d.Span, d.Severity.String(), "", d.Message)
	return r.String()
}

// HasErrors reports whether any of the diagnostics is worse than a warning.
func HasErrors(diagnostics []Diagnostic) bool {
	return slices.ContainsFunc(diagnostics, func(d Diagnostic) bool { return d.Severity != Warning })
}
