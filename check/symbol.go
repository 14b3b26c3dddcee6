package check

import (
	"turing/ast"
	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/source"
)

type symbolKind uint8

const (
	invalidSymbol    symbolKind = iota // its declaration was wrong, so its uses are passed over
	variableSymbol                     // anything with storage
	constantSymbol                     // a folded constant
	typeSymbol                         // it has no typ while it is forward
	collectionSymbol                   // its typ is a *types.Collection
	routineSymbol                      // a subprogram or process
	moduleSymbol                       // a module, monitor or class
	linkSymbol                         // an import, an unqualified export, or a construct's name within itself
	libraryRoutine
	libraryModule
	builtinFunction
	refusedSymbol
)

// symbol is what a name stands for.
type symbol struct {
	name      string
	at        source.Span
	kind      symbolKind
	role      string // what a message calls a variable, or the kind of thing that is refused
	pervasive bool
	owner     *module     // the module at whose outermost level it is declared
	export    *ast.Export // nil unless owner exports it
	entry     int         // the Session entry that declared it

	typ      types.Type
	variable *ir.Var
	value    ir.Expr // of a folded constant
	routine  *routine
	module   *module // nil for anyclass
	library  *predefined.Module
	call     *predefined.Routine
	wrapper  *ir.Routine // makes call a subprogram value
	forward  *forwardType

	target       *symbol // of a link
	readOnly     bool    // a link made by import const
	redeclarable bool    // any declaration but a parameter may take its name

	usedIn *routine // the last subprogram to use it from outside itself, at usedAt
	usedAt source.Span
}

// forwardType is what waits for a type to be declared in full.
type forwardType struct {
	pointers    [2]*types.Pointer // checked and unchecked; shared, so that they are equivalent meanwhile
	collections []*types.Collection
}

// resolved sees through a link.
func (s *symbol) resolved() *symbol {
	if s.kind == linkSymbol {
		return s.target
	}
	return s
}

// class is the identity of the class that the symbol names, or nil.
func (s *symbol) class() *types.Class {
	if s == nil || s.kind != moduleSymbol {
		return nil
	}
	class, _ := s.typ.(*types.Class)
	return class
}

// noun says what the symbol is.
func (s *symbol) noun() string {
	switch s.kind {
	case variableSymbol:
		return s.role
	case constantSymbol:
		return "constant"
	case typeSymbol:
		return "type"
	case collectionSymbol:
		return "collection"
	case routineSymbol:
		return s.routine.noun()
	case moduleSymbol:
		if s.module == nil {
			return "class"
		}
		return s.module.noun()
	case linkSymbol:
		return s.target.noun()
	case libraryRoutine:
		return signatureNoun(s.call.Signature)
	case libraryModule:
		return "module"
	case builtinFunction:
		return "function"
	case refusedSymbol:
		return s.role + " name"
	default:
		return "name"
	}
}

func signatureNoun(t *types.Signature) string {
	if t.Result != nil {
		return "function"
	}
	return "procedure"
}
