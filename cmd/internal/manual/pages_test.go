package manual

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/english"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the library's pages")

const marker = "<!-- The rest is generated: go test ./cmd/internal/manual -update -->\n"

// demandPage holds the end of a page to a text.
func demandPage(t *testing.T, name, generated string) {
	path := "../../../docs/" + name + ".md"
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	page := strings.ReplaceAll(string(data), "\r\n", "\n")
	introduction, _, found := strings.Cut(page, marker)
	require.True(t, found, path)
	if want := introduction + marker + generated; *update {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o666))
	} else {
		assert.Equal(t, want, page, marker)
	}
}

func TestThePagesHoldEveryName(t *testing.T) {
	contents, all := "\n| To | See |\n|---|---|\n", ""
	for _, s := range subjects {
		page := ""
		if s.builtIn != "" {
			page = "\n## Built into the language\n\n| Form | Meaning |\n|---|---|\n"
		}
		for name := range strings.FieldsSeq(s.builtIn) {
			page += fmt.Sprintf("| `%s` | %s |\n", strings.ReplaceAll(Find(name).Form, "\n", "`, `"),
				Find(name).Meaning)
		}
		modules := strings.Fields(s.modules)
		for _, name := range modules {
			page += section(Find(name))
		}
		demandPage(t, "library/"+s.page, page)
		contents += fmt.Sprintf("| [%s](library/%s.md) | %s |\n", s.title, s.page,
			english.List(modules, len(modules), english.Code))
		all += page
	}
	contents += outOfScope()
	demandPage(t, "library", contents)
	for _, topic := range load().byName {
		if topic.Kind == Routine || topic.Kind == Constant && topic.Home != "Errno" {
			assert.True(t, strings.Contains(all+contents, "`"+topic.Name), topic.Name)
		}
	}
}

func section(module *Topic) string {
	text := fmt.Sprintf("\n## %s\n\n%s", module.Name, module.Meaning)
	if strings.HasPrefix(module.Form, "import") {
		text += fmt.Sprintf(" It needs `%s`.", module.Form)
	}
	rows, listed := "", map[string]bool{}
	for _, member := range slices.Concat(module.Members, Find("Student").Members, Find("Obsolete").Members) {
		if member.Kind == Routine && member.Home == module.Name && !listed[member.Name] {
			rows += fmt.Sprintf("| `%s` | %s |\n", member.Form, member.paragraph())
			for _, name := range member.Synonyms {
				listed[name] = true
			}
		}
	}
	if text += "\n"; rows != "" {
		text += "\n| Form | Meaning |\n|---|---|\n" + rows
	}
	return text + constantsOf(module)
}

// constantsOf gives a paragraph to each run of constants with one meaning.
func constantsOf(module *Topic) (text string) {
	constants := slices.DeleteFunc(slices.Clone(module.Members), func(t *Topic) bool { return t.Kind != Constant })
	for len(constants) > 0 {
		meaning := constants[0].Meaning
		var forms []string
		for ; len(constants) > 0 && constants[0].Meaning == meaning; constants = constants[1:] {
			forms = append(forms, english.Code(strings.ReplaceAll(constants[0].Form, " ", "\x00")))
		}
		text += "\n" + strings.ReplaceAll(wrap(meaning+" "+strings.Join(forms, ", "), ""), "\x00", " ")
	}
	return text
}

func outOfScope() string {
	text, constants := "\n## Out of scope\n\nA program that uses one of these is refused before it starts.\n\n", ""
	for _, module := range load().modules {
		var names []string
		for _, member := range module.Members {
			switch {
			case module.Kind == Refused && member.Kind == Constant:
				constants += english.Code(member.Name) + " "
			case module.Kind != Refused && member.Kind == Refused:
				names = append(names, english.Code(member.Name))
			}
		}
		if module.Kind == Refused {
			names = []string{"all of " + english.Code(module.Name)}
		}
		if names != nil {
			text += "-" + wrap(strings.Join(names, ", "), "  ")[1:]
		}
	}
	return text + "\nThe constants of those modules exist, and their names are taken:\n" + wrap(constants, "")
}
