// Package loader reads the source files of a program from a file system.
//
// It is apart from package source so that the front end needs no disk: a host or
// a test can supply files from anywhere. A file is read once, and keeps the name
// by which it was first reached from the main program's, so that messages spell
// paths as the user did.
package loader

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"turing/internal/files"
	"turing/internal/host"
	"turing/source"
)

// ErrNotOrdinary is the cause of an Error for a device, pipe or socket, whose reading might never end.
var ErrNotOrdinary = errors.New("it is not an ordinary file")

// Endings are those of source files, in the order in which they are tried for a name that has none.
var Endings = [...]string{".tu", ".t", ".ti", ".inc", ".tur"}

// Error says which file could not be loaded, and why.
type Error struct {
	Path  string
	Cause error
	hint  string
}

func (e *Error) Error() string {
	switch {
	case errors.Is(e.Cause, fs.ErrNotExist):
		return fmt.Sprintf("there is no file \"%s\"%s", e.Path, e.hint)
	case errors.Is(e.Cause, files.ErrTooLarge):
		return fmt.Sprintf("cannot read \"%s\": it is larger than the limit of %d MiB", e.Path, source.MaxSize>>20)
	}
	return fmt.Sprintf("cannot read \"%s\": %v%s", e.Path, e.Cause, e.hint)
}

func (e *Error) Unwrap() error { return e.Cause }

// Loader is a source.Loader that is safe for concurrent use. It never reads a
// file twice, so make a new one to see changes.
type Loader struct {
	fsys files.FS

	mu     sync.Mutex
	byPath map[string]*source.File
	bySize map[int64][]loaded // to recognise a file that is reached again through a link
}

type loaded struct {
	info fs.FileInfo
	file *source.File
}

// New is a Loader over fsys. The
// main program's name is taken from the working folder, whatever the folder of fsys.
func New(fsys files.FS) *Loader {
	return &Loader{fsys: fsys, byPath: map[string]*source.File{}, bySize: map[int64][]loaded{}}
}

// Load implements source.Loader. Its errors are of type *Error.
func (l *Loader) Load(from *source.File, name string) (*source.File, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if from == nil {
		file, err := l.read(l.fsys.In("").Find(name))
		return file, hinted(err, l.fsys.In(""), name)
	}
	if strings.HasPrefix(name, "%") {
		return nil, &Error{Path: name, Cause: source.ErrSystemFolder}
	}

	beside := l.fsys.In(filepath.Dir(from.Name))
	file, err := l.read(beside.Find(name))
	if !absent(err) {
		return file, hinted(err, beside, name)
	}
	for _, extension := range Endings {
		// A program saved as lock.t doesn't mean itself by "import Lock".
		if file, err := l.read(beside.Find(name + extension)); !absent(err) && file != from {
			return file, err
		}
	}
	return nil, hinted(err, beside, name)
}

func hinted(err error, fsys files.FS, name string) error {
	misspelt := errors.Is(err, fs.ErrNotExist) || errors.Is(err, host.ErrBadCharacter)
	if failure, ok := errors.AsType[*Error](err); ok && misspelt {
		failure.hint = fsys.Hint(name)
	}
	return err
}

func absent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, host.ErrIsFolder)
}

func (l *Loader) read(path string) (*source.File, error) {
	fsys := l.fsys.In("")
	full := fsys.FullPath(path)
	if file := l.byPath[full]; file != nil {
		return file, nil
	}
	info, err := fsys.Stat(path)
	if err == nil {
		err = unreadable(info)
	}
	if err != nil {
		return nil, &Error{Path: path, Cause: files.Cause(err)}
	}
	for _, other := range l.bySize[info.Size()] {
		if os.SameFile(info, other.info) {
			return other.file, nil
		}
	}
	_, data, err := fsys.ReadFile(path, source.MaxSize)
	if err != nil {
		return nil, &Error{Path: path, Cause: files.Cause(err)}
	}
	file := source.NewFile(path, data)
	l.byPath[full] = file
	l.bySize[info.Size()] = append(l.bySize[info.Size()], loaded{info, file})
	return file, nil
}

func unreadable(info fs.FileInfo) error {
	switch {
	case info.IsDir():
		return host.ErrIsFolder
	case !info.Mode().IsRegular():
		return ErrNotOrdinary
	case info.Size() > source.MaxSize:
		return files.ErrTooLarge
	}
	return nil
}

// IsSource reports whether a name has one of the Endings, in any letter case.
func IsSource(name string) bool {
	return slices.Contains(Endings[:], strings.ToLower(filepath.Ext(name)))
}
