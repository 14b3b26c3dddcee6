package check

import (
	"turing/ast"
	"turing/source"
)

// visible is what a name means here, without counting as a use of it.
func (c *checker) visible(name string) *symbol {
	for s := c.scope; s != nil; s = s.outer {
		if sym := s.find(name); sym != nil {
			return sym
		}
	}
	return c.predefinedName(name)
}

// lookup finds the symbol for a use of a name, or reports it and gives nil. The symbol may be a link.
func (c *checker) lookup(id *ast.Ident) *symbol {
	c.completeName(id)
	var crossed *scope // the innermost that should have imported it
	outside, namesUnknown := false, c.namesUnknown
	for s := c.scope; s != nil; s = s.outer {
		if sym := s.find(id.Name); sym != nil {
			if outside && sym.usedIn != c.routine {
				sym.usedIn, sym.usedAt = c.routine, id.At
			}
			if crossed != nil && !sym.pervasive {
				c.warnNotImported(id, sym, crossed)
			}
			return c.names.use(id.At, sym)
		}
		if s.closed && crossed == nil {
			crossed = s
		}
		outside, namesUnknown = outside || s.kind == routineScope, namesUnknown || s.namesUnknown
	}
	sym := c.predefinedName(id.Name)
	if sym == nil && !namesUnknown {
		c.noteUndeclared(id)
	}
	return c.names.use(id.At, sym)
}

func (c *checker) warnNotImported(id *ast.Ident, sym *symbol, into *scope) {
	if into.warned[sym] || sym.resolved().kind == invalidSymbol {
		return
	}
	if into.warned == nil {
		into.warned = map[*symbol]bool{}
	}
	into.warned[sym] = true
	c.warnf(id.At, "`%s` is declared outside `%s`, which does not import it", id.Name, into.name).
		help("add `%s` to the import list of `%s`", id.Name, into.name).mayBeEcho = true
}

// declare enters a symbol in the current scope. If the name is taken, the symbol
// that stands for it from now on is invalid, since a later use could mean either.
func (c *checker) declare(sym *symbol) *symbol {
	if c.scope.kind == moduleScope && sym.kind != linkSymbol {
		c.addMember(sym)
	}
	if !c.nameIsFree(sym) {
		c.enter(&symbol{name: sym.name, at: sym.at, owner: sym.owner, export: sym.export})
		return sym
	}
	c.enter(sym)
	return sym
}

// enter adds a symbol to the current scope, whatever it hides.
func (c *checker) enter(sym *symbol) {
	c.meter.Charge(sym.at, symbolBytes)
	c.names.declare(sym)
	sym.entry = c.entry
	if c.entry > 0 && c.scope == c.top {
		hidden, count := c.top.names[sym.name], len(c.top.symbols)
		c.onUndo(func() {
			c.top.symbols = c.top.symbols[:count]
			if c.top.names[sym.name] = hidden; hidden == nil {
				delete(c.top.names, sym.name)
			}
		})
	}
	c.scope.insert(sym)
}

func (c *checker) declareInvalid(names ...*ast.Ident) {
	for _, id := range names {
		if id != nil {
			sym := &symbol{name: id.Name, at: id.At}
			if c.scope.kind == moduleScope {
				c.addMember(sym)
			}
			c.enter(sym)
		}
	}
}

// link makes target visible in the current scope under a name of its own.
func link(name string, at source.Span, target *symbol) *symbol {
	target = target.resolved()
	return &symbol{name: name, at: at, kind: linkSymbol, target: target, pervasive: target.pervasive}
}

// nameIsFree applies the rules on what a declaration may hide.
func (c *checker) nameIsFree(sym *symbol) bool {
	parameter := sym.role == parameterRole
	sameBody := true
	for s := c.scope; s != nil; s = s.outer {
		old := s.find(sym.name)
		switch {
		case old == nil:
			sameBody = sameBody && s.kind == blockScope
			continue
		case old.redeclarable && (!parameter || !sameBody), old.kind == invalidSymbol,
			old.entry != c.entry && s == c.top && sameBody:
			return true
		case old.kind == linkSymbol && s.names[sym.name] != old && sameBody: // only an ancestor imported it
			return true
		case sameBody:
			c.reportRedeclared(sym, old, s)
		case parameter:
			return true
		case old.pervasive:
			c.misplacedf(sym.at, "`%s` is a pervasive name, so it cannot be declared again", sym.name).
				help("choose another name").declared(old)
		case old.usedIn == c.routine && old.usedAt.File == sym.at.File && old.usedAt.Start > sym.at.Start:
			// The first use follows the new name, so it is within the declaration, as in var x := x + 1.
			old.usedIn = nil
			return true
		// the original lets an inherited name be hidden even so
		case old.usedIn == c.routine && s.names[sym.name] == old:
			c.misplacedf(sym.at, "`%s` cannot be declared here, because `%s` has already used the outer `%[1]s`",
				sym.name, c.routine.code.Name).
				help("choose another name").note(old.usedAt, "the outer `%s` is used here", sym.name).declared(old)
		default:
			return true
		}
		return false
	}
	if old := c.predefinedName(sym.name); old != nil && !parameter && !isUnreserved(sym.name) {
		c.errorf(sym.at, "`%s` is a predefined %s, so it cannot be declared again", sym.name, old.noun()).
			help("choose another name")
		return false
	}
	return true
}

// reportRedeclared reports that sym has the name of old, which is declared in the scope where, imported into
// it or inherited by it.
func (c *checker) reportRedeclared(sym, old *symbol, where *scope) {
	f := c.misplacedf(sym.at, "`%s` is already declared, as %s", sym.name, indefinite(old.noun())).
		help("choose another name")
	inherited := where.names[sym.name] != old
	switch {
	case old.kind == linkSymbol && old.at != old.target.at:
		f.note(old.at, "`%s` is brought in here", old.name)
	case inherited:
		f.Message += " inherited from `" + old.owner.name + "`"
	}
	f.declared(old.resolved())
	bothRoutines := sym.kind == routineSymbol && old.kind == routineSymbol
	switch {
	case bothRoutines && inherited:
		f.help("to give it a new body, write `body %s %s`", old.noun(), old.name)
	case bothRoutines && old.routine.needsBody:
		f.help("to give it its body, write `body %s %s`", old.noun(), old.name)
	case sym.role == counterRole && old.kind == variableSymbol:
		f.help("a `for` declares its own counter: choose another name, or remove the other declaration")
	case sym.role == variableRole && old.role == variableRole:
		f.help("choose another name or, to change the variable, assign to it without `var`")
	}
}

// reportUnresolved finds the forward declarations that a scope never completed.
func (c *checker) reportUnresolved(s *scope) {
	for _, sym := range s.forwards {
		switch {
		case s.names[sym.name].kind == invalidSymbol:
		case sym.kind == typeSymbol && sym.typ == nil:
			c.misplacedf(sym.at, "the forward type `%s` is never declared in full", sym.name).
				help("add `type %s : …` further down, at the same level", sym.name).unfinished = s == c.top
		case sym.kind == routineSymbol && sym.routine.needsBody:
			c.misplacedf(sym.at, "the forward %s `%s` never gets a body", sym.noun(), sym.name).
				help("add `body %s %s` further down, at the same level", sym.noun(), sym.name).unfinished = s == c.top
		}
	}
	s.forwards = nil
}
