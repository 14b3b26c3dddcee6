package isolate

import (
	"io"
	"io/fs"
	"path/filepath"
	"time"

	"turing/internal/files"
	"turing/internal/host"
)

const filesOrigin = "Options.FS"

// FileSystem is the host's fs.FS as a disk that cannot be changed, whose root is the
// working folder. Only what is below the given folder can be reached.
func (g *Guard) FileSystem(fsys fs.FS, folder string) host.FileSystem {
	root := string(filepath.Separator)
	if !filepath.IsAbs(root) {
		root = "C:" + root
	}
	return fileSystem{guard: g, fsys: fsys, root: root, limit: filepath.Join(root, folder)}
}

type fileSystem struct {
	guard       *Guard
	fsys        fs.FS
	root, limit string
}

func (s fileSystem) WorkingFolder() string     { return s.root }
func (fileSystem) Mkdir(string) error          { return host.ErrReadOnly }
func (fileSystem) Remove(string) error         { return host.ErrReadOnly }
func (fileSystem) Rename(_, _ string) error    { return host.ErrReadOnly }
func (fileSystem) Free(string) (uint64, error) { return 0, nil }

// call isolates an operation on a path, and gives it the name that the path has in the fs.FS.
func (s fileSystem) call(path string, operation func(name string) error) error {
	if below, err := filepath.Rel(s.limit, path); err != nil || !filepath.IsLocal(below) {
		return host.ErrOutside
	}
	name := filepath.ToSlash(filepath.Clean(path[len(s.root):]))
	if !fs.ValidPath(name) {
		return fs.ErrNotExist
	}
	return s.guard.Call(filesOrigin, func() error { return files.Cause(operation(name)) })
}

func (s fileSystem) Stat(path string) (info fs.FileInfo, err error) {
	err = s.call(path, func(name string) error {
		found, err := fs.Stat(s.fsys, name)
		if err == nil {
			info = fileInfo{found.Name(), found.Size(), found.Mode() &^ 0o222, found.ModTime()}
		}
		return err
	})
	return info, err
}

func (s fileSystem) List(path string) (names []string, err error) {
	err = s.call(path, func(name string) error {
		entries, err := fs.ReadDir(s.fsys, name)
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
		return err
	})
	return names, err
}

func (s fileSystem) Open(path string, flag int) (host.File, error) {
	if flag&host.WriteFlags != 0 {
		return nil, host.ErrReadOnly
	}
	info, err := s.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() { // reading a named pipe or a device could block for ever
		return nil, host.ErrOutside
	}
	f := &file{guard: s.guard, fsys: s.fsys, size: info.Size()}
	err = s.call(path, func(name string) (err error) {
		f.name = name
		f.open, err = s.fsys.Open(name)
		return err
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

// fileInfo is a copy of the host's fs.FileInfo.
type fileInfo struct {
	name    string
	size    int64
	mode    fs.FileMode
	changed time.Time
}

func (i fileInfo) Name() string       { return i.name }
func (i fileInfo) Size() int64        { return i.size }
func (i fileInfo) Mode() fs.FileMode  { return i.mode }
func (i fileInfo) ModTime() time.Time { return i.changed }
func (i fileInfo) IsDir() bool        { return i.mode.IsDir() }
func (i fileInfo) Sys() any           { return nil }

// file is an fs.File that can seek, even if it comes from an archive that cannot.
// A Seek only notes the position, and the next Read goes there.
type file struct {
	guard    *Guard
	fsys     fs.FS
	name     string
	open     fs.File
	size     int64
	position int64 // of the next Read
	reached  int64 // the position of open
}

func (f *file) Write([]byte) (int, error) { return 0, host.ErrReadOnly }

func (f *file) Close() error {
	return f.guard.Call(filesOrigin, func() error { return f.open.Close() })
}

func (f *file) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += f.position
	case io.SeekEnd:
		offset += f.size
	}
	if offset < 0 {
		return 0, fs.ErrInvalid
	}
	f.position = offset
	return offset, nil
}

func (f *file) Read(data []byte) (int, error) {
	count, err := transfer{f.guard, filesOrigin, f.readAtPosition}.Read(data)
	f.position += int64(count)
	f.reached += int64(count)
	return count, err
}

// readAtPosition must be called in isolation.
func (f *file) readAtPosition(data []byte) (int, error) {
	if f.position != f.reached {
		if f.position >= f.size {
			return 0, io.EOF
		}
		if err := f.reachPosition(); err != nil {
			return 0, err
		}
	}
	return f.open.Read(data)
}

// reachPosition seeks if it can. Otherwise it skips forward, from the start if need be.
func (f *file) reachPosition() (err error) {
	if seeker, ok := f.open.(io.Seeker); ok {
		f.reached, err = seeker.Seek(f.position, io.SeekStart)
		return err
	}
	if f.position < f.reached {
		again, err := f.fsys.Open(f.name)
		if err != nil {
			return err
		}
		former := f.open
		f.open, f.reached = again, 0
		if err := former.Close(); err != nil {
			return err
		}
	}
	skipped, err := io.CopyN(io.Discard, f.open, f.position-f.reached)
	f.reached += skipped
	return err
}
