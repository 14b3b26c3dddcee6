package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// paths is an argument that names any number of files.
type paths []string

// AfterApply is called by the parser of flags. The shells of Windows leave patterns such as *.t to the command.
func (p *paths) AfterApply() (err error) {
	if runtime.GOOS == "windows" {
		*p, err = expandPatterns(*p)
	}
	return err
}

// expandPatterns replaces each word that holds * or ? by the paths that it matches. Unlike filepath.Glob it ignores
// letter case, and takes brackets as they stand, as Windows does.
func expandPatterns(words []string) (expanded []string, err error) {
	for _, word := range words {
		if !isPattern(word) {
			expanded = append(expanded, word)
			continue
		}
		found := matchingPaths(word)
		if len(found) == 0 {
			return nil, fmt.Errorf("no file matches \"%s\"", word)
		}
		expanded = append(expanded, found...)
	}
	return expanded, nil
}

func isPattern(path string) bool {
	return strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?")
}

// matchingPaths expands the folder of a pattern first, and then its last name within each.
func matchingPaths(pattern string) (found []string) {
	parent, name := filepath.Split(pattern)
	parents := []string{parent}
	if isPattern(parent) {
		parents = matchingPaths(parent[:len(parent)-1])
		for i := range parents {
			parents[i] += parent[len(parent)-1:]
		}
	}
	for _, parent := range parents {
		for _, match := range matchingNames(parent, name) {
			found = append(found, parent+match)
		}
	}
	return found
}

// matchingNames looks in one folder, which is empty or ends in a separator. A wildcard passes over hidden names.
func matchingNames(folder, pattern string) (names []string) {
	if !isPattern(pattern) {
		if _, err := os.Stat(folder + pattern); err != nil {
			return nil
		}
		return []string{pattern}
	}
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	expression := wildcards.Replace(regexp.QuoteMeta(strings.ToValidUTF8(pattern, "?")))
	matcher := regexp.MustCompile("(?i)^" + expression + "$")
	entries, _ := os.ReadDir(folder + ".") // what is no folder, or cannot be read, holds no match
	for _, entry := range entries {
		hidden := strings.HasPrefix(entry.Name(), ".") && !strings.HasPrefix(pattern, ".")
		if !hidden && matcher.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}
