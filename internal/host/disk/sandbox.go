package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"turing/internal/host"
)

// Sandbox is a file system that reads only below folder, even through links, and changes nothing.
func Sandbox(folder string) host.FileSystem {
	if full, err := filepath.Abs(folder); err == nil {
		folder = full
	}
	return sandbox{root: folder}
}

// sandbox opens its root for each operation, so that it has nothing to close.
type sandbox struct{ root string }

func (sandbox) WorkingFolder() string       { return FS{}.WorkingFolder() }
func (sandbox) Mkdir(string) error          { return host.ErrReadOnly }
func (sandbox) Remove(string) error         { return host.ErrReadOnly }
func (sandbox) Rename(_, _ string) error    { return host.ErrReadOnly }
func (sandbox) Free(string) (uint64, error) { return 0, nil }

func (s sandbox) Open(path string, flag int) (host.File, error) {
	if flag&host.WriteFlags != 0 {
		return nil, host.ErrReadOnly
	}
	file, err := confined(s, path, func(root *os.Root, name string) (*os.File, error) {
		// Opening a named pipe or a device could block for ever.
		if info, err := root.Stat(name); err == nil && !info.Mode().IsRegular() {
			return nil, host.ErrOutside
		}
		return root.Open(name)
	})
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (s sandbox) Stat(path string) (fs.FileInfo, error) { return confined(s, path, (*os.Root).Stat) }

func (s sandbox) List(path string) ([]string, error) {
	return confined(s, path, func(root *os.Root, name string) ([]string, error) {
		if info, err := root.Stat(name); err == nil && !info.IsDir() {
			return nil, host.ErrNotFolder
		}
		entries, err := fs.ReadDir(root.FS(), filepath.ToSlash(name))
		return namesOf(entries), err
	})
}

// confined does an operation on a path through the sandbox's os.Root.
func confined[T any](s sandbox, path string, operation func(*os.Root, string) (T, error)) (result T, err error) {
	if refusal := checkName(path); refusal != nil {
		return result, refusal
	}
	name, err := filepath.Rel(s.root, path)
	if err != nil || !filepath.IsLocal(name) {
		return result, host.ErrOutside
	}
	root, err := os.OpenRoot(s.root)
	if err != nil {
		return result, err
	}
	defer root.Close() //nolint:errcheck // nothing was written
	result, err = operation(root, name)
	// os.Root exports no error for a link that escapes; it is the one that isn't the system's.
	if _, system := errors.AsType[syscall.Errno](err); err != nil && !system && !errors.Is(err, host.ErrNotFolder) {
		return result, host.ErrOutside
	}
	return result, explain(path, err)
}
