// Package parser turns source text into a syntax tree.
//
// Declarations, statements and types are a participle grammar: each rule is a struct
// whose tags give its syntax, with a method that lowers it to an ast node. Two parts
// are written by hand, and the grammar calls back into them: expressions, which are
// parsed by precedence climbing, and the choice of a rule by its first token. Committing
// to a rule puts each error where it belongs, needs no backtracking, and lets a rule be
// built only when a program first uses it, which keeps start-up short.
//
// After an error the parser resumes at the next statement or, within a compound
// statement, after the broken clause. It uses line breaks and indentation to guess
// what was meant, but only where the program is wrong whatever the guess.
package parser

import (
	"context"
	"slices"

	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
	"turing/internal/quota"
	"turing/lexer"
	"turing/source"
)

// Parse parses a main program or a unit, using loader, which may be nil, for its includes.
//
// It always returns a tree, with an ast.Bad node for each part that it could not make
// out. If a missing include or a limit hid part of the program, the whole body is one
// Bad. Statements, types and expressions each nest at most 1,000 deep in the tree.
func Parse(file *source.File, loader source.Loader) (*ast.File, []source.Diagnostic) {
	return parseStream(file, lexer.Scan(file, loader), nil)
}

// ParseContext is like Parse, but gives up with an error, and no tree, once ctx
// is done or the program needs too much memory.
func ParseContext(ctx context.Context, file *source.File, loader source.Loader) (
	tree *ast.File, diagnostics []source.Diagnostic, err error,
) {
	meter := quota.Of(ctx)
	stream, err := lexer.ScanContext(meter.Context(), file, loader)
	if err != nil {
		return nil, nil, err
	}
	err = meter.Run(func() { tree, diagnostics = parseStream(file, stream, meter) })
	return tree, diagnostics, err
}

func parseStream(file *source.File, stream *lexer.Stream, meter *quota.Meter) (*ast.File, []source.Diagnostic) {
	// Participle copies every token before it reads the first. Trying ever longer
	// beginnings refuses nesting that runs away without that cost, and adds at most a seventh.
	eof := stream.Tokens[len(stream.Tokens)-1]
	for size := trialSize; len(stream.Tokens) > 8*size; size *= 8 {
		beginning := &lexer.Stream{Tokens: append(slices.Clone(stream.Tokens[:size]), eof)}
		trial := newParser(beginning, meter)
		if tree, diagnostics := trial.run(file); trial.stopped && trial.errors == 1 {
			return tree, diagnostics
		}
		meter.Release(int64(len(beginning.Tokens)) * treeBytesPerToken)
	}
	return newParser(stream, meter).run(file)
}

// What a token costs in the tree, and in participle's copy, which grows by appending.
const (
	treeBytesPerToken = 64
	copyBytesPerToken = 144
)

const trialSize = 16 * maxNesting // tokens

// ParseEntry parses what has been typed so far at an interactive prompt. There, a bare
// expression is an ast.ExprStmt, so that x = 1 alone is a comparison. An entry that is
// right as far as it goes, but needs more lines, is incomplete and has no diagnostics.
// Earlier is the imports of the entries before it, since importing Lock changes how strings are read.
func ParseEntry(file *source.File, loader source.Loader, earlier ...*ast.Import) (
	tree *ast.File, diagnostics []source.Diagnostic, incomplete bool,
) {
	var imported []string
	for _, item := range earlier {
		if item.Path == nil {
			imported = append(imported, item.Name.Name)
		}
	}
	stream := lexer.ScanAfterImports(file, loader, imported)
	if stream.Unfinished {
		stream.Diagnostics = stream.Diagnostics[:len(stream.Diagnostics)-1]
	}
	p := newParser(stream, nil)
	p.interactive, p.incomplete = true, stream.Unfinished
	tree, diagnostics = p.run(file)
	if p.incomplete && !source.HasErrors(diagnostics) {
		return tree, nil, true
	}
	return tree, diagnostics, false
}

// Keywords lists the reserved words in alphabetical order, without the misspellings that are only tolerated.
func Keywords() []string {
	return slices.DeleteFunc(lexer.Keywords(), func(word string) bool {
		return word == "elseif" || word == "endif" || word == "endfor" || word == "endloop" || word == "def"
	})
}

type parser struct {
	reporter
	grammar *grammar
	meter   *quota.Meter
	tokens  []lexer.Token
	// cursor is the position in tokens. Participle works on copies of it, so it is
	// whichever copy was last handed to a production.
	cursor  *plex.PeekingLexer
	partial bool

	interactive bool
	incomplete  bool // an interactive entry ended too soon

	start     int          // the first token of the statement or clause being parsed
	open      []*construct // those that await their end, outermost first
	exprDepth int
	typeDepth int
	maxHeight int // the greatest height of an expression that the grammar has been given

	cachedOutline *outline
	usedAsName    map[string]bool // keywords already reported for being used as names
	fusedEnds     map[int]string  // tokens such as endcase, which stand for end and this word
}

func newParser(stream *lexer.Stream, meter *quota.Meter) *parser {
	p := &parser{
		reporter: newReporter(stream.Diagnostics),
		meter:    meter,
		tokens:   stream.Tokens,
		partial:  stream.Partial,
	}
	for i := range p.tokens {
		meter.Charge(p.tokens[i].At, treeBytesPerToken+copyBytesPerToken)
	}
	p.cursor, _ = plex.Upgrade(interruptibleLexer{stream.Replay(), p}) // a replay can't fail
	return p
}

// interruptibleLexer lets participle be interrupted as it copies the tokens.
type interruptibleLexer struct {
	replay plex.Lexer
	parser *parser
}

func (r interruptibleLexer) Next() (plex.Token, error) {
	token, err := r.replay.Next()
	r.parser.meter.Poll(r.parser.tokens[token.Pos.Offset].At)
	return token, err
}

// file is [ importList ] statementsAndDeclarations, or unit moduleDeclaration.
func (p *parser) file(file *source.File) *ast.File {
	tree := &ast.File{Source: file}
	p.open = []*construct{{opener: -1}}
	p.skipSemicolons()
	if p.peek().Text == "unit" && opensModule(p.token(p.at()+1).Text) {
		p.next()
		tree.Unit, tree.Body = true, p.unit()
	} else {
		if p.accept("import") {
			tree.Imports, tree.Body = p.mainImports()
		}
		tree.Body = append(tree.Body, p.block()...)
	}
	if p.partial || p.stopped {
		whole := &ast.Bad{Loc: p.loc(0, 1)}
		if !p.stopped {
			whole.Loc = ast.Loc{At: tree.Span()}
			whole.Parts = slices.Concat(asNodes(tree.Imports), asNodes(tree.Body))
		}
		tree.Imports, tree.Body = nil, []ast.Stmt{whole}
	}
	if tree.Unit && len(tree.Body) == 1 {
		_, tree.Unit = tree.Body[0].(*ast.ModuleDecl)
	}
	return tree
}

func (p *parser) mainImports() ([]*ast.Import, []ast.Stmt) {
	start := p.at() - 1
	if list := parseClause[importList](p).rule; list != nil {
		return list.lower(p), nil
	}
	return nil, []ast.Stmt{p.bad(start)}
}

func (p *parser) unit() []ast.Stmt {
	module := p.statement()
	if p.skipSemicolons(); p.peek().Kind != lexer.EOF && p.errors == 0 {
		p.errorAt(p.at(), "a unit ends with its module or class, but more follows",
			"move this inside, or into the main program")
	}
	return []ast.Stmt{module}
}

// at is the index of the next token.
func (p *parser) at() int { return int(p.cursor.RawCursor()) }

// token is the token at an index. Any index out of range gives the EOF.
func (p *parser) token(i int) *lexer.Token {
	if i < 0 || i >= len(p.tokens) {
		i = len(p.tokens) - 1
	}
	return &p.tokens[i]
}

func (p *parser) peek() *lexer.Token { return &p.tokens[p.at()] }

func (p *parser) next() *lexer.Token {
	token := &p.tokens[p.cursor.Next().Pos.Offset]
	p.meter.Poll(token.At)
	return token
}

func (p *parser) accept(text string) bool {
	if p.peek().Text != text {
		return false
	}
	p.next()
	return true
}

func (p *parser) skipSemicolons() {
	for p.peek().Text == ";" {
		p.next()
	}
}

// loc is the place of the tokens from one index up to, but not including, another.
func (p *parser) loc(from, to int) ast.Loc {
	return ast.Loc{At: p.token(from).At.To(p.token(max(from, to-1)).At)}
}

// since is the place of the tokens read since an index.
func (p *parser) since(from int) ast.Loc { return p.loc(from, p.at()) }

func (p *parser) identAt(i int) *ast.Ident {
	return &ast.Ident{Loc: ast.Loc{At: p.tokens[i].At}, Name: p.tokens[i].Text}
}
