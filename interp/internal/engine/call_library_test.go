package engine

import (
	"hash/maphash"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/check"
	"turing/internal/files"
	"turing/internal/host/disk"
	"turing/internal/predefined"
	"turing/internal/probe"
	"turing/internal/types"
	"turing/interp/internal/library"
	"turing/source"
)

// arrayModule is a loader that has only the module Arrays.
type arrayModule struct{ library.Externals }

func (arrayModule) Load(*source.File, string) (*source.File, error) {
	return nil, source.ErrSystemFolder
}

func (a arrayModule) Module(name string) *predefined.Module { return a.Modules[name] }

func newArrayModule() arrayModule {
	module, bodies := &predefined.Module{Name: "Arrays"}, map[*predefined.Routine]library.Body{}
	add := func(name string, body library.Body, params ...types.Param) {
		signature := &types.Signature{Params: params, Parens: true}
		routine := &predefined.Routine{Signature: signature, Effect: predefined.World}
		module.Members = append(module.Members, predefined.Entry{Name: name, Routine: routine})
		bodies[routine] = body
	}
	add("Scale", func(c *library.Call) error {
		values, err := c.Args[0].Ints().First(c.Args[0].Ints().Len(), "from")
		for i, value := range values {
			c.Args[1].Ints().Set(i, int32(value)*int32(c.Args[2].Int))
		}
		return err
	}, types.Param{Type: predefined.IntArray()}, types.Param{Type: predefined.IntArray(), Var: true},
		types.Param{Type: types.Int})
	add("Mark", func(c *library.Call) error {
		c.Args[0].Flags().Set('a', true)
		c.Args[0].Flags().Set(255, false)
		return nil
	}, types.Param{Type: predefined.CharFlags(), Var: true})
	return arrayModule{library.Externals{Modules: map[string]*predefined.Module{"Arrays": module}, Bodies: bodies}}
}

type idleWatcher struct{}

func (idleWatcher) Approach(*probe.Access) {}
func (idleWatcher) Make(*probe.Access)     {}

func runWithArrays(t *testing.T, text string, explore bool) (string, error) {
	t.Helper()
	module := newArrayModule()
	file := source.NewFile("test.t", []byte("import Arrays\n"+text))
	program, diagnostics := check.File(file, check.Config{Loader: module})
	require.Empty(t, diagnostics)
	var output strings.Builder
	config := Config{Stdout: &output, Externals: module.Externals, Race: true}
	mode := probe.Mode{Explore: explore, Seed: maphash.MakeSeed()}
	machine := New(program, config, mode, files.New(disk.FS{}, ""), false)
	err := machine.Run(t.Context(), probe.Hooks{Watcher: idleWatcher{}})
	return output.String(), err
}

func TestLibraryRoutinesTakeArrays(t *testing.T) {
	for _, explore := range []bool{false, true} {
		output, err := runWithArrays(t, `
const fixed : array 1 .. 2 of int := init (3, 4)
var n := 3
var dynamic : array 1 .. n of int
var grown : flexible array 1 .. 0 of int
var rows : array 1 .. 2 of array 1 .. 2 of int
function grow : int
    new grown, 2
    result 10
end grow
procedure pass (from : array 1 .. * of int, var into : array 1 .. * of int)
    Arrays.Scale (from, into, -1)
end pass
dynamic (3) := 5
Arrays.Scale (fixed, dynamic, 2)
Arrays.Scale (fixed, grown, grow)
pass (grown, rows (2))
put dynamic (2), " ", dynamic (3), " ", grown (1), " ", rows (2) (2)
var keys : array char of boolean
Arrays.Mark (keys)
put keys ('a'), " ", keys (chr (255))
Arrays.Scale (rows (1), dynamic, 1)`, explore)
		assert.Equal(t, "8 5 30 -40\ntrue false\n", output)
		require.ErrorContains(t, err, "element 1 of `from` has no value")
	}
}

func TestRacesOnArrayArgumentsAreFound(t *testing.T) {
	for _, other := range []string{"from (2) := 0", "put into (2)"} {
		_, err := runWithArrays(t, `
var from, into : array 1 .. 2 of int := init (3, 4)
process p Arrays.Scale (from, into, 2) end p
fork p
`+other, false)
		assert.ErrorContains(t, err, "race", other)
	}
}
