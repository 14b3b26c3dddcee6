package check

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"turing/internal/english"
	"turing/internal/ir"
	"turing/internal/otherlang"
	"turing/internal/types"
	"turing/source"
)

// finding is a diagnostic that is still being put together.
type finding struct {
	source.Diagnostic
	mayBeEcho  bool // it depends on where constructs begin and end, so it may only echo a syntax error
	unfinished bool // more text could mend it
	// The types, if it is about a value of the wrong one.
	given, wanted types.Type
}

func (c *checker) errorf(at source.Span, format string, args ...any) *finding {
	f := &finding{Diagnostic: source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)}}
	c.meter.Charge(at, findingBytes+int64(len(f.Message)))
	c.findings = append(c.findings, f)
	return f
}

func (c *checker) warnf(at source.Span, format string, args ...any) *finding {
	f := c.errorf(at, format, args...)
	f.Severity = source.Warning
	return f
}

// misplacedf reports an error that a syntax error elsewhere could have caused.
func (c *checker) misplacedf(at source.Span, format string, args ...any) *finding {
	f := c.errorf(at, format, args...)
	f.mayBeEcho = true
	return f
}

func (f *finding) help(format string, args ...any) *finding {
	f.Help = fmt.Sprintf(format, args...)
	return f
}

func (f *finding) fix(at source.Span, text string) {
	f.Fix = &source.Fix{Span: at, Text: text}
}

// meant offers another name for the one that the finding is about.
func (f *finding) meant(guess, name string) {
	if at := f.Span; strings.HasSuffix(at.Text(), name) {
		at.Start = at.End - int32(len(name))
		f.fix(at, guess)
	}
	f.help("did you mean `%s`?", guess)
}

// note points at another place, if there is one.
func (f *finding) note(at source.Span, format string, args ...any) *finding {
	if at.File != nil {
		f.Notes = append(f.Notes, source.Note{Span: at, Message: fmt.Sprintf(format, args...)})
	}
	return f
}

func (f *finding) declared(sym *symbol) *finding {
	if sym == nil {
		return f
	}
	return f.note(sym.at, "`%s` is declared here", sym.name)
}

// diagnostics merges the findings with the parser's, leaving out echoes and repeats.
func (c *checker) diagnostics() []source.Diagnostic {
	type line struct {
		file   *source.File
		number int
	}
	broken := map[line]bool{}
	for _, d := range c.syntax {
		if d.Severity == source.Error {
			broken[line{d.Span.File, d.Span.Line()}] = true
		}
	}
	all := slices.Clone(c.syntax)
	for _, f := range c.findings {
		if len(broken) == 0 || !f.mayBeEcho && !broken[line{f.Span.File, f.Span.Line()}] {
			all = append(all, f.Diagnostic)
		}
	}
	return otherlang.Explain(c.inSourceOrder(all))
}

func (c *checker) inSourceOrder(all []source.Diagnostic) []source.Diagnostic {
	slices.SortStableFunc(all, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(c.files.rank[a.Span.File], c.files.rank[b.Span.File]),
			cmp.Compare(a.Span.Start, b.Span.Start))
	})
	// A file that is included twice makes the same mistakes twice.
	all = slices.CompactFunc(all,
		func(a, b source.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message })
	return firstOfEachSeverity(all)
}

// firstOfEachSeverity drops the errors, and the warnings, after more than anyone would read.
func firstOfEachSeverity(all []source.Diagnostic) []source.Diagnostic {
	const most = 1000
	var kept []source.Diagnostic
	counts, last := map[source.Severity]int{}, map[source.Severity]int{}
	for _, d := range all {
		counts[d.Severity]++
		switch n := counts[d.Severity]; {
		case n <= most:
			last[d.Severity] = len(kept)
			kept = append(kept, d)
		case n == most+1:
			final := &kept[last[d.Severity]]
			note := source.Note{Message: fmt.Sprintf("only the first %d %ss are shown", most, d.Severity)}
			final.Notes = append(final.Notes, note)
		}
	}
	return kept
}

// quotable is the text of a span, if it is short enough to repeat in a message.
func quotable(at source.Span) (string, bool) {
	const longest = 40
	text := at.Text()
	return text, text != "" && len(text) <= utf8.UTFMax*longest && utf8.RuneCountInString(text) <= longest &&
		!strings.ContainsAny(text, "\n`")
}

// quote names an expression in a message.
func quote(at source.Span) string {
	if text, ok := quotable(at); ok {
		return english.Code(text)
	}
	return "this"
}

// excerpt stands for an expression in a suggested repair.
func excerpt(at source.Span) string {
	if text, ok := quotable(at); ok {
		return text
	}
	return "…"
}

func countOrNone(n int) string {
	if n == 0 {
		return "none"
	}
	return strconv.Itoa(n)
}

func indefinite(noun string) string {
	if noun != "" && strings.ContainsRune("aeioAEIO", rune(noun[0])) || strings.HasPrefix(noun, "unch") {
		return "an " + noun
	}
	return "a " + noun
}

// describe names a type as the end of the sentence "this is …".
func (c *checker) describe(t types.Type) string {
	switch t := c.seenType(t).(type) {
	case *types.Ordinal:
		switch {
		case t.Subrange:
			return "a value in " + t.Range()
		case t.Kind == types.EnumKind:
			return "a value of the enum " + t.Enum.Name
		}
	case *types.Record:
		kind := "record"
		if t.Tag != nil {
			kind = "union"
		}
		if t.Name == "" {
			return "a " + kind
		}
		return "a " + kind + " of type " + t.Name
	case *types.Set:
		return "a set of " + t.Base.String()
	case *types.Array:
		if t.Extent == types.Dynamic {
			return "a dynamic " + t.String()
		}
	case *types.Pointer:
		kind := "a pointer to "
		if t.Unchecked {
			kind = "an unchecked pointer to "
		}
		return kind + strings.SplitN(t.String(), "^", 2)[1]
	case *types.Signature:
		return "a " + spellHeader(t, "")
	case *types.Opaque:
		return "a value of the opaque type " + t.Name
	case *types.Special:
		if t == types.Nil {
			return "the nil pointer"
		}
	}
	return indefinite(c.seenType(t).String())
}

// spellHeader spells a signature, passing over the types in it that are in error.
func spellHeader(t *types.Signature, name string) string {
	return strings.ReplaceAll(t.Header(name), ": "+types.Invalid.Name, ": …")
}

// describeExpr says what an expression is: "`n` is an int".
func (c *checker) describeExpr(x ir.Expr) string {
	return quote(x.Span()) + " is " + c.describe(x.Type())
}

// bad stands for an expression whose error has been reported.
func bad(at source.Span) ir.Expr { return &ir.Nil{Typed: typed(at, types.Invalid)} }

func isBad(x ir.Expr) bool { return x.Type() == types.Invalid }

func typed(at source.Span, t types.Type) ir.Typed { return ir.Typed{At: at, Of: t} }
