package source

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
}

// Note is a further place that explains a Diagnostic. Its Span may be nowhere.
type Note struct {
	Span    Span
	Message string
}
