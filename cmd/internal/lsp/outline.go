package lsp

import (
	"turing/ast"
	"turing/cmd/internal/format"
)

type symbol struct {
	Name           string   `json:"name"`
	Kind           int      `json:"kind"`
	Range          extent   `json:"range"`
	SelectionRange extent   `json:"selectionRange"`
	Children       []symbol `json:"children,omitempty"`
}

// The protocol's kinds of symbol.
const (
	moduleSymbol   = 2
	classSymbol    = 5
	functionSymbol = 12
	variableSymbol = 13
	constantSymbol = 14
	typeSymbol     = 23
)

func (s *server) outline(q query) ([]symbol, error) {
	file, err := s.fileAt(q.TextDocument)
	if err != nil {
		return nil, err
	}
	tree, _ := format.ParseAlone(file)
	return symbolsIn(tree.Body), nil
}

// symbolsIn lists the declarations of a program or module, but not those inside its statements and subprograms.
func symbolsIn[N ast.Node](body []N) []symbol {
	list := []symbol{}
	for _, node := range body {
		add := func(name *ast.Ident, kind int, children ...symbol) {
			if whole := node.Span(); name != nil && name.Name != "" && whole.File == name.At.File {
				whole.Start, whole.End = min(whole.Start, name.At.Start), max(whole.End, name.At.End)
				list = append(list, symbol{name.Name, kind, extentOf(whole), extentOf(name.At), children})
			}
		}
		switch d := ast.Node(node).(type) {
		case *ast.Bad:
			list = append(list, symbolsIn(d.Parts)...)
		case *ast.TypeDecl:
			add(d.Name, typeSymbol)
		case *ast.SubprogramDecl:
			if d.Header != nil {
				add(d.Header.Name, functionSymbol)
			}
		case *ast.ModuleDecl:
			kind := moduleSymbol
			if d.Class {
				kind = classSymbol
			}
			add(d.Name, kind, symbolsIn(d.Body)...)
		case *ast.VarDecl:
			kind := variableSymbol
			if d.Const {
				kind = constantSymbol
			}
			for _, name := range d.Names {
				add(name, kind)
			}
		}
	}
	return list
}
