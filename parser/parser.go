// Package parser turns source text into a syntax tree.
package parser

import (
	"turing/ast"
	"turing/source"
)

// Parse parses a main program or a unit, using loader for its includes. It always
// returns a tree, with an ast.Bad node for each part that it could not make out.
func Parse(file *source.File, loader source.Loader) (*ast.File, []source.Diagnostic) {
	return &ast.File{Source: file}, []source.Diagnostic{{Message: "the parser is not finished"}}
}

// ParseEntry parses what has been typed so far at an interactive prompt.
func ParseEntry(file *source.File, loader source.Loader) (tree *ast.File, diagnostics []source.Diagnostic, incomplete bool) {
	tree, diagnostics = Parse(file, loader)
	return tree, diagnostics, false
}

// Keywords lists the reserved words in alphabetical order.
func Keywords() []string { return nil }
