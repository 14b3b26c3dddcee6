// Package ast declares the syntax tree of a Turing program.
//
// The nodes are plain data. Each knows its start and end, and nothing of how it
// was parsed or what it means: a (b) is an Apply whether it calls, subscripts
// or takes a substring. Includes and #if are resolved before the tree is made.
// An optional part is nil when it is absent. Where there was a syntax error the
// tree holds a Bad node, which later phases pass over in silence.
package ast

import "turing/source"

// Node is any part of the tree.
type Node interface {
	Span() source.Span
}

// Expr is an expression or a reference.
type Expr interface {
	Node
	isExpr()
}

// Type is a type specification.
type Type interface {
	Node
	isType()
}

// Stmt is a statement or a declaration; Turing mixes them freely.
type Stmt interface {
	Node
	isStmt()
}

// Loc is the place of a node.
type Loc struct{ At source.Span }

// Span runs from the node's first token to its last.
func (l Loc) Span() source.Span { return l.At }

// File is a main program or a unit.
type File struct {
	Source  *source.File
	Unit    bool // it begins with "unit", and Body is one *ModuleDecl
	Imports []*Import
	Body    []Stmt
}

// Span is the whole text of the file.
func (f *File) Span() source.Span {
	if f.Source == nil {
		return source.Span{}
	}
	return source.Span{File: f.Source, End: int32(len(f.Source.Text))}
}

// Bad stands for an expression, type or statement that could not be parsed.
type Bad struct {
	Loc
	Declares []*Ident // names that a broken declaration meant to introduce
	// Parts is what could be made out within it, in source order: expressions, types, statements
	// and imports. They are guesses, good for an editor's record of names and not for diagnostics.
	// A declaration among them may declare one of Declares.
	Parts []Node
}

func (*Bad) isExpr() {}
func (*Bad) isType() {}
func (*Bad) isStmt() {}
