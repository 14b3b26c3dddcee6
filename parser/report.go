package parser

import (
	"cmp"
	"fmt"
	"slices"

	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/internal/quota"
	"turing/source"
)

const (
	maxNesting  = quota.MaxNesting
	maxErrors   = 50 // those after the first few are seldom read
	maxWarnings = 100
	maxFailures = 1000 // counting those kept quiet, each of which may have cost a search ahead
)

type line struct {
	file   *source.File
	number int
}

func lineOf(at source.Span) line { return line{at.File, at.Line()} }

// reporter collects diagnostics. Whatever follows an error on its line is
// most likely the same mistake, so the parser says nothing more of it.
type reporter struct {
	diagnostics      []source.Diagnostic
	firstError       map[line]int32 // the offset of the first error on each line that has one
	errors, warnings int
	failures         int
	stopped          bool // a limit has ended the parse
}

func newReporter(lexical []source.Diagnostic) reporter {
	type remark struct {
		line
		message string
	}
	var r reporter
	said := map[remark]bool{}
	for _, d := range lexical {
		if key := (remark{lineOf(d.Span), d.Message}); !said[key] {
			said[key] = true
			r.record(d)
		}
	}
	return r
}

func (r *reporter) hasErrorOnLine(at source.Span) bool {
	if r.errors == 0 {
		return false
	}
	_, found := r.firstError[lineOf(at)]
	return found
}

// report records a diagnostic, unless an error comes before it on its line.
func (r *reporter) report(d source.Diagnostic) {
	if !r.hasErrorOnLine(d.Span) || d.Span.Start < r.firstError[lineOf(d.Span)] {
		r.record(d)
	}
}

func (r *reporter) record(d source.Diagnostic) {
	if r.stopped {
		return
	}
	if d.Severity == source.Warning {
		if r.warnings++; r.warnings <= maxWarnings {
			r.diagnostics = append(r.diagnostics, d)
		}
		return
	}
	if !r.hasErrorOnLine(d.Span) || d.Span.Start < r.firstError[lineOf(d.Span)] {
		if r.firstError == nil {
			r.firstError = map[line]int32{}
		}
		r.firstError[lineOf(d.Span)] = d.Span.Start
	}
	r.errors++
	r.diagnostics = append(r.diagnostics, d)
}

// countFailure stops a parse that is getting nowhere.
func (r *reporter) countFailure() {
	r.failures++
	r.stopped = r.stopped || r.failures >= maxFailures
}

// sortedDiagnostics gives each file's diagnostics in the order of their places.
func (r *reporter) sortedDiagnostics() []source.Diagnostic {
	rank := map[*source.File]int{}
	for _, d := range r.diagnostics {
		if _, seen := rank[d.Span.File]; !seen {
			rank[d.Span.File] = len(rank)
		}
	}
	slices.SortStableFunc(r.diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.Span.File], rank[b.Span.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	errors := 0
	for i := range r.diagnostics {
		d := &r.diagnostics[i]
		if d.Severity == source.Warning {
			continue
		}
		if errors++; errors == maxErrors && r.errors > maxErrors {
			d.Notes = append(d.Notes, source.Note{
				Message: fmt.Sprintf("only the first %d errors are shown", maxErrors),
			})
			return r.diagnostics[:i+1]
		}
	}
	return r.diagnostics
}

func (p *parser) errorOver(at source.Span, message, help string) {
	p.report(source.Diagnostic{Span: at, Message: message, Help: help})
}

func (p *parser) errorAt(i int, message, help string) { p.errorOver(p.token(i).At, message, help) }

// failOver reports an error that the statement being parsed can't get past.
func (p *parser) failOver(at source.Span, message, help string) error {
	p.errorOver(at, message, help)
	return errReported
}

func (p *parser) failAt(i int, message, help string) error {
	return p.failOver(p.token(i).At, message, help)
}

// endOf is the empty span just after a token.
func (p *parser) endOf(i int) source.Span {
	at := p.token(i).At
	at.Start = at.End
	return at
}

// endsTooSoon reports whether an interactive entry has run out, and notes that it needs more.
func (p *parser) endsTooSoon() bool {
	ranOut := p.interactive && p.at() == len(p.tokens)-1
	p.incomplete = p.incomplete || ranOut
	return ranOut
}

//nolint:unparam // the limits differ in WebAssembly
func (p *parser) tooDeep(what string, limit int) error {
	d := source.Diagnostic{Span: p.token(min(p.at(), len(p.tokens)-2)).At,
		Message: fmt.Sprintf("%s are nested deeper than the limit of %d", what, limit)}
	if what == "expressions" {
		d.Help = "each operator in a chain counts as a level; work out parts of this in separate statements"
	}
	p.record(d)
	p.stopped = true
	return errReported
}

// warnOfEquals warns if the sign of an assignment or declaration is =.
func (p *parser) warnOfEquals(sign plex.Token) {
	if sign.Value == "=" {
		p.report(source.Diagnostic{Severity: source.Warning, Span: p.token(sign.Pos.Offset).At,
			Message: "`=` is taken to mean `:=`", Help: "write `:=` to give a value; `=` compares",
			Fix: &source.Fix{Span: p.token(sign.Pos.Offset).At, Text: ":="}})
	}
}
