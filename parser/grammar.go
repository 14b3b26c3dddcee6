package parser

import (
	"errors"
	"reflect"
	"sync"

	"github.com/alecthomas/participle/v2"
	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
	"turing/lexer"
	"turing/source"
)

// Participle knows a hand-written production by an interface type. These are the ones
// that a rule's field may have, beside ast.Expr, ast.Type and clause.
type (
	reference     interface{ ast.Expr }
	bound         interface{ ast.Expr } // of a subrange: an expression or *
	indexType     interface{ ast.Type }
	parameter     = production[*ast.Param]
	heading       = production[foundHeader]
	handlerClause = production[*ast.Handler]
	statements    = production[[]ast.Stmt]
	fields        = production[[]*ast.Field]
	end           = production[ast.Loc] // end, and the word that says of what
)

// listOf is item (',' item)*. Participle would keep a kilobyte for each item until the
// list ended, so the lists that can be long are read an item at a time.
type listOf[N ast.Node] interface{ get() []N }

// production holds what a hand-written production found.
type production[T any] interface{ get() T }

type found[T any] struct{ value T }

func (f found[T]) get() T { return f.value }

// optional is the value of a production that need not be there.
func optional[T any](from production[T]) (value T) {
	if from != nil {
		value = from.get()
	}
	return value
}

// clause is a rule that recovers from its own errors, so that the rule around it goes on.
type clause[R any] interface{ parsed() parsedClause[R] }

// parsedClause is a clause as it was found. If it was broken, it has a Bad in place of its rule.
type parsedClause[R any] struct {
	ast.Loc
	rule *R
	bad  *ast.Bad
}

func (p parsedClause[R]) parsed() parsedClause[R] { return p }

// ruleOf is nil for a clause that is absent or broken.
func ruleOf[R any](c clause[R]) *R {
	if c == nil {
		return nil
	}
	return c.parsed().rule
}

// extent is embedded in a rule to learn which tokens it matched.
type extent struct{ Tokens []plex.Token }

func (p *parser) locOf(e extent) ast.Loc {
	first := e.Tokens[0].Pos.Offset
	return p.loc(first, first+len(e.Tokens))
}

// ident is nil for a name that was left out.
func (p *parser) ident(name plex.Token) *ast.Ident {
	if name.Value == "" {
		return nil
	}
	return p.identAt(name.Pos.Offset)
}

// idents lowers a list of names with commas between them.
func (p *parser) idents(list []plex.Token) []*ast.Ident {
	names := make([]*ast.Ident, (len(list)+1)/2)
	for i := range names {
		names[i] = p.ident(list[2*i])
	}
	return names
}

// lowerEach lowers a list of rules.
func lowerEach[R, N any](p *parser, rules []*R, lower func(*R, *parser) N) []N {
	if len(rules) == 0 {
		return nil
	}
	nodes := make([]N, len(rules))
	for i, rule := range rules {
		nodes[i] = lower(rule, p)
	}
	return nodes
}

// grammar is the rules that have been built so far. Participle gives a production
// nothing but the tokens, so a grammar serves one parser at a time, and names it.
type grammar struct {
	parser  *parser
	options []participle.Option
	rules   map[reflect.Type]builtRule
}

// builtRule is a *participle.Parser of some rule.
type builtRule interface{ Lexer() plex.Definition }

// idleGrammars is only a cache: a grammar keeps nothing of the programs that it has parsed.
var idleGrammars sync.Pool

// run parses the file, with a borrowed grammar.
func (p *parser) run(file *source.File) (*ast.File, []source.Diagnostic) {
	g, ok := idleGrammars.Get().(*grammar)
	if !ok {
		g = newGrammar()
	}
	g.serve(p)
	tree := p.file(file)
	g.parser = nil
	idleGrammars.Put(g)
	p.meter.Release(int64(len(p.tokens)) * copyBytesPerToken)
	return tree, p.sortedDiagnostics()
}

func (g *grammar) serve(p *parser) { p.grammar, g.parser = g, p }

// newGrammar tells participle which parts of the grammar are parsed here instead of by its rules: those that
// need precedence or speed (byHand, commaList), and those that must carry on after an error (recovering,
// asClause).
func newGrammar() *grammar {
	g := &grammar{rules: map[reflect.Type]builtRule{}}
	g.options = []participle.Option{
		participle.Lexer(lexer.Definition{}),
		participle.UseLookahead(0), // one token commits to an alternative

		byHand(g, (*parser).expression),
		byHand(g, func(p *parser) (reference, error) { return p.reference() }),
		byHand(g, func(p *parser) (bound, error) { return p.bound() }),
		byHand(g, (*parser).typeSpec),
		byHand(g, func(p *parser) (indexType, error) { return p.indexType() }),
		byHand(g, (*parser).parameter),
		recovering(g, (*parser).heading),
		recovering(g, (*parser).handler),
		recovering(g, (*parser).block),
		recovering(g, (*parser).fields),
		recovering(g, (*parser).end),

		commaList(g, (*parser).expression),
		commaList(g, func(p *parser) (*ast.PutItem, error) { return parseRule(p, (*putItem).lower) }),
		commaList(g, func(p *parser) (*ast.GetItem, error) { return parseRule(p, (*getItem).lower) }),
		commaList(g, func(p *parser) (*ast.BinaryItem, error) { return parseRule(p, (*binaryItem).lower) }),

		asClause[branchTest](g),
		asClause[caseSelector](g),
		asClause[labelList](g),
		asClause[forRange](g),
		asClause[unionTag](g),
		asClause[assertion](g),
		asClause[initList](g),
		asClause[handlerReason](g),
		asClause[moduleHeading](g),
		asClause[expansion](g),
		asClause[importList](g),
		asClause[exportList](g),
	}
	return g
}

func byHand[T any](g *grammar, parse func(*parser) (T, error)) participle.Option {
	return participle.ParseTypeWith(func(cursor *plex.PeekingLexer) (T, error) {
		p := g.parser
		outer := p.cursor
		p.cursor = cursor
		value, err := parse(p)
		p.cursor = outer
		return value, err
	})
}

// recovering is byHand for a production that deals with its own errors.
func recovering[T any](g *grammar, parse func(*parser) T) participle.Option {
	return byHand(g, func(p *parser) (production[T], error) { return found[T]{parse(p)}, nil })
}

// commaList makes the production for a listOf items.
func commaList[N ast.Node](g *grammar, item func(*parser) (N, error)) participle.Option {
	return byHand(g, func(p *parser) (listOf[N], error) {
		var nodes []N
		for {
			node, err := item(p)
			if err != nil {
				return nil, err
			}
			nodes = append(nodes, node)
			if !p.accept(",") {
				return found[[]N]{nodes}, nil
			}
		}
	})
}

func asClause[R any](g *grammar) participle.Option {
	return byHand(g, func(p *parser) (clause[R], error) { return parseClause[R](p), nil })
}

// errReported is the only error that the parser's functions return. The cause is among the diagnostics.
var errReported = errors.New("syntax error")

// match reads rule R at the cursor. On failure, the cursor is at the token
// that doesn't fit, and the rule holds what came before it.
func match[R any](p *parser) (*R, error) {
	built, ok := p.grammar.rules[reflect.TypeFor[R]()].(*participle.Parser[R])
	if !ok {
		built = participle.MustBuild[R](p.grammar.options...)
		p.grammar.rules[reflect.TypeFor[R]()] = built
	}
	p.meter.Poll(p.peek().At)
	rule, err := built.ParseFromLexer(p.cursor, participle.AllowTrailing(true))
	if err == nil {
		return rule, nil
	}
	if !errors.Is(err, errReported) {
		err = mismatch[R](p, err)
	}
	return rule, err
}

// parseRule reads rule R, and gives its node.
func parseRule[R, N any](p *parser, lower func(*R, *parser) N) (node N, err error) {
	rule, err := match[R](p)
	if err == nil {
		node = lower(rule, p)
	}
	return node, err
}

// parseClause reads the clause that follows a keyword, and any semicolons after it.
func parseClause[R any](p *parser) parsedClause[R] {
	outer := p.start
	p.start = p.at() - 1
	rule, err := match[R](p)
	found := parsedClause[R]{Loc: p.since(p.start), rule: rule}
	if err != nil {
		p.skipClause()
		bad := &ast.Bad{Loc: p.since(p.start), Parts: p.salvage(p.start+1, nil)}
		found = parsedClause[R]{Loc: bad.Loc, bad: bad}
	}
	p.start = outer
	p.skipSemicolons()
	return found
}
