package parser

import (
	"slices"

	"turing/lexer"
)

// Participle's error says which token did not fit, but what would have done only in its message. So each
// rule says that here, from the last token that it took. A rule that has nothing to say can lack only a name.

type wanter interface {
	wants(p *parser) string
}

// wantedBy is what rule R needs at the cursor.
func wantedBy[R any](p *parser) string {
	if rule, ok := any((*R)(nil)).(wanter); ok {
		return rule.wants(p)
	}
	return aName
}

// lastTook reports whether the token before the cursor is one of some words or symbols.
func (p *parser) lastTook(texts ...string) bool {
	return slices.Contains(texts, p.token(p.at()-1).Text)
}

// after gives one thing if the last token was a certain word or symbol, and else another.
func (p *parser) after(text, then, otherwise string) string {
	if p.lastTook(text) {
		return then
	}
	return otherwise
}

// afterName gives what must follow a name if the rule has just taken one, and else asks for the name.
func (p *parser) afterName(then string) string {
	if p.at() > p.start && isName(p.token(p.at()-1)) {
		return then
	}
	return aName
}

// isAtKeyword reports whether the rule has taken nothing but the word that it begins with.
func (p *parser) isAtKeyword() bool { return p.at() == p.start+1 }

func (*assignment) wants(*parser) string   { return "`=`" }
func (*branchTest) wants(*parser) string   { return "`then`" }
func (*caseSelector) wants(*parser) string { return "`of`" }
func (*labelList) wants(*parser) string    { return "`:`" }
func (*forRange) wants(*parser) string     { return "`:`" }
func (*tagStatement) wants(*parser) string { return "`,`" }
func (*putStatement) wants(*parser) string { return "`,`" }
func (*getStatement) wants(*parser) string { return "`,`" }

func (p *parser) wantsStreamOrComma() string {
	if p.isAtKeyword() {
		return "`:`"
	}
	return "`,`"
}

func (*readOrWriteStatement) wants(p *parser) string { return p.wantsStreamOrComma() }
func (*seekStatement) wants(p *parser) string        { return p.wantsStreamOrComma() }
func (*tellStatement) wants(p *parser) string        { return p.wantsStreamOrComma() }

func (*openStatement) wants(p *parser) string {
	return p.after(",", aCapability, p.wantsStreamOrComma())
}

func (*olderOpenStatement) wants(p *parser) string {
	commas := 0
	for i := p.start; i < p.at(); i++ {
		if p.token(i).Text == "," && p.unclosedParenthesis(i) == p.start+1 {
			commas++
		}
	}
	if commas < 2 {
		return "`,`"
	}
	return "`)`"
}

func (*closeStatement) wants(p *parser) string { return p.after("close", "`:`", "`)`") }

func (*variableDeclaration) wants(p *parser) string { return p.afterName(typeOrValue) }
func (*typeDeclaration) wants(p *parser) string     { return p.afterName("`:`") }
func (*bindDeclaration) wants(p *parser) string     { return p.afterName("`to`") }
func (*initList) wants(p *parser) string            { return p.afterName("`:=`") }
func (*handlerReason) wants(p *parser) string       { return p.afterName("`)`") }
func (*paramDeclaration) wants(p *parser) string    { return p.afterName("`:`") }
func (*fieldDeclaration) wants(p *parser) string    { return p.afterName("`:`") }

func (*constantDeclaration) wants(p *parser) string {
	hasName := slices.ContainsFunc(p.tokens[p.start:p.at()], func(t lexer.Token) bool { return isName(&t) })
	if hasName {
		return "`:=`"
	}
	return aName
}

func (*forwardOrDeferredDeclaration) wants(*parser) string { return aHeader }

func (*externalDeclaration) wants(p *parser) string {
	if slices.ContainsFunc(p.tokens[p.start:p.at()], func(t lexer.Token) bool { return t.Text == "var" }) {
		return p.afterName(typeOrValue)
	}
	return aHeader
}

// wantsInList is for a list of imports or exports.
func (p *parser) wantsInList() string {
	switch last := p.token(p.at() - 1); {
	case last.Text == "in":
		return aFileName
	case last.Text == "not":
		return "`.`"
	case isName(last), last.Kind == lexer.String, last.Text == "all":
		return commaOrParenthesis
	}
	return aName
}

func (*expansion) wants(p *parser) string  { return p.wantsInList() }
func (*importList) wants(p *parser) string { return p.wantsInList() }
func (*exportList) wants(p *parser) string { return p.wantsInList() }

// wantsInHeader is for a header that has a name. After its parameters, only a function's can lack anything.
func (p *parser) wantsInHeader() string {
	switch {
	case p.unclosedParenthesis(p.at()) >= 0:
		return commaOrParenthesis
	case p.lastTook("procedure", "function", "process", "body", "pervasive", "*"):
		return aName
	}
	return "`:`"
}

func (*procedureHeader) wants(p *parser) string { return p.wantsInHeader() }
func (*functionHeader) wants(p *parser) string  { return p.wantsInHeader() }
func (*bodyHeader) wants(p *parser) string      { return p.wantsInHeader() }
func (*procedureType) wants(*parser) string     { return commaOrParenthesis }

func (*functionType) wants(p *parser) string {
	for i := p.at() - 1; p.token(i).Text != "function"; i-- {
		if i == p.unclosedParenthesis(p.at()) {
			return commaOrParenthesis
		}
	}
	return "`:`"
}

func (*standardType) wants(*parser) string     { return "`)`" }
func (*setType) wants(*parser) string          { return "`of`" }
func (*conditionType) wants(*parser) string    { return "`condition`" }
func (*arrayType) wants(p *parser) string      { return p.after("flexible", "`array`", "`of`") }
func (*pointerType) wants(p *parser) string    { return p.after("pointer", "`to`", "`pointer`") }
func (*collectionType) wants(p *parser) string { return p.after("forward", aName, "`of`") }

func (*enumeratedType) wants(p *parser) string {
	return p.after("enum", "`(`", p.afterName(commaOrParenthesis))
}

func (*unionTag) wants(p *parser) string {
	if p.isAtKeyword() || p.at() == p.start+2 {
		return "`:`"
	}
	return "`of`"
}
