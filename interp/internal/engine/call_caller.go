package engine

import (
	"io"

	"turing/interp/internal/library"
	"turing/source"
)

// caller implements library.Caller.
type caller struct{ *machine }

func (c caller) Local() *library.Local { return &c.running().local }

func (c caller) Where() source.Span {
	p := c.running()
	for _, at := range p.frames(p.frame, p.at) {
		if !isBuiltIn(at.span) {
			return at.span
		}
	}
	return p.at.span
}

// Spend does nothing in a search, where a process must yield at the same places whatever is on the screen.
func (c caller) Spend(steps int64) {
	if !c.exploring() {
		c.fuel -= steps
	}
}

func (c caller) Warn(message string) {
	warning := source.Diagnostic{Severity: source.Warning, Span: c.Where(), Message: message}
	if c.warned != nil {
		c.warned(warning)
	} else if c.config.Stderr != nil && !c.exploring() {
		_, _ = io.WriteString(c.config.Stderr, warning.Render(false)) // there is nowhere else to report a failure
	}
}
