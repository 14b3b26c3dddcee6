package predefined

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
)

func TestEveryNameIsFoundAndMeansOneThing(t *testing.T) {
	for _, module := range Modules() {
		assert.Same(t, module, Importable(module.Name))
		visible, _ := Lookup(module.Name)
		assert.Equal(t, !module.Imported, visible == module, module.Name)
		for i := range module.Members {
			entry := &module.Members[i]
			assert.Same(t, entry, module.Member(entry.Name), entry.Name)
			kinds := []bool{entry.Routine != nil, entry.Constant != nil, entry.Type != nil, entry.Refused != ""}
			assert.ElementsMatch(t, []bool{true, false, false, false}, kinds, entry.Name)
			assert.True(t, entry.Doc != "" || entry.Refused != "", entry.Name)
			_, found := Lookup(entry.Name)
			assert.Equal(t, entry.Unqualified, found == entry, entry.Name)
		}
	}
}

func TestOrdinaryNamesAreFree(t *testing.T) {
	for _, name := range []string{"", "e", "eX", "picture", "total", "KEY_", "Lock", "length", "Trim"} {
		module, entry := Lookup(name)
		assert.Nil(t, module, name)
		assert.Nil(t, entry, name)
	}
}

func TestConstants(t *testing.T) {
	for name, want := range map[string]int64{
		"black": 7, "brightred": 12, "yellow": 14, "darkgrey": 15, "KEY_UP_ARROW": 200,
		"ORD_LOWER_A": 'a', "winPosLeft": -9911,
		"excpIntegerOverflow": int64(excp.IntegerOverflow), "excpConditionBusy": int64(excp.ConditionBusy),
	} {
		_, entry := Lookup(name)
		require.NotNil(t, entry, name)
		assert.Equal(t, want, entry.Constant.Int, name)
	}
}

func TestRefusals(t *testing.T) {
	_, entry := Lookup("system")
	assert.Equal(t, "shell command", entry.Refused)
	assert.Equal(t, "network", Importable("Net").Member("OpenConnection").Refused)
	assert.Nil(t, Importable("Math").Member("Absent"))
}

// BenchmarkStartUp is what the first look-up of a run costs.
func BenchmarkStartUp(b *testing.B) {
	for b.Loop() {
		newCatalog(everydayModules()...)
	}
}
