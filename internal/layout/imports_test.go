package layout

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../.."

// A rule keeps some packages from importing others, even by way of a third. Each list has paths,
// separated by blanks, and a path stands for the packages below it too.
type rule struct {
	why       string
	packages  string
	forbidden string
}

const (
	frontEnd = "turing/source turing/lexer turing/ast turing/parser turing/check " +
		"turing/internal/types turing/internal/ir turing/internal/predefined"
	devices = "turing/internal/host/terminal turing/internal/host/disk " +
		"turing/internal/host/browser turing/internal/host/headless golang.org/x/term golang.org/x/sys"
)

func rules() []rule {
	return []rule{
		{
			why:       "nothing imports a tool",
			packages:  frontEnd + " turing/interp turing/runtime turing/internal",
			forbidden: "turing/cmd turing/bench",
		},
		{
			why:       "what the phases share lies beneath them",
			packages:  "turing/internal",
			forbidden: "turing/check turing/interp",
		},
		{
			why:       "the front end knows no terminal and no kernel",
			packages:  frontEnd,
			forbidden: "turing/internal/host turing/internal/graphics turing/runtime turing/interp " + devices,
		},
		{
			why:       "the kernel knows nothing of Turing's syntax, or of the world",
			packages:  "turing/runtime",
			forbidden: frontEnd + " turing/interp turing/internal/host",
		},
		{
			why:       "graphics and the devices know nothing of Turing's syntax",
			packages:  "turing/internal/graphics turing/internal/host",
			forbidden: frontEnd,
		},
		{
			why:       "the engine and the library reach the world only through the interfaces of host",
			packages:  "turing/interp/internal/engine turing/interp/internal/library",
			forbidden: devices + " net os/exec os/signal",
		},
	}
}

func TestImportsPointOneWay(t *testing.T) {
	imports := readImports(t)
	for _, r := range rules() {
		assert.Empty(t, r.breaches(imports), r.why)
	}
}

func TestRulesSeeIndirectImports(t *testing.T) {
	imports := map[string][]string{"a/x": {"b"}, "b": {"c/y", "cc"}}
	assert.Equal(t, []string{"a/x → b → c/y"}, rule{packages: "a", forbidden: "c"}.breaches(imports))
}

func TestInterpIsTheAPIAlone(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(root, "interp", "*.go"))
	require.NoError(t, err)
	assert.NotEmpty(t, files)
	assert.LessOrEqual(t, len(files), 8, "the rest belongs in interp/internal")
}

// breaches spells each chain of imports that the rule forbids.
func (r rule) breaches(imports map[string][]string) (chains []string) {
	visited := map[string]bool{}
	var visit func(chain, importer string)
	visit = func(chain, importer string) {
		if visited[importer] {
			return
		}
		visited[importer] = true
		for _, imported := range imports[importer] {
			if within(imported, r.forbidden) {
				chains = append(chains, chain+" → "+imported)
			} else {
				visit(chain+" → "+imported, imported)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		if within(name, r.packages) {
			visit(name, name)
		}
	}
	return chains
}

func within(name, paths string) bool {
	return slices.ContainsFunc(strings.Fields(paths), func(top string) bool {
		return name == top || strings.HasPrefix(name, top+"/")
	})
}

// readImports gives what each package imports on any system, leaving out its tests.
func readImports(t *testing.T) map[string][]string {
	t.Helper()
	imports := map[string][]string{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "testdata", "node_modules"}, entry.Name()):
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		importer := path.Join("turing", path.Dir(name))
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if !slices.Contains(imports[importer], imported) {
				imports[importer] = append(imports[importer], imported)
			}
		}
		return nil
	})
	require.NoError(t, err)
	require.Contains(t, imports["turing/interp"], "turing/check")
	return imports
}
