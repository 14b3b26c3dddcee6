package repl

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/loader"
	"turing/parser"
)

// A completer gives the word at the end of a line, and what it could become, in
// order. If ok is false there is no word, and Tab should just move on.
type completer func(text string) (word string, candidates []string, ok bool)

func (r *repl) complete(text string) (word string, candidates []string, ok bool) {
	if !r.entry.isOpen() && isCommand(text, false) {
		name, argument := splitCommand(text)
		found := commandsFor(name)
		switch {
		case strings.HasSuffix(text, name) && argument == "":
			for _, c := range found {
				candidates = append(candidates, c.name+strings.Repeat(" ", min(len(c.argument), 1)))
			}
			return name, candidates, true
		case len(found) == 1 && found[0].name == ":load":
			_, argument, _ = strings.Cut(strings.TrimLeft(text, " "), " ")
			word, candidates = completePath(strings.TrimLeft(argument, ` "`))
			return word, candidates, true
		}
	}
	start, candidates, member := r.checker.Complete(text)
	if word = text[start:]; member {
		return word, candidates, true
	}
	// The names of an unfinished entry are not declared yet, but they are the likeliest.
	for _, other := range slices.AppendSeq(parser.Keywords(), maps.Keys(r.entry.names)) {
		if strings.HasPrefix(other, word) {
			candidates = append(candidates, other)
		}
	}
	slices.Sort(candidates)
	return word, slices.Compact(candidates), word != ""
}

// completePath offers folders, and the files that look like Turing.
func completePath(path string) (word string, candidates []string) {
	folder, word := filepath.Split(path)
	entries, _ := os.ReadDir(pathOf(folder) + ".") // a folder that can't be read offers nothing
	for _, entry := range entries {
		name := entry.Name()
		switch {
		case !strings.HasPrefix(name, word) || name[0] == '.' && word == "":
		case entry.IsDir():
			candidates = append(candidates, name+"/")
		case loader.IsSource(name) || strings.EqualFold(filepath.Ext(name), ".dem"):
			candidates = append(candidates, name)
		}
	}
	return word, candidates
}

// shortened shortens a sorted list for which liner would ask a question, whose
// answer could be taken for the end of the line. The common start stays the same.
func shortened(candidates []string) []string {
	const most = 100
	if len(candidates) <= most {
		return candidates
	}
	last := fmt.Sprintf("%s (and %d before it)", candidates[len(candidates)-1], len(candidates)-most)
	return append(candidates[:most-1:most-1], last)
}
