package check

import (
	"iter"
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/parser"
	"turing/source"
)

// maxSuggestions keeps a program with very many errors from taking quadratic time.
const maxSuggestions = 40

// undeclaredUse is reported at the end, when it is known whether the name is declared elsewhere.
type undeclaredUse struct {
	id    *ast.Ident
	scope *scope
	guess string
}

func (c *checker) noteUndeclared(id *ast.Ident) {
	if c.reported[id.Name] {
		return
	}
	c.reported[id.Name] = true
	use := undeclaredUse{id: id, scope: c.scope}
	if c.maySuggest() {
		if use.guess = c.qualification(id.Name); use.guess == "" {
			use.guess = closest(id.Name, c.visibleNames(), slices.Values(parser.Keywords()))
		}
	}
	c.undeclared = append(c.undeclared, use)
}

func (c *checker) maySuggest() bool {
	c.suggestions++
	return c.suggestions <= maxSuggestions
}

// reportUndeclared reports the first use of each undeclared name. It runs last, when every declaration has
// been seen, so that it can tell a name used too early or outside its scope from a misspelling or another
// language's word.
func (c *checker) reportUndeclared() {
	if len(c.undeclared) == 0 {
		return
	}
	elsewhere := map[string]*symbol{}
	for _, s := range append(c.closedScopes, c.top) {
		for _, sym := range s.symbols {
			if c.reported[sym.name] && sym.kind != linkSymbol && elsewhere[sym.name] == nil {
				elsewhere[sym.name] = sym
			}
		}
	}
	damaged := source.HasErrors(c.syntax)
	for i, use := range c.undeclared {
		name := use.id.Name
		f := c.errorf(use.id.At, "`%s` has not been declared", name)
		other := elsewhere[name]
		// A syntax error can lose a declaration, or move the end of its scope.
		f.mayBeEcho = damaged && (other != nil || i >= maxSuggestions || c.mentionedBefore(use.id))
		switch later := use.later(); {
		case later != nil:
			f.Message = "`" + name + "` is used before its declaration"
			f.help("move the declaration above this line").declared(later)
			if later.kind == routineSymbol {
				f.Help += ", or announce it with `forward " + later.noun() + " " + name + " …`"
			} else if later.at.File == use.id.At.File && later.at.Start < use.id.At.Start {
				f.help("a name is not visible until the end of its own declaration")
			}
		case other != nil && other.kind != invalidSymbol && !strings.Contains(use.guess, "."):
			explainOutOfScope(f, other)
		case isImportable(name):
			f.help("put `import %s` at the top of the file", name)
		case use.guess != "" && (foreignName(name) == "" || strings.Contains(use.guess, ".") ||
			strings.EqualFold(use.guess, name) && predefined.Importable(use.guess) == nil):
			f.meant(use.guess, name)
		case foreignName(name) != "":
			f.help("in Turing, write %s", foreignName(name))
		default:
			suggestDeclaration(f, name)
		}
	}
}

// mentionedBefore reports whether a name stands in the text before this use, or in any other file.
func (c *checker) mentionedBefore(id *ast.Ident) bool {
	return slices.ContainsFunc(c.files.read, func(file *source.File) bool {
		text := file.Text
		if file == id.At.File {
			text = text[:id.At.Start]
		}
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !inWord(r) }) {
			if word == id.Name {
				return true
			}
		}
		return false
	})
}

func inWord(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
}

// later is the declaration that would have served, had it come first.
func (use undeclaredUse) later() *symbol {
	for s := use.scope; s != nil; s = s.outer {
		if sym := s.find(use.id.Name); sym != nil {
			return sym.resolved()
		}
	}
	return nil
}

func explainOutOfScope(f *finding, other *symbol) {
	f.Message = "`" + other.name + "` is not visible here"
	switch {
	case other.owner != nil && other.export != nil && other.owner.class != nil:
		f.help("reach it through a pointer to an object of `%s`, as in `p -> %s`", other.owner.name, other.name)
	case other.owner != nil && other.export != nil:
		f.help("write `%s.%s`", other.owner.name, other.name)
	case other.owner != nil:
		f.help("it belongs to `%s`, which does not export it", other.owner.name)
	case other.role == counterRole:
		f.help("a counter exists only inside its `for`")
	case other.role == parameterRole:
		f.help("a parameter exists only inside its subprogram")
	default:
		f.help("a name lasts only until the end of the block that declares it: declare it further out")
	}
	f.declared(other)
}

// qualification finds the visible enumeration or module that has a member of this very name.
func (c *checker) qualification(name string) string {
	for sym := range c.visibleSymbols() {
		target := sym.resolved()
		if t, ok := c.seenType(target.typ).(*types.Ordinal); ok && target.kind == typeSymbol && t.Enum != nil {
			if _, ok := c.enumValue(t.Enum, name); ok {
				return sym.name + "." + name
			}
		}
		if target.kind == moduleSymbol && target.class() == nil {
			if member := target.module.scope.find(name); member != nil && member.export != nil {
				return sym.name + "." + name
			}
		}
	}
	return ""
}

func (c *checker) visibleSymbols() iter.Seq[*symbol] {
	return func(yield func(*symbol) bool) {
		for s := c.scope; s != nil; s = s.outer {
			for sym := range s.all() {
				if !yield(sym) {
					return
				}
			}
		}
	}
}

// visibleNames yields the program's names, innermost first, and then the predefined ones.
func (c *checker) visibleNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for sym := range c.visibleSymbols() {
			if !yield(sym.name) {
				return
			}
		}
		for _, name := range predefinedNames() {
			if !yield(name) {
				return
			}
		}
	}
}

// suggest adds the nearest of the candidates to a finding, and says whether any was near.
func (c *checker) suggest(f *finding, name string, candidates iter.Seq[string]) bool {
	if !c.maySuggest() {
		return false
	}
	guess := closest(name, candidates)
	if guess != "" {
		f.meant(guess, name)
	}
	return guess != ""
}

// closest is the first of the candidates that differ least from name, if any is near enough to be a slip.
func closest(name string, lists ...iter.Seq[string]) string {
	const longestCompared = 64
	best, limit := "", min((len(name)+1)/4, 2)
	for _, candidates := range lists {
		for candidate := range candidates {
			switch {
			case candidate == name:
			case strings.EqualFold(candidate, name):
				return candidate
			case len(name) <= longestCompared && len(candidate) <= len(name)+limit && len(candidate) >= len(name)-limit:
				if d := distance(strings.ToLower(name), strings.ToLower(candidate), limit); d <= limit {
					best, limit = candidate, d-1
				}
			}
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
// It gives up, with a larger number, once it is past limit.
func distance(a, b string, limit int) int {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	if limit <= 0 {
		return 1
	}
	rest := min(distance(a[1:], b, limit-1), distance(a, b[1:], limit-1), distance(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, distance(a[2:], b[2:], limit-1))
	}
	return rest + 1
}
