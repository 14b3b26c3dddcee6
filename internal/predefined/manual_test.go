package predefined

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/types"
)

var update = flag.Bool("update", false, "rewrite the generated part of docs/library.md")

func TestManualIsComplete(t *testing.T) {
	const (
		path   = "../../docs/library.md"
		marker = "<!-- The rest is generated: go test ./internal/predefined -run Manual -update -->\n"
	)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	manual := strings.ReplaceAll(string(data), "\r\n", "\n")
	introduction, _, found := strings.Cut(manual, marker)
	require.True(t, found)
	want := introduction + marker + reference()
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o666))
		return
	}
	assert.Equal(t, want, manual, marker)
}

func reference() string {
	var text, refusals, reserved strings.Builder
	for _, module := range Modules() {
		if module.Refused != "" {
			fmt.Fprintf(&refusals, "| %s | all of `%s` |\n", module.Refused, module.Name)
			for _, group := range groups(module) {
				fmt.Fprintf(&reserved, "- `%s`: %s\n", module.Name, spellAll(module, group))
			}
			continue
		}
		if module.Doc == "" { // another name for a module that is described
			continue
		}
		fmt.Fprintf(&text, "\n## %s\n\n%s", module.Name, module.Doc)
		if module.Imported {
			fmt.Fprintf(&text, " It needs `import %s`.", module.Name)
		}
		text.WriteString("\n\n| Name | Meaning |\n|---|---|\n")
		for _, group := range groups(module) {
			if kind := group[0].Refused; kind != "" {
				fmt.Fprintf(&refusals, "| %s | %s |\n", kind, spellAll(module, group))
			} else {
				fmt.Fprintf(&text, "| %s | %s |\n", spellAll(module, group), group[0].Doc)
			}
		}
	}
	return text.String() + "\n## Out of scope\n\nA program that uses one of these is refused before it starts.\n\n" +
		"| Kind | Names |\n|---|---|\n" + refusals.String() +
		"\nThe constants of those modules exist, and their names are taken:\n\n" + reserved.String()
}

// groups gathers neighbouring members that have one description.
func groups(module *Module) (all [][]Entry) {
	for i, entry := range module.Members {
		if i == 0 || entry.Doc != module.Members[i-1].Doc || entry.Refused != module.Members[i-1].Refused {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], entry)
	}
	return all
}

func spellAll(module *Module, group []Entry) string {
	var words []string
	for _, entry := range group {
		name := entry.Name
		if !entry.Unqualified {
			name = module.Name + "." + name
		}
		switch constant := entry.Constant; {
		case entry.Routine != nil:
			words = append(words, "`"+name+spellHeader(entry.Routine)+"`")
		case entry.Type != nil:
			words = append(words, "`"+name+" : enum ("+strings.Join(entry.Type.(*types.Ordinal).Enum.Values, ", ")+")`")
		case constant != nil && constant.Type != types.Real && module.Refused == "":
			words = append(words, fmt.Sprintf("`%s` %d", name, constant.Int))
		default:
			words = append(words, "`"+name+"`")
		}
	}
	return strings.Join(words, ", ")
}

func spellHeader(routine *Routine) string {
	var text string
	params := routine.Signature.Params
	optional := len(params) - len(routine.Defaults)
	for i, param := range params {
		joined := func(a, b int) bool {
			return a >= 0 && b < optional && params[a].Type == params[b].Type && params[a].Var == params[b].Var
		}
		if i > 0 {
			text += ", "
		}
		if param.Var && !joined(i-1, i) {
			text += "var "
		}
		if text += param.Name; !joined(i, i+1) {
			text += " : " + param.Type.String()
		}
		if i >= optional {
			text += fmt.Sprint(" := ", routine.Defaults[i-optional])
		}
	}
	if text != "" || routine.Signature.Parens {
		text = " (" + text + ")"
	}
	if result := routine.Signature.Result; result != nil {
		text += " : " + result.String()
	}
	return text
}
