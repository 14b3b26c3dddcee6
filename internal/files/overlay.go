package files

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
	"time"
)

const (
	overlayLimit = 256 << 20
	entryCost    = 256 // bytes counted for an entry, besides its path and contents
)

// overlay records changes to the store below it, which it only reads.
type overlay struct {
	below   store
	charge  func(bytes int64) error
	changes map[string]*node // nil for a path that was removed
	held    int64
}

// node is a file or folder in memory.
type node struct {
	data     []byte
	folder   bool
	handles  int
	unlinked bool // its bytes are given back when the last handle closes
}

func (o *overlay) grow(bytes int64) error {
	if o.held+bytes > overlayLimit {
		return ErrFull
	}
	if o.charge != nil {
		if err := o.charge(bytes); err != nil && bytes > 0 {
			return err
		}
	}
	o.held += bytes
	return nil
}

func (o *overlay) discard(n *node) {
	_ = o.grow(-int64(len(n.data))) // shrinking never fails
	n.data = nil
}

func (o *overlay) set(path string, n *node) error {
	if _, known := o.changes[path]; !known {
		if err := o.grow(entryCost + int64(len(path))); err != nil {
			return err
		}
	}
	if o.changes == nil {
		o.changes = map[string]*node{}
	}
	o.changes[path] = n
	return nil
}

func (o *overlay) stat(path string) (fs.FileInfo, error) {
	n, changed := o.changes[path]
	switch {
	case !changed:
		return o.below.stat(path)
	case n == nil:
		return nil, fs.ErrNotExist
	}
	return nodeInfo{name: filepath.Base(path), size: int64(len(n.data)), folder: n.folder}, nil
}

// create adds a new file or folder.
func (o *overlay) create(path string, n *node) error {
	if _, err := o.stat(path); err == nil {
		return fs.ErrExist
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if parent, err := o.stat(filepath.Dir(path)); err != nil {
		return err
	} else if !parent.IsDir() {
		return ErrNotFolder
	}
	return o.set(path, n)
}

// load brings an existing file into memory, with its contents if they are to be kept.
func (o *overlay) load(path string, keep bool) (*node, error) {
	if n := o.changes[path]; n != nil {
		if !keep {
			o.discard(n)
		}
		return n, nil
	}
	if _, err := o.stat(path); err != nil {
		return nil, err
	}
	n := &node{}
	if keep {
		file, err := o.below.open(path, os.O_RDONLY)
		if err != nil {
			return nil, err
		}
		_, err = io.Copy(&memoryFile{layer: o, node: n}, file)
		if err = errors.Join(err, file.Close()); err != nil {
			o.discard(n)
			return nil, err
		}
	}
	return n, o.set(path, n)
}

func (o *overlay) open(path string, flag int) (File, error) {
	if _, changed := o.changes[path]; !changed && flag&writing == 0 {
		return o.below.open(path, flag)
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
	return &memoryFile{layer: o, node: n}, nil
}

func (o *overlay) list(path string) ([]string, error) {
	var names []string
	if n, changed := o.changes[path]; !changed {
		var err error
		if names, err = o.below.list(path); err != nil {
			return nil, err
		}
	} else if n == nil {
		return nil, fs.ErrNotExist
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		_, changed := o.changes[filepath.Join(path, name)]
		return changed
	})
	for other, n := range o.changes {
		if n != nil && filepath.Dir(other) == path {
			names = append(names, filepath.Base(other))
		}
	}
	return names, nil
}

func (o *overlay) mkdir(path string) error { return o.create(path, &node{folder: true}) }

func (o *overlay) free(string) (uint64, error) { return uint64(overlayLimit - o.held), nil }

func (o *overlay) remove(path string) error {
	if _, err := o.stat(path); err != nil {
		return err
	}
	if n := o.changes[path]; n != nil {
		if n.unlinked = true; n.handles == 0 {
			o.discard(n)
		}
	}
	return o.set(path, nil)
}

func (o *overlay) rename(from, to string) error {
	info, err := o.stat(from)
	if err != nil {
		return err
	}
	if info.IsDir() {
		err = o.moveFolder(from, to)
	} else {
		var n *node
		if n, err = o.load(from, true); err == nil {
			err = o.create(to, n)
		}
	}
	if err != nil {
		return err
	}
	return o.set(from, nil)
}

func (o *overlay) moveFolder(from, to string) error {
	if strings.HasPrefix(to, from+string(filepath.Separator)) {
		return fs.ErrInvalid
	}
	names, err := o.list(from)
	if err == nil {
		err = o.mkdir(to)
	}
	for i := 0; err == nil && i < len(names); i++ {
		err = o.rename(filepath.Join(from, names[i]), filepath.Join(to, names[i]))
	}
	return err
}

func (o *overlay) hash(h hash.Hash) {
	for _, path := range slices.Sorted(maps.Keys(o.changes)) {
		hashBytes(h, []byte(path))
		switch n := o.changes[path]; {
		case n == nil:
			h.Write([]byte{'-'})
		case n.folder:
			h.Write([]byte{'d'})
		default:
			h.Write([]byte{'f'})
			hashBytes(h, n.data)
		}
	}
}

func hashBytes(h hash.Hash, data []byte) {
	h.Write(binary.AppendUvarint(nil, uint64(len(data))))
	h.Write(data)
}

// memoryFile is an open node.
type memoryFile struct {
	layer    *overlay
	node     *node
	position int64
}

func (f *memoryFile) Read(p []byte) (int, error) {
	if f.position >= int64(len(f.node.data)) {
		return 0, io.EOF
	}
	n := copy(p, f.node.data[f.position:])
	f.position += int64(n)
	return n, nil
}

func (f *memoryFile) Write(p []byte) (int, error) {
	if more := f.position + int64(len(p)) - int64(len(f.node.data)); more > 0 {
		if err := f.layer.grow(more); err != nil {
			return 0, err
		}
		f.node.data = append(f.node.data, make([]byte, more)...)
	}
	f.position += int64(copy(f.node.data[f.position:], p))
	return len(p), nil
}

func (f *memoryFile) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += f.position
	case io.SeekEnd:
		offset += int64(len(f.node.data))
	}
	if offset < 0 {
		return f.position, fs.ErrInvalid
	}
	f.position = offset
	return offset, nil
}

func (f *memoryFile) Close() error {
	if f.node.handles--; f.node.handles == 0 && f.node.unlinked {
		f.layer.discard(f.node)
	}
	return nil
}

type nodeInfo struct {
	name   string
	size   int64
	folder bool
}

func (i nodeInfo) Name() string { return i.name }
func (i nodeInfo) Size() int64  { return i.size }
func (i nodeInfo) IsDir() bool  { return i.folder }
func (i nodeInfo) Sys() any     { return nil }

// ModTime is fixed, so that runs on an overlay repeat exactly.
func (i nodeInfo) ModTime() time.Time { return time.Unix(0, 0) }

func (i nodeInfo) Mode() fs.FileMode {
	if i.folder {
		return fs.ModeDir | 0o755
	}
	return 0o644
}
