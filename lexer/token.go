package lexer

import (
	"slices"

	"turing/source"
)

// Kind is a class of tokens.
type Kind uint8

// The kinds of token.
const (
	EOF Kind = iota
	Name
	Keyword
	Symbol
	Integer
	Real
	String
	Char
	Invalid // a literal whose fault has been reported
	// Only Verbatim gives these.
	Comment
	Directive // such as #if flag then
)

// Token is a word, symbol or literal.
type Token struct {
	// Text is the standard spelling of a keyword or symbol, except from Verbatim, and otherwise as written.
	// Tokens of different kinds never have the same Text.
	Text       string
	At         source.Span
	Kind       Kind
	StartsLine bool
	Indent     uint16 // of the token's line, in columns
	lockNames  bool   // it is a String that may hold the Lock module's names
}

// The manual's keywords, in order for searching.
var keywords = [...]string{
	"addressint", "all", "and", "array", "asm", "assert", "begin", "bind", "bits", "body", "boolean", "break", "by",
	"case", "char", "cheat", "checked", "class", "close", "collection", "condition", "const", "decreasing", "def",
	"deferred", "div", "else", "elseif", "elsif", "end", "endfor", "endif", "endloop", "enum", "exit", "export",
	"external", "false", "fcn", "flexible", "for", "fork", "forward", "free", "function", "get", "handler", "if",
	"implement", "import", "in", "include", "inherit", "init", "int", "int1", "int2", "int4", "invariant", "label",
	"loop", "mod", "module", "monitor", "nat", "nat1", "nat2", "nat4", "new", "not", "objectclass", "of", "opaque",
	"open", "or", "packed", "pause", "pervasive", "pointer", "post", "pre", "priority", "proc", "procedure",
	"process", "put", "quit", "read", "real", "real4", "real8", "record", "register", "rem", "result", "return",
	"seek", "self", "set", "shl", "shr", "signal", "skip", "string", "tag", "tell", "then", "timeout", "to", "true",
	"type", "unchecked", "union", "unqualified", "var", "wait", "when", "write", "xor",
}

// Keywords lists the reserved words in alphabetical order.
func Keywords() []string { return slices.Clone(keywords[:]) }

// IsKeyword reports whether word is reserved.
func IsKeyword(word string) bool {
	if len(word) < 2 || word[0] < 'a' {
		return false
	}
	_, found := slices.BinarySearch(keywords[:], word)
	return found
}

// endsOperand reports whether an infix operator or a subscript could follow the token.
func (t Token) endsOperand() bool {
	return t.Kind != Keyword && t.Kind != Symbol && t.Kind != EOF || t.Text == ")"
}
