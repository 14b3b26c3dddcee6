package manual

import (
	_ "embed"
	"slices"
	"strings"

	"turing/lexer"
	"turing/source"
)

// Each entry of language.txt has "== " and its names, and then its form, meaning and example, parted by lines of "--".
//
//go:embed text/language.txt
var languageText string

// The programs in examples.txt are parted by lines of "==".
//
//go:embed text/examples.txt
var examplesText string

func (x *index) addLanguage() {
	for entry := range strings.SplitSeq(strings.TrimPrefix(languageText, "== "), "\n== ") {
		names, rest, _ := strings.Cut(entry, "\n")
		parts := strings.Split(strings.TrimSuffix(rest, "\n"), "\n--\n")
		words := strings.Fields(names)
		topic := &Topic{Name: words[0], Form: parts[0], Meaning: parts[1], Example: parts[2] + "\n"}
		for _, word := range words {
			x.byName[word] = topic
		}
	}
}

func examples() []string { return strings.Split(examplesText, "==\n") }

// addExamples gives each routine the shortest example that names it or, failing that, one of its synonyms.
func (x *index) addExamples() {
	programs := examples()
	slices.SortStableFunc(programs, func(a, b string) int { return len(a) - len(b) })
	for _, program := range programs {
		tokens := lexer.Scan(&source.File{Text: program}, nil).Tokens
		for i, token := range tokens {
			name := token.Text
			if i >= 2 && tokens[i-1].Text == "." {
				name = tokens[i-2].Text + "." + name
			}
			if topic := x.byName[name]; topic != nil && topic.Example == "" && topic.Kind != Module {
				topic.Example = program
			}
		}
	}
	for _, topic := range x.byName {
		for _, other := range topic.Synonyms {
			if topic.Example == "" {
				topic.Example = x.byName[other].Example
			}
		}
	}
	for _, module := range x.modules {
		i := slices.IndexFunc(module.Members, func(t *Topic) bool { return t.Kind == Routine && t.Example != "" })
		if i >= 0 {
			module.Example = module.Members[i].Example
		}
	}
}
