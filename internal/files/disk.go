package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// writing is the flags that make an open change the file.
const writing = os.O_WRONLY | os.O_RDWR | os.O_CREATE | os.O_TRUNC

type disk struct{}

func (disk) open(path string, flag int) (File, error) { return opened(os.OpenFile(path, flag, 0o666)) }
func (disk) stat(path string) (fs.FileInfo, error)    { return os.Stat(path) }
func (disk) mkdir(path string) error                  { return os.Mkdir(path, 0o777) }
func (disk) remove(path string) error                 { return os.Remove(path) }
func (disk) rename(from, to string) error             { return os.Rename(from, to) }
func (disk) free(folder string) (uint64, error)       { return freeBytes(folder) }

func (disk) list(path string) ([]string, error) {
	entries, err := os.ReadDir(path)
	return namesOf(entries), err
}

// sandbox opens its root for each operation, so that it has nothing to close.
type sandbox struct{ root string }

func (sandbox) mkdir(string) error          { return ErrReadOnly }
func (sandbox) remove(string) error         { return ErrReadOnly }
func (sandbox) rename(_, _ string) error    { return ErrReadOnly }
func (sandbox) free(string) (uint64, error) { return 0, nil }

func (s sandbox) open(path string, flag int) (File, error) {
	if flag&writing != 0 {
		return nil, ErrReadOnly
	}
	return opened(confined(s, path, func(root *os.Root, name string) (*os.File, error) {
		// Opening a named pipe or a device could block for ever.
		if info, err := root.Stat(name); err == nil && !info.Mode().IsRegular() {
			return nil, ErrOutside
		}
		return root.Open(name)
	}))
}

func (s sandbox) stat(path string) (fs.FileInfo, error) { return confined(s, path, (*os.Root).Stat) }

func (s sandbox) list(path string) ([]string, error) {
	return confined(s, path, func(root *os.Root, name string) ([]string, error) {
		if info, err := root.Stat(name); err == nil && !info.IsDir() {
			return nil, ErrNotFolder
		}
		entries, err := fs.ReadDir(root.FS(), filepath.ToSlash(name))
		return namesOf(entries), err
	})
}

func confined[T any](s sandbox, path string, operation func(*os.Root, string) (T, error)) (result T, err error) {
	name, err := filepath.Rel(s.root, path)
	if err != nil || !filepath.IsLocal(name) {
		return result, ErrOutside
	}
	root, err := os.OpenRoot(s.root)
	if err != nil {
		return result, err
	}
	defer root.Close() //nolint:errcheck // nothing was written
	result, err = operation(root, name)
	// os.Root exports no error for a link that escapes; it is the one that isn't the system's.
	if _, system := errors.AsType[syscall.Errno](err); err != nil && !system && !errors.Is(err, ErrNotFolder) {
		err = ErrOutside
	}
	return result, err
}

// opened keeps a nil *os.File out of the interface.
func opened(file *os.File, err error) (File, error) {
	if err != nil {
		return nil, err
	}
	return file, nil
}

func namesOf(entries []fs.DirEntry) []string {
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}
