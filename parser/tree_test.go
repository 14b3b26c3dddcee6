package parser

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/ast"
	"turing/source"
)

func parse(text string) (*ast.File, []source.Diagnostic) {
	return Parse(source.NewFile("test.t", []byte(text)), nil)
}

// show writes a tree briefly: operators as (x op y), and other nodes with their fields that aren't zero.
func show(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Interface:
		return show(v.Elem())
	case reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = show(v.Index(i))
		}
		return "[" + strings.Join(items, " ") + "]"
	case reflect.Pointer:
	default:
		return fmt.Sprint(v.Interface())
	}
	switch node := v.Interface().(type) {
	case *ast.Ident, *ast.IntLit, *ast.RealLit, *ast.StringLit, *ast.CharLit, *ast.BoolLit, *ast.NamedType:
		return node.(ast.Node).Span().Text()
	case *ast.Binary:
		return fmt.Sprintf("(%s %v %s)", showNode(node.X), node.Op, showNode(node.Y))
	case *ast.Unary:
		return fmt.Sprintf("(%v %s)", node.Op, showNode(node.X))
	case *ast.StandardType:
		if node.Length == nil {
			return node.Name
		}
	}
	var fields []string
	for field, value := range v.Elem().Fields() {
		switch {
		case value.IsZero(), field.Name == "Loc", field.Name == "End":
		case field.Name == "Parts":
			fields = append(fields, show(value))
		case value.Kind() == reflect.Bool:
			fields = append(fields, field.Name)
		default:
			fields = append(fields, field.Name+"="+show(value))
		}
	}
	return v.Elem().Type().Name() + "{" + strings.Join(fields, " ") + "}"
}

func showNode(node ast.Node) string { return show(reflect.ValueOf(node)) }

func onlyStatement(t *testing.T, text string) ast.Stmt {
	t.Helper()
	tree, diagnostics := parse(text)
	require.False(t, source.HasErrors(diagnostics), "%s: %v", text, diagnostics)
	require.Len(t, tree.Body, 1, text)
	assert.Equal(t, text, tree.Body[0].Span().Text(), "the span is the whole statement")
	return tree.Body[0]
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"a + b * c - d":           "((a + (b * c)) - d)",
		"2 ** 3 ** 2":             "((2 ** 3) ** 2)",
		"-7 mod 3":                "((- 7) mod 3)",
		"-a ** 2":                 "(- (a ** 2))",
		"r ** -3 ** 2":            "(r ** (- (3 ** 2)))",
		"a xor b shl 1":           "(a xor (b shl 1))",
		"1 < 2 = true":            "((1 < 2) = true)",
		"not a = b and c":         "((not (a = b)) and c)",
		"a => b => c | d & ~e":    "((a => b) => (c or (d and (not e))))",
		"a not = b or a ~ in s":   "((a not= b) or (a not in s))",
		"^a (i).x":                "Select{X=Apply{X=Follow{X=a} Args=[i]} Name=x}",
		"#p -> x + 1":             "(Cheat{X=Select{X=p Arrow Name=x}} + 1)",
		"s (* - 1 .. *)":          "Apply{X=s Args=[Range{From=Star{Minus=1} To=Star{}}]}",
		"digits (all)":            "Apply{X=digits Args=[All{}]}",
		`"abc" (2)`:               `Apply{X="abc" Args=[2]}`,
		"f ()":                    "Apply{X=f}",
		"sizeof (char (3))":       "Apply{X=sizeof Args=[TypeArg{Type=StandardType{Name=char Length=3}}]}",
		"init (1, init (2), )":    "Init{Items=[1 Init{Items=[2]}]}",
		"cheat (nat2, x : 2)":     "Cheat{Type=nat2 X=x Size=2}",
		"bits (n, 0 .. 3)":        "Bits{X=n Which=Range{From=0 To=3}}",
		"objectclass (self)":      "ObjectClass{X=Self{}}",
		"int1 @ (a) + M.T @ (b)":  "(Indirect{Address=a} + Indirect{Address=b})",
		"(a + b) * string @ (16)": "(Paren{X=(a + b)} * Indirect{Address=16})",
	} {
		assert.Equal(t, want, showNode(onlyStatement(t, "x := "+text).(*ast.AssignStmt).Value), text)
	}
}

func TestTypes(t *testing.T) {
	for text, want := range map[string]string{
		"M.T":                 "M.T",
		"-1 .. mask or 1":     "SubrangeType{Low=(- 1) High=(mask or 1)}",
		"0 .. 100 : 1":        "SubrangeType{Low=0 High=100 Size=1}",
		"packed 0 .. 9":       "SubrangeType{Low=0 High=9 Packed}",
		"packed enum (a) : n": "EnumType{Values=[a] Packed Size=n}",
		"string (*)":          "StandardType{Name=string Length=Star{}}",
		"flexible array 1 .. *, char of ^T": "ArrayType{Flexible Indexes=[SubrangeType{Low=1 High=Star{}} char] " +
			"Element=PointerType{Target=T}}",
		"packed set of enum (a, b)": "SetType{Base=EnumType{Values=[a b]}}",
		"record a, b : int; c : T end record": "RecordType{Fields=[Field{Names=[a b] Type=int} " +
			"Field{Names=[c] Type=T}]}",
		"unchecked pointer to T":            "PointerType{Unchecked Target=T}",
		"unchecked collection of forward T": "CollectionType{Unchecked Forward=T}",
		"single condition":                  "ConditionType{Option=single}",
		"single":                            "single",
		"fcn f (proc p, var n : cheat T) r : T": "Header{Kind=2 Name=f Parens " +
			"Params=[Param{Names=[p] Type=Header{Kind=1 Name=p}} " +
			"Param{Var Cheat Names=[n] Type=T}] ResultName=r Result=T}",
		"union k : T of label 1, 2 : a : T label : end union": "UnionType{Tag=k TagType=T " +
			"Variants=[Variant{Labels=[1 2] Fields=[Field{Names=[a] Type=T}]} Variant{}]}",
	} {
		assert.Equal(t, want, showNode(onlyStatement(t, "var x : "+text).(*ast.VarDecl).Type), text)
	}
}

func TestStatements(t *testing.T) {
	for _, c := range [][2]string{
		{"var * a, b : 1 .. 6 = 3", "VarDecl{Pervasive Names=[a b] Type=SubrangeType{Low=1 High=6} Value=3}"},
		{"var a : array T of\nU := 1", "VarDecl{Names=[a] Type=ArrayType{Indexes=[T] Element=U} Value=1}"},
		{"const register c := 1", "VarDecl{Const Names=[c] Value=1}"},
		{"type T : forward", "TypeDecl{Name=T}"},
		{"bind var a to b, c to d", "BindDecl{Bindings=[Binding{Var Name=a Target=b} Binding{Name=c Target=d}]}"},
		{"a div= 2", "AssignStmt{Target=a Op=div Value=2}"},
		{"a &= b", "AssignStmt{Target=a Op=and Value=b}"},
		{"^\np := 1", "AssignStmt{Target=Follow{X=p} Value=1}"},
		{"C (p).run", "ExprStmt{X=Select{X=Apply{X=C Args=[p]} Name=run}}"},
		{"if a then; p elsif b then else q end\nif",
			"IfStmt{Branches=[Branch{Test=a Body=[ExprStmt{X=p}]} Branch{Test=b}] Else=[ExprStmt{X=q}]}"},
		{"case n of label 1, 2 : exit label : end case",
			"CaseStmt{Selector=n Arms=[Arm{Labels=[1 2] Body=[ExitStmt{}]} Arm{}]}"},
		{"for decreasing i : ^p .. 1 by 2 end for",
			"ForStmt{Decreasing Counter=i Range=SubrangeType{Low=Follow{X=p} High=1} Step=2}"},
		{"case n of p label 1 : end case", "CaseStmt{Selector=n Unreached=[ExprStmt{X=p}] Arms=[Arm{Labels=[1]}]}"},
		{"for : char end for", "ForStmt{Range=char}"},
		{"loop begin end loop end loop end loop", "LoopStmt{Body=[BeginStmt{} LoopStmt{}]}"},
		{"quit < : 3", "QuitStmt{Blame=1 Reason=3}"},
		{"fork p (1) : ok, 100, id", "ForkStmt{Process=Apply{X=p Args=[1]} Status=ok StackSize=100 Identity=id}"},
		{"wait c, 2", "WaitStmt{Condition=c Value=2}"},
		{"free C, p", "FreeStmt{Args=[C p]}"},
		{"tag u, 1", "TagStmt{Union=u Value=1}"},
		{"put : f, skip, x : 1 : 2 : 3 ..",
			"PutStmt{Stream=f Items=[PutItem{} PutItem{Value=x Width=1 Fraction=2 Exponent=3}] Continued}"},
		{"get skip, s : *, c : 1", "GetStmt{Items=[GetItem{} GetItem{Target=s Line} GetItem{Target=c Width=1}]}"},
		{"open : f, 1, put, mod", "OpenStmt{Stream=f Name=1 Capabilities=34}"},
		{`open (f, n, "r")`, `OpenStmt{Stream=f Name=n Mode="r"}`},
		{"close (f)", "CloseStmt{Stream=f}"},
		{"write : f : s, x : a : b",
			"BinaryStmt{Write Stream=f Status=s Items=[BinaryItem{Target=x Requested=a Actual=b}]}"},
		{"seek : f, *", "SeekStmt{Stream=f}"},
		{"tell : f, n", "TellStmt{Stream=f Target=n}"},
		{"forward proc p import forward q",
			"SubprogramDecl{Form=1 Header=Header{Kind=1 Name=p} Imports=[Import{Access=3 Name=q}]}"},
		{`external "c" proc p ()`, "SubprogramDecl{Form=4 Header=Header{Kind=1 Name=p Parens}}"},
		{"external 16#F0 var v : int", "SubprogramDecl{Form=4 Header=Header{Name=v}}"},
		{"body f\n n := 1 end f", "SubprogramDecl{Form=3 Header=Header{Name=f} Body=[AssignStmt{Target=n Value=1}]}"},
		{"process p : 9 pre a init b := c post d handler (e) quit end handler end p",
			"SubprogramDecl{Header=Header{Kind=3 Name=p Number=9} Pre=a Inits=[Remembered{Name=b Value=c}] Post=d " +
				"Handler=Handler{Reason=e Body=[QuitStmt{}]}}"},
		{`monitor class C : 2 inherit (B in "b") implement by D import () ` +
			`export ~.* var a, opaque all pre x post y end C`,
			`ModuleDecl{Monitor Class Name=C Level=2 Inherit=Import{Name=B Path="b"} ImplementBy=Import{Name=D} ` +
				`Exports=[Export{Var Unqualified Pervasive Name=a} Export{Opaque}] Pre=x Post=y}`},
	} {
		assert.Equal(t, c[1], showNode(onlyStatement(t, c[0])), c[0])
	}
}

func TestUnitAndImports(t *testing.T) {
	tree, diagnostics := parse("unit\nmodule M end M")
	assert.Empty(t, diagnostics)
	assert.True(t, tree.Unit)

	tree, diagnostics = parse("import var A, \"b.tu\"\nvar unit := 1")
	assert.Empty(t, diagnostics)
	assert.False(t, tree.Unit)
	assert.Equal(t, `[Import{Access=1 Name=A} Import{Path="b.tu"}]`, show(reflect.ValueOf(tree.Imports)))
}

func TestBrokenDeclarationsKeepTheirNames(t *testing.T) {
	for text, want := range map[string]string{
		"var a, b int":                       "[a b]",
		"var a := (c +":                      "[a]",
		"var a : T, b : T":                   "[a b]",
		"int a = b":                          "[a]",
		"a : int":                            "[a]",
		"procedure p (a, b)\nend p":          "[p]",
		"forward function f (a : T)":         "[f]",
		"module M\nexport a,\nend M":         "[M]",
		"import A, B in":                     "[A B]",
		"type T = record\na : T\nend record": "[T]",
	} {
		tree, _ := parse(text)
		require.Len(t, tree.Body, 1, text)
		require.IsType(t, &ast.Bad{}, tree.Body[0], text)
		assert.Equal(t, want, show(reflect.ValueOf(tree.Body[0].(*ast.Bad).Declares)), text)
	}
}

func TestMissingIncludeLeavesNothingToCheck(t *testing.T) {
	tree, diagnostics := parse("include \"absent.t\"\nfromThere (1)\nput 1 +")
	assert.Len(t, diagnostics, 2)
	assert.Equal(t, "[Bad{[ExprStmt{X=Apply{X=fromThere Args=[1]}} Bad{}]}]", show(reflect.ValueOf(tree.Body)))
}
