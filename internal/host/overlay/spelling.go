package overlay

import (
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/host"
)

// A listing is the names in a folder below, by their host.FoldName.
type listing map[string][]string

// respell spells each part of a path as the file system below lists it, if that
// takes the given spelling for the same file. Any other part stays as it is.
func (o *FS) respell(path string) string {
	parent, name := filepath.Dir(path), filepath.Base(path)
	if parent == path {
		return strings.ToUpper(path) // a drive's letter
	}
	parent = o.respell(parent)
	alike := o.listingOf(parent)[host.FoldName(name)]
	if len(alike) > 0 && !slices.Contains(alike, name) {
		if _, err := o.below.Stat(path); err == nil {
			name = slices.Min(alike)
		}
	}
	return filepath.Join(parent, name)
}

// listingOf lists each folder below only once, so that a path is always respelled in the same way.
func (o *FS) listingOf(folder string) listing {
	known, ok := o.listings[folder]
	if ok {
		return known
	}
	names, _ := o.below.List(folder) // a folder that can't be listed respells nothing
	known = listing{}
	for _, name := range names {
		folded := host.FoldName(name)
		known[folded] = append(known[folded], name)
	}
	if o.listings == nil || len(o.listings) >= maxListings {
		o.listings = map[string]listing{}
	}
	o.listings[folder] = known
	return known
}

// maxListings bounds the memory of a program that tries endless names of folders.
const maxListings = 10_000
