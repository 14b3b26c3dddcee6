// Package overlay is a host.FileSystem that keeps every change in memory, and only reads the
// file system below it. Tests and searches of schedules run on one, so that they leave no trace.
//
// The changes are filed by folder and name. The disk below may ignore letter case, so
// a path is first respelled as that disk lists it: all spellings then find one change.
package overlay

import (
	"encoding/binary"
	"errors"
	"hash"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/host"
)

// Limit is the most bytes that an overlay holds.
const Limit = 256 << 20

// entryCost is the bytes counted for a change, besides its path and contents.
const entryCost = 256

// FS is an overlay. It serves one run at a time.
type FS struct {
	below    host.FileSystem
	charge   func(bytes int64) error
	changes  map[string]map[string]change // by folder, then by name
	listings map[string]listing           // of the folders below
	held     int64
}

// A change replaces or hides whatever is below at one path.
type change struct {
	name    string // as List gives it, which may differ in case from the path
	node    *node  // nil if it was removed, or only respelled
	removed bool
}

// New makes an overlay with no changes. If charge is not nil, it is told of each
// change in the bytes held, and may refuse growth.
func New(below host.FileSystem, charge func(bytes int64) error) *FS {
	return &FS{below: below, charge: charge}
}

// WorkingFolder implements host.FileSystem.
func (o *FS) WorkingFolder() string { return o.below.WorkingFolder() }

// Free implements host.FileSystem.
func (o *FS) Free(string) (uint64, error) { return uint64(Limit - o.held), nil }

// Stat implements host.FileSystem.
func (o *FS) Stat(path string) (fs.FileInfo, error) {
	switch c := o.changeAt(path); {
	case c.removed:
		return nil, fs.ErrNotExist
	case c.node == nil:
		return o.below.Stat(path)
	default:
		return nodeInfo{name: c.name, size: int64(len(c.node.data)), folder: c.node.folder}, nil
	}
}

// Open implements host.FileSystem.
func (o *FS) Open(path string, flag int) (host.File, error) {
	if c := o.changeAt(path); c.node == nil && !c.removed && flag&host.WriteFlags == 0 {
		return o.below.Open(path, flag)
	}
	n, err := o.load(path, flag&os.O_TRUNC == 0)
	if errors.Is(err, fs.ErrNotExist) && flag&os.O_CREATE != 0 {
		n = &node{}
		err = o.create(path, n)
	}
	if err != nil {
		return nil, err
	}
	n.handles++
	return &file{owner: o, node: n}, nil
}

// List implements host.FileSystem.
func (o *FS) List(path string) (names []string, err error) {
	switch c := o.changeAt(path); {
	case c.removed:
		return nil, fs.ErrNotExist
	case c.node == nil:
		names, err = o.below.List(path)
	case !c.node.folder:
		err = host.ErrNotFolder
	}
	if err != nil || len(o.changes) == 0 {
		return names, err
	}
	changes := o.changes[o.respell(path)]
	names = slices.DeleteFunc(names, func(name string) bool {
		_, changed := changes[name]
		return changed
	})
	for _, c := range changes {
		if !c.removed {
			names = append(names, c.name)
		}
	}
	return names, nil
}

// Mkdir implements host.FileSystem.
func (o *FS) Mkdir(path string) error { return o.create(path, &node{folder: true}) }

// Remove implements host.FileSystem.
func (o *FS) Remove(path string) error {
	if _, err := o.Stat(path); err != nil {
		return err
	}
	if n := o.changeAt(path).node; n != nil {
		n.unlinked = true
		o.discardIfUnused(n)
	}
	return o.set(path, change{removed: true})
}

// Rename implements host.FileSystem.
func (o *FS) Rename(from, to string) error {
	info, err := o.Stat(from)
	switch {
	case err != nil:
		return err
	case o.respell(from) == o.respell(to):
		return o.set(from, change{name: filepath.Base(to), node: o.changeAt(from).node})
	case info.IsDir():
		err = o.moveFolder(from, to)
	default:
		err = o.moveFile(from, to)
	}
	if err != nil {
		return err
	}
	return o.set(from, change{removed: true})
}

func (o *FS) moveFile(from, to string) error {
	n, err := o.load(from, true)
	if err != nil {
		return err
	}
	return o.create(to, n)
}

func (o *FS) moveFolder(from, to string) error {
	if strings.HasPrefix(o.respell(to), o.respell(from)+string(filepath.Separator)) {
		return fs.ErrInvalid
	}
	names, err := o.List(from)
	if err == nil {
		err = o.Mkdir(to)
	}
	for i := 0; err == nil && i < len(names); i++ {
		err = o.Rename(filepath.Join(from, names[i]), filepath.Join(to, names[i]))
	}
	return err
}

// changeAt is the zero change for a path that is as it is below.
func (o *FS) changeAt(path string) change {
	if len(o.changes) == 0 {
		return change{}
	}
	path = o.respell(path)
	return o.changes[filepath.Dir(path)][filepath.Base(path)]
}

func (o *FS) set(path string, c change) error {
	path = o.respell(path)
	folder, name := filepath.Dir(path), filepath.Base(path)
	if _, known := o.changes[folder][name]; !known {
		if err := o.grow(entryCost + int64(len(path))); err != nil {
			return err
		}
	}
	if o.changes == nil {
		o.changes = map[string]map[string]change{}
	}
	if o.changes[folder] == nil {
		o.changes[folder] = map[string]change{}
	}
	o.changes[folder][name] = c
	return nil
}

// create adds a new file or folder.
func (o *FS) create(path string, n *node) error {
	if _, err := o.Stat(path); err == nil {
		return fs.ErrExist
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if parent, err := o.Stat(filepath.Dir(path)); err != nil {
		return err
	} else if !parent.IsDir() {
		return host.ErrNotFolder
	}
	return o.set(path, change{name: filepath.Base(path), node: n})
}

// load brings an existing file into memory, with its contents if they are to be kept.
func (o *FS) load(path string, keep bool) (*node, error) {
	c := o.changeAt(path)
	if c.node != nil {
		if !keep {
			o.discard(c.node)
		}
		return c.node, nil
	}
	info, err := o.Stat(path)
	if err != nil {
		return nil, err
	}
	if keep && o.held+info.Size() > Limit {
		return nil, host.ErrFull
	}
	if c.name == "" {
		c.name = filepath.Base(o.respell(path))
	}
	c.node = &node{}
	if keep {
		if err := o.readBelow(path, c.node); err != nil {
			o.discard(c.node)
			return nil, err
		}
	}
	return c.node, o.set(path, c)
}

func (o *FS) readBelow(path string, n *node) error {
	original, err := o.below.Open(path, os.O_RDONLY)
	if err != nil {
		return err
	}
	_, err = io.Copy(&file{owner: o, node: n}, original)
	return errors.Join(err, original.Close())
}

// Hash writes the changes to h, in an order that does not depend on how they came about.
func (o *FS) Hash(h hash.Hash) {
	if len(o.changes) == 0 {
		return
	}
	write := func(data []byte) {
		h.Write(binary.AppendUvarint(nil, uint64(len(data))))
		h.Write(data)
	}
	for _, folder := range slices.Sorted(maps.Keys(o.changes)) {
		for _, name := range slices.Sorted(maps.Keys(o.changes[folder])) {
			c := o.changes[folder][name]
			write([]byte(filepath.Join(folder, name)))
			write([]byte(c.name)) // empty if it was removed
			switch {
			case c.node == nil:
				h.Write([]byte{'-'})
			case c.node.folder:
				h.Write([]byte{'d'})
			default:
				h.Write([]byte{'f'})
				write(c.node.data)
			}
		}
	}
}
