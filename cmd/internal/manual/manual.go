// Package manual is the text that explains each keyword, module and routine. `turing doc`, the REPL, the language
// server and the library's pages all show it.
//
// Meanings come from where each thing is declared: the tables of package predefined, and the comments of the unit
// GUI. Only the keywords are described here. Examples are whole programs, which a test runs, and each routine is shown
// with the shortest one that uses it.
package manual

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"turing/internal/spelling"
	"turing/lexer"
)

// Kind is what a topic is about.
type Kind uint8

// The kinds.
const (
	Language Kind = iota // a keyword, or a function that is built in
	Module
	Routine
	Constant // or a type
	Refused
)

// Topic is one entry of the manual.
type Topic struct {
	Name    string // as a program spells it
	Kind    Kind
	Form    string // lines of Turing, in which a word in capitals stands for a part
	Meaning string // one paragraph, with code in backquotes
	Example string // a whole program, or empty
	Home    string // the module that it belongs with

	Synonyms []string // the other names for the same routine
	Members  []*Topic // of a module
}

// index holds the topics by every name that they have.
type index struct {
	byName  map[string]*Topic
	modules []*Topic
}

var load = sync.OnceValue(func() *index {
	x := &index{byName: map[string]*Topic{}}
	x.addLibrary()
	x.addGUI()
	x.addLanguage()
	x.addExamples()
	return x
})

// Find gives the topic with exactly this name, or nil.
func Find(name string) *Topic { return load().byName[name] }

// Unqualified lists the library's names that a program can use as they stand, with the built-in functions.
func Unqualified() (names []string) {
	for name, topic := range load().byName {
		if !strings.Contains(name, ".") && topic.Kind != Refused && !lexer.IsKeyword(name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Search is like Find, but forgives what a reader may type. Failing that, it offers near names.
func Search(query string) (topic *Topic, near []string) {
	name, _, _ := strings.Cut(query, "(")
	name = strings.Join(strings.Fields(strings.TrimPrefix(strings.TrimSpace(name), "end ")), "")
	if topic = Find(name); topic != nil {
		return topic, nil
	}
	near = nearNames(strings.ToLower(name))
	if len(near) > 0 && strings.EqualFold(near[0], name) {
		return Find(near[0]), nil
	}
	return nil, near
}

// foreignWords are what other languages call things.
var foreignWords = map[string]string{
	"print": "put", "println": "put", "input": "get", "while": "loop", "switch": "case", "random": "Rand.Int",
	"sleep": "delay", "len": "length", "list": "array", "struct": "record", "float": "real", "double": "real",
	"thread": "process", "try": "handler", "catch": "handler", "circle": "Draw.Oval", "rectangle": "Draw.Box",
}

func nearNames(query string) []string {
	const most, longest, far = 8, 60, 100
	if query == "" || len(query) > longest {
		return nil
	}
	distance := func(name string) int {
		whole := strings.ToLower(name)
		_, member, _ := strings.Cut(whole, ".")
		slips := min(spelling.Distance(query, whole), spelling.Distance(query, cmp.Or(member, whole)))
		switch {
		case foreignWords[query] == name:
			return -1
		case whole == query:
			return 0
		case member == query:
			return 1
		case slips <= len(query)/3 || spelling.OneSlipApart(query, whole):
			return 1 + slips
		case len(query) > 2 && strings.Contains(whole, query):
			return far - 1
		}
		return far
	}
	distances, seen := map[string]int{}, map[*Topic]bool{}
	var names []string
	for name := range load().byName {
		if distances[name] = distance(name); distances[name] < far {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(distances[a]-distances[b], len(a)-len(b), strings.Compare(a, b))
	})
	names = slices.DeleteFunc(names, func(name string) bool {
		isRepeated := seen[Find(name)]
		seen[Find(name)] = true
		return isRepeated
	})
	return names[:min(len(names), most)]
}
