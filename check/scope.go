package check

import (
	"hash/fnv"
	"iter"
)

type scopeKind uint8

const (
	fileScope scopeKind = iota // the main program, or what surrounds a unit
	moduleScope
	routineScope
	blockScope
)

// scope holds the names declared directly in one construct.
type scope struct {
	outer        *scope
	kind         scopeKind
	name         string // of the module or subprogram
	names        map[string]*symbol
	symbols      []*symbol // in order
	inherited    *symbolTrie
	closed       bool // outer names should be imported
	namesUnknown bool // what it inherits is unknown, after an error
	warned       map[*symbol]bool
	forwards     []*symbol // types and subprograms that it must go on to declare in full
}

func (s *scope) find(name string) *symbol {
	if sym := s.names[name]; sym != nil || s.inherited == nil {
		return sym
	}
	return s.inherited.find(name)
}

func (s *scope) insert(sym *symbol) {
	if s.names == nil {
		s.names = map[string]*symbol{}
	}
	s.names[sym.name] = sym
	s.symbols = append(s.symbols, sym)
}

// own yields the symbols declared in the scope itself, in order.
func (s *scope) own() iter.Seq[*symbol] {
	return func(yield func(*symbol) bool) {
		for _, sym := range s.symbols {
			if s.names[sym.name] == sym && !yield(sym) {
				return
			}
		}
	}
}

// all yields the scope's own symbols, then those it inherits.
func (s *scope) all() iter.Seq[*symbol] {
	return func(yield func(*symbol) bool) {
		for sym := range s.own() {
			if !yield(sym) {
				return
			}
		}
		s.inherited.each(yield)
	}
}

// namesWhere yields the names of the scope's symbols that pass a test.
func (s *scope) namesWhere(wanted func(*symbol) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for sym := range s.all() {
			if wanted(sym) && !yield(sym.name) {
				return
			}
		}
	}
}

func (c *checker) openScope(kind scopeKind) *scope {
	c.scope = &scope{outer: c.scope, kind: kind}
	return c.scope
}

func (c *checker) closeScope() {
	c.reportUnresolved(c.scope)
	if len(c.scope.symbols) > 0 {
		c.closedScopes = append(c.closedScopes, c.scope)
	}
	c.scope = c.scope.outer
}

// symbolTrie is an immutable map of symbols: a trie on the hashes of their names. A
// class shares most of its parent's, so a look-up costs the same at any depth of
// inheritance. The nil table is empty.
type symbolTrie struct {
	sym  *symbol
	next [4]*symbolTrie
}

func hashName(name string) uint64 {
	h := fnv.New64a()
	_, _ = h.Write([]byte(name)) // a hash never fails
	sum := h.Sum64()
	return sum ^ sum>>32
}

func (t *symbolTrie) find(name string) *symbol {
	for hash := hashName(name); t != nil; hash /= 4 {
		if t.sym.name == name {
			return t.sym
		}
		t = t.next[hash%4]
	}
	return nil
}

// with is the table that also has sym, in place of any symbol of the same name.
func (t *symbolTrie) with(sym *symbol) *symbolTrie { return t.put(sym, hashName(sym.name)) }

func (t *symbolTrie) put(sym *symbol, hash uint64) *symbolTrie {
	if t == nil {
		return &symbolTrie{sym: sym}
	}
	changed := *t
	if t.sym.name == sym.name {
		changed.sym = sym
	} else {
		changed.next[hash%4] = t.next[hash%4].put(sym, hash/4)
	}
	return &changed
}

func (t *symbolTrie) each(yield func(*symbol) bool) bool {
	if t == nil {
		return true
	}
	if !yield(t.sym) {
		return false
	}
	for _, next := range t.next {
		if !next.each(yield) {
			return false
		}
	}
	return true
}
