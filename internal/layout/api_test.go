package layout

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// listing is the API of the release at commit e2a5ac3, one fact a line.
const listing = "testdata/api-e2a5ac3.txt"

var release = flag.String("release", "", "write the listing from this checkout of the release")

func TestTheReleasedAPIIsKept(t *testing.T) {
	if *release != "" {
		require.NoError(t, os.WriteFile(listing, []byte(strings.Join(apiOf(t, *release), "\n")+"\n"), 0o666))
	}
	data, err := os.ReadFile(listing)
	require.NoError(t, err)
	released := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	current := apiOf(t, root)
	for _, fact := range released {
		assert.True(t, slices.Contains(current, fact), "removed or changed: %s", fact)
	}
	for _, fact := range current {
		if strings.HasPrefix(fact, "runtime.") {
			assert.True(t, slices.Contains(released, fact), "runtime may export nothing more: %s", fact)
		}
	}
}

// apiOf lists what the public packages of a checkout export, from the compiler's own record of them.
func apiOf(t *testing.T, folder string) (facts []string) {
	t.Helper()
	needGo(t)
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}",
		"./ast", "./check", "./interp", "./lexer", "./parser", "./runtime", "./source")
	list.Dir, list.Stderr = folder, os.Stderr
	output, err := list.Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(output)) {
		path, archive, _ := strings.Cut(strings.TrimSpace(line), " ")
		open := func(string) (io.ReadCloser, error) { return os.Open(archive) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
		require.NoError(t, err)
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				facts = append(facts, describe(pkg.Name()+"."+name, pkg.Scope().Lookup(name))...)
			}
		}
	}
	return facts
}

func describe(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(object.Type()), object.Val())}
	case *types.TypeName:
		return describeType(name, object.Type())
	case *types.Var:
		return []string{name + " var " + spell(object.Type())}
	}
	return []string{name + " " + spell(object.Type())}
}

// describeType gives a fact for each field and method, so that a type may gain more. An interface
// that other modules can implement may not, so its fact names them all.
func describeType(name string, t types.Type) []string {
	var facts []string
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		facts = append(facts, name+" struct")
		for field := range shape.Fields() {
			if field.Exported() {
				facts = append(facts, fmt.Sprintf("%s.%s field %s", name, field.Name(), spell(field.Type())))
			}
		}
	case *types.Interface:
		var methods []string
		for method := range shape.Methods() {
			methods = append(methods, method.Name())
		}
		if slices.ContainsFunc(methods, func(method string) bool { return !token.IsExported(method) }) {
			methods = []string{"sealed"}
		}
		facts = append(facts, fmt.Sprintf("%s interface %v", name, methods))
	default:
		facts = append(facts, name+" type "+spell(shape))
	}
	for i, receiver := range []types.Type{t, types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				kind := [...]string{"method", "pointer method"}[i]
				facts = append(facts, fmt.Sprintf("%s.%s %s %s", name, method.Obj().Name(), kind, spell(method.Type())))
			}
		}
	}
	return facts
}

// spell leaves out the names of a function's parameters and results, on which no caller depends.
func spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		params, results := unnamed(signature.Params()), unnamed(signature.Results())
		t = types.NewSignatureType(nil, nil, nil, params, results, signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for variable := range tuple.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", variable.Type()))
	}
	return types.NewTuple(variables...)
}
