package lsp

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"turing/internal/lazy"
	"turing/internal/loader"
	"turing/lexer"
	"turing/source"
)

// A fragment or a unit does not say who uses it, so the files around it are searched.
const (
	mostEntries = 3000 // of folders, in one search
	freshFor    = 2 * time.Second
)

// neighbours remembers which files on the disk mention which others.
type neighbours struct {
	listings map[string]listing  // by folder
	mentions map[string]mentions // by path
}

type listing struct {
	paths []string
	made  time.Time
}

type mentions struct {
	all     []mention
	file    *source.File // if it is open
	changed time.Time    // if it is not
}

// mention is the name of an included file, or what may be that of a unit.
type mention struct {
	name     string
	includes bool
}

var mentioning = lazy.Regexp(`include|import|inherit|implement`)

func mentionsIn(file *source.File) (all []mention) {
	if !mentioning().MatchString(file.Text) {
		return nil
	}
	inList, previous := false, ""
	for _, token := range lexer.Verbatim(file).Tokens {
		switch {
		case token.Kind == lexer.Comment:
			continue
		case token.Kind == lexer.String && (inList || previous == "include"):
			all = append(all,
				mention{strings.ReplaceAll(strings.Trim(token.Text, `"`), `\\`, "/"), previous == "include"})
		case token.Kind == lexer.Name && inList:
			all = append(all, mention{name: token.Text})
		case token.Kind == lexer.Keyword:
			carriesOn := inList && slices.Contains([]string{"in", "var", "const", "by"}, token.Text)
			inList = carriesOn || slices.Contains([]string{"import", "inherit", "implement"}, token.Text)
		}
		previous = token.Text
	}
	return all
}

func (w *workspace) mentionsOf(path string) []mention {
	known, now := w.neighbours.mentions[path], mentions{}
	if d := w.open[path]; d != nil {
		now.file = d.file
	} else if info, err := w.disk.Stat(path); err == nil {
		now.changed = info.ModTime()
	}
	if known.file == now.file && known.changed.Equal(now.changed) {
		return known.all
	}
	if file, err := w.Load(nil, path); err == nil {
		now.all = mentionsIn(file)
	}
	if w.neighbours.mentions == nil {
		w.neighbours.mentions = map[string]mentions{}
	}
	w.neighbours.mentions[path] = now
	return now.all
}

// around lists the open documents, and then the source files in a file's folder, the one above, and the workspace.
func (w *workspace) around(file *source.File) []string {
	paths := slices.Sorted(maps.Keys(w.open))
	if w.disk == nil || !filepath.IsAbs(file.Name) {
		return paths
	}
	folder := filepath.Dir(file.Name)
	known := w.neighbours.listings[folder]
	if time.Since(known.made) > freshFor {
		known = listing{w.search(folder), time.Now()}
		w.neighbours.listings = map[string]listing{folder: known}
	}
	return append(paths, known.paths...)
}

// search goes breadth first, so the nearest files are the ones found if there are too many.
func (w *workspace) search(folder string) (paths []string) {
	queue, seen := append([]string{folder, filepath.Dir(folder)}, w.folders...), map[string]bool{}
	for entries := 0; len(queue) > 0 && entries < mostEntries; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		names, _ := w.disk.List(queue[0]) // most names without an ending are folders, and the rest give nothing
		slices.Sort(names)
		entries += len(names) + 1
		descends := slices.ContainsFunc(w.folders, func(root string) bool { return strings.HasPrefix(queue[0], root) })
		for _, name := range names {
			switch path := filepath.Join(queue[0], name); {
			case loader.IsSource(name):
				paths = append(paths, path)
			case filepath.Ext(name) == "" && descends && name != "node_modules":
				queue = append(queue, path)
			}
		}
	}
	return paths
}

func bareName(path string) string {
	name := filepath.Base(strings.ReplaceAll(path, `\`, "/"))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// usersOf lists the files that include a file or, if units count, import it.
func (w *workspace) usersOf(file *source.File, unitsCount bool) (users []*source.File) {
	for _, path := range w.around(file) {
		if path == file.Name {
			continue
		}
		for _, m := range w.mentionsOf(path) {
			if !m.includes && !unitsCount || !strings.EqualFold(bareName(m.name), bareName(file.Name)) {
				continue
			}
			if user, err := w.Load(nil, path); err == nil && !slices.Contains(users, user) {
				if used, _ := w.Load(user, m.name); used == file {
					users = append(users, user)
				}
			}
		}
	}
	return users
}

// mainOf climbs from a fragment to a file that no other includes.
func (w *workspace) mainOf(file *source.File) *source.File {
	for seen := map[*source.File]bool{}; !seen[file]; {
		seen[file] = true
		if users := w.usersOf(file, false); len(users) > 0 {
			file = users[0]
		}
	}
	return file
}

// programsWith lists the main files of all the programs and units that a file is part of.
func (w *workspace) programsWith(file *source.File) (mains []*source.File) {
	all := []*source.File{file}
	for i := 0; i < len(all); i++ {
		if main := w.mainOf(all[i]); !slices.Contains(mains, main) {
			mains = append(mains, main)
		}
		for _, user := range w.usersOf(all[i], true) {
			if !slices.Contains(all, user) {
				all = append(all, user)
			}
		}
	}
	return mains
}
