package files

import (
	"path/filepath"
	"slices"
	"sync"
	"time"

	"turing/internal/host"
)

const (
	smallFolder = 32 // a folder with fewer names is listed afresh each time
	maxIndexed  = 64 // folders
)

// nameIndex remembers the names in large folders. A name that doesn't exist must be looked for in
// every other letter case, so without it, creating n files would list n*n/2 names.
//
// An FS enters its own changes. Those of other programs show in the folder's time of change, which is
// coarse; so an entry is also dropped once it has answered as many questions as it had names.
type nameIndex struct {
	mutex   sync.Mutex // runs of one program may share an FS
	folders map[string]*folderNames
}

type folderNames struct {
	byFold   map[string][]string // by host.FoldName
	changed  time.Time
	usesLeft int
}

// namesLike gives the names in a folder that Windows would take for name.
func (f FS) namesLike(folder, name string) []string {
	f.index.mutex.Lock()
	defer f.index.mutex.Unlock()
	known := f.indexed(folder)
	if known == nil {
		known = f.readNames(folder)
	}
	known.usesLeft--
	return slices.Clone(known.byFold[host.FoldName(name)])
}

// indexed gives a folder's entry, if it has one that is still good.
func (f FS) indexed(folder string) *folderNames {
	known := f.index.folders[folder]
	if known != nil && (known.usesLeft <= 0 || !known.changed.Equal(f.timeOfChange(folder))) {
		delete(f.index.folders, folder)
		return nil
	}
	return known
}

func (f FS) readNames(folder string) *folderNames {
	known := &folderNames{byFold: map[string][]string{}, changed: f.timeOfChange(folder)}
	names, _ := f.system.List(folder) // a folder that can't be listed has no match
	for _, name := range names {
		known.add(name)
	}
	known.usesLeft = len(names)
	if len(names) >= smallFolder {
		if f.index.folders == nil || len(f.index.folders) == maxIndexed {
			f.index.folders = map[string]*folderNames{}
		}
		f.index.folders[folder] = known
	}
	return known
}

func (f FS) timeOfChange(folder string) time.Time {
	info, err := f.system.Stat(folder)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

// changing does an operation that removes one path and adds another, and
// enters that in the index. Either path may be empty.
func (f FS) changing(removed, added string, operation func() error) error {
	if err := operation(); err != nil {
		return err
	}
	f.index.mutex.Lock()
	defer f.index.mutex.Unlock()
	delete(f.index.folders, removed)
	f.enter(removed, (*folderNames).remove)
	f.enter(added, (*folderNames).add)
	return nil
}

func (f FS) enter(path string, change func(*folderNames, string)) {
	if known := f.index.folders[filepath.Dir(path)]; known != nil && path != "" {
		change(known, filepath.Base(path))
		known.changed = f.timeOfChange(filepath.Dir(path))
	}
}

func (n *folderNames) add(name string) {
	folded := host.FoldName(name)
	n.byFold[folded] = append(n.byFold[folded], name)
}

func (n *folderNames) remove(name string) {
	folded := host.FoldName(name)
	n.byFold[folded] = slices.DeleteFunc(n.byFold[folded], func(other string) bool { return other == name })
}
