package ast

import (
	goast "go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func everyKindOfNode() []Node {
	return []Node{
		&File{}, &Bad{},

		&VarDecl{}, &TypeDecl{}, &Binding{}, &BindDecl{}, &Remembered{}, &Handler{}, &SubprogramDecl{}, &Import{},
		&Export{}, &ModuleDecl{},

		&Ident{}, &IntLit{}, &RealLit{}, &BoolLit{}, &StringLit{}, &CharLit{}, &Self{}, &Paren{}, &Unary{},
		&Binary{}, &Follow{}, &Select{}, &Apply{}, &Range{}, &Star{}, &All{}, &TypeArg{}, &Init{}, &Cheat{},
		&Bits{}, &ObjectClass{}, &Indirect{},

		&PutItem{}, &PutStmt{}, &GetItem{}, &GetStmt{}, &OpenStmt{}, &CloseStmt{}, &BinaryItem{}, &BinaryStmt{},
		&SeekStmt{}, &TellStmt{},

		&AssignStmt{}, &ExprStmt{}, &Branch{}, &IfStmt{}, &Arm{}, &CaseStmt{}, &LoopStmt{}, &ForStmt{},
		&BeginStmt{}, &ExitStmt{}, &ReturnStmt{}, &ResultStmt{}, &AssertStmt{}, &InvariantStmt{}, &QuitStmt{},
		&NewStmt{}, &FreeStmt{}, &TagStmt{}, &ForkStmt{}, &WaitStmt{}, &SignalStmt{}, &PauseStmt{}, &HintStmt{},
		&AsmStmt{},

		&StandardType{}, &NamedType{}, &SubrangeType{}, &EnumType{}, &SetType{}, &ArrayType{}, &Field{},
		&RecordType{}, &Variant{}, &UnionType{}, &PointerType{}, &CollectionType{}, &ConditionType{}, &Header{},
		&Param{},
	}
}

func TestEveryKindOfNodeIsListed(t *testing.T) {
	var listed, declared []string
	for _, node := range everyKindOfNode() {
		listed = append(listed, reflect.TypeOf(node).Elem().Name())
	}
	paths, err := filepath.Glob("*.go")
	require.NoError(t, err)
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		for node := range goast.Preorder(file) {
			if spec, ok := node.(*goast.TypeSpec); ok && spec.Name.Name != "Loc" {
				if _, isStruct := spec.Type.(*goast.StructType); isStruct {
					declared = append(declared, spec.Name.Name)
				}
			}
		}
	}
	assert.ElementsMatch(t, declared, listed)
}

// fill gives a new child to each field of node that can hold one, or two if it is a list, and returns them in order.
func fill(node Node) (children []Node) {
	newChild := func(t reflect.Type) reflect.Value {
		child := reflect.ValueOf(&Bad{}) // it fits every interface
		if t.Kind() == reflect.Pointer {
			child = reflect.New(t.Elem())
		}
		children = append(children, child.Interface().(Node))
		return child
	}
	holdsNode := func(t reflect.Type) bool {
		return t.Kind() != reflect.Struct && t.Implements(reflect.TypeFor[Node]())
	}
	for _, field := range reflect.ValueOf(node).Elem().Fields() {
		switch t := field.Type(); {
		case holdsNode(t):
			field.Set(newChild(t))
		case t.Kind() == reflect.Slice && holdsNode(t.Elem()):
			field.Set(reflect.Append(field, newChild(t.Elem()), newChild(t.Elem())))
		}
	}
	return children
}

func walked(root Node, descend bool) (nodes []Node) {
	Walk(root, func(node Node) bool {
		nodes = append(nodes, node)
		return descend
	})
	return nodes
}

// Fields are declared in source order, so that is also the order of the walk.
func TestWalkMissesNoField(t *testing.T) {
	for _, node := range everyKindOfNode() {
		assert.Len(t, walked(node, true), 1, "%T with every part absent", node)

		want := append([]Node{node}, fill(node)...)
		got := walked(node, true)
		require.Len(t, got, len(want), "%T", node)
		for i := range want {
			assert.Same(t, want[i], got[i], "%T", node)
		}
		assert.Len(t, walked(node, false), 1, "%T when its children are refused", node)
	}
}
