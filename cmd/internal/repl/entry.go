package repl

import (
	"fmt"
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/otherlang"
	"turing/lexer"
	"turing/parser"
	"turing/source"
)

// longEntry is the number of lines past which an entry is not parsed again for
// each one, as long as more are at hand: that would take quadratic time.
const longEntry = 64

// An entry is the lines that are checked and run together.
type entry struct {
	lines  []string
	names  map[string]bool // that occur in it
	gets   bool            // it has a get
	pasted bool
}

func (e *entry) isOpen() bool { return len(e.lines) > 0 }

func (e *entry) add(l line) {
	if e.names == nil {
		e.names = map[string]bool{}
	}
	e.lines = append(e.lines, strings.Split(l.text, "\n")...)
	e.pasted = e.pasted || l.pasted
	for _, token := range tokensOf(l.text) {
		e.gets = e.gets || token.Text == "get"
		if token.Kind == lexer.Name {
			e.names[token.Text] = true
		}
	}
}

// revise replaces the lines so far.
func (e *entry) revise(lines []string) {
	*e = entry{}
	for _, text := range lines {
		e.add(line{text: text})
	}
}

// encloses reports whether a line is indented further than the entry's first.
func (e *entry) encloses(text string) bool { return indentOf(text) > indentOf(e.lines[0]) }

// tokensOf scans a line by itself. The last token is an EOF.
func tokensOf(text string) []lexer.Token { return lexer.Scan(&source.File{Text: text}, nil).Tokens }

// isEmpty reports whether a line has only blanks or a comment.
func isEmpty(text string) bool {
	text = strings.TrimSpace(text)
	return text == "" || text[0] == '%' && !strings.Contains(text, "\n")
}

func indentOf(text string) int {
	indent := text[:len(text)-len(strings.TrimLeft(text, " \t"))]
	return len(indent) + strings.Count(indent, "\t")*(tabWidth-1)
}

// upcoming is the first line at hand that is not empty.
func (r *repl) upcoming() (line, bool) {
	for next := range r.input.ahead() {
		if !isEmpty(next.text) {
			return next, true
		}
	}
	return line{}, false
}

// take adds a line to the entry, and runs the entry if that completes it.
func (r *repl) take(l line) {
	next, more := r.upcoming()
	// A paste keeps its heading, so that its lines are numbered as in its file.
	headsPaste := l.pasted && next.pasted && !isCommand(next.text, false)
	if !r.entry.isOpen() && isEmpty(l.text) && !headsPaste {
		if r.interactive && l == (line{}) && !more {
			r.advanceBy(0)
		}
		return
	}
	r.entry.add(l)
	more = more && !isCommand(next.text, true)
	withinLongEntry := len(r.entry.lines) > longEntry && r.entry.encloses(next.text)
	if more && (r.isRestOfPaste(next) || withinLongEntry) {
		return
	}
	tree, diagnostics, incomplete := r.parse()
	switch {
	case incomplete:
	case source.HasErrors(diagnostics):
		r.rejectSyntax(diagnostics)
	case more && r.continues(tree, next.text):
	default:
		r.submit(tree, diagnostics)
	}
}

// submit checks and runs the entry, unless a forward declaration in it still lacks its body.
func (r *repl) submit(tree *ast.File, warnings []source.Diagnostic) {
	isProgram := r.entry.pasted && len(tree.Body) > 1
	if isProgram {
		// As a file would be read, where x = 1 is a lenient assignment and not a question.
		whole, diagnostics := parser.Parse(tree.Source, r.sources)
		if !source.HasErrors(diagnostics) && len(diagnostics) > len(warnings) {
			tree, warnings = whole, diagnostics
		}
	}
	if program, findings, unfinished := r.checker.Check(tree); !unfinished {
		r.closeEntry()
		r.report(append(warnings, findings...)...)
		r.run(tree, program, isProgram)
		r.offerCommand(tree.Source.Text, findings)
	}
}

// offerCommand answers a newcomer who asks for help or the way out as in other prompts.
func (r *repl) offerCommand(text string, findings []source.Diagnostic) {
	word := strings.TrimSpace(text)
	if word == "quit" || source.HasErrors(findings) && (word == "help" || word == "exit") {
		r.note("type :help for help, and :quit or Ctrl-D to leave")
	}
}

// file is the entry so far, and any further lines.
func (r *repl) file(more ...string) *source.File {
	text := strings.Join(slices.Concat(r.entry.lines, more), "\n") + "\n"
	return source.NewFile(fmt.Sprintf("<entry %d>", r.entries+1), []byte(text))
}

func (r *repl) parse(more ...string) (tree *ast.File, diagnostics []source.Diagnostic, incomplete bool) {
	r.sources.expire()
	return parser.ParseEntry(r.file(more...), r.sources, r.imports...)
}

// closeEntry keeps the entry in the history, whatever became of it, so that it can be mended.
func (r *repl) closeEntry() {
	if r.entry.isOpen() {
		r.latest = strings.Join(r.entry.lines, "\n")
		r.history.add(r.latest)
		r.entry = entry{}
		r.entries++
	}
}

// isRestOfPaste keeps a pasted program in one entry, apart from the data that follows it.
func (r *repl) isRestOfPaste(next line) bool {
	return r.entry.pasted && next.pasted && (!r.entry.gets || r.isCode(next.text))
}

// isCode guesses whether a line that arrived before a get asked for it is more program, and so no answer.
func (r *repl) isCode(text string) bool {
	first := tokensOf(text)[0]
	if isCommand(text, true) || strings.Contains(text, ":=") {
		return true
	}
	switch first.Kind {
	case lexer.Keyword:
		return first.Text != "true" && first.Text != "false"
	case lexer.Name:
		_, visible, _ := r.checker.Complete(first.Text)
		return r.entry.names[first.Text] || slices.Contains(visible, first.Text) || strings.ContainsAny(text, `("`)
	case lexer.EOF:
		return strings.TrimSpace(text) != ""
	case lexer.Symbol:
		return first.Text == "^" || first.Text == "#"
	}
	return false
}

// continues reports whether a line carries on the last statement of an entry that could also end here.
func (r *repl) continues(tree *ast.File, next string) bool {
	switch text := strings.TrimSpace(next); {
	case isCommand(next, false):
		return false
	case text[0] == '(', text[0] == '+' || text[0] == '-' && !strings.HasPrefix(text, "->"):
		// These could begin an expression to be shown, unless their layout says otherwise.
		if spaced := text[0] != '(' && strings.HasPrefix(text[1:], " "); !spaced && !r.entry.encloses(next) {
			return false
		}
	case !startsWithOperator(text):
		return false
	}
	longer, diagnostics, _ := r.parse(next)
	return !source.HasErrors(diagnostics) && len(longer.Body) <= max(len(tree.Body), 1)
}

// startsWithOperator reports whether a line begins with what can only follow something else.
func startsWithOperator(text string) bool {
	tokens := tokensOf(text)
	switch tokens[0].Text {
	case "and", "or", "xor", "div", "mod", "rem", "shl", "shr", "in", "of", "not=":
		return true
	case "not":
		return tokens[1].Text == "in" || tokens[1].Text == "="
	case "^", "#", ";", "(", "+", "-":
		return false
	}
	return tokens[0].Kind == lexer.Symbol
}

// rejectSyntax reports a wrong line. If the rest of the construct around it is
// already at hand, that goes with it, and is not run as so many entries.
func (r *repl) rejectSyntax(diagnostics []source.Diagnostic) {
	if r.skipConstruct() {
		if _, whole, _ := r.parse(); source.HasErrors(whole) {
			diagnostics = whole
		}
	} else if len(r.entry.lines) == 1 && startsWithOperator(r.entry.lines[0]) && diagnostics[0].Help == "" {
		diagnostics[0].Help = "an entry runs as soon as it is complete; to carry one on, end its line with the operator"
	}
	r.closeEntry()
	r.report(otherlang.Explain(diagnostics)...)
}

// skipConstruct adds to the entry the lines at hand that, by their layout, belong to it.
func (r *repl) skipConstruct() (skipped bool) {
	for {
		last := r.entry.lines[len(r.entry.lines)-1]
		next, more := r.upcoming()
		closed := tokensOf(last)[0].Text == "end" && !r.entry.encloses(last)
		if !more || closed || isCommand(next.text, true) {
			return skipped
		}
		endsBlock := slices.Contains([]string{"end", "else", "elsif", "label"}, tokensOf(next.text)[0].Text)
		if !r.entry.encloses(next.text) && !endsBlock {
			return skipped
		}
		l, err := r.input.read(promptFor(len(r.entry.lines)))
		if err != nil {
			return skipped
		}
		r.entry.add(l)
		skipped = true
	}
}

// reportUnfinished says what an entry still lacked when the input ended.
func (r *repl) reportUnfinished() {
	if !r.entry.isOpen() {
		return
	}
	tree, diagnostics, incomplete := r.parse()
	if incomplete {
		_, diagnostics = parser.Parse(tree.Source, r.sources)
	} else if !source.HasErrors(diagnostics) {
		_, diagnostics, _ = r.checker.Check(tree)
	}
	r.closeEntry()
	r.report(diagnostics...)
	if !source.HasErrors(diagnostics) {
		r.fail("the input ended before the last entry did", "")
	}
}
