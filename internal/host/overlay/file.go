package overlay

import (
	"io"
	"io/fs"
	"time"

	"turing/internal/host"
)

// node is a file or folder in memory.
type node struct {
	data     []byte
	folder   bool
	handles  int
	unlinked bool // its bytes are given back when the last handle closes
}

// grow counts more bytes as held, or fewer.
func (o *FS) grow(bytes int64) error {
	if o.held+bytes > Limit {
		return host.ErrFull
	}
	if o.charge != nil {
		if err := o.charge(bytes); err != nil && bytes > 0 {
			return err
		}
	}
	o.held += bytes
	return nil
}

func (o *FS) discard(n *node) {
	_ = o.grow(-int64(len(n.data))) // shrinking never fails
	n.data = nil
}

func (o *FS) discardIfUnused(n *node) {
	if n.unlinked && n.handles == 0 {
		o.discard(n)
	}
}

// file is an open node.
type file struct {
	owner    *FS
	node     *node
	position int64
}

func (f *file) Read(p []byte) (int, error) {
	if f.position >= int64(len(f.node.data)) {
		return 0, io.EOF
	}
	n := copy(p, f.node.data[f.position:])
	f.position += int64(n)
	return n, nil
}

func (f *file) Write(p []byte) (int, error) {
	if more := f.position + int64(len(p)) - int64(len(f.node.data)); more > 0 {
		if err := f.owner.grow(more); err != nil {
			return 0, err
		}
		f.node.data = append(f.node.data, make([]byte, more)...)
	}
	f.position += int64(copy(f.node.data[f.position:], p))
	return len(p), nil
}

func (f *file) Seek(offset int64, whence int) (int64, error) {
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

func (f *file) Close() error {
	f.node.handles--
	f.owner.discardIfUnused(f.node)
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
