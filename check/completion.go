package check

import (
	"turing/ast"
	"turing/source"
)

// Completion asks which names could stand at a place, for an editor. See [Config.Completion].
type Completion struct {
	// At is a name in the program's text, which need not be declared.
	At source.Span

	// Reached says that the checker came to the name, and filled in the rest.
	Reached bool
	// Member says that it follows a dot or an arrow.
	Member bool
	// Names are the members, or else the program's own names that are visible there, innermost first.
	Names []Name
}

func (c *checker) isCompleting(id *ast.Ident) bool {
	return c.completion != nil && id != nil && id.At == c.completion.At
}

// isCompletingOutside reports whether a subprogram's body can be passed over, since only a completion is wanted.
func (c *checker) isCompletingOutside(body source.Span) bool {
	if c.completion == nil {
		return false
	}
	at := c.completion.At
	return at.File == body.File && (at.End < body.Start || at.Start > body.End)
}

func (c *checker) completeName(id *ast.Ident) {
	if !c.isCompleting(id) {
		return
	}
	*c.completion = Completion{At: id.At, Reached: true}
	for sym := range c.visibleSymbols() {
		c.completion.Names = append(c.completion.Names, c.describeSymbol(sym.name, sym))
	}
}

func (c *checker) completeMember(e *ast.Select, base operand) {
	if !c.isCompleting(e.Name) {
		return
	}
	if e.Arrow {
		base = c.follow(base.at, c.load(base))
	}
	*c.completion = Completion{At: e.Name.At, Reached: true, Member: true}
	for _, member := range c.memberNames(base) {
		c.completion.Names = append(c.completion.Names, Name{Text: member})
	}
}

func (c *checker) describeSymbol(text string, sym *symbol) Name {
	sym = sym.resolved()
	return Name{Text: text, Kind: sym.noun(), Type: c.spellSymbolType(sym), Declaration: sym.at}
}
